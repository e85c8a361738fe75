"""Runs queries on Postgres, through psycopg 3 or a caller's psycopg2 connection."""

import contextlib
import itertools
import re
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from sqlsampler._connection.driver import BATCH, Batches, Column, Driver, Ends, Row
from sqlsampler._dialect import Dialect
from sqlsampler._engines.postgres import values
from sqlsampler._errors import EngineError
from sqlsampler._spec.names import Table

# By the type's OID, as in pg_type.dat.
_KINDS = {
    **dict.fromkeys((20, 21, 23), "integer"),
    **dict.fromkeys((700, 701), "float"),
    **dict.fromkeys((19, 25, 1042, 1043), "text"),
    **dict.fromkeys((1083, 1114, 1184, 1266), "timestamp"),
    16: "boolean",
    790: "money",
    1082: "date",
    1700: "decimal",
    2950: "uuid",
}
_PLAIN = {16, 20, 21, 23, 25, 1082, 2950}
"""Boolean, the integers, text, date and UUID."""
# An index does not cover a table's heirs, a deferred one may be broken until the commit, and from
# version 18 a NOT NULL may be unchecked.
_UNIQUE = """SELECT CAST(indexrelid AS BIGINT), CASE WHEN attnotnull THEN CAST(attname AS TEXT) END
FROM pg_catalog.pg_index JOIN pg_catalog.pg_class ON pg_class.oid = indrelid
CROSS JOIN pg_catalog.generate_series(0, indnkeyatts - 1) AS place
LEFT JOIN pg_catalog.pg_attribute ON attrelid = indrelid AND attnum = indkey[place]
WHERE indrelid = CAST({table} AS regclass) AND indisunique AND indisvalid AND indimmediate
AND indpred IS NULL AND (relkind = 'p' OR NOT relhassubclass) AND NOT EXISTS (
  SELECT FROM pg_catalog.pg_constraint
  WHERE conrelid = indrelid AND contype = 'n' AND NOT convalidated)"""
_COPIED = {16, 20, 21, 23, 700, 701, 25, 1042, 1043}
"""Boolean, the integers, the floats and text. Their values do not decide their type in a file."""
_COPIED_AS_TEXT = {1082, 1114, 1700, 2950}
"""Date, timestamp, numeric and UUID."""
_SPELLS_PLAINLY = """SELECT current_setting('client_encoding') = 'UTF8'
AND current_setting('server_encoding') <> 'SQL_ASCII' AND current_setting('DateStyle') LIKE 'ISO%'
AND CAST(current_setting('extra_float_digits') AS INTEGER) > 0"""
_FIRST_USER_OID = 16384
_IDLE = 0


