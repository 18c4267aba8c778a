"""The areas and the ice framing as zones in profile, for the cutter and the drawings."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

from icebelt.rules.fsicr.boundaries import UPPER_BOW_M, Boundaries, Extent
from icebelt.rules.fsicr.flat_side import FlatSide
from icebelt.rules.fsicr.options import Options
from icebelt.rules.outline import Curve, Level, along_legs, outline
from icebelt.rules.requirements import FAR_M, Mark, Trace, Zone
from icebelt.rules.ship import Ship

BESIDE_PROPELLERS_M = 1.5


def laid(
    extent: Extent, limits: Boundaries, ship: Ship, length_m: float, fp_x_m: float, options: Options
) -> tuple[Zone, ...]:
    """`extent` is that of the belt or of the framing."""
    zones_of = partial(_zones, extent, limits, length_m, fp_x_m, options)
    return tuple(zone for zone in along_legs(ship, length_m, zones_of) if zone.outline)


def _zones(
    extent: Extent, limits: Boundaries, length_m: float, fp_x_m: float, options: Options, ship: Ship
) -> Iterator[Zone]:
    top, liwl = Level.above(ship.uiwl, length_m, extent.above_m), Level.above(ship.liwl, length_m, 0)
    tank_top = (Level(options.tank_top_m),) if options.tank_top_m else ()
    spans: dict[str, tuple[float | Curve, float | Curve]] = {
        "bow": (-FAR_M, limits.bow),
        "mid": (limits.bow, limits.stern),
        "stern": (limits.stern, FAR_M),
    }
    for region, (fore, aft) in spans.items():
        below_m = extent.below_m(region)
        # What reaches the tank top is the belt and, under the LIWL, a second zone.
        foot_m = (limits.belt.below_m(region) or 0) if below_m is None else below_m
        foot = Level.above(ship.liwl, length_m, -foot_m)
        yield Zone(region, outline(fore, aft, below=(top,), above=(foot,)))
        if below_m is None:
            yield Zone(region, outline(fore, aft, below=(liwl,), above=tank_top))
    if limits.forefoot_aft_of_fp_m is not None and extent is limits.belt:
        yield Zone("forefoot", outline(-FAR_M, limits.forefoot_aft_of_fp_m, below=(liwl,)))
    if limits.upper_bow_aft_of_fp_m is not None:
        ceiling = Level.above(ship.uiwl, length_m, limits.belt.above_m + UPPER_BOW_M)
        yield Zone("upper_bow", outline(-FAR_M, limits.upper_bow_aft_of_fp_m, below=(ceiling,), above=(top,)))
    if options.side_propellers_x_m is not None:
        at_m = fp_x_m - options.side_propellers_x_m
        fore_m, aft_m = at_m - BESIDE_PROPELLERS_M, at_m + BESIDE_PROPELLERS_M
        region = "mid" if fore_m < limits.stern.at(liwl.at(at_m)) else "stern"
        yield Zone(region, outline(fore_m, aft_m, below=(liwl,), above=tank_top))


def marks(limits: Boundaries) -> tuple[Mark, ...]:
    named = (
        ("bow / mid", "bow", "the forward border of the flat of side"),
        ("mid / stern", "stern", "the aft border of the flat of side"),
        ("forefoot", "forefoot", "the point where the bow profile leaves the keel"),
        ("upper_bow", "upper_bow", None),
    )
    return tuple(
        Mark(label, float(at_m), cause and f"{key}_aft_of_fp_m under [fsicr.boundaries]", cause)
        for label, key, cause in named
        if (at_m := getattr(limits, f"{key}_aft_of_fp_m")) is not None
    )


def flat_of_side(side: FlatSide) -> Trace:
    return Trace("Flat of side", (side.fore.points, side.aft.points))
