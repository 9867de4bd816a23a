"""Half sections of radial roller bearings."""

import math
from dataclasses import replace

import Part

from freecad_bearings.geometry.solids.bearings.ball_bearings import spherical_outer_ring
from freecad_bearings.geometry.solids.bearings.section import HalfSection, Point, Roller, Space, rectangle, require

_FLANGE_HEIGHT = 0.22  # of the roller's diameter
# The sides on which the inner and the outer ring have a flange.
_FLANGES = {
    "NU": ((), (-1, 1)),
    "N": ((-1, 1), ()),
    "NJ": ((-1,), (-1, 1)),
    "NF": ((-1, 1), (1,)),
    "NUP": ((-1, 1), (-1, 1)),
}


def cylindrical(space: Space) -> HalfSection:
    reach = space.length / 2 + space.play
    rollers = [Roller(x, space.pitch, space.size, space.length) for x in space.row_positions(reach)]
    ends = {-1: rollers[0].x - reach, 1: rollers[-1].x + reach}
    inner_flanges, outer_flanges = _FLANGES[space.bearing.flanges or "NU"]
    rings = [flanged_ring(space, -1, inner_flanges, ends), flanged_ring(space, 1, outer_flanges, ends)]
    if space.bearing.flanges == "NUP":  # one flange is a loose ring, or the bearing could not be put together
        beyond = rectangle(ends[1], 2 * space.side, 0, space.outside)
        rings[:1] = rings[0].cut(beyond).Faces + rings[0].common(beyond).Faces
    return HalfSection(rings, rollers)


def wound(space: Space) -> HalfSection:
    """Rollers wound from strip are drawn as tubes."""
    plain = cylindrical(space)
    tubes = [
        Roller(roller.x, space.pitch, space.size, space.length, bore=0.55 * space.size) for roller in plain.elements
    ]
    return replace(plain, elements=tubes)


def flanged_ring(
    space: Space, side: int, flanges: tuple[int, ...], ends: dict[int, float], height: float = _FLANGE_HEIGHT
) -> Part.Face:
    raceway = space.pitch + side * (space.size / 2 + space.play)
    top = raceway - side * height * space.size

    def from_raceway(end: int) -> list[Point]:
        edge = end * space.side
        return [(ends[end], raceway), (ends[end], top), (edge, top)] if end in flanges else [(edge, raceway)]

    return space.ring(space.bore if side < 0 else space.outside, from_raceway(-1)[::-1] + from_raceway(1))


def tapered(space: Space) -> HalfSection:
    """Both raceways and the rollers' axes meet in one point of the bearing's axis."""
    bearing, angle = space.bearing, space.geometry.contact_angle
    taper = math.sin(angle) / (2 * space.pitch / space.size + math.cos(angle))
    cup_start = space.side - min(bearing.outer_width or 0.8 * bearing.width, bearing.width)
    cone_end = -space.side + min(bearing.inner_width or 0.93 * bearing.width, bearing.width)
    roller = Roller(0.0, space.pitch, space.size, space.length, math.atan(taper) - angle, -taper)

    # The large end's rim stands out of the plane of the section, towards the rib.
    room = space.play + roller.radius_at(-space.length / 2) ** 2 / (2 * space.pitch) * math.sin(angle)
    pocket = replace(roller, diameter=space.size + 2 * space.play, length=space.length + 2 * room)
    (large, _, small), (first, _, last) = pocket.flank(-1), pocket.flank(1)
    # Under the middle of the cup, as far as the cone's ribs and the bearing's width allow.
    earliest = -0.86 * space.side - large[0]
    latest = min(space.usable_side - last[0], cone_end - 0.05 * space.side - small[0])
    require(earliest <= latest)
    x = min(max((cup_start + space.side - first[0] - last[0]) / 2, earliest), latest)
    roller, pocket = replace(roller, x=x), replace(pocket, x=x)

    (large, _, small), (first, _, last) = pocket.flank(-1), pocket.flank(1)
    large_rib = pocket.point(-pocket.length / 2, -0.2 * space.size)
    small_rib = pocket.point(pocket.length / 2, 0.1 * space.size - pocket.radius_at(pocket.length / 2))
    nose = [small, small_rib, (cone_end, small_rib[1])] if small_rib[0] < cone_end else [small, (cone_end, small[1])]
    cone = space.ring(space.bore, [(-space.side, large_rib[1]), large_rib, large, *nose])
    slope = (last[1] - first[1]) / (last[0] - first[0])
    cup = space.ring(space.outside, [(end, first[1] + slope * (end - first[0])) for end in (cup_start, space.side)])
    require(last[1] + slope * (space.side - last[0]) > max(small_rib[1], space.bore))
    return HalfSection([cone, cup], [roller])


def spherical(space: Space) -> HalfSection:
    angle = space.geometry.contact_angle
    # The sphere fixes the rollers' tilt once their place is known, and the tilt fixes how much room they need.
    for _ in range(3):
        reach = (space.length * math.cos(angle) + 0.97 * space.size * math.sin(angle)) / 2
        x = space.row_positions(reach + space.play)[-1]
        angle = math.atan2(x, space.pitch)
    sphere = math.hypot(x, space.pitch) + space.size / 2
    rollers = [Roller(s * x, space.pitch, space.size, space.length, -s * angle, crown=0.98 * sphere) for s in (-1, 1)]
    require(min(point[0] for point in rollers[1].outline()) > 0)

    room = space.play + space.size**2 / (8 * space.pitch) * math.sin(angle)
    pockets = [replace(r, diameter=space.size + 2 * space.play, length=space.length + 2 * room) for r in rollers]
    ridge = space.pitch + x * math.tan(angle) - 0.33 * space.size / math.cos(angle)
    eaves = ridge - space.side * math.tan(angle)
    contour = [(-space.side, eaves), (0.0, ridge), (space.side, eaves)]
    inner = space.ring(space.bore, contour, *(pocket.section() for pocket in pockets))
    return HalfSection([inner, spherical_outer_ring(space, sphere)], rollers)
