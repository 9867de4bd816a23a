"""From a half section to solids: rings, elements and seals."""

import math
from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache

import Part
from FreeCAD import Vector

from freecad_bearings.core.catalogue.bearing import Bearing
from freecad_bearings.core.catalogue.types import TYPES
from freecad_bearings.core.contact.estimate import internal_geometry
from freecad_bearings.geometry.solids.bearings import (
    ball_bearings,
    housings,
    needle_bearings,
    roller_bearings,
    thrust_bearings,
)
from freecad_bearings.geometry.solids.bearings.section import HalfSection, Misfit, Space, rectangle, require

BUILDERS: dict[str, Callable[[Space], HalfSection]] = {
    "deep_groove_ball": ball_bearings.deep_groove,
    "angular_contact_ball": ball_bearings.angular_contact,
    "angular_contact_ball_double_row": ball_bearings.angular_contact,
    "self_aligning_ball": ball_bearings.self_aligning,
    "cylindrical_roller": roller_bearings.cylindrical,
    "tapered_roller": roller_bearings.tapered,
    "spherical_roller": roller_bearings.spherical,
    "wound_roller": roller_bearings.wound,
    "thrust_ball": thrust_bearings.thrust_ball,
    "thrust_ball_double": thrust_bearings.thrust_ball_double,
    "thrust_roller": thrust_bearings.thrust_roller,
    "insert_ball": ball_bearings.insert,
    "needle_roller": needle_bearings.machined,
    "needle_drawn_cup": needle_bearings.drawn_cup,
    "thrust_needle": needle_bearings.thrust_cage,
}
FOOT_DOWN_DEG = 270.0  # towards −z
_ORIGIN, _AXIS = Vector(), Vector(1, 0, 0)
_SHRINK = 0.97
_ATTEMPTS = 100


def bearing_shape(
    bearing: Bearing, facing: int = 0, envelope: bool = False, mounting_deg: float = FOOT_DOWN_DEG
) -> Part.Shape:
    """A compound of solids along x, centred on the middle of the width, or on an insert's balls.

    A one-way bearing takes the shaft's thrust towards +x, unless `facing` is −1. An envelope is one plain solid.
    An outer ring's flange and a flanged unit's mounting face are then towards −x, and set screws towards +x.
    `mounting_deg` turns a housed unit: a pillow block's foot lies that way, from +y towards +z, and the two bolts of
    either kind across it. The housing is the last solid.
    """
    solids = _solids(bearing, facing < 0, envelope)
    if bearing.unit:
        solids = [solid.rotated(_ORIGIN, _AXIS, mounting_deg) for solid in solids]
    return Part.makeCompound(solids)


def section_faces(bearing: Bearing) -> tuple[list[Part.Face], list[Part.Face]]:
    """The half section at +y, for thrust towards +x: the rings, and the elements and seals."""
    fitted = _fitted_section(bearing)
    if fitted is None:
        return [_envelope(bearing)], []
    space, section = fitted
    return section.rings, [element.section() for element in section.elements] + _closures(space, section)


def _envelope(bearing: Bearing) -> Part.Face:
    return rectangle(*bearing.extent(), bearing.bore / 2, bearing.outside / 2)


@lru_cache(maxsize=64)
def _solids(bearing: Bearing, turned: bool, envelope: bool) -> list[Part.Shape]:
    if turned:
        return [solid.rotated(_ORIGIN, Vector(0, 1, 0), 180) for solid in _solids(bearing, False, envelope)]
    fitted = None if envelope else _fitted_section(bearing)
    if fitted is None and bearing.unit:
        return [housings.unit_envelope(bearing)]
    if fitted is None:
        return [_envelope(bearing).revolve(_ORIGIN, _AXIS, 360)]
    space, section = fitted
    solids = section.finish([face.revolve(_ORIGIN, _AXIS, 360) for face in section.rings])
    solids += [face.revolve(_ORIGIN, _AXIS, 360) for face in _closures(space, section)]
    count = space.geometry.elements
    for element in section.elements:
        first = element.solid()
        solids += [first.rotated(_ORIGIN, _AXIS, 360 * number / count) for number in range(count)]
    return [*solids, housings.housing(bearing)] if bearing.unit else solids


def _fitted_section(bearing: Bearing) -> tuple[Space, HalfSection] | None:
    """Elements that leave no room for rings are drawn smaller. None where no size will do."""
    geometry = internal_geometry(bearing)
    for attempt in range(_ATTEMPTS):
        scale = _SHRINK**attempt
        drawn = replace(
            geometry,
            element_diameter=scale * geometry.element_diameter,
            roller_length=geometry.roller_length and scale * geometry.roller_length,
            pitch_diameter=scale * geometry.pitch_diameter + (1 - scale) * bearing.mean_diameter,
        )
        space = Space(bearing, drawn)
        try:
            section = BUILDERS[bearing.type](space)
            _check_elements(space, section)
        except Misfit:
            continue
        return space, section
    return None


def _check_elements(space: Space, section: HalfSection) -> None:
    half_pitch = math.sin(math.pi / max(space.geometry.elements, 2))
    wall = 0.02 * (space.outside - space.bore)
    lowest = space.bore + (0 if space.bearing.shaft_is_raceway else wall)
    for element in section.elements:
        require(all(0.1 * space.size < radius < 0.999 * centre * half_pitch for centre, radius in element.circles()))
        for x, radius in element.outline():
            require(abs(x) <= space.usable_side and lowest < radius < space.outside - wall)


def _closures(space: Space, section: HalfSection) -> list[Part.Face]:
    """A seal reaches from ring to ring. A shield is thinner, and leaves a gap at the inner ring."""
    suffix, height = space.bearing.suffix, space.outside - space.bore
    if suffix.closure == "open" or TYPES[space.bearing.type].is_thrust:
        return []
    obstacles = list(section.rings)
    if suffix.closure == "shielded":
        obstacles += [ring.translated(Vector(0, 0.04 * height)) for ring in section.rings[:-1]]
    faces = []
    for side in (1, -1)[: suffix.closed_sides]:
        reach = max(side * x for element in section.elements for x, _ in element.outline())
        room = space.side - reach
        thickness = min(0.6 * room, 0.08 * height) / (1 if suffix.closure == "sealed" else 2.5)
        outer = space.side - min(0.2 * room, 0.03 * height)
        start, end = sorted((side * outer, side * (outer - thickness)))
        plate = rectangle(start, end, space.bore + 0.1 * height, space.outside - 0.1 * height)
        for obstacle in obstacles:
            plate = plate.cut(obstacle)
        faces += sorted(plate.Faces, key=lambda face: face.Area)[-1:]
    return faces
