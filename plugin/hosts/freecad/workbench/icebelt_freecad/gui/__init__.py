"""The toolbar and the task panel. Qt comes through FreeCAD's `PySide`, with its widgets in `QtGui`."""