class Postgres(Driver):
    counts_distinct_quickly = True
    # Before version 18, text cannot be searched under a nondeterministic collation.
    holds_character = "STRPOS((engine.exact_text(engine.text(:text))), CHR(:code)) > 0"

    def __init__(self, dialect: Dialect, connection: Any, owned: bool = False) -> None:
        super().__init__(dialect, connection, owned)
        self.errors = (connection.Error, UnicodeError)
        self._is_psycopg3 = hasattr(connection, "row_factory")

    def has_plugin(self) -> bool:
        # Asked first, since a failed call would put an error in the server's log.
        usable = """SELECT 1 FROM pg_catalog.pg_namespace
            WHERE nspname = 'sqlsampler_plugin' AND pg_catalog.has_schema_privilege(oid, 'USAGE')
            AND oid IN (SELECT extnamespace FROM pg_catalog.pg_extension WHERE extname = nspname)"""
        return bool(self.rows(usable))

    def cursor(self, to_file: bool = False) -> contextlib.AbstractContextManager[Any]:
        make = values.psycopg3_cursor if self._is_psycopg3 else values.psycopg2_cursor
        return contextlib.closing(make(self.connection, to_file))

    def _begin(self) -> Ends:
        outermost = self.connection.info.transaction_status == _IDLE
        self._has_just_begun = outermost
        if not outermost or self.connection.autocommit:
            self.execute("BEGIN" if outermost else "SAVEPOINT sqlsampler")
        return lambda: self._end(outermost, keep=True), lambda: self._end(outermost, keep=False)

    def hold_still(self) -> None:
        if self._has_just_begun:
            self.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ")

    def join_transaction(self, writable: bool) -> None:
        # Unless it is in autocommit, the driver sends BEGIN before any statement.
        if self.connection.info.transaction_status == _IDLE and not self.connection.autocommit:
            self.execute("SHOW transaction_isolation")

    @contextlib.contextmanager
    def writing(self) -> Iterator[None]:
        # By default the server notices a lost client only when the statement ends. It cannot look
        # sooner before version 14, or on Windows.
        with self.atomic(), self.setting("client_connection_check_interval", "1s", optional=True):
            yield

    @contextlib.contextmanager
    def setting(self, name: str, value: str, optional: bool = False) -> Iterator[None]:
        """Change a setting inside an `atomic` block, whose failure also changes it back."""
        try:
            with self.atomic():
                ((before,),) = self.rows(f"SHOW {name}")
                self.execute(f"SET LOCAL {name} = '{value}'")
        except EngineError:
            if not optional:
                raise
            before = None
        yield
        if before is not None:
            self.execute(f"SET LOCAL {name} = '{before}'")

    def _end(self, outermost: bool, keep: bool) -> None:
        if not outermost:
            self.execute("ROLLBACK TO sqlsampler; " * (not keep) + "RELEASE sqlsampler")
        elif self.connection.autocommit:
            self.execute("COMMIT" if keep else "ROLLBACK")
        else:
            with self.translating():
                (self.connection.commit if keep else self.connection.rollback)()

    def _batches(self, select: str, to_file: bool) -> Batches:
        ((digits,),) = self.rows("SHOW extra_float_digits")
        if int(digits) > 0:
            yield from self._streamed(select, to_file)
            return
        # The server would round the floats that it sends. The setting also spells a float key for
        # the seed, so it changes only when the draw is complete.
        with self.atomic(), self.setting("extra_float_digits", digits):
            yield from self._streamed(
                f"WITH drawn AS ({select}) SELECT * FROM drawn WHERE (SELECT set_config("
                "'extra_float_digits', LEAST(COUNT(*) + 3, 3)::TEXT, true) FROM drawn) > ''",
                to_file,
            )

    def copy_out(self, select: str, path: Path, null: str, typed: bool) -> int | None:
        described = self._description(select)
        types = _COPIED if typed else _COPIED | _COPIED_AS_TEXT
        if not (self._is_psycopg3 and described and {x.type_code for x in described} <= types):
            return None
        if self.rows(_SPELLS_PLAINLY) != [(True,)]:
            return None
        statement = f"COPY ({select}) TO STDOUT (FORMAT csv, FORCE_QUOTE *, NULL '{null}')"
        longest = 0
        with (
            path.open("wb") as file,
            self.translating(),
            self.cursor() as cursor,
            cursor.copy(statement) as copy,
        ):
            sizes = map(file.write, copy)
            while size := max(itertools.islice(sizes, BATCH), default=0):
                self.stop_if_cancelled()
                longest = max(longest, size)
        return longest

    def _streamed(self, select: str, to_file: bool) -> Iterator[Sequence[Row]]:
        if self._is_psycopg3:
            # Unlike a server-side cursor, this lets the planner use parallel workers.
            with self.translating(), self.cursor(to_file) as cursor:
                rows = cursor.stream(select)
                with contextlib.closing(rows):
                    while batch := list(itertools.islice(rows, BATCH)):
                        self.stop_if_cancelled()
                        yield batch
            return
        with self.atomic(), self.translating(), self.cursor(to_file) as cursor:
            cursor.execute(f"DECLARE sqlsampler CURSOR FOR {select}")
            while True:
                self.stop_if_cancelled()
                cursor.execute(f"FETCH {BATCH} FROM sqlsampler")
                if not (batch := cursor.fetchall()):
                    break
                yield batch
            cursor.execute("CLOSE sqlsampler")

    def table_columns(self, table: str) -> list[Column]:
        # SELECT * needs the right to read every column. The table's row type needs none.
        with self.translating(), self.cursor() as cursor:
            cursor.execute(
                "SELECT CAST(CAST(NULLIF(reltype, 0) AS regtype) AS TEXT) FROM pg_catalog.pg_class "
                "WHERE oid = CAST(%s AS regclass)",
                [table],
            )
            (row_type,) = cursor.fetchone()
        if row_type is None:
            return super().table_columns(table)
        return self.columns(f"SELECT (CAST(NULL AS {row_type})).*")

    def columns(self, select: str) -> list[Column]:
        return [Column(column.name, _kind(column)) for column in self._description(select)]

    def _description(self, select: str) -> list[Any]:
        with self.translating(), self.cursor() as cursor:
            cursor.execute(f"SELECT * FROM ({select}) AS described LIMIT 0")
            return list(cursor.description)

    def key_kinds(self, select: str) -> list[Column]:
        ((style,),) = self.rows("SHOW DateStyle")
        columns = []
        for column in self._description(select):
            kind = _kind(column)
            if kind == "date" and not style.startswith("ISO"):
                kind = "non-ISO date"
            elif not kind and self._category(column) in ("E", "S"):
                kind = "text"
            columns.append(Column(column.name, kind))
        return columns

    def collates(self, select: str) -> bool:
        described = self._description(select)
        if any(not _kind(column) and self._category(column) == "S" for column in described):
            return True  # citext and its like
        loose = "SELECT 1 FROM pg_catalog.pg_collation WHERE NOT collisdeterministic"
        samples = [
            f"(SELECT {self.quoted(column.name)} FROM ({select}) AS given LIMIT 0)"
            for column in described
            if _kind(column) == "text"
        ]
        used = ", ".join(f"to_regcollation(pg_collation_for({each}))" for each in samples)
        return bool(used and self.rows(loose) and self.rows(f"{loose} AND oid IN ({used})"))

    def unique_indexes(self, table: Table) -> list[Row]:
        return self.rows(_UNIQUE.format(table=self.written(self.written(table))))

    def are_plain(self, select: str) -> bool:
        # An aggregate's result has no length, as of VARCHAR(9). A group of 1.0 and 1.00 has either.
        types = {column.type_code for column in self._description(select)}
        return types <= _PLAIN and not self.collates(select)

    def _category(self, column: Any) -> str:
        """Return E for an enum and S for a type of text."""
        found = "SELECT CAST(typcategory AS TEXT) FROM pg_catalog.pg_type WHERE oid = "
        return str(self.rows(f"{found}{column.type_code:d}")[0][0])

    def tables(self) -> list[str]:
        listed = self.rows(
            "SELECT table_name FROM information_schema.tables "
            "WHERE table_schema NOT IN ('pg_catalog', 'information_schema')"
        )
        return [name for (name,) in listed]

    def is_missing_table(self, error: BaseException | None) -> bool:
        state = getattr(getattr(error, "diag", None), "sqlstate", None)
        return state in ("42P01", "3F000")

    def cancel(self) -> None:
        self.connection.cancel()

    def message(self, error: Exception) -> str:
        hint = getattr(getattr(error, "diag", None), "message_hint", None)
        if re.match("could not identify an (equality|ordering) operator", str(error)):
            hint = "To use such a column as a key, cast it to text in a --query."
        elif isinstance(error, UnicodeError):
            hint = "Connect with client_encoding=utf8."
        elif '"pg_type_typname_nsp_index"' in str(error):
            return "Another transaction has just created a table of this name."
        return super().message(error) + (f". {hint}" if hint else "")


def _kind(column: Any) -> str:
    if column.type_code >= _FIRST_USER_OID:
        return ""
    kind = _KINDS.get(column.type_code, "other")
    return "integer" if kind == "decimal" and column.scale == 0 else kind


DRIVER = Postgres
