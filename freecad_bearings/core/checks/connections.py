"""Whether the keys and press fits of the hubs hold."""

from freecad_bearings.core.checks.remark import Remark, Remarks
from freecad_bearings.core.design.model import Design, Load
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
    if key.needed_length_mm is None:
        second = "a second key, " * (key.count == 1 and key.two_would_do)
        way_out: str = f"No length would do. Take {second}a thicker shaft or a spline."
    else:
        way_out = say(
            "A key of {:mm} would do{}.", key.needed_length_mm, "" if fits else ", with a hub and a seat as long"
        )
    if is_guess:
        way_out += f" Or give the {key.weakest}'s material."
    # An error rests on no guess that could be wrong the other way.
    unknown = (key.length_assumed and fits) or (connection.assumed and proof.metal.guessed == "steel")
    level: Level = "error" if key.given_safety < 1 and not unknown else "warning"
    yield Remark(level, "key_overloaded", fact, way_out, safety)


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
    if fit.slip_safety < fit.required_safety:
        actual, needed = apart(fit.slip_safety, fit.required_safety)
        text = "at its loosest, the {} of {} has a safety of {} against slipping, and needs {}, with μ = {:.2}."
        level: Level = "error" if fit.slip_safety < 1 or hub.friction else "warning"
        fact = say(text, fit.fit, name, actual, needed, fit.friction)
        yield Remark(level, "press_fit_slips", fact, way_out, fit.slip_safety / fit.required_safety)
    for part, stress, safety, is_known in (
        ("hub", fit.hub_stress_MPa, fit.hub_safety, hub.yield_strength or hub.material == "cast_iron"),
        ("shaft", fit.shaft_stress_MPa, fit.shaft_safety, False),
    ):
        if safety < 1:
            text = "at its tightest, the {} of {} stresses the {} with {}, and it bears {}."
            fact = say(text, fit.fit, name, part, *apart(stress, stress * safety, "MPa"))
            way = way_out if fit.lightest_that_holds else f"Take a lighter fit, or a stronger {part}."
            yield Remark("error" if is_known else "warning", "hub_overstressed", fact, way, safety)
