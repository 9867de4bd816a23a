"""Values along the shaft."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from matplotlib.collections import LineCollection

from freecad_bearings.core import Result
from freecad_bearings.core.result.support import Series
from freecad_bearings.report.figures import labels
from freecad_bearings.report.figures.canvas import BLUE, GREEN, INK, MUTED, ORANGE, WIDTH_MM, Canvas, Picture
from freecad_bearings.report.text import amount, number
from freecad_bearings.report.units import length_in_words

_LEFT_MM, _PLOT_MM, _GAP_MM = 15.0, 24.0, 8.0


class _Chart(NamedTuple):
    title: str
    curves: Sequence[tuple[str, Series, str]]  # label, values and colour
    filled: bool = True


def _planes(title: str, y: Series, z: Series, resultant: Series | None = None) -> _Chart:
    curves = [("x–y plane", y, ORANGE), ("x–z plane", z, BLUE)]  # as in the workbench's results window
    loaded = [curve for curve in curves if max(map(abs, curve[1])) > 1e-9]
    if resultant and len(loaded) == 2:
        loaded.append(("resultant", resultant, INK))
    return _Chart(title, loaded or [("", y, INK)])


def _stack(result: Result, x: Series, charts: Sequence[_Chart], caption: str) -> Picture:
    names = [support.name for support in result.supports]
    tags = labels.support_tags(names)

    def draw(canvas: Canvas) -> None:
        for index, chart in enumerate(charts):
            last = index == len(charts) - 1
            top, width = 6 + index * (_PLOT_MM + _GAP_MM), WIDTH_MM - _LEFT_MM - 4
            axes = canvas.chart(_LEFT_MM, top, width, _PLOT_MM, chart.title, x_unit="mm")
            axes.set_xlim(-0.01 * x[-1], 1.01 * x[-1])
            axes.tick_params(labelbottom=last)
            _curves(axes, x, chart)
            _supports(axes, result, tags if last else ())

    height = 6 + len(charts) * (_PLOT_MM + _GAP_MM) + 1
    legend = f"x is in {length_in_words()}; dashed lines mark the bearings' middles.{labels.key(names, tags)}"
    return Picture(draw, height, f"{caption} {legend}")


def _curves(axes: Any, x: Series, chart: _Chart) -> None:
    for name, series, colour in chart.curves:
        values = np.round(series, 9)
        axes.plot(x, values, color=colour, label=name, linewidth=1.3 if colour == INK else 1.0)
        if len(x) < 2000 and chart.filled:  # an area's outline is not thinned out as a line is
            axes.fill_between(x, values, color=colour, alpha=0.07, linewidth=0)
    axes.axhline(0, color=MUTED, linewidth=0.5)
    if not any(np.round(series, 9).any() for _, series, _ in chart.curves):
        axes.set(ylim=(-1, 1), yticks=[0])
    if chart.curves[0][0]:
        spacing = {"borderpad": 0, "borderaxespad": 0.3, "columnspacing": 1.2, "handlelength": 1.5}
        axes.legend(loc="lower right", bbox_to_anchor=(1, 1), ncol=3, **spacing)


def _supports(axes: Any, result: Result, tags: Sequence[str]) -> None:
    places = [support.x_mm or 0.0 for support in result.supports]
    along = axes.get_xaxis_transform()
    lines = [[(x, 0), (x, 1)] for x in places]
    axes.add_artist(LineCollection(lines, transform=along, color=MUTED, linewidth=0.5, linestyle=(0, (4, 3))))
    style = {"ha": "center", "va": "bottom", "size": 6.5, "weight": "bold", "color": BLUE}
    width, (start, end) = WIDTH_MM - _LEFT_MM - 4, axes.get_xlim()
    wanted = [width * (x - start) / (end - start) for x in places[: len(tags)]]
    middles = labels.spread(wanted, [labels.label_width([tag], 6.5) - 1 for tag in tags], -4, width + 4)
    for middle, tag in zip(middles, tags, strict=True):
        axes.text(middle / width, -9 / _PLOT_MM, tag, transform=axes.transAxes, **style)


def forces(result: Result) -> Picture:
    assert result.shaft
    along = result.shaft.diagrams
    charts = [
        _planes("Shear force, N", along.shear_y_N, along.shear_z_N),
        _planes("Bending moment, N·m", along.moment_y_Nm, along.moment_z_Nm, along.moment_Nm),
    ]
    greatest, torque = amount(result.shaft.max_moment_Nm, "N·m"), "There is no torque."
    if result.shaft.max_torque_Nm > 1e-9:
        charts.append(_Chart("Torque, N·m", [("", along.torque_Nm, GREEN)]))
        torque = f"The torque is at most {amount(result.shaft.max_torque_Nm, 'N·m')}."
    caption = f"Shear force (the sum of the forces to the left) and bending moment, at most {greatest}. {torque}"
    return _stack(result, along.x_mm, charts, caption)


def bending(result: Result) -> Picture:
    assert result.shaft
    along = result.shaft.diagrams
    charts = [
        _planes("Deflection, mm", along.deflection_y_mm, along.deflection_z_mm, along.deflection_mm),
        _planes("Slope, mrad", along.slope_y_mrad, along.slope_z_mrad, along.slope_mrad),
    ]
    return _stack(result, along.x_mm, charts, "Deflection and slope. The slope at a support is its bearing's tilt.")


def stress(result: Result) -> Picture:
    assert result.shaft
    along = result.shaft.diagrams
    chart = _Chart("Equivalent stress, MPa", [("", along.stress_MPa, BLUE)])
    return _stack(result, along.x_mm, [chart], "Nominal von Mises stress along the shaft.")


def modes(result: Result) -> Picture:
    assert result.shaft
    shapes = zip(result.shaft.critical_speeds_rpm, result.shaft.modes.shapes, (BLUE, ORANGE, GREEN), strict=False)
    curves = [(f"{number(float(f'{speed:.4g}'))} r/min", shape, colour) for speed, shape, colour in shapes]
    caption = "The mode shape at each critical speed, scaled to a greatest value of 1."
    return _stack(result, result.shaft.modes.x_mm, [_Chart("Mode shapes", curves, filled=False)], caption)
