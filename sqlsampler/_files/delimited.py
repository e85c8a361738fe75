"""Reads CSV and its kin. A clean file goes straight to DuckDB; any other is tidied on the way."""

import contextlib
import csv
import itertools
import re
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from sqlsampler import _limits
from sqlsampler._errors import DataError, EngineError
from sqlsampler._files import layout
from sqlsampler._files.cells import Cells, FileLoad, is_refusal, literal, read_csv
from sqlsampler._files.layout import Header, Record
from sqlsampler._files.roles import choose
from sqlsampler._files.unpacking import file_chunks
from sqlsampler._spec.names import is_among

_DELIMITERS = ",;\t|"
_SEP_LINE = re.compile(r'"?sep=(.)"?\1*\s*', re.IGNORECASE)
_COMMENT = re.compile(rb'[\r\n]"?#[ #]')
_TAIL = 1 << 14


def read_delimited(path: Path, load: FileLoad) -> Cells:
    csv.field_size_limit(max(csv.field_size_limit(), _limits.LINE_BYTES))
    delimiter, header, head = _find_layout(path, load)
    layout.note_header(header, head, "line", load)
    chosen = choose(header.cells, load.roles, load.label)
    if delimiter != ";":
        layout.note_thousands(header, head, chosen, load)
    file = _File(path, delimiter, header, chosen, load)
    is_first_line = header.line == 1 and not re.search("[\r\n]", "".join(header.cells))
    return (is_first_line and header.lines < 2 and file.read_directly()) or file.read_tidied()


def _find_layout(path: Path, load: FileLoad) -> tuple[str, Header, list[Record]]:
    with path.open(encoding="utf-8-sig") as file:
        declared = _SEP_LINE.fullmatch(file.readline(100))
    stated = load.options.delimiter or (declared and declared[1])
    layouts, faults = [], []
    for delimiter in stated or _DELIMITERS:
        head: list[Record] = []
        try:
            head.extend(itertools.islice(_records(path, delimiter, load), layout.HEAD))
        except DataError as fault:
            faults.append(fault)
        else:
            if not head:
                raise layout.empty(load)
        if header := layout.find_header(head, load):
            layouts.append((delimiter, header, head))
    if not layouts:
        raise faults[0]
    return max(layouts, key=lambda each: each[1].merit)


def _records(path: Path, delimiter: str, load: FileLoad) -> Iterator[Record]:
    """Yield the rows that are not blank, without the spaces that stand outside quotes."""
    raw: list[str] = []
    line = 1

    def lines() -> Iterator[str]:
        size = 0
        with path.open(encoding="utf-8-sig", newline="") as file:
            while text := file.readline(_limits.LINE_BYTES):
                size = len(text) + (size if raw else 0)
                if size >= _limits.LINE_BYTES:
                    raise DataError(
                        f"Line {line:,} of {load.label} starts a row that is over the limit of "
                        f"{_limits.LINE_BYTES:,} characters. Is a quote left open?"
                    )
                raw.append(text)
                is_sep = line == 1 and len(raw) == 1 and _SEP_LINE.fullmatch(text)
                yield "" if is_sep else text

    reader = csv.reader(lines(), delimiter=delimiter, skipinitialspace=True, strict=True)
    while True:
        try:
            for cells in reader:
                joined = "".join(cells)
                if " " in joined:
                    text = "".join(raw)
                    cells = [
                        x.rstrip(" ") if x[-1:] == " " and not _is_quoted(x, text) else x
                        for x in cells
                    ]
                if joined.strip():
                    yield line, cells
                line += len(raw)
                raw.clear()
            return
        except csv.Error:
            # Many programs write tabs and no quoting, and a comment has no rules.
            if delimiter != "\t" and not (raw[0].startswith("#") and len(raw) == 1):
                raise DataError(
                    f"Line {line:,} of {load.label} has a quote that is left open, or text after "
                    "a closing one. Put the whole value in quotes, and write a quote inside it "
                    'as "".'
                ) from None
            for text in raw:
                if text.strip():
                    yield line, [x.strip(" ") for x in text.rstrip("\r\n").split(delimiter)]
                line += 1
            raw.clear()


def _is_quoted(cell: str, text: str) -> bool:
    return '"' + cell.replace('"', '""') + '"' in text


