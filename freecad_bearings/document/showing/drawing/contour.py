"""The shaft's true half section, with all that the beam leaves out: chamfers, fillets and grooves."""

import math
from dataclasses import dataclass, replace
from itertools import groupby

import FreeCAD as App
import numpy as np
import Part
from FreeCAD import Vector

from freecad_bearings.document.showing.drawing.figure import Point
from freecad_bearings.geometry.recognition.axis import sample
from freecad_bearings.geometry.recognition.beam_steps import joined
from freecad_bearings.geometry.recognition.outline import Piece, slice_solid
from freecad_bearings.geometry.recognition.surfaces import sort_faces

NEAR = 0.02  # mm


@dataclass(frozen=True)
class Stretch:
    """A line or a curve of the half section, as points (x, radius) along x."""

    form: str  # cylinder, cone, curve, or root: the circle within teeth or a thread
    points: tuple[Point, ...]

    @property
    def start(self) -> float:
        return self.points[0][0]

    @property
    def end(self) -> float:
        return self.points[-1][0]

    @property
    def rise(self) -> float:
        return self.points[-1][1] - self.points[0][1]

    @property
    def low(self) -> float:
        return min(radius for _, radius in self.points)

    @property
    def high(self) -> float:
        return max(radius for _, radius in self.points)

    @property
    def middle(self) -> Point:
        count = len(self.points)
        (x, radius), (next_x, next_radius) = self.points[(count - 1) // 2], self.points[count // 2]
        return (x + next_x) / 2, (radius + next_radius) / 2

    def radius_at(self, x: float) -> float:
        """Beyond an end, that of the end."""
        return float(np.interp(x, *np.array(self.points).T))

    @property
    def angle_deg(self) -> float:
        """Of a cone, from the axis."""
        return round(math.degrees(math.atan2(abs(self.rise), self.end - self.start)), 1)

    @property
    def radius(self) -> float | None:
        """Of a curve that is part of a circle."""
        if self.form != "curve" or len(self.points) < 3:
            return None
        points = [Vector(*point) for point in self.points]
        try:
            circle = Part.Circle(points[0], points[len(points) // 2], points[-1])
        except Part.OCCError:  # they lie in a line
            return None
        misses = (abs(point.distanceToPoint(circle.Center) - circle.Radius) for point in points)
        return circle.Radius if max(misses) < 0.02 * min(circle.Radius, 5.0) else None


def read_contour(solid: Part.Shape) -> tuple[list[Stretch], list[Stretch]]:
    """The outside and the bore of a solid whose own x axis is the shaft's."""
    surfaces = sort_faces([sample(face) for face in solid.copy().Faces], App.Placement(), lambda _: None)
    slices = slice_solid(surfaces)
    outside, bore = (
        _stretches(joined(list(pieces))) for pieces in zip(*((s.outside, s.bore) for s in slices), strict=True)
    )
    return outside, [stretch for stretch in bore if stretch.high > NEAR]


def _stretches(pieces: list[Piece]) -> list[Stretch]:
    stretches = []
    # A curve comes as chords, and a root in slices.
    for _, group in groupby(
        pieces, lambda piece: (piece.form, piece.curve if piece.form in ("curve", "root") else piece)
    ):
        chords = list(group)
        points = [(chords[0].start, chords[0].start_radius), *((chord.end, chord.end_radius) for chord in chords)]
        stretch = Stretch(chords[0].form, tuple((float(x), float(radius)) for x, radius in points))
        if stretch.form == "root":
            floor = sorted(radius for _, radius in stretch.points)[len(points) // 2]
            stretch = replace(stretch, points=((stretch.start, floor), (stretch.end, floor)))
        if stretch.end - stretch.start > NEAR:
            stretches.append(stretch)
    return stretches
