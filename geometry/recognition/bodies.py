"""Tell the hull from the other bodies in its file: rudders, propellers, stray parts.

Faces that share vertices make a piece. Pieces whose boxes nearly touch make a cluster, and the largest
cluster is the ship. Within it the hull grows from its largest body, taking in each that is built onto it.
"""

from __future__ import annotations

import re
from collections.abc import Sequence

import numpy as np

from icebelt.geometry.errors import MULTIHULL, HullError
from icebelt.geometry.primitives.arrays import Floats, Ints, Mask, bounds_by, components, norm, sum_by
from icebelt.geometry.primitives.mesh import MIRROR, Mesh
from icebelt.geometry.primitives.proximity import GAP, free_edges, nearest
from icebelt.geometry.primitives.rays import X, Y, Z, cast
from icebelt.geometry.reading.source import listed
from icebelt.geometry.recognition import thresholds as limit

_APPENDAGE = re.compile(r"(?<![a-z])(rudders?|propellers?|props?|azipods?|pods?|nozzles?)(?![a-z])", re.I)
_HULL = re.compile(r"hull|shell|skeg|ship|tunnel|boss", re.I)


def welded_pieces(mesh: Mesh, patches: int) -> Ints:
    """A label for each patch, shared by those that have a vertex in common."""
    place = mesh.places
    one_patch = np.empty(place.max() + 1, np.int64)
    one_patch[place] = mesh.patch
    return components(patches, mesh.patch, one_patch[place])


def around_hull(mesh: Mesh, piece: Ints, names: Sequence[str]) -> Mask:
    """The patches of the largest cluster of pieces. A second cluster that may be a hull is refused."""
    count = int(piece.max()) + 1
    areas = np.bincount(piece[mesh.triangle_patch], mesh.areas, count).astype(np.float64)
    low, high = bounds_by(piece[mesh.patch], mesh.vertices, count)
    left = (areas > 0) & ~_scaffolding(mesh, piece, areas, low, high)
    clusters: list[Mask] = []
    while left.any() and (
        not clusters or areas[left].sum() > limit.RIVAL_SHARE * max(areas[c].sum() for c in clusters)
    ):
        clusters.append(_cluster(low, high, left, int(np.argmax(areas * left))))
        left &= ~clusters[-1]
    main, *others = sorted(clusters, key=lambda cluster: -areas[cluster].sum())
    if others and areas[others[0]].sum() > limit.RIVAL_SHARE * areas[main].sum():
        raise _rivals(
            [[names[n] for n in np.flatnonzero(cluster[piece]).tolist()] for cluster in (main, others[0])]
        )
    return main[piece]


def _rivals(names: list[list[str]]) -> HullError:
    one, other = map(set, names)
    pick = "Pick the hull with --body, or export" if one.isdisjoint(other) else "Export"
    return HullError(
        f"The file holds large bodies that lie apart ({listed([*names[0], *names[1]])}): several hulls, or "
        f"one with a stretch missing. {pick} one hull alone and whole. {MULTIHULL}"
    )


def _scaffolding(mesh: Mesh, piece: Ints, areas: Floats, low: Floats, high: Floats) -> Mask:
    """Pieces of a few flat faces that reach well past all curved ones: a waterplane, a flow domain."""
    patch = mesh.triangle_patch
    spanned = np.bincount(piece, norm(sum_by(patch, mesh.area_vectors, len(piece))), len(areas))
    flat = (spanned > limit.FLAT_PIECE * areas) & (np.bincount(piece) <= limit.BOX_FACES)
    curved = ~flat & (areas > 0)
    if not (flat.any() and curved.any()):
        return np.zeros(len(areas), bool)
    start, end = low[curved].min(axis=0), high[curved].max(axis=0)
    length = np.max(end - start)
    beyond = (low < start - limit.CLUSTER_MARGIN_L * length) & (high > end + limit.CLUSTER_MARGIN_L * length)
    comparable = np.max(high - low, axis=1) < limit.LARGEST_SCAFFOLD_L * length
    around: Mask = flat & comparable & (beyond.sum(axis=1) >= 2)
    return around


def _cluster(low: Floats, high: Floats, candidates: Mask, seed: int) -> Mask:
    members = np.arange(len(low)) == seed
    while True:
        start, end = low[members].min(axis=0), high[members].max(axis=0)
        margin = limit.CLUSTER_MARGIN_L * np.max(end - start)
        grown = candidates & np.all((low <= end + margin) & (high >= start - margin), axis=1)
        if grown.sum() == members.sum():
            cluster: Mask = members
            return cluster
        members = grown


def of_hull(mesh: Mesh, piece: Ints, names: Sequence[str], half: bool) -> tuple[Mask, Ints]:
    """The patches of the hull and all that is built onto or into it, and each patch's body."""
    gap = GAP * float(np.ptp(mesh.vertices[:, X]))
    named = {
        name: bool(_APPENDAGE.search(name)) and not _HULL.search(name.rpartition("/")[2])
        for name in set(names)
    }
    appendage = np.array([named[name] for name in names])
    if mesh.areas[appendage[mesh.triangle_patch]].sum() > limit.RIVAL_SHARE * mesh.areas.sum():
        appendage[:] = False  # the name is the whole ship's
    body = _sewn(mesh, piece, gap)
    count = int(body.max()) + 1
    areas = np.bincount(body[mesh.triangle_patch], mesh.areas, count)
    attached = np.arange(count) == np.argmax(areas)
    while (waiting := ~attached & (areas > 0)).any():
        hull = mesh.select(attached[body][mesh.triangle_patch])
        vertices = np.flatnonzero(waiting[body][mesh.patch])
        points, owner = mesh.vertices[vertices], body[mesh.patch[vertices]]
        touching = _in_or_on(hull, points, half, gap)
        own, contact = (
            np.subtract(*bounds_by(owner[chosen], points[chosen], count)[::-1])
            for chosen in (slice(None), touching)
        )
        spanned = contact >= limit.CONTACT_SHARE * own - gap
        hanging = ~spanned[:, Z] & (own[:, Z] > limit.SPADE_ASPECT * own[:, X])
        large = (areas > limit.LARGE_BODY * areas.max()) & np.isfinite(contact[:, X])
        joining = waiting & (large | (spanned.sum(axis=1) >= 2) & ~hanging)
        if not joining.any():
            break
        attached |= joining
    return attached[body] & ~appendage, np.where(appendage & attached[body], count, body)


def _sewn(mesh: Mesh, piece: Ints, gap: float) -> Ints:
    """A label for each patch, shared by pieces that meet along a free edge."""
    owner = piece[mesh.triangle_patch]
    if owner.min() == owner.max():
        return piece
    edges = free_edges(mesh, 10 * gap)
    near = nearest(mesh, owner, edges.middles, owner[edges.triangle], gap)
    return components(int(piece.max()) + 1, owner[edges.triangle[near.point]], owner[near.triangle])[piece]


def _in_or_on(hull: Mesh, points: Floats, half: bool, gap: float) -> Mask:
    vertices, triangles = hull.vertices, hull.triangles
    if half:
        triangles = np.concatenate([triangles, triangles + len(vertices)])
        vertices = np.concatenate([vertices, vertices * MIRROR])
    low, high = cast(vertices, triangles, points, Y).span(len(points))
    inside = (low <= 0) & (high >= 0)
    nowhere = np.zeros(len(hull.triangles), np.int64)
    inside[nearest(hull, nowhere, points, np.ones(len(points), np.int64), gap / 3).point] = True
    return inside
