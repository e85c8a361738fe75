"""Has the engine draw many times from a bounded part of the source, and fetches the counts.

The trial is one query with many replicates. The rehearsal executes the query with none a few times,
since that has another shape, and an engine may plan it otherwise. It is the very query of `run`
if the sample is the whole source and the result has one row, with its keys, for each draw. An
unseeded race is rehearsed once more with its keys shown, which catches an engine that draws a key
once to sort by it and again to return it.

From a large source the sample takes whole groups, in the order of a hash of their keys, and of the
last group as many rows as fit.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from sqlglot import exp

from sqlsampler._check.facts import Shape
from sqlsampler._connection.driver import Driver, Row
from sqlsampler._draw import faults, stream
from sqlsampler._draw.build import draw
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

_EXECUTION_ROWS, _EXECUTION_PRICE = 2500, 200
"""What the budget is charged for an execution: this price for each row, of at least so many."""

VALUES = ("probability", "sampling_weight", "rnd2")
"""The added columns that a rehearsal fetches."""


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
    values: dict[int, dict[str, Any]] = field(default_factory=dict)
    """By place, the least of each of VALUES that a rehearsal gave with it."""


@dataclass(frozen=True)
class Trial:
    plan: Plan
    rounds: int
    entries: list[Entry]
    executions: int = 1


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
    return replace(reduced, sampling_weight=False, rnd2=False, at_least=None), limit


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
    sampled = replace(_sample(q, plan, limit), replicates=rounds)
    sql = q.render(_counts(q, sampled, _winners(q, sampled)))
    return Trial(plan, rounds, _entries(driver, sampled, sql))


def rehearse(
    driver: Driver, plan: Plan, rows: int, shape: Shape, budget: int, is_unmended: bool
) -> Trial:
    """Return one round, in which each execution's groups count as groups of their own."""
    cut, most = _cut_down(plan, shape, budget)
    limit = most if rows > most else None
    cut = replace(cut, replicates=None, **{name: getattr(plan, name) for name in VALUES})
    is_whole = is_unmended and not limit and cut.size == plan.size and _is_traceable(plan)
    times = max(1, budget // (_EXECUTION_PRICE * max(rows, _EXECUTION_ROWS)))
    queries = [(cut, is_whole, 1 if plan.seeded else times)]
    # A race's keys say far more than its few winners. Under a seed, nothing can draw them anew.
    if has_gumbel_keys(cut) and not (cut.rnd2 or cut.seeded or driver.dialect.repeats_random):
        queries.append((replace(cut, rnd2=True), False, 1))
    entries: list[Entry] = []
    for each, is_runs_own, times in queries:
        q = Query(driver.dialect, plan.words())
        sampled = _sample(q, each, limit)
        drawn = _as_run_draws(q, plan, sampled) if is_runs_own else _winners(q, sampled)
        sql = q.render(_counts(q, sampled, drawn))
        for _ in range(times):
            last = entries[-1].group if entries else 0
            entries += [replace(x, group=last + x.group) for x in _entries(driver, sampled, sql)]
    return Trial(cut, 1, entries, sum(times for *_, times in queries))


def has_gumbel_keys(plan: Plan) -> bool:
    """Whether a group runs one race, in which RND2 is ln α plus a Gumbel variate."""
    is_plain = not (plan.replace or plan.quantile or plan.named("nest"))
    return is_plain and (plan.method, plan.family) == ("race", "gumbel")


def shows_identity(plan: Plan) -> bool:
    """Whether the result says which candidate each of its rows is."""
    return bool(plan.identity) and not plan.keep_all and set(plan.identity) <= set(plan.shown)


def _is_traceable(plan: Plan) -> bool:
    """Whether `run` gives one sample of each group, with a row for each candidate that is drawn."""
    is_more = plan.each or plan.replicates or plan.cluster or plan.named("base_weight")
    return shows_identity(plan) and not is_more


def _values(plan: Plan) -> list[str]:
    return [name for name in VALUES if getattr(plan, name)]


def _added(plan: Plan) -> list[str]:
    counters = {"replicate": plan.replicates, "draw": plan.size.option}
    return [*filter(counters.get, counters), *_values(plan)]


def _winners(q: Query, plan: Plan) -> exp.Expr:
    return winners(q, plan, [*plan.keys, *map(q.own, _added(plan))])


def _as_run_draws(q: Query, plan: Plan, sampled: Plan) -> exp.Expr:
    """Return the result of the very query of `run`, under the names that `_winners` would give."""
    result = q.add("result", draw(q, plan, for_sorting=True), evaluate="shared")
    columns = list(map(q.alias, plan.keys, sampled.keys))
    for name in _added(sampled):
        given = Name(name) if name in plan.added_columns else q.own(name)
        columns.append(q.alias(given, q.own(name)))
    return q.sql("SELECT :columns FROM :result", columns=columns, result=result)


def _entries(driver: Driver, plan: Plan, sql: str) -> list[Entry]:
    values, options = _values(plan), [use.option for use in plan.others]
    entries: dict[tuple[int, int], Entry] = {}
    for group, item, place, late, count, weight, *rest in driver.rows(sql):
        others, keys = rest[len(values) :], tuple(rest[len(values) + len(options) :])
        entry = entries.setdefault((group, item), Entry(group, item, keys))
        if place:
            entry.counts[int(place), bool(late)] = int(count)
            entry.values[int(place)] = dict(zip(values, rest, strict=False))
        else:
            entry.weights.append(None if weight is None else float(weight))
            entry.others.append(dict(zip(options, others, strict=False)))
    return [entries[key] for key in sorted(entries)]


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
        # A server may lack MD5, unless the draw itself needs it or the plugin brings it.
        has_md5 = (plan.seeded and plan.hash != "sha256") or q.dialect.has("kernel_hash")
        algorithm = stream.quickest(q, "md5" if has_md5 else "sha256")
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


def _counts(q: Query, plan: Plan, drawn: exp.Expr) -> exp.Expr:
    """Select the sampled rows, at place 0, and the counts. One statement sees one snapshot."""
    keys, others, values = plan.keys, names_in(plan.others), list(map(q.own, _values(plan)))
    late = "CASE WHEN replicate > :half THEN 1 ELSE 0 END" if plan.replicates else "1"
    placed = q.step(
        "placed",
        f"SELECT :keys, :values, :place AS trial_place, {late} AS late FROM :drawn",
        keys=keys,
        values=values,
        place=q.sql("engine.integer(LEAST(draw, 3))") if is_ranked(plan) else 1,
        half=(plan.replicates or 0) // 2,
        drawn=q.add("trial", drawn),
    )
    both = q.step(
        "tallied",
        """SELECT :keys, 0 AS trial_place, 0 AS late, 0 AS times, trial_number, :blanks, :others
        FROM :sample UNION ALL
        SELECT :keys, trial_place, late, COUNT(*), 0, :least, :zeros FROM :placed
        GROUP BY :keys, trial_place, late""",
        keys=keys,
        blanks=[q.alias(q.sql("engine.double(0)"), name) for name in values],
        least=[q.sql("MIN(engine.double(:x))", x=name) for name in values],
        others=[_as_number(q, x, use.role) for x, use in zip(others, plan.others, strict=True)],
        zeros=[0] * len(others),
        sample=q.table(plan.source),
        placed=placed,
    )
    return q.sql(
        """SELECT :group AS group_number, :item AS item_number,
        trial_place, late, times, trial_number, :values, :others, :keys FROM :both""",
        group=_rank(q, plan.by) if plan.by else 1,
        item=_rank(q, plan.identity),
        values=values,
        others=[Name(f"{name}_number") for name in others],
        keys=keys,
        both=both,
    )


def _rank(q: Query, names: Sequence[Name]) -> exp.Expr:
    """Number the values that a draw tells apart."""
    exact = [q.sql("engine.exact_key(:x)", x=x) for x in names if q.dialect.has("exact_key")]
    return q.sql("DENSE_RANK() OVER (ORDER BY :names, :exact)", names=names, exact=exact)


def _as_number(q: Query, name: Name, role: str) -> exp.Expr:
    """Select a number as it is, and any other value as its rank."""
    rank = q.sql("engine.integer(:rank)", rank=_rank(q, [name]))
    return q.alias(name if role == "number" else rank, Name(f"{name}_number"))
