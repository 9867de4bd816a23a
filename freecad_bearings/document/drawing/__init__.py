"""A TechDraw page of the shaft with its bearings."""

from freecad_bearings.document.drawing.page import make_drawing

__all__ = ["make_drawing"]
