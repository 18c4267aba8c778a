"""Keep a result's colours in a document that is saved without a window.

FreeCAD then writes nothing of how objects look, and its window would show them all hidden and grey.
"""

from __future__ import annotations

import zipfile
from typing import Any
from xml.etree import ElementTree

import FreeCAD

from icebelt_freecad import record
from icebelt_freecad.looks import look

_VIEW_FILE = "GuiDocument.xml"
_KINDS = {"AngularDeflection": "App::PropertyAngle"}


class ColourKeeper:
    def slotFinishSaveDocument(self, document: Any, path: str) -> None:
        if FreeCAD.GuiUp or not record.results(document) or not zipfile.is_zipfile(path):
            return
        with zipfile.ZipFile(path, "a", zipfile.ZIP_DEFLATED) as archive:
            if _VIEW_FILE not in archive.namelist():
                archive.writestr(_VIEW_FILE, _views(document))


def _views(document: Any) -> bytes:
    add = ElementTree.SubElement
    opaque = "ff" if tuple(map(int, FreeCAD.Version()[:2])) >= (1, 1) else "00"
    root = ElementTree.Element("Document", SchemaVersion="1")
    views = add(root, "ViewProviderData", Count=str(len(document.Objects)))
    for obj in document.Objects:
        values = {**look(obj), "Visibility": obj.Visibility}
        view = add(views, "ViewProvider", name=obj.Name, expanded="0")
        properties = add(view, "Properties", Count=str(len(values)))
        for name, value in values.items():
            if isinstance(value, bool):
                kind, tag, text = "App::PropertyBool", "Bool", str(value).lower()
            elif isinstance(value, str):
                kind, tag, text = "App::PropertyColor", "PropertyColor", str(int(value[1:] + opaque, 16))
            else:
                kind, tag, text = _KINDS.get(name, "App::PropertyFloatConstraint"), "Float", str(value)
            add(add(properties, "Property", name=name, type=kind), tag, value=text)
    add(root, "Camera", settings="")
    return bytes(ElementTree.tostring(root, encoding="utf-8", xml_declaration=True))
