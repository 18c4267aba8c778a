"""What a point on a hull's face is, by which rays get away from it and what the others meet.

The shell is what has the sea on one side. So a point is set a little off each side of its face, and rays
are sent from both: outboard, down, and down at a slant. A side from which a ray gets away is wet. Upward
rays are not tried, since an open hull's inside sees the sky too. Of what is wet, a face that looks up at
deck height is deck, and so is a wall with a deck at its foot.
"""

from __future__ import annotations

from enum import IntEnum

import numpy as np

from icebelt.geometry.primitives.arrays import Floats, Ints, Mask, bounds_by, cross, dot, norm, unit
from icebelt.geometry.primitives.mesh import Mesh, joined
from icebelt.geometry.primitives.proximity import free_edges
from icebelt.geometry.primitives.rays import X, Y, Z, cast
from icebelt.geometry.primitives.slicing import extremes, midpoints
from icebelt.geometry.reading.source import DEFLECTION
from icebelt.geometry.recognition import thresholds as limit
from icebelt.geometry.recognition.bodies import welded_pieces

_STATIONS = 40


class Role(IntEnum):
    SHELL = 0
    DECK = 1
    """Or what stands on one."""
    HIDDEN = 2
    """Inner structure, or a body that is left out."""
    FIN = 3
    """A sheet with sea on both sides, such as a bilge keel."""
    DOUBLE = 4
    COVERED = 5
    """The part of a shell patch that runs on into another body."""
    OVERLAP = 6
    """The part of a shell patch that lies on another."""


COPIES = (Role.DOUBLE, Role.OVERLAP)
TRIMMED_OFF = (Role.COVERED, Role.OVERLAP)


def side_of(mesh: Mesh) -> float:
    """The sign of y on most of a half hull."""
    return float(np.sign(mesh.areas @ mesh.centres[:, Y]))


