"""The units that FreeCAD's preferences, or the document's, ask for."""

import FreeCAD as App

from freecad_bearings.core.units import METRIC, US, System


def unit_system() -> System:
    """US units under any of FreeCAD's imperial systems, and otherwise metric."""
    return US if App.Units.Scheme(App.Units.getSchema()).name.startswith("Imperial") else METRIC
