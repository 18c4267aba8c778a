"""The glancing impact: forces at the bow's stations, and the design load patches (1.2.3)."""

from __future__ import annotations

from dataclasses import dataclass
from typing import ClassVar

from icebelt.rules.figure import Figure, Grade
from icebelt.rules.formula import formula, greatest, least, sin
from icebelt.rules.polar.clauses import clause
from icebelt.rules.polar.tables import PEAK_PRESSURE, Lookup

_SLOPING, _VERTICAL, _BULB = clause("3.2.1.1"), clause("3.2.1.2"), clause("3.1.7")
_BOW, _NON_BOW, _PATCH = clause("3.2.1"), clause("3.2.2"), clause("3.3")


@formula("D", "Displacement for the bow", "kt", _SLOPING, Grade.RULE)
def bow_displacement(Delta: float) -> float:
    return greatest(ship=Delta / 1000, floor=5)


@formula(
    "fa_1", "Shape coefficient for crushing", "", _SLOPING, Grade.RULE,
    "the circular misprints the exponent of β′ as 2",
)  # fmt: skip
def crushing_shape(x: float, L: float, alpha: float, beta_prime: float) -> float:
    return max(0.097 - 0.68 * (x / L - 0.15) ** 2, 0) * max(alpha, 0) / beta_prime**0.5


@formula("fa_2", "Shape coefficient for flexure", "", _SLOPING, Grade.RULE)
def flexural_shape(CF_F: float, beta_prime: float, CF_C: float, D: float) -> float:
    return 1.2 * CF_F / (sin(beta_prime) * CF_C * D**0.64)


@formula("fa", "Shape coefficient", "", _SLOPING, Grade.RULE)
def shape(fa_1: float, fa_2: float) -> float:
    return least(crushing=fa_1, flexure=fa_2, upper_limit=0.6)


@formula("fa", "Shape coefficient at its limit", "", _SLOPING, Grade.RULE, "for a bulb, or β′ ≤ 0")
def limiting_shape() -> float:
    return 0.6


@formula("F", "Force", "MN", _SLOPING, Grade.RULE)
def force(fa: float, CF_C: float, D: float) -> float:
    return fa * CF_C * D**0.64


@formula("AR", "Aspect ratio of the patch", "", _SLOPING, Grade.RULE)
def aspect_ratio(beta_prime: float) -> float:
    return greatest(frame_angle=7.46 * sin(beta_prime), floor=1.3)


@formula("Q", "Line load", "MN/m", _SLOPING, Grade.RULE)
def line_load(F: float, CF_D: float, AR: float) -> float:
    return F**0.61 * CF_D / AR**0.35


@formula("P", "Pressure", "MPa", _SLOPING, Grade.RULE)
def pressure(F: float, CF_D: float, AR: float) -> float:
    return F**0.22 * CF_D**2 * AR**0.3


@formula("fa", "Shape coefficient of a vertical side", "", _VERTICAL, Grade.RULE)
def vertical_shape(alpha: float) -> float:
    return max(alpha, 0) / 30


@formula("F", "Force on a vertical side", "MN", _VERTICAL, Grade.RULE)
def vertical_force(fa: float, CF_CV: float, D: float) -> float:
    return fa * CF_CV * D**0.47


@formula("Q", "Line load on a vertical side", "MN/m", _VERTICAL, Grade.RULE)
def vertical_line_load(F: float, CF_QV: float) -> float:
    return F**0.22 * CF_QV


@formula("P", "Pressure on a vertical side", "MPa", _VERTICAL, Grade.RULE)
def vertical_pressure(F: float, CF_PV: float) -> float:
    return F**0.56 * CF_PV


@formula("F", "Greatest force on the bow", "MN", _BOW, Grade.RULE)
def greatest_force(F_1: float, F_2: float, F_3: float, F_4: float) -> float:
    return greatest(station_1=F_1, station_2=F_2, station_3=F_3, station_4=F_4)


@formula("Q", "Greatest line load on the bow", "MN/m", _BOW, Grade.RULE)
def greatest_line_load(Q_1: float, Q_2: float, Q_3: float, Q_4: float) -> float:
    return greatest(station_1=Q_1, station_2=Q_2, station_3=Q_3, station_4=Q_4)


@formula("P", "Greatest pressure on the bow", "MPa", _BOW, Grade.RULE)
def greatest_pressure(P_1: float, P_2: float, P_3: float, P_4: float) -> float:
    return greatest(station_1=P_1, station_2=P_2, station_3=P_3, station_4=P_4)


_TWO_SETS = "a reading: the stem line has carried a station aft of the 10° point"


@formula("F", "Greater force of both sets of stations", "MN", _BOW, Grade.RULE, _TWO_SETS)
def greater_force(F_bow: float, F_10: float) -> float:
    return greatest(whole_bow=F_bow, up_to_10_degrees=F_10)


@formula("Q", "Greater line load of both sets of stations", "MN/m", _BOW, Grade.RULE, _TWO_SETS)
def greater_line_load(Q_bow: float, Q_10: float) -> float:
    return greatest(whole_bow=Q_bow, up_to_10_degrees=Q_10)


