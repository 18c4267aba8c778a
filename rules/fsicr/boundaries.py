"""Where the areas and the ice framing end (4.1.1, 4.3.1 and 4.4.1)."""

from __future__ import annotations

from dataclasses import dataclass
from typing import ClassVar

from icebelt.rules.figure import Figure, Grade, RuleInputError, given, measured
from icebelt.rules.formula import formula, least
from icebelt.rules.fsicr import tables
from icebelt.rules.fsicr.clauses import clause
from icebelt.rules.fsicr.flat_side import FlatSide, flat_side
from icebelt.rules.fsicr.keel import keel_end
from icebelt.rules.fsicr.options import Boundary, Options
from icebelt.rules.lookup import ClassLookup
from icebelt.rules.measurements import HullForm, Waterline
from icebelt.rules.outline import Curve
from icebelt.rules.ship import Ship
from icebelt.rules.table import Table
from icebelt.rules.waterlines import last_where

UPPER_BOW_M, UPPER_BOW_FROM_KN = 2.0, 18.0
UPPER_BOW_CLASSES = ("IA Super", "IA")
_REGIONS, _BELT = clause("4.1.1"), clause("4.3.1")


@formula("d", "Overlap over the flat of side", "m", _REGIONS, Grade.RULE)
def overlap(L: float, d_max: float) -> float:
    return least(length=0.04 * L, upper_limit=d_max)


@formula("x_bow", "Aft end of the bow, at the UIWL", "m", _REGIONS, Grade.RULE)
def bow_end(x_fore: float, d: float) -> float:
    return x_fore + d


@formula("x_stern", "Forward end of the stern, at the UIWL", "m", _REGIONS, Grade.RULE)
def stern_start(x_aft: float, d: float) -> float:
    return x_aft + d


@formula("x_foot", "Aft end of the fore foot", "m", _BELT, Grade.RULE)
def forefoot_end(x_keel: float, s_main: float) -> float:
    return x_keel + 5 * s_main


@formula("x_upper", "Aft end of the upper bow ice belt", "m", _BELT, Grade.RULE)
def upper_bow_end(L: float) -> float:
    return 0.2 * L


@dataclass(frozen=True)
class Crossing:
    """The two boundaries at one height, in metres aft of FP."""

    height_m: float
    bow_aft_of_fp_m: float
    stern_aft_of_fp_m: float


@dataclass(frozen=True, kw_only=True)
class Extent:
    """Above the UIWL, and in each region below the LIWL."""

    above_m: Figure
    bow_below_m: Figure | None
    """None where it reaches the tank top."""
    mid_below_m: Figure
    stern_below_m: Figure

    def below_m(self, region: str) -> Figure | None:
        return getattr(self, f"{region}_below_m")


@dataclass(frozen=True, kw_only=True)
class Boundaries:
    HEADLINE: ClassVar = (
        "overlap_m", "bow_aft_of_fp_m", "stern_aft_of_fp_m", "forefoot_aft_of_fp_m", "upper_bow_aft_of_fp_m",
    )  # fmt: skip

    overlap_m: Figure
    bow_aft_of_fp_m: Figure
    stern_aft_of_fp_m: Figure
    forefoot_aft_of_fp_m: Figure | None
    upper_bow_aft_of_fp_m: Figure | None
    belt: Extent
    framing: Extent
    curves: tuple[Crossing, ...]
    """Straight from each to the next, and upright beyond the first and the last."""

    @property
    def bow(self) -> Curve:
        return Curve(tuple((at.bow_aft_of_fp_m, at.height_m) for at in self.curves)).simplified(1e-9)

    @property
    def stern(self) -> Curve:
        return Curve(tuple((at.stern_aft_of_fp_m, at.height_m) for at in self.curves)).simplified(1e-9)


def boundaries(
    hull: HullForm, uiwl: Waterline, length_m: Figure, ship: Ship, options: Options, lookup: ClassLookup
) -> tuple[Boundaries, FlatSide]:
    own = options.boundaries
    belt, framing = (_extent(table, lookup) for table in (tables.BELT, tables.FRAMING))
    side = flat_side(hull, uiwl, _heights(belt, ship), _heights(framing, ship))
    d = overlap(length_m, lookup.figure(tables.OVERLAP, "greatest", "d_max"))

    def boundary(border: Curve, stated: Boundary | None, end: str) -> tuple[Curve, Figure]:
        curve = border.shifted(d) if stated is None else _stated(stated)
        height_m = _height_at_uiwl(curve, ship, length_m)
        at = measured(border.at(height_m), f"x_{end}", f"Border of the flat of side, {end}", "m", _REGIONS)
        found = (bow_end if end == "fore" else stern_start)(at, d)
        return curve, found.overridden_by(None if stated is None else curve.at(height_m))

    bow, bow_m = boundary(side.fore, own.bow_aft_of_fp_m, "fore")
    stern, stern_m = boundary(side.aft, own.stern_aft_of_fp_m, "aft")
    if bow_m > stern_m + 0.01:
        raise RuleInputError(
            f"The bow would end {bow_m:.2f} m aft of FP, and the stern begin at {stern_m:.2f} m. "
            "Check [fsicr.boundaries]: both are measured aft of FP."
        )
    heights = sorted({z for curve in (bow, stern) for _, z in curve.points})
    forefoot = upper_bow = None
    if ship.ice_class == "IA Super":
        spacing_m = options.main_frame_spacing_m or ship.structure["bow"].spacing_m
        forefoot = forefoot_end(
            measured(keel_end(hull, uiwl), "x_keel", "Where the bow profile leaves the keel", "m", _BELT),
            given(spacing_m, "s_main", "Main frame spacing", "m"),
        ).overridden_by(own.forefoot_aft_of_fp_m)
    fast = (options.service_speed_kn or 0) >= UPPER_BOW_FROM_KN
    if (fast and ship.ice_class in UPPER_BOW_CLASSES) or own.upper_bow_aft_of_fp_m is not None:
        upper_bow = upper_bow_end(length_m).overridden_by(own.upper_bow_aft_of_fp_m)
    return Boundaries(
        overlap_m=d,
        bow_aft_of_fp_m=bow_m,
        stern_aft_of_fp_m=stern_m,
        forefoot_aft_of_fp_m=forefoot,
        upper_bow_aft_of_fp_m=upper_bow,
        belt=belt,
        framing=framing,
        curves=tuple(Crossing(z, bow.at(z), max(stern.at(z), bow.at(z))) for z in heights),
    ), side


def _extent(table: Table, lookup: ClassLookup) -> Extent:
    return Extent(
        above_m=lookup.figure(table, "above", "z_above"),
        bow_below_m=lookup.optional(table, "bow", "z_bow"),
        mid_below_m=lookup.figure(table, "mid", "z_mid"),
        stern_below_m=lookup.figure(table, "stern", "z_stern"),
    )


def _heights(extent: Extent, ship: Ship) -> tuple[float, float]:
    below_m = max(extent.bow_below_m or 0, extent.mid_below_m, extent.stern_below_m)
    return ship.liwl.least - below_m, ship.uiwl.greatest + extent.above_m


def _stated(boundary: Boundary) -> Curve:
    return Curve(
        tuple((aft, z) for z, aft in boundary) if isinstance(boundary, tuple) else ((boundary, 0.0),)
    )


def _height_at_uiwl(curve: Curve, ship: Ship, length_m: float) -> float:
    uiwl = ship.uiwl
    if uiwl.is_level:
        return uiwl.fore
    return last_where(lambda z: z < uiwl.at(curve.at(z), length_m), 0, 2 * uiwl.greatest)
