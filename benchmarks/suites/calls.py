"""Whole calls, as users time them, beside what they would write themselves."""

import functools
import itertools
import tempfile
from collections.abc import Callable
from contextlib import chdir
from pathlib import Path
from typing import Any

import duckdb
import numpy
import pandas

import sqlsampler
from benchmarks.harness import heading, in_turns, peak_memory, ratio, scaled, started
from benchmarks.tables import EVEN, weights_table


def run() -> None:
    with tempfile.TemporaryDirectory() as folder, chdir(folder):
        heading("Whole calls")
        _small_frame()
        _large_frame(scaled(2_000_000))
        _duckdb(scaled(10_000_000))
        _postgres(scaled(1_000_000))
        _memory(scaled(10_000_000))


def _pair(
    what: str,
    ours: Callable[[], object],
    beside: str,
    theirs: Callable[[], object],
    at_most: float | None,
) -> None:
    seconds = in_turns({"ours": ours, "theirs": theirs}, least_seconds=5)
    ratio(what, seconds["ours"], beside, seconds["theirs"], at_most=at_most)


def _frame(rows: int) -> pandas.DataFrame:
    i = numpy.arange(rows)
    return pandas.DataFrame({"id": i, "g": i % 100, "w": 1.0 + i * 7919 % 1009 / 1009})


def _small_frame() -> None:
    df, seeds = _frame(1_000), itertools.count()
    _pair(
        "pandas, 1,000 rows: 3 by weight from each of 100 groups",
        lambda: sqlsampler.run(df, by="g", n=3, weight="w", seed=next(seeds)),
        "groupby().sample",
        lambda: df.groupby("g").sample(3, weights=df.w),
        1.5,
    )
    _pair(
        "the same frame: 5 rows",
        lambda: sqlsampler.run(df, n=5, seed=next(seeds)),
        "sample",
        lambda: df.sample(5, random_state=1),
        10,
    )
    # No call meets the values of an earlier one.
    _pair(
        "the first of these, on new values each time",
        lambda: sqlsampler.run(df.assign(w=df.w + next(seeds)), by="g", n=3, weight="w", seed=1),
        "groupby().sample",
        lambda: df.assign(w=df.w + 1).groupby("g").sample(3, weights=df.w),
        None,
    )
    many = _frame(100_000).assign(g=lambda frame: frame.id // 10)
    _pair(
        "pandas, 100,000 rows: one by weight of each ten",
        lambda: sqlsampler.run(many, by="g", weight="w", seed=1),
        "groupby().sample",
        lambda: many.groupby("g").sample(weights=many.w),
        None,
    )


def _large_frame(rows: int) -> None:
    df, generator = _frame(rows), numpy.random.default_rng()
    _pair(
        f"pandas, {rows:,} rows: a fifth of each of 100 groups",
        lambda: sqlsampler.run(df, by="g", fraction=0.2, seed=1),
        "groupby().sample",
        lambda: df.groupby("g").sample(frac=0.2),
        1.5,
    )
    _pair(
        "the same frame: two arms",
        lambda: sqlsampler.assign(df, arms=["a", "b"], seed=1),
        "NumPy's choice",
        lambda: df.assign(arm=generator.choice(["a", "b"], len(df))),
        1.5,
    )
    _pair(
        "the same frame: a bootstrap sample",
        lambda: sqlsampler.run(df, fraction=1, replace=True, seed=1),
        "sample",
        lambda: df.sample(frac=1, replace=True),
        8,
    )


def _rows(rows: int) -> str:
    return f"SELECT i // 10 AS id, i % 10 AS qual, ({EVEN}) / 8 AS w FROM range({rows}) r(i)"


def _duckdb(rows: int) -> None:
    with duckdb.connect("data.duckdb") as connection:
        connection.execute(f"CREATE TABLE t AS {_rows(rows)}; COPY t TO 'data.parquet'")

    def by_hand() -> object:
        with duckdb.connect("data.duckdb", read_only=True) as connection:
            select = "SELECT id, arg_max(qual, ln(random()) / w) FROM t GROUP BY id ORDER BY id"
            return connection.sql(select).df()

    ours = functools.partial(sqlsampler.run, "t(id, qual, w)", db="duckdb:///data.duckdb", seed=1)
    what, beside = f"a DuckDB file, {rows:,} rows: one of each ten, to pandas", "unseeded arg-max"
    _pair(what, lambda: ours().to_pandas(), beside, by_hand, 1.7)
    _pair("the same with no audit", lambda: ours(audit=False).to_pandas(), beside, by_hand, None)
    for label, weight in (("", None), (", by weight", "w")):
        ten = functools.partial(sqlsampler.run, "data.parquet", n=10, weight=weight, seed=1)
        replaced = functools.partial(ten, replace=True)
        _pair(f"the same as Parquet: 10 with replacement{label}", replaced, "without", ten, 3)


def _postgres(rows: int) -> None:
    with started("postgres") as engine:
        table, whole = weights_table(engine, rows, 10), engine.new_name()
        engine.create_as(whole, f"SELECT 10 * id + qual AS id, w FROM {table}")

        def beside_copy(
            what: str, source: str, at_most: float, audit: bool = True, **options: Any
        ) -> None:
            def copy() -> None:
                select = sqlsampler.sql(source, dialect="postgres", seed=1, **options)
                statement = f"COPY ({select}) TO STDOUT (FORMAT csv, HEADER)"
                with (
                    Path("hand.csv").open("wb") as file,
                    engine.connection.cursor().copy(statement) as lines,
                ):
                    file.writelines(lines)

            given = {"db": engine.url, "seed": 1, "output": "o.csv", "audit": audit, **options}
            _pair(what, lambda: sqlsampler.run(source, **given), "COPY", copy, at_most)

        choices = f"{table}(id, qual, w)"
        beside_copy(f"Postgres, {rows:,} rows: one of each ten, to CSV", choices, 2)
        beside_copy("the same with no audit", choices, 1.3, audit=False)
        beside_copy("Postgres: half of the rows, to CSV", whole, 2, fraction=0.5, key="id")


def _memory(rows: int) -> None:
    print("\n### Peak memory, from Parquet to Parquet\n")
    duckdb.sql(f"COPY ({_rows(5 * rows)}) TO 'large.parquet'")
    for words, at_most in (
        ("run data.parquet -n 10 --replace", 400),
        ("run data.parquet -n 10 --replace --weight w", 400),
        ("run data.parquet --fraction 0.1", 500),
        ("assign data.parquet --arms a,b", 500),
        ("assign large.parquet --arms a,b", 500),
    ):
        size = rows * (5 if "large" in words else 1)
        peak_memory(f"`{words}`, {size:,} rows", f"{words} --seed 1 -o o.parquet".split(), at_most)
