"""Part a piece that goes right round a closed surface, or from pole to pole.

STEP leaves out poles, and a seam between them. The outline that is left bounds the rest of the surface just
as well, and readers take either. A sector has at most one pole and one side of the seam, and leaves no doubt.
"""

from __future__ import annotations

import numpy as np
from OCP.BRep import BRep_Tool
from OCP.TopAbs import TopAbs_EDGE
from OCP.TopoDS import TopoDS

from icebelt.geometry.primitives.arrays import Floats, Ints, Mask
from icebelt.geometry.primitives.kernel import Shape, explore
from icebelt.geometry.primitives.mesh import Mesh, split

_SECTORS = 3
"""A reader goes round a pole by the shorter way, so each must be under half a turn."""
KEYS = _SECTORS**2
"""The sectors of a face that is parted in both u and v."""
_ON_LINE = 1e-6
"""Of a parameter's range: a vertex this close to its end, or to a sector's limit, lies there."""


def needs_sectors(face: Shape) -> bool:
    """Whether a face could be misread even if it were written whole."""
    edges = [TopoDS.Edge(edge) for edge in explore(face, TopAbs_EDGE)]
    if sum(map(BRep_Tool.Degenerated_s, edges)) > 1:
        return True
    return face.NbChildren() > 1 and any(BRep_Tool.IsClosed_s(edge, face) for edge in edges)


def in_sectors(mesh: Mesh, labels: Ints) -> tuple[Mesh, Ints]:
    """One face's mesh, and for each triangle its label times `KEYS`, plus its sector where that matters."""
    keys = labels * KEYS
    for axis in (0, 1):
        if (ends := _closed_ends(mesh, axis)) is None:
            continue
        at_start, at_end = (keys[end[mesh.triangles].any(axis=1)] for end in ends)
        closed = np.isin(keys, np.intersect1d(at_start, at_end))
        for sector in range(1, _SECTORS) if closed.any() else ():
            past = _shares(mesh, axis) - sector / _SECTORS
            mesh, parents = split(mesh, np.where(np.abs(past) < _ON_LINE, 0.0, past))
            closed, beyond = closed[parents], mesh.mean_at_triangles(_shares(mesh, axis)) > sector / _SECTORS
            keys = keys[parents] + (closed & beyond) * _SECTORS**axis
    return mesh, keys


def _shares(mesh: Mesh, axis: int) -> Floats:
    shares: Floats = (mesh.uv[:, axis] - mesh.uv[:, axis].min()) / np.ptp(mesh.uv[:, axis])
    return shares


def _closed_ends(mesh: Mesh, axis: int) -> tuple[Mask, Mask] | None:
    """The vertices at each end of a parameter's range, if the two ends are a seam or two poles."""
    shares = _shares(mesh, axis)
    start, end = shares < _ON_LINE, shares > 1 - _ON_LINE
    seam = len(np.intersect1d(mesh.places[start], mesh.places[end])) > 1
    poles = all(row.sum() > 1 and np.ptp(mesh.places[row]) == 0 for row in (start, end))
    return (start, end) if seam or poles else None
