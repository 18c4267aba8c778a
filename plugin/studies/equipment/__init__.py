"""What `icebelt equipment` prints and writes."""

from icebelt.plugin.studies.equipment import page, summary
from icebelt.plugin.studies.frame.command import Kind
from icebelt.rules.equipment import Options, evaluate

KIND = Kind("equipment", "equipment number", Options, evaluate, summary.show, page.headline, page.sections)
