"""Sections through keyways, flats, holes and teeth. Those that look alike are drawn once."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby

import numpy as np
import Part
from FreeCAD import Vector

from freecad_bearings.core.fatigue.parallel_keys import standard_key
from freecad_bearings.document.showing.drawing.figure import (
    CHAIN,
    FINE,
    Box,
    Dimension,
    Figure,
    Limits,
    Stroke,
    width_of,
)
from freecad_bearings.document.showing.drawing.numbers import Numbers, scale_text
from freecad_bearings.document.showing.drawing.subject import AXIS, Subject
from freecad_bearings.document.showing.drawing.symbols import hatching
from freecad_bearings.geometry.recognition.shaft import Notch, Profile

_NEAR = 0.06  # mm
_ANY_WAY = Vector(0, 0, 1)
# ISO 286, P9, by the greatest width
_P9_UM = ((3, (-31, -6)), (6, (-42, -12)), (10, (-51, -15)), (18, (-61, -18)), (30, (-74, -22)), (50, (-88, -26)))


@dataclass(frozen=True)
class Cut:
    """Seen towards +x, and turned so that the keyway or flat is on the right."""

    start: float  # the stretch along which it looks so
    end: float
    radius: float
    wires: Sequence[Part.Wire]
    notch: Notch | None = None
    floors_deg: tuple[int, ...] = ()  # the ways that the floors face, before turning; 0 is to the viewer
    remarks: tuple[str, ...] = ()

    @property
    def likeness(self) -> tuple[object, ...]:
        sizes = self.notch and (self.notch.kind, self.notch.width, self.notch.depth)
        length = round(sum(wire.Length for wire in self.wires), 1)
        return round(self.radius, 2), sizes, self.floors_deg, self.remarks, length


def milled(subject: Subject) -> list[Notch]:
    """Keyways, flats and holes in the round steps; one for those that stand side by side."""
    notches = [notch for notch in subject.notches("keyway", "flat", "cross_hole", "spline") if not notch.diameter]
    return [next(group) for _, group in groupby(notches, lambda notch: (notch.kind, round(notch.x, 1), notch.depth))]


def is_standard_keyway(notch: Notch, diameter: float) -> bool:
    size = standard_key(diameter)
    return diameter > 6 and abs((notch.width or 0) - size.width) + abs((notch.depth or 0) - size.depth) < _NEAR


def cuts_of(subject: Subject) -> list[Cut]:
    cuts = [_through_notch(subject, notch) for notch in milled(subject)]
    cuts += [_through_profile(subject, profile) for profile in subject.shaft.profiles if profile.kind != "thread"]
    return sorted((cut for cut in cuts if cut.wires), key=lambda cut: cut.start)


def _wires(subject: Subject, x: float) -> list[Part.Wire]:
    return [wire.translated(-AXIS * x).rotated(Vector(), Vector(0, 1, 0), 90) for wire in subject.solid.slice(AXIS, x)]


def _through_notch(subject: Subject, notch: Notch) -> Cut:
    wires, radius, numbers = _wires(subject, notch.x), subject.top(notch.x), subject.numbers
    if notch.kind == "cross_hole":
        return Cut(notch.x, notch.x, radius, wires, notch, remarks=(_hole(subject, notch, radius),))
    floors = _floors(wires, radius - (notch.depth or 0.0))
    remarks = []
    if not floors:
        sizes = (("wide", notch.width), ("deep", notch.depth))
        remarks.append(", ".join(f"{numbers.length(size)} {word}" for word, size in sizes if size))
    elif floors[0]:
        wires = [wire.rotated(Vector(), _ANY_WAY, -floors[0]) for wire in wires]
        remarks.append(f"turned {abs(floors[0])}° {'clockwise' if floors[0] > 0 else 'anticlockwise'}")
    if len(floors) > 1:
        remarks.append(
            f"{len(floors)} alike, at "
            + ", ".join(f"{turn}°" for turn in sorted((f - floors[0]) % 360 for f in floors))
        )
    start, end = notch.span
    ends = min((notch.width or 0.0) / 2 + 0.05 * (end - start), (end - start) / 2)
    on_seat = subject.seat_at(notch.x)
    start, end = (start + ends, end - ends) if on_seat else (notch.x, notch.x)
    return Cut(start, end, radius, wires, notch, floors, tuple(remarks))


def _floors(wires: Sequence[Part.Wire], distance: float) -> tuple[int, ...]:
    """The straight edges whose middle is nearest the axis, at that distance."""
    turns = set()
    for edge in (edge for wire in wires for edge in wire.Edges if len(edge.Vertexes) == 2):
        first, last = (vertex.Point for vertex in edge.Vertexes)
        middle = (first + last) / 2
        is_straight = edge.Length - (last - first).Length < 1e-3
        if is_straight and abs(middle.Length - distance) < _NEAR and abs(middle.dot(last - first)) < 0.1 * edge.Length:
            way = middle if middle.Length > _NEAR else (last - first).cross(_ANY_WAY)
            turns.add(round(math.degrees(math.atan2(way.y, way.x))))
    return tuple(sorted(turns, key=lambda turn: (abs(turn), -turn)))


def _hole(subject: Subject, notch: Notch, radius: float) -> str:
    numbers, size = subject.numbers, notch.hole or 0.0
    walls = [
        face
        for face in subject.solid.Faces
        if isinstance(face.Surface, Part.Cylinder)
        and abs(face.Surface.Axis.x) < 1e-3
        and abs(face.Surface.Center.x - notch.x) + abs(2 * face.Surface.Radius - size) < _NEAR
    ]
    if not walls:
        return f"Hole {numbers.diameter(size)}"
    way = walls[0].Surface.Axis
    heights = [point.dot(way) for face in walls for edge in face.Edges for point in edge.discretize(9)]
    depth = radius + min(max(heights), -min(heights))
    through = depth > radius + 0.7 * math.sqrt(max(radius**2 - size**2 / 4, 0.0))
    return f"Hole {numbers.diameter(size)}, " + ("through" if through else f"{numbers.length(depth)} deep")


def _through_profile(subject: Subject, profile: Profile) -> Cut:
    x, numbers = (profile.start + profile.end) / 2, subject.numbers
    wires, remarks = _wires(subject, x), []
    if wires:
        rim = max(wires, key=lambda wire: wire.BoundBox.DiagonalLength)
        points = np.array([(point.x, point.y) for point in rim.discretize(Deflection=profile.tip_diameter / 2e4)])
        radii = np.hypot(*np.concatenate([points, (points[1:] + points[:-1]) / 2]).T)
        low, high = radii.min(), radii.max()
        fine = np.array([point.Length for point in rim.discretize(4000)]) > (low + high) / 2
        count = int(np.count_nonzero(fine & ~np.roll(fine, 1)))
        if profile.kind == "teeth" and count > 2:
            remarks = [f"{count} teeth, root {numbers.diameter(2 * low)}", *_gear_data(subject, profile)]
        elif profile.kind == "flats":
            across = f"{numbers.length(2 * low)} across" if count % 2 == 0 else f"{numbers.length(low)} from the axis"
            remarks = [f"{count} flats, {across}"]
        elif profile.kind == "eccentric":
            remarks = [f"Eccentric {numbers.diameter(high + low)}, {numbers.length((high - low) / 2)} off the axis"]
    quarter = (profile.end - profile.start) / 4
    return Cut(x - quarter, x + quarter, profile.tip_diameter / 2, wires, remarks=tuple(remarks))


def _gear_data(subject: Subject, profile: Profile) -> Iterator[str]:
    for load in subject.result.design.loads:
        if load.gear and load.gear.module and profile.start <= load.x <= profile.end:
            helix = math.degrees(load.gear.helix_angle)
            yield f"Module {load.gear.module:g} mm" + f", helix angle {abs(helix):.4g}°" * bool(helix)


def section_figure(cut: Cut, letter: str, scale: float, page_scale: float, numbers: Numbers) -> Figure:
    figure, reach = Figure("Section", scale, [edge for wire in cut.wires for edge in wire.Edges]), cut.radius * scale
    figure.bodies.append(Box(-reach, -reach, reach, reach))
    loops = ([(p.x * scale, p.y * scale) for p in wire.discretize(Deflection=0.03 / scale)] for wire in cut.wires)
    figure.strokes += hatching(loops)
    figure.strokes += [Stroke([(-x, -y), (x, y)], FINE, CHAIN) for x, y in ((reach + 2, 0), (0, reach + 2))]
    if cut.notch and cut.floors_deg:
        _add_dimensions(figure, cut, cut.notch, numbers)
    figure.add_caption(f"{letter}–{letter}" + f" ({scale_text(scale)})" * (scale != page_scale), cut.remarks)
    return figure


def _add_dimensions(figure: Figure, cut: Cut, notch: Notch, numbers: Numbers) -> None:
    """The width, and the floor from the far side, as calipers take it. Tolerances after DIN 6885-1."""
    scale, reach, depth = figure.scale, cut.radius * figure.scale, notch.depth or 0.0
    is_standard = is_standard_keyway(notch, 2 * cut.radius)
    floor = (cut.radius - depth) * scale
    half = notch.width * scale / 2 if notch.width else math.sqrt(max(reach**2 - floor**2, 0.0))
    opposed = any((turn - cut.floors_deg[0]) % 360 == 180 for turn in cut.floors_deg)
    far = (-floor, -half) if opposed else (-reach, 0.0)
    play = (100 if depth <= 3.5 else 200 if depth <= 11 else 300) * (1 + opposed)
    words = numbers.length((floor - far[0]) / scale) + f" (0/−{numbers.length(play / 1000)})" * is_standard
    x = (far[0] + floor) / 2 if width_of(words) + 2 < floor - far[0] else far[0] - 4 - width_of(words) / 2
    label = "Keyway depth" if notch.width else "Flat"
    figure.add_dimension(Dimension(label, far, (floor, -half), (x, -reach - 9), False, words))
    if notch.width:
        limits = next((limits for size, limits in _P9_UM if notch.width <= size), None) if is_standard else None
        words = numbers.length(notch.width, bool(limits)) + " P9" * bool(limits)
        figure.limits += [Limits(words, *limits)] if limits else []
        rim = math.sqrt(max(reach**2 - half**2, 0.0))
        at = (reach + 9, half + 5 + width_of(words) / 2)
        figure.add_dimension(Dimension("Keyway width", (rim, -half), (rim, half), at, True, words))
