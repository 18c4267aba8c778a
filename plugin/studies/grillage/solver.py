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
_HEADING = re.compile(r"\s*(displacements|equivalent plastic strain) .* time\s+(\S+)")
_ROW = re.compile(r"\s*\d+\s")
_NAMES = ("ccx", "ccx_static", "ccx_dynamic")  # the last two are the builds for Windows
# FreeCAD installed for all users, and for one.
_WINDOWS_FOLDERS = (
    ("PROGRAMFILES", "FreeCAD*/bin"),
    ("LOCALAPPDATA", "Programs/FreeCAD*/bin"),
    ("LOCALAPPDATA", "FreeCAD*/bin"),
)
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
    yield from _NAMES
    yield from (f"ccx_2.{minor}" for minor in range(30, 16, -1))  # as its authors name it
    if sys.platform == "darwin":
        for applications in ("/Applications", Path.home() / "Applications"):
            yield f"{applications}/FreeCAD.app/Contents/Resources/bin/ccx"
    for variable, pattern in _WINDOWS_FOLDERS:
        found = Path(os.environ[variable]).glob(pattern) if os.environ.get(variable) else ()
        yield from (str(folder / f"{name}.exe") for folder in sorted(found, reverse=True) for name in _NAMES)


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
    """Follows a .dat file as it grows: a block of displacements and one of strains to each increment.

    A block is known by its heading. What else a release of CalculiX prints, such as the number of each
    step and increment from 2.21 on, is passed over.
    """

    def __init__(self, path: Path, nodes: int, elements: int) -> None:
        self._path, self._read_to = path, 0
        self._lengths = {"displacements": nodes, "equivalent plastic strain": _POINTS_IN_ELEMENT * elements}
        self._blocks: dict[str, list[str]] = {}
        self._open: str | None = None
        self._time = 0.0

    def new_increments(self) -> Iterator[Increment]:
        for line in self._new_lines():
            if self._open is not None and _ROW.match(line):
                self._blocks[self._open].append(line)
                if len(self._blocks[self._open]) == self._lengths[self._open]:
                    self._open = None
                    yield from self._completed()
            elif heading := _HEADING.match(line):
                if float(heading[2]) != self._time:
                    self._time, self._blocks = float(heading[2]), {}
                self._open, self._blocks[heading[1]] = heading[1], []

    def _new_lines(self) -> list[str]:
        try:
            with self._path.open("rb") as file:
                file.seek(self._read_to)
                whole_lines = b"".join(file.read().rpartition(b"\n")[:2])
        except (FileNotFoundError, PermissionError):  # the solver is still starting
            return []
        self._read_to += len(whole_lines)
        return whole_lines.decode("ascii", "replace").splitlines()

    def _completed(self) -> Iterator[Increment]:
        if {name: len(rows) for name, rows in self._blocks.items()} == self._lengths:
            displacements = _numbers(self._blocks["displacements"], 4)[:, 1:]
            strains = _numbers(self._blocks["equivalent plastic strain"], 3)[:, 2]
            if np.isfinite(displacements).all() and np.isfinite(strains).all():
                yield Increment(
                    self._time, displacements, strains.reshape(-1, _POINTS_IN_ELEMENT).max(axis=1)
                )


def _numbers(rows: list[str], columns: int) -> Floats:
    return np.array([_BARE_EXPONENT.sub("E", row).split()[:columns] for row in rows], dtype=float)
