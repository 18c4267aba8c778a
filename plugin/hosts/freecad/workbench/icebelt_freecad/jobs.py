"""What the workbench asks of the engine. A macro waits for a job; the window watches it."""

from __future__ import annotations

import os
from pathlib import Path
from typing import Any

import FreeCAD

from icebelt_freecad import freshness, record, result
from icebelt_freecad.engine import Job
from icebelt_freecad.errors import IcebeltError
from icebelt_freecad.hull import Hull, Reference, references


def choices() -> Job:
    return Job({"action": "choices"})


def loading(path: Path) -> Job:
    return Job({"action": "load", "path": path})


def saving(chosen: list[Reference], tables: dict[str, Any], path: Path, group: Any = None) -> Job:
    return Job({"action": "save", "tables": tables, "path": path}, hull=_hull(chosen, group))


def assessing(
    chosen: list[Reference],
    tables: dict[str, Any],
    colour_by: str,
    group: Any = None,
    ship_file: str | os.PathLike[str] | None = None,
    keywords: dict[str, Any] | None = None,
) -> Job:
    """Its outcome is `group`, renewed, or a new one."""
    hull = _hull(chosen, group)
    stored = {"colour_by": colour_by, "signature": hull.signature()}
    request = {
        "action": "assess",
        "tables": tables,
        "ship_file": ship_file and Path(ship_file),
        "keywords": keywords or {},
        "name": hull.label,
        "colour_by": colour_by,
        "pixel_ratio": FreeCAD.Gui.getMainWindow().devicePixelRatioF() if FreeCAD.GuiUp else 1.0,
    }

    def show(reply: dict[str, Any], folder: Path) -> Any:
        if not all(map(exists, [*hull.objects, *(obj for obj, _ in chosen), *filter(None, [group])])):
            raise IcebeltError("The hull or its result was removed during the run. Nothing was changed.")
        shown = result.show(hull, {**stored, "tables": reply["tables"]}, reply, folder, group)
        freshness.refresh(shown)  # the hull may have been edited meanwhile
        return shown

    return Job(request, show, hull)


def updating(group: Any, colour_by: str | None = None, keywords: dict[str, Any] | None = None) -> Job:
    tables, colour_by = record.current_tables(group), colour_by or record.read(group)["colour_by"]
    return assessing(references(group.Hull), tables, colour_by, group, keywords=keywords)


def check_fresh(group: Any) -> None:
    if freshness.is_out_of_date(group):
        raise IcebeltError("The result is out of date. Update it first, so that the file is what you see.")


def exporting(group: Any, path: Path) -> Job:
    check_fresh(group)
    stored = record.read(group)
    request = {
        "action": "export",
        "path": path,
        "tables": stored["tables"],
        "colour_by": stored["colour_by"],
        "shown_mm": {
            code: area.RequiredThickness.Value
            for code, area in record.areas(group).items()
            if "RequiredThickness" in area.PropertiesList
        },
    }
    return Job(request, lambda *_: path, _hull(references(group.Hull), group))


def exists(obj: Any) -> bool:
    """False once it is deleted or undone, or its document closed."""
    try:
        return bool(obj.Name) and obj.Document.getObject(obj.Name) is obj
    except (ReferenceError, RuntimeError):
        return False


def _hull(chosen: list[Reference], group: Any) -> Hull:
    if not all(exists(obj) for obj, _ in chosen):
        raise IcebeltError("The hull has been removed. Select it again.")
    if group is not None and references(group.Hull) == chosen:
        owners = [group]
    else:
        owners = record.results(chosen[0].obj.Document) if chosen else []
    return Hull(chosen, (obj for owner in owners for obj in getattr(owner, "HiddenObjects", ())))
