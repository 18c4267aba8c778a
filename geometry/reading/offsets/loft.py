"""Triangles on a fair surface through half sections."""

from __future__ import annotations

from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from icebelt.geometry.errors import HullError
from icebelt.geometry.primitives.arrays import Floats, Ints, Mask, dot, norm, same_rows, unit
from icebelt.geometry.primitives.mesh import Mesh, split
from icebelt.geometry.reading.offsets.bulb import along_waterlines, closed_above, is_pinched
from icebelt.geometry.reading.offsets.fairing import faired
from icebelt.geometry.reading.offsets.sections import Section

_KNUCKLE_DEG = 40.0
_FEWEST_TO_FAIR = 7
"""Fewer stations than this mark the corners of a barge; they do not sample a curve."""
_ALONG, _AROUND, _ABOVE = 300, 100, 12
"""Facets along the ship, round a section up to the lowest deck, and above that."""


class _Curve(NamedTuple):
    points: Floats
    share: Floats
    """Rises along the curve. Points of equal share on neighbouring sections are joined."""
    knuckles: Floats
    """As shares."""


def loft(sections: list[Section]) -> tuple[Floats, Ints, list[str]]:
    real = [section for section in sections if not section.on_centreline]
    if len(sections) < 2 or not any(np.ptp(section.points[:, 1]) for section in real):
        raise HullError("The offsets need at least two sections, with both breadth and height.")
    x = np.array([section.x for section in sections])
    net = _net(real)
    if sections[0].on_centreline:
        net = np.concatenate([[_stem(sections[0], net[0])], net])
    if sections[-1].on_centreline:
        net = np.concatenate([net, [_stem(sections[-1], net[-1])]])

    counts = np.ceil(np.diff(x) / np.ptp(x) * _ALONG).astype(int)
    at = np.concatenate([*map(_steps, x[:-1], x[1:], counts), x[-1:]])
    fair = len(x) >= _FEWEST_TO_FAIR
    grid = faired(x, net, at, np.full(len(x) - 1, not fair))
    grid = np.dstack([np.broadcast_to(at[:, None], grid.shape[:2]), grid])
    grid = np.concatenate([[_closing(grid[0])], grid, [_closing(grid[-1])]])

    how = "faired through" if fair else "drawn in straight lines between"
    notes = [
        f"The surface is {how} {len(x)} sections, up to {np.diff(x).max():g} apart in the file's unit. "
        "Hull angles between them and the line of the stem are interpolated."
    ]
    if blunt := [f"{end.x:g}" for end in (sections[0], sections[-1]) if not end.on_centreline]:
        notes.append(
            f"The hull ends in a flat face at its last section, at {' and at '.join(blunt)}. "
            "Any stem or bulb beyond that is missing."
        )
    return *_triangulated(grid), notes


def _steps(start: float, stop: float, count: int) -> Floats:
    return np.linspace(start, stop, count, endpoint=False)


def _net(sections: list[Section]) -> Floats:
    """The same number of points on every section, as (section, point, y and z)."""
    keel = min(section.points[:, 1].min() for section in sections)
    usual_top = float(np.median([section.points[-1, 1] for section in sections]))
    outlines = [closed_above(section.points, keel, usual_top) for section in sections]
    widest = int(np.argmax([points[:, 0].max() for points in outlines]))
    pinched = [index for index, points in enumerate(outlines) if is_pinched(points)]
    start = max((index + 1 for index in pinched if index < widest), default=0)
    stop = min((index for index in pinched if index > widest), default=len(outlines))
    rows = list(_body(outlines[start:stop]))
    for points in outlines[stop:]:
        rows.append(along_waterlines(_faired_section(points)[0], rows[-1]))
    for points in outlines[:start][::-1]:
        rows.insert(0, along_waterlines(_faired_section(points)[0], rows[0]))
    return np.array(rows)


