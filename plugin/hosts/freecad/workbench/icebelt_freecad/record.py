"""What a result's group remembers: its hull, its inputs, and the state for which it was worked out.

A result is made of FreeCAD's own kinds of object alone, so a document opens without the workbench.
Every later release must read format 1:

    IcebeltFormat   1
    Hull            links to the objects or faces that were chosen
    HiddenObjects   links to the objects that the run hid
    Record          JSON: `tables` (a ship file's, without its hull), `colour_by`, `label`, `signature`,
                    `placement`, and `properties`, the values that the editable properties had at the run
    Table           a link to the spreadsheet, which loses its own properties when it is cleared
    IcebeltPart     on each other member: `area:CODE`, `lines:NAME`, `tiles:NAME` or `legend`
    IcebeltFigures  on bays or plates, JSON: the box and the text of each
    IcebeltShown    on lines, whether the last run showed them; they were, where it is absent
    IcebeltShape    where it is present, the hash of the member's shape, which spares reading it again
"""

from __future__ import annotations

import json
from typing import Any

import FreeCAD

from icebelt_freecad.errors import IcebeltError

FORMAT = 1

READ_ONLY, HIDDEN = ["ReadOnly"], ["ReadOnly", "Hidden"]

# The inputs that can be edited, or tied to an expression, among the group's properties:
# kind, section, key, FreeCAD's units in one of the key's, and tooltip.
_EDITABLE = {
    "IceClass": ("String", "ship", "ice_class", None, "Such as PC4, or PC6 + IA Super"),
    "Icebreaker": ("Bool", "ship", "icebreaker", None, "The Icebreaker notation"),
    "ModelScale": ("Float", "ship", "scale", 1, "Full size over model size"),
    "FrameSpacing": ("Length", "structure", "spacing_m", 1000, "In areas that have none of their own"),
    "FrameSpan": ("Length", "structure", "span_m", 1000, "In areas that have none of their own"),
    "YieldStress": ("Pressure", "structure", "yield_mpa", 1000, "In areas that have none of their own"),
}
_WATERLINES = {"UpperIceWaterline": "uiwl_m", "LowerIceWaterline": "liwl_m"}


def is_result(obj: Any) -> bool:
    return "IcebeltFormat" in obj.PropertiesList and obj.isDerivedFrom("App::DocumentObjectGroup")


def results(document: Any) -> list[Any]:
    return [obj for obj in document.findObjects("App::DocumentObjectGroup") if is_result(obj)]


def result_of(obj: Any) -> Any:
    """The result that this object is, or is a part of; else None."""
    return next((group for group in (obj, obj.getParentGroup()) if group and is_result(group)), None)


def parts(group: Any) -> dict[str, Any]:
    found = {obj.IcebeltPart: obj for obj in group.Group if "IcebeltPart" in obj.PropertiesList}
    table = getattr(group, "Table", None)
    return {**found, "table": table} if table in group.Group else found


def areas(group: Any) -> dict[str, Any]:
    """A result's area objects by their codes."""
    return {obj.AreaCode: obj for obj in parts(group).values() if "AreaCode" in obj.PropertiesList}


def figures_at(obj: Any, point: Any) -> str | None:
    """Of the bay or plate at a point of a member: the one whose box it lies deepest in."""
    at = (container_placement(obj) * obj.Placement).inverse().multVec(point)

    def outside(entry: list[Any]) -> tuple[float, float]:
        sides = list(zip(entry[0][:3], at, entry[0][3:]))
        beyond = max(max(low - value, value - high) for low, value, high in sides)
        size = max(high - low for low, _, high in sides)
        return round(max(beyond, 0) / size, 2), sum(
            (2 * value - low - high) ** 2 / size**2 for low, value, high in sides
        )

    entries = json.loads(getattr(obj, "IcebeltFigures", "[]"))
    return str(min(entries, key=outside)[1]) if entries else None


def container_placement(obj: Any) -> Any:
    """Where the Parts and Bodies around an object put it."""
    container = obj.getParentGeoFeatureGroup()
    return container.getGlobalPlacement() if container else FreeCAD.Placement()


