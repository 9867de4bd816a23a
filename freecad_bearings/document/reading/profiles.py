"""What the calculation cannot see, as it takes teeth and threads for plain sections of their root diameter."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import accumulate
from string import ascii_uppercase
from typing import Any

from freecad_bearings.core.result.result import Finding
from freecad_bearings.core.wording import say
from freecad_bearings.geometry.recognition import RecognisedShaft
from freecad_bearings.geometry.recognition.shaft import Profile

_PASSES = 0.1  # mm; what is no more than this over a bore was meant to be the same size


def profile_errors(shaft: RecognisedShaft, supports: Sequence[Mapping[str, Any]]) -> Iterator[Finding]:
    """`supports` are those of a design, already checked."""
    spare = (letter for letter in ascii_uppercase if letter not in {support.get("name") for support in supports})
    for support in supports:
        name, x = support.get("name") or next(spare, "?"), support.get("x_mm", 0.0)
        under = next((profile for profile in shaft.profiles if profile.start < x < profile.end), None)
        seat = next((seat for seat in shaft.seats if seat.start < x < seat.end), None)
        if under:
            text = say("{} sits on {}, which is no bearing seat. Move it to a plain step.", name, _named(under))
        elif seat and (obstacle := _obstacle(shaft, x, seat.nominal + _PASSES)):
            text = say(
                "{} cannot be slid onto its seat from either end: a bore of {:mm.5} does not pass {}. "
                "Make the seat larger, or that part removable.",
                *(name, seat.nominal, _named(obstacle)),
            )
        else:
            continue
        yield Finding("error", "cannot_be_mounted", text, name)


def _obstacle(shaft: RecognisedShaft, x: float, opening: float) -> Profile | None:
    """One that closes the last way to x. The core reports a seat that the sections alone shut in."""
    ends = accumulate(section.length for section in shaft.sections)
    shut = {end <= x for end, s in zip(ends, shaft.sections, strict=True) if max(s.diameter, s.end_diameter) > opening}
    tips = {profile.end <= x: profile for profile in shaft.profiles if profile.tip_diameter > opening}
    open_sides = [side for side in (True, False) if side not in shut]
    return tips[open_sides[0]] if open_sides and all(side in tips for side in open_sides) else None


def _named(profile: Profile) -> str:
    text = "the teeth, thread or profile from x = {:mm.4} to {:mm.4} ({:mm.5} over the tips)"
    return say(text, profile.start, profile.end, profile.tip_diameter)
