"""The units that FreeCAD's preferences, or the document's, ask for."""

import FreeCAD as App

from freecad_bearings.core.units import METRIC, US, System
from freecad_bearings.core.wording import in_units

_IMPERIAL = (2, 3, 5, 7)  # US customary, imperial decimal, building, civil; their names depend on the language


def unit_system() -> System:
    """US units under any of FreeCAD's imperial systems, and otherwise metric."""
    return US if App.Units.getSchema() in _IMPERIAL else METRIC


def sentence_of(error: Exception) -> str:
    """In those units, as far as it has kept its quantities."""
    message = error.args[0] if len(error.args) == 1 and isinstance(error.args[0], str) else str(error)
    return str(in_units(message, unit_system()))
