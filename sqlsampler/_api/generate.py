"""`sqlsampler.generate` and `sqlsampler.generate_sql`."""

import os
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any, Literal, Unpack, overload

from sqlsampler._api.entry_point import entry_point, options_in
from sqlsampler._api.keywords import Column, Frame, GenerateOptions, Path, Seed
from sqlsampler._connection.result import Result
from sqlsampler._dialect import get_dialect
from sqlsampler._errors import UsageError
from sqlsampler._files.locating import looks_like_file
from sqlsampler._generate import build
from sqlsampler._generate.recipe import parse_recipe
from sqlsampler._spec.dbt import Model
from sqlsampler._spec.names import checked_text
from sqlsampler._spec.parse import in_our_quotes

Columns = str | Sequence[str] | Mapping[str, str]


@overload
def generate(
    columns: Columns,
    *,
    source: Any = None,
    output: Path,
    into: None = None,
    **options: Unpack[GenerateOptions],
) -> None: ...
@overload
def generate(
    columns: Columns,
    *,
    source: Any = None,
    output: None = None,
    into: str,
    **options: Unpack[GenerateOptions],
) -> None: ...
@overload
def generate(
    columns: Columns,
    *,
    source: Path | list[Any] | None = None,
    output: None = None,
    into: None = None,
    **options: Unpack[GenerateOptions],
) -> Result: ...
# Jedi cannot read Unpack, so one overload spells the options out.
@overload
def generate(
    columns: Columns,
    *,
    source: Frame,
    output: None = None,
    into: None = None,
    # The table of options writes the rest: `make generated`.
    rows: int | None = None,
    seed: Seed | None = None,
    key: Column | Sequence[Column] | None = None,
    hash: Literal["md5", "sha256", "native"] | None = None,
    ignore_index: bool | None = None,
    db: Any = None,
    overwrite: bool = False,
    append: bool = False,
    audit: bool = True,
    no_header: bool = False,
    header_line: int | None = None,
    sheet: str | Sequence[str] | None = None,
    encoding: str | None = None,
    delimiter: str | None = None,
    quoting: Literal["double", "backslash", "none"] | None = None,
    decimal: Literal[".", ","] | None = None,
) -> Frame: ...
@entry_point("generate")
def generate(
    columns: Columns,
    *,
    # The table of options writes the rest: `make generated`.
    rows: int | None = None,
    source: Any = None,
    seed: Seed | None = None,
    key: Column | Sequence[Column] | None = None,
    hash: Literal["md5", "sha256", "native"] | None = None,
    ignore_index: bool | None = None,
    db: Any = None,
    output: str | os.PathLike[str] | None = None,
    into: str | None = None,
    overwrite: bool = False,
    append: bool = False,
    audit: bool = True,
    no_header: bool = False,
    header_line: int | None = None,
    sheet: str | Sequence[str] | None = None,
    encoding: str | None = None,
    delimiter: str | None = None,
    quoting: Literal["double", "backslash", "none"] | None = None,
    decimal: Literal[".", ","] | None = None,
) -> Any:
    """Generate random columns inside an engine. With no `db`, an embedded DuckDB does the work.

    Args:
        columns: "name=expression", a list of them, or a mapping from names to expressions. An
            expression is DuckDB SQL in which laws such as normal(0, 1) may stand.

    Keyword Args:
        rows: Make this many rows, numbered from 1 in row_id.
        source: Or add the columns to the rows of this table, file or frame.
        seed: Give the same rows every time, on every engine.
        key: The column that identifies a whole row under a seed. Or a list of them.
        hash: How a seed is mixed. native is faster, but is one engine's own.
        ignore_index: Renumber a frame's rows. By default only whole rows keep their labels.
        db: The database: a URL such as sqlite:///x.db, or in Python a connection.
        output: Write a file, in the format that its name ends in.
        into: Create this table in the database.
        overwrite: Replace that table if it exists.
        append: Add the rows to that table if it exists.
        audit: With audit=False, the source is not first read for faults. The query's guards stay.
        no_header: The file has no header: its columns are column1, column2 and so on.
        header_line: The line or row of the header, counted from 1. All below it is data.
        sheet: The sheet to read. A second is that of each=.
        encoding: A text file's encoding, such as cp1251.
        delimiter: What separates a text file's columns.
        quoting: How a text file writes a quote. Spaces are then kept.
        decimal: The decimal mark, where 1,234 could be read two ways.

    Returns:
        None if `output` or `into` is given. Otherwise the rows, sorted by their key: as the same
        kind of frame that `source` is, or else as a `Result`.

    Raises:
        UsageError: The call is wrong, or a constant parameter is invalid.
        DataError: A row's parameter is invalid, a seeded key repeats, or `rejection` failed.
        EngineError: The engine or the file system failed. Nothing partial is left behind.
    """
    from sqlsampler._run.generate import run_generate

    return run_generate(columns, options_in("generate", locals()))


@entry_point("generate_sql")
def generate_sql(
    columns: Columns,
    *,
    # The table of options writes the rest: `make generated`.
    rows: int | None = None,
    source: Any = None,
    seed: Seed | None = None,
    key: str | Sequence[str] | None = None,
    hash: Literal["md5", "sha256", "native"] | None = None,
    dialect: str | None = None,
    dbt: bool = False,
    db: Any = None,
) -> str:
    """Return one self-contained SELECT that generates random columns.

    With `db`, it is written for that engine, where the columns of `source` are looked up.

    It takes the arguments of `generate` that shape the query, and `dialect`, by default duckdb.
    With `dbt`, it is a dbt model, and `source` is a ref() or a source().

    Raises:
        UsageError: The call is wrong, or a constant parameter is invalid.
    """
    options = options_in("generate_sql", locals())
    if db is not None:
        from sqlsampler._run.generate import sql_for_database

        return sql_for_database(parse_recipe(columns, options), options)
    target = get_dialect(dialect or "duckdb")
    recipe, model = parse_recipe(columns, in_our_quotes(options, target)), Model(target, options)
    if source is not None:
        if looks_like_file(checked_text(source, "--from")):
            raise UsageError("--sql needs a table for --from, not a file.")
        table = model.table(source, "--from")
        recipe = replace(recipe, source=replace(recipe.source, table=table))
    return model.written(build.generate_sql(recipe, target))
