"""The engine's side of the talk with the workbench.

The workbench writes `request.json` and the hull into a folder. The engine prints each step as it starts,
and leaves `reply.json` there with the files that it names. An engine that stays for further requests prints
to `steps` in each folder, and ends each with the file `done`, which holds the refusal if there was one.
"""

from __future__ import annotations

import hashlib
import json
import math
from collections.abc import Callable
from contextlib import redirect_stdout
from itertools import chain
from pathlib import Path
from typing import TYPE_CHECKING, Any

from icebelt.geometry.reading.source import METRES_PER_UNIT
from icebelt.plugin.api import assess_file, with_keywords
from icebelt.plugin.errors import InputError, as_input_error
from icebelt.plugin.hosts.freecad import ship_files
from icebelt.plugin.ice.palette import COLOURINGS, check_colouring
from icebelt.plugin.processes import heartbeat
from icebelt.plugin.shipfile import ShipFile, rule_sets
from icebelt.plugin.shipfile.sections import AXES
from icebelt.plugin.shipfile.validation import plain
from icebelt.rules.structure import FRAMING_DEG, Panel

if TYPE_CHECKING:
    from icebelt.geometry import Hull
    from icebelt.plugin.assessment import Assessment

PROTOCOL = 1
"""Raise it, here and in the workbench, whenever one side would misread the other."""

Message = dict[str, Any]

_last_hull: dict[tuple[str, bytes, str], Hull] = {}
"""By its file's name and content, and how it was read."""


def serve(first: Path) -> None:
    for folder in chain([first], (Path(json.loads(line)) for line in heartbeat.orders())):
        refusal = ""
        with (folder / "steps").open("w", encoding="ascii") as steps, redirect_stdout(steps):
            try:
                with as_input_error():
                    answer(folder)
            except InputError as error:
                refusal = str(error)
        (folder / "ending").write_text(refusal, encoding="utf-8", errors="replace")
        (folder / "ending").replace(folder / "done")


def answer(folder: Path) -> None:
    try:
        request = json.loads((folder / "request.json").read_bytes())
    except (OSError, ValueError):
        raise InputError(f"{folder} holds no request. This command is for the workbench alone.") from None
    if request.get("protocol") != PROTOCOL:
        raise InputError(
            "The workbench and the engine are of different releases. "
            "Run `icebelt freecad install` again, or update both, and restart FreeCAD."
        )
    reply = _ACTIONS[request["action"]](request, folder)
    (folder / "reply.json").write_text(json.dumps(reply, allow_nan=False), encoding="ascii")


def _choices(_request: Message, _folder: Path) -> Message:
    """All that the panel offers."""
    sets = {name: rule_sets.rule_set(name) for name in rule_sets.NAMES}
    return {
        "rule_sets": [
            {"name": name, "classes": list(rules.CLASSES), "areas": dict(rules.AREAS)}
            for name, rules in sets.items()
        ],
        "structure": plain(Panel()),
        "framings": list(FRAMING_DEG),
        "units": list(METRES_PER_UNIT),
        "axes": list(AXES),
        "colourings": list(COLOURINGS),
    }


def _load(request: Message, _folder: Path) -> Message:
    tables, notes = ship_files.load(Path(request["path"]))
    return {"tables": tables, "notes": notes}


def _save(request: Message, folder: Path) -> Message:
    written = ship_files.save(ShipFile(request["tables"]), folder / request["hull"], Path(request["path"]))
    return {"written": [str(path) for path in written]}


def _assess(request: Message, folder: Path) -> Message:
    tables, notes = _tables(request)
    check_colouring(request["colour_by"], tables)
    assessment = _assessment(tables, folder / request["hull"])
    _step("Painting the hull")
    from icebelt.plugin.hosts.freecad.scene import scene  # only now: a refusal need not wait for the kernel

    reply = scene(assessment, folder, request["colour_by"], request["pixel_ratio"])
    return reply | {"tables": ship_files.spelt(ShipFile(tables)), "warnings": reply["warnings"] + notes}


def _export(request: Message, folder: Path) -> Message:
    assessment = _assessment(request["tables"], folder / request["hull"])
    for code, shown_mm in request["shown_mm"].items():
        now_mm = assessment.areas[code].t_required_mm if code in assessment.areas else None
        if now_mm is None or not math.isclose(now_mm, shown_mm, abs_tol=0.005):
            raise InputError(f"The engine now gives {code} another thickness. Update the result first.")
    path = Path(request["path"])
    _step(f"Making {path.name}")
    assessment.export(path, request["colour_by"])
    return {}


def _tables(request: Message) -> tuple[Message, list[str]]:
    """A macro's keywords lie over its ship file, as those of `assess` do."""
    tables, notes = request["tables"], list[str]()
    if request.get("ship_file"):
        tables, notes = ship_files.load(Path(request["ship_file"]))
    file = with_keywords(ShipFile(tables), request.get("keywords", {}))
    if file.ship.hull or file.ship.bodies:
        raise InputError("In FreeCAD the objects that you give are the hull: leave out hull and bodies.")
    return plain(file.overlaid(ship={"name": file.ship.name or request["name"]}).tables), notes


def _assessment(tables: Message, hull: Path) -> Assessment:
    file = ship_files.with_hull(ShipFile(tables), str(hull))
    key = hull.name, hashlib.sha256(hull.read_bytes()).digest(), repr(file.ship.hull_options)
    assessment = assess_file(file, _step, _last_hull.get(key))
    _last_hull.clear()
    _last_hull[key] = assessment.hull
    return assessment


def _step(text: str) -> None:
    print(json.dumps(text), flush=True)


_ACTIONS: dict[str, Callable[[Message, Path], Message]] = {
    "choices": _choices,
    "load": _load,
    "save": _save,
    "assess": _assess,
    "export": _export,
}
