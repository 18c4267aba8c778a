"""FreeCAD runs this as it starts, with or without a window."""

import icebelt_freecad.startup

icebelt_freecad.startup.start()
