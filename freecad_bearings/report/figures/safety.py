"""The safeties against fatigue and yield along the shaft, with each notch marked."""

from typing import Any

import numpy as np
from matplotlib.ticker import FixedLocator, NullLocator

from freecad_bearings.core.result.fatigue import Proof
from freecad_bearings.report.figures import labels
from freecad_bearings.report.figures.canvas import BLUE, ORANGE, PALE_BLUE, RED, WIDTH_MM, Canvas, Picture
from freecad_bearings.report.text import number
from freecad_bearings.report.units import length_in_words

_LEFT_MM, _TOP_MM, _PLOT_MM = 15.0, 6.0, 42.0
_WIDTH_MM = WIDTH_MM - _LEFT_MM - 4
_TICKS = [step * 10.0**power for power in range(-3, 6) for step in (1, 2, 5)]
_MOST_NUMBERS = 30


def safety_along(proof: Proof) -> Picture:
    def draw(canvas: Canvas) -> None:
        curve, required = proof.curve, proof.required_fatigue_safety
        least = min(max(min(proof.fatigue_safety, proof.peak_safety), 1e-3), 1e4)
        low, high = min(least, required) / 1.5, 12 * max(least, 1.0)
        axes = canvas.chart(_LEFT_MM, _TOP_MM, _WIDTH_MM, _PLOT_MM, "Safety", x_unit="mm")
        formatter = axes.yaxis.get_major_formatter()
        axes.set(yscale="log", xlim=(-0.01 * curve.x_mm[-1], 1.01 * curve.x_mm[-1]), ylim=(low, high))
        axes.yaxis.set_major_locator(FixedLocator([tick for tick in _TICKS if low <= tick <= high]))
        axes.xaxis.grid(False)
        axes.yaxis.set_minor_locator(NullLocator())
        axes.yaxis.set_major_formatter(formatter)
        for name, values, colour in (
            ("yield under the peak load", curve.peak, ORANGE),
            ("fatigue", curve.fatigue, BLUE),
        ):
            axes.plot(curve.x_mm, np.clip(values, low / 2, 2 * high), color=colour, label=name)
        axes.axhline(required, color=RED, linewidth=0.8, linestyle=(0, (4, 3)), label=f"required, {number(required)}")
        spacing = {"borderpad": 0, "borderaxespad": 0.3, "columnspacing": 1.2, "handlelength": 1.5}
        axes.legend(loc="lower right", bbox_to_anchor=(1, 1), ncol=3, **spacing)
        _notches(axes, proof, high)

    caption = (
        "The safeties along the shaft, the least of all duty steps. "
        f"x is in {length_in_words()}; the numbers are those of the table."
    )
    return Picture(draw, _TOP_MM + _PLOT_MM + 13, caption)


def _notches(axes: Any, proof: Proof, high: float) -> None:
    """A dot at each notch's safety against fatigue, and its number in a row under the chart."""
    shown = set(proof.worst_first[:_MOST_NUMBERS])
    numbered = [(str(index), notch) for index, notch in enumerate(proof.notches, 1) if notch in shown]
    start, end = axes.get_xlim()
    wanted = [_WIDTH_MM * (notch.x_mm - start) / (end - start) for _, notch in numbered]
    middles = labels.spread(wanted, [labels.label_width([tag], 6.5) - 1 for tag, _ in numbered], -4, _WIDTH_MM + 4)
    for middle, (tag, notch) in zip(middles, numbered, strict=True):
        colour = RED if proof.margin(notch) < 1 else BLUE
        style = {"ha": "center", "va": "bottom", "size": 6.5, "weight": "bold", "color": colour}
        axes.text(middle / _WIDTH_MM, -9 / _PLOT_MM, tag, transform=axes.transAxes, **style)
        axes.axvline(notch.x_mm, color=PALE_BLUE, linewidth=0.5, zorder=1)
        if notch.fatigue_safety < high:
            axes.plot(notch.worst_x_mm, notch.fatigue_safety, "o", markersize=3, color=colour)
