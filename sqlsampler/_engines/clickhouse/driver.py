"""Runs queries on ClickHouse through clickhouse-connect: over HTTP, or embedded as chDB."""

import datetime
import re
import uuid
from collections.abc import Callable
from typing import Any

from sqlsampler._connection.driver import Batches, Column, Driver, Row
from sqlsampler._connection.values import Mend, mended
from sqlsampler._dialect import Dialect

_KINDS = {
    r"U?Int\d+|Decimal\(\d+, 0\)": "integer",
    r"B?Float\d+": "float",
    r"Decimal.*": "decimal",
    "Bool": "boolean",
    r"String|Enum.*": "text",
    r"Date(32)?": "date",
    r"DateTime.*": "timestamp",
    "UUID": "uuid",
}
# By a part of the type: what shows that clickhouse-connect would change a value. It gives text that
# is not UTF-8 as hexadecimal, drops nanoseconds, and keeps one entry of a map's repeated key.
_LOST = {
    r"\bString\b": "NOT isValidUTF8(toString({x}))",
    r"Time64\([789]": "match(toString({x}), ':[0-9]{2}[.][0-9]{6}0*[1-9]')",
    r"^Map\(": "length(arrayDistinct(mapKeys({x}))) < length({x})",
}


class ClickHouse(Driver):
    def __init__(self, dialect: Dialect, connection: Any, owned: bool = False) -> None:
        from clickhouse_connect.driver.exceptions import ClickHouseError, StreamFailureError

        super().__init__(dialect, connection, owned)
        self.errors = (ClickHouseError, StreamFailureError)
        # Our queries start with this comment, by which `cancel` finds them.
        self._mark = f"/* {uuid.uuid4().hex} */ "
        self.reconnect: Callable[[], Any] | None = None
        """Opens a second connection like this one, if we opened this one."""

    def execute(self, sql: str) -> None:
        with self.translating():
            self.connection.command(self._mark + sql)

    def _batches(self, select: str, to_file: bool) -> Batches:
        seconds, mends, zones = [], dict[int, Mend](), {}
        for index, (name, declared, *_) in enumerate(self.rows(f"DESCRIBE ({select})")):
            column = self.quoted(name)
            # The server may leave a plain DateTime's zone out of its answer.
            if zoned := re.fullmatch(r"DateTime\('(?!UTC')(.+)'\)", declared):
                zones[name] = zoned[1]
            if signs := [sign for form, sign in _LOST.items() if re.search(form, declared)]:
                lost = " OR ".join(signs).replace("{x}", column)
                seconds.append(f"if({lost}, hex(toString({column})), NULL) AS sqlsampler_{index}")
                mends[index] = _whole
        if mends:
            select = f"SELECT *, {', '.join(seconds)} FROM ({select})"
        with (
            self.translating(),
            self.connection.query_row_block_stream(self._mark + select, column_tzs=zones) as rows,
        ):
            for batch in rows:
                self.stop_if_cancelled()
                yield mended(batch, mends) if mends else batch

    def rows(self, select: str) -> list[Row]:
        with self.translating():
            return [tuple(row) for row in self.connection.query(self._mark + select).result_rows]

    def columns(self, select: str) -> list[Column]:
        described = self.rows(f"DESCRIBE ({select})")
        return [Column(name, _kind(declared)) for name, declared, *_ in described]

    def collates(self, select: str) -> bool:
        """Only ORDER BY takes a collation."""
        return False

    def tables(self) -> list[str]:
        return [name for (name,) in self.rows("SHOW TABLES")]

    def is_missing_table(self, error: BaseException | None) -> bool:
        return bool(re.search(r"[Cc]ode: (60|81)\b", str(error)))

    def cancel(self) -> None:
        from clickhouse_connect import get_client

        kill = f"KILL QUERY WHERE startsWith(query, '{self._mark}') ASYNC"
        if self.reconnect or (address := self.connection.uri).startswith("chdb:"):
            with self.reconnect() if self.reconnect else get_client(dsn=address) as other:
                other.command(kill)
        else:
            # A session runs one query at a time.
            self.connection.command(kill, settings={"session_id": uuid.uuid4().hex})

    def message(self, error: Exception) -> str:
        text = str(error)
        ours = re.search(r"(?:here: |string ')(sqlsampler: .*?)(: Cannot parse|' as Float)", text)
        return ours[1] if ours else text.rpartition("DB::Exception: ")[2].partition("\n")[0][:400]


def _whole(value: Any, hexadecimal: str) -> Any:
    stored = bytes.fromhex(hexadecimal)
    if isinstance(value, str):
        return stored
    text = stored.decode(errors="backslashreplace")
    if isinstance(value, datetime.datetime):
        return text + value.isoformat(timespec="seconds")[len("2000-01-01T00:00:00") :]
    return text


def _kind(declared: str) -> str:
    while wrapped := re.fullmatch(r"(?:Nullable|LowCardinality)\((.*)\)", declared):
        declared = wrapped[1]
    return next((kind for form, kind in _KINDS.items() if re.fullmatch(form, declared)), "other")


DRIVER = ClickHouse
