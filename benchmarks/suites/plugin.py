"""The compiled plugin, at each of this CPU's levels."""

import functools
import os
import sqlite3
import tempfile
from pathlib import Path
from typing import Any
from unittest import mock

import polars

import sqlsampler
from benchmarks.harness import heading, in_turns, into_table, ratio, scaled, started
from benchmarks.suites.race import BY_HAND, FLOORS
from benchmarks.tables import SHAPES, weights_table
from sqlsampler._engines.connect import connect
from sqlsampler._engines.duckdb.driver import DuckDB
from sqlsampler._engines.sqlite.driver import SQLite
from sqlsampler._run.output import Destination

TARGETS = {(10, "text"): 1.5, (10, "integer"): 2, (1_000, "text"): 2, (1_000, "integer"): 3}
UNSEEDED_TARGETS = {10: 1.25, 1_000: 2}


def run() -> None:
    with connect(None) as driver:
        best = driver.use_plugin()
    if best is None:
        raise SystemExit("The plugin is off or not built: python plugin/build.py")
    for level in dict.fromkeys([best, best.replace("avx512", "avx2")]):
        with mock.patch.dict(os.environ, SQLSAMPLER_CPU=level):
            _duckdb(level, scaled(10_000_000))
            _frames_and_files(level, scaled(10_000_000))
    _sqlite(scaled(1_000_000))
    _postgres(scaled(1_000_000))


def _table(engine: Any, rows: int, items: int, kind: str) -> str:
    numbered = weights_table(engine, rows, items)
    if kind == "integer":
        return numbered
    engine.create_as(
        name := engine.new_name(), f"SELECT id, 'item' || qual AS qual, w FROM {numbered}"
    )
    engine.execute(f"DROP TABLE {numbered}")
    return name


def _whole_run(engine: Any, table: str, **options: Any) -> Any:
    """Return a call of `run`, with all its checks, that ends as the floor does: in a temporary
    table, on a connection that is already open."""
    driver = {"duckdb": DuckDB, "sqlite": SQLite}[engine.name]

    def deliver(self: Any, inputs: Any, job: Any, receive: Any) -> None:
        into_table(engine, job.q.render(job.select))()

    @mock.patch.object(driver, "has_plugin", lambda self: True)
    @mock.patch.object(Destination, "deliver", deliver)
    def call() -> None:
        sqlsampler.run(f"{table}(id, qual, w)", db=engine.connection, **options)

    return call


def _beside_floor(engine: Any, table: str, what: str, target: float, **options: Any) -> None:
    seconds = in_turns(
        {
            "run": _whole_run(engine, table, **options),
            "query": into_table(engine, engine.sql(f"{table}(id, qual, w)", **options)),
            "floor": into_table(engine, FLOORS[engine.name].format(t=table)),
        }
    )
    ratio(f"{what}, run with its checks", seconds["run"], "floor", seconds["floor"], at_most=target)
    ratio(f"{what}, the query alone", seconds["query"], "floor", seconds["floor"])


def _duckdb(level: str, rows: int) -> None:
    heading(f"The plugin on duckdb, {rows:,} rows, {level}")
    with started("duckdb", plugin=True) as engine:
        for (items, kind), target in TARGETS.items():
            table, what = _table(engine, rows, items, kind), f"groups of {items:,}, {kind} items"
            _beside_floor(engine, table, f"{what}, seeded", target, seed=42)
            if kind == "integer":
                _beside_floor(engine, table, f"{what}, unseeded", UNSEEDED_TARGETS[items])


def _frames_and_files(level: str, rows: int) -> None:
    heading(f"The plugin on a frame and a file, {rows:,} rows in groups of 10, {level}")
    i = polars.int_range(rows)
    frame = polars.select(id=i // 10, qual=i % 10, w=(1 + i * 7919 % 1009).cast(float))
    uniform = ((polars.struct("id", "qual").hash(42) // 4096).cast(float) + 0.5) / 2**52

    def by_hand() -> Any:
        keyed = frame.with_columns(key=uniform.log() / polars.col("w"))
        return keyed.group_by("id").agg(polars.col("qual").get(polars.col("key").arg_max()))

    draw = functools.partial(sqlsampler.run, by="id", item="qual", weight="w")
    seconds = in_turns({"ours": lambda: draw(frame, seed=42), "hand": by_hand})
    ratio("run on Polars, seeded", seconds["ours"], "Polars by hand", seconds["hand"], at_most=1)
    with tempfile.TemporaryDirectory() as folder:
        frame.write_parquet(source := Path(folder, "weights.parquet"))
        draw = functools.partial(draw, source, output=Path(folder, "drawn.parquet"))
        seconds = in_turns({"seeded": lambda: draw(seed=42), "unseeded": draw})
    ratio("run on Parquet, seeded", seconds["seeded"], "unseeded", seconds["unseeded"], at_most=1.3)


def _sqlite(rows: int) -> None:
    heading(f"The plugin on sqlite {sqlite3.sqlite_version}, {rows:,} rows")
    with started("sqlite", plugin=True) as engine:
        for shape, items in SHAPES.items():
            _beside_floor(engine, weights_table(engine, rows, items), shape, 1.5, seed=42)


def _postgres(rows: int) -> None:
    heading(f"The plugin on postgres, {rows:,} rows")
    with started("postgres", plugin=True) as engine:
        for shape, items in SHAPES.items():
            table = weights_table(engine, rows, items)
            call = "sqlsampler_plugin.weighted_choice(qual, w, '42', id)"
            selects = {
                "weighted_choice": f"SELECT id, {call} AS qual FROM {table} GROUP BY id",
                "the query": engine.sql(f"{table}(id, qual, w)", seed=42),
                "hand": BY_HAND.format(t=table),
            }
            seconds = in_turns({name: into_table(engine, x) for name, x in selects.items()})
            for name, target in (("weighted_choice", 0.8), ("the query", None)):
                beside = "DISTINCT ON by hand, unseeded"
                ratio(f"{shape}, {name}", seconds[name], beside, seconds["hand"], at_most=target)
