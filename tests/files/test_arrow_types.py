"""An Arrow schema and pandas' metadata are kept in Parquet, and spelt out in text."""

import csv
import datetime
import io
import json
import subprocess
import sys
from decimal import Decimal
from pathlib import Path

import duckdb
import pandas as pd
import polars as pl
import pyarrow as pa
import pyarrow.feather
import pyarrow.parquet as pq
import pytest
from pandas.testing import assert_frame_equal

import sqlsampler
from sqlsampler._files import parquet_writing

FRAME = pd.DataFrame(
    {
        "n": range(6),
        "took": pd.to_timedelta([90, -1, 0, 90_000, None, 0.5], unit="s"),
        "month": pd.period_range("2024-01", periods=6, freq="M"),
        "at": pd.date_range("2024-03-08 12:00", periods=6, tz="America/New_York", unit="ns"),
        "size": pd.Categorical(list("SLSLSS"), categories=list("SML"), ordered=True),
        "count": pd.array([1, None, 3, 4, 5, 6], "Int16"),
    }
)
INDEXES = {
    "plain": FRAME,
    "named range": FRAME.set_axis(pd.RangeIndex(10, 22, 2, name="user")),
    "two levels": FRAME.set_index(["month", "size"]),
}


@pytest.fixture
def no_pyarrow(monkeypatch):
    """Call this once the files are written."""

    def call():
        monkeypatch.delitem(sys.modules, parquet_writing.__name__)
        monkeypatch.setitem(sys.modules, "pyarrow", None)

    return call


@pytest.mark.parametrize("index", INDEXES)
def test_pandas_reads_back_its_own_frame(index, monkeypatch):
    monkeypatch.setattr(parquet_writing, "_ROWS", 4)
    frame = INDEXES[index]
    frame.to_parquet("t.parquet", row_group_size=5)
    sqlsampler.assign("t.parquet", arms=["A"], output="all.parquet")
    assert_frame_equal(pd.read_parquet("all.parquet"), frame.assign(arm="A"), check_index_type=True)
    sqlsampler.run(
        "t.parquet", n=6, weight="n", greedy=False, replace=True, seed=1, output="some.parquet"
    )
    FRAME.to_parquet("plain.parquet")
    drawn = [x[0] for x in sqlsampler.run("plain.parquet", n=6, weight="n", replace=True, seed=1)]
    expected = frame.iloc[drawn].reset_index(drop=True) if index == "plain" else frame.iloc[drawn]
    assert_frame_equal(pd.read_parquet("some.parquet"), expected)


def test_an_index_that_is_in_no_column_is_not_lost_in_silence(cli):
    INDEXES["named range"].to_parquet("t.parquet")
    assert "'user' of t.parquet" in cli("assign", "t.parquet", "--arms", "A").err
    INDEXES["named range"].to_parquet("t.parquet", index=True)
    printed = cli("assign", "t.parquet", "--arms", "A")
    assert printed.out.splitlines()[1].endswith(",10,A") and not printed.err


def test_a_frame_whose_columns_are_numbers_can_be_read_with_an_added_one():
    pd.DataFrame([[1, 2]]).to_parquet("t.parquet")
    sqlsampler.assign("t.parquet", arms=["A"], output="out.parquet")
    assert pd.read_parquet("out.parquet").to_dict("records") == [{"0": 1, "1": 2, "arm": "A"}]


@pytest.mark.parametrize(
    "options", [{}, pytest.param({"sum_duplicates": True}, marks=pytest.mark.slow)]
)
@pytest.mark.parametrize("item", ["took", "month", "at", "count"])
def test_an_item_and_a_group_keep_their_types(item, options):
    FRAME.to_parquet("t.parquet")
    call = {"by": "size", "item": item, "weight": "n", "greedy": True, "output": "out.parquet"}
    sqlsampler.run("t.parquet", **call, **options)
    expected = FRAME.loc[[3, 5], ["size", item]].reset_index(drop=True)
    expected = (
        expected.astype({"size": str}) if options else expected
    )  # Merged rows have no origin.
    assert_frame_equal(pd.read_parquet("out.parquet"), expected)


