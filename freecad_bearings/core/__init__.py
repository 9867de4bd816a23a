"""The calculation. It imports neither FreeCAD nor Qt."""

from freecad_bearings.core.catalogue.catalogue import read_catalogue
from freecad_bearings.core.errors import InputError

__all__ = ["InputError", "read_catalogue"]
