"""From the user's source to the rows that take part in the draw."""

from collections import Counter
from dataclasses import dataclass, field, replace
from fractions import Fraction

from sqlglot import exp

from sqlsampler import _limits
from sqlsampler._draw import allocation, costs
from sqlsampler._draw.join_back import agreed
from sqlsampler._draw.weights import LARGEST, Weight, to_number
from sqlsampler._plan.plan import Plan
from sqlsampler._spec import abilities
from sqlsampler._spec.names import Name, Table
from sqlsampler._spec.size import Size
from sqlsampler._spec.spec import Use, WeightLaw, names_in
from sqlsampler._spec.user_sql import UserSQL
from sqlsampler._sql import nodes
from sqlsampler._sql.query import Argument, Query

NEGLIGIBLE = -600
"""A ratio of two α below e to this power counts as 0, since Postgres raises on underflow."""

_READ_IN_PLACE = ("n_column", "nest_scale")  # Their steps read them under the source's names.


@dataclass(frozen=True)
class Rows:
    """Candidate rows, as far as the query has come."""

    table: exp.Expr
    columns: list[Name]
    """What every later step carries along, beside the weight."""
    weight: Weight | None
    size: Size = field(default_factory=Size)
    """If the data decides the number of draws, it is one of `columns`."""
    where: exp.Expr | None = None
    """A filter that the next step must apply."""
    unchecked: bool = False
    """Whether the next step must also apply `checked`."""
    exact: bool = False
    """Whether `columns` has `given_weight`, which may hold more digits than the weight."""

    def checked(self, result: exp.Expr) -> exp.Expr:
        return self.weight.guarded(result) if self.weight and self.unchecked else result

    def carried(self, q: Query) -> list[Name]:
        return [*self.columns, q.own("weight")] if self.weight else self.columns

    def select(self, q: Query, fragment: str, /, **arguments: Argument) -> exp.Expr:
        """Return the SELECT of what the rows carry and of a fragment, under the pending filter."""
        arguments = {"columns": self.carried(q), "table": self.table, **arguments}
        return q.sql(f"SELECT :columns, {fragment} FROM :table WHERE :w", w=self.where, **arguments)

    def step(self, q: Query, purpose: str, fragment: str, *added: str, **given: Argument) -> "Rows":
        """Add that SELECT as a step, and return its rows, which also carry the `added` columns."""
        table = q.add(purpose, self.select(q, fragment, **given))
        return replace(self, table=table, where=None, columns=[*self.columns, *map(q.own, added)])


def eligible_rows(q: Query, plan: Plan) -> Rows:
    rows = source_rows(q, plan)
    if plan.size.option == "up_to":
        rows = _costed(q, plan, filtered(q, rows))
    if plan.merges_rows:
        rows = summed(q, plan, filtered(q, rows))
    if (add_size := _SIZE_STEPS.get(plan.size.option)) and not is_sized_last(q, plan):
        rows = add_size(q, plan, filtered(q, rows))
        rows = replace(rows, size=replace(plan.size, column=q.own("size")))
    return rows


def _costed(q: Query, plan: Plan, rows: Rows) -> Rows:
    others = [name for name in rows.columns if name not in (q.own("cost"), q.own("up_to"))]
    made = [q.own(f"{name}_{part}") for name in ("cost", "budget") for part in costs.parts(plan)]
    return replace(rows, table=costs.with_amounts(q, plan, rows.table), columns=[*others, *made])


def is_sized_last(q: Query, plan: Plan) -> bool:
    """Whether --fraction cuts the rows off by their keys, so that no row need carry a `size`."""
    applies = plan.size.option == "fraction" and q.dialect.materializes
    groups = {"by"} if q.dialect.has("cutoff") else set()
    return applies and not plan.first_beyond(abilities.SIZED_LAST | groups)


def filtered(q: Query, rows: Rows) -> Rows:
    """Apply the pending filter and check, for steps that read a weight more than once."""
    if rows.where is None and not rows.unchecked:
        return rows
    weight = [q.alias(rows.checked(rows.weight.value), q.own("weight"))] if rows.weight else []
    step = rows.step(q, "eligible", ":weight", columns=rows.columns, weight=weight)
    return replace(step, unchecked=False)


