"""The generic driver, through the vendors' own clients on stand-ins for their services."""

import contextlib
import csv
import itertools
import os
import signal
import threading

import psycopg
import pytest
import sqlalchemy

import sqlsampler
import sqlsampler.sqlalchemy
from sqlsampler import DataError, EngineError, UsageError

from support import clients, reference_choice, variates
from support.cases import assert_same_rows, label
from support.clients import (
    DRAWS,
    PEOPLE,
    SEED,
    USUAL,
    athena,
    bigquery,
    databricks,
    expected,
    redshift,
    rounded,
    snowflake,
    sql_server,
)

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def stand_in(get_engine):
    """Return a stand-in by name, started on first use."""
    clients.load()
    started = {}
    makers = {
        "redshift": lambda: redshift.Redshift(get_engine("postgres")),
        "snowflake": snowflake.Snowflake,
        "bigquery": bigquery.BigQuery,
        "tsql": sql_server.SqlServer,
        "databricks": lambda: databricks.Databricks(get_engine("spark")),
        "athena": lambda: athena.Athena(get_engine("trino")),
    }

    def get(name):
        if name not in started:
            started[name] = makers[name]()
        return started[name]

    yield get
    for each in started.values():
        each.close()


@pytest.fixture(scope="module", params=["redshift", "snowflake", "bigquery", "tsql"])
def warehouse(request, stand_in):
    return stand_in(request.param)


def assert_draws(db, **options):
    result, (columns, rows) = sqlsampler.run("t", db=db, **USUAL | options), expected(**options)
    assert [name.lower() for name in result.columns] == columns
    assert_same_rows(rounded(result), rows)
    return result


@pytest.mark.parametrize("options", DRAWS, ids=label)
def test_a_seed_gives_the_references_rows(warehouse, options):
    unmatched = pytest.warns(sqlsampler.SamplerWarning, match="matched no group")
    with unmatched if "each" in options else contextlib.nullcontext():
        result = assert_draws(warehouse.db, **options)
    leading = [row[0] for row in result]
    assert leading[-1] is None or "each" in options
    assert len(list(itertools.groupby(leading))) == len(set(leading))


def test_an_unseeded_draw_to_a_file(warehouse, tmp_path):
    options = USUAL | {"seed": None, "n": 2, "output": tmp_path / "out.csv"}
    sqlsampler.run("t", db=warehouse.db, **options)
    with options["output"].open(encoding="utf-8") as file:
        rows = list(csv.reader(file))[1:]
    assert len({tuple(row[:3]) for row in rows}) == 8
    assert [row[3] for row in rows] == ["1", "2"] * 4


def test_assign_and_generate(warehouse):
    arms, keyed = {"é": 1, "b": 2}, {"key": "person", "seed": SEED, "db": warehouse.db}
    found = sqlsampler.assign("people", arms, **keyed)
    wanted = [(*x.values(), reference_choice.sticky_arm(SEED, [x["person"]], arms)) for x in PEOPLE]
    assert list(found) == wanted
    found = sqlsampler.assign("people", arms, exact=True, **keyed)
    exact = reference_choice.exact_arms(SEED, [], [(x["person"],) for x in PEOPLE], arms)
    assert {(row[0],): row[-1] for row in found} == exact
    found = sqlsampler.generate("x=normal(person, 2)", source="people", **keyed)
    wanted = [variates.normal(variates.call(SEED, k, "x"), k, 2) for k in (1, 2, 3, 4)]
    assert [row[-1] for row in found] == pytest.approx(wanted)


def test_check_tries_the_draws(warehouse):
    report = sqlsampler.check(
        "mode", item="mode", weight="w", seed=1, budget=10_000, db=warehouse.db
    )
    assert report.ok and report.draws.draws >= 200
    assert [each.name for each in report.findings if each.count] == ["missing_weights"]


def test_faults_in_the_data_are_named(warehouse):
    options = USUAL | {"db": warehouse.db}
    with pytest.raises(DataError, match="Duplicate keys: 2 rows"):
        sqlsampler.run("t", **options | {"item": "a"})
    negative = options | {"weight": None, "weight_sql": "w - 2"}
    with pytest.raises(DataError, match="Invalid weight -1"):
        sqlsampler.run("t", **negative)
    with pytest.raises(DataError, match=r"^Invalid weight.* -1"):
        sqlsampler.run("t", **negative, audit=False)
    with pytest.raises(UsageError, match="There is no table nowhere"):
        sqlsampler.run("nowhere", **options)


