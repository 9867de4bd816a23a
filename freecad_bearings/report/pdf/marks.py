"""What can be put on a page, in mm from the upper left corner of the piece that holds it."""

from collections.abc import Sequence
from typing import NamedTuple

from freecad_bearings.report.blocks import Heading
from freecad_bearings.report.figures.canvas import Picture


class Letters(NamedTuple):
    x: float
    y: float  # of the baseline
    text: str
    size: float  # in points
    bold: bool
    colour: str
    foreign: bool = False  # in a script that needs `lettering`


class Fill(NamedTuple):
    x: float
    y: float
    width: float
    height: float
    colour: str


class Bitmap(NamedTuple):
    x: float
    y: float
    width: float
    height: float
    png: bytes


class Drawing(NamedTuple):
    x: float
    y: float
    picture: Picture


class Anchor(NamedTuple):
    """Where a chapter starts."""

    x: float
    y: float
    heading: Heading


Mark = Letters | Fill | Bitmap | Drawing | Anchor


def moved(marks: Sequence[Mark], right: float, down: float) -> list[Mark]:
    return [mark._replace(x=mark.x + right, y=mark.y + down) for mark in marks]
