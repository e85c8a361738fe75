"""Reads CSV and its kin. A clean file goes straight to DuckDB; any other is tidied on the way."""

import contextlib
import itertools
import re
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from sqlsampler._connection.audit import counted
from sqlsampler._errors import DataError, EngineError
from sqlsampler._files import layout, records
from sqlsampler._files.cells import AS_TYPED, Cells, FileLoad, is_refusal, literal, read_csv
from sqlsampler._files.layout import Header, Record
from sqlsampler._files.roles import choose
from sqlsampler._files.unpacking import file_chunks
from sqlsampler._spec.names import is_among

_COMMENT = re.compile(rb'#(?:(?<=[\r\n]#)|(?<=[\r\n]"#))[ #]')
_JOINED = re.compile(rb'"(?<=[\t\r\n]")(?=[^"]*\t)[^"]*[\r\n]')
_TAIL = 1 << 14
_KEEP = "To keep it, give --quoting double."
_DOUBTS = {
    "joined": "a quote on line {:,} joins lines that look like rows. If they are, give --quoting "
    "none, and if not, --quoting double.",
    "key": "the key on line {:,} lost a space, so this seed gives other rows where it is kept, as "
    f"in Parquet. {_KEEP}",
    "value": f"a value on line {{:,}} lost a space that stands outside quotes. {_KEEP}",
    "blank": f"line {{:,}} has no values, and was left out with any like it. {_KEEP}",
}


def read_delimited(path: Path, load: FileLoad) -> Cells:
    """Spark escapes a quote with a backslash, which shows only where the usual reading fails."""
    known = len(load.notes)
    for quoting in () if load.options.quoting else ("double", "backslash"):
        with contextlib.suppress(records.QuotingError):
            return _File(path, quoting, load).read()
        del load.notes[known:]
    return _File(path, load.options.quoting or "loose", load).read()


