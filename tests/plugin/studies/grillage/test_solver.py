"""CalculiX itself, against beam theory."""

from dataclasses import astuple, replace

import pytest

from icebelt.plugin.studies.grillage.analysis import prepare, solve_all
from icebelt.plugin.studies.grillage.model import Member, Panel, Part, Patch, Section, Strake
from icebelt.plugin.studies.grillage.solver import _candidates, _Reader
from icebelt.rules.requirements import Verdict

CLAMPED = (1, 2, 3, 4, 5, 6)
FLANGE, WEB, YIELD_MPA = (200, 20), (300, 14), 355


def beam(wall, span_mm, pressure_mpa):
    """A clamped I-beam under an even load; the shell is one of its flanges."""
    span_m, width_m = span_mm / 1000, FLANGE[0] / 1000
    member = Member(Part.FRAME, True, width_m / 2, Section(*WEB, *FLANGE), YIELD_MPA)
    held = {"bottom": CLAMPED, "top": CLAMPED, "aft": (1,)}
    strakes = (Strake(span_m, FLANGE[1], YIELD_MPA),)
    panel = Panel(0, width_m, 0, span_m, strakes, (member,), held=held, hardening_mpa=100)
    return prepare("beam", "Beam", panel, wall, Patch(width_m / 2, span_m / 2, width_m, span_m), pressure_mpa)


def test_a_beam_that_stays_elastic_bends_as_timoshenko_says_and_gives_a_lower_bound(ccx, wall):
    span, pressure = 1600, 0.3
    (solution,) = solve_all([beam(wall, span, pressure)], ccx, jobs=1)
    load, inertia = pressure * 200, (200 * 340**3 - 186 * 300**3) / 12
    bending = load * span**4 / (384 * 206_000 * inertia)
    shear = load * span**2 / (8 * 206_000 / 2.6 * 320 * 14)
    assert solution.deflection_at_design_mm == pytest.approx(bending + shear, rel=0.05)
    assert solution.capacity.is_lower_bound
    assert solution.capacity.pressure_mpa == solution.curve[-1].pressure_mpa
    assert "before the plastic branch" in solution.ending
    assert solution.last.plastic_strain.max() == 0


def collapse_mpa(span_mm):
    """q = 16 M_p / l²."""
    return 16 * (200 * 20 * 320 + 14 * 300**2 / 4) * YIELD_MPA / span_mm**2 / 200


@pytest.mark.slow
def test_a_clamped_beam_collapses_within_a_tenth_of_plastic_theory_however_overloaded(ccx, wall):
    case = replace(beam(wall, 8000, 3 * collapse_mpa(8000)), large_displacements=False)
    (solution,) = solve_all([case], ccx, jobs=1)
    assert not solution.capacity.is_lower_bound
    assert solution.capacity.pressure_mpa == pytest.approx(collapse_mpa(8000), rel=0.1)
    assert solution.check.verdict is Verdict.FAIL


@pytest.mark.parametrize("extra", ["", "\n   S T E P   1\n\n     INCREMENT   2\n"], ids=["2.20", "2.21"])
def test_results_are_known_by_their_headings_however_the_file_grows(extra, tmp_path):
    def increment(time):
        strains = "".join(f"  1  {point}  {time * point:.6E}\n" for point in range(1, 9))
        return (
            f"{extra}\n displacements (vx,vy,vz) for set NALL and time  {time:.7E}\n\n  1  1.0-100  0.0  "
            f"{time}\n\n equivalent plastic strain (elem, integ.pnt.,pe)for set EALL and time  "
            f"{time:.7E}\n\n{strains}"
        )

    text, reader, found = increment(0.5) + increment(1.0), _Reader(tmp_path / "a.dat", 1, 1), []
    for end in (*range(0, len(text), 37), len(text)):
        (tmp_path / "a.dat").write_text(text[:end])
        found += reader.new_increments()
    assert [(time, moved.tolist(), strain.tolist()) for time, moved, strain in map(astuple, found)] == [
        (0.5, [[1e-100, 0, 0.5]], [4.0]),
        (1.0, [[1e-100, 0, 1.0]], [8.0]),
    ]


def test_the_solver_is_looked_for_in_one_users_freecad_on_windows(tmp_path, monkeypatch):
    (folder := tmp_path / "Programs" / "FreeCAD 1.0" / "bin").mkdir(parents=True)
    monkeypatch.setenv("LOCALAPPDATA", str(tmp_path))
    assert {"ccx_static", "ccx_dynamic", str(folder / "ccx.exe")} <= set(_candidates())
