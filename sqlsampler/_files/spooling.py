"""Streams another engine's rows to a file that DuckDB reads back, each column as one type."""

import csv
import datetime
import glob
import uuid
from collections.abc import Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from pathlib import Path
from types import NoneType
from typing import Any

from sqlsampler._connection.driver import Column, Driver
from sqlsampler._connection.values import Json, as_text
from sqlsampler._files.cells import literal, read_own_csv
from sqlsampler._spec.names import quoted

_DECLARED = {"integer": "BIGINT", "float": "DOUBLE", "boolean": "BOOLEAN", "date": "DATE"}
_TYPES: dict[type, str] = {
    bool: "BOOLEAN",
    int: "BIGINT",
    float: "DOUBLE",
    Decimal: "DECIMAL",
    datetime.date: "DATE",
    uuid.UUID: "UUID",
    bytes: "BLOB",
    Json: "JSON",
    dict: "JSON",
    list: "JSON",
    tuple: "JSON",
}
_SPELT_BY_CSV = {NoneType, str, bool, int, float, datetime.date, uuid.UUID}
_NUMBERS = {"BIGINT", "DOUBLE", "DECIMAL"}


def spool(driver: Driver, select: str, path: Path, typed: bool) -> str:
    """Write a SELECT's rows to `path`, and return DuckDB's SELECT of them.

    Unless `typed`, numbers stay text, so that 1 beside 2.5 is not written as 1.0.
    """
    described = driver.columns(select)
    columns = [_Column(_DECLARED.get(each.kind, "VARCHAR")) for each in described]
    # Python's writer cannot tell NULL from empty text, so NULL is a word that no value is.
    null, address = uuid.uuid4().hex[:16], literal(glob.escape(str(path.resolve())))
    fields = {f"c{index}": "VARCHAR" for index in range(len(columns))}
    if (longest := driver.copy_out(select, path, null, typed)) is not None:
        # DuckDB spells a float and a boolean again, as it does those that come through Python.
        cast = ("integer", "float", "boolean") if typed else ("float", "boolean")
        types = [_DECLARED[x.kind] if x.kind in cast else "VARCHAR" for x in described]
        return _select(described, types, read_own_csv(address, fields, longest, null, r"\n"))
    with path.open("w", encoding="utf-8", errors="backslashreplace", newline="") as file:
        writer = csv.writer(file, quoting=csv.QUOTE_ALL)
        for batch in driver.batches(select, to_file=True):
            pairs = zip(columns, zip(*batch, strict=True), strict=True)
            writer.writerows(zip(*(each.add(values, null) for each, values in pairs), strict=True))

    types = [each.type() for each in columns]
    types = [t if typed or t.partition("(")[0] not in _NUMBERS else "VARCHAR" for t in types]
    longest = sum(each.longest for each in columns)
    return _select(described, types, read_own_csv(address, fields, longest, null))


def _select(described: Sequence[Column], types: Sequence[str], reader: str) -> str:
    selected = ", ".join(
        f"CAST(c{index} AS {kind}) AS {quoted(column.name)}"
        for index, (column, kind) in enumerate(zip(described, types, strict=True))
    )
    return f"SELECT {selected} FROM {reader}"


@dataclass
class _Column:
    """What a column's values have been so far."""

    declared: str
    types: set[str] = field(default_factory=set)
    longest: int = 0
    greatest: int = 0
    """The size of the greatest whole part of an exact number."""
    scale: int = 0

    def add(self, values: Sequence[Any], null: str) -> Sequence[Any]:
        """Take note of some values, and return them ready to be written."""
        classes = set(map(type, values))
        present = [each for each in values if each is not None] if NoneType in classes else values
        if classes - {NoneType} == {int}:
            self.types.add("BIGINT")
            self.greatest = max(self.greatest, max(present), -1 - min(present))
        elif len(classes - {NoneType}) == 1 and classes <= _SPELT_BY_CSV:
            self.types.add(_TYPES.get(type(present[0]), "VARCHAR"))
            self.longest = max(self.longest, max(map(len, present)) if str in classes else 0)
        else:
            return [null if each is None else self._text(each) for each in values]
        return values if present is values else [null if x is None else x for x in values]

    def _text(self, value: Any) -> str:
        kind = _TYPES.get(type(value), "VARCHAR")
        if isinstance(value, datetime.datetime):
            kind = "TIMESTAMPTZ" if value.tzinfo else "TIMESTAMP"
        elif isinstance(value, datetime.time) and not value.tzinfo:
            kind = "TIME"
        elif kind == "DECIMAL" and not value.is_finite():
            kind = "VARCHAR"
        elif kind in ("BIGINT", "DECIMAL"):
            self.greatest = max(self.greatest, abs(int(value)))
            self.scale = max(self.scale, -int(Decimal(value).as_tuple().exponent))
        text = as_text(value)
        self.types.add(kind)
        self.longest = max(self.longest, len(text))
        return text

    def type(self) -> str:
        """Return the type that holds every value exactly: text, if no other does."""
        if not self.types:
            return self.declared
        if self.types == {"BIGINT"} and self.greatest < 2**63:
            return "BIGINT"
        if self.types <= {"BIGINT", "DECIMAL"}:
            fits = self.scale <= 38 and self.greatest < 10 ** (38 - self.scale)
            return f"DECIMAL(38, {self.scale})" if fits else "VARCHAR"
        if self.types == {"BIGINT", "DOUBLE"} and self.greatest < 2**53:
            return "DOUBLE"
        return min(self.types) if len(self.types) == 1 else "VARCHAR"
