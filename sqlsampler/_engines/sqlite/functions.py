"""The functions that our queries need and SQLite may lack."""

import gc
import hashlib
import math
import sqlite3
import sys
from collections.abc import Callable
from typing import Any


def md5(text: str) -> int:
    """Return the first 52 bits of the digest."""
    return int(hashlib.md5(text.encode(), usedforsecurity=False).hexdigest()[:13], 16)


def sha256(text: str) -> int:
    return int(hashlib.sha256(text.encode()).hexdigest()[:13], 16)


def _like_built_in(function: Callable[..., float]) -> Callable[..., float | None]:
    def call(*arguments: Any) -> float | None:
        try:
            return float(function(*arguments))
        except OverflowError:
            return math.inf
        except (TypeError, ValueError):
            return None

    return call


# SQLite's own math functions are a build option.
_MATH: dict[tuple[str, int], Callable[..., float]] = {
    ("ln", 1): math.log,
    ("exp", 1): math.exp,
    ("power", 2): math.pow,
    ("sqrt", 1): math.sqrt,
    ("floor", 1): math.floor,
    ("ceil", 1): math.ceil,
    ("sin", 1): math.sin,
    ("cos", 1): math.cos,
    ("tan", 1): math.tan,
    ("pi", 0): lambda: math.pi,
}


def register(connection: Any) -> None:
    """Add what is missing. Replacing a function would fail while a statement is running."""
    wanted: dict[tuple[str, int], Callable[..., Any]] = {
        ("sqlsampler_md5", 1): md5,
        ("sqlsampler_sha256", 1): sha256,
        **{signature: _like_built_in(function) for signature, function in _MATH.items()},
    }
    for (name, count), function in wanted.items():
        if not _has(connection, name, count):
            connection.create_function(name, count, function, deterministic=True)


def is_idle(connection: Any) -> bool:
    """Whether no statement is half read: only then can a function be replaced."""
    try:
        for _ in range(2):
            connection.create_function("sqlsampler_idle", 0, int)
    except sqlite3.OperationalError:
        return False
    return True


def has_callback(connection: Any) -> bool:
    """Whether it has a progress handler, a tracer or an authorizer. Each refers to the module."""
    return any(each is sys.modules["_sqlite3"] for each in gc.get_referents(connection))


def _has(connection: Any, name: str, count: int) -> bool:
    try:
        connection.execute(f"SELECT {name}({', '.join(['NULL'] * count)}) WHERE 0").close()
    except sqlite3.OperationalError:
        return False
    return True
