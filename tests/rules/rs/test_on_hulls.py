"""The Register's classes through the plugin, on CAD hulls."""

import json
import math
import re
import tomllib

import pytest
from pytest import approx

from icebelt.plugin import InputError, assess, load_hull
from icebelt.plugin.hosts.commands import run
from icebelt.rules import Status
from icebelt.rules.rs import TEMPLATE
from support.forms import Form
from support.measures import chapter
from support.readback import read_glb, read_step

WALL_SIDED = Form(stem_deg=90, flare_deg=0)
DRAUGHTS = {"uiwl_m": 6, "liwl_m": 4}
FLAGS = ["--uiwl", "6", "--liwl", "4"]


@pytest.fixture(scope="module")
def hull_file(tmp_path_factory):
    path = tmp_path_factory.mktemp("rs") / "hull.step"
    WALL_SIDED.shell().exportStep(str(path))
    return path


@pytest.fixture(scope="module")
def hull(hull_file):
    return load_hull(hull_file, bow="+x")


def test_angles_meet_the_closed_form():
    form = Form()
    result = assess(form.shell(), bow="+x", ice_class="Ice3", **DRAUGHTS)
    stations = chapter(result, "bow").stations
    assert [station.aft_of_fp_m for station in stations] == approx([2.25 * n for n in range(14)], abs=1e-3)
    for station in stations:
        angles = station.alpha_deg, station.beta_deg, station.beta_normal_deg
        assert angles == approx(form.angles(station.aft_of_fp_m)[:3], abs=0.02)
    assert chapter(result, "hull").stem_angle_deg == approx(35, abs=0.02)


def test_the_provisional_bow_has_the_surface_of_its_parabola(hull):
    result = assess(hull, ice_class="arc 5", **DRAUGHTS)
    slope = 2 * 8 / 30
    arc_m = 30 / 2 * (math.hypot(1, slope) + math.asinh(slope) / slope) - (
        30 - WALL_SIDED.entrance_point(0.1)
    )
    assert result.surface_m2["AI"] == approx(2 * 2 * arc_m, rel=2e-3)
    assert sum(result.surface_m2.values()) == approx(hull.shell.areas.sum())


def test_the_template_with_every_line_switched_on_is_painted(hull, tmp_path):
    options = tomllib.loads(re.sub(r"(?m)^# ", "", TEMPLATE))["rs"]
    result = assess(hull, ice_class="Ice2", rs=options, **DRAUGHTS)
    assert result.surface_m2["BI"] == approx(2 * (20 + 15.04) * (2 + 0.75 + 1.2), rel=2e-3)
    assert result.areas["BI"].t_required_mm == approx(15.8 / 3 * math.sqrt(2000 / 355) + 0.75 * 0.75 * 6)
    painted = {*result.areas, "none"}
    assert set(read_glb(result.export(tmp_path / "rs.glb"))[0]) == painted
    assert set(read_step(result.export(tmp_path / "rs.step"))[1]) == painted


def test_the_example_bulb_is_plated(bulk_carrier):
    result = assess(
        bulk_carrier.hull, ice_class="Arc4", uiwl_m=10.5, liwl_m=6.5, rs={"wear_mm_per_year": 0.3}
    )
    assert chapter(result, "bulb").waterline == "the ballast waterline"
    assert result.areas["bulb"].t_required_mm >= result.areas["AI"].t_required_mm
    assert result.surface_m2["bulb"] > 50


def test_a_typo_is_named_before_the_hull_is_read():
    with pytest.raises(InputError, match="Did you mean 'wear_mm_per_year'"):
        assess("absent.step", ice_class="Arc5", rs={"wear": 0.3}, **DRAUGHTS)


def test_init_writes_the_keys_and_assess_reads_the_file(hull_file, tmp_path):
    ship_file = tmp_path / "ship.toml"
    assert run(["init", str(hull_file), "--class", "Arc5", "--bow=+x", *FLAGS, "--out", str(ship_file)]) == 0
    text = ship_file.read_text(encoding="utf-8")
    assert re.search(r"# wear_mm_per_year = .*Table 3\.10\.4\.1", text)
    assert tomllib.loads(text)["rs"] == {}

    assert run(["assess", str(ship_file), "--formats", "json", "--out", str(tmp_path)]) == 0

    def v(x):
        alpha, share = WALL_SIDED.angles(x)[0], x / 90
        return (
            0.754
            - 4.79 * share
            + 0.021 * alpha
            + 24.9 * share**2
            - 0.0002 * alpha**2
            + 0.0917 * share * alpha
        )

    v_m = max(v(2.25 * n) for n in range(13) if WALL_SIDED.angles(2.25 * n)[0] > 3)
    pressure_mpa = 0.79 * 5.91 * v_m * (1.025 * WALL_SIDED.volume() / 1000) ** 0.0614
    bow = json.loads((tmp_path / "result.json").read_text())["loads"]["bow"]
    assert (bow["pressure_mpa"], bow["height_m"]) == approx((pressure_mpa, 2), rel=1e-3)


def test_a_wall_side_in_arc8_is_outside_the_rule(hull):
    result = assess(hull, ice_class="Arc8", **DRAUGHTS)
    assert (result.areas["AI"].status, result.exit_status) == (Status.OUTSIDE_RULE, 3)


def test_compare_puts_a_polar_and_a_register_class_side_by_side(hull_file, tmp_path):
    ship_file = tmp_path / "ship.toml"
    ship_file.write_text(f"[ship]\nhull = {json.dumps(str(hull_file))}\n[rs]\nwear_mm_per_year = 0.3\n")
    flags = ["--class", "PC6,Arc5", "--bow=+x", *FLAGS, "--out", str(tmp_path)]
    assert run(["compare", str(ship_file), *flags]) == 0
    polar, register = json.loads((tmp_path / "compare.json").read_text())["variants"]
    assert (polar["notation"], register["notation"]) == ("PC6", "Arc5")
    assert polar["areas"]["B"]["t_plate_mm"] > 10 and register["areas"]["AI"]["t_plate_mm"] > 10
    assert polar["complete"] and not register["complete"]
