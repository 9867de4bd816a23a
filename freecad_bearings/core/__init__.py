"""The calculation. It imports neither FreeCAD nor Qt."""
