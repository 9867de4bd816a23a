"""Turns what the solver leaves of a zero into a zero, so that no formula or chart shows it as a load."""

import math
from dataclasses import replace
from typing import Any

from freecad_bearings.core import Result
from freecad_bearings.core.result.shaft import PeakStress, ShaftResult

_SHARE = 1e-6  # of the greatest force: the solver's tolerance
ENDLESS_SAFETY = 1e6  # from here on, the stress behind it is noise
_LEAST = {"_mm": 1e-7, "_mrad": 1e-6, "_MPa": 1e-6}


def without_noise(result: Result) -> Result:
    """The core has done so for the bearings' loads, on which the lives depend."""
    floors = noise_floors(result.shaft)
    supports = tuple(_cleaned(support, floors, "tilt_mrad", "max_tilt_mrad") for support in result.supports)
    return replace(result, supports=supports, shaft=result.shaft and _shaft(result.shaft, floors))


def noise_floors(shaft: ShaftResult | None) -> dict[str, float]:
    """By the unit that ends a field's name."""
    if shaft is None:
        return _LEAST
    force = _SHARE * max(math.hypot(*reaction.force_N) for reaction in shaft.reactions)
    return _LEAST | {"_N": force, "_Nm": force * shaft.length_mm / 1000}


def _shaft(shaft: ShaftResult, floors: dict[str, float]) -> ShaftResult:
    along = [name for name in vars(shaft.diagrams) if name not in ("x_mm", "torque_Nm")]
    return replace(
        _cleaned(shaft, floors, "max_deflection_mm", "max_moment_Nm"),
        diagrams=_cleaned(shaft.diagrams, floors, *along),
        peak_stress=_peak(shaft.peak_stress, floors),
        reactions=tuple(_cleaned(reaction, floors, "force_N", "moment_Nm") for reaction in shaft.reactions),
        gears=tuple(_cleaned(gear, floors, "deflection_mm", "slope_mrad") for gear in shaft.gears),
    )


def _peak(peak: PeakStress, floors: dict[str, float]) -> PeakStress:
    peak = _cleaned(peak, floors, "moment_Nm", "axial_N")
    return replace(
        peak,
        bending_MPa=peak.bending_MPa * bool(peak.moment_Nm),
        axial_MPa=peak.axial_MPa * bool(peak.axial_N),
        von_mises_MPa=peak.von_mises_MPa * bool(peak.moment_Nm or peak.axial_N or peak.torque_Nm),
    )


def _cleaned(record: Any, floors: dict[str, float], *names: str) -> Any:
    def clean(value: Any, floor: float) -> Any:
        return tuple(clean(item, floor) for item in value) if isinstance(value, tuple) else value * (abs(value) > floor)

    return replace(record, **{name: clean(getattr(record, name), floors[name[name.rfind("_") :]]) for name in names})