@pytest.mark.slow
def test_an_arrow_file_to_standard_output():
    pyarrow.feather.write_feather(FRAME, "t.arrow")
    words = ["assign", "t.arrow", "--arms", "A", "--format", "parquet"]
    done = subprocess.run([sys.executable, "-m", "sqlsampler", *words], capture_output=True)
    assert done.stderr == b""
    assert_frame_equal(pd.read_parquet(io.BytesIO(done.stdout)), FRAME.assign(arm="A"))


def test_polars_categories_and_a_column_with_no_name():
    frame = pl.DataFrame({"size": pl.Series(["L", "S"], dtype=pl.Enum(list("SML"))), "": [1, 2]})
    frame.write_ipc("t.arrow")
    sqlsampler.assign("t.arrow", arms=["A"], output="out.parquet")
    out = pl.read_parquet("out.parquet").drop("arm")
    assert (out.schema, out.rows()) == (frame.schema, frame.rows())


def test_a_duration_of_each_is_one_too():
    FRAME.to_parquet("t.parquet")
    FRAME[:1].rename(columns={"n": "who"}).to_parquet("each.parquet")
    result = sqlsampler.run("t.parquet", by="took", item="n", each=("each.parquet", "who"))
    assert list(result) == [(0, datetime.timedelta(seconds=90), 0)]


def test_parts_with_other_categories_units_and_columns():
    for part, unit in enumerate(["s", "ms"]):
        kinds = pd.Categorical([f"{part}-{n}" for n in range(100)])
        frame = pd.DataFrame({"kind": kinds, "took": pd.Timedelta(90, "s").as_unit(unit)})
        frame.assign(**{"late": 1} if part else {}).to_parquet(f"p{part}.parquet")
    with pytest.warns(sqlsampler.SamplerWarning, match="no column 'late'"):
        sqlsampler.run("p?.parquet", n=200, output="out.parquet")
    out = pd.read_parquet("out.parquet")
    assert (out["kind"].dtype, out["kind"].nunique()) == ("category", 200)
    assert set(out["took"]) == {pd.Timedelta(90, "s")}
    assert list(out["late"].isna()) == [kind[0] == "0" for kind in out["kind"]]


def test_sparks_times_are_kept_and_its_list_of_columns_is_not_left_stale():
    key, end = b"org.apache.spark.sql.parquet.row.metadata", datetime.datetime(9999, 12, 31)
    given = pa.table({"t": [end]}, metadata={key: "{}"})
    with pq.ParquetWriter("t.parquet", given.schema, use_deprecated_int96_timestamps=True) as file:
        file.write_table(given)
    sqlsampler.assign("t.parquet", arms=["A"], output="out.parquet")
    assert pq.read_table("out.parquet", coerce_int96_timestamp_unit="us")["t"].to_pylist() == [end]
    assert key not in pq.read_metadata("out.parquet").metadata


def test_what_pyarrow_cannot_copy_is_left_to_duckdb():
    rows = "SELECT INTERVAL 1 MONTH AS i, uuid() AS u, '[1]'::JSON AS j, 1 AS n"
    duckdb.sql(f"COPY ({rows}) TO 't.parquet'")
    sqlsampler.run("t.parquet", n=1, output="out.parquet")
    given, out = (duckdb.sql(f"FROM '{name}.parquet'") for name in ("t", "out"))
    assert (out.types, out.fetchall()) == (given.types, given.fetchall())
    duckdb.sql(f"COPY ({rows}) TO 't.parquet' (KV_METADATA {{owner: 'us'}})")
    with pytest.warns(sqlsampler.SamplerWarning, match="'owner'.*leave that column out"):
        sqlsampler.run("t.parquet", n=1, output="out.parquet")
    sqlsampler.run("t.parquet", n=1, keep="n", output="out.parquet")
    assert pq.read_schema("out.parquet").metadata[b"owner"] == b"us"


