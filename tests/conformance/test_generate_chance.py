"""A seed fixes every value or says that it does not, and no draw serves for several."""

import collections
import contextlib
import uuid

import duckdb
import pytest

import sqlsampler

from support import stats, variates
from support.generating import generated, sql


def values(columns, **options):
    """Return the last column, from DuckDB."""
    return [row[-1] for row in sqlsampler.generate(columns, **{"rows": 3, **options})]


def test_a_seeded_uuid_is_the_references_on_every_engine(engine):
    columns = ["A=uuid()", "b=gen_random_uuid()::text || integers(0, 9) || uuidv4()::text"]
    found = generated(engine, columns, rows=40, seed=7)
    keys = range(1, 41)
    assert list(map(str, found["a"])) == [
        str(variates.uuid4(variates.call(7, k, "a"))) for k in keys
    ]
    first, second = ([variates.call(7, k, "b", n) for k in keys] for n in (1, 2))
    assert found["b"] == [
        f"{variates.uuid4(u)}{variates.integers(u, 0, 9)}{variates.uuid4(v)}"
        for u, v in zip(first, second, strict=True)
    ]


def test_a_uuid_is_of_version_4_and_has_one_type_with_or_without_a_seed(engine):
    found = generated(engine, ["a=uuid()", "b=uuid()", "c=uuidv4()"], rows=50)
    made = [*found["a"], *found["b"], *found["c"]]
    assert len(set(made)) == 150 and {uuid.UUID(str(each)).version for each in made} == {4}
    assert {str(uuid.UUID(str(each))) == str(each) for each in made} == {True}
    assert type(generated(engine, "a=uuid()", rows=1, seed=1)["a"][0]) is type(made[0])


@pytest.mark.parametrize("algorithm", ["md5", "sha256", "native"])
def test_each_free_digit_of_a_seeded_uuid_is_uniform(algorithm):
    made = [each.hex for each in values("a=uuid()", rows=2_000, seed=1, hash=algorithm)]
    for place in {*range(32)} - {12}:
        count = 4 if place == 16 else 16
        seen = collections.Counter(int(each[place], 16) % count for each in made)
        assert stats.p_value(seen, [1 / count] * count) > stats.FALSE_ALARM


def test_an_unseeded_volatile_call_is_made_once(engine):
    text = "a=CASE uuid()::text < '8' WHEN true THEN 1 WHEN false THEN 1 END"
    assert generated(engine, text, rows=100)["a"] == [1] * 100


def test_an_unseeded_uuid_may_stand_in_a_lambda():
    assert len({*values("a=list_transform([1, 2, 3], lambda i: uuid())")[0]}) == 3


@pytest.mark.parametrize(
    "text",
    [
        "[integers(0, 100) for i in range(3)]",
        "[1 for i in range(3) if bernoulli() = 1]",
        "[[normal(), 1] for i in range(3)]",
        "[uuid() for i in range(3)]",
        "list_transform([1, 2], lambda i: uuid())",
        "(SELECT max(gen_random_uuid()) FROM range(3))",
    ],
)
def test_a_call_that_would_be_repeated_is_refused(text):
    with pytest.raises(sqlsampler.UsageError, match="once a row") as refusal:
        values({"a": text}, seed=1)
    advice = str(refusal.value).rpartition("as in ")[2].rstrip(".")
    assert all(a != b for a, b in values({"a": advice}, seed=1))


def test_a_call_may_give_a_comprehension_its_list():
    lists = values("a=[0 for i in range(integers(1, 4))]", rows=60, seed=1)
    assert set(map(len, lists)) == {1, 2, 3}


@pytest.mark.parametrize(
    ("text", "dialect"),
    [
        ("uuidv7()", "duckdb"),
        ("(SELECT max(range) FROM range(99) USING SAMPLE 3)", "duckdb"),
        ("(SELECT max(x) FROM t TABLESAMPLE 5%)", "postgres"),
        ("hex(randomblob(4))", "sqlite"),
        ("1 + randNormal(0, 1)", "clickhouse"),
        ("randn()", "spark"),
        ("newid()", "tsql"),
    ],
)
def test_other_chance_is_refused_under_a_seed(text, dialect):
    with pytest.raises(sqlsampler.UsageError, match="a seed does not fix"):
        sqlsampler.generate_sql({"a": text}, rows=1, seed=1, dialect=dialect)
    assert sqlsampler.generate_sql({"a": text}, rows=1, dialect=dialect)


