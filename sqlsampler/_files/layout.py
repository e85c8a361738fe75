"""Finds the table in a file: its header, and the rows below that are not notes."""

import collections
import csv
import itertools
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

from sqlsampler._connection.driver import BATCH
from sqlsampler._errors import DataError
from sqlsampler._files.cells import FileLoad, read_own_csv
from sqlsampler._files.numbers import MISSING
from sqlsampler._files.roles import matches
from sqlsampler._spec.names import is_among

Record = tuple[int, list[str]]
"""A row that is not blank, with the number of the line that it starts on."""

HEAD = 100
"""The rows among which the header is sought."""

FOOTNOTE = re.compile(
    r"(data )?(sources?|(foot)?notes?|quellen?|anmerkung(en)?|fuentes?|font[ei]|notas?|bron) ?:"
    r"|©|copyright\b|(#+|\*+|†|\(?\d\)|\[\w+( \d+)?\]) +\S",
    re.IGNORECASE,
)
_NUMBER = re.compile(r"[-+]?[\d.,' \u00a0]*\d[.,]?([eE][-+]?\d+| ?%)?")
_YEAR = re.compile(r"(19|20)\d\d")


@dataclass(frozen=True)
class Header:
    line: int
    cells: list[str]
    above: int
    """The rows above it that are not blank."""
    merit: tuple[int, bool, float]
    """The call's names that it holds, whether it has several, and the share of rows that fit."""
    lines: int = 1
    """The rows that it takes: none under --no-header, or two that were joined."""


def find_header(head: Sequence[Record], load: FileLoad) -> Header | None:
    """Return the first row that holds the most of the call's names and is as wide as the table."""
    if not head:
        return None
    roles = load.roles
    # However many comments there are, they do not set the table's width.
    table = [cells for _, cells in head if not cells[0].startswith("#")] or [head[0][1]]
    widths = collections.Counter(map(len, table))
    usual = collections.Counter(map(extent, table)).most_common(1)[0][0]

    def is_comment(index: int) -> bool:
        """A header may start with # too, as NumPy writes it, unless another stands below it."""
        rows = (row for _, row in head[index + 1 :] if not row[0].startswith("# "))
        below = [any(map(_NUMBER.fullmatch, row)) for row in itertools.islice(rows, 2)]
        return extent(head[index][1]) != usual or below == [False, True]

    def merit(index: int) -> tuple[int, bool, bool, int]:
        cells = head[index][1]
        is_plain = not (cells[0].startswith("#") and is_comment(index))
        return matches(cells, roles), is_plain, extent(cells) >= min(usual, 3), -index

    above = max(range(len(head)), key=merit)
    line, cells = head[above]
    fitting = widths[len(cells)] / len(table)
    header = Header(line, cells, above, (matches(cells, roles), len(cells) > 1, fitting))
    if load.options.no_header:
        width = max(map(extent, table)) if len(widths) > 1 else len(cells)
        return replace(header, cells=[f"column{n + 1}" for n in range(width)], lines=0)
    for top in range(max(above - 1, 0), min(above + 1, len(head) - 1)):
        (line, upper), (_, lower) = head[top : top + 2]
        pairs = itertools.zip_longest(upper, lower, fillvalue="")
        joined = [x if is_among(x, roles.named) or not y.strip() else y for x, y in pairs]
        if matches(joined, roles) > header.merit[0] and _is_continued(head[top:]):
            return Header(line, joined, top, (matches(joined, roles), True, fitting), lines=2)
    return header


def extent(cells: Sequence[str]) -> int:
    return max((index + 1 for index, cell in enumerate(cells) if cell.strip()), default=0)


