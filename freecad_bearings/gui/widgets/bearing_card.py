"""One bearing's verdict: its loads, its life against the requirement and its tilt against the limit."""

from PySide import QtCore, QtGui

from freecad_bearings.core.result.support import SupportResult
from freecad_bearings.gui.assets import tr
from freecad_bearings.gui.widgets.basics import GREEN, RED, Message, ink, label, tip
from freecad_bearings.gui.widgets.units import Units

_LONG_LIFE_H = 1e7  # beyond a thousand years, digits say nothing


def life_text(life_h: float | None, units: Units) -> str:
    return tr("> 10⁷ h") if life_h is not None and life_h > _LONG_LIFE_H else units.text(life_h, "h")


class Gauge(QtGui.QWidget):
    """A bar that reaches its mark where a figure equals its limit."""

    _MARK = 0.6

    def __init__(self) -> None:
        super().__init__()
        self.ratio: float | None = None
        self.is_good = True
        self.setFixedSize(44, 12)

    def show_ratio(self, ratio: float | None, is_good: bool) -> None:
        self.ratio, self.is_good = ratio, is_good
        self.update()

    def paintEvent(self, _event: QtGui.QPaintEvent) -> None:
        if self.ratio is None:
            return
        painter, width = QtGui.QPainter(self), self.width()
        painter.fillRect(0, 2, width, 8, ink(self, 0.15))
        painter.fillRect(
            0, 2, round(width * min(self.ratio * self._MARK, 1)), 8, QtGui.QColor(GREEN if self.is_good else RED)
        )
        painter.fillRect(round(width * self._MARK), 0, 1, 12, ink(self))
        painter.end()


class BearingCard(QtGui.QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.heading, self.loads = Message(bold=True), label()
        self.life, self.tilt, self.life_gauge, self.tilt_gauge = label(wrap=True), label(wrap=True), Gauge(), Gauge()
        self._life_name, self._tilt_name = label(), label(tr("Tilt"))
        grid = QtGui.QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setVerticalSpacing(1)
        top = QtGui.QHBoxLayout()
        top.addWidget(self.heading, 1)
        top.addWidget(self.loads, 0, QtCore.Qt.AlignTop)
        grid.addLayout(top, 0, 0, 1, 4)
        self._rated = ((self._life_name, self.life_gauge, self.life), (self._tilt_name, self.tilt_gauge, self.tilt))
        for line, widgets in enumerate(self._rated, 1):
            for place, widget in enumerate(widgets, 1):
                grid.addWidget(widget, line, place)
        self.running = label(wrap=True)
        grid.addWidget(self.running, 3, 1, 1, 3)
        grid.setColumnMinimumWidth(0, 16)
        grid.setColumnMinimumWidth(1, self.fontMetrics().horizontalAdvance(tr("Life") + " Lnmr"))
        grid.setColumnStretch(3, 1)

    def show_support(self, support: SupportResult, units: Units) -> None:
        rating = support.rating
        level = "note" if support.bearing is None else "passed" if support.passed else "error"
        self.heading.say(f"{support.name}: {support.order_as or tr('not chosen')}", level)
        loads = [f"Fr {units.text(support.radial_N, 'N')}"] * (support.radial_N >= 0.05 or support.axial_N < 0.05)
        self.loads.setText("  ".join(loads + [f"Fa {units.text(support.axial_N, 'N')}"] * (support.axial_N >= 0.05)))
        for widget in (widget for line in self._rated for widget in line):
            widget.setVisible(rating is not None)
        self.setToolTip(tip(_details(support, units)) if rating else "")
        self.running.setText(_running(support, units))
        self.running.setVisible(bool(self.running.text()))
        if rating is None:
            return
        life, required = rating.governing_life_h, rating.required_life_h
        self._life_name.setText(f"{tr('Life')} {rating.governing_life or ''}")
        if life is not None and required:
            self.life.setText(
                f"{life_text(life, units)} {'≥' if life >= required else '<'} {units.text(required, 'h', 6)}"
            )
            self.life_gauge.show_ratio(life / required, life >= required)
        else:
            self.life.setText(tr("{life}, not judged").format(life=life_text(life or support.life_h.L10, units)))
            self.life_gauge.show_ratio(None, True)
        tilt, limit = support.max_tilt_mrad, rating.tilt_limit_mrad
        sign = "≤" if tilt <= limit else ">"
        self.tilt.setText(f"{units.number(round(tilt, 3), 'mrad', 3)} {sign} {units.text(limit, 'mrad')}")
        self.tilt_gauge.show_ratio(tilt / limit if limit else None, tilt <= limit)


def _running(support: SupportResult, units: Units) -> str:
    """The rough estimates that apply: of the grease, and of a temperature that was not given."""
    parts, grease, heat = [], support.grease, support.heat
    if grease and grease.life_h is not None:
        hours = f"{'≥' if grease.life_h >= grease.longest_h else '≈'}\u00a0{units.text(grease.life_h, 'h', 2)}"
        if grease.closed:
            parts.append(tr("Grease lasts {hours}").format(hours=hours))
        elif grease.quantity_g:
            mass = units.text(grease.quantity_g, "g", 2)
            parts.append(tr("Regrease after {hours} with {mass}").format(hours=hours, mass=mass))
        else:
            parts.append(tr("Regrease after {hours}").format(hours=hours))
    if heat and heat.given_C is None and support.temperature_C is not None:
        degrees = units.text(support.temperature_C, "C", 2)
        parts.append(tr("Runs at ≈\u00a0{temperature}").format(temperature=degrees))
    return ". ".join(parts)


def _details(support: SupportResult, units: Units) -> str:
    lives = [f"{name} {life_text(life, units)}" for name, life in vars(support.life_h).items() if life is not None]
    safety = f"{tr('Static safety')} {units.text(support.static_safety)}"
    return "; ".join([*lives, f"P {units.text(support.equivalent_load_N, 'N')}", safety])
