"""A weight's SQL is computed as the frame's owner expects, whatever its columns' types."""

import datetime
import warnings

import duckdb
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest

import sqlsampler
from sqlsampler import SamplerWarning, run

from support import reference

NARROW = pd.DataFrame(
    {
        "id": [1, 2],
        "a": np.int8([6, 100]),
        "b": np.int8([23, 100]),
        "u": np.uint8([3, 5]),
        "big": np.uint64([2**64 - 1, 2**64 - 2]),
        "long": [10**10, 2 * 10**10],
        "f": np.float32([2**-100, 2**-99]),
        "tenths": np.float32([0.7, 0.9]),
        "flag": [True, False],
        "day": [datetime.date(2024, 1, 1)] * 2,
    }
)
WEIGHTS = {
    "a*b": [138, 10_000],
    "10 + -u": [7, 5],
    "abs(u - 4 * u)": [9, 15],
    "18446744073709551620 + -big": [5, 6],
    "long * long": [1, 4],
    "f * f": [1, 4],
    "0.5*flag + 1": [1.5, 1],
    "1 + coalesce(flag, false) / 2": [1.5, 1],
    "1 + 0.5*(a > 9) + (not flag)*((u in (3, 5))) + length(')')": [2, 3.5],
    "avg((a > 9)::INT) OVER () * 2 + (flag and (u = 3))": [2, 1],
    "CASE WHEN flag THEN a ELSE b END * a": [36, 10_000],
    "CASE WHEN a * b > 200 THEN 3 ELSE 1 END": [1, 3],
    # These need a narrow integer, beside operands that need a wide one.
    "day(day + u) * a * b": [4 * 138, 6 * 10_000],
    "[1, 2, 3, 4][u - 1] + flag": [3, 4],
    "list_sum([a / 4 for a in [1.5, 2.5]]) * a": [6, 100],
}


def stored(frame, kind, folder):
    if kind == "relation":
        return duckdb.connect().from_df(frame)
    if kind in ("pandas", "polars", "arrow"):
        return {"pandas": frame, "polars": pl.from_pandas(frame), "arrow": pa.table(frame)}[kind]
    path = folder / f"data.{kind}"
    frame.to_csv(path, index=False) if kind == "csv" else frame.to_parquet(path)
    return path


def shares(source, weight_sql, **options):
    result = run(source, item="id", weight_sql=weight_sql, all=True, **options)
    if isinstance(result, sqlsampler.Result):
        result = result.to_pandas()
    if isinstance(result, duckdb.DuckDBPyRelation):
        result = result.order("id").df()
    return np.asarray(result["probability"]).tolist()


def in_proportion(weights):
    return pytest.approx([each / sum(weights) for each in weights], rel=1e-12)


@pytest.mark.parametrize(
    "kind",
    ["pandas"]
    + [pytest.param(x, marks=pytest.mark.slow) for x in ("polars", "arrow", "parquet", "relation")],
)
def test_no_operand_is_too_narrow(kind, tmp_path):
    source = stored(NARROW, kind, tmp_path)
    for weight_sql, weights in WEIGHTS.items():
        assert shares(source, weight_sql) == in_proportion(weights), weight_sql


@pytest.mark.parametrize("kind", ["parquet", "csv"])
def test_a_files_operands(kind, tmp_path):
    found = shares(stored(NARROW, kind, tmp_path), "a*b + 0.5*flag + long*long/1e20", keep="flag")
    assert found == in_proportion([139.5, 10_004])


def test_a_float32_stays_one_where_its_last_digit_decides():
    assert shares(NARROW, "floor(tenths * 10)") == in_proportion([7, 9])
    assert shares(NARROW, "tenths - 0.7") == [1]
    parts = pd.DataFrame({"id": [1, 2], "a": np.float32([0.2, 0.2]), "b": np.float32([0.8, 0.3])})
    assert shares(parts, "1 - a - b") == shares(parts, "1 - (a + b)") == [1]
    assert len(run(NARROW, weight_sql="tenths * 10", n=3, replace=True, strategy="lookup")) == 3
    assert shares(NARROW, "CASE WHEN tenths = 0.7 THEN 3 ELSE 1 END") == in_proportion([3, 1])


def test_the_operands_of_each_and_of_a_wide_frame():
    people = pd.DataFrame({"who": [1], "a": np.int8([50]), "rich": [True]})
    found = shares(NARROW, "chooser.a * b + 50 * rich", each=(people, "who"))
    assert found == in_proportion([1200, 5050])
    wide = NARROW[["a", "b"]][:1]
    result = run(wide, wide=True, weight_sql="weight * weight", all=True)
    assert result["probability"].tolist() == in_proportion([36, 529])


def test_an_operand_that_is_a_key_keeps_its_type_and_its_spelling():
    frame = pd.DataFrame({"flag": [True, False] * 4, "u": np.uint8(range(100, 108))})
    table = {(str(x.flag).lower(), x.u): x.u**2 + x.flag for x in frame.itertuples()}
    with pytest.warns(SamplerWarning, match="boolean values"):
        result = run(frame, key=["flag", "u"], weight_sql="u*u + flag", n=8, seed=5)
    assert result["u"].tolist() == [u for _, u in reference.race(5, [], table, 8)]
    assert result.dtypes.equals(frame.dtypes)
    assert sqlsampler.check(frame, weight_sql="u*u + flag", budget=20_000).ok


