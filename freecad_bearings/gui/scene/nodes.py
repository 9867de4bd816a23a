"""Coin nodes for lines, dots, arrowheads and captions."""

from collections.abc import Sequence
from functools import lru_cache

from FreeCAD import Vector
from pivy import coin
from PySide import QtCore, QtGui

from freecad_bearings.gui.scene.camera import Camera
from freecad_bearings.gui.scene.marks import Mark

_PADDING, _LONGEST = 4, 320  # pixels


def group(*children: coin.SoNode) -> coin.SoSeparator:
    node = coin.SoSeparator()
    for child in children:
        node.addChild(child)
    return node


def on_top() -> coin.SoAnnotation:
    """What is put in it shows through the solids, and lets clicks pass."""
    node, picking, light = coin.SoAnnotation(), coin.SoPickStyle(), coin.SoLightModel()
    picking.style, light.model = coin.SoPickStyle.UNPICKABLE, coin.SoLightModel.BASE_COLOR
    node.addChild(picking)
    node.addChild(light)
    return node


def line(points: Sequence[Vector], colour: str, width: float) -> coin.SoSeparator:
    paint, style, corners = coin.SoBaseColor(), coin.SoDrawStyle(), coin.SoCoordinate3()
    paint.rgb = QtGui.QColor(colour).getRgbF()[:3]
    style.lineWidth = width
    corners.point.setValues(0, len(points), [tuple(point) for point in points])
    return group(paint, style, corners, coin.SoLineSet())


def dot(point: Vector, colour: str, size: float, pixel: float) -> coin.SoSeparator:
    """`size` pixels wide, where one is `pixel` mm. A white rim sets it off from any solid."""
    place = coin.SoTranslation()
    place.translation = tuple(point)
    node = group(place)
    for name, width in (("white", size + 3), (colour, size)):
        paint, ball = coin.SoBaseColor(), coin.SoSphere()
        paint.rgb, ball.radius = QtGui.QColor(name).getRgbF()[:3], width * pixel / 2
        node.addChild(paint)
        node.addChild(ball)
    return node


def mark_node(mark: Mark, camera: Camera) -> coin.SoSeparator:
    if len(mark.points) == 1:
        return dot(mark.points[0], mark.colour, mark.width, camera.pixel_at(mark.points[0]))
    if not mark.head:
        return line(mark.points, mark.colour, mark.width)
    tip = mark.points[-1]
    shank = list(mark.points[:-1])
    while len(shank) > 1 and (tip - shank[-1]).Length < mark.head:
        shank.pop()
    way = (tip - shank[-1]).normalize()
    middle = tip - way * (mark.head / 2)
    node, place, cone = line([*shank, middle], mark.colour, mark.width), coin.SoTransform(), coin.SoCone()
    place.translation = tuple(middle)
    place.rotation = coin.SbRotation(coin.SbVec3f(0, 1, 0), coin.SbVec3f(*way))
    cone.height, cone.bottomRadius = mark.head, 0.3 * mark.head
    node.addChild(place)
    node.addChild(cone)
    return node


@lru_cache(maxsize=256)
def caption_picture(text: str, colour: str, ratio: float) -> tuple[int, int, bytes]:
    """Qt paints it, since Coin's own text knows few scripts. `ratio` is the screen's pixels to each of Qt's."""
    metrics = QtGui.QFontMetrics(QtGui.QApplication.font())
    shown = metrics.elidedText(text, QtCore.Qt.ElideMiddle, _LONGEST)
    room = QtCore.QRectF(0, 0, metrics.horizontalAdvance(shown) + 2 * _PADDING, metrics.height() + 2)
    image = QtGui.QImage(round(room.width() * ratio), round(room.height() * ratio), QtGui.QImage.Format_RGBA8888)
    image.fill(QtGui.QColor(colour))
    painter = QtGui.QPainter(image)
    painter.scale(ratio, ratio)
    painter.setFont(QtGui.QApplication.font())
    painter.setPen(QtGui.QColor("white"))
    painter.drawText(room, QtCore.Qt.AlignCenter, shown)
    painter.end()
    pixels, row = bytes(image.constBits()), 4 * image.width()
    return (
        image.width(),
        image.height(),
        b"".join(pixels[y * row : (y + 1) * row] for y in reversed(range(image.height()))),
    )


def caption_node(picture: tuple[int, int, bytes], corner: Vector) -> coin.SoSeparator:
    place, image = coin.SoTranslation(), coin.SoImage()
    place.translation = tuple(corner)
    image.image.setValue(coin.SbVec2s(*picture[:2]), 4, picture[2])
    return group(place, image)
