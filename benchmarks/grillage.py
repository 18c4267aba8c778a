"""The solver runs behind docs/validation.md#grillage. They need CalculiX, and take minutes.

python benchmarks/grillage.py [beam] [halving] [frames] [example]
"""

from __future__ import annotations

import json
import os
import subprocess
import sys
import tempfile
import time
from dataclasses import replace
from importlib import resources
from pathlib import Path

import numpy as np
from scipy.optimize import brentq

from icebelt.plugin.studies.grillage.analysis import Case, prepare, solve_all
from icebelt.plugin.studies.grillage.model import Floats, Member, Panel, Part, Patch, Section, Strake
from icebelt.plugin.studies.grillage.sections import net_section
from icebelt.plugin.studies.grillage.solver import find_solver
from icebelt.rules import polar, structure
from icebelt.rules.polar.frames import Frame
from icebelt.rules.polar.grillage import HELD

YIELD_MPA = 355.0
CLAMPED = (1, 2, 3, 4, 5, 6)
ALMOST_NO_HARDENING_MPA = 100.0


def wall(x: Floats, z: Floats) -> tuple[Floats, Floats]:
    return np.column_stack([x, np.full_like(x, 10), z]), np.tile([0.0, 1.0, 0.0], (len(x), 1))


def solve(cases: list[Case]) -> None:
    for solution in solve_all(cases, find_solver()):
        case, found = solution.case, solution.capacity
        assert found is not None, solution.ending
        bound = "at least " * found.is_lower_bound
        print(
            f"  {case.title}, {len(case.mesh.quads)} elements: {bound}{found.pressure_mpa:.3f} MPa, "
            f"{found.pressure_mpa / case.pressure_mpa:.3f} of {case.pressure_mpa:.3f}. {solution.ending}",
            flush=True,
        )


def small_displacements(case: Case) -> Case:
    """As plastic theory has it: no membrane action, no buckling and next to no hardening."""
    panel = replace(case.panel, hardening_mpa=ALMOST_NO_HARDENING_MPA)
    return replace(case, title=f"{case.title}, small displacements", panel=panel, large_displacements=False)


def beam() -> None:
    """An I-beam under an even load collapses at q = 16 M_p / l²."""
    span_m, width_mm, flange_mm, height_mm, web_mm = 8.0, 200, 20, 300, 14
    modulus_mm3 = width_mm * flange_mm * (height_mm + flange_mm) + web_mm * height_mm**2 / 4
    collapse_mpa = 16 * modulus_mm3 * YIELD_MPA / (1000 * span_m) ** 2 / width_mm
    width_m = width_mm / 1000
    member = Member(Part.FRAME, True, width_m / 2, Section(height_mm, web_mm, width_mm, flange_mm), YIELD_MPA)
    held = {"bottom": CLAMPED, "top": CLAMPED, "aft": (1,)}  # one edge of the flange is kept from swaying
    panel = Panel(0, width_m, 0, span_m, (Strake(span_m, flange_mm, YIELD_MPA),), (member,), held=held)
    patch = Patch(width_m / 2, span_m / 2, width_m, span_m)
    cases = [prepare("beam", f"refinement {n}", panel, wall, patch, collapse_mpa, n) for n in (1, 2)]
    solve([*map(small_displacements, cases), *cases])


def halving() -> None:
    """Three web frames and a stringer, loaded where they cross."""
    deep, frame = Section(550, 14, 160, 18), Section(250, 20)
    members = (
        *(Member(Part.WEB_FRAME, True, 0.4 * n, deep, YIELD_MPA) for n in (2, 6, 10)),
        *(Member(Part.FRAME, True, 0.4 * n, frame, YIELD_MPA) for n in range(1, 12) if n % 4 != 2),
        Member(Part.STRINGER, False, 1.5, deep, YIELD_MPA),
    )
    panel = Panel(0, 4.8, 0, 3, (Strake(3, 22, YIELD_MPA),), members, held=HELD)
    patch = Patch(2.4, 1.5, 2.4, 0.7)
    solve([prepare("halving", f"refinement {n}", panel, wall, patch, 6.5, n) for n in (2, 1)])


