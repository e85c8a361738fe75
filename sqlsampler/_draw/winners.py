"""From the source to the winners of each group, by the plan's method."""

from sqlglot import exp

from sqlsampler._draw import few_draws, nests
from sqlsampler._draw.alias import alias
from sqlsampler._draw.census import census
from sqlsampler._draw.chain import chain
from sqlsampler._draw.each import paired
from sqlsampler._draw.inclusion import pareto, poisson
from sqlsampler._draw.inversion import inversion
from sqlsampler._draw.pps import pps
from sqlsampler._draw.race import race
from sqlsampler._draw.rows import eligible_rows
from sqlsampler._draw.weights import measure
from sqlsampler._plan.plan import Plan
from sqlsampler._spec.names import Name
from sqlsampler._sql.query import Query

_METHODS = {each.__name__: each for each in (race, inversion, alias, chain, pps, pareto, poisson)}


def winners(q: Query, plan: Plan, outputs: list[Name]) -> exp.Expr:
    """Add the steps of the draw, and return the SELECT of `outputs`."""
    method = nests.nested_race if plan.named("nest") else _METHODS[plan.method]
    method = census if plan.all else method
    method = few_draws.few_draws if few_draws.applies(plan) else method
    plan = paired(q, plan, numbered=not (plan.seeded or plan.all))
    rows = nests.with_logit_columns(q, plan, eligible_rows(q, plan))
    if not plan.named("base_weight"):
        return method(q, plan, rows, outputs)
    stage = q.add("stage", method(q, plan, rows, [*outputs, q.own("base_weight")]))
    name = q.own("sampling_weight")
    product = q.sql(":base * sampling_weight", base=base_weight(q, q.sql("base_weight")))
    columns = [q.alias(product, name) if each == name else each for each in outputs]
    return q.sql("SELECT :columns FROM :stage", columns=columns, stage=stage)


def base_weight(q: Query, given: exp.Expr) -> exp.Expr:
    """Return a row's value of --base-weight as a double, or an error."""
    return measure(q, given, "the column of base weights")
