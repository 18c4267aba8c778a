"""A second process that loads the CAD kernel and reads the hull, while the command line loads the rest."""

from __future__ import annotations

import contextlib
import gc
import importlib
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from icebelt.plugin.processes import heartbeat
from icebelt.plugin.processes.aside import Second, can_fork

if TYPE_CHECKING:
    from multiprocessing.connection import Connection

    from icebelt.geometry.reading.readers import Progress
    from icebelt.geometry.reading.source import Layout, Model, Source

_LARGEST_BYTES = 30e6
"""Of a hull file. A larger hull takes longer to hand over than this saves."""
_KERNEL = "icebelt.geometry.reading.tessellation"

_waiting: list[tuple[Second, tuple[str, ...]]] = []


def start(speaker: Connection, wanted_later: tuple[str, ...]) -> None:
    """`wanted_later` are modules that this process imports while it waits for the hull."""
    if can_fork():
        _waiting.append((Second(lambda line: _serve(line, speaker)), wanted_later))


def stop() -> None:
    while _waiting:
        _waiting.pop()[0].end()


def delegated(source: object) -> object:
    """What to give `load_hull`, so that the second process reads the source if it can."""
    from icebelt.geometry.reading.readers import Delegated

    with contextlib.suppress(OSError):
        if _waiting and isinstance(source, Path) and _suits(source):
            return Delegated(partial(_read, source))
    stop()
    return source


def _suits(path: Path) -> bool:
    from icebelt.geometry.reading.source import CAD_FORMATS, FORMATS

    return FORMATS.get(path.suffix.lower()) in CAD_FORMATS and path.stat().st_size < _LARGEST_BYTES


def _read(path: Path, wanted: tuple[str, ...], layout: Layout, announce: Progress) -> tuple[Model, Source]:
    """If the second process fails, it is read again here, so that a crash happens where it is watched."""
    from icebelt.geometry import HullError
    from icebelt.geometry.reading.readers import read

    second, wanted_later = _waiting[0]
    try:
        second.line.send((path, wanted, layout))
        for name in (_KERNEL, *wanted_later):
            importlib.import_module(name)
        with heartbeat.left_to_another():
            while isinstance(answer := second.line.recv(), str):
                announce(answer)
    except (EOFError, OSError, ImportError) as error:
        if isinstance(error.__cause__, KeyboardInterrupt):  # the kernel's loader wraps it
            raise KeyboardInterrupt from None
        answer = None
    finally:
        stop()
    if isinstance(answer, HullError):
        raise answer
    return answer or read(path, wanted, layout, announce)


def _serve(line: Connection, speaker: Connection) -> None:
    gc.disable()
    importlib.import_module(_KERNEL)
    from icebelt.geometry import HullError
    from icebelt.geometry.reading.readers import read

    path, wanted, layout = line.recv()
    heartbeat.start(speaker)
    heartbeat.expect(path)
    try:
        line.send(read(path, wanted, layout, line.send))
    except HullError as error:
        line.send(error)
