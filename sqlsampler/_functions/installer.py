"""What an engine's installer.py provides, and the rules that all of them share."""

import re
from abc import ABC, abstractmethod
from collections.abc import Mapping
from pathlib import Path

from sqlsampler._connection.driver import Driver
from sqlsampler._dialect import Dialect
from sqlsampler._errors import UsageError
from sqlsampler._version import VERSION

MARK = f"sqlsampler {VERSION}"
"""The comment on each stored object. Every release must know its own by `MARK_PATTERN`."""
MARK_PATTERN = "^sqlsampler [0-9]+[.][0-9]+[.][0-9]+"
CLASH = "is not ours, and is never overwritten or removed. Rename it first"
NEWER = "is newer than this release. Upgrade sqlsampler, or uninstall first"
IN_USE = "Nothing was removed, since the functions are in use. Drop or change what uses them first"
_WORD = r"(?:'[^']*'|/\*.*?\*/|\S)+"


class Installer(ABC):
    """Puts the functions into one kind of engine."""

    per_connection = False
    """Whether a connection can lack the functions that another to the same URL was given."""
    stored = True
    """Whether installing is a write to the database, and so part of a transaction."""

    def __init__(self, dialect: Dialect) -> None:
        self.dialect = dialect

    @abstractmethod
    def install(self, driver: Driver) -> None: ...

    @abstractmethod
    def uninstall(self, driver: Driver) -> None: ...

    @abstractmethod
    def script(self, uninstall: bool) -> str:
        """Return SQL that does the same with no help from Python."""

    def generated(self) -> dict[Path, str]:
        """Render the files that `make generated` writes: it is too slow for each install."""
        return {}


def is_ours(mark: str | None) -> bool:
    return bool(re.match(MARK_PATTERN, mark or ""))


def refuse_to_replace(marks: Mapping[str, str | None]) -> None:
    """Raise unless each existing function, given with its mark, is ours to replace."""
    for name, mark in marks.items():
        if not is_ours(mark):
            raise UsageError(f"The function {name} {CLASH}.")
        if release(str(mark)) > release(MARK):
            raise UsageError(f"The installed {mark} {NEWER}.")


def wrapped(sql: str, width: int = 100) -> str:
    """Break long lines at spaces, but never inside a literal."""
    lines = []
    for line in sql.split("\n"):
        indent = " " * (len(line) - len(line.lstrip()))
        lines.append(indent)
        for word in re.findall(_WORD, line):
            if not lines[-1].strip():
                lines[-1] += word
            elif len(lines[-1]) + len(word) < width:
                lines[-1] += f" {word}"
            else:
                lines.append(f"{indent}    {word}")
    return "\n".join(lines)


def release(mark: str) -> list[int]:
    return [int(part) for part in re.findall(r"\d+", mark)[:3]]
