"""Qt widgets that know the core but not FreeCAD, so that they can be tested on any PySide."""
