"""Frames come back as they went in: their values, their types and their labels."""

import datetime
import os
import subprocess
import sys
import uuid
from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pyarrow.dataset
import pytest
from pandas.testing import assert_frame_equal

import sqlsampler
from sqlsampler import DataError, SamplerWarning, UsageError, run
from sqlsampler._engines.connect import connect

from support import reference, stats

SIZE = 2_400
"""DuckDB would guess a column's type from 1,000 of its rows."""


def repeated(values, odd, **options):
    """A column of few values. The odd one stands late, in a row that a sample would miss."""
    cells = [values[row % len(values)] for row in range(SIZE)]
    cells[SIZE - 3] = odd
    return pd.Series(cells, **options)


def instants(unit, zone=None):
    column = repeated(["2024-03-31 00:00", "2024-10-27 00:00"], "2024-03-31 00:00:00.000000001")
    return pd.to_datetime(column, format="ISO8601").dt.as_unit(unit).dt.tz_localize(zone)


DAY = datetime.date(2024, 2, 29)
IDS = [uuid.UUID(int=number) for number in (1, 2, 3)]
PANDAS = {
    "int8": repeated([1, 2], -128, dtype="int8"),
    "uint64": repeated([1, 2], 2**64 - 1, dtype="uint64"),
    "Int64": repeated([2**53, 2**53 + 1], None, dtype="Int64"),
    "float16": repeated([0.5, 1.5], np.nan, dtype="float16"),
    "Float32": repeated([0.1, 0.2], None, dtype="Float32"),
    "complex": repeated([1j, 2j], 1 + 1j),
    "boolean": repeated([True, False], None, dtype="boolean"),
    "str": repeated(["a", "b"], None, dtype="str"),
    "object text": repeated(["a", "b"], None, dtype=object),
    "mixed": repeated([1, 2], "1", dtype=object),
    "late text": repeated([1, 2], "a", dtype=object),
    "huge": repeated([2**130, 2**130 + 1], 1, dtype=object),
    "decimal": repeated([Decimal(1), Decimal(2)], Decimal("1.004")),
    "bytes": repeated([b"\xff", b"a"], b""),
    "uuid": repeated(IDS[:2], IDS[2]),
    "tuple": repeated([(1, "a"), (2, "a")], (1, "b")),
    "date": repeated([DAY, datetime.date(1, 1, 1)], None),
    "time": repeated([datetime.time(1), datetime.time(2)], datetime.time(1, 0, 0, 1)),
    "seconds": instants("s"),
    "nanoseconds": instants("ns"),
    "Berlin": instants("ns", "Europe/Berlin"),
    "timedelta": pd.to_timedelta(repeated([1000, 2000], 1001), unit="ns"),
    "period": repeated(["2024-01", "2023-12"], None, dtype="period[M]"),
    "category": repeated(["b", "a"], None, dtype=pd.CategoricalDtype(["b", "unused", "a"])),
    "numbers as category": repeated([2, 1], 3, dtype="category"),
    "qcut": pd.qcut(pd.Series(range(SIZE)), 3),
    "interval": pd.qcut(pd.Series(range(SIZE)), 3).astype("interval[float64, right]"),
    "sparse": repeated([0, 1], 2).astype("Sparse[int]"),
    "arrow": repeated([1, 2], None, dtype="int32[pyarrow]"),
    "arrow text": repeated(["a", "b"], None, dtype=pd.ArrowDtype(pa.string())),
}
INDEXES = {
    "range": pd.RangeIndex(SIZE),
    "backwards": pd.RangeIndex(SIZE, 0, -1, name="n"),
    "text": pd.Index([f"r{row}" for row in range(SIZE)]),
    "times": pd.date_range("2024", periods=SIZE, freq="h", tz="Asia/Tokyo"),
    "two levels": pd.MultiIndex.from_product([["x", "y"], range(SIZE // 2)], names=["a", "b"]),
}


def polars_column(values, odd, dtype):
    return pl.Series(repeated(values, odd, dtype=object).tolist(), dtype=dtype)


POLARS = {
    "UInt8": polars_column([1, 2], None, pl.UInt8),
    "Int128": polars_column([2**100, 2**100 + 1], None, pl.Int128),
    "Float32": polars_column([0.1, 0.2], float("nan"), pl.Float32),
    "Decimal": polars_column([Decimal(1), Decimal(2)], Decimal("1.004"), pl.Decimal(10, 3)),
    "Enum": polars_column(["b", "a"], None, pl.Enum(["b", "unused", "a"])),
    "Categorical": polars_column(["b", "a"], "c", pl.Categorical),
    "Binary": polars_column([b"\xff", b"a"], b"", pl.Binary),
    "Berlin": polars_column([1000, 2000], 1001, pl.Int64).cast(pl.Datetime("ns", "Europe/Berlin")),
    "Duration": polars_column([1000, 2000], 1001, pl.Int64).cast(pl.Duration("ns")),
    "Time": polars_column([1000, 2000], 1001, pl.Int64).cast(pl.Time),
    "List": polars_column([[1], []], None, pl.List(pl.Int8)),
    "Array": polars_column([[1, 2], [2, 1]], [1, None], pl.Array(pl.Int8, 2)),
    "Struct": polars_column([{"x": 1}, {"x": 2}], {"x": None}, pl.Struct({"x": pl.Int8})),
    "Null": pl.Series([None] * SIZE),
}

pytestmark = pytest.mark.filterwarnings("ignore:The key .* holds")


@pytest.fixture(scope="module")
def zoo():
    others = {"lists": repeated([[1], [2]], [1, "a"]), "w": repeated([1.0, 2.0, 3.0], 4.0)}
    return pd.DataFrame({**PANDAS, **others, "id": range(SIZE)})


@pytest.mark.parametrize("key", PANDAS)
def test_any_pandas_column_is_a_key_and_every_one_comes_back(zoo, key):
    """Each column's name seeds its case: the index, the way of drawing and the draw."""
    random = np.random.default_rng(list(key.encode()))
    frame = zoo.set_axis(INDEXES[random.choice(list(INDEXES))])
    way = [{}, {"n": 1, "replace": True}, {"n": 1, "method": "pps"}][random.integers(3)]
    before = frame.copy()
    result = run(frame, by=key, weight="w", seed=key, **way)
    assert_frame_equal(frame, before)
    assert_frame_equal(result, frame.take(result["id"]), check_exact=True)
    groups = pd.factorize(frame[key].astype(object))[0]
    assert sorted(groups[result["id"]]) == sorted(set(groups))


@pytest.mark.parametrize("key", POLARS)
def test_any_polars_column_is_a_key_and_every_one_comes_back(key):
    frame = pl.DataFrame(POLARS).with_row_index("id")
    result = run(frame, by=key, seed=key)
    assert result.schema == frame.schema
    assert result.equals(frame[result["id"]])
    # The oldest Polars cannot count arrays.
    keys = [x[key].arr.to_list() if key == "Array" else x[key] for x in (result, frame)]
    assert len(result) == keys[0].n_unique() == keys[1].n_unique()


def test_an_item_and_kept_columns_come_back_as_they_were(zoo):
    frame = zoo.set_axis(INDEXES["text"])
    result = run(frame, by="qcut", item="id", weight="w", keep="*", n=2, seed=1)
    assert list(result) == ["qcut", "id", *(x for x in frame if x not in ("qcut", "id")), "draw"]
    assert result["qcut"].is_monotonic_increasing
    expected = frame.take(result["id"])[result.columns[:-1]]
    assert_frame_equal(result.iloc[:, :-1], expected.reset_index(drop=True))
    labelled = run(frame, by="qcut", item="id", weight="w", n=2, seed=1, ignore_index=False)
    assert labelled.index.equals(expected.index)


def test_merged_duplicates_and_each_come_back_as_they_were(zoo):
    people = pd.DataFrame({"who": PANDAS["Berlin"][:2], "period": PANDAS["period"][:2]})
    options = {"by": "period", "item": "category", "sum_duplicates": True, "seed": 1}
    result = run(zoo, each=(people, "who"), **options)
    assert_frame_equal(result[["who", "period"]], people)
    assert result["category"].dtype == zoo["category"].dtype
    assert result["category"].tolist() == ["b", "a"]


def test_a_row_is_identified_by_its_position():
    table = {(row,): weight for row, weight in enumerate([1, 2, 3, 4, 5, 6], 1)}
    frame = pd.DataFrame({"w": table.values()}, index=range(1, 7))
    drawn = run(frame, weight="w", n=4, seed=3)
    assert [(row,) for row in drawn.index] == reference.race(3, [], table, 4)
    drawn = run(frame, weight="w", n=9, replace=True, seed=3)
    expected = [reference.inversion(3, ["row_id"], [], table, k) for k in range(1, 10)]
    assert [(row,) for row in drawn.index] == expected


def test_a_split_leaves_no_test_row_in_the_rest():
    frame = pd.DataFrame({"g": [1, 2] * 50, "x": 0})
    test = run(frame, by="g", fraction=0.2)
    assert (len(test), len(frame.drop(test.index))) == (20, 80)
    assert len(run(frame, n=100, seed=1).index.unique()) == 100
    assert run(frame, n=3, ignore_index=True).index.tolist() == [0, 1, 2]


def test_index_levels_and_odd_labels():
    frame = pd.DataFrame([[1, 2, 3, 4]] * SIZE, INDEXES["two levels"], [0, "x", "x", "X"])
    result = run(frame, by="a", key="b", weight="0", n=2, seed=1, probability=True)
    assert list(result) == [0, "x", "x", "X", "probability"]
    assert result.index.get_level_values("a").tolist() == ["x", "x", "y", "y"]
    items = run(frame, by="a", item="b", weight="0", n=2, seed=1)
    assert list(zip(items["a"], items["b"], strict=True)) == result.index.tolist()
    with pytest.raises(UsageError, match="two columns named 'x'"):
        run(frame, by="x")
    with pytest.raises(UsageError, match="two columns named 'probability'"):
        run(result, probability=True)
    with pytest.raises(UsageError, match=r"no column 'bb'.*'b'"):
        run(frame, keep="bb")


def test_a_late_decimal_keeps_its_digits():
    weights = [Decimal(1), Decimal("0.4"), *[Decimal(1)] * 1998]
    frame = pd.DataFrame({"g": [0, 0, *range(1, 1999)], "w": weights})
    with pytest.warns(SamplerWarning, match="too few in 1,998 groups"):
        shares = run(frame, by="g", weight="w", n=2, probability=True)["probability"]
    assert shares[[0, 1]].tolist() == pytest.approx([1 / 1.4, 0.4 / 1.4])
    frame["w"] = [Decimal("12.50"), Decimal("24158.93"), *[Decimal("12.50")] * 1998]
    sample = run(frame, weight="w", n=20, method="pps")
    assert (len(sample), 1 in sample.index) == (20, True)


def test_the_law_of_identical_rows():
    frame = pd.DataFrame({"v": [1, 1, 1, 1, 2, 2, 3, 9]})
    with pytest.raises(DataError, match="whole rows, leave out item"):
        run(frame, item="v", fraction=1, replace=True, seed=1)
    result = run(frame, fraction=1, replace=True, replicates=4000, seed=1)
    stats.assert_follows(result.index, [1 / 8] * 8)
    # The standard error of this estimate is about 0.011.
    assert result.groupby("replicate")["v"].mean().std() == pytest.approx(0.901, abs=0.05)


def test_a_zoned_key_is_spelt_in_utc():
    program = """if True:
        import pandas, sqlsampler
        times = pandas.date_range("2024", periods=9, freq="h", tz="Europe/Berlin")
        frame = pandas.DataFrame({"t": times})
        print(*sqlsampler.run(frame, key="t", n=9, seed=1).index)"""
    hours = ["2023-12-31 23", *(f"2024-01-01 0{hour}" for hour in range(8))]
    table = {(f"{hour}:00:00+00",): 1 for hour in hours}
    expected = [list(table).index(key) for key in reference.race(1, [], table, 9)]
    zone = {**os.environ, "TZ": "America/Chicago"}
    printed = subprocess.check_output([sys.executable, "-W", "ignore", "-c", program], env=zone)
    assert list(map(int, printed.split())) == expected


def test_generate_warns_where_its_rows_would_not_line_up(zoo):
    frame = zoo[:3].assign(id=[30, 10, 20], mu=[3.0, 1.0, 2.0]).set_axis(list("abc"))
    call = {"source": frame, "key": "id", "seed": 1}
    with pytest.warns(SamplerWarning, match="ignore_index=False"):
        result = sqlsampler.generate("z=normal(mu, 0)", **call)
    assert result["z"].to_dict() == {0: 1, 1: 2, 2: 3}
    assert_frame_equal(sqlsampler.generate("z=normal(mu, 0)", ignore_index=True, **call), result)
    result = sqlsampler.generate("z=normal(mu, 0)", ignore_index=False, **call)
    assert_frame_equal(result, frame.assign(z=frame["mu"]))


def test_generate_reads_a_frames_text_and_offers_all_its_columns():
    frame = pd.DataFrame({"town": ["a", "bc"], "income": [1, 2]})
    result = sqlsampler.generate(["x=upper(town)", "y=town = 'a'"], source=frame)
    assert (result["x"].tolist(), result["y"].tolist()) == (["A", "BC"], [True, False])
    with pytest.raises(UsageError, match="Did you mean 'income'"):
        sqlsampler.generate("x=normal(incom)", source=frame)
    with pytest.raises(sqlsampler.EngineError, match="Did you mean 'income'"):
        run(frame, weight_sql="incom + 1")


def test_each_kind_of_arrow_data():
    schema = pa.schema(
        [("id", pa.int8(), False), ("note", pa.string_view()), ("t", pa.timestamp("s", "+02:00"))],
        {"made by": "a test"},
    )
    table = pa.table([[0, 1, 2], ["a", None, "c"], [0, 1, 2]], schema)
    kinds = [
        (table, lambda result: result),
        (table.to_batches()[0], lambda result: pa.Table.from_batches([result])),
        (table.to_reader(), lambda result: result.read_all()),
        (pyarrow.dataset.dataset(table), lambda result: result),
    ]
    for data, as_table in kinds:
        result = as_table(run(data, by="t", seed=1))
        assert result.equals(table, check_metadata=True)


def test_lazy_and_empty_frames_and_files(zoo, tmp_path):
    frame = pl.DataFrame(POLARS).with_columns(things=pl.Series([object()] * SIZE, dtype=pl.Object))
    assert run(frame.lazy(), n=3).collect().schema == frame.schema
    for empty in (frame[:0], zoo[:0]):
        with pytest.warns(SamplerWarning, match="no rows"):
            result = run(empty, n=3, seed=1)
        assert (len(result), list(result.dtypes)) == (0, list(empty.dtypes))
    run(zoo, n=3, seed=1, output=tmp_path / "three.csv")
    written = pd.read_csv(tmp_path / "three.csv")
    assert list(written) == list(zoo)
    assert written["id"].tolist() == run(zoo, n=3, seed=1)["id"].tolist()


def test_check_takes_whole_rows(zoo):
    for seed in (None, 1):
        assert sqlsampler.check(zoo[:12], weight="w", n=2, seed=seed, budget=20_000).ok


def test_small_draws_share_a_database_and_nothing_else():
    def draw(number):
        frame = pd.DataFrame({"x": [Decimal(number)] * 9, "t": instants("s", "UTC")[:9]})
        return run(frame, by="t", weight="x", seed=1)["x"].tolist()

    with ThreadPoolExecutor(4) as threads:
        assert list(threads.map(draw, range(1, 13))) == [[k, k] for k in range(1, 13)]
    with connect(None) as fresh, connect(None, is_light=True) as shared:
        state = """SELECT current_setting('TimeZone'), current_setting('pandas_analyze_sample'),
            (SELECT COUNT(*) FROM information_schema.tables)"""
        assert shared.rows(state) == fresh.rows(state)
