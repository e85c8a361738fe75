"""Rows that hold much text, which DuckDB cannot sort within a small memory limit."""

import duckdb
import pytest

import sqlsampler

from support import reference

ROWS = 100_000


def _stored(path, rows, repeats, group_size=ROWS):
    select = f"SELECT range AS id, 1 + id % 7 AS w, repeat(md5(id::TEXT), {repeats}) AS text"
    options = f"(ROW_GROUP_SIZE {group_size})"
    duckdb.connect().execute(f"COPY ({select} FROM range({rows})) TO '{path}' {options}")
    return path


@pytest.fixture(scope="module")
def long_rows(tmp_path_factory):
    return _stored(tmp_path_factory.mktemp("long") / "rows.parquet", ROWS, 160)


@pytest.mark.slow
def test_a_few_draws_with_replacement(long_rows):
    rows = list(sqlsampler.run(long_rows, n=10, weight="w", replace=True))
    assert [(w, len(text)) for _, w, text in rows] == [(1 + x % 7, 5120) for x, *_ in rows]
    assert len(rows) == 10


@pytest.mark.slow
@pytest.mark.parametrize(
    ("options", "name"), [({"seed": 1}, "o.parquet"), ({}, "o.csv"), ({"exact": True}, "o.parquet")]
)
def test_assign_within_500_megabytes(long_rows, options, name, tmp_path, monkeypatch):
    monkeypatch.setenv("SQLSAMPLER_MEMORY_LIMIT", "500MB")
    sqlsampler.assign(long_rows, "a,b", output=tmp_path / name, **options)
    whole = f"SELECT id FROM '{tmp_path / name}' WHERE text = repeat(md5(id::TEXT), 160)"
    assert duckdb.connect().execute(whole).fetchall() == [(x,) for x in range(ROWS)]


@pytest.mark.parametrize("options", [{"seed": 1}, {}, {"exact": True}, {"key": "w"}])
def test_assign_keeps_the_order_of_many_row_groups_and_files(options, tmp_path):
    files = [_stored(tmp_path / f"{name}.parquet", 9000, 1, 2048) for name in "ba"]
    rows = list(sqlsampler.assign(files, "a,b", **options))
    assert [row[0] for row in rows] == [*range(9000)] * 2
    if "seed" in options:
        wins = (reference.u(1, "r", k, "a") > reference.u(1, "r", k, "b") for k in range(1, 18_001))
        assert [row[-1] for row in rows] == ["ba"[won] for won in wins]
    if "key" in options:
        assert len({(row[1], row[-1]) for row in rows}) == 7


@pytest.mark.slow
@pytest.mark.parametrize("seed", [None, 1])
def test_draws_with_replacement_within_500_megabytes(long_rows, seed, tmp_path, monkeypatch):
    monkeypatch.setenv("SQLSAMPLER_MEMORY_LIMIT", "500MB")
    sqlsampler.run(long_rows, n=10, weight="w", replace=True, seed=seed, output=tmp_path / "o.csv")
    whole = f"SELECT COUNT(*) FROM '{tmp_path / 'o.csv'}' WHERE text = repeat(md5(id::TEXT), 160)"
    assert duckdb.connect().execute(whole).fetchall() == [(10,)]
