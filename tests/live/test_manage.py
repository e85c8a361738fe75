"""Creating, recreating, printing and dropping a live table."""

import json
import sqlite3
from pathlib import Path

import psycopg
import pytest

import sqlsampler

pytestmark = [
    pytest.mark.engines("sqlite", "postgres"),
    pytest.mark.filterwarnings("ignore:SQLite's triggers need"),
]

ROWS = [(g, item, item + 1) for g in range(6) for item in range(4)]
OBJECTS = {
    "sqlite": "SELECT name, rootpage FROM sqlite_master",
    "postgres": """SELECT relname, oid FROM pg_class UNION SELECT proname, oid FROM pg_proc
        UNION SELECT tgname, oid FROM pg_trigger""",
}


def objects(engine):
    return set(engine.query(OBJECTS[engine.name]))


def run_script(engine, script):
    (engine.connection.executescript if engine.name == "sqlite" else engine.execute)(script)


def assert_is_live(live):
    live.write("UPDATE @ SET w = 7 - w")
    live.assert_current()


def test_the_command(engine, table, cli):
    live = table(ROWS)
    before, target = objects(engine), ["--db", engine.url, "--into", live.into]
    words = ["live", f"{live.source}(id, qual, w)", *target]
    done = cli(*words, "--seed", 42)
    assert (done.status, done.out) == (0, "")
    assert ("sqlsampler.install" in done.err) == (engine.name == "sqlite")
    made = objects(engine)
    assert cli(*words, "--seed", 42).status == 0
    refused = cli(*words, "--seed", 43)
    assert refused.status == 2 and "another seed. Add --overwrite" in refused.err
    assert objects(engine) == made
    assert_is_live(live)

    assert cli(*words, "--seed", 43, "--overwrite").status == 0
    assert set(live.rows()) == set(engine.draw(live.source, seed=43))
    assert cli("live", *target, "--drop").status == 0
    assert objects(engine) == before
    assert "not a live table" in cli("live", *target, "--drop").err


def test_printed_statements(engine, table, cli):
    live = table(ROWS)
    before, target = objects(engine), ["--db", engine.url, "--into", live.into, "--sql"]
    up = cli("live", f"{live.source}(id, qual, w)", "--seed", 42, *target).out
    down = cli("live", "--drop", *target).out
    assert objects(engine) == before
    run_script(engine, up)
    made = objects(engine)
    assert_is_live(live.create())
    assert objects(engine) == made
    run_script(engine, down)
    assert objects(engine) == before


def test_other_tables_are_safe(engine, table):
    live = table(ROWS)
    engine.execute(f"CREATE TABLE {live.into} AS SELECT 1 AS mine")
    with pytest.raises(sqlsampler.UsageError, match=r"exists\. Add overwrite=True"):
        live.create()
    for entry_point in (sqlsampler.live, sqlsampler.live_sql):
        with pytest.raises(sqlsampler.UsageError, match="not a live table"):
            entry_point(db=engine.connection, into=live.into, drop=True)
    with pytest.raises(sqlsampler.UsageError, match="the source itself"):
        live.create(into=live.source.upper(), overwrite=True)
    assert live.rows() == [(1,)]
    assert_is_live(live.create(overwrite=True))


@pytest.mark.parametrize(
    ("row", "message"), [((0, 0, 0), "Duplicate item.*id = 0, qual = 0"), ((9, 0, -1), "weight -1")]
)
def test_bad_data_leaves_nothing(engine, table, row, message):
    live = table([*ROWS, row])
    before = objects(engine)
    with pytest.raises(sqlsampler.DataError, match=message):
        live.create()
    assert objects(engine) == before


@pytest.mark.parametrize(
    ("index", "serves"),
    [("(id, qual, w)", True), ("(qual, id)", False), ("(id, qual) WHERE w > 0", False)],
)
def test_an_index_is_made_only_if_none_serves(engine, table, index, serves):
    live = table(ROWS)
    live.write(f"CREATE INDEX @_mine ON @ {index}")
    before = objects(engine)
    live.create()
    assert (f"sqlsampler_{live.into}_source" not in dict(objects(engine))) == serves
    sqlsampler.live(db=engine.connection, into=live.into, drop=True)
    assert objects(engine) == before


