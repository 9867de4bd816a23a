"""What is drawn: the solid, what was measured on it, and what the calculation asks of it."""

import math
from dataclasses import dataclass
from functools import cached_property

import FreeCAD as App
import Part
from FreeCAD import Vector

from freecad_bearings.core.catalogue.bearing import Bearing
from freecad_bearings.core.errors import InputError
from freecad_bearings.core.result.fatigue import Site
from freecad_bearings.core.result.fit import Fit
from freecad_bearings.core.result.result import Result
from freecad_bearings.core.result.support import SupportResult
from freecad_bearings.core.sizing.job import tip_diameter
from freecad_bearings.core.units import System
from freecad_bearings.document.showing.drawing.contour import NEAR, Stretch, read_contour
from freecad_bearings.document.showing.drawing.numbers import Numbers
from freecad_bearings.document.showing.drawing.threads import Thread, read_threads, run_outs
from freecad_bearings.geometry.recognition import Seat, recognise_shaft
from freecad_bearings.geometry.recognition.outline import HOLES_FILLED
from freecad_bearings.geometry.recognition.recognise import solids_of
from freecad_bearings.geometry.recognition.shaft import Notch, Simplification

TURNED_NOTCHES = ("ring_groove", "groove", "undercut")
AXIS = Vector(1, 0, 0)


@dataclass(frozen=True)
class Mounted:
    """A support that has a bearing."""

    support: SupportResult
    bearing: Bearing
    fit: Fit
    x: float

    @property
    def span(self) -> tuple[float, float]:
        start, end = self.bearing.extent(self.support.facing or 1)
        return self.x + start, self.x + end

    @property
    def order_as(self) -> str:
        return self.support.order_as or self.bearing.designation


@dataclass(frozen=True)
class Groove:
    notch: Notch
    stretches: tuple[Stretch, ...]
    start: float
    end: float
    rim: float  # radii
    floor: float

    def relieves(self, thread: Thread) -> bool:
        return self.start < thread.end + 0.1 and thread.start - 0.1 < self.end


@dataclass(frozen=True)
class Blank:
    """A step that stands for the root of a gear whose teeth are not in the solid."""

    name: str
    step: Seat
    tip_diameter: float


