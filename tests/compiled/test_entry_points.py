"""The plugin for other clients: its path, `sql --plugin`, and the sqlite3 shell."""

import shutil
import subprocess

import duckdb
import pytest

import sqlsampler
from sqlsampler import _compiled

from support import reference

TABLE = {("air",): 1, ("bus",): 2, ("car",): 3}
ROWS = [(g, *item, w) for g in range(30) for item, w in TABLE.items()]
WINNERS = [(g, *reference.listing_5(42, (g,), TABLE)) for g in range(30)]


def test_dialects_says_which_path_is_in_use(cli, monkeypatch):
    monkeypatch.setenv("SQLSAMPLER_CPU", "portable")
    assert "DuckDB: compiled (portable); SQLite: compiled" in cli("dialects").out
    monkeypatch.setenv("SQLSAMPLER_PLUGIN", "0")
    assert cli("dialects").out.count("plain SQL (switched off)") == 3


def test_printed_sql_calls_it_only_when_asked(host):
    source = f"{host.load('id qual w', ROWS)}(id, qual, w)"
    plain, fast = host.sql(source, seed=42, plugin=False), host.sql(source, seed=42)
    assert "plugin" not in plain and "sqlsampler_u(" not in plain
    assert "Needs the plugin" in fast and "sqlsampler_u(" in fast
    assert sorted(host.query(fast)) == sorted(host.query(plain)) == WINNERS


def test_another_duckdb_client_loads_the_path(cli):
    path = cli("install", "--path", "duckdb").out.strip()
    with duckdb.connect(config={"allow_unsigned_extensions": True}) as db:
        db.load_extension(path)
        db.execute("CREATE TABLE t (id INTEGER, qual TEXT, w INTEGER)")
        db.executemany("INSERT INTO t VALUES (?, ?, ?)", ROWS)
        select = cli("sql", "t(id, qual, w)", "--seed", 42, "--plugin").out
        assert sorted(db.execute(select).fetchall()) == WINNERS


@pytest.mark.parametrize(
    ("words", "why"),
    [
        (["install", "--path", "postgres"], "make -C plugin/postgres install"),
        (["install", "--path", "mysql"], "no plugin for"),
        (["install", "--path", "duckdb", "--uninstall"], "no other option"),
        (["install", "--path", "sqlite"], "was not built"),
        (["sql", "t(a, b, c)", "--dialect", "spark", "--plugin"], "no plugin for Spark"),
    ],
)
def test_refusals(cli, monkeypatch, tmp_path, words, why):
    monkeypatch.setitem(_compiled.FILES, "sqlite", tmp_path / "absent.so")
    outcome = cli(*words)
    assert (outcome.status, outcome.out) == (2, "") and why in outcome.err


@pytest.mark.slow
def test_the_sqlite_shell_draws_and_feeds_a_live_table(with_plugin, cli):
    engine = with_plugin("sqlite")
    table = engine.load("id qual w", ROWS[:3])
    with pytest.warns(sqlsampler.SamplerWarning, match="triggers need our functions"):
        sqlsampler.live(f"{table}(id, qual, w)", db=engine.url, into="picks", seed=42)
    script = f""".load '{cli("install", "--path", "sqlite").out.strip()}'
        INSERT INTO {table} VALUES {", ".join(map(repr, ROWS[3:]))};
        SELECT id, qual FROM picks ORDER BY id;
        SELECT id, weighted_choice(qual, w, '42', id) FROM {table} GROUP BY id;
        {engine.sql(f"{table}(id, qual, w)", seed=42, plugin=False)};
        SELECT weighted_choice(qual, -w) FROM {table};"""
    shell = [shutil.which("sqlite3") or "sqlite3", engine.url.removeprefix("sqlite:///")]
    done = subprocess.run(shell, input=script, capture_output=True, text=True, check=False)
    assert done.stdout.split() == [f"{g}|{item}" for g, item in WINNERS] * 3, done.stderr
    assert "invalid weight -1: it must be a finite number, 0 or more" in done.stderr


@pytest.mark.slow
def test_a_python_that_loads_extensions(with_plugin):
    """Debian's can. Most others, such as pyenv's, take the way round that the other tests take."""
    code = f"""if True:
        import runpy, sqlite3, sys, types
        package = sys.modules["sqlsampler"] = types.ModuleType("sqlsampler")
        package.__path__ = {list(sqlsampler.__path__)!r}
        module = runpy.run_path(package.__path__[0] + "/_engines/sqlite/compiled.py")
        assert hasattr(sqlite3.Connection, "load_extension")
        db = module["with_kernel"](lambda: sqlite3.connect(":memory:"))
        print(db.execute("SELECT sqlsampler_hash('a', 1, NULL)").fetchone()[0])
        db.execute("SELECT load_extension('anything')")"""
    done = subprocess.run(["/usr/bin/python3", "-c", code], capture_output=True, text=True)
    assert done.stdout.strip() == str(reference.h("a", 1, None)), done.stderr
    assert "not authorized" in done.stderr
