"""A wrong call is refused before any engine is reached, with the cause and the way out."""

import math
import re

import pytest

import sqlsampler
from sqlsampler import UsageError

from support import sweep
from support.cases import label

CALL = {"source": "t", "by": "id", "item": "qual", "weight": "w"}
DEEP = "(" * 41 + "w" + ")" * 41


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"dialect": "postgress"}, "Did you mean 'postgres'"),
        ({"wieght": "w"}, "Did you mean 'weight'"),
        ({"scale": "logg"}, "Did you mean 'log'"),
        ({"source": None}, "source or query="),
        ({"query": "SELECT 1"}, "source or query="),
        ({"source": "t(a, b, c)"}, "already names the columns"),
        ({"source": "a.b.c.d"}, "more parts"),
        ({"source": "a..b"}, "empty name"),
        ({"item": 3.5}, "must be text"),
        ({"item": {"a"}}, "not a set"),
        ({"item": "a\0"}, "NUL"),
        ({"item": "ID"}, "two columns named"),
        ({"keep": "draw", "n": 1}, "two columns named 'draw'"),
        ({"keep": [f"c{i}" for i in range(1001)]}, "limit of 1,000"),
        ({"keep": "x", "sum_duplicates": True}, "merges rows"),
        ({"weight_sql": "w"}, "not both"),
        ({"weight": None, "weight_sql": "w; DROP TABLE t"}, "one expression"),
        ({"weight": None, "weight_sql": "w) FROM x --"}, "not valid"),
        ({"weight": None, "weight_sql": "w AS x"}, "one expression"),
        ({"weight": None, "weight_sql": "'open"}, "quotes"),
        ({"weight": None, "weight_sql": DEEP}, "limit of 40"),
        ({"weight": None, "weight_sql": "w+" * 100_000 + "w"}, "limit of 200,000"),
        ({"weight": None, "weight_sql": "NOT " * 5000 + "w"}, "too deeply|not valid"),
        ({"weight": None, "greedy": True}, "act on a weight"),
        ({"source": None, "query": "DELETE FROM t"}, "one SELECT"),
        ({"source": None, "query": "SELECT 1; SELECT 2"}, "one SELECT"),
        ({"source": None, "query": "SELECT * INTO x FROM t"}, "changes nothing"),
        ({"source": None, "query": "WITH d AS (DELETE FROM t RETURNING *) FROM d"}, "changes"),
        ({"temperature": 0}, "greedy=True"),
        ({"temperature": math.nan}, "finite"),
        ({"temperature": 10**400}, "finite"),
        ({"quantile": "u"}, "family=.canonical"),
        ({"family": "canonical", "quantile": "-u"}, "must increase"),
        ({"family": "canonical", "quantile": "(u - 0.5) ^ 2"}, "must increase"),
        ({"family": "canonical", "quantile": "ln(u - 1)"}, "must increase"),
        ({"family": "canonical", "quantile": "u * w"}, "arithmetic in u"),
        ({"family": "canonical", "quantile": "u + random()"}, "arithmetic in u"),
        ({"seed": 1.5}, "text or a whole number"),
        ({"seed": ""}, "empty"),
        ({"hash": "native"}, "Add seed"),
        ({"greedy": "no"}, "True or False"),
        ({"n": -1}, "0 or more"),
        ({"n": 1.5}, "whole number"),
        ({"n": 10**10}, "limit"),
        ({"n": 10**6, "replicates": 10**6}, "limit"),
        ({"n": 2, "fraction": 0.5}, "only one"),
        ({"fraction": -0.1}, "between"),
        ({"fraction": 2}, "needs replace=True"),
        ({"replace": True}, "add n="),
        ({"each": "people"}, "key columns"),
        ({"n": 2, "method": "alias"}, "Add replace=True"),
        ({"n": 2, "method": "pps", "replace": True}, "method=.inversion"),
        ({"method": "chain"}, "several item="),
        ({"n": 2, "replace": True, "rnd2": True}, "method=.race"),
        ({"n": 2, "replace": True, "strategy": "window"}, "method=.race"),
        ({"strategy": "guide"}, "method=.inversion"),
        ({"method": "inversion", "strategy": "lookup", "scale": "log"}, "strategy=.guide"),
        ({"greedy": True, "replicates": 2}, "no noise"),
        ({"n_column": "n", "strategy": "aggregate"}, "strategy=.window"),
        ({"dialect": "mysql", "strategy": "self-join"}, "without seed"),
    ],
    ids=lambda value: (label(value) or "")[:40],
)
def test_refused(options, message):
    with pytest.raises(UsageError, match=message) as refusal:
        sqlsampler.sql(**{**CALL, **options})
    assert not re.search(r"(?<!\S)--?[a-z]", str(refusal.value))


def test_every_error_has_one_base():
    errors = (sqlsampler.UsageError, sqlsampler.DataError, sqlsampler.EngineError)
    assert all(issubclass(error, sqlsampler.SamplerError) for error in errors)


def test_every_public_name_resolves():
    assert all(getattr(sqlsampler, name) for name in sqlsampler.__all__)


def test_the_papers_spec_is_short_for_three_options():
    expected = sqlsampler.sql('s."My (T)"', by="ID", item="Unit Price", weight='"a,b"')
    assert sqlsampler.sql('s."My (T)" ( ID , Unit Price,"a,b")') == expected


def test_names_are_quoted_only_where_they_need_it():
    query = sqlsampler.sql('MyTable(order, Unit Price, "Exact")', dialect="postgres")
    assert all(text in query for text in ("FROM MyTable", '"order", "Unit Price"', '"Exact"'))


def test_nothing_in_a_name_leaves_the_header():
    name = "x\n; DROP TABLE t; */ {{ y }} \\"
    lines = sqlsampler.sql("t", item=name).partition("\nWITH")[0].splitlines()
    assert all(line.startswith("-- ") for line in lines)
    assert not any(mark in line for line in lines for mark in ("*/", "{{", "\\"))


def test_databricks_sql_is_sparks_below_the_header():
    """So the conformance suite, on Spark, executes all of it."""
    for request in sweep.ALL:
        spark, databricks = (sweep.sql_of(request, name) or "" for name in ("spark", "databricks"))
        assert spark.partition("\nWITH")[2] == databricks.partition("\nWITH")[2]


@pytest.mark.parametrize(
    ("columns", "message"),
    [
        (["a=rejection(x, 0, 1, 1)", "b=rejection(x, 0, 1, 1)"], "one rejection"),
        (["c0=1", *(f"c{i + 1}=normal(c{i})" for i in range(70))], "allows 64"),
    ],
)
def test_what_mariadb_cannot_plan_is_refused(columns, message):
    with pytest.raises(UsageError, match=f"{message}.*into a table"):
        sqlsampler.generate_sql(columns, rows=1, dialect="mysql")
