"""Reaches a relation's database through the relation, which does not show its connection."""

import uuid
from typing import Any


class Through:
    """Stands in for the connection. In its statements, the relation is the table `name`."""

    def __init__(self, relation: Any) -> None:
        self.relation = relation
        self.name = f"sqlsampler_{uuid.uuid4().hex}"
        self._rows: list[Any] = []

    def execute(self, sql: str) -> None:
        result = self.relation.query(self.name, sql)
        self._rows = [] if result is None else result.fetchall()

    def fetchmany(self, size: int) -> list[Any]:
        rows, self._rows = self._rows, []
        return rows

    def interrupt(self) -> None:
        """DuckDB 1.5 has no such attribute, and there Python itself must stop the statement."""
        self.relation._con.interrupt()

    def drawn(self, select: str) -> Any:
        """Return a SELECT's rows as a relation, which gives the same ones at each use."""
        if hasattr(self.relation, "materialize"):
            return self.relation.query(self.name, select).materialize().set_alias("drawn")
        # DuckDB 1.5 can keep them only in a temporary table.
        self.execute(f"CREATE TEMP TABLE {self.name}_rows AS {select}")
        return self.relation.query(self.name, f"FROM {self.name}_rows")

    def release(self) -> None:
        """DuckDB 1.5 makes a temporary view of the relation."""
        self.execute(f"DROP VIEW IF EXISTS temp.{self.name}")
