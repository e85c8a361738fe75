"""Programs written against release 0.1.0. They use only its public interface.

They run under a release and today. A program yields (label, call) for each thing to compare.
"""

import contextlib
import csv
import datetime
import decimal
import inspect
import io
import pkgutil
import re
import sqlite3
import typing
import warnings
from functools import partial
from pathlib import Path

import sqlsampler

TRIPS = {"by": "id", "item": "mode", "weight": "w", "seed": 42}
COLUMNS = {
    "id": "INTEGER",
    "mode": "TEXT",
    "w": "DOUBLE PRECISION",
    "seats": "INTEGER",
    "wanted": "BIGINT",
    "day": "DATE",
    "note": "TEXT",
}
ROWS = [
    (
        group,
        mode,
        (1 + (7 * at + 3 * number) % 11) / 4,
        1 + (at + number) % 3,
        1 + number % 2,
        datetime.date(2024, 2, 24 + at),
        None if at == 2 else f"n{number}, {at}",
    )
    for number, group in enumerate([-3, 0, 1, 2, 10, 11, 200, None])
    for at, mode in enumerate(["air", "bus", "café", "it's", "Walk"])
]
PEOPLE = [(person, [0, 2, 200][person % 3]) for person in range(12)]

EVERYDAY = [
    {},
    {"keep": "*", "rnd2": True},
    {"by": None, "item": ["id", "mode"], "n": 4, "keep": ["day", "note"], "probability": True},
    {"n": 3, "replace": True, "replicates": 2, "sampling_weight": True},
    {"by": None, "item": ["id", "mode"], "n": 1, "keep": ["*", "note"]},
]
IN_DBT = [
    *EVERYDAY[:2],
    {"weight": None, "seed": "it's é"},
    {"weight": None, "weight_sql": "w - 1", "on_invalid": "skip", "n": 2},
    {"scale": "log", "temperature": 0.5, "rnd2": True},
    {"by": "day", "item": "id", "temperature": 2, "keep": "note"},
    {"greedy": True, "n": 2, "rnd2": True},
    *({"strategy": each, "keep": "note"} for each in ("self-join", "window", "aggregate")),
]
DRAWS = [
    *IN_DBT,
    *EVERYDAY[2:],
    {"hash": "sha256"},
    {"item": "seats", "sum_duplicates": True, "probability": True},
    *({"family": each, "rnd2": True} for each in ("frechet", "exponential", "canonical")),
    {"family": "canonical", "quantile": "u * u", "rnd2": True},
    {"n": 2, "sampling_weight": True},
    {"n_column": "wanted"},
    {"fraction": 0.5, "replicates": 2},
    {"n": 2, "method": "pps", "sampling_weight": True},
    *({"n": 4, "replace": True, "method": each} for each in ("race", "alias")),
    {"by": None, "item": ["seats", "mode", "id"], "n": 9, "replace": True, "method": "chain"},
    *(
        {"n": 4, "replace": True, "weight": "seats", "strategy": each}
        for each in ("guide", "bisection", "lookup")
    ),
]
EACH = [
    {"each": "people(person)", **options}
    for options in (
        {},
        {"method": "race", "n": 2},
        {"keep": "*"},
        {"keep": "note", "n": 2, "replace": True},
        {"weight": None, "weight_sql": "w + 1"},
    )
]
CLOSED_LAWS = {
    "bernoulli": [0.3],
    "rademacher": [],
    "integers": [1, 10**12],
    "geometric": [0.2],
    "uniform": [2, 5],
    "exponential": [3],
    "normal": [],
    "lognormal": [1, 0.5],
    "cauchy": [],
    "gumbel": [],
    "frechet": [2],
}
GENERATED = [
    [f"a_{law}={law}({', '.join(map(str, given))})" for law, given in CLOSED_LAWS.items()],
    ["a=binomial(500, 0.7)", "b=poisson(3)", "c=poisson(40)"],
    ["a=gamma(0.5, 2)", "b=chisquare(3)", "c=beta(2, 3)"],
    ["a,b,c=simplex()", "d,e=dirichlet([1, 2])", "f,g=multinormal([0, 1], [[2, 1], [1, 2]])"],
    ["a=choice(['x', 'y'], [1, 3])", "b=mixture([1, 2], [normal(), uniform()])"],
    ["a=rejection(x * (1 - x), 0, 1, 0.25)"],
    [
        "a=integers(-90, 90)",
        "b=round(lognormal(10 + a / 100, 0.5))",
        "c=a % 7 + a // 2",
        "d=CASE WHEN a > 0 THEN 'up' ELSE 'down' END || '!'",
        "e=CAST(uniform(0, 9) AS INTEGER)",
        "f=sum(rademacher()) OVER (ORDER BY row_id)",
        "g=greatest(abs(a), 30) + sqrt(2) ^ 3 + floor(a / 4)",
        "h=a > 0",
    ],
]


