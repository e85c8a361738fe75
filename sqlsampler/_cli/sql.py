"""`sqlsampler sql`."""

from typing import Any

import click

import sqlsampler
from sqlsampler._cli.options import entry_point


@entry_point("sql")
@click.argument("source", required=False)
def command(source: str | None, dialect: str | None, **options: Any) -> None:
    """Print the query that draws from SOURCE.

    SOURCE is a table, or "MyTable(ID, QUAL, Strength)" for --by ID --item QUAL --weight Strength.

    \b
    Examples:
      sqlsampler sql "MyTable(ID, QUAL, Strength)" --dialect postgres
      sqlsampler sql offers --by customer --item offer --weight score -n 3 --seed 42
    """
    click.echo(sqlsampler.sql(source, dialect=dialect or "duckdb", **options), color=True)
