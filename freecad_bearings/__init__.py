"""Shaft and rolling-bearing design for FreeCAD."""

__version__ = "1.0.0"
