"""A strip of the page to draw on, measured in mm, and the look that all figures share."""

import io
import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any, NamedTuple

import matplotlib
from matplotlib.backends.backend_svg import FigureCanvasSVG
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, MaxNLocator

from freecad_bearings.report import units
from freecad_bearings.report.fonts import FONT
from freecad_bearings.report.text import Text, number

WIDTH_MM = 176.0
MM_PER_INCH = 25.4
MM_PER_POINT = MM_PER_INCH / 72
INK, MUTED, RULE, TINT = "#1c2530", "#5d6975", "#d5dbe1", "#f1f4f7"
BLUE, PALE_BLUE, ORANGE, GREEN, RED = "#1f5a96", "#b9d0e8", "#c76a00", "#1d7a43", "#b3261e"
BACKING = {"facecolor": "white", "linewidth": 0, "pad": 0.8}  # keeps lines out of a label

_STYLE = {
    "font.family": [FONT],
    "font.size": 7,
    "text.color": INK,
    "axes.edgecolor": MUTED,
    "axes.labelcolor": INK,
    "axes.linewidth": 0.5,
    "axes.titlesize": 7.5,
    "axes.titlelocation": "left",
    "axes.titley": 1.0,
    "axes.axisbelow": True,
    "axes.grid": True,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "grid.color": RULE,
    "grid.linewidth": 0.4,
    "lines.linewidth": 1.1,
    "legend.frameon": False,
    "xtick.color": MUTED,
    "ytick.color": MUTED,
    "xtick.major.size": 2,
    "ytick.major.size": 2,
    "xtick.major.width": 0.5,
    "ytick.major.width": 0.5,
    "svg.fonttype": "none",
    "svg.hashsalt": "bearings",
}


@contextmanager
def report_style() -> Iterator[None]:
    """Shuts out the user's own matplotlib settings while a report is drawn, and gives them back afterwards."""
    kept = ("backend", "backend_fallback", "interactive")
    settings: Any = {key: value for key, value in dict.items(matplotlib.rcParamsDefault) if key not in kept}
    with matplotlib.rc_context():
        dict.update(matplotlib.rcParams, settings)  # the defaults need no checking, and some would warn
        matplotlib.rcParams.update(_STYLE)
        yield


class _Ticks(MaxNLocator):
    """Round once they are multiplied by `scale`."""

    def __init__(self, count: int, scale: float) -> None:
        super().__init__(count, steps=[1, 2, 5, 10])
        self.scale = scale

    def tick_values(self, vmin: float, vmax: float) -> Any:
        return [tick / self.scale for tick in super().tick_values(vmin * self.scale, vmax * self.scale)]

    def label(self, value: float, _: object) -> str:
        return number(value * self.scale, 6)


class Canvas:
    def __init__(self, height: float) -> None:
        self.height = height
        self.figure = Figure(figsize=(WIDTH_MM / MM_PER_INCH, height / MM_PER_INCH), dpi=72, frameon=False)

    def area(self, left: float, top: float, width: float, height: float, **options: Any) -> Any:
        """Axes at so many mm from the upper left corner."""
        place = left / WIDTH_MM, 1 - (top + height) / self.height, width / WIDTH_MM, height / self.height
        return self.figure.add_axes(place, **options)

    def sheet(self) -> Any:
        """The whole canvas with no axes, in mm from its lower left corner."""
        axes = self.area(0, 0, WIDTH_MM, self.height, xlim=(0, WIDTH_MM), ylim=(0, self.height))
        axes.set_axis_off()
        return axes

    def chart(
        self, left: float, top: float, width: float, height: float, title: str, x_label: str = "", x_unit: str = ""
    ) -> Any:
        """The data stay metric. An axis whose title ends in a unit has its ticks in the report's units."""
        axes = self.area(left, top, width, height)
        (title, y_unit), (x_label, labelled_unit) = units.titled(title), units.titled(x_label)
        axes.set_title(title, pad=4)
        axes.set_xlabel(x_label, labelpad=2)
        axes.xaxis.set_label_coords(0.5, -5 / height)  # finding room for the labels would take longer than drawing
        axes.yaxis.set_label_coords(0, 0)
        for axis, length, unit in ((axes.xaxis, width / 16, x_unit or labelled_unit), (axes.yaxis, height / 5, y_unit)):
            ticks = _Ticks(max(3, round(length)), units.shown(1.0, unit))
            axis.set_major_locator(ticks)
            axis.set_major_formatter(FuncFormatter(ticks.label))
        return axes


class Picture(NamedTuple):
    draw: Callable[[Canvas], None]
    height_mm: float
    caption: Text


def figure_of(picture: Picture) -> Figure:
    canvas = Canvas(picture.height_mm)
    picture.draw(canvas)
    return canvas.figure


def svg(picture: Picture, id_prefix: str) -> str:
    """For standing inside an HTML page, where ids must differ from figure to figure."""
    output = io.StringIO()
    FigureCanvasSVG(figure_of(picture)).print_svg(output, metadata=dict.fromkeys(("Creator", "Date", "Format", "Type")))
    text = output.getvalue()
    view_box = re.findall(r'viewBox="[^"]*"', text)[0]
    body = re.sub(r'<g id="[^"]*"', "<g", text[text.index(">", text.index("<svg")) + 1 :])
    body = re.sub(r'( id="|href="#|url\(#)(?=[mphC][\w]{10})', rf"\1{id_prefix}", body)
    body = body.replace(f"'{FONT}'", f"'{FONT}', Verdana, sans-serif")
    return f'<svg {view_box} role="img">' + re.sub(r"\s*\n\s*", " ", body)
