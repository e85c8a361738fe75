"""Inversion: the items of a group tile (0, 1), and a draw takes the one that its U falls in."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

from sqlglot import exp

from sqlsampler import _limits
from sqlsampler._draw import stream
from sqlsampler._draw.join_back import agreed
from sqlsampler._draw.rows import Rows, filtered, with_probability
from sqlsampler._draw.units import Units, draw_weight, expand, group_values, size_in
from sqlsampler._plan.plan import Plan
from sqlsampler._spec import abilities
from sqlsampler._spec.names import Name
from sqlsampler._spec.size import Size
from sqlsampler._sql.query import Argument, Query
from sqlsampler._sql.series import repeat

RUNNING = (
    "OVER (PARTITION BY :group ORDER BY slot ROWS BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW)"
)
TICKETS = "FLOOR(share * 4503599627370496 + 0.5)"
LEAST_SHARE = 2.0**-53


@dataclass(frozen=True)
class Items:
    """A table of items, each with its `slot` from 1 in its group and the group's `cells`."""

    table: exp.Expr
    group: list[Name]
    columns: list[Name]

    def step(
        self, q: Query, purpose: str, fragment: str, evaluate: str = "", **arguments: Argument
    ) -> "Items":
        """Add a step that selects `columns` and a fragment, which may read `:group`."""
        sql = f"SELECT :columns, {fragment} FROM :table"
        select = q.sql(sql, columns=self.columns, group=self.group, table=self.table, **arguments)
        return replace(self, table=q.add(purpose, select, evaluate=evaluate))


def inversion(q: Query, plan: Plan, rows: Rows, outputs: list[Name]) -> exp.Expr:
    strategy, are_equal = chosen_strategy(q, plan), has_equal_shares(plan)
    if not (strategy == "lookup" or are_equal) or plan.probability or plan.sampling_weight:
        rows = with_probability(q, plan, rows)
    if are_equal:
        return _by_rank(q, plan, filtered(q, rows), outputs)
    if strategy == "lookup":
        items = _whole_intervals(q, plan, filtered(q, rows))
    else:
        items = intervals(
            q, in_order(q, plan, rows.table, rows.columns, list(plan.by), plan.identity)
        )
    points = with_uniform(q, plan, first_draws(q, plan, items, rows.size), "d", plan.identity)
    return pick(q, *locate(q, strategy, items, points), points, outputs, rows.size)


def has_equal_shares(plan: Plan) -> bool:
    return plan.method == "inversion" and not plan.first_beyond(abilities.EQUAL_SHARES)


def with_rows(plan: Plan, rows: int) -> Plan:
    """Return the plan for a source of so many rows. Draws that this decides become a number."""
    share, plan = plan.size.fraction, replace(plan, rows=rows)
    if not (share and _known_items(plan) and has_equal_shares(plan)) or plan.size.is_zero:
        return plan
    number = math.ceil(float(rows) * share.numerator / share.denominator)
    return replace(plan, size=Size("n", number)) if 1 < number <= _limits.DRAWS else plan


def _known_items(plan: Plan) -> int | None:
    return None if plan.by or plan.each or plan.merges_rows else plan.rows


