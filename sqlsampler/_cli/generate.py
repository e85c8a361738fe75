"""`sqlsampler generate`."""

from typing import Any

import click

import sqlsampler
from sqlsampler._cli.options import entry_point, flag, only_prints
from sqlsampler._generate.laws import LAWS

_LAWS = ", ".join(f"{law.name}({','.join(law.parameters)})" for law in LAWS.values())


@entry_point(
    "generate",
    "generate_sql",
    "shell",
    epilog=f"""Laws: {_LAWS}.

    \b
    Others:
      choice([values], [weights])               mixture([weights], [expressions])
      rejection(density, low, high, bound)      rejection(density, proposal, envelope)
      a,b,c=simplex()      a,b=dirichlet([alphas])      a,b=multinormal([means], [[covariance]])
    """,
)
@click.argument("columns", metavar="COLUMN...", nargs=-1)
@flag("--sql", "Print the query for --dialect, and do not run it.")
def command(columns: tuple[str, ...], sql: bool, **options: Any) -> None:
    """Generate random columns, in new rows or beside those of a table or file.

    A COLUMN is name=expression, in DuckDB's SQL. The functions below may stand anywhere in it, and
    their parameters may read the source's columns and earlier generated ones.

    \b
    Examples:
      sqlsampler generate 'age=integers(18, 90)' 'pay=lognormal(10 + age / 100, 0.5)' --rows 1000
      sqlsampler generate 'visits=poisson(rate)' --from customers.csv --key id --seed 7
      sqlsampler generate 'p,q,r=simplex()' --rows 1000 --sql --dialect sqlite
    """
    if only_prints("generate_sql", sql, options):
        click.echo(sqlsampler.generate_sql(columns, **options), color=True)
        return

    from sqlsampler._cli.display import printer
    from sqlsampler._cli.supervise import supervised
    from sqlsampler._run.generate import run_generate

    supervised(lambda: run_generate(columns, options, printer(options)))
