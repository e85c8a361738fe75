"""Finds the table in a file: its header, and the rows below that are not notes."""

import collections
import csv
import itertools
import re
import statistics
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

from sqlsampler._connection.driver import BATCH
from sqlsampler._errors import DataError
from sqlsampler._files.cells import FileLoad, read_own_csv
from sqlsampler._files.numbers import MISSING
from sqlsampler._files.roles import matches, unnamed
from sqlsampler._spec.names import folded, is_among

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
_DATED = re.compile(rf"\b{_YEAR.pattern}\b|: ")
_ADVICE = "If it is not data, use a copy of the file without it and any like it."


@dataclass(frozen=True)
class Header:
    line: int
    cells: list[str]
    above: int
    """The rows above it that are not blank."""
    merit: tuple[int, float]
    """The call's names that it holds, and the share of rows that are as wide."""
    is_sure: bool
    """Whether it comes first, or more than its width speaks for it."""
    lines: int = 1
    """The rows that it takes: none under --no-header, or two that were joined."""


def find_header(head: Sequence[Record], load: FileLoad) -> Header | None:
    """Of the rows that hold the most of the call's names, return the first that is no title."""
    if not head:
        return None
    roles, rows, table = load.roles, [cells for _, cells in head], without_notes(head)
    usual, widest = statistics.mode(map(extent, table)), max(map(extent, table))

    def rank(index: int) -> tuple[int, bool]:
        """A header may start with # too, as NumPy writes it, unless another stands below it."""
        cells, below = rows[index], head[index + 1 :]
        is_comment = cells[0].startswith("#") and (
            extent(cells) not in (usual, widest, len(table[0]))
            or (usual == 1 and ": " in cells[0])
            or _heads(below, depth=1 if cells[0].startswith("# ") else HEAD)
        )
        return matches(cells, roles), not is_comment

    ranks = [rank(index) for index in range(1 if load.options.header_line else len(head))]
    first, *others = (index for index, each in enumerate(ranks) if each == max(ranks))
    # A title is narrower than the table, or is a label with its value, as in "Period:,May".
    is_title = [extent(x) < min(usual, 3) or (x[0][-1:] == ":" and extent(x) < 3) for x in rows]
    above = next((index for index in (first, *others) if not is_title[index]), first)
    evidence = 2 if above == first else _evidence(head, above, rows[first], usual, load)
    above = above if evidence else first
    (line, cells), names = head[above], ranks[above][0]
    fitting = sum(len(row) == len(cells) for row in table) / len(table)
    header = Header(line, cells, above, (names, fitting), evidence != 1 or names > 0)
    if load.options.no_header:
        width = widest if fitting < 1 else len(cells)
        return replace(header, cells=[unnamed(n) for n in range(width)], lines=0)
    for start in range(max(above - 1, 0), min(above + 1, len(head) - 1)):
        pairs = itertools.zip_longest(*rows[start : start + 2], fillvalue="")
        joined = [x if is_among(x, roles.named) or not y.strip() else y for x, y in pairs]
        if matches(joined, roles) > names and _is_continued(head[start : start + 3], 1):
            merit = matches(joined, roles), fitting
            return Header(head[start][0], joined, start, merit, True, lines=2)
    return header


def _evidence(
    head: Sequence[Record], index: int, top: list[str], width: int, load: FileLoad
) -> int:
    """Return 2 if a row reads as the header below a title, 1 if it is only wider, or else 0."""
    cells, no_header = head[index][1], load.options.no_header
    is_text = no_header or not _has_figures(cells)
    if _heads(head[index:]) or (_starts_block(head, index) and (is_text or extent(top) == 1)):
        return 2
    if not no_header and re.fullmatch(r"[-\d.,/: ]+", cells[0]):
        return 0
    is_title = len(top) < len(cells) or 2 * extent(top) == width or _DATED.search(" ".join(top))
    return 2 * extent(top) < width or len(top) == 1 < len(cells) or bool(is_text and is_title)


def without_notes(rows: Sequence[Record]) -> list[list[str]]:
    """Return the rows that show a table's shape, however many notes there are."""
    kept = [cells for _, cells in rows if not (cells[0][:1] == "#" or FOOTNOTE.match(cells[0]))]
    return kept or [cells for _, cells in rows[:1]]


def extent(cells: Sequence[str]) -> int:
    return max((index + 1 for index, cell in enumerate(cells) if cell.strip()), default=0)


def _is_number(text: str) -> bool:
    return bool(_NUMBER.fullmatch(text)) or text.strip().upper() in MISSING


def _has_figures(cells: Sequence[str]) -> bool:
    """Whether a row has numbers that could not head columns, as years and 0, 1, 2 could."""
    numbers = [x for x in cells if _NUMBER.fullmatch(x)]
    return not all(map(_YEAR.fullmatch, numbers)) and numbers[:2] != ["0", "1"]


