"""The shortcuts of inversion give the rows of `--strategy guide`, which takes none of them."""

import math
from collections import Counter
from fractions import Fraction

import duckdb
import numpy as np
import pandas as pd
import pytest

import sqlsampler
from sqlsampler import DataError
from sqlsampler._draw import few_draws, stream
from sqlsampler._sql import nodes

from support import reference, stats
from support.cases import assert_same_rows, label

ROWS = 60_000


@pytest.fixture(scope="module")
def frame():
    i = np.arange(ROWS)
    weights = np.where(i % 11 == 0, 0, 1 + i * 7919 % 1009).astype(float)
    return pd.DataFrame({"id": i, "name": [f"é{x}" for x in i], "w": weights, "tickets": i % 3 + 1})


@pytest.fixture(scope="module")
def sources(frame, tmp_path_factory):
    path = tmp_path_factory.mktemp("many") / "rows.parquet"
    frame.to_parquet(path)
    with duckdb.connect() as db:
        db.execute("CREATE TABLE t AS FROM frame; CREATE VIEW v AS FROM t")
        yield {"frame": (frame, {}), "file": (path, {}), "table": ("t", {"db": db, "key": "id"})}


@pytest.fixture
def bucketed(monkeypatch):
    """List the plans that were drawn by buckets."""
    plans, usual = [], few_draws.few_draws
    monkeypatch.setattr(few_draws, "few_draws", lambda q, *x: plans.append(x[0]) or usual(q, *x))
    return plans


def rows_of(result):
    return list(result.itertuples(index=False) if isinstance(result, pd.DataFrame) else result)


FEW = [
    {"n": 1},
    {"n": 300, "numbered": True, "probability": True},
    {"n": 10, "weight": "w", "probability": True, "sampling_weight": True},
    {"n": 4, "weight": "w", "replicates": 3, "keep": "name"},
    {"n": 9, "weight": "w", "scale": "log", "temperature": 0.5, "hash": "sha256"},
    {"n": 9, "weight": "w", "temperature": -2, "on_invalid": "skip", "hash": "native"},
    {"n": 9, "weight": "w", "base_weight": "tickets"},
    {"n": 20, "weight": "w", "item": "name", "key": None, "keep": "id"},
]


@pytest.mark.filterwarnings("ignore:.*invalid weight")
@pytest.mark.parametrize("kind", ["frame", "file", "table"])
@pytest.mark.parametrize("options", FEW, ids=label)
def test_a_few_draws_by_buckets(sources, bucketed, kind, options):
    source, given = sources[kind]
    call = {**given, **options, "replace": True, "seed": "few"}
    general = rows_of(sqlsampler.run(source, **call, strategy="guide"))
    assert not bucketed
    ours = rows_of(sqlsampler.run(source, **call))
    assert bucketed
    assert [pytest.approx(tuple(row)) for row in general] == list(map(tuple, ours))


def test_buckets_give_the_references_items(frame, bucketed):
    table = {(int(i),): int(w) for i, w in zip(frame.id, frame.w, strict=True) if w}
    drawn = sqlsampler.run(frame, item="id", weight="w", n=8, replace=True, seed=3)
    assert bucketed
    assert list(drawn.id) == [reference.inversion(3, ["id"], [], table, k)[0] for k in range(1, 9)]


@pytest.mark.parametrize(
    "values",
    ["(1, 1e308), (2, 1.5e308), (NULL, 1e-300)", "(1, 5e-324), (2, 1e-323)", "(1, 0)", "(7, 2)"],
)
def test_extreme_weights_by_buckets(bucketed, values):
    with duckdb.connect() as db:
        db.execute(f"CREATE TABLE t (k INT, w DOUBLE); INSERT INTO t VALUES {values}")
        call = {"db": db, "item": "k", "weight": "w", "n": 40, "replace": True, "audit": False}
        general = list(sqlsampler.run("t", **call, seed=1, strategy="guide"))
        assert list(sqlsampler.run("t", **call, seed=1)) == general
        assert bucketed
        db.execute("INSERT INTO t VALUES (9, -1)")
        with pytest.raises(DataError, match="Invalid weight -1"):
            sqlsampler.run("t", **call)


def test_unseeded_draws_by_buckets_follow_the_law(frame, bucketed):
    drawn = sqlsampler.run(frame, weight="tickets", n=10_000, replace=True)
    assert bucketed
    stats.assert_follows(Counter(drawn.tickets), {1: 1 / 6, 2: 2 / 6, 3: 3 / 6})
    stats.assert_follows(Counter(drawn.id // 6000), dict.fromkeys(range(10), 0.1))


@pytest.mark.parametrize("call", [{"source": "v"}, {"source": "t", "where": "random() < 0.5"}])
def test_what_may_give_other_rows_is_read_once(sources, bucketed, call):
    db = sources["table"][1]["db"]
    assert len(sqlsampler.run(**call, db=db, item="id", n=5, replace=True, audit=False)) == 5
    assert not bucketed


EQUAL = [
    {"n": 7},
    {"n": 1, "by": "g"},
    {"fraction": 1.5, "by": "g", "probability": True},
    {"total": 9, "by": "g", "sampling_weight": True, "replicates": 2},
]


@pytest.mark.parametrize("options", EQUAL, ids=label)
def test_equal_weights_by_rank(engine, options):
    table = engine.load("id qual w", [(i % 3, f"q{i}", 1.0) for i in range(20)])
    call = {**options, "item": "qual", "replace": True, "seed": 5}
    call |= {"by": "id"} if "by" in call else {}
    ours, general = engine.sql(table, **call), engine.sql(table, **call, strategy="guide")
    assert "intervals" in general and "intervals" not in ours
    assert_same_rows(engine.query(ours), engine.query(general))


@pytest.mark.parametrize("fraction", [0, 1e-5, 0.3, 1, 1.7])
@pytest.mark.parametrize("kind", ["frame", "file"])
def test_a_bootstrap_of_known_size(sources, kind, fraction):
    call = {"fraction": fraction, "replace": True, "seed": 2, "numbered": True, "keep": "id"}
    ours = rows_of(sqlsampler.run(sources[kind][0], **call, sampling_weight=True))
    assert len(ours) == math.ceil(ROWS * Fraction(str(fraction)))
    general = sqlsampler.run(sources[kind][0], **call, sampling_weight=True, strategy="guide")
    assert ours == rows_of(general)


def test_a_rounded_product_does_not_move_a_draw(monkeypatch):
    """U is put next to each end i / N, where floor(U × N) can be one off."""
    count = 49
    ends = [math.nextafter(i / count, to) for i in range(1, count) for to in (0, i / count, 1)]
    assert any(math.floor(u * count) != sum(i / count <= u for i in range(1, count)) for u in ends)
    listed = ", ".join(f"CAST('{u!r}' AS DOUBLE)" for u in ends)

    monkeypatch.setattr(stream, "uniform", lambda *_: nodes.verbatim(f"([{listed}][draw])"))
    rows = pd.DataFrame({"id": range(count)})
    call = {"n": len(ends), "replace": True, "seed": 1, "audit": False}
    assert sqlsampler.run(rows, **call).equals(sqlsampler.run(rows, **call, strategy="guide"))