def scaled(q: Query, rows: Rows, group: list[Name]) -> Rows:
    """Add steps whose `mass` is α over a factor that each `group` shares, so none overflows.

    `peak` is the group's greatest α if the weight is α itself, or else its greatest ln α.
    """
    assert rows.weight is not None
    level, mass = level_and_mass(q, rows.weight)
    peak = "MAX(:level) OVER (PARTITION BY :group) AS peak"
    rows = rows.step(q, "peaked", peak, level=level, group=group)
    return rows.step(q, "scaled", "peak, :mass AS mass", mass=mass)


def level_and_mass(
    q: Query, weight: Weight, may_underflow: bool = False
) -> tuple[exp.Expr, exp.Expr]:
    """Return what `peak` is the greatest of, and the `mass` that reads it."""
    if weight.law.is_identity:
        guard = "" if may_underflow else "WHEN LN(:level) - LN(peak) < :negligible THEN 0"
        # Ordinary weights stay as they are, so that 1, 2 and 7 give exactly 0.1, 0.2 and 0.7.
        mass = f"CASE {guard} WHEN peak BETWEEN 1e-100 AND 1e100 THEN :level ELSE :level / peak END"
        level = weight.value
    else:
        mass = "CASE WHEN :level - peak < :negligible THEN 0 ELSE EXP(:level - peak) END"
        level = weight.log_alpha()
    return level, q.sql(mass, level=level, negligible=NEGLIGIBLE)


def with_probability(q: Query, plan: Plan, rows: Rows) -> Rows:
    """Add `probability`, the row's share of its group's α."""
    rows = filtered(q, rows)
    share = "mass / SUM(mass)" if rows.weight else "engine.double(1) / COUNT(*)"
    rows = scaled(q, rows, list(plan.by)) if rows.weight else rows
    share += " OVER (PARTITION BY :by) AS probability"
    return rows.step(q, "shares", share, "probability", by=plan.by)


def given_weight(q: Query, plan: Plan) -> exp.Expr | None:
    """Return the weight as the source gives it."""
    if isinstance(plan.weight, UserSQL):
        return nodes.verbatim(f"({plan.weight.text})")
    return q.read(plan.source, [plan.weight])[0] if plan.weight else None


def carried_as(q: Query, plan: Plan) -> dict[Use, Name]:
    """Give the query's own names to the numbers and orders that the rows carry for a later step.

    Each is its option's name, and an option's second gains _2. Printed SQL calls --allocate's
    `stake`.
    """
    uses = [x for x in plan.others if x.role != "label" and x.option not in _READ_IN_PLACE]
    names, seen = {}, Counter[str]()
    for use in uses:
        seen[use.option] += 1
        word = "stake" if use.option == "allocate" else use.option
        names[use] = q.own(word + f"_{seen[use.option]}" * (seen[use.option] > 1))
    return names


def source_rows(q: Query, plan: Plan) -> Rows:
    """Read the source's columns, with its weight as a double."""
    columns, size, is_packed = [*plan.carried], plan.size, plan.route == "packed"
    table = q.table(plan.source, "source" if is_packed else None)
    if is_packed:
        plan = plan.reading(Table((q.own("source"),)))
    selected = q.read(plan.source, columns)
    if is_packed:
        selected.append(q.sql("engine.whole_row(source) AS source_row"))
        columns.append(q.own("source_row"))
    for use, name in carried_as(q, plan).items():
        selected.append(q.alias(q.read(plan.source, names_in([use]))[0], name))
        columns.append(name)
    raw = given_weight(q, plan)
    if raw is None and not columns:  # The rows are only counted, but a SELECT needs a column.
        selected, columns = [q.sql("1 AS one")], [q.own("one")]

    # An expression is evaluated once, and each group's N is checked before any row is dropped.
    if (
        isinstance(plan.weight, UserSQL)
        or size.option == "n_column"
        or (raw is None and selected != [q.value(name) for name in columns])
    ):
        given = [] if raw is None else [q.own("given_weight")]
        selected += [] if raw is None else [q.alias(raw, *given)]
        if size.option == "n_column":
            table = _sized_by_column(q, plan, table, selected, [*columns, *given])
            size = replace(size, column=q.own("size"))
            columns += size.columns
        else:
            select = q.sql("SELECT :selected FROM :table", selected=selected, table=table)
            table = q.add("given", select, evaluate="once" if given else "")
        selected, raw = [q.value(name) for name in columns], raw and q.sql("given_weight")

    rows = Rows(table, columns, None, size)
    return rows if raw is None else _weighted(q, plan, rows, selected, raw)


