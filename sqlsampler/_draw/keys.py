"""The race, defined once: a row's U, the keys that it is ranked by, and the guard on its weight.

Draws, live tables, database functions and dbt all rank their rows by what is here.
"""

from collections.abc import Sequence

from sqlglot import exp

from sqlsampler._draw import families, stream
from sqlsampler._draw.weights import Weight, to_number
from sqlsampler._plan.plan import Plan
from sqlsampler._sql import nodes
from sqlsampler._sql.query import Query


def fields(identity: Sequence[stream.Field]) -> list[stream.Field]:
    """Return what is hashed, after the seed, for a row's group values and then its item's."""
    return ["r", *identity]


def ranks(
    q: Query, plan: Plan, weight: Weight | None, u: exp.Expr, given: exp.Expr | None = None
) -> dict[str, exp.Expr]:
    """Return an eligible row's keys by name. The greatest wins, and each breaks the ties before it.

    `given` is the weight as stored, if that may hold more digits than a double.
    """
    if weight and q.dialect.has("kernel_rank") and _may_round_otherwise(plan):
        if weight.law.is_identity:
            return {"rnd2": nodes.native("kernel_rank", weight.value, u)}
        noise = nodes.native("kernel_rank", q.value(1.0), u)
        return {"rnd2": q.sql(":level + :noise", level=weight.log_alpha(), noise=noise)}
    if not (weight and plan.greedy):
        is_free = (plan.family, plan.strategy) == ("gumbel", "auto") and not plan.seeded
        return {"rnd2": families.rnd2(q, families.QUICK if is_free else plan.family, weight, u)}
    keys = {"rnd2": weight.signed()}
    if given is not None:
        residue = nodes.native("residue", given, weight.value)
        keys["residue"] = residue if plan.law.temperature > 0 else q.sql("-:x", x=residue)
    return keys | {"tie_break": u} if plan.seeded else keys


def _may_round_otherwise(plan: Plan) -> bool:
    """Whether RND2's last bit is of no account. Under a seed, that is for one unshown winner."""
    picks_one = (plan.single or plan.replace) and not plan.rnd2
    return plan.family == "gumbel" and not plan.greedy and (picks_one or not plan.seeded)


def unfiltered_ranks(
    q: Query, plan: Plan, given: exp.Expr | None, u: exp.Expr
) -> dict[str, exp.Expr]:
    """Return the keys of a row that no filter has seen, from its weight as `given`.

    `rnd2` is NULL for a weight that is never chosen. An invalid one is an error, unless skipped.
    """
    number = None if given is None else to_number(q, given, plan.weight_kind)[0]
    weight = None if number is None else Weight(q, number, plan.law, ranks_only=plan.greedy)
    keys = ranks(q, plan, weight, u, given if plan.ranks_exactly else None)
    if plan.quantile:
        keys["rnd2"] = families.through_quantile(q, plan.quantile, keys["rnd2"])
    if weight and given:
        keys["rnd2"] = _if_eligible(weight, given, keys["rnd2"], plan.skip_invalid)
    return keys


def _if_eligible(weight: Weight, given: exp.Expr, key: exp.Expr, skip: bool) -> exp.Expr:
    q = weight.q
    if skip:
        return q.sql("CASE WHEN :eligible THEN :key END", eligible=weight.eligible(), key=key)
    return q.sql(
        """CASE WHEN :eligible THEN :key
        WHEN :given IS NOT NULL AND COALESCE(:not_excluded, TRUE) THEN :error END""",
        eligible=weight.eligible(),
        key=key,
        given=given,
        not_excluded=weight.not_excluded() or exp.true(),
        error=weight.refusal(given),
    )
