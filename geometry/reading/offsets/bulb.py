"""Sections that cut a bulb or a stern boss apart from the hull above it.

Such sections are joined along waterlines. Where one has no hull it is given a negative breadth, so that the
surface crosses the centre plane between two stations, and the stem is where it does.
"""

from __future__ import annotations

import numpy as np

from icebelt.geometry.primitives.arrays import Floats


def closed_above(points: Floats, keel: float, usual_top: float) -> Floats:
    """The section, brought to the centreline if it is of a bulb alone and stops short of that."""
    y, z = points[-1]
    is_bulb = z - keel < 0.75 * (usual_top - keel) and 0 < y < points[:, 0].max()
    return np.vstack([points, (0, z)]) if is_bulb else points


def is_pinched(points: Floats) -> bool:
    """Whether the section returns to the centreline."""
    return bool((points[np.argmax(points[:, 0] > 0) :, 0] == 0).any())


def along_waterlines(points: Floats, neighbour: Floats) -> Floats:
    """A section's signed half breadths at the heights of its neighbour's points."""
    y, z = points[:, 0], np.maximum.accumulate(points[:, 1])
    heights = neighbour[:, 1]
    if y[-1] > 0:  # its deck edge meets the neighbour's
        level = min(z[-1], heights[-1]) - 0.2 * np.ptp(heights)
        heights = np.where(heights > level, np.interp(heights, [level, heights[-1]], [level, z[-1]]), heights)
    breadths = np.interp(heights, z, y, left=0)
    outside = np.full(len(heights), -np.inf)
    for edge, widest in _lobes(y):
        slope = y[widest] / max(abs(z[widest] - z[edge]), y[widest] / 4)
        outside = np.maximum(outside, -slope * np.abs(heights - z[edge]))
    breadths = np.where(breadths > 0, breadths, outside)
    breadths[0] = min(breadths[0], 0)
    return np.column_stack([breadths, heights])


def _lobes(y: Floats) -> list[tuple[int, int]]:
    """Each point where the section leaves or meets the centreline, with the widest point of that part."""
    starts, stops = np.flatnonzero(np.diff(y > 0, prepend=False, append=False)).reshape(-1, 2).T
    return [
        (edge, start + int(np.argmax(y[start:stop])))
        for start, stop in zip(starts, stops, strict=True)
        for edge in (start - 1, stop)
        if 0 <= edge < len(y)
    ]
