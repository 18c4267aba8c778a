"""What the page's 3D view needs: compact meshes, lines, and the colours and words of each colouring."""

from __future__ import annotations

import base64
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from icebelt.geometry.primitives.arrays import Floats, Ints, same_rows, sum_by, unit
from icebelt.geometry.primitives.mesh import Mesh, joined
from icebelt.plugin.ice.layout.tiles import Tiles
from icebelt.plugin.ice.painting import NONE
from icebelt.plugin.ice.palette import Colouring, Tiled, colouring, offered
from icebelt.plugin.ice.tabulation import fixed
from icebelt.plugin.output.drawings import legend, picture
from icebelt.plugin.output.report.checks import of_area, sentence
from icebelt.rules.requirements import Status

if TYPE_CHECKING:
    from icebelt.plugin.ice.result import Result

MOST_TRIANGLES = 200_000
"""Keeps the page under about 6 MB. Only the view is coarsened, never a figure."""
_TILE_FINENESS = 1e-3
"""Of the length: about a pixel of the whole ship."""


def scene(assessment: Result, colour_by: str) -> dict[str, Any]:
    meshes = assessment.painting.meshes
    mesh = joined(list(meshes.values()))
    owner = np.repeat(np.arange(len(meshes)), [len(part.vertices) for part in meshes.values()])
    mesh, owner = _light(mesh, owner)
    low, high = mesh.vertices.min(axis=0), mesh.vertices.max(axis=0)
    middle = (low + high) / 2 * (1, 0, 1)  # the page mirrors what is sent for one side

    def packed(points: Floats) -> str:
        """In 16 bits, which is a few millimetres on a ship."""
        return _encoded(np.round((points - middle) / (high - low).max() * 65000), "<i2")

    def surface(mesh: Mesh, owner: Ints, parts: int) -> dict[str, Any]:
        normals, triangles = _encoded(np.round(mesh.normals * 127), "i1"), _encoded(mesh.triangles, "<u4")
        return {
            "points": packed(mesh.vertices),
            "normals": normals,
            "owners": _encoded(owner, np.min_scalar_type(parts - 1).str),
            "triangles": triangles,
        }

    schemes = {name: colouring(assessment, name) for name in dict.fromkeys((*offered(assessment), colour_by))}
    drawn = {name: picture.lines_of(assessment, scheme) for name, scheme in schemes.items()}
    lines = {name: own for each in drawn.values() for name, own in each.items() if own}
    colours = legend.line_colours(assessment)
    return {
        **surface(mesh, owner, len(meshes)),
        "lines": [
            {
                "name": name,
                "colour": colours[name],
                "strokes": picture.strokes(name, colours[name]),
                "sides": 2 if name in assessment.structure_lines else 1,
                "ends": packed(_ends(assessment.structure_lines.get(name, own))),
            }
            for name, own in lines.items()
        ],
        "parts": [_part(assessment, code) for code in meshes],
        "tiles": {
            name: surface(*scheme.tiles.mesh(_TILE_FINENESS), len(scheme.tile_colours))
            | _tips(assessment, scheme.tiles)
            for name, scheme in schemes.items()
            if isinstance(scheme, Tiled)
        },
        "colourings": [
            {"name": name, "lines": list(drawn[name]), **_colouring(assessment, scheme)}
            for name, scheme in schemes.items()
        ],
        "colourBy": colour_by,
        "view": picture.VIEW_DEG,
        "light": [*picture.LIGHT, picture.AMBIENT],
    }


def _tips(assessment: Result, tiles: Tiles) -> dict[str, Any]:
    """The figures' names stand once, since there may be ten thousand tiles."""
    laid = [[tile.name, *tiles.texts(tile)] for tile in tiles.tiles[: tiles.count]]
    return {
        "names": tiles.figure_names,
        "laid": laid,
        "rest": [_part(assessment, t.area) for t in tiles.tiles[tiles.count :]],
    }


def _encoded(values: NDArray[Any], kind: str) -> str:
    return base64.b64encode(values.astype(kind).tobytes()).decode()


def _ends(lines: list[Floats]) -> Floats:
    return np.concatenate([line.repeat(2, axis=0)[1:-1] for line in lines])


def _light(mesh: Mesh, owner: Ints) -> tuple[Mesh, Ints]:
    """Vertices merged cell by cell, in a grid made coarser until the triangles are few enough."""
    cell_m = float(np.ptp(mesh.vertices, axis=0).max()) / 2000
    while len(mesh.triangles) > MOST_TRIANGLES:
        cell = same_rows(np.floor(mesh.vertices / cell_m).astype(np.int64))
        places = sum_by(cell, mesh.vertices, int(cell.max()) + 1) / np.bincount(cell)[:, None]
        a, b, c = cell[mesh.triangles].T
        vertex = same_rows(np.column_stack([cell, owner, mesh.patch]))
        first = np.unique(vertex, return_index=True)[1]
        triangles = vertex[mesh.triangles[(a != b) & (b != c) & (c != a)]]
        normals = unit(sum_by(vertex, mesh.normals, len(first)))
        mesh = Mesh(places[cell[first]], triangles, normals, mesh.uv[first], mesh.patch[first])
        owner, cell_m = owner[first], 1.4 * cell_m
    return mesh, owner


def _part(assessment: Result, code: str) -> dict[str, Any]:
    """What pointing at a part of the hull shows."""
    if code == NONE:
        return {"code": code, "title": "In no ice-strengthened area", "figures": [], "note": ""}
    area = assessment.areas[code]
    figures = (
        ("Plate", fixed(area.t_plate_mm, 1), "mm"),
        ("Required", fixed(area.t_required_mm, 2), "mm"),
        ("Net", fixed(area.t_net_mm, 2), "mm"),
        ("Pressure", fixed(area.pressure_mpa, 2), "MPa"),
        ("Surface", fixed(assessment.surface_m2[code]), "m²"),
        ("Utilisation", of_area(assessment, code), ""),
    )
    status = "" if area.status is Status.REQUIRED else sentence(area.status)
    return {
        "code": code,
        "title": f"{code}: {area.name}",
        "figures": [(name, f"{text} {unit}".strip()) for name, text, unit in figures if text],
        "note": f"{status} {sentence(area.reason) if area.reason else ''}".strip(),
    }


def _colouring(assessment: Result, scheme: Colouring) -> dict[str, Any]:
    by_area = [scheme.colours[code] for code in assessment.painting.meshes]
    return {
        "heading": legend.heading(scheme),
        "colours": list(scheme.tile_colours) if isinstance(scheme, Tiled) else by_area,
        "labels": legend.part_labels(assessment, scheme),
        "ramp": legend.ramp_colours(scheme, 17),
        "ticks": legend.ramp_ticks(scheme),
        "keys": list(legend.keys(assessment, scheme).items()),
    }
