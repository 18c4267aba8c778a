"""The objects that a Rhino file shows, each with its name and its place."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
import rhino3dm

from icebelt.geometry.errors import HullError
from icebelt.geometry.primitives.arrays import Floats
from icebelt.geometry.reading.source import MAX_FACES, check_limit

_UNITS = {
    "Millimeters": "mm",
    "Centimeters": "cm",
    "Decimeters": "dm",
    "Meters": "m",
    "Inches": "in",
    "Feet": "ft",
}
_DEEPEST_BLOCK = 50
"""Blocks that are nested deeper hold themselves."""


class Shown(NamedTuple):
    name: str
    """Its layers, its blocks and its own name, as a path."""
    geometry: Any
    place: Floats
    """A 4 × 4 matrix, to the model's own coordinates."""


def open_file(data: bytes, name: str) -> Any:
    if not data.startswith(b"3D Geometry File Format"):
        raise HullError(
            f"{name} is not a Rhino file. Save the hull from Rhino as .3dm, or export it as STEP."
        )
    if (file := rhino3dm.File3dm.FromByteArray(data)) is None:
        raise HullError(f"{name} is damaged or truncated, or from a Rhino too new to be read. Save it again.")
    return file


def declared_unit(file: Any) -> str | None:
    """None for a file with no unit, or one in which no ship is drawn."""
    return _UNITS.get(file.Settings.ModelUnitSystem.name)


def shown_objects(file: Any) -> list[Shown]:
    """With blocks opened. A block that is linked from another file stands as itself."""
    layers = {layer.Index: layer for layer in file.Layers}
    by_id = {layer.Id: layer for layer in layers.values()}
    objects = {each.Attributes.Id: each for each in file.Objects}
    blocks = {block.Id: block for block in file.InstanceDefinitions}

    def lineage(layer: Any) -> list[Any]:
        line: list[Any] = []
        while layer is not None and len(line) <= len(layers):
            line.insert(0, layer)
            layer = by_id.get(layer.ParentLayerId)
        return line

    def opened(each: Any, path: list[str], place: Floats, depth: int) -> Iterator[Shown]:
        attributes, geometry = each.Attributes, each.Geometry
        line = lineage(layers.get(attributes.LayerIndex))
        if not attributes.Visible or not all(layer.Visible for layer in line):
            return
        path = [*path, *(layer.Name for layer in line if layer.Name not in path), attributes.Name or ""]
        block = (
            blocks.get(geometry.ParentIdefId) if isinstance(geometry, rhino3dm.InstanceReference) else None
        )
        members = [objects[key] for key in block.GetObjectIds() if key in objects] if block else []
        if block is None or not members or depth > _DEEPEST_BLOCK:
            yield Shown("/".join(filter(None, path)), geometry, place)
            return
        matrix = np.array(
            [[getattr(geometry.Xform, f"M{row}{column}") for column in range(4)] for row in range(4)]
        )
        for member in members:
            yield from opened(member, [*path, block.Name], place @ matrix, depth + 1)

    shown = []
    for top in objects.values():
        for each in () if top.Attributes.IsInstanceDefinitionObject else opened(top, [], np.eye(4), 0):
            shown.append(each)
            check_limit(len(shown), MAX_FACES, "objects")
    return shown
