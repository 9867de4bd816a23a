"""The way that weight acts on an analysis's shaft."""

import FreeCAD as App

from freecad_bearings.document.properties.inputs import values_of
from freecad_bearings.document.properties.kinds import Object
from freecad_bearings.document.properties.schema import DOWNWARDS
from freecad_bearings.geometry.recognition import RecognisedShaft

_DOWN = App.Vector(0, 0, -1)


def gravity_of(analysis: Object, shaft: RecognisedShaft | None) -> str | list[float] | None:
    """`options.gravity`, in the shaft's own directions. None where the design needs no such key."""
    if analysis.Gravity != DOWNWARDS:
        return None if _is_inherited(analysis) else values_of(analysis)["gravity"]
    if shaft is None or analysis.LeaveWeightOut:
        return None
    down = [round(part, 9) + 0.0 for part in shaft.placement.Rotation.inverted().multVec(_DOWN)]
    along = [f"{'+' if part > 0 else '-'}{axis}" for axis, part in zip("xyz", down, strict=True) if part]
    return down if len(along) > 1 else None if along == ["-z"] else along[0]


def gravity_warnings(analysis: Object, shaft: RecognisedShaft) -> list[str]:
    down = shaft.placement.Rotation.multVec(_DOWN)
    if not (analysis.SelfWeight and _is_inherited(analysis)) or down.z < -0.999:
        return []
    direction = ", ".join(f"{round(part, 2) + 0.0:g}" for part in down)
    return [
        f"Weight acts across the shaft along its own −z, which in the document is ({direction}) and not downwards. "
        f"If that is not how it stands in the machine, set Gravity to {DOWNWARDS}."
    ]


def _is_inherited(analysis: Object) -> bool:
    """From a document of format 1, or a design file that names no direction."""
    return bool(analysis.Gravity == "-z" and "gravity" not in analysis.Stated)
