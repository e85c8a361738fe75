"""Reads the Arrow schema in a Parquet file's metadata, which DuckDB passes over.

Without it a duration or a period is a bare count, and a time has no zone. It is read here so that
the values are right with no pyarrow. The numbers are those of Arrow's Schema.fbs and Message.fbs.
"""

import base64
import contextlib
import json
import re
import struct
from dataclasses import dataclass

from sqlsampler._files.cells import literal
from sqlsampler._spec.names import quoted

_DECIMAL, _TIMESTAMP, _STRUCT, _MAP, DURATION = 7, 10, 13, 17, 18
_PLAIN = (2, 3, 4, 5, 6, 8, 19, 20)
"""Integers, floats, bytes, text, truth values and dates."""
_DAYS = ("SUN", "MON", "TUE", "WED", "THU", "FRI", "SAT")
_PERIODS = {
    "[YA]-...": "CAST(1970 + ? AS VARCHAR)",
    "Q-...": "printf('%dQ%d', 1970 + (? >> 2), 1 + (? & 3))",
    "M": "strftime(DATE '1970-01-01' + to_months(CAST(? AS INT)), '%Y-%m')",
    **{
        f"W-{day}": f"concat_ws('/', DATE '1969-12-22' + CAST(7 * ? + {n} AS INT), "
        f"DATE '1969-12-28' + CAST(7 * ? + {n} AS INT))"
        for n, day in enumerate(_DAYS)
    },
    "D": "CAST(DATE '1970-01-01' + CAST(? AS INT) AS VARCHAR)",
    "[hH]": "strftime(make_timestamp(? * 3600000000), '%Y-%m-%d %H:%M')",
    "min|T": "strftime(make_timestamp(? * 60000000), '%Y-%m-%d %H:%M')",
    "[sS]": "CAST(make_timestamp(? * 1000000) AS VARCHAR)",
}
"""By pandas' name for a frequency, the text of the period that is ? after 1970's first."""


@dataclass(frozen=True)
class Field:
    name: str
    kind: int
    unit: int
    """Of a time, from 0 for seconds to 3 for nanoseconds. Of a decimal, its digits."""
    zone: str
    metadata: tuple[tuple[str, str], ...]
    is_dictionary: bool
    children: tuple["Field", ...]

    @property
    def is_plain(self) -> bool:
        """Whether Parquet's own types say all that there is to it."""
        return self.kind in _PLAIN and not (self.metadata or self.is_dictionary)


def fields(encoded: bytes) -> list[Field]:
    """Decode the value of ARROW:schema. One that is damaged says nothing."""
    with contextlib.suppress(ValueError, struct.error, RecursionError):
        data = base64.b64decode(encoded).removeprefix(b"\xff" * 4)[4:]
        return [_field(each) for each in _Table(data, 0).table(2).tables(1)]
    return []


def _field(table: "_Table") -> Field:
    kind, details = table.number(2, "B"), table.table(3)
    has_unit = kind in (_DECIMAL, _TIMESTAMP, DURATION)
    return Field(
        table.text(0),
        kind,
        details.number(0, "h", default=int(kind == DURATION)) if has_unit else 0,
        details.text(1) if kind == _TIMESTAMP else "",
        tuple((pair.text(0), pair.text(1)) for pair in table.tables(6)),
        bool(table.place(4)),
        tuple(map(_field, table.tables(5))),
    )


