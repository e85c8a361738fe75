"""A few draws by inversion from one great table, which is never sorted.

Items stand in the order of their hashes, so those whose hashes begin alike are neighbours. One
reading adds up each such bucket's tickets, and so finds the bucket of each draw. Another puts only
those buckets' items in order. Tickets add up exactly, so the intervals are those of inversion.py.
"""

from sqlglot import exp

from sqlsampler._draw import inversion, stream
from sqlsampler._draw.inversion import LEAST_SHARE, RUNNING, TICKETS, Items
from sqlsampler._draw.rows import Rows, eligible_rows, filtered, level_and_mass
from sqlsampler._plan.plan import Plan
from sqlsampler._spec import abilities
from sqlsampler._spec.names import Name
from sqlsampler._spec.spec import Stream
from sqlsampler._sql.query import Query

_MOST_DRAWS, _LEAST_ROWS = 10_000, 50_000


def applies(plan: Plan) -> bool:
    return plan.is_steady and suits(plan)


def suits(plan: Plan) -> bool:
    """Whether it would apply, if the source were steady."""
    is_large = plan.rows is None or plan.rows >= _LEAST_ROWS
    is_few = plan.method == "inversion" and plan.identity and _draws(plan) <= _MOST_DRAWS
    return bool(is_few and is_large and not plan.first_beyond(abilities.FEW_DRAWS))


def _draws(plan: Plan) -> int:
    return plan.size.number * (plan.replicates or 1)


def few_draws(q: Query, plan: Plan, rows: Rows, outputs: list[Name]) -> exp.Expr:
    whole = _whole(q, plan, filtered(q, rows))
    summed = "SELECT bucket, SUM(tickets) AS tickets FROM :t GROUP BY bucket"
    numbered = q.step(
        "numbered",
        """SELECT bucket, tickets, ROW_NUMBER() OVER (ORDER BY bucket) AS slot,
        COUNT(*) OVER () AS cells FROM :t""",
        t=q.step("buckets", summed, t=_ticketed(q, plan, whole)),
    )
    bucket, tickets, so_far, total = map(q.own, ("bucket", "tickets", "so_far", "total"))
    sums = [tickets, so_far, total]
    buckets = inversion.intervals(q, Items(numbered, [], [bucket]), "tickets", sums)
    points = inversion.first_draws(q, plan, buckets, plan.size)
    points = inversion.with_uniform(q, plan, points, "d", plan.identity)
    found = inversion.from_join(
        q,
        [*q.of("d", [*points.columns, q.own("u")]), *q.of("i", [bucket, *sums])],
        *inversion.locate(q, "guide", Items(buckets.table, [], [bucket, *sums]), points),
    )
    located = q.add("located", _bounded(q, plan, found), evaluate="shared")
    wanted = "SELECT DISTINCT bucket, so_far - tickets AS earlier, total FROM :t"
    near = q.step(
        "near",
        """SELECT t.*, earlier, total,
        ROW_NUMBER() OVER (PARTITION BY t.bucket ORDER BY place, :item) AS slot
        FROM :t AS t JOIN :wanted AS w ON t.bucket = w.bucket""",
        item=plan.identity,
        t=_ticketed(q, plan, whole),
        wanted=q.step("wanted", wanted, t=located),
    )
    items = Items(near, [bucket], [*rows.columns, q.own("probability"), bucket, tickets])
    items = items.step(q, "running", f"total, earlier + SUM(tickets) {RUNNING} AS so_far")
    inside = q.sql("(i.so_far - i.tickets) / i.total <= d.u AND d.u < i.so_far / i.total")
    joined = inversion.join(q, items.table, [], q.sql("i.bucket = d.bucket"), inside)
    return _bounded(q, plan, inversion.pick(q, located, joined, points, outputs, plan.size))


def _bounded(q: Query, plan: Plan, draws: exp.Expr) -> exp.Expr:
    """Drop no row, but tell the planner that they are few. Else a join would store the source."""
    draws.set("limit", exp.Limit(expression=q.value(_draws(plan))))
    return draws


def _whole(q: Query, plan: Plan, rows: Rows) -> exp.Expr:
    """Add a step of one row: the `peak` and the `whole` of the masses, as rows.py defines them."""
    if rows.weight is None:
        select = q.sql("SELECT engine.double(COUNT(*)) AS whole FROM :t", t=rows.table)
        return q.add("whole", select, evaluate="shared")
    level, mass = level_and_mass(q, rows.weight, may_underflow=True)
    select = q.sql(
        "SELECT peak, SUM(:mass) AS whole FROM :t CROSS JOIN :peak GROUP BY peak",
        mass=mass,
        peak=q.step("peak", "SELECT MAX(:level) AS peak FROM :t", level=level, t=rows.table),
        t=_read(q, plan).table,
    )
    return q.add("whole", select, evaluate="shared")


def _read(q: Query, plan: Plan) -> Rows:
    """Read the source anew, since a step with two readers would be stored."""
    return filtered(q, eligible_rows(q, plan))


def _ticketed(q: Query, plan: Plan, whole: exp.Expr) -> exp.Expr:
    """Add steps that give each item its `probability`, `tickets`, `place` and `bucket`."""
    rows = _read(q, plan)
    # Without a seed any order will do, if both readings agree on it.
    order = plan.stream if plan.seeded else Stream("order", "native")
    shares = q.step(
        "shares",
        "SELECT :columns, :mass / whole AS share, :place AS place FROM :t CROSS JOIN :whole",
        columns=rows.columns,
        mass=level_and_mass(q, rows.weight, may_underflow=True)[1] if rows.weight else 1,
        place=stream.hashed(q, order, ["o", *plan.identity]),
        t=rows.table,
        whole=whole,
    )
    bits = 12 if _draws(plan) <= 200 else 16
    return q.step(
        "ticketed",
        f"""SELECT :columns, share AS probability, {TICKETS} AS tickets, place,
        place >> :shift AS bucket FROM :t WHERE share > :least""",
        columns=rows.columns,
        shift=52 - bits,
        t=shares,
        least=LEAST_SHARE,
    )
