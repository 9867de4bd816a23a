"""Hangs each analysis's marks under its view provider, and keeps their captions apart as the camera moves."""

import math
from collections.abc import Mapping
from typing import Any

import FreeCAD as App
import FreeCADGui as Gui
from pivy import coin
from PySide import QtCore, QtGui

from freecad_bearings.document.kinds import Object, bearings_of
from freecad_bearings.document.placements import container_placement
from freecad_bearings.gui import preferences
from freecad_bearings.gui.outcome import Outcome
from freecad_bearings.gui.scene import nodes
from freecad_bearings.gui.scene.camera import Camera, camera_of, view_of
from freecad_bearings.gui.scene.layout import Box, Wish, lay_out
from freecad_bearings.gui.scene.marks import Mark, Marks
from freecad_bearings.gui.widgets.units import Units

NODE_NAME = "FreeCADBearingsOverlay"
_WATCH_MS = 120  # a sensor would be lost each time that FreeCAD swaps the camera
_MOST_CAPTIONS = 60


class Overlays:
    """`marks` and `boxes` say what is shown: by the analysis's name in global coordinates, and on the screen."""

    def __init__(self) -> None:
        self.marks: dict[str, list[Mark]] = {}
        self.boxes: list[Box] = []
        self._document_name = ""
        self._camera: Camera | None = None
        self._timer = QtCore.QTimer()
        self._timer.timeout.connect(self.follow_camera)

    def show(self, outcomes: Mapping[Object, Outcome], units: Units) -> None:
        """For all analyses of one document."""
        if (last := App.listDocuments().get(self._document_name)) and last != App.ActiveDocument:
            for analysis in filter(None, map(last.getObject, self.marks)):
                _hang(analysis, [])  # nothing watches a document in the background
        self._document_name = App.ActiveDocument.Name if outcomes else ""
        self.marks = {analysis.Name: _marks(analysis, outcome, units) for analysis, outcome in outcomes.items()}
        self._camera = None
        self.follow_camera()
        if any(self.marks.values()):
            self._timer.start(_WATCH_MS)
        else:
            self._timer.stop()

    def follow_camera(self) -> None:
        document = App.listDocuments().get(self._document_name)
        view = view_of(document) if document else None
        if view is None or (camera := camera_of(view)) == self._camera:
            return
        self._camera = camera
        shown = {document.getObject(name): marks for name, marks in self.marks.items() if document.getObject(name)}
        self.boxes = [box for analysis in shown for box in _fit_label_boxes(analysis, camera)]
        for analysis, marks in shown.items():
            _hang(analysis, [*map(nodes.mark_node, marks), *self._captions(marks, camera)])

    def _captions(self, marks: list[Mark], camera: Camera) -> list[coin.SoNode]:
        captioned = [mark for mark in marks if mark.caption][:_MOST_CAPTIONS]
        ratio = Gui.getMainWindow().devicePixelRatioF()
        pictures = [nodes.caption_picture(mark.caption, mark.colour, ratio) for mark in captioned]
        wishes = [Wish(*_anchor(mark, camera), *picture[:2]) for mark, picture in zip(captioned, pictures, strict=True)]
        leaders, captions = [], []
        for mark, picture, wish, box in zip(
            captioned, pictures, wishes, lay_out(wishes, camera.size, self.boxes), strict=True
        ):
            if box is not None:
                point, right, up = mark.points[mark.captioned], box.left - wish.x, box.bottom - wish.y
                nearest = camera.shifted(point, min(max(0, right), right + box.width), min(max(0, up), up + box.height))
                leaders.append(nodes.line([point, nearest], mark.colour, 1.0))
                captions.append(nodes.caption_node(picture, camera.shifted(point, right, up)))
                self.boxes.append(box)
        return leaders + captions


def _marks(analysis: Object, outcome: Outcome, units: Units) -> list[Mark]:
    result, shaft = outcome.result, outcome.shaft
    if shaft is None or not analysis.ViewObject.Visibility:
        return []
    maker, marks = Marks(shaft.sections, units), list[Mark]()
    if result and result.shaft:
        marks += maker.bent_axis(result.shaft) if preferences.read("show_bending") else ()
        marks += maker.reactions(result, result.shaft) if preferences.read("show_reactions") else ()
        marks += maker.loads(result, result.shaft) if preferences.read("show_loads") else ()
    marks += maker.axes() if Gui.Control.activeDialog() else ()
    return [mark._replace(points=[shaft.placement.multVec(point) for point in mark.points]) for mark in marks]


def _hang(analysis: Object, parts: list[coin.SoNode]) -> None:
    root = analysis.ViewObject.RootNode
    for index in reversed(range(root.getNumChildren())):
        if root.getChild(index).getName() == NODE_NAME:
            root.removeChild(index)
    if parts:
        inward, place, node = container_placement(analysis).inverse(), coin.SoTransform(), nodes.on_top()
        place.translation, place.rotation = tuple(inward.Base), inward.Rotation.Q
        node.setName(NODE_NAME)
        node.addChild(nodes.group(place, *parts))
        root.addChild(node)


def _anchor(mark: Mark, camera: Camera) -> tuple[float, float, float]:
    """The captioned point on the screen, and the direction away from the rest of its mark."""
    x, y = camera.on_screen(mark.points[mark.captioned])
    middle = camera.on_screen(sum(mark.points, App.Vector()) / len(mark.points))
    return x, y, math.atan2(y - middle[1], x - middle[0])


def _fit_label_boxes(analysis: Object, camera: Camera) -> list[Box]:
    """Where FreeCAD draws the bearings' labels."""
    boxes = []
    for label in (bearing.Annotation for bearing in bearings_of(analysis)):
        if label is not None and label.LabelText and label.Visibility:
            view: Any = label.ViewObject
            metrics = QtGui.QFontMetrics(QtGui.QFont(view.FontName, int(view.FontSize)))
            corner = camera.on_screen(container_placement(label).multVec(label.BasePosition + label.TextPosition))
            width = max(map(metrics.horizontalAdvance, label.LabelText))
            boxes.append(Box(*corner, width + 10, metrics.height() * len(label.LabelText) + 10))
    return boxes
