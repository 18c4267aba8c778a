"""Find which way a hull lies: its length, its centreplane, which way is up, and whether it is a half.

The length is the surface's longest direction. Each other axis is then tried as the vertical, by casting
lines across the ship: a whole hull has its two sides evenly about one plane, and a half ends at one.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from icebelt.geometry.errors import MULTIHULL, HullError
from icebelt.geometry.primitives.arrays import Floats, best_by, bounds, least_of_three, size_of, unit
from icebelt.geometry.primitives.mesh import Mesh
from icebelt.geometry.primitives.placement import direction, direction_name
from icebelt.geometry.primitives.proximity import GAP
from icebelt.geometry.primitives.rays import X, Y, Z, cast
from icebelt.geometry.primitives.slicing import extremes, midpoints
from icebelt.geometry.recognition import thresholds as limit
from icebelt.geometry.recognition.upright import UpSigns, net_lean, up_signs

_STATIONS = 60


@dataclass(frozen=True, eq=False)
class Lie:
    """One reading of how the hull lies. The bow is at either end."""

    axes: Floats
    """Rows: along, across and up; right-handed."""
    centreplane: float
    half: bool
    misfit: float
    at_zero: bool
    prism: bool
    flare: float | None
    """From 1, where the sides lean outwards wherever they lean, to −1; None where they are plumb."""


def find_lie(mesh: Mesh, bow: Floats | None, up: Floats | None, usual_up: str) -> tuple[Lie, list[str]]:
    """The reading that the shape supports, and any warnings. What the user gave is not searched for."""
    if bow is not None and up is not None and bow @ up:
        raise HullError("--bow and --up name the same axis. The bow lies level.")
    usual = direction(usual_up, "up")
    longest = _longest_direction(mesh)
    if bow is not None and abs(bow @ longest) < limit.ALONG_COSINE and _slender(mesh):
        raise HullError(f"--bow is {direction_name(bow)}, but the hull lies along {_axis_name(longest)}.")
    along = longest if bow is None else bow
    if up is not None and abs(up @ along) > limit.ALONG_COSINE:
        raise HullError(f"--up is {direction_name(up)}, but the hull's length lies along that axis.")
    verticals = (
        [axis for axis in np.eye(3) if abs(axis @ along) < limit.ACROSS_COSINE] if up is None else [up]
    )
    lies = [lie for vertical in verticals if (lie := _best_lie(mesh, along, vertical))]
    if not lies:
        raise HullError(
            "The hull is neither symmetric about an upright plane nor cut off at one. It may be heeled, "
            "incomplete, or one of several bodies: set it upright, give --up, or pick the hull with --body."
        )

    def merit(lie: Lie) -> tuple[bool, ...]:
        # A half hull is a quarter of a round body: only convention tells its deck from its centreplane.
        whole, as_usual = not lie.half, bool(lie.axes[Z] @ usual)
        upright = as_usual and (lie.flare or 0.0) * (lie.axes[Z] @ usual) >= 0
        return whole and as_usual, whole and not lie.prism, lie.at_zero, whole, upright

    lies.sort(key=merit, reverse=True)
    if len(lies) > 1 and merit(lies[0]) == merit(lies[1]):
        choices = " or ".join(_axis_name(lie.axes[Z]) for lie in lies)
        raise HullError(f"The shape does not tell whether {choices} is vertical. Give --up, such as --up=+z.")
    _refuse_half_multihull(mesh, lies[0])
    return _upright(lies[0], up_signs(mesh, lies[0].axes, lies[0].flare), up, usual)


def _upright(lie: Lie, signs: UpSigns, up: Floats | None, usual: Floats) -> tuple[Lie, list[str]]:
    """The shape decides where its signs agree. With none, or with tumblehome, the format's usual way does."""
    if up is not None:
        warning = f"With --up={direction_name(up)} the hull narrows upwards. Is it upside down?"
        return lie, [warning] * (signs.way == -1)
    way = signs.way or lie.axes[Z] @ usual * (signs.ends != -lie.axes[Z] @ usual)
    if not way:
        letter = _axis_name(lie.axes[Z])
        raise HullError(f"The shape does not tell which way is up. Give --up=+{letter} or --up=-{letter}.")
    if way > 0:
        return lie, []
    return replace(lie, axes=lie.axes * [[1], [-1], [-1]] + 0.0, centreplane=-lie.centreplane), []


