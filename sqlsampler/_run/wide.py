"""Finds the items of a wide table or frame that the engine holds."""

from collections.abc import Sequence
from dataclasses import replace

from sqlsampler._connection.catalog import Described, redescribed
from sqlsampler._draw.wide import long_rows, named_columns
from sqlsampler._errors import DataError, UsageError
from sqlsampler._spec.names import POSITION, Name
from sqlsampler._spec.spec import Spec, Use, words_in
from sqlsampler._spec.user_sql import parse_query
from sqlsampler._sql.query import Query

_NUMBERS = ("integer", "float", "decimal", "")


def lengthened(spec: Spec, uses: Sequence[Use], source: Described) -> Described:
    """Return the catalog of a query that has a row for each item."""
    columns = [Name(text, exact=True) for text in source.columns]
    read = named_columns(uses, spec.made_columns)
    named = [x for x in columns if x == POSITION or any(map(x.matches, read))]
    given = source.names(spec.having("wide"), "--items")
    items = given or [x for x in columns if x not in named]
    held = [x for x in columns if x in named or (spec.keep_all and x not in items)]
    if not items:
        raise UsageError("--wide finds no columns for items.")
    for name in [*held, *items]:
        if any(map(name.matches, spec.made_columns)):
            raise UsageError(
                f"The source already has a column {name.text!r}. Leave out --wide, or give "
                "--item and --weight new names for the columns that it makes."
            )
    others = [name for name in items if source.column(name, "--items").kind not in _NUMBERS]
    if others and not given:
        raise DataError(
            f"The column {others[0].text!r} does not hold numbers. Name the items with --items, "
            "or a column that is not an item with --by or --keep."
        )
    dialect = source.driver.dialect
    q = Query(dialect, words_in(source.table, *columns, *(use.value for use in uses)))
    select = q.render(long_rows(q, source.table, spec.made_columns, held, items, bool(others)))
    long = redescribed(source, parse_query(select, "--wide", dialect.sqlglot))
    return replace(long, was_wide=True)