def frames() -> None:
    """Frames of exactly the required modulus, in the midbody ice belt of a PC4 ship of 20,000 t."""
    tee, flat_bar = "T {:.3f}x14 + 100x16", "FB {:.3f}x24"
    for case in (
        rule_sized("transverse", tee),
        rule_sized("transverse", tee, at_support=True),
        rule_sized("longitudinal", flat_bar),
    ):
        solve([small_displacements(case), case])


def rule_sized(framing: str, profile: str, at_support: bool = False) -> Case:
    spacing_m, span_m = 0.4, 2.4

    def design(height_mm: float) -> tuple[Frame, float]:
        panel = structure.Panel(
            spacing_m=spacing_m, span_m=span_m, framing=framing, frame=profile.format(height_mm)
        )
        found = polar.from_angles(
            "PC4",
            length_m=140,
            displacement_t=20_000,
            stations=[(x, 30, 40) for x in (2, 6, 10, 14)],  # the midbody's load does not depend on them
            structure=structure.Structure(panel),
        )
        frame = found.areas["Mi"].frame
        assert frame is not None
        return frame, found.loads.non_bow.height_m

    def surplus_cm3(height_mm: float) -> float:
        frame = design(height_mm)[0]
        if frame.modulus_cm3 is None or frame.modulus_required_cm3 is None:  # it fails in shear
            return -1e4
        return frame.modulus_cm3 - frame.modulus_required_cm3

    height_mm = brentq(surplus_cm3, 100, 700, xtol=0.002)
    frame, patch_height_m = design(height_mm)
    load = frame.transverse or frame.longitudinal
    assert load is not None and frame.section is not None
    assert abs(surplus_cm3(height_mm)) < 0.5, "shear, not the modulus, sizes this frame"
    print(
        f"  {framing} {frame.profile} on {frame.section.plate_mm:.1f} mm net: Z = "
        f"{frame.modulus_cm3:.0f} cm³, shear ratio {load.shear_ratio:.2f}, p = {load.pressure_mpa:.3f} "
        f"MPa, b = {patch_height_m:.3f} m"
    )
    section = net_section("frame", profile.format(height_mm), 1.0)
    strakes = (Strake(span_m, float(frame.section.plate_mm), YIELD_MPA),)
    if framing == "transverse":  # one of many under a wide patch: each edge is a plane of symmetry
        held = {"bottom": CLAMPED, "top": CLAMPED, "aft": (1, 5, 6), "fore": (1, 5, 6)}
        member = Member(Part.FRAME, True, spacing_m / 2, section, YIELD_MPA)
        panel = Panel(0, spacing_m, 0, span_m, strakes, (member,), held=held)
        middle_m = patch_height_m / 2 if at_support else span_m / 2
        patch = Patch(spacing_m / 2, middle_m, spacing_m, patch_height_m)
    else:  # the rule lets a longitudinal share its load with its neighbours, so they are there
        members = tuple(Member(Part.FRAME, False, n * spacing_m, section, YIELD_MPA) for n in (1, 2, 3))
        panel = Panel(0, span_m, 0, 4 * spacing_m, strakes, members, held=dict.fromkeys(HELD, CLAMPED))
        patch = Patch(span_m / 2, 2 * spacing_m, span_m, patch_height_m)
    title = f"{framing}, loaded at {'a support' if at_support else 'midspan'}"
    return prepare(framing, title, panel, wall, patch, float(load.pressure_mpa), 2)


def example() -> None:
    ship = resources.files("icebelt.example_models") / "icebreaker.toml"
    with tempfile.TemporaryDirectory() as folder:
        icebelt = Path(sys.executable).with_name("icebelt")
        subprocess.run(
            [icebelt, "grillage", str(ship), "--area", "Mi", "--out", folder], check=True, capture_output=True
        )
        for case in json.loads(Path(folder, "grillage.json").read_text())["cases"]:
            bound = "at least " * case["is_lower_bound"]
            print(
                f"  {case['title']}, {case['mesh']['elements']} elements: "
                f"{bound}{case['capacity_mpa']:.2f} MPa"
            )


def main() -> None:
    runs = {run.__name__: run for run in (beam, halving, frames, example)}
    for name in sys.argv[1:] or runs:
        print(name, flush=True)
        wall_s, cpu_s = time.monotonic(), sum(os.times()[:4])
        runs[name]()
        print(f"  {time.monotonic() - wall_s:.0f} s, {sum(os.times()[:4]) - cpu_s:.0f} s of CPU", flush=True)


if __name__ == "__main__":
    main()