def test_two_live_tables_and_a_source_made_anew(engine, table):
    live = table(ROWS).create().create(into=(other := engine.new_name()), seed=1)
    sqlsampler.live(db=engine.connection, into=other, drop=True)
    assert_is_live(live)
    live.write("DROP TABLE @")
    live.write("CREATE TABLE @ AS SELECT 1 AS id, 1 AS qual, 1 AS w")
    with pytest.warns(sqlsampler.SamplerWarning, match="built anew"):
        sqlsampler.live(live.source, db=engine.connection, into=live.into, **live.options)
    assert_is_live(live)


def test_awkward_names(engine):
    columns = ["key1", 'a "b"; --', "rnd2", "$body$ %s {x}", "held"]
    source = engine.load(columns, [(g, i, w, "x", 1) for g, i, w in ROWS], name="New; 'order'")
    into = '"' + "é" * 25 + ' x"'
    options = {
        "by": columns[1],
        "item": "key1",
        "weight": "rnd2",
        "keep": "*",
        "seed": "$body$'\\\n",
    }
    for _ in range(2):
        sqlsampler.live(f'"{source}"', db=engine.connection, into=into, **options)
    engine.execute(f'UPDATE "{source}" SET rnd2 = key1 + 1, held = 2')
    fresh = sqlsampler.run(f'"{source}"', db=engine.connection, **options)
    assert engine.fetch(f"SELECT * FROM {into} ORDER BY 1") == (list(fresh.columns), list(fresh))


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"seed": None}, "needs seed"),
        ({"n": 2}, "one winner for each group"),
        ({"probability": True}, "whole group"),
        ({"sum_duplicates": True}, "one row"),
        ({"method": "alias"}, "only the race"),
        ({"weight": None, "weight_sql": "w + abs(random())"}, r"calls random\(\)"),
        ({"weight": None, "weight_sql": "(SELECT 1)"}, "other rows"),
        ({"weight": None, "weight_sql": "length(CURRENT_DATE || '')"}, "clock"),
        ({"weight": "nope"}, "no column 'nope'"),
    ],
)
def test_draws_that_cannot_be_kept(table, options, message):
    with pytest.raises(sqlsampler.UsageError, match=message):
        table(**options).create()


def test_sources_that_cannot_be_kept(engine, table):
    live = table()
    live.write("CREATE VIEW @_view AS SELECT * FROM @")
    call = {"db": engine.connection, "into": live.into, **live.options}
    with pytest.raises(sqlsampler.UsageError, match="not an ordinary table"):
        sqlsampler.live(f"{live.source}_view", **call)
    with pytest.raises(sqlsampler.UsageError, match="triggers need a table"):
        sqlsampler.live(query=f"SELECT * FROM {live.source}", **call)
    with pytest.raises(sqlsampler.UsageError, match="Postgres and SQLite"):
        sqlsampler.live("t", **{**call, "db": "duckdb:///:memory:"})
    if engine.name == "sqlite":
        with pytest.raises(sqlsampler.UsageError, match="means a row"):
            live.create(into="new")
    else:
        with pytest.raises(sqlsampler.UsageError, match="partitioned"):
            table(suffix="PARTITION BY HASH (id)").create()


def test_the_stored_format(engine, table):
    """Later releases must read this record, so it is spelt out."""
    live = table(ROWS).create()
    view = f"sqlsampler_{live.into}_spec"
    ((version, spec),) = engine.query(f"SELECT format, spec FROM {view}")
    expected = json.loads((Path(__file__).parent / "format-1.json").read_text())
    schema = {"sqlite": "main", "postgres": "public"}[engine.name]
    assert (version, json.loads(spec)) == (1, {**expected, "source": [schema, live.source]})
    engine.execute(f"DROP VIEW {view}")
    engine.execute(f"CREATE VIEW {view} AS SELECT 2 AS format, '' AS spec")
    with pytest.raises(sqlsampler.UsageError, match=r"format 2.*Upgrade"):
        live.create(overwrite=True)


def test_a_callers_transaction_is_not_committed(engine, table):
    live = table(ROWS)
    before = objects(engine)
    on_sqlite = engine.name == "sqlite"
    own = (
        sqlite3.connect(engine.url.removeprefix("sqlite:///"))
        if on_sqlite
        else psycopg.connect(engine.url)
    )
    live.write("DELETE FROM @ WHERE id = 0", own)
    live.create(own)
    assert len(own.execute(f"SELECT * FROM {live.into}").fetchall()) == 5
    own.rollback()
    own.close()
    assert objects(engine) == before
