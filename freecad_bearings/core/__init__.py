"""The calculation. It imports neither FreeCAD nor Qt. The names here are public; the modules behind them are not."""

from freecad_bearings.core.analysis.analyze import analyze
from freecad_bearings.core.catalogue.catalogue import read_catalogue
from freecad_bearings.core.design.model import Design
from freecad_bearings.core.design.reader import read_design
from freecad_bearings.core.errors import InputError
from freecad_bearings.core.result.result import Result
from freecad_bearings.core.selection.select import select
from freecad_bearings.core.sizing.size import size

__all__ = ["Design", "InputError", "Result", "analyze", "read_catalogue", "read_design", "select", "size"]
