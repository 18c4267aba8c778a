"""The panel's boxes of fields. Each shows its keys of a ship file's tables, and leaves all others alone."""

from __future__ import annotations

from typing import Any

from PySide import QtGui

from icebelt_freecad import record
from icebelt_freecad.gui.fields import Amount, Choice, Field, Flag, Text, Ticked, WordOrNumber
from icebelt_freecad.gui.icons import icon_path

_WATERLINES = {"uiwl_m": ("UIWL", "Upper"), "liwl_m": ("LIWL", "Lower")}
_LEAST_WIDTH = 105


class Form:
    def __init__(self, title: str, icon: str) -> None:
        self.widget = QtGui.QWidget()
        self.widget.setWindowTitle(title)
        self.widget.setWindowIcon(QtGui.QIcon(icon_path(icon)))
        self.rows = QtGui.QFormLayout(self.widget)
        self.rows.setFieldGrowthPolicy(QtGui.QFormLayout.AllNonFixedFieldsGrow)
        self.rows.setRowWrapPolicy(QtGui.QFormLayout.WrapLongRows)
        self.rows.setVerticalSpacing(4)
        self.rows.setContentsMargins(4, 4, 4, 4)
        self.fields: dict[str, Field] = {}

    def add(self, key: str, label: str, field: Field, tip: str, ticked: bool = False) -> None:
        self.fields[key] = field = Ticked(label, field) if ticked else field
        named(field, key, tip)
        if isinstance(field, Ticked):
            field.tick.setObjectName(f"icebelt_{key}_given")
            field.tick.setSizePolicy(QtGui.QSizePolicy.Preferred, QtGui.QSizePolicy.Preferred)
        self.rows.addRow(field.tick if isinstance(field, Ticked) else label, field.widget)

    def _show(self, table: dict[str, Any]) -> None:
        for key, field in self.fields.items():
            field.set(table.get(key))

    def _read(self, table: dict[str, Any]) -> None:
        for key, field in self.fields.items():
            table[key] = field.get()
            if table[key] is None:
                del table[key]

    def show(self, tables: dict[str, Any]) -> None:
        self._show(tables.get("ship", {}))

    def read(self, tables: dict[str, Any]) -> None:
        self._read(tables.setdefault("ship", {}))


def named(field: Field, key: str, tip: str) -> Any:
    field.widget.setObjectName(f"icebelt_{key}")
    field.widget.setToolTip(tip)
    if not isinstance(field, Flag):  # a long entry must not make the panel wider than its dock
        field.widget.setMinimumWidth(_LEAST_WIDTH)
    return field


def _metres() -> Amount:
    return Amount("mm", 1000, 50)


def _words(words: list[str], nothing: str) -> Choice:
    return Choice([(nothing, None), *((word, word) for word in words)])


class ClassForm(Form):
    def __init__(self, choices: dict[str, Any]) -> None:
        super().__init__("Class and draughts", "draught")
        classes = [name for rules in choices["rule_sets"] for name in rules["classes"]]
        self.add("name", "Ship", Text("The hull's label"), "The name in the report and the exports")
        self.add("ice_class", "Ice class", _words(classes, "Choose…"), "")
        self.add("icebreaker", "", Flag("Icebreaker"), "The Icebreaker notation")
        self._trimmed = named(Flag("Trimmed"), "trimmed", "Give the draughts at AP and FP")
        self._ends = {}
        for key, (label, which) in _WATERLINES.items():
            tip = f"{which} ice waterline: the draught above the baseline, at full scale"
            aft, fore = named(_metres(), key, tip), named(_metres(), f"{key}_fore", tip)
            self._ends[key] = aft, fore
            self.rows.addRow(label, aft.widget)
            self.rows.addRow(f"{label} forward", fore.widget)
        self.rows.addRow("", self._trimmed.widget)
        self._trimmed.widget.toggled.connect(self._trim)

    def _trim(self, trimmed: bool) -> None:
        for key, (aft, fore) in self._ends.items():
            self.rows.labelForField(aft.widget).setText(_WATERLINES[key][0] + " aft" * trimmed)
            self.rows.labelForField(fore.widget).setVisible(trimmed)
            fore.widget.setVisible(trimmed)
            fore.set(aft.get())

    def show(self, tables: dict[str, Any]) -> None:
        super().show(tables)
        draughts = {key: record.draughts(tables.get("ship", {}).get(key)) for key in self._ends}
        trimmed = any(aft != fore for aft, fore in draughts.values())
        self._trimmed.set(trimmed)
        self._trim(trimmed)
        for key, fields in self._ends.items():
            for field, value in zip(fields, draughts[key]):
                field.set(value)

    def read(self, tables: dict[str, Any]) -> None:
        super().read(tables)
        for key, fields in self._ends.items():
            aft, fore = (field.get() or 0 for field in fields)
            tables["ship"][key] = {"aft": aft, "fore": fore} if self._trimmed.get() and aft != fore else aft
            if not tables["ship"][key]:
                del tables["ship"][key]


