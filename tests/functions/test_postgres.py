"""The Postgres extension and script."""

import shutil
import uuid
from pathlib import Path

import psycopg
import pytest

import sqlsampler

from support.pages import ROOT

postgres = pytest.mark.engines("postgres")
PROBE = "SELECT {0}weighted_choice(i, i, '42', 7), {0}sqlsampler_rnd('42', 1, 2) FROM generate_series(1, 9) i"  # noqa: E501


DEFINITIONS = """SELECT proname, pg_get_function_identity_arguments(p.oid), proconfig, provolatile,
  proparallel, regexp_replace(prosrc, '\\s+', ' ', 'g'), obj_description(p.oid, 'pg_proc'), deptype
FROM pg_proc AS p LEFT JOIN pg_depend ON objid = p.oid AND deptype = 'e'
WHERE pronamespace = current_schema()::regnamespace ORDER BY 1, 2"""


@pytest.fixture
def extension(installed):
    """Put the extension's files where the server finds them."""
    if installed.server is None:
        pytest.skip("the extension's files must be copied to the server's machine")
    ((share,),) = installed.query("SELECT setting FROM pg_config WHERE name = 'SHAREDIR'")
    for file in (ROOT / "dialects/postgres/extension").glob("sqlsampler*"):
        # Other workers' servers read the same folder, so each file appears whole.
        copy = Path(shutil.copy(file, Path(share) / "extension" / uuid.uuid4().hex))
        copy.replace(copy.with_name(file.name))


@postgres
@pytest.mark.parametrize("schema", ["public", "tools"])
@pytest.mark.parametrize("released", ["0.1.0", "0.2.0"])
def test_updating_the_extension_equals_creating_it(engine, extension, empty, schema, released):
    _, connection = empty
    connection.execute(f"CREATE SCHEMA tools; CREATE EXTENSION sqlsampler VERSION '{released}'")
    connection.execute(f"CREATE VIEW v AS {PROBE.format('')}")
    connection.execute(f"ALTER EXTENSION sqlsampler SET SCHEMA {schema}")
    before = connection.execute("TABLE v").fetchall()
    connection.execute("ALTER EXTENSION sqlsampler UPDATE")
    assert connection.execute("TABLE v").fetchall() == before
    connection.execute(f"DROP VIEW v; SET search_path = {schema}")
    marks = "SELECT sqlsampler_version(), obj_description('sqlsampler_leader'::regtype, 'pg_type')"
    version = sqlsampler.__version__
    assert connection.execute(marks).fetchone() == (version, f"sqlsampler {version}")
    updated = connection.execute(DEFINITIONS).fetchall()
    connection.execute("DROP EXTENSION sqlsampler")
    assert connection.execute(DEFINITIONS).fetchall() == []
    connection.execute("CREATE EXTENSION sqlsampler")
    assert connection.execute(DEFINITIONS).fetchall() == updated


@postgres
def test_create_extension(installed, extension, empty, cli):
    url, connection = empty
    connection.execute("CREATE EXTENSION sqlsampler")
    assert cli("install", "--db", url).status == 0
    connection.execute("CREATE SCHEMA tools; ALTER EXTENSION sqlsampler SET SCHEMA tools")
    assert connection.execute(PROBE.format("tools.")).fetchall() == installed.query(
        PROBE.format("")
    )
    connection.execute("SET search_path = tools")
    sqlsampler.install(connection, uninstall=True)
    # This fails if anything is left.
    connection.execute("DROP SCHEMA tools")


