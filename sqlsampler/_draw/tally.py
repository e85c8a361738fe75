"""The audit's query, which reads a source once and counts all that may be wrong with it.

Rows are folded into candidates, candidates into groups, and groups into one row of counts.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from sqlglot import exp

from sqlsampler._draw import allocation, faults, limit
from sqlsampler._draw.each import paired
from sqlsampler._draw.rows import checked_size, share_of
from sqlsampler._draw.weights import to_number
from sqlsampler._draw.winners import base_weight
from sqlsampler._plan.plan import Plan
from sqlsampler._spec.names import Name, extended
from sqlsampler._sql.query import Argument, Query

_UNFIT = {"missing": faults.MISSING, "excluded": faults.EXCLUDED, "invalid": faults.INVALID}
_COPIES = "COUNT(*) - COUNT(DISTINCT :x) - CASE WHEN COUNT(:x) < COUNT(*) THEN 1 ELSE 0 END"


@dataclass(frozen=True)
class Doubts:
    """What to count about a table's keys."""

    tests: Mapping[str, exp.Expr] = field(default_factory=dict)
    """By name, conditions on a row."""
    columns: Sequence[Name] = ()
    """Those that they read."""
    repeats: str = ""
    """The name under which to count the keys that several rows share, if they are sought."""
    last_key: exp.Expr | None = None
    """The last key in a form that is quick to sort, if counting its values beats grouping by it."""

    def __bool__(self) -> bool:
        return bool(self.tests or self.repeats)


class _Counts:
    """A step, and by name what each of its rows adds to a count."""

    def __init__(self, q: Query, table: exp.Expr) -> None:
        self.q, self.table = q, table
        self.values: dict[str, exp.Expr] = {}
        self._aggregates: dict[str, str] = {}

    def add(self, name: str, fragment: str, how: str = "SUM", /, **given: Argument) -> None:
        """Add a count, whose fragment may mention the earlier ones."""
        self.values[name] = self.q.sql(fragment, **self.values | given)
        self._aggregates[name] = how

    def count(self, name: str, condition: str, /, **given: Argument) -> None:
        self.add(name, f"CASE WHEN {condition} THEN 1 ELSE 0 END", **given)

    def take(self, name: str) -> exp.Expr:
        return self.values.pop(name)

    def step(self, keys: Sequence[Name]) -> None:
        """Compute the counts in a step, from whose columns they are then read."""
        self._select("SELECT :keys, :counts FROM :table", keys, self.values)

    def fold(self, keys: Sequence[Name], repeats: str = "") -> None:
        """Leave one row for each combination of `keys`. `repeats` counts a value's copies there."""
        if any(value.find(exp.Window) for value in self.values.values()):
            self.step(keys)
        totals = {
            name: self.q.sql(
                _COPIES if name == repeats else f"{self._aggregates[name]}(:x)", x=value
            )
            for name, value in self.values.items()
        }
        self._select("SELECT :keys, :counts FROM :table GROUP BY :keys", keys, totals)

    def fold_rows(
        self, keys: Sequence[Name], doubts: Doubts, rows: str, always: bool = False
    ) -> None:
        """Count the rows and the doubts and then, if need be, leave one row for each key."""
        self.add(rows, "engine.integer(1)")
        for name, test in doubts.tests.items():
            self.count(name, ":test", test=test)
        if doubts.repeats and doubts.last_key and not always:
            self.add(doubts.repeats, ":x", x=doubts.last_key)
            self.fold(keys[:-1], doubts.repeats)
            return
        if doubts.repeats or always:
            self.fold(keys)
        if doubts.repeats:
            self.count(doubts.repeats, f":{rows} > 1")

    def result(self) -> exp.Expr:
        self.fold(())
        named = [self.q.alias(value, Name(name, exact=True)) for name, value in self.values.items()]
        return self.q.sql("SELECT :named FROM :table", named=named, table=self.table)

    def columns(self) -> list[Name]:
        return [self.q.own(f"n_{name}") for name in self.values]

    def _select(self, fragment: str, keys: Sequence[Name], values: Mapping[str, exp.Expr]) -> None:
        q, names = self.q, self.columns()
        counts = list(map(q.alias, values.values(), names))
        self.table = q.step("tallied", fragment, keys=keys, counts=counts, table=self.table)
        self.values = dict(zip(values, map(q.value, names), strict=True))


