"""The formulas for local frames (1.2.5 to 1.2.9). Section dimensions are net, in mm; s and a are in m.

Those of a section are plain arithmetic, so that the optimiser can run them on arrays.
"""

from __future__ import annotations

from icebelt.rules.figure import Grade
from icebelt.rules.formula import cos, formula, greatest, least, sin
from icebelt.rules.polar.clauses import clause

_SHEAR, _MODULUS = clause("5.7"), clause("5.8")
_T_SHEAR, _T_MODULUS = clause("6.2"), clause("6.3")
_L_SHEAR, _L_MODULUS = clause("7.2"), clause("7.3")


@formula("t_pn", "Net thickness of the fitted plate", "mm", _MODULUS, Grade.RULE)
def fitted_net_plate(t: float, t_s: float) -> float:
    return max(t - t_s, 0)


@formula("t_n", "Net thickness of web or flange", "mm", _SHEAR, Grade.RULE)
def net_member(t: float, t_c: float) -> float:
    return t - t_c


@formula("φ", "Angle of the web to the plate", "°", _SHEAR, Grade.RULE)
def web_angle(phi_w: float) -> float:
    return 90 if phi_w >= 75 else phi_w


@formula("A_w", "Net shear area", "cm²", _SHEAR, Grade.RULE)
def shear_area(h_w: float, t_fn: float, t_wn: float, phi: float) -> float:
    return (h_w + t_fn) * t_wn * sin(phi) / 100


@formula("A_fn", "Net area of the flange", "cm²", _MODULUS, Grade.RULE)
def flange_area(b_f: float, t_fn: float) -> float:
    return b_f * t_fn / 100


@formula("A_pn", "Net area of the frame", "cm²", _MODULUS, Grade.RULE)
def frame_area(h_w: float, t_wn: float, A_fn: float) -> float:
    return h_w * t_wn / 100 + A_fn


@formula("z_na", "Plastic neutral axis above the plate", "mm", _MODULUS, Grade.RULE)
def neutral_axis(A_fn: float, h_w: float, t_wn: float, t_pn: float, s: float) -> float:
    return (100 * A_fn + h_w * t_wn - 1000 * t_pn * s) / (2 * t_wn)


@formula("Z_p", "Net plastic modulus, with the axis in the plate", "cm³", _MODULUS, Grade.RULE)
def modulus_axis_in_plate(
    A_pn: float, t_pn: float, h_w: float, t_wn: float, A_fn: float, t_fn: float, b_w: float, phi: float
) -> float:
    h_fc = h_w + t_fn / 2
    return A_pn * t_pn / 20 + h_w**2 * t_wn * sin(phi) / 2000 + A_fn * (h_fc * sin(phi) - b_w * cos(phi)) / 10


@formula("Z_p", "Net plastic modulus, with the axis in the web", "cm³", _MODULUS, Grade.RULE)
def modulus_axis_in_web(
    z_na: float,
    s: float,
    t_pn: float,
    h_w: float,
    t_wn: float,
    A_fn: float,
    t_fn: float,
    b_w: float,
    phi: float,
) -> float:
    h_fc = h_w + t_fn / 2
    return (
        t_pn * s * (z_na + t_pn / 2) * sin(phi)
        + ((h_w - z_na) ** 2 + z_na**2) * t_wn * sin(phi) / 2000
        + A_fn * ((h_fc - z_na) * sin(phi) - b_w * cos(phi)) / 10
    )


@formula("k_w", "Web's share of the section", "", _T_MODULUS, Grade.RULE)
def web_share(A_fn: float, A_w: float) -> float:
    return 1 / (1 + 2 * A_fn / A_w)


@formula("a_s", "Shear ratio, a₁ or a₄", "", _T_MODULUS, Grade.RULE)
def shear_ratio(A_req: float, A_w: float) -> float:
    return A_req / A_w


@formula("p", "Pressure on the frame", "MPa", _T_SHEAR, Grade.RULE)
def frame_pressure(AF: float, PPF: float, P_avg: float) -> float:
    return AF * PPF * P_avg


@formula("LL", "Loaded length of the span", "m", _T_SHEAR, Grade.RULE)
def loaded_length(a: float, b: float) -> float:
    return least(patch=b, span=a)


@formula("A_t", "Shear area required of a transverse or bottom frame", "cm²", _T_SHEAR, Grade.RULE)
def transverse_shear_area(LL: float, s: float, p: float, sigma_y: float) -> float:
    return 100**2 * 0.5 * LL * s * p / (0.577 * sigma_y)


@formula("Y", "Load spread factor", "", _T_MODULUS, Grade.RULE)
def load_spread(LL: float, a: float) -> float:
    return 1 - 0.5 * LL / a