class Sight:
    """Judges points on a hull's faces by what lies around them."""

    def __init__(self, mesh: Mesh, patches: int, half: bool, coarse: bool) -> None:
        areas = np.bincount(mesh.triangle_patch, mesh.areas, patches)
        self.rank = np.argsort(np.lexsort((-np.arange(patches), np.round(areas / areas.max(), 6))))
        """Of two faces in one place, the one of the higher rank is the shell."""
        self.mesh = mesh
        self.side = side_of(mesh) if half else 0.0
        """The sign of y on a half hull."""
        self.facing = unit(self.mesh.area_vectors)
        self.ends = float(mesh.vertices[:, X].min()), float(mesh.vertices[:, X].max())
        self.length = self.ends[1] - self.ends[0]
        self.clearance = (limit.COARSE_CLEARANCE if coarse else limit.CLEARANCE) * DEFLECTION * self.length
        low, high = extremes(mesh.vertices, mesh.triangles, X, midpoints(*self.ends, _STATIONS))
        self.keel = float(np.nanmedian(low[:, Z]))
        self.depth = float(np.nanquantile(high[:, Z], limit.DECK_QUANTILE)) - self.keel

    def is_shell(self, points: Floats, normals: Floats, patch: Ints) -> Mask:
        return np.isin(self.judge(points, normals, patch)[0], (Role.SHELL, Role.FIN))

    def judge(self, points: Floats, normals: Floats, patch: Ints) -> tuple[Ints, Floats]:
        """Each point's role, and its outer side: 1 where the normal points, −1 opposite, 0 if unknown."""
        offset = self.clearance * normals
        front, back = self._escapes(points + offset, points - offset)
        sides = front.astype(np.float64) - back
        roles = np.where(front & back, Role.FIN, np.where(front | back, Role.SHELL, Role.HIDDEN))
        seen = np.flatnonzero(front | back)
        upper_side = np.where(normals[:, Z] < 0, -1.0, 1.0)
        outward = (normals * np.where(sides == 0, upper_side, sides)[:, None])[seen]
        roles[seen[self._doubled(points[seen], outward, patch[seen])]] = Role.DOUBLE
        roles[seen[self._on_deck(points[seen], outward)]] = Role.DECK
        return roles, sides

    def overlapped(self, shell: Mesh) -> Mask:
        """The patches whose rim runs on under a neighbour."""
        edges = free_edges(shell, 2 * limit.OVERLAP_L * self.length)
        facing, patch = unit(shell.area_vectors[edges.triangle]), shell.triangle_patch[edges.triangle]
        along = edges.ends.vertices - edges.starts.vertices
        inside = edges.middles + self.clearance * unit(cross(facing, along))
        lengths = norm(along) * self._doubled(inside, facing, patch)
        return np.bincount(patch, lengths, len(self.rank)) > limit.OVERLAP_L * self.length

    def aloft(self, shell: Mesh) -> Mask:
        """The patches that hang together only with others high above the deck: cranes, masts, a funnel."""
        patches = len(self.rank)
        if not len(shell.triangles) or shell.vertices[:, Z].max() < self.keel + limit.ALOFT_D * self.depth:
            return np.zeros(patches, bool)
        piece = welded_pieces(shell, patches)
        lowest = bounds_by(piece[shell.patch], shell.vertices[:, Z:], patches)[0][piece, 0]
        high: Mask = np.isfinite(lowest) & (lowest > self.keel + limit.ALOFT_D * self.depth)
        return high

    def _escapes(self, front: Floats, back: Floats) -> tuple[Mask, Mask]:
        """Whether the sea can be reached from either side: outboard, downwards, or down at a slant."""
        points = np.concatenate([front, back])
        if self.side:  # what holds beyond the centreplane holds for its mirror image
            points[:, Y] = self.side * np.abs(points[:, Y])
        hits = cast(self.mesh.vertices, self.mesh.triangles, points, Y)
        outboard = np.where(points[:, Y] < 0, -1.0, 1.0)
        free = ~hits.any(hits.distance * outboard[hits.ray] > 0, len(points))
        for drift in (0, 1, -1):  # never aft, where a ray would leave by an open transom
            # Straight down is tried from every point, to find fins; the slants only where nothing is known.
            known = np.tile(free[: len(front)] | free[len(front) :], 2) if drift else free
            if len(waiting := np.flatnonzero(~known)):
                shear = np.array([[1, 0, 0], [0, 1, 0], [0, drift, 1]])
                mesh = joined([self.mesh, self.mesh.mirrored(0)]) if self.side and drift else self.mesh
                hits = cast(mesh.vertices @ shear, mesh.triangles, points[waiting] @ shear, Z)
                free[waiting] = ~hits.any(hits.distance < 0, len(waiting))
        return free[: len(front)], free[len(front) :]

    def _doubled(self, points: Floats, normals: Floats, patch: Ints) -> Mask:
        """Whether a face of higher rank lies right here too, looking along the axis nearest the normal."""
        doubled = np.zeros(len(points), bool)
        main_axis = np.argmax(np.abs(normals), axis=1)
        # At a sharp stem or keel the other side is as close as a copy would be.
        clear = (main_axis != Y) | (np.abs(points[:, Y]) > self.clearance)
        for axis in (X, Y, Z):
            if len(chosen := np.flatnonzero((main_axis == axis) & clear)):
                hits = cast(self.mesh.vertices, self.mesh.triangles, points[chosen], axis)
                hits = hits.where(np.abs(hits.distance) < limit.COPY_REACH * self.clearance)
                point = chosen[hits.ray]
                copies = np.abs(dot(self.facing[hits.triangle], normals[point])) > limit.COPY_COSINE
                copies &= self.rank[self.mesh.triangle_patch[hits.triangle]] > self.rank[patch[point]]
                doubled[point[copies]] = True
        return doubled

    def _on_deck(self, points: Floats, outward: Floats) -> Mask:
        """Whether a point is on a deck, or on something that stands on one."""
        looks_up = outward[:, Z] > limit.DECK_NORMAL
        on_deck = self._is_deck(points, looks_up)
        high = np.flatnonzero(self._deck_high(points) & ~looks_up)
        beside = points[high] + limit.FENDER_L * self.length * outward[high] * [1, 1, 0]
        hits = cast(self.mesh.vertices, self.mesh.triangles, beside, Z)
        floor = beside[hits.ray] + hits.distance[:, None] * [0, 0, 1]
        level = (np.abs(self.facing[hits.triangle, Z]) > limit.FLOOR_NORMAL) & (
            hits.distance < -self.clearance
        )
        on_deck[high[hits.ray[self._is_deck(floor, level)]]] = True
        return on_deck

    def _is_deck(self, points: Floats, level: Mask) -> Mask:
        """Of the points on `level` faces, those that are high enough and on no ledge of the side."""
        deck = level & self._deck_high(points)
        low = np.flatnonzero(deck & (points[:, Z] - self.keel < limit.BULB_TOP_D * self.depth))
        if len(low):
            hits = cast(self.mesh.vertices, self.mesh.triangles, points[low] + [0, 0, self.clearance], Y)
            inboard = -hits.distance * np.sign(points[low, Y])[hits.ray]
            walled = hits.any((inboard > -self.clearance) & (inboard < limit.LEDGE_L * self.length), len(low))
            deck[low[walled & ~hits.any(inboard < -self.clearance, len(low))]] = False
        return deck

    def _deck_high(self, points: Floats) -> Mask:
        from_end = np.minimum(points[:, X] - self.ends[0], self.ends[1] - points[:, X])
        slender = (from_end < limit.BULB_ZONE_L * self.length) & (
            np.abs(points[:, Y]) < limit.BULB_ZONE_HALF_BREADTH_L * self.length
        )
        return points[:, Z] - self.keel > np.where(slender, limit.BULB_TOP_D, limit.DECK_D) * self.depth
