"""Divide a hull's mesh into regions given by an outline in profile and a range of slope."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from icebelt.geometry.measuring.flotation import TRANSOM_REACH
from icebelt.geometry.measuring.hull import Hull
from icebelt.geometry.primitives.arrays import Floats, Ints, Mask, bounds, dot, greatest_of_three, norm, unit
from icebelt.geometry.primitives.exact import ExactShell
from icebelt.geometry.primitives.mesh import Crossings, Mesh, between, joined, split, twins
from icebelt.geometry.primitives.rays import X, Z
from icebelt.geometry.primitives.slicing import polylines, section, where_positive
from icebelt.geometry.recognition.sight import COPIES, Role

NOWHERE = -1
"""The label of what lies in no region."""
COPY = -2
"""The label of what lies on another face, and is left out of every output."""
ON_PLANE = 1e-6
"""Of the hull's length: a vertex this close to a boundary lies on it."""
_FLAT_FACET, _STEEP_FACET = 0.1, 3
"""Of the limiting slope. A facet outside these is judged by its own slope, not by smoothed normals."""
_SLOPE_NOISE_DEG = 1e-4
"""A normal is known to about a tenth of this."""
_DAMPING = 0.7
"""False position stalls at one end of a bracket unless the value kept there is scaled down."""


class Region(NamedTuple):
    label: int
    outline: Floats
    """A polygon in (x, z)."""
    slope_deg: tuple[float, float]
    layer: int = 0
    rank: float = 0.0


@dataclass(frozen=True, eq=False)
class Partition:
    mesh: Mesh
    """Both sides of the ship."""
    labels: Ints
    planes: Floats
    """The cuts other than by slope, as rows of a unit normal and an offset."""
    is_shell: Mask
    claims: dict[int, Ints]
    """For each layer, the labels that it would give alone."""

    def areas(self, count: int) -> Floats:
        inside = self.labels >= 0
        return np.bincount(self.labels[inside], self.mesh.areas[inside], count).astype(np.float64)

    def on_faces(self, exact: ExactShell) -> Partition:
        """What lies on the model's own faces, without a half hull's mirror image."""
        own = self.mesh.triangle_patch < len(exact.flipped)
        return Partition(
            self.mesh.select(own).compact(), self.labels[own], self.planes, self.is_shell[own], {}
        )

    def boundaries(self) -> list[Floats]:
        """The lines between different labels."""
        place, mesh = self.mesh.places, self.mesh.select(self.labels != COPY)
        labels, places = self.labels[self.labels != COPY], place[mesh.triangles]
        # Only triangles at a place that two labels share are searched for their neighbours.
        one_label = np.empty(len(place), np.int64)
        one_label[places] = labels[:, None]
        shared = np.zeros(len(place), bool)
        shared[places[one_label[places] != labels[:, None]]] = True
        near = np.flatnonzero(greatest_of_three(shared[places]))
        edges, labels = mesh.select(near).edges, labels[near].repeat(3)
        count, other = twins(place[edges])
        parting = edges[(count == 2) & (labels > labels[other])]
        return polylines(*self.mesh.vertices[parting.T])