def outcomes(program, *arguments):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        calls = pkgutil.resolve_name(f"released.{program}")(*arguments)
        return {label: _outcome(call) for label, call in calls}


def _outcome(call):
    try:
        return described(call())
    except Exception as error:
        return f"raised {error!r}"


def described(value):
    """Spell out a result's kind, columns, index, types and values. Floats get 11 digits."""
    kind = type(value).__name__
    package = type(value).__module__.partition(".")[0]
    if isinstance(value, sqlsampler.Result):
        return described([kind, value.columns, len(value), *value])
    if package == "pandas" and kind == "DataFrame":
        labels = [repr(value.columns), repr(value.index), repr(value.dtypes)]
        return described([kind, *labels, *value.astype(object).to_numpy().tolist()])
    if package == "polars":
        return described([kind, repr(value.schema), *value.rows()])
    if package == "pyarrow":
        return described([kind, str(value.schema), *value.to_pylist()])
    if isinstance(value, dict):
        return {key: described(each) for key, each in value.items()}
    if isinstance(value, list | tuple):
        return [described(each) for each in value]
    if isinstance(value, str):
        return re.sub(r"\d+\.\d{12,}", lambda found: f"{float(found[0]):.11g}", value)
    return f"{kind} {value:.11g}" if isinstance(value, float) else f"{kind} {value}"


def connect(url):
    """Open the engine's own driver, in autocommit."""
    scheme, _, path = url.partition(":///")
    if scheme == "sqlite":
        return sqlite3.connect(path, isolation_level=None)
    if scheme == "duckdb":
        import duckdb

        return duckdb.connect(path)
    import psycopg

    return psycopg.connect(url, autocommit=True)


def load(url):
    def literal(value):
        return "NULL" if value is None else "'" + str(value).replace("'", "''") + "'"

    tables = {"trips": (COLUMNS, ROWS), "people": ({"person": "INTEGER", "id": "INTEGER"}, PEOPLE)}
    db = connect(url)
    for name, (columns, rows) in tables.items():
        db.execute(f"CREATE TABLE {name} ({', '.join(map(' '.join, columns.items()))})")
        values = ", ".join(f"({', '.join(map(literal, row))})" for row in rows)
        db.execute(f"INSERT INTO {name} VALUES {values}")
    if url.startswith("postgres"):
        db.execute("SET jit = off; ANALYZE")
    if url.startswith("sqlite"):
        sqlsampler.install(db)
    return db


def fetched(db, query):
    """Return a query's columns and rows, for which no order is promised."""
    cursor = db.execute(query)
    columns = [(column[0], str(column[1])) for column in cursor.description]
    return [columns, *sorted(described(cursor.fetchall()))]


def shell(*words, **options):
    from importlib.metadata import entry_points

    for name, value in options.items():
        for each in value if isinstance(value, list) else [] if value is None else [value]:
            flag = "-n" if name == "n" else f"--{name.replace('_', '-')}"
            words += (flag,) if each is True else (flag, str(each))
    out, err = io.TextIOWrapper(io.BytesIO(), encoding="utf-8"), io.StringIO()
    with contextlib.redirect_stdout(out), contextlib.redirect_stderr(err):
        try:
            entry_points(group="console_scripts")["sqlsampler"].load()(words)
        except SystemExit as end:
            assert not end.code, err.getvalue()
    out.seek(0)
    return out.read()


def calls_of(label, call, draws):
    for draw in draws:
        yield f"{label} {draw}", partial(call, **TRIPS | draw)


