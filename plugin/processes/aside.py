"""Work done on a second core meanwhile, where the command line owns the process and can fork it."""

from __future__ import annotations

import multiprocessing
import signal
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import TypeVar

from icebelt.plugin.processes import heartbeat

T = TypeVar("T")


@contextmanager
def aside(work: Callable[[], T], worthwhile: bool) -> Iterator[Callable[[], T]]:
    """Start `work`, and yield the function that waits for its result.

    If the second process fails, the work is done again here, so that its error is raised where it belongs.
    """
    if not (worthwhile and sys.platform == "linux" and heartbeat.is_watched()):
        yield work
        return
    context = multiprocessing.get_context("fork")
    receiver, sender = context.Pipe(duplex=False)

    def run() -> None:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
        receiver.close()
        with suppress(Exception):
            sender.send(work())

    def result() -> T:
        with suppress(EOFError, OSError):
            received: T = receiver.recv()
            return received
        return work()

    process = context.Process(target=run)
    process.start()
    sender.close()
    try:
        yield result
    finally:
        process.kill()
        process.join()
        receiver.close()
