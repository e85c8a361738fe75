"""A Result gives the same rows to every thread and process."""

import copy
import multiprocessing
import pickle
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

import sqlsampler
from sqlsampler._connection import result as module

ROWS = [(n, str(n)) for n in range(20_000)]


@pytest.fixture(params=[0, 100_000, 8 << 20], ids=["on disk", "partly", "in memory"])
def result(request, monkeypatch):
    monkeypatch.setattr(module, "_IN_MEMORY", request.param)
    return sqlsampler.Result(["n", "text"], (ROWS[n : n + 50] for n in range(0, len(ROWS), 50)))


def test_threads(result):
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1e-6)
    try:
        with ThreadPoolExecutor(4) as pool:
            assert all(rows == ROWS for rows in pool.map(list, [result] * 4))
    finally:
        sys.setswitchinterval(interval)


@pytest.mark.parametrize(
    "again", [copy.copy, copy.deepcopy, lambda x: pickle.loads(pickle.dumps(x))]
)
def test_a_copy_needs_no_original(result, again):
    other = again(again(result))
    assert (other.columns, len(other), list(other)) == (["n", "text"], len(ROWS), ROWS)


@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_a_forked_process_that_reads_in_between(result):
    rows = iter(result)
    first = next(rows)
    child = multiprocessing.get_context("fork").Process(
        target=lambda: sys.exit(list(result) != ROWS)
    )
    child.start()
    child.join()
    assert (child.exitcode, [first, *rows]) == (0, ROWS)