def database(url):
    dialect = url.partition(":")[0]
    load(url).close()
    yield from calls_of("URL", partial(sqlsampler.run, "trips", db=url), EVERYDAY)
    yield from calls_of("shell", partial(shell, "run", "trips", db=url), EVERYDAY)
    with contextlib.closing(connect(url)) as db:
        if dialect == "sqlite":
            sqlsampler.install(db)

        def printed(**options):
            return fetched(db, sqlsampler.sql("trips", dialect=dialect, **options))

        def stored(**options):
            sqlsampler.run("trips", db=db, into="picks", overwrite=True, **options)
            return fetched(db, "SELECT * FROM picks")

        yield from calls_of("run", partial(sqlsampler.run, "trips", db=db), DRAWS + EACH)
        yield from calls_of("sql", printed, DRAWS + EACH)
        yield from calls_of("into", stored, EVERYDAY)
        query = "SELECT * FROM trips WHERE seats > 1"
        yield "query", partial(sqlsampler.run, query=query, db=db, **TRIPS)
        words = ["sql", "trips(id, mode, w)", "--dialect", dialect, "--seed", "7"]
        yield "shell sql", lambda: fetched(db, shell(*words))


LEFT_TO_THE_ENGINE = {
    "sqlite": ["hex(mode)", "json_quote(mode)", "json_remove('[1, 2]', '$[0]')"],
    "postgresql": [
        *("printf(mode)", "inet_client_addr()", "list_append([1], seats)", "[1, 2, 3][1:seats]"),
        *("json_array_length('[1]')", "mode ~* 'w.*'", "(SELECT count(*) FROM range(3))"),
    ],
}


def left_to_the_engine(url):
    with contextlib.closing(load(url)) as db:
        beside = {"source": "trips", "key": ["id", "mode"], "db": db}
        for text in LEFT_TO_THE_ENGINE[url.partition(":")[0]]:
            yield text, partial(sqlsampler.generate, {"x": text}, **beside)


def generated(url):
    with contextlib.closing(load(url)) as db:
        for columns in GENERATED:
            yield str(columns), partial(sqlsampler.generate, columns, rows=12, seed=7, db=db)
        beside = {"source": "trips", "key": ["id", "mode"], "seed": 7, "db": db}
        yield "from", partial(sqlsampler.generate, {"x": "normal(w, seats)"}, **beside)
        yield "sha256", partial(sqlsampler.generate, "x=uniform()", hash="sha256", **beside)
        yield "sql", lambda: fetched(db, sqlsampler.generate_sql("x=poisson(w)", **beside))


def trips_frame():
    import pandas

    frame = pandas.DataFrame(ROWS, columns=list(COLUMNS))
    return frame.astype({"id": "Int64", "seats": "int16"})


def frames():
    import pandas
    import polars
    import pyarrow

    plain = trips_frame()
    rich = plain.astype({"mode": "category", "note": "string", "w": "float32"}).assign(
        at=pandas.date_range("2024-03-30", periods=len(ROWS), freq="h", tz="Europe/Rome"),
        price=decimal.Decimal("1.50"),
        flag=plain["w"] > 1,
    )
    timed = plain.astype({"day": "datetime64[us]"})
    arrow = pyarrow.Table.from_pandas(plain).replace_schema_metadata()
    narrow = [x.with_type(pyarrow.string()) if "string" in str(x.type) else x for x in arrow.schema]
    sources = {
        "pandas": timed,
        "indexed pandas": timed.set_axis([f"r{at}" for at in range(len(ROWS))]),
        "polars": polars.from_pandas(plain),
        "arrow": arrow.cast(pyarrow.schema(narrow)),
        "rich pandas": rich,
        "rich polars": polars.from_pandas(rich),
        "rich arrow": pyarrow.Table.from_pandas(rich),
    }

    def rows_of(call, *arguments, **options):
        """The release changed these types, which was wrong. Its columns and rows still hold."""
        result = call(*arguments, **options)
        table = pyarrow.table(result)
        keys = [table[name].to_pylist() for name in ("id", "mode")]
        return [type(result).__name__, table.column_names, *keys]

    def retyped(frame, **options):
        """The release typed these columns by the NULLs that were drawn, which was wrong too."""
        result = sqlsampler.run(frame, **options)
        wrong = ("id", "note") if sqlsampler.__version__ == "0.1.0" else ()
        return result.astype({x: frame[x].dtype for x in wrong if x in result})

    people = pandas.DataFrame(PEOPLE, columns=["person", "id"])
    for name, frame in sources.items():
        run, generate = sqlsampler.run, sqlsampler.generate
        yield f"{name} each", partial(rows_of, run, frame, each=(people, "person"), **TRIPS)
        if name.startswith("rich"):
            run, generate = partial(rows_of, run), partial(rows_of, generate)
        elif name.endswith("pandas"):
            run = retyped
        yield from calls_of(name, partial(run, frame), EVERYDAY)
        beside = {"source": frame, "key": ["id", "mode"], "seed": 7}
        yield f"{name} generate", partial(generate, "x=normal(w)", **beside)
    yield "native", partial(sqlsampler.run, plain, hash="native", **TRIPS)


