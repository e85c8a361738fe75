"""Opens DuckDB from a URL. Its options are DuckDB's own settings."""

import threading
from pathlib import Path
from typing import Any

import duckdb
from sqlalchemy import URL

from sqlsampler._connection.call import WATCHER
from sqlsampler._connection.urls import UrlOptions, existing_file, one_answer, read_only_error
from sqlsampler._dialect import Dialect
from sqlsampler._engines.duckdb.compiled import with_kernel
from sqlsampler._engines.duckdb.driver import DuckDB
from sqlsampler._errors import EngineError
from sqlsampler._wording import in_shell

_ACCESS_MODES = {"read_only": True, "read_write": False, "automatic": None}


def open_url(dialect: Dialect, url: URL, writable: bool) -> DuckDB:
    options = UrlOptions(url.set(query={x.lower(): values for x, values in url.query.items()}))
    read_only = one_answer(
        "reading only", options.flag("read_only"), options.choice("access_mode", _ACCESS_MODES)
    )
    if read_only and writable:
        raise read_only_error()
    path, config = existing_file(url), options.rest()
    try:
        if path is None:
            return DuckDB.embedded(config)
        read_only_first = not writable if read_only is None else read_only
        compiled = with_kernel(path, config, read_only_first) if _is_alone() else None
        connection = compiled or _connect(path, config, read_only, writable)
        driver = DuckDB(dialect, connection, owned=True)
        driver.is_compiled = compiled is not None
        return driver
    except duckdb.Error as error:
        reason = " ".join(str(error).partition("\n\n")[0].split())
        raise EngineError(f"Cannot open {str(path or ':memory:')!r}: {reason}") from None


def _is_alone() -> bool:
    """Whether no other thread could open the file meanwhile: the plugin's settings would bar it."""
    watchers = sum(each.name == WATCHER for each in threading.enumerate())
    return in_shell.get() or threading.active_count() - watchers <= 1


def _connect(path: Path, config: dict[str, Any], read_only: bool | None, writable: bool) -> Any:
    first = not writable if read_only is None else read_only
    try:
        return duckdb.connect(path, read_only=first, config=config)
    except duckdb.ConnectionException:
        # This process has the file open already, in the other mode.
        connection = duckdb.connect(path, read_only=not first, config=config)
    if writable:
        connection.close()
        raise EngineError(
            f"Cannot write to {str(path)!r} while this process has it open only for reading, as "
            "another thread's draw does. Wait for that, or open the file once with duckdb.connect "
            "and give each thread a cursor() as --db."
        )
    return connection.execute("BEGIN TRANSACTION READ ONLY") if read_only else connection
