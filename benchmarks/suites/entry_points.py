"""The SQLAlchemy helper's and the dbt package's queries, beside the command line's."""

import tempfile
from pathlib import Path
from typing import Any

import sqlalchemy as sa

from benchmarks.harness import heading, in_turns, into_table, ratio, scaled, started
from benchmarks.tables import weights_table
from sqlsampler.sqlalchemy import sample

REQUESTS: dict[str, dict[str, Any]] = {
    "unseeded": {},
    "-n 3": {"n": 3},
}
COLUMNS = {"by": "id", "item": "qual", "weight": "w"}


def run() -> None:
    rows = scaled(10_000_000)
    with started("duckdb") as engine:
        heading(f"Each entry point's query on duckdb, {rows:,} rows")
        table = weights_table(engine, rows, 10)
        from_dbt = _compiled_by_dbt(engine, table)
        for request, options in REQUESTS.items():
            queries = {
                "SQLAlchemy": _compiled_by_sqlalchemy(engine, table, options),
                "dbt": from_dbt[request],
            }
            rivals = queries | {"CLI": engine.sql(table, **COLUMNS, **options)}
            seconds = in_turns({name: into_table(engine, x) for name, x in rivals.items()})
            for name in queries:
                ratio(f"{name}, {request}", seconds[name], "CLI", seconds["CLI"], at_most=1.1)


def _compiled_by_sqlalchemy(engine: Any, table: str, options: dict[str, Any]) -> str:
    from support.alchemy import open_engine

    source = sa.table(table, *map(sa.column, COLUMNS.values()))
    with open_engine(engine) as db:
        return str(sample(source, **COLUMNS, **options).compile(db))


def _compiled_by_dbt(engine: Any, table: str) -> dict[str, str]:
    from support.dbt import Project

    with tempfile.TemporaryDirectory() as folder:
        project = Project(engine, Path(folder))
        project.empty()
        for number, request in enumerate(REQUESTS):
            call = f"sqlsampler.sample('{table}', **{COLUMNS | REQUESTS[request]})"
            project.write(f"models/m{number}.sql", f"{{{{ {call} }}}}")
        project.run("deps", "compile")
        return {request: project.compiled(f"m{number}") for number, request in enumerate(REQUESTS)}
