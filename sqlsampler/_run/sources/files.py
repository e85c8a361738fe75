"""A file, a folder, a pattern or a list of them as a source."""

import errno
import os
import re
import tempfile
from dataclasses import replace
from pathlib import Path, PurePath
from typing import Any

from sqlglot import exp

from sqlsampler._connection.catalog import Described, describe
from sqlsampler._errors import DataError, EngineError, UsageError
from sqlsampler._files import locating, reading
from sqlsampler._files.cells import FileLoad
from sqlsampler._files.locating import Part
from sqlsampler._files.originals import Target
from sqlsampler._files.unpacking import unpack
from sqlsampler._run.sources.base import Inputs, Loaded
from sqlsampler._spec.names import Name, Table, folded, quoted
from sqlsampler._sql.query import Query

_NOTES = 6
"""The warnings shown for one source. Every file of a folder may give the same one."""


def names_a_file(text: str, inputs: Inputs, existing: bool = False) -> bool:
    is_file = inputs.embedded or (inputs.driver.reads_files and locating.looks_like_file(text))
    return is_file and (not existing or locating.is_readable(text))


def suffix_of(source: Any) -> str:
    """Return how the name of a file, or of the first of several, ends."""
    first = source[0] if isinstance(source, list | tuple) and source else source
    name = os.fspath(first) if isinstance(first, str | os.PathLike) else ""
    return PurePath(re.sub(r"\([^()]*\)\s*$", "", name)).suffix.lower()


def refuse_unused_options(inputs: Inputs) -> None:
    files = [each for each in inputs.sources if isinstance(each, File)]
    if len(inputs.options.sheets) > sum(each.kind == "workbook" for each in files):
        raise UsageError("--sheet names the sheet to read, once for each workbook.")
    for name in ("encoding", "delimiter", "decimal", "no_header", "header_line", "quoting"):
        if getattr(inputs.options, name) and not files:
            option = name.replace("_", "-")
            raise UsageError(f"--{option} says how to read a file, and no input is one.")
    kinds = {each.kind for each in files if each._opened.is_laid_out}
    if inputs.options.header_line and not kinds:
        raise UsageError("--header-line is for a text table or a workbook, and no input is one.")
    if inputs.options.quoting and "text" not in kinds:
        raise UsageError("--quoting is for a text table such as CSV, and no input is one.")


class File(Loaded):
    kind = label = ""
    _opened: reading.Opened
    _unpacked: dict[Path, list[tuple[Part, str]]]
    """The plain files in each one that was named. A pipe cannot be read twice."""

    @staticmethod
    def accepts(value: Any) -> bool:
        if isinstance(value, list | tuple):
            return bool(value) and all(isinstance(each, str | os.PathLike) for each in value)
        return isinstance(value, os.PathLike)

    @property
    def name(self) -> str:
        is_one = isinstance(self.value, str | PurePath)
        return PurePath(self.value).name.partition(".")[0] if is_one else "source"

    def _catalog(self) -> Described:
        listed = self.value if isinstance(self.value, list | tuple) else [self.value]
        names = [os.fsdecode(each) for each in listed]
        earlier = [each for each in self.inputs.sources if isinstance(each, File) and each.label]
        label = locating.label_of(names[0]) + f" and {len(names) - 1:,} more" * (len(names) > 1)
        self.label, self._unpacked = label, earlier[0]._unpacked if earlier else {}
        try:
            self._opened = opened = self._read(names, earlier)
        except OSError as error:
            is_full = error.errno == errno.ENOSPC
            advice = " Its working copy needs room: set TMPDIR to another folder." * is_full
            raise EngineError(f"Cannot read {label}: {error.strerror or error}.{advice}") from error
        is_taken = any(folded(each.label) == folded(label) for each in earlier)
        view = f"{label} ({self.option})" if is_taken else label
        self.inputs.driver.execute(f"CREATE TEMP VIEW {quoted(view)} AS {opened.select}")
        self.faults, self.writer, self.zones = opened.faults, opened.writer, opened.zones
        found = describe(self.inputs.driver, Table((Name(view, exact=True),)), is_ours=True)
        return replace(found, typed_copies=opened.typed_copies, was_wide=bool(self.roles.made))

    def typed(self, select: str) -> str:
        return self._opened.typed(select)

    def sort_keys(self, q: Query, name: Name) -> list[exp.Expr]:
        """Keys that were left as text still sort 9 before 10."""
        return [q.sql("engine.number(:x)", x=name)] * self._opened.untyped + [q.value(name)]

    def _read(self, names: list[str], earlier: list["File"]) -> reading.Opened:
        inputs = self.inputs
        folder = inputs.stack.enter_context(tempfile.TemporaryDirectory(prefix="sqlsampler-"))
        load = FileLoad(inputs.driver, self.label, self.roles, inputs.options, Path(folder))
        parts, self.kind = _of_one_format(self._plain_files(names, load))
        sheets = inputs.options.sheets[sum(each.kind == "workbook" for each in earlier) :]
        # Beside --item, a workbook's dates are text, and programs may rely on that.
        has_items = self.kind == "workbook" and not (
            self.roles.whole_rows or self.option == "--from"
        )
        to = Target(inputs.file_format, takes_originals=not (has_items or self.option == "--each"))
        opened = reading.open_parts(parts, self.kind, next(iter(sheets), None), to, load)
        inputs.notes += load.notes[:_NOTES]
        if hidden := len(load.notes[_NOTES:]):
            inputs.notes.append(f"{hidden:,} more warnings on {self.label} are not shown.")
        return opened

    def _plain_files(self, names: list[str], load: FileLoad) -> list[tuple[Part, str]]:
        found: list[tuple[Part, str]] = []
        seen: set[Path] = set()
        for part in (part for name in names for part in locating.locate(name, load.notes)):
            if part.path.resolve() in seen:
                raise UsageError(f"{part.label} would be read twice. Name each file once.")
            seen.add(part.path.resolve())
            if part.path not in self._unpacked:
                bare = replace(part, partitions={})
                self._unpacked[part.path] = unpack(bare, replace(load, label=part.label))
                self.inputs.files.append(0 if str(part.path) == "-" else part.path)
            found += [
                (replace(each, partitions={**part.partitions, **each.partitions}), kind)
                for each, kind in self._unpacked[part.path]
            ]
        return found


def _of_one_format(found: list[tuple[Part, str]]) -> tuple[list[Part], str]:
    # Spark leaves an empty file for a task with no rows.
    found = [pair for pair in found if pair[0].path.stat().st_size] or found[:1]
    first, kind = found[0]
    for part, other in found:
        if other != kind:
            ours, theirs = (each.replace("workbook", "a workbook") for each in (kind, other))
            raise DataError(
                f"{first.label} is {ours}, but {part.label} is {theirs}. "
                "Name files of one format, with a pattern such as 'folder/*.parquet'."
            )
    return [part for part, _ in found], kind
