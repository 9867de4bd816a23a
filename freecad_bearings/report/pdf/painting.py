"""Turns marks into the operators of a PDF page, in points from its lower left corner."""

import io
import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.backend_bases import RendererBase
from matplotlib.colors import to_rgb
from matplotlib.path import Path
from PIL import Image

from freecad_bearings.report.figures.canvas import MM_PER_POINT, figure_of
from freecad_bearings.report.fonts import native_width
from freecad_bearings.report.pdf import lettering
from freecad_bearings.report.pdf.file import A4_POINTS, PdfFile, text_string
from freecad_bearings.report.pdf.marks import Bitmap, Drawing, Fill, Letters, Mark

_SEGMENTS = {Path.MOVETO: "m", Path.LINETO: "l", Path.CURVE3: "v", Path.CURVE4: "c"}
_ASCENT, _DESCENT = 0.76, 0.21  # in em


def _numbers(values: Any, decimals: int = 2) -> str:
    return " ".join(f"{value:.{decimals}f}" for value in values)


def _colour(colour: Any) -> str:
    return _numbers(to_rgb(colour), 3)


def height_on_page(down_mm: float) -> float:
    return A4_POINTS[1] - down_mm / MM_PER_POINT


def paint(marks: Sequence[Mark], pdf: PdfFile) -> list[str]:
    operators = []
    for mark in marks:
        x, y = mark.x / MM_PER_POINT, height_on_page(mark.y)
        match mark:
            case Letters(foreign=True):
                operators.append(_foreign(mark, x, y, pdf))
            case Letters(_, _, text, size, bold, colour):
                operators.append(f"BT {_colour(colour)} rg {x:.2f} {y:.2f} Td {pdf.shown(text, size, bold)} ET")
            case Fill(_, _, width, height, colour):
                operators.append(
                    f"{_colour(colour)} rg {_numbers((x, y, width / MM_PER_POINT, -height / MM_PER_POINT))} re f"
                )
            case Bitmap(_, _, width, height, png):
                pixels = np.asarray(Image.open(io.BytesIO(png)))
                operators.append(_pasted(pixels, x, y, width / MM_PER_POINT, height / MM_PER_POINT, pdf))
            case Drawing(_, _, picture):
                figure = figure_of(picture)
                renderer = _Renderer(pdf, figure.bbox.size)
                figure.draw(renderer)
                operators += [f"q 1 0 0 1 {x:.2f} {y - figure.bbox.height:.2f} cm 1 j", *renderer.operators, "Q"]
    return operators


def _pasted(rgba: Any, left: float, top: float, width: float, height: float, pdf: PdfFile) -> str:
    return f"q {_numbers((width, 0, 0, height, left, top - height))} cm {pdf.image(rgba)} Q"


def _foreign(letters: Letters, x: float, y: float, pdf: PdfFile) -> str:
    """A picture of the name, over an unseen text that lets it be searched for and copied."""
    drawn, size = lettering.lettering(letters.text), letters.size
    assert drawn
    rgba = np.empty((*drawn.ink.shape, 4), np.uint8)
    rgba[..., :3], rgba[..., 3] = 255 * np.array(to_rgb(letters.colour)), drawn.ink
    height, width = (size * count / lettering.PIXELS_PER_EM for count in drawn.ink.shape)
    picture = _pasted(rgba, x - lettering.SIDE * size, y + lettering.ASCENT * size, width, height, pdf)
    stretch = 100 * drawn.advance / native_width("x")
    unseen = f"q BT 3 Tr {stretch:.1f} Tz {x:.2f} {y:.2f} Td {pdf.shown('x', size, False)} ET Q"
    return f"{picture} /Span << /ActualText {text_string(letters.text)} >> BDC {unseen} EMC"


class _Renderer(RendererBase):
    """As much of a matplotlib backend as the report's figures need: paths, and plain text in the report's font."""

    def __init__(self, pdf: PdfFile, size: Sequence[float]) -> None:
        super().__init__()
        self.pdf, self.size = pdf, size
        self.operators: list[str] = []

    def flipy(self) -> bool:
        return False

    def get_canvas_width_height(self) -> tuple[float, float]:
        return self.size[0], self.size[1]

    def draw_path(self, gc: Any, path: Any, transform: Any, rgbFace: Any = None) -> None:
        fill = rgbFace is not None and (len(rgbFace) < 4 or rgbFace[3] > 0)
        stroke = gc.get_linewidth() > 0 and gc.get_rgb()[3] > 0
        if not (fill or stroke):
            return
        parts = ["q"]
        if (clip := gc.get_clip_rectangle()) is not None:
            parts.append(f"{_numbers(clip.bounds)} re W n")
        if fill:
            alpha = gc.get_alpha() if gc.get_forced_alpha() or len(rgbFace) < 4 else rgbFace[3]
            parts.append(f"{_numbers(rgbFace[:3], 3)} rg {self.pdf.opacity(alpha)}")
        if stroke:
            offset, dashes = gc.get_dashes()
            pattern = f"[{_numbers(() if dashes is None else dashes)}] {offset or 0:.2f} d"
            parts.append(f"{_numbers(gc.get_rgb()[:3], 3)} RG {gc.get_linewidth():.2f} w {pattern}")
        for points, code in path.iter_segments(transform, simplify=path.should_simplify and not fill):
            parts.append("h" if code == Path.CLOSEPOLY else f"{_numbers(points)} {_SEGMENTS[code]}")
        self.operators.append(" ".join([*parts, "B" if fill and stroke else "f" if fill else "S", "Q"]))

    def draw_text(
        self, gc: Any, x: float, y: float, s: str, prop: Any, angle: float, ismath: Any = False, mtext: Any = None
    ) -> None:
        cos, sin = math.cos(math.radians(angle)), math.sin(math.radians(angle))
        text = self.pdf.shown(s, prop.get_size_in_points(), prop.get_weight() == "bold")
        self.operators.append(
            f"BT {_numbers(gc.get_rgb()[:3], 3)} rg {_numbers((cos, sin, -sin, cos, x, y))} Tm {text} ET"
        )

    def get_text_width_height_descent(self, s: str, prop: Any, ismath: Any) -> tuple[float, float, float]:
        size = prop.get_size_in_points()
        return size * native_width(s, prop.get_weight() == "bold"), size * (_ASCENT + _DESCENT), size * _DESCENT