class Subject:
    """x runs along the axis. The solid is turned so that its largest keyway, flat or hole faces +z, the viewer."""

    def __init__(self, solid: Part.Shape, placement: App.Placement, result: Result, units: System) -> None:
        if result.shaft is None or result.design.shaft is None:
            raise InputError("There is nothing to draw: the analysis has no result for a shaft.")
        self.result, self.calculated, self.designed = result, result.shaft, result.design.shaft
        self.numbers = Numbers(units)
        self.solid = _facing_the_viewer(solids_of(solid)[0], placement)
        self.shaft = recognise_shaft(self.solid)
        self.length = self.shaft.length
        self.mounted = sorted(
            (Mounted(s, s.data, s.fit, s.x_mm) for s in result.supports if s.data and s.fit and s.x_mm is not None),
            key=lambda item: item.x,
        )
        self.outside, self.bore = read_contour(self.solid)

    @cached_property
    def threads(self) -> list[Thread]:
        return read_threads(self.solid, self.shaft, self.designed.notches)

    @cached_property
    def tab_slots(self) -> list[tuple[Thread, Notch]]:
        """Along a thread, for the tab of a lock washer. Each is the part of its slot that lies on the thread's step."""
        keyways = [notch for notch in self.shaft.notches if notch.kind == "keyway"]
        slots = ((thread, next((n for n in keyways if _along(thread, n, -1)), None)) for thread in self.threads)
        return [(thread, slot) for thread, slot in slots if slot]

    @cached_property
    def blanks(self) -> list[Blank]:
        gears = [load for load in self.result.design.loads if load.gear and load.connection == "integral"]
        steps = ((load, self.seat_at(load.x)) for load in gears if not self.is_profiled(load.x))
        return [
            Blank(load.name, step, tip_diameter(load))
            for load, step in steps
            if step and load.gear and step.diameter < load.gear.pitch_diameter
        ]

    @cached_property
    def grooves(self) -> list[Groove]:
        return [groove for notch in self.notches(*TURNED_NOTCHES) if (groove := self._groove(notch))]

    @cached_property
    def steps(self) -> list[Seat]:
        """The seats, and the short cylinders that the beam has no use for."""
        short = [
            Seat(stretch.start, stretch.end, 2 * stretch.low)
            for stretch in self.plain
            if stretch.form == "cylinder"
            and not self.is_profiled(stretch.middle[0])
            and not any(
                seat.start <= stretch.middle[0] <= seat.end and abs(seat.diameter / 2 - stretch.low) < NEAR
                for seat in self.shaft.seats
            )
        ]
        return sorted([*self.shaft.seats, *short], key=lambda seat: seat.start)

    @cached_property
    def plain(self) -> list[Stretch]:
        """The outside without its grooves."""
        return [item for item in self.outside if not any(item in groove.stretches for groove in self.grooves)]

    @cached_property
    def slopes(self) -> list[Stretch]:
        """Tapers and curves that are more than the corner of a step."""
        spans = [(item.start, item.end) for item in self.shaft.seats] + [(p.start, p.end) for p in self.shaft.profiles]
        return [
            item
            for item in self.plain
            if item.form in ("cone", "curve") and not any(start <= item.middle[0] <= end for start, end in spans)
        ]

    @cached_property
    def radius(self) -> float:
        return self.top(0, self.length)

    def notches(self, *kinds: str) -> list[Notch]:
        """Without the slots for tabs, which may run on into the next step."""

        def takes_tab(notch: Notch) -> bool:
            slots = self.tab_slots if notch.kind == "keyway" else ()
            return any(notch.width == slot.width and _along(thread, notch, slot.width or 0.0) for thread, slot in slots)

        return [notch for notch in self.shaft.notches if notch.kind in kinds and not takes_tab(notch)]

    def sites(self, *kinds: str) -> list[Site]:
        """The notches as the proof against fatigue took them."""
        return [notch.site for notch in self.calculated.notches if notch.kind in kinds]

    def seat_at(self, x: float) -> Seat | None:
        return next((seat for seat in self.shaft.seats if seat.start <= x <= seat.end), None)

    def way_onto(self, thread: Thread) -> int:
        """Along x, as a nut runs onto it."""
        reach = 3 * (thread.pitch or 1.0) + 2
        return 1 if self.top(thread.end + reach) > self.top(thread.start - reach) else -1

    def is_profiled(self, x: float) -> bool:
        return any(profile.start <= x <= profile.end for profile in self.shaft.profiles)

    def is_run_out(self, x: float) -> bool:
        """Where a modelled thread fades into a step of its own diameter."""
        return any(abs(x - end) < NEAR for profile in self.shaft.profiles for end in run_outs(self.shaft, profile))

    def top(self, start: float, end: float | None = None) -> float:
        """The greatest radius there."""
        end = start if end is None else end
        radii = [p.tip_diameter / 2 for p in self.shaft.profiles if p.start - NEAR < end and start < p.end + NEAR]
        for item in self.outside:
            if item.start - NEAR < end and start < item.end + NEAR:
                radii += [item.radius_at(start), item.radius_at(end), *(r for x, r in item.points if start < x < end)]
        return max(radii, default=0.0)

    def _groove(self, notch: Notch) -> Groove | None:
        seat = self.seat_at(notch.x)
        middle = next((n for n, item in enumerate(self.outside) if item.start - NEAR <= notch.x <= item.end), None)
        if middle is None or not notch.depth:
            return None
        rim = seat.diameter / 2 if seat else self.outside[middle].low + notch.depth
        first = last = middle

        def belongs(index: int, side: int) -> bool:
            """It lies below the rim, and climbs towards it."""
            if not 0 <= index < len(self.outside):
                return False
            item = self.outside[index]
            on_seat = seat is None or seat.start <= item.middle[0] <= seat.end
            return on_seat and item.low < rim - NEAR / 2 and side * item.rise > -NEAR and item.form != "root"

        while belongs(first - 1, -1):
            first -= 1
        while belongs(last + 1, 1):
            last += 1
        stretches = tuple(self.outside[first : last + 1])
        floor = (seat.nominal / 2 if seat else rim) - notch.depth
        return Groove(notch, stretches, stretches[0].start, stretches[-1].end, rim, floor)


def _along(thread: Thread, notch: Notch, reach: float) -> bool:
    return notch.span[0] < thread.end + reach and thread.start - reach < notch.span[1]


def is_left_out(item: Simplification) -> bool:
    """Whether it tells of something that is neither in the outline nor, perhaps, among the notches."""
    return item.sentence == HOLES_FILLED or "is left out" in item.sentence


def _facing_the_viewer(placed: Part.Shape, placement: App.Placement) -> Part.Shape:
    solid = placed.copy()
    solid.Placement = App.Placement()
    # Into the geometry, so that the solid's own axes are the shaft's.
    solid.transformShape(placement.inverse().multiply(placed.Placement).toMatrix(), True)
    across = [
        face
        for face in solid.Faces
        if isinstance(face.Surface, Part.Plane | Part.Cylinder) and abs(face.Surface.Axis.x) < 1e-6
    ]
    if across:
        face = max(across, key=_prominence)
        way = face.Surface.Axis * math.copysign(1, face.Surface.Axis.dot(face.CenterOfMass))
        turn = App.Rotation(AXIS, math.degrees(math.atan2(way.y, way.z)))
        solid.transformShape(App.Placement(Vector(), turn).toMatrix(), True)
    return solid


def _prominence(face: Part.Face) -> tuple[bool, float]:
    """A floor is nearest the axis in its middle, as the side of a keyway is not."""
    middle = Vector(0, face.CenterOfMass.y, face.CenterOfMass.z)
    is_floor = isinstance(face.Surface, Part.Plane) and abs(face.Surface.Axis.dot(middle)) > 0.95 * middle.Length
    return is_floor, face.Area
