"""What a profile offers on its plate: elastic and gross. The regulation leaves this to the class rules."""

from __future__ import annotations

from dataclasses import dataclass

from icebelt.rules.figure import Figure, Grade, given
from icebelt.rules.formula import formula, least, sin
from icebelt.rules.fsicr.clauses import clause
from icebelt.rules.profile import Profile

SQUARE_FROM_DEG = 75.0
_SECTION = clause("4.1, NB2 and NB3")
_BEAM = "beam theory"


@formula("b_e", "Breadth of the attached plate", "m", _SECTION, Grade.UNVERIFIED)
def attached_breadth(s: float, l: float) -> float:
    return least(spacing=s, span=l / 6)


@formula("z_na", "Neutral axis, from the plate's inner face", "mm", _BEAM, Grade.GIVEN)
def neutral_axis(b_e: float, t_p: float, h_w: float, t_w: float, b_f: float, t_f: float) -> float:
    A_p = 1000 * b_e * t_p
    return (h_w**2 * t_w / 2 + b_f * t_f * (h_w + t_f / 2) - A_p * t_p / 2) / (A_p + h_w * t_w + b_f * t_f)


@formula("I", "Moment of inertia", "cm⁴", _BEAM, Grade.GIVEN)
def inertia(b_e: float, t_p: float, h_w: float, t_w: float, b_f: float, t_f: float, z_na: float) -> float:
    I_p = 1000 * b_e * t_p * (t_p**2 / 12 + (z_na + t_p / 2) ** 2)
    I_w = h_w * t_w * (h_w**2 / 12 + (h_w / 2 - z_na) ** 2)
    I_f = b_f * t_f * (t_f**2 / 12 + (h_w + t_f / 2 - z_na) ** 2)
    return (I_p + I_w + I_f) / 10000


@formula("Z_a", "Section modulus", "cm³", _BEAM, Grade.GIVEN)
def modulus(I: float, h_w: float, t_f: float, z_na: float, t_p: float) -> float:
    return least(free_edge=10 * I / (h_w + t_f - z_na), plate=10 * I / (z_na + t_p))


@formula("A_w", "Shear area", "cm²", _BEAM, Grade.GIVEN)
def shear_area(h_w: float, t_w: float) -> float:
    return h_w * t_w / 100


@formula("Z_a", "Section modulus", "cm³", _SECTION, Grade.UNVERIFIED, "of a web at under 75° to the plate")
def leaning_modulus(Z_square: float, phi_w: float) -> float:
    return Z_square * sin(phi_w)


@formula("A_w", "Shear area", "cm²", _SECTION, Grade.UNVERIFIED, "of a web at under 75° to the plate")
def leaning_shear_area(A_square: float, phi_w: float) -> float:
    return A_square * sin(phi_w)


@dataclass(frozen=True)
class Section:
    web_height_mm: Figure
    web_mm: Figure
    flange_area_cm2: float
    shear_area_cm2: Figure
    modulus_cm3: Figure


def section(profile: Profile, plate_mm: float, breadth_m: float, web_angle_deg: float = 90.0) -> Section:
    plates = profile.plates()
    t_p = given(plate_mm, "t_p", "Thickness of the attached plate", "mm")
    h_w, t_w, b_f, t_f = (
        value if isinstance(value, Figure) else given(value, symbol, label, "mm")
        for value, symbol, label in (
            (plates.web_height_mm, "h_w", "Web height"),
            (plates.web_mm, "t_w", "Web thickness"),
            (plates.flange_width_mm, "b_f", "Flange width"),
            (plates.flange_mm, "t_f", "Flange thickness"),
        )
    )
    z_na = neutral_axis(breadth_m, t_p, h_w, t_w, b_f, t_f)
    Z = modulus(inertia(breadth_m, t_p, h_w, t_w, b_f, t_f, z_na), h_w, t_f, z_na, t_p)
    A = shear_area(h_w, t_w)
    if web_angle_deg < SQUARE_FROM_DEG:
        phi_w = given(web_angle_deg, "φ_w", "Angle of the web to the plate", "°")
        Z, A = leaning_modulus(Z, phi_w), leaning_shear_area(A, phi_w)
    return Section(h_w, t_w, b_f * t_f / 100, A, Z)


def slenderness(profile: Profile) -> float:
    """C of 4.4.4.2."""
    return 282 if profile.kind == "FB" else 805
