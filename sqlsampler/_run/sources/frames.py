"""A frame as a source. The engine sees the columns that it needs, and says which rows it drew."""

import contextlib
from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import Any

from sqlglot import exp

from sqlsampler import _frames
from sqlsampler._connection.catalog import Described, describe
from sqlsampler._connection.driver import Driver
from sqlsampler._errors import EngineError, UsageError, suggest
from sqlsampler._frames.base import HeldFrame
from sqlsampler._frames.loading import load
from sqlsampler._run.sources.base import Loaded, Source
from sqlsampler._spec.names import POSITION, Name, Table, first_repeat, places_of
from sqlsampler._sql.query import Query

_POSITION_IN_EACH = Name(f"{POSITION} of each", exact=True)


class Frame(Loaded):
    _position: Name | None = None
    """As for a `Catalog`."""
    _frame: HeldFrame
    _keys: dict[str, int]
    """The numbers of the columns that a result shows, and that the engine holds too."""
    _kept: list[int]
    """Those of the others that it shows."""

    @staticmethod
    def accepts(value: Any) -> bool:
        return _frames.library_of(value) is not None

    @property
    def _generated_on(self) -> bool:
        """Whether `generate` adds columns to it."""
        return self.option == "--from"

    @property
    def _whole_rows(self) -> bool:
        return self.roles.whole_rows or self._generated_on

    def _catalog(self) -> Described:
        roles = self.roles
        first = self.inputs.sources[0]
        self._frame = frame = _frames.held(self.value)
        if not self.inputs.writes and _library(first) == _library(self):
            self._position = POSITION if self is first else _POSITION_IN_EACH

        keys = self._numbers(roles.keys, required=True)
        named = self._numbers(roles.kept or roles.leading, required=not roles.may_lack_kept)
        needed = {
            *keys,
            *self._numbers((x for x in (roles.weight, roles.size, *roles.measures) if x), True),
        }
        needed.update(self._numbers((*roles.numbers, *roles.texts), required=False))
        self.inputs.stack.enter_context(self._suggesting((*roles.numbers, *roles.texts)))
        items = self._items({*needed, *named})
        needed.update(items)
        rest = [x for x in range(frame.width) if x not in items] if roles.kept is None else []
        gone = {*keys, *self._numbers(roles.replaced, required=False)}
        self._kept = [number for number in dict.fromkeys([*named, *rest]) if number not in gone]
        self._keys = {frame.names[x]: x for x in (needed if self._generated_on else keys)}
        needed.update(() if self._position else self._kept)
        if not (self._position and self._whole_rows):
            self._refuse_repeats(frame.names[number] for number in {*keys, *self._kept})
        self._refuse_repeats(frame.names[number] for number in needed)

        position = self._position or roles.position or (None if needed else POSITION)
        numbers = {frame.names[number]: number for number in sorted(needed)}
        name = "the data" + " 2" * (self is not first)
        load(self.inputs.driver, frame, name, numbers, keys, position.text if position else None)
        found = describe(self.inputs.driver, Table((Name(name, exact=True),)))
        return replace(found, offered=frame.names, position=self._position)

    @contextlib.contextmanager
    def _suggesting(self, mentioned: Iterable[Name]) -> Iterator[None]:
        """The engine cannot suggest a column that it was not given."""
        try:
            yield
        except EngineError as error:
            for name in mentioned:
                if f'column "{name.text}" not found' in str(error):
                    raise EngineError(self._lacks(name)) from error
            raise

    def _lacks(self, name: Name) -> str:
        hint = suggest(name.text, self._frame.names)
        return f"There is no column {name.text!r} in the data. {hint}"

    def sort_keys(self, q: Query, name: Name) -> list[exp.Expr]:
        keeps_order = self._generated_on and self.inputs.ignore_index is False
        return [q.value(self._position if keeps_order and self._position else name)]

    def receive(self, driver: Driver, select: str) -> Any:
        frame = self._frame
        frames = [x for x in self.inputs.sources if isinstance(x, Frame) and x._position]
        positions = {str(each._position): each for each in frames}
        with driver.translating():
            relation = driver.connection.sql(select)
            names = relation.columns
            owners = {key: each for each in reversed(frames) for key in each._keys}
            fetched = frame.fetch(
                relation.project(
                    ", ".join(
                        f"{driver.quoted(name)} - 1 AS {driver.quoted(name)}"
                        if name in positions
                        else driver.quoted(name)
                        for name in names
                        if name not in owners
                    )
                )
            )
        # Each frame's position gives way to its kept columns, and its keys to the frame's own.
        rows, before, columns = fetched[POSITION.text], {}, {}
        left_out = [number for key, number in self._keys.items() if key not in names]
        for name in names:
            holder = positions.get(name) or owners.get(name)
            if holder is None:
                columns[name] = fetched[name]
            elif holder is not self or not self._whole_rows:
                items = left_out if holder is self else []
                numbers = items + holder._kept if name in positions else [holder._keys[name]]
                taken = holder._frame.take(numbers, fetched[str(holder._position)])
                labels = [holder._frame.names[number] for number in numbers]
                self._refuse_clash(labels, names if name in positions else ())
                columns.update(zip(labels, taken, strict=True))
            elif name in positions:
                before, columns = columns, {}
        if self._whole_rows:
            shown = sorted({*self._keys.values(), *self._kept})
            self._refuse_clash((frame.names[number] for number in shown), [*before, *columns])
            result = frame.whole_rows(shown, rows, before, columns)
        else:
            result = frame.joined(columns)
        return self._indexed(result, rows)

    def _indexed(self, result: Any, rows: Any) -> Any:
        ignore_index = self.inputs.ignore_index
        if ignore_index is None and self._generated_on and not self._frame.lines_up(rows):
            self.inputs.notes.append(
                "The result's rows are renumbered or reordered, so a column of it that is assigned "
                "to the source would land on the wrong rows. ignore_index=False keeps the source's "
                "order and labels, and ignore_index=True silences this."
            )
        if ignore_index is None:
            ignore_index = self._generated_on or not self._whole_rows
        return result if ignore_index else self._frame.labelled(result, rows)

    def _items(self, named: set[int]) -> list[int]:
        if not self.roles.made:
            return []
        others = [number for number in range(self._frame.width) if number not in named]
        return self._numbers(self.inputs.options.items, required=True) or others

    def _numbers(self, names: Iterable[Name], required: bool) -> list[int]:
        """Find columns as they are spelt or, failing that, in any case. They precede the index."""
        numbers, known = [], self._frame.names
        for name in (name for name in names if name not in (self.roles.made or ())):
            found = places_of(name, known)
            found = [number for number in found if number < self._frame.width] or found
            if len(found) > 1:
                raise _repeated(name.text)
            if not found and required:
                raise UsageError(self._lacks(name))
            numbers += found
        return numbers

    def _refuse_repeats(self, names: Iterable[str]) -> None:
        if repeat := first_repeat(map(Name, names)):
            raise _repeated(repeat.text)

    def _refuse_clash(self, own: Iterable[str], others: Iterable[str]) -> None:
        taken = {name.casefold() for name in others}
        for name in own:
            if name.casefold() in taken:
                raise UsageError(
                    f"The result would have two columns named {name!r}. "
                    "Rename the source's, or leave one out."
                )


def _library(source: Source) -> str | None:
    return _frames.library_of(source.value)


def _repeated(name: str) -> UsageError:
    return UsageError(f"The data has two columns named {name!r}, case aside. Rename one.")
