"""Aletti's race: every row gets a key, RND2, and the greatest keys of each group win."""

from dataclasses import replace
from fractions import Fraction

from sqlglot import exp

from sqlsampler._draw import costs, epochs, families, keys, order, reduce, stream
from sqlsampler._draw.rows import (
    Rows,
    beside_group,
    eligible_rows,
    filtered,
    is_sized_last,
    share_of,
    stored,
    with_probability,
)
from sqlsampler._draw.units import contest_for, draw_weight, for_each_unit, group_values
from sqlsampler._errors import UsageError
from sqlsampler._plan.plan import Plan
from sqlsampler._spec.names import Name
from sqlsampler._spec.size import Size
from sqlsampler._spec.user_sql import UserSQL
from sqlsampler._sql.query import Query


def race(q: Query, plan: Plan, rows: Rows, outputs: list[Name]) -> exp.Expr:
    independent = plan.single or plan.replace
    if plan.probability or (plan.sampling_weight and (independent or rows.size.column)):
        rows = with_probability(q, plan, rows)
    if _by_threshold(plan):
        rows = with_peers(q, plan, rows)
    rows, partition = for_each_unit(
        q, plan, epochs.with_passes(q, plan, rows) if plan.epochs else rows
    )
    rows = epochs.repeated(q, rows) if plan.epochs else rows
    entrants, ranks, columns = scored(q, plan, rows)
    by_limit, by_cost = is_sized_last(q, plan), plan.size.option == "up_to"
    size = Size() if plan.replace else Size("n") if by_limit or by_cost else rows.size
    contest = contest_for(q, plan, size, entrants, partition, ranks, outputs)
    is_repeatable = plan.seeded or (plan.greedy and not plan.each)
    contest = replace(contest, repeatable=is_repeatable, plain_columns=plan.plain_columns)
    ahead, bare = (
        [*[q.sql("epoch")] * plan.epochs, *order.sort_keys(q, plan, "priority", is_bare)]
        for is_bare in (False, True)
    )
    contest = replace(contest, ahead=ahead, bare_ahead=bare)
    if by_cost:
        return within_budget(q, plan, contest)
    if by_limit:
        return (_best_shares if plan.by else best_share)(q, plan, contest)
    if not _by_threshold(plan):
        return reduce.greatest(q, plan.strategy, contest)
    if rows.size.column:
        entrants.append("expressions", q.sql("size + 1 AS places"))
    one_more = replace(
        contest,
        places=q.own("places") if rows.size.column else rows.size.number + 1,
        outputs=[*columns, q.own("draw"), q.own("rnd2")],
    )
    finalists = q.add("finalists", reduce.greatest(q, plan.strategy, one_more))
    return with_threshold_weights(q, contest, columns, finalists)


def scored(q: Query, plan: Plan, rows: Rows) -> tuple[exp.Expr, list[Name], list[Name]]:
    """Return the SELECT that gives each row its keys, their names, and its other columns."""
    draw = [q.own("draw")] if plan.replace else []
    fields = keys.fields([*group_values(q, plan), *plan.identity, *draw])
    u = epochs.uniform(q, plan, fields) if plan.epochs else stream.uniform(q, plan.stream, fields)
    if rows.weight is None and not (plan.rnd2 or plan.sampling_weight or plan.quantile):
        ranks = {"rnd2": u}
    else:
        if plan.seeded or not (plan.greedy or q.dialect.stores_random_steps):
            # U gets a column, as in the paper. It is read once, so a planner may merge the step.
            rows, u = rows.step(q, "uniforms", ":u AS u", u=u), q.sql("u")
        ranks = keys.ranks(q, plan, rows.weight, u, q.sql("given_weight") if rows.exact else None)
        ranks["rnd2"] = rows.checked(ranks["rnd2"])
    extras: dict[str, exp.Expr] = {}
    if _by_threshold(plan):
        extras["log_alpha"] = rows.checked(rows.weight.log_alpha()) if rows.weight else q.value(0)
    elif plan.sampling_weight:
        extras["sampling_weight"] = draw_weight(q, rows.size.value, q.sql("probability"))
    computed = [q.alias(value, q.own(name)) for name, value in (extras | ranks).items()]
    entrants = rows.select(q, ":computed", columns=rows.columns, computed=computed)
    columns = [*rows.columns, *map(q.own, extras)]
    if plan.quantile:
        entrants = q.sql(
            "SELECT :columns, :key AS rnd2 FROM :table",
            columns=columns,
            key=families.through_quantile(q, plan.quantile, q.sql("rnd2")),
            table=q.add("canonical", entrants, evaluate="once"),
        )
    return entrants, [q.own(name) for name in ranks], columns


def within_budget(q: Query, plan: Plan, contest: reduce.Contest) -> exp.Expr:
    """Take the rows whose costs so far fit. None is negative, so those are the first."""
    if plan.strategy not in ("auto", "window"):
        raise UsageError(f"--strategy {plan.strategy} cannot add up costs. --strategy window can.")
    over = "OVER (PARTITION BY :partition ORDER BY :ahead, :keys DESC"
    running = f"{over} ROWS BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW)"
    addends = {"high": "cost_high", "low": "engine.addend(cost_low)"}
    sums = (f"budget_{x}, SUM({addends[x]}) {running} AS spent_{x}" for x in costs.parts(plan))
    queued = q.step(
        "queued",
        f"SELECT :columns, ROW_NUMBER() {over}) AS draw, {', '.join(sums)} FROM :keyed",
        columns=[name for name in contest.outputs if name != contest.place],
        partition=contest.partition,
        ahead=contest.ahead,
        keys=contest.keys,
        keyed=q.add("keyed", contest.entrants, evaluate="once"),
    )
    return q.sql(
        "SELECT :c FROM :t WHERE :fits", c=contest.outputs, t=queued, fits=costs.fits(q, plan)
    )