class _File:
    def __init__(self, path: Path, quoting: str, load: FileLoad) -> None:
        self.path, self.quoting, self.load = path, quoting, load
        self.delimiter, self.header, head = self._find_layout()
        layout.note_header(self.header, head, "line", load)
        self.chosen = choose(self.header.cells, load.roles, load.label)
        if self.delimiter != ";":
            layout.note_thousands(self.header, head, self.chosen, load)
        self.names = {f"c{index}": name for index, name in self.chosen.items()}
        # Semicolons are what spreadsheets use where the comma is the decimal mark.
        self.marks = "either" if self.delimiter == ";" else "point"
        self.has_spaces, self.is_ascii = False, True
        self.typed: dict[int, list[str]] = {}
        """By line, the cells to load for a row that was tidied and has not been loaded yet."""
        self.first: dict[str, int] = {}
        """The first line that gives cause for each of _DOUBTS."""

    def read(self) -> Cells:
        header = self.header
        is_first_line = header.line == 1 and not re.search("[\r\n]", "".join(header.cells))
        is_plain = is_first_line and header.lines < 2 and self.quoting == "double"
        if is_plain and not self._may_hold_notes() and (cells := self._read_directly()):
            return cells
        table, place = layout.store(self._chosen_cells(), list(self.names), "line", self.load)
        return Cells(table, self.names, place, marks=self.marks, is_laid_out=True)

    def _line(self, number: int) -> str:
        return next(records.lines(self.path, number), "")

    def _find_layout(self) -> tuple[str, Header, list[Record]]:
        """Take the separator that shows the most of the call's names, or else that fits best."""
        load, declared = self.load, records.SEP_LINE.fullmatch(self._line(1))
        suffix = re.search(r"\.([ct])sv(\.\w+)?$", load.label.lower())
        implied = {"c": ",", "t": "\t"}[suffix[1]] if suffix else ",\t"
        layouts, merits = {}, {}
        faults: dict[str, Exception] = {}
        for each in load.options.delimiter or (declared and declared[1]) or ",;\t|":
            head: list[Record] = []
            try:
                rows = records.split(self.path, each, self.quoting, load)
                full = ((n, x) for n, x, written in rows if layout.extent(x) or written == ['""'])
                head.extend(itertools.islice(full, layout.HEAD))
            except (DataError, records.QuotingError) as fault:
                faults[each] = fault
            if not (head or faults):
                raise layout.empty(load)
            if header := layout.find_header(head, load):
                is_tight = f"{each} " not in self._line(header.line)
                splits = _splits(header, head, is_tight, each in implied)
                fit = 0 if splits and each in faults else header.merit[1]
                is_tsv = each == implied == "\t"
                ties = is_tight, sum(len(x) == len(header.cells) for _, x in head), is_tsv
                merits[each] = header.merit[0], splits, splits and is_tsv, fit, *ties
                layouts[each] = each, header, head
        if not layouts:
            raise next(iter(faults.values()))
        best = max(merits, key=merits.__getitem__)
        load.notes.extend(
            f"{load.label} was split at {best!r}, but {other!r} would fit as well. Say which "
            "separates its columns with --delimiter."
            for other, merit in merits.items()
            if other != best and merit[:4] == merits[best][:4] and merit[1] > 0
            if (best, other) != (implied, "|")
        )
        return layouts[best]

    def _may_hold_notes(self) -> bool:
        """Look for a comment, a second header, joined lines and a padded footnote."""
        first, last = self._line(1).encode(), b""
        again = [first[-1:] + first, b"\xef\xbb\xbf" + first] if len(self.header.cells) > 1 else []
        for chunk in file_chunks(self.path, self.load, len(first.rstrip()) * self.header.lines):
            last = last[-_TAIL:] + chunk
            self.has_spaces = self.has_spaces or b" " in chunk
            self.is_ascii = self.is_ascii and chunk.isascii()
            is_joined = self.delimiter == "\t" and b'"' not in first and _JOINED.search(last)
            if is_joined or _COMMENT.search(last) or any(each in last for each in again):
                return True
        lines = last[-_TAIL:].decode(errors="replace").strip().splitlines()[-layout.HEAD :]
        is_lone = bool(lines) and " " in lines[-1] and lines[-1].endswith(self.delimiter)
        return is_lone or any(layout.FOOTNOTE.match(line.lstrip('"')) for line in lines[1:])

    def _read_directly(self) -> Cells | None:
        """Load the file in one parallel pass, unless something in it needs tidying."""
        roles, decimal = self.load.roles, self.load.options.decimal
        weight = next((c for c, name in self.names.items() if is_among(name, [roles.weight])), None)
        has_points = decimal == "." or (decimal is None and self.marks == "point")
        for parsed in dict.fromkeys([weight if has_points and not roles.exact else None, None]):
            try:
                return self._load(parsed)
            except EngineError as error:
                if not is_refusal(error):
                    raise
        return None

    def _load(self, parsed: str | None) -> Cells | None:
        load, roles = self.load, self.load.roles
        types = {f"c{index}": "VARCHAR" for index in range(len(self.header.cells))}
        selected, double = list(self.names), parsed
        is_all_text = roles.kept is None or load.keeps_typed_text
        if parsed and (
            is_all_text or is_among(self.names[parsed], roles.keys + (roles.kept or ()))
        ):
            selected, double = [*selected, f"CAST({parsed} AS DOUBLE) AS parsed"], "parsed"
        elif parsed:
            types[parsed] = "DOUBLE"
        settings = f"header = {bool(self.header.lines)}, delim = {literal(self.delimiter)}"
        settings += f", allow_quoted_nulls = {not load.keeps_typed_text}"
        reader = read_csv(load.address(self.path), types, settings)
        table = load.create(f"SELECT {', '.join(selected)} FROM {reader}")

        # Stray spaces, a NaN, or a row that may be blank in the other columns too. Asked one at a
        # time, most are answered from the table's statistics.
        texts = [c for c in self.names if types[c] == "VARCHAR"] * self.has_spaces
        signs = [" OR ".join(f"{end}({c}, ' ')" for c in texts) for end in ("prefix", "suffix")]
        empty = "({0} IS NULL OR {0} = '')" if load.keeps_typed_text else "{0} IS NULL"
        signs += [" AND ".join(map(empty.format, self.names)), f"isnan({double or 0})"]
        if any(load.finds(table, sign) for sign in signs if sign):
            load.driver.execute(f"DROP TABLE {table}")
            return None
        return Cells(table, self.names, self._place, {}, double, self.marks, self.is_ascii, True)

    def _place(self, row: int) -> str:
        with contextlib.suppress(DataError, records.QuotingError, StopIteration):
            body = self._body(replace(self.load, notes=[], keeps_typed_text=False))
            line, _ = next(itertools.islice(self.load.watched(body), row, None))
            return f"line {line:,}"
        return f"data row {row + 1:,}"

    def _body(self, load: FileLoad) -> Iterator[Record]:
        return layout.body(self._records(load), self.header, "line", load, is_text=True)

    def _records(self, load: FileLoad) -> Iterator[Record]:
        """Yield the rows that are not blank, and note what their quotes and spaces hid."""
        roles, mark, width = load.roles, self.delimiter, len(self.header.cells)
        top, start = self._line(self.header.line), self.header.line + self.header.lines
        may_join = mark == "\t" and '"' not in top and not load.options.quoting
        # Where spaces pad the header too, they are only layout.
        is_padded = f"{mark} " in re.sub('"[^"]*"', "x", top)
        keys = [i for i, name in self.chosen.items() if roles.seeded and is_among(name, roles.keys)]
        for line, cells, written in records.split(self.path, mark, self.quoting, load):
            text = mark.join(written) if len(written) == width else ""
            is_row = "".join(cells).strip() or ('"' in text and (width == 1 or roles.whole_rows))
            could_be_row = roles.whole_rows and len(cells) == width and line >= start
            if not (is_row or (could_be_row and load.options.quoting)):
                if could_be_row:
                    self.first.setdefault("blank", line)
                continue
            if written and line >= start:
                if may_join and _are_rows(text, width):
                    self.first.setdefault("joined", line)
                cut = {i for i, x in enumerate(written) if x.strip(" ") == cells[i] != x}
                cut = set() if is_padded else cut
                if cut.intersection(keys) and f" {mark} " not in text:
                    self.first.setdefault("key", line)
                elif roles.whole_rows and not load.keeps_typed_text and cut & self.chosen.keys():
                    self.first.setdefault("value", line)
                if load.keeps_typed_text:
                    cut = cut if roles.whole_rows or not roles.keys else set()
                    self.typed[line] = [
                        x + AS_TYPED + y if i in cut else x or AS_TYPED * ('"' in y)
                        for i, (x, y) in enumerate(zip(cells, written, strict=True))
                    ]
            yield line, cells

    def _chosen_cells(self) -> Iterator[Record]:
        width, named = len(self.header.cells), layout.extent(self.header.cells)
        line = 0
        for line, cells in self._body(self.load):
            if len(cells) < named or "".join(cells[width:]).strip():
                advice = f"Put quotes around a value that holds {self.delimiter!r}"
                raise DataError(
                    f"Line {line:,} of {self.load.label} has {counted(len(cells), 'value')}, but "
                    f"the header has {named}. {advice if len(cells) > named else 'Mend the line'}, "
                    "or if the table was misread, give --delimiter or --header-line."
                )
            cells = self.typed.pop(line, cells) + [""] * (width - len(cells))
            yield line, [cells[index] for index in self.chosen]
        # Spreadsheets leave blank rows below the table.
        found = (_DOUBTS[kind].format(at) for kind, at in self.first.items() if at <= line)
        self.load.notes.extend(f"In {self.load.label}, {each}" for each in found)


def _splits(header: Header, head: list[Record], is_tight: bool, is_implied: bool) -> int:
    """Return 1 if a separator makes a table, 0 if one column, and -1 if it only cuts up values.

    `is_tight` says that no space follows it in the header, as one does in prose.
    """
    top, *rows = layout.without_notes(head[header.above :])
    if len(top) == 1:
        return 0
    if header.is_sure:
        is_table = (is_tight and is_implied) or not rows or any(len(row) > 1 for row in rows)
    else:
        # All that speaks against line 1 is that it has fewer values than the rest.
        recurs = any(x == y != "" for row in rows for x, y in zip(top, row, strict=False))
        is_even = sum(len(row) == len(top) for row in rows) > 0.8 * len(rows)
        is_phrase = " " in "".join(head[0][1])
        is_table = is_even and is_tight and not recurs and (is_implied or is_phrase)
    return 1 if is_table else -1


def _are_rows(text: str, width: int) -> bool:
    """Whether one pair of quotes spans lines that each have the table's width."""
    rows = [line.split("\t") for line in re.split("\r\n?|\n", text)]
    shapes = {(len(row), row[0].isdigit()) for row in rows}
    return len(rows) > 1 < width == len(rows[0]) and len(shapes) == 1 and text.count('"') == 2
