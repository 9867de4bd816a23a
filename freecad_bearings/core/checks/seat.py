"""Whether a bearing goes onto its seat and into its housing."""

from itertools import accumulate, combinations

from freecad_bearings.core.catalogue.bearing import Bearing
from freecad_bearings.core.catalogue.catalogue import same_size
from freecad_bearings.core.catalogue.types import TYPES
from freecad_bearings.core.checks.remark import Remark, Remarks
from freecad_bearings.core.checks.under_ring import cuts_under_ring
from freecad_bearings.core.design.model import Design, Support
from freecad_bearings.core.result.result import Level
from freecad_bearings.core.result.support import Seat
from freecad_bearings.core.system.state import Mount, Solved
from freecad_bearings.core.wording import say

_SLACK = 0.05  # mm
_TOUCHES = 2.0  # mm: a bearing that is nearer to a shoulder is taken to lie against it
_LEAST_SEATED = 2 / 3  # of the width


def _unmountable(design: Design) -> Level:
    """Textbooks put bearings on plain rods, so only a real part must take them."""
    return "error" if design.from_model else "warning"


def seat_remarks(design: Design, mount: Mount) -> Remarks:
    bearing, seat, support = mount.bearing, mount.seat, mount.support
    assert bearing
    if misfit := housing_misfit(bearing, support):
        yield misfit
    diameter = seat.diameter_mm if seat else support.bore
    if diameter and not same_size(diameter, bearing.bore):
        text = "the {} has a bore of {:mm.5}, and its seat a diameter of {:mm.5}."
        fact = say(text, bearing.designation, bearing.bore, diameter)
        yield Remark(_unmountable(design), "seat_mismatch", fact, "Change one of them.")
    elif seat:
        yield from off_its_seat(design, mount)
        if seat.passage_mm > seat.diameter_mm + 2 * _SLACK:
            text = "the {} cannot be slid onto its seat: from either end it must pass at least {:Ø.4}."
            fact = say(text, bearing.designation, seat.passage_mm)
            yield Remark(_unmountable(design), "cannot_be_mounted", fact, "Let the diameters fall towards one end.")
        yield from shoulder_remarks(mount)
        yield from cuts_under_ring(design, mount, _on_the_shaft(mount))


def housing_misfit(bearing: Bearing, support: Support) -> Remark | None:
    housing, name, outside = support.housing, bearing.designation, bearing.outside
    if housing.bore and not bearing.unit:
        clears = TYPES[bearing.type].is_thrust and housing.bore > outside  # its washer must take no radial load
        if not (same_size(housing.bore, outside) or clears):
            text = "the {} has an outside diameter of {:mm.5}, and its housing a bore of {:mm.5}."
            return Remark("error", "housing_mismatch", say(text, name, outside, housing.bore), "Change one of them.")
    size = bearing.unit.height if bearing.unit else max(outside, bearing.flange_outside or 0.0)
    if housing.max_bore and size > housing.max_bore + _SLACK:
        fact = say("the {} measures {:mm.5} across, and there is room for {:mm.5}.", name, size, housing.max_bore)
        return Remark("error", "housing_mismatch", fact, "Take a lighter series.", housing.max_bore / size)
    return None


def too_wide(bearing: Bearing, seat: Seat) -> Remark | None:
    length, width = seat.end_mm - seat.start_mm, _seated_width(bearing)
    if width <= length + _SLACK:
        return None
    fact = say("the {} has a width of {:mm.5}, and its seat is only {:mm.4} long.", bearing.designation, width, length)
    if not length:
        fact = say("the shaft is conical here, and the bearing needs a cylindrical seat.")
    return Remark("warning", "seat_mismatch", fact, "Lengthen the seat.", length / width)


def _seated_width(bearing: Bearing) -> float:
    """Of a tapered bearing only the cone sits on the shaft, and of a double thrust bearing only the middle washer."""
    return min(bearing.inner_width or bearing.width, bearing.width)


def _on_the_shaft(mount: Mount) -> tuple[float, float]:
    assert mount.bearing
    start, end = mount.bearing.extent(mount.facing)
    spare = (mount.bearing.width - _seated_width(mount.bearing)) / 2
    return mount.x + start + spare, mount.x + end - spare


def off_its_seat(design: Design, mount: Mount) -> Remarks:
    bearing, seat = mount.bearing, mount.seat
    assert bearing and seat and design.shaft
    start, end = _on_the_shaft(mount)
    overhang = max(seat.start_mm - start, end - seat.end_mm)
    if overhang <= _SLACK:
        return
    sections = design.shaft.sections
    edges = [0.0, *accumulate(section.length for section in sections)]
    reach = _SLACK + (bearing.chamfer or 0.0)  # the ring's chamfer clears a fillet
    in_the_way = any(
        left < end - inset
        and right > start + inset
        and max(section.diameter, section.end_diameter) > bearing.bore + 0.1
        for section, left, right in zip(sections, edges, edges[1:], strict=False)
        for inset in [_SLACK if section.diameter == section.end_diameter else reach]
    )
    seated = min(end, seat.end_mm) - max(start, seat.start_mm) >= _LEAST_SEATED * (end - start)
    level = "warning" if seated and not in_the_way else _unmountable(design)
    if wide := too_wide(bearing, seat):
        yield wide._replace(level=level)
        return
    where = "into the next step" if in_the_way else "beyond its seat"
    fact = say(
        "with its width of {:mm.5} the {} reaches {:mm} {}.", bearing.width, bearing.designation, overhang, where
    )
    yield Remark(level, "seat_mismatch", fact, "Move it, or lengthen the seat.", 1 - overhang / bearing.width)


def shoulder_remarks(mount: Mount) -> Remarks:
    bearing, seat = mount.bearing, mount.seat
    assert bearing and seat
    kind, name, shoulder = TYPES[bearing.type], bearing.designation, seat.shoulder_diameter_mm
    start, end = _on_the_shaft(mount)
    gap = start - seat.start_mm if seat.shoulder_side < 0 else seat.end_mm - end
    if shoulder is None or gap > _TOUCHES or kind.set_screws:
        return
    least = bearing.shaft_shoulder_min
    most = bearing.housing_shoulder_max or bearing.outside - 0.2 * (bearing.outside - bearing.bore)
    if least and shoulder < least - _SLACK:
        fact = say("the shoulder is {:Ø.4}, and the {} needs at least {:Ø} to bear against.", shoulder, name, least)
        yield Remark("warning", "shoulder_too_low", fact, "Enlarge the shoulder, or put a washer there.")
    elif shoulder > most and not kind.is_thrust:
        fact = say("the shoulder is {:Ø.4} and would rub on the outer ring of the {}.", shoulder, name)
        way_out = say("Put a step of {:Ø} before it.", least or bearing.mean_diameter)
        yield Remark("warning", "shoulder_too_high", fact, way_out)


def overlaps(design: Design, solved: Solved) -> Remarks:
    placed = [(m, m.bearing.extent(m.facing)) for m in solved.mounts if m.bearing and m.seat]
    for (first, (start, end)), (second, (other_start, other_end)) in combinations(placed, 2):
        overlap = min(first.x + end, second.x + other_end) - max(first.x + start, second.x + other_start)
        if overlap > _SLACK:
            fact = say("the bearings {} and {} overlap by {:mm}.", first.support.name, second.support.name, overlap)
            yield Remark(_unmountable(design), "seat_mismatch", fact, "Move them apart.")
