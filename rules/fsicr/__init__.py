"""The Finnish-Swedish ice classes, IA Super to IC: Traficom's Ice Class Regulations of 2021."""

from icebelt.rules.fsicr.areas import AREAS
from icebelt.rules.fsicr.evaluation import requirements
from icebelt.rules.fsicr.names import class_named
from icebelt.rules.fsicr.optimise import lightest
from icebelt.rules.fsicr.options import Options
from icebelt.rules.fsicr.tables import CLASSES
from icebelt.rules.fsicr.template import TEMPLATE
from icebelt.rules.fsicr.typed import engine_output, from_figures

__all__ = [
    "AREAS",
    "CLASSES",
    "TEMPLATE",
    "Options",
    "class_named",
    "engine_output",
    "from_figures",
    "lightest",
    "requirements",
]
