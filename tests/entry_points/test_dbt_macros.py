"""The macros' SQL, on every engine, against the printed query and the exact laws."""

import itertools
import math

import pytest
from scipy import stats

import sqlsampler
from sqlsampler._generate.scalar import LAWS

from support import reference
from support.cases import STRATEGIES, assert_same_rows, label
from support.macros import CompileError, Relation, assert_as_printed, macros
from support.stats import assert_follows, product

DRAW = {"by": "id", "item": "qual", "weight": "w"}
# NULL keys, a tie for the lead, weights that are never chosen, and a group with nothing to choose.
WEIGHTS = {"a": 1.0, "b": 4.0, None: 4.0, "c": 2.5, "d": None}
ROWS = [(g, qual, w, 3) for g in [None, *range(40)] for qual, w in WEIGHTS.items()]
ROWS += [(50, "a", None, 3), (51, "a", 2.0, 3)]


def draw(engine, source, **options):
    return engine.query(macros(engine.name).sample(source, **{**DRAW, **options}))


@pytest.mark.parametrize("strategy", ["auto", *STRATEGIES])
@pytest.mark.parametrize(
    "options",
    [
        {},
        {"n": 1, "keep": "k", "rnd2": True},
        {"n": 3},
        {"greedy": True},
        {"greedy": True, "n": 2, "temperature": -1, "rnd2": True},
        {"by": None, "item": ["qual", "id"]},
        {"by": None, "item": ["qual", "id"], "n": 3, "greedy": True},
    ],
    ids=label,
)
def test_each_strategy_gives_the_printed_querys_rows(engine, strategy, options):
    table = engine.load("id qual w k", ROWS)
    assert_as_printed(engine, table, **DRAW | options, seed=42, strategy=strategy)


@pytest.mark.parametrize(
    "options",
    [
        {"weight": None},
        {"weight": None, "rnd2": True},
        {"weight": None, "weight_sql": "w * k - 3 -- a comment", "on_invalid": "skip"},
        {"temperature": 0.25, "rnd2": True},
        {"temperature": -3, "rnd2": True},
        {"temperature": 1e300},
        {"scale": "log", "rnd2": True},
        {"scale": "log", "temperature": 1.5, "rnd2": True},
        {"scale": "log", "temperature": -1e-9, "on_invalid": "skip", "rnd2": True},
    ],
    ids=label,
)
def test_each_law_gives_the_printed_querys_rows(engine, options):
    assert_as_printed(engine, engine.load("id qual w k", ROWS), **DRAW | options, seed="s")


@pytest.mark.parametrize("strategy", ["auto", *STRATEGIES])
def test_unseeded_draws_follow_the_weights(engine, strategy):
    table = engine.groups([1, 2, 0, 7], 3000)
    try:
        engine.sql(table, **DRAW, strategy=strategy)
    except sqlsampler.UsageError:
        with pytest.raises(CompileError, match='strategy="window" can'):
            draw(engine, table, strategy=strategy)
        return
    rows = draw(engine, table, strategy=strategy)
    assert sorted(g for g, _ in rows) == list(range(1, 3001))
    assert_follows([item for _, item in rows], [0.1, 0.2, 0, 0.7])


@pytest.mark.parametrize("strategy", STRATEGIES)
def test_greedy_needs_no_seed(engine, strategy):
    table = engine.load("id qual w", [(g, i, (g or 0) - i) for g in (None, 1) for i in range(3)])
    assert_as_printed(engine, table, **DRAW, greedy=True, strategy=strategy, rnd2=True)
    assert_as_printed(engine, table, **DRAW, greedy=True, strategy=strategy, n=2)


@pytest.mark.parametrize("strategy", ["window", "self-join"])
def test_keys_that_differ_only_in_case_are_distinct(engine, strategy):
    table = engine.load("id qual w", [("a", "x", 1), ("A", "x", 2), ("a", "X", 3)])
    rows = draw(engine, table, greedy=True, strategy=strategy)
    assert_same_rows(rows, [("a", "X"), ("A", "x")])
    assert engine.query(macros(engine.name).test_sampleable(table, **DRAW)) == []


