"""What the 3D view shows of a result, as lines with arrowheads and captions, in the shaft's coordinates."""

import cmath
import math
from collections.abc import Iterator, Sequence
from itertools import accumulate, compress
from typing import NamedTuple

from FreeCAD import Vector

from freecad_bearings.core import Result
from freecad_bearings.core.design.model import Load, Section
from freecad_bearings.core.result.shaft import AppliedLoad, ShaftResult
from freecad_bearings.core.result.support import SupportResult
from freecad_bearings.gui.assets import tr
from freecad_bearings.gui.scene.outlines import arc, dashed_circle, radial, wheel_lines, wheel_radius
from freecad_bearings.gui.widgets.notch_safety import colour_of, marked_notches, notch_caption
from freecad_bearings.gui.widgets.sketch import greatest_radius
from freecad_bearings.gui.widgets.units import Units

LOAD, REACTION, BENDING, AXES = "#d9640b", "#12873a", "#c2188f", "#0b8fa3"
_X, _Y, _Z = Vector(1, 0, 0), Vector(0, 1, 0), Vector(0, 0, 1)
_NOTHING = 1e-3  # N or N·m


class Mark(NamedTuple):
    points: Sequence[Vector]
    colour: str
    head: float = 0.0  # the length of an arrowhead at the last point
    caption: str = ""
    captioned: int = 0  # the point that the caption stands at
    width: float = 3.0  # in pixels; a mark of one point is a dot of that size


