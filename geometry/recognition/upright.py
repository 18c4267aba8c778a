"""Which way along its vertical axis a hull's top lies.

Three signs are read, since each fails on some hulls: the sides flare, but not with tumblehome or a rounded
deck; the ends are cut away below, but not on an inverted bow; and an open model is a bowl.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from icebelt.geometry.primitives.arrays import Floats, Ints, bounds
from icebelt.geometry.primitives.mesh import Mesh
from icebelt.geometry.primitives.rays import X, Y, Z, cast
from icebelt.geometry.primitives.slicing import extremes, midpoints
from icebelt.geometry.recognition import thresholds as limit

_LEVELS = 40


def net_lean(leans: Floats) -> float | None:
    """From 1, where all that leans does so one way, to −1; None where all is plumb."""
    total = float(np.abs(leans).sum())
    return float(leans.sum()) / total if total > limit.PLUMB * len(leans) else None


class UpSigns(NamedTuple):
    """Each is 1 if it puts the top along the vertical axis, −1 if against it, and 0 if it says nothing."""

    sides: int
    ends: int
    bowl: int

    @property
    def way(self) -> int:
        return self.bowl or int(np.sign(self.sides + self.ends))


def up_signs(mesh: Mesh, axes: Floats, flare: float | None) -> UpSigns:
    points = mesh.vertices @ axes.T
    sides, ends = (
        0 if lean is None or abs(lean) < limit.CLEAR_LEAN else int(np.sign(lean))
        for lean in (flare, _rake(points, mesh.triangles))
    )
    return UpSigns(sides, ends, _bowl(points, mesh.triangles))


def _rake(points: Floats, triangles: Ints) -> float | None:
    """The net lean of the two ends in profile, without the steps that decks and houses make."""
    levels = midpoints(points[:, Z].min(), points[:, Z].max(), _LEVELS)
    low, high = extremes(points, triangles, Z, levels)
    gains = np.diff([-low[:, X], high[:, X]]) / (levels[1] - levels[0])
    lengths = (high - low)[1:, X] / np.ptp(points[:, X])  # a house is short, and counts for little
    return net_lean((gains * lengths**2)[np.abs(gains) < limit.END_STEP])


def _bowl(points: Floats, triangles: Ints) -> int:
    """For a model with no deck: 1 if its one sheet lies low in it, and −1 if high. Else 0."""
    low, high = bounds(points)
    x, y = np.meshgrid(midpoints(low[X], high[X], 23), midpoints(low[Y], high[Y], 12))
    rays = np.column_stack([x.ravel(), y.ravel(), np.zeros(x.size)])
    least, most = cast(points, triangles, rays, Z).span(len(rays))
    depth, met = high[Z] - low[Z], np.isfinite(least)
    single = most - least < limit.TOLERABLE_FIT_B * depth
    if single.sum() <= limit.OPEN_SHARE * met.sum():
        return 0
    height = (np.median(least[single]) - low[Z]) / depth
    return int(height < 1 / 3) - int(height > 2 / 3)
