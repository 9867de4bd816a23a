"""The camera of a 3D view: where a point falls on the screen, and a good first look."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import FreeCAD as App
import FreeCADGui as Gui
from pivy import coin
from PySide import QtCore, QtGui

from freecad_bearings.gui.scene.layout import Box


@dataclass(frozen=True)
class Camera:
    """Screen positions are in pixels from the lower left corner."""

    position: tuple[float, ...]
    turn: tuple[float, ...]
    size: tuple[int, ...]
    height: float  # of what is seen: in mm, or in perspective over the distance
    is_perspective: bool

    def on_screen(self, point: App.Vector) -> tuple[float, float]:
        seen, pixel = self._seen(point), self.pixel_at(point)
        return self.size[0] / 2 + seen.x / pixel, self.size[1] / 2 + seen.y / pixel

    def box_around(self, centre: App.Vector, radius: float) -> Box:
        (x, y), reach = self.on_screen(centre), radius / self.pixel_at(centre)
        return Box(x - reach, y - reach, 2 * reach, 2 * reach)

    def shifted(self, point: App.Vector, right: float, up: float) -> App.Vector:
        """The point that appears so many pixels from `point`."""
        return point + App.Rotation(*self.turn).multVec(App.Vector(right, up, 0)) * self.pixel_at(point)

    def _seen(self, point: App.Vector) -> App.Vector:
        return App.Rotation(*self.turn).inverted().multVec(point - App.Vector(*self.position))

    def pixel_at(self, point: App.Vector) -> float:
        distance = -self._seen(point).z if self.is_perspective else 1.0
        return float(max(self.height * distance, 1e-9) / max(min(self.size), 1))


def view_of(document: App.Document) -> Any:
    """Its active 3D view, or else its first, or None."""
    shown = Gui.getDocument(document.Name)
    views = (shown.ActiveView, *shown.mdiViewsOfType("Gui::View3DInventor"))
    return next((view for view in views if hasattr(view, "getCameraNode")), None)


def camera_of(view: Any) -> Camera:
    node = view.getCameraNode()
    is_perspective = isinstance(node, coin.SoPerspectiveCamera)
    height = 2 * math.tan(node.heightAngle.getValue() / 2) if is_perspective else node.height.getValue()
    position, turn = (tuple(field.getValue().getValue()) for field in (node.position, node.orientation))
    return Camera(position, turn, tuple(view.getSize()), height, is_perspective)


def look_from_the_side(document: App.Document, also: Iterable[App.Vector] = ()) -> None:
    """For a shaft along x: from the front, a little from the right and above, with the points of `also` in view."""
    turn = App.Rotation(App.Vector(0, 0, 1), 25).multiply(App.Rotation(App.Vector(1, 0, 0), 70))
    QtGui.QApplication.processEvents(QtCore.QEventLoop.ExcludeUserInputEvents)  # the view takes its final size
    view = view_of(document)
    if view is None:
        return
    node = view.getCameraNode()
    node.orientation.setValue(*turn.Q)
    boxes = [item.Shape.BoundBox for item in document.findObjects("Part::Feature") if not item.Shape.isNull()]
    corners = [box.getPoint(index) for box in boxes for index in range(8)]
    if not corners or isinstance(node, coin.SoPerspectiveCamera):
        view.fitAll()
        return
    # FreeCAD would fit a sphere around it all, which leaves a shaft small.
    seen = App.BoundBox()
    for point in (*corners, *also):
        seen.add(turn.inverted().multVec(point))
    node.position = tuple(turn.multVec(seen.Center + App.Vector(0, 0, seen.DiagonalLength)))
    node.focalDistance = seen.DiagonalLength
    node.height = 1.4 * max(seen.YLength, seen.XLength / 1.15)
