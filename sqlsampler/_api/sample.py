"""`sqlsampler.sql` and `sqlsampler.run`."""

import os
from collections.abc import Sequence
from typing import Any, Literal, Unpack, overload

from sqlsampler._api.entry_point import entry_point, options_in
from sqlsampler._api.keywords import Column, Frame, Method, Path, RunOptions, Seed, Strategy
from sqlsampler._connection.result import Result
from sqlsampler._dialect import get_dialect, with_plugin
from sqlsampler._draw.build import draw_sql
from sqlsampler._errors import warn
from sqlsampler._plan.bind import bind
from sqlsampler._spec.dbt import Model
from sqlsampler._spec.parse import parse_spec


@entry_point("sql")
def sql(
    source: str | None = None,
    *,
    dialect: str | None = None,
    # The table of options writes the rest: `make generated`.
    by: str | Sequence[str] | None = None,
    item: str | Sequence[str] | None = None,
    cluster: str | Sequence[str] | None = None,
    weight: str | None = None,
    weight_sql: str | None = None,
    scale: Literal["linear", "log"] | None = None,
    query: str | None = None,
    where: str | None = None,
    priority: str | Sequence[str] | None = None,
    order_by: str | Sequence[str] | None = None,
    nest: str | None = None,
    nest_scale: float | str | None = None,
    n: int | None = None,
    fraction: float | None = None,
    n_column: str | None = None,
    total: int | None = None,
    allocate: str | None = None,
    at_least: int | None = None,
    cost: str | None = None,
    up_to: float | str | None = None,
    epochs: bool = False,
    all: bool = False,
    replace: bool = False,
    each: str | tuple[Any, str | Sequence[str]] | None = None,
    replicates: int | None = None,
    seed: Seed | None = None,
    key: str | Sequence[str] | None = None,
    hash: Literal["md5", "sha256", "native"] | None = None,
    keep: str | Sequence[str] | None = None,
    numbered: bool = False,
    probability: bool = False,
    logsum: bool = False,
    sampling_weight: bool = False,
    base_weight: str | None = None,
    rnd2: bool = False,
    plugin: bool = False,
    dbt: bool = False,
    db: Any = None,
    on_invalid: Literal["error", "skip"] | None = None,
    sum_duplicates: bool = False,
    temperature: float | None = None,
    greedy: bool = False,
    items: str | Sequence[str] | None = None,
    method: Method | None = None,
    family: Literal["gumbel", "frechet", "exponential", "canonical"] | None = None,
    quantile: str | None = None,
    strategy: Strategy | None = None,
) -> str:
    """Return one self-contained SELECT that draws from `source`.

    With `db`, the source's columns are looked up there, and listed. No row is read.

    Args:
        source: A table's name, or "MyTable(ID, QUAL, Strength)", which also gives `by`, `item`
            and `weight`. Leave it out to draw from `query`.
        dialect: The engine to write for, among those that `sqlsampler dialects` lists. The default
            is that of `db`, or else duckdb.

    Keyword Args:
        by: Draw for each group of rows that share this column. Or a list of them.
        item: The column that holds what is drawn. With none, whole rows are. Or a list of them.
        cluster: Take the rows that share this column as one, and keep them together. Or a list of
            them.
        weight: The column of weights. With none, all are equal.
        weight_sql: The weights, as an expression in SQL.
        scale: Use log for utilities, logits and log-probabilities.
        query: Read this query instead of source.
        where: Only the rows that meet this condition in SQL take part.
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
        each: Draw for each row of a second table, named with its keys: 'people(id)'.
        replicates: Repeat the whole sample this many times.
        seed: Give the same rows every time, on every engine.
        key: The column that identifies a whole row under a seed. Or a list of them.
        hash: How a seed is mixed. native is faster, but is one engine's own.
        keep: Carry this column too, or '*' for all. Or a list of them.
        numbered: Add each row's or cluster's place in the draw.
        probability: Add the item's share of its group's weight.
        logsum: Add the logarithm of the group's total weight.
        sampling_weight: Add the weight that makes estimated totals unbiased.
        base_weight: Multiply the sampling weight by this column, an earlier stage's.
        rnd2: Add the winning key.
        plugin: Call the compiled plugin, which the engine must have loaded.
        dbt: Print a dbt model. A table is then ref('model') or source('name', 'table').
        db: The database: a URL such as sqlite:///x.db, or in Python a connection.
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
        UsageError: The call is wrong, or the engine cannot do what it asks.
    """
    options = options_in("sql", locals())
    if db is not None:
        from sqlsampler._run.draw import sql_for_database

        return sql_for_database(source, options)
    target = get_dialect(dialect or "duckdb")
    target, model = with_plugin(target) if plugin else target, Model(target, options)
    table, read = model.draw(source, options)
    spec = parse_spec(table, target, read)
    text = model.written(draw_sql(bind(spec, target), target))
    warn(spec.notes(target.sqlglot))
    return text


