"""Bays against closed forms on a plane wedge, and against a polynomial hull's own derivatives."""

import csv
import json
import math
import pickle
import re
import tomllib

import cadquery as cq
import numpy as np
import pytest
from pytest import approx

from icebelt.plugin import InputError, assess
from icebelt.plugin.hosts.commands import run
from icebelt.rules.bays import FRAME_FIGURES, Shapes
from icebelt.rules.structure import Panel
from support.forms import Form
from support.measures import chapter

SHIP = {"ice_class": "PC5", "uiwl_m": 6, "liwl_m": 4.5, "frames": {"zero_x_m": 2.1, "spacing_m": 0.8}}
SUPPORTS = [1.0, 3.0, 5.5, 8.0]
TAN_A, TAN_B = math.tan(math.radians(30)), math.tan(math.radians(20))
NORMAL = math.hypot(TAN_A, 1, TAN_B)


def laid(hull, layout=None, **keys):
    return assess(hull, **SHIP | keys, layout={"supports_m": SUPPORTS, **(layout or {})})


def rows(result, **limits):
    found = [row for row in result.framework.rows if all(a < row[key] < b for key, (a, b) in limits.items())]
    assert found
    return found


def rise(row):
    return float(np.diff(SUPPORTS)[np.searchsorted(SUPPORTS, row["z_m"]) - 1])


BOW = {"x_m": (84, 92), "z_m": (1, 8)}


def test_frames_in_sections_on_a_plane_bow(wedge):
    sine = math.sqrt(1 + TAN_B**2) / NORMAL
    framing = math.acos(TAN_A * TAN_B / math.hypot(1, TAN_A) / math.hypot(1, TAN_B))
    found = rows(laid(wedge), **BOW)
    assert len(found) == 3 * 20
    for row in found:
        assert (row["x_m"] - 2.3) / 0.4 == approx(round((row["x_m"] - 2.3) / 0.4), abs=1e-4)
        assert row["z_m"] in map(approx, (2, 4.25, 6.75))
        assert (row["spacing_m"], row["span_m"]) == approx(
            (0.4 / sine, rise(row) * math.hypot(1, TAN_B)), rel=1e-4
        )
        angles = np.degrees([math.asin(sine), framing])
        assert (row["web_angle_deg"], row["framing_deg"]) == approx(angles, abs=1e-3)


def test_a_bays_plate_is_the_rules_formula(wedge):
    """I2.4.2 for transverse framing, with Table 2's peak factor and Table 3's addition for PC5."""
    result = laid(wedge)
    load = chapter(result, "loads").bow
    for row in rows(result, **BOW):
        s, b = row["spacing_m"], min(load.height_m, row["span_m"] - row["spacing_m"] / 4)
        net = 500 * s * math.sqrt((1.8 - s) * load.average_pressure_mpa / 355) / (1 + s / (2 * b))
        assert row["t_required_mm"] == approx(net + 2.5)
    worst = max(row["t_required_mm"] for row in result.framework.rows if row["area"] == "B")
    assert result.areas["B"].t_required_mm == approx(worst)


def test_cant_frames_stand_square_and_evenly_along_the_waterline(wedge):
    found = rows(laid(wedge, {"canted_forward_of_frame": 102}), x_m=(85, 91), z_m=(1, 8))
    for row in found:
        assert (row["spacing_m"], row["web_angle_deg"], row["framing_deg"]) == (0.4, 90, 90)
        assert row["span_m"] == approx(rise(row) * NORMAL / math.hypot(1, TAN_A), rel=1e-4)
    x = np.sort([row["x_m"] for row in found if row["z_m"] == approx(2)])
    assert np.diff(x) == approx(0.4 * math.cos(math.radians(30)), rel=1e-4)


def test_longitudinals_keep_their_spacing_and_span_between_web_frames(wedge):
    found = rows(laid(wedge, framing="longitudinal", span_m=2.4), x_m=(85, 90), z_m=(1.5, 7))
    for row in found:
        assert (row["spacing_m"], row["framing_deg"]) == approx((0.4, 0), abs=1e-3)
        assert row["span_m"] == approx(2.4 * math.hypot(1, TAN_A), rel=1e-4)
    z = np.sort([row["z_m"] for row in found if row["x_m"] == approx(found[0]["x_m"])])
    assert np.diff(z) == approx(0.4 * math.hypot(1, TAN_A) / NORMAL, rel=1e-4)


def test_girders_bound_the_bottom_and_span_m_serves_without_them(wedge):
    bottom = {"x_m": (70, 75), "z_m": (-1, 0.01), "y_m": (0, 7.5)}
    for row in rows(laid(wedge, {"girders_m": [2.5, 5, 7.5]}, ice_class="PC3"), **bottom):
        assert (row["span_m"], row["span_from"]) == (approx(2.5), "supports")
    bare = laid(wedge, ice_class="PC3")
    assert {(row["span_m"], row["span_from"]) for row in rows(bare, **bottom)} == {(2.0, "span_m")}
    assert any("span_m serves" in sentence for sentence in bare.assumptions)


