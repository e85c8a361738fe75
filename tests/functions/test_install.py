"""How the functions arrive, and leave."""

import asyncio
import sqlite3

import duckdb
import pytest
import sqlalchemy as sa
from sqlalchemy.ext.asyncio import create_async_engine

import sqlsampler
from scripts import generate_functions
from sqlsampler._functions.formulas import names

from support.pages import ROOT

PROBE = "SELECT weighted_choice(1, 2, 's', 3), sqlsampler_version()"
ANSWER = [(1, sqlsampler.__version__)]
MINE = {
    "duckdb": "CREATE MACRO {}(a, b) AS 99",
    "postgres": "CREATE FUNCTION {}(a int, b int) RETURNS int LANGUAGE sql AS 'SELECT 99'",
}
stored = pytest.mark.engines("duckdb", "postgres")


def rows(connection, select):
    return connection.execute(select).fetchall()


def ours(connection):
    listed = (
        "SELECT function_name AS name FROM duckdb_functions()"
        if isinstance(connection, duckdb.DuckDBPyConnection)
        else "SELECT proname AS name FROM pg_proc UNION SELECT typname FROM pg_type"
    )
    wanted = "name LIKE '%sqlsampler%' OR name LIKE '%_choice'"
    return {name for (name,) in rows(connection, f"SELECT name FROM ({listed}) f WHERE {wanted}")}


def test_the_committed_sql_is_current():
    files = generate_functions.files()
    stale = [path.name for path, text in files.items() if path.read_text(encoding="utf-8") != text]
    assert files and not stale, "make generated"


@stored
@pytest.mark.parametrize("by_script", [pytest.param(False, marks=pytest.mark.slow), True])
def test_install_twice_then_uninstall(engine, empty, cli, by_script):
    url, connection = empty

    def install(*flags):
        done = cli("install", *(["--dialect", engine.name] if by_script else ["--db", url]), *flags)
        assert done.status == 0, done.err
        if by_script:
            connection.execute(done.out)

    connection.execute(MINE[engine.name].format("sqlsampler_mine"))
    install()
    connection.execute(f"CREATE VIEW v(a, b) AS {PROBE}")
    install()
    assert rows(connection, "SELECT * FROM v") == ANSWER
    connection.execute("DROP VIEW v")
    install("--uninstall")
    install("--uninstall")
    assert ours(connection) == {"sqlsampler_mine"}


@stored
def test_a_users_function_is_left_alone(engine, empty, cli):
    url, connection = empty
    connection.execute(MINE[engine.name].format("softmax_choice"))
    done = cli("install", "--db", url)
    assert done.status and "softmax_choice" in done.err and "is not ours" in done.err
    with pytest.raises(engine.Error, match="is not ours"):
        connection.execute(cli("install", "--dialect", engine.name).out)
    connection.execute("ROLLBACK")
    assert cli("install", "--db", url, "--uninstall").status == 0
    assert ours(connection) == {"softmax_choice"}
    assert rows(connection, "SELECT softmax_choice(1, 2)") == [(99,)]


@stored
def test_an_older_release_is_replaced_and_a_newer_is_not(engine, empty):
    _, connection = empty
    sqlsampler.install(connection)
    name = {"duckdb": "MACRO sqlsampler_version", "postgres": "FUNCTION sqlsampler_version()"}
    old = {"duckdb": "() AS '0.0.1'", "postgres": " RETURNS text LANGUAGE sql AS 'SELECT ''0'''"}
    connection.execute(f"CREATE OR REPLACE {name[engine.name]}{old[engine.name]}")
    connection.execute(f"COMMENT ON {name[engine.name]} IS 'sqlsampler 0.0.1'")
    sqlsampler.install(connection)
    assert rows(connection, PROBE) == ANSWER
    connection.execute(f"COMMENT ON {name[engine.name]} IS 'sqlsampler 100.0.0'")
    with pytest.raises(sqlsampler.SamplerError, match=r"100\.0\.0 is newer"):
        sqlsampler.install(connection)


