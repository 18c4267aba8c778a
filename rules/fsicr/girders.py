"""Ice stringers (4.5) and web frames (4.6)."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from math import sqrt
from typing import ClassVar

import numpy as np

from icebelt.rules.checks import at_least
from icebelt.rules.figure import Figure, Grade, Working, given
from icebelt.rules.formula import formula
from icebelt.rules.fsicr import sections, tables
from icebelt.rules.fsicr.clauses import clause
from icebelt.rules.fsicr.frames import beam_factor
from icebelt.rules.fsicr.loads import Load, line_load
from icebelt.rules.fsicr.options import Girder, StringerOptions, WebFrameOptions
from icebelt.rules.lookup import ClassLookup
from icebelt.rules.profile import parse_profile
from icebelt.rules.requirements import Check
from icebelt.rules.structure import TRANSVERSE_FROM_DEG, Panel

_STRINGER, _OUTSIDE, _LOAD, _WEB = (clause(number) for number in ("4.5", "4.5.2", "4.6.1", "4.6.2"))
_IN_BELT = Figure(0.9, Working("f", "Share of the load, in the belt", "", clause("4.5.1"), Grade.RULE))


@formula("f", "Share of the load, outside the belt", "", _OUTSIDE, Grade.RULE)
def outside_share(h_s: float, l_s: float) -> float:
    return 0.8 * (1 - h_s / l_s)


@formula("Z", "Required section modulus", "cm³", _STRINGER, Grade.RULE, "of an ice stringer")
def stringer_modulus(f: float, q: float, l: float, m: float, sigma_y: float) -> float:
    return f * 1.8 * q * l**2 / (m * sigma_y) * 10**6


@formula("A", "Required shear area", "cm²", _STRINGER, Grade.RULE, "of an ice stringer")
def stringer_shear_area(f: float, q: float, l: float, sigma_y: float) -> float:
    return sqrt(3) * f * 1.8 * 1.2 * q * l / (2 * sigma_y) * 10**4


@formula("l_a", "Load length of a web frame", "m", clause("Table 4-4"), Grade.RULE)
def web_load_length(S: float) -> float:
    return 2 * S


@formula("F", "Ice load on a web frame", "MN", _LOAD, Grade.RULE)
def web_force(q: float, S: float) -> float:
    return 1.8 * q * S


@formula("F", "Ice load on a web frame", "MN", _LOAD, Grade.RULE, "from a stringer outside the belt")
def outside_web_force(q: float, S: float, h_s: float, l_s: float) -> float:
    return 1.8 * q * S * (1 - h_s / l_s)


@formula("Q", "Greatest shear force", "MN", _WEB, Grade.RULE, "a reading: the whole load, an upper bound")
def web_shear_force(F: float) -> float:
    return F


@formula("A", "Required shear area", "cm²", _WEB, Grade.RULE, "of a web frame")
def web_shear_area(alpha: float, Q: float, sigma_y: float) -> float:
    return sqrt(3) * alpha * 1.1 * Q / sigma_y * 10**4


@formula("M", "Greatest bending moment", "MN·m", _WEB, Grade.RULE)
def web_moment(F: float, l: float) -> float:
    return 0.193 * F * l


@formula("Z", "Required section modulus", "cm³", _WEB, Grade.RULE, "of a web frame")
def web_modulus(M: float, sigma_y: float, gamma: float, A: float, A_f: float, A_w: float) -> float:
    return M / sigma_y * sqrt(1 / (1 - (gamma * A / (A_f + A_w)) ** 2)) * 10**6


@dataclass(frozen=True, kw_only=True)
class Member:
    """A stringer or a web frame."""

    HEADLINE: ClassVar = (
        "profile", "modulus_required_cm3", "modulus_cm3", "shear_area_required_cm2", "shear_area_cm2",
    )  # fmt: skip

    profile: str | None = None
    line_load_mn_m: Figure
    force_mn: Figure | None = None
    moment_mnm: Figure | None = None
    shear_area_required_cm2: Figure
    modulus_required_cm3: Figure | None = None
    shear_area_cm2: Figure | None = None
    modulus_cm3: Figure | None = None
    reason: str | None = None
    """Why a figure is missing."""


def web_spacing(panel: Panel) -> Figure:
    along = panel.framing_deg < TRANSVERSE_FROM_DEG
    spacing_m = panel.supports_apart_m if along else panel.web_frame_spacing_m or panel.span_m
    return given(spacing_m, "S", "Web frame spacing", "m")


def stringer(
    load: Load, panel: Panel, plate_mm: float, own: StringerOptions, m: float | None, lookup: ClassLookup
) -> Member:
    l = given(own.span_m or web_spacing(panel), "l", "Span of the stringer", "m")
    sigma_y, q = _yield(own, panel), line_load(load.over(l), load.height_m)
    f = outside_share(*_distances(own)) if own.belt_distance_m else _IN_BELT
    brackets = panel.end_brackets if own.end_brackets is None else own.end_brackets
    required = Member(
        line_load_mn_m=q,
        shear_area_required_cm2=stringer_shear_area(f, q, l, sigma_y),
        modulus_required_cm3=stringer_modulus(f, q, l, beam_factor(brackets, m, lookup), sigma_y),
    )
    return _fitted(required, own, _section(own, plate_mm, own.next_stringer_m or panel.span_m, l))


def web_frame(load: Load, panel: Panel, plate_mm: float, own: WebFrameOptions, lookup: ClassLookup) -> Member:
    S, sigma_y = web_spacing(panel), _yield(own, panel)
    q = line_load(load.over(web_load_length(S)), load.height_m)
    F = outside_web_force(q, S, *_distances(own)) if own.belt_distance_m else web_force(q, S)
    fitted = _section(own, plate_mm, S, own.span_m or panel.span_m)
    ratio = fitted.flange_area_cm2 / fitted.shear_area_cm2 if fitted else 0.0
    Q = web_shear_force(F).overridden_by(own.shear_force_mn)
    A = web_shear_area(_factor("alpha", "α", ratio, lookup), Q, sigma_y)
    M = None if own.span_m is None else web_moment(F, given(own.span_m, "l", "Span of the web frame", "m"))
    found = _fitted(
        Member(line_load_mn_m=q, force_mn=F, moment_mnm=M, shear_area_required_cm2=A), own, fitted
    )
    if fitted is None or M is None:
        return replace(found, reason="The required modulus needs profile and span_m of the web_frame.")
    gamma = _factor("gamma", "γ", ratio, lookup)
    A_f = given(fitted.flange_area_cm2, "A_f", "Flange area", "cm²")
    if gamma * A >= A_f + fitted.shear_area_cm2:
        return replace(found, reason="The web frame fails in shear, so it has no required modulus.")
    return replace(found, modulus_required_cm3=web_modulus(M, sigma_y, gamma, A, A_f, fitted.shear_area_cm2))


def member_checks(key: str, name: str, found: Member) -> Iterator[tuple[str, Check]]:
    if found.profile is not None:
        A, Z, lacking = found.shear_area_required_cm2, found.modulus_required_cm3, found.reason or ""
        cited = A.working.clause
        yield f"{key}_shear_area", at_least(f"{name}, shear area", cited, "cm²", A, found.shear_area_cm2)
        yield (
            f"{key}_modulus",
            at_least(f"{name}, section modulus", cited, "cm³", Z, found.modulus_cm3, lacking),
        )


def _yield(own: Girder, panel: Panel) -> Figure:
    value = own.yield_mpa or panel.frame_yield_mpa or panel.yield_mpa
    return given(value, "σ_y", "Yield stress of the member", "MPa")


def _distances(own: Girder) -> tuple[Figure, Figure]:
    return (
        given(own.belt_distance_m, "h_s", "Distance of the stringer from the belt", "m"),
        given(own.next_stringer_m or 0, "l_s", "Distance to the next ice stringer", "m"),
    )


def _section(own: Girder, plate_mm: float, spacing_m: float, span_m: float) -> sections.Section | None:
    if own.profile is None:
        return None
    breadth = sections.attached_breadth(spacing_m, span_m).overridden_by(own.attached_plate_m)
    return sections.section(parse_profile(own.profile), plate_mm, breadth)


def _fitted(required: Member, own: Girder, fitted: sections.Section | None) -> Member:
    if fitted is None or own.profile is None:
        return required
    profile = str(parse_profile(own.profile))
    return replace(
        required, profile=profile, shear_area_cm2=fitted.shear_area_cm2, modulus_cm3=fitted.modulus_cm3
    )


def _factor(row: str, symbol: str, ratio: float, lookup: ClassLookup) -> Figure:
    table = tables.WEB_FRAME_FACTORS
    cells = [lookup.figure(table, row, symbol, column) for column in table.columns]
    value = np.interp(ratio, [float(column) for column in table.columns], cells)
    own = any(cell.working.overridden for cell in cells)
    grade, note = (Grade.GIVEN, "from the user's table") if own else (table.grade, "interpolated")
    return Figure(
        value,
        Working(
            symbol,
            "Web frame factor",
            "",
            table.clause,
            grade,
            inputs={"r": ratio},
            note=f"{note}, at r = A_f/A_w",
        ),
    )
