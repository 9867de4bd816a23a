"""Force, moment, deflection, stress and safety along the shaft. They are painted directly, to keep up with typing."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from PySide import QtCore, QtGui

from freecad_bearings.core.result.result import Result
from freecad_bearings.core.result.shaft import ShaftResult
from freecad_bearings.gui.assets import tr
from freecad_bearings.gui.widgets.basics import AMBER, BLUE, GREEN, RED, VIOLET, ink
from freecad_bearings.gui.widgets.notch_safety import colour_of, marked_notches, safety_text
from freecad_bearings.gui.widgets.sketch import draw_sections, greatest_radius, pointer_x
from freecad_bearings.gui.widgets.units import Units

Qt = QtCore.Qt
_SKETCH, _PLOT, _MARGIN = 44, 40, 8  # pixels
_SAFETY_RANGE = 12.0  # the plot ends at this many times the least safety


class Plot(NamedTuple):
    title: str
    dimension: str
    curves: Sequence[tuple[str, str, Sequence[float]]]  # name, colour, values
    size: Sequence[float]  # the resultant, which the figure beside the title is of


def plots_of(shaft: ShaftResult) -> list[Plot]:
    d = shaft.diagrams
    planes = (
        (tr("Shear force"), "N", d.shear_y_N, d.shear_z_N),
        (tr("Bending moment"), "Nm", d.moment_y_Nm, d.moment_z_Nm),
        (tr("Deflection"), "um", _in_um(d.deflection_y_mm), _in_um(d.deflection_z_mm)),
    )
    plots = [
        Plot(title, unit, [("y", AMBER, y), ("z", BLUE, z)], np.hypot(y, z).tolist()) for title, unit, y, z in planes
    ]
    if shaft.max_torque_Nm:
        plots.append(Plot(tr("Torque"), "Nm", [("", VIOLET, d.torque_Nm)], np.abs(d.torque_Nm).tolist()))
    return [*plots, Plot(tr("Stress"), "MPa", [("", VIOLET, d.stress_MPa)], d.stress_MPa)]


def _in_um(lengths: Sequence[float]) -> tuple[float, ...]:
    return tuple(1000 * length for length in lengths)


class Diagrams(QtGui.QWidget):
    """Beside each title stands the greatest resultant, or the one under the pointer."""

    def __init__(self) -> None:
        super().__init__()
        self.plots: list[Plot] = []
        self._pointer: float | None = None
        self.setMouseTracking(True)

    def show_result(self, result: Result, shaft: ShaftResult, units: Units) -> None:
        self._result, self._shaft, self._units = result, shaft, units
        self.plots = plots_of(shaft)
        line = self.fontMetrics().height()
        self.setFixedHeight(_SKETCH + 2 * line + (len(self.plots) + 1) * (_PLOT + line + 4))
        self.update()

    def reading(self, plot: Plot) -> str:
        if self._pointer is None:
            return tr("max. {value}").format(value=self._units.text(max(plot.size), plot.dimension))
        value = float(np.interp(self._pointer, self._shaft.diagrams.x_mm, plot.size))
        return self._units.text(value, plot.dimension)

    def safety_reading(self) -> str:
        """The lesser of the safeties against fatigue and against yield."""
        shaft, curve = self._shaft, self._shaft.proof.curve
        if self._pointer is None:
            least = min(shaft.fatigue_safety, shaft.peak_safety)
            return tr("min. {value}").format(value=safety_text(least, self._units))
        # A shoulder has no length, so what lies within a few pixels of the pointer counts.
        used = 1 / np.maximum(np.minimum(curve.fatigue, curve.peak), 1e-9)
        is_near = np.abs(np.subtract(curve.x_mm, self._pointer)) <= 3 * shaft.length_mm / self.width()
        most = used[is_near].max(initial=np.interp(self._pointer, curve.x_mm, used))
        return safety_text(1 / max(float(most), 1e-9), self._units)

    def mouseMoveEvent(self, event: QtGui.QMouseEvent) -> None:
        share = (pointer_x(event) - _MARGIN) / (self.width() - 2 * _MARGIN)
        self._pointer = min(max(share, 0.0), 1.0) * self._shaft.length_mm if self.plots else None
        self.update()

    def leaveEvent(self, _event: QtCore.QEvent) -> None:
        self._pointer = None
        self.update()

    def paintEvent(self, _event: QtGui.QPaintEvent) -> None:
        if not self.plots:
            return
        painter = QtGui.QPainter(self)
        painter.setRenderHint(QtGui.QPainter.Antialiasing)
        line = self.fontMetrics().height()
        self._draw_shaft(painter, line)
        self._draw_names(painter)
        rooms = [
            QtCore.QRectF(0, _SKETCH + line + index * (_PLOT + line + 4), self.width(), line)
            for index in range(len(self.plots) + 1)
        ]
        legend = [(tr("fatigue"), VIOLET), (tr("yield"), BLUE)]
        self._draw_heading(painter, tr("Safety"), legend, self.safety_reading(), rooms[0])
        self._draw_safety(painter, rooms[0].bottom() + 1)
        for plot, room in zip(self.plots, rooms[1:], strict=True):
            self._draw_heading(painter, plot.title, [curve[:2] for curve in plot.curves], self.reading(plot), room)
            self._draw_curves(painter, plot, room.bottom() + 1)
        foot = QtCore.QRectF(0, self.height() - line, self.width(), line)
        painter.setPen(ink(self, 0.7))
        painter.drawText(
            foot, Qt.AlignLeft, "0" if self._pointer is None else f"x = {self._units.text(self._pointer, 'mm')}"
        )
        painter.drawText(foot, Qt.AlignRight, self._units.text(self._shaft.length_mm, "mm", 4))
        painter.end()

    def _across(self, x: float) -> float:
        return float(_MARGIN + x / self._shaft.length_mm * (self.width() - 2 * _MARGIN))

    def _draw_shaft(self, painter: QtGui.QPainter, line: int) -> None:
        shaft, supports = self._result.design.shaft, self._result.supports
        sections = shaft.sections if shaft else ()
        radius = max(greatest_radius(sections) * 1.3, *(s.data.outside / 2 if s.data else 0 for s in supports))
        scale, middle = min(self._across(1) - _MARGIN, (_SKETCH / 2 - 2) / radius), line + _SKETCH / 2

        def place(x: float, r: float) -> QtCore.QPointF:
            return QtCore.QPointF(self._across(x), middle - scale * r)

        draw_sections(painter, self, sections, place)
        for support in supports:
            x, data = support.x_mm or 0.0, support.data
            inner = support.seat.diameter_mm / 2 if support.seat else 0.0
            half, outer = (data.width / 2, data.outside / 2) if data else (inner / 2, inner * 1.6)
            painter.setPen(ink(self, 0.8))
            painter.setBrush(QtGui.QColor(GREEN if support.passed else RED) if data else Qt.NoBrush)
            for side in (1, -1):
                painter.drawRect(QtCore.QRectF(place(x - half, side * inner), place(x + half, side * outer)))
        painter.setPen(Qt.NoPen)
        painter.setBrush(QtGui.QColor(AMBER))
        for load in self._shaft.loads:
            painter.drawEllipse(place(load.x_mm, 0), 3.0, 3.0)

    def _draw_names(self, painter: QtGui.QPainter) -> None:
        """Over the bearings, but pushed aside as far as their neighbours need."""
        metrics, supports = self.fontMetrics(), sorted(self._result.supports, key=lambda support: support.x_mm or 0.0)
        names = [metrics.elidedText(s.name, Qt.ElideRight, self.width() // len(supports) - _MARGIN) for s in supports]
        widths = [metrics.horizontalAdvance(name) + _MARGIN for name in names]
        painter.setPen(ink(self))
        end = 0.0
        for index, (support, name, width) in enumerate(zip(supports, names, widths, strict=True)):
            left = max(min(self._across(support.x_mm or 0.0) - width / 2, self.width() - sum(widths[index:])), end)
            painter.drawText(QtCore.QPointF(left + _MARGIN / 2, metrics.ascent()), name)
            end = left + width

    def _draw_heading(
        self, painter: QtGui.QPainter, title: str, legend: Sequence[tuple[str, str]], reading: str, room: QtCore.QRectF
    ) -> None:
        painter.setPen(ink(self))
        painter.drawText(room, Qt.AlignLeft, title)
        painter.drawText(room, Qt.AlignRight, reading)
        left = self.fontMetrics().horizontalAdvance(title) + 8
        for name, colour in legend:
            painter.setPen(QtGui.QColor(colour))
            painter.drawText(room.adjusted(left, 0, 0, 0), Qt.AlignLeft, name)
            left += self.fontMetrics().horizontalAdvance(name) + 6

    def _draw_ground(self, painter: QtGui.QPainter, top: float) -> None:
        painter.fillRect(QtCore.QRectF(_MARGIN, top, self.width() - 2 * _MARGIN, _PLOT), ink(self, 0.05))
        painter.setPen(ink(self, 0.3))
        for x in filter(None, [*(support.x_mm for support in self._result.supports), self._pointer]):
            painter.drawLine(QtCore.QPointF(self._across(x), top), QtCore.QPointF(self._across(x), top + _PLOT))

    def _draw_safety(self, painter: QtGui.QPainter, top: float) -> None:
        """On a logarithmic scale. The red band lies below the safety that is required against fatigue."""
        proof = self._shaft.proof
        required = proof.required_fatigue_safety
        least = min(max(min(proof.fatigue_safety, proof.peak_safety), 1e-3), 1e3)
        low, high = min(least, required) / 1.5, max(least * _SAFETY_RANGE, 2 * required)

        def place(x: float, safety: float) -> QtCore.QPointF:
            share = math.log(min(max(safety, low), high) / low) / math.log(high / low)
            return QtCore.QPointF(self._across(x), top + _PLOT - share * (_PLOT - 1))

        self._draw_ground(painter, top)
        band = QtGui.QColor(RED)
        band.setAlpha(60)
        painter.fillRect(QtCore.QRectF(place(0, required), place(self._shaft.length_mm, low)), band)
        for colour, safeties in ((BLUE, proof.curve.peak), (VIOLET, proof.curve.fatigue)):
            painter.setPen(QtGui.QPen(QtGui.QColor(colour), 1.2))
            painter.drawPolyline(QtGui.QPolygonF(list(map(place, proof.curve.x_mm, safeties))))
        painter.setPen(Qt.NoPen)
        for notch in reversed(marked_notches(proof)):
            if (safety := min(notch.fatigue_safety, notch.peak_safety)) < high:
                painter.setBrush(QtGui.QColor(colour_of(proof, notch)))
                painter.drawEllipse(place(notch.worst_x_mm, safety), 2.8, 2.8)

    def _draw_curves(self, painter: QtGui.QPainter, plot: Plot, top: float) -> None:
        low = min(0.0, *(min(values) for *_, values in plot.curves))
        high = max(0.0, *(max(values) for *_, values in plot.curves))
        scale = (_PLOT - 4) / (high - low) if high - low > 1e-9 else 0.0
        zero = top + 2 + high * scale if scale else top + _PLOT / 2
        xs = [self._across(x) for x in self._shaft.diagrams.x_mm]
        self._draw_ground(painter, top)
        painter.drawLine(QtCore.QPointF(xs[0], zero), QtCore.QPointF(xs[-1], zero))
        for _, colour, values in plot.curves:
            if max(map(abs, values)) * scale > 0.05:
                points = [QtCore.QPointF(x, zero - scale * value) for x, value in zip(xs, values, strict=True)]
                tint = QtGui.QColor(colour)
                tint.setAlpha(40)
                painter.setPen(QtGui.QPen(QtGui.QColor(colour), 1.5))
                painter.drawPolyline(QtGui.QPolygonF(points))
                painter.setPen(Qt.NoPen)
                painter.setBrush(tint)
                painter.drawPolygon(
                    QtGui.QPolygonF([QtCore.QPointF(xs[0], zero), *points, QtCore.QPointF(xs[-1], zero)])
                )
