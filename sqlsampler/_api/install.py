"""`sqlsampler.install`."""

import sys
from typing import Any

from sqlsampler._engines import installer_for
from sqlsampler._engines.connect import connect
from sqlsampler._errors import UsageError


def install(connection: Any, *, uninstall: bool = False) -> None:
    """Give a database `weighted_choice` and the other functions of docs/functions.md.

    DuckDB and Postgres store them. On SQLite they last as long as the connection, and include the
    hash functions that a seeded query needs. Installing twice is harmless.

    Args:
        connection: An open connection, a URL, a SQLAlchemy Connection, or a SQLAlchemy Engine or
            AsyncEngine, all of whose connections are then covered. A transaction that the
            connection is in is not committed.
        uninstall: Remove our functions, and nothing else.

    Raises:
        UsageError: A function of the user's has one of the names, or the engine cannot hold them.
        EngineError: The engine refused.
    """
    if hasattr(connection, "run_sync"):
        raise UsageError(
            "Give install the AsyncEngine, or call await connection.run_sync(sqlsampler.install)."
        )
    if connection is None:
        raise UsageError("install needs a connection, an Engine or a URL.")
    target = getattr(connection, "sync_engine", connection)
    sqlalchemy = sys.modules.get("sqlalchemy")
    if sqlalchemy and isinstance(target, sqlalchemy.Engine | sqlalchemy.Connection):
        from sqlsampler._api import pools

        pools.install(target, uninstall)
        return
    with connect(target, writable=True) as driver:
        installer = installer_for(driver.dialect)
        (installer.uninstall if uninstall else installer.install)(driver)
