"""The ice load: its pressure p, height b and length l. Δ is in tonnes."""

from __future__ import annotations

import math

from icebelt.rules.figure import Grade
from icebelt.rules.formula import formula, greatest, least, sin
from icebelt.rules.rs.clauses import clause

_P, _B, _L = clause("3.8.1"), clause("3.8.2"), clause("3.8.3")


@formula("p", "Ice pressure on a sloping bow", "kPa", clause("3.2.1"), Grade.TRANSCRIBED)
def sloping_pressure(a_1: float, v_m: float, Delta: float) -> float:
    return 2500 * a_1 * v_m * (Delta / 1000) ** (1 / 6)


@formula("k_Δ", "Displacement factor", "", clause("3.3.1"), Grade.TRANSCRIBED)
def displacement_factor(Delta: float) -> float:
    return least(displacement=(Delta / 1000) ** (1 / 3), cap=3.5)


@formula("b", "Height of the load on a sloping bow", "m", clause("3.3.1"), Grade.TRANSCRIBED)
def sloping_height(C_1: float, k_Δ: float, u_m: float) -> float:
    return C_1 * k_Δ * u_m


@formula("l", "Length of the load on a sloping bow", "m", clause("3.4.1"), Grade.TRANSCRIBED)
def sloping_length(b: float, beta_m: float, k_Δ: float) -> float:
    return greatest(shape=11.3 * math.sqrt(b * sin(beta_m)), floor=3.5 * math.sqrt(k_Δ))


@formula("p", "Ice pressure on a vertical side, Ice1 to Ice3, 1,000 to 5,000 t", "kPa", _P, Grade.CIRCULAR)
def small_ship_pressure(p_ref: float, v_m: float, Delta: float) -> float:
    return 0.985 * p_ref * v_m * (Delta / 1000) ** 0.0132


@formula("p", "Ice pressure on a vertical side, Ice1 to Ice3, over 5,000 t", "kPa", _P, Grade.CIRCULAR)
def large_ship_pressure(p_ref: float, v_m: float, Delta: float) -> float:
    return 0.976 * p_ref * v_m * (Delta / 1000) ** 0.0052


@formula("p", "Ice pressure on a vertical side, Arc4 to Arc7", "kPa", _P, Grade.CIRCULAR)
def arctic_pressure(p_ref: float, v_m: float, Delta: float) -> float:
    return 0.790 * p_ref * v_m * (Delta / 1000) ** 0.0614


@formula("b", "Height of the load on a vertical side, Ice1 to Ice3", "m", _B, Grade.CIRCULAR)
def vertical_height(b_ref: float, u_bm: float) -> float:
    return b_ref * u_bm


@formula("b", "Height of the load on a vertical side, Arc4 to Arc7", "m", _B, Grade.CIRCULAR)
def arctic_height(b_H: float) -> float:
    return b_H


@formula("b", "Height of the load between stringers or platforms", "m", _B, Grade.CIRCULAR)
def supported_height(b_ice: float, h_s: float) -> float:
    return least(ice=b_ice, supports=h_s)


@formula(
    "l", "Length of the load on a vertical side, Ice1 to Ice3, 1,000 to 5,000 t", "m", _L, Grade.CIRCULAR
)
def small_ship_length(l_ref: float, u_lm: float, Delta: float) -> float:
    return 0.748 * l_ref * u_lm * (Delta / 1000) ** 0.3065


@formula("l", "Length of the load on a vertical side, Ice1 to Ice3, over 5,000 t", "m", _L, Grade.CIRCULAR)
def large_ship_length(l_ref: float, u_lm: float, Delta: float) -> float:
    return 0.218 * l_ref * u_lm * (Delta / 1000) ** 0.3311


@formula("l", "Length of the load on a vertical side, Arc4 to Arc7", "m", _L, Grade.CIRCULAR)
def arctic_length(l_ref: float, u_lm: float, Delta: float) -> float:
    return 0.337 * l_ref * u_lm * (Delta / 1000) ** 0.2906


@formula("p", "Ice pressure amidships", "kPa", clause("3.2"), Grade.TRANSCRIBED)
def midship_pressure(a_3: float, Delta: float) -> float:
    return 1200 * a_3 * (Delta / 1000) ** (1 / 6)


@formula(
    "b", "Height of the load amidships", "m", clause("3.3"), Grade.TRANSCRIBED,
    "the rule lowers it on a sloping side, which is left out",
)  # fmt: skip
def midship_height(C_3: float, k_Δ: float) -> float:
    return C_3 * k_Δ


@formula("p", "Ice pressure aft, Ice2 to Arc6", "kPa", clause("3.2"), Grade.TRANSCRIBED)
def aft_pressure(a_4: float, p_BI: float) -> float:
    return a_4 * p_BI


@formula("p", "Ice pressure aft, Arc7 to Arc9", "kPa", clause("3.2"), Grade.UNVERIFIED)
def high_class_aft_pressure(p_AI: float) -> float:
    return 0.75 * p_AI


@formula("b", "Height of the load aft", "m", clause("3.3"), Grade.TRANSCRIBED)
def aft_height(b_B: float) -> float:
    return 0.8 * b_B


@formula("l", "Length of the load in B and C", "m", clause("3.4"), Grade.UNVERIFIED, "6 b is transcribed")
def belt_length(b: float, k_Δ: float) -> float:
    return greatest(height=6 * b, floor=3 * math.sqrt(k_Δ))


@formula("p", "Ice pressure", "MPa", "units", Grade.GIVEN)
def in_megapascals(p_kPa: float) -> float:
    return p_kPa / 1000
