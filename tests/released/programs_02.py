"""Programs that use what release 0.2.0 added: whole rows, surveys, choice models and `assign`."""

import contextlib
from functools import partial

from released.programs import (
    COLUMNS,
    PEOPLE,
    calls_of,
    declared,
    fetched,
    load,
    shell,
    trips_frame,
    written,
)

import sqlsampler

KEYED = {"item": None, "key": "mode"}
CLUSTERS = {"by": None, "item": None, "cluster": "id"}
WIDE = {"by": ["id", "mode"], "item": None, "weight": None, "items": ["w", "seats"]}
EVERYDAY = [
    KEYED | {"n": 2, "sampling_weight": True},
    CLUSTERS | {"n": 3, "base_weight": "seats"},
    {"nest": "seats", "nest_scale": 0.5, "logsum": True, "probability": True},
    {"total": 13, "allocate": "seats", "method": "pareto", "keep": "note"},
]
DRAWS = [
    *EVERYDAY,
    KEYED | {"fraction": 0.5, "keep": "day", "replicates": 2},
    KEYED | {"n": 3, "replace": True},
    {"n": 2, "method": "poisson", "sampling_weight": True},
    {"n": 2, "method": "pps", "all": True},
    {"nest": "seats", "nest_scale": 1, "rnd2": True},
    WIDE,
]
BY_POSITION = [
    {"item": None, "by": None, "weight": None, "n": 7},
    {"item": None, "fraction": 0.4, "probability": True},
    {"item": None, "all": True},
]
OF_PEOPLE = {"weight": None, "weight_sql": "w + people.person % 3", "keep": "note"}
ARMS = {"A": 1, "B": 2.5}
ASSIGNED = [
    {"key": ["id", "mode"], "seed": 7},
    {"key": "id", "seed": 7, "name": "side", "hash": "sha256"},
    {"key": ["id", "mode"], "seed": 7, "exact": True, "by": "seats"},
]


def _assigned(label, call, requests=ASSIGNED):
    for options in requests:
        yield f"{label} {options}", partial(call, arms=ARMS, **options)


def database(url):
    dialect = url.partition(":")[0]
    draws = [*DRAWS, OF_PEOPLE | {"each": "people(person)"}]
    with contextlib.closing(load(url)) as db:

        def printed(write, **options):
            return fetched(db, write("trips", dialect=dialect, **options))

        yield from calls_of("run", partial(sqlsampler.run, "trips", db=db), draws)
        yield from calls_of("sql", partial(printed, sqlsampler.sql), draws)
        yield from _assigned("assign", partial(sqlsampler.assign, "trips", db=db), ASSIGNED[::2])
        yield from _assigned("assign_sql", partial(printed, sqlsampler.assign_sql))


def alchemy(url):
    from sqlsampler.sqlalchemy import assign, sample

    engine, trips, people, executed = declared(url)
    joint = {"each": (people, "person"), "weight": trips.c.w + people.c.person}
    yield from calls_of("sample", lambda **x: executed(sample(trips, **x)), DRAWS)
    yield "joint", lambda: executed(sample(trips, by="id", item="mode", seed=42, **joint))
    yield from _assigned("assign", lambda **x: executed(assign(trips, **x)))
    engine.dispose()


def dbt(url):
    from support.macros import Relation, macros

    package = macros(url.partition(":")[0].removesuffix("ql"))
    trips = Relation("trips", tuple(COLUMNS))
    draws = [EVERYDAY[0], DRAWS[4], {"n_column": "wanted", "probability": True}]
    with contextlib.closing(load(url)) as db:
        yield from calls_of(
            "sample", lambda **x: fetched(db, str(package.sample(trips, **x))), draws
        )
        yield from _assigned("assign", lambda **x: fetched(db, str(package.assign(trips, **x))))


def frames():
    import pandas
    import polars
    import pyarrow

    plain = trips_frame().astype({"mode": "category"})
    people = pandas.DataFrame(PEOPLE, columns=["person", "id"]).assign(age=range(20, 32))
    for name, convert in {
        "pandas": lambda frame: frame.set_axis([f"r{at}" for at in range(len(frame))]),
        "polars": polars.from_pandas,
        "arrow": pyarrow.Table.from_pandas,
    }.items():
        frame, each = convert(plain), (convert(people), "person")
        yield from calls_of(name, partial(sqlsampler.run, frame), [*DRAWS, *BY_POSITION])
        beside = [{"weight": None, "weight_sql": "w + age", "keep": ["age", "note"]}, KEYED]
        yield from calls_of(f"{name} each", partial(sqlsampler.run, frame, each=each), beside)
        yield from _assigned(name, partial(sqlsampler.assign, frame), [*ASSIGNED, {"seed": 7}])


def files():
    frame = trips_frame()
    frame.to_csv("t.csv", index=False)
    frame.to_parquet("t.parquet")
    frame.to_excel("t.xlsx", index=False)
    yield from calls_of("shell", partial(shell, "run", "t.csv"), DRAWS[:-1])
    for name in ("t.csv", "t.parquet", "t.xlsx"):
        yield from calls_of(name, partial(sqlsampler.run, name), [*EVERYDAY, *BY_POSITION, WIDE])
        yield f"assign {name}", partial(shell, "assign", name, arms="A,B=2", seed=7)
        for ending in ("csv", "jsonl", "parquet"):
            write = partial(written, f"{name}-out.{ending}", partial(sqlsampler.run, name))
            yield from calls_of(f"{name} to {ending}", write, BY_POSITION[:1])
