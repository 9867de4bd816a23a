"""Which way round a bearing's solid goes on its seat, where the calculation leaves that open."""

import math
from typing import NamedTuple

import FreeCAD as App

from freecad_bearings.core.catalogue.bearing import Bearing
from freecad_bearings.core.catalogue.types import TYPES
from freecad_bearings.document.properties.kinds import Object, declare, show_property
from freecad_bearings.document.reading.seats import seat_under
from freecad_bearings.document.showing.labels import is_upright
from freecad_bearings.geometry.recognition import RecognisedShaft

AUTOMATIC = "automatic"
_SLACK = 0.05  # mm


class Stance(NamedTuple):
    facing: int = 0
    roll_deg: float = 0.0  # about x, from a foot towards the shaft's −z


def declare_mounting(item: Object) -> None:
    if not hasattr(item, "Facing"):
        tip = "The side of an insert's set screws. A flange is on the other side"
        declare(item, "Enumeration", "Facing", "Mounting", tip, [AUTOMATIC, "+x", "-x"])
        declare(
            item, "Angle", "MountingAngle", "Mounting", "Turns a housed unit about the shaft; at 0 it stands upright"
        )
        show_mounting(item, None)


def show_mounting(item: Object, bearing: Bearing | None) -> None:
    show_property(item, "Facing", bearing is not None and _can_face_either_way(bearing))
    show_property(item, "MountingAngle", bearing is not None and bearing.unit is not None)


def stance_of(item: Object, bearing: Bearing | None, facing: int, shaft: RecognisedShaft | None, x: float) -> Stance:
    """`facing` is that of a one-way bearing. Turning a bearing round leaves its balls at x."""
    if bearing is None or not _can_face_either_way(bearing):
        return Stance(facing)
    side = {"+x": 1, "-x": -1}.get(item.Facing) or (_usual_side(bearing, shaft, x) if shaft else 1)
    frame = shaft.placement if shaft else App.Placement()
    return Stance(side, _upright_roll(frame) + item.MountingAngle.Value if bearing.unit else 0.0)


def _can_face_either_way(bearing: Bearing) -> bool:
    kind = TYPES[bearing.type]
    return bool(kind.set_screws or (bearing.flange_outside and kind.thrust_directions(bearing) != 1))


def _usual_side(bearing: Bearing, shaft: RecognisedShaft, x: float) -> int:
    """Flanges are put on from outside the machine, and set screws are reached from there."""
    outward = -1 if x < shaft.length / 2 else 1
    if not TYPES[bearing.type].set_screws:
        return -outward
    seat, (start, end) = seat_under(shaft, x), bearing.extent(outward)
    return outward if seat.start_mm - _SLACK <= x + start and x + end <= seat.end_mm + _SLACK else 1


def _upright_roll(frame: App.Placement) -> float:
    """The foot goes on the floor; that of an upright shaft, on the wall behind it."""
    way = frame.Rotation.inverted().multVec(App.Vector(0, 1, 0) if is_upright(frame) else App.Vector(0, 0, -1))
    return round(math.degrees(math.atan2(way.y, -way.z)), 9)
