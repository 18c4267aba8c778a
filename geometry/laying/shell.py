"""The port side of a divided hull, ready to have structure laid on it."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from icebelt.geometry.laying.girths import girth_lines, interpolated
from icebelt.geometry.laying.pieces import Pieces, U, surface_at
from icebelt.geometry.measuring.hull import Hull
from icebelt.geometry.primitives.arrays import Floats, Ints, Mask, dot, lengths, norm, same_rows, unit
from icebelt.geometry.primitives.mesh import Mesh
from icebelt.geometry.primitives.rays import X, Y, Z

BOTTOM_DEG = 7.0
"""Flatter shell is bottom. It has no waterline to speak of, so its frames count as transverse."""
ACROSS_THE_SHIP = math.cos(math.radians(15))
"""A facet so nearly square to the ship is a transom's, with frames and plates of its own."""
_FLAT_COSINE = 1 - 1e-12
_SAME_POINT_M = 1e-6


@dataclass(frozen=True, eq=False)
class Shell:
    hull: Hull
    mesh: Mesh
    is_shell: Mask
    """For each triangle; the others are decks and the like."""

    @cached_property
    def port(self) -> Pieces:
        return Pieces.of_port_side(self.mesh)

    @cached_property
    def pieces(self) -> Pieces:
        return self.port.where(self.is_shell[self.port.parent])

    @cached_property
    def facets(self) -> Floats:
        """Each triangle's outward normal."""
        return unit(self.mesh.area_vectors)

    def normals(self, triangles: Ints, points: Floats, planes: Floats) -> tuple[Floats, Floats]:
        """Points and normals on the exact surface, where there is one. Each point stays in its two planes."""
        points, (normals, uv) = points.copy(), surface_at(self.mesh, triangles, points)
        curved = np.flatnonzero(dot(normals, self.facets[triangles]) < _FLAT_COSINE)
        if (exact := self.hull.exact) and len(curved):
            near, facing = points[curved], normals[curved]
            patches = self.mesh.triangle_patch[triangles[curved]]
            exact.solve(patches, uv[curved], near, planes[curved], self.hull.openings.gap_m).refine(
                near, facing
            )
            points[curved], normals[curved] = near, facing
        return points, normals

    def sections(self, x: Floats) -> dict[float, Floats]:
        """At those of the ascending positions that meet the shell: one path in (y, z) from the keel."""
        segments, piece, level = self.pieces.crossings(X, x)
        segments, facing = segments[:, :, Y:U], self.facets[self.pieces.parent[piece]]
        steps = segments[:, 1] - segments[:, 0]
        backwards = steps[:, 1] * facing[:, Y] - steps[:, 0] * facing[:, Z] < 0
        segments[backwards] = segments[backwards, ::-1]
        real = norm(steps) > _SAME_POINT_M
        found = {}
        for index in np.unique(level[real]).tolist():
            if lines := girth_lines(segments[real & (level == index)], self.hull.openings.gap_m):
                found[float(x[index])] = np.concatenate(lines)
        return found


@dataclass(frozen=True, eq=False)
class Girths:
    """A measure round each of some sections, and between them."""

    x: Floats
    paths: list[Floats]
    measures: list[Floats]

    @classmethod
    def from_keel(cls, shell: Shell, x: Floats) -> Girths:
        sections = shell.sections(x)
        paths = list(sections.values())
        return cls(np.array(list(sections)), paths, [path[0, 0] + lengths(path) for path in paths])

    def at(self, points: Floats) -> Floats:
        """Of points in an array of any shape. Corners that pieces share are worked out once."""
        flat = points[..., :U].reshape(-1, 3)
        if not len(self.x) or not len(flat):
            return np.zeros(points.shape[:-1])
        same = same_rows(np.round(flat / _SAME_POINT_M).astype(np.int64))
        distinct = np.zeros((same.max() + 1, 3))
        distinct[same] = flat
        return interpolated(self.x, self.paths, self.measures, distinct)[same].reshape(points.shape[:-1])