def of_keys(q: Query, table: exp.Expr, keys: Sequence[Name], doubts: Doubts) -> exp.Expr:
    """Select the number of `rows` of a step, and of each doubt about its keys."""
    counts = _Counts(q, table)
    counts.fold_rows(keys, doubts, "rows")
    return counts.result()


def may_fall_short(plan: Plan) -> bool:
    may_run_out = plan.size.option in ("n", "n_column") and not (plan.single or plan.replace)
    is_met = plan.all or plan.size.is_zero or (plan.epochs and may_run_out)
    return (may_run_out or plan.size.option == "total") and not is_met


def counts_draws(plan: Plan) -> bool:
    """Whether the groups' numbers of draws can be too small or too great."""
    if plan.size.option == "up_to":  # Only the draw can tell, and it has a guard.
        return False
    return may_fall_short(plan) or limit.may_be_passed(plan) or plan.size.option == "total"


def of_draw(q: Query, plan: Plan, ours: Doubts, theirs: Doubts, finds_empty: bool) -> exp.Expr:
    """Select the counts of a draw, and of the doubts about the keys of its source and of --each.

    | Count | Of |
    |---|---|
    | `rows`, `missing`, `excluded`, `invalid` | rows, and those in each unfit state |
    | `cut` | parts of clusters that lie in several groups |
    | `empty`, `starved` | groups with nothing to choose, and those that --total gives nothing |
    | `short`, `asked`, `drawn` | groups that give too few; draws asked for; draws made |
    | `most` | the draws of the group that makes most, in one replicate |
    | `choosers`, `matched` | rows of --each, and those that have something to choose |

    Only those that can matter are selected. A base weight, size or claim that is invalid raises.
    """
    if plan.weight is None:
        plan = replace(plan, columns=tuple(x for x in plan.columns if x.role != "shown"))
    flat = paired(q, plan)
    numbers = [x for option in ("n_column", "allocate", "base_weight") for x in flat.named(option)]
    others = extended(flat.keys, [*ours.columns, *numbers])[len(flat.keys) :]
    counts = _Counts(q, faults.states(q, flat, others))
    _count_rows(counts, flat)
    counts.fold_rows(flat.keys, ours, "rows", always=flat.merges_rows)
    if flat.merges_rows:
        counts.count("members", ":members > 0")
    if plan.cluster and plan.by:
        counts.count("cut", "COUNT(*) OVER (PARTITION BY :keys) > 1", keys=plan.identity)
    if plan.each or counts_draws(plan) or (plan.weight and finds_empty):
        counts.fold(flat.by)
        _count_groups(counts, plan, flat, theirs)
    return counts.result()


def _count_rows(counts: _Counts, plan: Plan) -> None:
    q, is_eligible = counts.q, f"state = {faults.ELIGIBLE}"
    counts.count("members", is_eligible)
    for name, state in _UNFIT.items() if plan.weight else ():
        counts.count(name, f"state = {state}")
    for column in map(q.value, plan.named("base_weight")):
        could_be_drawn = "1 = 1" if plan.cluster else is_eligible
        checked = f"CASE WHEN {could_be_drawn} THEN :x END"
        counts.add("base_weight", checked, "MAX", x=base_weight(q, column))
    for column in map(q.value, plan.named("allocate")):
        claim = allocation.claim(q, column)
        counts.add("claim", f"CASE WHEN {is_eligible} THEN :x ELSE 0 END", x=claim)
    for column in map(q.value, plan.named("n_column") if counts_draws(plan) else ()):
        number = to_number(q, column)[0]
        counts.add("least", ":x", "MIN", x=number)
        counts.add("greatest", ":x", "MAX", x=number)
        counts.count("sizeless", ":x IS NULL", x=number)


