"""Runs queries on DuckDB 1.5 and 2.x."""

import contextlib
import functools
import os
import re
import tempfile
from collections.abc import Callable, Iterator, Mapping
from pathlib import Path
from typing import Any, Self, TypeVar

import duckdb
from sqlglot import exp

from sqlsampler import _compiled
from sqlsampler._connection.driver import Batches, Column, Driver, Row
from sqlsampler._connection.tables import TABLE
from sqlsampler._connection.values import mended
from sqlsampler._dialect import Dialect, get_dialect
from sqlsampler._engines.duckdb import arrow, values
from sqlsampler._engines.duckdb.compiled import with_kernel
from sqlsampler._engines.duckdb.relations import Through
from sqlsampler._engines.duckdb.tables import DuckDBTables
from sqlsampler._errors import EngineError, UsageError
from sqlsampler._spec.names import Table

_KINDS = {
    r"U?(TINY|SMALL|BIG|HUGE)?INT(EGER)?|DECIMAL\(\d+, ?0\)": "integer",
    "FLOAT|DOUBLE": "float",
    r"DECIMAL\(.*\)": "decimal",
    "BOOLEAN": "boolean",
    r'VARCHAR|ENUM\(.*\)|"?NULL"?': "text",
    "DATE": "date",
    r"TIME[\w ]*": "timestamp",
    "UUID": "uuid",
}
_LACKS_ROOM = (duckdb.OutOfMemoryException, duckdb.IOException)
"""The second is for a disk with no room for what would be spilt."""
T = TypeVar("T")