def _heads(rows: Sequence[Record], least: int = 1, depth: int = HEAD) -> bool:
    """Whether the first row has labels over columns of numbers, with so many numbers in all."""
    top, *below = without_notes(rows)[: depth + 1] or [[]]
    count = 0
    for label, *column in zip(top, *(x for x in below if len(x) >= len(top)), strict=False):
        is_label = not _is_number(label) or (_YEAR.fullmatch(label) and _has_figures(column))
        if is_label and all(map(_is_number, column)):
            count += sum(bool(_NUMBER.fullmatch(x)) for x in column)
    return count >= least and not _has_figures(top)


def _follows_gap(rows: Sequence[Record], index: int) -> bool:
    line, cells = rows[index - 1]
    breaks = len(re.findall("\r\n?|\n", " ".join(cells)))
    return 0 < index < len(rows) and rows[index][0] > line + breaks + 1


def _starts_block(rows: Sequence[Record], index: int) -> bool:
    return _follows_gap(rows, index) and not _follows_gap(rows, index + 1)


def _is_continued(rows: Sequence[Record], least: int) -> bool:
    """Whether the second row shows two of the three signs that it belongs to the header."""
    if len(rows) < 3:
        return False
    upper, lower, data = (cells for _, cells in rows[:3])
    above = upper + [""] * len(lower)
    spans = any(x and above[i] in ("", above[i - 1]) for i, x in enumerate(lower) if i)
    is_corner = lower[0] in ("", upper[0]) and data[0] != lower[0]
    # Offices head their columns with years in a row, or number them 1, 2, 3.
    years = [int(x) for x in lower if _YEAR.fullmatch(x)]
    are_years = len(years) > 1 and years == list(range(years[0], years[0] + len(years)))
    if lower == [str(n + 1) for n in range(max(len(lower), 3))] and not _is_number(data[0]):
        return True
    return is_corner + (spans or are_years) + _heads(rows[1:], 1 if are_years else least) >= 2


def note_header(header: Header, head: Sequence[Record], unit: str, load: FileLoad) -> None:
    """Tell of each guess about the header, and give two columns of one name a name each."""
    if not load.options.header_line:
        load.notes.extend(_doubts(header, head[header.above :], unit, load))
    names, counts = header.cells, collections.Counter[str]()
    taken = {folded(name.strip()) for name in names}
    if load.roles.kept is not None or load.options.wide or _has_figures(names):
        return
    for index, name in enumerate(map(str.strip, names)):
        # A name that the call uses could mean either column, and stays an error.
        if name and (count := counts[folded(name)]) and not matches([name], load.roles):
            free = (f"{name}_{n}" for n in itertools.count(count))
            names[index] = next(each for each in free if folded(each) not in taken)
            taken.add(folded(names[index]))
            load.notes.append(
                f"In {load.label}, {name!r} recurs. Column {index + 1} was named {names[index]!r}."
            )
        counts[folded(name)] += 1


def _doubts(header: Header, rows: Sequence[Record], unit: str, load: FileLoad) -> Iterator[str]:
    width = extent(header.cells)
    if header.above:
        yield (
            f"The {'header' if header.lines else 'first row'} of {load.label} is on {unit} "
            f"{header.line}. What is above it was left out. If that is wrong, give --header-line."
        )
    is_phrase = width == 1 and " " in header.cells[0]
    blocks = [i for i in range(len(rows)) if _starts_block(rows, i)]
    headers = [i for i in blocks if (width > 1 and _heads(rows[i:])) or (is_phrase and i == 1)]
    # A few labels with their values may stand above a table of text, which shows no header.
    if width == 2 and len(blocks) == 1 and blocks[0] < min(10, len(rows) - 1):
        cells = rows[blocks[0]][1]
        headers += blocks * (extent(cells) == 2 and not (header.merit[0] or _has_figures(cells)))
    shapes = {tuple(bool(_NUMBER.fullmatch(x)) for x in cells) for _, cells in rows[:2]}
    if header.lines == 1 and (index := 1 if _is_continued(rows, 3) else min(headers, default=0)):
        yield (
            f"In {load.label}, {unit} {rows[index][0]} looks like a second header line, but was "
            f"read as data. If it is the header, give --header-line {rows[index][0]}, and if it "
            f"is data, --header-line {header.line}."
        )
    elif _has_figures(header.cells) and len(shapes) == 1 < len(rows) and not header.merit[0]:
        yield (
            f"The header of {load.label} looks like a row of data. If the file has no header, "
            "give --no-header."
        )
    # Sections start with a name alone. Where a weight is read, that has none, and is never drawn.
    below = [row for row in rows[header.lines :] if not row[1][0].startswith("#")]
    alone = [row for row in below if extent(row[1]) == 1 and not _is_number(row[1][0])]
    complete = sum(extent(cells) == width > 2 and all(cells[:width]) for _, cells in below)
    has_sections = 1 < len(alone) == len(below) - complete < complete and alone[0] == below[0]
    if has_sections and not (load.roles.weight or load.options.wide):
        yield (
            f"In {load.label}, {unit} {below[0][0]} ({below[0][1][0][:40]!r}) looks like a "
            f"section's heading, but was read as data. {_ADVICE}"
        )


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


