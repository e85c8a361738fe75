"""`sqlsampler assign`."""

from typing import Any

import click

import sqlsampler
from sqlsampler._cli.options import entry_point, flag, only_prints


@entry_point("assign", "assign_sql", "shell")
@click.argument("source", required=False)
@flag("--sql", "Print the query for --dialect, and do not run it.")
def command(source: str | None, sql: bool, **options: Any) -> None:
    """Give every row of a file or table an arm, in one more column.

    With --seed and --key a row keeps its arm when rows come or go, and raising an arm's weight
    moves rows only into that arm. With --exact, each arm gets its quota of each block instead.

    \b
    Examples:
      sqlsampler assign users --arms A=5,B=5,off=90 --key id --seed beta --sql --dialect postgres
      sqlsampler assign patients.csv --arms drug,placebo --exact --by site --seed 7 -o trial.csv
      sqlsampler assign iris.csv --arms train=80,test=20 --exact --by species --name split
    """
    options["arms"] = ",".join(options["arms"])
    if only_prints("assign_sql", sql, options):
        click.echo(sqlsampler.assign_sql(source, **options), color=True)
        return

    from sqlsampler._cli.display import printer
    from sqlsampler._cli.supervise import supervised
    from sqlsampler._run.assign import run_assign

    supervised(lambda: run_assign(source, options, printer(options)))
