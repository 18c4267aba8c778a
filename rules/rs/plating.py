"""Shell plating (3.10.4.1), and that of a bulb (3.10.4.11.3)."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import ClassVar

from icebelt.rules.checks import at_least
from icebelt.rules.figure import Figure, Grade, given
from icebelt.rules.formula import formula, greatest, least
from icebelt.rules.requirements import Area, Check, Status, Verdict
from icebelt.rules.rs.clauses import clause, renamed
from icebelt.rules.rs.codes import AREAS
from icebelt.rules.rs.loads import Patch
from icebelt.rules.rs.options import NO_COATING, Options, Wear
from icebelt.rules.rs.tables import COATINGS
from icebelt.rules.structure import FRAMING_DEG, Panel, Scantlings, plate_thickness

SERVICE_LIFE_YEARS = 24.0
NO_WEAR = "No wear is given, so the thickness is net: give wear_mm_per_year under [rs]."

_PLATING = clause("4.1")


@formula("c", "Loaded height between transverse frames", "m", _PLATING, Grade.UNVERIFIED)
def loaded_height(b: float, l_f: float) -> float:
    return least(load=b, span=l_f)


@formula("a_0", "Reduced frame spacing", "m", _PLATING, Grade.UNVERIFIED, "c is the span unless transverse")
def reduced_spacing(a: float, c: float) -> float:
    return a / (1 + 0.5 * a / c)


@formula("s_0", "Net thickness", "mm", _PLATING, Grade.UNVERIFIED, "p is in kPa")
def net_thickness(a_0: float, p: float, R_eH: float) -> float:
    return 15.8 * a_0 * math.sqrt(p / R_eH)


@formula("Δs_0", "Addition for wear", "mm", _PLATING, Grade.UNVERIFIED)
def wear_addition(T: float, u: float) -> float:
    return 0.75 * T * u


@formula("Δs", "Addition for wear under a coating", "mm", _PLATING, Grade.CIRCULAR)
def coated_addition(Δs_0: float, r: float, Δs_min: float) -> float:
    return greatest(coated=(1 - r) * Δs_0, least_addition=Δs_min)


@formula("s", "Required thickness", "mm", _PLATING, Grade.UNVERIFIED)
def required_thickness(s_0: float, Δs: float) -> float:
    return s_0 + Δs


@formula("s", "Thickness of the bulb's plating", "mm", clause("4.11.3"), Grade.CIRCULAR)
def bulb_thickness(s_bulb: float, s_AI: float) -> float:
    return greatest(own_load=s_bulb, region_AI=s_AI)


@dataclass(frozen=True, kw_only=True)
class Plating:
    """The steps to the required thickness."""

    HEADLINE: ClassVar = ("wear_mm_per_year", "wear_addition_mm", "coating_reduction")

    loaded_height_m: Figure | None
    reduced_spacing_m: Figure
    wear_mm_per_year: Figure | None = None
    service_life_years: Figure | None = None
    wear_addition_mm: Figure | None = None
    coating_reduction: Figure | None = None


@dataclass(frozen=True)
class Uncoated:
    """What the drawings must show beside a thickness that a coating has reduced."""

    HEADLINE: ClassVar = ("t_required_mm", "t_plate_mm")

    t_required_mm: Figure
    t_plate_mm: Figure

    @classmethod
    def of(cls, thickness: Figure) -> Uncoated:
        required = renamed(thickness, "s_uncoated", "Required without the coating")
        return cls(required, renamed(plate_thickness(required), "t_uncoated", "Plate without the coating"))


@dataclass(frozen=True, kw_only=True)
class RegionArea(Area):
    load: str | None = None
    """The key of its patch in `loads`."""
    structure: Scantlings | None = None
    plating: Plating | None = None
    uncoated: Uncoated | None = None
    checks: Mapping[str, Check] = field(default_factory=dict)


def is_coated(wear: Wear) -> bool:
    return wear.coating_class not in (None, NO_COATING)


def plated(code: str, load: str, patch: Patch, panel: Panel, options: Options) -> RegionArea:
    structure, wear = _scantlings(panel), options.wear(code)
    # Oblique frames count as longitudinal, which never gives the thinner plate.
    transverse = panel.framing_deg == FRAMING_DEG["transverse"]
    height = loaded_height(patch.height_m, structure.span_m) if transverse else None
    spacing = reduced_spacing(structure.spacing_m, height or structure.span_m)
    net = net_thickness(spacing, patch.pressure_kpa, structure.yield_mpa)
    steps = Plating(loaded_height_m=height, reduced_spacing_m=spacing)
    area = RegionArea(
        code=code,
        name=AREAS[code],
        status=Status.REQUIRED,
        pressure_mpa=patch.pressure_mpa,
        t_net_mm=net,
        load=load,
        structure=structure,
        plating=steps,
    )
    if wear.wear_mm_per_year is None:
        return provisional(area, NO_WEAR)
    rate = given(wear.wear_mm_per_year, "u", "Wear", "mm/year", clause("4.1", table=True))
    life = given(options.service_life_years or SERVICE_LIFE_YEARS, "T", "Service life", "years")
    addition = wear_addition(life, rate)
    steps = replace(steps, wear_mm_per_year=rate, service_life_years=life, wear_addition_mm=addition)
    if wear.least_addition_mm is not None:
        floor = given(wear.least_addition_mm, "Δs_min", "Least addition", "mm", "RS Part II 1.1.5.2")
        worn, addition = addition, max(addition, floor)
        if is_coated(wear):
            area = replace(area, uncoated=Uncoated.of(required_thickness(net, addition)))
            reduction = COATINGS.figure("r", str(wear.coating_class), "r", {})
            steps = replace(steps, coating_reduction=reduction)
            addition = coated_addition(worn, reduction, floor)
    return _requiring(replace(area, plating=steps, t_addition_mm=addition), required_thickness(net, addition))


def _scantlings(panel: Panel) -> Scantlings:
    """In this rule s is a thickness and l the load's length."""
    found = Scantlings.of(panel)
    return replace(
        found,
        spacing_m=renamed(found.spacing_m, "a"),
        span_m=renamed(found.span_m, "l_f"),
        yield_mpa=renamed(found.yield_mpa, "R_eH"),
    )