def test_a_bay_across_a_boundary_takes_the_greater_demand_once(wedge):
    """The belt's foot, 1.5 m under the LIWL, lies between the supports at 1 and 3 m."""
    result = laid(wedge, liwl_m=4.2)
    across = rows(result, x_m=(40, 40.4), z_m=(1, 3))
    assert [row["area"] for row in across] == ["Mi"]
    assert [row["area"] for row in rows(laid(wedge), x_m=(40, 40.4), z_m=(1, 3))] == ["Ml"]
    boundary_m = result.requirements.fp_x_m - result.requirements.boundaries[-1].aft_of_fp_m
    [row] = rows(result, x_m=(boundary_m - 0.2, boundary_m + 0.2), z_m=(4, 5))
    assert row["t_required_mm"] == approx(
        max(result.areas[code].t_required_mm for code in ("Mi", "Si")), rel=1e-3
    )


def test_a_stretch_changes_supports_and_structure_within_an_area(wedge):
    stretch = {
        "from_frame": 40,
        "to_frame": 50,
        "supports_m": [3, 7],
        "structure": {"Mi": {"spacing_m": 0.8, "thickness_mm": 15}},
    }
    result = laid(wedge, {"stretches": [stretch]})
    inside = rows(result, x_m=(34.1, 42.1), z_m=(4, 6))
    assert [(row["spacing_m"], row["span_m"], row["verdict"]) for row in inside] == [
        (0.8, approx(4), "fail")
    ] * 10
    assert result.areas["Mi"].t_required_mm == approx(inside[0]["t_required_mm"])
    assert result.exit_status == 1
    assert "In the bay at x = " in result.checks["areas.Mi.checks.plate"].note


def test_a_curved_hull_against_its_own_derivatives(form_hull):
    form, step = Form(), 1e-5

    def y(x, z):
        fore, aft = max(x - 60, 0) / form.entrance_at(z), max(24 - x, 0) / 24
        return form.side(z) * (1 - fore**2 - (1 - form.transom) * aft**2)

    for row in rows(laid(form_hull, {"supports_m": [3.0, 5.5, 8.0]}), x_m=(5, 84), z_m=(3, 8)):
        x, z = row["x_m"], row["z_m"]
        y_x = (y(x + step, z) - y(x - step, z)) / (2 * step)
        y_z = (y(x, z + step) - y(x, z - step)) / (2 * step)
        sine = math.hypot(1, y_z) / math.hypot(1, y_x, y_z)
        framing = math.acos(abs(y_x * y_z) / math.hypot(1, y_x) / math.hypot(1, y_z))
        assert row["spacing_m"] == approx(0.4 / sine, rel=2e-4)
        assert (row["web_angle_deg"], row["framing_deg"]) == approx(
            np.degrees([math.asin(sine), framing]), abs=0.02
        )
        assert row["span_m"] == approx(math.hypot(2.5, y(x, z + 1.25) - y(x, z - 1.25)), rel=2e-3)


def test_every_strengthened_point_lies_in_one_bay(form_hull):
    result = laid(
        form_hull,
        {"canted_forward_of_frame": 95},
        structure={"Ml": {"framing": "longitudinal", "spacing_m": 0.6}},
    )
    [bays] = result.framework.classes
    pieces = bays.laid.pieces
    assert 2 * pieces.areas.sum() == approx(form_hull.shell.areas.sum(), rel=1e-6)
    asks = np.isin(bays.cut.labels[pieces.parent], bays.plated_labels)
    assert pieces.areas[asks & (bays.laid.bay < 0)].sum() < 0.01


def test_a_blunt_stem_is_told_where_to_begin_canting(box):
    result = laid(box, bow="+x", up="+z", ice_class="IA", power_kw=4000)
    assert any(
        "cannot serve" in warning and "canted_forward_of_frame = 122" in warning
        for warning in result.warnings
    )
    assert result.areas["bow"].status == "provisional"


@pytest.mark.parametrize("ice_class", ["PC5", "PC6"])  # in PC6, BIi has the bow's load and ties with it
def test_with_no_layout_a_warning_has_the_figure(wedge, ice_class):
    typed = assess(wedge, **SHIP | {"ice_class": ice_class})
    true = rows(laid(wedge, ice_class=ice_class), **BOW)[0]
    [warning] = [warning for warning in typed.warnings if "[layout]" in warning]
    assert f"of B would meet it at {true['web_angle_deg']:.0f}°" in warning
    assert f"{true['t_required_mm']:.1f} mm, not {typed.areas['B'].t_required_mm:.1f} mm" in warning
    assert not any(
        "[layout]" in warning for warning in assess(wedge, **SHIP, framing="longitudinal").warnings
    )


def test_that_warning_does_not_hang_on_the_order_of_the_faces():
    faces = Form(entrance=14).shell().Faces()
    one, other = (assess(cq.Compound.makeCompound(own), **SHIP).warnings for own in (faces, faces[::-1]))
    assert one == other and any("would meet it" in warning for warning in one)


