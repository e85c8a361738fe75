"""Has the engine draw many times from a bounded part of the source, and fetches the counts."""

from dataclasses import dataclass, field, replace
from typing import Any

from sqlglot import exp

from sqlsampler._check.facts import Shape
from sqlsampler._connection.driver import Driver, Row
from sqlsampler._draw import faults, stream
from sqlsampler._draw.weights import to_number
from sqlsampler._draw.winners import winners
from sqlsampler._plan.plan import Plan
from sqlsampler._spec.names import POSITION, Name
from sqlsampler._spec.size import Size
from sqlsampler._spec.spec import Use, names_in
from sqlsampler._sql.query import Query

_LEAST_ROUNDS = 500
"""The sample is small enough for the budget to pay for this many races."""

_DRAWS_A_ROUND = 10
"""With replacement. Later draws differ from these only in their number."""

_SELF_JOIN_ROWS = 200
"""The self-join is quadratic in a group's size."""

_PARETO_ROWS, _PARETO_DRAWS = 1000, 8
"""Pareto's exact law is an integral, whose cost is the product of these."""


@dataclass
class Entry:
    """One item of one group: what the source says of it, and how often it was drawn."""

    group: int
    item: int
    """Groups and items are numbered by the engine, in its own order and by its own equality."""
    keys: Row
    weights: list[float | None] = field(default_factory=list)
    """One for each of its rows."""
    counts: dict[tuple[int, bool], int] = field(default_factory=dict)
    """By place (1, 2, or 3 for any later one), and by whether the round was in the later half."""
    others: list[dict[str, Any]] = field(default_factory=list)
    """For each of its rows, the draw's other columns by option. All but numbers are ranked."""


@dataclass(frozen=True)
class Trial:
    plan: Plan
    rounds: int
    entries: list[Entry]


