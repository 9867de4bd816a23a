"""Datum lines and planes, and those of an origin or a coordinate system.

Only their placements can be trusted: their shapes are endless, and FreeCAD 1.1 gives every line the same one.
"""

import FreeCAD as App

from freecad_bearings.document.properties.kinds import Object
from freecad_bearings.document.reading.placements import container_placement

_DATUMS = ("App::Line", "App::Plane", "PartDesign::Line", "PartDesign::Plane")


def is_datum(item: Object) -> bool:
    return any(map(item.isDerivedFrom, _DATUMS))


def datum_placement(datum: Object) -> App.Placement:
    """In the document."""
    return _frame_around(datum).multiply(datum.Placement)


def datum_direction(datum: Object) -> App.Vector:
    """An axis runs along its own x. A datum line runs along its z, as a plane's normal does."""
    own = App.Vector(1, 0, 0) if datum.TypeId == "App::Line" else App.Vector(0, 0, 1)
    return datum_placement(datum).Rotation.multVec(own)


def _frame_around(item: Object) -> App.Placement:
    for holder in item.InList:
        if item in getattr(holder, "OriginFeatures", ()):
            owner = next((other for other in holder.InList if getattr(other, "Origin", None) == holder), holder)
            return container_placement(owner).multiply(owner.Placement)
    return container_placement(item)
