"""Find the outer shell among a hull's faces, and its outer side.

Files do not say: their normals point either way, and they hold decks, inner structure and copies. So
points spread over each patch vote on what it is and which side is wet. A patch whose votes are divided
is cut along the line where they change.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from icebelt.geometry.errors import HullError
from icebelt.geometry.primitives.arrays import Floats, Ints, Mask, unit
from icebelt.geometry.primitives.mesh import Mesh, between, joined, refined, split
from icebelt.geometry.primitives.slicing import midpoints
from icebelt.geometry.recognition import thresholds as limit
from icebelt.geometry.recognition.sight import Role, Sight

_SAMPLES = 6_000
_PIECES = 150
"""A patch that is trimmed is first divided until its edges are this many to the length of the ship."""
_STEPS = 12
"""And each edge that the limit crosses is tried at so many points."""


class Skin(NamedTuple):
    mesh: Mesh
    """With the shell's normals outward."""
    roles: Ints
    flipped: Mask
    """The patches that were turned over."""

    def shell(self) -> Mesh:
        return self.mesh.select(self.roles == Role.SHELL).compact()


def find_skin(mesh: Mesh, patches: int, half: bool, coarse: bool) -> Skin:
    sight = Sight(mesh, patches, half, coarse)
    triangle, points, weights = _samples(mesh, patches)
    patch = mesh.triangle_patch[triangle]
    roles, sides = sight.judge(points, unit(mesh.area_vectors[triangle]), patch)

    votes = np.bincount(patch * len(Role) + roles, weights, patches * len(Role)).reshape(patches, -1)
    shell_share = votes[:, Role.SHELL] / np.maximum(votes.sum(axis=1), 1e-300)
    patch_role = np.where(votes.any(axis=1), np.argmax(votes, axis=1), Role.HIDDEN)
    flipped = np.bincount(patch, weights * sides, patches) < 0
    _refuse_crossing(patch, weights * sides * (roles == Role.SHELL))
    # A fin's vote is never a reason to trim: a ray that slips through a gap or a hole casts one too.
    hidden_share = votes[:, [Role.DECK, Role.HIDDEN, Role.DOUBLE]].sum(axis=1) / np.maximum(
        votes.sum(axis=1), 1e-300
    )
    mixed = (shell_share > limit.STRAY_SHARE) & (hidden_share > limit.STRAY_SHARE)
    mixed |= sight.overlapped(mesh.select((patch_role == Role.SHELL)[mesh.triangle_patch]))

    mesh = mesh.flipped(flipped)
    aloft = sight.aloft(mesh.select(((patch_role == Role.SHELL) | mixed)[mesh.triangle_patch]).compact())
    patch_role[aloft], mixed[aloft] = Role.DECK, False
    whole = mesh.select(~mixed[mesh.triangle_patch])
    if not mixed.any():
        return Skin(mesh, patch_role[mesh.triangle_patch], flipped)
    trimmed, roles = _trimmed(mesh.select(mixed[mesh.triangle_patch]), sight)
    roles = np.concatenate([patch_role[whole.triangle_patch], roles])
    return Skin(joined([whole.compact(), trimmed]), roles, flipped)


def _refuse_crossing(patch: Ints, votes: Floats) -> None:
    """A face that has the sea now on its front and now on its back has passed through the other side."""
    front, back = (np.bincount(patch, np.maximum(way * votes, 0)) for way in (1, -1))
    lesser = np.minimum(front, back)
    if (
        lesser[lesser > limit.CROSSED_SHARE * (front + back)].sum()
        > limit.CROSSED_SHELL * np.abs(votes).sum()
    ):
        raise HullError(
            "The hull's surface crosses itself, so that it is partly inside out. A loft does so where one "
            "section runs the other way round or starts at another point: mend the sections, and loft again."
        )


def _samples(mesh: Mesh, patches: int) -> tuple[Ints, Floats, Floats]:
    """Points spread evenly over each patch, at least a few on the smallest: triangle, point, weight."""
    order = np.argsort(mesh.triangle_patch, kind="stable")
    areas = np.bincount(mesh.triangle_patch, mesh.areas, patches)
    counts = np.ceil(areas / areas.sum() * _SAMPLES).astype(np.int64) + 2 * (areas > 0)
    patch = np.repeat(np.arange(patches), counts)
    rank = np.arange(len(patch)) - (np.cumsum(counts) - counts)[patch]
    weights = areas[patch] / counts[patch]
    marks = (np.cumsum(areas) - areas)[patch] + (rank + 0.5) * weights
    triangle = order[np.minimum(np.searchsorted(np.cumsum(mesh.areas[order]), marks), len(order) - 1)]
    # Clear of the triangles' edges, where a ray may hit a neighbour.
    shares = 0.9 * np.random.default_rng(0).dirichlet(np.ones(3), len(patch)) + 0.1 / 3
    return triangle, np.einsum("ij,ijk->ik", shares, mesh.vertices[mesh.triangles[triangle]]), weights


def _trimmed(mesh: Mesh, sight: Sight) -> tuple[Mesh, Ints]:
    """Patches that are shell in part, cut where that part ends."""
    mesh = refined(mesh, sight.length / _PIECES)
    shell = sight.is_shell(mesh.vertices, mesh.normals, mesh.patch)
    edges = mesh.edges
    edges = edges[shell[edges[:, 0]] != shell[edges[:, 1]]]
    keys = np.unique(edges.min(axis=1) << 32 | edges.max(axis=1))
    a, b = keys >> 32, keys & 0xFFFFFFFF
    steps = between(mesh, a.repeat(_STEPS), b.repeat(_STEPS), np.tile(midpoints(0, 1, _STEPS), len(a)))
    along = sight.is_shell(steps.vertices, steps.normals, steps.patch).reshape(-1, _STEPS)
    shares = np.mean(along == shell[a, None], axis=1)

    # A vertex that differs from all around it lies on the limit: at a patch's edge, as a rule.
    values = np.where(shell, 1.0, -1.0)
    values[np.concatenate([a[shares == 0], b[shares == 1]])] = 0

    def crossings(low: Ints, high: Ints, _: Floats) -> Mesh:
        return between(mesh, low, high, shares[np.searchsorted(keys, low << 32 | high)])

    cut, _ = split(mesh, values, crossings=crossings)
    side = cut.mean_at_triangles(np.concatenate([values, np.zeros(len(cut.vertices) - len(values))]))
    rest, roles = cut.select(side <= 0), np.full(len(side), Role.SHELL)
    roles[side <= 0], _ = sight.judge(
        rest.centres, unit(rest.mean_at_triangles(rest.normals)), rest.triangle_patch
    )
    other = np.select([roles == Role.DOUBLE, roles == Role.DECK], [Role.OVERLAP, Role.DECK], Role.COVERED)
    is_shell = np.where(side == 0, np.isin(roles, (Role.SHELL, Role.FIN)), side > 0)
    return cut, np.where(is_shell, Role.SHELL, other)