def _refuse_half_multihull(mesh: Mesh, lie: Lie) -> None:
    """A demihull is symmetric by itself, but half a cross deck stands out to one side and ends in a plane."""
    points = mesh.vertices @ lie.axes.T - [0, lie.centreplane, 0]
    near, far = sorted([points[:, Y].min(), points[:, Y].max()], key=abs)
    if lie.half or abs(far) - abs(near) < limit.OVERHANG_B * 2 * abs(near):
        return
    stations = midpoints(points[:, X].min(), points[:, X].max(), _STATIONS)
    edge = extremes(points, mesh.triangles, X, stations)[int(far > 0)][:, Y]
    if np.mean(np.abs(edge - far) < limit.TOLERABLE_FIT_B * abs(far - near)) > limit.OVERHANG_L:
        raise HullError(f"The model is one hull and half of a cross deck. {MULTIHULL}")


def _axis_name(vector: Floats) -> str:
    return direction_name(vector)[1]


def _spread(mesh: Mesh) -> Floats:
    """The surface's second moments about its centroid, exact for flat triangles of any size."""
    centres, weights = mesh.centres, mesh.areas / mesh.areas.sum()
    middle = weights @ centres
    points = [centres - middle, *(mesh.vertices.take(corner, axis=0) - middle for corner in mesh.triangles.T)]
    moments: Floats = np.tensordot(np.array([9, 1, 1, 1]) / 12, [(p.T * weights) @ p for p in points], 1)
    return moments


def _longest_direction(mesh: Mesh) -> Floats:
    longest: Floats = np.linalg.eigh(_spread(mesh))[1][:, -1]
    return longest if longest[np.argmax(np.abs(longest))] > 0 else -longest


def _slender(mesh: Mesh) -> bool:
    moments = np.linalg.eigvalsh(_spread(mesh))
    return bool(moments[2] > limit.SLENDER * moments[1])


def _best_lie(mesh: Mesh, along: Floats, vertical: Floats) -> Lie | None:
    best = None
    for heading in _headings(mesh, along, vertical):
        lie = _read(mesh, np.array([heading, np.cross(vertical, heading), vertical]) + 0.0)
        if lie and (best is None or lie.misfit < best.misfit / limit.BETTER_FIT):
            best = lie
        if best and best.misfit < limit.TRUE_FIT_B:
            break
    return best


def _headings(mesh: Mesh, along: Floats, vertical: Floats) -> Iterator[Floats]:
    """The nearest axis of the model; then, for a hull that lies askew, what fits a whole or a half."""
    level = np.eye(3)[vertical == 0]
    nearest = level[np.argmax(np.abs(level @ along))]
    yield nearest * np.sign(nearest @ along)

    fitted = np.linalg.eigh(level @ _spread(mesh) @ level.T)[1][:, -1] @ level
    yield fitted * np.sign(fitted @ along)

    import shapely

    plan = shapely.get_coordinates(shapely.convex_hull(shapely.linestrings(mesh.vertices @ level.T)))
    sides = np.diff(plan, axis=0) @ level
    if len(sides):
        straight = unit(sides[np.argmax(np.abs(sides @ fitted))])
        yield straight * np.sign(straight @ along)


