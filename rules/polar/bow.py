"""The bow's form and the load that it takes (1.2.3.1 and 1.2.3.2.1). Going astern, the run is the bow."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import ClassVar

from icebelt.rules.figure import Figure, Finding, Grade, RuleInputError, Working, given, measured
from icebelt.rules.measurements import Waterline
from icebelt.rules.polar import loads
from icebelt.rules.polar.boundaries import BOW_ALPHA_DEG
from icebelt.rules.polar.clauses import clause
from icebelt.rules.polar.options import ApprovedLoad
from icebelt.rules.polar.particulars import stem_angle
from icebelt.rules.polar.tables import VERTICAL_CLASS_FACTORS, Lookup
from icebelt.rules.readings import BULB_SHARE_OF_LENGTH
from icebelt.rules.requirements import FAR_M
from icebelt.rules.waterlines import last_where

STATION_COUNT = 4
STEEPEST_STEM_DEG = 80.0
STEEPEST_SIDE_DEG = 10.0
FLAT_FRONT_DEG, FLAT_FRONT_SHARE = 85.0, 1 / 3
FAIRING_DEG = 0.5
"""A wall side is drawn to within this much tumblehome."""
_VERTICAL = "vertical", "3.1.6", "β′ is 0° to 10° at every station"


@dataclass(frozen=True, kw_only=True)
class Station:
    HEADLINE: ClassVar = (
        "aft_of_fp_m", "alpha_deg", "beta_normal_deg", "fa", "force_mn", "line_load_mn_m", "pressure_mpa",
    )  # fmt: skip

    aft_of_fp_m: Figure
    """Going astern: forward of the UIWL's aft end."""
    alpha_deg: Figure
    beta_deg: Figure | None = None
    beta_normal_deg: Figure
    gamma_deg: Figure | None = None
    fa_crushing: Figure | None = None
    fa_flexure: Figure | None = None
    fa: Figure | None = None
    force_mn: Figure | None = None
    aspect_ratio: Figure | None = None
    line_load_mn_m: Figure | None = None
    pressure_mpa: Figure | None = None


@dataclass(frozen=True)
class Impact:
    force_mn: Figure
    line_load_mn_m: Figure
    pressure_mpa: Figure


@dataclass(frozen=True, kw_only=True)
class Bow:
    HEADLINE: ClassVar = ("form", "stations")

    bulb_protrusion_m: Figure | None = None
    form: Finding
    displacement_kt: Figure
    stations: tuple[Station, ...]
    greatest: Impact | None = None
    floor: Impact | None = None
    """What a bulbous bow takes at least."""
    reason: str | None = None
    """Why the rule gives this bow no load."""


def measure(
    waterline: Waterline, bow_length_m: float, length_m: float
) -> tuple[Figure, Finding, tuple[Station, ...]]:
    """How far a bulb protrudes, the bow's form, and the angles at its stations."""
    stations = _stations_on(waterline, bow_length_m)
    bulb = measured(waterline.bulb_protrusion_m(FAR_M), "l_bulb", "Protrusion of the bulb", "m")
    form = form_of(bulb, length_m, stem_angle(waterline), stations, _has_flat_front(waterline))
    entrance_m = waterline.entrance_end(BOW_ALPHA_DEG)
    if entrance_m is not None and entrance_m < stations[-1].aft_of_fp_m:
        # A long stem line has carried stations off a short entrance, which is what strikes the ice.
        stations += _stations_on(waterline, entrance_m)
    return bulb, form, stations


def _stations_on(waterline: Waterline, length_m: float) -> tuple[Station, ...]:
    shares = ((index + 0.5) / STATION_COUNT for index in range(STATION_COUNT))
    return tuple(_measured_station(waterline, length_m * share) for share in shares)


def _has_flat_front(waterline: Waterline) -> bool:
    half_m = FLAT_FRONT_SHARE * waterline.breadth_m / 2
    reach_m = half_m / math.tan(math.radians(FLAT_FRONT_DEG))
    if waterline.half_breadth_at(reach_m) < half_m:
        return False
    if waterline.half_breadth_at(0.0) >= half_m:
        return True
    corner_m = last_where(lambda x: waterline.half_breadth_at(x) < half_m, 0.0, reach_m)
    # A front that is flat to the millimetre is passed in the search's last step.
    return corner_m == 0 or waterline.angles_at(corner_m).alpha_deg >= FLAT_FRONT_DEG


