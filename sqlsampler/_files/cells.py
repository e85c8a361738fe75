"""What every format's reader is given, and the table of text that it makes."""

import glob
import itertools
import os
import uuid
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import TypeVar

from sqlglot import exp

from sqlsampler._connection.driver import BATCH, Driver
from sqlsampler._files.roles import Roles
from sqlsampler._spec.file_options import Reading

T = TypeVar("T")
AS_TYPED = "\x1f\x1c\x1f"
"""In a cell, stands between the value that a draw sees and the text that the file has for it."""


@dataclass(frozen=True)
class FileLoad:
    """One file to read."""

    driver: Driver
    label: str
    """The file, as messages name it."""
    roles: Roles
    options: Reading
    folder: Path
    """For copies, which last as long as the connection's tables."""
    notes: list[str] = field(default_factory=list)
    keeps_typed_text: bool = False
    """Whether a text file's `""` and stray spaces are loaded too, to be written back."""

    def scratch(self) -> Path:
        return self.folder / uuid.uuid4().hex

    def watched(self, steps: Iterable[T], every: int = BATCH) -> Iterator[T]:
        """Let Ctrl-C stop a long loop."""
        for count, step in zip(itertools.cycle(range(every)), steps):
            if not count:
                self.driver.stop_if_cancelled()
            yield step

    def create(self, select: str) -> str:
        """Store a SELECT's rows, in order, in a table that can spill to disk."""
        table = f"sqlsampler_{uuid.uuid4().hex}"
        self.driver.execute(f"CREATE TEMP TABLE {table} AS {select}")
        return table

    def count(self, table: str, condition: str = "true") -> int:
        return int(self.driver.rows(f"SELECT COUNT(*) FROM {table} WHERE {condition}")[0][0])

    def finds(self, table: str, condition: str) -> bool:
        return bool(self.driver.rows(f"SELECT 1 FROM {table} WHERE {condition} LIMIT 1"))

    def address(self, path: Path) -> str:
        """Return a literal that DuckDB takes for this file: not a pattern, a URL or a home."""
        path = path.resolve()
        text = str(path)
        if os.name == "posix" and ("\\" in text or not text.isprintable()):
            link = self.scratch()
            link.symlink_to(path)
            text = str(link)
        return literal(glob.escape(text))


@dataclass(frozen=True)
class Cells:
    """A file's rows in a temporary table, whose `rowid` counts them from 0."""

    table: str
    names: dict[str, str]
    """The table's columns, each with its name in the file."""
    place: Callable[[int], str]
    """Where in the file a row is, as in "line 7". It may read the file again."""
    stored: dict[str, str] = field(default_factory=dict)
    """Columns that the format stores as NUMBER, BOOLEAN, DATE, JSON or TEXT. All are text here."""
    parsed: str | None = None
    """The weight as a double, where every cell was a plain number or empty."""
    marks: str = "point"
    """What 1.234 is: "point" or "stored" if a fraction, "either" if it could be a thousand."""
    is_ascii: bool = False
    """Whether it is known to hold ASCII alone."""
    is_laid_out: bool = False
    """Whether people lay out tables in its format, with totals and groups that are named once."""


def literal(text: str) -> str:
    return exp.Literal.string(text).sql("duckdb")


def read_csv(address: str, types: Mapping[str, str], settings: str) -> str:
    """Return a call of DuckDB's reader that guesses nothing and forgives nothing."""
    columns = ", ".join(f"{column}: '{kind}'" for column, kind in types.items())
    return (
        f"read_csv({address}, auto_detect = false, columns = {{{columns}}}, {settings}, "
        """quote = '"', escape = '"', compression = 'none', hive_partitioning = false)"""
    )


def read_own_csv(
    address: str, types: Mapping[str, str], characters: int, null: str = "", end: str = r"\r\n"
) -> str:
    """Return the call that reads what we have just written, in rows of so many `characters`."""
    line = 2_000_000 + 4 * characters
    form = f"header = false, delim = ',', new_line = '{end}', nullstr = '{null}', parallel = false"
    return read_csv(address, types, f"{form}, max_line_size = {line}, buffer_size = {line}")


def is_refusal(error: Exception) -> bool:
    """Whether DuckDB failed for what a file holds, not for a lack of memory or of disk."""
    kinds = ("InvalidInputException", "ConversionException", "BinderException")
    return type(error.__cause__).__name__ in kinds
