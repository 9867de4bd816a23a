"""From measured teeth to a gear's figures: module, helix angle and pitch diameter."""

import math
from typing import Any

from freecad_bearings.geometry.recognition.parts.object_properties import StatedGear
from freecad_bearings.geometry.recognition.parts.teeth import Teeth

# ISO 54, series I and II, and the small modules of DIN 780.
_MODULES = (0.2, 0.25, 0.3, 0.4, 0.5, 0.6, 0.7, 0.75, 0.8, 0.9, 1, 1.125, 1.25, 1.375, 1.5, 1.75, 2, 2.25, 2.5, 2.75, 3,
            3.5, 4, 4.5, 5, 5.5, 6, 7, 8, 9, 10, 11, 12, 14, 16, 18, 20, 22, 25, 28, 32, 36, 40, 45, 50)  # fmt: skip
_INCH_MODULES = tuple(25.4 / pitch for pitch in (2, 2.5, 3, 4, 5, 6, 8, 10, 12, 14, 16, 20, 24, 32, 48, 64))
_FULL_DEPTH = 2.25  # modules
_USUAL_PRESSURE_DEG = 20.0
_SHIFTS = (-0.7, 1.0)
_WORM_DEPTH = 0.64  # of the axial pitch; a worm has 0.7, a screw's thread 0.61 at most


def depth_in_modules(teeth: Teeth) -> float:
    """About 2.25 for a gear, and 1 for a spline or a belt's teeth."""
    return teeth.height / _unshifted_module(teeth)


def has_standard_module(teeth: Teeth) -> bool:
    return any(abs(_shift(teeth, module)) < 0.02 for module in _MODULES)


def is_worm(teeth: Teeth) -> bool:
    return teeth.height > _WORM_DEPTH * math.tau / teeth.twist / teeth.count


def gear_figures(teeth: Teeth, stated: list[StatedGear]) -> dict[str, Any]:
    """The fields of a Gear."""
    given = [gear for gear in stated if gear.teeth == teeth.count]
    pressure = given[0].pressure_deg if given else None
    figures: dict[str, Any] = {"teeth": teeth.count, "outside": 2 * teeth.tip, "pressure_deg": pressure}
    if teeth.cone:
        diameter, angle = 2 * teeth.cone.radius, math.degrees(teeth.cone.angle)
        figures |= {"gear_kind": "bevel", "x": teeth.cone.x, "cone_deg": angle, "apex": teeth.cone.apex}
        assumed = ("helix_angle_deg",) * teeth.cone.is_spiral
        return figures | {"pitch_diameter": diameter, "module": diameter / teeth.count, "assumed": assumed}
    if teeth.is_thread:
        axial = 2 / teeth.twist / teeth.count
        diameter = 2 * (teeth.tip - axial)
        lead = math.atan(teeth.count * axial / diameter)
        figures |= {"gear_kind": "worm", "lead_deg": teeth.hand * math.degrees(lead), "module": axial * math.cos(lead)}
        return figures | {"pitch_diameter": diameter, "helix_deg": teeth.hand * (90 - math.degrees(lead))}

    transverse = _transverse_module(teeth, given)
    if transverse:
        helix = math.atan(teeth.twist * teeth.count * transverse / 2)
        module, is_certain, notes = transverse * math.cos(helix), True, []
        pressure = _turned(pressure or _USUAL_PRESSURE_DEG, math.cos(helix))
    else:
        module, is_certain = _module(teeth, given)
        helix, shift = _helix(teeth, module), _shift(teeth, module)
        notes = [f"Its tips suggest a profile shift of {shift:+.2f}."] * (abs(shift) > 0.05 and not teeth.is_internal)
    pitch_diameter = teeth.count * module / math.cos(helix)
    if helix and not teeth.hand:
        notes.append(
            f"Herringbone teeth of {math.degrees(helix):.1f}°, whose thrusts cancel: it counts as a spur gear with the "
            f"transverse module and pressure angle. The normal module is {module:.4g} mm."
        )
        module, pressure = pitch_diameter / teeth.count, _turned(pressure or _USUAL_PRESSURE_DEG, 1 / math.cos(helix))
    return figures | {
        "module": module,
        "pressure_deg": pressure,
        "helix_deg": round(teeth.hand * math.degrees(helix), 2) + 0.0,
        "pitch_diameter": pitch_diameter,
        "is_internal": teeth.is_internal,
        "assumed": () if is_certain else ("module_mm",),
        "notes": tuple(notes),
    }


