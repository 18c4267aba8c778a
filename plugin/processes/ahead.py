"""A second process that loads the CAD kernel and reads the hull, while the command line loads the rest.

Loading the kernel takes as long as all the work on a small hull, so that process stays to hold the faces.
"""

from __future__ import annotations

import contextlib
import gc
import importlib
import multiprocessing
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from icebelt.plugin.processes import heartbeat
from icebelt.plugin.processes.aside import Second, can_fork

if TYPE_CHECKING:
    from multiprocessing.connection import Connection

    from icebelt.geometry.reading.readers import Progress
    from icebelt.geometry.reading.source import Layout, Model, Source

_LARGEST_BYTES = 30e6
"""Of a hull file. A larger hull takes longer to hand over than this saves."""
_TO_READ = ("icebelt.geometry.reading.tessellation", "icebelt.geometry.reading.readers")
_TO_CUT = ("numpy.ma", "icebelt.geometry.cutting.splitting", "icebelt.geometry.cutting.step_writing")


class _Reader:
    def __init__(self, speaker: Connection, wanted_later: tuple[str, ...]) -> None:
        self.wanted_later, self.asked = wanted_later, False
        self.spare, far_end = multiprocessing.Pipe()
        self.process = Second(lambda line: _serve(line, far_end, speaker))
        far_end.close()


_readers: list[_Reader] = []


def start(speaker: Connection, wanted_later: tuple[str, ...]) -> None:
    """`wanted_later` are modules that this process imports while the other is loading the kernel."""
    if can_fork():
        _readers.append(_Reader(speaker, wanted_later))


def stop() -> None:
    while _readers:
        _readers.pop().process.end()


def delegated(source: object) -> object:
    """What to give `load_hull`, so that the second process reads the source if it can."""
    from icebelt.geometry.reading.readers import Delegated

    if not _readers or _readers[0].asked:
        return source
    with contextlib.suppress(OSError):
        if isinstance(source, Path) and _suits(source):
            _readers[0].asked = True
            return Delegated(lambda *how: _read(_readers[0], source, *how))
    stop()
    return source


def _suits(path: Path) -> bool:
    from icebelt.geometry.reading.source import CAD_FORMATS, FORMATS

    return FORMATS.get(path.suffix.lower()) in CAD_FORMATS and path.stat().st_size < _LARGEST_BYTES


def _read(
    reader: _Reader, path: Path, wanted: tuple[str, ...], layout: Layout, announce: Progress
) -> tuple[Model, Source]:
    """If the second process fails, the file is read again here, where an error or a crash is reported."""
    from icebelt.geometry import HullError
    from icebelt.geometry.reading.readers import read
    from icebelt.plugin.processes.held import Held, answer

    line = reader.process.line
    try:
        line.send((path, wanted, layout))
        for name in reader.wanted_later:
            if not line.poll():  # from its first word on, the other wants both cores
                importlib.import_module(name)
        model, described = answer(line, announce)
    except (EOFError, OSError):
        return read(path, wanted, layout, announce)

    def read_again() -> Any:
        again, now = read(path, wanted, layout, lambda _: None)
        if now != described:
            raise HullError(f"{path.name} has changed while it was being assessed. Run the command again.")
        return again.surfaces

    held: Any = Held(line, reader.spare, read_again) if described.exact else None
    return replace(model, surfaces=held), described


def _serve(line: Connection, spare: Connection, speaker: Connection) -> None:
    gc.disable()
    for name in _TO_READ:
        importlib.import_module(name)
    from icebelt.geometry import HullError
    from icebelt.geometry.reading.readers import read
    from icebelt.plugin.processes.held import send, serve

    path, wanted, layout = line.recv()
    heartbeat.start(speaker)
    heartbeat.expect(path)
    try:
        model, described = read(path, wanted, layout, line.send)
    except HullError as error:
        line.send(error)
        return
    send(line, (replace(model, surfaces=None), described))
    if surfaces := model.surfaces:
        for name in _TO_CUT:
            importlib.import_module(name)
        second = Second(lambda _: serve(surfaces, spare))
        try:
            serve(surfaces, line)
        finally:
            second.end()
