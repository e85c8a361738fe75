"""`sqlsampler live`."""

from typing import Any

import click

from sqlsampler._api.live import live, live_sql
from sqlsampler._cli.options import entry_point, flag
from sqlsampler._cli.supervise import supervised


@entry_point("live")
@click.argument("source", required=False)
@flag("--sql", "Print the statements instead of running them.")
def command(sql: bool, **arguments: Any) -> None:
    """Create a table of each group's choice, which triggers keep current (Postgres, SQLite).

    SOURCE is a table, or "MyTable(ID, QUAL, Strength)". --seed is required.

    \b
    Examples:
      sqlsampler live "offers(customer, offer, score)" --seed 1 --db postgresql:///shop --into picks
      sqlsampler live --db postgresql:///shop --into picks --drop
    """
    if sql:
        click.echo(supervised(lambda: live_sql(**arguments)), nl=False, color=True)
    else:
        supervised(lambda: live(**arguments))
