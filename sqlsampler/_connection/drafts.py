"""Puts a finished file in another's place, all or nothing."""

import contextlib
import errno
import os
import shutil
import sys
import uuid
from collections.abc import Iterator
from pathlib import Path

from sqlsampler._connection.call import calling
from sqlsampler._errors import EngineError

_FULL = [os.strerror(code) for code in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)]


@contextlib.contextmanager
def replacing(path: Path, name: str) -> Iterator[Path]:
    """Yield a draft beside `path` and then rename it, so that a failure leaves what was there."""
    target = path.resolve()
    with (
        calling(is_part=True) as call,
        _named(path),
        _folder_in(target.parent) as folder,
    ):
        draft = folder / name
        yield draft
        # A disk may report that it is full only now.
        with draft.open("rb+") as file:
            os.fsync(file.fileno())
        with contextlib.suppress(FileNotFoundError):
            shutil.copymode(target, draft)
        with call.point_of_no_return():
            try:
                draft.replace(target)
            finally:
                call.is_done = not draft.exists()


@contextlib.contextmanager
def _folder_in(parent: Path) -> Iterator[Path]:
    folder = parent / f".sqlsampler-{uuid.uuid4().hex[:12]}"
    # On Windows a file takes its rights from the folder that it is made in, and keeps them.
    folder.mkdir(0o777 if sys.platform == "win32" else 0o700)
    try:
        yield folder
    finally:
        shutil.rmtree(folder)


@contextlib.contextmanager
def written_after(path: Path, text: str) -> Iterator[None]:
    """Store a draft of some text now, and give it its name if the block succeeds."""
    with contextlib.ExitStack() as stack:
        draft = stack.enter_context(replacing(path, "draft"))
        with draft.open("w", encoding="utf-8") as file:
            file.write(text)
            file.flush()
            os.fsync(file.fileno())
        drafting = stack.pop_all()
    try:
        yield
    except BaseException:
        # The block's own error must not be taken for one of this file's.
        drafting.__exit__(GeneratorExit, GeneratorExit(), None)
        raise
    drafting.close()


def whole_lines(draft: Path) -> Iterator[bytes]:
    """Read a file in large pieces, each of which ends where a line does."""
    with draft.open("rb") as file:
        while piece := file.read(1 << 22):
            yield piece + file.readline()


@contextlib.contextmanager
def _named(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise EngineError(f"Cannot write {str(path)!r}: {error.strerror or error}.") from error
    except EngineError as error:
        # DuckDB's words are about the draft, which the user never named.
        reason = next((each for each in _FULL if each in str(error)), None)
        if reason is None or ".sqlsampler-" not in str(error):
            raise
        raise EngineError(f"Cannot write {str(path)!r}: {reason}.") from error
