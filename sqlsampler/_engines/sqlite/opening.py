"""Opens SQLite from a URL, which may hold one of SQLite's own file: addresses."""

import os
import sqlite3
from pathlib import Path, PurePath
from urllib.parse import quote, unquote, urlencode

from sqlalchemy import URL

from sqlsampler._connection.urls import UrlOptions, existing_file, given, read_only_error
from sqlsampler._dialect import Dialect
from sqlsampler._engines.sqlite.compiled import with_kernel
from sqlsampler._engines.sqlite.driver import SQLite
from sqlsampler._errors import EngineError


def open_url(dialect: Dialect, url: URL, writable: bool) -> SQLite:
    options, name = UrlOptions(url), url.database or ""
    if options.flag("uri") is not False and name.startswith("file:") and not Path(name).exists():
        name = unquote(name.removeprefix("file:").removeprefix("//localhost").removeprefix("//"))
    # A missing file is a mistake, so none is created under rwc.
    mode = options.choice("mode", {"ro": "ro", "rw": "rw", "rwc": "rw", "memory": "memory"})
    flags = given(**{each: options.flag(each) for each in ("immutable", "nolock", "psow")})
    parameters = given(
        mode=mode or "rw",
        cache=options.choice("cache", {"shared": "shared", "private": "private"}),
        vfs=options.text("vfs"),
        **{each: str(int(value)) for each, value in flags.items()},
    )
    timeout = options.number("timeout", whole=False)
    arguments = given(
        timeout=30 if timeout is None else timeout,
        check_same_thread=options.flag("check_same_thread"),
        detect_types=options.number("detect_types"),
        cached_statements=options.number("cached_statements"),
        isolation_level=options.choice(
            "isolation_level", {each: each for each in ("deferred", "immediate", "exclusive")}
        ),
    )
    options.refuse_rest(dialect)
    if writable and (mode == "ro" or flags.get("immutable")):
        raise read_only_error()
    path = None if mode == "memory" else existing_file(url.set(database=name))
    address = address_of(path.resolve()) if path else f"file:{quote(name or ':memory:')}"
    try:
        connection = with_kernel(
            lambda: sqlite3.connect(f"{address}?{urlencode(parameters)}", uri=True, **arguments)  # type: ignore[call-overload]
        )
    except (sqlite3.Error, OverflowError) as error:
        raise EngineError(f"Cannot open {str(path or name)!r}: {error}") from error
    return SQLite(dialect, connection, owned=True)


def address_of(path: PurePath) -> str:
    """SQLite takes no host in an address, so a share on Windows is written as part of the path."""
    text = path.as_posix()
    return "file://" + "/" * (not text.startswith("/")) + quote(os.fsencode(text), safe="/:")
