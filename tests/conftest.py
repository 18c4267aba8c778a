import os
from importlib import resources

import pytest
from hypothesis import Phase, settings

from icebelt.plugin import assess, load_hull

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # before numpy is loaded; more threads only spin
pytest.register_assert_rewrite("support")
# No shrinking: with a hull in each example it takes minutes.
settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, phases=[Phase.explicit, Phase.generate]
)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def icebreaker():
    return assess(resources.files("icebelt.example_models") / "icebreaker.toml")


@pytest.fixture(scope="session")
def bulk_carrier():
    return assess(resources.files("icebelt.example_models") / "bulk_carrier.toml")


@pytest.fixture(scope="session")
def box():
    """A barge, 100 × 20 × 12 m, for which every figure has a closed form."""
    import cadquery as cq

    return cq.Workplane().box(100e3, 20e3, 12e3, centered=(False, True, False))


@pytest.fixture(scope="session")
def barge(box):
    from icebelt.plugin.studies.frame.outcome import body

    return body(load_hull(box, bow="+x", up="+z"))
