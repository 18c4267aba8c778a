"""A bulb: where it is, and the waterline that its load is taken on (3.10.3.8.1)."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import pairwise
from typing import ClassVar

from icebelt.rules.figure import Figure, Finding, Grade, RuleInputError, Working, given, measured
from icebelt.rules.measurements import Draught, HullForm, Waterline
from icebelt.rules.readings import BULB_SHARE_OF_LENGTH
from icebelt.rules.requirements import FAR_M
from icebelt.rules.rs import loads, stations
from icebelt.rules.rs.clauses import clause
from icebelt.rules.rs.options import BulbOptions
from icebelt.rules.ship import Ship
from icebelt.rules.waterlines import last_where

BULBOUS, PLAIN = "bulbous", "no bulb"
BALLAST, NOSE = "the ballast waterline", "that through the bulb's nose"
_NOSE_SHARE, _NECK_SHARE = 0.002, 0.98
"""Of the whole protrusion. They keep the search off the noise of a plumb stretch of the profile."""
_FOOT_M = 0.1
"""The search for the nose starts this far above the baseline, clear of the keel."""
_TOP = ("z_bulb", "Top of the bulb, above the baseline", "m")
_END = ("x_bulb", "Aft end of the bulb, aft of FP", "m")


@dataclass(frozen=True)
class Bulb:
    HEADLINE: ClassVar = ("top_m", "aft_of_fp_m", "waterline", "waterline_m", "stations")

    top_m: Figure
    aft_of_fp_m: Figure
    waterline: Finding
    waterline_m: Figure
    stations: tuple[stations.Station, ...]


def bow_form(design: Waterline, own: BulbOptions) -> Finding:
    protrusion = measured(design.bulb_protrusion_m(FAR_M), "l_bulb", "Protrusion of the bulb", "m")
    form = BULBOUS if protrusion > BULB_SHARE_OF_LENGTH * design.length_m else PLAIN
    note = "bulbous if a bulb stands more than 0.5 % of L forward of the stem"
    working = Working(
        "form", "Bow", "", clause("3.1"), Grade.MEASURED, None, {"l_bulb": protrusion}, note=note
    )
    stated = None if own.present is None else BULBOUS if own.present else PLAIN
    return Finding(form, working).overridden_by(None if stated == form else stated)


def bulb(
    form: HullForm, design: Waterline, ship: Ship, own: BulbOptions, impact: loads.Impact, end_m: float
) -> Bulb:
    """Its stations run to `end_m` aft of FP."""
    top, aft, nose_m = _extent(form, design, own, end_m)
    if aft > end_m:
        raise RuleInputError(
            f"The bulb ends {aft:.2f} m aft of FP, and region AI at {end_m:.2f} m. Give the bulb a smaller "
            "aft_of_fp_m under [rs.bulb], or lengthen the region."
        )
    ballast_m = own.ballast_draught_m or ship.liwl.fore
    if ballast_m < top:
        which, why = BALLAST, "it passes through the bulb"
        height = given(ballast_m, "T_bulb", "Its height at FP", "m")
    elif nose_m is None:
        raise RuleInputError(
            f"The ballast waterline ({ballast_m:g} m) passes over the bulb, and the profile shows no nose. "
            "Under [rs.bulb], give as ballast_draught_m the height where the bulb's side is vertical."
        )
    else:
        which, why = NOSE, "the ballast waterline passes over the bulb; at the nose its plating is vertical"
        height = measured(nose_m, "T_bulb", "Its height at FP", "m")
    trimmed = which == BALLAST and own.ballast_draught_m is None
    draught = ship.liwl if trimmed else Draught(height, height)
    line = form.waterline(*draught.planes(design.fp_x_m, design.length_m)[0])
    ahead_m = line.fp_x_m - design.fp_x_m
    first_m = stations.behind_stem_m(line, design.length_m)
    rated = (
        impact.rated(stations.measure(line, x, first_m), on_bulb=x == 0 or x <= aft + ahead_m)
        for x in stations.positions(design.length_m, max(min(end_m + ahead_m, line.length_m), 0.0))
    )
    working = Working("", "Waterline of the bulb's load", "", clause("3.8.1"), Grade.CIRCULAR, note=why)
    return Bulb(
        top, aft, Finding(which, working), height, tuple(s for s in rated if s.kind == loads.VERTICAL)
    )


def _extent(
    form: HullForm, design: Waterline, own: BulbOptions, end_m: float
) -> tuple[Figure, Figure, float | None]:
    """The bulb's top, its aft end and the height of its nose.

    It lies below the hollow of the profile, and reaches aft for as long as the frames have a waist.
    """
    protrusion_m = design.bulb_protrusion_m(FAR_M)
    if protrusion_m < 0.1 * BULB_SHARE_OF_LENGTH * design.length_m:
        if own.top_m is None or not own.aft_of_fp_m:
            raise RuleInputError("The profile shows no bulb. Give its top_m and aft_of_fp_m under [rs.bulb].")
        return given(own.top_m, *_TOP), given(own.aft_of_fp_m, *_END), None

    def height_m(share: float) -> float:
        """Where the profile has fallen back from the nose by this share of the protrusion."""
        return last_where(
            lambda z: design.bulb_protrusion_m(z) <= share * protrusion_m, _FOOT_M, design.length_m
        )

    nose_m, neck_m = height_m(_NOSE_SHARE), height_m(_NECK_SHARE)
    hollow_m = design.fp_x_m - form.waterline(nose_m).fp_x_m + protrusion_m
    waist_m = _waist_end_m(form.waterline((nose_m + neck_m) / 2), design, end_m)
    aft_m = min(max(hollow_m, waist_m, 0.0), end_m)
    top, aft = measured(neck_m, *_TOP), measured(aft_m, *_END)
    return top.overridden_by(own.top_m), aft.overridden_by(own.aft_of_fp_m), nose_m


def _waist_end_m(shoulder: Waterline, design: Waterline, end_m: float) -> float:
    """How far aft of FP the shell on this waterline, over the bulb's upper side, leans inward."""
    ahead_m = shoulder.fp_x_m - design.fp_x_m

    def leans_in(x: float) -> bool:
        return shoulder.angles_at(x).beta_deg < -stations.FAIRING_DEG

    along = stations.positions(design.length_m, max(min(end_m + ahead_m, shoulder.length_m), 0.0))
    for fore, aft in pairwise(along):
        if not leans_in(aft):
            return last_where(leans_in, fore, aft) - ahead_m
    return end_m