def _cut_down(plan: Plan, shape: Shape, budget: int) -> tuple[Plan, int]:
    """Return the draw that the trial repeats, and the most eligible rows to make it from."""
    limit, largest_group = budget // _LEAST_ROUNDS, int(shape.eligible_rows.max)
    if plan.strategy == "self-join" and largest_group > _SELF_JOIN_ROWS:
        limit = min(limit, _SELF_JOIN_ROWS)
    size = plan.size
    if size.option == "total":
        size = Size("n", max(1, size.number // shape.groups))
    if plan.method == "pareto":
        limit = min(limit, _PARETO_ROWS)
        if size.option and largest_group > _PARETO_DRAWS:
            size = _at_most(size, _PARETO_DRAWS)
    if plan.replace:
        size = _at_most(size, _DRAWS_A_ROUND)
    elif size.option == "n" and largest_group > limit:
        size = _at_most(size, limit // 10)
    bare = plan.keys_only().without("allocate", *["n_column"] * (size.option != "n_column"))
    own = tuple(use for use in bare.columns if not use.of_each)
    reduced = replace(bare, columns=own, each=None, size=size, probability=False, logsum=False)
    return replace(reduced, sampling_weight=False, rnd2=False), limit


def _at_most(size: Size, most: int) -> Size:
    return Size("n", min(size.number, most) if size.is_constant else most)


def is_ranked(plan: Plan) -> bool:
    """Whether each place in the result has a law of its own."""
    return plan.method == "race" and not (plan.single or plan.replace)


def draws_a_round(plan: Plan) -> int:
    """Return how many independent samples a group gives in one round."""
    return plan.size.number if plan.replace else 1


def run_trial(driver: Driver, plan: Plan, rows: int, shape: Shape, budget: int) -> Trial:
    plan, most = _cut_down(plan, shape, budget)
    limit = most if rows > most else None
    rounds = _rounds(driver, plan, limit, budget)
    q = Query(driver.dialect, plan.words())
    options = [use.option for use in plan.others]
    entries: dict[tuple[int, int], Entry] = {}
    for row in driver.rows(q.render(_counts(q, plan, limit, rounds))):
        group, item, place, late, count, weight, *rest = row
        entry = entries.setdefault((group, item), Entry(group, item, tuple(rest[len(options) :])))
        if place:
            entry.counts[int(place), bool(late)] = int(count)
        else:
            entry.weights.append(None if weight is None else float(weight))
            entry.others.append(dict(zip(options, rest, strict=False)))
    return Trial(plan, rounds, [entries[key] for key in sorted(entries)])


def _rounds(driver: Driver, plan: Plan, limit: int | None, budget: int) -> int:
    """Return enough rounds for a sharp test, or as many as the budget pays for."""
    q = Query(driver.dialect, plan.words())
    plan = _sample(q, plan, limit)
    fragment = "SELECT COUNT(*) AS members FROM :t GROUP BY :by"
    sizes = q.step("sizes", fragment, by=plan.by, t=q.table(plan.source))
    select = q.sql("SELECT COUNT(*), SUM(members), SUM(members * members) FROM :t", t=sizes)
    groups, rows, pairs = (int(each or 1) for each in driver.rows(q.render(select))[0])
    if plan.method == "race":
        cost, points = max(rows, pairs // 20 * (plan.strategy == "self-join")), groups
    elif plan.by_inclusion:
        cost, points = 2 * rows, groups
    else:
        cost, points = groups * (len(plan.identity) if plan.method == "chain" else 1), rows
    wanted = max(budget // 50, 100 * points) // groups
    return max(2, min(wanted, budget // cost) // draws_a_round(plan))


def _sample(q: Query, plan: Plan, limit: int | None) -> Plan:
    """Add a step with the sampled rows, and return the draw from it.

    The step takes whole groups in the order of their hashes, and of the last as many rows as fit,
    so it is the same whenever it is read. Its keys are renamed, lest one be called `replicate`.
    """
    keys, others = plan.keys, names_in(plan.others)
    states = faults.states(q, plan, [x for x in dict.fromkeys(others) if x not in keys])
    if not plan.identity:
        # Rows that this order leaves tied are alike in all that the trial reads.
        fragment = "SELECT *, ROW_NUMBER() OVER (ORDER BY :by, weight, state) AS row_no FROM :t"
        states = q.step("numbered", fragment, by=[*plan.by, *others], t=states)
        keys.append(q.own("row_no"))
    names = [q.own(f"key{number}") for number in range(len(keys))]
    if POSITION in plan.identity:
        names[-1] = POSITION
    order: list[exp.Expr | Name] = []
    if limit:
        algorithm = "sha256" if plan.hash == "sha256" else "native"
        order = [stream.hash_of(q, algorithm, ["check", *part]) for part in (plan.by, keys) if part]
        order += [*keys, q.own("weight")]
    uses = [Use("by", name, "group") for name in names[: len(plan.by)]]
    kind = "cluster" if plan.cluster else "item"
    uses += [Use(kind, name, "identity") for name in names[len(plan.by) :]]
    values = [*map(q.value, keys)]
    for number, (use, name) in enumerate(zip(plan.others, others, strict=True)):
        uses.append(replace(use, value=q.own(f"trial_{number}")))
        values.append(to_number(q, q.value(name))[0] if use.role == "number" else q.value(name))
    select = q.sql(
        """SELECT :columns, given_weight AS trial_weight, weight AS trial_number
        FROM :states WHERE :eligible ORDER BY :order""",
        columns=list(map(q.alias, values, names_in(uses))),
        states=states,
        eligible=q.sql(f"state = {faults.ELIGIBLE}") if limit else None,
        order=order,
    )
    if limit:
        select.set("limit", exp.Limit(expression=q.value(limit)))
    uses += [Use("weight", q.own("trial_weight"), "number")] if plan.weight else []
    sampled = q.add("sampled_rows", select, evaluate="shared")
    return replace(plan, columns=tuple(uses)).reading_step(sampled)


def _counts(q: Query, plan: Plan, limit: int | None, rounds: int) -> exp.Expr:
    """Select the sampled rows, at place 0, and the counts. One statement sees one snapshot."""
    plan = replace(_sample(q, plan, limit), replicates=rounds)
    keys, others = plan.keys, names_in(plan.others)
    counters = [q.own("replicate"), q.own("draw")][: 2 if plan.size.option else 1]
    placed = q.step(
        "placed",
        """SELECT :keys, :place AS trial_place,
        CASE WHEN replicate > :half THEN 1 ELSE 0 END AS late FROM :drawn""",
        keys=keys,
        place=q.sql("engine.integer(LEAST(draw, 3))") if is_ranked(plan) else 1,
        half=rounds // 2,
        drawn=q.add("trial", winners(q, plan, [*keys, *counters])),
    )
    both = q.step(
        "tallied",
        """SELECT :keys, 0 AS trial_place, 0 AS late, 0 AS times, trial_number, :others
        FROM :sample UNION ALL
        SELECT :keys, trial_place, late, COUNT(*), 0, :zeros FROM :placed
        GROUP BY :keys, trial_place, late""",
        keys=keys,
        others=[_as_number(q, x, use.role) for x, use in zip(others, plan.others, strict=True)],
        zeros=[0] * len(others),
        sample=q.table(plan.source),
        placed=placed,
    )
    number = "DENSE_RANK() OVER (ORDER BY :keys)"
    return q.sql(
        """SELECT :group AS group_number, :item AS item_number,
        trial_place, late, times, trial_number, :others, :keys FROM :both""",
        group=q.sql(number, keys=plan.by) if plan.by else 1,
        item=q.sql(number, keys=plan.identity),
        others=[Name(f"{name}_number") for name in others],
        keys=keys,
        both=both,
    )


def _as_number(q: Query, name: Name, role: str) -> exp.Expr:
    """Select a number as it is, and any other value as its rank."""
    exact = [q.sql("engine.exact_key(:x)", x=name)] if q.dialect.has("exact_key") else []
    rank = q.sql("engine.integer(DENSE_RANK() OVER (ORDER BY :x, :exact))", x=name, exact=exact)
    return q.alias(name if role == "number" else rank, Name(f"{name}_number"))
