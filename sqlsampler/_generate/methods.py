"""What is not a law of numbers: composition, rejection, and a seeded UUID."""

import functools
from collections.abc import Callable, Sequence

from sqlglot import exp

from sqlsampler._generate.draw import Draw, Keep, Repeat, is_constant
from sqlsampler._generate.law import NOT_NEGATIVE
from sqlsampler._sql.translate.translator import fail_when

STAGES = (4, 28, 968)
"""The attempts that `rejection` makes at a time, for the rows that still need a value."""

_FEW = 4
"""Weights whose sum is written out at each use, which saves the query a step."""

_UUID = "xxxxxxxx-xxxx-4xxx-yxxx-xxxxxxxxxxxx"
_DIGITS = {"x": "0123456789abcdef", "y": "89ab"}

Attempt = Callable[[exp.Expr, exp.Expr], tuple[exp.Expr, ...]]
"""From its number and the rows that need it: a proposal, the density and bound there, and U."""


def composition(
    d: Draw, weights: Sequence[exp.Expr], values: Sequence[Callable[[exp.Expr], exp.Expr]]
) -> exp.Expr:
    """Pick one of `values` by inversion. Each is told the rows in which it is picked."""
    weights = [NOT_NEGATIVE.checked(d, "each of weights", each) for each in _rounded(d, weights)]
    ends = d.running_sums(weights)
    total = d.lets.let("total", ends[-1])
    refusal = d.refusal(d.sql(":total = 0", total=total), "weights must sum to more than 0", total)
    spot = d.lets.add(
        d.lets.name("spot"),
        d.case([refusal], d.sql("engine.double(:total) * :u", total=total, u=d.uniforms("u"))),
    )
    branches = []
    for start, end, value in zip([d.sql("0"), *ends], ends, values, strict=False):
        picked = d.sql(":spot >= :start AND :spot < :stop", spot=spot, start=start, stop=end)
        branches.append(
            exp.If(this=d.q.sql(":spot < :stop", spot=spot, stop=end), true=value(picked))
        )
    return exp.Case(ifs=branches)


def _rounded(d: Draw, weights: Sequence[exp.Expr]) -> list[exp.Expr]:
    """Take for 0 a weight that only rounding has put below it, as in 1 - 0.8 - 0.2."""
    may_be_negative = [(x.is_number and x.to_py() < 0) or not is_constant(x) for x in weights]
    if len(weights) == 1 or not any(may_be_negative):
        return list(weights)
    # An invalid weight is reported later, and must not overflow here.
    sizes = [d.sql("CASE WHEN :w BETWEEN 0 AND 1e300 THEN :w ELSE 0 END", w=w) for w in weights]
    scale = d.running_sums(sizes)[-1]
    scale = scale if len(weights) <= _FEW else d.lets.let("total", scale)
    fragment = "CASE WHEN :w >= 0 OR :w < -1e290 THEN :w WHEN -:w * 1e12 <= :s THEN 0 ELSE :w END"
    return [
        d.sql(fragment, w=each, s=scale) if needs_guard else each
        for each, needs_guard in zip(weights, may_be_negative, strict=True)
    ]


def rejection(d: Draw, wanted: exp.Expr, attempt: Attempt) -> exp.Expr:
    """Return the first x with U × bound < density, in the rows where `wanted` holds.

    A row is copied once for each attempt of a stage, and the first copy that settles it is kept.
    """
    lets = d.lets
    pending = lets.add(lets.name("pending"), d.q.sql("CASE WHEN :c THEN 1 ELSE 0 END", c=wanted))
    row = d.let("row", "ROW_NUMBER() OVER (ORDER BY :pending)", pending=pending)
    found: exp.Expr = exp.Null()
    made = 0
    for size in STAGES:
        is_open = d.sql(":pending = 1", pending=pending)
        copies, copy = lets.name("copies"), lets.name("copy")
        lets.add(copies, d.sql("CASE WHEN :is_open THEN :n ELSE 1 END", is_open=is_open, n=size))
        lets.items.append(Repeat(copy, copies))
        number = d.let("attempt", ":copy + :made", copy=copy, made=made)
        made += size
        x, density, bound, u = attempt(number, is_open)
        missing = d.any_null([x, density, bound])
        refusals = [
            d.refusal(d.sql("NOT (:f >= 0)", f=density), "density must be 0 or more", density),
            d.refusal(
                d.sql("NOT (:f <= :bound * 1.000000000001e0)", f=density, bound=bound),
                "density must stay within its bound",
                density,
            ),
        ]
        again = d.sql(
            "CASE WHEN :u * :bound < :f THEN 0 ELSE 1 END",
            u=u,
            bound=bound,
            f=density,
        )
        is_done = d.sql("NOT (:is_open) OR :missing", is_open=is_open, missing=missing), d.sql("0")
        value = d.case([(missing, exp.Null())], x)
        found = lets.add(lets.name("found"), d.case([(is_open, value)], found))
        pending = lets.add(lets.name("pending"), d.case([is_done, *refusals], again))
        rank = lets.name("rank")
        lets.add(
            rank,
            d.sql(
                "ROW_NUMBER() OVER (PARTITION BY :row ORDER BY :pending, :copy)",
                row=row,
                pending=pending,
                copy=copy,
            ),
        )
        lets.items.append(Keep(rank))
    advice = " attempts. Lower its bound, or use a proposal that is closer to the density"
    tried, is_open = d.sql(":p * :n", p=pending, n=made), d.sql(":p = 1", p=pending)
    error = fail_when(d.q, is_open, "rejection() accepted nothing in ", tried, advice)
    # As a condition, the error leaves the value's type alone.
    checked = d.sql(
        "CASE WHEN :pending = 1 THEN :error ELSE 0 END = 0", pending=pending, error=error
    )
    return d.case([(checked, found)], exp.Null())


def uuid(d: Draw) -> exp.Expr:
    """Return a version 4 UUID. Its 31 random digits are read from uniforms, which have 13 each."""
    uniforms = [d.lets.let("bits", d.uniforms(f"id{k}")) for k in (1, 2, 3)]
    digits = (d.sql("FLOOR(:u * :k)", u=u, k=16**k) for u in uniforms for k in range(1, 14))
    fragment = "engine.substring(:signs, engine.integer(:digit) % :count + 1, 1)"
    parts = [
        d.q.sql(fragment, signs=_DIGITS[sign], digit=next(digits), count=len(_DIGITS[sign]))
        if sign in _DIGITS
        else d.q.value(sign)
        for sign in _UUID
    ]
    text = functools.reduce(lambda a, b: exp.DPipe(this=a, expression=b), parts)
    return d.q.sql("engine.uuid(:text)", text=text)
