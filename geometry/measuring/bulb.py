"""Find a bulb on a hull's profile, whatever the draught.

A bulb is a rounded body that stands forward of a hollow in the stem above it. An inverted stem recedes
with no hollow, and an ice knife under a raked stem is narrow, or reaches furthest at its foot.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from icebelt.geometry.primitives.arrays import Floats, greatest_of_three, least_of_three, runs, size_of
from icebelt.geometry.primitives.mesh import Mesh
from icebelt.geometry.primitives.rays import X, Y, Z, cast
from icebelt.geometry.primitives.slicing import extremes, midpoints

_LEVELS = 300
_END_ZONE, _CENTRE_ZONE = 0.3, 0.1
"""The stem lies within these shares of the length from its tip, and of the breadth from the middle."""
_RECEDING = 0.02
"""Length lost per height. A plumb stem is drawn to within about a degree."""
_HOLLOW = 0.0025
"""Of the length: half of the least protrusion that the ice rules count."""
_RAKED = 0.5
"""Length gained per height above the hollow: a stem of under 63°, which rides up on ice."""
_BLADE, _KNIFE = 0.05, 0.2
"""Of the breadth. Bulbs are about 0.1 to 0.2 broad; a wedge-shaped knife may be as broad at its root."""
_FOOT = 0.1
"""Of its height. A rounded body has its nose higher up."""


class Bulb(NamedTuple):
    """The profile from its nose up to the hollow."""

    heights_m: Floats
    reach_m: Floats

    def protrusion_m(self, top_m: float) -> float:
        return float(self.reach_m[0] - self.reach_m[self.heights_m <= top_m].min(initial=self.reach_m[0]))


def find_bulb(shell: Mesh, ahead: float) -> Bulb | None:
    """At the fore end for an `ahead` of 1, and at the aft end for −1."""
    length, breadth, _ = size_of(shell.vertices)
    heights, reach = end_profile(shell, ahead)
    if len(reach) < 3 or (found := _nose_and_hollow(heights, reach, length)) is None:
        return None
    nose, hollow = found
    if _is_raked(heights[hollow:], reach[hollow:]):
        foot = nose - int(np.argmax(np.r_[reach[nose::-1] < reach[hollow], True])) + 1
        rays = np.column_stack(np.broadcast_arrays(ahead * reach[hollow], 0.0, heights[foot:hollow]))
        root = 2 * np.abs(cast(shell.vertices, shell.triangles, rays, Y).distance).max(initial=0)
        leans = reach[nose] - reach[(nose + hollow) // 2] > (reach[nose] - reach[hollow]) / 3
        toed = leans and nose - foot < _FOOT * (hollow - foot)
        if root < (_KNIFE if toed else _BLADE) * breadth:
            return None
    return Bulb(heights[nose : hollow + 1], reach[nose : hollow + 1])


def _is_raked(heights: Floats, reach: Floats) -> bool:
    tip = np.argmax(reach)
    return bool(reach[tip] - reach[0] > _RAKED * (heights[tip] - heights[0]))


def end_profile(shell: Mesh, ahead: float) -> tuple[Floats, Floats]:
    """Heights, and how far the shell reaches at each near the centreline, up to the stem head."""
    length, breadth, _ = size_of(shell.vertices)
    outward = ahead * shell.vertices[:, X]
    end = shell.select(greatest_of_three(outward[shell.triangles]) > outward.max() - _END_ZONE * length)
    y = shell.vertices[end.triangles, Y]
    central = end.select(np.maximum(least_of_three(y), -greatest_of_three(y)) < _CENTRE_ZONE * breadth)
    if not len(central.triangles):
        return np.zeros(0), np.zeros(0)
    z = central.vertices[central.triangles, Z]
    heights = midpoints(z.min(), z.max(), _LEVELS)
    low, high = extremes(central.vertices, central.triangles, Z, heights)
    reach = np.pad(high[:, X] if ahead > 0 else -low[:, X], 1, "edge")
    reach = np.sort(sliding_window_view(reach, 3), axis=1)[:, 1]  # a level in a seam misses the stem
    stretches = runs(reach > np.nanmax(reach) - _END_ZONE * length)
    if not len(stretches):
        return np.zeros(0), np.zeros(0)
    stem = slice(*stretches[np.argmax(stretches[:, 1] - stretches[:, 0])])
    return heights[stem], reach[stem]


def _nose_and_hollow(heights: Floats, reach: Floats, length: float) -> tuple[int, int] | None:
    standing = np.flatnonzero(np.diff(reach) > -_RECEDING * np.diff(heights))
    below_head = reach[: standing[-1] + 2] if len(standing) else reach[:1]
    protrusions = below_head - np.minimum.accumulate(below_head[::-1])[::-1]
    nose = int(np.argmax(protrusions))
    if protrusions[nose] > _HOLLOW * length / 5:
        return nose, nose + int(np.argmin(below_head[nose:]))
    # Under a stem that recedes all the way, the hollow is where the profile lies furthest behind its chord.
    nose = int(np.argmax(reach))
    behind = np.linspace(reach[nose], reach[-1], len(reach) - nose) - reach[nose:]
    return (nose, nose + int(np.argmax(behind))) if behind.max() > _HOLLOW * length else None
