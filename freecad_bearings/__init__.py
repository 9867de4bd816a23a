"""Shaft and rolling-bearing design for FreeCAD."""

__version__ = "1.1.0"
