"""Polar Class, PC1 to PC7: IACS UR I2, as chapter 1.2 of the Russian Register's Part XVII."""

from icebelt.rules.polar.demands import AREAS
from icebelt.rules.polar.evaluation import from_angles, requirements
from icebelt.rules.polar.optimise import lightest
from icebelt.rules.polar.options import FOR_ONE_CLASS, Options
from icebelt.rules.polar.tables import CLASSES
from icebelt.rules.polar.template import TEMPLATE

__all__ = [
    "AREAS",
    "CLASSES",
    "FOR_ONE_CLASS",
    "TEMPLATE",
    "Options",
    "from_angles",
    "lightest",
    "requirements",
]
