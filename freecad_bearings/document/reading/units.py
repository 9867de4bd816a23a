"""The units that FreeCAD's preferences, or the document's, ask for."""

import FreeCAD as App

from freecad_bearings.core.units import METRIC, US, System

_IMPERIAL = (2, 3, 5, 7)  # US customary, imperial decimal, building, civil; their names depend on the language


def unit_system() -> System:
    """US units under any of FreeCAD's imperial systems, and otherwise metric."""
    return US if App.Units.getSchema() in _IMPERIAL else METRIC
