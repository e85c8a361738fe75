"""What each database function computes, in terms of the core's own expressions."""

import functools
from collections.abc import Callable, Iterator
from dataclasses import dataclass

from sqlglot import exp

from sqlsampler._draw import keys as race
from sqlsampler._draw import stream
from sqlsampler._draw.weights import to_number
from sqlsampler._generate import scalar
from sqlsampler._plan.plan import Plan
from sqlsampler._spec.parse import UNNAMED
from sqlsampler._spec.spec import Stream, WeightLaw
from sqlsampler._sql.query import Query

MOST_KEYS = 8
VERSION_FUNCTION = "sqlsampler_version"
CHOICES = {"weighted_choice": WeightLaw("linear"), "softmax_choice": WeightLaw("log")}

Program = tuple[list[scalar.Let], exp.Expr]
"""Values to name, each once and in order, and the result. They read parameters as columns."""


@dataclass(frozen=True)
class Formula:
    """One signature of a function.

    An aggregate's first argument is the item. It returns the item for which the formula is
    greatest, passing over the rows where it is NULL.
    """

    name: str
    leading: tuple[str, ...]
    """The parameters before the keys: `item` of any type, `seed` as text, and numbers."""
    build: Callable[[Query], Program]
    keys: int = 0
    volatile: bool = False
    whole: bool = False
    """Whether it gives a 64-bit integer, and not a double."""
    defaults: tuple[float, ...] = ()
    """The values of the last parameters, where a call leaves them out."""

    @property
    def is_aggregate(self) -> bool:
        return self.name in CHOICES

    @property
    def is_law(self) -> bool:
        return self.volatile and not self.is_aggregate

    @property
    def parameters(self) -> tuple[str, ...]:
        return (*self.leading, *_key_names(self.keys))

    @property
    def optional(self) -> dict[str, float]:
        return dict(zip(reversed(self.parameters), reversed(self.defaults), strict=False))


@functools.cache
def formulas() -> tuple[Formula, ...]:
    return (*_choices(), *_race_parts(), *_laws())


def names() -> list[str]:
    return [*dict.fromkeys(formula.name for formula in formulas()), VERSION_FUNCTION]


def _choices() -> Iterator[Formula]:
    for name, law in CHOICES.items():
        yield Formula(name, ("item", "weight"), functools.partial(_unseeded, law), volatile=True)
        for keys in range(MOST_KEYS):
            build = functools.partial(_seeded, law, keys)
            yield Formula(name, ("item", "weight", "seed"), build, keys)


def _race_parts() -> Iterator[Formula]:
    for keys in range(1, MOST_KEYS + 1):
        yield Formula("sqlsampler_rnd", ("seed",), functools.partial(_rnd, keys), keys)
    yield Formula("sqlsampler_rnd2", ("weight", "rnd"), _given_rnd)


def _laws() -> Iterator[Formula]:
    for law in scalar.LAWS.values():
        yield Formula(
            f"sqlsampler_{law.name}",
            law.parameters,
            functools.partial(_variate, law),
            volatile=True,
            whole=law.whole,
            defaults=tuple(law.defaults.values()),
        )


def _variate(law: scalar.Law, q: Query) -> Program:
    arguments = [q.sql(name) for name in law.parameters]
    return scalar.steps(q, law, arguments, scalar.unseeded(q))


def _key_names(count: int) -> tuple[str, ...]:
    return tuple(f"key{number}" for number in range(1, count + 1))


def _unseeded(law: WeightLaw, q: Query) -> Program:
    return [], _rnd2(q, law, stream.uniform(q, Stream(), []))


def _seeded(law: WeightLaw, keys: int, q: Query) -> Program:
    return [], _rnd2(q, law, _u(q, (*_key_names(keys), "item")))


def _rnd(keys: int, q: Query) -> Program:
    return [], _u(q, _key_names(keys))


def _u(q: Query, keys: tuple[str, ...]) -> exp.Expr:
    fields: list[stream.Field] = [q.sql("seed"), *race.fields([q.sql(key) for key in keys])]
    # The message reads the seed so that no planner raises it ahead of time.
    return q.sql(
        """CASE WHEN seed IS NOT NULL THEN :u
        ELSE engine.fail('sqlsampler: the seed is NULL' || COALESCE(engine.text(seed), '')) END""",
        u=stream.to_uniform(q, stream.hash_of(q, "md5", fields)),
    )


def _given_rnd(q: Query) -> Program:
    u = q.sql(
        "CASE WHEN :rnd > 0 AND :rnd < 1 THEN :rnd WHEN rnd IS NOT NULL THEN :error END",
        rnd=to_number(q, q.sql("rnd"))[0],
        error=q.fail("invalid rnd ", q.sql("rnd"), ": it must lie strictly between 0 and 1"),
    )
    return [], _rnd2(q, WeightLaw(), u)


def _rnd2(q: Query, law: WeightLaw, u: exp.Expr) -> exp.Expr:
    # As under a seed, the key is the same to its last bit in every release.
    plan = Plan(source=UNNAMED, seed="0", scale=law.scale)
    return race.unfiltered_ranks(q, plan, q.sql("weight"), u)["rnd2"]
