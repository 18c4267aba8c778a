"""A hull's exact faces, held by another process, so that this one need not load the CAD kernel."""

from __future__ import annotations

import os
import pickle
from collections.abc import Callable
from contextlib import suppress
from functools import cached_property
from typing import TYPE_CHECKING, Any, TypeVar

from icebelt.geometry import HullError
from icebelt.geometry.primitives.exact import ExactShell
from icebelt.plugin.processes import heartbeat

if TYPE_CHECKING:
    from multiprocessing.connection import Connection

    from icebelt.geometry.primitives.arrays import Floats, Ints
    from icebelt.geometry.primitives.surfaces import Surfaces
    from icebelt.geometry.reading.readers import Progress

T = TypeVar("T")


class Held:
    """Stands for `Surfaces`. For what the holder cannot do, or fails at, it has them read again here."""

    def __init__(self, line: Connection, spare: Connection, read_again: Callable[[], Surfaces]) -> None:
        """No line is ever used by two processes: the next one that is forked takes the spare."""
        self._line: Connection | None = line
        self._spare: Connection | None = spare
        self._read_again = read_again
        os.register_at_fork(after_in_parent=self._give_spare, after_in_child=self._take_spare)

    def _give_spare(self) -> None:
        self._spare = None

    def _take_spare(self) -> None:
        self._line, self._spare = self._spare, None

    def evaluate(self, patches: Ints, uv: Floats) -> Floats:
        return self.call(_evaluate, (patches, uv), lambda _: None)

    def call(self, work: Callable[..., T], arguments: tuple[Any, ...], announce: Progress) -> T:
        """`work(surfaces, *arguments, announce)`."""
        line, self._line = self._line, None  # one that is left in mid-call is of no more use
        if line:
            with suppress(EOFError, OSError):
                send(line, (work, arguments))
                done: T = answer(line, announce)
                self._line = line
                return done
        return work(self._here, *arguments, announce)

    @cached_property
    def _here(self) -> Surfaces:
        self._line = self._spare = None
        return self._read_again()

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        return getattr(self._here, name)


def send(line: Connection, message: object) -> None:
    """As `line.send`, but in the form of pickle that spares two copies of each array."""
    line.send_bytes(pickle.dumps(message, 5))


def answer(line: Connection, announce: Progress) -> Any:
    """What the other process returns or refuses with. Before that it may say what it is doing."""
    while True:
        with heartbeat.left_to_another():
            message = line.recv()
        if isinstance(message, HullError):
            raise message
        if not isinstance(message, str):
            return message
        announce(message)


def serve(surfaces: Surfaces, line: Connection) -> None:
    """Answer a `Held` until its line closes."""
    while True:
        with heartbeat.left_to_another():
            work, arguments = line.recv()
        try:
            line.send(work(surfaces, *arguments, line.send))
        except HullError as error:
            line.send(error)


def where_held(
    work: Callable[..., T], exact: ExactShell, arguments: tuple[Any, ...], announce: Progress
) -> T:
    """`work(exact, *arguments, announce)`, in the process that holds the faces."""
    surfaces: Any = exact.surfaces
    if not isinstance(surfaces, Held):
        return work(exact, *arguments, announce)
    rest = {name: value for name, value in vars(exact).items() if name != "surfaces"}
    done: T = surfaces.call(_on_shell, (rest, work, *arguments), announce)
    return done


def _on_shell(surfaces: Surfaces, rest: dict[str, Any], work: Callable[..., T], *arguments: Any) -> T:
    return work(ExactShell(surfaces, **rest), *arguments)


def _evaluate(surfaces: Surfaces, patches: Ints, uv: Floats, _: Progress) -> Floats:
    return surfaces.evaluate(patches, uv)
