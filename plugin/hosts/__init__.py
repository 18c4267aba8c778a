"""Where icebelt runs: the command line, CadQuery and FreeCAD."""
