"""Reads the operating conditions and the duty cycle."""

import math
import re

from freecad_bearings.core.design.checking import Fields
from freecad_bearings.core.design.model import DutyStep, Lubricant, Operation
from freecad_bearings.core.design.tables import APPLICATIONS, VISCOSITY_GRADES


def read_operation(fields: Fields, has_shaft: bool, cautions: list[str]) -> Operation:
    fields.only_one("viscosity_mm2_s", "lubricant")
    lubricant = _read_lubricant(fields) if "lubricant" in fields else None
    duty = _read_duty(fields, has_shaft, cautions)
    application = fields.get("application")
    operation = Operation(
        speed_rpm=fields.get("speed_rpm", duty[0].speed_rpm),
        duty=duty,
        required_life_h=fields.get("required_life_h", application and float(APPLICATIONS[application])),
        application=None if "required_life_h" in fields else application,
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
    )
    turning = [step for step in duty if step.speed_rpm and step.time_share]
    if lubricant and any(step.viscosity is None and step.temperature_C is None for step in turning):
        raise fields.error("temperature_C", "is missing. The lubricant's viscosity depends on it.")
    if not lubricant and len({step.viscosity is None for step in turning}) > 1:
        raise fields.error("viscosity_mm2_s", "is missing, and only some duty steps have their own.")
    return operation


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
    if "speed_rpm" not in fields and not all("speed_rpm" in step for step in steps):
        raise fields.error("speed_rpm", "is missing. Give the speed, or 0 for a shaft that stands still.")
    if "lubricant" not in fields and any("temperature_C" in step and "viscosity_mm2_s" not in step for step in steps):
        cautions.append("a duty step's temperature_C changes the viscosity only where a lubricant is given.")
    if has_shaft:
        for step in fields.get("duty", ()):
            step.refuse(("radial_N", "axial_N"), "is for designs with no shaft. Use load_factor.")
    merged = [{**fields, **step} for step in steps]
    return tuple(
        DutyStep(
            step["time_share"] / total,
            step["speed_rpm"] if abs(step["speed_rpm"]) > 1e-9 else 0.0,
            step.get("load_factor", 1.0),
            step.get("viscosity_mm2_s"),
            step.get("temperature_C"),
            step.get("radial_N"),
            abs(step["axial_N"]) if "axial_N" in step else None,
        )
        for step in merged
    )
