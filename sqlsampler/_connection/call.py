"""The life of one call, which has at most one point of no return.

Before that point, a failure or Ctrl-C undoes everything. After it, the call succeeds.

Ctrl-C only marks the call as cancelled, so that it never lands inside a commit or a clean-up. The
work stops at its next statement or batch, and a thread stops the statement that is running.
"""

import contextlib
import contextvars
import os
import signal
import socket
import threading
import time
from collections.abc import Callable, Iterator
from types import FrameType
from typing import Any

from sqlsampler._errors import EngineError, SamplerWarning, disk_errors, warn
from sqlsampler._wording import in_shell

SIGNALS = [getattr(signal, x) for x in ("SIGINT", "SIGTERM", "SIGHUP") if hasattr(signal, x)]
WATCHER = "sqlsampler watcher"
"""The name of the thread, which opens no database file."""

_TICK, _PATIENCE, _GRACE = 0.1, 0.5, 10.0
"""Seconds: between looks; for work in Python to notice; for an engine to stop and clean up."""


class Call:
    def __init__(self) -> None:
        self.notes: list[str] = []
        """The warnings that are due before the point of no return."""
        self.is_done = False
        self._cancelled: BaseException | None = None
        self._since = 0.0
        self._handlers: dict[int, Any] = {}
        self._stops: list[Callable[[], None]] = []
        self._shields = self._cleanings = 0
        self._is_heard = self._is_stopping = False
        self._lock = threading.RLock()

    def stop_if_cancelled(self) -> None:
        if self._cancelled and not (self.is_done or self._cleanings):
            self._is_stopping = True
            raise self._cancelled from None

    @contextlib.contextmanager
    def running(self, stop: Callable[[], None]) -> Iterator[None]:
        """Mark a statement, which another thread can `stop`."""
        self.stop_if_cancelled()
        self._stops.append(stop)
        try:
            yield
        finally:
            with self._lock:
                self._stops.remove(stop)

    @contextlib.contextmanager
    def shielded(self) -> Iterator[None]:
        """Let each statement of the block end once it has begun, so that its outcome is known."""
        with self._lock:
            self._shields += 1
        try:
            yield
        finally:
            self._shields -= 1

    @contextlib.contextmanager
    def cleaning_up(self) -> Iterator[None]:
        """Run the block even after Ctrl-C. If it fails too, the first error says why."""
        with self.shielded():
            self._cleanings += 1
            try:
                yield
            except EngineError as error:
                self.notes += [_untidy(error)] * self.is_done
            finally:
                self._cleanings -= 1

    @contextlib.contextmanager
    def point_of_no_return(self, is_long: bool = False) -> Iterator[None]:
        """Enclose the one step that makes the change. Only one that `is_long` is interrupted."""
        # A caller's filter may turn a warning into an error.
        if not (in_shell.get() or self.is_done):
            warn(self.notes)
            self.notes.clear()
        with contextlib.nullcontext() if is_long else self.shielded():
            self.stop_if_cancelled()
            yield
            self.is_done = True

    def is_stuck(self) -> bool:
        """Whether an engine has ignored every attempt to stop it, and nothing is being changed."""
        is_late = self._cancelled and time.monotonic() - self._since > _GRACE + 1
        return bool(is_late and self._stops and not (self._shields or self.is_done))

    def _cancel(self, reason: BaseException) -> None:
        if not self._cancelled:
            self._since, self._cancelled = time.monotonic(), reason

    def _is_overdue(self) -> bool:
        patience = _GRACE if self._shields or self._is_stopping else _PATIENCE
        return not self.is_done and time.monotonic() - self._since > patience

    def _on_signal(self, number: int, frame: FrameType | None) -> None:
        if not self._is_heard:
            try:
                self._handlers[number](number, frame)
            except BaseException as reason:
                self._is_heard = True
                self._cancel(reason)
        elif self._cancelled and self._is_overdue():
            self._is_stopping, self._since = True, time.monotonic()
            raise self._cancelled

    def _watch(self, heard: socket.socket, passed_on: int) -> None:
        """Python runs no handler while an engine has the main thread, but it writes to a socket."""
        while True:
            try:
                if not (numbers := heard.recv(64)):
                    return
            except TimeoutError:
                self._hurry()
                continue
            if signal.default_int_handler in map(self._handlers.get, numbers):
                self._cancel(KeyboardInterrupt())
            with contextlib.suppress(OSError):
                os.write(passed_on, numbers)

    def _hurry(self) -> None:
        with self._lock:
            if not self._cancelled or self.is_done or self._shields:
                return
            with contextlib.suppress(Exception):
                for stop in self._stops:
                    stop()
                    self._is_stopping = True
            if self._is_overdue():
                # Unlike raise_signal, this also wakes a thread that waits for a pipe or a server.
                send = getattr(signal, "pthread_kill", lambda _, each: signal.raise_signal(each))
                send(threading.main_thread().ident, next(iter(self._handlers)))

    @contextlib.contextmanager
    def _listening(self, is_brief: bool) -> Iterator[None]:
        """Stand before the caller's own signal handlers, which still decide what a signal means."""
        handlers = {x: signal.getsignal(x) for x in SIGNALS if callable(signal.getsignal(x))}
        with contextlib.ExitStack() as stack:
            if handlers and threading.current_thread() is threading.main_thread():
                self._handlers = handlers
                for number in handlers:
                    stack.callback(self._restore, number)
                    signal.signal(number, self._on_signal)
            if self._handlers and not is_brief:
                heard, told = map(stack.enter_context, socket.socketpair())
                heard.settimeout(_TICK)
                told.setblocking(False)
                earlier = signal.set_wakeup_fd(told.fileno())
                watcher = threading.Thread(None, self._watch, WATCHER, (heard, earlier))
                stack.callback(lambda: watcher.join() if watcher.ident else None)
                stack.callback(told.close)
                stack.callback(signal.set_wakeup_fd, earlier)
                watcher.start()
            yield

    def _restore(self, number: int) -> None:
        # A command that has done its work exits with 0, whatever comes on its way out.
        is_leaving = self.is_done and in_shell.get()
        signal.signal(number, signal.SIG_IGN if is_leaving else self._handlers[number])


_current = contextvars.ContextVar[Call | None]("call", default=None)


@contextlib.contextmanager
def calling(is_part: bool = False, is_brief: bool = False) -> Iterator[Call]:
    """Begin a call. Work that `is_part` of another joins that one, if it is under way.

    If it `is_brief`, no thread watches it, and Ctrl-C waits for its statement to end.
    """
    if is_part and (call := _current.get()):
        yield call
        return
    call = Call()
    with call._listening(is_brief):
        token = _current.set(call)
        try:
            # The shell has words of its own, since the fault may lie with its standard output.
            with contextlib.nullcontext() if in_shell.get() else disk_errors():
                yield call
        except (Exception, KeyboardInterrupt) as error:
            call.stop_if_cancelled()
            if not call.is_done:
                raise
            call.notes.append(_untidy(error))
        finally:
            _current.reset(token)
        call.stop_if_cancelled()
        call.notes += ["It was too late to cancel: the work is done."] * bool(call._cancelled)
        for note in dict.fromkeys(call.notes):
            with contextlib.suppress(*[SamplerWarning] * call.is_done):
                warn([note])
    # A handler of the caller's that ends the program must still do so.
    if call._cancelled and not (call.is_done and isinstance(call._cancelled, KeyboardInterrupt)):
        raise call._cancelled


def _untidy(error: BaseException) -> str:
    return f"The work is done, but the clean-up failed. Remove any draft that it left. {error}"
