"""Runs queries on a warehouse, through a DB-API connection that the user has logged in."""

import contextlib
import itertools
import re
import weakref
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from sqlglot import Dialect as Grammar
from sqlglot import TokenType, exp

from sqlsampler._connection.driver import BATCH, Batches, Column, Driver, Ends
from sqlsampler._engines.warehouse.service import Service
from sqlsampler._errors import EngineError, UsageError
from sqlsampler._self_test.build import known_answers_sql

_proven: weakref.WeakSet[Any] = weakref.WeakSet()
"""The connections that have given the known answers."""
_proven_odbc: set[tuple[object, ...]] = set()
"""The same for pyodbc's, which take no weak reference."""
_ODBC_PLACE = (13, 16, 18)
"""What `getinfo` calls the server's name, the database's, and the engine's version."""


class Warehouse(Driver):
    # A client also raises the errors of whatever it reaches the network with.
    errors = (Exception,)

    def __init__(self, service: Service, connection: Any, is_fresh: bool) -> None:
        super().__init__(service.dialect, connection)
        self.service = service
        self.is_fresh = is_fresh
        """Whether the connection was opened or checked out for this call."""
        self.has_inserted = False
        self._running: Any = None
        self._described: dict[str, list[Column]] = {}

    def prepare(self) -> None:
        """See, once for each connection, that a seed gives here what it gives everywhere."""
        proven: Any = _proven
        key = self.connection
        if not type(key).__weakrefoffset__:
            proven, key = _proven_odbc, (id(key), *map(key.getinfo, _ODBC_PLACE))
        if key in proven:
            return
        advice = (
            "sqlsampler's tests do not execute there, so it draws only once they pass. To see "
            f"more, run the query that sqlsampler dialects --self-test {self.dialect.name} prints."
        )
        try:
            verdicts = self.rows(known_answers_sql(self.dialect))
        except EngineError as error:
            raise EngineError(f"The known answers could not be tried. {error}\n{advice}") from error
        if failed := [test for test, result in verdicts if result != "pass"]:
            raise EngineError(
                f"{self.dialect.title} failed {len(failed)} of the known answers, such as "
                f"{failed[0]!r}. {advice}"
            )
        proven.add(key)

    def in_transaction(self) -> bool:
        asking = self.service.in_transaction
        return bool(asking and self.rows(asking)[0][0])

    def join_transaction(self, writable: bool) -> None:
        self.callers_transaction = True

    @contextlib.contextmanager
    def session(self) -> Iterator[None]:
        """End the transaction that our statements begin, and never one of the caller's."""
        self.callers_transaction = not self.is_fresh and self.in_transaction()
        try:
            yield
        except BaseException:
            with self.call.cleaning_up():
                self.end("rollback")
            raise
        with self.call.cleaning_up():
            self.end("commit")

    def _begin(self) -> Ends:
        # With no savepoints, only a rollback makes a failed transaction usable again.
        return lambda: None, lambda: self.end("rollback")

    def end(self, how: str) -> None:
        """Commit or roll back, if the transaction is ours. Most services refuse a rollback."""
        is_open = self.service.creating == "joins" or (self.service.creating and self.has_inserted)
        if is_open and not self.callers_transaction:
            with self.translating():
                getattr(self.connection, how)()

    def execute(self, sql: str) -> None:
        with self.translating(), self.cursor() as cursor:
            self._start(cursor, sql)

    def _start(self, cursor: Any, sql: str) -> None:
        self._running = cursor
        # With a second argument, even an empty one, a client would look for parameters.
        cursor.execute(sql)

    def _fetched(self, select: str) -> Batches:
        with self.translating(), self.cursor() as cursor:
            self._start(cursor, select)
            yield from self._rest(cursor)

    def _rest(self, cursor: Any) -> Batches:
        while batch := cursor.fetchmany(BATCH):
            self.stop_if_cancelled()
            yield [tuple(row.values() if isinstance(row, Mapping) else row) for row in batch]

    def cancel(self) -> None:
        self._running.cancel()

    def columns(self, select: str) -> list[Column]:
        if select not in self._described:
            found = self._types(select)
            self._described[select] = [Column(x, self.service.kind(*y)) for x, *y in found]
        return self._described[select]

    def _types(self, select: str) -> Sequence[Sequence[Any]]:
        """Return each column's name, its type and perhaps its scale."""
        describing = self.statement(self.service.describe, select)
        if places := self.service.described_in:
            return [[row[place] for place in places] for row in self.rows(describing)]
        with self.translating(), self.cursor() as cursor:
            self._start(cursor, describing)
            return [(each[0], each[1], each[5]) for each in cursor.description]

    def statement(self, template: str, query: str, table: str = "") -> str:
        """Fill in one of the service's statements."""
        tokens = Grammar.get_or_raise(self.dialect.sqlglot).tokenize(query)
        brackets = {TokenType.L_PAREN: 1, TokenType.R_PAREN: -1}
        depths = itertools.accumulate(brackets.get(each.token_type, 0) for each in tokens)
        outermost = (each for each, depth in zip(tokens, depths, strict=True) if not depth)
        start = next(each.start for each in outermost if each.token_type == TokenType.SELECT)
        steps, select = query[:start], query[start:]
        text = exp.Literal.string(query).sql(self.dialect.sqlglot)
        return template.format(query=query, steps=steps, select=select, text=text, table=table)

    def absence(self, table: str) -> EngineError | None:
        """Return the error that says that there is no such table. Any other is raised."""
        try:
            with self.atomic():
                self.table_columns(table)
        except EngineError as error:
            if re.search(self.service.missing, str(error)):
                return error
            raise
        return None

    def exists(self, table: str) -> bool:
        """A missing table is refused in the service's words, which say where it looked."""
        if error := self.absence(table):
            raise UsageError(f"There is no table {table}. {error}")
        return True

    def tables(self) -> list[str]:
        """Listing a warehouse's tables may be slow, and billed."""
        return []

    def collates(self, select: str) -> bool:
        return self.dialect.collates and super().collates(select)

    def message(self, error: Exception) -> str:
        # pyodbc gives a code and a text, and redshift_connector the fields of the server's reply.
        given = error.args[-1] if error.args else None
        if isinstance(given, dict):
            text = ": ".join(given[field] for field in "MD" if field in given)
        else:
            text = given if type(error).__module__ == "pyodbc" and given else str(error)
        needed = re.split(self.service.message_end, text.strip())[0]
        return needed.replace("\n", " ") or type(error).__name__