def test_a_new_table_is_made_and_none_is_replaced(warehouse):
    options = USUAL | {"db": warehouse.db, "into": "picks", "n": 2}
    with pytest.raises(UsageError, match="cannot see what depends"):
        sqlsampler.run("t", **options, overwrite=True)
    assert sqlsampler.run("t", **options) is None
    with pytest.raises(UsageError, match=r"exists\. Name a new one"):
        sqlsampler.run("t", **options | {"seed": 2})
    assert_same_rows(warehouse.fetch("SELECT * FROM picks"), expected(n=2)[1])


def test_rows_are_appended_with_a_receipt(warehouse, tmp_path):
    options = USUAL | {"db": warehouse.db, "into": "nights", "n": 2, "append": True}
    sqlsampler.run("t", **options, receipt=tmp_path / "draw.json")
    assert sqlsampler.verify(tmp_path / "draw.json", "t", db=warehouse.db, result="nights")
    if isinstance(warehouse, athena.Athena):
        with pytest.raises(UsageError, match="can leave some rows"):
            sqlsampler.run("t", **options)
    else:
        sqlsampler.run("t", **options)
        assert_same_rows(warehouse.fetch("SELECT * FROM nights"), expected(n=2)[1] * 2)


def test_through_sqlalchemy(warehouse):
    engine = warehouse.engine()
    assert_draws(engine)
    names = ("g", "a", "b", "w")
    t = sqlalchemy.table("t", *map(sqlalchemy.column, names))
    source = sqlalchemy.select(t).where(t.c.w > -1).cte("keyed")
    options = {"n": 2, "replace": True}
    picks = sqlsampler.sqlalchemy.sample(source, **USUAL, **options).cte("picks")
    arms = sqlsampler.sqlalchemy.assign(picks, ["x", "y"], key="g", seed=SEED).subquery()
    with engine.connect() as connection:
        found = connection.execute(sqlalchemy.select(arms).where(arms.c.draw < 9)).all()
    engine.dispose()
    arm = {g: reference_choice.sticky_arm(SEED, [g], {"x": 1, "y": 1}) for g, *_ in found}
    assert_same_rows(found, [[*row, arm[row[0]]] for row in expected(**options)[1]])


def assert_serves(warehouse, folder):
    test_a_seed_gives_the_references_rows(warehouse, DRAWS[0])
    test_an_unseeded_draw_to_a_file(warehouse, folder)
    test_assign_and_generate(warehouse)
    test_check_tries_the_draws(warehouse)
    test_faults_in_the_data_are_named(warehouse)
    test_a_new_table_is_made_and_none_is_replaced(warehouse)
    test_rows_are_appended_with_a_receipt(warehouse, folder)


@pytest.mark.engines("spark")
def test_databricks_on_spark(engine, stand_in, tmp_path):
    assert_serves(stand_in("databricks"), tmp_path)


@pytest.mark.engines("trino")
def test_athena_on_trino(engine, stand_in, tmp_path):
    assert_serves(athena := stand_in("athena"), tmp_path)
    test_through_sqlalchemy(athena)


def test_every_statement_for_sql_server_parses(stand_in, tmp_path):
    from sqlfluff.core import Linter

    server = sql_server.SqlServer()
    assert_serves(server, tmp_path)
    # The self-test's is parsed elsewhere, and those that are described are also sent.
    sent = {sql for sql in server.db.sent if "verdicts" not in sql}
    assert len(sent) > 30 and any(" INTO picks " in sql for sql in sent)
    for sql in sent:
        parsed = Linter(dialect="tsql").parse_string(sql + "\n")
        assert parsed.tree and not parsed.violations, sql


@pytest.mark.parametrize("client", ["redshift_connector", "psycopg", "psycopg2"])
def test_a_transaction_on_redshift_is_its_owners(stand_in, client):
    import psycopg2

    server, name = stand_in("redshift"), f"by_{client}"
    opening = {"psycopg": psycopg.connect, "psycopg2": psycopg2.connect}.get(client)
    options = {"by": "g", "item": ["a", "b"], "seed": 1}

    def state():
        held = "SELECT state FROM pg_stat_activity WHERE pid = "
        return server.fetch(f"{held}{pid}")[0][0]

    def stored():
        return [
            x for (x,) in server.fetch(f"SELECT relname FROM pg_class WHERE relname ~ '^{name}_'")
        ]

    with contextlib.closing(opening(server.url) if opening else server.connect()) as db:
        cursor = db.cursor()
        cursor.execute("SELECT pg_backend_pid()")
        (pid,) = cursor.fetchone()
        # Postgres's driver would replace it.
        with pytest.raises(UsageError, match="refused on Redshift"):
            sqlsampler.run("t", db=db, **options, into="t2", overwrite=True)
        with pytest.raises(UsageError, match="exists"):
            sqlsampler.run("t", db=db, **options, into="public.PEOPLE")
        sqlsampler.run("t", db=db, **options, into=f"{name}_undone")
        assert (state(), stored()) == ("idle in transaction", [])
        db.rollback()

        with pytest.raises(UsageError, match="There is no table"):
            sqlsampler.run("nowhere", db=db)
        assert state() == "idle"
        sqlsampler.run("t", db=db, **options, into=f"{name}_kept")
        assert (state(), stored()) == ("idle", [f"{name}_kept"])


