"""A part of the page in the making: its lines, words and dimensions, in mm on paper with y up."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

import Part

from freecad_bearings.document.showing.drawing_style import TEXT_SIZE

Point = tuple[float, float]
SOLID, DASHED, CHAIN = "none", "3 1.2", "12 1.5 0.6 1.5"
FINE, THIN, THICK = 0.18, 0.25, 0.5
SMALL, NORMAL, LARGE = 3.0, TEXT_SIZE, 5.0  # sizes of type
CAPITAL = 0.73  # of the size
OVER_THE_LINE = 4.4  # how far a dimension's text reaches
CLASH = 1000.0  # the cost of a place where something is printed over
_CROSSING = 9.0  # the cost of crossing a line, as mm of a longer leader
_NARROW, _WIDE = " .,:;/()|-'!ijlIftr", "mwMW+×−≥@%&<>="


def width_of(words: str, size: float = NORMAL) -> float:
    """In DejaVu Sans, the widest of the usual sans-serifs."""
    return size * sum(
        0.38
        if letter in _NARROW
        else 1.0
        if letter in _WIDE or letter > "\u2e7f"
        else 0.74
        if letter.isupper()
        else 0.64
        for letter in words
    )


class Box(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    @classmethod
    def around(cls, points: Iterable[Point]) -> "Box":
        xs, ys = zip(*points, strict=True)
        return cls(min(xs), min(ys), max(xs), max(ys))

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.top - self.bottom

    @property
    def centre(self) -> Point:
        return (self.left + self.right) / 2, (self.bottom + self.top) / 2

    @property
    def corners(self) -> list[Point]:
        return [(self.left, self.bottom), (self.right, self.bottom), (self.right, self.top), (self.left, self.top)]

    def grown(self, margin: float) -> "Box":
        return Box(self.left - margin, self.bottom - margin, self.right + margin, self.top + margin)

    def overlaps(self, other: "Box") -> bool:
        return self[0] < other[2] and other[0] < self[2] and self[1] < other[3] and other[1] < self[3]

    def touching(self, others: Iterable["Box"]) -> list["Box"]:
        left, bottom, right, top = self
        return [box for box in others if left < box[2] and box[0] < right and bottom < box[3] and box[1] < top]

    def run_of(self, start: Point, end: Point) -> float:
        """How much of a straight line lies inside."""
        first, last = 0.0, 1.0
        for origin, target, low, high in zip(start, end, self[:2], self[2:], strict=True):
            if origin != target:
                near, far = sorted(((low - origin) / (target - origin), (high - origin) / (target - origin)))
                first, last = max(first, near), min(last, far)
            elif not low < origin < high:
                return 0.0
        return max(last - first, 0.0) * math.dist(start, end)


class Stroke(NamedTuple):
    points: Sequence[Point]
    width: float = THIN
    dashes: str = SOLID
    filled: bool = False


class Text(NamedTuple):
    x: float  # where its baseline starts
    y: float
    words: str
    size: float = NORMAL

    @property
    def box(self) -> Box:
        return Box(self.x, self.y - 0.1 * self.size, self.x + width_of(self.words, self.size), self.y + 0.8 * self.size)


class Limits(NamedTuple):
    """What a class means for one size: a row of the table of fits."""

    size: str  # with its class, as the dimension has it
    lower_um: float
    upper_um: float


class Dimension(NamedTuple):
    label: str
    first: Point
    second: Point
    at: Point  # on its line, under the middle of the text
    upright: bool
    words: str

    @property
    def box(self) -> Box:
        """Of the text, which stands over the line or to its left."""
        (x, y), half, height = self.at, width_of(self.words) / 2, OVER_THE_LINE
        return Box(x - height, y - half, x, y + half) if self.upright else Box(x - half, y, x + half, y + height)

    @property
    def line(self) -> list[Point]:
        (x, y), box = self.at, self.box
        if self.upright:
            heights = (self.first[1], self.second[1], box.bottom, box.top)
            return [(x, min(heights)), (x, max(heights))]
        places = (self.first[0], self.second[0], box.left, box.right)
        return [(min(places), y), (max(places), y)]


@dataclass
class Figure:
    role: str = ""
    scale: float = 1.0
    edges: list[Part.Edge] = field(default_factory=list)  # the thick outline, at full size
    strokes: list[Stroke] = field(default_factory=list)
    texts: list[Text] = field(default_factory=list)
    dimensions: list[Dimension] = field(default_factory=list)
    limits: list[Limits] = field(default_factory=list)
    clashes: int = 0
    # What later words and leaders keep clear of
    bodies: list[Box] = field(default_factory=list)
    labels: list[Box] = field(default_factory=list)
    lines: list[Box] = field(default_factory=list)

    @property
    def box(self) -> Box:
        boxes = [*self.bodies, *(item.box for item in self.texts), *(item.box for item in self.dimensions)]
        points = [point for stroke in self.strokes for point in stroke.points]
        return Box.around(points + [corner for box in boxes for corner in box.corners])

    def keep_clear(self, points: Sequence[Point]) -> None:
        """Of a line through these points."""
        for (x, y), (to_x, to_y) in pairwise(points):
            count = math.ceil(min(abs(to_x - x), abs(to_y - y)) / 2) or 1
            stations = [(x + (to_x - x) * n / count, y + (to_y - y) * n / count) for n in range(count + 1)]
            self.lines += [Box.around(pair).grown(0.7) for pair in pairwise(stations)]

    def add_dimension(self, dimension: Dimension) -> None:
        self.dimensions.append(dimension)
        self.labels.append(dimension.box)
        self.keep_clear(dimension.line)

    def add_caption(self, heading: str, lines: Sequence[str] = ()) -> None:
        """The heading over all that there is so far, and the lines under it."""
        box = self.box
        middle = Box.around(corner for body in self.bodies for corner in body.corners).centre[0]
        self.texts.append(Text(middle - width_of(heading, LARGE) / 2, box.top + 3, heading, LARGE))
        for row, words in enumerate(lines, 1):
            self.texts.append(Text(middle - width_of(words, SMALL) / 2, box.bottom - 1 - 4.2 * row, words, SMALL))

    def cost(self, box: Box, leader: Sequence[Point] = (), on_body: bool = False) -> float:
        """Of words in `box` with a line to them."""
        if box.grown(0.5).touching(self.labels) or box.touching(self.lines):
            return 2 * CLASH
        if not on_body and box.grown(1.5).touching(self.bodies):
            return 2 * CLASH
        cost = 0.0
        for start, end in pairwise(leader):
            near = Box.around((start, end)).grown(0.01).touching
            if any(label.run_of(start, end) for label in near(self.labels)):
                return CLASH
            runs = [line.run_of(start, end) for line in near(self.lines)]
            cost += sum(_CROSSING * min(run, 6.0) / 1.4 for run in runs)
            cost += 0 if on_body else sum(2 * body.run_of(start, end) for body in near(self.bodies))
        return cost
