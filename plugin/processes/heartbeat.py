"""Signs of life from a command to the process that watches it. A call into the CAD kernel stops them."""

from __future__ import annotations

import contextlib
import os
import signal
import threading
import time
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from multiprocessing.connection import Connection

VARIABLE = "ICEBELT_TIMEOUT"
PERIOD_S = 0.5
_LEAST_S, _PER_MB_S = 60.0, 10.0


class _Line:
    def __init__(self, speaker: Connection) -> None:
        self.speaker, self.megabytes, self.lock = speaker, 0.0, threading.Lock()

    def beat(self) -> None:
        with self.lock:
            self.speaker.send(patience_s(self.megabytes))


_lines: list[_Line] = []


def patience_s(megabytes: float) -> float:
    """How long one call into the kernel may take, for a hull file of this size."""
    with contextlib.suppress(KeyError, ValueError):
        return float(os.environ[VARIABLE])
    return _LEAST_S + _PER_MB_S * megabytes


def start(speaker: Connection) -> None:
    line = _Line(speaker)
    _lines.append(line)
    if hasattr(os, "register_at_fork"):  # a copy made in mid-beat would keep the lock for ever
        os.register_at_fork(after_in_child=lambda: setattr(line, "lock", threading.Lock()))

    def keep_beating() -> None:
        with contextlib.suppress(OSError):
            while True:
                line.beat()
                time.sleep(PERIOD_S)
        signal.raise_signal(signal.SIGINT)  # the watcher is gone, so nobody wants the result

    threading.Thread(target=keep_beating, daemon=True).start()


def expect(hull: Path) -> None:
    """Ask the watcher, if there is one, for the time that this file may need."""
    for line in _lines:
        with contextlib.suppress(OSError):
            packed = hull.suffix.lower() in (".gz", ".stpz")
            line.megabytes = max(line.megabytes, hull.stat().st_size / 1e6 * (8 if packed else 1))
            line.beat()


@contextlib.contextmanager
def left_to_another() -> Iterator[None]:
    """Give no sign while waiting for a process that gives its own, so that the watcher sees it hang."""
    with contextlib.ExitStack() as held:
        for line in _lines:
            held.enter_context(line.lock)
        yield


def orders() -> Iterator[bytes]:
    """The lines that the watcher passes on from its own input."""
    with contextlib.suppress(EOFError, OSError):
        while _lines:
            yield _lines[0].speaker.recv()


def is_watched() -> bool:
    """Whether this is the command line's own process, and not a program that has imported icebelt."""
    return bool(_lines)