def _weighted(q: Query, plan: Plan, rows: Rows, selected: list[exp.Expr], raw: exp.Expr) -> Rows:
    number, lenient = to_number(q, raw, plan.weight_kind)
    if q.dialect.has("weight"):
        number, lenient = nodes.native("weight", raw), False
    weight = Weight(q, q.sql("weight"), plan.law, not plan.needs_alpha, not plan.skip_invalid)
    where, present = weight.not_excluded(), None
    if plan.skip_invalid:
        where = weight.eligible()
    elif lenient:
        # Missing weights leave first, so a NULL that remains was not a number.
        present = q.sql(":raw IS NOT NULL", raw=raw)
        where = where and q.sql("weight IS NULL OR :where", where=where)
    elif where is None:
        where = q.sql("weight IS NOT NULL")
    if plan.ranks_exactly:
        selected = [*selected, q.alias(raw, given := q.own("given_weight"))]
        rows = replace(rows, columns=[*rows.columns, given], exact=True)
    table = q.step(
        "weighted",
        "SELECT :selected, :number AS weight FROM :table WHERE :present",
        selected=selected,
        number=number,
        table=rows.table,
        present=present,
    )
    # The check sits in a select list. In a WHERE, a planner could run it on rows that the
    # user's own query goes on to filter out.
    return replace(rows, table=table, weight=weight, where=where, unchecked=not plan.skip_invalid)


def _sized_by_column(
    q: Query, plan: Plan, table: exp.Expr, selected: list[exp.Expr], names: list[Name]
) -> exp.Expr:
    """Add `size`. Any row of a group can raise its fault, since a planner may skip the others."""
    (column,) = plan.named("n_column")
    select = q.sql(
        """SELECT :selected, MIN(:n) OVER (PARTITION BY :by) AS least_n,
        MAX(:n) OVER (PARTITION BY :by) AS most_n,
        COUNT(*) OVER (PARTITION BY :by) - COUNT(:n) OVER (PARTITION BY :by) AS missing_n
        FROM :table""",
        selected=selected,
        n=to_number(q, q.read(plan.source, [column])[0])[0],
        by=q.read(plan.source, plan.by),
        table=table,
    )
    # The check is a step of its own: MariaDB runs a CASE once before it computes a window in it.
    size = checked_size(q, plan, *map(q.sql, ("least_n", "most_n", "missing_n")))
    given = q.add("given", select, evaluate="once")
    return q.step("sized", "SELECT :names, :size AS size FROM :t", names=names, size=size, t=given)


def checked_size(
    q: Query, plan: Plan, least: exp.Expr, most: exp.Expr, missing: exp.Expr
) -> exp.Expr:
    """Return a group's value of --n-column, from its extremes and its NULLs, or an error."""
    holds = f"the column of sizes, {plan.named('n_column')[0].text}, holds "
    return q.sql(
        """engine.integer(CASE WHEN :missing > 0 THEN :lacks
        WHEN NOT (:least BETWEEN 0 AND :limit) OR :least <> FLOOR(:least) THEN :invalid
        WHEN :least <> :most THEN :varies ELSE :least END)""",
        least=least,
        most=most,
        missing=missing,
        limit=_limits.DRAWS,
        lacks=q.fail(holds, missing, " missing value(s) in one group: write 0 for none"),
        invalid=q.fail(holds, least, f": it must be a whole number from 0 to {_limits.DRAWS}"),
        varies=q.fail(holds, least, " and another number in one group: it must be constant there"),
    )


def share_of(q: Query, count: exp.Expr, fraction: Fraction) -> exp.Expr:
    fragment = "engine.integer(CEIL(engine.double(:count) * :over / :under))"
    return q.sql(fragment, count=count, over=fraction.numerator, under=fraction.denominator)


def sized_by_fraction(q: Query, plan: Plan, rows: Rows) -> Rows:
    assert plan.size.fraction
    members = q.sql("COUNT(*) OVER (PARTITION BY :by)", by=plan.by)
    size = share_of(q, members, plan.size.fraction)
    return rows.step(q, "sized", ":size AS size", "size", size=size)


def stored(q: Query, rows: Rows) -> exp.Expr:
    """Add a step that gives filtered rows to several readers."""
    select = q.sql("SELECT :columns FROM :table", columns=rows.carried(q), table=rows.table)
    return q.add("candidates", select, evaluate="shared")


