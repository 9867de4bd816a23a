"""Hangs each analysis's marks under its view provider, and keeps their captions apart as the camera moves."""

import math
from collections.abc import Iterator, Mapping, Sequence

import FreeCAD as App
import FreeCADGui as Gui
from pivy import coin
from PySide import QtCore

from freecad_bearings.document.properties.kinds import Object, loads_of
from freecad_bearings.document.properties.machine import machine_of
from freecad_bearings.document.reading.design import is_active
from freecad_bearings.document.reading.placements import container_placement
from freecad_bearings.document.showing.labels import upward
from freecad_bearings.gui import context, preferences
from freecad_bearings.gui.outcome import Outcome
from freecad_bearings.gui.scene import fit_labels, nodes
from freecad_bearings.gui.scene.camera import Camera, camera_of, view_of
from freecad_bearings.gui.scene.found_marks import found_marks
from freecad_bearings.gui.scene.layout import Box, Wish, place
from freecad_bearings.gui.scene.marks import AXES, Mark, Marks
from freecad_bearings.gui.widgets.units import Units

_NODE_NAME = "FreeCADBearingsOverlay"
_WATCH_MS = 120  # a sensor would be lost each time that FreeCAD swaps the camera
_MOST_CAPTIONS = 40
_CUBE = 135  # pixels that the navigation cube takes in its usual corner

Ball = tuple[App.Vector, float]


class Overlays:
    """`marks` and `boxes` say what is shown: by the analysis's name in global coordinates, and on the screen."""

    def __init__(self) -> None:
        self.marks: dict[str, list[Mark]] = {}
        self.boxes: list[Box] = []
        self.shows_axes = self.shows_found = False
        self._solids: list[Ball] = []
        self._document_name = ""
        self._camera: Camera | None = None
        self._timer = QtCore.QTimer()
        self._timer.timeout.connect(self._follow_camera)

    def show(self, outcomes: Mapping[Object, Outcome], units: Units) -> None:
        """For all analyses of the active document."""
        if (last := App.listDocuments().get(self._document_name)) and last != App.ActiveDocument:
            for analysis in filter(None, map(last.getObject, self.marks)):
                _hang(analysis, [])  # nothing watches a document in the background
        self._document_name = App.ActiveDocument.Name if outcomes else ""
        self.marks = {analysis.Name: self._marks(analysis, outcome, units) for analysis, outcome in outcomes.items()}
        self._solids = [ball for outcome in outcomes.values() for ball in _solids(outcome, units)]
        self._camera = None
        self._follow_camera()
        if self.marks:
            self._timer.start(_WATCH_MS)
        else:
            self._timer.stop()

    def _marks(self, analysis: Object, outcome: Outcome, units: Units) -> list[Mark]:
        result, shaft = outcome.result or outcome.on_pins, outcome.shaft
        if shaft is None or not analysis.Visibility:
            return []
        if machine_of(analysis) and self.shows_found:
            found = found_marks(analysis, shaft)
            return [mark._replace(points=[shaft.placement.multVec(point) for point in mark.points]) for mark in found]
        if self._gives_way(analysis):
            return []
        maker = Marks(shaft.sections, units)
        marks = list(maker.axes()) if self.shows_axes else []
        if result and result.shaft:
            shown = [load.Visibility for load in loads_of(analysis) if is_active(load)]
            marks += maker.reactions(result, result.shaft) if preferences.read("show_reactions") else ()
            marks += maker.loads(result, result.shaft, shown) if preferences.read("show_loads") else ()
        if result and result.shaft and not outcome.on_pins:
            marks += maker.bent_axis(result.shaft) if preferences.read("show_bending") else ()
            below = shaft.placement.Rotation.inverted().multVec(-upward(shaft.placement))  # the labels stand above
            marks += maker.notches(result.shaft, below) if preferences.read("show_notches") else ()
        return [mark._replace(points=[shaft.placement.multVec(point) for point in mark.points]) for mark in marks]

    def _gives_way(self, analysis: Object) -> bool:
        """The arrows and labels of all a machine's shafts would hide one another, and the machine."""
        is_in_front = analysis.Document == App.ActiveDocument
        return (
            bool(machine_of(analysis)) and is_in_front and (self.shows_found or analysis != context.current_analysis())
        )

    def _follow_camera(self) -> None:
        document = App.listDocuments().get(self._document_name)
        view = view_of(document) if document else None
        if view is None or (camera := camera_of(view)) == self._camera:
            return
        self._camera, self.boxes = camera, []
        shown = {document.getObject(name): marks for name, marks in self.marks.items() if document.getObject(name)}
        # Where there is room, arrows and solids stay uncovered too.
        rather_not = [
            Box.between(*map(camera.on_screen, mark.points))
            for marks in shown.values()
            for mark in marks
            if _is_straight_arrow(mark)
        ]
        rather_not += [camera.box_around(*ball) for ball in self._solids]
        labels = {label: self._gives_way(one) for one in shown for label in fit_labels.shown_labels(one)}
        for label, is_veiled in labels.items():
            fit_labels.veil(label, is_veiled)
            if is_veiled:
                continue
            wish = fit_labels.wish_of(label, camera)
            box = self._placed(wish, camera, [] if wish.own else rather_not)
            fit_labels.move(label, wish, box, camera)
            rather_not += [Box.between(wish[:2], box.nearest_to(wish.x, wish.y))] if box else []  # its leader
        for analysis, marks in shown.items():
            drawn = [nodes.mark_node(mark, camera) for mark in marks]
            _hang(analysis, [*drawn, *self._captions(marks, camera, rather_not)])

    def _placed(self, wish: Wish, camera: Camera, rather_not: Sequence[Box]) -> Box | None:
        taken = [Box(camera.size[0] - _CUBE, camera.size[1] - _CUBE, _CUBE, _CUBE), *self.boxes]
        box = place(wish, camera.size, [*taken, *rather_not]) or place(wish, camera.size, taken)
        self.boxes += [box] if box else []
        return box

    def _captions(self, marks: list[Mark], camera: Camera, rather_not: Sequence[Box]) -> list[coin.SoNode]:
        leaders, captions = [], []
        for mark in [mark for mark in marks if mark.caption][:_MOST_CAPTIONS]:
            picture = nodes.caption_picture(mark.caption, mark.colour, Gui.getMainWindow().devicePixelRatioF())
            wish = Wish(*_anchor(mark, camera), *picture[:2])
            if box := self._placed(wish, camera, [] if mark.colour == AXES else rather_not):
                point = mark.points[mark.captioned]
                corner, end = (
                    camera.shifted(point, x - wish.x, y - wish.y) for x, y in (box[:2], box.nearest_to(wish.x, wish.y))
                )
                leaders.append(nodes.line([point, end], mark.colour, 1.0))
                captions.append(nodes.caption_node(picture, corner))
        return leaders + captions


