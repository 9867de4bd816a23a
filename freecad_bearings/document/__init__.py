"""FreeCAD without its GUI."""
