"""Distance round the frame from the keel, for any point of the port side."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
import shapely

from icebelt.geometry.primitives.arrays import Floats, lengths, norm
from icebelt.geometry.primitives.slicing import polylines

_STRAIGHT_M = 0.002
"""A path is searched as if straight wherever it is within this of that."""


def girth_lines(segments: Floats, gap_m: float) -> list[Floats]:
    """A section's (segment, end, y z) as lines: from the keel, each the one that starts nearest the last."""
    in_space = np.pad(segments, ((0, 0), (0, 0), (1, 0)))
    lines = [line[:, 1:] for line in polylines(in_space[:, 0], in_space[:, 1], gap_m)]
    ordered, at = [], np.array([0.0, min((line[:, 1].min() for line in lines), default=0.0)])
    while lines:
        ordered.append(lines.pop(int(np.argmin([norm(line[0] - at) for line in lines]))))
        at = ordered[-1][-1]
    return ordered


def interpolated(x: Floats, paths: Sequence[Floats], measures: Sequence[Floats], points: Floats) -> Floats:
    """A measure that is known along each section's path, at points between the sections at ascending x."""
    place = np.interp(points[:, 0], x, np.arange(len(x)))
    order, values = np.argsort(place), np.zeros(len(points))
    for index, (path, measure) in enumerate(zip(paths, measures, strict=True)):
        near = order[slice(*np.searchsorted(place, (index - 1 + 1e-9, index + 1 - 1e-9), sorter=order))]
        if len(near):
            along = located(path, points[near, 1:3])
            values[near] += (1 - np.abs(place[near] - index)) * np.interp(along, lengths(path), measure)
    return values


def located(path: Floats, points: Floats) -> Floats:
    """How far along a path each point's nearest lies. Both are in a plane."""
    line = shapely.LineString(path)
    kept = shapely.get_coordinates(line.simplify(_STRAIGHT_M, preserve_topology=False))
    steps, reach = np.diff(kept, axis=0), lengths(kept)
    sizes = np.maximum(np.diff(reach), 1e-300)
    tangents, normals = (steps / sizes[:, None]).T, (steps[:, ::-1] * (1, -1) / sizes[:, None]).T
    along = points @ tangents - (kept[:-1] * tangents.T).sum(axis=1)
    inside = np.clip(along, 0, sizes)
    nearest = ((along - inside) ** 2 + (points @ normals - (kept[:-1] * normals.T).sum(axis=1)) ** 2).argmin(
        axis=1
    )
    found: Floats = reach[nearest] + inside[np.arange(len(points)), nearest]
    return found * float(line.length / max(reach[-1], 1e-300))
