"""FreeCAD without the workbench, given a saved document and an exported STEP."""

import FreeCAD
import FreeCADGui
import ImportGui
from clicking import painted, screenshot, wait
from looking import HERE, colours


def main(seen):
    seen["installed"] = "IcebeltWorkbench" in FreeCADGui.listWorkbenches()
    for name in ("panel", "macro"):
        document = FreeCAD.openDocument(str(HERE / f"{name}.FCStd"))
        seen[name] = colours(document.Objects)
        seen[f"{name}_legend"] = wait(lambda shown=seen[name]: painted(shown.values()), 60)
        FreeCAD.closeDocument(document.Name)
    document = FreeCAD.newDocument()
    if FreeCAD.Version()[0] == "0":  # the manual's advice; 1.0 is left as it is installed
        settings = FreeCAD.ParamGet("User parameter:BaseApp/Preferences/Mod/Import/hSTEP")
        settings.SetBool("ReadShapeCompoundMode", False)
    ImportGui.insert(str(HERE / "annotated.step"), document.Name)
    shapes = [obj for obj in document.Objects if obj.isDerivedFrom("Part::Feature")]
    seen["step_labels"] = [obj.Label for obj in shapes]
    view = FreeCADGui.ActiveDocument.ActiveView
    view.setAnimationEnabled(False)
    view.setViewDirection((-0.2, 0.7, 0.7))
    view.fitAll()
    seen["step_screen"] = screenshot(HERE / "step.png")
