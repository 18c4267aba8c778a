"""The exact surface in ship axes, and points refined on it."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from icebelt.geometry.primitives.arrays import Floats, Ints, Mask, cross, dot, norm, unit
from icebelt.geometry.primitives.placement import Placement
from icebelt.geometry.primitives.rays import Y

if TYPE_CHECKING:
    from icebelt.geometry.primitives.surfaces import Surfaces

_ITERATIONS = 40
"""Three are usual. A flat side squeezed into a sliver of (u, v) takes many more."""


class Solution(NamedTuple):
    points: Floats
    normals: Floats
    uv: Floats
    found: Mask

    def refine(self, points: Floats, normals: Floats) -> None:
        """Put the solutions in place of the mesh's points and normals, where they face the same way."""
        good = self.found & (dot(self.normals, normals) > 0.5)
        points[good], normals[good] = self.points[good], self.normals[good]


@dataclass(frozen=True, eq=False)
class ExactShell:
    """Patch n is face n; on a half hull, patch n + the number of faces is its mirror image."""

    surfaces: Surfaces
    placement: Placement
    flipped: Mask
    """The faces whose surface's own normal points into the ship."""
    deflection_m: float

    def frames(self, patches: Ints, uv: Floats) -> Floats:
        """For each (u, v): the point and its derivatives by u and by v."""
        mirrored, face = np.divmod(patches, len(self.flipped))
        rows = self.surfaces.evaluate(face, uv)
        rows[:, 0] -= self.placement.origin
        rows = (rows.reshape(-1, 3) @ self.placement.axes.T).reshape(-1, 3, 3)
        rows *= self.placement.metres_per_unit
        rows[..., Y] *= 1 - 2 * mirrored[:, None]
        return rows

    def normals(self, patches: Ints, frames: Floats) -> Floats:
        mirrored, face = np.divmod(patches, len(self.flipped))
        signs = np.where(self.flipped[face] ^ (mirrored > 0), -1.0, 1.0)
        return unit(cross(frames[:, 1], frames[:, 2])) * signs[:, None]

    def solve(self, patches: Ints, uv: Floats, near: Floats, planes: Floats, reach_m: float) -> Solution:
        """The surface's points on two planes through each of the points `near`, by Newton's method.

        `planes` holds two normals for each point. A solution further away than `reach_m` is none.
        """
        uv, frames = uv.copy(), self.frames(patches, uv)
        planes = np.broadcast_to(planes, (len(uv), 2, 3))
        misses, damping = dot(planes, (frames[:, 0] - near)[:, None]), np.ones(len(uv))
        sizes = norm(misses)
        for _ in range(_ITERATIONS):
            rows = np.flatnonzero((sizes > 1e-5 * self.deflection_m) & (damping > 1e-4))
            if len(rows):
                step = _newton_step(planes[rows], frames[rows], misses[rows])
                finite = np.isfinite(step).all(axis=1)
                rows, step = rows[finite], step[finite]
            if not len(rows):
                break
            trial_uv = uv[rows] - step * damping[rows, None]
            trial = self.frames(patches[rows], trial_uv)
            trial_misses = dot(planes[rows], (trial[:, 0] - near[rows])[:, None])
            better = norm(trial_misses) < sizes[rows]
            damping[rows] = np.minimum(damping[rows] * np.where(better, 2, 0.25), 1)
            rows = rows[better]
            uv[rows], frames[rows], misses[rows] = trial_uv[better], trial[better], trial_misses[better]
            sizes = norm(misses)
        normals = self.normals(patches, frames)
        found = (sizes < 0.01 * self.deflection_m) & (norm(frames[:, 0] - near) <= reach_m)
        return Solution(frames[:, 0], normals, uv, found & (norm(normals) > 0.5))


def _newton_step(planes: Floats, frames: Floats, misses: Floats) -> Floats:
    """In (u, v); not finite where the surface runs along both planes."""
    (a, b), (c, d) = np.einsum("npi,nki->pkn", planes, frames[:, 1:])
    first, second = misses.T
    with np.errstate(all="ignore"):
        step: Floats = (np.array([d * first - b * second, a * second - c * first]) / (a * d - b * c)).T
    return step
