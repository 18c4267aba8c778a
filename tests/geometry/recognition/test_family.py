"""The seeded family of ice-going hulls: none is reversed or quietly wrong. The answers are by construction.

`ICEBELT_FAMILY=1000-1200 pytest -m slow -s` on this file runs the seeds that were kept aside.
"""

import os

import pytest
from pytest import approx

from icebelt.plugin import InputError, assess, load_hull
from support.ice_hulls import IceHull

FIRST, STOP = map(int, os.environ.get("ICEBELT_FAMILY", "3-23").split("-"))


def judged(seed):
    """Whether the hull was read with no flag. Any wrong figure fails."""
    ship = IceHull.seeded(seed)
    solid, bow, unaided = ship.solid(), "-x" if ship.turned else "+x", True
    try:
        hull = load_hull(solid)
    except InputError as refusal:
        assert "--bow" in str(refusal) or "--up" in str(refusal), seed
        hull, unaided = load_hull(solid, bow=bow, up="+z"), False
    assert (hull.placement.bow, hull.placement.up) == (bow, "+z"), seed
    assert hull.placement.baseline == approx(0, abs=5), seed  # mm

    result = assess(hull, ice_class="PC6", uiwl_m=ship.draught, liwl_m=0.7 * ship.draught)
    found = {chapter.key: chapter.content for chapter in result.requirements.chapters}
    assert found["hull"].displacement_t == approx(1.025 * ship.volume(), rel=3e-3), seed
    assert found["hull"].waterline_length_m == approx(ship.waterline_length, rel=1e-3), seed
    assert found["bow"].form == ship.bow_form, seed
    limits, (aft, fore) = found["boundaries"], ship.shoulders
    assert limits.parallel_side_aft_aft_of_fp_m == approx(ship.length - aft, abs=0.02 * ship.length), seed
    if ship.reamers:
        assert any("reamer" in warning for warning in result.warnings), seed
    else:
        assert limits.parallel_side_fore_aft_of_fp_m == approx(ship.length - fore, abs=0.02 * ship.length), (
            seed
        )
    return unaided


@pytest.mark.parametrize("seed", [1, 27])
def test_a_hull_of_the_family(seed):
    assert judged(seed)


@pytest.mark.slow
def test_nine_in_ten_that_are_not_double_ended_need_no_flag():
    unaided = {seed: judged(seed) for seed in range(FIRST, STOP)}
    plain = [seed for seed in unaided if not IceHull.seeded(seed).double_ended]
    asked = [seed for seed in plain if not unaided[seed]]
    print(
        f"{len(unaided)} hulls, {sum(unaided.values())} with no flag; of {len(plain)} plain ones {asked} "
        "asked"
    )
    assert len(asked) <= 0.1 * len(plain)
