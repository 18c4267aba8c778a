"""The toolbar's buttons."""

from __future__ import annotations

import html
from functools import lru_cache
from pathlib import Path
from typing import Any, Callable

import FreeCAD
import FreeCADGui
from PySide import QtCore, QtGui

from icebelt_freecad import jobs, record
from icebelt_freecad.gui import selection
from icebelt_freecad.gui.icons import icon_path
from icebelt_freecad.gui.panel import Panel
from icebelt_freecad.gui.progress import Progress, ask_path, errors_shown


class _Command:
    def __init__(
        self, icon: str, text: str, tip: str, act: Callable[[], None], on_result: bool = True
    ) -> None:
        self._resources = {"Pixmap": icon_path(icon), "MenuText": text, "ToolTip": html.escape(tip)}
        self._act, self._on_result = act, on_result

    def GetResources(self) -> dict[str, str]:
        return self._resources

    def IsActive(self) -> bool:
        document = FreeCAD.ActiveDocument
        if document is None or _progress().job is not None:
            return False
        return bool(record.results(document)) if self._on_result else not FreeCADGui.Control.activeDialog()

    def Activated(self) -> None:
        with errors_shown():
            self._act()


@lru_cache(maxsize=None)
def _progress() -> Progress:
    progress = Progress()
    FreeCADGui.getMainWindow().statusBar().insertPermanentWidget(0, progress)
    progress.hide()
    progress.busy.connect(lambda _: FreeCADGui.Command.update())
    return progress


def _assess() -> None:
    document, chosen = FreeCAD.ActiveDocument, selection.chosen()
    group = selection.result(required=False)

    def open_panel(choices: dict[str, Any]) -> None:
        if document == FreeCAD.ActiveDocument and not FreeCADGui.Control.activeDialog():
            FreeCADGui.Control.showDialog(Panel(choices, document, chosen, group))

    _progress().run(jobs.choices, open_panel)


def _update() -> None:
    group = selection.result()
    _progress().run(lambda: jobs.updating(group), lambda _: _say(group.Verdict, *group.Warnings))


def _export(kinds: str, suffix: str) -> None:
    group = selection.result()
    jobs.check_fresh(group)
    path = ask_path(
        "Export the ice belt", kinds, selection.beside(group.Document, f"-icebelt.{suffix}"), suffix
    )
    if path:
        _progress().run(lambda: jobs.exporting(group, Path(path)), lambda _: _wrote(path, suffix))


def _wrote(path: str, suffix: str) -> None:
    settings = FreeCAD.ParamGet("User parameter:BaseApp/Preferences/Mod/Import/hSTEP")
    merges = suffix == "step" and settings.GetBool("ReadShapeCompoundMode", False)
    hint = " To see its names and colours here, untick Preferences, Import-Export, STEP, Compound merge."
    _say(f"Wrote {path}." + hint * merges)


def _report() -> None:
    group = selection.result()
    path = Path(group.Document.TransientDir, f"{group.Name}-report.html")
    _progress().run(
        lambda: jobs.exporting(group, path),
        lambda _: QtGui.QDesktopServices.openUrl(QtCore.QUrl.fromLocalFile(str(path))),
    )


def _say(message: str, *warnings: str) -> None:
    FreeCADGui.getMainWindow().statusBar().showMessage(message, 10_000)
    for warning in warnings:
        FreeCAD.Console.PrintWarning(f"Icebelt: {warning}\n")


COMMANDS = {
    "Icebelt_Assess": _Command(
        "icebelt",
        "Assess hull…",
        "Paint the ice belt on the selected hull, or change the inputs of the selected result",
        _assess,
        on_result=False,
    ),
    "Icebelt_Update": _Command("update", "Update", "Renew the result from its hull and inputs", _update),
    "Icebelt_Report": _Command("report", "Open report", "Open the calculation in the web browser", _report),
    "Icebelt_ExportStep": _Command(
        "step",
        "Export STEP…",
        "Write the areas as named, coloured surfaces",
        lambda: _export("STEP (*.step *.stp)", "step"),
    ),
    "Icebelt_ExportGlb": _Command(
        "glb",
        "Export GLB…",
        "Write the whole ship at full scale for any 3D viewer",
        lambda: _export("Binary glTF (*.glb)", "glb"),
    ),
}
