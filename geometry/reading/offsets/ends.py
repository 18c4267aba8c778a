"""The ends of a hull, where sections cut a bulb or a boss apart from the hull above, or a profile is given.

Such sections are joined along waterlines. Where one has no hull it is given a negative breadth, so that the
surface crosses the centre plane between two stations, and the stem is where it does.
"""

from __future__ import annotations

import numpy as np

from icebelt.geometry.primitives.arrays import Floats, lengths, runs

_FOLLOWING = 0.2
"""Of the height. So much of the top follows the sheer, and of the bottom a keel that drops."""
_FLATTEST = 4.0
"""Breadth over height. Carried on across the centre plane, a flat counter counts as no flatter than this."""
_EXTRA_LEVELS = 50
"""Waterlines added where the end sections are flat, which the girth amidships would pass over."""


def is_pinched(points: Floats) -> bool:
    """Whether the section returns to the centreline."""
    return bool((points[np.argmax(points[:, 0] > 0) :, 0] == 0).any())


def edges(points: Floats) -> Floats:
    """The heights at which a section leaves or meets the centreline."""
    return points[[edge for edge, _ in _lobes(points[:, 0])], 1]


def telling_heights(outlines: list[Floats]) -> Floats:
    """Where these sections begin and end, and where their breadth changes fastest."""
    steps = np.concatenate([np.column_stack([p[1:, 1], np.abs(np.diff(p[:, 0]))]) for p in outlines])
    z, change = steps[np.argsort(steps[:, 0])].T
    spread = np.interp(np.linspace(0, change.sum(), _EXTRA_LEVELS), np.cumsum(change), z)
    ends = np.unique(np.concatenate([edges(points) for points in outlines]))
    ends = ends[:: len(ends) // _EXTRA_LEVELS + 1]
    return np.concatenate([spread, ends, ends - 1e-3 * np.ptp(z)])


def along_waterlines(points: Floats, neighbour: Floats) -> Floats:
    """A section's signed half breadths at the heights of its neighbour's points."""
    y, z = points[:, 0], np.maximum.accumulate(points[:, 1])
    heights, band = neighbour[:, 1], _FOLLOWING * np.ptp(neighbour[:, 1])
    if y[-1] > 0:  # its deck edge meets the neighbour's
        level = min(z[-1], heights[-1]) - band
        heights = np.where(heights > level, np.interp(heights, [level, heights[-1]], [level, z[-1]]), heights)
    if z[0] < heights[0]:  # the rows are spread again over the girth of what lies lower
        low = np.flatnonzero(heights < heights[0] + band)
        level = heights[min(low[-1] + 1, len(heights) - 1)] if len(low) else z[0]
        part = np.vstack([points[z < level], (np.interp(level, z, y), level)])
        girth = lengths(part)
        at = np.linspace(0, girth[-1], len(low), endpoint=False)
        heights = np.concatenate([np.interp(at, girth, part[:, 1]), heights[len(low) :]])
    breadths = np.interp(heights, z, y, left=0)
    outside = np.full(len(heights), -np.inf)
    for edge, widest in _lobes(y):
        slope = y[widest] / max(abs(z[widest] - z[edge]), y[widest] / _FLATTEST)
        outside = np.maximum(outside, -slope * np.abs(heights - z[edge]))
    breadths = np.where(breadths > 0, breadths, outside)
    breadths[0] = min(breadths[0], 0)
    return np.column_stack([breadths, heights])


def _lobes(y: Floats) -> list[tuple[int, int]]:
    """Each point where the section leaves or meets the centreline, with the widest point of that part."""
    return [
        (edge, start + int(np.argmax(y[start:stop])))
        for start, stop in runs(y > 0)
        for edge in (start - 1, stop)
        if 0 <= edge < len(y)
    ]
