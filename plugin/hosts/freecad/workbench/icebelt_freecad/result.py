"""Put the engine's reply into the document, as one step that can be undone."""

from __future__ import annotations

import hashlib
import json
from contextlib import contextmanager
from pathlib import Path
from typing import Any, Iterator

import FreeCAD

from icebelt_freecad import freshness, record, table
from icebelt_freecad.hull import Hull
from icebelt_freecad.looks import SEAMS, apply_look
from icebelt_freecad.record import HIDDEN, READ_ONLY, put

# An area's properties: kind, the reply's key, FreeCAD's units in one of the key's, and tooltip.
# A figure that the rule does not give has no property, so that it cannot be read as zero.
_FIGURES = {
    "AreaName": ("String", "name", None, ""),
    "Status": ("String", "status", None, "Whether the rule asks for a thickness here"),
    "Reason": ("String", "reason", None, "Why there is no thickness, or why it is provisional"),
    "RequiredThickness": ("Length", "t_required_mm", 1, "Net thickness and addition, unrounded"),
    "PlateThickness": ("Length", "t_plate_mm", 1, "The required thickness, rounded up"),
    "NetThickness": ("Length", "t_net_mm", 1, "To resist the ice load"),
    "ThicknessAddition": ("Length", "t_addition_mm", 1, "For corrosion and abrasion"),
    "Pressure": ("Pressure", "pressure_mpa", 1e3, "The design pressure on the plating"),
    "Clause": ("String", "clause", None, "The source of the thickness"),
    "SourceGrade": ("String", "source_grade", None, "The least verified source: see `icebelt rules`"),
    "ShellArea": ("Area", "surface_m2", 1e6, "Both sides of the ship, at full scale"),
    "Utilisation": ("Float", "utilisation", 1, "The greatest of the checks; above 1 fails"),
}


def show(hull: Hull, stored: dict[str, Any], reply: dict[str, Any], folder: Path, group: Any = None) -> Any:
    """Fill `group`, or a new one. Members keep their identity, and whether they are shown."""
    document = hull.document
    with _transaction(document, "Ice belt" if group is None else "Update ice belt"), _twin_labels():
        label = f"Ice belt {reply['notation']}"
        if group is None:
            _make_room(hull)
            group = document.addObject("App::DocumentObjectGroup", "IceBelt")
            group.Label = label
        else:
            freshness.mark(group, False)
            if group.Label == record.read(group)["label"]:  # else the user has named it
                group.Label = label
        placement = record.container_placement(group)
        stored = {**stored, "label": label, "placement": list(placement.toMatrix().A)}
        record.write(group, stored, reply["structure"])
        _describe(group, reply)

        members = _Members(group, folder, placement.inverse())
        for area in reply["areas"]:
            if area["file"]:
                members.area(area)
        members.tiles(reply.get("tiles", []))
        for lines in reply["lines"]:
            members.lines(lines)
        members.legend(reply["legend"])
        sheet = members.get("table", "Spreadsheet::Sheet", "Requirements")
        table.fill(sheet, reply)
        put(group, "LinkHidden", "Table", sheet, "Icebelt", "", HIDDEN)
        members.finish()

        put(group, "LinkSubListHidden", "Hull", [tuple(r) for r in hull.references], "Inputs", "", READ_ONLY)
        put(group, "LinkListHidden", "HiddenObjects", hull.objects, "Icebelt", "", HIDDEN)
        for obj in hull.objects:
            obj.Visibility = False
        group.purgeTouched()
    return group


def _make_room(hull: Hull) -> None:
    """Two results on one hull would flicker through each other, and all legends share one corner."""
    for other in record.results(hull.document):
        same_hull = set(getattr(other, "HiddenObjects", ())) & set(hull.objects)
        for name, part in record.parts(other).items():
            if name == "legend" or (same_hull and name != "table"):
                part.Visibility = False


def _describe(group: Any, reply: dict[str, Any]) -> None:
    for kind, name, value, tip in (
        ("String", "Notation", reply["notation"], ""),
        ("String", "RuleSet", reply["rule_set"], ""),
        ("String", "Verdict", reply["verdict"], ""),
        (
            "Integer",
            "ExitStatus",
            reply["exit_status"],
            "0 done; 1 a check fails; 3 a part is outside the rule",
        ),
        ("StringList", "FailedChecks", reply["failed"], ""),
        ("StringList", "Warnings", reply["outside_rule"] + reply["warnings"], ""),
        ("StringList", "Assumptions", reply["assumptions"], "The defaults that affect the result"),
        ("String", "EngineVersion", reply["version"], ""),
        ("Bool", "OutOfDate", False, "The hull or an input has changed since the run"),
    ):
        put(group, kind, name, value, "Result", tip, READ_ONLY)


