"""The command that gives an analysis its drawing."""

from freecad_bearings.document.properties.kinds import ANALYSIS, Object, require
from freecad_bearings.document.properties.transactions import undo_step
from freecad_bearings.document.showing.drawing_updates import draw_page, page_of


def add_drawing(analysis: Object) -> Object:
    """A TechDraw page of the shaft with its bearings and toleranced seats. It follows the analysis from then on.

    An analysis has one page: asking again returns that.
    """
    require(analysis, ANALYSIS)
    with undo_step(analysis.Document, "Drawing"):
        analysis.Document.recompute()
        draw_page(analysis)
    return page_of(analysis)
