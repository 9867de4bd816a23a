"""Half sections of needle roller bearings, which may have no inner ring, and of a needle thrust cage."""

import math
from dataclasses import replace
from functools import partial

import Part
from FreeCAD import Vector

from freecad_bearings.geometry.solids.bearings.roller_bearings import cylindrical, flanged_ring
from freecad_bearings.geometry.solids.bearings.section import HalfSection, Roller, Space, rectangle, require

_CAGE_THICKNESS = 0.6  # of the needles' diameter


def machined(space: Space) -> HalfSection:
    return _on_the_shaft(space, 0.35) if space.bearing.shaft_is_raceway else cylindrical(space)


def drawn_cup(space: Space) -> HalfSection:
    """The cup's lips are turned in over most of the needles' ends."""
    return _on_the_shaft(space, 0.7) if space.bearing.shaft_is_raceway else cylindrical(space)


def _on_the_shaft(space: Space, lip_height: float) -> HalfSection:
    """The needles stand on the bore, whatever size they are drawn."""
    pitch = 2 * (space.bore + space.play) + space.size
    space = replace(space, geometry=replace(space.geometry, pitch_diameter=pitch))
    reach = space.length / 2 + space.play
    needles = [Roller(x, space.pitch, space.size, space.length) for x in space.row_positions(reach)]
    ends = {-1: needles[0].x - reach, 1: needles[-1].x + reach}
    return HalfSection([flanged_ring(space, 1, (-1, 1), ends, lip_height)], needles)


def thrust_cage(space: Space) -> HalfSection:
    """A flat cage with a pocket for each needle. A section through a pocket shows its two rims."""
    needle = Roller(0.0, space.pitch, space.size, space.length, tilt=math.pi / 2)
    half, across = _CAGE_THICKNESS * space.size / 2, space.size / 2 + space.play
    first, last = (space.pitch + side * (space.length / 2 + space.play) for side in (-1, 1))
    require(space.bore < 0.99 * first and math.hypot(last, across) < 0.995 * space.outside)
    require(across < 0.95 * first * math.tan(math.pi / space.geometry.elements))
    rims = [rectangle(-half, half, space.bore, first), rectangle(-half, half, last, space.outside)]
    return HalfSection(rims, [needle], partial(_cage, space, half, across, first, last))


def _cage(space: Space, half: float, across: float, first: float, last: float, _: list[Part.Shape]) -> list[Part.Shape]:
    centre, axis, count = Vector(-half, 0, 0), Vector(1, 0, 0), space.geometry.elements
    corners = [(first, -across), (last, -across), (last, across), (first, across), (first, -across)]
    pocket = Part.makePolygon([Vector(-half, *corner) for corner in corners])
    wires = [Part.Wire(Part.makeCircle(radius, centre, axis)) for radius in (space.outside, space.bore)]
    wires += [pocket.rotated(centre, axis, 360 * number / count) for number in range(count)]
    return Part.makeFace(wires, "Part::FaceMakerCheese").extrude(axis * 2 * half).Solids