def _body(outlines: list[Floats]) -> Floats:
    deck = min(points[-1, 1] for points in outlines)
    curves = [_curve(points, deck) for points in outlines]
    if len({len(curve.knuckles) for curve in curves}) == 1:  # chines that run the whole length
        common = np.mean([curve.knuckles for curve in curves], axis=0)
        curves = [_with_knuckles_at(curve, common) for curve in curves]
    knuckles = np.unique(np.concatenate([curve.knuckles for curve in curves]).round(9))
    knuckles = knuckles[:: len(knuckles) // _AROUND + 1]
    shares = np.concatenate([_steps(0, 1, _AROUND), np.linspace(1, 2, _ABOVE + 1), knuckles])
    shares = np.unique(shares.round(9))
    return np.array([np.column_stack([np.interp(shares, c.share, v) for v in c.points.T]) for c in curves])


def _curve(points: Floats, deck: float) -> _Curve:
    points, corners = _faired_section(points)
    above = np.flatnonzero(points[:, 1] > deck)
    if len(above) and (i := above[0]) > 0 and points[i - 1, 1] < deck:
        share = (deck - points[i - 1, 1]) / (points[i, 1] - points[i - 1, 1])
        points = np.insert(points, i, points[i - 1] + share * (points[i] - points[i - 1]), axis=0)
        points[i, 1] = deck
        corners = corners + (corners >= i)
    steps = np.diff(points, axis=0)
    upper = np.maximum.accumulate(points[1:, 1]) > deck
    shares = [_shares(steps, ~upper), _shares(steps, upper)]
    share = np.concatenate([[0], np.cumsum(shares[0] + shares[1])]) + (not shares[0].any())
    return _Curve(points, share, share[corners])


def _shares(steps: Floats, part: Mask) -> Floats:
    """Each step's share of one part of a section.

    The side counts by height and the bottom by breadth, each against the section's own size. So
    waterlines join waterlines, and bilge joins bilge however the breadth and the keel change.
    """
    out, up = steps.T * part
    flatness = unit(steps)[:, 0] ** 2
    weights = np.abs(up) / (np.abs(up).sum() or 1)
    weights += np.where(out > 0, flatness, 0.05 * flatness) * np.abs(out) / (out[out > 0].sum() or 1)
    shares: Floats = weights / (weights.sum() or 1)
    return shares


def _with_knuckles_at(curve: _Curve, common: Floats) -> _Curve:
    if not len(common) or (curve.knuckles >= 1).any() or common.max() >= 1:
        return curve
    share = np.interp(curve.share, [0, *curve.knuckles, 1, 2], [0, *common, 1, 2])
    return _Curve(curve.points, share, common)


def _faired_section(points: Floats) -> tuple[Floats, Ints]:
    """Close points along the section, and which of them are knuckles: sharp turns and repeated points."""
    new = np.concatenate([[True], np.diff(points, axis=0).any(axis=1)])
    repeated = np.append(~new[1:], False)[new]
    points = points[new]
    lengths = norm(np.diff(points, axis=0))
    headings = unit(np.diff(points, axis=0))
    sharp = dot(headings[:-1], headings[1:]) < np.cos(np.radians(_KNUCKLE_DEG))
    corners = np.flatnonzero(sharp | repeated[1:-1] | (len(points) <= 4)) + 1
    girth = np.concatenate([[0], np.cumsum(lengths)])
    between = max(1, min(16, 1000 // len(points)))
    pieces = []
    for first, last in pairwise([0, *corners, len(points) - 1]):
        knots, own = girth[first : last + 1], lengths[first:last]
        beside = np.pad(own, 1)
        straight = own > 4 * np.maximum(beside[:-2], beside[2:])  # a flat is given by its two ends
        at = (knots[:-1, None] + own[:, None] * _steps(0, 1, between)).ravel()
        pieces.append(faired(knots, points[first : last + 1], at, straight))
    return np.vstack([*pieces, points[-1:]]), corners * between


def _stem(section: Section, neighbour: Floats) -> Floats:
    """Points on a section with no breadth, spaced in height like those of its neighbour."""
    low, high = section.points[:, 1].min(), section.points[:, 1].max()
    y, z = neighbour.T
    if y.min() < 0:  # beyond a bulb the waterlines stay level, and those that have ended stay so
        return np.column_stack([np.minimum(y, 0), z])
    return np.column_stack([np.zeros(len(z)), low + (high - low) * (z - z.min()) / (np.ptp(z) or 1)])


def _closing(end: Floats) -> Floats:
    """Points on the centreline that close an end section with a flat face."""
    x, y, z = end.T
    above_keel = z[z > z[0] + 1e-6 * np.ptp(z)]
    lowest = above_keel[0] if len(above_keel) else z[0]  # so that a flat bottom gets triangles with area
    return np.column_stack([x, np.minimum(y, 0), np.maximum(z, lowest)])


def _triangulated(grid: Floats) -> tuple[Floats, Ints]:
    """The part of the grid that lies off the centre plane, on its positive side."""
    index = np.arange(grid[..., 0].size).reshape(grid.shape[:2])
    a, b, c, d = (part.ravel() for part in (index[:-1, :-1], index[:-1, 1:], index[1:, 1:], index[1:, :-1]))
    # Diagonals alternate along the ship: all one way, they would bias the volume under a twisted surface.
    odd = np.repeat(np.arange(len(grid) - 1) % 2 == 1, grid.shape[1] - 1)
    a, b, c, d = np.where(odd, (b, c, d, a), (a, b, c, d))
    triangles = np.concatenate([np.column_stack([a, b, c]), np.column_stack([a, c, d])])

    points, size = grid.reshape(-1, 3), float(np.ptp(grid[..., 0]))
    mesh = Mesh(points, triangles, np.zeros_like(points), points[:, :2], np.zeros(len(points), np.int64))
    mesh, _ = split(mesh, points[:, 1])
    points = mesh.vertices
    points[points[:, 1] < 1e-9 * size, 1] = 0
    number = same_rows(((points - points.min(axis=0)) / size * 1e8).round().astype(np.int64))
    first = np.unique(number, return_index=True)[1]
    mesh = replace(mesh, triangles=first[number][mesh.triangles])
    mesh = mesh.select((mesh.areas > 0) & mesh.corners[..., 1].any(axis=1)).compact()
    return mesh.vertices, mesh.triangles
