"""FreeCAD without the workbench, given a saved document and an exported STEP."""

import FreeCAD
import FreeCADGui
import ImportGui
from clicking import painted, wait
from looking import HERE, colours


def main(seen):
    seen["installed"] = "IcebeltWorkbench" in FreeCADGui.listWorkbenches()
    for name in ("panel", "macro"):
        document = FreeCAD.openDocument(str(HERE / f"{name}.FCStd"))
        seen[name] = colours(document.Objects)
        seen[f"{name}_legend"] = wait(lambda shown=seen[name]: painted(shown.values()), 60)
        FreeCAD.closeDocument(document.Name)
    document = FreeCAD.newDocument()
    # On by default in 0.20, where it makes one grey, nameless shape of any assembly.
    FreeCAD.ParamGet("User parameter:BaseApp/Preferences/Mod/Import/hSTEP").SetBool(
        "ReadShapeCompoundMode", False
    )
    ImportGui.insert(str(HERE / "annotated.step"), document.Name)
    seen["step"] = colours(document.Objects)
