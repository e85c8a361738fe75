"""Any names, seeds, weights and options give a clear refusal, or the reference's rows."""

import contextlib
import math

import pytest
from hypothesis import HealthCheck, Phase, given, settings
from hypothesis import strategies as st

import sqlsampler
from sqlsampler._dialect import all_dialects
from sqlsampler._options import OPTIONS

from support import reference
from support.cases import assert_same_rows

QUICK = settings(
    derandomize=True,
    phases=[Phase.generate],
    database=None,
    deadline=None,
    suppress_health_check=list(HealthCheck),
)
TRICKY = st.text("aZ_9 '\"`\\%:;?$-/*{}[](),.\n\té東", min_size=1, max_size=8)
NAMES = st.lists(
    # MariaDB allows no name that ends in white space.
    st.sampled_from(["select", "order", "u", "weight", "keyed", "slot", "source"])
    | TRICKY.map(lambda text: f"x{text.lower().replace('${', '$')}x"),
    min_size=4,
    max_size=4,
    unique_by=str.lower,
)
KEYS = st.none() | TRICKY
GROUPS = st.dictionaries(
    KEYS,
    st.dictionaries(
        st.tuples(KEYS, st.none() | st.integers(-(2**63), 2**63 - 1)),
        st.none() | st.integers(0, 9),
        min_size=1,
        max_size=5,
    ),
    min_size=1,
    max_size=4,
)
BY_SIZE = ("pps", "pareto", "poisson")


@st.composite
def requests(draw):
    """Mostly options that fit their method, and sometimes any."""
    method = draw(st.sampled_from(OPTIONS["method"].choices))
    options = {"method": method, "n": draw(st.integers(1, 4)), "replace": method not in BY_SIZE}
    if method == "race":
        options["replace"] = draw(st.booleans())
        options["family"] = draw(st.sampled_from(OPTIONS["family"].choices[:3]))
    if draw(st.booleans()):
        options["strategy"] = draw(st.sampled_from(OPTIONS["strategy"].choices))
    options["scale"] = draw(st.sampled_from(["linear", "log"]))
    options["temperature"] = draw(st.sampled_from([1, 1, 2, 3]))
    return options | {"on_invalid": draw(st.sampled_from(["error", "skip"]))}


def expected_items(seed, names, group, weights, options):
    c, log = options["temperature"], options["scale"] == "log"
    table = {
        item: math.exp(w / c) if log else w ** (1 / c)
        for item, w in weights.items()
        if w is not None and (log or w)
    }
    method, n = options["method"], options["n"]
    if not table:
        return []
    if method == "pps":
        return reference.pps(seed, names, [group], table, n)
    if not options["replace"]:
        return getattr(reference, method)(seed, [group], table, n)
    if method == "race":
        return [reference.listing_5(seed, [group], table, k) for k in range(1, n + 1)]
    return [getattr(reference, method)(seed, names, [group], table, k) for k in range(1, n + 1)]


@settings(QUICK, max_examples=40)
@given(names=NAMES, groups=GROUPS, seed=TRICKY, options=requests())
def test_a_refusal_or_the_references_rows(engine, names, groups, seed, options):
    by, a, b, weight = names
    table = engine.new_name()
    try:
        query = engine.sql(table, by=by, item=[a, b], weight=weight, seed=seed, **options)
    except sqlsampler.UsageError as error:
        assert "strategy" in options
        assert "strategy" in str(error)
        return
    rows = [(g, *item, w) for g, weights in groups.items() for item, w in weights.items()]
    engine.load(
        names, rows, table, dict(zip(names, ["text", "text", "integer", "double"], strict=True))
    )
    expected = [
        (g, *item, k)
        for g, weights in groups.items()
        for k, item in enumerate(
            expected_items(seed, [a.lower(), b.lower()], g, weights, options), 1
        )
    ]
    assert_same_rows(engine.query(query), expected)


WORDS = """SELECT FROM t w ( ) , . ; ' " -- /* */ * + - / ^ :: [ ] 1 1e999 u ln
CASE WHEN END AS WITH \\ {"""
SOUP = st.lists(st.sampled_from(WORDS.split()), max_size=9).map(" ".join) | st.text(max_size=12)
VALUES = SOUP | st.none() | st.booleans() | st.integers() | st.floats() | st.lists(SOUP, max_size=2)


@settings(QUICK, max_examples=60)
@given(value=VALUES, dialect=st.sampled_from([dialect.name for dialect in all_dialects()]))
@pytest.mark.parametrize(
    "option",
    ["source", "query", "item", "keep", "weight_sql", "quantile", "each", "seed", "n", "method"],
)
def test_the_parsers_never_end_in_a_traceback(option, value, dialect):
    call = {"source": None if option == "query" else "t", "item": "x", option: value}
    if option == "quantile":
        call["family"] = "canonical"
    with contextlib.suppress(sqlsampler.UsageError):
        assert sqlsampler.sql(**call, dialect=dialect).startswith("-- sqlsampler: ")