def written(path, call, **options):
    call(output=path, **options)
    if path.endswith(".parquet"):
        import pyarrow.parquet

        table = pyarrow.parquet.read_table(path)
        if path.startswith("t.parquet"):  # The releases lost its Arrow schema, which was wrong.
            narrow = [
                x.with_type(pyarrow.string()) if "string" in str(x.type) else x
                for x in table.schema
            ]
            return table.cast(pyarrow.schema(narrow)).replace_schema_metadata()
        return table
    if path.endswith(".xlsx"):
        import openpyxl

        return list(openpyxl.load_workbook(path).active.values)
    return Path(path).read_text(encoding="utf-8")


def files():
    frame = trips_frame()
    frame.to_csv("t.csv", index=False)
    frame.to_csv("t.csv.gz", index=False)
    frame.to_csv("t.tsv", index=False, sep="\t")
    frame.to_csv("european.csv", index=False, sep=";", decimal=",", encoding="cp1252")
    frame.astype({"day": str}).to_json("t.jsonl", orient="records", lines=True)
    frame.to_parquet("t.parquet")
    frame.to_excel("t.xlsx", index=False, sheet_name="Trips")
    frame.dropna(subset="id").pivot(index="id", columns="mode", values="w").to_csv("wide.csv")
    with Path("people.csv").open("w", newline="") as file:
        csv.writer(file).writerows([("person", "id"), *PEOPLE])

    for name in ("t.csv", "t.csv.gz", "t.tsv", "european.csv", "t.jsonl", "t.parquet", "t.xlsx"):
        yield from calls_of(name, partial(sqlsampler.run, name), EVERYDAY)
        yield from calls_of(f"shell {name}", partial(shell, "run", name), EVERYDAY[1:2])
        beside = {"source": name, "key": ["id", "mode"], "seed": 7}
        yield f"generate {name}", partial(sqlsampler.generate, "x=normal(w)", **beside)
    yield from calls_of("shell", partial(shell, "run", "t.csv"), DRAWS)
    for name in ("t.csv", "t.parquet", "t.xlsx"):
        for ending in ("csv", "tsv", "jsonl", "parquet", "xlsx"):
            write = partial(written, f"{name}-out.{ending}", partial(sqlsampler.run, name))
            yield from calls_of(f"{name} to {ending}", write, EVERYDAY[1:2])
    told = {"encoding": "cp1252", "delimiter": ";", "decimal": ","}
    yield "told", partial(shell, "run", "european.csv", **TRIPS, **told)
    yield "sheet", partial(shell, "run", "t.xlsx", sheet="Trips", **TRIPS)
    yield "wide", partial(shell, "run", "wide.csv", wide=True, by="id", seed=42)
    yield "each", partial(shell, "run", "t.csv", each="people.csv(person)", **TRIPS)
    yield "shell generate", partial(shell, "generate", *GENERATED[-1], rows=9, seed=7)


def declared(url):
    """Return a SQLAlchemy engine, the two tables, and a function that executes a statement."""
    import sqlalchemy as sa

    load(url).close()
    engine = sa.create_engine(url.replace("postgresql:", "postgresql+psycopg:"))
    if url.startswith("sqlite"):
        sqlsampler.install(engine)
    kinds = [sa.Integer, sa.Text, sa.Double, sa.Integer, sa.BigInteger, sa.Date, sa.Text]
    trips = sa.Table("trips", sa.MetaData(), *map(sa.Column, COLUMNS, kinds))
    people = sa.table("people", sa.column("person"), sa.column("id"))

    def executed(statement):
        with engine.connect() as connection:
            rows = sorted(described([tuple(row) for row in connection.execute(statement)]))
        return [[(each.name, repr(each.type)) for each in statement.selected_columns], *rows]

    return engine, trips, people, executed


def alchemy(url):
    from sqlsampler.sqlalchemy import sample

    engine, trips, people, executed = declared(url)

    def selected(source, **options):
        return executed(sample(source, **options))

    yield from calls_of("table", partial(selected, trips), DRAWS)
    yield from calls_of("select", partial(selected, trips.select().where(trips.c.w > 1)), EVERYDAY)
    yield "expression", partial(selected, trips, **TRIPS | {"weight": trips.c.w * 2 + 1})
    yield "each", partial(selected, trips, each=(people, "person"), **TRIPS)
    yield "run", partial(sqlsampler.run, "trips", db=engine, **TRIPS)
    engine.dispose()


