"""The exceptions and the warning that every entry point shares."""

import contextlib
import difflib
import inspect
import itertools
import re
import traceback
import warnings
from collections.abc import Iterable, Iterator

from sqlsampler._wording import spoken


class SamplerError(Exception):
    """The base class of every error that sqlsampler raises."""

    def __init__(self, *args: object) -> None:
        super().__init__(*(spoken(each) if isinstance(each, str) else each for each in args))


class UsageError(SamplerError, ValueError):
    """The call is wrong: a bad option, or a name that does not exist."""


class DataError(SamplerError):
    """The data cannot be drawn from: an invalid weight, say, or a duplicate item."""


class EngineError(SamplerError):
    """The database, its driver or the file system failed."""


class SamplerWarning(UserWarning):
    """The result is right, but something about it may surprise."""

    def __init__(self, *args: object) -> None:
        super().__init__(*(spoken(each) if isinstance(each, str) else each for each in args))


def suggest(name: str, known: Iterable[str]) -> str:
    """Return a sentence that names the nearest of `known`, or else lists them, but our own."""
    spellings = {each.casefold(): each for each in known if not each.startswith("sqlsampler ")}
    if nearest := difflib.get_close_matches(name.casefold(), spellings, n=1):
        return f"Did you mean {spellings[nearest[0]]!r}?"
    if not spellings:
        return "There are none."
    shown = [repr(each) for each in spellings.values()]
    return f"Choose from {', '.join(shown[:20])}{', ...' if len(shown) > 20 else '.'}"


@contextlib.contextmanager
def disk_errors() -> Iterator[None]:
    """Report the system's errors as ours. Those of a user's own files are caught nearer to them."""
    try:
        yield
    except OSError as error:
        if isinstance(error, TimeoutError):  # A caller's alarm raises this.
            raise
        place = f": {error.filename!r}" if error.filename else ""
        raise EngineError(
            f"{error.strerror or error}{place}. If the temporary folder is full or read-only, "
            "set TMPDIR to another."
        ) from error


def warn(notes: Iterable[str]) -> None:
    """Warn at the line that called sqlsampler."""
    here = inspect.currentframe()
    names = (frame.f_globals.get("__name__", "") for frame, _ in traceback.walk_stack(here))
    ours = len(list(itertools.takewhile(re.compile(r"sqlsampler\.|contextlib$").match, names)))
    for note in dict.fromkeys(notes):
        warnings.warn(note, SamplerWarning, stacklevel=ours + 1)
