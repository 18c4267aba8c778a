"""The task panel."""

from __future__ import annotations

import copy
import gc
from pathlib import Path
from typing import Any

import FreeCAD
import FreeCADGui
from PySide import QtGui

from icebelt_freecad import jobs, record
from icebelt_freecad.gui import selection
from icebelt_freecad.gui.fields import Choice, Flag
from icebelt_freecad.gui.forms import ClassForm, EngineForm, Form, ModelForm, StructureForm, named
from icebelt_freecad.gui.icons import icon_path
from icebelt_freecad.gui.progress import Progress, ask_path, plain_label, tell
from icebelt_freecad.hull import Reference, references

_CLOSE_BUTTON = 0x00200000  # QDialogButtonBox.Close, as the number that every FreeCAD takes
_SHIP_FILES = "Ship file (*.toml)"
_MOST_REMARKS = 4


class Panel:
    def __init__(self, choices: dict[str, Any], document: Any, chosen: list[Reference], group: Any) -> None:
        """With a `group`, the panel shows its inputs, and a run renews it."""
        gc.collect()  # an earlier panel's wrappers must go before new widgets take their addresses
        self._document, self._group = document, group
        self._chosen: list[Reference] = []
        self._tables: dict[str, Any] = {}
        self._class, self._structure = ClassForm(choices), StructureForm(choices)
        self._forms = (self._class, self._structure, EngineForm(), ModelForm(choices))
        self.form = [self._head(choices), *(form.widget for form in self._forms)]
        for field in (self._class.fields["ice_class"], self._class.second):
            field.widget.currentIndexChanged.connect(
                lambda _: self._structure.offer_areas_of(self._class.classes)
            )

        self._show({} if group is None else record.current_tables(group))
        self._choose(chosen if chosen or group is None else references(group.Hull))
        if group is not None:
            self._colouring.set(record.read(group)["colour_by"])
            self._sum_up(group)
        FreeCAD.addDocumentObserver(self)

    def _head(self, choices: dict[str, Any]) -> Any:
        head = Form("Ice belt", "icebelt")
        self._hull, self._kept, self._outcome = plain_label(), plain_label(), plain_label()
        for name, label in (("hull", self._hull), ("kept", self._kept), ("outcome", self._outcome)):
            label.setObjectName(f"icebelt_{name}")
            label.setWordWrap(True)
        self._outcome.hide()
        self._only_faces = named(Flag("Only the selected faces"), "only_faces", "Else their whole objects")
        self._colouring = named(Choice((name, name) for name in choices["colourings"]), "colour_by", "")
        self._progress = Progress()
        pick = _button("pick", "Use selection", lambda: self._choose(selection.chosen()))
        load, save = _button("load", "Load…", self._load), _button("save", "Save…", self._save)
        run = _button("assess", "Assess", self._assess)
        run.setIcon(QtGui.QIcon(icon_path("icebelt")))
        run.setMinimumHeight(30)

        head.rows.addRow("Hull", self._hull)
        head.rows.addRow("", pick)
        head.rows.addRow(self._only_faces.widget)
        head.rows.addRow("Ship file", _row(load, save))
        head.rows.addRow(self._kept)
        head.rows.addRow("Colour by", self._colouring.widget)
        foot = QtGui.QVBoxLayout()
        for widget in (run, self._progress, self._outcome):
            foot.addWidget(widget)
        head.rows.addRow(foot)
        self._progress.hide()
        self._progress.busy.connect(run.setHidden)
        for widget in (pick, load, save, self._colouring.widget, *(form.widget for form in self._forms)):
            self._progress.busy.connect(widget.setDisabled)
        return head.widget

    def _choose(self, chosen: list[Reference]) -> None:
        self._chosen = chosen
        labels = list(dict.fromkeys(obj.Label for obj, _ in chosen))
        more = f" and {len(labels) - 2} more" * (len(labels) > 2)
        self._hull.setText(", ".join(labels[:2]) + more or "None selected")
        faces = sum(reference.is_face for reference in chosen)
        stored = (
            self._group is not None and jobs.exists(self._group) and chosen == references(self._group.Hull)
        )
        self._only_faces.set(faces > 1 or stored)  # one click in the 3D view selects one face
        self._only_faces.widget.setText(f"Only the {faces} selected faces" if faces > 1 else "Only that face")
        self._only_faces.widget.setVisible(faces > 0)

    def _references(self) -> list[Reference]:
        if not self._chosen:
            self._choose(selection.chosen())
        if self._only_faces.get() or not all(jobs.exists(obj) for obj, _ in self._chosen):
            return self._chosen
        return list(dict.fromkeys(r.whole() if r.is_face else r for r in self._chosen))

    def _show(self, tables: dict[str, Any]) -> None:
        self._tables = tables
        for form in self._forms:
            form.show(tables)
        self._structure.offer_areas_of(self._class.classes)
        kept = self._without_fields(tables)
        self._kept.setText(f"Also given: {', '.join(kept)}")
        self._kept.setVisible(bool(kept))

    def _without_fields(self, tables: dict[str, Any]) -> list[str]:
        """What a ship file has given that the panel does not show."""
        structure = tables.get("structure", {})
        areas = {code: table for code, table in structure.items() if isinstance(table, dict)}
        parts = (tables.get("ship", {}), tables.get("fsicr", {}), structure, *areas.values())
        keys = [key for table in parts for key in table]
        shown = {"uiwl_m", "liwl_m", *areas, *(key for form in self._forms for key in form.fields)}
        sections = [f"[{name}]" for name in tables if name not in ("ship", "structure", "fsicr")]
        return [key for key in dict.fromkeys(keys) if key not in shown] + sections

    def _read(self) -> dict[str, Any]:
        for form in self._forms:
            form.read(self._tables)
        return copy.deepcopy(self._tables)

    def _result(self) -> Any:
        return self._group if self._group is not None and jobs.exists(self._group) else None

    def _assess(self) -> None:
        self._outcome.hide()
        self._progress.run(
            lambda: jobs.assessing(self._references(), self._read(), self._colouring.get(), self._result()),
            self._sum_up,
        )

    def _sum_up(self, group: Any) -> None:
        self._group = group
        FreeCADGui.Selection.clearSelection()  # it would cover the colours
        remarks = [f"• {remark}" for remark in (*group.FailedChecks, *group.Warnings)]
        if len(remarks) > _MOST_REMARKS:
            remarks[_MOST_REMARKS:] = [f"The spreadsheet lists {len(remarks) - _MOST_REMARKS} more."]
        self._say("The result is out of date." if group.OutOfDate else "\n".join([group.Verdict, *remarks]))

    def _say(self, text: str) -> None:
        self._outcome.setText(text)
        self._outcome.show()

    def _load(self) -> None:
        folder = str(Path(selection.beside(self._document, ".toml")).parent)
        if path := ask_path("Load a ship file", _SHIP_FILES, folder):
            self._progress.run(lambda: jobs.loading(Path(path)), self._loaded)

    def _loaded(self, reply: dict[str, Any]) -> None:
        self._show(reply["tables"])
        self._outcome.hide()
        if reply["notes"]:
            tell("\n\n".join(reply["notes"]))

    def _save(self) -> None:
        if path := ask_path(
            "Save a ship file", _SHIP_FILES, selection.beside(self._document, ".toml"), "toml"
        ):
            self._progress.run(
                lambda: jobs.saving(self._references(), self._read(), Path(path), self._result()),
                lambda reply: self._say(f"Wrote {' and '.join(Path(p).name for p in reply['written'])}."),
            )

    # What FreeCAD calls.

    def getStandardButtons(self) -> int:
        return _CLOSE_BUTTON

    def isAllowedAlterDocument(self) -> bool:
        return True

    def isAllowedAlterView(self) -> bool:
        return True

    def isAllowedAlterSelection(self) -> bool:
        return True

    def slotDeletedDocument(self, document: Any) -> None:
        if document == self._document:
            self.reject()

    def reject(self) -> bool:
        self._progress.cancel()
        FreeCAD.removeDocumentObserver(self)
        FreeCADGui.Control.closeDialog()
        return True


def _button(name: str, text: str, act: Any) -> Any:
    button = QtGui.QPushButton(text)
    button.setObjectName(f"icebelt_{name}")
    button.setMinimumWidth(50)
    button.clicked.connect(lambda *_: act())
    return button


def _row(*widgets: Any) -> Any:
    row = QtGui.QHBoxLayout()
    for widget in widgets:
        row.addWidget(widget, 1)
    return row
