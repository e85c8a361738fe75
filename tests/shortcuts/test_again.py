"""A repeated call on a small frame gives what a first one does."""

import os
import signal
import threading
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest

import sqlsampler
from sqlsampler import DataError, SamplerWarning
from sqlsampler._run import again

from support.cases import label


@pytest.fixture(autouse=True)
def calls(monkeypatch):
    monkeypatch.setattr(again, "_calls", {})
    return again._calls


def frame():
    i = np.arange(200)
    columns = {"id": i, "g": [f"g{x % 5}" for x in i], "w": 1.0 + i % 7, "other": -i}
    return pd.DataFrame(columns, index=i[::-1] * 2)


def first(data, **options):
    """`method` is not among the options that the shortcut serves."""
    return sqlsampler.run(data, **options, method="inversion" if "replace" in options else "race")


CALLS = [
    {"n": 5},
    {"by": "g", "n": 3, "weight": "w", "probability": True, "numbered": True},
    {"by": ["g"], "item": "id", "weight": "w", "keep": ("other",)},
    {"fraction": 1, "replace": True, "ignore_index": True},
    {"cluster": "g", "n": 2, "sampling_weight": True},
    {"by": "g", "total": 12, "key": "id", "hash": "sha256"},
]


@pytest.mark.parametrize("kind", [pd.DataFrame, pl.from_pandas, pa.table])
@pytest.mark.parametrize("options", CALLS, ids=label)
def test_each_seed_gives_its_own_rows(calls, kind, options):
    for seed in (1, 2, "a/b c", "it's", "é\n", 1):
        ours = sqlsampler.run(kind(frame()), **options, seed=seed)
        assert ours.equals(first(kind(frame()), **options, seed=seed))
    assert [bool(call.written) for call in calls.values()] == [True]


def test_with_no_seed_each_call_draws_anew(calls):
    samples = {tuple(sqlsampler.run(frame(), n=20).id) for _ in range(4)}
    assert len(samples) == 4
    assert [bool(call.written) for call in calls.values()] == [True]


def test_a_frame_that_has_changed_is_read_again():
    data, options = frame(), {"by": "g", "weight": "w", "seed": 1}
    for _ in range(3):
        before = sqlsampler.run(data, **options)
    data["other"], data.index = "new", range(200)
    assert sqlsampler.run(data, **options).equals(first(data, **options))
    data.loc[before.id.iloc[0], "w"] = 0
    assert before.id.iloc[0] not in set(sqlsampler.run(data, **options).id)
    data.loc[3, "w"] = -1
    with pytest.raises(DataError, match="Invalid weight"):
        sqlsampler.run(data, **options)


def test_a_change_to_an_earlier_frame_does_not_reach_a_later_one():
    weights = np.arange(1.0, 101)
    earlier = pd.DataFrame({"w": weights}, copy=False)
    later = earlier.copy()
    for _ in range(2):
        before = sqlsampler.run(earlier, weight="w", n=5, seed=1)
    weights[:] = weights[::-1] ** 9
    assert sqlsampler.run(later, weight="w", n=5, seed=1).equals(before)


def test_every_call_gets_its_warnings():
    for seed in range(3):
        with pytest.warns(SamplerWarning, match="only 200 of the 300"):
            sqlsampler.run(frame(), n=300, seed=seed)
    chosen = sqlsampler.run(pd.DataFrame({"id": range(5000)}), n=500, key="id", seed="used")
    for seed in range(3):
        sqlsampler.run(chosen, n=9, key="id", seed=seed)
    with pytest.warns(SamplerWarning, match="earlier step"):
        sqlsampler.run(chosen, n=9, key="id", seed="used")


def test_threads_share_nothing_and_few_calls_are_kept(calls):
    data = frame()
    cases = [{"n": 1 + seed % 12, "seed": seed} for seed in range(60)] + [{"n": 3, "seed": 0}] * 40
    with ThreadPoolExecutor(4) as pool:
        results = list(pool.map(lambda call: sqlsampler.run(data, **call), cases))
    assert all(x.equals(first(data, **call)) for x, call in zip(results, cases, strict=True))
    assert len(calls) <= 8


def test_ctrl_c_stops_a_loop():
    data = pd.DataFrame({"g": np.arange(20_000) % 100})
    for delay in (0.1, 0.113, 0.127):
        threading.Timer(delay, os.kill, (os.getpid(), signal.SIGINT)).start()
        with pytest.raises(KeyboardInterrupt):
            for seed in range(5000):
                sqlsampler.run(data, by="g", n=100, seed=seed)
