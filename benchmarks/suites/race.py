"""One choice for each group, beside the floor: the same GROUP BY with no randomness."""

import compileall
import functools
import subprocess
import sys
from pathlib import Path
from typing import Any

import sqlsampler
from benchmarks.harness import heading, in_turns, into_table, ratio, scaled, started
from benchmarks.tables import SHAPES, weights_table

FLOORS = {
    "duckdb": "SELECT id, arg_max(qual, w) AS qual FROM {t} GROUP BY id",
    "sqlite": "SELECT id, qual, max(w) AS w FROM {t} GROUP BY id",
    "postgres": "SELECT DISTINCT ON (id) id, qual FROM {t} ORDER BY id, w DESC",
}
BY_HAND = "SELECT DISTINCT ON (id) id, qual FROM {t} ORDER BY id, ln(random()) / w DESC"
CUMULATIVE = """
    WITH sums AS (
        SELECT id, qual, w, sum(w) OVER (PARTITION BY id ORDER BY qual) AS high,
            sum(w) OVER (PARTITION BY id) AS total FROM {t}
    ), points AS (SELECT id, random() AS u FROM (SELECT DISTINCT id FROM {t}))
    SELECT id, qual FROM sums JOIN points USING (id)
    WHERE high - w <= u * total AND u * total < high"""


def ours(engine: Any, table: str, **options: Any) -> Any:
    return into_table(engine, engine.sql(f"{table}(id, qual, w)", **options))


def run() -> None:
    for name, rows in (("duckdb", 10_000_000), ("sqlite", 1_000_000), ("postgres", 1_000_000)):
        with started(name) as engine:
            heading(f"One choice a group on {name}, {scaled(rows):,} rows")
            for shape, items in SHAPES.items():
                table = weights_table(engine, scaled(rows), items)
                _beside_floor(engine, table, shape)
                if name == "duckdb":
                    _beside_usual_ways(engine, table, shape)
            if name == "postgres":
                _beside_hand_written(engine, scaled(rows))
            _growth_and_strategies(engine, scaled(rows))
    _start_up()


def _beside_floor(engine: Any, table: str, shape: str) -> None:
    variants = {"unseeded": {}, "seeded, md5": {"seed": 42}}
    if engine.name != "sqlite":
        variants["seeded, native"] = {"seed": 42, "hash": "native"}
    rivals = {label: ours(engine, table, **options) for label, options in variants.items()}
    rivals["floor"] = into_table(engine, FLOORS[engine.name].format(t=table))
    seconds = in_turns(rivals)
    for label in variants:
        target = None if engine.name == "postgres" or "md5" in label else 2
        ratio(f"{shape}, {label}", seconds[label], "floor", seconds["floor"], at_most=target)


def _beside_usual_ways(engine: Any, table: str, shape: str) -> None:
    rivals = {"ours": ours(engine, table), "sums": into_table(engine, CUMULATIVE.format(t=table))}
    seconds = in_turns(rivals, 3)
    ratio(f"{shape}, cumulative-sum SQL", seconds["sums"], "ours", seconds["ours"], at_least=3)


def _beside_hand_written(engine: Any, rows: int) -> None:
    kinds = {
        "integer": "{}",
        "text": "md5(CAST({} AS text))",
        "UUID": "md5(CAST({} AS text))::uuid",
    }
    for kind, keys in kinds.items():
        table = weights_table(engine, rows, 10, keys=keys)
        by_hand = into_table(engine, BY_HAND.format(t=table))
        seconds = in_turns({"ours": ours(engine, table), "hand": by_hand}, 3)
        ratio(f"{kind} keys", seconds["ours"], "DISTINCT ON by hand", seconds["hand"], at_most=1.25)


def _growth_and_strategies(engine: Any, rows: int) -> None:
    large, small = (weights_table(engine, count, 10) for count in (rows, rows // 10))
    seconds = in_turns({"large": ours(engine, large), "small": ours(engine, small)})
    ratio("ten times the rows", seconds["large"], "a tenth of them", seconds["small"], at_most=13)
    names = ("auto", "window", "self-join")
    seconds = in_turns({name: ours(engine, small, strategy=name) for name in names}, 3)
    for name in names[1:]:
        ratio(f"{name}, {rows // 10:,} rows", seconds[name], "auto", seconds["auto"])


def _start_up() -> None:
    heading("Start-up")
    # An installed package has bytecode, as sqlglot does here. A checkout may not.
    compileall.compile_dir(Path(sqlsampler.__file__).parent, quiet=1)
    script = str(Path(sys.executable).with_name("sqlsampler"))
    transpile = "import sqlglot; sqlglot.transpile('SELECT 1', write='postgres')"
    commands = {
        "ours": [script, "sql", "MyTable(ID, QUAL, Strength)", "--dialect", "postgres"],
        "bare": [sys.executable, "-c", transpile],
    }
    start = functools.partial(subprocess.run, check=True, capture_output=True)
    seconds = in_turns({k: functools.partial(start, words) for k, words in commands.items()}, 15)
    ratio("sqlsampler sql", seconds["ours"], "sqlglot alone", seconds["bare"], at_most=1.5)
