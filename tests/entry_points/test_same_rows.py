"""One table and one seed give the same rows through every entry point."""

import csv
import io
from collections import Counter

import pytest
import sqlalchemy as sa

import sqlsampler
from sqlsampler.sqlalchemy import sample

from support import reference
from support.dbt import Project

ITEMS = {"air": 0.5, "bus": 2.0, "café": 3.25, "it's": 1.0, "walk": 0.0, "none": None}
TRAVELLERS = [None, *range(-5, 200)]
OPTIONS = {"by": "traveller", "item": "mode", "weight": "strength", "seed": 42}


@pytest.mark.engines("duckdb", "postgres", "sqlite")
def test_every_entry_point_gives_the_same_rows(engine, cli, tmp_path):
    project = Project(engine, tmp_path)
    db = project.engine()
    columns = {"traveller": sa.Integer, "mode": sa.Text, "strength": sa.Double}
    trips = sa.Table("trips", sa.MetaData(), *(sa.Column(*each) for each in columns.items()))
    with db.begin() as connection:
        trips.create(connection)
        rows = [(t, mode, w) for t in TRAVELLERS for mode, w in ITEMS.items()]
        connection.execute(trips.insert().values(rows))

    words = [word for name, value in OPTIONS.items() for word in (f"--{name}", value)]
    _, *printed = csv.reader(io.StringIO(cli("run", "trips", *words, "--db", project.url).out))
    results = {
        "command line": [(int(t) if t else None, mode) for t, mode in printed],
        "Python": list(sqlsampler.run("trips", db=project.url, **OPTIONS)),
    }
    statements = {
        "printed SQL": sa.text(cli("sql", "trips", *words, "--dialect", engine.name).out),
        "SQLAlchemy": sample(trips, **OPTIONS),
        "database function": sa.text(
            """SELECT traveller, weighted_choice(mode, strength, '42', traveller)
            FROM trips GROUP BY traveller"""
        ),
    }
    if engine.name != "sqlite":  # dbt cannot seed there.
        project.empty()
        project.write("models/picks.sql", f"{{{{ sqlsampler.sample('trips', **{OPTIONS}) }}}}")
        project.run("deps", "run")
        statements["dbt"] = sa.text("SELECT * FROM picks")
    sqlsampler.install(db)
    with db.connect() as connection:
        results |= {name: connection.execute(each).all() for name, each in statements.items()}

    table = {(mode,): w for mode, w in ITEMS.items() if w}
    expected = [(t, *reference.listing_5(42, [t], table)) for t in TRAVELLERS]
    assert [name for name, found in results.items() if Counter(found) != Counter(expected)] == []
