"""What pandas' `sample` takes, we take."""

import datetime
import random
from decimal import Decimal

import duckdb
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
from pandas.testing import assert_frame_equal, assert_series_equal

import sqlsampler
from sqlsampler import SamplerWarning, UsageError, assign, run

from support import reference

WEIGHTS = [1, 2, 3, 4, 5, 6]
GROUPS = [0, 1, 0, 1, 0, 1]
ORDER = [x - 1 for (x,) in reference.race(3, [], {(w,): w for w in WEIGHTS}, 6)]
"""The rows in the order in which the seed 3 draws them."""


@pytest.fixture
def frame():
    """A frame that no test may change."""
    index = pd.Index(list("uvwxyz"), name="user")
    given = pd.DataFrame({"id": range(6), "g": GROUPS, "w": WEIGHTS}, index)
    before = given.copy()
    yield given
    assert_frame_equal(given, before)


@pytest.mark.parametrize(
    ("given", "meant"),
    [
        ({"n": np.ceil(3.2)}, {"n": 4}),
        ({"total": Decimal(4), "replicates": 2.0}, {"total": 4, "replicates": 2}),
        ({"n": 9, "replace": np.True_, "all": np.False_}, {"n": 9, "replace": True}),
        ({"fraction": np.float32(0.1)}, {"fraction": 0.1}),
        ({"fraction": np.array(0.3, "float16")}, {"fraction": 0.3}),
        ({"temperature": np.float32(0.1)}, {"temperature": 0.1}),
        ({"nest": "g", "nest_scale": np.float32(0.3)}, {"nest": "g", "nest_scale": 0.3}),
        ({"seed": datetime.date(2024, 2, 9)}, {"seed": "2024-02-09"}),
        ({"seed": np.datetime64("2024-02-09")}, {"seed": "2024-02-09"}),
        ({"seed": pd.Timestamp("2024-02-09 10:30")}, {"seed": "2024-02-09T10:30:00"}),
        ({"seed": 42.0}, {"seed": 42}),
        ({"by": [0, np.int8(1)]}, {"by": ["0", "1"]}),
    ],
)
def test_a_value_of_another_type_is_the_same_request(given, meant):
    call = {"item": "i", "weight": "w"}
    assert sqlsampler.sql("t", **call, **given) == sqlsampler.sql("t", **call, **meant)


def test_a_float32_tenth_of_ten_rows_is_one():
    assert len(run(pd.Series(range(10)), fraction=np.float32(0.1))) == 1


@pytest.mark.parametrize(
    "call",
    [{"n": 2.5}, {"n": np.nan}, {"n": np.inf}, {"n": np.True_}, {"n": -1}, {"seed": pd.NaT}],
)
def test_what_is_no_count_and_no_seed(call):
    with pytest.raises(UsageError, match=next(iter(call))):
        sqlsampler.sql("t", item="i", **call)


def test_labels_that_are_not_text(frame):
    numbered = frame.set_axis([0, 1, 2], axis=1)
    expected = run(frame, by="g", key="id", weight="w", n=2, seed=1).index
    assert run(numbered, by=1, key=[0], weight=2, n=2, seed=1).index.equals(expected)
    levels = frame.set_axis(pd.MultiIndex.from_product([["a"], frame.columns]), axis=1)
    found = run(levels, by=("a", "g"), key=[("a", "id")], weight=("a", "w"), n=2, seed=1)
    assert found.index.equals(expected)
    assert run(numbered[1:2], items=[0, 2], greedy=True)["item"].tolist() == ["2"]


