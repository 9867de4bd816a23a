"""The shop drawing: `subject` reads the solid, the views make figures, `layout` places and `sheet` shows them."""

from freecad_bearings.document.showing.drawing.composition import make_drawing

__all__ = ["make_drawing"]
