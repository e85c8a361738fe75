"""`run`, `check` and `generate` with the plugin: the rows and the refusals of plain SQL."""

import random
import sqlite3
import threading
from concurrent.futures import ThreadPoolExecutor

import duckdb
import psycopg
import pytest

import sqlsampler
from sqlsampler import DataError, _compiled
from sqlsampler._engines.connect import connect

from support import reference

ROWS = [(g, f"item {i}", float(1 + (g * 7 + i * 3) % 11)) for g in range(40) for i in range(9)]
DRAWS = [
    {},
    {"rnd2": True},
    {"scale": "log", "temperature": -0.5},
    {"n": 3, "sampling_weight": True},
    {"n": 3, "replace": True, "method": "race"},
    {"n": 3, "replace": True},
    {"n": 3, "method": "pps"},
    {"greedy": True},
    {"replicates": 2},
    {"family": "frechet", "keep": "w"},
]


@pytest.fixture
def alone(monkeypatch):
    """Pytest's own threads open no database."""
    monkeypatch.setattr(threading, "active_count", lambda: 1)


@pytest.fixture
def file(tmp_path):
    path = tmp_path / "own.duckdb"
    with duckdb.connect(path) as db:
        db.execute("CREATE TABLE t AS SELECT i // 5 id, i % 5 qual, i + 1 w FROM range(50) r(i)")
    return path


@pytest.fixture
def load(host, tmp_path, alone):
    """Return the source and the `db` for some rows, in a database that `run` opens itself."""

    def loaded(rows, types="BIGINT TEXT"):
        table, declared = host.new_name(), [x.replace("_", " ") for x in types.split()]
        columns = f"id {declared[0]}, qual {declared[1]}, w DOUBLE PRECISION"
        host.execute(f"CREATE TABLE {table} ({columns})")
        host.insert(table, rows)
        if host.name != "duckdb":
            return f"{table}(id, qual, w)", host.url
        path = tmp_path / f"{table}.duckdb"
        host.execute(f"ATTACH '{path}' AS own; CREATE TABLE own.t ({columns})")
        host.execute(f"INSERT INTO own.t FROM {table}; DETACH own")
        return "t(id, qual, w)", f"duckdb:///{path}"

    return loaded


def test_the_rows_are_those_of_plain_sql(load, statements, monkeypatch):
    source, db = load(ROWS)

    def results():
        table = source.partition("(")[0]
        made = sqlsampler.generate("x=normal()", source=table, key=["id", "qual"], seed=4, db=db)
        return [list(made), *(list(sqlsampler.run(source, db=db, seed=4, **x)) for x in DRAWS)]

    fast = results()
    assert [each for each in statements if "sqlsampler_u(" not in each] == []
    statements.clear()
    monkeypatch.setenv("SQLSAMPLER_PLUGIN", "0")
    assert results() == fast
    assert [each for each in statements if "sqlsampler_u(" in each] == []
    tables = [{(item,): w for group, item, w in ROWS if group == g} for g in range(40)]
    assert fast[1] == [(g, *reference.listing_5(4, (g,), tables[g])) for g in range(40)]


def test_check_passes(load):
    source, db = load(ROWS)
    assert sqlsampler.check(source, db=db, seed=4, budget=20_000).ok


@pytest.mark.parametrize(
    ("types", "first", "second"),
    [
        ("BIGINT TEXT", (1, "a"), (1, "a")),
        (
            "BIGINT TEXT",
            (None, "a long text, behind a pointer"),
            (None, "a long text, behind a pointer"),
        ),
        ("BIGINT TEXT", (1, None), (1, "\x1e")),
        ("TEXT TEXT", ("a\x1fb", "c"), ("a", "b\x1fc")),
        ("DOUBLE_PRECISION TEXT", (0.0, "a"), (-0.0, "a")),
    ],
)
def test_duplicates_are_found_among_many(load, types, first, second):
    kind = {"B": int, "T": str, "D": float}[types[0]]
    rows = [(kind(n + 2), "z", 1.0) for n in range(3_000)] + [(*first, 1.0), (*second, 0.0)]
    random.Random(1).shuffle(rows)
    source, db = load(rows, types)
    with pytest.raises(DataError, match="Duplicate keys"):
        sqlsampler.run(source, db=db, seed=1)


@pytest.mark.parametrize("host", ["duckdb", "sqlite"], indirect=True)
def test_duplicates_under_a_collation_are_found(load):
    source, db = load([(1, "a", 1.0), (1, "A", 1.0)], "BIGINT TEXT_COLLATE_NOCASE")
    with pytest.raises(DataError, match="The collation holds"):
        sqlsampler.run(source, db=db, seed=1)


def test_the_search_for_duplicates_spans_threads(with_plugin):
    engine, table = with_plugin("duckdb"), "many"
    engine.create_as(table, "SELECT i // 7 AS a, 'k' || i % 7 AS b FROM range(500000) r(i)")
    select = f"SELECT sqlsampler_distinct(sqlsampler_print(a, b)) FROM {table}"
    assert engine.query(select) == [(True,)]
    engine.execute(f"INSERT INTO {table} VALUES (0, 'k3')")
    assert engine.query(select) == [(False,)]


@pytest.mark.parametrize("twin", ["'1'", "1.0", "x'31'", "'1' || char(0) || 'x'"])
def test_sqlite_keys_of_mixed_types_are_found_alike(with_plugin, twin):
    engine = with_plugin("sqlite")
    first = "'1'" if "char" in twin else "1"
    query = f"SELECT {first} AS qual UNION ALL SELECT {twin}"
    with pytest.raises(DataError, match="Duplicate keys"):
        sqlsampler.run(query=query, item="qual", db=engine.url, seed=1)


