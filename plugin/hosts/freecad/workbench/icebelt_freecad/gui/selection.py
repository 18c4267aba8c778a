"""What the user has picked in the window."""

from __future__ import annotations

from pathlib import Path
from typing import Any

import FreeCAD
import FreeCADGui

from icebelt_freecad import record
from icebelt_freecad.errors import IcebeltError
from icebelt_freecad.hull import Reference, references


def _picked() -> list[Reference]:
    return references(FreeCADGui.Selection.getSelectionEx("", 0))  # 0: with the links that lead to each


def chosen() -> list[Reference]:
    """The selection without results. An edge or a vertex stands for its object."""
    picked = (r if r.is_face or r.path.endswith(".") else r.whole() for r in _picked())
    return list(dict.fromkeys(r for r in picked if record.result_of(r.obj) is None))


def result(required: bool = True) -> Any:
    """The selected result; else the document's only one, unless a new hull may be meant."""
    picked = _picked()
    groups = {record.result_of(reference.obj) for reference in picked} - {None}
    if not groups and (required or not picked):
        groups = set(record.results(FreeCAD.ActiveDocument))
    if len(groups) == 1:
        return groups.pop()
    if required:
        raise IcebeltError("Select the ice belt that you mean, in the tree.")
    return None


def beside(document: Any, ending: str) -> str:
    """A name to offer for a file that goes with the document."""
    path = Path(document.FileName) if document.FileName else Path.home() / document.Name
    return str(path.with_name(path.stem + ending))
