"""Whether the keys and press fits of the hubs hold."""

import math

from freecad_bearings.core.checks.remark import Remark, Remarks
from freecad_bearings.core.design.model import Design, Load
from freecad_bearings.core.fatigue.parallel_keys import KEY_STEEL
from freecad_bearings.core.result.fatigue import Connection, KeyRating, PressFitRating, Proof
from freecad_bearings.core.result.result import Level
from freecad_bearings.core.wording import apart, say

_REVERSING_KEY_SAFETY = 2.0  # about what DIN 6892's method B takes off for endless reversals


def connection_remarks(design: Design, proof: Proof) -> Remarks:
    loads = {(load.name, load.x): load for load in design.loads}
    for connection in proof.connections:
        if connection.key:
            yield from _key(connection, connection.key, proof)
        elif connection.press_fit:
            yield from _press_fit(connection, connection.press_fit, loads[connection.load, connection.x_mm])
        elif connection.kind == "pin":
            yield from _pin(connection, proof)


def _pin(connection: Connection, proof: Proof) -> Remarks:
    """The hole may be for oil, and the pin's steel is unknown, so this only catches a pin that is far too thin."""
    holes = (notch.site for notch in proof.notches if notch.site.hole)
    hole = min(holes, key=lambda site: abs(site.x - connection.x_mm)).hole
    assert hole
    shear = 1000 * connection.torque_Nm / connection.diameter_mm / (math.pi / 4 * hole**2)
    bearable = KEY_STEEL / math.sqrt(3)
    if shear > bearable:
        text = "the hub of {} is taken as pinned. Its pin of {:Ø} is sheared with {:MPa}, and key steel bears {:MPa}."
        fact = say(text, connection.load, hole, shear, bearable)
        yield Remark("warning", "key_overloaded", fact, "Take a thicker pin, or say how the hub is connected.")


def _key(connection: Connection, key: KeyRating, proof: Proof) -> Remarks:
    name, safety = connection.load, connection.safety
    assert safety is not None and connection.pressure_MPa is not None
    if safety >= 1:
        if connection.reverses and safety < _REVERSING_KEY_SAFETY:
            text = "the key of {} has a safety of {:.3}, too little for a torque that reverses: it may work loose."
            yield Remark("warning", "key_may_loosen", say(text, name, safety), "Take a spline or a press fit.")
        return
    pressure, allowed = apart(connection.pressure_MPa, key.allowed_MPa, "MPa")
    text = "the key of {}, {} {:mm} long, presses on its flank with {}, and the {} allows {}{}."
    is_guess = key.given_safety > safety * (1 + 1e-9)
    guess = " if it is of plain steel" * is_guess
    fact = say(
        text,
        name,
        "taken as" if key.length_assumed else "which is",
        key.length_mm,
        pressure,
        key.weakest,
        allowed,
        guess,
    )
    fits = key.needed_length_mm is not None and key.needed_length_mm <= key.room_mm
    way_out = _longer_key(key)
    if is_guess and key.given_safety >= 1:
        way_out += f" Or give the {key.weakest}'s yield strength."
    # An error rests on no guess that could be wrong the other way.
    unknown = (key.length_assumed and fits) or (connection.assumed and proof.metal.guessed == "steel")
    level: Level = "error" if key.given_safety < 1 and not unknown else "warning"
    yield Remark(level, "key_overloaded", fact, way_out, safety)


def _longer_key(key: KeyRating) -> str:
    length = key.needed_length_mm or key.needed_length_of_two_mm
    if length is None:
        return "No length would do. Take a thicker shaft or a spline."
    where = ""
    if length > key.room_mm:
        where = ", with a hub and a seat as long"
    elif key.bearing_length_mm < min(key.length_mm, length) - key.width_mm - 0.01:
        where = ", wholly under the hub"
    if key.needed_length_mm:
        return say("A key of {:mm} would do{}.", length, where)
    return say("No length would do for one key. Two of {:mm} would{}.", length, where)


def _press_fit(connection: Connection, fit: PressFitRating, load: Load) -> Remarks:
    name, hub = connection.load, load.hub
    otherwise = "Lengthen the hub, take a stronger one, or use a key or a spline."
    way_out = f"{fit.lightest_that_holds} would do." if fit.lightest_that_holds else otherwise
    if not fit.given:
        if not fit.holds:
            fact = say("no usual press fit holds {} without overstressing a hub of {:Ø.3}.", name, fit.outside_mm)
            yield Remark("warning", "press_fit_slips", fact, f"Give the hub's fit, size and strength. {otherwise}")
        elif fit.slip_force_N:
            fact = say("no fit is given for the pressed hub of {}.", name)
            yield Remark("note", "press_fit_needed", fact, f"{fit.fit} is the lightest that holds it.")
        return
    if fit.running_safety < fit.required_safety:
        actual, needed = apart(fit.running_safety, fit.required_safety)
        text = "at its loosest, the {} of {} has a safety of {} against slipping, and needs {}, with μ = {:.2}."
        level: Level = "error" if fit.running_safety < 1 or hub.friction else "warning"
        fact = say(text, fit.fit, name, actual, needed, fit.friction)
        if fit.loosens:
            fact += say(" Warmth and speed take {:um.2} of its interference.", fit.loosening_um)
        yield Remark(level, "press_fit_slips", fact, way_out, fit.running_safety / fit.required_safety)
    for part, stress, safety, is_known in (
        ("hub", fit.hub_stress_MPa, fit.hub_safety, hub.yield_strength or hub.material == "cast_iron"),
        ("shaft", fit.shaft_stress_MPa, fit.shaft_safety, False),
    ):
        if safety < 1:
            text = "at its tightest, the {} of {} stresses the {} with {}, and it bears {}."
            fact = say(text, fit.fit, name, part, *apart(stress, stress * safety, "MPa"))
            way = way_out if fit.lightest_that_holds else f"Take a lighter fit, or a stronger {part}."
            yield Remark("error" if is_known else "warning", "hub_overstressed", fact, way, safety)
