"""The one-value laws. A definition here is also a database function and, if it can be, a dbt macro.

A definition mentions each uniform once. To use one twice it names it with `d.let`, and is then
`stepwise`. The labels of the uniforms are part of the seeded stream: never change one.

To add a law, write one function here. It becomes a function of `generate`, a database function and,
if it needs no steps, a dbt macro. The tests then ask for its SciPy law, its vectors and its line in
docs/generate.md.
"""

from sqlglot.expressions import Expr

from sqlsampler._generate import counts, gammas
from sqlsampler._generate.draw import Draw
from sqlsampler._generate.law import (
    FINITE,
    LAWS,
    NOT_NEGATIVE,
    POSITIVE,
    PROBABILITY,
    Range,
    law,
)

__all__ = ["LAWS"]

# Doubles hold every whole number up to 9.007e15.
_WHOLE = ":x BETWEEN -9e15 AND 9e15 AND :x = FLOOR(:x)"


@law(p=(PROBABILITY, 0.5), whole=True)
def bernoulli(d: Draw, p: Expr) -> Expr:
    """1 with probability p, or else 0."""
    return d.sql("engine.integer(CASE WHEN :u < :p THEN 1 ELSE 0 END)", u=d.uniforms("u"), p=p)


@law(p=(PROBABILITY, 0.5), whole=True)
def rademacher(d: Draw, p: Expr) -> Expr:
    """1 with probability p, or else -1."""
    return d.sql("engine.integer(CASE WHEN :u < :p THEN 1 ELSE -1 END)", u=d.uniforms("u"), p=p)


@law(
    low=Range(_WHOLE, "a whole number, at most 9e15 in size"),
    high=Range(f"{_WHOLE} AND :x > :low", "a whole number above low, at most 9e15 in size"),
    whole=True,
)
def integers(d: Draw, low: Expr, high: Expr) -> Expr:
    """A whole number from low to high - 1, each equally likely."""
    # 52 bits share out unevenly over a wide range. A second uniform smooths that away.
    return d.sql(
        """CASE WHEN :high - :low <= 16777216
            THEN engine.integer(:low + FLOOR((:high - :low) * :u))
            ELSE engine.integer(:low) + (
                engine.integer(FLOOR((:high - :low) * :coarse))
                + engine.integer(FLOOR(4294967296 * :fine))
            ) % (engine.integer(:high) - engine.integer(:low)) END""",
        low=low,
        high=high,
        u=d.uniforms("u"),
        coarse=d.uniforms("u1"),
        fine=d.uniforms("u2"),
    )


@law(
    n=Range(":x BETWEEN 0 AND 1e15 AND :x = FLOOR(:x)", "a whole number from 0 to 1e15"),
    p=PROBABILITY,
    whole=True,
    stepwise=True,
)
def binomial(d: Draw, n: Expr, p: Expr) -> Expr:
    """The successes in n trials, each of probability p."""
    return d.sql("engine.integer(:k)", k=counts.binomial(d, n, p))


@law(p=Range(":x BETWEEN 1e-17 AND 1", "from 1e-17 to 1"), whole=True)
def geometric(d: Draw, p: Expr) -> Expr:
    """The trials up to and including the first success, each of probability p."""
    rate = d.sql("CASE WHEN :p < 1 THEN :log ELSE -1e3 END", p=p, log=d.log_complement(p))
    return d.sql("engine.integer(FLOOR(LN(:u) / :rate)) + 1", u=d.uniforms("u"), rate=rate)


@law(mean=(Range(":x BETWEEN 0 AND 1e15", "from 0 to 1e15"), 1), whole=True, stepwise=True)
def poisson(d: Draw, mean: Expr) -> Expr:
    """A Poisson count with this mean."""
    return d.sql("engine.integer(:k)", k=counts.poisson(d, mean))


@law(
    low=(FINITE, 0),
    high=(Range(":x BETWEEN :low AND 1e300", "a finite number, low or more"), 1),
)
def uniform(d: Draw, low: Expr, high: Expr) -> Expr:
    """A number between low and high."""
    return d.sql(":low + (:high - :low) * :u", low=low, high=high, u=d.uniforms("u"))


@law(scale=(NOT_NEGATIVE, 1))
def exponential(d: Draw, scale: Expr) -> Expr:
    """An exponential waiting time whose mean is scale."""
    return d.sql("-:scale * LN(:u)", scale=scale, u=d.uniforms("u"))


@law(mean=(FINITE, 0), sd=(NOT_NEGATIVE, 1))
def normal(d: Draw, mean: Expr, sd: Expr) -> Expr:
    """A normal value with this mean and standard deviation."""
    return d.sql(":mean + :sd * :z", mean=mean, sd=sd, z=d.normal())


@law(mean=(FINITE, 0), sigma=(NOT_NEGATIVE, 1))
def lognormal(d: Draw, mean: Expr, sigma: Expr) -> Expr:
    """A value whose logarithm is normal(mean, sigma)."""
    return d.e_to(normal.define(d, mean, sigma))


@law(shape=POSITIVE, scale=(NOT_NEGATIVE, 1), stepwise=True)
def gamma(d: Draw, shape: Expr, scale: Expr) -> Expr:
    """A gamma value whose mean is shape times scale."""
    return gammas.gamma(d, shape, scale)


@law(df=POSITIVE, stepwise=True)
def chisquare(d: Draw, df: Expr) -> Expr:
    """A chi-squared value with df degrees of freedom."""
    half = d.let("half", "GREATEST(:df, 1e-300) / 2", df=df)
    return gammas.gamma(d, half, d.sql("2"))


@law(a=POSITIVE, b=POSITIVE, stepwise=True)
def beta(d: Draw, a: Expr, b: Expr) -> Expr:
    """A beta value between 0 and 1, whose mean is a / (a + b)."""
    first, second = gammas.logarithms([d.within("a"), d.within("b")], [a, b])
    odds = d.e_to(d.sql("LEAST(:second - :first, 708)", first=first, second=second))
    return d.sql("1 / (1 + :odds)", odds=odds)


@law(loc=(FINITE, 0), scale=(NOT_NEGATIVE, 1))
def cauchy(d: Draw, loc: Expr, scale: Expr) -> Expr:
    """A Cauchy value whose median is loc."""
    angle = d.sql("3.141592653589793e0 * (:u - 0.5)", u=d.uniforms("u"))
    return d.sql(":loc + :scale * TAN(:angle)", loc=loc, scale=scale, angle=angle)


@law(loc=(FINITE, 0), scale=(NOT_NEGATIVE, 1))
def gumbel(d: Draw, loc: Expr, scale: Expr) -> Expr:
    """A Gumbel value, the law of a maximum, whose mode is loc."""
    return d.sql(":loc - :scale * LN(-LN(:u))", loc=loc, scale=scale, u=d.uniforms("u"))


@law(shape=POSITIVE, scale=(POSITIVE, 1))
def frechet(d: Draw, shape: Expr, scale: Expr) -> Expr:
    """A Frechet value: it is below x with probability exp(-(x / scale) ^ -shape)."""
    u = d.uniforms("u")
    return d.e_to(d.sql("LN(:scale) - LN(-LN(:u)) / :shape", scale=scale, shape=shape, u=u))
