"""What the runner needs of an open connection. Each engine's driver.py fills in the rest."""

import contextlib
import re
from abc import ABC, abstractmethod
from collections.abc import Callable, Generator, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from sqlglot import exp

from sqlsampler import _compiled
from sqlsampler._connection.call import Call
from sqlsampler._dialect import Dialect, with_plugin
from sqlsampler._errors import DataError, EngineError, SamplerError
from sqlsampler._spec.names import Table
from sqlsampler._sql.query import Query
from sqlsampler._sql.render import render

Row = tuple[Any, ...]
Batches = Generator[Sequence[Row], None, None]
Ends = tuple[Callable[[], None], Callable[[], None]]
"""What keeps a transaction's changes, and what undoes them."""
BATCH = 10_000
# A collation that holds any two texts equal is all but sure to do so with two of these.
_LOOKALIKES = ("a", "A", "a ", "\u00e1", "a\u0301", "a\u00ad", "1", "01")


@dataclass(frozen=True)
class Column:
    name: str
    kind: str
    """integer, float, decimal (with a fraction), money, boolean, text, date, timestamp, uuid,
    other, or "" where values of any type can share a column."""


class Driver(ABC):
    """Executes SQL on one connection, and turns the engine's errors into ours."""

    errors: tuple[type[Exception], ...]

    lazy = False
    """Whether `run` returns the engine's own unevaluated frame, and so audits nothing."""

    has_types = True
    """Whether all the values of a column are of its type."""

    counts_distinct_quickly = False
    """Whether COUNT(DISTINCT) finds repeated keys sooner than a GROUP BY of them does."""

    callers_transaction = False
    """Whether the caller has a transaction open, on an engine that must take care of that."""

    stream_marks: tuple[int, ...] = (30, 31)
    """The characters that the seeded stream does not hash as mere text."""
    holds_character = "STR_POSITION(engine.text(:text), engine.character(:code)) > 0"

    def __init__(self, dialect: Dialect, connection: Any, owned: bool = False) -> None:
        self.dialect = dialect
        self.connection = connection
        self.owned = owned
        """Whether we opened the connection. A caller's is left open, and as it was found."""
        self.call = Call()
        """The call that this driver serves, which `connect` sets."""
        self.loaded: dict[Table, Sequence[Column]] = {}
        """The columns of the files and frames in a database of our own. None has a collation."""
        self._streams: list[Batches] = []

    @classmethod
    def connection_holding(cls, frame: Any) -> Any:
        """Return the connection that `frame` belongs to, if it is one of this engine's frames."""
        return None

    def named(self, frame: Any) -> contextlib.AbstractContextManager[str]:
        """Give one of this engine's frames a table's name for a while."""
        raise NotImplementedError

    def frame(self, select: str) -> Any:
        """Return a SELECT as one of this engine's frames."""
        raise NotImplementedError

    @abstractmethod
    def columns(self, select: str) -> list[Column]:
        """Describe a SELECT's result without running it."""

    @abstractmethod
    def tables(self) -> list[str]:
        """List the tables and views, for suggesting one."""

    def cancel(self) -> None:
        """Stop the running statement, or else raise. Another thread calls this."""
        raise NotImplementedError

    @property
    def reads_files(self) -> bool:
        """Whether local files and frames can be loaded into this connection."""
        return False

    def prepare(self) -> None:  # noqa: B027
        """Give the connection whatever our queries need."""

    def spell_times_in_utc(self) -> None:  # noqa: B027
        """Make an instant's text the same on every machine, if the connection is ours to set."""

    def has_plugin(self) -> bool:
        """Whether the compiled plugin is ours to use here."""
        return False

    def use_plugin(self) -> str | None:
        """Write later queries for the compiled plugin if there is one, and return its CPU level.

        Nothing that is stored or printed may be written after this.
        """
        with contextlib.suppress(EngineError), self.atomic():
            if _compiled.is_off() or not self.has_plugin():
                return None
            dialect = with_plugin(self.dialect)
            ((found,),) = self.rows(f"SELECT {dialect.expressions['kernel_version'].text}")
            interface, level = str(found).split()
            if interface == _compiled.INTERFACE:
                self.dialect = dialect
                return level
        return None

    @property
    def can_spill(self) -> bool:
        """Whether the engine runs in this process, and the limit on its memory is ours to set."""
        return False

    def spill_early(self) -> None:  # noqa: B027
        """Sort on disk sooner than by default, if it `can_spill`."""

    def economize(self) -> None:  # noqa: B027
        """Hold little in memory if it `can_spill`, until a statement cannot do without more."""

    def stream_singly(self) -> None:  # noqa: B027
        """Pass rows through on one thread, if the engine runs here and its memory is limited."""

    def progress(self) -> float | None:
        """Return the running statement's progress from 0 to 1. Another thread calls this."""
        return None

    def close(self) -> None:
        self.connection.close()

    def session(self) -> contextlib.AbstractContextManager[None]:
        """Enclose all the use that one call makes of the connection."""
        return contextlib.nullcontext()

    @contextlib.contextmanager
    def atomic(self, is_final: bool = False) -> Iterator[None]:
        """Undo the block's changes if it fails, and leave a caller's transaction usable.

        If it `is_final`, keeping them is the call's point of no return.
        """
        call, earlier = self.call, len(self._streams)
        with call.shielded():
            keep, undo = self._begin()
        try:
            yield
            with call.point_of_no_return() if is_final else call.shielded():
                keep()
        except BaseException:
            # A traceback keeps a half-read result open, and that holds the connection.
            for stream in self._streams[earlier:]:
                with contextlib.suppress(EngineError):
                    stream.close()
            with call.cleaning_up():
                undo()
            raise

    def _begin(self) -> Ends:
        return lambda: None, lambda: None

    def hold_still(self) -> None:  # noqa: B027
        """Let every statement of the transaction that was just begun see the same rows."""

    def writing(self) -> contextlib.AbstractContextManager[None]:
        """Mark work that holds locks, so that the engine stops it if this process is killed."""
        return contextlib.nullcontext()

    def join_transaction(self, writable: bool) -> None:  # noqa: B027
        """Begin in the engine a transaction that the caller has so far begun only in name."""

    def cursor(self) -> contextlib.AbstractContextManager[Any]:
        return contextlib.closing(self.connection.cursor())

    def execute(self, sql: str) -> None:
        with self.translating(), self.cursor() as cursor:
            cursor.execute(sql)

    def batches(self, select: str, to_file: bool = False) -> Iterator[Sequence[Row]]:
        """Stream a SELECT's rows for the user. What Python cannot hold comes as the engine's text.

        If they go `to_file`, so does what Python would spell in a way of its own.
        """
        self._streams.append(stream := self._batches(select, to_file))
        return stream

    def bulk(self, select: str) -> Iterator[Any]:
        """Stream the rows for a `Result`, as Arrow's tables where those hold the same."""
        return self.batches(select)

    def _batches(self, select: str, to_file: bool) -> Batches:
        return self._fetched(select)

    def _fetched(self, select: str) -> Batches:
        with self.translating(), self.cursor() as cursor:
            cursor.execute(select)
            while batch := cursor.fetchmany(BATCH):
                self.stop_if_cancelled()
                yield batch

    def rows(self, select: str) -> list[Row]:
        """Fetch a result that is known to be small, for our own use."""
        return [tuple(row) for batch in self._fetched(select) for row in batch]

    def table_columns(self, table: str) -> list[Column]:
        """Describe a table that is named in SQL, though only some of it may be ours to read."""
        return self.columns(f"SELECT * FROM {table}")

    def exists(self, table: str) -> bool:
        """Whether there is a table or view of this name, which is given as SQL."""
        try:
            with self.atomic():
                self.rows(f"SELECT 1 FROM {table} WHERE 1 = 0")
        except EngineError as error:
            if self.is_missing_table(error.__cause__):
                return False
            raise
        return True

    def is_missing_table(self, error: BaseException | None) -> bool:
        return True

    def write_file(self, select: str, path: Path, file_format: str) -> bool:
        """Have the engine write a local file, and return whether it could."""
        return False

    def copy_out(self, select: str, path: Path, null: str, typed: bool) -> int | None:
        """Have the server send rows as CSV, if that spells each value as `batches` would.

        The file has no header, its lines end in LF, and all its values are quoted. Return the bytes
        of its longest row, or None if nothing was sent.
        """
        return None

    def is_steady(self, table: Table) -> bool:
        """Whether a statement can read a table several times, at little cost, for the same rows."""
        return False

    def key_kinds(self, select: str) -> list[Column]:
        """Describe key columns, as finely as their spelling for a seed calls for."""
        return self.columns(select)

    def collates(self, select: str) -> bool:
        """Whether a column's collation holds different texts equal. This reads no rows."""
        others = " ".join(f"UNION ALL SELECT '{text}'" for text in _LOOKALIKES)
        # In a union, the texts take on the collation of the column. DuckDB 1.5's COUNT(DISTINCT)
        # would pass it over.
        probes = (
            f"SELECT x FROM (SELECT {self.quoted(column.name)} AS x "
            f"FROM ({select}) AS given WHERE 1 = 0 {others}) AS probe GROUP BY x"
            for column in self.columns(select)
            if column.kind in ("text", "")
        )
        return any(len(self.rows(probe)) < len(_LOOKALIKES) for probe in probes)

    def unique_indexes(self, table: Table) -> list[Row]:
        """List (index, column) for each unique index that is known to hold for all of a table.

        A column that may be NULL, or an expression, is given as None.
        """
        return []

    def are_plain(self, select: str) -> bool:
        """Whether grouping and aggregating these columns keeps their types, and their values."""
        return False

    def quoted(self, name: str) -> str:
        return exp.to_identifier(name, quoted=True).sql(self.dialect.sqlglot)

    def written(self, value: Table | str) -> str:
        """Return a table's name, or a string literal, as SQL."""
        q = Query(self.dialect)
        node = q.table(value) if isinstance(value, Table) else q.value(value)
        return render(node, self.dialect, pretty=False)

    def message(self, error: Exception) -> str:
        """Return the part of an engine's error that a user needs."""
        return str(error).strip().partition("\n")[0]

    @contextlib.contextmanager
    def translating(self) -> Iterator[None]:
        try:
            with self.call.running(self.cancel):
                yield
        except self.errors as error:
            self.stop_if_cancelled()
            raise self.translated(error) from error

    def stop_if_cancelled(self) -> None:
        self.call.stop_if_cancelled()

    def translated(self, error: Exception) -> SamplerError:
        message = self.message(error)
        # Our own guards raise through the engine, which wraps their text in its own. Another error
        # may quote the query, and so a guard's SQL.
        ours = re.search(r"""(['"]?)sqlsampler: (.*)\1""", message)
        if ours and "COALESCE(" not in ours[2]:
            return DataError(f"{ours[2][:1].upper()}{ours[2][1:]}.")
        return EngineError(f"{self.dialect.title}: {message}")
