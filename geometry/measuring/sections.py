"""Bonjean curves: the area of many frame sections below each height."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from icebelt.geometry.measuring.hull import Hull
from icebelt.geometry.primitives.arrays import (
    Floats,
    Ints,
    Mask,
    best_by,
    greatest_of_three,
    least_of_three,
    ranges,
)
from icebelt.geometry.primitives.mesh import Mesh, joined

_LEVELS = 400
_HEADROOM = 1.02
"""The highest level lies a little over the hull, so that the last area is that of the whole section."""
_CLOSED = 0.01
"""Of the breadth. A section that ends this near the centreline closes at the top."""


@dataclass(frozen=True, eq=False)
class Sections:
    x_m: Floats
    keel_m: Floats
    """NaN where there is no hull, as is `top_m`."""
    top_m: Floats
    has_deck: Mask
    """False where the section closes at the top, as a bulb does."""
    heights_m: Floats
    """Evenly spaced, from the lowest point of the hull to above the highest."""
    areas_m2: Floats
    """By section and height. Above its deck edge a section is carried on wall-sided."""


def sections(hull: Hull, x_m: Floats) -> Sections:
    """Cut the shell at the rising positions `x_m`."""
    closed = joined([hull.shell, hull.openings.bridges])
    station, triangle, low, high = _segments(closed, x_m)
    share = np.where(triangle < len(hull.shell.triangles), 1, 0.5)  # a seam is bridged from both its sides
    outward = share * np.sign(closed.area_vectors[triangle, 1])
    used = closed.vertices
    bottom, depth = used[:, 2].min(), np.ptp(used[:, 2])
    heights = bottom + np.linspace(0, _HEADROOM * depth, _LEVELS)

    keel, top, edge = np.full((3, len(x_m)), np.nan)
    np.fmin.at(keel, station, low[:, 1])
    highest = best_by(station, high[:, 1] + 1e-6 * np.abs(high[:, 0]))
    edge[station[highest]], top[station[highest]] = np.abs(high[highest, 0]), high[highest, 1]
    has_deck = edge > _CLOSED * np.ptp(used[:, 1])

    areas = _areas(station, low, high, outward, heights, len(x_m))
    areas[has_deck] += 2 * edge[has_deck, None] * np.maximum(heights - top[has_deck, None], 0)
    return Sections(x_m, keel, top, has_deck, heights, areas)


def _segments(shell: Mesh, x_m: Floats) -> tuple[Ints, Ints, Floats, Floats]:
    """Each cut's station and triangle, and its lower and upper end as (y, z)."""
    along = shell.vertices[shell.triangles, 0]
    first, stop = (np.searchsorted(x_m, ends) for ends in (least_of_three(along), greatest_of_three(along)))
    triangle, station = ranges(first, stop)
    start = shell.vertices[shell.triangles[triangle]]
    end = np.roll(start, -1, axis=1)
    x = x_m[station, None]
    # Always two edges: a corner in the plane is abaft it.
    crossed = (start[..., 0] <= x) != (end[..., 0] <= x)
    start, end = (corners[crossed].reshape(-1, 2, 3) for corners in (start, end))
    share = (x - start[..., 0]) / (end[..., 0] - start[..., 0])
    a, b = (start + share[..., None] * (end - start))[..., 1:].transpose(1, 0, 2)
    rising = a[:, 1:] <= b[:, 1:]
    return station, triangle, np.where(rising, a, b), np.where(rising, b, a)


def _areas(station: Ints, low: Floats, high: Floats, outward: Floats, heights: Floats, count: int) -> Floats:
    """The integral of y dz round each section, up to each height."""
    shape = (count, len(heights))

    def summed(stations: Ints, levels: Ints, values: Floats) -> Floats:
        cells = np.bincount(stations * len(heights) + levels, values, count * len(heights))
        return cells.reshape(shape).astype(np.float64)

    rise = high[:, 1] - low[:, 1]
    clear = np.searchsorted(heights, high[:, 1])
    whole = summed(station, clear, outward * rise * (low[:, 0] + high[:, 0]) / 2)
    cut, level = ranges(np.searchsorted(heights, low[:, 1], "right"), clear)
    wetted = heights[level] - low[cut, 1]
    mean_y = low[cut, 0] + (high[cut, 0] - low[cut, 0]) * wetted / rise[cut] / 2
    areas: Floats = whole.cumsum(axis=1) + summed(station[cut], level, outward[cut] * wetted * mean_y)
    return areas
