"""Show a result as out of date while its hull or inputs differ from those of its run."""

from __future__ import annotations

from typing import Any, Callable

import FreeCAD

from icebelt_freecad import record, table
from icebelt_freecad.errors import IcebeltError
from icebelt_freecad.hull import Hull, references, same

_SUFFIX = " (out of date)"
_BANNER = {False: "whichChild -1", True: "whichChild 0"}


def is_out_of_date(group: Any) -> bool:
    """Whether the hull or an input has changed since the result was worked out."""
    stored = record.read(group)
    if record.edited(group) or not same(
        stored["placement"], list(record.container_placement(group).toMatrix().A)
    ):
        return True
    try:
        return not same(stored["signature"], Hull(references(group.Hull), group.HiddenObjects).signature())
    except IcebeltError:  # the hull is gone
        return True


def refresh(group: Any) -> None:
    out_of_date = is_out_of_date(group)
    if out_of_date != group.OutOfDate:
        mark(group, out_of_date)


def mark(group: Any, out_of_date: bool) -> None:
    group.OutOfDate = out_of_date
    group.Label = group.Label.replace(_SUFFIX, "") + _SUFFIX * out_of_date
    parts = record.parts(group)
    if "legend" in parts:
        parts["legend"].Buffer = parts["legend"].Buffer.replace(
            _BANNER[not out_of_date], _BANNER[out_of_date]
        )
        parts["legend"].purgeTouched()
    if "table" in parts:
        table.mark(parts["table"], out_of_date)


class Watcher:
    """Notes what changes, and looks at the results that it may touch once FreeCAD is at rest."""

    def __init__(self) -> None:
        self.later: Callable[[], None] | None = None
        """Set by the window: has `look` called soon. Without one, it is called after each recompute."""
        self._changed: set[str] = set()
        self._everything = False

    def slotChangedObject(self, obj: Any, _name: str) -> None:
        self._changed.add(obj.FullName)
        if self.later:
            self.later()

    def slotDeletedObject(self, _obj: Any) -> None:
        self._everything = True
        if self.later:
            self.later()

    def slotRecomputedDocument(self, _document: Any) -> None:
        (self.later or self.look)()

    def slotUndoDocument(self, _document: Any) -> None:
        self._everything = True
        (self.later or self.look)()

    slotRedoDocument = slotUndoDocument

    def slotStartSaveDocument(self, _document: Any, _path: str) -> None:
        self.look()

    def look(self) -> None:
        documents = list(FreeCAD.listDocuments().values())
        if self.later and any(document.Restoring or document.Recomputing for document in documents):
            self.later()
            return
        changed, everything = self._changed, self._everything
        self._changed, self._everything = set(), False
        for document in documents:
            for group in record.results(document):
                readable = group.IcebeltFormat <= record.FORMAT and "HiddenObjects" in group.PropertiesList
                if readable and (everything or changed & _sources(group)):
                    refresh(group)


def _sources(group: Any) -> set[str]:
    """All that a result depends on."""
    chosen = [obj for obj, _ in references(group.Hull)]
    objects = [group, *chosen, *(part for obj in chosen for part in obj.OutListRecursive)]
    for obj in (group, *chosen):
        while obj := obj.getParentGeoFeatureGroup():
            objects.append(obj)
    return {obj.FullName for obj in objects}


WATCHER = Watcher()
