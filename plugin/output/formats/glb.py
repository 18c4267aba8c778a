"""`annotated.glb`: the whole ship in metres with Y up, a node per area, bay or plate, and its lines."""

from __future__ import annotations

import json
import struct
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from icebelt.geometry.primitives.arrays import Floats, norm, rows_of
from icebelt.geometry.primitives.mesh import Mesh
from icebelt.plugin.ice.layout.tiles import LINES_OF, both_sides
from icebelt.plugin.ice.painting import NONE
from icebelt.plugin.ice.palette import (
    STRUCTURE_COLOURS,
    WATERLINE_COLOURS,
    Tiled,
    colouring,
    linear,
    trace_colours,
)

if TYPE_CHECKING:
    from icebelt.plugin.ice.result import Result

_LINE_COLOURS = WATERLINE_COLOURS | {"boundaries": "#1b1f24"}
_FIGURES = ("pressure_mpa", "t_net_mm", "t_addition_mm", "t_required_mm", "t_plate_mm")
_LINES, _TRIANGLES = 1, 4
_FLOAT, _UNSIGNED_INT = 5126, 5125
_VERTEX_DATA, _INDEX_DATA = 34962, 34963


def render(assessment: Result, colour_by: str) -> bytes:
    painting, scheme = assessment.painting, colouring(assessment, colour_by)
    scene = _Scene()
    if isinstance(scheme, Tiled):
        _add_tiles(scene, assessment, scheme)
    for code, mesh in () if isinstance(scheme, Tiled) else painting.meshes.items():
        extras = {"colour": scheme.colours[code]} | ({} if code == NONE else _figures(assessment, code))
        scene.add_surface(painting.label(code), mesh, scheme.colours[code], extras)
    colours = _LINE_COLOURS | trace_colours(assessment)
    for name, lines in {**painting.waterlines, "boundaries": painting.boundaries, **painting.traces}.items():
        if lines:
            scene.add_lines(name, lines, colours[name])
    for name, port in assessment.structure_lines.items():
        if not isinstance(scheme, Tiled) or name in LINES_OF[scheme.tiles.kind]:  # frames would hide seams
            scene.add_lines(name, both_sides(port), STRUCTURE_COLOURS[name])
    legend = {"title": scheme.title, "unit": scheme.unit, "limits": scheme.limits, "colours": scheme.colours}
    return scene.packed(assessment.name, {"ice_class": assessment.requirements.notation, "legend": legend})


def _add_tiles(scene: _Scene, assessment: Result, scheme: Tiled) -> None:
    """A node for each bay or plate, with its mirror image."""
    mesh, owner = scheme.tiles.whole_ship
    for index, rows in rows_of(owner):
        tile, colour = scheme.tiles.tiles[index], scheme.tile_colours[index]
        name = tile.name if tile.figures else assessment.painting.label(tile.area)
        name += f" {tile.t_plate_mm:.1f} mm" if tile.t_plate_mm else ""
        scene.add_surface(name, mesh.part(rows), colour, {"colour": colour, **tile.figures})


def _figures(assessment: Result, code: str) -> dict[str, Any]:
    area = assessment.areas[code]
    return {
        "area": code,
        "description": area.name,
        "status": area.status,
        **{name: getattr(area, name) for name in _FIGURES},
        "clause": None if area.t_required_mm is None else area.t_required_mm.working.clause,
        "surface_m2": assessment.surface_m2[code],
        "utilisation": assessment.utilisation.get(code),
    }


def _y_up(vectors: Floats) -> NDArray[np.float32]:
    return (vectors[:, [0, 2, 1]] * [1, 1, -1]).astype("<f4")


class _Scene:
    """trimesh could write this, but importing it takes longer than all the rest of an export."""

    def __init__(self) -> None:
        self._buffer = bytearray()
        self._lists: dict[str, list[dict[str, Any]]] = {
            name: [] for name in ("nodes", "meshes", "materials", "accessors", "bufferViews")
        }

    def add_surface(self, name: str, mesh: Mesh, colour: str, extras: dict[str, Any]) -> None:
        normals = np.where(norm(mesh.normals)[:, None] > 0.5, mesh.normals, [0.0, 0.0, -1.0])
        attributes = {"POSITION": self._store(_y_up(mesh.vertices)), "NORMAL": self._store(_y_up(normals))}
        indices = self._store(mesh.triangles.ravel().astype("<u4"))
        self._add(name, {"attributes": attributes, "indices": indices, "mode": _TRIANGLES}, colour)
        self._lists["nodes"][-1]["extras"] = extras

    def add_lines(self, name: str, lines: Sequence[Floats], colour: str) -> None:
        ends = np.concatenate([line.repeat(2, axis=0)[1:-1] for line in lines])
        self._add(name, {"attributes": {"POSITION": self._store(_y_up(ends))}, "mode": _LINES}, colour)

    def packed(self, name: str, extras: dict[str, Any]) -> bytes:
        document = {
            "asset": {"version": "2.0", "generator": "icebelt"},
            "scene": 0,
            "scenes": [{"name": name, "nodes": list(range(len(self._lists["nodes"]))), "extras": extras}],
            "buffers": [{"byteLength": len(self._buffer)}],
            **self._lists,
        }
        text = json.dumps(document, allow_nan=False, separators=(",", ":")).encode("ascii")
        text += b" " * (-len(text) % 4)
        chunks = (
            struct.pack("<I4s", len(text), b"JSON") + text + struct.pack("<I4s", len(self._buffer), b"BIN\0")
        )
        return struct.pack("<4sII", b"glTF", 2, 12 + len(chunks) + len(self._buffer)) + chunks + self._buffer

    def _append(self, kind: str, item: dict[str, Any]) -> int:
        self._lists[kind].append(item)
        return len(self._lists[kind]) - 1

    def _add(self, name: str, primitive: dict[str, Any], colour: str) -> None:
        paint = {"baseColorFactor": [*linear(colour), 1.0], "metallicFactor": 0.0, "roughnessFactor": 0.8}
        material = self._append(
            "materials", {"name": name, "pbrMetallicRoughness": paint, "doubleSided": True}
        )
        mesh = self._append("meshes", {"name": name, "primitives": [primitive | {"material": material}]})
        self._append("nodes", {"name": name, "mesh": mesh})

    def _store(self, array: NDArray[Any]) -> int:
        """An accessor for vectors of three floats, or for indices."""
        vectors = array.ndim == 2
        view = {"buffer": 0, "byteOffset": len(self._buffer), "byteLength": array.nbytes}
        self._buffer += array.tobytes()
        accessor = {
            "bufferView": self._append(
                "bufferViews", view | {"target": _VERTEX_DATA if vectors else _INDEX_DATA}
            ),
            "componentType": _FLOAT if vectors else _UNSIGNED_INT,
            "type": "VEC3" if vectors else "SCALAR",
            "count": len(array),
        }
        if vectors:
            accessor |= {"min": array.min(axis=0).tolist(), "max": array.max(axis=0).tolist()}
        return self._append("accessors", accessor)
