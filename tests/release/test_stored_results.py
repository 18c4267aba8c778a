"""The release's ship files still run, and give every key and figure that the release stored."""

import pytest
from release.pinned import MISSING, assert_keeps, differences
from release.record import RUNS, stored

from icebelt.plugin.hosts.commands import run

QUICK = ("icebreaker-assess", "bulk_carrier-assess")
# The grillage is solved once, and held against the release, in tests/plugin/studies/grillage.
OTHERS = [pytest.param(name, marks=pytest.mark.slow) for name in RUNS if name not in (*QUICK, "tug-grillage")]


@pytest.mark.parametrize("name", [*QUICK, *OTHERS])
def test_a_released_ship_file_gives_what_it_gave(name, released_files):
    assert_keeps(name, stored(name, run))


def test_a_lost_key_and_a_changed_figure_are_noticed():
    old = {"areas": {"B": {"t_mm": 20.0, "status": "required", "note": "a"}}, "stations": [1.0, 2.0]}
    new = {"areas": {"B": {"t_mm": 20.1, "note": "b"}}, "stations": [1.0, 2.0], "added": 1}
    assert list(differences(old, new)) == [
        ("areas.B.t_mm", 20.0, 20.1),
        ("areas.B.status", "required", MISSING),
    ]
