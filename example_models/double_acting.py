"""A 90 m double-acting icebreaker: reamers at the shoulders, an ice knife, and a stern that breaks ice too.

Run this script to write `double_acting.step` beside it.
"""

from __future__ import annotations

import math
from pathlib import Path

import cadquery as cq

from icebelt.example_models.lines import MM, ControlWaterline, End, hull_solid, write_step

# From the flat bottom upwards, in shares of the draught. The side stands upright from the ninth.
_HEIGHTS = (0.0, 0.0, 0.1, 0.33, 0.56, 0.78, 1.0, 1.2, 1.35, 1.5, 1.8, 2.15)
_BILGE = (0.42, 0.22)
"""How far in the first two waterlines stand, in shares of the draught."""


def build(
    waterline_length_m: float = 90.0,
    waterline_breadth_m: float = 20.0,
    draught_m: float = 7.0,
    stem_angle_deg: float = 23.0,
    stern_angle_deg: float = 26.0,
    side_slope_deg: float = 8.0,
    reamer_m: float = 0.7,
) -> cq.Workplane:
    """The hull in mm. The angles of stem and stern are from the horizontal, the side's from the vertical."""
    length, draught = waterline_length_m, draught_m
    fore, aft = (1 / math.tan(math.radians(angle)) for angle in (stem_angle_deg, stern_angle_deg))
    turn = 1.35 * draught
    start = 0.55 * draught * aft  # the waterline's aft end; the stern's top is cut off at x = 0

    def outward(z: float) -> float:
        """The height over the waterline that an end has raked out by: above the belt it steepens."""
        return min(z, turn) - draught + 0.4 * max(z - turn, 0)

    def side(z: float) -> float:
        return waterline_breadth_m / 2 + (min(z, turn) - draught) * math.tan(math.radians(side_slope_deg))

    waterlines = []
    for index, share in enumerate(_HEIGHTS):
        z, inset = share * draught, draught * (*_BILGE, 0.0)[min(index, 2)]
        full = min(share / 1.35, 1)
        fullness = (0.10 + 0.18 * full, 0.45 + 0.23 * full, 0.88 + 0.11 * full)
        run = End(start - outward(z) * aft + inset / 2, start + (0.42 - 0.12 * full) * length, fullness)
        stem = start + length + outward(z) * fore - inset / 2
        entrance = End(stem, start + (0.56 + 0.12 * full) * length, fullness)
        waterlines.append(ControlWaterline(z, side(z) - inset, run, entrance))

    deck, forecastle = 1.55 * draught, 1.95 * draught
    sheer = [(0.0, deck), (0.55 * length, deck), (0.6 * length, forecastle), (1.5 * length, forecastle)]
    knife_x = start + length - 0.68 * draught * fore
    reamers = _reamers(start + 0.66 * length, 0.1 * length, side(draught) + reamer_m, draught)
    return (
        hull_solid(waterlines, sheer).union(reamers, clean=False).union(_knife(knife_x, draught), clean=False)
    )


def _knife(x_m: float, draught_m: float) -> cq.Workplane:
    """A narrow wedge under the forefoot, which stops the ship from riding up too far."""
    plan = [(x_m, 0.0), (x_m - 2.5, 0.45), (x_m - 12, 0.45), (x_m - 12, -0.45), (x_m - 2.5, -0.45)]
    knife = cq.Workplane().workplane(offset=0.02 * draught_m * MM)
    return knife.polyline([(x * MM, y * MM) for x, y in plan]).close().extrude(0.5 * draught_m * MM)


def _reamers(x_m: float, length_m: float, half_breadth_m: float, draught_m: float) -> cq.Workplane:
    """They cut a channel wider than the ship. Their fronts and undersides slope, to bend the ice down."""

    def plan(z: float, y: float, lead: float) -> cq.Wire:
        port = [(x_m - 1.1 * length_m, y - 1.6), (x_m - 0.6 * length_m, y), (x_m + lead, y)]
        port.append((x_m + lead + 1.5 * length_m, y - 5.5))
        corners = [*port, *((x, -half) for x, half in reversed(port)), port[0]]
        return cq.Wire.makePolygon([(x * MM, half * MM, z * MM) for x, half in corners])

    levels = ((0.5, -1.7, -3.0), (0.82, -0.3, -1.0), (1.32, 0.55, 2.5))
    plans = [plan(share * draught_m, half_breadth_m + out, lead) for share, out, lead in levels]
    return cq.Workplane(obj=cq.Solid.makeLoft(plans, ruled=True))


if __name__ == "__main__":
    write_step(build(), Path(__file__).with_suffix(".step"))