@pytest.mark.parametrize(
    "text", ["now()", "today()", "current_date", "localtimestamp", "age(TIMESTAMP '2020-01-01')"]
)
def test_the_clock_gets_a_warning_under_a_seed(text):
    with pytest.warns(sqlsampler.SamplerWarning, match="reads the clock") as caught:
        assert None not in values({"a": text}, seed=1)
    assert None not in values({"a": text})
    constant = str(caught[0].message).rpartition("such as ")[2].rstrip(".")
    assert values({"a": constant}, seed=1) == values({"a": constant}, seed=1)


def test_a_sequence_gets_a_warning_and_one_number_a_row():
    db = duckdb.connect()
    db.execute("CREATE SEQUENCE s")
    text = "a=CASE nextval('s') % 2 WHEN 0 THEN 'even' WHEN 1 THEN 'odd' END"
    with pytest.warns(sqlsampler.SamplerWarning, match=r"nextval\(\), which a seed"):
        assert values(text, seed=1, db=db) == ["odd", "even", "odd"]


def test_no_function_that_duckdb_calls_volatile_passes_in_silence():
    listed = duckdb.sql(
        """SELECT DISTINCT function_name FROM duckdb_functions() WHERE stability = 'VOLATILE'
        OR stability = 'CONSISTENT_WITHIN_QUERY' AND parameters = []
        AND return_type LIKE '%TIME%'"""
    )
    seeded = {"random", "uuid", "uuidv4", "gen_random_uuid"}
    steady = {"error", "sleep_ms", "write_log", "setseed", "stats", "vector_type", "current_query"}
    names = {name for (name,) in listed.fetchall()} - seeded - steady
    assert {"now", "nextval", "uuidv7"} <= names
    for name in names:
        call = f"a={name}('s')" if name.endswith("val") else f"a={name}()"
        with pytest.raises((sqlsampler.UsageError, sqlsampler.SamplerWarning), match="not fix"):
            sqlsampler.generate_sql(call, rows=1, seed=1)


@pytest.mark.parametrize(
    "columns",
    [
        ["a=unnest([1, 2]) + uniform()"],
        ["a=unnest([1, 2])", "b=uniform()"],
        ["b=uuid()", "a=unnest([1, 2])"],
        ["a=normal(unnest([1, 2]))"],
        ["a=generate_subscripts([1, 2], 1)", "b=gamma(a)"],
        ["a=unnest([1, 2])", "b=unnest([uniform(), uniform()])"],
        ["n=integers(2, 4)", "i=unnest(range(n))", "b=normal()"],
    ],
    ids=str,
)
def test_the_rows_of_an_unnest_share_no_draw(columns):
    with pytest.raises(sqlsampler.UsageError, match="all the rows that"):
        values(columns, seed=1)
    if "+" in columns[0]:
        with pytest.raises(sqlsampler.UsageError, match="all the rows that"):
            values(columns)
        return
    result = sqlsampler.generate(columns, rows=3)
    drawn = [row[result.columns.index("b") if len(columns) > 1 else 1] for row in result]
    assert len(set(drawn)) == len(drawn) >= 6


def test_a_seeded_list_may_be_unnested_and_its_rows_drawn_for_in_a_second_call():
    assert len(set(values("a=unnest([uniform(), uniform()])", seed=1))) == 6
    with contextlib.closing(duckdb.connect()) as db:
        columns = ["n=integers(2, 4)", "i=unnest(range(n))"]
        sqlsampler.generate(columns, rows=3, seed=1, db=db, into="t")
        drawn = values("b=normal()", rows=None, source="t", key=["row_id", "i"], seed=1, db=db)
    assert len(set(drawn)) == len(drawn) >= 6


@pytest.mark.engines("postgres", "clickhouse", "spark")
def test_an_engines_own_unnest_is_refused_too(engine):
    own = {"postgres": "regexp_split_to_table('a b', ' ')", "clickhouse": "arrayJoin([1, 2])"}
    with pytest.raises(sqlsampler.UsageError, match="all the rows that"):
        sql(engine, {"a": own.get(engine.name, "explode([1, 2])"), "b": "normal()"}, rows=1, seed=1)