@stored
@pytest.mark.slow
def test_a_callers_transaction_is_not_committed(engine, empty):
    _, connection = empty
    connection.execute("BEGIN")
    sqlsampler.install(connection)
    assert rows(connection, PROBE) == ANSWER
    connection.execute("ROLLBACK")
    assert not ours(connection)


@stored
def test_uninstall_is_refused_whole_while_a_view_calls_a_function(engine, empty, cli):
    _, connection = empty
    sqlsampler.install(connection)
    connection.execute("CREATE VIEW quoting AS SELECT 'sqlsampler_rnd2(1, 0.5)' AS x")
    connection.execute("CREATE SCHEMA other")
    connection.execute("""CREATE VIEW other."it's" AS SELECT sqlsampler_rnd2(1, 0.5) AS x, 'a'""")
    before = ours(connection)
    with pytest.raises(sqlsampler.SamplerError, match=r"in use.*it's"):
        sqlsampler.install(connection, uninstall=True)
    with pytest.raises(engine.Error, match=r"in use.*it's"):
        connection.execute(cli("install", "--dialect", engine.name, "--uninstall").out)
    connection.execute("ROLLBACK")
    assert ours(connection) == before
    connection.execute("""DROP VIEW other."it's\"""")
    sqlsampler.install(connection, uninstall=True)
    assert not ours(connection)


@stored
@pytest.mark.slow
def test_a_lazily_begun_transaction_and_its_settings_stay_the_callers(engine, empty):
    url, connection = empty
    pooled = sa.create_engine(url.replace("postgresql:", "postgresql+psycopg:"))
    settings = "SELECT * FROM " + ("pg_settings" if "postgres" in url else "duckdb_settings()")
    if engine.name == "duckdb":
        connection.close()
    with pooled.connect() as held:
        before = {row[:2] for row in held.exec_driver_sql(settings)}
        held.rollback()
        held.begin()
        sqlsampler.install(held)
        assert {row[:2] for row in held.exec_driver_sql(settings)} >= before
        held.rollback()
        with pytest.raises(sa.exc.DBAPIError, match="weighted_choice"):
            held.exec_driver_sql(PROBE)
    pooled.dispose()


@pytest.mark.slow
@pytest.mark.parametrize("keep", [True, False])
@pytest.mark.parametrize(
    "url", ["sqlite://", "sqlite:///{}/x.db", "duckdb:///:memory:", "duckdb:///{}/x.duckdb"]
)
def test_covering_an_engine_leaves_an_open_transaction_alone(tmp_path, url, keep):
    pooled = sa.create_engine(url.format(tmp_path))
    with pooled.connect() as held:
        held.exec_driver_sql("CREATE TABLE t (x INTEGER)")
        held.commit()
        held.exec_driver_sql("INSERT INTO t VALUES (1)")
        sqlsampler.install(pooled)
        held.exec_driver_sql("INSERT INTO t VALUES (2)")
        (held.commit if keep else held.rollback)()
        assert held.exec_driver_sql("SELECT COUNT(*) FROM t").scalar() == 2 * keep
        assert held.exec_driver_sql(PROBE).all() == ANSWER
    pooled.dispose()


@pytest.mark.engines("postgres")
@pytest.mark.parametrize("begun", [True, False])
def test_an_async_connection_commits_only_a_transaction_of_our_own(engine, empty, begun):
    url, connection = empty

    async def main():
        pooled = create_async_engine(url.replace("ql:", "ql+psycopg:"))
        async with pooled.connect() as held:
            if begun:
                await held.begin()
            await held.run_sync(sqlsampler.install)
        await pooled.dispose()

    asyncio.run(main())
    assert bool(ours(connection)) != begun


