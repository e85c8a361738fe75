"""Shows a command's progress while it works, and ends one that Ctrl-C cannot stop."""

import contextlib
import os
import sys
import threading
import time
from collections.abc import Callable
from typing import TypeVar

from sqlsampler._cli.main import say
from sqlsampler._engines import connect

T = TypeVar("T")

_QUIET_SECONDS = 1.0
_TICK_SECONDS = 0.1


class _Status:
    """A line on standard error that is rewritten in place, if that is a terminal."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._enabled = bool(sys.stderr and sys.stderr.isatty())
        self._visible = False

    def show(self, seconds: float) -> None:
        with self._lock:
            if not self._enabled or seconds < _QUIET_SECONDS:
                return
            share = None
            with contextlib.suppress(Exception):  # The driver may be closed at any moment.
                share = connect.active[-1].progress()
            step = f", this step {share:.0%}" if share else ""
            self._write(f"Working: {seconds:.0f} s{step}. Ctrl-C cancels.")

    def end(self) -> None:
        with self._lock:
            self._enabled = False
            if self._visible:
                self._write("")

    def _write(self, text: str) -> None:
        self._visible = bool(text)
        with contextlib.suppress(OSError):  # The terminal may have been closed.
            print(f"\r\x1b[K{text}", end="", file=sys.stderr, flush=True)


_statuses: list[_Status] = []


def output_begins() -> None:
    """Take the progress line away for good, before rows are printed."""
    for status in _statuses:
        status.end()


def supervised(work: Callable[[], T]) -> T:
    status, start, ended = _Status(), time.monotonic(), threading.Event()

    def show() -> None:
        while not ended.wait(_TICK_SECONDS):
            status.show(time.monotonic() - start)
            if any(driver.call.is_stuck() for driver in list(connect.active)):
                status.end()
                say("Error: Cancelled, though the engine did not stop.")
                os._exit(130)

    _statuses.append(status)
    try:
        threading.Thread(target=show, daemon=True).start()
        return work()
    finally:
        ended.set()
        status.end()
        _statuses.remove(status)