class _File:
    def __init__(
        self, path: Path, delimiter: str, header: Header, chosen: dict[int, str], load: FileLoad
    ) -> None:
        self.path, self.delimiter, self.header, self.load = path, delimiter, header, load
        self.positions = list(chosen)
        self.names = {f"c{index}": name for index, name in chosen.items()}
        # Semicolons are what spreadsheets use where the comma is the decimal mark.
        self.marks = "either" if delimiter == ";" else "point"
        self.has_spaces, self.is_ascii = not header.lines, bool(header.lines)

    def read_directly(self) -> Cells | None:
        """Load the file in one parallel pass, unless something in it needs tidying."""
        roles, decimal = self.load.roles, self.load.options.decimal
        if self._may_hold_notes():
            return None
        weight = next((c for c, name in self.names.items() if is_among(name, [roles.weight])), None)
        has_points = decimal == "." or (decimal is None and self.marks == "point")
        for parsed in dict.fromkeys([weight if has_points and not roles.exact else None, None]):
            try:
                return self._load(parsed)
            except EngineError as error:
                if not is_refusal(error):
                    raise
        return None

    def _may_hold_notes(self) -> bool:
        """Look for a comment, and for a footnote that is padded to the table's width."""
        last = b""
        for chunk in file_chunks(self.path, self.load, len(",".join(self.header.cells))):
            self.has_spaces = self.has_spaces or b" " in chunk
            self.is_ascii = self.is_ascii and chunk.isascii()
            if self.has_spaces and b"#" in chunk and _COMMENT.search(last[-3:] + chunk):
                return True
            last = last[-_TAIL:] + chunk if len(chunk) < _TAIL else chunk
        lines = last[-_TAIL:].decode(errors="replace").strip().splitlines()[-layout.HEAD :]
        is_lone = bool(lines) and " " in lines[-1] and lines[-1].endswith(self.delimiter)
        return is_lone or any(layout.FOOTNOTE.match(line.lstrip('"')) for line in lines[1:])

    def _load(self, parsed: str | None) -> Cells | None:
        load, roles = self.load, self.load.roles
        types = {f"c{index}": "VARCHAR" for index in range(len(self.header.cells))}
        selected, double = list(self.names), parsed
        if parsed and (roles.kept is None or is_among(self.names[parsed], roles.keys + roles.kept)):
            selected, double = [*selected, f"CAST({parsed} AS DOUBLE) AS parsed"], "parsed"
        elif parsed:
            types[parsed] = "DOUBLE"
        settings = f"header = {bool(self.header.lines)}, delim = {literal(self.delimiter)}"
        reader = read_csv(load.address(self.path), types, settings)
        table = load.create(f"SELECT {', '.join(selected)} FROM {reader}")

        if self._is_untidy(table, [c for c in self.names if types[c] == "VARCHAR"], double):
            load.driver.execute(f"DROP TABLE {table}")
            return None
        return Cells(table, self.names, self._place, {}, double, self.marks, self.is_ascii)

    def _is_untidy(self, table: str, texts: list[str], double: str | None) -> bool:
        """Look for stray spaces, a NaN, or a row that may be blank in the other columns too."""
        signs = [" AND ".join(f"{column} IS NULL" for column in self.names)]
        signs += [f"isnan({double})"] if double else []
        if texts and self.has_spaces:
            signs += [
                " OR ".join(f"{end}({c}, ' ')" for c in texts) for end in ("prefix", "suffix")
            ]
        # Asked one at a time, most are answered from the table's statistics.
        return any(self.load.finds(table, sign) for sign in signs)

    def _place(self, row: int) -> str:
        with contextlib.suppress(DataError, StopIteration):
            body = self._body(replace(self.load, notes=[]))
            line, _ = next(itertools.islice(self.load.watched(body), row, None))
            return f"line {line:,}"
        return f"data row {row + 1:,}"

    def read_tidied(self) -> Cells:
        table, place = layout.store(self._chosen_cells(), list(self.names), "line", self.load)
        return Cells(table, self.names, place, marks=self.marks)

    def _body(self, load: FileLoad) -> Iterator[Record]:
        records = _records(self.path, self.delimiter, load)
        return layout.body(records, self.header, "line", load, is_text=True)

    def _chosen_cells(self) -> Iterator[Record]:
        width = len(self.header.cells)
        named = layout.extent(self.header.cells)
        for line, cells in self._body(self.load):
            if len(cells) != width:
                if len(cells) < named or "".join(cells[width:]).strip():
                    raise self._ragged(line, len(cells), named)
                cells = cells + [""] * (width - len(cells))
            yield line, [cells[index] for index in self.positions]

    def _ragged(self, line: int, found: int, wanted: int) -> DataError:
        advice = "Mend the line or remove it."
        if found > wanted:
            advice = f"Put quotes around a value that holds {self.delimiter!r}."
        return DataError(
            f"Line {line:,} of {self.load.label} has {found} value{'s' * (found != 1)}, "
            f"but the header has {wanted}. {advice}"
        )
