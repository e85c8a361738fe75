"""`sqlsampler install`."""

from pathlib import Path

import click

from sqlsampler import _compiled
from sqlsampler._api.install import install
from sqlsampler._cli.main import say
from sqlsampler._cli.options import db_option, flag
from sqlsampler._cli.supervise import supervised
from sqlsampler._dialect import get_dialect, with_plugin
from sqlsampler._engines import installer_for
from sqlsampler._errors import UsageError


@click.command("install")
@db_option
@click.option("--dialect", metavar="NAME", help="Print this engine's script instead.")
@click.option("--path", metavar="NAME", help="Print the compiled plugin's file for this engine.")
@flag("--uninstall", "Remove our functions, and nothing else.")
def command(db: str | None, dialect: str | None, path: str | None, uninstall: bool) -> None:
    """Add weighted_choice and the other SQL functions to a database.

    \b
    Examples:
      sqlsampler install --db duckdb:///shop.duckdb
      sqlsampler install --dialect postgres | psql shop
      sqlite3 shop.db ".load $(sqlsampler install --path sqlite)" ".read draw.sql"
    """
    if path is not None:
        if db is not None or dialect is not None or uninstall:
            raise UsageError("--path only prints a file's name. Give it no other option.")
        click.echo(_plugin_file(path))
        return
    if (db is None) == (dialect is None):
        raise UsageError("Give either --db, to install, or --dialect, to print the script.")
    if dialect is not None:
        click.echo(installer_for(get_dialect(dialect)).script(uninstall), nl=False)
        return
    supervised(lambda: install(db, uninstall=uninstall))
    say(f"The functions are {'removed' if uninstall else 'installed'}.")


def _plugin_file(name: str) -> Path:
    dialect = with_plugin(get_dialect(name))
    if dialect.name not in _compiled.FILES:
        raise UsageError(
            f"{dialect.title} loads the plugin on its server, so build it there, from a clone: "
            f"make -C plugin/{dialect.name} install"
        )
    if not (file := _compiled.FILES[dialect.name]).is_file():
        raise UsageError(
            f"The plugin for {dialect.title} was not built. Install {dialect.plugin_needs}, and "
            "then install sqlsampler again."
        )
    return file
