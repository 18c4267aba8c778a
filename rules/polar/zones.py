"""The hull areas as zones in profile, for the cutter and the drawings."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import partial
from itertools import combinations

from icebelt.rules.outline import Level, along_legs, outline
from icebelt.rules.polar.boundaries import Boundaries
from icebelt.rules.polar.particulars import Particulars
from icebelt.rules.requirements import FAR_M, Mark, Sketch, Zone
from icebelt.rules.ship import Ship

LEVELS = "ilb"
_SETTLED_BY = {
    "bow": "the point where α falls to 10°, or the foot of the stem line",
    "bow_intermediate": "the forward end of the parallel side",
    "stern": "the aft end of the parallel side",
    "astern_bow_intermediate": "the aft end of the parallel side",
    "astern_bow": "the point where the run's α falls to 10°, or the foot of its profile's line",
}


def regions(limits: Boundaries) -> dict[str, tuple[float, float]]:
    """The forward and aft end of each region that has any length."""
    spans: dict[str, tuple[float, float]] = {
        "B": (-FAR_M, limits.bow_aft_of_fp_m),
        "BI": (limits.bow_aft_of_fp_m, limits.bow_intermediate_aft_of_fp_m),
        "M": (limits.bow_intermediate_aft_of_fp_m, limits.stern_aft_of_fp_m),
        "S": (limits.stern_aft_of_fp_m, FAR_M),
    }
    if limits.astern_bow_aft_of_fp_m is not None and limits.astern_bow_intermediate_aft_of_fp_m is not None:
        spans["AB"] = (limits.astern_bow_aft_of_fp_m, FAR_M)
        spans["ABI"] = (limits.astern_bow_intermediate_aft_of_fp_m, limits.astern_bow_aft_of_fp_m)
    return {region: (fore, aft) for region, (fore, aft) in spans.items() if fore < aft}


def overlaps(limits: Boundaries) -> list[tuple[str, str]]:
    return [
        (first, second)
        for (first, one), (second, other) in combinations(regions(limits).items(), 2)
        if max(one[0], other[0]) < min(one[1], other[1])
    ]


def area_of(region: str, level: str) -> str:
    return region if region in ("B", "AB") else region + level


def zones(
    limits: Boundaries, hull: Particulars, ship: Ship, severity: Callable[[str], float]
) -> tuple[Zone, ...]:
    """Where regions overlap, the area of greater `severity` is listed first and so has the shell."""
    found = [zone for zone in along_legs(ship, hull.length_m, partial(_zones, limits, hull)) if zone.outline]
    if overlaps(limits):
        found.sort(key=lambda zone: -severity(zone.area))
    return tuple(found)


def _zones(limits: Boundaries, hull: Particulars, ship: Ship) -> Iterator[Zone]:
    top = Level.above(ship.uiwl, hull.length_m, limits.belt_above_uiwl_m)
    stem_top = Level.above(ship.uiwl, hull.length_m, limits.belt_above_uiwl_at_fp_m)
    foot = Level.above(ship.liwl, hull.length_m, -limits.belt_below_liwl_m)
    flat_deg = float(limits.bottom_slope_deg)
    for region, (fore, aft) in regions(limits).items():
        if region in ("B", "AB"):
            stem, shoulder = (0.0, aft) if region == "B" else (hull.waterline_length_m, fore)
            ramp = Level.through((stem, stem_top.at(stem)), (shoulder, top.at(shoulder)))
            if stem_top.at_fp_m >= top.at_fp_m:
                yield Zone(region, outline(fore, aft, below=(stem_top, ramp)))
            else:  # the user's belt falls towards the stem, so the bow is not one convex outline
                overhang = (fore, stem) if region == "B" else (stem, aft)
                yield Zone(region, outline(*overhang, below=(stem_top,)))
                yield Zone(region, outline(*sorted((stem, shoulder)), below=(ramp,)))
            continue
        under_belt = outline(fore, aft, below=(foot,))
        yield Zone(f"{region}i", outline(fore, aft, below=(top,), above=(foot,)))
        yield Zone(f"{region}b", under_belt, (0.0, flat_deg))
        yield Zone(f"{region}l", under_belt, (flat_deg, 180.0))


def overlap_notes(limits: Boundaries, severity: Callable[[str], float]) -> list[str]:
    """What governs where a forward region reaches into the stern."""
    notes = []
    for first, second in overlaps(limits):
        if second != "S":
            continue
        fore, aft = max(regions(limits)[first][0], limits.stern_aft_of_fp_m), regions(limits)[first][1]
        winners = (max(area_of(first, level), area_of(second, level), key=severity) for level in LEVELS)
        notes.append(
            f"There is no midbody: {first} and S overlap from {fore:.2f} to {aft:.2f} m aft of FP. "
            f"The overlap takes whichever demands more: {', '.join(dict.fromkeys(winners))}."
        )
    return notes


def marks(limits: Boundaries) -> tuple[Mark, ...]:
    midbody = "M" in regions(limits)
    named = {
        "B / BI": limits.bow_aft_of_fp_m,
        "BI / M" if midbody else "BI ends": limits.bow_intermediate_aft_of_fp_m,
        "M / S" if midbody else "S begins": limits.stern_aft_of_fp_m,
        "ABI begins": limits.astern_bow_intermediate_aft_of_fp_m,
        "ABI / AB": limits.astern_bow_aft_of_fp_m,
    }
    return tuple(
        Mark(label, float(position), f"{key}_aft_of_fp_m under [polar.boundaries]", cause)
        for (label, position), (key, cause) in zip(named.items(), _SETTLED_BY.items(), strict=True)
        if position is not None
    )


def icebreaker_shift(limits: Boundaries, ship: Ship, length_m: float) -> tuple[Sketch, ...]:
    shifted = limits.icebreaker_stern_length_m
    if shifted is None or shifted == limits.ordinary_stern_length_m:
        return ()
    if limits.stern_aft_of_fp_m.working.overridden:
        return ()
    ends = (float(limits.stern_aft_of_fp_m), length_m - limits.run_m)
    return (Sketch("Icebreaker: 0.04 L", tuple((x, ship.uiwl.at(x, length_m)) for x in ends)),)
