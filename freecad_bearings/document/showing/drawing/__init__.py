"""A TechDraw page of the shaft with its bearings."""

from freecad_bearings.document.showing.drawing.composition import make_drawing

__all__ = ["make_drawing"]
