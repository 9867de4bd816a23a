"""The scale drawing of the shaft with its bearings and loads, or of the bearings alone."""

import math
from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise
from typing import Any

from freecad_bearings.core import Result
from freecad_bearings.core.design.model import Load
from freecad_bearings.core.result.shaft import AppliedLoad
from freecad_bearings.core.result.support import SupportResult
from freecad_bearings.report.figures import labels
from freecad_bearings.report.figures.canvas import BLUE, INK, MUTED, ORANGE, RED, WIDTH_MM, Canvas, Picture
from freecad_bearings.report.figures.symbols import (
    LABEL_PT,
    LINE_MM,
    arrow,
    bearing_section,
    box,
    label,
    line,
    overall_size,
    shape,
)
from freecad_bearings.report.fonts import native_width
from freecad_bearings.report.naming import sense_of_rotation
from freecad_bearings.report.text import amount, number, number_in
from freecad_bearings.report.units import changes, length_in_words

_STEEL, _HUB = "#e3e7eb", "#fbe9d3"
_CENTRE_LINE = (0, (14, 3, 2, 3))
_ROOM_MM = (160.0, 46.0)
_BELOW_MM, _ARROW_MM = 21.0, 9.0
_MOST_LABELLED, _MOST_DRAWN = 7, 60
_SCALES = [step * 10.0**power for power in range(-2, 6) for step in (1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 6, 8)]


def arrangement(result: Result) -> Iterator[Picture]:
    if result.design.shaft:
        yield _Shaft(result).picture()
    elif bearings := [support for support in result.supports if support.data][:5]:
        yield _bearings_alone(bearings)


def _scale(length: float, height: float, room: tuple[float, float]) -> tuple[float, str]:
    """Paper over true size, and how a drawing states it."""
    needed = max(length / room[0], height / room[1], 0.2)
    ratio = next((ratio for ratio in _SCALES if ratio >= needed and (ratio >= 1 or ratio in (0.2, 0.25, 0.5))), needed)
    return 1 / ratio, f"Scale 1:{number(ratio)} on A4." if ratio >= 1 else f"Scale {number(1 / ratio)}:1 on A4."


