"""A hull's exact faces, held by another process, so that this one need not load the CAD kernel."""

from __future__ import annotations

import os
import pickle
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import cached_property
from typing import TYPE_CHECKING, Any, TypeVar

from icebelt.geometry import HullError
from icebelt.plugin.processes import heartbeat

if TYPE_CHECKING:
    from multiprocessing.connection import Connection

    from icebelt.geometry.primitives.arrays import Floats, Ints
    from icebelt.geometry.primitives.exact import ExactShell
    from icebelt.geometry.primitives.surfaces import Surfaces

T = TypeVar("T")


class Held:
    """Stands for `Surfaces`. It has a copy of them, for what the holder cannot do or fails at."""

    def __init__(self, surfaces: Surfaces) -> None:
        self._copy = pickle.dumps(surfaces)
        self._lines: list[Connection] = []

    def connect(self, own: Connection, spare: Connection) -> None:
        """No line is ever used by two processes: the next one that is forked takes the spare."""
        self._lines = [own, spare]
        os.register_at_fork(after_in_parent=lambda: self._keep(0), after_in_child=lambda: self._keep(1))

    def _keep(self, number: int) -> None:
        self._lines = self._lines[number : number + 1]

    def evaluate(self, patches: Ints, uv: Floats) -> Floats:
        return self.call(_evaluate, patches, uv)

    def call(self, work: Callable[..., T], *arguments: Any) -> T:
        """`work(surfaces, *arguments)`."""
        if line := self._lines and self._lines.pop(0):  # a line that was left in mid-call is of no more use
            with suppress(EOFError, OSError), heartbeat.left_to_another():
                line.send((work, arguments))
                answer: T = line.recv()
                self._lines.insert(0, line)
                if isinstance(answer, HullError):
                    raise answer
                return answer
        return work(self.here, *arguments)

    @cached_property
    def here(self) -> Surfaces:
        self._lines = []
        surfaces: Surfaces = pickle.loads(self._copy)
        return surfaces

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        return getattr(self.here, name)


def serve(surfaces: Surfaces, line: Connection) -> None:
    """Answer a `Held` until its line closes."""
    while True:
        with heartbeat.left_to_another():
            work, arguments = line.recv()
        try:
            line.send(work(surfaces, *arguments))
        except HullError as error:
            line.send(error)


def where_held(work: Callable[..., T], exact: ExactShell, *arguments: Any) -> T:
    """`work(exact, *arguments)`, in the process that holds the faces."""
    surfaces: object = exact.surfaces
    if not isinstance(surfaces, Held):
        return work(exact, *arguments)
    nothing: Any = None
    done: T = surfaces.call(_with_surfaces, work, replace(exact, surfaces=nothing), *arguments)
    return done


def _with_surfaces(surfaces: Surfaces, work: Callable[..., T], bare: ExactShell, *arguments: Any) -> T:
    return work(replace(bare, surfaces=surfaces), *arguments)


def _evaluate(surfaces: Surfaces, patches: Ints, uv: Floats) -> Floats:
    return surfaces.evaluate(patches, uv)
