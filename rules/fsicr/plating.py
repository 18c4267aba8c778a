"""Shell plating (4.3.2)."""

from __future__ import annotations

from dataclasses import dataclass
from math import sqrt

from icebelt.rules.figure import Figure, Grade, Working
from icebelt.rules.formula import formula, greatest, least
from icebelt.rules.fsicr.clauses import clause
from icebelt.rules.fsicr.loads import Load
from icebelt.rules.structure import TRANSVERSE_FROM_DEG

MOST_HEIGHT_RATIO = 1.8
"""The formula for longitudinal framing ends at this h/s."""
_PLATE = clause("4.3.2")
_ABRASION = Figure(2, Working("t_c", "Increment for abrasion and corrosion", "mm", _PLATE, Grade.RULE))


@formula("p_PL", "Pressure between transverse frames", "MPa", _PLATE, Grade.RULE)
def plate_pressure(p: float) -> float:
    return 0.75 * p


@formula("f_1", "Factor of the load's height, transversely framed", "", _PLATE, Grade.RULE)
def transverse_factor(h: float, s: float) -> float:
    return least(height=1.3 - 4.2 / (h / s + 1.8) ** 2, upper_limit=1.0)


@formula("t_net", "Net thickness, transversely framed", "mm", _PLATE, Grade.RULE)
def transverse_thickness(s: float, f_1: float, p_PL: float, sigma_y: float) -> float:
    return 667 * s * sqrt(f_1 * p_PL / sigma_y)


@formula("l_a", "Load length of longitudinally framed shell", "m", clause("Table 4-4"), Grade.RULE)
def longitudinal_load_length(s: float) -> float:
    return 1.7 * s


@formula("f_2", "Factor of the load's height, longitudinally framed", "", _PLATE, Grade.RULE)
def longitudinal_factor(h: float, s: float) -> float:
    return 0.6 + 0.4 / (h / s) if h / s <= 1 else 1.4 - 0.4 * (h / s)


@formula("t_net", "Net thickness, longitudinally framed", "mm", _PLATE, Grade.RULE)
def longitudinal_thickness(s: float, p: float, f_2: float, sigma_y: float) -> float:
    return 667 * s * sqrt(p / (f_2 * sigma_y))


@formula(
    "t_net", "Net thickness, obliquely framed", "mm", _PLATE, Grade.RULE, "a reading: the greater governs"
)
def oblique_thickness(t_trans: float, t_long: float) -> float:
    return greatest(transverse=t_trans, longitudinal=t_long)


@formula("t", "Required thickness", "mm", _PLATE, Grade.RULE)
def required_thickness(t_net: float, t_c: float) -> float:
    return t_net + t_c


@dataclass(frozen=True)
class Plate:
    pressure_mpa: Figure
    net_mm: Figure


def abrasion(own_mm: float | None) -> Figure:
    return _ABRASION.overridden_by(own_mm)


def directions(framing_deg: float) -> tuple[bool, bool]:
    """Whether the formulas for transverse framing apply, and whether those for longitudinal do."""
    return framing_deg > 90 - TRANSVERSE_FROM_DEG, framing_deg < TRANSVERSE_FROM_DEG


def net_plate(load: Load, s: float, framing_deg: float, sigma_y: float) -> Plate | None:
    """None where longitudinals stand too close for the formula."""
    across, along = directions(framing_deg)
    h, plates = load.height_m, []
    if across:
        p = load.over(s)
        plates.append(Plate(p, transverse_thickness(s, transverse_factor(h, s), plate_pressure(p), sigma_y)))
    if along:
        if h / s > MOST_HEIGHT_RATIO:
            return None
        p = load.over(longitudinal_load_length(s))
        plates.append(Plate(p, longitudinal_thickness(s, p, longitudinal_factor(h, s), sigma_y)))
    if len(plates) == 1:
        return plates[0]
    governing = max(plates, key=lambda plate: plate.net_mm)
    return Plate(governing.pressure_mpa, oblique_thickness(*(plate.net_mm for plate in plates)))
