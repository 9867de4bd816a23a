"""The diameters that have a class: the seats of bearings and of hubs."""

import re
from dataclasses import dataclass, replace
from string import ascii_uppercase

from freecad_bearings.core.catalogue.catalogue import same_size
from freecad_bearings.core.catalogue.tolerances import deviations
from freecad_bearings.core.fatigue.press_fits import interference
from freecad_bearings.document.showing.drawing.subject import Mounted, Subject
from freecad_bearings.geometry.recognition import Seat

KEYED_HUB_CLASS = "k6"  # in a hub of H7
LAND_CLASS = "h9"  # beside a seat of the same size, so that its part slides up to it
_LONGEST_LAND = 1.5  # diameters
LETTERS = [letter for letter in ascii_uppercase if letter not in "IOQR"]


@dataclass(frozen=True)
class FittedSeat:
    """All of a step, or a zone of it where the step has more than one."""

    name: str
    step: Seat
    start: float
    end: float
    diameter: float
    fit: str
    deviations_um: tuple[float, float] | None
    bearings: tuple[Mounted, ...] = ()
    datum: str = ""
    is_usual: bool = False  # its class is no outcome of the calculation
    is_zone: bool = True


def fitted_seats(subject: Subject) -> list[FittedSeat]:
    """Along the shaft. A step of another size than its bearing gets no class."""
    wanted = sorted([*_bearing_seats(subject), *_hub_seats(subject)], key=lambda seat: seat.start)
    seats: list[FittedSeat] = []
    for step in subject.shaft.seats:
        on_step = [seat for seat in wanted if seat.step == step]
        # A keyed hub makes do with the class that its step has anyway.
        zones = _merged([seat for seat in on_step if not seat.is_usual] or on_step)
        is_whole = len(zones) == 1 and not (on_step == zones and _has_long_land(subject, zones[0]))
        seats += [_all_of_its_step(subject, zones[0])] if is_whole else zones
    bearings = [seat.bearings for seat in seats if seat.bearings]
    if len(bearings) == 1 and all(item.bearing.balls_from_face for item in bearings[0]):
        return seats  # a plain bar in inserts needs its class and no more
    letters = iter(LETTERS)
    return [replace(seat, datum=next(letters, "")) if seat.bearings else seat for seat in seats]


def _has_long_land(subject: Subject, seat: FittedSeat) -> bool:
    """Over which nobody would grind a bearing's tight class, or press the bearing."""
    whole = _all_of_its_step(subject, seat)
    is_tight = bool(seat.bearings and seat.deviations_um and seat.deviations_um[1] > 0)
    return is_tight and (whole.end - whole.start) - (seat.end - seat.start) > _LONGEST_LAND * seat.diameter


def _all_of_its_step(subject: Subject, seat: FittedSeat) -> FittedSeat:
    """But for a thread of the same diameter."""
    middle = (seat.start + seat.end) / 2
    start = max([seat.step.start, *(thread.end for thread in subject.threads if thread.end < middle)])
    end = min([seat.step.end, *(thread.start for thread in subject.threads if thread.start > middle)])
    return replace(seat, start=start, end=end, is_zone=False)


def _bearing_seats(subject: Subject) -> list[FittedSeat]:
    seats = []
    for item in subject.mounted:
        step, fit = subject.seat_at(item.x), item.fit
        if step and same_size(step.nominal, item.bearing.bore):
            start, end = max(item.span[0], step.start), min(item.span[1], step.end)
            seats.append(
                FittedSeat(item.support.name, step, start, end, item.bearing.bore, fit.shaft, fit.shaft_um, (item,))
            )
    return seats


def _hub_seats(subject: Subject) -> list[FittedSeat]:
    seats, loads = [], {load.name: load for load in subject.result.design.loads}
    for joint in subject.calculated.connections:
        step, pressed, hub = subject.seat_at(joint.x_mm), joint.press_fit, loads[joint.load].hub
        if step is None or joint.kind not in ("key", "press_fit"):
            continue
        given = pressed.fit if pressed else hub.fit
        fit = "".join(re.findall(r"[a-z]+\d+", given)) if given else KEYED_HUB_CLASS
        half = (pressed.length_mm if pressed else loads[joint.load].length or 1.3 * step.nominal) / 2
        start, end = max(joint.x_mm - half, step.start), min(joint.x_mm + half, step.end)
        if fit and (given or joint.kind == "key"):
            limits = _deviations(fit, step.nominal)
            seats.append(FittedSeat(joint.load, step, start, end, step.nominal, fit, limits, is_usual=not given))
    return seats


def _deviations(fit: str, diameter: float) -> tuple[float, float] | None:
    """The press fits know tighter classes than the table of bearing seats."""
    hole, overlap = deviations("H7", diameter), interference(f"H7/{fit}", diameter)
    return (overlap[0] + hole[1], overlap[1] + hole[0]) if hole and overlap else None


def _merged(seats: list[FittedSeat]) -> list[FittedSeat]:
    """Those of one class are one where they stand close, or where their parts slide along the step."""
    merged = seats[:1]
    for seat in seats[1:]:
        last = merged[-1]
        slides = all(item.bearing.balls_from_face for item in (*last.bearings, *seat.bearings))
        if seat.fit == last.fit and (slides or seat.start - last.end < seat.diameter):
            merged[-1] = replace(last, end=max(seat.end, last.end), bearings=last.bearings + seat.bearings)
        else:
            merged.append(seat)
    return merged
