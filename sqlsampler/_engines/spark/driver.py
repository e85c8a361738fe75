"""Runs queries on a caller's SparkSession."""

import contextlib
import re
import uuid
from collections.abc import Iterator
from typing import Any

from sqlsampler._connection.driver import Batches, Column, Driver
from sqlsampler._dialect import Dialect

_KINDS = {
    **dict.fromkeys(("byte", "short", "integer", "long"), "integer"),
    **dict.fromkeys(("float", "double"), "float"),
    **dict.fromkeys(("string", "char", "varchar"), "text"),
    **dict.fromkeys(("timestamp", "timestamp_ntz"), "timestamp"),
    **{kind: kind for kind in ("boolean", "date", "decimal")},
}


class Spark(Driver):
    lazy = True

    def __init__(self, dialect: Dialect, connection: Any, owned: bool = False) -> None:
        from pyspark.errors import PySparkException

        super().__init__(dialect, connection, owned)
        self.errors = (PySparkException,)
        # A Spark Connect client has no JVM, and so no py4j.
        with contextlib.suppress(ImportError):
            from py4j.protocol import Py4JError

            self.errors += (Py4JError,)

    @classmethod
    def connection_holding(cls, frame: Any) -> Any:
        return frame.sparkSession if type(frame).__name__ == "DataFrame" else None

    @contextlib.contextmanager
    def named(self, frame: Any) -> Iterator[str]:
        name = f"sqlsampler_{uuid.uuid4().hex}"
        # Dropping a view uncaches an identical plan. The filter makes this one differ.
        frame.where("true").createTempView(name)
        try:
            yield name
        finally:
            # Spark Connect resolves a name only when the result is used, so there the view stays.
            if ".connect." not in type(frame).__module__:
                self.connection.catalog.dropTempView(name)

    def frame(self, select: str) -> Any:
        with self.translating():
            return self.connection.sql(select)

    def execute(self, sql: str) -> None:
        self.frame(sql)

    def _fetched(self, select: str) -> Batches:
        with self.translating():
            yield [tuple(row) for row in self.frame(select).collect()]

    def columns(self, select: str) -> list[Column]:
        return [Column(field.name, _kind(field.dataType)) for field in self.frame(select).schema]

    def tables(self) -> list[str]:
        return [row[1] for row in self.rows("SHOW TABLES")]

    def exists(self, table: str) -> bool:
        with self.translating():
            return bool(self.connection.catalog.tableExists(table))

    def message(self, error: Exception) -> str:
        ours = re.search(r"sqlsampler: .*", str(error))
        return (ours[0] if ours else super().message(error)).partition(" SQLSTATE")[0]


def _kind(declared: Any) -> str:
    is_whole = declared.typeName() == "decimal" and declared.scale == 0
    return "integer" if is_whole else _KINDS.get(declared.typeName(), "other")


DRIVER = Spark
