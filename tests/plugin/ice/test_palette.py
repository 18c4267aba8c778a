"""Colours as colour-blind readers see them, by the matrices of Machado, Oliveira and Fernandes (2009)."""

from itertools import combinations

import numpy as np
import pytest

from icebelt.plugin.ice import palette

VISION = {
    "normal": np.eye(3),
    "protan": [[0.1523, 1.0526, -0.2049], [0.1145, 0.7863, 0.0992], [-0.0039, -0.0481, 1.0520]],
    "deutan": [[0.3673, 0.8606, -0.2280], [0.2801, 0.6725, 0.0474], [-0.0118, 0.0429, 0.9689]],
    "tritan": [[1.2555, -0.0767, -0.1788], [-0.0784, 0.9308, 0.1476], [0.0047, 0.6914, 0.3039]],
}
TO_XYZ = np.array([[0.4124, 0.3576, 0.1805], [0.2126, 0.7152, 0.0722], [0.0193, 0.1192, 0.9505]])
RAMP = [palette.ramp(share) for share in np.linspace(0, 1, 41)]
CLEAR = 10
"""In CIELAB, where about 2.3 is just noticeable."""


def lab(colour, vision):
    seen = np.clip(np.dot(VISION[vision], palette.linear(colour)), 0, 1)
    x, y, z = np.cbrt(TO_XYZ @ seen / TO_XYZ.sum(axis=1))
    return np.array([116 * y - 16, 500 * (x - y), 200 * (y - z)])


def apart(one, other, vision):
    return np.linalg.norm(lab(one, vision) - lab(other, vision))


@pytest.mark.parametrize("vision", VISION)
def test_the_ramp_grows_lighter_all_the_way(vision):
    assert (np.diff([lab(colour, vision)[0] for colour in RAMP]) > 0).all()


@pytest.mark.parametrize("vision", VISION)
def test_a_colour_off_the_scale_passes_for_no_thickness_and_for_no_other(vision):
    off = [*palette.OFF_SCALE.values(), palette.NET_ONLY, palette.OUTSIDE_AREAS]
    pairs = [*combinations(off, 2), *((one, other) for one in (*off, palette.FAILS) for other in RAMP)]
    assert [pair for pair in pairs if apart(*pair, vision) < CLEAR] == []


@pytest.mark.parametrize("vision", VISION)
def test_areas_that_touch_differ_when_coloured_by_area(icebreaker, vision):
    colours = palette.colouring(icebreaker, "area").colours
    places = {
        code: set(map(tuple, mesh.vertices.round(4))) for code, mesh in icebreaker.painting.meshes.items()
    }
    touching = [(a, b) for a, b in combinations(places, 2) if len(places[a] & places[b]) > 4]
    assert len(touching) > 15
    assert [(a, b) for a, b in touching if apart(colours[a], colours[b], vision) < CLEAR] == []
