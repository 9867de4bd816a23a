"""From a measured part to keys of the design file, and to what should be said of it."""

from freecad_bearings.core.shaft.seats import bearing_position
from freecad_bearings.core.wording import say
from freecad_bearings.document.properties.fields import Values
from freecad_bearings.document.reading.seats import seat_under
from freecad_bearings.geometry.recognition import RecognisedShaft
from freecad_bearings.geometry.recognition.parts.model import BearingPart, Gear, HousingPart, ShaftPart, Wheel

_TOUCHES = 0.05  # mm
_DRAWN_PLAY = 0.25  # mm by which a bore that was meant for a bearing may differ from it
_ESTIMATED = {
    "pitch_diameter_mm": "its pitch diameter is estimated from its rim",
    "module_mm": "its module is the likeliest for its teeth",
    "helix_angle_deg": "its helix or spiral angle could not be measured",
    "lead_angle_deg": "its lead angle is estimated",
}


def on_the_shaft(shaft: RecognisedShaft, x: float) -> float:
    return min(max(x, 0.0), shaft.length)


def place_of(part: ShaftPart, shaft: RecognisedShaft) -> Values:
    """A bearing that is drawn against its shoulder stays there if a wider one takes its place."""
    x = on_the_shaft(shaft, part.x)
    if not isinstance(part, BearingPart):
        return {"x_mm": x}
    seat = seat_under(shaft, x)
    is_against = seat.shoulder_side and not (part.is_housed or part.set_screws)
    is_against = is_against and abs(bearing_position(seat, x, part.width) - x) < _TOUCHES
    return {"x_mm": x, "against_shoulder": True if is_against else None}


def housing_bore(housing: HousingPart, bearing: BearingPart | None) -> float:
    """The size that was meant."""
    if bearing and abs(housing.bore - bearing.outside) <= _DRAWN_PLAY:
        return round(float(bearing.outside), 3)
    whole = round(housing.bore)
    return float(whole if abs(whole - housing.bore) <= _TOUCHES else round(housing.bore, 3))


def wheel_values(wheel: Wheel, shaft: RecognisedShaft) -> Values:
    """With `teeth`, which is no key but a property of the load."""
    x = on_the_shaft(shaft, wheel.x)
    length = min(wheel.hub_length or wheel.width, 2 * x, 2 * (shaft.length - x))
    values: Values = {
        "mass_kg": _tidy(wheel.mass_kg) or None,
        "length_mm": _tidy(length) if length >= 0.1 else None,
        "connection": "integral" if wheel.is_integral else None,
        "teeth": int(wheel.teeth or 0),
    }
    diameter = _tidy(wheel.pitch_diameter or wheel.outside)
    if isinstance(wheel, Gear):
        return values | {"gear": {"pitch_diameter_mm": diameter, **_gear_values(wheel)}}
    return values | ({} if wheel.kind == "hub" else {wheel.kind: {"diameter_mm": diameter}})


def _gear_values(gear: Gear) -> Values:
    is_involute = gear.gear_kind in ("cylindrical", "bevel")
    values = {
        "kind": gear.gear_kind if gear.gear_kind != "cylindrical" else None,
        "module_mm": gear.module,
        "pressure_angle_deg": gear.pressure_deg,
        "helix_angle_deg": gear.helix_deg if is_involute else None,
        "internal": gear.is_internal,
        "cone_angle_deg": gear.cone_deg,
        "apex": {1: "+x", -1: "-x"}.get(gear.apex),
        "lead_angle_deg": gear.lead_deg,
    }
    return {key: value if isinstance(value, str | bool) else _tidy(value) for key, value in values.items() if value}


def part_notes(name: str, part: ShaftPart) -> list[str]:
    notes: list[str] = [f"{name}: {note}" for note in part.notes]
    notes += [f"{name}: {_ESTIMATED[key]}." for key in part.assumed if key in _ESTIMATED]
    if isinstance(part, Wheel) and "mass_kg" in part.assumed and not part.is_integral:
        notes.append(say("{} has no material, and is weighed as steel: {:kg}.", name, part.mass_kg))
    return notes


def _tidy(value: float) -> float:
    return round(float(value), 4) + 0.0
