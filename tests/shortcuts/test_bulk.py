"""Rows that come in bulk are those that come one at a time, in every value and type."""

import pickle
import random
import struct

import duckdb
import numpy as np
import pandas as pd
import pytest

import sqlsampler
from sqlsampler import DataError, Result
from sqlsampler._connection import columnar
from sqlsampler._engines.duckdb.driver import DuckDB
from sqlsampler._engines.postgres.driver import Postgres

COLUMNS = {
    "TINYINT": ["-128", "3"],
    "UINTEGER": ["4294967295", "0"],
    "BIGINT": [str(2**53 + 1), str(-(2**63))],
    "FLOAT": ["0.1", "nan"],
    "DOUBLE": ["-inf", "-0.0"],
    "BOOLEAN": ["true", "false"],
    "VARCHAR": ["", "é🙂 a text of more than twelve bytes"],
    "DATE": ["0001-01-01", "9999-12-31"],
    "TIMESTAMP": ["2024-02-29 01:02:03.000004", "1969-12-31 23:59:59.5"],
    "DECIMAL(9, 2)": ["1.50", "-0.01"],
    "DECIMAL(38, 0)": [str(10**37), "1"],
}
BEYOND = {"DATE": ["infinity", "0044-03-15 (BC)"], "TIMESTAMP": ["-infinity", "10000-01-01"]}
SETTINGS = "SET arrow_lossless_conversion = true; SET produce_arrow_string_view = true"


def assert_alike(ours, general):
    assert repr(list(ours)) == repr(list(general)) == repr(list(pickle.loads(pickle.dumps(ours))))
    pd.testing.assert_frame_equal(ours.to_pandas(), general.to_pandas(), check_exact=True)
    for table, other in (
        (ours.to_arrow(), general.to_arrow()),
        (ours.to_polars(), general.to_polars()),
    ):
        assert (table.schema, str(table)) == (other.schema, str(other))


@pytest.mark.parametrize("rows", [[], [0, 1], [0, None], [None], ["beyond", 0]], ids=str)
@pytest.mark.parametrize("settings", ["", SETTINGS])
def test_duckdb_as_arrow(monkeypatch, rows, settings):
    def value(kind, row):
        if row == "beyond":
            return random.Random(kind).choice(BEYOND.get(kind, COLUMNS[kind]))
        return None if row is None else COLUMNS[kind][row]

    with duckdb.connect() as db:
        declared = ", ".join(f"c{n} {kind}" for n, kind in enumerate(COLUMNS))
        db.execute(f"{settings}; CREATE TABLE t (id INT, {declared})")
        for n, row in enumerate(rows):
            values = [n, *(value(kind, row) for kind in COLUMNS)]
            db.execute(f"INSERT INTO t VALUES ({', '.join('?' * len(values))})", values)
        ours = sqlsampler.run("t", db=db, by="id", audit=False)
        assert ours._is_columnar == ("beyond" not in rows)
        monkeypatch.setattr(columnar, "is_available", lambda: False)
        assert_alike(ours, sqlsampler.run("t", db=db, by="id", audit=False))


def test_a_large_result_with_one_late_null():
    query = "SELECT i, NULLIF(i, 599999) AS n, 'row ' || i AS t FROM range(600000) AS r(i)"
    with duckdb.connect() as db:
        ours = sqlsampler.run(query=query, db=db, by="i", audit=False)
        general = Result(ours.columns, [db.execute(f"{query} ORDER BY i").fetchall()])
    assert list(ours) == list(general)
    pd.testing.assert_frame_equal(frame := ours.to_pandas(), general.to_pandas())
    frame.loc[0, "i"] = 5  # It is the caller's to change.
    assert next(iter(ours))[0] == 0


def test_a_guard_that_fails_after_the_first_rows():
    query = "SELECT i, CASE WHEN i < 2999999 THEN 1 ELSE -1 END AS w FROM range(3000000) AS r(i)"
    with duckdb.connect() as db, pytest.raises(DataError, match="-1"):
        sqlsampler.generate({"x": "normal(0, w)"}, source=db.sql(query).create("t") or "t", db=db)


