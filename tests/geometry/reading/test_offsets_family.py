"""The family of ice-going hulls, as offsets. Volumes are integrated from the hulls' own polynomials.

`ICEBELT_FAMILY=4000-4200 pytest -m slow -s` on this file runs the seeds that were kept aside.
"""

import os

import pytest

from icebelt.geometry import HullError, load_hull
from support.ice_hulls import IceHull
from support.tabulating import Habits, tabulated

FIRST, STOP = map(int, os.environ.get("ICEBELT_FAMILY", "3-43").split("-"))


def judged(seed, folder):
    """The displacement's error, and whether the bow had to be given."""
    ship, habits = IceHull.seeded(seed).lines_alone(), Habits.seeded(seed)
    path, bow, asked = folder / f"{seed}.csv", "-x" if habits.from_the_bow else "+x", False
    path.write_text(tabulated(ship, habits))
    try:
        hull = load_hull(path)
    except HullError as refusal:
        assert "which end is the bow" in str(refusal), (seed, habits)
        hull, asked = load_hull(path, bow=bow), True
    assert (hull.placement.bow, hull.placement.up, hull.placement.baseline) == (bow, "+z", 0), (seed, habits)
    error = hull.waterline(ship.draught).volume_m3 / ship.volume() - 1
    assert abs(error) < 0.015, (seed, habits)
    return error, asked


@pytest.mark.parametrize("seed", [0, 1, 23, 1112, 2178, 3183])
def test_a_hull_of_the_family(seed, tmp_path):
    judged(seed, tmp_path)


@pytest.mark.slow
def test_none_is_reversed_or_out_in_displacement(tmp_path):
    errors, asked = zip(*(judged(seed, tmp_path) for seed in range(FIRST, STOP)), strict=True)
    print(
        f"{len(errors)} hulls, {sum(asked)} asked for the bow; from {min(errors):+.2%} to {max(errors):+.2%}"
    )
