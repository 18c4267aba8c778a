"""An assessment as CadQuery objects, which lie on the model that was assessed."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import TYPE_CHECKING

import cadquery as cq
import numpy as np
from OCP.BRepBuilderAPI import BRepBuilderAPI_Copy

from icebelt.geometry import Hull
from icebelt.geometry.cutting.splitting import split_faces
from icebelt.geometry.primitives.arrays import Floats, dot, lengths, norm, unit
from icebelt.geometry.primitives.kernel import compound
from icebelt.geometry.primitives.mesh import MIRROR
from icebelt.plugin.errors import InputError
from icebelt.plugin.ice.parts import coloured_parts

if TYPE_CHECKING:
    from icebelt.plugin.ice.result import Result

_CORNER_COSINE = np.cos(np.radians(20))


def assembly(assessment: Result, colour_by: str) -> cq.Assembly:
    division, (title, parts) = coloured_parts(assessment, colour_by)
    whole, painting = cq.Assembly(name=title), assessment.painting
    faces = painting.pieces if division is painting.cut else split_faces(assessment.hull, division)
    for label, (name, colour) in parts.items():
        if label in faces:  # copied, since a viewer meshes what it is given
            own = BRepBuilderAPI_Copy(compound(faces[label]), False, False).Shape()
            whole.add(cq.Shape.cast(own), name=name, color=cq.Color(*colour))
    return whole


def waterlines(assessment: Result) -> list[cq.Wire]:
    """The UIWL's wires, then the LIWL's."""
    return _wires(
        assessment.hull, (line for lines in assessment.painting.waterlines.values() for line in lines)
    )


def frames(assessment: Result, x_m: Sequence[float] | None = None) -> list[cq.Wire]:
    """Sections from side to side; by default at the 21 stations from AP to FP."""
    hull, found = assessment.hull, assessment.requirements
    positions = np.linspace(found.fp_x_m - found.length_m, found.fp_x_m, 21) if x_m is None else x_m
    lines: list[Floats] = []
    for x in positions:
        if x_m is not None and not 0 <= x <= hull.length_m:
            raise InputError(f"x = {x} m is off the hull, which reaches from 0 to {hull.length_m:.2f} m.")
        for port in hull.frame(x):
            starboard = port[::-1] * MIRROR
            joined = port[0, 1] < hull.openings.gap_m
            lines += [np.vstack([starboard, port])] if joined else [starboard, port]
    return _wires(hull, lines)


def _wires(hull: Hull, lines: Iterable[Floats]) -> list[cq.Wire]:
    """Splines from corner to corner, through points of the mesh's sections."""
    kernel_per_unit = hull.source.kernel_per_unit or 1.0
    spacing = hull.length_m / 600
    wires = []
    for line in lines:
        line = _thinned(line, spacing / 10)
        headings = unit(np.diff(line, axis=0))
        corners = np.flatnonzero(dot(headings[1:], headings[:-1]) < _CORNER_COSINE) + 1
        edges = []
        for start, stop in pairwise([0, *corners, len(line) - 1]):
            points = hull.placement.to_model(_evenly(line[start : stop + 1], spacing)) * kernel_per_unit
            if norm(np.ptp(points, axis=0)) > 1e-5:
                edges.append(cq.Edge.makeSpline([cq.Vector(*point) for point in points], tol=1e-8))
        wires += [cq.Wire.assembleEdges(edges)] if edges else []
    return wires


def _thinned(line: Floats, least: float) -> Floats:
    inner = np.flatnonzero(norm(np.diff(line[:-1], axis=0)) > least) + 1
    return line[[0, *inner[norm(line[inner] - line[-1]) > least], -1]]


def _evenly(line: Floats, spacing: float) -> Floats:
    along = lengths(line)
    wanted = np.linspace(0, along[-1], int(along[-1] / spacing) + 3)
    return np.column_stack([np.interp(wanted, along, column) for column in line.T])