@overload
def run(
    source: Any = None, *, output: Path, into: None = None, **options: Unpack[RunOptions]
) -> None: ...
@overload
def run(
    source: Any = None, *, output: None = None, into: str, **options: Unpack[RunOptions]
) -> None: ...
@overload
def run(
    source: Path | list[Any] | None = None,
    *,
    output: None = None,
    into: None = None,
    **options: Unpack[RunOptions],
) -> Result: ...
# Jedi cannot read Unpack, so one overload spells the options out.
@overload
def run(
    source: Frame,
    *,
    output: None = None,
    into: None = None,
    # The table of options writes the rest: `make generated`.
    by: Column | Sequence[Column] | None = None,
    item: Column | Sequence[Column] | None = None,
    cluster: Column | Sequence[Column] | None = None,
    weight: Column | None = None,
    weight_sql: str | None = None,
    scale: Literal["linear", "log"] | None = None,
    query: str | None = None,
    where: str | None = None,
    priority: Column | Sequence[Column] | None = None,
    order_by: Column | Sequence[Column] | None = None,
    nest: Column | None = None,
    nest_scale: float | str | None = None,
    n: int | None = None,
    fraction: float | None = None,
    n_column: Column | None = None,
    total: int | None = None,
    allocate: Column | None = None,
    at_least: int | None = None,
    cost: Column | None = None,
    up_to: float | str | None = None,
    epochs: bool = False,
    all: bool = False,
    replace: bool = False,
    each: str | tuple[Any, str | Sequence[str]] | None = None,
    replicates: int | None = None,
    seed: Seed | None = None,
    key: Column | Sequence[Column] | None = None,
    hash: Literal["md5", "sha256", "native"] | None = None,
    keep: Column | Sequence[Column] | None = None,
    numbered: bool = False,
    probability: bool = False,
    logsum: bool = False,
    sampling_weight: bool = False,
    base_weight: Column | None = None,
    rnd2: bool = False,
    ignore_index: bool | None = None,
    db: Any = None,
    overwrite: bool = False,
    append: bool = False,
    receipt: str | os.PathLike[str] | None = None,
    audit: bool = True,
    on_invalid: Literal["error", "skip"] | None = None,
    sum_duplicates: bool = False,
    temperature: float | None = None,
    greedy: bool = False,
    wide: bool = False,
    items: str | Sequence[str] | None = None,
    no_header: bool = False,
    header_line: int | None = None,
    sheet: str | Sequence[str] | None = None,
    encoding: str | None = None,
    delimiter: str | None = None,
    quoting: Literal["double", "backslash", "none"] | None = None,
    decimal: Literal[".", ","] | None = None,
    method: Method | None = None,
    family: Literal["gumbel", "frechet", "exponential", "canonical"] | None = None,
    quantile: str | None = None,
    strategy: Strategy | None = None,
) -> Frame: ...
@entry_point("run")
def run(
    source: Any = None,
    *,
    # The table of options writes the rest: `make generated`.
    by: Column | Sequence[Column] | None = None,
    item: Column | Sequence[Column] | None = None,
    cluster: Column | Sequence[Column] | None = None,
    weight: Column | None = None,
    weight_sql: str | None = None,
    scale: Literal["linear", "log"] | None = None,
    query: str | None = None,
    where: str | None = None,
    priority: Column | Sequence[Column] | None = None,
    order_by: Column | Sequence[Column] | None = None,
    nest: Column | None = None,
    nest_scale: float | str | None = None,
    n: int | None = None,
    fraction: float | None = None,
    n_column: Column | None = None,
    total: int | None = None,
    allocate: Column | None = None,
    at_least: int | None = None,
    cost: Column | None = None,
    up_to: float | str | None = None,
    epochs: bool = False,
    all: bool = False,
    replace: bool = False,
    each: str | tuple[Any, str | Sequence[str]] | None = None,
    replicates: int | None = None,
    seed: Seed | None = None,
    key: Column | Sequence[Column] | None = None,
    hash: Literal["md5", "sha256", "native"] | None = None,
    keep: Column | Sequence[Column] | None = None,
    numbered: bool = False,
    probability: bool = False,
    logsum: bool = False,
    sampling_weight: bool = False,
    base_weight: Column | None = None,
    rnd2: bool = False,
    ignore_index: bool | None = None,
    db: Any = None,
    output: str | os.PathLike[str] | None = None,
    into: str | None = None,
    overwrite: bool = False,
    append: bool = False,
    receipt: str | os.PathLike[str] | None = None,
    audit: bool = True,
    on_invalid: Literal["error", "skip"] | None = None,
    sum_duplicates: bool = False,
    temperature: float | None = None,
    greedy: bool = False,
    wide: bool = False,
    items: str | Sequence[str] | None = None,
    no_header: bool = False,
    header_line: int | None = None,
    sheet: str | Sequence[str] | None = None,
    encoding: str | None = None,
    delimiter: str | None = None,
    quoting: Literal["double", "backslash", "none"] | None = None,
    decimal: Literal[".", ","] | None = None,
    method: Method | None = None,
    family: Literal["gumbel", "frechet", "exponential", "canonical"] | None = None,
    quantile: str | None = None,
    strategy: Strategy | None = None,
) -> Any:
    """Draw from `source`, inside the engine that holds it.

    A connection that you give as `db` stays open, and a transaction that it is in is not committed.

    Args:
        source: A table in `db`, or "MyTable(ID, QUAL, Strength)"; or, with no `db`, a file or
            pandas, Polars, Arrow or Spark data.

    Keyword Args:
        by: Draw for each group of rows that share this column. Or a list of them.
        item: The column that holds what is drawn. With none, whole rows are. Or a list of them.
        cluster: Take the rows that share this column as one, and keep them together. Or a list of
            them.
        weight: The column of weights. With none, all are equal.
        weight_sql: The weights, as an expression in SQL.
        scale: Use log for utilities, logits and log-probabilities.
        query: Read this query instead of source.
        where: Only the rows that meet this condition in SQL take part.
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
        each: Draw for each row of a second table, named with its keys: 'people(id)'.
        replicates: Repeat the whole sample this many times.
        seed: Give the same rows every time, on every engine.
        key: The column that identifies a whole row under a seed. Or a list of them.
        hash: How a seed is mixed. native is faster, but is one engine's own.
        keep: Carry this column too, or '*' for all. Or a list of them.
        numbered: Add each row's or cluster's place in the draw.
        probability: Add the item's share of its group's weight.
        logsum: Add the logarithm of the group's total weight.
        sampling_weight: Add the weight that makes estimated totals unbiased.
        base_weight: Multiply the sampling weight by this column, an earlier stage's.
        rnd2: Add the winning key.
        ignore_index: Renumber a frame's rows. By default only whole rows keep their labels.
        db: The database: a URL such as sqlite:///x.db, or in Python a connection.
        output: Write a file, in the format that its name ends in.
        into: Create this table in the database.
        overwrite: Replace that table if it exists.
        append: Add the rows to that table if it exists.
        receipt: Also write a receipt, with which anyone can repeat the draw.
        audit: With audit=False, the source is not first read for faults. The query's guards stay.
        on_invalid: What a negative, NaN or infinite weight does.
        sum_duplicates: Merge the rows of one group and item, and add up their weights.
        temperature: Above 1 flattens the weights, below 1 sharpens them, below 0 favours the least.
        greedy: No noise: the greatest weight wins.
        wide: source has a column of weights for each item.
        items: The columns of a wide table that are items, separated by commas.
        no_header: The file has no header: its columns are column1, column2 and so on.
        header_line: The line or row of the header, counted from 1. All below it is data.
        sheet: The sheet to read. A second is that of each=.
        encoding: A text file's encoding, such as cp1251.
        delimiter: What separates a text file's columns.
        quoting: How a text file writes a quote. Spaces are then kept.
        decimal: The decimal mark, where 1,234 could be read two ways.
        method: By default the race; with replace=True or each=, inversion.
        family: The form of RND2. All four choose the same rows.
        quantile: For the canonical family: an increasing function of u.
        strategy: The form of the SQL. It never changes the law.

    Returns:
        None if `output` or `into` is given. Otherwise the rows, sorted by group and draw: as the
        same kind of frame that `source` is, or else as a `Result`.

    Raises:
        UsageError: The call is wrong.
        DataError: A weight is invalid, or a seeded draw meets duplicate items.
        EngineError: The engine or the file system failed. Nothing partial is left behind.

    Warns:
        SamplerWarning: The sample is not all that was asked for, the seed was used on these
            rows before, a file was read by a guess, or keys will not repeat elsewhere.
    """
    from sqlsampler._run.again import run_sample

    return run_sample(source, options_in("run", locals()))
