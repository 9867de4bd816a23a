"""What the 3D view shows of a result, as lines with arrowheads and captions, in the shaft's coordinates."""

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
    width: float = 3.0  # in pixels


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
        for given, load in compress(zip(result.design.loads, shaft.loads, strict=True), shown):
            yield from self._load(given, load, greatest)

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

    def _load(self, given: Load, load: AppliedLoad, greatest: float) -> Iterator[Mark]:
        centre, radius = _X * load.x_mm, self._radius_at(load.x_mm)
        force, offset = Vector(*load.force_N) + Vector(*load.weight_N), Vector(0, *load.offset_mm)
        wheel = given.gear.pitch_diameter if given.gear else given.pulley.diameter if given.pulley else 0.0
        bending, name = Vector(0, *given.moment[1:]) * (load.factor / 1000), load.name
        torque = load.nominal_torque_Nm * load.factor + given.moment[0] * load.factor / 1000
        marks = [Mark(_arc(centre, wheel / 2, 360), LOAD, width=1.5)] if wheel else []
        if force.Length > _NOTHING:
            tip = centre + offset if offset.Length else centre - _across(force) * radius
            marks.append(self._arrow(tip, force, greatest, LOAD, self._units.text(force.Length, "N")))
            marks += [Mark([centre, tip], LOAD, width=1.5)] if offset.Length else []
        if abs(torque) > _NOTHING:
            start = math.degrees(math.atan2(-offset.z, -offset.y)) if offset.Length else 90  # clear of the tooth force
            turn = _arc(
                centre, wheel / 2 or radius + 0.035 * self.size, math.copysign(70 if wheel else 290, torque), start
            )
            marks.append(Mark(turn, LOAD, self._head, self._units.text(abs(torque), "Nm")))
        if bending.Length > _NOTHING:
            way = _across(bending)
            tail, tip = centre + way * radius, centre + way * (radius + 0.16 * self.size)
            marks.append(Mark([tail, tip], LOAD, self._head, self._units.text(bending.Length, "Nm"), -1))
            marks.append(Mark([tail, tip - way * (0.7 * self._head)], LOAD, self._head))  # two heads mean a moment
        if not any(mark.caption for mark in marks):
            figure = self._units.text(given.mass_kg, "kg") if given.mass_kg else "0"
            marks.append(Mark(_arc(centre, radius + 0.02 * self.size, 360), LOAD, caption=figure))
        figures = ", ".join(mark.caption for mark in marks if mark.caption)
        first = next(mark for mark in marks if mark.caption)
        yield from (mark._replace(caption=f"{name}: {figures}" if mark is first else "") for mark in marks)

    def _arrow(self, tip: Vector, force: Vector, greatest: float, colour: str, caption: str) -> Mark:
        """A greater force has a longer arrow, but a small one can still be seen."""
        length = self.size * (0.07 + 0.13 * min(force.Length / greatest, 1))
        return Mark([tip - force * (length / force.Length), tip], colour, self._head, caption)

    def _bearing_rim(self, support: SupportResult, force: Vector) -> Vector:
        x = support.x_mm or 0.0
        return _X * x - _across(force) * (support.data.outside / 2 if support.data else self._radius_at(x))

    def _radius_at(self, x: float) -> float:
        index = min(sum(end < x for end in self._ends), len(self._ends) - 1)
        return greatest_radius(self._sections[index : index + 1])


def _greatest_force(result: Result, shaft: ShaftResult) -> float:
    forces = [*(load.force_N for load in shaft.loads), *(support.reaction_N for support in result.supports)]
    return max(_NOTHING, *(math.hypot(*force) for force in forces))


def _across(vector: Vector) -> Vector:
    """Its direction across the shaft. What has none is drawn above the shaft."""
    part = Vector(0, vector.y, vector.z)
    return part.normalize() if part.Length > 1e-6 * vector.Length else -_Z


def _arc(centre: Vector, radius: float, degrees: float, start: float = 90) -> list[Vector]:
    """From +y towards +z."""
    angles = (math.radians(start + degrees * step / 48) for step in range(49))
    return [centre + Vector(0, math.cos(angle), math.sin(angle)) * radius for angle in angles]
