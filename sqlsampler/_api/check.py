"""`sqlsampler.check`."""

import os
from collections.abc import Sequence
from typing import Any, Literal

from sqlsampler._api.entry_point import entry_point, options_in
from sqlsampler._api.keywords import Column, Method, Seed, Strategy
from sqlsampler._check.check import run_check
from sqlsampler._check.report import Report


@entry_point("check")
def check(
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
    db: Any = None,
    plot: str | os.PathLike[str] | None = None,
    budget: int | None = None,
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
) -> Report:
    """Test whether `source` is fit to draw from, and whether its engine draws from it rightly.

    It changes nothing in the database. Faults in the data are reported, not raised.

    Args:
        source: As for `run`.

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
        db: The database: a URL such as sqlite:///x.db, or in Python a connection.
        plot: Draw observed against expected counts, as .png or .svg.
        budget: The most random numbers to spend. The default is 5,000,000.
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
        A report. It is true, like its `ok`, if all is well. Print it, or call its `to_dict()`.

    Raises:
        UsageError: The call is wrong.
        DataError: A file could not be read as a table.
        EngineError: The engine or the file system failed.
    """
    return run_check(source, options_in("check", locals()))
