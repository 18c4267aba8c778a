"""The repository as the Addon Manager leaves it, with no engine."""

import sys

import FreeCADGui
from clicking import dismiss, press
from looking import new_hull


def main(seen):
    new_hull()
    FreeCADGui.activateWorkbench("IcebeltWorkbench")
    press("Assess")
    seen["message"], seen["path"] = dismiss(), sys.path