class _Shaft:
    def __init__(self, result: Result) -> None:
        assert result.design.shaft
        self.result, self.shaft = result, result.design.shaft
        self.edges = list(accumulate((part.length for part in self.shaft.sections), initial=0.0))
        sizes = [max(part.diameter, part.end_diameter) for part in self.shaft.sections]
        sizes += [overall_size(support.data) for support in result.supports if support.data]
        self.scale, self.scale_text = _scale(self.shaft.length, max(sizes), _ROOM_MM)
        hubs = [min(self.scale * _hub_diameter(load), _ROOM_MM[1]) for load in result.design.loads]
        self.reach = max([self.scale * max(sizes), *hubs]) / 2
        self.axis, self.left = _BELOW_MM + self.reach, (WIDTH_MM - self.scale * self.shaft.length) / 2

        pairs = zip(result.design.loads, result.shaft.loads, strict=True) if result.shaft else ()
        self.loads = sorted(enumerate(pairs, 1), key=lambda entry: -math.hypot(*entry[1][1].force_N))[:_MOST_DRAWN]
        labelled = _MOST_LABELLED if len(self.loads) <= 2 * _MOST_LABELLED else 1
        self.load_labels = [
            [labels.tag(load.name, f"load {index}"), *_load_figures(load, acting)]
            for index, (load, acting) in self.loads[:labelled]
        ]
        while sum(labels.label_width(lines, LABEL_PT) + labels.GAP_MM for lines in self.load_labels) > WIDTH_MM:
            self.load_labels.pop()
        self.tags = labels.support_tags([support.name for support in result.supports])

    def picture(self) -> Picture:
        lines = max(map(len, self.load_labels), default=0)
        height = self.axis + self.reach + (_ARROW_MM + 3 + lines * LINE_MM if lines else 2)
        caption = f"The shaft with its bearings and loads; lengths in {length_in_words()}. {self.scale_text}"
        if sense := sense_of_rotation(self.result.design.operation):
            caption += f" Seen from the left, it turns {sense}."
        if any(any(acting.force_N[1:]) for _, (_, acting) in self.loads):
            caption += " Radial forces are resultants, turned into the plane of the drawing."
        if len(self.load_labels) < len(self.result.design.loads) and self.loads:
            caption += f" Of {len(self.result.design.loads)} loads, the greatest are shown."
        names = [support.name for support in self.result.supports] + [load.name for _, (load, _) in self.loads]
        tags = self.tags + [lines[0] for lines in self.load_labels]
        return Picture(self.draw, height, caption + labels.key(names[: len(tags)], tags))

    def across(self, x: float) -> float:
        return self.left + self.scale * x

    def radius_at(self, x: float) -> float:
        """On the paper."""
        spans = zip(self.shaft.sections, pairwise(self.edges), strict=True)
        radii = [max(part.diameter, part.end_diameter) / 2 for part, (start, end) in spans if start <= x <= end]
        return self.scale * max(radii, default=0.0)

    def draw(self, canvas: Canvas) -> None:
        sheet = canvas.sheet()
        tops = [self._hub(sheet, load) for _, (load, _) in self.loads]
        self._body(sheet)
        self._supports(sheet)
        line(sheet, [(self.left - 4, self.axis), (WIDTH_MM - self.left + 4, self.axis)], MUTED, 0.35, _CENTRE_LINE)
        self._diameters(sheet)
        self._dimensions(sheet)
        ceiling = self.axis + self.reach + _ARROW_MM
        for (_, (load, acting)), top in zip(self.loads, tops, strict=True):
            self._load(sheet, acting, top, ceiling)
            if load.length and not load.drive:
                self._spread(sheet, load.x, load.length, top)
        wanted = [self.across(acting.x_mm) for _, (_, acting) in self.loads[: len(self.load_labels)]]
        places = labels.spread(wanted, [labels.label_width(text, LABEL_PT) for text in self.load_labels], 0, WIDTH_MM)
        for x, place, top, text in zip(wanted, places, tops, self.load_labels, strict=False):
            line(sheet, [(x, top), (x, ceiling), (place, ceiling + 2)], ORANGE)
            label(sheet, place, ceiling + 2.5 + len(text) * LINE_MM, text, ORANGE)

    def _body(self, sheet: Any) -> None:
        outline, bore = [], []
        for part, (start, end) in zip(self.shaft.sections, pairwise(self.edges), strict=True):
            outline += [(start, part.diameter), (end, part.end_diameter)]
            bore += [(start, part.bore), (end, part.bore)]
        for profile, fill in ((outline, _STEEL), (bore, "white")):
            if any(diameter for _, diameter in profile):
                upper = [(self.across(x), self.axis + self.scale * diameter / 2) for x, diameter in profile]
                shape(sheet, upper + [(x, 2 * self.axis - y) for x, y in reversed(upper)], fill, INK, 0.6)
        if len(self.edges) < 100:
            for (x, before), (_, after) in zip(outline[1::2], outline[2::2], strict=False):
                radius = self.scale * min(before, after) / 2 if before != after else 0
                line(sheet, [(self.across(x), self.axis - radius), (self.across(x), self.axis + radius)], INK)

    def _diameters(self, sheet: Any) -> None:
        for part, (start, end) in zip(self.shaft.sections, pairwise(self.edges), strict=True):
            text, length = f"Ø{number_in(part.diameter, 'mm')}", self.scale * part.length
            width = 2.1 * native_width(text) + 1
            if part.diameter == part.end_diameter and self.scale * part.diameter > 3.4:
                upright = length > width
                if upright or (length > 3 and self.scale * part.diameter > width):
                    backing = {"facecolor": "white" if part.bore else _STEEL, "linewidth": 0, "pad": 0.6}
                    style = {"ha": "center", "va": "center", "size": 6, "bbox": backing}
                    sheet.text(self.across((start + end) / 2), self.axis, text, rotation=0 if upright else 90, **style)

    def _hub(self, sheet: Any, load: Load) -> float:
        """Draws a gear or pulley, broken off if it is large, and returns where an arrow from above ends."""
        x, diameter = self.across(load.x), self.scale * _hub_diameter(load)
        if not diameter:
            return self.axis + self.radius_at(load.x)
        if diameter <= 2 * self.reach:
            shape(sheet, box(x, self.axis, 3, diameter), _HUB, ORANGE)
        else:
            edge = [(-1.5, 0.0), (-0.5, -1.2), (0.5, 0.0), (1.5, -1.2)]
            upper = [(x + dx, self.axis + self.reach + dy) for dx, dy in edge]
            shape(sheet, upper + [(2 * x - a, 2 * self.axis - b) for a, b in upper], _HUB, ORANGE)
        return self.axis + max(min(diameter / 2, self.reach), self.radius_at(load.x))

    def _load(self, sheet: Any, acting: AppliedLoad, top: float, ceiling: float) -> None:
        x = self.across(acting.x_mm)
        if any(acting.force_N[1:]) or any(acting.weight_N[1:]):
            arrow(sheet, [(x, ceiling), (x, top)], ORANGE)
        if thrust := acting.force_N[0]:
            arrow(sheet, [(x, top + 3.5), (x + math.copysign(7, thrust), top + 3.5)], ORANGE)
        if acting.moment_Nm[0] and acting.kind not in ("gear", "pulley", "sprocket"):
            # Seen with y upwards, a positive torque moves the near side of the shaft down.
            radius, way = self.radius_at(acting.x_mm) + 2, math.copysign(1, acting.moment_Nm[0])
            turn = [math.radians(angle) for angle in (*range(115, -75, -10), -110)]
            arrow(sheet, [(x + 2.2 * math.cos(a), self.axis + way * radius * math.sin(a)) for a in turn], ORANGE, 0.7)

    def _spread(self, sheet: Any, middle: float, length: float, top: float) -> None:
        ends = [self.across(middle + side * length / 2) for side in (-1, 1)]
        line(sheet, [(x, top + 5) for x in ends], ORANGE, 0.7)
        for x in ends:
            arrow(sheet, [(x, top + 5), (x, top)], ORANGE, 0.7)

    def _supports(self, sheet: Any) -> None:
        supports = self.result.supports
        texts = [[tag, labels.tag(s.order_as or "no bearing", "")] for tag, s in zip(self.tags, supports, strict=True)]
        if sum(labels.label_width(text, LABEL_PT) + labels.GAP_MM for text in texts) > WIDTH_MM:
            texts = [text[:1] for text in texts]
        wanted = [self.across(support.x_mm or 0.0) for support in supports]
        places = labels.spread(wanted, [labels.label_width(text, LABEL_PT) for text in texts], 0, WIDTH_MM)
        for support, x, place, text in zip(supports, wanted, places, texts, strict=True):
            foot = self.axis - self.radius_at(support.x_mm or 0.0)
            if support.data:
                bearing_section(sheet, support, x, self.axis, self.scale)
                foot = self.axis - self.scale * overall_size(support.data) / 2
            else:
                shape(sheet, [(x, foot), (x - 1.8, foot - 3), (x + 1.8, foot - 3)], "white", BLUE)
                foot -= 3
            line(sheet, [(x, foot), (x, 9), (place, 7)])
            label(sheet, place, 6.8, text, BLUE if support.passed else RED)

    def _dimensions(self, sheet: Any) -> None:
        """A chain from end to end through the supports and the labelled loads."""
        places = [support.x_mm or 0.0 for support in self.result.supports]
        others = [0.0, self.shaft.length, *(acting.x_mm for _, (_, acting) in self.loads[: len(self.load_labels)])]
        y = _BELOW_MM - 7
        for x in others:
            line(sheet, [(self.across(x), self.axis - self.radius_at(x) - 0.8), (self.across(x), y - 1)])
        stops = sorted({round(x, 3) for x in (*places, *others)})
        line(sheet, [(self.across(stops[0]), y), (self.across(stops[-1]), y)])
        for x in map(self.across, stops):
            line(sheet, [(x - 0.6, y - 0.6), (x + 0.6, y + 0.6)], INK, 0.6)
        for start, end in pairwise(stops):
            text, room = number_in(end - start, "mm", 4 if changes("mm") else 6), self.scale * (end - start)
            style = {"x": self.across((start + end) / 2), "y": y + 0.6, "ha": "center", "va": "bottom", "size": 6}
            if room > 2.1 * native_width(text) + 0.6:
                sheet.text(s=text, **style)
            elif room > 2.2:
                sheet.text(s=text, rotation=90, **style)


