"""The workbench's entry in FreeCAD's list."""

from __future__ import annotations

import FreeCADGui
from PySide import QtCore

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


def register() -> None:
    FreeCADGui.addWorkbench(IcebeltWorkbench())
    timer = QtCore.QTimer()
    timer.setSingleShot(True)
    timer.timeout.connect(lambda: WATCHER.look())
    WATCHER.later = lambda: timer.start(_REST_MS)