@pytest.mark.parametrize("scheme", ["postgresql", "redshift+psycopg2"])
def test_redshift_by_its_url(stand_in, scheme, cli):
    url = stand_in("redshift").url.replace("postgresql", scheme)
    words = ["run", "mode", "--item", "mode", "--weight", "w", "--greedy", "--db", url]
    assert cli(*words).out.split() == ["mode", "bus"]
    assert "refused on Redshift" in cli(*words, "--into", "x", "--overwrite").err


def test_a_table_that_may_not_be_read_is_not_called_missing(stand_in):
    server = stand_in("redshift")
    with contextlib.closing(server.connect()) as db:
        db.autocommit = True
        db.cursor().execute("SET ROLE pg_monitor")
        with pytest.raises(EngineError, match=r"^Redshift: permission denied for table t$"):
            sqlsampler.run("t", db=db)


def test_wrong_known_answers_refuse_the_call(stand_in):
    with contextlib.closing(stand_in("redshift").connect()) as db:
        function = "FUNCTION sha2(message text, bits int) RETURNS text RETURN MD5(message)"
        db.cursor().execute(f"CREATE OR REPLACE {function}")
        for _ in range(2):
            with pytest.raises(EngineError, match="Redshift failed 11 of the known answers"):
                sqlsampler.run("t", db=db)
        db.rollback()
        assert len(sqlsampler.run("t", db=db)) == 1


def test_bigquery_is_asked_once_and_billed_for_no_description(stand_in):
    from google.cloud.bigquery import QueryJobConfig, dbapi

    server = stand_in("bigquery")
    assert_draws(server.db)
    server.billed.clear()
    assert_draws(dbapi.connect(server.db, prefer_bqstorage_client=False), audit=False)
    assert len(server.billed) == 1

    server.db.default_query_job_config = QueryJobConfig(destination="project.data.precious")
    with pytest.raises(UsageError, match="destination table"):
        sqlsampler.run("t", db=server.db)
    server.db.default_query_job_config = None


@pytest.mark.parametrize("whole", [7, 2**53 + 1, 10**30])
def test_snowflakes_rows_come_as_arrow_with_the_same_values(stand_in, monkeypatch, whole):
    db = stand_in("snowflake").db
    query = f"""SELECT CAST({whole} AS NUMBER(37, 0)) AS a, CAST(0.1 AS DOUBLE) AS b, 'é' AS c,
        TRUE AS d UNION ALL SELECT NULL, NULL, NULL, NULL"""
    kind, fetched = type(db.cursor()), []
    usual = kind.fetch_arrow_batches
    monkeypatch.setattr(kind, "fetch_arrow_batches", lambda x: fetched.append(x) or usual(x))
    rows = sorted(sqlsampler.run(query=query, db=db, n=2), key=lambda row: row[0] is None)
    assert fetched
    assert repr(rows) == repr([(whole, 0.1, "é", True), (None,) * 4])


def test_snowflake_would_commit_a_transaction(stand_in):
    engine = stand_in("snowflake").engine()
    with engine.begin() as connection, pytest.raises(UsageError, match="would commit"):
        sqlsampler.run("t", db=connection, into="never")
    engine.dispose()


@contextlib.contextmanager
def ctrl_c(is_running):
    def press():
        while not (is_running() or ended.wait(0.05)):
            pass
        if not ended.is_set():
            os.kill(os.getpid(), signal.SIGINT)

    ended, thread = threading.Event(), threading.Thread(target=press)
    thread.start()
    try:
        with pytest.raises(KeyboardInterrupt):
            yield
    finally:
        ended.set()
        thread.join()


def test_ctrl_c_stops_redshift(stand_in):
    server = stand_in("redshift")
    sleeping = "SELECT 1 FROM pg_stat_activity WHERE wait_event = 'PgSleep'"
    sleeping += " AND datname = current_database()"
    with ctrl_c(lambda: server.fetch(sleeping)):
        sqlsampler.run(query="SELECT 1 AS x FROM pg_sleep(9000)", db=server.db, into="never")
    assert server.fetch(f"{sleeping} UNION SELECT 1 FROM pg_class WHERE relname = 'never'") == []
    assert_draws(server.db)


def test_ctrl_c_stops_snowflake(stand_in):
    server = stand_in("snowflake")
    with ctrl_c(server.running):
        sqlsampler.run(query="SELECT 'endless' AS x", db=server.db)
    assert not server.running()
    assert_draws(server.db)