@pytest.mark.parametrize(("temperature", "winner"), [(1, 2), (-1, 0)])
def test_greedy_compares_weights_that_one_double_holds(engine, temperature, winner):
    table = engine.groups([2**60 + i for i in range(3)])
    assert draw(engine, table, greedy=True, temperature=temperature) == [(1, winner)]


def test_nothing_to_choose_gives_no_row(engine):
    assert draw(engine, engine.groups([0, None]), by=None) == []


def test_an_invalid_weight_fails_or_is_skipped(engine):
    table = engine.groups([1, -1])
    with pytest.raises(engine.Error, match="invalid weight"):
        draw(engine, table)
    assert draw(engine, table, on_invalid="skip") == [(1, 0)]
    with pytest.raises(engine.Error, match="invalid weight"):
        draw(engine, engine.groups([1, 2e9]), scale="log", temperature=1e-3)
    assert draw(engine, engine.groups([-2e9, -1]), scale="log", temperature=1e-3) == [(1, 1)]


def test_keeping_every_column(engine):
    rows = [(9, None, "a", 1), (8, None, "b", 2), (7, 1, None, 5)]
    table = engine.load("k id qual w", rows)
    listed = Relation(table, ("k", "id", "qual", "w"))
    options = {"greedy": True, "keep": "*", "n": 1}
    assert_same_rows(draw(engine, listed, **options), [(None, "b", 8, 2, 1), (1, None, 7, 5, 1)])
    after_cte = f"WITH c AS (SELECT * FROM {table})\n" + macros(engine.name).sample(
        "c", **DRAW, **options
    )
    assert_same_rows(engine.query(after_cte), [(*row, 1) for row in rows[1:]])
    with pytest.raises(engine.Error, match="rows have the same keys"):
        draw(engine, engine.load("k id qual w", rows * 2), **options)


def test_a_draw_can_be_the_body_of_a_cte_that_reads_another(engine):
    sql = macros(engine.name).sample("c", **DRAW, greedy=True, strategy="self-join")
    model = (
        f"WITH c AS (SELECT * FROM {engine.groups([1, 3, 2])}), d AS (\n{sql}\n) SELECT * FROM d"
    )
    assert engine.query(model) == [(1, 1)]


def test_names_are_data(engine):
    names = ["order", "Unit's {price} %s", "rnd2", "weight", "draw"]
    table = engine.load(names, [(1, "a", 1, 5, 6), (1, "b", 2, 7, 8)])
    options = {"by": "order", "item": names[1], "weight": "rnd2", "keep": names[3:]}
    assert draw(engine, table, **options, greedy=True) == [(1, "b", 7, 8)]
    with pytest.raises(engine.Error):
        draw(engine, table, **{**options, "item": "no such"})


@pytest.mark.engines("duckdb", "postgres", "sqlite")
def test_line_breaks_in_names_and_sql_are_kept(engine):
    table = engine.load(['two\n"lines"', "Exact"], [("a\nb", 1), ("c", 2)])
    weight = """CASE "two\n""lines\""" WHEN 'a\nb' THEN 1 ELSE 0 END"""
    options = {"item": ['two\n"lines"', '"Exact"'], "weight_sql": weight}
    assert engine.query(macros(engine.name).sample(table, **options)) == [("a\nb", 1)]


def test_seeds_are_data(engine):
    table = engine.groups([1, 2, 3], 30)
    seed = "it's \\' {{ 1 }} {0} ${x} %s :a -- é\n\x1f; */"
    assert "{{" not in macros(engine.name).sample(table, **DRAW, seed=seed)
    law = {(0,): 1, (1,): 2, (2,): 3}
    expected = [(g, *reference.listing_5(seed, [g], law)) for g in range(1, 31)]
    assert_same_rows(draw(engine, table, seed=seed), expected)


def test_rnd_is_the_streams_uniform(engine):
    keys = [(1, "é"), (None, "a"), (-7, None)]
    u = macros(engine.name).rnd(seed=42, keys=["t.id", "qual"])
    found = engine.query(f"SELECT id, qual, 1 / {u} FROM {engine.load('id qual', keys)} AS t")
    assert_same_rows(found, [(*key, 1 / reference.u(42, "r", *key)) for key in keys])


