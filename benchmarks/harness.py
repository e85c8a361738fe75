"""Times rivals in turns, so that they share whatever else the machine is doing."""

import contextlib
import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator, Mapping
from pathlib import Path
from typing import Any

SCALE = float(os.environ.get("BENCH_SCALE", "1"))
"""Shrinks the data for a trial run. Published figures are taken at 1."""

_PEAK_MEMORY = """
import resource, subprocess, sys
subprocess.run(sys.argv[1:], check=True)
print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)"""


def scaled(rows: int) -> int:
    return max(1, int(rows * SCALE))


def in_turns(
    rivals: Mapping[str, Callable[[], object]], rounds: int = 5, least_seconds: float = 10
) -> dict[str, float]:
    """Call each rival once a round, and return the median of its seconds.

    Quick rivals are the noisiest, so they get further rounds until `least_seconds` have passed.
    """
    seconds: dict[str, list[float]] = {name: [] for name in rivals}
    end = time.perf_counter() + least_seconds
    while rounds > 0 or time.perf_counter() < end:
        rounds -= 1
        for name, call in rivals.items():
            start = time.perf_counter()
            call()
            seconds[name].append(time.perf_counter() - start)
    return {name: statistics.median(times) for name, times in seconds.items()}


def heading(title: str) -> None:
    print(f"\n### {title}\n")
    print("| What | Seconds | Beside | Seconds | Ratio | Target |\n|---|--:|---|--:|--:|---|")


def ratio(
    what: str,
    seconds: float,
    beside: str,
    rival: float,
    *,
    at_most: float | None = None,
    at_least: float | None = None,
) -> None:
    """Print seconds / rival, and whether it meets its target."""
    value, target = seconds / rival, ""
    if at_most is not None:
        target = f"at most {at_most:g}: {'met' if value <= at_most else '**missed**'}"
    if at_least is not None:
        target = f"at least {at_least:g}: {'met' if value >= at_least else '**missed**'}"
    shown = f"{value:,.0f}" if value >= 100 else f"{value:.2f}"
    print(f"| {what} | {seconds:.3g} | {beside} | {rival:.3g} | {shown} | {target} |", flush=True)


def peak_memory(what: str, words: list[Any], at_most: int) -> None:
    """Print the most megabytes that one of our commands holds at once."""
    command = [sys.executable, "-c", _PEAK_MEMORY, sys.executable, "-m", "sqlsampler", *words]
    done = subprocess.run(command, check=True, stdout=subprocess.PIPE)
    megabytes = int(done.stdout) * (1 if sys.platform == "darwin" else 1024) / 1e6
    verdict = "met" if megabytes <= at_most else "**missed**"
    print(f"- {what}: {megabytes:,.0f} MB (at most {at_most:,}: {verdict})", flush=True)


@contextlib.contextmanager
def started(name: str, **settings: Any) -> Iterator[Any]:
    """Start one of the tests' engines."""
    from support import engines

    with tempfile.TemporaryDirectory() as folder:
        engine = engines.start(name, Path(folder), **settings)
        try:
            yield engine
        finally:
            engine.close()


def into_table(engine: Any, select: str) -> Callable[[], None]:
    """Return a call that stores a SELECT's rows, so that none crosses into Python."""

    def call() -> None:
        engine.execute("DROP TABLE IF EXISTS bench_result")
        engine.execute(f"CREATE TEMPORARY TABLE bench_result AS {select}")

    return call