class Marks:
    def __init__(self, sections: Sequence[Section], units: Units) -> None:
        self._sections, self._units = sections, units
        self._ends = list(accumulate(section.length for section in sections))
        self.size = max(self._ends[-1], 5 * greatest_radius(sections))
        self._head = 0.05 * self.size

    def axes(self) -> Iterator[Mark]:
        """The directions that forces and angles are typed in."""
        origin = _X * (-0.16 * self.size)
        for name, way in zip("xyz", (_X, _Y, _Z), strict=True):
            yield Mark([origin, origin + way * (0.09 * self.size)], AXES, self._head / 2, name, -1, 1.5)

    def outline(self) -> Iterator[tuple[Vector, float]]:
        """Balls along the axis, as centre and radius, that about fill the shaft."""
        for x in (self._ends[-1] * step / 16 for step in range(17)):
            yield _X * x, self._radius_at(x)

    def loads(self, result: Result, shaft: ShaftResult, shown: Sequence[bool]) -> Iterator[Mark]:
        greatest = _greatest_force(result, shaft)
        every = zip(result.design.loads, shaft.loads, shaft.unbalance_N, strict=True)
        for given, load, turning in compress(every, shown):
            yield from self._load(given, load, turning, greatest)

    def notches(self, shaft: ShaftResult, side: Vector) -> list[Mark]:
        """A dot for each, on that side of the shaft. The worst comes last, and so covers the others."""
        marks: list[Mark] = []
        for notch in marked_notches(shaft.proof):
            point = _X * notch.worst_x_mm + side * (notch.site.diameter / 2)
            caption = "" if marks else notch_caption(shaft.proof, notch, self._units)
            marks.append(Mark([point], colour_of(shaft.proof, notch), 0.0, caption, width=13.0 if caption else 8.0))
        return marks[::-1]

    def reactions(self, result: Result, shaft: ShaftResult) -> Iterator[Mark]:
        for support in result.supports:
            force = Vector(*support.reaction_N)
            if force.Length > _NOTHING:
                caption = f"{support.name}: {self._units.text(force.Length, 'N')}"
                yield self._arrow(
                    self._bearing_rim(support, force), force, _greatest_force(result, shaft), REACTION, caption
                )

    def bent_axis(self, shaft: ShaftResult) -> Iterator[Mark]:
        if shaft.max_deflection_mm < 1e-7:
            return
        d, wanted = shaft.diagrams, 0.08 * self.size / shaft.max_deflection_mm
        decade = 10 ** math.floor(math.log10(wanted))
        scale = max(*(step * decade for step in (1, 2, 5) if step * decade <= wanted * 1.001), 1)
        points = [
            Vector(x, scale * y, scale * z)
            for x, y, z in zip(d.x_mm, d.deflection_y_mm, d.deflection_z_mm, strict=True)
        ]
        caption = tr("{deflection}, drawn × {scale}").format(
            deflection=self._units.text(1000 * shaft.max_deflection_mm, "um"), scale=self._units.number(scale)
        )
        yield Mark([Vector(), _X * shaft.length_mm], BENDING, width=1.0)
        yield Mark(points, BENDING, 0.0, caption, d.deflection_mm.index(max(d.deflection_mm)))

    def _load(self, given: Load, load: AppliedLoad, turning: float, greatest: float) -> Iterator[Mark]:
        marks = [Mark(line, LOAD, width=1.5) for line in wheel_lines(given)]
        marks += [*self._force(given, load, greatest), *self._moments(given, load)]
        marks += self._unbalance(given, turning, greatest) if given.unbalance_g_mm else ()
        if not any(mark.caption for mark in marks):
            figure = self._units.text(given.mass_kg, "kg") if given.mass_kg else "0"
            ring = arc(_X * load.x_mm, self._radius_at(load.x_mm) + 0.02 * self.size)
            marks.append(Mark(ring, LOAD, caption=figure))
        figures = ", ".join(mark.caption for mark in marks if mark.caption)
        first = next(mark for mark in marks if mark.caption)
        yield from (mark._replace(caption=f"{load.name}: {figures}" if mark is first else "") for mark in marks)

    def _force(self, given: Load, load: AppliedLoad, greatest: float) -> Iterator[Mark]:
        force, offset = Vector(*load.force_N) + Vector(*load.weight_N), Vector(0, *load.offset_mm)
        if force.Length <= _NOTHING:
            return
        centre = _X * load.x_mm
        tip = centre + offset if offset.Length else centre - _across(force) * self._radius_at(load.x_mm)
        arrow = self._arrow(tip, force, greatest, LOAD, self._units.text(force.Length, "N"))
        yield arrow
        if offset.Length:
            yield Mark([centre, tip], LOAD, width=1.5)
        if given.length and offset.Length:  # teeth bear along their width
            yield Mark([tip - _X * (given.length / 2), tip + _X * (given.length / 2)], LOAD)
        elif given.length:
            yield from self._spread(arrow, given.length)

    def _spread(self, arrow: Mark, length: float) -> Iterator[Mark]:
        """A comb of small arrows to both sides of the resultant."""
        tail, tip = arrow.points
        back, count = (tail - tip) * 0.6, min(max(round(length / (0.1 * self.size)), 1), 8)
        tips = [tip + _X * (length / 2 * step / count) for step in range(-count, count + 1) if step]
        yield Mark([tips[0] + back, tips[-1] + back], LOAD, width=1.5)
        yield from (Mark([point + back, point], LOAD, self._head / 2, width=1.5) for point in tips)

    def _moments(self, given: Load, load: AppliedLoad) -> Iterator[Mark]:
        """Those that the force's arrow does not show by its place."""
        centre, radius, wheel = _X * load.x_mm, self._radius_at(load.x_mm), wheel_radius(given)
        typed, offset = Vector(*given.moment) * (load.step_factor / 1000), Vector(0, *load.offset_mm)
        torque, bending = (load.drive_torque_Nm + typed.x) * load.factor, Vector(0, typed.y, typed.z) * given.factor
        if abs(torque) > _NOTHING:
            start = math.degrees(math.atan2(-offset.z, -offset.y)) if offset.Length else 90  # clear of the tooth force
            turn = arc(centre, wheel or radius + 0.035 * self.size, math.copysign(70 if wheel else 290, torque), start)
            yield Mark(turn, LOAD, self._head, self._units.text(abs(torque), "Nm"))
        if bending.Length > _NOTHING:
            way = _across(bending)
            tail, tip = centre + way * radius, centre + way * (radius + 0.16 * self.size)
            yield Mark([tail, tip], LOAD, self._head, self._units.text(bending.Length, "Nm"), -1)
            yield Mark([tail, tip - way * (0.7 * self._head)], LOAD, self._head)  # two heads mean a moment

    def _unbalance(self, given: Load, force: float, greatest: float) -> Iterator[Mark]:
        """An arrow outwards, and the circle that its tip runs round."""
        centre, radius = _X * given.x, self._radius_at(given.x)
        way, reach = radial(math.degrees(cmath.phase(given.unbalance_g_mm))), radius + self._length(force, greatest)
        caption = tr("{force} turning").format(force=self._units.text(force, "N"))
        yield Mark([centre + way * radius, centre + way * reach], LOAD, self._head, caption, -1)
        yield from (Mark(dash, LOAD, width=1.5) for dash in dashed_circle(centre, reach))

    def _arrow(self, tip: Vector, force: Vector, greatest: float, colour: str, caption: str) -> Mark:
        return Mark(
            [tip - force * (self._length(force.Length, greatest) / force.Length), tip], colour, self._head, caption
        )

    def _length(self, force: float, greatest: float) -> float:
        """A greater force has a longer arrow, but a small one can still be seen."""
        return self.size * (0.07 + 0.13 * min(force / greatest, 1))

    def _bearing_rim(self, support: SupportResult, force: Vector) -> Vector:
        x = support.x_mm or 0.0
        return _X * x - _across(force) * (support.data.outside / 2 if support.data else self._radius_at(x))

    def _radius_at(self, x: float) -> float:
        index = min(sum(end < x for end in self._ends), len(self._ends) - 1)
        return greatest_radius(self._sections[index : index + 1])


def _greatest_force(result: Result, shaft: ShaftResult) -> float:
    forces = [*(load.force_N for load in shaft.loads), *(support.reaction_N for support in result.supports)]
    return max(_NOTHING, *shaft.unbalance_N, *(math.hypot(*force) for force in forces))


def _across(vector: Vector) -> Vector:
    """Its direction across the shaft. What has none is drawn above the shaft."""
    part = Vector(0, vector.y, vector.z)
    return part.normalize() if part.Length > 1e-6 * vector.Length else -_Z
