"""`check` knows the designs, and calls that make no sense are refused."""

import math

import pandas
import pytest
from scipy import integrate, special

import sqlsampler
from sqlsampler._check import law
from sqlsampler._draw import winners

from support.cases import label

DATA = pandas.DataFrame(
    {"g": ["x"] * 12 + ["y"], "c": [0, 0, 0, 0, 0, 0, 1, 1, 2, 3, 3, 4, 0], "w": range(1, 14)}
)


def test_paretos_law_is_the_integral():
    targets = [0.2, 0.4, 0.6, 0.8]

    def density(x, row):
        above = [special.expit(special.logit(p) - x) for p in targets]
        own = above.pop(row)
        at_most_one = math.prod(1 - p for p in above) * (1 + sum(p / (1 - p) for p in above))
        return own * (1 - own) * at_most_one

    expected = [integrate.quad(density, -30, 30, args=(row,))[0] for row in range(4)]
    assert expected == pytest.approx([0.1863, 0.3853, 0.6147, 0.8137], abs=1e-4)
    assert law.pareto([*targets, 1, 0], 3) == pytest.approx([*expected, 1, 0], abs=1e-7)


@pytest.mark.parametrize(
    "options",
    [
        {"method": "pareto", "weight": "w", "fraction": 0.7},
        {"method": "poisson", "weight": "w", "n": 4, "seed": 1},
        {"cluster": "c", "n": 2, "seed": 1, "base_weight": "w"},
        {"cluster": "c", "weight": "w", "method": "pps", "n": 2},
    ],
    ids=label,
)
def test_a_sound_design_passes(options):
    report = sqlsampler.check(DATA, by="g", budget=100_000, **options)
    assert report.ok
    assert report.draws.draws > 1000


@pytest.mark.parametrize(("asked", "given"), [("pareto", "race"), ("poisson", "race")])
def test_another_law_fails(monkeypatch, asked, given):
    monkeypatch.setitem(winners._METHODS, asked, winners._METHODS[given])
    data = pandas.DataFrame({"w": [1, 2, 3, 6]})
    assert not sqlsampler.check(data, weight="w", n=2, method=asked, budget=200_000).draws.ok


def test_a_group_that_is_given_nothing_is_a_finding():
    report = sqlsampler.check(DATA, by="g", total=3, budget=20_000)
    [found] = [each for each in report.findings if each.status != "ok"]
    assert (found.name, found.examples[0].keys) == ("groups_given_nothing", {"g": "y"})
    assert report.draws.ok
    assert "gives nothing" in str(report)


@pytest.mark.parametrize("options", [{"total": 3, "allocate": "w"}, {"base_weight": "w"}])
def test_bad_amounts_fail(options):
    assert not sqlsampler.check(DATA.assign(w=DATA.w - 2), by="g", **options).ok


def test_all_has_no_draws_to_check():
    report = sqlsampler.check(DATA, weight="w", all=True)
    assert (report.ok, report.draws) == (True, None)


@pytest.mark.parametrize(
    ("options", "advice"),
    [
        ({"cluster": "c", "item": "i"}, "one or the other"),
        ({"cluster": "c", "items": "a,b"}, "long"),
        ({"total": 5, "n": 2}, "Leave out the other size"),
        ({"allocate": "s", "n": 2}, "Add --total"),
        ({"total": 10**9, "replicates": 2}, "--total times"),
        ({"method": "poisson", "n": 2, "replace": True}, "--method inversion"),
        ({"method": "pareto", "rnd2": True}, "--method race"),
        ({"all": True, "n": 2}, "pps, pareto or poisson"),
        ({"all": True, "replicates": 2}, "draws nothing"),
        ({"all": True, "base_weight": "b"}, "draws nothing"),
        ({"item": "i", "base_weight": "b", "sum_duplicates": True}, "use --cluster"),
    ],
    ids=label,
)
def test_refusals_name_the_alternative(cli, options, advice):
    flags = {"n": "-n"}
    words = [
        word
        for name, value in options.items()
        for word in [flags.get(name, f"--{name.replace('_', '-')}"), value][
            : 1 + (value is not True)
        ]
    ]
    outcome = cli("sql", "t", *words)
    assert outcome.status == 2
    assert advice in " ".join(outcome.err.split())