@pytest.mark.parametrize("library", [pd.DataFrame, pl.DataFrame, pa.table])
@pytest.mark.parametrize(
    "kind",
    [
        np.array,
        *(pytest.param(x, marks=pytest.mark.slow) for x in (list, pd.Series, pl.Series, pa.array)),
    ],
)
def test_values_beside_the_frame(library, kind):
    source = library({"id": list(range(6))})
    result = run(source, weight=kind(WEIGHTS), n=6, seed=3)
    assert (type(result), result.shape) == (type(source), (6, 1))
    assert np.asarray(result["id"]).tolist() == ORDER
    result = run(source, by=kind(GROUPS), weight=kind(WEIGHTS), greedy=True)
    assert np.asarray(result["id"]).tolist() == [4, 5]


def test_a_series_is_aligned_on_the_index(frame):
    shuffled = pd.concat([frame["w"][::-1], pd.Series({"other": 99})])
    assert_frame_equal(run(frame, weight=shuffled, n=6, seed=3), frame.iloc[ORDER])
    with pytest.warns(SamplerWarning, match="4 rows had a missing weight"):
        assert sorted(run(frame, weight=frame["w"][1:3], n=2).index) == ["v", "w"]
    with pytest.warns(SamplerWarning, match="1 row had a missing weight"):
        assert run(pl.DataFrame({"x": [1, 2]}), weight=np.array([np.nan, 1]))["x"].item() == 2
    repeated = frame.set_axis(list("aabbcc"))
    assert run(repeated, weight=repeated["w"] * 2, n=6, seed=3)["id"].tolist() == ORDER
    with pytest.raises(UsageError, match="lined up"):
        run(frame, weight=repeated["w"])
    with pytest.raises(UsageError, match="each of 6 rows, not 2"):
        run(frame, weight=[1, 2])
    with pytest.raises(UsageError, match="more than one dimension"):
        run(frame, weight=frame[["w"]])


@pytest.mark.parametrize(
    "call",
    [
        {"by": "g", "n_column": "size", "key": "id"},
        {"by": "g", "total": 3, "allocate": "w"},
        {"cluster": "g", "weight": "w"},
        {"nest": "g", "nest_scale": "half", "weight": "w"},
        {"base_weight": "w", "n": 2},
    ],
)
def test_every_column_option_takes_values(frame, call):
    full = frame.assign(size=2, half=0.5)
    arrays = {name: full[x].to_numpy() if x in list(full) else x for name, x in call.items()}
    expected = run(full, seed=1, **call).drop(columns=["g", "w", "size", "half"])
    assert_frame_equal(run(frame[["id"]], seed=1, **arrays), expected)


def test_values_are_shown_only_as_a_group_or_an_item(frame, tmp_path):
    heavy = (frame["w"] > 3).rename("heavy")
    call = {"by": ["g", heavy], "weight": frame["w"] * 2, "greedy": True}
    items = run(frame, item=frame.index, **call)
    assert items.to_dict("list") == {
        "g": [0, 0, 1, 1],
        "heavy": [False, True] * 2,
        "user": list("wyvz"),
    }
    run(frame, item=frame.index, output=tmp_path / "items.csv", **call)
    assert_frame_equal(pd.read_csv(tmp_path / "items.csv"), items)
    run(frame, output=tmp_path / "rows.csv", **call)
    assert_frame_equal(pd.read_csv(tmp_path / "rows.csv", index_col=0), frame.loc[list("wyvz")])


def test_a_list_of_names_is_not_taken_for_values(frame):
    two = frame[:2]
    for names in (["g", "id"], two.columns[:2], np.array(["g", "id"]), pd.Series(["g", "id"])):
        assert list(run(two, by=names, item="w")) in (["g", "id", "w"], ["id", "g", "w"])
    with pytest.raises(UsageError, match="no column 'typo'"):
        run(two, by=["g", "typo"])
    assert (
        len(run(frame, by=list("ababab")))
        == len(run(frame, by=pd.Series(list("gwgwgw"), frame.index)))
        == 2
    )