def body(
    records: Iterable[Record], header: Header, unit: str, load: FileLoad, is_text: bool
) -> Iterator[Record]:
    """Yield the rows below the header, without comments among them and footnotes after them.

    A note is left out only if it cannot be a row: it has one value or, in a text file, the wrong
    number of them, or its weight is not a number. One that could be a row is kept and pointed out.
    """
    roles, width, named = load.roles, len(header.cells), extent(header.cells)
    weight = next((i for i, x in enumerate(header.cells) if is_among(x, [roles.weight])), 0)
    # An unweighted draw of items has always had such rows, and a seed keeps its rows.
    spares = load.options.header_line or not (roles.weight or roles.whole_rows or load.options.wide)
    notes: list[Record] = []
    strays: list[Record] = []
    repeats: list[int] = []

    def is_ragged(cells: list[str]) -> bool:
        return is_text and (len(cells) < named or extent(cells) > width)

    def is_no_row(cells: list[str]) -> bool:
        has_weight = not weight or (weight < len(cells) and _is_number(cells[weight]))
        return is_ragged(cells) or extent(cells) == 1 < named or not has_weight

    def is_left_out(cells: list[str]) -> bool:
        return is_ragged(cells) or (not spares and is_no_row(cells))

    waiting: collections.deque[Record] = collections.deque()
    records = itertools.dropwhile(lambda each: each[0] < header.line, records)
    for record in itertools.islice(records, header.lines, None):
        line, cells = record
        if cells[0][:1] == "#" and (cells[0][1:2] in " #" or is_ragged(cells)):
            notes += [record] if is_left_out(cells) or re.match(r"#+ +[^\d\s]", cells[0]) else []
            if is_left_out(cells):
                continue
        elif not cells[0] and roles.whole_rows and extent(cells) and not extent(cells[:named]):
            strays.append(record)
        # Files that were joined with `cat` have each one's header, and its byte-order mark.
        elif named > 1 and cells[0].lstrip("\ufeff") == header.cells[0]:
            repeats += [line] if cells[1:named] == header.cells[1:named] else []
        waiting.append(record)
        if len(waiting) > HEAD:
            yield waiting.popleft()

    # The footnotes begin at the first row that reads as one and that no row of data follows.
    last, start = list(waiting), len(waiting)
    for index in reversed(range(1, len(last))):
        cells, is_apart = last[index][1], _follows_gap(last, index)
        is_prose = len(cells[0].split()) > (1 if is_apart else 2) or ": " in cells[0]
        is_prose = is_prose and not any(map(_NUMBER.fullmatch, cells[1:]))
        if not is_no_row(cells):
            notes += [last[index]] if FOOTNOTE.match(cells[0]) and cells[0][0] != "#" else []
            break
        if FOOTNOTE.match(cells[0]) or (is_prose and (is_apart or is_ragged(cells))):
            start = index
    yield from last[:start] + [each for each in last[start:] if not is_left_out(each[1])]
    notes += [each for each in last[start:] if each not in notes]
    words = [len(cells[0].split()) for _, cells in last]
    is_long = start == len(last) > 1 and words[-1] > max(4, 2 * max(words[:-1]))
    strays += last[-1:] if is_long and extent(last[-1][1]) == 1 < named else []
    for is_out in (True,) if load.options.header_line else (True, False):
        if found := [x for x in notes if is_left_out(x[1]) == is_out] + strays * (not is_out):
            (line, cells), more = found[0], f" and {len(found) - 1:,} more" * (len(found) > 1)
            fate = "left out." if is_out else f"read as data. {_ADVICE}"
            if is_out and not is_ragged(cells):
                fate += f" If it is data, give --header-line {header.line}."
            text = next(filter(str.strip, cells), "")[:40]
            load.notes.append(
                f"In {load.label}, what looks like a note ({unit} {line:,}, {text!r}{more}) was "
                + fate
            )
    if repeats:
        load.notes.append(
            f"In {load.label}, {unit} {repeats[0]:,} repeats the header, but was read as data. "
            + _ADVICE
        )


def empty(load: FileLoad) -> DataError:
    start = f" from line {load.options.header_line:,} on" if load.options.header_line else ""
    return DataError(f"{load.label} is empty{start}. It needs a header that names its columns.")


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


def peek(records: Iterator[Record], load: FileLoad) -> tuple[list[Record], Iterator[Record]]:
    """Return the first rows, and all the rows, from --header-line on."""
    records = itertools.dropwhile(lambda each: each[0] < (load.options.header_line or 0), records)
    head = list(itertools.islice(records, HEAD))
    return head, itertools.chain(head, records)
