"""The ways in which a winner's columns come back. Each result ends in the `hidden` columns.

| Route | Taken when |
|---|---|
| members | there is a --cluster, or a file's rows are drawn with --replace |
| positions | the source is a frame, which keeps its columns |
| listed | the columns are known or listed |
| packed | they are unknown, and the engine can pack a row |
| joined | it cannot, but there is a key or a row id |
| one step | there is neither, so one SELECT * must do |
"""

from collections.abc import Callable

from sqlglot import exp

from sqlsampler._draw.join_back import chosen_rows, key_aliases
from sqlsampler._draw.one_step import in_one_step
from sqlsampler._draw.winners import base_weight, winners
from sqlsampler._plan.plan import Plan, Route
from sqlsampler._spec.names import POSITION, SAMPLING_WEIGHT, Name, Table
from sqlsampler._sql.query import Query


def order_columns(q: Query, plan: Plan) -> list[Name]:
    """Return the query's own columns that put a group's whole rows in order."""
    has_draw = plan.whole_rows and plan.size.option and not (plan.all or plan.numbered)
    wanted = {"draw": has_draw, "row_order": plan.named("row_order")}
    return [q.own(name) for name, is_wanted in wanted.items() if is_wanted]


def _listed(q: Query, plan: Plan, hidden: list[Name]) -> exp.Expr:
    """Every step carries the columns, or a frame's position that stands for them."""
    outputs, shown = _outputs(q, plan), [*plan.each_columns, *plan.shown]
    select = winners(q, plan, outputs)
    if outputs == [*shown, *map(Name, plan.added_columns), *hidden]:
        return select
    columns = [*q.of("chosen", shown), *_added(q, plan).values(), *q.of("chosen", hidden)]
    return q.sql("SELECT :columns FROM :t AS chosen", columns=columns, t=q.add("sampled", select))


def _packed(q: Query, plan: Plan, hidden: list[Name]) -> exp.Expr:
    """Every step carries the source's row as one value."""
    chosen = q.add("sampled", winners(q, plan, _outputs(q, plan, q.own("source_row"))))
    named = [] if plan.whole_rows or not q.dialect.has("row_columns_except") else [*plan.shown]
    row = q.sql("engine.row_columns(source_row)")
    if left_out := [*named, *_replaced(plan)]:
        row = q.sql("engine.row_columns_except(source_row, :x)", x=left_out)
    columns = [*q.of("chosen", [*plan.each_columns, *named]), row, *_added(q, plan).values()]
    return q.sql("SELECT :c FROM :t AS chosen", c=[*columns, *q.of("chosen", hidden)], t=chosen)


def _joined(q: Query, plan: Plan, hidden: list[Name]) -> exp.Expr:
    chosen = q.add("sampled", winners(q, plan, _outputs(q, plan)), evaluate="shared")
    added = [q.own(name) for name in plan.added_columns]
    return joined_to_source(q, plan, chosen, added, [*_added(q, plan).values()])


def joined_to_source(
    q: Query, plan: Plan, chosen: exp.Expr, added: list[Name], shown: list[exp.Expr]
) -> exp.Expr:
    """Fetch every column of the chosen rows by their keys, which must therefore be unique."""
    columns = [*q.of("chosen", plan.each_columns), q.sql("source.*"), *shown]
    sought = q.add("sought", _sought(q, plan, chosen, added))
    if plan.identity == (Name(q.dialect.row_id),):
        return chosen_rows(q, columns, sought, plan.source, plan.keys, is_steady=True)
    # A window over the first reading would spare this one, but costs Trino three times the CPU.
    advice = " rows have the same keys, so they cannot be told apart: list the columns to keep"
    are_unique = q.sql(
        """(SELECT CASE WHEN MAX(copies) > 1 THEN :error ELSE 1 END
        FROM (SELECT COUNT(*) AS copies FROM :source GROUP BY :keys) AS counted) = 1""",
        error=q.fail("", q.sql("MAX(copies)"), advice),
        source=q.table(plan.source),
        keys=q.read(plan.source, plan.keys),
    )
    return chosen_rows(
        q, columns, sought, plan.source, plan.keys, _has_row_id(q, plan), [are_unique]
    )


def _members(q: Query, plan: Plan, hidden: list[Name]) -> exp.Expr:
    """Clusters, or a file's rows, are drawn by their keys alone and then joined to their rows."""
    is_stored = q.dialect.materializes and not isinstance(plan.source, Table)
    if is_stored:
        # The query is read twice, and may be a random sample.
        select = q.sql("SELECT * FROM :source", source=q.table(plan.source))
        plan = plan.reading_step(q.add("population", select, evaluate="shared"))
    bare = plan.keys_only()
    clusters = q.add("clusters", winners(q, bare, _outputs(q, bare)))
    columns, added = q.of("chosen", plan.each_columns), _added(q, plan)
    if not plan.keep_all:
        columns += q.of("source", plan.shown)
    elif replaced := _replaced(plan):
        columns.append(q.sql("engine.row_columns_except(source, :x)", x=replaced))
    else:
        columns.append(q.sql("source.*"))
    for earlier in q.of("source", plan.named("base_weight")):
        product = q.sql(":base * chosen.sampling_weight", base=base_weight(q, earlier))
        added["sampling_weight"] = q.alias(product, SAMPLING_WEIGHT)
    places = [name for name in hidden if name == q.own("draw")]
    columns += [*added.values(), *q.of("chosen", places)]
    columns += [q.alias(q.of("source", [POSITION])[0], x) for x in hidden if x not in places]
    select = _sought(q, plan, clusters, [*map(q.own, added), *places])
    sought = q.add("sought", select, evaluate="shared")
    is_steady = is_stored or plan.is_steady or _has_row_id(q, plan)
    return chosen_rows(q, columns, sought, plan.source, plan.keys, is_steady)


def _has_row_id(q: Query, plan: Plan) -> bool:
    """Whether a key is the engine's own number for a stored row, which `*` would leave out."""
    is_named = any(key.text.lower().strip("_") in ("rowid", "oid") for key in plan.keys)
    return is_named and bool(q.dialect.row_id) and isinstance(plan.source, Table)


def _outputs(q: Query, plan: Plan, *packed: Name) -> list[Name]:
    """Return what the method must give for each winner."""
    identity = [name for name in plan.identity if name in plan.shown]
    own = [*plan.each_columns, *plan.by, *identity, *plan.keep, *packed]
    return [*own, *map(q.own, plan.added_columns), *order_columns(q, plan)]


def _added(q: Query, plan: Plan) -> dict[str, exp.Expr]:
    """Give the added columns of the `chosen` rows the names that the result has for them."""
    return {x: q.alias(q.of("chosen", [q.own(x)])[0], Name(x)) for x in plan.added_columns}


def _replaced(plan: Plan) -> list[Name]:
    """Return the column that a row of unknown columns loses to the new sampling weight."""
    return list(filter(SAMPLING_WEIGHT.matches, plan.named("base_weight")))


def _sought(q: Query, plan: Plan, chosen: exp.Expr, others: list[Name]) -> exp.Expr:
    keys = map(q.alias, plan.keys, key_aliases(q, plan.keys))
    return q.sql("SELECT :c FROM :t", c=[*keys, *plan.each_columns, *others], t=chosen)


WRITERS: dict[Route, Callable[[Query, Plan, list[Name]], exp.Expr]] = {
    "listed": _listed,
    "positions": _listed,
    "packed": _packed,
    "joined": _joined,
    "members": _members,
    "one step": lambda q, plan, _: in_one_step(q, plan),
}
