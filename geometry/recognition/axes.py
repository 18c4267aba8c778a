"""Find which way a hull lies: its length, its centreplane, which way is up, and whether it is a half."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from icebelt.geometry.errors import HullError
from icebelt.geometry.primitives.arrays import Floats, best_by, unit
from icebelt.geometry.primitives.mesh import Mesh
from icebelt.geometry.primitives.placement import direction, direction_name
from icebelt.geometry.primitives.proximity import GAP
from icebelt.geometry.primitives.rays import X, Y, Z, cast
from icebelt.geometry.primitives.slicing import extremes, midpoints

# How far a hull may be from symmetric, or its cut from plane, as shares of its breadth.
_TRUE = 3e-4
_TOLERABLE = 0.01
_NOISE = 1e-5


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
    if bow is not None and abs(bow @ longest) < 0.5 and _slender(mesh):
        raise HullError(f"--bow is {direction_name(bow)}, but the hull lies along {_axis_name(longest)}.")
    along = longest if bow is None else bow
    if up is not None and abs(up @ along) > 0.5:
        raise HullError(f"--up is {direction_name(up)}, but the hull's length lies along that axis.")
    verticals = [axis for axis in np.eye(3) if abs(axis @ along) < 0.3] if up is None else [up]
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
    return _upright(lies[0], up, usual)


def _upright(lie: Lie, up: Floats | None, usual: Floats) -> tuple[Lie, list[str]]:
    if up is not None:
        contrary = lie.flare is not None and lie.flare < -0.5
        warning = f"With --up={direction_name(up)} the hull narrows upwards. Is it upside down?"
        return lie, [warning] * contrary
    if lie.flare is None and lie.axes[Z] @ usual > 0:
        return lie, []
    if lie.flare is None or abs(lie.flare) < 0.25:
        letter = _axis_name(lie.axes[Z])
        raise HullError(f"The shape does not tell which way is up. Give --up=+{letter} or --up=-{letter}.")
    if lie.flare > 0:
        return lie, []
    return replace(lie, axes=lie.axes * [[1], [-1], [-1]] + 0.0, centreplane=-lie.centreplane), []


def _axis_name(vector: Floats) -> str:
    return direction_name(vector)[1]


def _spread(mesh: Mesh) -> Floats:
    """The surface's second moments about its centroid, exact for flat triangles of any size."""
    centres, weights = mesh.centres, mesh.areas / mesh.areas.sum()
    middle = weights @ centres
    points = [centres - middle, *(mesh.vertices[corner] - middle for corner in mesh.triangles.T)]
    moments: Floats = np.tensordot(np.array([9, 1, 1, 1]) / 12, [(p.T * weights) @ p for p in points], 1)
    return moments


def _longest_direction(mesh: Mesh) -> Floats:
    longest: Floats = np.linalg.eigh(_spread(mesh))[1][:, -1]
    return longest if longest[np.argmax(np.abs(longest))] > 0 else -longest


def _slender(mesh: Mesh) -> bool:
    moments = np.linalg.eigvalsh(_spread(mesh))
    return bool(moments[2] > 2 * moments[1])


def _best_lie(mesh: Mesh, along: Floats, vertical: Floats) -> Lie | None:
    best = None
    for heading in _headings(mesh, along, vertical):
        lie = _read(mesh, np.array([heading, np.cross(vertical, heading), vertical]) + 0.0)
        if lie and (best is None or lie.misfit < best.misfit / 3):
            best = lie
        if best and best.misfit < _TRUE:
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
    low, high = points.min(axis=0), points.max(axis=0)
    breadth = high[Y] - low[Y]
    if np.min(high - low) < 1e-3 * np.max(high - low):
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
        falls = falls[np.abs(falls) < 0.97]  # steeper still is a cambered deck as often as a bottom
        flare = float(falls.sum() / np.abs(falls).sum()) if np.abs(falls).sum() > 1e-3 * len(falls) else None
        # A half hull may stop short of its centreplane by the half siding of its keel and stem.
        siding = GAP / 2 * (high[X] - low[X]) if half and centreplane * (2 * outer[0] - 1) > 0 else 0.0
        centreplane *= abs(centreplane) > max(_NOISE * breadth, siding)
        at_zero = abs(centreplane) < 2e-3 * breadth
        prism = bool(np.ptp(spans) < 1e-6 * breadth)
        return Lie(axes, centreplane, half, misfit, at_zero, prism, flare)

    wide = spans > 0.2 * breadth
    if wide.mean() > 0.25:
        centreplane = float(np.median(middles[wide]))
        misfit = float(np.quantile(np.abs(middles[wide] - centreplane), 0.85)) / breadth
        if misfit < _TOLERABLE:
            return lie(centreplane, False, misfit, [0, 1])
    if cut := _cut_plane(mesh, points):
        centreplane, misfit, outer = cut
        return lie(centreplane, True, misfit, [outer])
    return None


def _cut_plane(mesh: Mesh, points: Floats) -> tuple[float, float, int] | None:
    """The plane at which a half hull ends, its misfit, and which side (0 or 1) is the outer one."""
    size = np.ptp(points, axis=0)
    boxes = extremes(points, mesh.edges, X, midpoints(points[:, X].min(), points[:, X].max(), 60))
    found = []
    for outer, box in zip((1, 0), boxes, strict=True):
        limits = box[np.isfinite(box[:, Y]), Y]
        plane = float(np.median(limits))
        misfit = float(np.quantile(np.abs(limits - plane), 0.85)) / size[Y]
        inside = np.abs(points[:, Y] - plane) <= _TOLERABLE * size[Y]
        if misfit < _TOLERABLE and inside.any():
            reach = np.ptp(points[inside], axis=0) / size
            covered = mesh.areas[inside[mesh.triangles].all(axis=1)].sum()
            if reach[X] > 0.85 and reach[Z] > 0.3:
                found.append(((round(reach[X] * reach[Z], 2), -covered), (plane, misfit, outer)))
    return max(found)[1] if found else None
