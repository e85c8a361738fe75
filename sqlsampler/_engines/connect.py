"""Finds the driver for a URL or an open connection."""

import contextlib
import os
import sys
from collections.abc import Iterator
from typing import Any, cast

from sqlsampler._connection.call import calling
from sqlsampler._connection.driver import Driver
from sqlsampler._connection.server import admit, printed_for
from sqlsampler._connection.urls import parse_url
from sqlsampler._dialect import Dialect, all_dialects, get_dialect
from sqlsampler._engines import part
from sqlsampler._errors import EngineError, UsageError, suggest

active: list[Driver] = []
"""The drivers in use, so that the CLI can show their progress."""


@contextlib.contextmanager
def connect(db: object, *, writable: bool = False, is_light: bool = False) -> Iterator[Driver]:
    """Open a URL, borrow a connection or an engine, or for None start an embedded DuckDB.

    If the work `is_light`, that need not have threads or room on disk. The block is one call, as
    call.py describes, and so it raises nothing once it has made its change.
    """
    with calling(is_part=db is None) as call, contextlib.ExitStack() as stack:
        is_begun = False
        sqlalchemy = sys.modules.get("sqlalchemy")
        if db is None:
            kind = part(get_dialect("duckdb"), "driver").DRIVER
            driver = kind.light() if is_light else kind.embedded()
        elif isinstance(db, str | os.PathLike) or (sqlalchemy and isinstance(db, sqlalchemy.URL)):
            driver = _opened(db, writable)
        else:
            driver, is_begun = _borrowed(db, stack)
        driver.call = call
        if driver.owned:
            stack.callback(driver.close)
        stack.enter_context(driver.session())
        if is_begun:
            driver.join_transaction(writable)
        if db is not None:
            admit(driver, part(driver.dialect, "server").identify(driver))
        active.append(driver)
        stack.callback(active.remove, driver)
        yield driver


def _opened(text: object, writable: bool) -> Driver:
    url = parse_url(text)
    schemes = {scheme: dialect for dialect in all_dialects() for scheme in dialect.url_schemes}
    scheme = url.get_backend_name()
    if scheme in schemes:
        opening = part(schemes[scheme], "opening")
        return cast(Driver, opening.open_url(schemes[scheme], url, writable))
    known = _dialect_named(scheme.removeprefix("aws"))
    if known and not known.url_schemes:
        raise UsageError(f"--db cannot open {scheme}:// URLs. {printed_for(known)}")
    raise UsageError(
        f"--db cannot open {scheme}:// URLs. {suggest(scheme, schemes)} "
        "For another engine, sqlsampler sql --dialect prints a query to run there."
    )


def _borrowed(db: object, stack: contextlib.ExitStack) -> tuple[Driver, bool]:
    """Return the driver, and whether SQLAlchemy has begun a transaction."""
    begun = False
    sqlalchemy = sys.modules.get("sqlalchemy")
    through = None
    if sqlalchemy and isinstance(db, sqlalchemy.Engine | sqlalchemy.Connection):
        through = db.dialect
        if isinstance(db, sqlalchemy.Engine):
            try:
                db = stack.enter_context(db.connect())
            except sqlalchemy.exc.DBAPIError as error:
                raise EngineError(f"Cannot connect: {error.orig}") from error
        connection: Any = db
        begun, db = connection.in_transaction(), connection.connection.driver_connection
    if (dialect := _dialect_of(db)) and "Async" not in type(db).__name__:
        return _driver_class(dialect)(dialect, db), begun
    if through is None:
        maker = "" if (package := _package(type(db))) == "builtins" else f" from {package}"
        raise UsageError(
            "db must be a URL, a synchronous SQLAlchemy Engine or Connection, or an open "
            f"connection of a supported driver, not {type(db).__name__}{maker}."
        )
    problem = f"db reaches {through.name} through the driver {through.driver}, which is not served."
    if (known := _dialect_named(through.name)) and known.url_schemes:
        raise UsageError(f"{problem} Use {known.driver_modules[0]}, or give db a URL.")
    raise UsageError(f"{problem} {printed_for(known)}")


def _dialect_named(name: str) -> Dialect | None:
    named = (x for x in all_dialects() if name in (x.name, *x.aliases, *x.url_schemes))
    return next(named, None)


def _package(kind: type) -> str:
    return kind.__module__.partition(".")[0]


def connection_holding(source: object) -> object:
    """Return the connection that holds `source`, if that is an engine's own frame."""
    dialect = _dialect_of(source)
    return _driver_class(dialect).connection_holding(source) if dialect else None


def _dialect_of(value: object) -> Dialect | None:
    packages = set(map(_package, type(value).__mro__))
    return next((each for each in all_dialects() if packages & set(each.driver_modules)), None)


def _driver_class(dialect: Dialect) -> type[Driver]:
    driver: type[Driver] = part(dialect, "driver").DRIVER
    return driver
