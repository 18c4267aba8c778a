"""The example icebreaker's grillage: PC3, UIWL 8 m, LIWL 6.5 m, sides sloped at 10°."""

import math
from dataclasses import replace

import numpy as np
import pytest

from icebelt.plugin import assess
from icebelt.plugin.errors import InputError
from icebelt.plugin.studies.grillage.model import Part
from icebelt.plugin.studies.grillage.settings import read_settings
from icebelt.plugin.studies.grillage.study import build

DOUBLE = {"double_side_m": 1.0, "inner_skin_mm": 12, "web_frame": "FB 1000x14", "stringer": "FB 1000x14"}


@pytest.fixture(scope="module")
def study_of(icebreaker):
    def make(area="Mi", structure=None, **keys):
        found = icebreaker
        if structure:
            found = assess(icebreaker.hull, ship_file=icebreaker.ship_file.path, structure={"Mi": structure})
        return build(found, area, replace(read_settings(icebreaker.ship_file, "Mi"), **keys))

    return make


@pytest.fixture(scope="module")
def study(study_of):
    return study_of()


def test_the_patch_goes_to_the_rule_s_four_places(study):
    top, bottom, web_frame, stringer = (case.load for case in study.cases)
    assert top.z_m[1] == pytest.approx(8 + 1.5, abs=1e-3)
    assert bottom.z_m[0] == pytest.approx(6.5 - 1.5, abs=1e-3)
    middles = [np.mean([load.x_m, load.z_m], axis=1) for load in (web_frame, stringer)]
    assert np.array(middles) == pytest.approx(np.array([(51, 7.3), (52, 6.4)]), abs=5e-3)
    assert np.mean([top.x_m, bottom.x_m], axis=1) == pytest.approx([51, 51], abs=1e-3)


def test_each_deck_lies_on_the_hull_and_carries_the_design_force(icebreaker, study, read_deck):
    force_n = 1e6 * 0.55 * 0.36 * 6.06 * (icebreaker.hull.waterline(8).displacement_t / 1000) ** 0.64
    slope = math.radians(10)
    for case in study.cases:
        deck = read_deck(case.deck())
        assert deck.forces()[1].sum(axis=0) / force_n == pytest.approx(
            [0, -math.cos(slope), math.sin(slope)], abs=0.01
        )
        _, y, z = (
            deck.nodes[deck.quads[np.concatenate([e for _, e in deck.plates("SHELL")])]].reshape(-1, 3).T
        )
        assert y[z < 9000] == pytest.approx(11_000 + (z[z < 9000] - 8000) * math.tan(slope), abs=10)
        assert deck.aspects.max() == pytest.approx(case.mesh.quality.worst_aspect_ratio, abs=1e-3)
        assert deck.aspects.max() <= 3


def test_only_assumptions_that_bear_on_the_grillage_are_listed(study):
    listed = " ".join(study.assumptions)
    assert "(displacement_t)" in listed and "(hardening_mpa)" in listed
    assert "stem" not in listed


def test_thicknesses_are_net(study_of):
    panel = study_of(structure={"thickness_mm": 25, "frame": "FB 300x22", "frame_deduction_mm": 1.5},
                     web_frame="T 600x15 + 200x20", shell_above_mm=14).arrangement.panel  # fmt: skip
    assert [strake.thickness_mm for strake in panel.strakes[1:]] == [25 - 2.5, 14 - 2.5]
    assert panel.members_of(Part.FRAME)[0].section.web_thickness_mm == 20.5
    section = panel.members_of(Part.WEB_FRAME)[0].section
    assert (section.web_thickness_mm, section.flange_thickness_mm) == (13.5, 18.5)


def test_longitudinals_with_no_stringer_have_three_cases_and_say_so(study_of):
    study = study_of(structure={"framing": "longitudinal"}, stringer=None, stringers_m=None)
    frames = study.arrangement.panel.members_of(Part.FRAME)
    assert (len(study.cases), len(frames), frames[0].transverse) == (3, 13, False)
    assert any("no stringer" in warning for warning in study.warnings)


def test_a_double_side_in_the_bow_takes_the_bow_s_load_and_belt(icebreaker, study_of):
    study = study_of("B", bulkheads_m=(81, 87), decks_m=(4.6, 10.5), **DOUBLE)
    assert study.load.pressure_mpa == icebreaker.areas["B"].pressure_mpa
    assert 9.5 < study.cases[0].load.z_m[1] < 10
    assert study.arrangement.panel.inner_skin.thickness_mm == 11


def test_what_differs_from_the_ship_file_is_a_warning(study_of):
    warnings = " ".join(study_of(bulkheads_m=(47, 54.2), stringers_m=(7.3,)).warnings)
    assert "Web frames are modelled 1.800 m apart" in warnings
    assert "Frames span up to 2.7" in warnings


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"area": "B"}, r"centred at x = 51 m, but B runs from x = \d+\.\d+ m to the stem"),
        ({"area": "AB"}, "no area AB"),
        ({"decks_m": (5.5, 10)}, "must enclose the ice belt, which runs from 5.00 to 9.50"),
        ({"decks_m": (4.6, 14)}, "no side shell"),
        ({"bulkheads_m": (50, 52)}, "No web frame fits"),
        ({"structure": {"framing": 45}}, "oblique"),
        (DOUBLE | {"web_frame": "FB 1400x14"}, "does not fit in a double side"),
        (DOUBLE | {"web_frame": "FB 600x14", "stringer": "FB 600x14"}, "Nothing joins the inner skin"),
        (DOUBLE | {"inner_frame": "FB 600x14"}, "all but meet"),
    ],
)
def test_a_grillage_that_cannot_be_built_is_refused(study_of, keys, words):
    with pytest.raises(InputError, match=words):
        study_of(**keys)