def test_without_pyarrow_a_warning_names_what_is_lost(no_pyarrow):
    FRAME.to_parquet("t.parquet")
    pq.write_table(pa.table({"n": [1], "s": ["a"]}), "plain.parquet")
    no_pyarrow()
    sqlsampler.assign("plain.parquet", arms=["A"], output="out.parquet")
    with pytest.warns(sqlsampler.SamplerWarning, match="'took'.*'at'.*'pandas'.*install pyarrow"):
        sqlsampler.assign("t.parquet", arms=["A"], output="out.parquet")
    first = duckdb.sql("SELECT took::TEXT, month FROM 'out.parquet'").fetchall()[0]
    assert first == ("00:01:30", "2024-01")


def test_text_has_the_values_and_not_their_counts(cli, no_pyarrow):
    FRAME.to_parquet("t.parquet")
    first = next(iter(sqlsampler.assign("t.parquet", arms=["A"])))
    assert first[1:4] == (datetime.timedelta(seconds=90), "2024-01", FRAME["at"][0])
    no_pyarrow()
    printed = cli("assign", "t.parquet", "--arms", "A")
    _, took, month, at, *_ = zip(*list(csv.reader(io.StringIO(printed.out)))[1:], strict=True)
    assert took == ("00:01:30", "-00:00:01", "00:00:00", "25:00:00", "", "00:00:00.5")
    assert (month, at) == (tuple(map(str, FRAME["month"])), tuple(map(str, FRAME["at"])))
    assert not printed.err


def test_the_text_of_periods_and_of_nested_values():
    frequencies = ["Y", "Y-JUN", "Q", "Q-MAR", "2M", "W", "W-MON", "W-THU", "D", "h", "min", "s"]
    periods = {
        x: pd.PeriodIndex(["1960-05-17 10:11:12", "2024-12-30", None], freq=x) for x in frequencies
    }
    pd.DataFrame(periods).to_parquet("t.parquet")
    expected = [(*(str(x[n]) if n < 2 else None for x in periods.values()), "A") for n in range(3)]
    assert list(sqlsampler.assign("t.parquet", arms=["A"])) == expected

    inner = pa.struct([("at", pa.timestamp("ms", "+05:30")), ("took", pa.list_(pa.duration("ns")))])
    nested = pa.array([[("k", {"at": 1, "took": [-1, None]})]], pa.map_("string", inner))
    pq.write_table(pa.table({"x": nested}), "t.parquet")
    sqlsampler.run("t.parquet", n=1, output="out.jsonl")
    value = {"at": "1970-01-01 05:30:00.001+05:30", "took": ["-00:00:00.000000001", None]}
    assert json.loads(Path("out.jsonl").read_text()) == {"x": {"k": value}}


def test_a_value_that_has_no_text_here_gets_a_warning():
    given = pa.table({"x": pa.array([Decimal("1" * 50)], pa.decimal256(50, 0))})
    pq.write_table(given, "t.parquet")
    with pytest.warns(sqlsampler.SamplerWarning, match="'x'.*rounded.*write .parquet"):
        sqlsampler.run("t.parquet", n=1, output="out.csv")
    sqlsampler.run("t.parquet", n=1, output="out.parquet")
    assert pq.read_table("out.parquet") == given


@pytest.mark.slow
def test_a_shuffle_is_not_held_whole():
    rows = "SELECT range AS n, repeat(md5(range::TEXT), 160) AS text FROM range(80000)"  # 400 MB
    duckdb.sql(f"COPY ({rows}) TO 't.parquet' (ROW_GROUP_SIZE 20000)")
    code = (
        "import pyarrow, sqlsampler; sqlsampler.run('t.parquet', fraction=1, output='out.parquet');"
        "print(pyarrow.default_memory_pool().max_memory())"
    )
    assert int(subprocess.check_output([sys.executable, "-c", code])) < 300e6
    same = "SELECT COUNT(DISTINCT n) FROM 'out.parquet' WHERE text = repeat(md5(n::TEXT), 160)"
    assert duckdb.sql(same).fetchall() == [(80000,)]
