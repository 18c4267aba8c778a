"""A second process that loads the CAD kernel and reads the hull, while the command line loads the rest."""

from __future__ import annotations

import contextlib
import importlib
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

from icebelt.plugin.processes import heartbeat
from icebelt.plugin.processes.aside import Second, can_fork

if TYPE_CHECKING:
    from multiprocessing.connection import Connection

    from icebelt.geometry import Hull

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


def hull(source: object, options: Mapping[str, Any], progress: Callable[[str], None] | None) -> Hull | None:
    """None where the caller must read it: then an error, or a crash, happens where it belongs."""
    from icebelt.geometry import Hull, HullError

    try:
        if not (_waiting and isinstance(source, Path) and _suits(source)):
            return None
        second, wanted_later = _waiting[0]
        second.line.send((source, options))
        for name in (_KERNEL, *wanted_later):
            importlib.import_module(name)
        with heartbeat.left_to_another():
            while isinstance(answer := second.line.recv(), str):
                if progress:
                    progress(answer)
    except (EOFError, OSError, ImportError) as error:
        if isinstance(error.__cause__, KeyboardInterrupt):  # the kernel's loader wraps it
            raise KeyboardInterrupt from None
        return None
    finally:
        stop()
    if isinstance(answer, HullError):
        raise answer
    return answer if isinstance(answer, Hull) else None


def _suits(path: Path) -> bool:
    from icebelt.geometry.reading.source import CAD_FORMATS, FORMATS

    return FORMATS.get(path.suffix.lower()) in CAD_FORMATS and path.stat().st_size < _LARGEST_BYTES


def _serve(line: Connection, speaker: Connection) -> None:
    importlib.import_module(_KERNEL)
    from icebelt.geometry import HullError, load_hull

    path, options = line.recv()
    heartbeat.start(speaker)
    heartbeat.expect(path)
    try:
        line.send(load_hull(path, progress=line.send, **options))
    except HullError as error:
        with contextlib.suppress(OSError):
            line.send(error)
