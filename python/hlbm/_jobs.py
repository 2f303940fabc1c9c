"""Long calls. The library works on a thread of its own, so that this one can hear Ctrl-C."""
from __future__ import annotations

import logging
import os
import sys
import threading
import time
from concurrent.futures import Future, wait
from typing import Callable, TypeVar, Union

from . import _core
from ._arguments import PathLike, integer, path
from ._case import warn

T = TypeVar("T")
Progress = Union[bool, Callable[[int, int], object], None]

_log = logging.getLogger("hlbm")

os.register_at_fork(before=_core.release_threads)


class Display:
    """Shows progress on one line of standard error, or hands it to the user's function."""

    def __init__(self, progress: Progress) -> None:
        if progress is None:
            progress = "ipykernel" in sys.modules or bool(sys.stderr and sys.stderr.isatty())
        if not isinstance(progress, bool) and not callable(progress):
            raise TypeError("progress must be True, False, None or a function of (done, total)")
        self._progress = progress
        self._next = time.monotonic() + 0.5
        self._width = 0

    def __enter__(self) -> Display:
        return self

    def __exit__(self, *error: object) -> None:
        if self._width:
            print("\r" + " " * self._width, end="\r", file=sys.stderr, flush=True)

    def update(self, done: int, total: int, items: str) -> None:
        if total > 0 and callable(self._progress):
            self._progress(done, total)
        elif total > 0:
            bar = "#" * (30 * done // total)
            self.show(f"[{bar:.<30}] {100 * done // total:3}%  {done} of {total} {items}")

    def show(self, line: str) -> None:
        if self._progress is True and time.monotonic() >= self._next:
            self._next = time.monotonic() + 0.1
            self._width = max(self._width, len(line))
            print("\r" + line.ljust(self._width), end="", file=sys.stderr, flush=True)


def _start(work: Callable[[], T]) -> Future[T]:
    future: Future[T] = Future()

    def finish() -> None:
        try:
            future.set_result(work())
        except BaseException as error:
            future.set_exception(error)

    try:
        threading.Thread(target=finish, name="hlbm", daemon=False).start()
    except RuntimeError:  # Some versions of Python start no thread once the main one has ended.
        finish()
    return future


def interruptible(work: Callable[[], T]) -> T:
    """For work of some seconds that changes nothing. Ctrl-C cancels it."""
    if threading.current_thread() is not threading.main_thread():
        return work()  # No signal comes here.
    canceller = _core.Canceller()
    try:
        future = _start(lambda: canceller.call(work))
        while not future.done():
            wait([future], timeout=0.1)
    finally:
        canceller.cancel()
    return future.result()


def supervise(work: Callable[[_core.Job], T], out: PathLike | None, earlier: _core.Earlier,
              threads: int | None, progress: Progress) -> T:
    """For work that reports, and that can stop in a state from which it resumes."""
    folder = None if out is None else path(out, "out")
    job = _core.Job(folder, earlier, thread_count(threads))
    canceller = _core.Canceller()
    with Display(progress) as display:
        future = _start(lambda: canceller.call(lambda: work(job)))
        try:
            done = False
            while not done:
                done = bool(wait([future], timeout=0.1).done)
                for is_warning, message in job.take_messages():
                    warn(message) if is_warning else _log.info("%s", message)
                display.update(*job.progress())
        finally:
            job.stop()
            canceller.cancel()
            wait([future])
    return future.result()


def thread_count(threads: int | None) -> int:
    return 0 if threads is None else integer(threads, "threads", bits=12)