def _measured_station(waterline: Waterline, position_m: float) -> Station:
    angles = waterline.angles_at(position_m)
    return Station(
        aft_of_fp_m=measured(position_m, "x", "Distance from the stem", "m", clause("3.2.1")),
        alpha_deg=measured(angles.alpha_deg, "α", "Waterline angle", "°"),
        beta_deg=measured(angles.beta_deg, "β", "Frame angle", "°"),
        beta_normal_deg=measured(angles.beta_normal_deg, "β′", "Normal frame angle", "°"),
        gamma_deg=measured(angles.gamma_deg, "γ", "Buttock angle", "°"),
    )


def form_of(
    bulb_m: float, length_m: float, gamma_stem: float, stations: Sequence[Station], flat_front: bool = False
) -> Finding:
    betas = [station.beta_normal_deg for station in stations]
    if flat_front:  # the stations stand beside it, and say nothing of it
        form, number, why = "other", "3.1.8", "the front is flat, α ≥ 85°, over more than a third of B"
    elif bulb_m > BULB_SHARE_OF_LENGTH * length_m:
        form, number, why = "bulbous", "3.1.7", "a bulb stands more than 0.5 % of L forward of the stem"
    elif 0 < gamma_stem < STEEPEST_STEM_DEG and betas[0] > STEEPEST_SIDE_DEG:
        form, number, why = "icebreaking", "3.1.5", "γ_stem is under 80° and the first station's β′ over 10°"
    elif _is_vertical(betas):
        form, number, why = _VERTICAL
    else:
        angles = ", ".join(f"{beta:.1f}°" for beta in betas)
        form, number, why = "other", "3.1.8", f"γ_stem is {gamma_stem:.1f}° and β′ is {angles}"
    inputs = {"l_bulb": bulb_m, "gamma_stem": gamma_stem, "beta_prime_1": betas[0]}
    return Finding(form, Working("form", "Bow form", "", clause(number), Grade.RULE, None, inputs, note=why))


def _is_vertical(betas: Sequence[float]) -> bool:
    return all(-FAIRING_DEG <= beta <= STEEPEST_SIDE_DEG for beta in betas)


def typed_form(stations: Sequence[Station], stated: str | None) -> Finding:
    """The form that typed angles show. They say nothing of the stem or of a bulb."""
    if stated is not None:
        return Finding(stated, Working("form", "Bow form", "", clause("3.1"), Grade.GIVEN))
    betas = [station.beta_normal_deg for station in sorted(stations, key=lambda s: s.aft_of_fp_m)]
    if betas[0] > STEEPEST_SIDE_DEG:
        form, number, why = "icebreaking", "3.1.5", "the first β′ is over 10°; γ_stem is taken as under 80°"
    elif _is_vertical(betas):
        form, number, why = _VERTICAL
    else:
        form, number, why = "other", "3.1.8", f"β′ is {', '.join(f'{beta:.1f}°' for beta in betas)}"
    return Finding(form, Working("form", "Bow form", "", clause(number), Grade.RULE, note=why))


def loaded(
    form: Finding,
    stations: Sequence[Station],
    length_m: float,
    displacement_t: float,
    approved: ApprovedLoad | None,
    lookup: Lookup,
) -> tuple[Bow, loads.Patch | None]:
    """The bow with its stations' loads, and its design patch if the rule or the user gives one."""
    D = loads.bow_displacement(displacement_t)
    if reason := _why_outside(form, lookup.ice_class):
        bow = Bow(form=form, displacement_kt=D, stations=tuple(stations), reason=reason)
        return bow, None if approved is None else _approved_patch(approved, None)

    if form == "icebreaking":
        struck = [_sloping(station, length_m, D, lookup) for station in stations]
    else:
        struck = [_vertical(station, D, lookup) for station in stations]
    design = highest = _greatest([impact for _, impact in struck])
    floor = None
    if form == "bulbous":
        floor = _impact(loads.limiting_shape(), 1.3, D, lookup)
        design = Impact(
            loads.bulb_force(highest.force_mn, floor.force_mn),
            loads.bulb_line_load(highest.line_load_mn_m, floor.line_load_mn_m),
            loads.bulb_pressure(highest.pressure_mpa, floor.pressure_mpa),
        )
    bow = Bow(
        form=form,
        displacement_kt=D,
        stations=tuple(replace(station, **vars(impact)) for station, impact in struck),
        greatest=highest if floor else None,
        floor=floor,
    )
    if approved is not None:
        return bow, _approved_patch(approved, design)
    if design.force_mn <= 0:
        return replace(bow, reason="the waterline widens at none of its stations"), None
    return bow, loads.bow_patch(design.force_mn, design.line_load_mn_m, design.pressure_mpa)


