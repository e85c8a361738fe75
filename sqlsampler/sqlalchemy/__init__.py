"""For SQLAlchemy: `sample` and `assign` return a Select. docs/sqlalchemy.md has examples."""

import numbers
from collections.abc import Sequence
from typing import Any, Literal

from sqlalchemy import BigInteger, ColumnElement, Double, Select, String, case, column

from sqlsampler._api.entry_point import entry_point, options_in
from sqlsampler._api.keywords import Method, Seed, Strategy
from sqlsampler._errors import UsageError
from sqlsampler._options import options_of
from sqlsampler._spec.file_options import parse_items
from sqlsampler._spec.names import Name, checked_text, parse_names
from sqlsampler._spec.parse import UNNAMED
from sqlsampler._spec.spec import COUNTERS, Use
from sqlsampler.sqlalchemy._assign import assign
from sqlsampler.sqlalchemy._draw import EACH, LATE_SQL, SOURCE, DrawSelect, first_plan, keyed
from sqlsampler.sqlalchemy._each import each_column, joint_weight
from sqlsampler.sqlalchemy._source import SourceClause, element_of, is_star, listed

__all__ = ["assign", "sample"]


@entry_point("sqlalchemy")
def sample(
    source: Any,
    *,
    by: Any = None,
    item: Any = None,
    weight: Any = None,
    keep: Any = None,
    each: tuple[Any, Any] | None = None,
    where: Any = None,
    # The table of options writes the rest: `make generated`.
    cluster: Any = None,
    weight_sql: str | None = None,
    scale: Literal["linear", "log"] | None = None,
    priority: Any = None,
    order_by: Any = None,
    nest: Any = None,
    nest_scale: Any = None,
    n: int | None = None,
    fraction: float | None = None,
    n_column: Any = None,
    total: int | None = None,
    allocate: Any = None,
    at_least: int | None = None,
    cost: Any = None,
    up_to: Any = None,
    epochs: bool = False,
    all: bool = False,
    replace: bool = False,
    replicates: int | None = None,
    seed: Seed | None = None,
    key: Any = None,
    hash: Literal["md5", "sha256", "native"] | None = None,
    numbered: bool = False,
    probability: bool = False,
    logsum: bool = False,
    sampling_weight: bool = False,
    base_weight: Any = None,
    rnd2: bool = False,
    on_invalid: Literal["error", "skip"] | None = None,
    sum_duplicates: bool = False,
    temperature: float | None = None,
    greedy: bool = False,
    items: str | Sequence[str] | None = None,
    method: Method | None = None,
    family: Literal["gumbel", "frechet", "exponential", "canonical"] | None = None,
    quantile: str | None = None,
    strategy: Strategy | None = None,
) -> Select[Any]:
    """Return a Select that draws from `source`, on whichever engine executes it.

    Args:
        source: A Table, a Select, a subquery, a CTE or an ORM class.
        by: The group: a column of `source`, its name, or a list of either. Every option that
            names a column takes these forms.
        item: What is drawn. With none, whole rows are.
        weight: A column, its name, or an expression over the tables of `source` and `each`.
        keep: More columns of the chosen row or of `each`, or "*" for all of the row's.
        each: A second source and its key columns, as in `(people, "id")`. Each of its rows
            draws from the group that its `by` columns match.
        where: Only the rows that meet this condition take part. It is an expression, or SQL.

    Keyword Args:
        cluster: Take the rows that share this column as one, and keep them together. Or a list of
            them.
        weight_sql: The weights, as an expression in SQL.
        scale: Use log for utilities, logits and log-probabilities.
        priority: Draw lower values of this column first, and at random among equal ones. Or a list
            of them.
        order_by: Take a systematic sample, with the rows in the order of this column. Or a list of
            them.
        nest: Items that share this column are close substitutes.
        nest_scale: From near 0, for perfect substitutes, to 1, for no nest. A number or a column.
        n: Draw this many from each group.
        fraction: Draw this share of each group, rounded up.
        n_column: Take each group's number from this column.
        total: Split this many among the groups, by their sizes.
        allocate: Split total= among the groups by this column's sums. It still counts rows.
        at_least: Give each group this many of total=, if it has them.
        cost: What each row uses of the budget that up_to gives.
        up_to: Draw until a row would pass this budget for its group. A number or a column.
        epochs: Go through a group again when it has run out.
        all: Draw nothing: give every eligible row with its probability.
        replace: Draw with replacement.
        replicates: Repeat the whole sample this many times.
        seed: Give the same rows every time, on every engine.
        key: The column that identifies a whole row under a seed. Or a list of them.
        hash: How a seed is mixed. native is faster, but is one engine's own.
        numbered: Add each row's or cluster's place in the draw.
        probability: Add the item's share of its group's weight.
        logsum: Add the logarithm of the group's total weight.
        sampling_weight: Add the weight that makes estimated totals unbiased.
        base_weight: Multiply the sampling weight by this column, an earlier stage's.
        rnd2: Add the winning key.
        on_invalid: What a negative, NaN or infinite weight does.
        sum_duplicates: Merge the rows of one group and item, and add up their weights.
        temperature: Above 1 flattens the weights, below 1 sharpens them, below 0 favours the least.
        greedy: No noise: the greatest weight wins.
        items: The columns of a wide table that are items, separated by commas.
        method: By default the race; with replace=True or each=, inversion.
        family: The form of RND2. All four choose the same rows.
        quantile: For the canonical family: an increasing function of u.
        strategy: The form of the SQL. It never changes the law.

    Raises:
        UsageError: The call is wrong. What depends on the engine is raised when the statement
            compiles, and so is a mistake in `weight_sql`.
    """
    options = options_in("sqlalchemy", locals())
    if weight_sql is not None:
        checked_text(weight_sql, "weight_sql")
        if weight is not None:
            raise UsageError("Give either weight or weight_sql, not both.")

    rows = SourceClause(source, "The source")
    each_rows, keys = _each(each)
    # From a wide source, `item` and `weight` name the columns that are made.
    wide = [rows.name(x.text, "items") for x in parse_items(options)]
    is_expression = element_of(where) is not None
    named, theirs = _columns(
        options | {"where": None} if is_expression else options, rows, each_rows, wide
    )
    if is_expression:
        named["where"] = f"{rows.add_expression(case((where, 1), else_=0), 'where')} = 1"
    joint, weighed = joint_weight(weight, rows, each_rows) if each_rows else (None, ())
    theirs += [Use("weight_sql", name, "number", True) for name in weighed]
    if joint is not None:
        named |= {"weight": None, "weight_sql": LATE_SQL}
    elif weight is not None and rows.is_expression(weight):
        # As weight_sql, it is evaluated once a row however often the query reads it.
        named |= {"weight": None, "weight_sql": rows.add_expression(weight)}
    elif weight is not None and not wide:
        named["weight"] = rows.name(weight, "weight")
    if each_rows:
        named["each"] = (UNNAMED, keys)
        groups = (each_rows.counterpart(rows.key_of(name), name) for name in named["by"])
        theirs += [Use("by", name, "group", True) for name in groups]
    catalogs = rows.catalog(SOURCE), each_rows.catalog(EACH, theirs) if each_rows else None
    options |= named
    plan = first_plan(options, *catalogs)
    given, other = rows.projection(), each_rows.projection() if each_rows else None

    def shown(name: Name) -> tuple[str, ColumnElement[Any]]:
        if wide and name in plan.identity:
            return name.text, column(name.text, String())
        is_theirs = name in (*plan.each_keys, *plan.having("shown", of_each=True))
        owner, select = (each_rows, other) if is_theirs and each_rows else (rows, given)
        assert select is not None
        return owner.key_of(name), next(x for x in select.selected_columns if x.name == name.text)

    columns = [*map(shown, (*plan.each_keys, *plan.shown))]
    for added in plan.added_columns:
        columns.append((added, column(added, BigInteger() if added in COUNTERS else Double())))
    labels, derived = zip(*columns, strict=True)
    return keyed(DrawSelect(plan, options, catalogs, given, other, derived, joint), labels)


