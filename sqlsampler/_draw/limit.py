"""The limit on draws, where only the data can say how many are asked for."""

from sqlglot import exp

from sqlsampler import _limits
from sqlsampler._draw.each import each_rows
from sqlsampler._draw.rows import eligible_rows, filtered
from sqlsampler._plan.plan import Plan
from sqlsampler._sql.query import Query


def applies(plan: Plan) -> bool:
    """Whether the data multiplies the draws, beyond one for each row that it holds."""
    repeated = (plan.replace and not plan.single) or (plan.replicates or 1) > 1
    return repeated and bool(plan.each or not plan.size.is_constant)


def within(q: Query, plan: Plan, draws: exp.Expr) -> exp.Expr:
    """Return the condition that fails the query if a group's `draws`, replicated, are too many."""
    total = q.sql(":draws * :r", draws=draws, r=plan.replicates) if plan.replicates else draws
    advice = f" draws, which is over the limit of {_limits.DRAWS:,}"
    return q.sql(
        "CASE WHEN :total > :most THEN :error ELSE 1 END = 1",
        total=total,
        most=_limits.DRAWS,
        error=q.fail("one group asks for ", total, advice),
    )


def excess(q: Query, plan: Plan) -> exp.Expr | None:
    """Select the draws of each group that asks for too many, if one could. Nothing is drawn."""
    if not (applies(plan) or (plan.each and not plan.single)):
        return None
    if plan.named("weight_sql", of_each=True):
        plan = plan.without("weight_sql")  # Any item may be eligible for some row of --each.
    rows = filtered(q, eligible_rows(q, plan.for_counting()))
    size = q.sql("MAX(:size)", size=rows.size.column) if rows.size.column else rows.size.value
    is_short = "COUNT(*) = 0" if plan.replace else "COUNT(*) < :size"
    groups = q.step(
        "groups",
        f"""SELECT :by, engine.double(CASE WHEN {is_short} THEN engine.integer(COUNT(*))
        ELSE :size END) AS draws FROM :rows GROUP BY :by""",
        by=plan.by,
        size=size,
        rows=rows.table,
    )
    if plan.each:
        groups = q.step(
            "matched",
            """SELECT SUM(g.draws) AS draws FROM :each AS e JOIN :groups AS g ON :same
            GROUP BY :by""",
            each=each_rows(q, plan, plan.each_keys),
            groups=q.joinable(groups),
            same=q.same(q.of("e", plan.each_by), q.of("g", plan.by), across=True),
            by=q.of("g", plan.by),
        )
    return q.sql(
        "SELECT draws * :r FROM :groups WHERE draws * :r > :most",
        r=plan.replicates or 1,
        groups=groups,
        most=_limits.DRAWS,
    )
