"""The panel's boxes of fields. Each shows its keys of a ship file's tables, and leaves all others alone."""

from __future__ import annotations

from typing import Any

from PySide import QtGui

from icebelt_freecad import record
from icebelt_freecad.gui.fields import Amount, Choice, Field, Flag, Text, Ticked, WordOrNumber
from icebelt_freecad.gui.icons import icon_path

_WATERLINES = {"uiwl_m": ("UIWL", "Upper"), "liwl_m": ("LIWL", "Lower")}
_PLACES = {"aft": "aft", "mid": "amidships", "fore": "forward"}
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
        self.second = named(
            _words(classes, "None"), "second_class", "Of another rule set; the greater governs"
        )
        self.rows.addRow("Second class", self.second.widget)
        self.add("icebreaker", "", Flag("Icebreaker"), "The Icebreaker notation")
        self._trimmed = named(Flag("Trimmed"), "trimmed", "Give the draughts at AP and FP")
        self._broken = named(Flag("Broken amidships"), "broken", "Give a third draught, midway")
        self._draughts: dict[str, dict[str, Any]] = {}
        for key, (label, which) in _WATERLINES.items():
            tip = f"{which} ice waterline: the draught above the baseline, at full scale"
            self._draughts[key] = {}
            for place, words in _PLACES.items():
                field = named(_metres(), key if place == "aft" else f"{key}_{place}", tip)
                self._draughts[key][place] = field
                self.rows.addRow(f"{label} {words}", field.widget)
        for flag in (self._trimmed, self._broken):
            self.rows.addRow("", flag.widget)
        self._trimmed.widget.toggled.connect(self._trim)
        self._broken.widget.toggled.connect(self._break)

    @property
    def classes(self) -> list[str]:
        return [name for name in (self.fields["ice_class"].get(), self.second.get()) if name]

    def _offer(self, field: Field, shown: bool) -> None:
        self.rows.labelForField(field.widget).setVisible(shown)
        field.widget.setVisible(shown)

    def _trim(self, trimmed: bool) -> None:
        self._broken.widget.setVisible(trimmed)
        self._broken.set(False)
        for key, fields in self._draughts.items():
            self.rows.labelForField(fields["aft"].widget).setText(_WATERLINES[key][0] + " aft" * trimmed)
            self._offer(fields["fore"], trimmed)
            fields["fore"].set(fields["aft"].get())

    def _break(self, broken: bool) -> None:
        for fields in self._draughts.values():
            self._offer(fields["mid"], broken)
            fields["mid"].set(((fields["aft"].get() or 0) + (fields["fore"].get() or 0)) / 2)

    def show(self, tables: dict[str, Any]) -> None:
        ship = tables.get("ship", {})
        first, _, second = ship.get("ice_class", "").partition(" + ")
        self._show({**ship, "ice_class": first or None})
        self.second.set(second or None)
        lines = {key: ship[key] for key in self._draughts if isinstance(ship.get(key), dict)}
        broken = any("mid" in line for line in lines.values())
        trimmed = broken or any(line["aft"] != line["fore"] for line in lines.values())
        self._trimmed.set(trimmed)
        self._trim(trimmed)
        for key, fields in self._draughts.items():
            for place, value in zip(("aft", "fore"), record.draughts(ship.get(key))):
                fields[place].set(value)
        self._broken.set(broken)
        self._break(broken)
        for key, line in lines.items():
            if "mid" in line:
                self._draughts[key]["mid"].set(line["mid"])

    def read(self, tables: dict[str, Any]) -> None:
        super().read(tables)
        ship = tables["ship"]
        if self.classes:
            ship["ice_class"] = " + ".join(self.classes)
        for key, fields in self._draughts.items():
            line = {place: field.get() or 0 for place, field in fields.items()}
            if not self._broken.get() or line["mid"] == (line["aft"] + line["fore"]) / 2:
                del line["mid"]
            ship[key] = line if self._trimmed.get() and len(set(line.values())) > 1 else line["aft"]
            if not ship[key]:
                del ship[key]


class EngineForm(Form):
    """For a Finnish-Swedish class."""

    def __init__(self) -> None:
        super().__init__("Engine, for IA Super to IC", "structure")
        for key, label, field, tip in (
            ("power_kw", "Output, kW", Amount("", 1, 100), "Continuous, to the propellers"),
            ("propeller_diameter_m", "Propeller", _metres(), "Its diameter, for the required output"),
            ("service_speed_kn", "Speed, kn", Amount("", 1, 1), "In open water"),
        ):
            self.add(key, label, field, tip, ticked=True)
        self.add(
            "propellers", "Propellers", Choice([("1 (default)", None), ("1", 1), ("2", 2), ("3", 3)]), ""
        )
        self.add("pitch", "Pitch", _words(["fixed", "controllable"], "fixed (default)"), "")

    def show(self, tables: dict[str, Any]) -> None:
        self._show(tables.get("fsicr", {}))

    def read(self, tables: dict[str, Any]) -> None:
        self._read(tables.setdefault("fsicr", {}))
        if not tables["fsicr"]:
            del tables["fsicr"]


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

    def offer_areas_of(self, classes: list[str]) -> None:
        sets = self._choices["rule_sets"]
        chosen = [rules for rules in sets if set(classes) & set(rules["classes"])] or sets[:1]
        self._names = {code: name for rules in chosen for code, name in rules["areas"].items()}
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
