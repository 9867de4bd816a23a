"""The keys, retaining rings and lock nuts of a parametric shaft, in its own coordinates."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

import Part
from FreeCAD import Placement, Rotation, Vector

from freecad_bearings.core.fatigue.parallel_keys import standard_key
from freecad_bearings.core.shaft.retainers import NUT_OVERLAP, Nut, Ring
from freecad_bearings.geometry.solids import section_rows
from freecad_bearings.geometry.solids.section_rows import Row
from freecad_bearings.geometry.solids.shaft import slot

_X = Vector(1, 0, 0)


class Fitting(NamedTuple):
    name: str
    shape: Part.Shape


def fittings_of(rows: Sequence[Row]) -> Iterator[Fitting]:
    for index, (row, start) in enumerate(zip(rows, section_rows.starts_of(rows), strict=False)):
        radius = row["diameter_mm"] / 2
        for number, keyway in enumerate(section_rows.keyways(rows, index, start)):
            key = standard_key(2 * radius)
            shape = slot(*keyway.span, key.width, radius - key.depth, key.height)
            name = f"Key DIN 6885 A {key.width:g} × {key.height:g} × {keyway.length:g}"
            yield Fitting(name, _placed(shape, 0.0, Rotation(_X, 180 * number)))
        if "groove_mm" in row:
            ring, groove = section_rows.ring_of(row), section_rows.ring_groove(rows, index, start)
            yield Fitting(f"Retaining ring {ring.name}", _placed(_ring(ring), groove.x - ring.thickness / 2))
        if nut := section_rows.nut_of(row):
            way = section_rows.inwards(rows, index)
            face = start + (row["length_mm"] if way > 0 else 0.0) - way * NUT_OVERLAP
            turn = Rotation(Vector(0, 0, 1), 180 * (way > 0))
            yield Fitting(f"Lock washer {nut.washer}", _placed(_washer(nut), face, turn))
            yield Fitting(f"Lock nut {nut.designation}", _placed(_nut(nut), face - way * nut.washer_thickness_mm, turn))


def _placed(shape: Part.Shape, x: float, turn: Rotation | None = None) -> Part.Shape:
    moved = shape.copy()
    moved.Placement = Placement(_X * x, turn or Rotation()).multiply(moved.Placement)
    return moved


def _disc(diameter: float, thickness: float, y: float = 0.0, z: float = 0.0) -> Part.Shape:
    """From x = 0 on."""
    return Part.makeCylinder(diameter / 2, thickness, Vector(0, y, z), _X)


def _bar(width: float, inner: float, outer: float, thickness: float, degrees: float = 0.0) -> Part.Shape:
    """Radial, at that angle from +z."""
    bar = Part.makeBox(thickness, width, outer - inner, Vector(0, -width / 2, inner))
    return _placed(bar, 0.0, Rotation(_X, degrees))


@lru_cache(maxsize=32)
def _ring(ring: Ring) -> Part.Shape:
    """Deepest opposite its gap, with a lug on each side of that. The outline is about that of DIN 471."""
    bore, thickness = ring.groove_diameter, ring.thickness
    back = 0.36 * ring.diameter**0.68
    lug, gap = 1.35 * back, 0.5 * back
    centres = [(side * (gap + lug) / 2, (bore + 0.8 * lug) / 2) for side in (-1, 1)]
    body = _disc(bore + 1.4 * back, thickness, z=-0.3 * back).fuse(
        [_disc(0.96 * lug, thickness, *at) for at in centres]
    )
    holes = [_disc(0.35 * lug, thickness, *at) for at in centres]
    return body.cut([_disc(bore, thickness), _bar(gap, 0.0, bore, thickness), *holes]).removeSplitter().Solids[0]


@lru_cache(maxsize=32)
def _washer(nut: Nut) -> Part.Shape:
    """Flat, with its inner tab, and the one outer tab that is bent into a slot of the nut."""
    thickness, radius = nut.washer_thickness_mm, nut.thread_mm / 2
    plate = _disc(nut.outside_mm, thickness).cut(_disc(nut.thread_mm, thickness))
    inner = _bar(nut.tab_width_mm, nut.tab_to_bore_mm - radius, radius + 1, thickness)
    floor = nut.outside_mm / 2 - nut.slot_depth_mm
    outer = _bar(0.9 * nut.slot_width_mm, floor, floor + thickness, thickness + nut.width_mm / 2)
    return plate.fuse([inner, outer]).removeSplitter().Solids[0]


@lru_cache(maxsize=32)
def _nut(nut: Nut) -> Part.Shape:
    """Its bore is the thread's outside diameter."""
    inner, face, outer = nut.thread_mm / 2, nut.face_diameter_mm / 2, nut.outside_mm / 2
    bevel = min(0.58 * (outer - face), nut.width_mm / 3)
    corners = ((0, inner), (0, face), (bevel, outer), (nut.width_mm, outer), (nut.width_mm, inner), (0, inner))
    body = Part.Face(Part.makePolygon([Vector(x, y, 0) for x, y in corners])).revolve(Vector(), _X, 360)
    slots = [_bar(nut.slot_width_mm, outer - nut.slot_depth_mm, outer + 1, nut.width_mm, 90 * i) for i in range(4)]
    return body.cut(slots).Solids[0]