def _greatest(impacts: Sequence[Impact]) -> Impact:
    """Of one set of stations, or of two."""
    force: Callable[..., Figure]
    line_load: Callable[..., Figure]
    pressure: Callable[..., Figure]
    if len(impacts) > STATION_COUNT:
        impacts = _greatest(impacts[:STATION_COUNT]), _greatest(impacts[STATION_COUNT:])
        force, line_load, pressure = loads.greater_force, loads.greater_line_load, loads.greater_pressure
    else:
        force, line_load, pressure = loads.greatest_force, loads.greatest_line_load, loads.greatest_pressure
    return Impact(
        force(*(impact.force_mn for impact in impacts)),
        line_load(*(impact.line_load_mn_m for impact in impacts)),
        pressure(*(impact.pressure_mpa for impact in impacts)),
    )


def typed_stations(angles: Sequence[tuple[float, float, float]]) -> tuple[Station, ...]:
    if len(angles) != STATION_COUNT:
        raise RuleInputError(f"The bow has {STATION_COUNT} stations, not {len(angles)}.")
    if not all(x >= 0 and 0 <= alpha <= 90 and -90 < beta < 90 for x, alpha, beta in angles):
        raise RuleInputError("A station is (x, α, β′): m aft of FP, 0° to 90°, and an angle under 90°.")
    return tuple(
        Station(
            aft_of_fp_m=given(x, "x", "Distance from the stem", "m"),
            alpha_deg=given(alpha, "α", "Waterline angle", "°"),
            beta_normal_deg=given(beta, "β′", "Normal frame angle", "°"),
        )
        for x, alpha, beta in angles
    )


def _why_outside(form: Finding, ice_class: str) -> str | None:
    if form == "other":
        why = "as given" if form.working.grade is Grade.GIVEN else form.working.note
        return f"its form is neither icebreaking, vertical nor bulbous ({why})"
    if form != "icebreaking" and ice_class not in VERTICAL_CLASS_FACTORS.rows:
        return f"its form is {form}, which the rule covers only for PC6 and PC7"
    return None


def _impact(fa: Figure, aspect_ratio: float, D: Figure, lookup: Lookup) -> Impact:
    F = loads.force(fa, lookup.class_factor("CF_C"), D)
    CF_D = lookup.class_factor("CF_D")
    return Impact(F, loads.line_load(F, CF_D, aspect_ratio), loads.pressure(F, CF_D, aspect_ratio))


def _sloping(station: Station, length_m: float, D: Figure, lookup: Lookup) -> tuple[Station, Impact]:
    beta = station.beta_normal_deg
    if beta > 0:
        crushing = loads.crushing_shape(station.aft_of_fp_m, length_m, station.alpha_deg, beta)
        flexure = loads.flexural_shape(lookup.class_factor("CF_F"), beta, lookup.class_factor("CF_C"), D)
        fa = loads.shape(crushing, flexure)
    else:
        crushing, flexure, fa = None, None, loads.limiting_shape()
    aspect = loads.aspect_ratio(beta)
    station = replace(station, fa_crushing=crushing, fa_flexure=flexure, fa=fa, aspect_ratio=aspect)
    return station, _impact(fa, aspect, D, lookup)


def _vertical(station: Station, D: Figure, lookup: Lookup) -> tuple[Station, Impact]:
    fa = loads.vertical_shape(station.alpha_deg)
    F = loads.vertical_force(fa, lookup.class_factor("CF_CV"), D)
    Q = loads.vertical_line_load(F, lookup.class_factor("CF_QV"))
    return replace(station, fa=fa), Impact(F, Q, loads.vertical_pressure(F, lookup.class_factor("CF_PV")))


def _approved_patch(approved: ApprovedLoad, by_rule: Impact | None) -> loads.Patch:
    def figure(key: str, symbol: str, label: str, unit: str) -> Figure:
        value = getattr(approved, key)
        if by_rule is not None:
            ruled: Figure = getattr(by_rule, key)
            return ruled.overridden_by(value)
        note = "approved; the rule gives none"
        return Figure(
            value, Working(symbol, label, unit, clause("3.1.8"), Grade.GIVEN, note=note, overridden=True)
        )

    return loads.bow_patch(
        figure("force_mn", "F", "Force on the bow", "MN"),
        figure("line_load_mn_m", "Q", "Line load on the bow", "MN/m"),
        figure("pressure_mpa", "P", "Pressure on the bow", "MPa"),
    )
