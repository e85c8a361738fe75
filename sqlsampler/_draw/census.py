"""--all: nothing is drawn, and every eligible row comes back with its probability."""

from sqlglot import exp

from sqlsampler._draw.inclusion import with_inclusion
from sqlsampler._draw.rows import Rows, with_probability
from sqlsampler._draw.units import expand
from sqlsampler._plan.plan import Plan
from sqlsampler._spec.names import Name
from sqlsampler._sql.query import Query


def census(q: Query, plan: Plan, rows: Rows, outputs: list[Name]) -> exp.Expr:
    probability = chance = q.own("probability")
    if not plan.single:
        rows, chance = with_inclusion(q, plan, rows), q.own("inclusion")
    elif probability not in rows.columns:
        rows = with_probability(q, plan, rows)
    return q.sql(
        "SELECT :outputs FROM :table",
        outputs=[q.alias(chance, name) if name == probability else name for name in outputs],
        table=expand(q, plan, rows.table, rows.columns).table,
    )
