"""Joins rows that hold a result, and the keys of their source rows, back to those rows."""

from collections.abc import Sequence

from sqlglot import exp

from sqlsampler._spec.names import Name
from sqlsampler._spec.spec import TableOrQuery
from sqlsampler._sql.query import Query


def key_aliases(q: Query, keys: Sequence[Name]) -> list[Name]:
    """Under their own names the keys would stand in both tables, which ClickHouse renames."""
    return [q.own(f"key_{number}") for number in range(len(keys))]


def join_back(
    q: Query,
    columns: Sequence[exp.Expr],
    found: tuple[exp.Expr, str],
    source: TableOrQuery,
    keys: Sequence[Name],
    where: exp.Expr | None = None,
    source_first: bool = False,
    source_keys_first: bool = False,
) -> exp.Expr:
    """Select `columns` from `source` and from a step, `found` with its alias, of `key_aliases`."""
    step, alias = found
    tables = [f":step AS {alias}", ":source AS source"]
    sides = [q.of(alias, key_aliases(q, keys)), q.of("source", keys)]
    joined = " JOIN ".join(tables[::-1] if source_first else tables)
    return q.sql(
        f"SELECT :columns FROM {joined} ON :same WHERE :where",
        columns=columns,
        step=q.joinable(step),
        source=q.table(source),
        same=q.same(sides[source_keys_first], sides[not source_keys_first]),
        where=where,
    )
