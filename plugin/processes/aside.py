"""Work done on a second core meanwhile, where the command line owns the process and can fork it."""

from __future__ import annotations

import mmap
import multiprocessing
import os
import signal
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from typing import TYPE_CHECKING, Any, TypeVar

from icebelt.plugin.processes import heartbeat

if TYPE_CHECKING:
    from multiprocessing.connection import Connection

T = TypeVar("T")
_PR_SET_PDEATHSIG = 1


def can_fork() -> bool:
    """Whether a copy of this process is safe, and has a core to run on."""
    return sys.platform == "linux" and len(os.sched_getaffinity(0)) > 1


class Second:
    """A copy of this process, with a line to it. It ends in silence if its work fails, or this one does."""

    def __init__(self, work: Callable[[Connection], None]) -> None:
        context = multiprocessing.get_context("fork")
        self.line, far_end = context.Pipe()

        def run() -> None:
            import ctypes

            ctypes.CDLL(None).prctl(_PR_SET_PDEATHSIG, signal.SIGKILL)
            for number in (signal.SIGINT, signal.SIGTERM):
                signal.signal(number, signal.SIG_DFL)
            self.line.close()
            with suppress(Exception):
                work(far_end)

        self._process = context.Process(target=run)
        self._process.start()
        far_end.close()

    def end(self) -> None:
        self._process.kill()
        self.line.close()


@contextmanager
def aside(work: Callable[[], T], worthwhile: bool) -> Iterator[Callable[[], T]]:
    """Start `work`, and yield the function that waits for its result.

    If the second process fails, the work is done again here, so that its error is raised where it belongs.
    """
    if not (worthwhile and can_fork() and heartbeat.is_watched()):
        yield work
        return
    second = Second(lambda line: line.send(work()))

    def result() -> T:
        with suppress(EOFError, OSError):
            received: T = second.line.recv()
            return received
        return work()

    try:
        yield result
    finally:
        second.end()


def shared(work: Callable[[Any], T], items: Sequence[Any]) -> list[T]:
    """`map`, with a second process. Each takes the next item that is free, so put the largest first."""
    begun = mmap.mmap(-1, len(items) + 1)  # both processes see it; if they begin one item at once, both do it

    def work_through() -> dict[int, T]:
        done = {}
        for index in (index for index in range(len(items)) if not begun[index]):
            begun[index] = 1
            done[index] = work(items[index])
        return done

    with aside(work_through, worthwhile=len(items) > 1) as theirs:
        done = work_through()
        if len(done) < len(items):
            with heartbeat.left_to_another():
                done |= theirs()
    return [done[index] if index in done else work(items[index]) for index in range(len(items))]
