"""Reads the operating conditions and the duty cycle."""

import math
import re
from dataclasses import replace
from typing import Any

from freecad_bearings.core.design.checking import Fields
from freecad_bearings.core.design.model import DutyStep, Lubricant, Operation
from freecad_bearings.core.design.tables import APPLICATIONS, VISCOSITY_GRADES


def read_operation(fields: Fields, has_shaft: bool, cautions: list[str]) -> Operation:
    fields.only_one("viscosity_mm2_s", "lubricant")
    lubricant = _read_lubricant(fields) if "lubricant" in fields else None
    duty = _read_duty(fields, has_shaft, cautions)
    revolutions = _required_revolutions(fields)
    application = None if revolutions or "required_life_h" in fields else fields.get("application")
    operation = Operation(
        speed_rpm=fields.get("speed_rpm", duty[0].speed_rpm),
        duty=duty,
        required_life_h=fields.get("required_life_h", application and float(APPLICATIONS[application])),
        application=application,
        reliability_percent=fields["reliability_percent"],
        population=fields["population"],
        required_static_safety=fields["required_static_safety"],
        lubricant=lubricant,
        lubrication=fields["lubrication"],
        ring_temperature_difference_K=fields["ring_temperature_difference_K"],
        ep_additives=fields["ep_additives"],
        contamination=fields["contamination"],
        a23=fields["a23"],
        rotating_ring=fields["rotating_ring"],
        rotation_factor=fields["rotation_factor"],
        surroundings=fields.get("surroundings", ()),
        required_revolutions=revolutions,
        required_km=fields.get("required_km"),
        wheel_diameter=fields.get("wheel_diameter_mm"),
        ambient_C=fields["ambient_C"],
        torque=fields["torque"] if has_shaft else "steady",
        peak_factor=fields["peak_factor"],
        required_fatigue_safety=fields.get("required_fatigue_safety"),
    )
    if operation.rotation_factor < 1:
        cautions.append(f"a rotation factor of {operation.rotation_factor:g} lessens the loads. Books give 1 or 1.2.")
    turning = [step for step in duty if step.speed_rpm and step.time_share]
    if not lubricant and len({step.viscosity is None for step in turning}) > 1:
        raise fields.error("viscosity_mm2_s", "is missing, and only some duty steps have their own.")
    if not revolutions:
        return operation
    if not turning:
        raise fields.error("speed_rpm", "is 0, so no life in revolutions or kilometres can be reached.")
    return replace(operation, required_life_h=revolutions / (60 * operation.mean_speed_rpm))


def _required_revolutions(fields: Fields) -> float | None:
    fields.only_one("required_life_h", "required_revolutions", "required_km")
    if "required_km" not in fields:
        fields.refuse(("wheel_diameter_mm",), "is for a life in kilometres. Give required_km, or leave it out.")
        return fields.get("required_revolutions")
    if "wheel_diameter_mm" not in fields:
        raise fields.error("wheel_diameter_mm", "is missing. It turns required_km into revolutions.")
    return float(1e6 * fields["required_km"] / (math.pi * fields["wheel_diameter_mm"]))


def _read_lubricant(fields: Fields) -> Lubricant:
    given = fields["lubricant"]
    if isinstance(given, Fields):
        cold, hot = given["viscosity_40_mm2_s"], given["viscosity_100_mm2_s"]
        if not cold / 100 <= hot < cold:
            raise given.error("viscosity_100_mm2_s", f"is {hot:g}; it must lie between {cold / 100:g} and {cold:g}.")
        return Lubricant(cold, hot)
    named = re.fullmatch(r"(?:ISO)?[\s_-]*(?:VG)?[\s_-]*(\d+)", given.upper())
    if not named or (grade := int(named[1])) not in VISCOSITY_GRADES:
        grades = ", ".join(map(str, VISCOSITY_GRADES))
        raise fields.error("lubricant", f'is "{given[:60]}"; it must be like "ISO VG 68", with one of {grades}.')
    return Lubricant.of_grade(grade)


def _read_duty(fields: Fields, has_shaft: bool, cautions: list[str]) -> tuple[DutyStep, ...]:
    steps = fields.get("duty") or ({"time_share": 1.0},)
    total = sum(step["time_share"] for step in steps)
    if total < 1e-9:
        raise fields.error("duty", "needs a time_share above 0 in at least one step.")
    if not any(math.isclose(total, whole, rel_tol=0.011) for whole in (1, 100)):
        cautions.append(f"the duty steps' time shares add up to {total:g}. They were scaled to add up to 1.")
    fields.only_one("speed_rpm", "oscillation")
    if not fields.keys() & {"speed_rpm", "oscillation"} and not all("speed_rpm" in step for step in steps):
        raise fields.error("speed_rpm", "is missing. Give the speed, or 0 for a shaft that stands still.")
    if "lubricant" not in fields and any("temperature_C" in step and "viscosity_mm2_s" not in step for step in steps):
        cautions.append("a duty step's temperature changes the viscosity only where a lubricant is given.")
    if has_shaft:
        for step in fields.get("duty", ()):
            step.refuse(("radial_N", "axial_N"), "is for designs with no shaft. Use load_factor.")
    return tuple(_read_step({**fields, **step}, total) for step in steps)


def _read_step(values: dict[str, Any], total_share: float) -> DutyStep:
    speed, amplitude = values.get("speed_rpm"), None
    if speed is None:
        amplitude = values["oscillation"]["amplitude_deg"]
        speed = values["oscillation"]["cycles_per_min"] * amplitude / 90  # a cycle covers four amplitudes
    return DutyStep(
        values["time_share"] / total_share,
        speed if abs(speed) > 1e-9 else 0.0,
        values.get("load_factor", 1.0),
        values.get("viscosity_mm2_s"),
        values.get("temperature_C"),
        values.get("radial_N"),
        abs(values["axial_N"]) if "axial_N" in values else None,
        tuple(values.get("loads", {}).items()),
        amplitude,
    )
