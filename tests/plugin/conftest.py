import pytest

from icebelt.plugin import assess, load_hull
from support.forms import Form


@pytest.fixture(scope="session")
def form_hull():
    return load_hull(Form().shell())


@pytest.fixture(scope="session")
def trimmed(form_hull):
    """Small and quick, with a failing plate, a frame table and a name that every format could misread."""
    return assess(
        form_hull,
        name='=1+1 <b>Ω&Ю</b> "%%d" </script> \\P 雪龙',
        ice_class="PC5",
        uiwl_m={"aft": 6.6, "fore": 6.0},
        liwl_m={"aft": 5.0, "fore": 4.0},
        frames={"zero_x_m": 2.0, "spacing_m": 0.5},
        structure={"Mi": {"thickness_mm": 12}},
    )


@pytest.fixture(scope="session")
def provisional(form_hull):
    """Another rule set, with a net thickness only and most of the shell not assessed."""
    return assess(form_hull, ice_class="Arc5", uiwl_m=6.0, liwl_m=4.5)
