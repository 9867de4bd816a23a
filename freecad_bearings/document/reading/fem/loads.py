"""A measured FEM constraint as keys of the design file. Gears and pulleys are read as FreeCAD's shaft wizard does."""

import math

import FreeCAD as App

from freecad_bearings.core.errors import InputError
from freecad_bearings.document.properties.fields import Values
from freecad_bearings.document.properties.kinds import Object, plain
from freecad_bearings.document.properties.schema import DRIVES
from freecad_bearings.document.reading.fem.geometry import BEARING, FORCE, GEAR

_NO_LOAD = dict.fromkeys(("force_N", "offset_mm", "torque_Nm", *DRIVES))


def constraint_values(constraint: Object, measured: Values) -> Values:
    """None stands for a key that the constraint leaves empty."""
    values = {
        "name": constraint.Label,
        **{key: value for key, value in measured.items() if key.endswith(("_mm", "_shoulder"))},
    }
    if constraint.TypeId == BEARING:
        return {**values, "axial": "floating" if constraint.AxialFree else "locating"}
    if constraint.TypeId == FORCE:
        force, lever = _force(constraint, measured), measured["beyond"] / 1000
        moment = [0.0, _tidy(-lever * force[2]), _tidy(lever * force[1])]
        return {**values, "force_N": force, "moment_Nm": moment if any(moment) else None}
    if plain(constraint.Diameter) <= 0:
        raise InputError("its Diameter is 0.")
    load = _gear(constraint, _force(constraint, measured)) if constraint.TypeId == GEAR else _pulley(constraint)
    return {**values, **_NO_LOAD, **load}


def how_it_was_read(constraint: Object) -> str | None:
    """What FEM leaves open."""
    start = f"{constraint.Label} is read"
    if constraint.TypeId == FORCE and not constraint.Direction:
        return f"{start} along the normal at the middle of its face, or FEM's own arrow, since it has no Direction."
    if constraint.TypeId in (BEARING, FORCE):
        return None
    if constraint.TypeId == GEAR:
        return f"{start} as its Force along its Direction, on the pitch circle at ForceAngle from +z towards +y."
    return (
        f"{start} with TensionForce in the slack strand, and a pull along −y that ForceAngle turns towards −z. "
        "A driven pulley's torque acts about −x."
    )


def _in_unit(value: float | App.Units.Quantity, unit: str) -> float:
    """Whether FEM keeps a figure as a quantity depends on the version."""
    return float(value.getValueAs(unit).Value if isinstance(value, App.Units.Quantity) else value)


def _tidy(value: float) -> float:
    return round(value, 7) + 0.0


def _force(constraint: Object, measured: Values) -> list[float]:
    size = _in_unit(constraint.Force, "N") * (-1 if constraint.Reversed else 1)
    return [_tidy(size * part) for part in measured["direction"]]


def _gear(constraint: Object, force: list[float]) -> Values:
    """As a gear where teeth could give that force, so that the gear's checks apply; otherwise as the plain force."""
    radius, mesh = plain(constraint.Diameter) / 2, math.radians(90 - plain(constraint.ForceAngle))
    cos, sin = math.cos(mesh), math.sin(mesh)
    tangential, separating = force[2] * cos - force[1] * sin, -force[1] * cos - force[2] * sin
    if abs(tangential) > 1e-6:
        helix = math.atan(-force[0] / tangential)
        pressure = _tidy(math.degrees(math.atan(separating * math.cos(helix) / abs(tangential))))
        if 0 <= pressure <= 45 and abs(math.degrees(helix)) <= 60:
            gear = {
                "pitch_diameter_mm": 2 * radius,
                "pressure_angle_deg": pressure,
                "helix_angle_deg": _tidy(math.degrees(helix)),
                "mesh_angle_deg": _tidy(math.degrees(mesh) % 360),
            }
            return {"torque_Nm": _tidy(tangential * radius / 1000), "gear": gear}
    return {"force_N": force, "offset_mm": [_tidy(radius * cos), _tidy(radius * sin)]}


def _pulley(constraint: Object) -> Values:
    """The constraint's own belt forces and angle go stale, so they are worked out again."""
    diameter, distance = plain(constraint.Diameter), plain(constraint.CenterDistance)
    step = (diameter - plain(constraint.OtherDiameter)) / 2
    if distance and abs(step) > distance:
        raise InputError("its CenterDistance is too short for the two pulleys.")
    spread = math.asin(step / distance) if distance else 0.0
    torque = _in_unit(constraint.Force, "N*m") * (-1 if constraint.IsDriven else 1)
    slack = _in_unit(constraint.TensionForce, "N")
    tight = slack + 2000 * abs(torque) / diameter
    pull = math.radians(180 + plain(constraint.ForceAngle))
    if not spread and slack > 0 and tight / slack > 1.001:
        pulley = {"diameter_mm": diameter, "tension_ratio": tight / slack, "direction_deg": math.degrees(pull) % 360}
        return {"torque_Nm": torque, "pulley": pulley}
    lean = math.copysign(1, torque) * spread
    y, z = (tight * part(pull + lean) + slack * part(pull - lean) for part in (math.cos, math.sin))
    return {"force_N": [0.0, _tidy(y), _tidy(z)], "torque_Nm": torque}
