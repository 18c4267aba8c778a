"""The stem's plate, and the shell of a blunt bow (4.7)."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import ClassVar

import numpy as np

from icebelt.rules.checks import at_least, at_most
from icebelt.rules.figure import Figure, Grade, Working, given
from icebelt.rules.formula import formula
from icebelt.rules.fsicr import plating
from icebelt.rules.fsicr.areas import Demand
from icebelt.rules.fsicr.clauses import clause
from icebelt.rules.fsicr.options import StemOptions
from icebelt.rules.measurements import HullForm, Waterline
from icebelt.rules.requirements import Check, ProfilePoint
from icebelt.rules.rs.clauses import renamed
from icebelt.rules.structure import Panel, plate_thickness

ABOVE_UIWL_M = 0.75
BLUNT_ALPHA_DEG, BLUNT_FLARE_DEG = 30.0, 75.0
_STEM = clause("4.7")
_BRACKET_SPACING = Figure(
    0.6, Working("s_b", "Greatest spacing of floors or brackets", "m", _STEM, Grade.RULE)
)
_FLAT_FRONT = 0.05
"""Of the breadth: a front that is flat further out than this is shell, and no stem bar."""
_HEIGHTS, _STEPS_IN_LENGTH = 16, 250


@formula("t_b", "Least thickness of floors or brackets", "mm", _STEM, Grade.RULE)
def bracket_thickness(t: float) -> float:
    return t / 2


@dataclass(frozen=True, kw_only=True)
class Stem:
    HEADLINE: ClassVar = ("t_required_mm", "bracket_thickness_mm", "top_m", "blunt_bow_aft_of_fp_m")

    pressure_mpa: Figure
    t_required_mm: Figure
    t_plate_mm: Figure
    bracket_spacing_m: Figure
    bracket_thickness_mm: Figure
    top_m: Figure | None = None
    blunt_bow_aft_of_fp_m: Figure | None = None
    """How far aft the shell is blunt; None where it nowhere is."""
    checks: Mapping[str, Check] = field(default_factory=dict)


def stem(bow: Demand, panel: Panel, own: StemOptions) -> Stem:
    s_m = own.spacing_m or own.bracket_spacing_m or min(panel.spacing_m, float(_BRACKET_SPACING))
    s = given(s_m, "s", "Spacing of the plate's supports", "m")
    l_a_m = own.vertical_spacing_m or min(s_m, float(_BRACKET_SPACING))
    p = bow.plating.over(given(l_a_m, "l_a", "Spacing of its vertical supports", "m"))
    sigma_y = given(own.yield_mpa or panel.yield_mpa, "σ_y", "Yield stress of the stem", "MPa")
    net = plating.transverse_thickness(s, plating.transverse_factor(bow.plating.height_m, s), p, sigma_y)
    required = plating.required_thickness(net, plating.abrasion(bow.details.abrasion_mm))
    found = Stem(
        pressure_mpa=p,
        t_required_mm=renamed(required, "t", "Required thickness of the stem and a blunt bow"),
        t_plate_mm=plate_thickness(required),
        bracket_spacing_m=_BRACKET_SPACING,
        bracket_thickness_mm=bracket_thickness(max(required, own.thickness_mm or 0)),
    )
    return replace(found, checks=dict(_checks(found, own)))


def _checks(found: Stem, own: StemOptions) -> Iterator[tuple[str, Check]]:
    for key, label, unit, limit, judge in (
        ("thickness_mm", "Stem plate", "mm", found.t_required_mm, at_least),
        ("bracket_spacing_m", "Spacing of the stem's brackets", "m", found.bracket_spacing_m, at_most),
        ("bracket_thickness_mm", "Stem's brackets", "mm", found.bracket_thickness_mm, at_least),
    ):
        if (offered := getattr(own, key)) is not None:
            yield key, judge(label, _STEM, unit, limit, offered)


def blunt_shell(
    hull: HullForm, uiwl: Waterline, bow_m: float, top_m: float
) -> list[tuple[ProfilePoint, ...]]:
    """The edges in profile of the shell where α ≥ 30° and ψ ≥ 75°, each a step further aft than was found."""
    step = uiwl.length_m / _STEPS_IN_LENGTH
    aft = np.arange(-0.1 * uiwl.length_m, bow_m, step) + step / 3  # a bulb stands forward of FP
    heights = np.linspace(0, top_m, _HEIGHTS + 1)[1:]
    normals = hull.side_points(uiwl.fp_x_m - aft[None, :], heights[:, None])[1]
    x, y, z = np.moveaxis(np.nan_to_num(normals, nan=-1.0), -1, 0)
    # ψ is 90° less the shell's angle from the vertical.
    blunt = (np.degrees(np.arctan2(x, y)) >= BLUNT_ALPHA_DEG) & (
        -z <= math.cos(math.radians(BLUNT_FLARE_DEG))
    )
    if uiwl.half_breadth_at(0) > _FLAT_FRONT * uiwl.breadth_m and uiwl.stem_angle_deg >= BLUNT_FLARE_DEG:
        # A flat front has no points in profile: take the first behind it.
        on_shell = np.isfinite(normals[..., 0])
        blunt |= on_shell & (np.cumsum(on_shell, axis=1) == 1)
    rows = np.flatnonzero(blunt.any(axis=1))
    edges = []
    for run in np.split(rows, np.flatnonzero(np.diff(rows) > 1) + 1) if len(rows) else ():
        edge = [(float(aft[blunt[row]].max() + step), float(heights[row])) for row in run]
        low, high = edge[0][1] - top_m / _HEIGHTS / 2, min(edge[-1][1] + top_m / _HEIGHTS / 2, top_m)
        stem_m = float(aft[0])
        edges.append(((stem_m, low), (edge[0][0], low), *edge, (edge[-1][0], high), (stem_m, high)))
    return edges
