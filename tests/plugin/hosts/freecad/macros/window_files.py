"""Ship files, the report and GLB, by the panel and the toolbar."""

import types

import FreeCAD
import FreeCADGui
from clicking import (
    answering_with,
    choose,
    close_panel,
    dismiss,
    field,
    finish,
    open_panel,
    press,
    type_in,
    wait,
)
from looking import HERE, areas, new_hull
from PySide import QtCore, QtGui


def main(seen):
    document, hull = new_hull()
    FreeCADGui.activateWorkbench("IcebeltWorkbench")
    port = [f"Face{n}" for n, face in enumerate(hull.Shape.Faces, start=1) if face.CenterOfMass.y > 0]
    open_panel(*((hull, name) for name in port))
    seen["only_faces"] = field("only_faces").text(), field("only_faces").isChecked()
    answering_with(HERE / "typo.toml", field("load").click)
    seen["typo"] = dismiss()
    answering_with(HERE / "register.toml", field("load").click)
    seen["kept"] = field("kept").text()
    seen["area_codes"] = [field("area").itemData(i) for i in range(1, field("area").count())]
    for name in ("uiwl_m", "uiwl_m_fore", "liwl_m", "spacing_m"):  # FreeCAD's fields round on the way
        field(name).setFocus()
        field(name).interpretText()
        field(name).clearFocus()
    field("span_m_given").click()
    type_in("span_m", "8 ft")
    choose("bow", "+x")
    answering_with(HERE / "saved", field("save").click)
    field("assess").click()
    finish()
    assert not (message := dismiss()), message
    seen["areas"] = areas(document.IceBelt)
    close_panel()

    answering_with(HERE / "ship.glb", lambda: press("ExportGlb"))
    opened = []
    QtGui.QDesktopServices = types.SimpleNamespace(openUrl=opened.append)  # no browser in a test
    press("Report")
    finish()
    assert not (message := dismiss()), message
    page = QtCore.QUrl(opened[0]).toLocalFile()
    seen["report"] = HERE.joinpath(page).read_text(encoding="utf-8")

    open_panel(document.IceBelt)
    field("assess").click()
    FreeCAD.closeDocument(document.Name)
    wait(lambda: not FreeCADGui.Control.activeDialog())
    seen["closed_during_run"] = dismiss()
