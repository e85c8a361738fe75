"""`sqlsampler check`."""

import json
from typing import Any

import click

from sqlsampler._check.check import run_check
from sqlsampler._cli.options import entry_point
from sqlsampler._cli.supervise import supervised


@entry_point("check")
@click.argument("source", required=False)
@click.option("--json", "as_json", is_flag=True, help="Print the report as JSON.")
def command(source: str | None, as_json: bool, **options: Any) -> None:
    """Test the data, and the engine's draws from it.

    It takes the source and options of run, and changes nothing. The exit status is 0 if all is
    well, and 1 if run would refuse the data or the draws do not follow the weights.

    \b
    Examples:
      sqlsampler check trips.csv --by traveller --item mode --weight utility --scale log
      sqlsampler check "offers(customer, offer, score)" --db postgresql:///shop --plot check.png
    """
    report = supervised(lambda: run_check(source, options))
    click.echo(json.dumps(report.to_dict(), indent=2) if as_json else str(report))
    if not report.ok:
        raise click.exceptions.Exit(1)
