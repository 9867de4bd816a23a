"""The commands that give an analysis its drawing and its parts list."""

import os

from freecad_bearings.core.errors import InputError
from freecad_bearings.core.files import PathLike
from freecad_bearings.document.properties.kinds import ANALYSIS, Object, require
from freecad_bearings.document.properties.transactions import undo_step
from freecad_bearings.document.showing.drawing_updates import draw_page, page_of, write_parts_list


def add_drawing(analysis: Object) -> Object:
    """A TechDraw page: the shaft's shop drawing, what the housing needs, and the parts. It follows the analysis.

    An analysis has one page: asking again returns that.
    """
    require(analysis, ANALYSIS)
    with undo_step(analysis.Document, "Drawing"):
        analysis.Document.recompute()
        draw_page(analysis)
    return page_of(analysis)


def export_parts_list(analysis: Object, path: PathLike, separator: str = ",") -> None:
    """The drawing's parts list as a CSV file. It needs no page.

    Spreadsheets that write a decimal comma expect ";" as the `separator`.
    """
    require(analysis, ANALYSIS)
    if not isinstance(path, str | os.PathLike):
        raise InputError("The path of the parts list must be text, or a Path.")
    if separator not in (",", ";", "\t"):
        raise InputError(f"The separator is {separator!r}; it must be a comma, a semicolon or a tab.")
    write_parts_list(analysis, path, separator)