class ModelForm(Form):
    def __init__(self, choices: dict[str, Any]) -> None:
        super().__init__("Scale and axes", "axes")
        found = "Found from the shape"
        self.add("scale", "Scale", Amount("", 1, 1), "Full size over model size", ticked=True)
        self.add("bow", "Bow", _words(choices["axes"], found), "The document's axis that points forward")
        self.add("up", "Up", _words(choices["axes"], found), "The document's axis that points up")
        tip = "Its coordinate in the document; else the keel amidships"
        self.add("baseline", "Baseline", Amount("mm", 1, 10, signed=True), tip, ticked=True)
        tip = "What 1 mm of the document stands for: m for a mesh that was written in metres"
        self.add("unit", "Unit", Choice((unit, unit) for unit in choices["units"]), tip, ticked=True)
        for key, value in (("scale", 1.0), ("baseline", 0.0), ("unit", "mm")):
            ticked: Any = self.fields[key]
            ticked.otherwise = value


class StructureForm(Form):
    """One area at a time. What is not ticked comes from all areas, and for those from the engine."""

    def __init__(self, choices: dict[str, Any]) -> None:
        super().__init__("Structure", "structure")
        self._choices = choices
        self._structure: dict[str, Any] = {}
        self._names: dict[str, str] = {}
        self._code = ""
        self._area = QtGui.QComboBox()
        self._area.setObjectName("icebelt_area")
        self._area.setMinimumWidth(_LEAST_WIDTH)
        self._area.setToolTip("• marks an area with values of its own")
        self._area.currentIndexChanged.connect(lambda _: self._turn())
        self.rows.addRow(self._area)
        for key, label, field, tip in (
            ("spacing_m", "Spacing", _metres(), "Of the frames, at full scale"),
            ("span_m", "Span", _metres(), "Between supports, at full scale"),
            ("framing", "Framing", WordOrNumber(choices["framings"]), "Or type degrees to the waterline"),
            ("yield_mpa", "Yield", Amount("kPa", 1000, 5), "The yield stress of the plating"),
            ("protected", "Protected", Choice([("yes", True), ("no", False)]), "From corrosion and abrasion"),
        ):
            self.add(key, label, field, tip, ticked=True)
        self.rows.addRow(QtGui.QLabel("As built, to be checked"))
        self.add("thickness_mm", "Plate", Amount("mm", 1, 0.5), "Its thickness", ticked=True)
        self.add("frame", "Frame", Text("T 320x16 + 110x18"), "Or FB 250x20, or HP 260x12", ticked=True)

    def offer_areas_of(self, ice_class: str | None) -> None:
        sets = self._choices["rule_sets"]
        self._names = next((rules for rules in sets if ice_class in rules["classes"]), sets[0])["areas"]
        self._turn()

    def show(self, tables: dict[str, Any]) -> None:
        self._structure = tables.get("structure", {})
        self._show_area("")

    def read(self, tables: dict[str, Any]) -> None:
        self._keep()
        tables["structure"] = self._structure
        if not self._structure:
            del tables["structure"]

    def _keep(self) -> None:
        table = self._structure.setdefault(self._code, {}) if self._code else self._structure
        self._read(table)
        if self._code and not table:
            del self._structure[self._code]

    def _turn(self) -> None:
        self._keep()
        self._show_area(self._area.currentData() or "")

    def _show_area(self, code: str) -> None:
        own = [key for key, value in self._structure.items() if isinstance(value, dict)]
        codes = list(dict.fromkeys([*self._names, *own]))
        self._code = code if code in codes else ""
        self._area.blockSignals(True)
        self._area.clear()
        self._area.addItem("All areas", "")
        for other in codes:
            self._area.addItem(f"{other}  {self._names.get(other, '')}" + "  •" * (other in own), other)
        self._area.setCurrentIndex(self._area.findData(self._code))
        self._area.blockSignals(False)

        inherited = {**self._choices["structure"], **(self._structure if self._code else {})}
        for key, field in self.fields.items():
            if isinstance(field, Ticked):
                field.otherwise = inherited.get(key)
        self._show(self._structure.get(self._code, {}) if self._code else self._structure)
