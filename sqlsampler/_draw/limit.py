"""The limit on draws, where only the data can say how many are asked for."""

from dataclasses import replace

from sqlglot import exp

from sqlsampler import _limits
from sqlsampler._draw.choosers import drawers
from sqlsampler._draw.rows import eligible_rows, filtered
from sqlsampler._spec.names import Name
from sqlsampler._spec.spec import Spec
from sqlsampler._sql.query import Query


def applies(spec: Spec) -> bool:
    """Whether the data multiplies the draws, beyond one for each row that it holds."""
    repeated = (spec.replace and not spec.single) or (spec.replicates or 1) > 1
    return repeated and bool(spec.each or not isinstance(spec.size, int | None))


def within(q: Query, spec: Spec, draws: exp.Expr) -> exp.Expr:
    """Return the condition that fails the query if a group's `draws`, replicated, are too many."""
    total = q.sql(":draws * :r", draws=draws, r=spec.replicates) if spec.replicates else draws
    advice = f" draws, which is over the limit of {_limits.DRAWS:,}"
    return q.sql(
        "CASE WHEN :total > :most THEN :error ELSE 1 END = 1",
        total=total,
        most=_limits.DRAWS,
        error=q.fail("one group asks for ", total, advice),
    )


def excess(q: Query, spec: Spec) -> exp.Expr | None:
    """Select the draws of each group that asks for too many, if one could. Nothing is drawn."""
    if not (applies(spec) or (spec.each and not spec.single)):
        return None
    if spec.each and spec.each.weighed:
        spec = replace(spec, weight=None)  # Any item may be eligible for some chooser.
    rows = filtered(q, eligible_rows(q, replace(spec.keys_only(), skip_invalid=True)))
    size = q.sql("MAX(:size)", size=rows.size) if isinstance(rows.size, Name) else rows.size or 1
    is_short = "COUNT(*) = 0" if spec.replace else "COUNT(*) < :size"
    groups = q.step(
        "groups",
        f"""SELECT :by, engine.double(CASE WHEN {is_short} THEN engine.integer(COUNT(*))
        ELSE :size END) AS draws FROM :rows GROUP BY :by""",
        by=spec.by,
        size=size,
        rows=rows.table,
    )
    if spec.each:
        groups = q.step(
            "matched",
            """SELECT SUM(g.draws) AS draws FROM :drawers AS e JOIN :groups AS g ON :same
            GROUP BY :by""",
            drawers=drawers(q, spec.each, spec.each.keys),
            groups=q.joinable(groups),
            same=q.same(q.of("e", spec.each.by), q.of("g", spec.by), across=True),
            by=q.of("g", spec.by),
        )
    return q.sql(
        "SELECT draws * :r FROM :groups WHERE draws * :r > :most",
        r=spec.replicates or 1,
        groups=groups,
        most=_limits.DRAWS,
    )