def dbt(url):
    from support.macros import Relation, macros

    package, keys = macros(url.partition(":")[0].removesuffix("ql")), ["id", "mode"]
    with contextlib.closing(load(url)) as db:

        def model(**options):
            return fetched(db, str(package.sample(Relation("trips", tuple(COLUMNS)), **options)))

        def value(name, *given, **options):
            macro = getattr(package, name)(*given, seed=42, keys=keys, **options)
            return fetched(db, f"SELECT id, mode, {macro} AS x FROM trips")

        yield from calls_of("sample", model, IN_DBT)
        yield "rnd", partial(value, "rnd")
        for law, given in CLOSED_LAWS.items():
            yield law, partial(value, law, *given, column="x")


FUNCTION_CALLS = [
    "SELECT id, weighted_choice(mode, w, '42', id) AS x FROM trips GROUP BY id",
    "SELECT id, softmax_choice(day, -w, '42', id) AS x FROM trips GROUP BY id",
    "SELECT id, seats, weighted_choice(mode, w, 'é', id, seats) AS x FROM trips GROUP BY 1, 2",
    "SELECT weighted_choice(w, seats, '42') AS x FROM trips WHERE id = 1",
    "SELECT id, mode, sqlsampler_rnd2(w, sqlsampler_rnd('42', id, mode, day)) AS x FROM trips",
    "SELECT weighted_choice(mode, w) AS x FROM trips WHERE mode = 'bus'",
    "SELECT sqlsampler_normal(3, 0) AS x, sqlsampler_binomial(5, 1) AS y",
]


def functions(url):
    with contextlib.closing(load(url)) as db:
        sqlsampler.install(db)
        for query in FUNCTION_CALLS:
            yield query, partial(fetched, db, query)


def store(url, views, tables):
    """Leave what a user would have: functions, views that call them, and live tables."""
    with contextlib.closing(load(url)) as db, warnings.catch_warnings():
        warnings.simplefilter("ignore")
        if views:
            sqlsampler.install(db)
        for name, query in views.items():
            db.execute(f"CREATE VIEW {name} AS {query}")
        for name, options in tables.items():
            sqlsampler.live("trips", db=db, into=name, **options)


def report():
    """Return the path and type of every value in a report."""

    def paths(value, path):
        if isinstance(value, dict):
            return [found for key, each in value.items() for found in paths(each, f"{path}.{key}")]
        if isinstance(value, list | tuple):
            return [found for each in value for found in paths(each, f"{path}[]")]
        return [f"{path}: {type(value).__name__}"]

    frame = trips_frame()
    found = []
    for source in (frame, frame.assign(w=-frame["w"], mode="same")):
        made = sqlsampler.check(source, budget=20_000, **TRIPS)
        found += [*paths(made.to_dict(), ""), f"ok: {made.ok} {bool(made)}, rows: {made.rows}"]
        found += [f"attribute {name}" for name in dir(made) if not name.startswith("_")]
    return sorted(set(found))


def interface():
    """List each public name, argument, command and flag."""
    from sqlsampler import sqlalchemy as helper

    public = {name: getattr(sqlsampler, name) for name in sqlsampler.__all__}
    public |= {f"sqlalchemy.{name}": getattr(helper, name) for name in helper.__all__}
    found = list(public)
    for name, value in public.items():
        if inspect.isclass(value):
            found += [f"{name} is a {each.__name__}" for each in value.__mro__]
            found += [f"{name}.{each}" for each in dir(value) if not each.startswith("_")]
            continue
        for at, each in enumerate(inspect.signature(value).parameters.values()):
            if each.kind is not each.VAR_KEYWORD:
                found.append(f"{name}({each.name}=)")
                found += [f"{name}({each.name} at {at})"] * (each.kind is not each.KEYWORD_ONLY)
                found += [f"{name}() without {each.name}"] * (each.default is not each.empty)
            for options in typing.get_args(each.annotation) * (each.kind is each.VAR_KEYWORD):
                found += [f"{name}({option}=)" for option in options.__annotations__]
    for command in re.findall(r"^  (\w+)  ", shell("--help").partition("Commands:")[2], re.M):
        listing = "--help-all" if "--help-all" in shell(command, "--help") else "--help"
        flags = re.findall(r"^  (-[\w-]+)(?:, (-[\w-]+))?", shell(command, listing), re.M)
        found += [f"{command} {flag}" for pair in flags for flag in pair if flag]
    return found
