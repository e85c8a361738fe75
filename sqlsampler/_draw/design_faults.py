"""Queries that find what is wrong with the data of a survey's design."""

from dataclasses import replace

from sqlglot import exp

from sqlsampler._draw.each import paired
from sqlsampler._draw.rows import eligible_rows, filtered, source_rows
from sqlsampler._draw.winners import base_weight
from sqlsampler._plan.plan import Plan
from sqlsampler._spec.size import Size
from sqlsampler._spec.spec import WEIGHTS
from sqlsampler._sql.query import Query


def starved_groups(q: Query, plan: Plan) -> exp.Expr:
    """Select the keys and the number of items of each group that --total gives nothing."""
    rows = eligible_rows(q, plan.for_counting())
    fragment = "SELECT :by, COUNT(*) AS members FROM :t WHERE size = 0 GROUP BY :by"
    groups = q.step("starved", fragment, by=plan.by, t=rows.table)
    return q.sql("SELECT :by, members FROM :t WHERE members > 0", by=plan.by, t=groups)


def greatest_base_weight(q: Query, plan: Plan) -> exp.Expr:
    """Evaluate the check of --base-weight on every row that could be in a sample."""
    plan = paired(q, plan.without(*WEIGHTS) if plan.cluster else plan)
    rows = filtered(q, source_rows(q, replace(plan, size=Size(), on_invalid="skip")))
    return q.sql("SELECT MAX(:x) FROM :t", x=base_weight(q, q.sql("base_weight")), t=rows.table)