@pytest.mark.engines("postgres")
@pytest.mark.parametrize("suffix", ["csv", "tsv", "jsonl", "parquet"])
def test_postgres_through_copy(engine, monkeypatch, tmp_path, suffix):
    generator = random.Random(1)
    floats = [struct.unpack("d", generator.randbytes(8))[0] for _ in range(300)]
    floats += [1.0, 1e15, 1e16, 1e-5, -0.0, float("inf"), float("nan"), None]
    texts = ["", None, 'a,"b"\r\n\t\\.', "\\.", " é🙂 ", "#", "x" * 3_000_000]
    table = engine.new_name()
    engine.execute(f"CREATE TABLE {table} (id BIGINT, x DOUBLE PRECISION, t TEXT)")
    engine.connection.cursor().executemany(
        f"INSERT INTO {table} VALUES (%s, %s, %s)",
        [(n, x, texts[n] if n < len(texts) else "t") for n, x in enumerate(floats)],
    )
    others = "CAST(id / 10.0 AS REAL) AS r, NULLIF(id, 2) > 4 AS b, CAST('a' AS CHAR(3)) AS c"
    if suffix in ("csv", "tsv"):
        others += """, id / 8.0 AS d, DATE '2024-02-29' AS day, CAST(md5(t) AS UUID) AS u,
            TIMESTAMP '2024-02-29 01:02:03' + id * INTERVAL '0.25 s' AS moment"""
    copies, usual = [], Postgres.copy_out
    for name, copy in (
        ("ours", lambda *x: copies.append(usual(*x)) or copies[0]),
        ("general", lambda *_: None),
    ):
        monkeypatch.setattr(Postgres, "copy_out", copy)
        query, path = f"SELECT *, {others} FROM {table}", tmp_path / f"{name}.{suffix}"
        sqlsampler.run(query=query, db=engine.url, by="id", output=path)
    assert copies[0]
    assert (tmp_path / f"ours.{suffix}").read_bytes() == path.read_bytes()


@pytest.mark.parametrize("options", [{"seed": 1}, {"seed": 1, "key": "id"}])
def test_a_large_frames_arms_need_no_sort(options):
    frame = pd.DataFrame({"id": np.arange(300_000)}, index=np.arange(300_000)[::-1])
    ours = sqlsampler.assign(frame, arms=["a", "b"], **options)
    assert ours[["id"]].equals(frame)
    assert ours.head(100).equals(sqlsampler.assign(frame.head(100), arms=["a", "b"], **options))
    general = sqlsampler.assign(frame, arms=["a", "b"], db="duckdb://", **options)
    pd.testing.assert_frame_equal(ours, general)


def test_a_statement_that_needs_more_memory_gets_it():
    driver = DuckDB.embedded({"threads": 1})
    try:
        driver.economize()
        limit = "SELECT current_setting('memory_limit')"
        before = driver.rows(limit)
        assert driver.rows("SELECT len(list(i)) FROM range(40000000) AS r(i)") == [(40_000_000,)]
        assert driver.rows(limit) != before
    finally:
        driver.close()


@pytest.mark.parametrize("fraction", [0.001, 0.2, 1 / 3, 0.999, 1])
@pytest.mark.parametrize("options", [{}, {"weight": "w"}, {"weight": "w", "greedy": True}])
def test_a_share_of_each_group_by_its_cutoff(fraction, options):
    i = np.arange(3000)
    groups = pd.array(np.sqrt(i).astype(int), "Int64")
    frame = pd.DataFrame({"g": groups, "w": i % 4}).mask(lambda x: x.eq(5))
    call = {"by": "g", "fraction": fraction, "seed": 1, "numbered": True, "audit": False, **options}
    assert "cutoffs" in sqlsampler.sql("t", by="g", fraction=fraction)
    assert sqlsampler.run(frame, **call).equals(sqlsampler.run(frame, **call, strategy="window"))
