"""Lights up what was found on a shaft of a machine, in the shaft's own coordinates."""

import math
from collections.abc import Iterator
from contextlib import suppress

from FreeCAD import Vector

from freecad_bearings import document as bearings
from freecad_bearings.core.errors import InputError
from freecad_bearings.document.properties.kinds import Object, name_of
from freecad_bearings.document.properties.part_links import part_state
from freecad_bearings.document.properties.schema import DRIVES
from freecad_bearings.document.reading.design import is_active
from freecad_bearings.document.reading.machine.wheels import wheel_of
from freecad_bearings.document.reading.parts.guesses import is_guessed
from freecad_bearings.document.reading.seats import seat_under
from freecad_bearings.geometry.recognition import RecognisedShaft
from freecad_bearings.gui.assets import tr
from freecad_bearings.gui.scene.marks import Mark

BEARING, WHEEL, GUESSED = "#12873a", "#1c6fd1", "#c76a00"
_CORNERS = 48


def found_marks(analysis: Object, shaft: RecognisedShaft) -> Iterator[Mark]:
    yield Mark([Vector(), Vector(shaft.length, 0, 0)], WHEEL, width=1.5)
    for item in filter(is_active, bearings.bearings_of(analysis)):
        x = item.Position.Value
        size = (1.8 * seat_under(shaft, x).diameter_mm, 0.0)
        with suppress(InputError):
            bearing = bearings.catalogue_of(analysis).find(item.Designation)
            size = (bearing.outside, bearing.width)
        caption = f"{name_of(item)}: {item.Designation or '–'}" + "?" * is_guessed(item, "bearing")
        if item.Axial == "locating":
            caption = tr("{bearing}, locates").format(bearing=caption) + "?" * is_guessed(item, "axial")
        yield from _rim(x, *size, GUESSED if "?" in caption else BEARING, caption)
    machine = analysis.Machine
    for load in filter(is_active, bearings.loads_of(analysis)):
        state, x = part_state(load), load.Position.Value
        if load.Kind in DRIVES and not state.get("again"):
            wheel = wheel_of(load, "", shaft)
            caption = f"z = {wheel.teeth}" if wheel.teeth else name_of(load)
            yield from _rim(wheel.x, wheel.diameter, wheel.width, WHEEL, caption) if wheel.diameter > 0 else ()
        elif load.Kind == "mass" and state:
            yield from _rim(x, state.get("outside", 0.0), state.get("width", 0.0), WHEEL, name_of(load))
        elif load.Kind == "moment" and load in machine.Wheels:
            is_guess, diameter = is_guessed(load, "x_mm"), 1.3 * seat_under(shaft, x).diameter_mm
            caption = (tr("Power in") if load == machine.Inlet else tr("Power out")) + "?" * is_guess
            yield from _rim(x, diameter, 0.0, GUESSED if is_guess else WHEEL, caption)


def _rim(x: float, diameter: float, width: float, colour: str, caption: str) -> Iterator[Mark]:
    angles = [math.tau * corner / _CORNERS for corner in range(_CORNERS + 1)]
    for number, at in enumerate(dict.fromkeys((x - width / 2, x + width / 2))):
        circle = [Vector(at, diameter / 2 * math.sin(angle), diameter / 2 * math.cos(angle)) for angle in angles]
        yield Mark(circle, colour, caption="" if number else caption, width=2.5)
