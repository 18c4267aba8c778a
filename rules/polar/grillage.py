"""Direct calculation of web frames and stringers (RS XVII 1.2.17): the rule's side of it.

What the model must be, where the patch goes, and how a capacity is read from a pressure-deflection curve.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from icebelt.rules.figure import Figure, Grade, measured
from icebelt.rules.formula import formula
from icebelt.rules.polar.clauses import rs_clause
from icebelt.rules.polar.loads import Patch, longitudinal_peak_factor, peak_terms
from icebelt.rules.polar.tables import Lookup
from icebelt.rules.requirements import Check, Verdict

BELT_AREAS = ("B", "BIi", "Mi", "Si", "AB", "ABIi")
"""1.2.17.4 puts the patch in the ice belt."""

# 1.2.17.2, circular. Its "aspect ratio below 1/3" is read as no worse than 1:3.
WORST_ASPECT_RATIO = 3.0
ELEMENTS_ACROSS_WEB_FRAME = 5
ELEMENTS_ACROSS_FRAME = 3

HELD = {"aft": (1, 2, 4, 5, 6), "fore": (1, 2, 4, 5, 6), "bottom": (2, 3, 4, 5, 6), "top": (2, 3, 4, 5, 6)}
"""Table 1.2.17.2-2, circular: 1 to 3 hold x, y and z; 4 to 6 the rotations about them."""

PLASTIC_RATIO = 4.0
"""The curve is followed until the deflection is this many times the elastic one at the same pressure."""

_STILL_ELASTIC_RATIO = 1.01

READING = (
    "The circular's Figure 1.2.17.5 is not at hand, so its method is read as follows. The capacity is the "
    "pressure at which the elastic tangent meets the tangent to the plastic branch. That tangent is taken "
    f"where the curve is flattest, up to a deflection of {PLASTIC_RATIO:g} times the elastic one."
)


@formula(
    "P_d", "Design pressure on a grillage", "MPa", rs_clause("17.3"), Grade.UNVERIFIED,
    "a reading: the clause names the area's design pressure, and the web frame's PPF is taken into it",
)  # fmt: skip
def design_pressure(AF: float, PPF: float, P_avg: float) -> float:
    return AF * PPF * P_avg


@dataclass(frozen=True)
class DesignLoad:
    width_m: Figure
    height_m: Figure
    average_pressure_mpa: Figure
    area_factor: Figure
    web_frame_spacing_m: Figure
    peak_factor: Figure
    pressure_mpa: Figure


def design_load(area_factor: Figure, patch: Patch, web_frame_spacing_m: float, lookup: Lookup) -> DesignLoad:
    spacing = measured(web_frame_spacing_m, "S_w", "Web frame spacing", "m")
    c_0, c_1, floor = peak_terms(lookup, "longitudinals")
    peak = longitudinal_peak_factor(c_0, c_1, spacing, patch.width_m, floor)
    average = patch.average_pressure_mpa
    pressure = design_pressure(area_factor, peak, average)
    return DesignLoad(patch.width_m, patch.height_m, average, area_factor, spacing, peak, pressure)


@dataclass(frozen=True)
class Point:
    pressure_mpa: float
    deflection_mm: float


@dataclass(frozen=True)
class Capacity:
    """P_ult of 1.2.17.5, with the construction that gives it."""

    pressure_mpa: float
    is_lower_bound: bool
    """The curve ends too soon. Following it further could raise `pressure_mpa`, and never lower it."""
    elastic_mpa_per_mm: float
    tangent: tuple[Point, Point] | None
    """The two points of the curve that give the plastic tangent; None if the curve is still straight."""


def is_long_enough(curve: Sequence[Point]) -> bool:
    """Whether the curve shows its plastic branch. Its first point must be well within the elastic range."""
    return any(softening(point, curve[0]) >= PLASTIC_RATIO for point in curve)


def capacity(curve: Sequence[Point]) -> Capacity | None:
    """The tangent intersection on a curve of rising pressures; None if nothing was deflected."""
    if not curve or curve[0].deflection_mm <= 0:
        return None
    first = curve[0]
    elastic = first.pressure_mpa / first.deflection_mm
    best_mpa, tangent = first.pressure_mpa, None
    # Tangents cut the elastic line ever higher while the curve flattens, and lower once it stiffens as a
    # membrane. So the highest cut is the flattest tangent's, and a shorter curve can only give less.
    for start, end in pairwise(curve):
        if softening(start, first) >= PLASTIC_RATIO:
            break
        if softening(end, first) <= _STILL_ELASTIC_RATIO:
            best_mpa, tangent = end.pressure_mpa, None
            continue
        set_start_mm, set_end_mm = (p.deflection_mm - p.pressure_mpa / elastic for p in (start, end))
        if set_end_mm <= set_start_mm:
            continue
        cut_mpa = start.pressure_mpa - (end.pressure_mpa - start.pressure_mpa) * max(set_start_mm, 0.0) / (
            set_end_mm - set_start_mm
        )
        if cut_mpa >= best_mpa:
            best_mpa, tangent = cut_mpa, (start, end)
    return Capacity(best_mpa, not is_long_enough(curve), elastic, tangent)


def softening(point: Point, first: Point) -> float:
    """The deflection as a multiple of the elastic one."""
    elastic_mm = first.deflection_mm * point.pressure_mpa / first.pressure_mpa
    return point.deflection_mm / elastic_mm if elastic_mm > 0 else 0.0


def check(label: str, found: Capacity | None, design_mpa: float) -> Check:
    """1.2.17.3. A lower bound can show that a grillage passes, and never that it fails."""
    verdict, note = Verdict.NOT_ASSESSED, "The solver gave no pressure-deflection curve."
    if found and found.is_lower_bound:
        if found.pressure_mpa >= design_mpa:
            verdict, note = Verdict.PASS, "A lower bound, which is enough."
        else:
            note = "A lower bound under the design pressure: the capacity has not been shown."
    elif found:
        verdict, note = Verdict.PASS if found.pressure_mpa >= design_mpa else Verdict.FAIL, ""
    offered = found.pressure_mpa if found else None
    utilisation = design_mpa / offered if offered and verdict is not Verdict.NOT_ASSESSED else None
    return Check(label, rs_clause("17.3"), "MPa", design_mpa, offered, utilisation, verdict, note or None)
