"""The Russian Register's ice classes, Ice1 to Ice3 and Arc4 to Arc9: chapter 3.10 of its Part II."""

from icebelt.rules.rs.codes import AREAS
from icebelt.rules.rs.evaluation import from_angles, requirements
from icebelt.rules.rs.options import FOR_ONE_CLASS, Options
from icebelt.rules.rs.tables import CLASSES
from icebelt.rules.rs.template import TEMPLATE

__all__ = ["AREAS", "CLASSES", "FOR_ONE_CLASS", "TEMPLATE", "Options", "from_angles", "requirements"]
