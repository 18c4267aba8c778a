"""Named bodies from STL, OBJ, PLY and GLB files and from tables of offsets."""

from __future__ import annotations

import io
import re
import struct
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from icebelt.geometry.errors import HullError
from icebelt.geometry.primitives.arrays import Floats, Ints
from icebelt.geometry.primitives.mesh import distinct, joined, smoothed, welded
from icebelt.geometry.reading.source import MAX_TRIANGLES, Layout, Model, check_limit, chosen_bodies
from icebelt.geometry.reading.text import decode_text

Facets = tuple[str, Floats, Ints]
"""A body's name, vertices and triangles."""

_STL_FACET = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("attribute", "<u2")])
_STL_HEADER = 84


def read_mesh(data: bytes, file_format: str, wanted: tuple[str, ...] | None, name: str) -> Model:
    try:
        if file_format == "OBJ":
            bodies = list(_obj(decode_text(data)))
        else:
            bodies = list(_stl(data, name) if file_format == "STL" else _scene(data, file_format, name))
    except (HullError, MemoryError):
        raise
    except Exception as error:  # a parser meets damage with whatever exception comes to hand
        raise HullError(f"{name} is damaged, or is no {file_format} file. Export the hull again.") from error
    return replace(model_of(bodies, wanted, name), usual_up="+y" if file_format == "GLB" else "+z")


def read_table(data: bytes, suffix: str, name: str, layout: Layout) -> Model:
    from icebelt.geometry.reading.offsets import read_offsets

    offsets = read_offsets(data, suffix, layout)
    model = model_of(
        [("offsets", offsets.vertices, offsets.triangles)], None, name, offsets.unit, offsets.notes
    )
    return replace(
        model, warnings=offsets.warnings, up=offsets.up, bow=offsets.bow, baseline=offsets.baseline
    )


def model_of(
    bodies: list[Facets],
    wanted: tuple[str, ...] | None,
    name: str,
    unit: str | None = None,
    notes: tuple[str, ...] = (),
) -> Model:
    check_limit(sum(len(triangles) for _, _, triangles in bodies), MAX_TRIANGLES, "triangles")
    names = [body[0] or f"body {number}" for number, body in enumerate(bodies, start=1)]
    meshes = []
    patch_body: list[int] = []
    for number in np.flatnonzero(chosen_bodies(names, wanted)).tolist():
        _, vertices, triangles = bodies[number]
        if not np.isfinite(vertices).all():
            raise HullError(f"{name} has coordinates that are not numbers. Export the hull again.")
        if len(triangles) and (keep := distinct(welded(vertices)[triangles])).any():
            mesh = smoothed(vertices, triangles[keep])
            meshes.append(replace(mesh, patch=mesh.patch + len(patch_body)))
            patch_body += [number] * (int(mesh.patch.max()) + 1)
    if not meshes:
        raise HullError(f"{name} holds no triangles. Export the hull's surface as a mesh.")
    return Model(joined(meshes), np.array(patch_body), tuple(names), unit, notes=notes)


def _stl(data: bytes, name: str) -> Iterator[Facets]:
    if b"facet" in data[:1024].lower().replace(b"\0", b"") and b"\0\0\0" not in data[:1024]:
        yield from _text_stl(decode_text(data), name)
        return
    (count,) = struct.unpack_from("<I", data, _STL_HEADER - 4)
    present = (len(data) - _STL_HEADER) // _STL_FACET.itemsize
    if count > present:
        raise HullError(
            f"{name} is truncated, or is no STL file: it declares {count:,} triangles and has room for "
            f"{present:,}. Copy or export it again."
        )
    check_limit(count, MAX_TRIANGLES, "triangles")
    corners = np.frombuffer(data, _STL_FACET, count, _STL_HEADER)["corners"]
    yield "", corners.reshape(-1, 3).astype(np.float64), np.arange(3 * count).reshape(-1, 3)


def _text_stl(text: str, name: str) -> Iterator[Facets]:
    *solids, rest = re.split(r"(?i)end ?solid[^\n]*", text)
    if "vertex" in rest.lower() or not solids:
        raise HullError(f"{name} is truncated: it lacks its last endsolid. Copy or export it again.")
    check_limit(text.count("endloop") + text.count("ENDLOOP"), MAX_TRIANGLES, "triangles")
    for solid in solids:
        title = re.search(r"(?i)solid([^\n]*)", solid)
        numbers = " ".join(re.findall(r"(?i)vertex(\s+\S+\s+\S+\s+\S+)", solid)).replace(",", ".")
        vertices = np.array(numbers.split(), np.float64).reshape(-1, 3)
        yield title[1].strip() if title else "", vertices, np.arange(len(vertices)).reshape(-1, 3)


def _scene(data: bytes, file_format: str, name: str) -> Iterator[Facets]:
    import trimesh

    declared = re.search(rb"element face (\d+)", data[:4096]) if file_format == "PLY" else None
    check_limit(int(declared[1]) if declared else 0, MAX_TRIANGLES, "triangles")
    scene = trimesh.load_scene(io.BytesIO(data), file_format.lower(), process=False, skip_materials=True)
    for node in scene.graph.nodes_geometry:
        matrix, key = scene.graph[node]
        if isinstance(part := scene.geometry[key], trimesh.Trimesh):
            if declared and len(part.faces) < int(declared[1]):
                raise HullError(f"{name} is truncated: it lacks some of its faces. Copy or export it again.")
            vertices = np.asarray(part.vertices, np.float64) @ matrix[:3, :3].T + matrix[:3, 3]
            yield str(node) if file_format == "GLB" else "", vertices, np.asarray(part.faces, np.int64)


def _obj(text: str) -> Iterator[Facets]:
    """Read here so that bodies are the file's objects and groups, whatever their materials."""
    points: list[list[str]] = []
    groups: dict[str, list[int]] = {}
    owner, triangles = "", groups.setdefault("", [])
    for line in re.sub(r"\\\r?\n", " ", text).splitlines():
        kind, *words = line.partition("#")[0].split() or [""]
        if kind == "v":
            points.append([word.replace(",", ".") for word in words[:3]])
        elif kind == "f":
            numbers = (int(word.partition("/")[0]) for word in words)
            first, *others = (n - 1 if n > 0 else n + len(points) for n in numbers)
            for index in range(len(others) - 1):
                triangles += first, others[index], others[index + 1]
            check_limit(len(triangles) // 3, MAX_TRIANGLES, "triangles")
        elif kind in ("o", "g"):
            title = " ".join(words)
            owner = title if kind == "o" else owner
            triangles = groups.setdefault(title if owner in ("", title) else f"{owner}/{title}", [])
    vertices = np.array(points, np.float64).reshape(-1, 3)
    for title, corners in groups.items():
        if corners:
            used, renumbered = np.unique(corners, return_inverse=True)
            yield title, vertices[used], renumbered.reshape(-1, 3)
