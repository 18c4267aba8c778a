"""Ship files for a hull that lives in FreeCAD. Every section is kept; only the hull's own keys change."""

from __future__ import annotations

import json
import shutil
from pathlib import Path
from typing import Any

from icebelt.geometry.errors import HullError
from icebelt.geometry.reading.source import FORMATS, METRES_PER_UNIT, read_file, suffix_of
from icebelt.plugin.errors import InputError
from icebelt.plugin.output.staging import staged
from icebelt.plugin.processes import heartbeat
from icebelt.plugin.shipfile import ShipFile, rule_sets
from icebelt.plugin.shipfile.ice import structure
from icebelt.plugin.shipfile.syntax import read_toml, to_toml
from icebelt.plugin.shipfile.validation import plain

Tables = dict[str, Any]


def load(path: Path) -> tuple[Tables, list[str]]:
    """The file's tables without its hull, and what the user should know about that."""
    file = ShipFile(read_toml(path), path)
    tables = spelt(file)
    try:
        json.dumps(tables, allow_nan=False)
    except ValueError:
        raise file.error("It holds nan or inf. Give finite numbers.") from None
    ship, notes = tables["ship"], []
    ship.pop("hull", None)
    if file.as_built_path:
        tables["plates"]["as_built"] = str(file.as_built_path.absolute())
    if ship.pop("bodies", None):
        notes.append(f"{path.name} picks bodies by name. Here the selection is the hull: select just those.")
    if file.ship.hull and (ship.get("baseline") or "unit" in ship):
        try:
            _to_millimetres(ship, _declared_unit(file.hull_path))
        except HullError:
            notes.append(f"{file.hull_path.name} cannot be read: check the unit and the baseline.")
    return tables, notes


def spelt(file: ShipFile) -> Tables:
    """The tables, with the words that the panel shows checked and spelt as its lists spell them."""
    tables: Tables = plain(file.tables)
    checked = plain(file.ship)
    ship = tables["ship"] = {key: checked[key] for key in tables.get("ship", {})}
    rule_set = rule_sets.NAMES[0]
    if "ice_class" in ship:
        rule_set = next(iter(rule_sets.find_classes(ship["ice_class"])))
        ship["ice_class"] = rule_sets.spelt(ship["ice_class"])
    panels, common = structure(file, rule_set), tables.get("structure", {})
    for code, table in (("", common), *((code, common[code]) for code in panels.areas)):
        if "framing" in table:
            table["framing"] = panels[code].framing
    return tables


def with_hull(file: ShipFile, hull: str) -> ShipFile:
    """FreeCAD's numbers are millimetres unless the user says otherwise, so the engine must not guess."""
    return file.overlaid(ship={"hull": hull, "unit": file.ship.unit or "mm"})


def save(file: ShipFile, hull: Path, path: Path) -> list[Path]:
    """Write the ship file and, beside it, the hull, so that the command line gives the same figures."""
    if path.suffix.lower() != ".toml":
        raise InputError(f"A ship file's name ends in .toml, and {path.name} does not.")
    beside = path.with_name(f"{path.stem}-freecad{hull.suffix}")
    text = to_toml(spelt(with_hull(file, beside.name)))
    with staged(path.parent) as stage:
        (stage / path.name).write_text(text, encoding="utf-8")
        shutil.copyfile(hull, stage / beside.name)
    return [path, beside]


def _declared_unit(hull: Path) -> str:
    """The unit from which FreeCAD converts this file. It takes a mesh's or BREP's numbers as they are."""
    file_format = FORMATS[suffix_of(hull)]
    if file_format == "GLB":
        return "m"
    if file_format not in ("STEP", "IGES"):
        return "mm"
    from icebelt.geometry.reading.cad import read_cad

    heartbeat.expect(hull)
    return read_cad(read_file(hull)[0], file_format, hull.name).unit or "mm"


def _to_millimetres(ship: Tables, declared: str) -> None:
    """Restate the keys that were given in the hull file's numbers, which FreeCAD has multiplied."""
    if declared == "mm":
        return
    if "baseline" in ship:
        ship["baseline"] *= 1000 * METRES_PER_UNIT[declared]
    if (meant := ship.pop("unit", declared)) != declared:
        ship["scale"] = ship.get("scale", 1.0) * METRES_PER_UNIT[meant] / METRES_PER_UNIT[declared]
