"""FreeCAD runs this as its window opens."""

import icebelt_freecad.gui.workbench

icebelt_freecad.gui.workbench.register()