def test_unseeded_calls_are_independent(engine):
    m = macros(engine.name)
    calls = [m.rnd(), m.rnd(), m.uniform(), m.uniform()]
    rows = engine.query(f"SELECT {', '.join(calls)} FROM {engine.groups([1], 3000)}")
    halves = [0.5, 0.5]
    law = product(product(halves, halves), product(halves, halves))
    assert_follows([((a > 0.5, b > 0.5), (c > 0.5, d > 0.5)) for a, b, c, d in rows], law)


def test_the_generic_test_finds_each_fault(engine):
    rows = [(1, "a", 1), (1, "a", 2), (1, "b", -1), (None, None, 0), (None, None, 0)]
    table = engine.load("id qual w", [*rows, (2, "a", None), (2, "b", 0)])

    def faults(**options):
        return engine.query(macros(engine.name).test_sampleable(table, **{**DRAW, **options}))

    repeats = [(1, "a", 2, 0), (None, None, 2, 0)]
    assert_same_rows(faults(), [*repeats, (1, "b", 1, 1)])
    assert_same_rows(faults(scale="log"), repeats)
    assert_same_rows(faults(weight=None), repeats)


# Each law's arguments over a column w that holds 2, and SciPy's law.
CASES = {
    "bernoulli": (["w / 10"], stats.bernoulli(0.2)),
    "rademacher": ([0.25], stats.rv_discrete(values=([-1, 1], [0.75, 0.25]))),
    "integers": ([-3, "w"], stats.randint(-3, 2)),
    "geometric": (["1 / (w + 1)"], stats.geom(1 / 3)),
    "uniform": ([-1.5, "w"], stats.uniform(-1.5, 3.5)),
    "exponential": (["1 + w"], stats.expon(0, 3)),
    "normal": ([-10, "w"], stats.norm(-10, 2)),
    "lognormal": (["w", 0.5], stats.lognorm(0.5, 0, math.exp(2))),
    "cauchy": (["-w"], stats.cauchy(-2, 1)),
    "gumbel": ([1, "w"], stats.gumbel_r(1, 2)),
    "frechet": (["w", 3], stats.invweibull(2, 0, 3)),
}


def test_every_law_that_is_one_expression_is_a_macro():
    assert set(CASES) == {name for name, law in LAWS.items() if not law.stepwise}


@pytest.mark.parametrize("name", CASES)
def test_a_law_is_followed(engine, name):
    arguments, law = CASES[name]
    call = getattr(macros(engine.name), name)(*arguments)
    values = [x for (x,) in engine.query(f"SELECT {call} FROM {engine.groups([2.0], 4000)}")]
    edges = sorted(set(law.ppf([0.05, 0.2, 0.4, 0.6, 0.8, 0.95])))
    below = [0, *law.cdf(edges), 1]
    cells = [sum(x > edge for edge in edges) for x in values]
    assert_follows(cells, [high - low for low, high in itertools.pairwise(below)])


def test_seeded_laws_give_generates_values(engine):
    table, m = engine.groups([2.0], 20), macros(engine.name)
    columns = [f"My_{name}={name}({', '.join(map(str, x))})" for name, (x, _) in CASES.items()]
    printed = sqlsampler.generate_sql(
        columns, source=table, key=["id", "qual"], seed=7, dialect=engine.name
    )
    calls = [
        getattr(m, name)(*x, seed=7, keys=["id", "qual"], column=f"My_{name}")
        for name, (x, _) in CASES.items()
    ]
    found = sorted(engine.query(f"SELECT id, qual, w, {', '.join(calls)} FROM {table}"))
    for row, expected in zip(found, sorted(engine.query(printed)), strict=True):
        assert tuple(row) == pytest.approx(tuple(expected), rel=1e-12)


