"""Bonjean curves against closed forms."""

import cadquery as cq
import numpy as np
import pytest

from icebelt.geometry import load_hull
from icebelt.geometry.measuring.sections import sections


def prism(outline):
    solid = cq.Workplane("YZ").polyline([(1e3 * y, 1e3 * z) for y, z in outline]).close().extrude(80e3)
    return load_hull(solid, bow="+x", up="+z", baseline=0)


def test_a_flared_section_is_wall_sided_above_its_deck():
    cut = sections(prism([(-4, 0), (4, 0), (8, 8), (-8, 8)]), np.array([10.0, 40.0]))
    z = cut.heights_m
    exact = np.where(z < 8, 8 * z + z**2 / 2, 96 + 16 * (z - 8))
    assert z[-1] > 8
    assert cut.areas_m2 == pytest.approx(np.array([exact, exact]), abs=1e-6)
    assert (cut.top_m, cut.keel_m) == (pytest.approx([8, 8]), pytest.approx([0, 0], abs=1e-9))


def test_a_tunnel_displaces_nothing():
    hull = prism([(-8, 0), (-2, 0), (-2, 3), (2, 3), (2, 0), (8, 0), (8, 8), (-8, 8)])
    cut = sections(hull, np.array([33.0]))
    assert cut.areas_m2[0] == pytest.approx(16 * cut.heights_m - 4 * np.minimum(cut.heights_m, 3), abs=1e-6)


def test_beyond_the_hull_there_is_neither_area_nor_deck(barge):
    cut = barge.sections(np.array([-1.0, 50.0, 101.0]))
    assert cut.has_deck.tolist() == [False, True, False]
    assert not cut.areas_m2[[0, 2]].any()