def _columns(
    options: dict[str, Any], rows: SourceClause, each_rows: SourceClause | None, wide: list[Name]
) -> tuple[dict[str, Any], list[Use]]:
    """Return the options that name columns, the weight aside, and those that are kept of `each`."""
    named: dict[str, Any] = {"items": [name.text for name in wide]}
    for option in options_of("sqlalchemy"):
        name, value = option.name, options[option.name]
        if not option.role or name in ("weight", "keep", "items"):
            continue
        if option.kind == "names":
            is_made = wide and name == "item"
            named[name] = parse_names(value or name, name) if is_made else rows.names(value, name)
        elif value is not None and option.kind == "text":
            rows.all_names()
            if each_rows:
                each_rows.mentioned_in(checked_text(value, name))
        elif not (value is None or (option.kind == "any" and isinstance(value, numbers.Number))):
            named[name] = rows.name(value, name)
    keep = listed(options["keep"], "keep")
    asked = [one for one in keep if not is_star(one)]
    theirs = [each_column(one, rows, each_rows) if each_rows else None for one in asked]
    named["keep"] = [x or rows.name(one, "keep") for one, x in zip(asked, theirs, strict=True)]
    if len(asked) < len(keep) or not (named["item"] or asked):
        shown = (name for x in ("by", "item", "key", "cluster", "keep") for name in named[x])
        taken = [name for name in (*shown, *wide) if name not in theirs]
        named["keep"] += [name for name in rows.all_names() if name not in taken]
    return named, [Use("keep", name, "shown", True) for name in theirs if name]


def _each(each: object) -> tuple[SourceClause | None, tuple[Name, ...]]:
    if each is None:
        return None, ()
    if not isinstance(each, tuple) or len(each) != 2:
        raise UsageError("each must be a table or select with its key columns: (people, 'id').")
    rows = SourceClause(each[0], "each")
    return rows, rows.names(each[1], "each")
