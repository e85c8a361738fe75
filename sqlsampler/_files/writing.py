"""Writes a query's rows to a file, all or nothing."""

import csv
import gzip
import re
import sys
from pathlib import Path

from sqlsampler._connection.drafts import replacing, whole_lines
from sqlsampler._connection.driver import Driver
from sqlsampler._engines.connect import connect
from sqlsampler._errors import UsageError
from sqlsampler._files.originals import Writer
from sqlsampler._files.spooling import spool

FORMATS = {
    ".csv": "csv",
    ".tsv": "tsv",
    ".parquet": "parquet",
    ".json": "json",
    ".jsonl": "jsonl",
    ".ndjson": "jsonl",
    ".xlsx": "xlsx",
}
BINARY = ("parquet", "xlsx")
_DELIMITERS = {"csv": ",", "tsv": "\t"}
_NO_FORMULA = r"(?:[-+](?:[\d.,]*\d\.?(?:[eE][-+]?\d+)?%?|\d+:[\d:.]+|inf|Infinity)|[-+=@]+)"
_FORMULA = re.compile(rf"[\t\r]*(?!{_NO_FORMULA}\Z)[-+=@]")
_MAY_BE_FORMULA = re.compile(rb'[-+=@](?<![^,"\t\r\n].)(?!(?<=[^"]-)\d[\d.]*[,\t\n])')
"""Searches the whole file many times faster than it can be parsed, and passes over numbers."""


def format_of(path: Path) -> str:
    """Return the format that a file's name asks for, if the file can be made."""
    file_format = FORMATS.get(Path(path.name.lower().removesuffix(".gz")).suffix)
    if file_format is None or (file_format in BINARY and _is_packed(path)):
        raise UsageError(
            f"-o takes its format from the name: end it in {', '.join(FORMATS)}. "
            "A text format may be followed by .gz."
        )
    if not path.parent.is_dir():
        raise UsageError(f"-o: there is no folder {str(path.parent)!r}.")
    if path.is_dir():
        raise UsageError(f"-o: {str(path)!r} is a folder.")
    if path.exists() and not path.is_file():
        raise UsageError(f"-o: {str(path)!r} is a pipe or a device. Leave out -o, and redirect.")
    return file_format


def printed_format() -> str:
    return "table" if sys.stdout.isatty() else "csv"


def _is_packed(path: Path) -> bool:
    return path.suffix.lower() == ".gz"


def write_file(driver: Driver, select: str, path: Path, own: Writer | None = None) -> None:
    file_format = format_of(path)
    with replacing(path, f"draft.{file_format}") as draft:
        write_draft(driver, select, draft, file_format, own)
        driver.call.notes += formula_notes(draft, file_format)
        if _is_packed(path):
            plain = draft.replace(draft.with_name("plain"))
            # With no name and no time in it, the same rows give the same bytes.
            with (
                plain.open("rb") as rows,
                draft.open("wb") as file,
                gzip.GzipFile("", "wb", 6, file, mtime=0) as packed,
            ):
                while chunk := rows.read(1 << 20):
                    driver.stop_if_cancelled()
                    packed.write(chunk)


def formula_notes(draft: Path, file_format: str) -> list[str]:
    """Point out the first text in a CSV file that a spreadsheet would run."""
    if file_format not in _DELIMITERS:
        return []
    if not any(_MAY_BE_FORMULA.search(b"\n" + lines) for lines in whole_lines(draft)):
        return []
    csv.field_size_limit(max(csv.field_size_limit(), min(draft.stat().st_size, 2**31 - 1)))
    with draft.open(encoding="utf-8", errors="replace", newline="") as text:
        header: list[str] = []
        for row in csv.reader(text, delimiter=_DELIMITERS[file_format]):
            header = header or row
            for value in filter(_FORMULA.match, row):
                return [
                    f"The column {header[row.index(value)]!r} holds {value[:40]!r}, which a "
                    "spreadsheet would run as a formula. For a spreadsheet, write .xlsx."
                ]
    return []


def write_draft(
    driver: Driver, select: str, path: Path, file_format: str, own: Writer | None = None
) -> None:
    """Write to a path in a folder of our own, with the source's `own` writer if it has one."""
    if own and file_format != "json":
        own(select, path)
    elif file_format == "xlsx":
        from sqlsampler._files.workbook_writing import write_workbook  # openpyxl is slow to import

        write_workbook(driver, select, path)
    elif file_format == "json":
        lines = path.with_name("lines.jsonl")
        write_draft(driver, select, lines, "jsonl", own)
        with lines.open("rb") as objects, path.open("wb") as array:
            array.write(b"[")
            array.writelines(b",\n"[not n :] + line.rstrip() for n, line in enumerate(objects))
            array.write(b"\n]\n")
    elif not driver.write_file(select, path, file_format):
        rows = spool(
            driver, select, path.with_name("rows"), typed=file_format not in ("csv", "tsv")
        )
        with connect(None) as embedded:
            embedded.prepare()
            embedded.write_file(rows, path, file_format)
