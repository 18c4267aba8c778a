"""How a result's members are drawn. Each has one colour: face colours differ from FreeCAD to FreeCAD."""

from __future__ import annotations

from typing import Any

import FreeCAD

SEAMS = "#39434f"


def look(obj: Any) -> dict[str, Any]:
    """The view properties of a member, with colours as `#rrggbb`."""
    if "IcebeltColour" not in obj.PropertiesList:
        return {}
    colour = obj.IcebeltColour
    if obj.isDerivedFrom("Mesh::Feature"):
        return {"ShapeColor": colour}
    lines = colour if obj.IcebeltPart.startswith("lines:") else SEAMS
    return {
        "ShapeColor": colour,
        "LineColor": lines,
        "PointColor": lines,
        "LineWidth": obj.IcebeltLineWidth,
        "PointSize": 1.0,
        # By default a hull is drawn so coarsely that its waterlines sink into it.
        "Deviation": 0.02,
        "AngularDeflection": 10.0,
    }


def apply_look(obj: Any) -> None:
    if not FreeCAD.GuiUp:
        return
    for name, value in look(obj).items():
        if isinstance(value, str):
            setattr(obj.ViewObject, name, rgb(value))
        elif getattr(obj.ViewObject, name) != value:  # even the same deviation would mesh the shape again
            setattr(obj.ViewObject, name, value)
    obj.ViewObject.Lighting = "Two side"


def rgb(colour: str) -> tuple[float, ...]:
    """Without a fourth value, whose meaning FreeCAD 1.1 reversed."""
    return tuple(channel / 255 for channel in bytes.fromhex(colour[1:]))