def evenings(zone):
    times = pd.to_datetime(["2024-07-01 15:00", "2024-07-01 19:00"]).tz_localize(zone)
    return pd.DataFrame({"id": [1, 2], "ts": times})


@pytest.mark.parametrize("kind", ["pandas", "polars", "arrow", "parquet"])
def test_a_columns_own_zone_decides(kind, tmp_path):
    source = stored(evenings("America/New_York"), kind, tmp_path)
    assert shares(source, "hour(ts)") == in_proportion([15, 19])


def test_a_time_with_no_zone_is_compared_with_the_local_one():
    frame = evenings("America/New_York").assign(
        closing=pd.Timestamp("2024-07-01 17:00").as_unit("us")
    )
    assert shares(frame, "IF(ts > closing, 9, 1)") == in_proportion([1, 9])
    two = frame.assign(tokyo=evenings("Asia/Tokyo")["ts"])  # Two instants need no zone.
    assert shares(two, "IF(ts > tokyo, 9, 1)") == in_proportion([1, 1])


@pytest.mark.slow
def test_other_spellings_of_a_zone_and_other_uses_of_it():
    for zone in ("-05:00", "+09:00", "dateutil/Asia/Tokyo", "UTC"):
        assert shares(evenings(zone), "hour(ts)") == in_proportion([15, 19]), zone
    frame = evenings("America/New_York")
    categories = ["category"] * (duckdb.__version__ >= "2")  # DuckDB 1.5 cannot read these.
    for dtype in (object, "timestamp[us, tz=America/New_York][pyarrow]", *categories):
        assert shares(frame.astype({"ts": dtype}), "hour(ts)") == in_proportion([15, 19]), dtype
    for late in (
        "ts > '2024-07-01 18:00'",
        "ts::TIMESTAMP::TIME > '18:00'",
        "strftime(ts, '%H') = '19'",
    ):
        assert shares(frame.set_index("ts"), f"IF({late}, 9, 1)") == in_proportion([1, 9]), late


def test_a_zone_that_cannot_decide_is_named_in_a_warning_whose_advice_works():
    frame = evenings("America/New_York").assign(tokyo=evenings("Asia/Tokyo")["ts"])
    with pytest.warns(SamplerWarning, match="AT TIME ZONE '(America/New_York|Asia/Tokyo)'"):
        shares(frame, "hour(ts) + hour(tokyo)")
    advised = "hour(\"ts\" AT TIME ZONE 'America/New_York')"
    assert shares(frame, f"{advised} + hour(tokyo)") == in_proportion([15, 19])
    with pytest.warns(SamplerWarning, match="'ts' in UTC"):
        shares(evenings("+05:30"), "hour(ts)")
    found = shares(evenings("+05:30"), "hour(ts AT TIME ZONE 'Asia/Kolkata')")
    assert found == in_proportion([15, 19])


def test_a_seeded_key_is_still_spelt_in_utc():
    times = pd.date_range("2024-07-01 09:00", periods=8, freq="h", tz="America/New_York")
    frame, call = pd.DataFrame({"ts": times}), {"key": "ts", "seed": 1, "n": 8}
    table = {(f"2024-07-01 {hour + 4}:00:00+00",): hour for hour in range(9, 17)}
    expected = [list(table).index(key) for key in reference.race(1, [], table, 8)]
    warnings.filterwarnings("ignore", "The key 'ts' holds")
    with pytest.warns(SamplerWarning) as caught:
        run(frame, weight_sql="hour(ts)", **call)
    assert "'ts' in UTC" in str(caught[0].message)
    result = run(frame, weight_sql="hour(ts AT TIME ZONE 'America/New_York')", **call)
    assert result.index.tolist() == expected


@pytest.mark.parametrize("power", ["-u**2", "-u^2", "1 + -(u)^2", "-2^u", "u^2^0.5"])
def test_a_power_that_python_would_group_otherwise(power):
    with pytest.warns(SamplerWarning, match="Add brackets"):
        sqlsampler.sql("t", weight_sql=power, scale="log")


def test_the_warning_about_a_power_and_its_advice():
    with pytest.warns(SamplerWarning, match=r"weight_sql.*\(-x\)\^2, and not as -\(x\^2\)"):
        assert shares(NARROW, "-u**2") == in_proportion([9, 25])
    with pytest.warns(SamplerWarning, match="Add brackets"):
        sqlsampler.sql("t", weight_sql="exp(-x^2)", dialect="postgres")
    report = sqlsampler.check(NARROW, weight_sql="-u**2", budget=10_000)
    assert "Add brackets" in report.notes[0]
    assert shares(NARROW, "30 + -(u**2)") == in_proportion([21, 5])
    for clean in ("(-u)**2", "power(-u, 2)", "1 - u**2", "-0.5*u^2", "-u^3", "u^-2", "'-u^2'"):
        sqlsampler.sql("t", weight_sql=clean)
    sqlsampler.sql("t", weight_sql="-u^2", dialect="mysql")  # There it is no power.