class _Members:
    def __init__(self, group: Any, folder: Path, placement: Any) -> None:
        self._group, self._folder, self._placement = group, folder, placement
        self._old = record.parts(group)
        self._new: list[Any] = []

    def get(self, part: str, kind: str, label: str, without: tuple[str, ...] = ()) -> Any:
        """The member as it was, unless it is of another kind or has a property that it must not have."""
        obj = self._old.get(part)
        if obj is not None and obj.TypeId == kind and not set(without) & set(obj.PropertiesList):
            del self._old[part]
        else:
            obj = self._group.Document.addObject(kind, f"{self._group.Name}_{part.rpartition(':')[2]}")
            put(obj, "String", "IcebeltPart", part, "Icebelt", "", HIDDEN)
        obj.Label = label
        self._new.append(obj)
        return obj

    def area(self, area: dict[str, Any]) -> None:
        kind = "Mesh::Feature" if area["file"].endswith(".stl") else "Part::Feature"
        absent = tuple(name for name, (_, key, _, _) in _FIGURES.items() if area.get(key) is None)
        obj = self.get(f"area:{area['code']}", kind, area["label"], absent)
        self._shape(obj, area["file"], area["colour"], 1.0)
        if "status" in area:
            put(obj, "String", "AreaCode", area["code"], "Ice class", "", READ_ONLY)
        for name, (kind, key, factor, tip) in _FIGURES.items():
            if name not in absent:
                put(obj, kind, name, area[key] * factor if factor else area[key], "Ice class", tip, READ_ONLY)

    def tiles(self, groups: list[dict[str, Any]]) -> None:
        """Bays or plates are shown in place of the areas."""
        if groups or any(part.startswith("tiles:") for part in self._old):
            for area in self._new:
                area.Visibility = not groups
        for group in groups:
            obj = self.get(f"tiles:{group['label']}", "Mesh::Feature", group["label"])
            self._shape(obj, group["file"], group["colour"], 1.0)
            put(obj, "String", "IcebeltFigures", json.dumps(group["figures"]), "Icebelt", "", HIDDEN)

    def lines(self, lines: dict[str, Any]) -> None:
        name, colour = lines["name"], lines["colour"]
        obj = self.get(f"lines:{name}", "Part::Feature", name)
        width = 3.0 if colour else 1.0 if name == "Frames" else 2.0
        self._shape(obj, lines["file"], colour or lines.get("line_colour") or SEAMS, width)
        if (shown := lines.get("shown", True)) != getattr(obj, "IcebeltShown", True):
            obj.Visibility = shown
            put(obj, "Bool", "IcebeltShown", shown, "Icebelt", "", HIDDEN)

    def legend(self, file: str) -> None:
        obj = self.get("legend", "App::InventorObject", "Legend")
        obj.Buffer = (self._folder / file).read_text(encoding="ascii")
        for name in ("Buffer", "FileName", "Placement"):
            obj.setEditorMode(name, HIDDEN)

    def _shape(self, obj: Any, file: str, colour: str, line_width: float) -> None:
        put(obj, "String", "IcebeltColour", colour, "Icebelt", "", HIDDEN)
        put(obj, "Float", "IcebeltLineWidth", line_width, "Icebelt", "", HIDDEN)
        apply_look(obj)  # first, so that the shape is meshed for the screen only once
        digest = hashlib.sha256((self._folder / file).read_bytes()).hexdigest()
        if digest != getattr(obj, "IcebeltShape", None):
            _load(obj, self._folder / file)
            put(obj, "String", "IcebeltShape", digest, "Icebelt", "", HIDDEN)
        if obj.Placement != self._placement:
            obj.Placement = self._placement
        obj.setEditorMode("Placement", READ_ONLY)

    def finish(self) -> None:
        for obj in self._old.values():
            obj.Document.removeObject(obj.Name)
        container = self._group.getParentGeoFeatureGroup()
        if container:
            container.addObjects([obj for obj in self._new if obj not in container.Group])
        self._group.Group = self._new + [obj for obj in self._group.Group if obj not in self._new]
        for obj in self._new:
            obj.purgeTouched()


def _load(obj: Any, path: Path) -> None:
    if path.suffix == ".stl":
        import Mesh

        obj.Mesh = Mesh.Mesh(str(path))
    else:
        import Part

        shape = Part.Shape()
        shape.importBrepFromString(path.read_text(encoding="ascii"), False)
        obj.Shape = shape


@contextmanager
def _transaction(document: Any, name: str) -> Iterator[None]:
    if not document.UndoMode:  # as it is without a window
        document.UndoMode = 1
    document.openTransaction(name)
    try:
        yield
    except BaseException:
        document.abortTransaction()
        raise
    document.commitTransaction()


@contextmanager
def _twin_labels() -> Iterator[None]:
    """Else FreeCAD would make a second result's `B 28.0 mm` into `B 28.0 mm001`."""
    settings = FreeCAD.ParamGet("User parameter:BaseApp/Preferences/Document")
    allowed = settings.GetBool("DuplicateLabels", False)
    settings.SetBool("DuplicateLabels", True)
    try:
        yield
    finally:
        settings.SetBool("DuplicateLabels", allowed)