def note_header(header: Header, head: Sequence[Record], unit: str, load: FileLoad) -> None:
    """Say what was left out above the header, and whether the header may be more or less."""
    rows = head[header.above :]
    if header.above:
        what = "header" if header.lines else "first row"
        load.notes.append(
            f"The {what} of {load.label} is on {unit} {header.line}. What is above it was left out."
        )
    if header.lines == 1 and _is_continued(rows):
        load.notes.append(
            f"In {load.label}, {unit} {rows[1][0]} looks like a second header line, but was read "
            "as data. If it is one, join it to the first or remove it."
        )
    elif header.lines == 1 and len(rows) > 1 and not header.merit[0]:
        first, second = ([bool(_NUMBER.fullmatch(x)) for x in cells] for _, cells in rows[:2])
        numbers = list(itertools.compress(header.cells, first))
        are_labels = all(map(_YEAR.fullmatch, numbers)) or numbers[:2] == ["0", "1"]
        if first == second and not are_labels:
            load.notes.append(
                f"The header of {load.label} looks like a row of data. If the file has no "
                "header, give --no-header."
            )
    below = [row for row in rows[header.lines :] if not row[1][0].startswith("#")]
    # Where a weight is read, a heading has none, and cannot be drawn.
    if not (load.roles.weight or load.options.wide) and _has_sections(below, extent(header.cells)):
        load.notes.append(
            f"In {load.label}, {unit} {below[0][0]} ({below[0][1][0][:40]!r}) looks like a "
            "section's heading, but was read as data. If it is one, remove it and any like it."
        )


def _has_sections(rows: Sequence[Record], width: int) -> bool:
    """Whether the rows start with a name alone, as others do, and all the rest are complete."""
    alone = [extent(cells) == 1 and not _is_number(cells[0]) for _, cells in rows]
    rest = [cells for (_, cells), is_alone in zip(rows, alone, strict=True) if not is_alone]
    are_complete = all(extent(cells) == width > 2 and all(cells[:width]) for cells in rest)
    return len(rest) > sum(alone) > 1 and alone[0] and are_complete


def note_thousands(
    header: Header, head: Sequence[Record], chosen: dict[int, str], load: FileLoad
) -> None:
    """Point out 1.200 beside 950, or beside 55,8 in another column."""
    roles, rows = load.roles, head[header.above + header.lines :]
    if load.options.decimal:
        return
    has_commas = any(re.fullmatch(r"-?[\d.]+,(\d\d?|\d{4,})%?", x) for _, row in rows for x in row)
    for index, name in chosen.items():
        if not is_among(name, (roles.weight, roles.size, *roles.numbers, *load.options.items)):
            continue
        cells = [row[index] for _, row in rows if re.search(r"\d", "".join(row[index : index + 1]))]
        pointed = [x for x in cells if "." in x]
        is_uneven = len(pointed) < len(cells) and any(x.endswith("0") for x in pointed)
        could_be = all(re.fullmatch(r"0|-?[1-9]\d{0,2}(\.\d{3})?", x) for x in cells)
        if pointed and could_be and (has_commas or is_uneven):
            load.notes.append(
                f"In the column {name!r} of {load.label}, {pointed[0]} was read as a fraction. If "
                "its point marks thousands, give --decimal ',' and if not, --decimal '.'."
            )


def _is_continued(rows: Sequence[Record]) -> bool:
    """Whether the second row shows two of the three signs that it belongs to the header."""
    if len(rows) < 3:
        return False
    upper, lower, data = (cells for _, cells in rows[:3])
    above = upper + [""] * len(lower)
    spans = any(x and above[i] in ("", above[i - 1]) for i, x in enumerate(lower) if i)
    over_numbers = [(x, y) for x, y in zip(lower, data, strict=False) if x and _NUMBER.fullmatch(y)]
    are_labels = all(_YEAR.fullmatch(x) or not _is_number(x) for x, _ in over_numbers) and any(
        not _YEAR.fullmatch(y) or not _is_number(x) for x, y in over_numbers
    )
    # Offices head their columns with years in a row, or number them 1, 2, 3.
    first = next((int(x) for x, _ in over_numbers if _YEAR.fullmatch(x)), 0)
    years = [str(first + n) for n in range(max(len(over_numbers), 2))]
    if (are_labels and [x for x, _ in over_numbers] == years) or (
        lower == [str(n + 1) for n in range(max(len(lower), 3))] and not _is_number(data[0])
    ):
        return True
    return (lower[0] in ("", upper[0]) and data[0] != lower[0]) + spans + are_labels >= 2


def _is_number(text: str) -> bool:
    return bool(_NUMBER.fullmatch(text)) or text.strip().upper() in MISSING


