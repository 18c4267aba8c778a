"""The engine's side: ship files for a hull in FreeCAD, and its guards. None of this needs FreeCAD."""

import json
import shutil
import tomllib

import pytest

from icebelt.plugin import InputError
from icebelt.plugin.hosts.freecad import bridge, ship_files
from icebelt.plugin.shipfile import ShipFile
from support.readback import ROOT


@pytest.mark.parametrize("example", ["icebreaker", "bulk_carrier"])
def test_load_and_save_keep_every_section(tmp_path, example):
    source = ROOT / "example_models" / f"{example}.toml"
    tables, notes = ship_files.load(source)
    (tmp_path / "h.brep").write_text("the hull")
    ship_files.save(ShipFile(json.loads(json.dumps(tables))), tmp_path / "h.brep", tmp_path / "new.toml")
    wanted = tomllib.loads(source.read_text(encoding="utf-8"))
    wanted["ship"] |= {"hull": "new-freecad.brep", "unit": "mm"}
    assert tomllib.loads((tmp_path / "new.toml").read_text(encoding="utf-8")) == wanted
    assert (tmp_path / "new-freecad.brep").read_text() == "the hull"
    assert notes == []


@pytest.mark.parametrize(
    ("prefix", "keys", "in_freecad"),
    [
        (".MILLI.", "baseline = 0.5\nunit = 'm'", {"baseline": 0.5, "unit": "m"}),
        ("$", "baseline = 0.5\nunit = 'm'", {"baseline": 500}),
        ("$", "unit = 'mm'\nbaseline = 500\nscale = 2", {"baseline": 500_000, "scale": 0.002}),
        ("$", "unit = 'mm'", {"scale": 0.001}),
    ],
)
def test_keys_in_the_hull_files_numbers_follow_freecads_conversion(tmp_path, work, prefix, keys, in_freecad):
    """FreeCAD multiplies the numbers of a STEP file in metres by 1000."""
    step = (work / "hull.step").read_text().replace("SI_UNIT(.MILLI.,.METRE.)", f"SI_UNIT({prefix},.METRE.)")
    (tmp_path / "hull.step").write_text(step)
    (tmp_path / "ship.toml").write_text(f"[ship]\nhull = 'hull.step'\n{keys}\n")
    assert ship_files.load(tmp_path / "ship.toml") == ({"ship": pytest.approx(in_freecad)}, [])


def test_what_cannot_be_carried_over_is_said(tmp_path):
    (tmp_path / "ship.toml").write_text("[ship]\nhull = 'gone.step'\nbaseline = 1\nbodies = ['Shell']\n")
    tables, (bodies, baseline) = ship_files.load(tmp_path / "ship.toml")
    assert tables == {"ship": {"baseline": 1}}
    assert "select just those" in bodies
    assert "check the unit and the baseline" in baseline


def test_an_export_is_refused_if_it_would_differ_from_what_is_shown(tmp_path, work):
    shutil.copy(work / "hull.step", tmp_path)
    request = {
        "protocol": bridge.PROTOCOL,
        "action": "export",
        "hull": "hull.step",
        "tables": {"ship": {"ice_class": "PC6", "uiwl_m": 6, "liwl_m": 4}},
        "shown_mm": {"B": 5.0},
        "colour_by": "thickness",
        "path": str(tmp_path / "out.glb"),
    }
    (tmp_path / "request.json").write_text(json.dumps(request))
    with pytest.raises(InputError, match="Update the result first"):
        bridge.answer(tmp_path)
    assert not (tmp_path / "out.glb").exists()
