"""Input decks on analytic surfaces, read back from their text and checked against closed forms."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from icebelt.plugin.errors import InputError
from icebelt.plugin.studies.grillage.analysis import prepare
from icebelt.plugin.studies.grillage.model import InnerSkin, Member, Panel, Part, Patch, Section, Strake
from icebelt.rules.polar.grillage import HELD

PATCH = Patch(2.4, 1.5, 2.2, 0.7)


def grillage(frame=Section(250, 20), deep=Section(600, 14, 160, 18), transverse=True):  # noqa: B008
    places = [0.4 * n for n in range(1, 12) if n != 6] if transverse else [0.5, 1.0, 2.0, 2.5]
    members = (
        *(Member(Part.FRAME, transverse, place, frame, 315) for place in places),
        Member(Part.WEB_FRAME, True, 2.4, deep, 355),
        Member(Part.STRINGER, False, 1.5, deep, 355),
    )
    return Panel(0, 4.8, 0, 3, (Strake(3, 22, 355),), members, held=HELD)


def barrel(radius_m):
    """A round bilge about the line y = 10 − radius, z = 3."""

    def surface(x, z):
        down = (z - 3) / radius_m
        normals = np.column_stack([0 * x, np.sqrt(1 - down**2), down])
        return np.column_stack([x, 10 - radius_m + radius_m * normals[:, 1], z]), normals

    return surface


@pytest.fixture(scope="module")
def deck_of(wall, read_deck):
    def make(panel, surface=wall, patch=PATCH, refinement=1):
        return read_deck(prepare("case", "Case", panel, surface, patch, 5.0, refinement).deck())

    return make


def volume_mm3(deck, prefix):
    areas = np.linalg.norm(deck.area_vectors, axis=1)
    return sum(thickness * areas[elements].sum() for thickness, elements in deck.plates(prefix))


def pieces(deck):
    ends = deck.quads.ravel(), np.roll(deck.quads, 1, axis=1).ravel()
    return connected_components(coo_array((np.ones(deck.quads.size), ends), (len(deck.nodes),) * 2))[0]


def test_each_part_has_the_steel_of_its_mid_surfaces(deck_of):
    deck = deck_of(grillage())
    expected = {
        "SHELL": 4800 * 3000 * 22,
        "FRAME_WEB": 10 * 3000 * (250 + 11) * 20,
        "WEB_FRAME_WEB": 3000 * (600 + 11 + 9) * 14,
        "WEB_FRAME_FLANGE": 3000 * 160 * 18,
        "STRINGER": 4800 * ((600 + 11 + 9) * 14 + 160 * 18),
    }
    assert {part: volume_mm3(deck, part) for part in expected} == pytest.approx(expected, rel=1e-3)


@settings(max_examples=15)
@given(
    st.integers(150, 400), st.integers(420, 1100), st.sampled_from([0, 60, 130]), st.booleans(), st.booleans()
)
def test_any_grillage_is_one_piece_within_the_rule_s_mesh_limits(
    deck_of, low, deep, flange, angle, transverse
):
    frame = Section(low, 14, flange, 16 if flange else 0, angle)
    deck = deck_of(grillage(frame, Section(deep, 14, 200, 18), transverse), barrel(8))
    assert pieces(deck) == 1
    assert deck.aspects.max() <= 3
    assert len(np.unique(np.sort(deck.quads), axis=0)) == len(deck.quads)
    for prefix, edge, members, least in (
        ("WEB_FRAME_WEB", "BOTTOM", 1, 5),
        ("STRINGER_WEB", "AFT", 1, 5),
        ("FRAME_WEB", "BOTTOM" if transverse else "AFT", 10 if transverse else 4, 3),
    ):
        ((_, web),) = deck.plates(prefix)
        at_the_edge = np.isin(deck.quads[web], deck.members(f"NSET, NSET={edge}")).any(axis=1)
        assert at_the_edge.sum() >= members * least


def test_members_that_cross_share_their_nodes(deck_of):
    deck = deck_of(grillage())
    frames, stringer = (
        np.unique(deck.quads[deck.plates(name)[0][1]]) for name in ("FRAME_WEB", "STRINGER_WEB")
    )
    assert len(np.intersect1d(frames, stringer)) == 10 * 4


def test_halving_the_mesh_makes_four_elements_of_each(deck_of):
    assert len(deck_of(grillage(), refinement=2).quads) == 4 * len(deck_of(grillage()).quads)


@pytest.mark.parametrize(("share_above", "middle_mm"), [(0.0, 1150), (0.5, 1500), (1.0, 1850)])
def test_the_patch_pushes_inwards_with_its_whole_force_where_it_is_put(deck_of, share_above, middle_mm):
    middles, forces = deck_of(grillage(), patch=replace(PATCH, share_above=share_above)).forces()
    assert forces.sum(axis=0) == pytest.approx([0, -5.0 * 2200 * 700, 0], abs=100)
    assert np.average(middles, axis=0, weights=forces[:, 1]) == pytest.approx(
        [2400, 10_000, middle_mm], abs=4
    )


def test_on_a_round_shell_the_patch_is_measured_along_it_and_acts_normal_to_it(deck_of):
    middles, forces = deck_of(grillage(), barrel(4)).forces()
    sizes = np.linalg.norm(forces, axis=1)
    assert sizes.sum() == pytest.approx(5.0 * 2200 * 700, rel=1e-4)
    chord_mm = 2 * 4000 * np.sin(700 / 4000 / 2)
    assert np.linalg.norm(forces.sum(axis=0)) == pytest.approx(5.0 * 2200 * chord_mm, rel=3e-4)
    to_the_axis = ([0, 6000, 3000] - middles) * [0, 1, 1] / 4000
    assert forces / sizes[:, None] == pytest.approx(to_the_axis, abs=1e-3)


def test_supports_are_those_of_the_circular_s_table(deck_of):
    deck = deck_of(grillage())
    free = {"AFT": 3, "FORE": 3, "BOTTOM": 1, "TOP": 1}
    held = {(edge, int(first)) for edge, first, _ in deck.rows("BOUNDARY")}
    assert held == {(edge, n) for edge in free for n in range(1, 7) if n != free[edge]}
    for edge, axis, at_mm in (("AFT", 0, 0), ("FORE", 0, 4800), ("BOTTOM", 2, 0), ("TOP", 2, 3000)):
        on_the_edge = np.flatnonzero(np.abs(deck.nodes[:, axis] - at_mm) < 5)
        assert sorted(deck.members(f"NSET, NSET={edge}")) == list(on_the_edge)


def test_steel_is_bilinear_and_webs_start_out_of_plane(deck_of):
    deck = deck_of(grillage())
    start, end = np.array(deck.rows("PLASTIC"), dtype=float)[:2]
    assert start[0] == 315
    assert (end[0] - start[0]) / (end[1] + (end[0] - start[0]) / 206_000) == pytest.approx(1000, rel=1e-4)
    web = deck.nodes[deck.quads[deck.plates("WEB_FRAME_WEB")[0][1]]]
    assert 620 / 200 * 0.9 < np.abs(web[..., 0] - 2400).max() < 620 / 100


def test_a_double_side_joins_its_skins_and_stiffens_the_inner_one_towards_the_shell(deck_of):
    single = grillage(deep=Section(1000, 14))
    inner = (
        replace(m, part=Part.INNER_FRAME, section=Section(200, 10)) for m in single.members_of(Part.FRAME)
    )
    deck = deck_of(replace(single, members=(*single.members, *inner), inner_skin=InnerSkin(1000, 12, 355)))
    assert pieces(deck) == 1
    assert volume_mm3(deck, "INNER_SKIN") == pytest.approx(4800 * 3000 * 12, rel=1e-4)
    assert volume_mm3(deck, "WEB_FRAME") == pytest.approx(3000 * 1000 * 14, rel=1e-3)
    y_mm = deck.nodes[deck.quads[deck.plates("INNER_FRAME")[0][1]], 1]
    assert (y_mm.min(), y_mm.max()) == pytest.approx((9000, 9206))


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"patch": replace(PATCH, x_m=0.5)}, "reaches past the grillage's edge"),
        ({"surface": barrel(3.05)}, "turned more than 75°"),
        ({"surface": lambda x, z: (np.full((len(x), 3), np.nan),) * 2}, "no side shell"),
        ({"panel": grillage(Section(40, 8)), "refinement": 4}, "the limit is 100,000"),
        (
            {"panel": grillage(deep=Section(3000, 30)), "surface": barrel(3.4)},
            "deeper than the shell's curve",
        ),
    ],
)
def test_what_cannot_be_meshed_is_refused(deck_of, changes, words):
    with pytest.raises(InputError, match=words):
        deck_of(**{"panel": grillage()} | changes)
