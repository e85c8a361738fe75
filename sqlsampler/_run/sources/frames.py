"""A frame as a source. The engine sees the columns that it needs, and says which rows it drew."""

import contextlib
import copy
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from functools import cached_property
from typing import Any, Self

from sqlglot import exp

from sqlsampler import _frames
from sqlsampler._connection.catalog import Described, describe
from sqlsampler._connection.driver import Driver
from sqlsampler._errors import EngineError, UsageError, suggest
from sqlsampler._frames.base import HeldFrame
from sqlsampler._frames.loading import load
from sqlsampler._frames.options import with_values
from sqlsampler._run.sources.base import Loaded, Source
from sqlsampler._spec.names import POSITION, Name, Table, first_repeat, is_among, places_of
from sqlsampler._sql.query import Query

_TABLE = "the data"
_POSITION_IN_EACH = Name(f"{POSITION} of each", exact=True)


class Frame(Loaded):
    _position: Name | None = None
    """As for a `Catalog`."""
    _keys: dict[str, int]
    """The numbers of the columns that a result shows, and that the engine holds too."""
    _kept: list[int]
    """Those of the others that it shows."""
    numbers: list[int]
    """Those of the columns that the engine holds."""

    @staticmethod
    def accepts(value: Any) -> bool:
        return _frames.library_of(value) is not None

    @cached_property
    def _frame(self) -> HeldFrame:
        return _frames.held(self.value)

    def resolved(self, options: Mapping[str, Any]) -> Mapping[str, Any]:
        options = with_values(self._frame, options)
        self.has_given_values = bool(self._frame.added)
        return options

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
        frame = self._frame
        if not self.inputs.writes and _library(first) == _library(self):
            self._position = POSITION if self is first else _POSITION_IN_EACH

        keys = self._numbers(roles.keys, required=True)
        named = self._numbers(roles.kept or roles.leading, required=not roles.may_lack_kept)
        needed = {
            *keys,
            *self._numbers((x for x in (roles.weight, roles.size, *roles.measures) if x), True),
        }
        self.inputs.stack.enter_context(self._suggesting((*roles.numbers, *roles.texts)))
        read = self._numbers((*roles.numbers, *roles.texts), required=False)
        own = (number for number in read if number not in frame.added)
        self.zones = {frame.names[x]: str(zone) for x in own if (zone := frame.zone(x))}
        needed.update(read)
        items = self._items({*needed, *named})
        needed.update(items)
        rest = [x for x in range(frame.width) if x not in items] if roles.kept is None else []
        gone = {*keys, *self._numbers(roles.replaced, required=False)}
        self._kept = [number for number in dict.fromkeys([*named, *rest]) if number not in gone]
        self._keys = {frame.names[x]: x for x in (needed if self._generated_on else keys)}
        is_keyless = self.inputs.is_digested and (roles.position or self.option == "--result")
        needed.update(self._kept if is_keyless or not self._position else ())
        if not (self._position and self._whole_rows):
            self._refuse_repeats(frame.names[number] for number in {*keys, *self._kept})
        self._refuse_repeats(frame.names[number] for number in needed)

        position = self._position or roles.position or (None if needed else POSITION)
        labels = [number for number in self._written_labels() if number not in (*keys, *named)]
        # The index leads, as in pandas' own files, unless the call reads it as a column.
        leading = [] if any(x >= frame.width and x not in frame.added for x in needed) else labels
        numbers = {frame.names[x]: x for x in (*leading, *sorted({*needed, *labels}))}
        name = _TABLE + " 2" * (self is not first)
        self.numbers, orders = list(numbers.values()), self._numbers(roles.orders, required=False)
        counter = position.text if position else None
        load(self.inputs.driver, frame, name, numbers, keys, counter, orders)
        found = describe(self.inputs.driver, Table((Name(name, exact=True),)), is_ours=True)
        written = tuple(Name(frame.names[number], exact=True) for number in labels)
        return replace(found, offered=frame.names, position=self._position, labels=written)

    def _count(self, table: Table) -> int:
        return self._frame.height

    def _written_labels(self) -> Iterator[int]:
        """Yield the named levels of the index, if the rows go where they could not keep it."""
        frame, inputs = self._frame, self.inputs
        if not (inputs.writes and self._whole_rows) or inputs.ignore_index:
            return
        for number in range(frame.width, len(frame.names) - len(frame.added)):
            name, column = frame.names[number], frame.column(number)
            alike = places_of(Name(name), frame.names[:number])
            if not (alike or is_among(name, self.roles.added)):
                yield number
            elif not any(column.equals(frame.column(other)) for other in alike):
                inputs.notes.append(
                    f"The index {name!r} was not written, since a column has its name. "
                    "Rename it with rename_axis, or leave it out with ignore_index=True."
                )

    def trimmed(self, select: str) -> str:
        """Values that were given beside the frame are written only as a group or an item."""
        frame = self._frame
        unshown = {
            frame.names[x] for x in frame.added if self._whole_rows or x not in self._keys.values()
        }
        if not (unshown and self.inputs.writes):
            return select
        names = (column.name for column in self.inputs.driver.columns(select))
        listed = ", ".join(self.inputs.driver.quoted(x) for x in names if x not in unshown)
        return f"SELECT {listed} FROM ({select})"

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

    def stored(self) -> Self:
        """Have the engine copy its plain columns, and return a source that holds no frame."""
        driver = self.inputs.driver
        driver.execute(f"CREATE TEMP TABLE copied AS FROM {driver.quoted(_TABLE)}")
        driver.connection.unregister(_TABLE)
        driver.execute(f"ALTER TABLE copied RENAME TO {driver.quoted(_TABLE)}")
        return self.holding(None)

    def holding(self, frame: Any) -> Self:
        """Return this source for another `HeldFrame`, of which the engine would hold the same."""
        other = copy.copy(self)
        other.inputs = replace(self.inputs, sources=[other], stack=contextlib.ExitStack())
        other.value, other._frame = None, frame
        return other

    def receive(self, driver: Driver, select: str) -> Any:
        return self.answer(*self.question(driver, select))

    def question(self, driver: Driver, select: str) -> tuple[list[str], str]:
        """Return the columns of a SELECT, and the query for those that no frame holds."""
        with driver.translating():
            names = driver.connection.sql(select).columns
        positions, owners = self._holders()
        listed = (
            f"{driver.quoted(name)} - 1 AS " * (name in positions) + driver.quoted(name)
            for name in names
            if name not in owners
        )
        return names, f"SELECT {', '.join(listed)} FROM ({select})"

    def _holders(self) -> tuple[dict[str, "Frame"], dict[str, "Frame"]]:
        """Return, by a column's name, the frame whose position it is, and whose key."""
        frames = [x for x in self.inputs.sources if isinstance(x, Frame) and x._position]
        owners = {key: each for each in reversed(frames) for key in each._keys}
        return {str(each._position): each for each in frames}, owners

    def answer(self, names: list[str], query: str) -> Any:
        frame, driver, (positions, owners) = self._frame, self.inputs.driver, self._holders()
        with driver.translating():
            if sum(name not in owners for name in names) == 1:
                fetched = {POSITION.text: frame.fetch_rows(driver.connection, query)}
            else:
                fetched = frame.fetch(driver.connection, query)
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
            shown = sorted(x for x in {*self._keys.values(), *self._kept} if x not in frame.added)
            self._refuse_clash((frame.names[number] for number in shown), [*before, *columns])
            result = frame.whole_rows([x for x in shown if x < frame.width], rows, before, columns)
        else:
            result = frame.joined(columns)
        return frame.as_given(self._indexed(result, rows))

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