@postgres
def test_an_ordinary_role_and_any_search_path(installed, empty):
    _, connection = empty
    role = f"role_{uuid.uuid4().hex}"
    with connection.transaction(force_rollback=True):
        connection.execute(f'CREATE ROLE {role}; CREATE SCHEMA "My Tools" AUTHORIZATION {role}')
        connection.execute("CREATE FUNCTION public.ln(float8) RETURNS float8 RETURN 0")
        connection.execute("CREATE FUNCTION public.md5(bytea) RETURNS text RETURN '0'")
        connection.execute(f'SET ROLE {role}; SET search_path = "My Tools"')
        sqlsampler.install(connection)
        for path in ("''", "public, pg_catalog"):
            connection.execute(f"SET search_path = {path}")
            found = connection.execute(PROBE.format('"My Tools".')).fetchall()
            assert found == installed.query(PROBE.format(""))


@postgres
def test_a_parallel_plan_gives_the_serial_rows(installed):
    table = installed.load("id qual w", [(i % 20, i, 1 + i % 7) for i in range(20_000)])
    select = f"SELECT id, weighted_choice(qual, w, '42', id) FROM {table} GROUP BY id ORDER BY id"
    with psycopg.connect(installed.url) as connection:
        connection.execute("SET max_parallel_workers_per_gather = 0")
        serial = connection.execute(select).fetchall()
        connection.execute(
            "SET max_parallel_workers_per_gather = 2; SET parallel_setup_cost = 0;"
            "SET parallel_tuple_cost = 0; SET min_parallel_table_scan_size = 0"
        )
        plan = str(connection.execute(f"EXPLAIN ANALYZE {select}").fetchall())
        assert "Partial" in plan and "Workers Launched: 2" in plan
        assert connection.execute(select).fetchall() == serial
    assert serial == sorted(installed.draw(table, seed=42))


@postgres
@pytest.mark.parametrize(
    "item",
    ["ARRAY[1, NULL]", "'{\"a\": 1}'::jsonb", "1.50", "'\\x00ff'::bytea", "point(1, 2)", "t"],
)
def test_items_of_other_types(installed, item):
    table = installed.load("a b", [(1, "x,y")])
    chosen = installed.query(f"SELECT weighted_choice({item}, 1) FROM {table} AS t")
    assert repr(chosen) == repr(installed.query(f"SELECT {item} FROM {table} AS t"))
    assert installed.query(f"SELECT weighted_choice({item}, 0) FROM {table} AS t") == [(None,)]


@postgres
@pytest.mark.parametrize(
    "settings",
    [
        "RESET ALL",
        "SET extra_float_digits = -3; SET array_nulls = off",
        "SET DateStyle = German; SET TimeZone = 'Asia/Shanghai'",
        "SET DateStyle = 'Postgres, YMD'; SET IntervalStyle = sql_standard",
    ],
)
def test_an_item_comes_back_as_stored_under_any_settings(installed, settings):
    items = [
        "0.1::float8 + 0.2",
        "(1 / 3.0)::real",
        "ARRAY[1 / 3.0::float8, NULL]",
        "ARRAY['a', NULL]",
        "date '2024-02-03'",
        "timestamptz '2024-02-03 01:02:03.456+00'",
        "interval '-1 day -2 hours'",
        "'a  '::char(3)",
        "true",
        "NULL::date",
    ]
    table = installed.load("id qual w", [(g, i, 1 + i) for g in range(30) for i in range(4)])
    dated = f"SELECT id, date '2024-02-03' + qual::int AS qual, w FROM {table}"
    drawn = installed.sql(query=dated, by="id", item="qual", weight="w", seed=42)
    with psycopg.connect(installed.url) as connection:
        connection.execute(f"{settings}; SET search_path = ''")
        for item in items:
            chosen = f"public.weighted_choice({item}, 1), public.softmax_choice({item}, 1, 's', 2)"
            same = f"SELECT record_send(ROW({chosen})) = record_send(ROW({item}, {item}))"
            assert connection.execute(same).fetchone() == (True,), item
        # The settings still spell the seed's keys as they do in a printed query.
        connection.execute("RESET search_path")
        called = f"SELECT id, weighted_choice(qual, w, '42', id) FROM ({dated}) AS t GROUP BY id"
        assert connection.execute(f"{called} EXCEPT ({drawn})").rowcount == 0
