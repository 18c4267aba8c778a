"""Load cases: each meshed, loaded and solved until its capacity can be read."""

from __future__ import annotations

import math
import os
import tempfile
import threading
from collections.abc import Callable, Sequence
from concurrent.futures import FIRST_EXCEPTION, ThreadPoolExecutor, wait
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from icebelt.plugin.studies.grillage.deck import FIRST_FINE, STEP, ramp, write_deck
from icebelt.plugin.studies.grillage.load import Load, place
from icebelt.plugin.studies.grillage.mesh import Mesh, build_mesh
from icebelt.plugin.studies.grillage.model import Panel, Patch, Surface
from icebelt.plugin.studies.grillage.solver import Increment, Solver, increments
from icebelt.rules.polar.grillage import Capacity, Point, capacity, check, is_long_enough, softening
from icebelt.rules.requirements import Check

_RUNS = 3
_KNEE_IS_NEAR = 1.5
"""A deflection of so many times the elastic one. A long step that shows it ends a first run."""
_LOWER = 0.75
"""A further run's fine steps begin at no more than this share of where the last one's did."""
# The last is how CalculiX ends when an iteration has thrown a held edge past a right angle.
_DIVERGED = ("increment size smaller than minimum", "too many cutbacks", "umpc_mean_rot")

Progress = Callable[["Case", "Point | None"], None]
"""Called with each new point of a case's curve, and with None when the case is done."""


@dataclass(frozen=True)
class Case:
    name: str
    """Also the stem of its files."""
    title: str
    panel: Panel
    mesh: Mesh
    load: Load
    pressure_mpa: float
    large_displacements: bool = True

    def deck(self, fine_from: float = 1.0) -> str:
        return write_deck(
            self.title,
            self.panel,
            self.mesh,
            self.load,
            self.pressure_mpa,
            self.large_displacements,
            ramp(fine_from),
        )


@dataclass(frozen=True)
class Solution:
    case: Case
    curve: tuple[Point, ...]
    capacity: Capacity | None
    ending: str
    """Why the curve ends where it does."""
    last: Increment | None
    deck: str
    log: str

    @property
    def check(self) -> Check:
        return check(self.case.title, self.capacity, self.case.pressure_mpa)

    @property
    def deflection_at_design_mm(self) -> float | None:
        """None if the curve ends below the design pressure."""
        pressures_mpa = [point.pressure_mpa for point in self.curve]
        if not self.curve or pressures_mpa[-1] < self.case.pressure_mpa:
            return None
        return float(np.interp(self.case.pressure_mpa, pressures_mpa, [p.deflection_mm for p in self.curve]))


def prepare(
    name: str,
    title: str,
    panel: Panel,
    surface: Surface,
    patch: Patch,
    pressure_mpa: float,
    refinement: int = 1,
) -> Case:
    mesh = build_mesh(panel, surface, patch, refinement)
    return Case(name, title, panel, mesh, place(patch, mesh), pressure_mpa)


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def solve_all(
    cases: Sequence[Case], solver: Solver, jobs: int | None = None, progress: Progress | None = None
) -> tuple[Solution, ...]:
    """Solve the cases side by side on `jobs` cores. An error or Ctrl-C ends every solver."""
    jobs = jobs or cores()
    threads = max(1, jobs // len(cases))
    stop = threading.Event()

    def solve(case: Case) -> Solution:
        fine_from: float | None = FIRST_FINE
        runs: list[Solution] = []
        while fine_from and len(runs) < _RUNS and not (runs and stop.is_set()):
            runs.append(_follow(case, fine_from, solver, threads, stop, progress))
            fine_from = _finer(runs[-1], fine_from)
        solution = max(reversed(runs), key=_worth)
        if progress:
            progress(case, None)
        return solution

    with ThreadPoolExecutor(jobs) as pool:
        try:
            futures = [pool.submit(solve, case) for case in cases]
            pending = set(futures)
            while pending:  # with a timeout, because Windows cannot interrupt an endless wait
                done, pending = wait(pending, timeout=0.5, return_when=FIRST_EXCEPTION)
                for future in done:
                    future.result()
            return tuple(future.result() for future in futures)
        finally:
            stop.set()
            pool.shutdown(cancel_futures=True)


def _finer(run: Solution, fine_from: float) -> float | None:
    """Where the fine steps should begin, if the capacity was read from long ones; None if it was not."""
    design_mpa, found = run.case.pressure_mpa, run.capacity
    if found is None:
        return None
    read_at_mpa = found.tangent[0].pressure_mpa if found.tangent else found.pressure_mpa
    if read_at_mpa > 0.999 * fine_from * design_mpa:
        return None
    start = min(max(found.pressure_mpa, 0.6 * run.curve[-1].pressure_mpa) / design_mpa, _LOWER * fine_from)
    return float(STEP ** math.floor(math.log(start, STEP)))  # so that every run has the same fine steps


def _yields_early(curve: Sequence[Point], design_mpa: float) -> bool:
    """Whether a first run has come near the knee before its fine steps."""
    last = curve[-1]
    return last.pressure_mpa < 1.001 * FIRST_FINE * design_mpa and softening(last, curve[0]) > _KNEE_IS_NEAR


def _worth(solution: Solution) -> tuple[int, float]:
    """Any capacity is worth more than a lower bound, and a higher bound more than a lower."""
    found = solution.capacity
    return (0, 0.0) if found is None else (1, found.pressure_mpa) if found.is_lower_bound else (2, 0.0)


def _follow(
    case: Case,
    fine_from: float,
    solver: Solver,
    threads: int,
    stop: threading.Event,
    progress: Progress | None,
) -> Solution:
    curve: list[Point] = []
    last, cut_short = None, False
    text, factors = case.deck(fine_from), ramp(fine_from)
    with tempfile.TemporaryDirectory(prefix="icebelt-") as folder:
        deck = Path(folder, f"{case.name}.inp")
        deck.write_text(text, encoding="ascii")
        mesh = case.mesh
        with closing(increments(solver, deck, len(mesh.nodes_mm), len(mesh.quads), threads, stop)) as solved:
            for last in solved:
                pressure_mpa = float(np.interp(last.time, range(len(factors)), factors)) * case.pressure_mpa
                curve.append(Point(pressure_mpa, mesh.deflection_mm(last.displacements_mm)))
                if progress:
                    progress(case, curve[-1])
                cut_short = fine_from == FIRST_FINE and _yields_early(curve, case.pressure_mpa)
                if cut_short or is_long_enough(curve):
                    break
        log = deck.with_suffix(".log").read_text(encoding="ascii", errors="replace")
    ending = _ending(curve, cut_short or (last is not None and last.time > len(factors) - 1.001), log)
    return Solution(case, tuple(curve), capacity(curve), ending, last, text, log)


def _ending(curve: Sequence[Point], loading_ended: bool, log: str) -> str:
    reached = f"{curve[-1].pressure_mpa:.2f} MPa" if curve else "the start"
    if is_long_enough(curve):
        return f"The plastic branch was followed to {reached}."
    if loading_ended:
        return f"The loading ended at {reached}, before the plastic branch was reached."
    if any(sign in log for sign in _DIVERGED):
        return f"The solver did not converge beyond {reached}; the structure may collapse or buckle there."
    errors = [line.strip() for line in log.splitlines() if "*ERROR" in line]
    cause = errors[0] if errors else "it gave no reason; memory may be short"
    return f"The solver stopped at {reached}: {cause}."
