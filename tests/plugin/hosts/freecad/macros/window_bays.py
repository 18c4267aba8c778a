"""A result by bay and by plate, and a click on each."""

import FreeCADGui
from clicking import WINDOW, screenshot
from looking import HERE, new_hull

import icebelt_freecad

LAYOUT = {"supports_m": [1, 3, 5.5, 8]}
PLATES = {"seams_m": [1.5, 4.0, 6.5, 9.0], "butts_at_frames": [50, 100, 125, 175]}
PLACE_MM = (45_000, 4_800)


def clicked(group, kind):
    """What the status bar says of the port side's point at PLACE_MM, and the label of the object there."""
    for obj in (obj for obj in group.Group if obj.Label.startswith(kind) and obj.Visibility):
        for point in obj.Mesh.foraminate((PLACE_MM[0], 99_000, PLACE_MM[1]), (0, -1, 0)).values():
            if point[1] > 0:
                FreeCADGui.Selection.addSelection(obj.Document.Name, obj.Name, "", *point)
                said = WINDOW.statusBar().currentMessage()
                FreeCADGui.Selection.clearSelection()
                return obj.Label, said
    return None


def main(seen):
    _, hull = new_hull()
    FreeCADGui.activateWorkbench("IcebeltWorkbench")
    group = icebelt_freecad.assess(
        hull, ship_file=HERE / "ship.toml", layout=LAYOUT, plates=PLATES, colour_by="bay"
    )
    FreeCADGui.ActiveDocument.ActiveView.viewFront()
    FreeCADGui.SendMsgToActiveView("ViewFit")
    seen["bay"], seen["bay_screen"] = clicked(group, "Bays"), screenshot(HERE / "bays.png")
    icebelt_freecad.update(group, colour_by="plate")
    seen["plate"], seen["plate_screen"] = clicked(group, "Plates"), screenshot(HERE / "plates.png")
    seen["shown"] = [obj.Label for obj in group.Group if obj.Visibility]