def beside_group(
    q: Query, plan: Plan, rows: Rows, items: exp.Expr, groups: exp.Expr, column: Name
) -> Rows:
    """Add a step that gives each of `items` its group's `column`."""
    table = q.step(
        f"with_{column}",
        "SELECT :columns FROM :items AS a JOIN :groups AS g ON :same",
        columns=[*q.of("a", rows.carried(q)), *q.of("g", [column])],
        items=items,
        groups=q.joinable(groups),
        same=q.same(q.of("a", plan.by), q.of("g", plan.by)),
    )
    return replace(rows, table=table, columns=[*rows.columns, column])


def sized_by_total(q: Query, plan: Plan, rows: Rows) -> Rows:
    items = stored(q, rows)
    rows = replace(rows, columns=[name for name in rows.columns if name != q.own("stake")])
    groups, size = allocation.sizes(q, plan, items), q.own("size")
    if q.dialect.materializes:
        return beside_group(q, plan, rows, items, groups, size)
    # The sizes come from another reading of the source.
    counted = replace(rows, table=items).select(
        q, "COUNT(*) OVER (PARTITION BY :by) AS found", by=plan.by
    )
    select = q.sql(
        "SELECT :columns FROM :items AS a RIGHT JOIN :groups AS g ON :same WHERE :agreed",
        columns=[*q.of("a", rows.carried(q)), *q.of("g", [size])],
        items=q.add("counted", counted),
        groups=groups,
        same=q.same(q.of("a", plan.by), q.of("g", plan.by)),
        agreed=agreed(q, q.sql("a.found"), q.sql("g.members")),
    )
    table = q.add("with_size", q.keeping_types(select))
    return replace(rows, table=table, columns=[*rows.columns, size])


_SIZE_STEPS = {"fraction": sized_by_fraction, "total": sized_by_total}


def summed(q: Query, plan: Plan, rows: Rows) -> Rows:
    """Merge rows of one (by, item), adding their α. Clusters with no weight stay equal."""
    table, law = rows.table, WeightLaw()
    if rows.weight is None:
        total = None if plan.cluster else q.sql("engine.double(COUNT(*))")
    elif rows.weight.law.is_identity:
        advice = " is a sum of duplicates that overflows: scale the weights down"
        total = q.sql(
            "CASE WHEN SUM(weight) <= :largest THEN SUM(weight) ELSE :error END",
            largest=LARGEST,
            error=q.fail("the weight ", q.sql("SUM(weight)"), advice),
        )
    else:
        table, law = scaled(q, rows, plan.keys).table, WeightLaw("log")
        total = q.sql("MAX(peak) + LN(SUM(mass))")
    # All that can be kept here is a frame's position.
    merged: dict[Name, exp.Expr] = {name: exp.Min(this=q.value(name)) for name in plan.keep}
    if plan.named("allocate"):
        merged[q.own("stake")] = exp.Sum(this=allocation.claim(q, q.sql("stake")))
    for part in costs.parts(plan) if plan.size.option == "up_to" else ():
        merged[q.own(f"cost_{part}")] = q.sql(f"SUM(cost_{part})")
    if total:
        merged[q.own("weight")] = total
    table = q.step(
        "summed",
        "SELECT :columns, :merged FROM :table GROUP BY :columns",
        columns=[name for name in rows.columns if name not in merged],
        merged=[q.alias(value, name) for name, value in merged.items()],
        table=table,
    )
    rows = replace(rows, table=table, weight=Weight(q, q.sql("weight"), law) if total else None)
    return _in_one_place(q, plan, rows) if plan.named("priority") + plan.named("order_by") else rows


def _in_one_place(q: Query, plan: Plan, rows: Rows) -> Rows:
    """Fail if merged rows were kept apart by the values that put them in order."""
    rows = rows.step(q, "parted", "COUNT(*) OVER (PARTITION BY :keys) AS parts", keys=plan.keys)
    what = f"the rows of one {'cluster' if plan.cluster else 'item'} have "
    error = q.fail(what, q.sql("parts"), " places in the order: its columns must be constant there")
    return filtered(
        q, replace(rows, where=q.sql("CASE WHEN parts > 1 THEN :e ELSE 1 END = 1", e=error))
    )