class _Table:
    """The table of a FlatBuffer that the offset at a place points to. Its fields have numbers."""

    def __init__(self, data: bytes, place: int) -> None:
        self._data = data
        self._start = self._follow(place)

    def _read(self, form: str, place: int) -> int:
        return int(struct.unpack_from(f"<{form}", self._data, place)[0])

    def _follow(self, place: int) -> int:
        return place + self._read("I", place)

    def place(self, field: int) -> int:
        """Return where a field is, or 0 if it is absent."""
        index, entry = self._start - self._read("i", self._start), 4 + 2 * field
        offset = self._read("H", index + entry) if entry < self._read("H", index) else 0
        return offset and self._start + offset

    def _items(self, field: int, size: int) -> range:
        start = self.place(field) and self._follow(self.place(field))
        return range(start + 4, start + 4 + size * (start and self._read("I", start)), size)

    def number(self, field: int, form: str, default: int = 0) -> int:
        return self._read(form, self.place(field)) if self.place(field) else default

    def text(self, field: int) -> str:
        items = self._items(field, 1)
        return self._data[items.start : items.stop].decode(errors="replace")

    def table(self, field: int) -> "_Table":
        return _Table(self._data, self.place(field))

    def tables(self, field: int) -> list["_Table"]:
        return [_Table(self._data, place) for place in self._items(field, 4)]


def meant(field: Field, value: str, as_text: bool) -> str | None:
    """Return SQL for what DuckDB's `value` of a field stands for, or None if we cannot say.

    Unless `as_text`, a time with a zone stays an instant. No interval holds nanoseconds.
    """
    if field.children:
        return _nested(field, value, as_text)
    if field.kind == DURATION and field.unit < 3:
        return f"to_microseconds({value} * {1000 ** (2 - field.unit)})"
    if field.kind == DURATION:
        whole = f"to_seconds(abs({value}) // 1000000000)"
        fraction = f"rtrim(rtrim(printf('.%09d', abs({value}) % 1000000000), '0'), '.')"
        return f"if({value} < 0, '-', '') || {whole} || {fraction}"
    if as_text and field.zone not in ("", "UTC", "Etc/UTC", "+00:00"):
        return _in_zone(field, value)
    metadata = dict(field.metadata)
    if metadata.get("ARROW:extension:name") == "pandas.period":
        frequency = json.loads(metadata["ARROW:extension:metadata"])["freq"].lstrip("0123456789")
        texts = (sql for form, sql in _PERIODS.items() if re.fullmatch(form, frequency))
        return next((f"if({value} IS NULL, NULL, {x.replace('?', value)})" for x in texts), None)
    return None if field.kind == _DECIMAL and field.unit > 38 else value


def _nested(field: Field, value: str, as_text: bool) -> str | None:
    is_struct, element = field.kind == _STRUCT, f"x{len(value)}"
    parts = [f"{value}.{quoted(x.name)}" if is_struct else element for x in field.children]
    if field.kind == _MAP:
        parts, field = [f"{element}.key", f"{element}.value"], field.children[0]
    new = [meant(child, part, as_text) for child, part in zip(field.children, parts, strict=True)]
    if new == parts or None in new:
        return None if None in new else value
    if is_struct:
        pairs = (f"{quoted(x.name)} := {sql}" for x, sql in zip(field.children, new, strict=True))
        return f"if({value} IS NULL, NULL, struct_pack({', '.join(pairs)}))"
    if len(new) == 1:
        return f"list_transform({value}, lambda {element}: {new[0]})"
    entry = f"lambda {element}: ({new[0]}, {new[1]})"
    return f"map_from_entries(list_transform(map_entries({value}), {entry}))"


def _in_zone(field: Field, value: str) -> str:
    instant = f"CAST({value} AS TIMESTAMPTZ)"
    if fixed := re.fullmatch(r"([-+])(\d\d):?(\d\d)", field.zone):
        ahead = f"({fixed[1]}{3600 * int(fixed[2]) + 60 * int(fixed[3])}::BIGINT)"
    else:
        local = f"timezone({literal(field.zone)}, {instant})"
        ahead = f"((epoch_us({local}) - epoch_us({instant})) // 1000000)"
    clock = f"make_timestamp(epoch_us({value}) + {ahead} * 1000000)"
    if field.unit == 3:
        clock = f"make_timestamp_ns(epoch_ns({value}) + {ahead} * 1000000000)"
    offset = f"regexp_replace(CAST(to_seconds(abs({ahead})) AS VARCHAR), ':00$', '')"
    return f"{clock} || if({ahead} < 0, '-', '+') || {offset}"
