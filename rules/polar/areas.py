"""What each hull area requires: a demand and a panel in, the area's design out."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from itertools import chain

from icebelt.rules.checks import worst
from icebelt.rules.figure import Figure
from icebelt.rules.polar import plating, tables
from icebelt.rules.polar.demands import AREAS, Demand
from icebelt.rules.polar.design_checks import frame_checks, grade_checks, plate_checks
from icebelt.rules.polar.frame_formulas import fitted_net_plate
from icebelt.rules.polar.frame_readings import designed_frame
from icebelt.rules.polar.frames import Frame, yield_of
from icebelt.rules.polar.loads import Patch
from icebelt.rules.polar.materials import Material, material
from icebelt.rules.profile import parse_profile
from icebelt.rules.requirements import Area, Check, Status
from icebelt.rules.steel import is_high_tensile
from icebelt.rules.structure import Panel, Scantlings, plate_thickness


@dataclass(frozen=True, kw_only=True)
class PolarArea(Area):
    area_factor: Figure | None = None
    load: str | None = None
    """The key of its patch in `loads`."""
    structure: Scantlings | None = None
    plating: plating.Plating | None = None
    t_renewal_mm: Figure | None = None
    frame: Frame | None = None
    steel: Material | None = None
    checks: Mapping[str, Check] = field(default_factory=dict)


def plated(demand: Demand, panel: Panel, lookup: tables.Lookup) -> PolarArea:
    """The area with its plating sized, for the greatest of its loadings."""
    code, factor = demand.code, demand.factor
    if factor is None:
        reason = f"{lookup.ice_class} asks for no ice strengthening here."
        return PolarArea(code=code, name=AREAS[code], status=Status.NO_REQUIREMENT, reason=reason)
    if demand.patch is None:
        reason = f"The rule gives this bow no load. Give an approved one under [polar.{demand.load}_load]."
        return PolarArea(
            code=code, name=AREAS[code], status=Status.OUTSIDE_RULE, reason=reason, area_factor=factor
        )
    each = [_plated(code, *loading, panel, lookup) for loading in demand.loadings]
    thickest = max(each, key=lambda area: area.t_required_mm or 0.0)
    return replace(thickest, t_renewal_mm=max(filter(None, (area.t_renewal_mm for area in each))))


def _plated(
    code: str, demand: Demand, factor: Figure, patch: Patch, panel: Panel, lookup: tables.Lookup
) -> PolarArea:
    scantlings = Scantlings.of(panel)
    net, steps = plating.net_thickness(factor, patch, scantlings, demand.bottom, lookup)
    added = addition(demand, panel, lookup)
    required = plating.required_thickness(net, added)
    return PolarArea(
        code=code,
        name=AREAS[code],
        status=Status.REQUIRED,
        pressure_mpa=plating.design_pressure(factor, patch.average_pressure_mpa),
        t_net_mm=net,
        t_addition_mm=added,
        t_required_mm=required,
        t_plate_mm=plate_thickness(required),
        area_factor=factor,
        load=demand.load,
        structure=scantlings,
        plating=steps,
        t_renewal_mm=plating.renewal_thickness(net),
    )


def addition(demand: Demand, panel: Panel, lookup: tables.Lookup) -> Figure:
    additions = tables.PROTECTED_ADDITIONS if panel.protected else tables.UNPROTECTED_ADDITIONS
    return lookup.figure(additions, demand.row, "t_s")


def designed(demand: Demand, panel: Panel, lookup: tables.Lookup, checked: bool) -> PolarArea:
    """The area with its plating, frame and steel; and if `checked`, with the given scantlings' checks."""
    area = plated(demand, panel, lookup)
    if area.status is Status.NO_REQUIREMENT:
        return area
    frames, frame, steel = list[Frame](), None, None
    if area.t_plate_mm is not None:
        built_mm = panel.thickness_mm or area.t_plate_mm
        for each, factor, patch in demand.loadings:
            plate_mm = fitted_net_plate(built_mm, addition(each, panel, lookup))
            frames.append(designed_frame(factor, patch, panel, each.bottom, plate_mm, lookup))
        frame = replace(_governing(frames), steel=_frame_steel(demand, panel, lookup))
        steel = _shell_steel(demand, panel, built_mm, lookup)
    checks: dict[str, Check] = {}
    if checked and demand.has_shell:
        checks.update(plate_checks(area, area.t_renewal_mm, panel))
        each_frame = (frame_checks(own, panel, area.reason) for own in frames)
        checks.update(worst(chain(*each_frame)) or frame_checks(None, panel, area.reason))
        checks.update(grade_checks(steel, frame, panel, area.reason))
    return replace(area, frame=frame, steel=steel, checks=checks)


def _governing(frames: list[Frame]) -> Frame:
    """The one that asks for the most modulus, with the most shear area. An unknown figure is the most."""

    def asked(frame: Frame) -> tuple[float, float]:
        return frame.modulus_required_cm3 or math.inf, frame.shear_area_required_cm2 or math.inf

    shear = max(frames, key=lambda frame: asked(frame)[1]).shear_area_required_cm2
    return replace(max(frames, key=asked), shear_area_required_cm2=shear)


def member_of(demand: Demand) -> str:
    """Its row of the table of material classes."""
    return (
        "B and BIi" if any(each.row in ("B", "BIi") for each in (demand, *demand.others)) else "other shell"
    )


def _shell_steel(demand: Demand, panel: Panel, built_mm: float, lookup: tables.Lookup) -> Material:
    member = member_of(demand)
    high_tensile = is_high_tensile(panel.yield_mpa, panel.grade)
    return material(
        member, built_mm, high_tensile, demand.above_line, lookup, panel.material_class, demand.strakes
    )


def _frame_steel(demand: Demand, panel: Panel, lookup: tables.Lookup) -> Material | None:
    if panel.frame is None:
        return None
    profile, high_tensile = parse_profile(panel.frame), is_high_tensile(yield_of(panel), panel.frame_grade)
    return material("frames", max(profile.web_mm, profile.flange_mm), high_tensile, demand.above_line, lookup)