def _turned(pressure_deg: float, factor: float) -> float:
    """Between the normal and the transverse plane: tan αn = tan αt · cos β."""
    return round(math.degrees(math.atan(math.tan(math.radians(pressure_deg)) * factor)), 4)


def _transverse_module(teeth: Teeth, given: list[StatedGear]) -> float | None:
    """Where helical teeth are a spur gear's outline, twisted, as gear generators draw them by default."""
    if not teeth.twist:
        return None
    modules = [(gear.module, gear.shift) for gear in given] or [(module, 0.0) for module in _MODULES]
    normal = min(abs(_shift(teeth, module) - shift) for module, shift in modules)
    for module, shift in modules:
        addendum = (teeth.tip - teeth.count * module / 2) * (-1 if teeth.is_internal else 1)
        miss = abs(addendum / module - 1 - shift)
        if miss < min(normal, 0.7 if given else 0.02):
            return float(module)
    return None


def toothless_figures(outside: float, stated: list[StatedGear]) -> dict[str, Any] | None:
    """Of a generated gear that is drawn as its pitch or its tip cylinder."""
    for gear in stated:
        cosine = math.cos(math.radians(gear.helix_deg))
        for module in (gear.module, gear.module * cosine):
            pitch = gear.teeth * module / cosine
            if min(abs(outside - pitch), abs(outside - pitch - 2 * module * (1 + gear.shift))) < 0.1 * module:
                figures = {"teeth": gear.teeth, "module": module, "pitch_diameter": pitch, "helix_deg": gear.helix_deg}
                return figures | {"pressure_deg": gear.pressure_deg, "assumed": ("helix_angle_deg",) * (cosine < 1)}
    return None


def _helix(teeth: Teeth, module: float) -> float:
    """The lead is the same at every radius, and gives sin β = twist·z·m/2."""
    return math.asin(min(teeth.twist * teeth.count * module / 2, 0.95))


def _shift(teeth: Teeth, module: float) -> float:
    """The profile shift that this module would need to give the tips."""
    pitch = teeth.count * module / math.cos(_helix(teeth, module)) / 2
    return (pitch - teeth.tip if teeth.is_internal else teeth.tip - pitch) / module - 1


def _unshifted_module(teeth: Teeth) -> float:
    ends, cosine = -2 if teeth.is_internal else 2, 1.0
    for _ in range(12):
        module = 2 * teeth.tip / (teeth.count / cosine + ends)
        cosine = math.cos(math.atan(teeth.twist * (teeth.tip - ends * module / 2)))
    return module


def _module(teeth: Teeth, given: list[StatedGear]) -> tuple[float, bool]:
    """The normal module, and whether it is more than the likeliest."""
    plain = _unshifted_module(teeth)
    for gear in given:
        readings = (gear.module, gear.module * math.cos(math.atan(teeth.twist * teeth.count * gear.module / 2)))
        module = min(readings, key=lambda module: abs(_shift(teeth, module) - gear.shift))
        if abs(_shift(teeth, module) - gear.shift) < 0.6:  # or else the solid was scaled
            return module, True
    for modules, depths in ((_MODULES, (1.2, 2.8)), (_INCH_MODULES, (2.1, 2.4))):
        for module in modules:
            if abs(_shift(teeth, module)) < 0.02 and depths[0] < teeth.height / module < depths[1]:
                return float(module), True

    def oddness(module: float) -> float:
        rarity = 0.0 if module in _MODULES else 0.1 if module in _INCH_MODULES else 0.15
        return 4 * abs(teeth.height / module - _FULL_DEPTH) + 0.5 * abs(_shift(teeth, module)) + rarity

    possible = [m for m in (*_MODULES, *_INCH_MODULES) if _SHIFTS[0] < _shift(teeth, m) < _SHIFTS[1]]
    return float(min([plain, *(m for m in possible if 2.0 < teeth.height / m < 2.5)], key=oddness)), False
