"""What was guessed in reading an analysis from the model, and has been neither confirmed nor changed since."""

from collections.abc import Iterator, Sequence

from freecad_bearings.core.machine import guesses
from freecad_bearings.core.machine.guesses import Guess
from freecad_bearings.core.wording import say
from freecad_bearings.document.properties.kinds import Object, analysis_of, name_of
from freecad_bearings.document.properties.machine import machine_of
from freecad_bearings.document.properties.part_links import guessed, part_state
from freecad_bearings.document.reading.parts.free_ends import free_ends
from freecad_bearings.geometry.recognition import RecognisedShaft

_SAME_END = 2.0  # diameters


def is_guessed(item: Object, key: str) -> bool:
    names = {"axial": "Axial", "bearing": "Designation"}
    taken = guessed(item)
    return key in taken and (key not in names or getattr(item, names[key]) == taken[key])


def guesses_of(
    analysis: Object, shaft: RecognisedShaft, bearings: Sequence[Object], loads: Sequence[Object]
) -> Iterator[Guess]:
    """`bearings` and `loads` are those of the design, in its order."""
    facing = [name_of(item) for item in bearings if is_guessed(item, "axial") and item.Axial in ("+x", "-x")]
    if facing:
        yield Guess(guesses.FACING, f"{' and '.join(facing)} are taken to be mounted face to face.")
    for number, item in enumerate(bearings):
        name = name_of(item)
        if is_guessed(item, "axial") and item.Axial == "locating":
            yield Guess(guesses.LOCATING, f"{name} is taken to locate the shaft.", number)
        if is_guessed(item, "bearing"):
            text = f"{name} is taken to be a {item.Designation}, by its size alone."
            yield Guess(guesses.DESIGNATION, text, number, tuple(part_state(item).get("others", ())))
    machine = machine_of(analysis)
    for number, load in enumerate(loads):
        if is_guessed(load, "x_mm"):
            way = "enter" if machine and machine.Inlet == load else "leave"
            text = say("The power is taken to {} at x = {:mm.4}, as pure torque.", way, load.Position.Value)
            yield Guess(guesses.END, text, number, _other_ends(load, shaft, loads))
    if machine and is_guessed(machine, "sense"):
        yield Guess(guesses.SENSE, f"The driven shaft is taken to turn {sense_of(machine)}, seen from its driven end.")


def sense_of(machine: Object) -> str:
    """Clockwise or anticlockwise, for one who faces the end that is driven."""
    return "clockwise" if (machine.Speed_rpm >= 0) == is_driven_from_start(machine) else "anticlockwise"


def is_driven_from_start(machine: Object) -> bool:
    analysis = analysis_of(machine.Inlet) if machine.Inlet else None
    places = [item.Position.Value for item in analysis.Group if hasattr(item, "Axial")] if analysis else []
    return not places or machine.Inlet.Position.Value <= (min(places) + max(places)) / 2


def _other_ends(load: Object, shaft: RecognisedShaft, loads: Sequence[Object]) -> tuple[float, ...]:
    near = _SAME_END * min(section.diameter for section in shaft.sections)
    taken = [other.Position.Value for other in loads if other.Kind == "moment" or other == load]
    ends = (end.x for end in free_ends(analysis_of(load), shaft) if end.merit)
    return tuple(x for x in ends if all(abs(x - place) > near for place in taken))
