"""Where a vendor's client needs more than DB-API says."""

import contextlib
import itertools
import socket
import struct
import time
from collections.abc import Iterator, Sequence
from decimal import Decimal
from typing import Any

from sqlsampler._connection import columnar
from sqlsampler._connection.driver import BATCH, Batches
from sqlsampler._engines.postgres import values
from sqlsampler._engines.warehouse.driver import Warehouse
from sqlsampler._engines.warehouse.service import Service, is_from
from sqlsampler._errors import UsageError

_CANCEL_REQUEST = struct.pack("!ii", 16, 80877102)
"""The start of that message in Postgres's protocol. The connection's key follows."""


class Snowflake(Warehouse):
    def _start(self, cursor: Any, sql: str) -> None:
        # Only a statement that runs in the background has an id by which to stop it.
        self._running = None
        cursor.execute_async(sql)
        self._running, pause, status = cursor.sfqid, 0.01, self.connection.get_query_status
        while self.connection.is_still_running(status(self._running)):
            time.sleep(pause := min(1.5 * pause, 1))
        self.connection.get_query_status_throw_if_error(self._running)
        cursor.query_result(self._running)

    def bulk(self, select: str) -> Iterator[Any]:
        types = [columnar.PLAIN.get(column.kind, "") for column in self.columns(select)]
        if not (all(types) and columnar.is_available()):
            return self.batches(select)
        self._streams.append(stream := self._tables(select, types))
        return stream

    def _tables(self, select: str, types: list[str]) -> Batches:
        with self.translating(), self.cursor() as cursor:
            self._start(cursor, select)
            try:
                tables = cursor.fetch_arrow_batches()
            except Exception:  # The session's results are JSON, or the client lacks its extras.
                yield from self._rest(cursor)
                return
            for table in tables:
                self.stop_if_cancelled()
                try:
                    batch = columnar.cast(table, types)
                except ValueError:  # A whole number is beyond 64 bits, and so a decimal.
                    rows = columnar.rows(table)
                    batch = [[int(x) if isinstance(x, Decimal) else x for x in r] for r in rows]
                yield batch

    def cancel(self) -> None:
        with self.cursor() as cursor:
            if self._running:
                cursor.abort_query(self._running)

    def _types(self, select: str) -> Sequence[Sequence[Any]]:
        with self.translating(), self.cursor() as cursor:
            return [(each.name, each.type_code, each.scale) for each in cursor.describe(select)]


class BigQuery(Warehouse):
    """This goes through the Client. The DB-API's cursor turns %% into %, and cannot be stopped."""

    def __init__(self, service: Service, connection: Any, is_fresh: bool) -> None:
        super().__init__(service, getattr(connection, "_client", connection), is_fresh)
        if getattr(self.connection.default_query_job_config, "destination", None):
            raise UsageError(
                "This BigQuery client writes every query's rows to a destination table. "
                "Give db one that does not, and name a new table with --into."
            )

    def _job(self, sql: str, dry_run: bool = False) -> Any:
        from google.cloud.bigquery import QueryJobConfig

        settings = QueryJobConfig(dry_run=dry_run, use_legacy_sql=False)
        self._running = self.connection.query(sql, job_config=settings)
        return self._running

    def execute(self, sql: str) -> None:
        with self.translating():
            self._job(sql).result()

    def _fetched(self, select: str) -> Batches:
        with self.translating():
            rows = map(tuple, self._job(select).result())
            while batch := list(itertools.islice(rows, BATCH)):
                self.stop_if_cancelled()
                yield batch

    def _types(self, select: str) -> Sequence[Sequence[Any]]:
        # A dry run is free, and LIMIT may not be.
        with self.translating():
            fields = self._job(select, dry_run=True).schema
        return [(x.name, "array" if x.mode == "REPEATED" else x.field_type) for x in fields]


class Redshift(Warehouse):
    """Through redshift_connector."""

    def in_transaction(self) -> bool:
        return bool(self.connection.in_transaction)

    def cancel(self) -> None:
        # The client has no call for this, and pg_cancel_backend would need a second login.
        ours = self.connection._usock
        with socket.socket(ours.family) as other:
            other.settimeout(1)
            other.connect(ours.getpeername())
            other.sendall(_CANCEL_REQUEST + self.connection._backend_key_data)


class Psycopg(Warehouse):
    """Redshift, through psycopg or psycopg2."""

    def in_transaction(self) -> bool:
        return bool(self.connection.info.transaction_status)

    def cursor(self) -> contextlib.AbstractContextManager[Any]:
        is_psycopg3 = is_from(self.connection, "psycopg")
        make = values.psycopg3_cursor if is_psycopg3 else values.psycopg2_cursor
        return contextlib.closing(make(self.connection, False))

    def cancel(self) -> None:
        self.connection.cancel()


_CLIENTS = {"dbapi": Warehouse, "snowflake": Snowflake, "bigquery": BigQuery, "redshift": Redshift}


def driver_for(service: Service, connection: Any, is_fresh: bool) -> Warehouse:
    kind = Psycopg if is_from(connection, "psycopg", "psycopg2") else _CLIENTS[service.client]
    return kind(service, connection, is_fresh)
