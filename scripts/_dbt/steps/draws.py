"""The race with its strategies, and inversion."""

from dataclasses import replace
from typing import Any, Literal

from sqlglot import exp

from scripts._dbt.holes import Count, Real, columns, hole, number
from scripts._dbt.macros import State
from scripts._dbt.steps.request import (
    BY,
    COLUMNS,
    GROUP,
    ITEM,
    PARTITION,
    PAYLOAD,
    SHARE,
    TABLE,
    WEIGHT_SQL,
    WHERE,
    any_law,
    any_plan,
    any_rows,
    state_of,
)
from scripts._dbt.template import Template
from sqlsampler._draw import inversion, race, reduce, rows, units
from sqlsampler._spec.size import Size
from sqlsampler._sql.query import Query


def scored(
    q: Template,
    key: Literal["u", "equal", "weighted", "greedy", "greedy and exact"],
    seeded: bool,
    unchecked: bool,
    rising: bool,
    plain: bool,
    weighs: Literal["", "one draw", "by threshold"],
) -> State | None:
    """Gives each row its keys. It ends in a SELECT, which the strategy makes into a step."""
    greedy, weighted = key.startswith("greedy"), key not in ("u", "equal")
    if (weighs and (greedy or key == "u")) or unchecked > (weighted and not weighs):
        return None
    if plain and not rising:
        return None
    size = Size("n", 2) if weighs == "by threshold" else Size()
    asked = {"greedy": greedy, "rnd2": key == "equal", "sampling_weight": bool(weighs)}
    plan = any_plan(
        seeded, by=GROUP, size=size, law=any_law("linear" if plain else "log", rising), **asked
    )
    pending = {"where": WHERE, "unchecked": unchecked}
    given = any_rows(q, weighted, plan.law, size=size, exact=key.endswith("exact"), **pending)
    select, ranks, carried = race.scored(q, plan, given)
    return {"select": select, "ranks": ranks, "payload": [PAYLOAD, *carried[1:]]}


def _contest(q: Query, single: bool, varies: bool, ranks: int = 1, **fields: Any) -> reduce.Contest:
    """The contest, and its winners' columns. A lone winner's place is left to the result."""
    entrants = q.sql("SELECT :scores FROM :rows", scores=hole("scores"), rows=hole("rows"))
    places = hole("draw.places") if varies else 1 if single else number(Count, 2, "draw.places")
    ranked = [q.own("rnd2"), *(hole(f"draw.ranks[{index}]") for index in range(1, ranks))]
    place = None if single else q.own("draw")
    outputs = [PARTITION, PAYLOAD, *fields.pop("shown", [q.own("rnd2")]), *[place] * (not single)]
    contest = reduce.Contest(entrants, [PARTITION], ranked, [ITEM], places, place, outputs, True)
    return replace(contest, **fields)


def _drawn(q: Query, strategy: str, contest: reduce.Contest) -> State | None:
    if reduce.obstacle(q, strategy, contest):
        return None
    return {"table": q.add("drawn", reduce.greatest(q, strategy, contest))}


def obstacle(
    q: Template,
    strategy: Literal["window", "distinct-on", "self-join", "aggregate"],
    repeatable: bool,
    grouped: bool,
    payload: bool,
    size: Literal["one", "several", "very many", "varies"],
) -> str:
    """Why a strategy cannot serve, if it cannot."""
    many = reduce.MOST_PLACES + 1
    places: Any = {"one": 1, "several": 2, "very many": many, "varies": ITEM}[size]
    outputs = [PAYLOAD] * payload
    contest = reduce.Contest(TABLE, [BY] * grouped, [], [], places, None, outputs, repeatable)
    return (reduce.obstacle(q, strategy, contest) or "").replace("--", "a ")


def by_window(q: Template, single: bool, varies: bool) -> State | None:
    """The greatest keys of each group, by their rank."""
    contest = _contest(q, single, varies, keys=[columns("draw.ranks")])
    return None if single and varies else _drawn(q, "window", contest)


