"""The exact surface in ship axes, and points refined on it."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from icebelt.geometry.primitives.arrays import Floats, Ints, Mask, dot, norm, unit
from icebelt.geometry.primitives.mesh import MIRROR
from icebelt.geometry.primitives.placement import Placement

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
        rows = rows @ self.placement.axes.T * self.placement.metres_per_unit
        rows[mirrored > 0] *= MIRROR
        return rows

    def normals(self, patches: Ints, frames: Floats) -> Floats:
        mirrored, face = np.divmod(patches, len(self.flipped))
        signs = np.where(self.flipped[face] ^ (mirrored > 0), -1.0, 1.0)
        return unit(np.cross(frames[:, 1], frames[:, 2])) * signs[:, None]

    def solve(self, patches: Ints, uv: Floats, near: Floats, planes: Floats, reach_m: float) -> Solution:
        """The surface's points on two planes through each of the points `near`, by Newton's method.

        `planes` holds two normals for each point. A solution further away than `reach_m` is none.
        """
        uv, frames = uv.copy(), self.frames(patches, uv)
        planes = np.broadcast_to(planes, (len(uv), 2, 3))

        def miss(rows: Ints | slice, points: Floats) -> Floats:
            return dot(planes[rows], (points - near[rows])[:, None])

        misses, damping = miss(slice(None), frames[:, 0]), np.ones(len(uv))
        for _ in range(_ITERATIONS):
            rows = np.flatnonzero((norm(misses) > 1e-5 * self.deflection_m) & (damping > 1e-4))
            (a, b), (c, d) = np.einsum("npi,nki->pkn", planes[rows], frames[rows, 1:])
            first, second = misses[rows].T
            with np.errstate(all="ignore"):
                step = (
                    np.column_stack([d * first - b * second, a * second - c * first])
                    / (a * d - b * c)[:, None]
                )
            rows, step = rows[np.isfinite(step).all(axis=1)], step[np.isfinite(step).all(axis=1)]
            if not len(rows):
                break
            trial_uv = uv[rows] - step * damping[rows, None]
            trial = self.frames(patches[rows], trial_uv)
            trial_misses = miss(rows, trial[:, 0])
            better = norm(trial_misses) < norm(misses[rows])
            damping[rows] = np.where(better, np.minimum(2 * damping[rows], 1), damping[rows] / 4)
            rows = rows[better]
            uv[rows], frames[rows], misses[rows] = trial_uv[better], trial[better], trial_misses[better]
        normals = self.normals(patches, frames)
        found = (norm(misses) < 0.01 * self.deflection_m) & (norm(frames[:, 0] - near) <= reach_m)
        return Solution(frames[:, 0], normals, uv, found & (norm(normals) > 0.5))