def _read(mesh: Mesh, axes: Floats) -> Lie | None:
    """How well the hull fits these axes, as a whole or as a half; None if it does not."""
    points = mesh.vertices @ axes.T
    low, high = bounds(points)
    breadth = high[Y] - low[Y]
    if np.min(high - low) < limit.THIN_SHEET * np.max(high - low):
        return None
    x, z = np.meshgrid(midpoints(low[X], high[X], 61), midpoints(low[Z], high[Z], 41))
    hits = cast(points, mesh.triangles, np.column_stack([x.ravel(), 0 * x.ravel(), z.ravel()]), Y)
    if not len(hits.ray):
        return None
    sides = [hits.where(best_by(hits.ray, sign * hits.distance)) for sign in (-1, 1)]
    middles, spans = (sides[1].distance + sides[0].distance) / 2, sides[1].distance - sides[0].distance

    def lie(centreplane: float, half: bool, misfit: float, outer: list[int]) -> Lie:
        normals = unit(mesh.area_vectors[np.concatenate([sides[side].triangle for side in outer])]) @ axes.T
        signs = np.repeat([2 * side - 1 for side in outer], len(middles))
        falls = -normals[:, Z] * np.sign(normals[:, Y]) * signs
        flare = net_lean(falls[np.abs(falls) < limit.SIDE_NORMAL])
        # A half hull may stop short of its centreplane by the half siding of its keel and stem.
        siding = GAP / 2 * (high[X] - low[X]) if half and centreplane * (2 * outer[0] - 1) > 0 else 0.0
        centreplane *= abs(centreplane) > max(limit.NOISE_B * breadth, siding)
        at_zero = abs(centreplane) < limit.AT_ZERO_B * breadth
        prism = bool(np.ptp(spans) < limit.PRISM_B * breadth)
        return Lie(axes, centreplane, half, misfit, at_zero, prism, flare)

    wide = spans > limit.WIDE_B * breadth
    if wide.mean() > limit.WIDE_SHARE:
        centreplane = float(np.median(middles[wide]))
        misfit = float(np.quantile(np.abs(middles[wide] - centreplane), limit.FIT_QUANTILE)) / breadth
        if misfit < limit.TOLERABLE_FIT_B:
            return lie(centreplane, False, misfit, [0, 1])
    for part in _under_houses(mesh, points):
        if cut := _cut_plane(part, points):
            centreplane, misfit, outer = cut
            return lie(centreplane, True, misfit, [outer])
    return None


def _under_houses(mesh: Mesh, points: Floats) -> Iterator[Mesh]:
    """The model; then, for either way up, the model without what stands on deck, which may be whole."""
    yield mesh
    stations = midpoints(points[:, X].min(), points[:, X].max(), _STATIONS)
    low, high = extremes(points, mesh.triangles, X, stations)
    for way, tops in ((1, high[:, Z]), (-1, -low[:, Z])):
        deck = np.nanquantile(tops, limit.DECK_QUANTILE) - limit.TOLERABLE_FIT_B * np.ptp(points[:, Z])
        below = least_of_three(way * points[mesh.triangles, Z]) < deck
        if below.any() and not below.all():
            yield mesh.select(below)


def _cut_plane(mesh: Mesh, points: Floats) -> tuple[float, float, int] | None:
    """The plane at which a half hull ends, its misfit, and which side (0 or 1) is the outer one."""
    used = np.zeros(len(points), bool)
    used[mesh.triangles] = True
    size = size_of(points.compress(used, axis=0))
    boxes = extremes(points, mesh.triangles, X, midpoints(points[:, X].min(), points[:, X].max(), _STATIONS))
    found = []
    for outer, box in zip((1, 0), boxes, strict=True):
        limits = box[np.isfinite(box[:, Y]), Y]
        plane = float(np.median(limits))
        misfit = float(np.quantile(np.abs(limits - plane), limit.FIT_QUANTILE)) / size[Y]
        inside = used & (np.abs(points[:, Y] - plane) <= limit.TOLERABLE_FIT_B * size[Y])
        if misfit < limit.TOLERABLE_FIT_B and inside.any():
            reach = size_of(points[inside]) / size
            covered = mesh.areas[inside[mesh.triangles].all(axis=1)].sum()
            if reach[X] > limit.CUT_REACH_L and reach[Z] > limit.CUT_REACH_D:
                found.append(((round(reach[X] * reach[Z], 2), -covered), (plane, misfit, outer)))
    return max(found)[1] if found else None