def provisional(area: RegionArea, why: str) -> RegionArea:
    return replace(area, status=Status.PROVISIONAL, reason=f"{area.reason} {why}" if area.reason else why)


def no_thinner_than(bow: RegionArea, bulb: RegionArea) -> RegionArea:
    """The bulb, raised to region AI's plating."""
    if bulb.t_net_mm is None:
        return bulb
    if bow.t_net_mm is None:
        reason = "It may be no thinner than region AI, which the rule gives no load."
        return RegionArea(code=bulb.code, name=bulb.name, status=Status.OUTSIDE_RULE, reason=reason)
    net = bulb_thickness(bulb.t_net_mm, bow.t_net_mm)
    bulb = replace(bulb, t_net_mm=renamed(net, "s_0", "Net thickness of the bulb's plating"))
    required = bulb.t_required_mm
    if required is None:
        return bulb
    if bow.t_required_mm is None:
        return provisional(replace(bulb, t_required_mm=None, t_plate_mm=None, uncoated=None), NO_WEAR)
    if bulb.uncoated or bow.uncoated:
        own, floor = (a.uncoated.t_required_mm if a.uncoated else a.t_required_mm for a in (bulb, bow))
        assert own is not None and floor is not None
        bulb = replace(bulb, uncoated=Uncoated.of(bulb_thickness(own, floor)))
    return _requiring(bulb, bulb_thickness(required, bow.t_required_mm))


def _requiring(area: RegionArea, thickness: Figure) -> RegionArea:
    return replace(area, t_required_mm=thickness, t_plate_mm=plate_thickness(thickness))


def checks(area: RegionArea, panel: Panel) -> Iterator[tuple[str, Check]]:
    lacking = "Give thickness_mm." if area.t_required_mm is not None else area.reason or ""
    plate = at_least("Plate thickness", _PLATING, "mm", area.t_required_mm, panel.thickness_mm, lacking)
    net = at_least("Plate thickness, before wear", _PLATING, "mm", area.t_net_mm, panel.thickness_mm)
    if area.t_required_mm is None and net.verdict is Verdict.FAIL:
        plate = net  # it fails whatever the wear
    elif area.status is Status.PROVISIONAL and plate.note is None:
        plate = replace(plate, note="The requirement is provisional.")
    yield "plate", plate
    for key, label, offered in (
        ("gauged_plate", "Gauged plate", panel.gauged_mm),
        ("frame", "Frame", panel.frame),
        ("grade", "Steel grade", panel.grade),
        ("frame_grade", "Frame's steel grade", panel.frame_grade),
    ):
        if offered is not None:
            note = "icebelt lacks this part of the Register's rule."
            yield key, Check(label, clause("4"), "", None, offered, None, Verdict.NOT_ASSESSED, note)