def _count_groups(counts: _Counts, plan: Plan, flat: Plan, theirs: Doubts) -> None:
    counts.count("empty", ":members = 0 AND :rows > 0")
    if is_sized := counts_draws(plan):
        _add_wanted(counts, flat)
    if plan.each:
        _join_choosers(counts, plan, theirs)
        counts.add("matched", "CASE WHEN :members > 0 THEN :fellows ELSE 0 END")
    if not is_sized:
        return
    fellows = counts.take("fellows") if plan.each and not plan.reads_each else 1
    # The warning is about one sample, unless the rows of --each draw from different groups.
    times = fellows if plan.by and plan.size.option != "total" else 1
    lacks = ":members < :wanted"
    recurs = plan.replace or plan.epochs
    made = ":wanted" if recurs else f"CASE WHEN {lacks} THEN :members ELSE :wanted END"
    counts.add("short", f"CASE WHEN :members > 0 AND {lacks} THEN :n ELSE 0 END", n=times)
    counts.add("asked", "engine.double(:wanted) * :n", n=times)
    counts.add("drawn", f"engine.double({made}) * :n", n=times)
    most = f"engine.double({made}) * :n"
    most = f"SUM({most}) OVER (PARTITION BY :by)" if plan.reads_each else most
    counts.add("most", most, "MAX", n=fellows, by=plan.by)


def _add_wanted(counts: _Counts, plan: Plan) -> None:
    """Add each group's number of draws, which is 0 if it has nothing to choose."""
    q, size = counts.q, plan.size
    wanted: exp.Expr | int = size.number
    if size.fraction:
        wanted = share_of(q, counts.values["members"], size.fraction)
    elif size.option == "n_column":
        wanted = checked_size(q, plan, *map(counts.take, ("least", "greatest", "sizeless")))
    elif size.option == "total":
        counts.step(plan.by)
        # An empty group has no claim, so it can stand as a group of one, and keep its counts.
        strata = q.step(
            "strata",
            """SELECT :by, :counts, engine.double(:claim) AS claim,
            engine.double(CASE WHEN :members > 0 THEN :members ELSE 1 END) AS members FROM :t""",
            by=plan.by,
            counts=counts.columns(),
            claim=counts.values["claim" if plan.named("allocate") else "members"],
            members=counts.values["members"],
            t=counts.table,
        )
        real = counts.values["members"]
        counts.table = allocation.allotted(q, plan, strata, counts.columns(), real)
        wanted = q.sql("size")
        counts.count("starved", ":members > 0 AND size = 0")
        if plan.at_least:
            few = ":members = 0" if plan.replace or plan.epochs else ":members < :n"
            counts.add("owed", f"CASE WHEN {few} THEN :members ELSE :n END", n=plan.at_least)
    counts.add("wanted", "CASE WHEN :members > 0 THEN :n ELSE 0 END", "MAX", n=wanted)


def _join_choosers(counts: _Counts, plan: Plan, doubts: Doubts) -> None:
    """Give each group its number of `fellows` in --each, and that whole table's counts."""
    assert plan.each
    q, own = counts.q, plan.each_keys if plan.reads_each else ()
    keys, by = [*plan.each_by, *plan.each_keys], [*plan.each_by, *own]
    read = q.step("drawers", "SELECT :c FROM :t", c=q.read(plan.each, keys), t=q.table(plan.each))
    each = _Counts(q, read)
    each.fold_rows(keys, doubts, "fellows")
    each.fold(by)
    totals = {"choosers": "fellows", **{name: name for name in each.values if name != "fellows"}}
    for name, part in totals.items():
        each.add(name, f"SUM(:{part}) OVER ()", "MAX")
    each.step(by)
    counts.step([*plan.by, *own])
    joined = "LEFT JOIN :each AS e ON :same" if by else "CROSS JOIN :each AS e"
    counts.table = q.step(
        "matched",
        f"SELECT :columns FROM :groups AS g {joined}",
        columns=[*q.of("g", [*plan.by, *counts.columns()]), *q.of("e", each.columns())],
        groups=counts.table,
        each=q.joinable(each.table),
        same=q.same(q.of("e", by), q.of("g", [*plan.by, *own]), across=True),
    )
    for name, value in each.values.items():
        counts.add(name, ":x", "MAX", x=value)
