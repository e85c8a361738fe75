"""An independent generator, written from the papers and docs/generate.md. It imports none of ours.

It loops where the SQL is written out, and uses the textbook forms, lgamma and NumPy's Cholesky.
`u` is one call's source of uniforms: it takes a label, after any attempt numbers.
"""

import itertools
import math
import uuid

import numpy

from support import reference


def call(seed, key, column, number=1, algorithm="md5"):
    keys = key if isinstance(key, tuple) else (key,)
    return lambda *rest: reference.u(seed, "v", *keys, column, number, *rest, algorithm=algorithm)


def _z(u, suffix=""):
    return math.sqrt(-2 * math.log(u(f"r{suffix}"))) * math.cos(2 * math.pi * u(f"t{suffix}"))


def bernoulli(u, p):
    return int(u("u") < p)


def rademacher(u, p):
    return 2 * bernoulli(u, p) - 1


def integers(u, low, high):
    size = high - low
    if size <= 2**24:
        return low + int(size * u("u"))
    return low + (int(size * u("u1")) + int(2**32 * u("u2"))) % size


def geometric(u, p):
    return 1 if p == 1 else 1 + int(math.log(u("u")) / math.log1p(-p))


def uniform(u, low, high):
    return low + (high - low) * u("u")


def exponential(u, scale):
    return -scale * math.log(u("u"))


def normal(u, mean, sd):
    return mean + sd * _z(u)


def lognormal(u, mean, sigma):
    return math.exp(normal(u, mean, sigma))


def cauchy(u, loc, scale):
    return loc + scale * math.tan(math.pi * (u("u") - 0.5))


def gumbel(u, loc, scale):
    return loc - scale * math.log(-math.log(u("u")))


def frechet(u, shape, scale):
    return scale * (-math.log(u("u"))) ** (-1 / shape)


def gamma(u, shape, scale=1):
    if shape < 1:
        return gamma(u, shape + 1, scale) * u("u") ** (1 / shape)
    d = shape - 1 / 3
    for attempt in itertools.count(1):
        z = _z(u, attempt)
        v = (1 + z / math.sqrt(9 * d)) ** 3
        if v > 0 and math.log(u(f"u{attempt}")) < z * z / 2 + d - d * v + d * math.log(v):
            return d * v * scale


def chisquare(u, df):
    return gamma(u, df / 2, 2)


def beta(u, a, b):
    x, y = gamma(lambda label: u("a" + label), a), gamma(lambda label: u("b" + label), b)
    return x / (x + y)


def _invert(point, chances):
    return next(k for k, total in enumerate(itertools.accumulate(chances)) if point < total)


def poisson_hat(mean):
    """Return a, b and the centre of Hörmann's transformation, and the height of the hat."""
    b = 0.931 + 2.53 * math.sqrt(mean)
    return -0.059 + 0.02483 * b, b, mean + 0.43, 1.01 * (1.1239 + 1.1328 / (b - 3.4))


def binomial_hat(n, p):
    sd = math.sqrt(n * p * (1 - p))
    b = 1.15 + 2.53 * sd
    peak = _binomial_chance(n, p, math.floor((n + 1) * p))
    return -0.0873 + 0.0248 * b + 0.01 * p, b, n * p + 0.5, (2.83 + 5.1 / b) * sd * peak


def _transformed_rejection(u, hat, chance, most):
    a, b, centre, height = hat
    for attempt in itertools.count(1):
        x = u(f"u{attempt}") - 0.5
        edge = 0.5 - abs(x)
        k = math.floor((2 * a / edge + b) * x + centre)
        if 0 <= k <= most and u(f"v{attempt}") * height / (a / edge**2 + b) <= chance(k):
            return k


def poisson(u, mean):
    def chance(k):
        return math.exp(k * math.log(mean) - mean - math.lgamma(k + 1))

    if mean < 10:
        return _invert(u("u"), map(chance, itertools.count())) if mean else 0
    return _transformed_rejection(u, poisson_hat(mean), chance, math.inf)


def _binomial_chance(n, p, k):
    ways = math.lgamma(n + 1) - math.lgamma(k + 1) - math.lgamma(n - k + 1)
    return math.exp(ways + k * math.log(p) + (n - k) * math.log1p(-p))


def binomial(u, n, p):
    if p > 0.5:
        return n - binomial(u, n, 1 - p)
    if n * p < 10:
        return _invert(u("u"), (_binomial_chance(n, p, k) for k in range(n + 1))) if p else 0
    return _transformed_rejection(u, binomial_hat(n, p), lambda k: _binomial_chance(n, p, k), n)


def choice(u, values, weights):
    return values[_invert(u("u") * sum(weights), weights)]


def simplex(us):
    """Section 6 of the note, step by step."""
    point = []
    for k, u in enumerate(us[:-1], 1):
        point.append((1 - sum(point)) * (1 - (1 - u("u")) ** (1 / (len(us) - k))))
    return [*point, 1 - sum(point)]


def dirichlet(us, alphas):
    parts = [gamma(u, alpha) for u, alpha in zip(us, alphas, strict=True)]
    return [part / sum(parts) for part in parts]


def multinormal(us, means, covariance):
    return (means + numpy.linalg.cholesky(covariance) @ [_z(u) for u in us]).tolist()


def rejection(u, density, propose, envelope):
    """`propose` takes the attempt's number."""
    for attempt in itertools.count(1):
        x = propose(attempt)
        if u(attempt, "u") * envelope(x) < density(x):
            return x


def uuid4(u):
    """Each uniform is (h + 0.5) / 2^52, and the digits of the three h fill a UUID's free places."""
    x = "".join(f"{int(u(f'id{k}') * 2**52):013x}" for k in (1, 2, 3))
    return uuid.UUID(f"{x[:12]}0{x[12:31]}", version=4)
