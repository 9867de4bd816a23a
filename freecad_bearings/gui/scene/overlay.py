"""Hangs each analysis's marks under its view provider, and keeps their captions apart as the camera moves."""

import math
from collections.abc import Iterator, Mapping, Sequence

import FreeCAD as App
import FreeCADGui as Gui
from pivy import coin
from PySide import QtCore

from freecad_bearings.document.kinds import Object, bearings_of, loads_of
from freecad_bearings.document.placements import container_placement
from freecad_bearings.document.study import is_active
from freecad_bearings.gui import preferences
from freecad_bearings.gui.outcome import Outcome
from freecad_bearings.gui.scene import fit_labels, nodes
from freecad_bearings.gui.scene.camera import Camera, camera_of, view_of
from freecad_bearings.gui.scene.layout import Box, Wish, place
from freecad_bearings.gui.scene.marks import Mark, Marks
from freecad_bearings.gui.widgets.units import Units

NODE_NAME = "FreeCADBearingsOverlay"
_WATCH_MS = 120  # a sensor would be lost each time that FreeCAD swaps the camera
_MOST_CAPTIONS = 60
_CUBE = 135  # pixels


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
        if self.marks:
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
        labels = [label for analysis in shown for label in fit_labels.shown_labels(analysis)]
        # Where there is room, arrows and bearings stay uncovered too.
        arrows = [_box_around(mark.points, camera) for marks in shown.values() for mark in marks if mark.head]
        solids = [_box_around(corners, camera) for analysis in shown for corners in _bearing_corners(analysis)]
        self.boxes = []
        for label in labels:
            wish = fit_labels.wish_of(label, camera)
            fit_labels.move(label, wish, self._placed(wish, camera, [] if wish.own else arrows), camera)
        for analysis, marks in shown.items():
            _hang(analysis, [*map(nodes.mark_node, marks), *self._captions(marks, camera, solids)])

    def _placed(self, wish: Wish, camera: Camera, rather_not: Sequence[Box] = ()) -> Box | None:
        taken = [_navigation_cube(camera), *self.boxes]
        box = place(wish, camera.size, [*taken, *rather_not]) or place(wish, camera.size, taken)
        self.boxes += [box] if box else []
        return box

    def _captions(self, marks: list[Mark], camera: Camera, rather_not: Sequence[Box]) -> list[coin.SoNode]:
        leaders, captions = [], []
        for mark in [mark for mark in marks if mark.caption][:_MOST_CAPTIONS]:
            picture = nodes.caption_picture(mark.caption, mark.colour, Gui.getMainWindow().devicePixelRatioF())
            wish = Wish(*_anchor(mark, camera), *picture[:2])
            if box := self._placed(wish, camera, rather_not):
                point = mark.points[mark.captioned]
                corner, end = (
                    camera.shifted(point, x - wish.x, y - wish.y) for x, y in (box[:2], box.nearest_to(wish.x, wish.y))
                )
                leaders.append(nodes.line([point, end], mark.colour, 1.0))
                captions.append(nodes.caption_node(picture, corner))
        return leaders + captions


def _marks(analysis: Object, outcome: Outcome, units: Units) -> list[Mark]:
    result, shaft = outcome.result, outcome.shaft
    if shaft is None or not analysis.ViewObject.Visibility:
        return []
    maker, marks = Marks(shaft.sections, units), list[Mark]()
    if result and result.shaft:
        marks += maker.bent_axis(result.shaft) if preferences.read("show_bending") else ()
        marks += maker.reactions(result, result.shaft) if preferences.read("show_reactions") else ()
        shown = [load.Visibility for load in loads_of(analysis) if is_active(load)]
        marks += maker.loads(result, result.shaft, shown) if preferences.read("show_loads") else ()
    marks += maker.axes() if Gui.Control.activeDialog() else ()
    return [mark._replace(points=[shaft.placement.multVec(point) for point in mark.points]) for mark in marks]


def _hang(analysis: Object, parts: list[coin.SoNode]) -> None:
    root = analysis.ViewObject.RootNode
    for index in reversed(range(root.getNumChildren())):
        if root.getChild(index).getName() == NODE_NAME:
            root.removeChild(index)
    if parts:
        inward, frame, node = container_placement(analysis).inverse(), coin.SoTransform(), nodes.on_top()
        frame.translation, frame.rotation = tuple(inward.Base), inward.Rotation.Q
        node.setName(NODE_NAME)
        node.addChild(nodes.group(frame, *parts))
        root.addChild(node)


def _anchor(mark: Mark, camera: Camera) -> tuple[float, float, float]:
    """The captioned point on the screen, and the direction away from the rest of its mark."""
    x, y = camera.on_screen(mark.points[mark.captioned])
    middle = camera.on_screen(sum(mark.points, App.Vector()) / len(mark.points))
    return x, y, math.atan2(y - middle[1], x - middle[0])


def _navigation_cube(camera: Camera) -> Box:
    """Where it is unless the user has moved it."""
    return Box(camera.size[0] - _CUBE, camera.size[1] - _CUBE, _CUBE, _CUBE)


def _bearing_corners(analysis: Object) -> Iterator[list[App.Vector]]:
    for bearing in bearings_of(analysis):
        if bearing.PartNumber and bearing.Visibility:
            box, frame = bearing.Shape.BoundBox, container_placement(bearing)
            yield [frame.multVec(box.getPoint(index)) for index in range(8)]


def _box_around(points: Sequence[App.Vector], camera: Camera) -> Box:
    xs, ys = zip(*map(camera.on_screen, points[:: max(len(points) // 8, 1)]), strict=True)
    return Box(min(xs), min(ys), max(xs) - min(xs), max(ys) - min(ys))