@formula("k_z", "Share of plate and flange in the modulus", "", _T_MODULUS, Grade.RULE, "0 with end brackets")
def hinge_share(b_f: float, t_fn: float, s: float, t_pn: float, Z_p: float) -> float:
    z_p = (b_f * t_fn**2 / 4 + 500 * s * t_pn**2 / 4) / 1000
    return z_p / Z_p


@formula("A_1A", "Factor for a load at mid-span", "", _T_MODULUS, Grade.RULE)
def midspan_factor(j: float, k_w: float, a_1: float) -> float:
    return 1 / (1 + j / 2 + k_w * (j / 2) * ((1 - a_1**2) ** 0.5 - 1))


@formula("A_1B", "Factor for a load near a support", "", _T_MODULUS, Grade.RULE)
def support_factor(a_1: float, Y: float, k_z: float) -> float:
    return (1 - 1 / (2 * a_1 * Y)) / (0.275 + 1.44 * k_z**0.7)


@formula("A_1", "Collapse factor of a transverse frame", "", _T_MODULUS, Grade.RULE)
def transverse_factor(A_1A: float, A_1B: float) -> float:
    return greatest(load_at_midspan=A_1A, load_near_a_support=A_1B)


@formula("Z_pt", "Modulus required of a transverse or bottom frame", "cm³", _T_MODULUS, Grade.RULE)
def transverse_modulus(
    LL: float, Y: float, s: float, p: float, a: float, A_1: float, sigma_y: float
) -> float:
    return 100**3 * LL * Y * s * p * a * A_1 / (4 * sigma_y)


@formula("b_1", "Height of the load on one longitudinal", "m", _L_SHEAR, Grade.RULE)
def loaded_breadth(b: float, s: float) -> float:
    k_o = 1 - 0.3 / (b / s)
    b_2 = b * (1 - 0.25 * b / s) if b / s < 2 else s
    return k_o * b_2


@formula("A_L", "Shear area required of a side longitudinal", "cm²", _L_SHEAR, Grade.RULE)
def longitudinal_shear_area(p: float, b_1: float, a: float, sigma_y: float) -> float:
    return 100**2 * p * 0.5 * b_1 * a / (0.577 * sigma_y)


@formula("A_4", "Collapse factor of a longitudinal", "", _L_MODULUS, Grade.RULE)
def longitudinal_factor(k_w: float, a_4: float) -> float:
    return 1 / (2 + k_w * ((1 - a_4**2) ** 0.5 - 1))


@formula("Z_pL", "Modulus required of a side longitudinal", "cm³", _L_MODULUS, Grade.RULE)
def longitudinal_modulus(p: float, b_1: float, a: float, A_4: float, sigma_y: float) -> float:
    return 100**3 * p * b_1 * a**2 * A_4 / (8 * sigma_y)


@formula("A_Ω", "Shear area required of an oblique frame", "cm²", clause("5.9"), Grade.RULE)
def oblique_shear_area(A_L: float, A_t: float, Omega: float) -> float:
    return A_L + (A_t - A_L) * (Omega - 20) / 50


@formula("Z_Ω", "Modulus required of an oblique frame", "cm³", clause("5.9"), Grade.RULE)
def oblique_modulus(Z_pL: float, Z_pt: float, Omega: float) -> float:
    return Z_pL + (Z_pt - Z_pL) * (Omega - 20) / 50


@formula("h_w/t_wn", "Greatest slenderness of a flat bar", "", clause("9.1"), Grade.RULE)
def flat_bar_slenderness(sigma_y: float) -> float:
    return 282 / sigma_y**0.5


@formula("h_w/t_wn", "Greatest slenderness of a flanged web", "", clause("9.1"), Grade.RULE)
def flanged_slenderness(sigma_y: float) -> float:
    return 805 / sigma_y**0.5


@formula("c_1", "Depth of the web's panel", "mm", clause("9.2"), Grade.RULE)
def web_panel_depth(h_w: float, h: float) -> float:
    return h_w - 0.8 * h


@formula("t_wn", "Least net thickness of a stiffened web", "mm", clause("9.2"), Grade.RULE)
def stiffened_web(c_1: float, c_2: float, sigma_y: float) -> float:
    return 2.63e-3 * c_1 * (sigma_y / (5.34 + 4 * (c_1 / c_2) ** 2)) ** 0.5


@formula("t_wn", "Least net web thickness for the plate", "mm", clause("9.3"), Grade.RULE)
def least_web(t_pn: float, sigma_y: float) -> float:
    return 0.35 * t_pn * (sigma_y / 235) ** 0.5


@formula("b_f", "Least width of a welded flange", "mm", clause("9.4"), Grade.RULE)
def least_flange_width(t_wn: float) -> float:
    return 5 * t_wn


@formula("b_out/t_fn", "Greatest outstand ratio of a welded flange", "", clause("9.4"), Grade.RULE)
def greatest_outstand(sigma_y: float) -> float:
    return 155 / sigma_y**0.5
