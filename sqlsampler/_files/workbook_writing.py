"""Writes rows as an .xlsx workbook. What a cell cannot hold exactly is written as text."""

import bisect
import contextlib
import datetime
import itertools
import math
import re
import zipfile
from collections.abc import Callable, Iterable, Iterator, Sequence
from decimal import Decimal
from pathlib import Path
from typing import Any

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.writer.excel import ExcelWriter

from sqlsampler import _limits
from sqlsampler._connection.driver import Driver, Row
from sqlsampler._connection.result import Result
from sqlsampler._connection.values import as_cell
from sqlsampler._errors import DataError
from sqlsampler._files import xlsx
from sqlsampler._files.workbook import Sheet
from sqlsampler._spec.names import ORIGIN, folded

_CELL_CHARACTERS = 32_767
_DIGITS = 15
_WHOLE: int = 10**_DIGITS
# XML cannot hold these, or would turn them into others. Spreadsheets read _x000D_ back, so text
# that looks like such an escape needs one too.
_ESCAPED = re.compile("[\0-\x08\x0b-\x1f\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")


def write_workbook(
    driver: Driver,
    select: str,
    path: Path,
    sheets: Sequence[Sheet] = (),
    is_own: Callable[[str], bool] = bool,
) -> None:
    """If the rows are from `sheets`, a column that `is_own` gets its cells from there."""
    given = [column.name for column in driver.columns(select)]
    names = [name for name in given if name != ORIGIN.text]
    if len(names) > _limits.FILE_COLUMNS:
        raise _over(f"{_limits.FILE_COLUMNS:,} columns")
    # Counting the rows is far quicker than writing them, so it comes first.
    rows = Result(given, _within_limit(driver.batches(select, to_file=True)))
    book = Workbook(write_only=True)
    sheet: Any = book.create_sheet("sample")
    sheet.freeze_panes = "A2"
    try:
        if ORIGIN.text in given:
            cells = _originals(sheet, given, rows, sheets, is_own)
        else:
            cells = ([_cell(sheet, x) for x in row] for row in itertools.chain([names], rows))
        for row in cells:
            driver.stop_if_cancelled()
            sheet.append(row)
        # Workbook.save would leave its archive open after a failure.
        with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
            ExcelWriter(book, archive).write_data()
    except BaseException:
        _abandon(sheet)
        raise


def _abandon(sheet: Any) -> None:
    """Close and remove openpyxl's own draft, which would otherwise fail again when collected.

    openpyxl has no public way to give up on a sheet. These are the only private parts that we use.
    """
    for owner, method in (("_rows", "close"), ("_writer", "close"), ("_writer", "cleanup")):
        with contextlib.suppress(Exception):
            getattr(getattr(sheet, owner), method)()


def _within_limit(batches: Iterator[Sequence[Row]]) -> Iterator[Sequence[Row]]:
    count = 1
    with contextlib.closing(batches):  # type: ignore[type-var]
        for batch in batches:
            count += len(batch)
            if count > _limits.WORKBOOK_ROWS:
                raise _over(f"{_limits.WORKBOOK_ROWS:,} rows")
            yield batch


def _originals(
    sheet: Any,
    names: list[str],
    rows: Iterable[Row],
    sheets: Sequence[Sheet],
    is_own: Callable[[str], bool],
) -> Iterator[list[Any]]:
    """Yield the header and the rows, with the cells that they had at their ORIGIN."""
    origin = names.index(ORIGIN.text)
    shown = [(at, is_own(name) and folded(name)) for at, name in enumerate(names) if at != origin]
    places = [[(at, each.columns.get(key or "")) for at, key in shown] for each in sheets]
    starts = list(itertools.accumulate((len(each.rows) for each in sheets), initial=1))
    header: dict[int | None, Any] = dict(enumerate(sheets[0].header))
    yield [
        _as_it_was(sheet, header.get(own, "")) or _cell(sheet, names[at]) for at, own in places[0]
    ]
    for row in rows:
        part = bisect.bisect_right(starts, row[origin]) - 1
        was = sheets[part].rows[row[origin] - starts[part]]
        yield [
            _cell(sheet, row[at]) if own is None else _as_it_was(sheet, was[own])
            for at, own in places[part]
        ]


def _as_it_was(sheet: Any, value: Any) -> Any:
    """A cell can hold whatever came from one."""
    if isinstance(value, xlsx.Padded):
        cell = _forced(sheet, str(int(value)), "n")
        cell.number_format = "0" * len(value)
        return cell
    if type(value) in (int, xlsx.Error):
        return _forced(sheet, str(value), "n" if type(value) is int else "e")
    return _cell(sheet, None if value == "" else value) if type(value) in (str, float) else value


def _forced(sheet: Any, text: str, data_type: str) -> Any:
    """openpyxl would write 16 digits at most, and take =1+1 for a formula and #N/A for an error."""
    cell = WriteOnlyCell(sheet, text)
    cell.data_type = data_type
    return cell


def _cell(sheet: Any, value: Any) -> Any:
    if isinstance(value, float) and math.isfinite(value) and float(f"{value:.16g}") != value:
        return _forced(sheet, repr(value), "n")
    if value is None or _fits(value):
        return value
    text = _ESCAPED.sub(lambda found: f"_x{ord(found[0]):04X}_", as_cell(value))
    if len(text) > _CELL_CHARACTERS:
        raise _over(f"{_CELL_CHARACTERS:,} characters in a cell")
    return _forced(sheet, text, "s")


def _fits(value: object) -> bool:
    if isinstance(value, int):
        return abs(value) < _WHOLE
    if isinstance(value, float):
        return math.isfinite(value)
    if isinstance(value, Decimal):
        return value.is_finite() and value.compare(Decimal(f"{float(value):.{_DIGITS}g}")).is_zero()
    if isinstance(value, datetime.date | datetime.time):
        is_exact = not getattr(value, "tzinfo", None) and not getattr(value, "microsecond", 0)
        return bool(is_exact and getattr(value, "year", 2000) > 1900)
    return False


def _over(limit: str) -> DataError:
    return DataError(f"The result is over a workbook's limit of {limit}. Write .csv or .parquet.")
