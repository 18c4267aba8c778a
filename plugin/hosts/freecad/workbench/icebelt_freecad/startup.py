"""What is set up as FreeCAD starts."""

from __future__ import annotations

import sys
from pathlib import Path

import FreeCAD

from icebelt_freecad import engine, freshness, headless


def start() -> None:
    FreeCAD.addDocumentObserver(freshness.WATCHER)
    FreeCAD.addDocumentObserver(engine.EngineKeeper())
    FreeCAD.addDocumentObserver(headless.ColourKeeper())
    # The Addon Manager puts the whole repository on the path, where its `geometry` or `tests` could
    # hide another addon's.
    for folder in Path(__file__).parents:
        if (folder / "plugin" / "hosts" / "freecad").is_dir() and str(folder) in sys.path:
            sys.path.remove(str(folder))
