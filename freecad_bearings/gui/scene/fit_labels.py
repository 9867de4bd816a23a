"""The bearings' labels are FreeCAD's own. Where two would meet on the screen, one is moved: in the view alone."""

import math

from pivy import coin
from PySide import QtGui

from freecad_bearings.document.properties.kinds import Object, bearings_of
from freecad_bearings.document.reading.placements import container_placement
from freecad_bearings.gui.scene.camera import Camera
from freecad_bearings.gui.scene.layout import Box, Wish

_VEIL = "FreeCADBearingsVeil"
_FRAME = 10  # pixels that FreeCAD adds around the text


def shown_labels(analysis: Object) -> list[Object]:
    labels = (bearing.Annotation for bearing in bearings_of(analysis))
    return [label for label in labels if label is not None and label.LabelText and label.Visibility]


def veil(label: Object, is_veiled: bool) -> None:
    """Takes it out of the picture, with no change to the document."""
    root = label.ViewObject.RootNode
    has_veil = root.getNumChildren() > 0 and root.getChild(0).getName() == _VEIL
    if has_veil and not is_veiled:
        root.removeChild(0)
    elif is_veiled and not has_veil:
        style = coin.SoDrawStyle()
        style.style = coin.SoDrawStyle.INVISIBLE
        style.setName(_VEIL)
        style.setOverride(True)
        root.insertChild(style, 0)


def wish_of(label: Object, camera: Camera) -> Wish:
    view, frame = label.ViewObject, container_placement(label)
    metrics = QtGui.QFontMetrics(QtGui.QFont(view.FontName, int(view.FontSize)))
    width = max(map(metrics.horizontalAdvance, label.LabelText)) + _FRAME
    height = metrics.height() * len(label.LabelText) + _FRAME
    x, y = camera.on_screen(frame.multVec(label.BasePosition))
    left, bottom = camera.on_screen(frame.multVec(label.BasePosition + label.TextPosition))
    is_dragged = not label.TextPosition.isEqual(label.AutomaticPosition, 1e-6)
    own = Box(left, bottom, width, height)
    return Wish(x, y, math.atan2(bottom - y, left - x), width, height, own if is_dragged else None, nearest=20)


def move(label: Object, wish: Wish, box: Box | None, camera: Camera) -> None:
    """With no box, the label stands where the document says."""
    corner = end = label.TextPosition
    if box:
        frame = container_placement(label)
        base = frame.multVec(label.BasePosition)
        corner, end = (
            frame.Rotation.inverted().multVec(camera.shifted(base, x - wish.x, y - wish.y) - base)
            for x, y in (box[:2], box.nearest_to(wish.x, wish.y))
        )
    search = coin.SoSearchAction()
    search.setType(coin.SoAnnotation.getClassTypeId())
    search.apply(label.ViewObject.RootNode)
    for node in search.getPath().getTail().getChildren() if search.getPath() else ():
        if isinstance(node, coin.SoTransform):
            node.translation = tuple(corner)
        elif isinstance(node, coin.SoCoordinate3):
            node.point.set1Value(1, *end)
