import pytest

from icebelt.geometry import load_hull
from support.forms import Form


@pytest.fixture(scope="session")
def form():
    return Form()


@pytest.fixture(scope="session")
def plain(form):
    return load_hull(form.shell())
