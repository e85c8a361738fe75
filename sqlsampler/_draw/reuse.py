"""Counts the values of U that a seed gives a bounded part of the source.

A row keeps its U, so rows that an earlier draw chose under the same seed have Us that are not
uniform. Each query here selects a `stratum`, a `cell` and the number of distinct Us in them.
"""

from collections.abc import Sequence

from sqlglot import exp

from sqlsampler._draw import assign, inversion, keys, stream
from sqlsampler._draw.units import for_choosers
from sqlsampler._plan.plan import Plan
from sqlsampler._spec.assignment import Assignment
from sqlsampler._spec.names import Name
from sqlsampler._spec.spec import TableOrQuery
from sqlsampler._sql import nodes
from sqlsampler._sql.query import Query
from sqlsampler._sql.series import repeat

ROWS = 100_000
CELLS_PER_LOGIT = 4
"""Cells are equal in ln(U / (1 - U)), so they are narrow at the ends, where winners crowd."""

_STRATA = 16
_UNIT_TAGS = {"inversion": "d", "alias": "a", "chain": "c", "pps": "s"}
"""These methods give a U to each group or row of --each, and the others to each item."""


def applies(plan: Plan) -> bool:
    """Whether the data decides many Us, and they decide the draw."""
    return not plan.greedy and bool(plan.method not in _UNIT_TAGS or plan.by or plan.each)


def of_draw(q: Query, plan: Plan, size: float | None) -> exp.Expr:
    """Count the Us of the first draw of the first replicate."""
    tag, one = _UNIT_TAGS.get(plan.method), q.value(1)
    columns = list(plan.by if tag else plan.keys)
    rows = _some_rows(q, plan.source, columns, ROWS, size)
    if plan.each:
        rows = q.step("options", "SELECT DISTINCT :c, one FROM :t", c=columns, t=rows)
        pairs = for_choosers(q, plan, rows, [*columns, q.own("one")])
        columns += plan.each_keys
        rows = q.step("pairs", f"SELECT :c FROM :t LIMIT {ROWS}", c=columns, t=pairs)
    unit: list[stream.Field] = [*plan.by, *plan.each_keys, *[one] * bool(plan.replicates)]
    if tag:
        items = plan.identity[: 1 if plan.method == "chain" else None]
        fields = inversion.fields(tag, items, [*unit, *[one] * (plan.method != "pps")])
    else:
        fields = keys.fields([*unit, *plan.identity, *[one] * plan.replace])
    # Where groups were kept for the item that they drew, only that item's Us stand out.
    shares_items = (plan.by or plan.each) and not (tag or plan.whole_rows)
    rank = q.sql("DENSE_RANK() OVER (ORDER BY :item)", item=plan.identity) if shares_items else one
    ranked = q.step("ranked", "SELECT :c, :rank AS nth FROM :t", c=columns, rank=rank, t=rows)
    stratum = q.sql("engine.remainder(engine.integer(nth), :n)", n=_STRATA)
    return _counts(q, ranked, stratum, stream.uniform(q, plan.stream, fields))


def of_assignment(q: Query, request: Assignment, size: float | None) -> exp.Expr:
    """Count the Us of each arm."""
    columns = list(dict.fromkeys([*request.keys, *request.by]))
    if request.exact:
        uniforms = [assign.place_uniform(q, request, request.by, request.keys)]
    else:
        uniforms = [assign.arm_uniform(q, request, request.keys, arm) for arm, _ in request.arms]
    rows = _some_rows(q, request.source, columns, 2 * ROWS // max(2, len(uniforms)), size)
    arms = repeat(q, "arms", rows, columns, len(uniforms), q.own("nth"))
    branches = [exp.If(this=q.value(nth), true=u) for nth, u in enumerate(uniforms, 1)]
    return _counts(q, arms, q.sql("nth"), exp.Case(this=q.sql("nth"), ifs=branches))


def _some_rows(
    q: Query, source: TableOrQuery, columns: Sequence[Name], most: int, size: float | None
) -> exp.Expr:
    """Add a step with the first rows or, if the source's `size` is given, rows from all over."""
    fragment = f"SELECT :columns, 1 AS one FROM :t LIMIT {most}"
    select = q.sql(fragment, columns=q.read(source, columns), t=q.table(source))
    if size and size > most:
        select.set("joins", [nodes.native("thinned", q.value(100 * most / size))])
    return q.add("some_rows", select)


def _counts(q: Query, rows: exp.Expr, stratum: exp.Expr, u: exp.Expr) -> exp.Expr:
    # Rows that share their keys share their U, which must count once.
    fragment = "SELECT DISTINCT :stratum AS stratum, :u AS u FROM :rows"
    uniforms = q.add("uniforms", q.sql(fragment, stratum=stratum, u=u, rows=rows), evaluate="once")
    fragment = "SELECT stratum, FLOOR(:fineness * LN(u / (1 - u))) AS cell FROM :t WHERE u > 0"
    cells = q.step("cells", fragment, fineness=CELLS_PER_LOGIT, t=uniforms)
    return q.sql("SELECT stratum, cell, COUNT(*) FROM :t GROUP BY stratum, cell", t=cells)