def _by_rank(q: Query, plan: Plan, rows: Rows, outputs: list[Name]) -> exp.Expr:
    """Among N equal items, the interval in slot i ends at i / N, so a draw works out its slot."""
    group, cells = list(plan.by), q.sql("COUNT(*) OVER (PARTITION BY :by)", by=plan.by)
    slot = _slot(q, plan, group, plan.identity, None)
    has_series = plan.size.is_constant and not (plan.single or plan.replicates)
    known = _known_items(plan) if has_series else None
    select = rows.select(q, ":slot AS slot, :cells AS cells", slot=slot, cells=known or cells)
    items = Items(q.add("ordered", select, evaluate="" if known else "shared"), group, rows.columns)
    if known:  # Then the draws do not wait for the items, which need not be stored.
        series = "engine.series(:n, counter, draw)"
        counter = exp.Table(this=q.sql(series, n=plan.size.number))
        table = q.step("draws", "SELECT :n AS cells, draw FROM :t", n=known, t=counter)
        draws = Units(table, [q.own("cells"), q.own("draw")], [q.own("draw")])
    else:
        draws = first_draws(q, plan, items, rows.size)
    points = with_uniform(q, plan, draws, "d", plan.identity)
    guess = "FLOOR(u * cells)"
    # The product is rounded, so next to an end the guess can be one off.
    located = q.step(
        "located",
        f"""SELECT :columns, engine.integer({guess} + CASE WHEN u < {guess} / cells THEN 0
        WHEN u < ({guess} + 1) / cells THEN 1 ELSE 2 END) AS slot FROM :t""",
        columns=points.columns,
        t=points.table,
    )
    joined = join(q, items.table, group, q.sql("i.slot = d.slot"))
    return pick(q, located, joined, points, outputs, rows.size)


def chosen_strategy(q: Query, plan: Plan) -> str:
    return q.dialect.inversion_strategies[0] if plan.strategy == "auto" else plan.strategy


def in_order(
    q: Query,
    plan: Plan,
    table: exp.Expr,
    columns: list[Name],
    group: list[Name],
    item: tuple[Name, ...],
    share: str = "probability",
) -> Items:
    """Number the items and give each its `share`. One too small for U to resolve is dropped."""
    select = q.sql(
        f"""SELECT :columns, {share} AS share, :slot AS slot,
        COUNT(*) OVER (PARTITION BY :group) AS cells FROM :table WHERE {share} > :least""",
        columns=columns,
        slot=_slot(q, plan, group, item, q.own(share)),
        group=group,
        table=table,
        least=LEAST_SHARE,
    )
    return Items(q.add("ordered", select, evaluate="shared"), group, columns)


def intervals(q: Query, items: Items, tickets: str = TICKETS, kept: Sequence[Name] = ()) -> Items:
    """Give each item its `low` and `high`, and keep some of the columns that they come from.

    Shares become whole numbers of tickets, which doubles add exactly in any order. So each `high`
    is the next `low`, the last is 1, and every U falls to exactly one item.
    """
    running = f"""slot, cells, {tickets} AS tickets, SUM({tickets}) {RUNNING} AS so_far,
    SUM({tickets}) OVER (PARTITION BY :group) AS total"""
    ends = ":kept, slot, cells, (so_far - tickets) / total AS low, so_far / total AS high"
    return items.step(q, "running", running).step(q, "intervals", ends, "shared", kept=kept)


def first_draws(q: Query, plan: Plan, items: Items, size: Size) -> Units:
    """Return a row for every draw to be made from the groups of `items`."""
    columns = [*plan.by, *size.columns, q.own("cells")]
    one = [q.alias(1, q.own("draw"))] if size.option and size.single else []
    select = q.sql("SELECT :c, :one FROM :t WHERE slot = 1", c=columns, one=one, t=items.table)
    columns += [q.own("draw")] if one else []
    # Merged into a join, this would have MySQL look up `slot = 1` for each row of --each.
    groups = q.add("groups", select, evaluate="" if q.dialect.materializes else "once")
    return expand(q, plan, groups, columns, None if size.single else size)


def fields(tag: str, item: tuple[Name, ...], unit: Sequence[stream.Field]) -> list[stream.Field]:
    """Return what is hashed, after the seed, for a U that belongs to whoever draws."""
    return [tag, *stream.item_names(item), *unit]


def with_uniform(q: Query, plan: Plan, draws: Units, tag: str, item: tuple[Name, ...]) -> Units:
    """Give every draw its `u`."""
    number = "1" if plan.single else q.own("draw")
    select = q.sql(
        "SELECT :columns, :u AS u FROM :draws",
        columns=draws.columns,
        u=stream.uniform(q, plan.stream, fields(tag, item, [*group_values(q, plan), number])),
        draws=draws.table,
    )
    return Units(q.add("points", select, evaluate="once"), draws.columns, draws.partition)