def test_duckdb_macros_persist_and_serve_a_read_only_connection(tmp_path):
    path = tmp_path / "data.duckdb"
    duckdb.connect(path).close()
    with duckdb.connect(path, read_only=True) as connection:
        sqlsampler.install(connection)
        assert rows(connection, PROBE) == ANSWER
        sqlsampler.install(connection, uninstall=True)
        assert not ours(connection)
    sqlsampler.install(f"duckdb:///{path}")
    with duckdb.connect(path, read_only=True) as connection:
        assert rows(connection, PROBE) == ANSWER
    sqlsampler.install(f"duckdb:///{path}", uninstall=True)
    with duckdb.connect(path) as connection:
        assert not ours(connection)


def test_sqlite_keeps_a_users_function_and_a_running_statement():
    connection = sqlite3.connect(":memory:")
    connection.create_function("Weighted_Choice", 2, lambda a, b: 99)
    with pytest.raises(sqlsampler.UsageError, match="weighted_choice is not ours"):
        sqlsampler.install(connection)
    assert rows(connection, "SELECT weighted_choice(1, 2)") == [(99,)]

    connection = sqlite3.connect(":memory:")
    running = connection.execute("VALUES (1), (2), (3)")
    sqlsampler.install(connection)
    sqlsampler.install(connection)
    assert rows(connection, PROBE) == ANSWER
    assert len(running.fetchall()) == 3


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["--db", "sqlite://"], "sqlsampler.install(connection)"),
        (["--dialect", "sqlite"], "cannot store functions"),
        (["--db", "sqlite://", "--uninstall"], "nothing to remove"),
        (["--db", "duckdb:///:memory:"], "would vanish"),
        (["--dialect", "snowflake"], "no functions for Snowflake"),
        ([], "either --db"),
    ],
)
def test_refusals(cli, words, message):
    done = cli("install", *words)
    assert (done.status, done.out) == (2, "")
    assert message in done.err


@pytest.mark.engines("duckdb", "sqlite", "postgres")
def test_every_connection_of_an_engine(engine, empty):
    url, connection = empty
    connection.close()
    pooled = sa.create_engine(url.replace("postgresql:", "postgresql+psycopg:"))
    held, idle = pooled.connect(), pooled.connect()
    idle.close()
    sqlsampler.install(pooled)
    sqlsampler.install(pooled)
    for each in [held, pooled.connect(), pooled.connect()]:
        assert each.exec_driver_sql(PROBE).all() == ANSWER
        each.close()
    pooled.dispose()
    with pooled.connect() as later:
        assert later.exec_driver_sql(PROBE).all() == ANSWER
    pooled.dispose()


@pytest.mark.parametrize("url", ["sqlite://", "duckdb:///:memory:"])
def test_a_sqlalchemy_connection_and_engines_in_memory(url):
    pooled = sa.create_engine(url)
    with pooled.connect() as connection:
        sqlsampler.install(connection)
        assert connection.exec_driver_sql(PROBE).all() == ANSWER
    sqlsampler.install(pooled)
    pooled.dispose()
    for _ in range(2):
        with pooled.connect() as connection:
            assert connection.exec_driver_sql(PROBE).all() == ANSWER


@pytest.mark.engines("sqlite", "postgres")
@pytest.mark.parametrize("whole_engine", [True, False])
def test_async(engine, empty, whole_engine):
    url = empty[0].replace("sqlite:", "sqlite+aiosqlite:").replace("ql:", "ql+psycopg:")

    async def main():
        pooled = create_async_engine(url)
        if whole_engine:
            sqlsampler.install(pooled)
        try:
            async with pooled.connect() as first, pooled.connect() as second:
                if not whole_engine:
                    with pytest.raises(sqlsampler.UsageError, match="run_sync"):
                        sqlsampler.install(first)
                    await first.run_sync(sqlsampler.install)
                for each in (first, second)[: 1 + whole_engine]:
                    assert (await each.exec_driver_sql(PROBE)).all() == ANSWER
        finally:
            await pooled.dispose()

    asyncio.run(main())


def test_the_docs_list_every_function():
    page = (ROOT / "docs" / "functions.md").read_text(encoding="utf-8")
    assert [name for name in names() if f"`{name}(" not in page] == []
