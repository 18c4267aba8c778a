"""Read a hull, set it in ship axes, slice it and measure it. Knows no rule."""

from icebelt.geometry.errors import HullError
from icebelt.geometry.loading import load_hull
from icebelt.geometry.measuring.hull import Hull
from icebelt.geometry.measuring.waterline import Waterline

__all__ = ["Hull", "HullError", "Waterline", "load_hull"]