def put(obj: Any, kind: str, name: str, value: Any, heading: str, tip: str, mode: list[str]) -> None:
    """Set a property, which is added if need be."""
    if name not in obj.PropertiesList:
        obj.addProperty(f"App::Property{kind}", name, heading, tip)
        obj.setEditorMode(name, mode)
    setattr(obj, name, value)


def read(group: Any) -> dict[str, Any]:
    if not (hasattr(group, "PropertiesList") and is_result(group)):
        raise IcebeltError("That is no result. Give the group that `assess` returned.")
    if group.IcebeltFormat > FORMAT:
        raise IcebeltError(f"{group.Label} was made by a later release of icebelt. Update the workbench.")
    return dict(json.loads(group.Record))


def write(group: Any, stored: dict[str, Any], defaults: dict[str, Any]) -> None:
    """`defaults` are the engine's values for the keys of `[structure]` that the tables leave out."""
    tables, defaults = stored["tables"], {"icebreaker": False, "scale": 1.0, **defaults}
    for name, (kind, section, key, factor, tip) in _EDITABLE.items():
        value = tables.get(section, {}).get(key, defaults.get(key))
        _put_input(group, kind, name, value if factor is None else float(value * factor), tip)
    for name, key in _WATERLINES.items():
        aft, fore = draughts(tables["ship"][key])
        _put_input(group, "Length", name, 1000.0 * fore, "Above the baseline at FP, at full scale")
        _put_input(group, "Distance", f"{name}Trim", 1000.0 * (aft - fore), "The draught aft less that at FP")
    put(group, "Integer", "IcebeltFormat", FORMAT, "Icebelt", "", HIDDEN)
    put(
        group, "String", "Record", json.dumps({**stored, "properties": _values(group)}), "Icebelt", "", HIDDEN
    )


def _put_input(group: Any, kind: str, name: str, value: Any, tip: str) -> None:
    if name in dict(group.ExpressionEngine) and _value(getattr(group, name)) != _value(value):
        group.setExpression(name, None)  # it would undo the new value at the next recompute
    put(group, kind, name, value, "Inputs", tip, [])


def draughts(given: Any) -> tuple[float, float]:
    """Aft and forward."""
    return (given["aft"], given["fore"]) if isinstance(given, dict) else (given, given)


def edited(group: Any) -> dict[str, Any]:
    """The editable properties that have changed since the run."""
    then = read(group)["properties"]
    return {name: value for name, value in _values(group).items() if value != then.get(name, value)}


def current_tables(group: Any) -> dict[str, Any]:
    """The inputs of the last run, with what has been edited since."""
    tables: dict[str, Any] = read(group)["tables"]
    changes, values = edited(group), _values(group)
    for name, (_, section, key, factor, _) in _EDITABLE.items():
        if name in changes:
            tables.setdefault(section, {})[key] = values[name] if factor is None else values[name] / factor
    for name, key in _WATERLINES.items():
        fore, trim = values[name], values[f"{name}Trim"]
        if name in changes or f"{name}Trim" in changes:
            tables["ship"][key] = _moved(tables["ship"][key], (fore + trim) / 1000, fore / 1000)
    return tables


def _moved(old: Any, aft: float, fore: float) -> Any:
    """A waterline with these ends. A broken one keeps its knee as far from the straight line."""
    if isinstance(old, dict) and "mid" in old:
        return {"aft": aft, "mid": old["mid"] + (aft + fore - old["aft"] - old["fore"]) / 2, "fore": fore}
    return fore if aft == fore else {"aft": aft, "fore": fore}


def _values(group: Any) -> dict[str, Any]:
    names = (*_EDITABLE, *_WATERLINES, *(f"{name}Trim" for name in _WATERLINES))
    return {name: _value(getattr(group, name)) for name in names}


def _value(value: Any) -> Any:
    value = getattr(value, "Value", value)
    return float(f"{value:.12g}") if isinstance(value, float) else value
