"""For SQLAlchemy: `sample` and `assign` return a Select. docs/sqlalchemy.md has examples."""

import dataclasses
import numbers
from collections.abc import Sequence
from typing import Any, Literal

from sqlalchemy import BigInteger, Boolean, ColumnElement, Double, Select, String, column
from sqlalchemy.dialects.postgresql import MONEY

from sqlsampler._api.entry_point import entry_point, options_in
from sqlsampler._dialect import get_dialect
from sqlsampler._errors import UsageError
from sqlsampler._spec.file_options import parse_items
from sqlsampler._spec.names import Name, Table, checked_text, parse_names
from sqlsampler._spec.parse import parse_spec
from sqlsampler._spec.spec import Spec
from sqlsampler.sqlalchemy._assign import assign
from sqlsampler.sqlalchemy._choosers import chooser_column, joint_weight
from sqlsampler.sqlalchemy._draw import DrawSelect, Weighing, keyed
from sqlsampler.sqlalchemy._source import SourceClause, is_star, listed

__all__ = ["assign", "sample"]

_STAND_IN = Table((Name("source"),))
_KINDS: dict[type, str] = {String: "text", Boolean: "boolean", MONEY: "money"}
_COUNTERS = ("replicate", "draw")


@entry_point("sqlalchemy")
def sample(
    source: Any,
    *,
    by: Any = None,
    item: Any = None,
    key: Any = None,
    weight: Any = None,
    keep: Any = None,
    n_column: Any = None,
    cluster: Any = None,
    allocate: Any = None,
    base_weight: Any = None,
    nest: Any = None,
    nest_scale: Any = None,
    each: tuple[Any, Any] | None = None,
    # The table of options writes the rest: `make generated`.
    weight_sql: str | None = None,
    scale: Literal["linear", "log"] | None = None,
    n: int | None = None,
    fraction: float | None = None,
    total: int | None = None,
    all: bool = False,
    replace: bool = False,
    replicates: int | None = None,
    seed: str | int | None = None,
    hash: Literal["md5", "sha256", "native"] | None = None,
    probability: bool = False,
    logsum: bool = False,
    sampling_weight: bool = False,
    rnd2: bool = False,
    on_invalid: Literal["error", "skip"] | None = None,
    sum_duplicates: bool = False,
    temperature: float | None = None,
    greedy: bool = False,
    items: str | Sequence[str] | None = None,
    method: (
        Literal["race", "inversion", "alias", "chain", "pps", "pareto", "poisson"] | None
    ) = None,
    family: Literal["gumbel", "frechet", "exponential", "canonical"] | None = None,
    quantile: str | None = None,
    strategy: (
        Literal["auto", "self-join", "window", "aggregate", "bisection", "guide", "lookup"] | None
    ) = None,
) -> Select[Any]:
    """Return a Select that draws from `source`, on whichever engine executes it.

    Args:
        source: A Table, a Select, a subquery, a CTE or an ORM class.
        by: The group: a column of `source`, its name, or a list of either.
        item: What is drawn, in the same forms. With none, whole rows are.
        key: What identifies a whole row under a seed, in the same forms.
        weight: A column, its name, or an expression over the tables of `source` and `each`.
        keep: More columns of the chosen row or of `each`, or "*" for all of the row's.
        n_column: The column that holds each group's number of draws.
        cluster: The columns whose values are drawn, each with all its rows.
        allocate: The column by whose sums `total` is shared.
        base_weight: The column of an earlier stage's weights, which multiply this one's.
        nest: The column of a nested logit's nests.
        nest_scale: Their scale, from near 0 to 1: a number or a column.
        each: A second source and its key columns, as in `(people, "id")`. Each of its rows
            draws from the group that its `by` columns match.

    Keyword Args:
        weight_sql: The weights, as an expression in SQL.
        scale: Use log for utilities, logits and log-probabilities.
        n: Draw this many from each group.
        fraction: Draw this share of each group, rounded up.
        total: Share this many among the groups, by their sizes.
        all: Draw nothing: give every eligible row with its probability.
        replace: Draw with replacement.
        replicates: Repeat the whole sample this many times.
        seed: Give the same rows every time, on every engine.
        hash: How a seed is mixed. native is faster, but is one engine's own.
        probability: Add the item's share of its group's weight.
        logsum: Add the logarithm of the group's total weight.
        sampling_weight: Add the weight that makes estimated totals unbiased.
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
    # From a wide source, `item` and `weight` name the columns that are made.
    wide = [rows.name(each.text, "items") for each in parse_items(options)]
    people, keys = _each(each)
    asked = [one for one in listed(keep, "keep") if not is_star(one)]
    theirs = [chooser_column(one, rows, people) if people else None for one in asked]
    named = {
        "by": rows.names(by, "by"),
        "item": parse_names(item or "item", "item") if wide else rows.names(item, "item"),
        "key": rows.names(key, "key"),
        "cluster": rows.names(cluster, "cluster"),
        "keep": tuple(x or rows.name(one, "keep") for one, x in zip(asked, theirs, strict=True)),
    }
    if any(map(is_star, listed(keep, "keep"))) or not (named["item"] or named["keep"]):
        taken = [x for names in (*named.values(), wide) for x in names if x not in theirs]
        named["keep"] += tuple(name for name in rows.all_names() if name not in taken)
    if weight_sql is not None:
        rows.all_names()
        if people:
            people.mentioned_in(weight_sql)
    joint, weighed = joint_weight(weight, rows, people) if people else (None, ())
    if joint is not None:
        weight = None
    elif weight is not None and rows.is_expression(weight):
        # As weight_sql, it is evaluated once a row however often the query reads it.
        weight, weight_sql = None, rows.add_expression(weight)

    is_number = nest_scale is None or isinstance(nest_scale, numbers.Number)
    options |= named | {
        "nest": None if nest is None else rows.name(nest, "nest"),
        "nest_scale": nest_scale if is_number else rows.name(nest_scale, "nest_scale"),
        "weight": weight if weight is None or wide else rows.name(weight, "weight"),
        "items": [name.text for name in wide],
        "n_column": None if n_column is None else rows.name(n_column, "n_column"),
        "allocate": None if allocate is None else rows.name(allocate, "allocate"),
        "base_weight": None if base_weight is None else rows.name(base_weight, "base_weight"),
        "each": people and (_STAND_IN, keys),
        # The real text is in a dialect that is not yet known.
        "weight_sql": None if weight_sql is None and joint is None else "1",
    }
    spec = parse_spec(_STAND_IN, get_dialect("duckdb"), options, sees_columns=True)
    kept = tuple(filter(None, theirs))
    if spec.whole_rows:
        own = [name for name in spec.keep if name not in kept]
        shown = (*rows.in_order([*spec.by, *spec.item, *own]), *kept)
        spec = dataclasses.replace(spec, shown=shown, keep_all=False)
    if people and spec.each:
        groups = tuple(people.counterpart(rows.key_of(name), name) for name in spec.by)
        chooser = dataclasses.replace(spec.each, by=groups, kept=kept, weighed=weighed)
        spec = dataclasses.replace(spec, each=chooser)

    return _select(spec, weight_sql if joint is None else joint, rows, people)


def _select(
    spec: Spec, weight: Weighing, rows: SourceClause, people: SourceClause | None
) -> Select[Any]:
    given = rows.projection()
    drawers = people.projection() if people else None
    if isinstance(spec.weight, Name) and not spec.items:
        declared = _column(given, spec.weight).type
        kinds = (kind for of, kind in _KINDS.items() if isinstance(declared, of))
        spec = dataclasses.replace(spec, weight_kind=next(kinds, ""))
    columns: list[tuple[str, ColumnElement[Any]]] = []
    if people and drawers is not None:
        columns += [(people.key_of(name), _column(drawers, name)) for name in spec.each_keys]
    for name in spec.shown or (*spec.by, *spec.item, *spec.keep):
        if spec.items and name in spec.item:
            columns.append((name.text, column(name.text, String())))
        elif people and drawers is not None and spec.each and name in spec.each.kept:
            columns.append((people.key_of(name), _column(drawers, name)))
        else:
            columns.append((rows.key_of(name), _column(given, name)))
    for added in spec.added_columns:
        columns.append((added, column(added, BigInteger() if added in _COUNTERS else Double())))
    keys, derived = zip(*columns, strict=True)
    return keyed(
        DrawSelect(spec, weight, given, drawers, derived, people.table_name if people else ""), keys
    )


def _column(rows: Select[Any], name: Name) -> ColumnElement[Any]:
    return next(each for each in rows.selected_columns if each.name == name.text)


def _each(each: object) -> tuple[SourceClause | None, tuple[Name, ...]]:
    if each is None:
        return None, ()
    if not isinstance(each, tuple) or len(each) != 2:
        raise UsageError("each must be a table or select with its key columns: (people, 'id').")
    people = SourceClause(each[0], "each")
    return people, people.names(each[1], "each")
