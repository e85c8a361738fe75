"""The law and the test behind `check`, with no engine."""

import itertools
import math
from fractions import Fraction

import numpy as np
import pytest
from scipy import stats

from sqlsampler._bound import Count, allowed_surprise
from sqlsampler._check import law
from sqlsampler._check.expect import expect
from sqlsampler._check.pools import compare
from sqlsampler._check.trial import Entry, Trial
from sqlsampler._dialect import get_dialect
from sqlsampler._plan.bind import bind
from sqlsampler._spec.parse import parse_spec


def logs(*weights):
    return [math.log(weight) for weight in weights]


@pytest.mark.parametrize("weights", [(1, 2, 3), (5, 5), (1, 10**30, 3, 1), (7, 1, 1, 2, 9)])
def test_the_second_draw_is_the_sum_over_all_first_ones(weights):
    total, exact = sum(weights), [Fraction(0)] * len(weights)
    for first, second in itertools.permutations(range(len(weights)), 2):
        a, b = weights[first], weights[second]
        exact[second] += Fraction(a, total) * Fraction(b, total - a)
    assert law.second_draw(logs(*weights)) == pytest.approx(exact, rel=1e-12, abs=0)


@pytest.mark.parametrize(
    ("weights", "size", "exact"),
    [
        ((1, 2, 3), 2, [1 / 3, 2 / 3, 1]),
        ((1, 1, 8, 100), 3, [0.5, 0.5, 1, 1]),
        ((1e-300, 3e-300, 1e300), 2, [0.25, 0.75, 1]),
        ((1, 5), 2, [1, 1]),
        ((1, 3), 1, [0.25, 0.75]),
    ],
)
def test_inclusion_by_pps(weights, size, exact):
    assert law.inclusion(logs(*weights), size) == pytest.approx(exact)


@pytest.mark.parametrize("width", [1, 3])
@pytest.mark.parametrize(
    "chances",
    [[0.5] * 40, [1e-4] * 30, [0.999] * 50, [0.01] * 60 + [0.9] * 10, [1, 1, 0, 0.3], [1] * 5],
)
def test_an_interval_holds_its_rate_under_the_exact_law(chances, width):
    """The terms are 0 or `width`, which is the worst case, and their laws differ."""
    exact = np.array([1.0])
    for p in chances:
        exact = np.convolve(exact, [1 - p, *[0] * (width - 1), p])
    count = Count(width * sum(chances), len(chances), width)
    for rate in (0.2, 1e-2, 1e-6):
        allowed = allowed_surprise(rate, 1)
        low, high = count.interval(allowed)
        assert exact[:low].sum() <= rate / 2 and exact[high + 1 :].sum() <= rate / 2
        assert [x for x in range(len(exact)) if count.surprise(x) <= allowed] == [
            *range(low, high + 1)
        ]
        assert max(count.expected - low, high - count.expected) <= count.reach(allowed)


def test_an_interval_is_little_wider_than_the_binomial_s():
    low, high = Count(2500, 10_000).interval(allowed_surprise(1e-8, 1))
    exact_low, exact_high = stats.binom.interval(1 - 1e-8, 10_000, 0.25)
    assert 1 < (high - low) / (exact_high - exact_low) < 1.1


def failures(weights, actual, generator, false_alarm, rounds=200):
    """Simulate groups that should follow `weights` and do follow `actual`, with unique items."""
    duckdb = get_dialect("duckdb")
    plan = bind(parse_spec("t(id, qual, w)", duckdb, {}), duckdb)
    entries = []
    for group, (stated, real) in enumerate(zip(weights, actual, strict=True)):
        halves = generator.multinomial(rounds // 2, np.divide(real, sum(real)), size=2)
        for weight, (early, late) in zip(stated, halves.T.tolist(), strict=True):
            counts = {(1, False): early, (1, True): late}
            entries.append(Entry(group, len(entries), (group, len(entries)), [weight], counts))
    return compare(plan, expect(Trial(plan, rounds, entries)), false_alarm).failures


def test_the_false_alarm_rate_holds_for_the_whole_test():
    """At a rate high enough to see, with groups whose laws differ and many tiny counts."""
    generator = np.random.default_rng(1)
    weights = [generator.lognormal(0, 3, size).tolist() for size in (2, 3, 5, 12)]
    alarms = sum(bool(failures(weights, weights, generator, 0.5, 20)) for _ in range(400))
    assert 0 < alarms <= 0.5 * 400


def test_a_bias_with_no_pattern_is_caught_by_its_persistence():
    generator = np.random.default_rng(1)
    weights = np.ones((300, 4))
    actual = generator.uniform(0.75, 1.25, weights.shape)
    found = failures(weights.tolist(), actual, generator, 1e-6)
    assert [pool.label for pool in found] == ["later draws of the items that ran high earlier"]
