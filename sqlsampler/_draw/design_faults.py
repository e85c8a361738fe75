"""Queries that find what is wrong with the data of a survey's design."""

from dataclasses import replace

from sqlglot import exp

from sqlsampler._draw import stages
from sqlsampler._draw.choosers import paired
from sqlsampler._draw.rows import eligible_rows, filtered, source_rows
from sqlsampler._spec.spec import Spec
from sqlsampler._sql.query import Query


def starved_groups(q: Query, spec: Spec) -> exp.Expr:
    """Select the keys and the number of items of each group that --total gives nothing."""
    rows = eligible_rows(q, replace(spec.keys_only(), skip_invalid=True))
    fragment = "SELECT :by, COUNT(*) AS members FROM :t WHERE size = 0 GROUP BY :by"
    groups = q.step("starved", fragment, by=spec.by, t=rows.table)
    return q.sql("SELECT :by, members FROM :t WHERE members > 0", by=spec.by, t=groups)


def greatest_base_weight(q: Query, spec: Spec) -> exp.Expr:
    """Evaluate the check of --base-weight on every row that could be in a sample."""
    spec = paired(q, spec)
    weight = None if spec.cluster else spec.weight
    rows = filtered(q, source_rows(q, replace(spec, weight=weight, size=None, skip_invalid=True)))
    return q.sql("SELECT MAX(:x) FROM :t", x=stages.base(q, q.sql("base_weight")), t=rows.table)
