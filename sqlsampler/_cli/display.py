"""Rows on standard output: unless --format says, CSV into a pipe and a table on a terminal."""

import contextlib
import functools
import itertools
import os
import shutil
import stat
import sys
import tempfile
import unicodedata
from collections.abc import Callable, Mapping, Sequence
from decimal import Decimal
from pathlib import Path
from typing import Any

from sqlsampler._cli.supervise import output_begins
from sqlsampler._connection.driver import Driver
from sqlsampler._connection.result import Result
from sqlsampler._connection.values import as_cell
from sqlsampler._errors import UsageError, warn
from sqlsampler._files.originals import Writer
from sqlsampler._files.writing import BINARY, formula_notes, printed_format, write_draft

_MEASURED = 1_000
"""The rows that set the columns' widths."""


def printer(options: Mapping[str, Any]) -> Callable[..., None]:
    """Return what prints rows in the call's --format."""
    file_format = options.get("format")
    if file_format and (options.get("output") not in (None, "-") or options.get("into")):
        raise UsageError("--format is for standard output. Leave it out with -o or --into.")
    if file_format in BINARY and sys.stdout.isatty():
        raise UsageError(f"--format {file_format} is not for a terminal. Redirect it, or use -o.")
    return functools.partial(_print_rows, file_format or printed_format())


def _print_rows(file_format: str, driver: Driver, select: str, own: Writer | None = None) -> None:
    """Print a SELECT's rows. Nothing is printed until the query has succeeded."""
    if file_format == "table":
        _print_table(driver, select)
        return
    with tempfile.TemporaryDirectory(prefix="sqlsampler-") as folder:
        draft = Path(folder) / f"draft.{file_format}"
        write_draft(driver, select, draft, file_format, own)
        output_begins()
        with draft.open("rb") as file:
            shutil.copyfileobj(file, sys.stdout.buffer)
        warn(formula_notes(draft, file_format) if _goes_to_a_file() else [])


def _goes_to_a_file() -> bool:
    with contextlib.suppress(OSError, ValueError):
        return stat.S_ISREG(os.fstat(sys.stdout.fileno()).st_mode)
    return False


def _print_table(driver: Driver, select: str) -> None:
    names = [column.name for column in driver.columns(select)]
    result = Result(names, driver.batches(select, to_file=True))
    output_begins()
    first = list(itertools.islice(result, _MEASURED))
    columns = list(zip(result.columns, *first, strict=True))
    widths = [max(_width(_cell(value)) for value in column) for column in columns]
    numeric = [any(isinstance(v, int | float | Decimal) for v in column) for column in columns]
    for row in itertools.chain([result.columns, ["-" * width for width in widths]], result):
        print(_line(row, widths, numeric))


def _line(row: Sequence[object], widths: list[int], numeric: list[bool]) -> str:
    cells = []
    for text, width, to_right in zip(map(_cell, row), widths, numeric, strict=True):
        padding = " " * (width - _width(text))
        cells.append(padding + text if to_right else text + padding)
    return "  ".join(cells).rstrip()


def _cell(value: object) -> str:
    """Return a value's text, with nothing in it that a terminal would obey."""
    text = "" if value is None else as_cell(value)
    return text if text.isprintable() else repr(text)[1:-1]


def _width(text: str) -> int:
    return sum(
        0 if unicodedata.combining(char) else 1 + (unicodedata.east_asian_width(char) in "WF")
        for char in text
    )