def partition(hull: Hull, regions: Sequence[Region]) -> Partition:
    """Cut the shell along every limit and label its pieces.

    In each layer the earliest region that fits claims a piece, and the claim of the highest rank has it.
    """
    mesh, roles = hull.surface, hull.roles
    if hull.placement.half:  # its second half is the mirror image
        mesh, roles = mesh.select(np.arange(len(roles) // 2)).compact(), roles[: len(roles) // 2]
    patches = shell_patches(hull)
    planes = _distinct(np.concatenate([np.zeros((0, 4)), *(_sides(r.outline) for r in regions)]), hull)
    tolerance = ON_PLANE * hull.length_m

    steeper: dict[float, Mask] = {}
    for slope in sorted({limit for region in regions for limit in region.slope_deg if 0 < limit < 180}):
        mesh, parents, steep = _cut_at_slope(mesh, patches, slope, hull.exact)
        roles, steeper = roles[parents], {key: mask[parents] for key, mask in steeper.items()}
        steeper[slope] = steep
    mesh, parents = cut_by_planes(mesh, patches, planes, tolerance)
    roles, steeper = roles[parents], {key: mask[parents] for key, mask in steeper.items()}

    # Nudged into the ship, so that a face that lies in a boundary, a transom say, has one side to be on.
    centres = mesh.centres - 2 * tolerance * unit(mesh.area_vectors)
    labels, ranks = np.where(np.isin(roles, COPIES), COPY, NOWHERE), np.full(len(roles), -np.inf)
    claims = {region.layer: np.full(len(roles), NOWHERE) for region in regions}
    x, z, is_shell = centres[:, X].copy(), centres[:, Z].copy(), roles == Role.SHELL
    for region in regions:
        least, most = region.slope_deg
        inside = is_shell & (claims[region.layer] == NOWHERE) & within(region.outline, x, z)
        inside &= steeper.get(least, True) & (~steeper[most] if most in steeper else True)
        claims[region.layer][inside] = region.label
        inside &= region.rank > ranks
        labels[inside], ranks[inside] = region.label, region.rank
    division = Partition(mesh, labels, planes, is_shell, claims)
    return _on_both_sides(division, hull.surface) if hull.placement.half else division


def _on_both_sides(half: Partition, surface: Mesh) -> Partition:
    patch = surface.triangle_patch
    mesh = joined([half.mesh, half.mesh.mirrored(patch[len(patch) // 2] - patch[0])])
    claims = {layer: np.tile(labels, 2) for layer, labels in half.claims.items()}
    return Partition(mesh, np.tile(half.labels, 2), half.planes, np.tile(half.is_shell, 2), claims)


def shell_patches(hull: Hull) -> Mask:
    """Whether each patch holds any shell. Only those are cut."""
    surface = hull.surface
    return np.bincount(surface.triangle_patch, hull.roles == Role.SHELL, surface.patch.max() + 1) > 0


def within(outline: Floats, x: Floats, z: Floats) -> Mask:
    """Whether each point lies in the polygon: an odd number of its sides pass forward of it."""
    inside = np.zeros(len(x), bool)
    for (x0, z0), (x1, z1) in zip(outline.tolist(), np.roll(outline, -1, axis=0).tolist(), strict=True):
        if z0 != z1:
            beside = np.flatnonzero((z < z0) != (z < z1))
            inside[beside] ^= x[beside] < x0 + (x1 - x0) * (z[beside] - z0) / (z1 - z0)
    return inside


def lines_on(hull: Hull, profile: Floats) -> list[Floats]:
    """A line of points in (x, z) where it meets the shell, on both sides of the ship."""
    shell, found = hull.shell, []
    for start, end in pairwise(np.insert(profile, 1, 0.0, axis=1)):
        along, length = unit(end - start), norm(end - start)
        heights = (shell.vertices - start) @ np.cross(along, [0, 1, 0])
        cut = section(shell, heights + ON_PLANE * hull.length_m)
        for line in polylines(cut.starts.vertices, cut.ends.vertices, hull.openings.gap_m):
            for part in where_positive(line, (line - start) @ along):
                found += where_positive(part, length - (part - start) @ along)
    starts, ends = (
        np.concatenate([np.zeros((0, 3)), *(line[own] for line in found)]) for own in (np.s_[:-1], np.s_[1:])
    )
    return polylines(starts, ends, hull.openings.gap_m)


def _cut_at_slope(
    mesh: Mesh, patches: Mask, slope_deg: float, exact: ExactShell | None
) -> tuple[Mesh, Ints, Mask]:
    """The mesh, each triangle's parent, and whether it is steeper."""
    excess = _excess(mesh.normals, slope_deg)
    crossings = _exact_crossings(mesh, excess, slope_deg, exact) if exact else None
    cut, parents = split(mesh, excess, patches[mesh.patch], crossings)
    side = cut.mean_at_triangles(np.pad(excess, (0, len(cut.vertices) - len(excess))))
    if not exact:  # smoothing must not tilt a flat bottom, nor flatten the facet beside it
        facets = _excess(unit(mesh.area_vectors), slope_deg)[parents]
        side = np.where(
            (facets < (_FLAT_FACET - 1) * slope_deg) | (facets > (_STEEP_FACET - 1) * slope_deg), facets, side
        )
    return cut, parents, side > 0


def cut_by_planes(mesh: Mesh, patches: Mask, planes: Floats, tolerance: float) -> tuple[Mesh, Ints]:
    """The mesh and each triangle's parent. Only the few triangles that a plane meets are worked on."""
    met = np.zeros(len(mesh.triangles), bool)
    for plane in planes:
        a, b, c = (mesh.vertices @ plane[:3] < plane[3])[mesh.triangles].T
        met |= (a != b) | (b != c)
    parents = np.flatnonzero(met & patches[mesh.triangle_patch])
    kept = np.delete(np.arange(len(met)), parents)
    used = np.flatnonzero(np.bincount(mesh.triangles[parents].ravel()))
    strip = mesh.select(parents).compact()
    for plane in planes:
        distances = strip.vertices @ plane[:3] - plane[3]
        strip, own = split(strip, np.where(np.abs(distances) < tolerance, 0.0, distances))
        parents = parents[own]
    numbers = np.arange(len(strip.vertices)) + len(mesh.vertices)
    numbers[: len(used)] = used
    triangles = np.concatenate([mesh.select(kept).triangles, numbers[strip.triangles]])
    return replace(joined([mesh.select(kept[:0]), strip]), triangles=triangles), np.r_[kept, parents]


def missing_shell(hull: Hull, regions: Sequence[Region], height_m: float, slope: float) -> Floats:
    """The open edges in any of the regions above a waterline, but for a transom's: rows of start and end."""
    rim = hull.openings.rim
    middles = rim.mean(axis=1) + np.array([0, 0, hull.openings.gap_m / 10])
    inside = np.zeros(len(rim), bool)
    for region in regions:
        inside |= within(region.outline, middles[:, X], middles[:, Z])
    dry = middles[:, Z] > height_m + slope * middles[:, X]
    missing: Floats = rim[inside & dry & (middles[:, X] > TRANSOM_REACH * hull.length_m)]
    return missing


def _excess(normals: Floats, slope_deg: float) -> Floats:
    """Degrees by which the shell is steeper than the limit."""
    excess = np.degrees(np.arctan2(norm(normals[:, :Z]), -normals[:, Z])) - slope_deg
    return np.where(np.abs(excess) < _SLOPE_NOISE_DEG, 0.0, excess)


def _exact_crossings(mesh: Mesh, excess: Floats, slope_deg: float, exact: ExactShell) -> Crossings:
    """Where each edge really passes the slope, by false position. Normals are far from linear on a bilge."""

    def crossings(a: Ints, b: Ints, share: Floats) -> Mesh:
        patches = mesh.patch[a]
        low, high, at_low, at_high = np.zeros(len(a)), np.ones(len(a)), excess[a], excess[b]
        points, value = np.empty((len(a), 3)), np.ones(len(a))
        for _ in range(4):
            rows = np.flatnonzero(value)  # the others have arrived
            frames = exact.frames(patches[rows], between(mesh, a[rows], b[rows], share[rows]).uv)
            points[rows], value[rows] = frames[:, 0], _excess(exact.normals(patches[rows], frames), slope_deg)
            beyond = value * at_low > 0
            low, at_low = np.where(beyond, share, low), np.where(beyond, value, at_low * _DAMPING)
            high, at_high = np.where(beyond, high, share), np.where(beyond, at_high * _DAMPING, value)
            share = low + (high - low) * at_low / (at_low - at_high)
        share = np.clip(share, 1e-6, 1 - 1e-6)
        found = between(mesh, a, b, share)
        # The point stays on the edge, so that the mesh does not crack, but opposite the surface's point.
        rows = np.flatnonzero(value)
        points[rows] = exact.frames(patches[rows], found.uv[rows])[:, 0]
        chords = mesh.vertices[b] - mesh.vertices[a]
        along = dot(points - mesh.vertices[a], chords) / np.maximum(dot(chords, chords), 1e-300)
        return replace(found, vertices=between(mesh, a, b, np.clip(along, 1e-6, 1 - 1e-6)).vertices)

    return crossings


def _sides(outline: Floats) -> Floats:
    """The planes of an outline's sides, with their normals outward."""
    steps = np.roll(outline, -1, axis=0) - outline
    turning = np.sign(outline[:, 0] @ steps[:, 1] - outline[:, 1] @ steps[:, 0])
    if turning == 0:
        return np.zeros((0, 4))
    real = norm(steps) > 1e-9
    normals = unit(np.column_stack([steps[:, 1], 0 * steps[:, 0], -steps[:, 0]]) * turning)[real]
    return np.column_stack([normals, dot(normals[:, [X, Z]], outline[real])])


def _distinct(planes: Floats, hull: Hull) -> Floats:
    """Each plane that passes through the hull, once."""
    low, high = bounds(hull.shell.vertices)
    corners = np.array([[x, 0, z, -1] for x in (low[X], high[X]) for z in (low[Z], high[Z])])
    distances = planes @ corners.T
    kept: list[int] = []
    for number, own in enumerate(distances):
        apart = np.abs([distances[kept] - own, distances[kept] + own]).max(axis=2).min(initial=1.0)
        if own.min() < 0 < own.max() and apart > ON_PLANE * hull.length_m:
            kept.append(number)
    return planes[kept]