def by_limit(q: Template, single: bool) -> State:
    """The same for a lone group, which needs no sort of all its rows."""
    contest = _contest(q, single, False, keys=[columns("draw.ranks")], partition=[])
    select = reduce.by_limit(
        q, replace(contest, outputs=contest.outputs[1:]), q.value(contest.places)
    )
    return {"table": q.add("drawn", select)}


def by_share(q: Template) -> State | None:
    """The same for a fraction of a lone group. The keys are stored, and counted."""
    plan = any_plan(by=None, size=SHARE, weight=WEIGHT_SQL)
    if not rows.is_sized_last(q, plan):
        return None
    contest = _contest(q, False, False, keys=[columns("draw.ranks")], partition=[])
    select = race.best_share(q, plan, replace(contest, outputs=contest.outputs[1:]))
    table = q.add("drawn", select)
    # The share below the cutoff, with a margin for rounding.
    q.give("cutoff", 1, number(Real, 0, "[0, 1 - draw.fraction - 1e-6] | max"))
    return {"table": table}


def by_distinct_on(q: Template) -> State | None:
    """The same, as the first row of each group in order."""
    contest = _contest(q, True, False, keys=[columns("draw.ranks")])
    return _drawn(q, "distinct-on", contest) if "distinct-on" in q.dialect.race_strategies else None


def by_self_join(q: Template, single: bool, varies: bool, ranks: Literal[1, 2, 3]) -> State | None:
    """The paper's Listing 4, made safe for NULL keys and ties: a winner has no row above it."""
    return None if single and varies else _drawn(q, "self-join", _contest(q, single, varies, ranks))


def by_aggregate(
    q: Template, single: bool, ranks: Literal[1, 2, 3], grouped: bool, lone: bool, shows_key: bool
) -> State | None:
    """The paper's Listing 3: one pass, and a state of fixed size for each group."""
    contest = _contest(q, single, False, ranks, shown=[q.own("rnd2")] * shows_key)
    if not lone:  # The core would take the list of columns for one column.
        q.without("arg_max_value")
    if not grouped:
        contest = replace(contest, partition=[], outputs=contest.outputs[1:])
    return _drawn(q, "aggregate", contest)


def with_peers(q: Template, weighted: bool) -> State:
    """Counts the rows of each group whose weights are equal: their sampling weight is N/n."""
    return state_of(race.with_peers(q, any_plan(), any_rows(q, weighted)))


def threshold_weights(q: Template, size_varies: bool) -> State:
    """Weighs each winner by 1 / P(its key beats the best key among the losers)."""
    size = q.own("size") if size_varies else number(Count, 2, "draw.n")
    contest = replace(_contest(q, False, False), places=size)
    contest.outputs.append(q.own("sampling_weight"))
    select = race.with_threshold_weights(q, contest, [PARTITION, PAYLOAD], TABLE)
    return {"table": q.add("weighed", select)}


def intervals(q: Template, seeded: bool) -> State:
    """The items of a group tile (0, 1). The last step has a row for each group."""
    plan = any_plan(seeded)
    items = inversion.intervals(q, inversion.in_order(q, plan, TABLE, [COLUMNS], [BY], (ITEM,)))
    return {"intervals": items.table, "table": inversion.first_draws(q, plan, items, Size()).table}


def located(q: Template, seeded: bool) -> State:
    """Each draw takes the item whose stretch holds its U."""
    draws = units.Units(TABLE, [GROUP, q.own("cells")], [GROUP])
    points = inversion.with_uniform(q, any_plan(seeded, by=GROUP), draws, "d", (ITEM,))
    items = inversion.Items(exp.table_(hole("draw.intervals").text), [BY], [COLUMNS])
    outputs = [GROUP, PAYLOAD, q.own("sampling_weight")]
    select = inversion.pick(q, *inversion.locate(q, "guide", items, points), points, outputs)
    return {"table": q.add("drawn", select)}
