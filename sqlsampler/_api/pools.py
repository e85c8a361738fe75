"""Installs through SQLAlchemy, on every connection of an engine, present and future."""

import contextlib
import weakref
from typing import Any

from sqlalchemy import Connection, Engine, event, exc

from sqlsampler._dialect import all_dialects
from sqlsampler._engines import installer_for
from sqlsampler._engines.connect import connect
from sqlsampler._errors import EngineError, UsageError
from sqlsampler._functions.installer import Installer

_DONE = "sqlsampler.installed"

_covered: weakref.WeakKeyDictionary[Engine, bool] = weakref.WeakKeyDictionary()
"""The engines that have our listeners, and whether these are to act."""


def install(target: Engine | Connection, uninstall: bool) -> None:
    installer = _installer(target.dialect.name)
    is_async = target.dialect.is_async
    if isinstance(target, Connection):
        if is_async and installer.stored:
            _run_script(target, installer.script(uninstall))
        else:
            held = target.connection.dbapi_connection if is_async else target
            _apply(installer, held, is_async, uninstall)
        return
    if not is_async:
        with connect(target, writable=True) as driver:
            (installer.uninstall if uninstall else installer.install)(driver)
    elif uninstall:
        raise UsageError(
            "To uninstall through an async engine, open a connection and call "
            "await connection.run_sync(sqlsampler.install, uninstall=True)."
        )
    if installer.per_connection or is_async:
        if target not in _covered:
            _listen(target, installer)
        _covered[target] = not uninstall


def _run_script(connection: Connection, script: str) -> None:
    """Commit it, unless the connection is in a transaction of the caller's."""
    try:
        with contextlib.nullcontext() if connection.in_transaction() else connection.begin():
            connection.exec_driver_sql(script, execution_options={"no_parameters": True})
    except exc.DBAPIError as error:
        raise EngineError(str(error.orig).partition("\n")[0]) from error.orig


def _installer(backend: str) -> Installer:
    for dialect in all_dialects():
        if backend in (dialect.name, *dialect.url_schemes, *dialect.aliases):
            return installer_for(dialect)
    raise UsageError(f"sqlsampler does not know the database {backend!r}.")


def _listen(engine: Engine, installer: Installer) -> None:
    is_async, reference = engine.dialect.is_async, weakref.ref(engine)

    def equip(pooled: Any) -> None:
        owner = reference()
        if _DONE in pooled.info or (owner is not None and not _covered[owner]):
            return
        _apply(installer, pooled.dbapi_connection, is_async, uninstall=False)
        pooled.info[_DONE] = True
        if owner is not None and not installer.per_connection:
            pooled.dbapi_connection.commit()
            _covered[owner] = False

    event.listen(engine, "checkout", lambda _connection, _record, pooled: equip(pooled))
    if installer.per_connection:
        # For the connections that are checked out already. No write joins their transaction.
        moment = "begin" if installer.stored else "before_cursor_execute"
        event.listen(engine, moment, lambda held, *_: equip(held.connection))


def _apply(installer: Installer, connection: Any, is_async: bool, uninstall: bool) -> None:
    def work(synchronous: Any) -> None:
        with connect(synchronous, writable=True) as driver:
            (installer.uninstall if uninstall else installer.install)(driver)

    if not is_async:
        work(connection)
    elif not installer.stored:
        # aiosqlite has no public way to add an aggregate, or to run code on its thread.
        connection.run_async(lambda wrapper: wrapper._execute(work, wrapper._conn))
    else:
        cursor = connection.cursor()
        cursor.execute(installer.script(uninstall))
        cursor.close()