def locate(q: Query, strategy: str, items: Items, points: Units) -> tuple[exp.Expr, exp.Expr]:
    """Return a table of draws, `d`, and the join that gives each its item, `i`."""
    group = items.group
    if strategy != "bisection":
        cell = "i.cell = engine.integer(FLOOR(d.u * d.cells))"
        joined = join(q, _cells(q, items, strategy == "lookup"), group, q.sql(cell))
        if strategy != "lookup":
            joined.meta["where"] = "i.low <= d.u AND d.u < i.high"
        return points.table, joined
    # An ASOF join would do, but DuckDB 1.5's loses the draws of a NULL group.
    return _merged(q, items, points), join(q, items.table, group, q.sql("i.slot = d.slot"))


def join(q: Query, table: exp.Expr, group: list[Name], *match: exp.Expr) -> exp.Expr:
    """Return the join of draws, `d`, to the `table` that they read, `i`."""
    same = [q.same(q.of("d", group), q.of("i", group))] if group else []
    if group and q.dialect.has("index_key"):
        bucket = "engine.index_key(0, :group)"
        select = q.sql(f"SELECT *, {bucket} AS bucket FROM :t", group=group, t=table)
        table = q.add("indexed", select, evaluate="once")
        same.append(q.sql(f"i.bucket = {bucket}", group=q.of("d", group)))
    on = exp.and_(*same, *match, wrap=False)
    kind = "JOIN" if q.dialect.materializes else "LEFT JOIN"
    select = q.sql(f"SELECT 1 FROM d {kind} :t AS i ON :on", t=q.joinable(table), on=on)
    joined: exp.Expr = select.args["joins"][0]
    return joined


def from_join(q: Query, columns: list[exp.Expr], draws: exp.Expr, joined: exp.Expr) -> exp.Expr:
    """Select from the draws and a `join`. Unless steps are stored, each reads the source anew."""
    # ClickHouse 24.8 takes no inequality in ON.
    where = q.sql(joined.meta["where"]) if "where" in joined.meta else None
    if not q.dialect.materializes:
        where = agreed(q, q.sql("i.cells"), q.sql("d.cells"), where)
    fragment = "SELECT :columns FROM :draws AS d WHERE :where"
    select = q.sql(fragment, columns=columns, draws=q.joinable(draws), where=where)
    select.set("joins", [joined])
    return q.keeping_types(select)


def pick(
    q: Query,
    draws: exp.Expr,
    joined: exp.Expr,
    points: Units,
    outputs: list[Name],
    size: Size | None = None,
) -> exp.Expr:
    """Return the SELECT of `outputs`, each from the draw if it has it, or else from the item."""
    columns = []
    for name in outputs:
        if name == q.own("sampling_weight"):
            count = size_in(q, "d", size or Size())
            columns.append(q.alias(draw_weight(q, count, q.sql("i.probability")), name))
        else:
            columns += q.of("d" if name in points.columns else "i", [name])
    return from_join(q, columns, draws, joined)


def _slot(
    q: Query, plan: Plan, group: list[Name], item: tuple[Name, ...], width: Name | None
) -> exp.Expr:
    """Seeded, items stand in the order of their hashes, which no collation affects."""
    order: list[exp.Expr | Name] = []
    if plan.seeded:
        order = [stream.hashed(q, plan.stream, ["o", *item]), *item]
    elif not q.dialect.materializes:
        # An item may have several rows, or there may be none. Each reader must number them alike.
        order = [*item, width] if width else [*item]
    window = "ROW_NUMBER() OVER (PARTITION BY :group ORDER BY :order)"
    return q.sql(window, group=group, order=order)


