"""An edit in the document that the first release saved, and the button that renews its result."""

from pathlib import Path

import FreeCAD
import FreeCADGui
from clicking import dismiss, finish, painted, press, wait
from looking import areas, colours

BANNER = ["#c62000"]


def main(seen):
    document = FreeCAD.openDocument(str(Path(__file__).with_name("format-1.FCStd")))
    group = document.IceBelt
    FreeCADGui.activateWorkbench("IcebeltWorkbench")
    seen["colours"] = colours(document.Objects)
    wait(lambda: painted(seen["colours"].values()), 60)
    seen["fresh"] = group.Label, painted(BANNER)

    group.IceClass = "PC4"
    wait(lambda: painted(BANNER), 60)
    seen["stale"] = group.Label
    press("Update")
    finish()
    assert not (message := dismiss()), message
    wait(lambda: not painted(BANNER), 60)
    seen["updated"], seen["areas"] = group.Label, areas(group)
    seen["updated_colours"] = colours(document.Objects)
    FreeCADGui.runCommand("Std_Undo")
    seen["undone_colours"] = colours(document.Objects)
