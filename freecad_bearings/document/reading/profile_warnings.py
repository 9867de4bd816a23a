"""What the calculation cannot see, as it takes teeth and threads for plain sections of their root diameter."""

from collections.abc import Iterator
from itertools import accumulate

from freecad_bearings.geometry.recognition import RecognisedShaft
from freecad_bearings.geometry.recognition.shaft import Profile, mm

_PASSES = 0.1  # mm; what is no more than this over a bore was meant to be the same size


def profile_warnings(shaft: RecognisedShaft, bearings: list[tuple[str, float]]) -> Iterator[str]:
    """`bearings` holds the name and x of each."""
    for name, x in bearings:
        under = next((profile for profile in shaft.profiles if profile.start < x < profile.end), None)
        seat = next((seat for seat in shaft.seats if seat.start < x < seat.end), None)
        if under:
            yield f"{name} sits on {_named(under)}, which is no bearing seat. Move it to a plain step."
        elif seat and (obstacle := _obstacle(shaft, x, seat.nominal + _PASSES)):
            yield (
                f"{name} cannot be slid onto its seat from either end: a bore of {mm(seat.nominal)} mm does not "
                f"pass {_named(obstacle)}. Make the seat larger, or that part removable."
            )


def _obstacle(shaft: RecognisedShaft, x: float, opening: float) -> Profile | None:
    """One that closes the last way to x. The core reports a seat that the sections alone shut in."""
    ends = accumulate(section.length for section in shaft.sections)
    shut = {end <= x for end, s in zip(ends, shaft.sections, strict=True) if max(s.diameter, s.end_diameter) > opening}
    tips = {profile.end <= x: profile for profile in shaft.profiles if profile.tip_diameter > opening}
    open_sides = [side for side in (True, False) if side not in shut]
    return tips[open_sides[0]] if open_sides and all(side in tips for side in open_sides) else None


def _named(profile: Profile) -> str:
    place = f"x = {mm(round(profile.start, 1))} to {mm(round(profile.end, 1))} mm"
    return f"the teeth, thread or profile at {place} (Ø{mm(profile.tip_diameter)} mm over the tips)"
