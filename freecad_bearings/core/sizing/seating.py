"""One part on its seat: the shoulder that it needs, and the ring or nut that holds it from the other side."""

import math
from typing import NamedTuple

from freecad_bearings.core.catalogue.bearing import Bearing
from freecad_bearings.core.catalogue.types import TYPES
from freecad_bearings.core.shaft.retainers import Nut, Ring, nut_for, ring_for
from freecad_bearings.core.sizing.job import Job, Place
from freecad_bearings.core.sizing.standards import STEP_SIZES, at_least, bearing_shoulder, hub_shoulder

BEFORE_A_THREAD = 2.0  # mm of shaft between a thread and the next part, which cannot bear on its crests
_INNER_RING = 0.4  # of the way from the bore to the outside: about as high as an inner ring and its cage allow


class Seated(NamedTuple):
    place: Place
    inwards: int  # the way along x in which it slides on, towards its shoulder
    diameter: float
    start: float
    end: float
    bearing: Bearing | None = None
    holder: Ring | Nut | None = None
    held_by: str | None = None
    is_makeshift: bool = False  # it needs a holder, and there is no room or none is strong enough

    @property
    def outer_face(self) -> float:
        return self.start if self.inwards > 0 else self.end

    @property
    def inner_face(self) -> float:
        return self.end if self.inwards > 0 else self.start

    @property
    def thrust_off(self) -> float:
        """That pushes it away from its shoulder."""
        return self.place.thrust[self.inwards < 0]

    @property
    def has_shoulder(self) -> bool:
        return not TYPES[self.bearing.type].set_screws if self.bearing else self.place.joint != "integral"

    @property
    def least_shoulder(self) -> float:
        if not self.has_shoulder:
            return self.diameter
        return bearing_shoulder(self.bearing) if self.bearing else hub_shoulder(self.diameter)

    @property
    def highest_shoulders(self) -> tuple[float, float]:
        """That is good practice, and that still clears the outer ring."""
        bearing = self.bearing
        if bearing is None or TYPES[bearing.type].is_thrust or not self.has_shoulder:
            return math.inf, math.inf
        section = bearing.outside - bearing.bore
        rubs = bearing.housing_shoulder_max or bearing.outside - 0.2 * section
        return min(rubs, max(self.abutment, bearing.bore + _INNER_RING * section)), rubs

    @property
    def abutment(self) -> float:
        """The lowest shoulder that will do, in a standard size unless that would reach the cage."""
        least = self.least_shoulder
        standard = at_least(STEP_SIZES, least)
        too_high = self.bearing and standard > self.bearing.mean_diameter
        return math.ceil(2 * least) / 2 if too_high else standard


def length_of(holder: Ring | Nut | None) -> float:
    return math.ceil(holder.length) if holder else 0.0


def held(job: Job, part: Seated, room: float, is_outermost: bool, is_ringed: bool) -> Seated:
    """With its holder. `room` is the free length before it."""
    support, ring, nut = part.place.support, ring_for(part.diameter), nut_for(part.diameter)
    if support and support.held_by not in (None, "ring", "nut"):
        return part._replace(held_by=support.held_by)
    if not part.has_shoulder:
        return part._replace(held_by="set_screw" if support else None)
    if nut and not job.has_wall(part.diameter, nut.tab_slot[1]):
        nut = None
    holders = {
        "ring": ring if ring and length_of(ring) <= room else None,
        "nut": nut if nut and length_of(nut) <= room - BEFORE_A_THREAD * (not is_outermost) else None,
    }
    kinds, is_needed = _wanted(job, part, is_outermost or is_ringed)
    chamfer = part.bearing.chamfer if part.bearing else None
    # A locating bearing's thrust may one day turn round, so its holder takes all of it if one can.
    for thrust in (max(part.place.thrust) if support else part.thrust_off, part.thrust_off):
        for kind in kinds:
            holder = holders[kind]
            if holder and capacity_of(job, holder, chamfer) >= thrust:
                return part._replace(holder=holder, held_by=kind)
    if is_needed:
        return part._replace(held_by="cap" if is_outermost else "spacer", is_makeshift=True)
    return part._replace(held_by="fit" if support and not support.sense else None)


def capacity_of(job: Job, holder: Ring | Nut, chamfer: float | None) -> float:
    return holder.capacity(job.yield_strength, chamfer) if isinstance(holder, Ring) else holder.capacity


def _wanted(job: Job, part: Seated, may_be_grooved: bool) -> tuple[tuple[str, ...], bool]:
    """The kinds of holder, the better first, and whether the part cannot do without."""
    place, support = part.place, part.place.support
    if support is None:
        if place.joint == "press_fit":
            return (), False
        is_pushed = part.thrust_off > 0
        return ("ring", "nut") if is_pushed else ("ring",) if place.gear else (), is_pushed
    if support.held_by:
        return (support.held_by,), True
    if support.sense:  # back to back, the thrust pushes it off its shoulder; face to face, onto it
        return (("nut",), True) if support.sense == part.inwards else ((), False)
    if support.axial == "locating":
        return ("ring", "nut"), True
    # A groove at the very end weakens nothing. Where the shaft stands still, the inner ring is the one that slides.
    return ("ring",) * (may_be_grooved and job.design.operation.rotating_ring == "inner"), False
