"""The one-value laws as functions, against SciPy's."""

import numpy as np
import pytest
from scipy import stats

from sqlsampler._generate.scalar import LAWS

from support.stats import FALSE_ALARM, assert_follows

pytestmark = pytest.mark.engines("duckdb", "sqlite", "postgres")

ROWS = 3000
"""More than one of DuckDB's vectors."""
CALLS = {
    "bernoulli(0.3)": stats.bernoulli(0.3),
    "rademacher(0.8)": stats.rv_discrete(values=([-1, 1], [0.2, 0.8])),
    "integers(-3, 4)": stats.randint(-3, 4),
    "binomial(12, 0.75)": stats.binom(12, 0.75),
    "binomial(4000, 0.3)": stats.binom(4000, 0.3),
    "geometric(0.2)": stats.geom(0.2),
    "poisson()": stats.poisson(1),
    "poisson(25)": stats.poisson(25),
    "uniform(2, 5)": stats.uniform(2, 3),
    "exponential(3)": stats.expon(scale=3),
    "normal()": stats.norm(),
    "normal(5)": stats.norm(5),
    "normal(-1, 2.5)": stats.norm(-1, 2.5),
    "lognormal(1, 0.5)": stats.lognorm(0.5, scale=np.e),
    "gamma(0.3)": stats.gamma(0.3),
    "gamma(7.5, 2)": stats.gamma(7.5, scale=2),
    "chisquare(3)": stats.chi2(3),
    "beta(0.5, 4)": stats.beta(0.5, 4),
    "cauchy(1, 2)": stats.cauchy(1, 2),
    "gumbel(1, 2)": stats.gumbel_r(1, 2),
    "frechet(3, 2)": stats.invweibull(3, scale=2),
    # An argument that is random itself must be drawn once.
    "binomial(9, sqlsampler_beta(2, 3))": stats.betabinom(9, 2, 3),
    "normal(sqlsampler_normal(0, 3), 4)": stats.norm(0, 5),
}


@pytest.fixture
def numbers(installed):
    if not hasattr(installed, "numbers"):
        installed.numbers = installed.load("i", [(i,) for i in range(ROWS)])
    return installed.numbers


def assert_law(values, law):
    """By the Dvoretzky-Kiefer-Wolfowitz bound, which holds for discrete laws too."""
    points = np.sort(values)
    empirical = np.searchsorted(points, points, side="right") / len(points)
    bound = np.sqrt(np.log(2 / FALSE_ALARM) / (2 * len(points)))
    assert np.abs(empirical - law.cdf(points)).max() < bound
    # Each tail, where that bound is blind.
    low, high = law.ppf([0.02, 0.98])
    chances = [law.cdf(low), law.cdf(high) - law.cdf(low), law.sf(high)]
    assert_follows(np.searchsorted([low, high], points).tolist(), chances)


def test_every_law_is_tried():
    assert {call.partition("(")[0] for call in CALLS} == set(LAWS)


@pytest.mark.parametrize("call", CALLS)
def test_constant_arguments_give_each_row_its_own_draw(installed, numbers, call):
    values = [x for (x,) in installed.query(f"SELECT sqlsampler_{call} FROM {numbers}")]
    assert {type(x) for x in values} == {int if LAWS[call.partition("(")[0]].whole else float}
    assert_law(values, CALLS[call])


@pytest.mark.parametrize("call", ["normal(-1, 2.5)", "gamma(7.5, 2)"])
def test_inside_a_subquery_or_case(installed, numbers, call):
    f = f"sqlsampler_{call}"
    rows = installed.query(
        f"""SELECT a, b, CASE WHEN i % 3 = 0 THEN {f} ELSE {f} END
        FROM (SELECT i, {f} AS a, {f} AS b FROM {numbers}) AS drawn"""
    )
    assert len({x for row in rows for x in row}) == 3 * ROWS
    for column in zip(*rows, strict=True):
        assert_law(column, CALLS[call])


def test_arguments_from_columns(installed, numbers):
    """The columns have the names of the parameters, and take both of Poisson's methods."""
    source = f"(SELECT 2 + 98 * (i % 2) AS mean FROM {numbers}) AS s"
    rows = installed.query(f"SELECT mean, sqlsampler_poisson(mean) FROM {source}")
    for mean in (2, 100):
        assert_law([x for given, x in rows if given == mean], stats.poisson(mean))


def test_null_and_invalid_arguments(installed, failure):
    assert installed.query("SELECT sqlsampler_normal(NULL), sqlsampler_beta(1, NULL)") == [
        (None, None)
    ]
    assert "in normal(), sd must be" in failure("SELECT sqlsampler_normal(0, -1)")
    assert "in gamma(), shape must be" in failure("SELECT sqlsampler_gamma(0)")


@pytest.mark.engines("duckdb", "sqlite")
def test_text_is_not_read_as_zero(failure):
    assert "abc" in failure("SELECT sqlsampler_normal('abc')")
