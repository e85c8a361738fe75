"""Many draws from one table: every method side by side, and how the cost grows."""

import tempfile
from pathlib import Path
from typing import Any

import numpy

from benchmarks.harness import heading, in_turns, into_table, peak_memory, ratio, scaled, started
from benchmarks.tables import weights_table

METHODS = {
    "guide": {"strategy": "guide"},
    "bisection": {"strategy": "bisection"},
    "alias": {"method": "alias"},
}
SKEWED = "CASE WHEN i = 0 THEN 1e9 ELSE 1 END"
"""One item holds nearly all the weight, so the others share one cell of the guide table."""


def draws(engine: Any, table: str, n: int, **options: Any) -> Any:
    options = {"item": "qual", "weight": "w", "n": n, "replace": True, **options}
    return into_table(engine, engine.sql(table, **options))


def run() -> None:
    for name, n in (("duckdb", 5_000_000), ("sqlite", 200_000), ("postgres", 500_000)):
        with started(name) as engine:
            heading(f"{scaled(n):,} draws from 10,000 items on {name}")
            _side_by_side(engine, scaled(n))
            if name == "duckdb":
                _growth(engine, scaled(n))
    _memory(scaled(50_000_000))


def _side_by_side(engine: Any, n: int) -> None:
    table = weights_table(engine, 10_000, 10_000, "1 + (i * 7919) % 19")
    halves = engine.new_name()
    engine.create_as(halves, f"SELECT qual % 100 AS a, qual, w FROM {table}")
    rivals = {name: draws(engine, table, n, **options) for name, options in METHODS.items()}
    rivals["lookup"] = draws(engine, table, n, strategy="lookup")
    rivals["chain, two columns"] = draws(engine, halves, n, item=["a", "qual"], method="chain")
    rivals["race, a 5,000th of the draws"] = draws(engine, table, n // 5000, method="race")
    weights = numpy.array([w for (w,) in engine.query(f"SELECT w FROM {table}")])
    generator = numpy.random.default_rng()
    rivals["numpy"] = lambda: generator.choice(10_000, n, p=weights / weights.sum())
    seconds = in_turns(rivals, 5 if engine.name == "duckdb" else 3)
    guide, from_numpy = seconds.pop("guide"), seconds.pop("numpy")
    target = 1 if engine.name == "duckdb" else None
    ratio("guide, the default", guide, "NumPy's choice", from_numpy, at_most=target)
    for name, taken in seconds.items():
        ratio(name, taken, "guide", guide)


def _growth(engine: Any, n: int) -> None:
    large, small = (weights_table(engine, items, items, SKEWED) for items in (20_000, 2_000))
    for name, options in METHODS.items():
        rivals = {
            "large": draws(engine, large, n, **options),
            "small": draws(engine, small, n // 10, **options),
        }
        seconds = in_turns(rivals, 3)
        what = f"{name}, skewed weights, 20,000 items"
        ratio(what, seconds["large"], "a tenth of both", seconds["small"], at_most=15)


def _memory(n: int) -> None:
    print(f"\n### Peak memory of `run` for {n:,} draws to a file\n")
    with tempfile.TemporaryDirectory() as folder:
        source = Path(folder) / "items.csv"
        source.write_text("item,w\n" + "".join(f"{i},{1 + i % 19}\n" for i in range(10_000)))
        for name in ("draws.parquet", "draws.csv"):
            words = ["run", source, "--item", "item", "--weight", "w", "-n", str(n), "--replace"]
            peak_memory(name, [*words, "-o", Path(folder) / name], 1000)
