"""`sqlsampler run`."""

from typing import Any

import click

from sqlsampler._cli.display import printer
from sqlsampler._cli.options import entry_point
from sqlsampler._cli.supervise import supervised
from sqlsampler._run.sample import run_sample


@entry_point("run", "shell")
@click.argument("source", required=False)
def command(source: str | None, **options: Any) -> None:
    """Draw from a file, or from a table inside the database at --db.

    SOURCE is a file (- for standard input), a folder, a pattern or a table. It may be followed by
    its three columns, as in "trips.csv(traveller, mode, utility)".

    \b
    Examples:
      sqlsampler run trips.csv --by traveller --item mode --weight utility --scale log --seed 42
      sqlsampler run "offers(customer, offer, score)" --db postgresql:///shop --into picks
      sqlsampler run invoices.csv --item id --weight amount -n 50 --method pps --sampling-weight
    """
    supervised(lambda: run_sample(source, options, printer(options)))
