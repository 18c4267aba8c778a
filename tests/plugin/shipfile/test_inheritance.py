"""A key that belongs to another lapses with it, and says so."""

import pytest

from icebelt.plugin.shipfile import ShipFile
from icebelt.plugin.shipfile.ice import structure

COMMON = {
    "span_m": 2.0, "frame_span_m": 1.8, "thickness_mm": 26, "gauged_mm": 25, "frame": "T 400x16 + 120x18",
    "gauged_web_mm": 15.8, "web_stiffener_spacing_mm": 600,
}  # fmt: skip
LOAD = {"force_mn": 8, "line_load_mn_m": 3, "pressure_mpa": 5}


@pytest.mark.parametrize(
    ("own", "lost"),
    [
        ({"span_m": 4.0}, {"frame_span_m"}),
        ({"span_m": 1.5}, {"frame_span_m"}),
        ({"span_m": 4.0, "frame_span_m": 3.6}, set()),
        ({"span_m": 2.0, "spacing_m": 0.5}, set()),
        ({"thickness_mm": 15}, {"gauged_mm"}),
        ({"frame": "FB 200x12"}, {"gauged_web_mm", "web_stiffener_spacing_mm"}),
    ],
)
def test_an_areas_own_key_ends_the_inheritance_of_what_belongs_to_it(own, lost):
    found = structure(ShipFile({"structure": COMMON | {"Ml": own}}))
    assert {key for key in COMMON if getattr(found["Ml"], key) is None} == lost
    assert {note.split()[0] for note in found.notes} == lost
    assert found["Mi"].frame_span_m == 1.8


@pytest.mark.parametrize("given", [{"span_m": 4.0}, {"Ml": {"span_m": 4.0}}])
@pytest.mark.parametrize("tables", [{"frame_span_m": 1.8}, {"Ml": {"span_m": 2.2, "frame_span_m": 1.8}}])
def test_so_does_a_flag_or_keyword(tables, given):
    file = ShipFile({"structure": tables}).overlaid(structure=given)
    found = structure(file)
    assert (found["Ml"].span_m, found["Ml"].frame_span_m) == (4.0, None)
    assert "frame_span_m" in (*file.set_aside, *found.notes)[0]


@pytest.mark.parametrize(
    ("ice_class", "kept"), [("pc 5", True), ("PC3", False), ("Arc5", True), (None, True)]
)
def test_an_approved_load_does_not_follow_the_ship_into_another_class(ice_class, kept):
    file = ShipFile({"ship": {"ice_class": "PC5"}, "polar": {"bow_load": LOAD, "azimuthing": True}})
    other = file.overlaid(ship={"ice_class": ice_class})
    assert other.tables["polar"] == {"azimuthing": True} | ({"bow_load": LOAD} if kept else {})
    assert bool(other.set_aside) != kept
    assert other.overlaid(polar={"bow_load": LOAD}).tables["polar"]["bow_load"] == LOAD