class DuckDB(Driver):
    errors = (duckdb.Error,)

    @classmethod
    def embedded(cls, settings: Mapping[str, Any] | None = None) -> Self:
        """Start a database in memory that spills to a folder of its own and downloads nothing."""
        spill = tempfile.TemporaryDirectory(prefix="sqlsampler-")
        config: dict[str, Any] = {
            "temp_directory": spill.name,
            "autoinstall_known_extensions": False,
            **(settings or {}),
        }
        compiled = with_kernel(":memory:", config)
        driver = cls(get_dialect("duckdb"), compiled or duckdb.connect(config=config), owned=True)
        driver._spill, driver.is_compiled = spill, compiled is not None
        return driver

    @classmethod
    def light(cls) -> Self:
        """Connect to a database that small draws share, since starting one would cost them most.

        Each connection has its own temporary tables and settings.
        """
        shared, is_compiled = _shared_database(_compiled.library("duckdb"))
        driver = cls(get_dialect("duckdb"), shared.cursor(), owned=True)
        driver.is_compiled = is_compiled
        return driver

    _spill: tempfile.TemporaryDirectory[str] | None = None
    is_compiled = False
    _usual_limit = ""
    """The limit on memory that `economize` has lowered."""

    def __init__(self, dialect: Dialect, connection: Any, owned: bool = False) -> None:
        is_relation = isinstance(connection, duckdb.DuckDBPyRelation)
        super().__init__(dialect, Through(connection) if is_relation else connection, owned)

    @classmethod
    def connection_holding(cls, frame: Any) -> Any:
        return frame if isinstance(frame, duckdb.DuckDBPyRelation) else None

    @contextlib.contextmanager
    def named(self, frame: Any) -> Iterator[str]:
        if not isinstance(self.connection, Through) or self.connection.relation is not frame:
            raise UsageError(
                "Only SOURCE can be a relation, and it needs no --db. "
                "For --each, name a table of its database."
            )
        try:
            yield self.connection.name
        finally:
            with contextlib.suppress(duckdb.Error):
                self.connection.release()

    def frame(self, select: str) -> Any:
        with self.translating():
            return self.connection.drawn(select)

    def has_plugin(self) -> bool:
        return self.is_compiled

    @property
    def reads_files(self) -> bool:
        return self.owned

    def prepare(self) -> None:
        if not self.owned:
            return
        self.execute("SET enable_progress_bar = true; SET enable_progress_bar_print = false")
        if limit := os.environ.get("SQLSAMPLER_MEMORY_LIMIT"):
            try:
                self.execute(f"SET memory_limit = {values.literal(limit)}")
            except EngineError:
                raise UsageError("SQLSAMPLER_MEMORY_LIMIT must be a size, such as 2GB.") from None
            # DuckDB 2.0 would fetch a whole row group at once, however large.
            with contextlib.suppress(EngineError):
                self.execute("SET disable_parquet_prefetching = true")

    def spell_times_in_utc(self) -> None:
        if self.owned:
            self.execute("SET SESSION TimeZone = 'UTC'")

    @property
    def can_spill(self) -> bool:
        return bool(self.owned and self._spill) and not os.environ.get("SQLSAMPLER_MEMORY_LIMIT")

    def spill_early(self) -> None:
        if self.can_spill:
            # Each thread needs about 125 MB of the limit.
            self.execute(f"SET memory_limit = '550MB'; SET threads = {min(os.cpu_count() or 1, 4)}")

    def economize(self) -> None:
        if self.can_spill:
            asking = "SELECT current_setting('threads'), current_setting('memory_limit')"
            ((threads, usual),) = self.rows(asking)
            self.execute(f"SET memory_limit = '{125 * max(threads, 2)}MB'")
            self._usual_limit = usual

    def _with_room(self, work: Callable[[str], T], sql: str) -> T:
        try:
            return work(sql)
        except EngineError as error:
            if not (self._usual_limit and isinstance(error.__cause__, _LACKS_ROOM)):
                raise
        self._make_room()
        return work(sql)

    def _make_room(self) -> None:
        # DuckDB 1.5 would go on applying a limit that is RESET.
        if limit := self._usual_limit:
            self._usual_limit = ""
            self.execute(f"SET memory_limit = '{limit}'")

    def execute(self, sql: str) -> None:
        self._with_room(super().execute, sql)

    def rows(self, select: str) -> list[Row]:
        return self._with_room(super().rows, select)

    def stream_singly(self) -> None:
        # Threads keep whole row groups, to restore their order.
        if self.owned and os.environ.get("SQLSAMPLER_MEMORY_LIMIT"):
            self.execute("SET threads = 1")

    def close(self) -> None:
        with self._spill or contextlib.nullcontext():
            super().close()

    @contextlib.contextmanager
    def writing(self) -> Iterator[None]:
        # BEGIN would abort a caller's transaction. Inside one, two statements share an id.
        if self.rows("SELECT txid_current()") == self.rows("SELECT txid_current()"):
            # With no savepoints, nothing but an error can undo the block's one statement.
            with self.call.point_of_no_return(is_long=True):
                yield
            return
        try:
            self.execute("BEGIN")
            yield
            with self.call.point_of_no_return():
                self.execute("COMMIT")
        except BaseException:
            with self.call.cleaning_up():
                self.execute("ROLLBACK")
            raise

    def cursor(self) -> contextlib.AbstractContextManager[Any]:
        # A DuckDB cursor is another connection, blind to this one's temporary tables.
        return contextlib.nullcontext(self.connection)

    def _batches(self, select: str, to_file: bool) -> Batches:
        self._make_room()  # Rows that have gone out cannot be drawn again.
        select, mends = values.for_python(self, select, to_file)
        for batch in self._fetched(select):
            yield mended(batch, mends) if mends else batch

    def bulk(self, select: str) -> Iterator[Any]:
        self._make_room()
        if isinstance(self.connection, Through) or not (stream := arrow.batches(self, select)):
            return self.batches(select)
        self._streams.append(stream)
        return stream

    def columns(self, select: str) -> list[Column]:
        described = self.rows(f"DESCRIBE {select}")
        return [Column(name, _kind(declared)) for name, declared, *_ in described]

    def unique_indexes(self, table: Table) -> list[Row]:
        # Resolving the name could fail, so it is trusted only if nothing else has it.
        named = f"lower(table_name) = lower({self.written(table.parts[-1].text)})"
        return self.rows(
            f"SELECT 1, UNNEST(constraint_column_names) FROM duckdb_constraints() WHERE {named} "
            "AND constraint_type = 'PRIMARY KEY' "
            f"AND (SELECT COUNT(*) FROM information_schema.tables WHERE {named}) = 1"
        )

    def is_steady(self, table: Table) -> bool:
        # A view may be random, and another database's table is not read from one snapshot.
        own = "SELECT database_name FROM duckdb_databases() WHERE type = 'duckdb'"
        found = DuckDBTables(self).find(table)
        return found.kind == TABLE and (found.table.parts[0].text,) in self.rows(own)

    def tables(self) -> list[str]:
        return [name for (name,) in self.rows("SELECT table_name FROM information_schema.tables")]

    def is_missing_table(self, error: BaseException | None) -> bool:
        return isinstance(error, duckdb.CatalogException | duckdb.BinderException)

    def exists(self, table: str) -> bool:
        # Any failed statement aborts a caller's transaction, so the catalog is asked first.
        name = exp.to_table(table, dialect="duckdb").name.casefold()
        if isinstance(self.connection, Through) and name == self.connection.name:
            return True
        return name in map(str.casefold, self.tables()) and super().exists(table)

    def write_file(self, select: str, path: Path, file_format: str) -> bool:
        values.write(self, select, path, file_format)
        return True

    def cancel(self) -> None:
        self.connection.interrupt()

    def progress(self) -> float | None:
        percent = self.connection.query_progress()
        return percent / 100 if percent >= 0 else None

    def message(self, error: Exception) -> str:
        return " ".join(str(error).partition("\n\n")[0].split())


@functools.cache
def _shared_database(plugin: Path | None) -> tuple[Any, bool]:
    # With no threads of its own, it survives a fork.
    config: dict[str, Any] = {
        "threads": 1,
        "temp_directory": "",
        "autoinstall_known_extensions": False,
    }
    compiled = plugin and with_kernel(":memory:", config)
    return compiled or duckdb.connect(config=config), bool(compiled)


def _kind(declared: str) -> str:
    return next((kind for form, kind in _KINDS.items() if re.fullmatch(form, declared)), "other")


DRIVER = DuckDB
