"""Warnings for what was given and changes nothing, or contradicts the rule."""

from __future__ import annotations

from collections.abc import Iterator, Mapping

from icebelt.rules.idle import no_effect, unread, unused
from icebelt.rules.requirements import Status
from icebelt.rules.rs.basis import Basis
from icebelt.rules.rs.codes import BULB
from icebelt.rules.rs.loads import Load
from icebelt.rules.rs.options import BulbOptions, Options
from icebelt.rules.rs.plating import RegionArea
from icebelt.rules.ship import Ship
from icebelt.rules.structure import TRANSVERSE_FROM_DEG, Structure

# The last four are listed among the checks as not assessed, and `protected` has its own warning.
_READ = (
    "spacing_m", "span_m", "framing", "yield_mpa", "web_frame_spacing_m", "thickness_mm", "protected",
    "gauged_mm", "frame", "grade", "frame_grade",
)  # fmt: skip


def warnings(
    found: Basis, ship: Ship, options: Options, areas: Mapping[str, RegionArea], ruled: Mapping[str, Load]
) -> Iterator[str]:
    yield from _in_structure(ship.structure, areas)
    yield from _in_regions(options, areas, ruled)
    if found.bulb is None and options.bulb != BulbOptions(present=options.bulb.present):
        yield "[rs.bulb] has no effect: the bow has no bulb. If it has one, add present = true."
    cases = {name for code, load in ruled.items() if code != BULB for name in load.cases}
    if options.compliant_form is not None and not cases & {"compliant", "other"}:
        yield no_effect(["compliant_form"], "where no station slopes")
    if options.stringer_spacing_m is not None and "vertical" not in cases:
        yield no_effect(["stringer_spacing_m"], "where no station is vertical")
    given = ("service_life_years", "coating_class", "least_addition_mm")
    keys = [key for key in given if getattr(options, key) is not None]
    if keys and not any(area.t_addition_mm for area in areas.values()):
        yield no_effect(keys, "without wear_mm_per_year")
    yield from found.impact.lookup.warnings()


def _in_structure(structure: Structure, areas: Mapping[str, RegionArea]) -> Iterator[str]:
    sized = [code for code, area in areas.items() if area.structure]
    if any(key == "protected" for _, key in structure.stated):
        yield "protected has no effect in this rule: see wear_mm_per_year and coating_class under [rs]."
    yield from unread(structure, sized, _READ)
    along = (code for code in sized if structure[code].framing_deg < TRANSVERSE_FROM_DEG)
    yield from unused(structure, ["web_frame_spacing_m"], sized, along, "the frames are transverse")
    for code, area in areas.items():
        if area.status is Status.NO_REQUIREMENT and structure[code] != structure.common:
            yield f"[structure.{code}] has no effect: the region is not strengthened."


def _in_regions(
    options: Options, areas: Mapping[str, RegionArea], ruled: Mapping[str, Load]
) -> Iterator[str]:
    for code, own in options.regions.items():
        patch = ruled[code].patch if code in ruled else None
        if code not in areas:
            yield f"[rs.regions.{code}] has no effect: this ship has no such region."
        elif code in ruled and not own.strengthened:
            yield f"strengthened = false has no effect in {code}, which this class must strengthen."
        elif patch and own.pressure_kpa and own.height_m:
            if own.pressure_kpa < patch.pressure_kpa or own.height_m < patch.height_m:
                yield (
                    f"[rs.regions.{code}] is less than the {patch.pressure_kpa:.0f} kPa over "
                    f"{patch.height_m:.2f} m found for this class. The given load is taken: check it."
                )
        elif areas[code].structure is None and own.wear_mm_per_year is not None:
            yield f"The wear under [rs.regions.{code}] has no effect: the region has no load."
