"""The read-only properties that hold results. A figure that is not known is NaN, and hidden."""

import math
from collections.abc import Iterable
from typing import Any, NamedTuple

from freecad_bearings.document.properties.fields import to_internal
from freecad_bearings.document.properties.kinds import RESULT, Object, assign, declare, show_property

_EMPTY = {"String": "", "Bool": False, "FloatList": [], "StringList": []}


class Output(NamedTuple):
    name: str
    type: str
    path: str  # the attributes that lead to it from the result
    tip: str


OF_ANALYSIS = (
    Output("Passed", "Bool", "passed", "Every requirement is met"),
    Output("SystemLife_h", "Float", "system_life_h", "The life of all bearings together"),
    Output("MaxDeflection", "Distance", "shaft.max_deflection_mm", "The shaft's greatest deflection"),
    Output("MaxTorque_Nm", "Float", "shaft.max_torque_Nm", "The greatest torque in the shaft"),
    Output("MaxStress", "Pressure", "shaft.max_stress_MPa", "Nominal, after von Mises"),
    Output("YieldSafety", "Float", "shaft.yield_safety", "Yield strength over that stress"),
    Output("FatigueSafety", "Float", "shaft.fatigue_safety", "Against fatigue, at the worst notch"),
    Output("PeakSafety", "Float", "shaft.peak_safety", "Against yield under the peak load, at the worst notch"),
    Output("CriticalSpeeds_rpm", "FloatList", "shaft.critical_speeds_rpm", "The first bending critical speeds"),
)
OF_BEARING = (
    Output("Passed", "Bool", "passed", "The bearing meets every requirement"),
    Output("Centre", "Distance", "x_mm", "Where the middle of the bearing is along the shaft"),
    Output("RadialLoad", "Force", "radial_N", "Fr"),
    Output("AxialLoad", "Force", "axial_N", "Fa"),
    Output("EquivalentLoad", "Force", "equivalent_load_N", "P; over a duty cycle, the mean"),
    Output("RequiredRating", "Force", "required_C_N", "The least C that would reach the required life"),
    Output("Tilt_mrad", "Float", "tilt_mrad", "Of the inner ring against the outer"),
    Output("StaticSafety", "Float", "static_safety", "C0 over P0"),
    Output("Life_h", "Float", "rating.governing_life_h", "The shortest of the lives that are judged"),
    Output("LifeL10_h", "Float", "life_h.L10", "The basic rating life"),
    Output("LifeLna_h", "Float", "life_h.Lna", "With a1 and a23"),
    Output("LifeLnm_h", "Float", "life_h.Lnm", "With a1 and aISO"),
    Output("LifeL10r_h", "Float", "life_h.L10r", "From the loads on the elements, after ISO/TS 16281"),
    Output("LifeLnmr_h", "Float", "life_h.Lnmr", "The same with a1 and aISO"),
    Output("Kappa", "Float", "kappa", "The viscosity ratio κ"),
    Output("RunningTemperature_C", "Float", "temperature_C", "As given, or else from a rough heat balance"),
    Output("GreaseLife_h", "Float", "grease_life_h", "Of a closed bearing, roughly"),
    Output("Relubrication_h", "Float", "relubrication_h", "The interval for an open bearing in grease, roughly"),
    Output("Friction_Nmm", "Float", "friction_Nmm", "The friction moment"),
    Output("OperatingClearance_um", "Float", "operating_clearance_um", "Diametral; negative is preload"),
    Output("MaxPressure", "Pressure", "max_pressure_MPa", "The greatest contact pressure"),
    Output("ShaftClass", "String", "fit.shaft", "The seat's tolerance class"),
    Output("HousingClass", "String", "fit.housing", "The housing bore's tolerance class"),
)


def declare_outputs(item: Object, outputs: Iterable[Output]) -> None:
    for output in outputs:
        if not hasattr(item, output.name):
            declare(item, output.type, output.name, "Results", output.tip, flags=RESULT)
            write_outputs(item, [output], None)


def write_outputs(item: Object, outputs: Iterable[Output], result: Any) -> bool:
    """With no result, takes every figure away. Returns whether anything changed."""
    changed = False
    for output in outputs:
        value = result
        for step in output.path.split("."):
            value = None if value is None else getattr(value, step)
        if isinstance(value, float) and math.isinf(value) and output.name in ("FatigueSafety", "PeakSafety"):
            value = None  # nothing loads the shaft
        show_property(item, output.name, value is not None)
        if value is None:
            value = _EMPTY.get(output.type, math.nan)
        elif output.type == "FloatList":
            value = [float(part) for part in value]
        elif output.type == "Bool":
            value = bool(value)
        elif output.type not in _EMPTY:
            value = to_internal(output.type, float(value))
        changed |= assign(item, output.name, value)
    return changed