def test_a_baltic_ships_frames_reach_beyond_its_plating(wedge):
    result = laid(wedge, {"supports_m": [3.0, 3.6, 6.6, 7.5]}, ice_class="IA", power_kw=4000)
    assert [
        row["t_required_mm"] is None for row in sorted(rows(result, x_m=(40, 40.4)), key=lambda r: r["z_m"])
    ] == [True, False, True]


def test_two_classes_each_have_their_bays_and_survive_a_pickle(wedge):
    result = pickle.loads(pickle.dumps(laid(wedge, ice_class="PC7 + IA", power_kw=4000, plates={})))
    assert {"B", "bow"} <= {row["area"] for row in result.framework.rows}
    assert 2 * result.bay_tiles.pieces.areas.sum() == approx(wedge.surface.areas.sum(), rel=1e-6)
    assert any({"B", "bow"} <= set(plate.areas.split()) for plate in result.schedule.plates)


@pytest.mark.parametrize(
    ("ship", "code"),
    [
        ({}, "B"),
        ({"ice_class": "PC2"}, "Mb"),
        ({"ice_class": "IA", "power_kw": 5000}, "bow"),
        ({"ice_class": "Arc5", "rs": {"wear_mm_per_year": 0.3}}, "AI"),
    ],
)
def test_arrays_give_what_each_bay_gives_in_full(form_hull, ship, code):
    sizer, draw = assess(form_hull, **SHIP | ship).requirements.sizers[code], np.random.default_rng(5)
    for frame in (None, "FB 300x22", "T 500x16 + 150x20", "HP 300x12", "L 600x14 + 200x30"):
        flags = dict(zip(("stringers", "end_brackets"), (draw.random(2) < 0.5).tolist(), strict=True))
        panel = Panel(
            frame=frame,
            thickness_mm=draw.choice([None, 14.0, 26.0]),
            frame_span_m=draw.choice([None, 1.7]),
            **flags,
        )
        shapes = Shapes(*draw.uniform([0.25, 1.2, 30, -20], [1.1, 4, 100, 110], (25, 4)).clip(0, 90).T)
        needs = sizer.needs(panel, shapes)
        for index in range(25):
            area = sizer.area(shapes.panel(index, panel))
            assert needs.t_required_mm[index] == approx(area.t_required_mm)
            for key in needs.frame.keys() & FRAME_FIGURES:
                assert needs.frame[key][index] == approx(getattr(area.frame, key) or math.nan, nan_ok=True), (
                    key,
                    panel,
                )


@pytest.mark.parametrize(
    ("layout", "cause"),
    [
        ({"supports_m": [1200]}, "write 1.2"),
        ({"canted_forward_of_frame": 400}, "hull runs from frame -3 to 122"),
        ({"stretches": [{"from_frame": 5}, {"to_frame": 9}]}, "overlap"),
        ({"stretches": [{"from_frame": 5, "structure": {"spacing": 1}}]}, "number 1: .*no key 'spacing'"),
    ],
)
def test_a_bad_layout_is_refused_with_its_cause(wedge, layout, cause):
    with pytest.raises(InputError, match=cause):
        laid(wedge, layout)


@pytest.mark.parametrize("rules", ['ice_class = "PC6"', 'ice_class = "IA"\n[fsicr]\npower_kw = 4000'])
def test_optimise_sizes_for_the_true_bays(rules, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Form().shell().exportStep("hull.step")
    ship = f'[ship]\nhull = "hull.step"\nuiwl_m = 6\nliwl_m = 4.5\n{rules}\n'
    ranges = '[optimise]\nspacing_m = 0.4\nkinds = ["T"]\n'
    (tmp_path / "a.toml").write_text(
        f"{ship}{ranges}[layout]\nsupports_m = {SUPPORTS}\ngirders_m = [2, 4, 6]\n"
    )
    assert run(["optimise", "a.toml", "--out", "new.toml"]) == 0
    assert run(["assess", "new.toml", "--formats", "panels", "--out", "out"]) == 0
    with (tmp_path / "out" / "panels.csv").open(encoding="utf-8-sig") as file:
        bays = list(csv.DictReader(file))
    assert list(bays[0])[:8] == [
        "area",
        "x_m",
        "z_m",
        "spacing_m",
        "span_m",
        "web_angle_deg",
        "framing_deg",
        "t_required_mm",
    ]
    assert {bay["verdict"] for bay in bays} == {"pass"}
    code, chosen = next(iter(tomllib.loads((tmp_path / "new.toml").read_text())["structure"].items()))
    h, t_w, b, t_f = map(float, re.findall(r"[\d.]+", chosen["frame"]))
    steel = [
        float(bay["surface_m2"])
        * (
            chosen["thickness_mm"] * bool(bay["t_required_mm"])
            + (h * t_w + b * t_f) / 1000 / float(bay["spacing_m"])
        )
        for bay in bays
        if bay["area"] == code
    ]
    assert json.loads((tmp_path / "optimise.json").read_text())["areas"][code]["mass_t"] == approx(
        2 * sum(steel) * 7.85e-3, rel=1e-4
    )
