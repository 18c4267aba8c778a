"""The formulas of the engine output (3.2 and Annex II)."""

from __future__ import annotations

import math
from math import sqrt

from icebelt.rules.figure import Grade
from icebelt.rules.formula import cos, formula, greatest, least, sin, tan
from icebelt.rules.fsicr.clauses import clause

_NEW, _EXISTING, _OLD = clause("3.2.2"), clause("3.2.4"), clause("Annex II")


def atan(ratio: float) -> float:
    return math.degrees(math.atan(ratio))


@formula("ψ", "Flare angle", "°", _NEW, Grade.RULE)
def flare_angle(phi_2: float, alpha: float) -> float:
    return atan(tan(phi_2) / sin(alpha))


@formula("C_μ", "Friction factor", "", _NEW, Grade.RULE)
def friction_factor(phi_2: float, psi: float, alpha: float) -> float:
    return greatest(bow_form=0.15 * cos(phi_2) + sin(psi) * sin(alpha), lower_limit=0.45)


@formula("C_ψ", "Flare factor", "", _NEW, Grade.RULE)
def flare_factor(psi: float) -> float:
    return greatest(flare=0.047 * psi - 2.115, lower_limit=0)


@formula("H_F", "Thickness of the brash ice that the bow displaces", "m", _NEW, Grade.RULE)
def displaced_ice(H_M: float, B: float) -> float:
    return 0.26 + sqrt(H_M * B)


@formula("X", "Slenderness term", "", _NEW, Grade.RULE)
def slenderness(L: float, T: float, B: float) -> float:
    return min(max((L * T / B**2) ** 3, 5), 20)


@formula("C_1", "Friction in the consolidated layer", "N", _NEW, Grade.RULE)
def layer_friction(B: float, L_PAR: float, T: float, phi_1: float, L_BOW: float) -> float:
    return 23 * B * L_PAR / (2 * T / B + 1) + (1 + 0.021 * phi_1) * (45.8 * B + 14.7 * L_BOW + 29 * B * L_BOW)


@formula("C_2", "Breaking of the consolidated layer", "N", _NEW, Grade.RULE)
def layer_breaking(phi_1: float, B: float, T: float, L: float) -> float:
    return (1 + 0.063 * phi_1) * (1530 + 170 * B) + 400 * (1 + 1.2 * T / B) * B**2 / sqrt(L)


@formula("R_B", "Resistance of the brash ice", "N", _NEW, Grade.RULE)
def brash_resistance(
    C_mu: float, H_F: float, H_M: float, B: float, C_psi: float, L_PAR: float, X: float, A_wf: float, L: float
) -> float:
    return 845 * C_mu * (H_F + H_M) ** 2 * (B + C_psi * H_F) + 42 * L_PAR * H_F**2 + 825 * X * A_wf / L


@formula("C_1", "Friction in the consolidated layer, existing ship", "N", _EXISTING, Grade.RULE)
def existing_layer_friction(B: float, L: float, T: float, bulb: bool) -> float:
    return 10.3 * B * L / (2 * T / B + 1) + (2.89 if bulb else 1.84) * (45.8 * B + 2.94 * L + 5.8 * B * L)


@formula("C_2", "Breaking of the consolidated layer, existing ship", "N", _EXISTING, Grade.RULE)
def existing_layer_breaking(B: float, T: float, L: float, bulb: bool) -> float:
    return (6.67 if bulb else 3.52) * (1530 + 170 * B) + 400 * (1 + 1.2 * T / B) * B**2 / sqrt(L)


@formula("R_B", "Resistance of the brash ice, existing ship", "N", _EXISTING, Grade.RULE)
def existing_brash_resistance(H_F: float, H_M: float, B: float, L: float, X: float) -> float:
    return 460 * (H_F + H_M) ** 2 * (B + 0.658 * H_F) + 18.7 * L * H_F**2 + 825 * X * B / 4


@formula("R_CH", "Resistance in the channel", "kN", _NEW, Grade.RULE, "with a consolidated layer")
def resistance_with_layer(C_1: float, C_2: float, R_B: float) -> float:
    return (C_1 + C_2 + R_B) / 1000


@formula("R_CH", "Resistance in the channel", "kN", _NEW, Grade.RULE)
def resistance(R_B: float) -> float:
    return R_B / 1000


@formula("P", "Output at this waterline", "kW", _NEW, Grade.RULE)
def output(K_e: float, R_CH: float, D_P: float) -> float:
    return K_e * R_CH**1.5 / D_P


@formula("f_12", "Factor of pitch and stem, f₁·f₂", "", _OLD, Grade.RULE)
def old_form_factor(controllable: bool, phi_1: float) -> float:
    f_1 = 0.9 if controllable else 1.0
    return greatest(form=f_1 * min(phi_1 / 200 + 0.675, 1.1), lower_limit=0.85)


@formula("Δ", "Displacement that counts", "t", _OLD, Grade.RULE)
def old_displacement(Delta: float) -> float:
    return least(displacement=Delta, upper_limit=80000)


@formula("f_3", "Factor of breadth", "", _OLD, Grade.RULE)
def old_breadth_factor(B: float, Delta: float) -> float:
    return greatest(breadth=1.2 * B / Delta ** (1 / 3), lower_limit=1.0)


@formula("P", "Output at this waterline", "kW", _OLD, Grade.RULE, "of an existing ship of class IB or IC")
def old_output(f_12: float, f_3: float, f_4: float, Delta: float, P_0: float) -> float:
    return f_12 * f_3 * (f_4 * Delta + P_0)


@formula("P_min", "Required engine output", "kW", clause("3.2"), Grade.RULE)
def required_output(P_UIWL: float, P_LIWL: float, P_least: float) -> float:
    return greatest(UIWL=P_UIWL, LIWL=P_LIWL, least_output=P_least)