def test_bytes_that_are_not_text_are_named(with_plugin):
    engine = with_plugin("sqlite")
    engine.create_as("raw", "SELECT 1 AS id, x'ff' AS qual, 1 AS w")
    with pytest.raises(DataError, match="The key 'qual' holds bytes that are not UTF-8"):
        sqlsampler.run("raw(id, qual, w)", db=engine.url, seed=1)


@pytest.mark.parametrize("in_memory", [True, False])
def test_unsigned_extensions_are_switched_off_again(file, alone, in_memory):
    with connect(None if in_memory else f"duckdb:///{file}") as driver:
        assert driver.use_plugin()
        assert driver.rows("SELECT current_setting('allow_unsigned_extensions')") == [(False,)]


@pytest.mark.parametrize("config", [{}, {"allow_unsigned_extensions": True}])
def test_a_callers_duckdb_is_left_as_it_was(file, alone, statements, config):
    state = """SELECT current_setting('allow_unsigned_extensions'), COUNT(*)
        FROM duckdb_functions() WHERE function_name LIKE 'sqlsampler%'"""
    url = f"duckdb:///{file}" + "?allow_unsigned_extensions=true" * bool(config)
    with duckdb.connect(file, config=config) as db:
        for way in (db, url)[: 2 - bool(config)]:
            assert len(sqlsampler.run("t(id, qual, w)", db=way, seed=1)) == 10
        assert db.execute(state).fetchall() == [(bool(config), 0)]
    assert not any("sqlsampler_u(" in each for each in statements)


def test_another_thread_can_open_the_file_meanwhile(file):
    def count():
        with duckdb.connect(file, read_only=True) as other:
            return other.execute("SELECT COUNT(*) FROM t").fetchall()

    with ThreadPoolExecutor(1) as pool:
        pool.submit(int).result()
        with connect(f"duckdb:///{file}"):
            assert pool.submit(count).result() == [(50,)]


def test_the_command_uses_it_on_a_file(file, cli, monkeypatch):
    from sqlsampler._connection.driver import Driver

    levels, use = [], Driver.use_plugin
    monkeypatch.setattr(Driver, "use_plugin", lambda self: levels.append(use(self)))
    assert cli("run", "t(id, qual, w)", "--db", f"duckdb:///{file}", "--seed", 1).status == 0
    assert levels[0]


def test_a_callers_sqlite_is_left_as_it_was(with_plugin):
    with connect(with_plugin("sqlite").url) as driver:
        assert driver.use_plugin()
        with pytest.raises(sqlsampler.EngineError, match=r"not authorized|no such function"):
            driver.rows("SELECT load_extension('anything')")
        callers = sqlite3.connect(":memory:")
    callers.execute("CREATE TABLE t AS SELECT 1 AS id, 2 AS qual, 3 AS w")
    assert list(sqlsampler.run("t(id, qual, w)", db=callers, seed=1)) == [(1, 2)]
    assert "sqlsampler_plugin" not in {name for name, *_ in callers.execute("PRAGMA function_list")}


@pytest.mark.parametrize("fault", ["missing", "corrupt", "other version", "locked"])
def test_plain_sql_stands_in(file, alone, statements, monkeypatch, tmp_path, cli, fault):
    url = f"duckdb:///{file}"
    expected = list(sqlsampler.run("t(id, qual, w)", db=url, seed=1))
    if fault == "locked":
        url += "?enable_external_access=false"
    elif fault == "other version":
        monkeypatch.setattr(_compiled, "INTERFACE", "0")
    else:
        for name, path in _compiled.FILES.items():
            monkeypatch.setitem(_compiled.FILES, name, tmp_path / path.name)
            if fault == "corrupt":
                _compiled.FILES[name].write_bytes(b"not a library")
    assert list(sqlsampler.run("t(id, qual, w)", db=url, seed=1)) == expected
    assert ["sqlsampler_u(" in each for each in statements] == [True, False]
    assert cli("dialects").out.count("plain SQL") == (0 if fault == "locked" else 2)


@pytest.mark.parametrize(
    ("types", "is_aggregate"),
    [("BIGINT TEXT", True), ("BIGINT VARCHAR(9)", False), ("NUMERIC(9) TEXT", False)],
)
def test_a_table_on_postgres_keeps_its_types(server, statements, types, is_aggregate):
    table, into = server.new_name(), server.new_name()
    server.execute("CREATE TABLE {} (id {}, qual {}, w REAL)".format(table, *types.split()))
    server.insert(table, ROWS)
    sqlsampler.run(f"{table}(id, qual, w)", db=server.connection, seed=1, into=into)
    declared = """SELECT format_type(atttypid, atttypmod) FROM pg_attribute
        WHERE attrelid = '{}'::regclass AND attnum IN (1, 2) ORDER BY attnum"""
    assert server.query(declared.format(into)) == server.query(declared.format(table))
    rows = list(sqlsampler.run(f"{table}(id, qual, w)", db=server.connection, seed=1))
    assert rows == sorted(server.draw(table, seed=1))
    assert ("sqlsampler_arg_max" in statements[0]) == is_aggregate


def test_a_server_in_another_encoding(server):
    server.execute("CREATE DATABASE latin ENCODING 'LATIN1' LOCALE 'C' TEMPLATE template0")
    with psycopg.connect(server.url, dbname="latin", client_encoding="UTF8") as other:
        other.execute("CREATE EXTENSION sqlsampler_plugin")
        select = "SELECT sqlsampler_plugin.sqlsampler_hash('é', 'ß'::text)"
        assert other.execute(select).fetchall() == [(reference.h("é", "ß"),)]
