"""`sqlsampler.assign` and `sqlsampler.assign_sql`."""

import os
from collections.abc import Sequence
from typing import Any, Literal, Unpack, overload

from sqlsampler._api.entry_point import entry_point, options_in
from sqlsampler._api.keywords import AssignOptions, Column, Frame, Path, Seed
from sqlsampler._connection.result import Result
from sqlsampler._dialect import get_dialect
from sqlsampler._draw import assign as build
from sqlsampler._errors import UsageError
from sqlsampler._files.locating import looks_like_file
from sqlsampler._spec.assignment import Arms, parse_assignment
from sqlsampler._spec.dbt import Model
from sqlsampler._spec.names import checked_text
from sqlsampler._spec.parse import parse_source


@overload
def assign(
    source: Any = None,
    arms: Arms = (),
    *,
    output: Path,
    into: None = None,
    **options: Unpack[AssignOptions],
) -> None: ...
@overload
def assign(
    source: Any = None,
    arms: Arms = (),
    *,
    output: None = None,
    into: str,
    **options: Unpack[AssignOptions],
) -> None: ...
@overload
def assign(
    source: Path | list[Any] | None = None,
    arms: Arms = (),
    *,
    output: None = None,
    into: None = None,
    **options: Unpack[AssignOptions],
) -> Result: ...
# Jedi cannot read Unpack, so one overload spells the options out.
@overload
def assign(
    source: Frame,
    arms: Arms,
    *,
    output: None = None,
    into: None = None,
    # The table of options writes the rest: `make generated`.
    by: Column | Sequence[Column] | None = None,
    cluster: Column | Sequence[Column] | None = None,
    query: str | None = None,
    name: str | None = None,
    exact: bool = False,
    seed: Seed | None = None,
    key: Column | Sequence[Column] | None = None,
    hash: Literal["md5", "sha256", "native"] | None = None,
    ignore_index: bool | None = None,
    db: Any = None,
    overwrite: bool = False,
    append: bool = False,
    receipt: str | os.PathLike[str] | None = None,
    audit: bool = True,
    no_header: bool = False,
    header_line: int | None = None,
    sheet: str | Sequence[str] | None = None,
    encoding: str | None = None,
    delimiter: str | None = None,
    quoting: Literal["double", "backslash", "none"] | None = None,
    decimal: Literal[".", ","] | None = None,
) -> Frame: ...
@entry_point("assign")
def assign(
    source: Any = None,
    arms: Arms = (),
    *,
    # The table of options writes the rest: `make generated`.
    by: Column | Sequence[Column] | None = None,
    cluster: Column | Sequence[Column] | None = None,
    query: str | None = None,
    name: str | None = None,
    exact: bool = False,
    seed: Seed | None = None,
    key: Column | Sequence[Column] | None = None,
    hash: Literal["md5", "sha256", "native"] | None = None,
    ignore_index: bool | None = None,
    db: Any = None,
    output: str | os.PathLike[str] | None = None,
    into: str | None = None,
    overwrite: bool = False,
    append: bool = False,
    receipt: str | os.PathLike[str] | None = None,
    audit: bool = True,
    no_header: bool = False,
    header_line: int | None = None,
    sheet: str | Sequence[str] | None = None,
    encoding: str | None = None,
    delimiter: str | None = None,
    quoting: Literal["double", "backslash", "none"] | None = None,
    decimal: Literal[".", ","] | None = None,
) -> Any:
    """Give every row of `source` an arm, in one more column.

    With `seed` and `key` a row keeps its arm when rows come or go, and raising an arm's weight
    moves rows only into that arm. With `exact`, each arm gets its quota of each `by` group.

    Args:
        source: A table in `db`; or, with no `db`, a file or pandas, Polars, Arrow or Spark data.
            Leave it out to read `query`.
        arms: A mapping from names to weights, a list of names, or text such as "A=5,B=5,off=90".

    Keyword Args:
        by: With exact=True, the blocks: rows that share this column meet the quotas together. Or a
            list of them.
        cluster: Give the rows that share this column one arm. Or a list of them.
        query: Read this query instead of source.
        name: The new column. The default is arm.
        exact: Give each arm its quota of the rows, or of each block.
        seed: Give the same arms every time, on every engine.
        key: The column that identifies a row, which then keeps its arm under a seed. Or a list of
            them.
        hash: How a seed is mixed. native is faster, but is one engine's own.
        ignore_index: Renumber a frame's rows. By default only whole rows keep their labels.
        db: The database: a URL such as sqlite:///x.db, or in Python a connection.
        output: Write a file, in the format that its name ends in.
        into: Create this table in the database.
        overwrite: Replace that table if it exists.
        append: Add the rows to that table if it exists.
        receipt: Also write a receipt, with which anyone can repeat the draw.
        audit: With audit=False, the source is not first read for faults. The query's guards stay.
        no_header: The file has no header: its columns are column1, column2 and so on.
        header_line: The line or row of the header, counted from 1. All below it is data.
        sheet: The sheet to read. A second is that of each=.
        encoding: A text file's encoding, such as cp1251.
        delimiter: What separates a text file's columns.
        quoting: How a text file writes a quote. Spaces are then kept.
        decimal: The decimal mark, where 1,234 could be read two ways.

    Returns:
        None if `output` or `into` is given. Otherwise the rows, a file's or a frame's in their
        order: as the same kind of frame that `source` is, or else as a `Result`.

    Raises:
        UsageError: The call is wrong, or the source has the new column already.
        DataError: With `exact`, a key repeats.
        EngineError: The engine or the file system failed. Nothing partial is left behind.

    Warns:
        SamplerWarning: Some rows have no key, the seed was used on these rows before, or the
            keys will not repeat elsewhere.
    """
    from sqlsampler._run.assign import run_assign

    return run_assign(source, options_in("assign", locals()))


@entry_point("assign_sql")
def assign_sql(
    source: str | None = None,
    arms: Arms = (),
    *,
    # The table of options writes the rest: `make generated`.
    by: str | Sequence[str] | None = None,
    cluster: str | Sequence[str] | None = None,
    query: str | None = None,
    name: str | None = None,
    exact: bool = False,
    seed: Seed | None = None,
    key: str | Sequence[str] | None = None,
    hash: Literal["md5", "sha256", "native"] | None = None,
    dialect: str | None = None,
    dbt: bool = False,
    db: Any = None,
) -> str:
    """Return one self-contained SELECT that gives every row of a table an arm.

    With `db`, it is written for that engine, where the table's columns are looked up.

    It takes the arguments of `assign` that shape the query, and `dialect`, by default duckdb.
    With `dbt`, it is a dbt model, and `source` is a ref() or a source().

    Raises:
        UsageError: The call is wrong, or the engine cannot do what it asks.
    """
    options = options_in("assign_sql", locals())
    if db is not None:
        from sqlsampler._run.assign import sql_for_database

        return sql_for_database(source, options)
    target = get_dialect(dialect or "duckdb")
    if source is not None and looks_like_file(checked_text(source, "SOURCE")):
        raise UsageError("A printed query needs a table as SOURCE, not a file.")
    model = Model(target, options)
    table = None if source is None else model.table(source, "SOURCE")
    rows = parse_source(table, model.sql(query, "--query"), target)
    request = parse_assignment(rows, target, options)
    return model.written(build.assign_sql(request, target))
