import math

import cadquery as cq
import pytest

from icebelt.plugin import load_hull


@pytest.fixture(scope="session")
def wedge():
    """100 × 20 × 10 m with a flat bottom. Its bow is plane: y = (100 − x) tan 30° + (z − 10) tan 20°."""

    def plan(z):
        tip = 100 + (z - 10) * math.tan(math.radians(20)) / math.tan(math.radians(30))
        shoulder = tip - 10 / math.tan(math.radians(30))
        points = [(0, -10), (shoulder, -10), (tip, 0), (shoulder, 10), (0, 10), (0, -10)]
        return cq.Wire.makePolygon([(1000 * x, 1000 * y, 1000 * z) for x, y in points])

    return load_hull(cq.Solid.makeLoft([plan(0), plan(10)], ruled=True), bow="+x", up="+z")