def test_a_laws_parameters_are_checked(engine):
    call = macros(engine.name).normal(0, "w")
    assert engine.query(
        f"SELECT {macros(engine.name).uniform('w', 2)} FROM {engine.groups([2])}"
    ) == [(2,)]
    found = engine.query(f"SELECT qual, {call} FROM {engine.groups([None, 0])}")
    assert_same_rows(found, [(0, None), (1, 0)])
    with pytest.raises(engine.Error, match=r"normal\(\), sd must be"):
        engine.query(f"SELECT {call} FROM {engine.groups([-1])}")


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"source": None}, "source must be a ref()"),
        ({"source": "(select 1) x"}, "source must be a ref()"),
        ({"replace": True}, "no option 'replace'"),
        ({"item": [], "seed": 1}, "Add key, or name the column to draw with item"),
        ({"key": "k"}, "Give one or the other"),
        ({"item": ""}, "item must be a column's name"),
        ({"by": [1]}, "by must be a column's name, not 1"),
        ({"by": {"id": 1}}, "by must be a column's name"),
        ({"weight": ["w"]}, "weight must be a column's name"),
        ({"weight_sql": "w"}, "either weight or weight_sql"),
        ({"weight": None, "weight_sql": 2}, "weight_sql must be SQL"),
        ({"weight": None, "greedy": True}, "act on a weight"),
        ({"weight": None, "temperature": 2}, "act on a weight"),
        ({"temperature": 0}, "temperature must be at least 1e-9"),
        ({"temperature": "2"}, "temperature must be a finite number, not '2'"),
        ({"temperature": math.nan}, "temperature must be a finite number"),
        ({"temperature": 10**400}, "temperature must be a finite number"),
        ({"n": -1}, "n must be a whole number"),
        ({"n": True}, "n must be a whole number"),
        ({"seed": ""}, "seed must be some text"),
        ({"seed": 1.5}, "seed must be some text"),
        ({"seed": True}, "seed must be some text"),
        ({"strategy": "guide"}, "strategy must be one of auto"),
        ({"on_invalid": "ignore"}, "on_invalid must be one of error, skip"),
        ({"greedy": "false"}, "greedy must be true or false"),
        ({"keep": "ID"}, "two columns named 'ID'"),
        ({"keep": "draw", "n": 1}, "two columns named 'draw'"),
        ({"keep": "sqlsampler__rnd2"}, "the query's own"),
    ],
)
def test_a_wrong_call_names_the_option(options, message):
    with pytest.raises(CompileError) as caught:
        macros("duckdb").sample(**{"source": "t", **DRAW, **options})
    assert message in str(caught.value)


@pytest.mark.parametrize(
    ("adapter", "macro", "options", "message"),
    [
        ("duckdb", "rnd", {"seed": 1}, "a seed needs keys"),
        ("duckdb", "rnd", {"seed": 1, "keys": "lower(id)"}, "keys must be columns' names"),
        ("duckdb", "normal", {"seed": 1, "keys": "id"}, "a seed needs column"),
        ("duckdb", "geometric", {}, "geometric()'s p must be a finite number or SQL"),
        ("duckdb", "normal", {"mean": "m", "sd": -1}, "normal()'s sd must be a finite number, 0"),
        ("duckdb", "normal", {"mean": math.nan}, "normal()'s mean must be a finite number"),
        ("duckdb", "integers", {"low": 0.5, "high": 3}, "low must be a whole number"),
        ("duckdb", "integers", {"low": 3, "high": 3}, "high must be a whole number above low"),
        ("sqlite", "rnd", {"seed": 1, "keys": "id"}, "seed needs MD5"),
        (
            "sqlite",
            "sample",
            {"source": "t", "key": "a", "seed": 1, "hash": "sha256"},
            "Leave out hash",
        ),
        ("snowflake", "sample", {"source": "t", "item": "a", "rnd2": True}, "rnd2 needs a seed"),
        ("greenplum", "sample", {"source": "t", "item": "a"}, "'greenplum' is not supported"),
        ("oracle", "rnd", {}, "'oracle' is not supported"),
    ],
)
def test_what_cannot_be_done_rightly_is_refused(adapter, macro, options, message):
    with pytest.raises(CompileError) as caught:
        getattr(macros(adapter, has_extension=False), macro)(**options)
    assert message in str(caught.value)
