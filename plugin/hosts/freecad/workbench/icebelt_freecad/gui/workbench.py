"""The workbench's entry in FreeCAD's list."""

from __future__ import annotations

from typing import Any

import FreeCAD
import FreeCADGui
from PySide import QtCore, QtGui

from icebelt_freecad import record
from icebelt_freecad.freshness import WATCHER
from icebelt_freecad.gui.icons import icon_path

_REST_MS = 250


class IcebeltWorkbench(FreeCADGui.Workbench):  # type: ignore[misc]
    MenuText = "Icebelt"
    ToolTip = "Ice-class shell requirements, painted on the hull"
    Icon = icon_path("icebelt")

    def Initialize(self) -> None:
        from icebelt_freecad.gui.commands import COMMANDS

        for name, command in COMMANDS.items():
            FreeCADGui.addCommand(name, command)
        self.appendToolbar("Icebelt", list(COMMANDS))
        self.appendMenu("&Icebelt", list(COMMANDS))

    def ContextMenu(self, _where: str) -> None:
        self.appendContextMenu("", ["Icebelt_Assess", "Icebelt_Update"])

    def GetClassName(self) -> str:
        return "Gui::PythonWorkbench"


class Pointer:
    """A click on a bay or a plate shows its figures."""

    def addSelection(self, document: str, name: str, path: str, point: Any) -> None:
        obj = FreeCAD.getDocument(document).getObject(name)
        obj = obj and obj.getSubObject(path, 1)
        if obj and any(point) and (figures := record.figures_at(obj, FreeCAD.Vector(*point))):
            FreeCADGui.getMainWindow().statusBar().showMessage(figures.replace("\n", ";  "))
            # Later, or the button's release would hide it again.
            QtCore.QTimer.singleShot(_REST_MS, lambda: QtGui.QToolTip.showText(QtGui.QCursor.pos(), figures))


def register() -> None:
    FreeCADGui.Selection.addObserver(Pointer())
    FreeCADGui.addWorkbench(IcebeltWorkbench())
    timer = QtCore.QTimer()
    timer.setSingleShot(True)
    timer.timeout.connect(lambda: WATCHER.look())
    WATCHER.later = lambda: timer.start(_REST_MS)
