"""Transverse and longitudinal frames (4.4)."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from math import sqrt
from typing import ClassVar

from icebelt.rules.checks import at_least, at_most
from icebelt.rules.figure import Figure, Grade, Working, given
from icebelt.rules.formula import formula, greatest
from icebelt.rules.fsicr import plating, sections, tables
from icebelt.rules.fsicr.clauses import clause
from icebelt.rules.fsicr.loads import Load
from icebelt.rules.fsicr.options import Details
from icebelt.rules.lookup import ClassLookup
from icebelt.rules.profile import parse_profile
from icebelt.rules.requirements import Check
from icebelt.rules.structure import Panel, Scantlings

_ACROSS, _ALONG, _WEB = clause("4.4.2.1"), clause("4.4.3"), clause("4.4.4.2")
_TRIPPING = Figure(1.3, Working("s_t", "Greatest distance between tripping supports", "m", _WEB, Grade.RULE))
_TRIPPING_ANYWHERE_OVER_M = 4.0
_TRIPPING_REGIONS = {
    "IA Super": ("bow", "mid", "stern"),
    "IA": ("bow", "mid"),
    "IB": ("bow",),
    "IC": ("bow",),
}
_GREATER = "a reading: the greater governs"


@formula("m_t", "Bending factor", "", _ACROSS, Grade.RULE)
def bending_factor(m_0: float, h: float, l: float) -> float:
    return 7 * m_0 / (7 - 5 * h / l)


@formula("Z", "Required section modulus", "cm³", _ACROSS, Grade.RULE, "of a transverse frame")
def transverse_modulus(p: float, s: float, h: float, l: float, m_t: float, sigma_y: float) -> float:
    return p * s * h * l / (m_t * sigma_y) * 10**6


@formula("A", "Required shear area", "cm²", _ACROSS, Grade.RULE, "of a transverse frame")
def transverse_shear_area(p: float, h: float, s: float, sigma_y: float) -> float:
    return sqrt(3) * 1.2 * p * h * s / (2 * sigma_y) * 10**4


@formula("f_4", "Share of the load that one longitudinal takes", "", _ALONG, Grade.RULE)
def load_share(h: float, s: float) -> float:
    return 1 - 0.2 * h / s


@formula("Z", "Required section modulus", "cm³", _ALONG, Grade.RULE, "of a longitudinal")
def longitudinal_modulus(f_4: float, p: float, h: float, l: float, m: float, sigma_y: float) -> float:
    return f_4 * p * h * l**2 / (m * sigma_y) * 10**6


@formula("A", "Required shear area", "cm²", _ALONG, Grade.RULE, "of a longitudinal")
def longitudinal_shear_area(f_4: float, p: float, h: float, l: float, sigma_y: float) -> float:
    return sqrt(3) * f_4 * 2.16 * p * h * l / (2 * sigma_y) * 10**4


@formula("Z", "Required section modulus", "cm³", clause("4.4"), Grade.RULE, _GREATER)
def oblique_modulus(Z_trans: float, Z_long: float) -> float:
    return greatest(transverse=Z_trans, longitudinal=Z_long)


@formula("A", "Required shear area", "cm²", clause("4.4"), Grade.RULE, _GREATER)
def oblique_shear_area(A_trans: float, A_long: float) -> float:
    return greatest(transverse=A_trans, longitudinal=A_long)


@formula("t_w", "Required web thickness", "mm", _WEB, Grade.RULE, "t_net is worked with the frame's steel")
def least_web(t_net: float) -> float:
    return greatest(shell=t_net / 2, lower_limit=9)


@formula("t_w", "Required web thickness", "mm", _WEB, Grade.RULE, "C is 282 for a flat bar, else 805")
def web_thickness(h_w: float, sigma_y: float, C: float, t_net: float) -> float:
    return greatest(slenderness=h_w * sqrt(sigma_y) / C, shell=t_net / 2, lower_limit=9)


@dataclass(frozen=True, kw_only=True)
class Frame:
    HEADLINE: ClassVar = (
        "profile", "modulus_required_cm3", "modulus_cm3", "shear_area_required_cm2", "shear_area_cm2",
        "web_required_mm",
    )  # fmt: skip

    profile: str | None = None
    modulus_required_cm3: Figure
    shear_area_required_cm2: Figure
    web_required_mm: Figure
    """With no profile, the limits that need none."""
    modulus_cm3: Figure | None = None
    shear_area_cm2: Figure | None = None
    tripping_spacing_m: Figure | None = None
    """None where the frame needs no support against tripping."""


def end_factor(details: Details, lookup: ClassLookup) -> Figure:
    if details.m0 is None:
        return lookup.figure(tables.END_FACTORS, "two_decks", "m_0", "m0")
    return given(details.m0, "m_0", tables.END_FACTORS.title, "", tables.END_FACTORS.clause)


def beam_factor(brackets: bool, own: float | None, lookup: ClassLookup) -> Figure:
    row = "brackets" if brackets else "no_brackets"
    return lookup.figure(tables.BEAM_FACTORS, row, "m", "m").overridden_by(own)


def frame(
    region: str, load: Load, panel: Panel, plate_mm: float, details: Details, lookup: ClassLookup
) -> Frame | None:
    """None where the formulas end: for a span under the load's height, or for crowded longitudinals."""
    given_ = Scantlings.of(panel)
    s, l, h = given_.spacing_m, given_.span_m, load.height_m
    sigma_y = given(panel.frame_yield_mpa or panel.yield_mpa, "σ_y", "Yield stress of the frames", "MPa")
    shell = plating.net_plate(load, s, panel.framing_deg, sigma_y)
    if shell is None or l < h:
        return None
    across, along = plating.directions(panel.framing_deg)
    moduli, areas = [], []
    if across:
        p, m_t = load.over(s), bending_factor(end_factor(details, lookup), h, l)
        moduli.append(transverse_modulus(p, s, h, l, m_t, sigma_y))
        areas.append(transverse_shear_area(p, h, s, sigma_y))
    if along:
        p, f_4, m = load.over(l), load_share(h, s), beam_factor(panel.end_brackets, details.m, lookup)
        moduli.append(longitudinal_modulus(f_4, p, h, l, m, sigma_y))
        areas.append(longitudinal_shear_area(f_4, p, h, l, sigma_y))
    required = Frame(
        modulus_required_cm3=oblique_modulus(*moduli) if across and along else moduli[0],
        shear_area_required_cm2=oblique_shear_area(*areas) if across and along else areas[0],
        web_required_mm=least_web(shell.net_mm),
    )
    profile = None if panel.frame is None else parse_profile(panel.frame)
    unsteady = panel.web_angle_deg < 90 or (profile is not None and profile.kind in ("L", "HP"))
    if unsteady and (l > _TRIPPING_ANYWHERE_OVER_M or region in _TRIPPING_REGIONS[lookup.ice_class]):
        required = replace(required, tripping_spacing_m=_TRIPPING)
    if profile is None:
        return required
    breadth = sections.attached_breadth(s, l).overridden_by(details.attached_plate_m)
    fitted = sections.section(profile, plate_mm, breadth, panel.web_angle_deg)
    return replace(
        required,
        profile=str(profile),
        web_required_mm=web_thickness(
            fitted.web_height_mm, sigma_y, sections.slenderness(profile), shell.net_mm
        ),
        modulus_cm3=fitted.modulus_cm3,
        shear_area_cm2=fitted.shear_area_cm2,
    )


def frame_checks(found: Frame, details: Details) -> Iterator[tuple[str, Check]]:
    if found.profile is None:
        yield "frame", at_least("Frame", clause("4.4"), "", None, None, "Give frame.")
        return
    Z = found.modulus_required_cm3
    A = found.shear_area_required_cm2
    web_mm = parse_profile(found.profile).web_mm
    yield "modulus", at_least("Frame section modulus", Z.working.clause, "cm³", Z, found.modulus_cm3)
    yield "shear_area", at_least("Frame shear area", A.working.clause, "cm²", A, found.shear_area_cm2)
    yield "web_thickness", at_least("Web thickness", _WEB, "mm", found.web_required_mm, web_mm)
    if found.tripping_spacing_m is not None and details.tripping_spacing_m is not None:
        label = "Distance between tripping supports"
        yield "tripping", at_most(label, _WEB, "m", found.tripping_spacing_m, details.tripping_spacing_m)
