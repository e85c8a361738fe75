"""Probabilities of inclusion, π, and the methods that need nothing else: Poisson and Pareto.

π is n·α/Σα, where an item that would pass 1 is certain and the rest are rescaled, again and again.
That ends at π = min(1, α/τ). With the items from the heaviest down, τ is the least, over k up to n,
of the α from the k-th on divided by n - k + 1.
"""

from dataclasses import replace

from sqlglot import exp

from sqlsampler._draw import keys, reduce, stream
from sqlsampler._draw.rows import NEGLIGIBLE, Rows, filtered, stored, with_probability
from sqlsampler._draw.units import Units, contest_for, expand, group_values
from sqlsampler._plan.plan import Plan
from sqlsampler._spec.names import Name
from sqlsampler._sql.query import Argument, Query

_FROM_THE_LIGHTEST = (
    "OVER (PARTITION BY :by ORDER BY k DESC ROWS BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW)"
)


def poisson(q: Query, plan: Plan, rows: Rows, outputs: list[Name]) -> exp.Expr:
    """Take every item whose U exceeds 1 - π."""
    units = _with_uniform(q, plan, rows)
    # This is the order in which items enter as n grows, so a larger sample keeps their numbers.
    draw = q.sql(
        "ROW_NUMBER() OVER (PARTITION BY :partition ORDER BY :priority DESC)",
        partition=units.partition,
        priority=q.sql(":log_alpha - LN(1 - u)", log_alpha=rows.weight.log_alpha())
        if rows.weight
        else q.sql("u"),
    )
    return q.sql(
        "SELECT :outputs FROM :table WHERE 1 - u < inclusion",
        outputs=[q.alias(draw, x) if x == q.own("draw") else x for x in outputs],
        table=units.table,
    )


def pareto(q: Query, plan: Plan, rows: Rows, outputs: list[Name]) -> exp.Expr:
    """Take the certain items, then those whose odds of π times odds of U are greatest (Rosén)."""
    units = _with_uniform(q, plan, rows)
    entrants = q.sql(
        """SELECT :columns, CASE WHEN inclusion = 1 THEN 1e60 ELSE inclusion / (1 - inclusion) END
        * (u / (1 - u)) AS odds FROM :table""",
        columns=units.columns,
        table=units.table,
    )
    contest = contest_for(q, plan, rows.size, entrants, units.partition, [q.own("odds")], outputs)
    return reduce.greatest(q, "auto", contest)


def _with_uniform(q: Query, plan: Plan, rows: Rows) -> Units:
    """Give each row its π and the race's own `u`, for everyone who draws."""
    rows = with_inclusion(q, plan, with_probability(q, plan, rows) if plan.probability else rows)
    units = expand(q, plan, rows.table, rows.carried(q))
    select = q.sql(
        "SELECT :columns, :u AS u FROM :table",
        columns=units.columns,
        u=stream.uniform(q, plan.stream, keys.fields([*group_values(q, plan), *plan.identity])),
        table=units.table,
    )
    return replace(units, table=q.add("uniforms", select, evaluate="once"))


def with_inclusion(q: Query, plan: Plan, rows: Rows) -> Rows:
    """Add `inclusion`, which is π, and its inverse `sampling_weight` if that is asked for."""
    rows = filtered(q, rows)
    if rows.weight is None:
        even = """engine.double(1) AS mass,
        engine.double(COUNT(*) OVER (PARTITION BY :by)) / NULLIF(:size, 0) AS pace"""
        table = rows.step(q, "paced", even, by=plan.by, size=rows.size.value).table
    else:
        most = rows.size.most
        fits = q.dialect.fast_top_n and most and most <= reduce.MOST_PLACES
        table = (_pace_from_top_n if fits else _pace_by_sorting)(q, plan, rows)
    # `pace` is τ, and NULL in a group that draws none.
    computed = {
        "inclusion": "CASE WHEN mass >= :certain THEN 1e0 ELSE COALESCE(mass / pace, 0e0) END",
        "sampling_weight": "CASE WHEN mass >= :certain THEN 1e0 ELSE pace / NULLIF(mass, 0) END",
    }
    if not plan.sampling_weight:
        del computed["sampling_weight"]
    fragment = ", ".join(f"{sql} AS {name}" for name, sql in computed.items())
    certain = q.sql(":nearly * pace", nearly=1 - 1e-12)
    return rows.step(q, "inclusions", fragment, *computed, certain=certain, table=table)


def _pace_by_sorting(q: Query, plan: Plan, rows: Rows) -> exp.Expr:
    rank = "ROW_NUMBER() OVER (PARTITION BY :by ORDER BY :height DESC) AS k"
    ranked = rows.step(q, "ranked", rank, by=plan.by, height=_height(rows)).table
    return _paced(q, plan, rows, _massed(q, plan, rows, ranked, rows.carried(q)), rows.carried(q))