def _solids(outcome: Outcome, units: Units) -> Iterator[Ball]:
    """Roughly where the shaft and its bearings are."""
    if shaft := outcome.shaft:
        supports = outcome.result.supports if outcome.result else ()
        rings = [(App.Vector(s.x_mm, 0, 0), 0.45 * s.data.outside) for s in supports if s.data]
        for centre, radius in (*Marks(shaft.sections, units).outline(), *rings):
            yield shaft.placement.multVec(centre), radius


def _hang(analysis: Object, parts: list[coin.SoNode]) -> None:
    root = analysis.ViewObject.RootNode
    for index in reversed(range(root.getNumChildren())):
        if root.getChild(index).getName() == _NODE_NAME:
            root.removeChild(index)
    if parts:
        inward, frame, node = container_placement(analysis).inverse(), coin.SoTransform(), nodes.on_top()
        frame.translation, frame.rotation = tuple(inward.Base), inward.Rotation.Q
        node.setName(_NODE_NAME)
        node.addChild(nodes.group(frame, *parts))
        root.addChild(node)


def _anchor(mark: Mark, camera: Camera) -> tuple[float, float, float]:
    """The captioned point on the screen, and the direction away from the rest of its mark."""
    x, y = camera.on_screen(mark.points[mark.captioned])
    middle = camera.on_screen(sum(mark.points, App.Vector()) / len(mark.points))
    return x, y, math.atan2(y - middle[1], x - middle[0]) if len(mark.points) > 1 else -math.pi / 2


def _is_straight_arrow(mark: Mark) -> bool:
    return bool(mark.head) and len(mark.points) == 2