def _hub_diameter(load: Load) -> float:
    strands = load.pulley or load.sprocket
    return load.gear.pitch_diameter if load.gear else strands.diameter if strands else 0.0


def _load_figures(load: Load, acting: AppliedLoad) -> list[str]:
    figures = {
        "{} radial": (math.hypot(*acting.force_N[1:]), "N"),
        "{} axial": (abs(acting.force_N[0]), "N"),
        "{} torque": (abs(acting.moment_Nm[0]), "N·m"),
        "{} moment": (math.hypot(*acting.moment_Nm[1:]) * (acting.kind == "moment"), "N·m"),
        "{}": (load.mass_kg, "kg"),
        "{} unbalance": (abs(load.unbalance_g_mm), "g·mm"),
    }
    return [text.format(amount(value, unit)) for text, (value, unit) in figures.items() if value > 1e-6]


def _bearings_alone(supports: Sequence[SupportResult]) -> Picture:
    sizes = [support.data for support in supports if support.data]
    pitch = WIDTH_MM / len(supports)
    scale, stated = _scale(max(size.width for size in sizes), max(map(overall_size, sizes)), (pitch - 18, 50))
    reach = scale * max(map(overall_size, sizes)) / 2
    axis, tags = reach + 9, labels.support_tags([support.name for support in supports])

    def draw(canvas: Canvas) -> None:
        sheet = canvas.sheet()
        for index, (support, size, tag) in enumerate(zip(supports, sizes, tags, strict=True)):
            x, half, top = (index + 0.5) * pitch, scale * size.width / 2, axis + scale * overall_size(size) / 2
            shape(sheet, box(x, axis, 2 * half, scale * size.bore), _STEEL, BLUE)
            bearing_section(sheet, support, x, axis, scale)
            line(sheet, [(x - half - 4, axis), (x + half + 4, axis)], MUTED, 0.35, _CENTRE_LINE)
            if support.radial_N:
                arrow(sheet, [(x, top + 7), (x, top)], ORANGE)
            if support.axial_N:
                way = -math.copysign(1, support.reaction_N[0])
                arrow(sheet, [(x - way * (half + 8), axis), (x - way * half, axis)], ORANGE)
            loads = f"{amount(support.radial_N, 'N')} radial\n{amount(support.axial_N, 'N')} axial"
            sheet.text(x, top + 8, loads, ha="center", va="bottom", color=ORANGE)
            label(sheet, x, 7, [tag, labels.tag(support.order_as or "", "")], BLUE if support.passed else RED)

    key = labels.key([support.name for support in supports], tags)
    return Picture(draw, axis + reach + 15, f"Section and loads. {stated}{key}")
