"""What `icebelt flood` prints and writes."""

from icebelt.plugin.studies.flooding import page, summary
from icebelt.plugin.studies.frame.command import Kind
from icebelt.rules.flooding import Options, evaluate

KIND = Kind("flooding", "flooded holds", Options, evaluate, summary.show, page.headline, page.sections)