def _pace_from_top_n(q: Query, plan: Plan, rows: Rows) -> exp.Expr:
    """Find τ from each group's n heaviest items and the sum of the rest, so none is sorted."""
    groups = [*plan.by, *rows.size.columns]
    table, k, columns = stored(q, rows), q.own("k"), [*groups, q.own("total"), q.own("weight")]
    # The race's own reduce would pack each weight in a record, which costs four times as much.
    podiums = q.step(
        "podiums",
        """SELECT :groups, engine.arg_top(weight, :height, :size) AS podium, :total AS total
        FROM :table WHERE :wanted GROUP BY :groups""",
        groups=groups,
        height=_height(rows),
        total=q.sql("SUM(weight)" if rows.weight and rows.weight.law.is_identity else "0"),
        size=rows.size.value,
        table=table,
        wanted=q.sql("size > 0") if rows.size.column else None,
    )
    heaviest = q.step(
        "heaviest",
        """SELECT :groups, total, engine.elements(podium) AS weight, engine.positions(podium) AS k
        FROM :podiums""",
        groups=groups,
        podiums=podiums,
    )
    massed = _massed(q, plan, rows, heaviest, columns)
    common: dict[str, Argument] = {
        "by": plan.by,
        "table": table,
        "height": _height(rows),
        "same": q.same(q.of("a", plan.by), q.of("g", plan.by)),
    }
    # The rest is the total less the heaviest, unless that would lose digits. Only then are the
    # items read for it, and those that tie with the n-th count if they are not among the heaviest.
    bars = q.step(
        "bars",
        """SELECT :by, MIN(bar) AS bar, SUM(CASE WHEN :height = bar THEN 1 ELSE 0 END) AS ties,
        MIN(mass) AS bar_mass, CASE WHEN MIN(bar) >= 1e-50 AND MIN(total) <= 1e50
            AND SUM(mass) < 0.99 * MIN(total) THEN MIN(total) - SUM(mass) END AS difference
        FROM :massed GROUP BY :by""",
        massed=massed,
        **common,
    )
    rests = q.step(
        "rests",
        """SELECT :keys, SUM(CASE WHEN :height < bar THEN :mass ELSE 0 END)
            + MIN(bar_mass) * (SUM(CASE WHEN :height = bar THEN 1 ELSE 0 END) - MIN(ties)) AS rest
        FROM :table AS a JOIN :bars AS g ON :same WHERE difference IS NULL
        GROUP BY :keys HAVING COUNT(*) > 0
        UNION ALL SELECT :by, difference FROM :bars WHERE difference IS NOT NULL""",
        keys=q.of("g", plan.by),
        mass=_mass(q, rows),
        bars=bars,
        **common,
    )
    lumped = q.step(
        "lumped",
        "SELECT a.*, rest FROM :massed AS a JOIN :rests AS g ON :same",
        massed=massed,
        rests=rests,
        **common,
    )
    paces = q.step(
        "paces",
        "SELECT :by, bar, pace FROM :paced WHERE k = 1",
        paced=_paced(q, plan, rows, lumped, [*columns, q.own("bar"), k], "rest + "),
        **common,
    )
    return q.step(
        "paced",
        "SELECT a.*, :mass AS mass, pace FROM :table AS a LEFT JOIN :paces AS g ON :same",
        mass=_mass(q, rows),
        paces=paces,
        **common,
    )


def _massed(q: Query, plan: Plan, rows: Rows, ranked: exp.Expr, columns: list[Name]) -> exp.Expr:
    """Add `bar`, the height of the n-th heaviest item, and each item's `mass`."""
    barred = q.step(
        "barred",
        """SELECT :columns, k,
        MIN(CASE WHEN k <= :size THEN :height END) OVER (PARTITION BY :by) AS bar FROM :ranked""",
        columns=columns,
        size=rows.size.value,
        height=_height(rows),
        by=plan.by,
        ranked=ranked,
    )
    fragment = "SELECT :columns, k, bar, :mass AS mass FROM :barred"
    return q.step("massed", fragment, columns=columns, mass=_mass(q, rows), barred=barred)


def _paced(
    q: Query, plan: Plan, rows: Rows, massed: exp.Expr, columns: list[Name], rest: str = ""
) -> exp.Expr:
    tails = q.step(
        "tails",
        f"SELECT massed.*, {rest} SUM(mass) {_FROM_THE_LIGHTEST} AS tail FROM :massed AS massed",
        by=plan.by,
        massed=massed,
    )
    return q.step(
        "paced",
        """SELECT :columns, mass, MIN(CASE WHEN k <= :size THEN tail / (:size - k + 1) END)
        OVER (PARTITION BY :by) AS pace FROM :tails""",
        columns=columns,
        size=rows.size.value,
        by=plan.by,
        tails=tails,
    )


def _height(rows: Rows) -> exp.Expr:
    """Return α if that is the weight, or else ln α."""
    assert rows.weight is not None
    return rows.weight.value if rows.weight.law.is_identity else rows.weight.log_alpha()


def _mass(q: Query, rows: Rows) -> exp.Expr:
    """Return α in a unit near the n-th heaviest's. One far above it is certain, capped or not."""
    assert rows.weight is not None
    plain = rows.weight.law.is_identity
    gap = q.sql("LN(:h) - LN(bar)" if plain else ":h - bar", h=_height(rows))
    # Ordinary weights stay as they are, so that two of 1, 2, 3 and 4 give exactly 0.2 to 0.8.
    ordinary = """WHEN bar BETWEEN 1e-50 AND 1e50
        THEN CASE WHEN :h > 1e100 THEN 1e100 WHEN :h < 1e-200 THEN 0 ELSE :h END"""
    return q.sql(
        f"""CASE {ordinary if plain else ""} WHEN :gap < :negligible THEN 0
        WHEN :gap > 100 THEN EXP(1e2) ELSE EXP(:gap) END""",
        h=_height(rows),
        gap=gap,
        negligible=NEGLIGIBLE,
    )
