"""FreeCAD. `workbench/` runs inside FreeCAD; the modules here install it and answer it."""