@formula("P", "Greater pressure of both sets of stations", "MPa", _BOW, Grade.RULE, _TWO_SETS)
def greater_pressure(P_bow: float, P_10: float) -> float:
    return greatest(whole_bow=P_bow, up_to_10_degrees=P_10)


@formula("F", "Force on a bulbous bow", "MN", _BULB, Grade.RULE)
def bulb_force(F_max: float, F_floor: float) -> float:
    return greatest(stations=F_max, floor=F_floor)


@formula("Q", "Line load on a bulbous bow", "MN/m", _BULB, Grade.RULE)
def bulb_line_load(Q_max: float, Q_floor: float) -> float:
    return greatest(stations=Q_max, floor=Q_floor)


@formula("P", "Pressure on a bulbous bow", "MPa", _BULB, Grade.RULE)
def bulb_pressure(P_max: float, P_floor: float) -> float:
    return greatest(stations=P_max, floor=P_floor)


@formula("D", "Displacement for the other areas", "kt", _NON_BOW, Grade.RULE)
def non_bow_displacement(Delta: float) -> float:
    return greatest(ship=Delta / 1000, floor=10)


@formula("DF", "Displacement factor", "", _NON_BOW, Grade.RULE)
def displacement_factor(D: float, CF_DIS: float) -> float:
    return D**0.64 if D <= CF_DIS else CF_DIS**0.64 + 0.10 * (D - CF_DIS)


@formula("F", "Force outside the bow", "MN", _NON_BOW, Grade.RULE)
def non_bow_force(CF_C: float, DF: float) -> float:
    return 0.36 * CF_C * DF


@formula("Q", "Line load outside the bow", "MN/m", _NON_BOW, Grade.RULE)
def non_bow_line_load(F: float, CF_D: float) -> float:
    return 0.639 * F**0.61 * CF_D


@formula("w", "Width of the patch", "m", _PATCH, Grade.RULE)
def patch_width(F: float, Q: float) -> float:
    return F / Q


@formula("b", "Height of the bow's patch", "m", _PATCH, Grade.RULE)
def bow_patch_height(Q: float, P: float) -> float:
    return Q / P


@formula("b", "Height of the patch outside the bow", "m", _PATCH, Grade.RULE)
def non_bow_patch_height(w: float) -> float:
    return w / 3.6


@formula("P_avg", "Average pressure", "MPa", clause("3.4.1"), Grade.RULE)
def average_pressure(F: float, b: float, w: float) -> float:
    return F / (b * w)


@formula("PPF", "Peak pressure factor", "", PEAK_PRESSURE.clause, Grade.RULE)
def peak_factor(c_0: float, c_1: float, s: float, PPF_min: float) -> float:
    return greatest(spacing=c_0 - c_1 * s, floor=PPF_min)


@formula("PPF", "Peak pressure factor of a longitudinal", "", PEAK_PRESSURE.clause, Grade.RULE)
def longitudinal_peak_factor(c_0: float, c_1: float, S_w: float, w: float, PPF_min: float) -> float:
    return greatest(floor=PPF_min, web_frame_spacing=c_0 - c_1 * S_w / w)


def peak_terms(lookup: Lookup, member: str) -> tuple[Figure, Figure, Figure]:
    c_0, c_1, floor = (lookup.figure(PEAK_PRESSURE, member, name, name) for name in PEAK_PRESSURE.columns)
    return c_0, c_1, floor


def peak_factor_of(lookup: Lookup, member: str, spacing_m: float) -> Figure:
    c_0, c_1, floor = peak_terms(lookup, member)
    return peak_factor(c_0, c_1, spacing_m, floor)


@dataclass(frozen=True)
class Patch:
    HEADLINE: ClassVar = ("force_mn", "line_load_mn_m", "width_m", "height_m", "average_pressure_mpa")

    displacement_kt: Figure | None
    displacement_factor: Figure | None
    force_mn: Figure
    line_load_mn_m: Figure
    pressure_mpa: Figure | None
    width_m: Figure
    height_m: Figure
    average_pressure_mpa: Figure


@dataclass(frozen=True)
class Loads:
    """A patch is None where the rule gives no load, or the ship does not go astern."""

    bow: Patch | None
    non_bow: Patch
    astern: Patch | None = None


def bow_patch(F: Figure, Q: Figure, P: Figure) -> Patch:
    width, height = patch_width(F, Q), bow_patch_height(Q, P)
    return Patch(None, None, F, Q, P, width, height, average_pressure(F, height, width))


def non_bow_patch(displacement_t: float, lookup: Lookup) -> Patch:
    D = non_bow_displacement(displacement_t)
    DF = displacement_factor(D, lookup.class_factor("CF_DIS"))
    F = non_bow_force(lookup.class_factor("CF_C"), DF)
    Q = non_bow_line_load(F, lookup.class_factor("CF_D"))
    width = patch_width(F, Q)
    height = non_bow_patch_height(width)
    return Patch(D, DF, F, Q, None, width, height, average_pressure(F, height, width))
