"""What a release stored in a database opens whole today."""

import contextlib
import warnings

import pytest
from released import programs
from released.programs import TRIPS, fetched

import sqlsampler
from sqlsampler import _compiled

from support.pages import ROOT

pytestmark = pytest.mark.filterwarnings("ignore::sqlsampler.SamplerWarning")

VIEWS = {f"view{at}": query for at, query in enumerate(programs.FUNCTION_CALLS)}
LIVE = {
    "picks": TRIPS,
    "kept": TRIPS | {"keep": "*", "rnd2": True, "scale": "log", "temperature": 2},
    "best": TRIPS | {"by": None, "item": ["id", "mode"], "hash": "sha256", "family": "frechet"},
    "most": TRIPS | {"weight": "seats", "greedy": True},
    "long_" * 11: TRIPS | {"weight": None, "weight_sql": "abs(w) - seats", "on_invalid": "skip"},
}
WRITES = [
    "INSERT INTO trips (id, mode, w, seats) VALUES (1, 'boat', 90, 1), (77, 'bus', 2, 1)",
    "UPDATE trips SET w = w / 8, note = 'slow' WHERE mode IN ('boat', 'air')",
    "DELETE FROM trips WHERE mode = 'boat' OR id = 77",
]
OBJECTS = {
    "sqlite": "SELECT name FROM sqlite_master",
    "duckdb": "SELECT function_name FROM duckdb_functions() WHERE NOT internal",
    "postgres": """SELECT relname FROM pg_class WHERE relnamespace = 'public'::regnamespace
        UNION ALL SELECT proname FROM pg_proc WHERE pronamespace = 'public'::regnamespace
        UNION ALL SELECT tgname FROM pg_trigger""",
}


def objects(engine, db):
    return {name for (name,) in db.execute(OBJECTS[engine.name]).fetchall()}


def assert_kept_current(db, tables):
    for write in WRITES:
        db.execute(write)
        for name, options in tables.items():
            fresh = sqlsampler.run("trips", db=db, **options)
            assert fetched(db, f"SELECT * FROM {name}")[1:] == sorted(programs.described([*fresh]))


@pytest.fixture
def live(release, engine, new_url):
    url = new_url()
    release.call(programs.store, url, {}, LIVE)
    with contextlib.closing(programs.connect(url)) as db:
        if engine.name == "sqlite":
            sqlsampler.install(db)
        yield db


@pytest.mark.engines("sqlite", "postgres")
def test_live_tables_stay_current_and_the_same_call_keeps_their_views(release, engine, live):
    live.execute("CREATE VIEW shown AS SELECT * FROM picks")
    live.execute("CREATE INDEX mine ON picks (mode)")
    if engine.name == "postgres":
        live.execute("GRANT SELECT ON picks TO pg_monitor")
    assert_kept_current(live, LIVE)
    with warnings.catch_warnings(record=True) as said:
        warnings.simplefilter("always")
        for name, options in LIVE.items():
            sqlsampler.live("trips", db=live, into=name, **options)
    # Only the triggers of 0.1.0 that took whole numbers for doubles need renewing.
    renewed = [str(each.message) for each in said if "anew" in str(each.message)]
    assert [message.split("'")[1] for message in renewed] == ["most"] * (release.version == "0.1.0")
    assert_kept_current(live, LIVE | {"shown": TRIPS})
    assert "mine" in objects(engine, live)
    if engine.name == "postgres":
        granted = "SELECT has_table_privilege('pg_monitor', 'picks', 'SELECT')"
        assert live.execute(granted).fetchone() == (True,)


@pytest.mark.engines("sqlite", "postgres")
def test_live_tables_can_be_replaced_and_dropped(engine, live):
    other = TRIPS | {"seed": 43}
    with pytest.raises(sqlsampler.UsageError, match="overwrite"):
        sqlsampler.live("trips", db=live, into="picks", **other)
    sqlsampler.live("trips", db=live, into="picks", overwrite=True, **other)
    assert_kept_current(live, LIVE | {"picks": other})
    for name in LIVE:
        sqlsampler.live(db=live, into=name, drop=True)
    assert objects(engine, live) == {"trips", "people"}
    live.execute(WRITES[0])


@pytest.mark.engines("duckdb", "postgres")
def test_functions_are_replaced_under_their_views_and_then_removed(release, engine, new_url):
    url, one = new_url(), "sqlsampler_rnd2(double precision, double precision)"
    release.call(programs.store, url, VIEWS, {})
    with contextlib.closing(programs.connect(url)) as db:
        if engine.name == "postgres":
            db.execute(f"REVOKE ALL ON FUNCTION {one} FROM PUBLIC")
        assert db.execute("SELECT sqlsampler_version()").fetchone() == (release.version,)
        before = [fetched(db, f"SELECT * FROM {name}") for name in VIEWS]
        sqlsampler.install(db)
        assert db.execute("SELECT sqlsampler_version()").fetchone() == (sqlsampler.__version__,)
        assert [fetched(db, f"SELECT * FROM {name}") for name in VIEWS] == before
        if engine.name == "postgres":
            granted = f"SELECT has_function_privilege('pg_monitor', '{one}', 'EXECUTE')"
            assert db.execute(granted).fetchone() == (False,)
        for name in VIEWS:
            db.execute(f"DROP VIEW {name}")
        sqlsampler.install(db, uninstall=True)
        assert objects(engine, db) <= {"trips", "people"}


@pytest.mark.engines("duckdb", "postgres")
def test_the_releases_functions_are_removed_whole(release, engine, new_url):
    url = new_url()
    release.python("import sqlsampler, sys; sqlsampler.install(sys.argv[1])", _made(url))
    sqlsampler.install(url, uninstall=True)
    with contextlib.closing(programs.connect(url)) as db:
        assert objects(engine, db) == set()


def _made(url):
    programs.connect(url).close()
    return url


def test_the_released_extension_scripts_are_unchanged(release):
    """So the tests of ALTER EXTENSION, and those of the plugin, start from what users have."""
    scripts = list(release.source.glob("**/sqlsampler*--*.sql"))
    scripts = [x.relative_to(release.source) for x in scripts if "build" not in x.parts]
    assert len(scripts) == {"0.1.0": 1, "0.2.0": 4}[release.version]
    for path in scripts:
        assert (ROOT / path).read_bytes() == (release.source / path).read_bytes()


@pytest.mark.parametrize("release", ["0.2.0"], indirect=True)
def test_the_released_plugin_is_still_used(release):
    """A server keeps the compiled extension that it has, and `run` asks for its interface."""
    asked = "from sqlsampler import _compiled; print(_compiled.INTERFACE)"
    assert release.python(asked).strip() == _compiled.INTERFACE
