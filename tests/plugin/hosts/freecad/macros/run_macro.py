"""Call `main(seen)` of the module that MACRO names, and write `seen` to the file that NOTES names."""

import importlib
import json
import os
import sys
import traceback
from pathlib import Path

import FreeCAD


def run():
    seen = {}
    try:
        sys.dont_write_bytecode = True
        sys.path.append(os.environ["MACROS"])
        importlib.import_module(os.environ["MACRO"]).main(seen)
    except BaseException:
        seen["crash"] = traceback.format_exc()
    Path(os.environ["NOTES"]).write_text(json.dumps(seen, default=repr))
    sys.__stdout__.flush()
    os._exit(0)  # the window would ask about unsaved documents


if FreeCAD.GuiUp:
    from PySide import QtCore

    QtCore.QTimer.singleShot(0, run)
else:
    run()
