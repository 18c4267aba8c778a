"""Finding CalculiX, running it on a deck, and reading each increment as it is solved."""

from __future__ import annotations

import os
import re
import shutil
import subprocess
import sys
import threading
from collections.abc import Generator, Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from icebelt.plugin.errors import InputError
from icebelt.plugin.studies.grillage.model import Floats

_POINTS_IN_ELEMENT = 8  # CalculiX expands an S4 shell into a brick
_POLL_S = 0.1
_BARE_EXPONENT = re.compile(r"(?<=\d)(?=[-+]\d{3}\b)")  # Fortran prints 1.0E-100 as 1.0-100
_HOW_TO_INSTALL = (
    "Install it with `sudo apt install calculix-ccx` (Debian, Ubuntu) or `conda install -c conda-forge "
    "calculix`; FreeCAD also ships it, in its bin folder. Give its path with --ccx if it is not on PATH, "
    "or use --no-solve to write the input decks only."
)


@dataclass(frozen=True)
class Solver:
    path: Path
    version: str


@dataclass(frozen=True)
class Increment:
    time: float
    displacements_mm: Floats
    plastic_strain: Floats
    """The greatest equivalent plastic strain in each element."""


def find_solver(given: str | Path | None = None) -> Solver:
    """The CalculiX at `given`, else on PATH, else in FreeCAD's folder. It is run once, to try it."""
    found = next(filter(None, map(shutil.which, [str(given)] if given else _candidates())), None)
    if found is None:
        where = f"There is no program at {given}." if given else "CalculiX (ccx) was not found."
        raise InputError(f"{where} The direct calculation needs the CalculiX solver. {_HOW_TO_INSTALL}")
    try:
        answer = subprocess.run([found, "-v"], stdin=subprocess.DEVNULL, capture_output=True, timeout=30)
        said = (answer.stdout + answer.stderr).decode(errors="replace").strip()
    except (OSError, subprocess.TimeoutExpired) as error:
        said = str(error)
    version = re.search(r"This is Version (\S+)", said)
    if version is None:
        raise InputError(
            f"{found} does not run as CalculiX: {said[:200] or 'it says nothing'}. {_HOW_TO_INSTALL}"
        )
    return Solver(Path(found).absolute(), version[1])


def _candidates() -> Iterator[str]:
    yield "ccx"
    yield from (f"ccx_2.{minor}" for minor in range(30, 16, -1))  # as its authors name it
    if sys.platform == "darwin":
        yield "/Applications/FreeCAD.app/Contents/Resources/bin/ccx"
    if programs := os.environ.get("PROGRAMFILES"):
        yield from map(str, sorted(Path(programs).glob("FreeCAD*/bin/ccx.exe"), reverse=True))


def increments(
    solver: Solver, deck: Path, nodes: int, elements: int, threads: int, stop: threading.Event
) -> Generator[Increment, None, None]:
    """Solve `deck` where it lies, with its messages in a .log beside it.

    Closing the generator or setting `stop` ends the solver.
    """
    printed = deck.with_suffix(".dat")
    # Through a pipe, so that the solver ends within a few iterations even if this process is killed outright.
    with (
        deck.with_suffix(".log").open("wb") as log,
        subprocess.Popen(
            [solver.path, "-i", deck.stem],
            cwd=deck.parent,
            env={**os.environ, "OMP_NUM_THREADS": str(threads), "OPENBLAS_NUM_THREADS": str(threads)},
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
        ) as process,
    ):
        copier = threading.Thread(target=shutil.copyfileobj, args=(process.stdout, log, 256))
        copier.start()
        try:
            reader = _Reader(printed, nodes, elements)
            while True:
                ended = process.poll() is not None
                yield from reader.new_increments()
                if ended or stop.wait(_POLL_S):
                    return
        finally:
            process.kill()
            copier.join()


class _Reader:
    """Follows a .dat file as it grows: a block of displacements and one of strains to each increment."""

    def __init__(self, path: Path, nodes: int, elements: int) -> None:
        self.path, self.nodes, self.elements = path, nodes, elements
        self.read_to = 0
        self.rows: list[str] = []

    def new_increments(self) -> Iterator[Increment]:
        try:
            with self.path.open("rb") as file:
                file.seek(self.read_to)
                whole_lines = b"".join(file.read().rpartition(b"\n")[:2])
        except (FileNotFoundError, PermissionError):  # the solver is still starting
            return
        self.read_to += len(whole_lines)
        self.rows += filter(str.strip, whole_lines.decode("ascii", "replace").splitlines())
        length = 2 + self.nodes + _POINTS_IN_ELEMENT * self.elements
        while len(self.rows) >= length:
            block, self.rows = self.rows[:length], self.rows[length:]
            displacements = _numbers(block[1 : self.nodes + 1], 4)[:, 1:]
            strains = _numbers(block[self.nodes + 2 :], 3)[:, 2].reshape(self.elements, -1).max(axis=1)
            if np.isfinite(displacements).all() and np.isfinite(strains).all():
                yield Increment(float(block[0].split()[-1]), displacements, strains)


def _numbers(rows: list[str], columns: int) -> Floats:
    return np.array([_BARE_EXPONENT.sub("E", row).split()[:columns] for row in rows], dtype=float)
