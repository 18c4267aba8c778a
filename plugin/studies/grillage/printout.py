"""A grillage in the terminal, and the tables that the report shares with it."""

from __future__ import annotations

import os
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext

from rich.console import Console
from rich.live import Live

from icebelt.plugin.output.terminal import console, notes, table, text
from icebelt.plugin.studies.grillage.analysis import Case, Progress, Solution
from icebelt.plugin.studies.grillage.study import Outcome, Study
from icebelt.rules.polar.grillage import READING, Point
from icebelt.rules.requirements import Verdict

Rows = list[list[str | None]]

MESH_HEADINGS = (
    "Patch at",
    "x, m",
    "z, m",
    "Force, MN",
    "Elements",
    "Worst aspect",
    "Median aspect",
    "Worst corner",
)
RESULT_HEADINGS = ("Patch at", "Capacity, MPa", "Design, MPa", "Utilisation", "δ at design, mm", "Verdict")
_STYLES = {Verdict.PASS: "bold green", Verdict.FAIL: "bold red", Verdict.NOT_ASSESSED: "bold yellow"}


def mesh_rows(study: Study) -> Rows:
    return [
        [
            case.title,
            "{:.2f}–{:.2f}".format(*case.load.x_m),
            "{:.2f}–{:.2f}".format(*case.load.z_m),
            f"{case.pressure_mpa * case.load.area_m2:.3f}",
            f"{case.mesh.quality.elements:,}",
            f"1:{case.mesh.quality.worst_aspect_ratio:.2f}",
            f"1:{case.mesh.quality.median_aspect_ratio:.2f}",
            f"{case.mesh.quality.worst_corner_deg:.0f}°",
        ]
        for case in study.cases
    ]


def elements_across(study: Study) -> str:
    quality = study.cases[0].mesh.quality
    counts = {
        "a web frame": quality.across_web_frame,
        "a stringer": quality.across_stringer,
        "a local frame": quality.across_frame,
    }
    return f"Elements across a web: {', '.join(f'{n} in {part}' for part, n in counts.items() if n)}."


def result_row(solution: Solution) -> list[str | None]:
    found, check, deflection_mm = solution.capacity, solution.check, solution.deflection_at_design_mm
    bound = found is not None and found.is_lower_bound
    # A failure is never rounded down to 1.00.
    utilisation = max(check.utilisation or 0, 1.01) if check.verdict is Verdict.FAIL else check.utilisation
    return [
        solution.case.title,
        None if found is None else f"{'at least ' * bound}{found.pressure_mpa:.2f}",
        f"{solution.case.pressure_mpa:.2f}",
        None if utilisation is None else f"{'at most ' * bound}{utilisation:.2f}",
        None if deflection_mm is None else f"{deflection_mm:.1f}",
        str(check.verdict),
    ]


def show_model(out: Console, study: Study) -> None:
    load = study.load
    out.print(text(study.title, "bold"))
    out.print(
        text(
            f"Design pressure {load.pressure_mpa:.2f} MPa = AF {load.area_factor:.2f} × PPF "
            f"{load.peak_factor:.2f} × P_avg {load.average_pressure_mpa:.2f} MPa, on a patch "
            f"{load.width_m:.2f} m wide and {load.height_m:.2f} m high"
        )
    )
    out.print()
    out.print(table(MESH_HEADINGS, mesh_rows(study)))
    out.print(text(elements_across(study), "dim"))
    notes(out, "Assumed", study.assumptions, "dim")
    notes(out, "Warnings", study.warnings, "yellow")
    out.print()


def show_outcome(out: Console, outcome: Outcome) -> None:
    rows = [[*result_row(s)[:-1], text(s.check.verdict, _STYLES[s.check.verdict])] for s in outcome.solutions]
    out.print(table(RESULT_HEADINGS, rows))
    short = (s for s in outcome.solutions if s.capacity is None or s.capacity.is_lower_bound)
    notes(out, "Lower bounds only", (f"{s.case.title}: {s.ending}" for s in short), "yellow")
    out.print()
    out.print(text(outcome.summary, _STYLES[outcome.verdict]))
    out.print(text(f"{READING} A design aid, not class approval.", "dim"))


@contextmanager
def solving(study: Study) -> Iterator[Progress]:
    """Show each case's progress: as a live table on a terminal, else as a line to each increment."""
    states = {case.title: "waiting for its first increment" for case in study.cases}
    lock = threading.Lock()
    errors = console(stderr=True)
    live = (
        Live(console=errors, transient=True)
        if sys.stderr.isatty() and os.environ.get("ICEBELT_PROGRESS") != "lines"
        else None
    )

    def draw() -> None:
        if live:
            live.update(table(("Solving", ""), states.items(), left=2), refresh=True)

    def report(case: Case, point: Point | None) -> None:
        with lock:
            states[case.title] = (
                f"{point.pressure_mpa / case.pressure_mpa:.0%} of the design pressure, "
                f"{point.deflection_mm:.1f} mm"
                if point
                else "done"
            )
            draw()
            if not live:
                errors.print(text(f"{case.title}: {states[case.title]}"))

    with live or nullcontext():
        draw()
        yield report
