"""A shaft's outline, drawn small."""

from collections.abc import Callable, Sequence
from itertools import accumulate

from PySide import QtCore, QtGui

from freecad_bearings.core.design.model import Section
from freecad_bearings.gui.widgets.basics import BLUE, ink

Place = Callable[[float, float], QtCore.QPointF]  # from x and radius in mm to the widget


def greatest_radius(sections: Sequence[Section]) -> float:
    return max(max(section.diameter, section.end_diameter) for section in sections) / 2


def draw_sections(
    painter: QtGui.QPainter, widget: QtGui.QWidget, sections: Sequence[Section], place: Place, marked: int = -1
) -> None:
    x = 0.0
    for index, section in enumerate(sections):
        end, first, last = x + section.length, section.diameter / 2, section.end_diameter / 2
        painter.setPen(ink(widget, 0.8))
        painter.setBrush(QtGui.QColor(BLUE) if index == marked else ink(widget, 0.18))
        painter.drawPolygon(QtGui.QPolygonF([place(x, first), place(end, last), place(end, -last), place(x, -first)]))
        if section.bore:
            painter.setPen(QtGui.QPen(ink(widget, 0.8), 1, QtCore.Qt.DashLine))
            for radius in (section.bore / 2, -section.bore / 2):
                painter.drawLine(place(x, radius), place(end, radius))
        x = end


class ShaftSketch(QtGui.QWidget):
    """To scale, with one section or one place marked. A click picks both."""

    picked = QtCore.Signal(int)
    clicked_at = QtCore.Signal(float)

    def __init__(self) -> None:
        super().__init__()
        self._sections: Sequence[Section] = ()
        self.beside: Sequence[Section] = ()  # those of another sketch, whose scale it shares
        self._marked = -1
        self._x: float | None = None
        self.setFixedHeight(70)

    def show_sections(self, sections: Sequence[Section], marked: int, x: float | None = None) -> None:
        self._sections, self._marked, self._x = sections, marked, x
        self.update()

    def paintEvent(self, _event: QtGui.QPaintEvent) -> None:
        if self._sections:
            painter = QtGui.QPainter(self)
            painter.setRenderHint(QtGui.QPainter.Antialiasing)
            draw_sections(painter, self, self._sections, self._placing(), self._marked)
            if self._x is not None:
                across = round(self._placing()(self._x, 0).x())
                painter.setPen(QtGui.QPen(QtGui.QColor(BLUE), 2))
                painter.drawLine(across, 0, across, self.height())
            painter.end()

    def mousePressEvent(self, event: QtGui.QMouseEvent) -> None:
        place, ends = self._placing(), accumulate(section.length for section in self._sections)
        passed = sum(place(end, 0).x() < pointer_x(event) for end in ends)
        self.picked.emit(min(passed, len(self._sections) - 1))
        self.clicked_at.emit((pointer_x(event) - place(0, 0).x()) / (place(1, 0).x() - place(0, 0).x()))

    def _placing(self) -> Place:
        length = sum(section.length for section in self._sections)
        scale = min(
            (self.width() - 8) / length, (self.height() / 2 - 3) / greatest_radius([*self._sections, *self.beside])
        )
        left = (self.width() - scale * length) / 2
        return lambda x, radius: QtCore.QPointF(left + scale * x, self.height() / 2 - scale * radius)


def pointer_x(event: QtGui.QMouseEvent) -> float:
    return float((event.position() if hasattr(event, "position") else event.localPos()).x())  # Qt 6, Qt 5