def test_check_and_assign_take_values(frame):
    assert sqlsampler.check(frame, by=np.array(GROUPS), weight=WEIGHTS, budget=20_000).ok
    call = {"arms": "A,B", "exact": True, "seed": 1}
    expected = assign(frame, by="g", key="id", **call).drop(columns=["g", "id"])
    assert_frame_equal(assign(frame[["w"]], by=frame["g"], key=np.arange(6), **call), expected)


@pytest.mark.parametrize("name", [None, "w", 7])
def test_a_series_gives_a_series(frame, name):
    series = frame["w"].astype("Int8").rename(name)
    assert_series_equal(run(series, weight=series, n=6, seed=3), series.iloc[ORDER])
    assert list(run(series, probability=True)) == [name or 0, "probability"]


def test_a_polars_series_and_a_series_with_an_arm(frame):
    series = pl.Series(WEIGHTS)
    assert run(series, weight=series, n=6, seed=3).equals(series.gather(ORDER), check_names=True)
    assert_frame_equal(assign(frame["w"], "A"), frame[["w"]].assign(arm="A"))


@pytest.mark.parametrize(
    ("theirs", "ours"),
    {"random_state": "seed", "frac": "fraction", "weights": "weight", "stratify": "by"}.items(),
)
def test_another_librarys_option_is_answered_with_ours(frame, theirs, ours):
    with pytest.raises(UsageError, match=f"Did you mean '{ours}'"):
        run(frame, **{theirs: frame["g"]})


def test_what_we_cannot_take_names_the_way_in(frame):
    with pytest.raises(UsageError, match="Did you mean 'arms'"):
        assign(frame, test_size=0.2)
    for rng in (np.random.default_rng(1), np.random.RandomState(1), random.Random(1)):
        with pytest.raises(UsageError, match=r"seed=int\(rng.random\(\) \* 2\*\*53\)"):
            run(frame, seed=rng)
        sqlsampler.sql("t", item="i", seed=int(rng.random() * 2**53))
    for source, way in (
        (type("DataFrame", (), {"__module__": "dask.dataframe"})(), "compute"),
        (type("Dataset", (), {"__module__": "datasets.arrow_dataset"})(), "to_pandas"),
        (frame.groupby("g"), "by="),
        (np.arange(3), "pandas.DataFrame"),
    ):
        with pytest.raises(UsageError, match=way):
            run(source)
    for option in ("weight", "by"):
        with pytest.raises(UsageError, match="only the rows of a frame"):
            sqlsampler.sql("t", **{option: frame["w"]})


def test_a_named_index_is_written(frame, tmp_path):
    path = tmp_path / "out.csv"
    for function, call in (
        (assign, {"arms": "A,B"}),
        (run, {"n": 3}),
        (run, {"n": 3, "keep": "w"}),
        (sqlsampler.generate, {"columns": "x=integers(0, 9)", "key": "id"}),
    ):
        function(source=frame, seed=1, output=path, **call)
        expected = function(source=frame, seed=1, ignore_index=False, **call)
        assert_frame_equal(pd.read_csv(path, index_col=0), expected, check_dtype=False)
        function(source=frame, seed=1, output=path, ignore_index=True, **call)
        assert list(pd.read_csv(path)) == list(expected)


def test_a_named_index_goes_into_a_table(frame, tmp_path):
    duckdb.connect(path := tmp_path / "x.duckdb").close()
    assign(frame.set_index("g", append=True), "A", db=f"duckdb:///{path}", into="arms")
    with duckdb.connect(path) as connection:
        assert connection.table("arms").columns == ["user", "g", "id", "w", "arm"]


def test_an_index_that_has_a_columns_name(frame, tmp_path):
    path = tmp_path / "out.csv"
    run(frame.set_index("id", drop=False), output=path)
    assert list(pd.read_csv(path)) == list(frame)
    with pytest.warns(SamplerWarning, match="index 'w' was not written.*rename_axis"):
        run(frame.rename_axis("w"), output=path)
    run(frame, key="user", seed=1, output=path)
    assert list(pd.read_csv(path)) == [*frame, "user"]
