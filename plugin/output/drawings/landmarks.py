"""Where a rule set's marks and zones lie on the ship, for drawings and tables alike."""

from __future__ import annotations

from itertools import pairwise
from typing import TYPE_CHECKING, NamedTuple

from icebelt.plugin.ice.painting import NONE
from icebelt.rules.measurements import Draught
from icebelt.rules.requirements import FAR_M, Mark, Requirements, Zone

if TYPE_CHECKING:
    from icebelt.plugin.ice.result import Result


class Level(NamedTuple):
    """A height at which one area gives way to another on a vertical side."""

    height_m: float
    below: str
    above: str


def draughts(found: Requirements) -> dict[str, Draught]:
    return {"UIWL": found.uiwl, "LIWL": found.liwl}


def perpendiculars(found: Requirements) -> tuple[Mark, Mark]:
    return Mark("FP", 0.0), Mark("AP", found.length_m)


def divisions(found: Requirements) -> list[Mark]:
    """The perpendiculars and the boundaries, from forward."""
    return sorted((*perpendiculars(found), *found.boundaries), key=lambda mark: mark.aft_of_fp_m)


def levels(found: Requirements, aft_of_fp_m: float) -> list[Level]:
    spans = [
        (zone.area, *span)
        for zone in sorted(found.zones, key=lambda zone: zone.layer)
        if zone.slope_deg[0] < 90 <= zone.slope_deg[1]
        for span in _spans(zone, aft_of_fp_m)
    ]

    def area_at(height_m: float) -> str:
        return next((code for code, low, high in spans if low < height_m < high), NONE)

    heights = sorted({round(z, 6) for _, *span in spans for z in span if 0 < z < FAR_M / 10})
    candidates = (Level(z, area_at(z - 1e-4), area_at(z + 1e-4)) for z in heights)
    return [level for level in candidates if level.below != level.above]


def _spans(zone: Zone, aft_of_fp_m: float) -> list[tuple[float, float]]:
    heights = sorted(
        z0 + (z1 - z0) * (aft_of_fp_m - x0) / (x1 - x0)
        for (x0, z0), (x1, z1) in pairwise((*zone.outline, zone.outline[0]))
        if (x0 <= aft_of_fp_m) != (x1 <= aft_of_fp_m)
    )
    return list(zip(heights[::2], heights[1::2], strict=True))


def frame_number(assessment: Result, aft_of_fp_m: float) -> float | None:
    table = assessment.frame_table
    return table.frame_at(assessment.requirements.fp_x_m - aft_of_fp_m) if table else None