def body(
    records: Iterable[Record], header: Header, unit: str, load: FileLoad, is_text: bool
) -> Iterator[Record]:
    """Yield the rows below the header, without comments among them and footnotes after them.

    A note is left out only if it cannot be a row: it has one value or, in a text file, the wrong
    number of them, or its weight is not a number. One that could be a row is kept and pointed out.
    """
    width, named = len(header.cells), extent(header.cells)
    weight = next((i for i, x in enumerate(header.cells) if is_among(x, [load.roles.weight])), 0)
    notes: dict[bool, list[Record]] = {True: [], False: []}

    def is_ragged(cells: list[str]) -> bool:
        return is_text and (len(cells) < named or extent(cells) > width)

    def is_no_row(cells: list[str]) -> bool:
        has_weight = not weight or (weight < len(cells) and _is_number(cells[weight]))
        return is_ragged(cells) or extent(cells) == 1 < named or not has_weight

    def is_spared(cells: list[str]) -> bool:
        """Whether a call that was released could draw it. A seed keeps its rows."""
        roles = load.roles
        return not (roles.weight or roles.whole_rows or load.options.wide or is_ragged(cells))

    waiting: collections.deque[Record] = collections.deque()
    for record in itertools.islice(records, header.above + header.lines, None):
        first = record[1][0]
        if first[:1] == "#" and (first[1:2] in " #" or is_ragged(record[1])):
            if is_no_row(record[1]) and not is_spared(record[1]):
                notes[True].append(record)
                continue
            notes[False] += [record] if re.match("#+ +[^\\d\\s]", first) else []
        elif not first and load.roles.whole_rows and not "".join(record[1][:named]).strip():
            notes[False].append(record)
        waiting.append(record)
        if len(waiting) > HEAD:
            yield waiting.popleft()

    # The footnotes begin at the first row that reads as one and that no row of data follows.
    last, start = list(waiting), len(waiting)
    for index in reversed(range(1, len(last))):
        line, cells = last[index]
        is_apart = line > last[index - 1][0] + 1 + "".join(last[index - 1][1]).count("\n")
        is_prose = len(cells[0].split()) > (1 if is_apart else 2) or ": " in cells[0]
        is_prose = is_prose and not any(map(_NUMBER.fullmatch, cells[1:]))
        if not is_no_row(cells):
            notes[False] += [last[index]] if FOOTNOTE.match(cells[0]) and cells[0][0] != "#" else []
            break
        if FOOTNOTE.match(cells[0]) or (is_prose and (is_apart or is_ragged(cells))):
            start = index
        elif index == len(last) - 1 and len(cells[0].split()) > 4 and extent(cells) == 1:
            notes[False].append(last[index])
    spared = [each for each in last[start:] if is_spared(each[1])]
    yield from last[:start] + spared
    notes[True] += [each for each in last[start:] if each not in spared]
    notes[False] = [each for each in notes[False] if each not in last[start:]] + spared
    for is_out, found in notes.items():
        if found:
            (line, cells), more = found[0], f" and {len(found) - 1:,} more" * (len(found) > 1)
            text = next(filter(None, cells))[:40]
            fate = "left out" if is_out else "read as data. If it is a note, remove it"
            load.notes.append(
                f"In {load.label}, what looks like a note ({unit} {line:,}, {text!r}"
                f"{more}) was {fate}."
            )


def empty(load: FileLoad) -> DataError:
    return DataError(f"{load.label} is empty. It needs a header that names its columns.")


def store(
    records: Iterable[Record], columns: Sequence[str], unit: str, load: FileLoad
) -> tuple[str, Callable[[int], str]]:
    """Return a table of rows, and what finds the place of one of them in the file."""
    path, longest = load.scratch(), 0
    with path.open("w", encoding="utf-8", errors="backslashreplace", newline="") as file:
        writer = csv.writer(file, quoting=csv.QUOTE_ALL)
        rows = ([line, *cells] for line, cells in records)
        while sizes := list(map(writer.writerow, itertools.islice(rows, BATCH))):
            load.driver.stop_if_cancelled()
            longest = max(longest, *sizes)
    types = {"line": "BIGINT", **dict.fromkeys(columns, "VARCHAR")}
    table = load.create(f"FROM {read_own_csv(load.address(path), types, longest)}")
    path.unlink()

    def place(row: int) -> str:
        ((line,),) = load.driver.rows(f"SELECT line FROM {table} WHERE rowid = {row}")
        return f"{unit} {line:,}"

    return table, place


def peek(records: Iterator[Record]) -> tuple[list[Record], Iterator[Record]]:
    """Return the first rows, and all the rows."""
    head = list(itertools.islice(records, HEAD))
    return head, itertools.chain(head, records)