def _whole_intervals(q: Query, plan: Plan, rows: Rows) -> Items:
    """Give each item as many cells as its weight: `low` and `high` count cells."""
    group = list(plan.by)
    table = rows.table
    if rows.weight:
        capped = "SELECT *, SUM(LEAST(weight, :cap)) OVER () AS all_cells FROM :table"
        select = q.sql(capped, cap=2.0 * _limits.LOOKUP_CELLS, table=table)
        table = q.add("counted", select, evaluate="once")
    tickets = _whole(q, rows.weight.value) if rows.weight else 1
    fragment = "SELECT :columns, :tickets AS tickets FROM :t"
    ticketed = q.step("ticketed", fragment, columns=rows.columns, tickets=tickets, t=table)
    slot = _slot(q, plan, group, plan.identity, q.own("tickets"))
    ordered = q.step("ordered", "SELECT t.*, :slot AS slot FROM :t AS t", slot=slot, t=ticketed)
    ends = f"""slot, SUM(tickets) OVER (PARTITION BY :group) AS cells,
    SUM(tickets) {RUNNING} - tickets AS low, SUM(tickets) {RUNNING} AS high"""
    return Items(ordered, group, rows.columns).step(q, "intervals", ends, "shared")


def _whole(q: Query, weight: exp.Expr) -> exp.Expr:
    advice = ": set strategy to guide, which draws the same rows"
    large = f"the look-up table is over the limit of {_limits.LOOKUP_CELLS} cells at the weight "
    return q.sql(
        """CASE WHEN all_cells > :most THEN :large
        WHEN :weight <> FLOOR(:weight) THEN :fractional ELSE :weight END""",
        weight=weight,
        most=_limits.LOOKUP_CELLS,
        large=q.fail(large, weight, advice),
        fractional=q.fail("the weight ", weight, f" is not a whole number{advice}"),
    )


def _cells(q: Query, items: Items, exact: bool) -> exp.Expr:
    """List each item under every cell that it touches: Chen and Asau's guide table.

    With as many cells as items there are at most twice as many entries, and cells are equally
    likely. So a draw meets two entries at most on average, however skewed the weights.
    """
    first, last = ("low", "high - 1") if exact else ("FLOOR(low * cells)", "FLOOR(high * cells)")
    span = f"engine.integer({first}) AS first_cell, engine.integer({last} - {first} + 1) AS span"
    spans = items.step(q, "spans", f"cells, low, high, {span}").table
    columns = [*items.columns, *map(q.own, ("cells", "low", "high"))]
    spread = repeat(
        q, "spread", spans, [*columns, q.own("first_cell")], q.own("span"), q.own("nth")
    )
    # SQLite indexes a join's column only if it is cast as the other side is.
    select = q.sql(
        "SELECT :columns, engine.integer(first_cell + nth - 1) AS cell FROM :t",
        columns=columns,
        t=spread,
    )
    return q.add("guide", select, evaluate="shared")


def _merged(q: Query, items: Items, points: Units) -> exp.Expr:
    """Sort the draws among the intervals' starts: a draw's slot is the count of those before it."""
    blanks = [name if name in items.group else exp.Null() for name in points.columns]
    mixed = q.step(
        "mixed",
        """SELECT :columns, u, 0 AS is_start FROM :points
        UNION ALL SELECT :blanks, low, 1 FROM :items""",
        columns=points.columns,
        points=points.table,
        blanks=blanks,
        items=items.table,
    )
    swept = q.step(
        "swept",
        """SELECT :columns, is_start, SUM(is_start) OVER (
            PARTITION BY :group ORDER BY u, is_start DESC
            ROWS BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW) AS starts
        FROM :mixed""",
        columns=points.columns,
        group=items.group,
        mixed=mixed,
    )
    return q.step(
        "located",
        "SELECT :columns, starts AS slot FROM :swept WHERE is_start = 0",
        columns=points.columns,
        swept=swept,
    )
