"""Brings a shaft into view, and leaves the camera alone where it shows the shaft well already."""

import math

import FreeCAD as App
from PySide import QtCore, QtGui

from freecad_bearings.gui.scene.camera import camera_of, view_of

_END_ON = 0.85  # the cosine between the axis and the line of sight
_MARGIN, _SMALLEST, _FILLED = 0.04, 0.2, 0.62  # shares of the view; what the shaft leaves is for arrows and labels


def show_shaft(document: App.Document, placement: App.Placement, length: float, diameter: float) -> None:
    """The shaft runs along the x axis of `placement`, from its origin."""
    QtGui.QApplication.processEvents(QtCore.QEventLoop.ExcludeUserInputEvents)  # the view takes its final size
    view = view_of(document)
    if view is None:
        return
    camera, axis = camera_of(view), placement.Rotation.multVec(App.Vector(1, 0, 0))
    turn, (width, height) = App.Rotation(*camera.turn), camera.size
    is_end_on = abs(axis.dot(turn.multVec(App.Vector(0, 0, 1)))) > _END_ON
    boxes = [camera.box_around(placement.Base + axis * x, diameter / 2) for x in (0, length)]
    left, right = min(box.left for box in boxes), max(box.left + box.width for box in boxes)
    low, high = min(box.bottom for box in boxes), max(box.bottom + box.height for box in boxes)
    is_whole = min(left, width - right) >= _MARGIN * width and min(low, height - high) >= _MARGIN * height
    if min(width, height) < 1 or (
        is_whole and not is_end_on and max((right - left) / width, (high - low) / height) > _SMALLEST
    ):
        return
    turn = _from_the_side(axis) if is_end_on else turn
    seen = turn.inverted().multVec(axis * length)
    pixel = max((abs(seen.x) + diameter) / width, (abs(seen.y) + 2 * diameter) / height) / _FILLED
    extent, node = pixel * min(width, height), view.getCameraNode()
    distance = extent / camera.height if camera.is_perspective else 2 * math.hypot(length, diameter)
    node.orientation.setValue(*turn.Q)
    node.position = tuple(placement.Base + axis * (length / 2) + turn.multVec(App.Vector(0, 0, distance)))
    node.focalDistance = distance
    if not camera.is_perspective:
        node.height = extent


def _from_the_side(axis: App.Vector) -> App.Rotation:
    """With the document's z upwards, and a shaft that lies running to the right."""
    heading = math.degrees(math.atan2(axis.y, axis.x)) if abs(axis.z) < _END_ON else 0.0
    return App.Rotation(App.Vector(0, 0, 1), heading + 25).multiply(App.Rotation(App.Vector(1, 0, 0), 70))
