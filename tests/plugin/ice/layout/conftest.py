import math

import pytest

from icebelt.plugin import load_hull
from support.wedge import Wedge


@pytest.fixture(scope="session")
def wedge():
    """100 × 20 × 10 m with a flat bottom. Its bow is plane: y = (100 − x) tan 30° + (z − 10) tan 20°."""
    beta_normal = math.atan(math.tan(math.radians(20)) * math.cos(math.radians(30)))
    solid = Wedge(beta_normal_deg=math.degrees(beta_normal), draught=10, depth=10).solid()
    return load_hull(solid, bow="+x", up="+z")
