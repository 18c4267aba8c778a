"""Where the shell is not closed: seams between patches, holes, the deck's edge and an open transom.

An edge of the shell that one triangle alone has is free. If other shell lies just across it, it is the side
of a seam, which is bridged. The rest are the rim, and pieces of the rim that follow each other make a hole.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from icebelt.geometry.primitives.arrays import Floats, components, cross, dot, norm, triangle_vectors, unit
from icebelt.geometry.primitives.mesh import Mesh, joined
from icebelt.geometry.primitives.proximity import GAP, free_edges, nearest, neighbours
from icebelt.geometry.primitives.rays import X, Y, Z
from icebelt.geometry.reading.source import DEFLECTION
from icebelt.geometry.recognition import thresholds as limit

_PIECE = 4
"""Free edges are followed in pieces of at most this many gaps."""


class Hole(NamedTuple):
    """The part of an opening that is under water."""

    low: Floats
    high: Floats
    cap: Floats
    """Triangles that close it, as corners."""
    breaks_waterline: bool

    @property
    def volume_m3(self) -> float:
        """What the cap adds to ∮ y·n_y dA."""
        return float(self.cap[..., Y].mean(axis=1) @ triangle_vectors(self.cap)[:, Y])

    def leak_m3(self, height_m: float, slope: float) -> float:
        """How far the displacement moves if the hole is left open, by whichever integral suffers more."""
        x, _, z = self.cap.mean(axis=1).T
        column = float((z - height_m - slope * x) @ triangle_vectors(self.cap)[:, Z])
        return max(abs(self.volume_m3), abs(column))


@dataclass(frozen=True, eq=False)
class Openings:
    bridges: Mesh
    """Strips from each side of a seam right across it, so that they cover it twice."""
    seams: Floats
    """For each piece of a seam's edge: x, z, its length and the gap's width."""
    rim: Floats
    """The edges that no neighbour is close to, as start and end."""
    gap_m: float
    joints: Floats
    """As `rim`, where closed solids meet and leave a scrap of a face uncovered. No sea gets in there."""

    def widest_seam_below(self, height_m: float, slope: float) -> float:
        """Leaving out the few places where seams meet, at which a gap is measured aslant."""
        x, z, lengths, widths = self.seams[np.argsort(-self.seams[:, 3])].T
        counted = np.cumsum(lengths * (z < height_m + slope * x)) > limit.SEAM_CORNER * self.gap_m
        return float(widths[counted].max(initial=0.0))

    def holes_below(self, height_m: float, slope: float) -> list[Hole]:
        return self._holes(self.rim, height_m, slope)

    def joint_volume_m3(self, height_m: float, slope: float) -> float:
        return sum(hole.volume_m3 for hole in self._holes(self.joints, height_m, slope))

    def _holes(self, rim: Floats, height_m: float, slope: float) -> list[Hole]:
        heights = rim[..., Z] - height_m - slope * rim[..., X]
        wet = heights.min(axis=1, initial=np.inf) < 0
        rim, crossing = rim[wet], heights[wet].max(axis=1, initial=-np.inf) >= 0
        labels = components(len(rim), *neighbours(rim.mean(axis=1), (_PIECE + 2) * self.gap_m))
        holes = []
        for label in np.unique(labels):
            edges = rim[labels == label]
            lengths = norm(edges[:, 1] - edges[:, 0])
            if lengths.sum() > limit.SHORTEST_RIM * self.gap_m:
                middle = np.broadcast_to(lengths @ edges.mean(axis=1) / lengths.sum(), edges[:, 0].shape)
                cap = np.stack([edges[:, 1], edges[:, 0], middle], axis=1)
                low, high = edges.min(axis=(0, 1)), edges.max(axis=(0, 1))
                holes.append(Hole(low, high, cap, bool(crossing[labels == label].any())))
        return holes


def is_watertight(mesh: Mesh) -> bool:
    return not len(free_edges(mesh, float(np.ptp(mesh.vertices[:, X]))).triangle)


def of_solids(openings: Openings, deck: Mesh) -> Openings:
    """The openings of a model whose bodies are all closed: it has no gaps, and no rim but its deck's edge."""
    middles, at_deck = openings.rim.mean(axis=1), np.zeros(len(openings.rim), bool)
    groups = np.zeros(len(deck.triangles), np.int64)
    at_deck[nearest(deck, groups, middles, np.ones(len(middles), np.int64), openings.gap_m).point] = True
    return replace(
        openings, seams=openings.seams[:0], rim=openings.rim[at_deck], joints=openings.rim[~at_deck]
    )


def find_openings(shell: Mesh, trimmed_off: Mesh) -> Openings:
    """Where a patch was trimmed, other shell goes on: such an edge is not free."""
    length = float(np.ptp(shell.vertices[:, X]))
    gap, deflection = GAP * length, DEFLECTION * length
    edges = free_edges(joined([shell, trimmed_off]), _PIECE * gap, len(shell.triangles))
    starts, ends, middles = edges.starts.vertices, edges.ends.vertices, edges.middles
    along = unit(ends - starts)
    beyond = cross(along, unit(shell.area_vectors[edges.triangle]))
    near = nearest(shell, shell.triangle_patch, middles, edges.starts.patch, gap, beyond)

    along, beyond = along[near.point], beyond[near.point]
    step = near.foot - middles[near.point]
    width = norm(step)
    # A neighbour lies across the edge. One that is only next along it, or behind it, closes nothing.
    across = (np.abs(dot(step, along)) < limit.ACROSS_SEAM * width) & (
        dot(step, beyond) > -limit.ACROSS_SEAM * width
    )
    closed = across | (width < limit.TOUCHING * deflection)
    seams = near.point[closed]

    steps = np.zeros_like(middles)
    steps[seams] = step[closed]
    start, end, far_start, far_end = (
        np.flatnonzero(norm(steps) > 1e-7 * length) + len(steps) * np.arange(4)[:, None]
    )
    far = [replace(side, vertices=side.vertices + steps) for side in (edges.starts, edges.ends)]
    strips = np.concatenate(
        [np.column_stack(corners) for corners in ((end, start, far_start), (end, far_start, far_end))]
    )
    bridges = replace(joined([edges.starts, edges.ends, *far]), triangles=strips).compact()
    table = np.column_stack([middles[seams, X], middles[seams, Z], norm(ends - starts)[seams], width[closed]])
    rim = np.delete(np.stack([starts, ends], axis=1), seams, axis=0)
    return Openings(bridges, table, rim, gap, rim[:0])