def best_share(q: Query, plan: Plan, contest: reduce.Contest) -> exp.Expr:
    """Count the rows, and take --fraction of them."""
    fraction = plan.size.fraction
    assert fraction
    has_sql = any(isinstance(x, UserSQL) for x in (plan.source, *(x.value for x in plan.columns)))
    if has_sql or q.dialect.has("cutoff"):
        # A user's SQL may give other rows when it is read again, so the keys are stored.
        table, where = q.add("keyed", contest.entrants, evaluate="shared"), None
        entrants = q.sql("SELECT * FROM :t WHERE :near", t=table, near=_near(q, table, fraction))
        contest = replace(contest, entrants=entrants)
    else:
        again = eligible_rows(q, plan)
        table, where = again.table, again.where
    count = share_of(q, q.sql("COUNT(*)"), fraction)
    size = q.sql("(SELECT :count FROM :table WHERE :where)", count=count, table=table, where=where)
    return reduce.by_limit(q, contest, size)


def _best_shares(q: Query, plan: Plan, contest: reduce.Contest) -> exp.Expr:
    """Do the same for each group. Only the rows that reach its cutoff are sorted."""
    fraction = plan.size.fraction
    assert fraction
    keyed = q.add("keyed", contest.entrants, evaluate="shared")
    cutoffs = q.step(
        "cutoffs",
        "SELECT :by, :size AS size, :cutoff AS cutoff FROM :t GROUP BY :by",
        by=plan.by,
        size=share_of(q, q.sql("COUNT(*)"), fraction),
        cutoff=_cutoff(q, fraction),
        t=keyed,
    )
    near = q.sql(
        "SELECT a.*, g.size FROM :keyed AS a JOIN :cutoffs AS g ON :same WHERE a.rnd2 >= g.cutoff",
        keyed=keyed,
        cutoffs=cutoffs,
        same=q.same(q.of("a", plan.by), q.of("g", plan.by)),
    )
    return reduce.greatest(q, "window", replace(contest, entrants=near, places=q.own("size")))


def _near(q: Query, keyed: exp.Expr, share: Fraction) -> exp.Expr | None:
    if not q.dialect.has("cutoff"):
        return None
    return q.sql("rnd2 >= (SELECT :cutoff FROM :t)", cutoff=_cutoff(q, share), t=keyed)


def _cutoff(q: Query, share: Fraction) -> exp.Expr:
    """Return a key that the best `share` of the rows reach, with a margin for rounding."""
    return q.sql("engine.cutoff(rnd2, :below)", below=max(0.0, round(1 - float(share) - 1e-6, 7)))


def _by_threshold(plan: Plan) -> bool:
    return plan.sampling_weight and not (plan.single or plan.replace)


def with_peers(q: Query, plan: Plan, rows: Rows) -> Rows:
    """Add `peers`: the number of rows in the group if their weights are equal, or else NULL."""
    rows, over = filtered(q, rows), "" if q.dialect.fast_top_n else "OVER (PARTITION BY :by)"
    peers = f"engine.double(COUNT(*) {over})"
    if rows.weight:
        peers = f"CASE WHEN MIN(weight) {over} = MAX(weight) {over} THEN {peers} END"
    if over:
        return rows.step(q, "compared", f"{peers} AS peers", "peers", by=plan.by)
    # A window would cost several times as much as the heap that finds the winners.
    items, fragment = stored(q, rows), f"SELECT :by, {peers} AS peers FROM :t GROUP BY :by"
    groups = q.step("group_peers", fragment, by=plan.by, t=items)
    return beside_group(q, plan, rows, items, groups, q.own("peers"))


def with_threshold_weights(
    q: Query, contest: reduce.Contest, columns: list[Name], finalists: exp.Expr
) -> exp.Expr:
    """Weigh each winner by 1 / P(its key beats the threshold, the best key among the losers).

    Given the other rows' keys, a row is in the sample just when its key beats that threshold, so
    the weighted sum is unbiased (the rank conditioning of Cohen and Kaplan's bottom-k sketches).
    Among equal weights the chance is known, n/N, and a random stand-in would only add variance.
    """
    size, kept = contest.places, [*columns, q.own("draw"), q.own("rnd2")]
    bounded = q.step(
        "bounded",
        """SELECT :kept,
        log_alpha - MAX(CASE WHEN draw > :size THEN rnd2 END) OVER (PARTITION BY :partition) AS gap
        FROM :finalists""",
        kept=kept,
        size=size,
        partition=contest.partition,
        finalists=finalists,
    )
    # P = 1 - exp(-exp(gap)). Far below 0 the subtraction would cancel, so its series stands in.
    weight = q.sql(
        """CASE WHEN gap IS NULL THEN 1e0 WHEN peers IS NOT NULL THEN peers / :size
        WHEN gap > 4 THEN 1e0
        WHEN gap < -12 THEN EXP(-gap) + 0.5
        ELSE 1 / (1 - EXP(-EXP(gap))) END""",
        size=size,
    )
    if isinstance(size, Name):
        weight = q.sql(
            "CASE WHEN size = 1 THEN COALESCE(peers, 1 / probability) ELSE :other END", other=weight
        )
    name = q.own("sampling_weight")
    return q.sql(
        "SELECT :outputs FROM :bounded WHERE draw <= :size",
        outputs=[q.alias(weight, name) if each == name else each for each in contest.outputs],
        bounded=bounded,
        size=size,
    )
