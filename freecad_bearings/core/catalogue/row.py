"""From one catalogue row to a Bearing: checks the figures, and estimates those that are missing."""

import math
import re
from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

from freecad_bearings.core.catalogue.bearing import Bearing, Suffix
from freecad_bearings.core.catalogue.load_factors import angle_with_factor
from freecad_bearings.core.catalogue.suffix import parse_suffix, suffix_within
from freecad_bearings.core.catalogue.types import BearingType, type_named
from freecad_bearings.core.errors import InputError
from freecad_bearings.core.interpolation import interpolate
from freecad_bearings.core.wording import say

# By column name; a missing figure is absent. Our own rows may also hold the three keys below.
Values = Mapping[str, Any]
BUILT_IN = "built_in"
UNIT = "unit"  # a HousedUnit
ESTIMATED = "estimated"  # (column, value, words) for each figure that no maker gave

TEXT_COLUMNS = ("designation", "type", "series", "rated_as", "closure", "aliases")
NUMBER_COLUMNS = {
    "bore_mm": "bore",
    "outside_mm": "outside",
    "width_mm": "width",
    "chamfer_mm": "chamfer",
    "C_N": "C",
    "C0_N": "C0",
    "Cu_N": "Cu",
    "limit_speed_rpm": "limit_speed_rpm",
    "mass_kg": "mass_kg",
    "f0": "f0",
    "e": "e",
    "Y0": "Y0",
    "Y1": "Y1",
    "Y2": "Y2",
    "contact_angle_deg": "contact_angle",
    "load_centre_mm": "load_centre",
    "shaft_shoulder_min_mm": "shaft_shoulder_min",
    "housing_shoulder_max_mm": "housing_shoulder_max",
    "fillet_max_mm": "fillet_max",
    "inner_raceway_mm": "inner_raceway",
    "inner_width_mm": "inner_width",
    "outer_width_mm": "outer_width",
    "outer_raceway_mm": "outer_raceway",
    "flange_outside_mm": "flange_outside",
    "flange_width_mm": "flange_width",
    "reference_speed_rpm": "reference_speed_rpm",
    "oil_speed_rpm": "oil_speed_rpm",
}
REQUIRED_COLUMNS = ("type", "bore_mm", "outside_mm", "width_mm", "C_N", "C0_N")
ANGLE_COLUMNS = ("contact_angle_deg", "e", "Y0", "Y1", "Y2")
STEEL_KG_MM3 = 7.85e-6
_CLOSURE_SUFFIXES = {"open": "", "seals": "2RS", "sealed": "2RS", "shields": "2Z", "shielded": "2Z"}


def bearing_from_row(values: Values, place: Callable[[str], str]) -> Bearing:
    """`place` names a column of this row, for messages."""
    for name in REQUIRED_COLUMNS:
        if name not in values:
            raise InputError(f"{place(name)} is missing: a bearing needs {', '.join(REQUIRED_COLUMNS)}.")
    kind = type_named(values["type"], place("type"))
    # Spreadsheets hold 0 where a figure does not apply.
    values = {name: value for name, value in values.items() if value != 0 or name in REQUIRED_COLUMNS}
    _check(values, kind, place)

    data = {field: values[name] for name, field in NUMBER_COLUMNS.items() if name in values}
    size = f"{data['bore']:g}×{data['outside']:g}×{data['width']:g}"
    designation = values.get("designation") or f"{kind.label} {size}"
    series = values.get("series") or series_of(designation)
    # An estimate is no longer one where the design gives that figure.
    estimates = [words for name, value, words in values.get(ESTIMATED, ()) if values.get(name) == value]
    suffix = _listed_suffix(values, designation, place)
    _complete_angle(data, implied_angle(values, kind), kind, estimates)
    _complete_figures(data, kind, estimates)
    if kind.has_flanges:
        design = re.search(r"\b(NUP|NU|NJ|NF|N)(?![A-Z])", f"{series} {designation}".upper())
        data["flanges"] = design[1] if design else "NU"
        if not design:
            estimates.append("design NU, which takes no thrust; a series such as NJ 2 or NUP 2 says otherwise")
    if kind.set_screws:
        data["balls_from_face"] = data.pop("load_centre", None) or data["width"] / 2
    if kind.may_lack_inner_ring and "inner_raceway" not in data and not re.match("NA|NKI", designation.upper()):
        data["inner_raceway"] = data["bore"]
        estimates.append("no inner ring, so the shaft is the raceway; inner_raceway_mm says otherwise")
    return Bearing(
        designation,
        kind.name,
        series=series,
        rated_as=values.get("rated_as", ""),
        built_in=BUILT_IN in values,
        listed_closed=suffix.closure != "open",
        unit=values.get(UNIT),
        suffix=suffix,
        estimates=tuple(estimates),
        **data,
    )


def _listed_suffix(values: Values, designation: str, place: Callable[[str], str]) -> Suffix:
    """What the row's name says, and where that names no seals or shields, its column `closure`."""
    named, closure = suffix_within(designation), values.get("closure", "open").lower()
    stated = parse_suffix(_CLOSURE_SUFFIXES.get(closure, closure), named)
    if stated is None:
        raise InputError(f'{place("closure")} is "{closure[:40]}"; it must be seals, shields, open or empty.')
    return named if named.closure != "open" else replace(stated, text="", unread="")


def series_of(designation: str) -> str:
    """By the ISO scheme the bore code follows the series: 62|05, NU 2|06, 62|/22."""
    match = re.match(r"([A-Z]*) ?(\d+?)(?:\d\d(?![\d/])|/\d)", designation.upper())
    return f"{match[1]} {match[2]}".strip() if match else ""


def _check(values: Values, kind: BearingType, place: Callable[[str], str]) -> None:
    def within(name: str, low: float, high: float, cause: str) -> None:
        if name in values and not low <= values[name] <= high:
            raise InputError(f"{place(name)} is {values[name]:g}, which {cause}.")

    for name in NUMBER_COLUMNS:
        within(name, 1e-9, 1e12, "must be a positive number")
    within("bore_mm", 0.5, 20_000, "is outside 0.5 to 20 000 mm")
    bore, outside, width = values["bore_mm"], values["outside_mm"], values["width_mm"]
    within("outside_mm", 1.005 * bore, 20 * bore, f"does not suit a bore of {bore:g} mm: it must be somewhat larger")
    within(
        "width_mm", 0.03 * (outside - bore), 5 * outside, f"is implausible for an outside diameter of {outside:g} mm"
    )
    # Over the area of its side face, every real bearing's rating lies well inside these bounds.
    face = (outside**2 - bore**2) / 4
    units = f"is implausible for a {bore:g}×{outside:g}×{width:g} mm bearing: ratings are in N, not kN"
    within("C_N", face, 2000 * face, units)
    within("C0_N", face, 4000 * face, units)
    within("Cu_N", values["C0_N"] / 500, values["C0_N"], units)
    ring = math.pi * face * width * STEEL_KG_MM3
    heaviest = math.inf if UNIT in values else 5 * ring
    within("mass_kg", 0, heaviest, f"is far more than a solid steel ring of that size, {ring:.3g} kg: the unit is kg")
    for name in ("limit_speed_rpm", "oil_speed_rpm", "reference_speed_rpm"):
        within(name, 2000 / outside, math.inf, "is implausibly slow: the unit is r/min")
    within("f0", 1, 70, "is outside 1 to 70")
    within("e", 0.05, 2, "is outside 0.05 to 2")
    for name in ("Y0", "Y1", "Y2"):
        within(name, 0.1, 20, "is outside 0.1 to 20")
    low, high = kind.angle_range_deg or (kind.usual_angle_deg,) * 2
    span = f"{low:g}° to {high:g}°" if low < high else f"{low:g}°"
    within("contact_angle_deg", low, high, f"is not covered: the method for {kind.label}s holds for {span}")
    for name in ("inner_raceway_mm", "outer_raceway_mm", "shaft_shoulder_min_mm", "housing_shoulder_max_mm"):
        within(name, bore, outside, "does not lie between the bore and the outside diameter")
    for name in ("inner_width_mm", "outer_width_mm"):
        within(name, 0.1 * width, 1.2 * width, f"does not suit a width of {width:g} mm")
    for name in ("chamfer_mm", "fillet_max_mm"):
        within(name, 0, min(width, outside - bore) / 2, "is too large for this bearing")
    within("load_centre_mm", 0, width if kind.set_screws else 2 * outside + width, "is too large for this bearing")
    within("flange_outside_mm", 1.001 * outside, 2 * outside, f"does not suit an outside diameter of {outside:g} mm")
    within("flange_width_mm", 0.02 * width, 0.6 * width, f"does not suit a width of {width:g} mm")


def implied_angle(values: Values, kind: BearingType) -> float | None:
    """The contact angle that a row states, or that its e or a Y stands for."""
    if values.get("contact_angle_deg"):
        return math.radians(values["contact_angle_deg"])
    if kind.cot_factors:
        if values.get("e"):
            return math.atan(values["e"] / 1.5)
        stated = [name for name in kind.cot_factors if values.get(name)]
        return math.atan(kind.cot_factors[stated[-1]] / values[stated[-1]]) if stated else None
    headings = {"e": "e", "Y2": "pair_Y2", "Y1": "pair_Y1"} if kind.rows == 2 else {"e": "e", "Y2": "single_Y"}
    name = next((name for name in headings if values.get(name)), None)
    return math.radians(angle_with_factor(headings[name], values[name])) if name and kind.angle_range_deg else None


def _complete_angle(data: dict[str, Any], angle: float | None, kind: BearingType, estimates: list[str]) -> None:
    """The contact angle, and the factors that go with it: e = 1.5·tan α, and each Y a multiple of cot α."""
    if angle is None:
        angle = math.radians(kind.usual_angle_deg)
        if kind.angle_range_deg:
            estimates.append(f"contact angle {kind.usual_angle_deg:g}°, usual for the type")
    elif not kind.cot_factors and "contact_angle" not in data:
        estimates.append(f"contact angle {math.degrees(angle):.3g}°, from e or Y")
    data["contact_angle"] = angle
    if not kind.cot_factors:
        return
    if "Y1" not in kind.cot_factors and "Y1" in data:  # a tapered bearing's one Y, put in the other column
        data.setdefault("Y2", data.pop("Y1"))
    factors = {"e": 1.5 * math.tan(angle)} | {name: k / math.tan(angle) for name, k in kind.cot_factors.items()}
    for name, value in factors.items():
        if name not in data:
            data[name] = value
            estimates.append(f"{name} = {value:.3g}, from a contact angle of {math.degrees(angle):.3g}°")


def _complete_figures(data: dict[str, Any], kind: BearingType, estimates: list[str]) -> None:
    bore, outside, width, angle = data["bore"], data["outside"], data["width"], data["contact_angle"]
    pitch = (bore + outside) / 2
    if "Cu" not in data:
        divisor, exponent = (22, 0.5) if kind.rolling == "ball" else (8.2, 0.3)
        data["Cu"] = data["C0"] / divisor * min(1.0, 100 / pitch) ** exponent
        estimates.append(say("Cu = {:N}, from C0 by the simplified rule of ISO 281", data["Cu"]))
    if "mass_kg" not in data:
        data["mass_kg"] = 0.7 * math.pi / 4 * (outside**2 - bore**2) * width * STEEL_KG_MM3
        estimates.append(say("mass {:kg}, as 70 % of a solid ring", data["mass_kg"]))
    if kind.uses_f0 and "f0" not in data and angle < math.radians(20):
        data["f0"] = round(static_factor(0.3 * (outside - bore) * math.cos(angle) / pitch), 1)
        estimates.append(f"f0 = {data['f0']:g}, from the boundary dimensions")
    if "chamfer" not in data and "fillet_max" in data:
        data["chamfer"] = data["fillet_max"]
    if kind.induction and "load_centre" not in data:
        data["load_centre"] = width / 2 + pitch / 2 * math.tan(angle)
        estimates.append(say("pressure centre a = {:mm}, from the contact angle", data["load_centre"]))


def static_factor(gamma: float) -> float:
    """f0 of ISO 76 for a grooved ball bearing: the Hertz values, and an estimate below γ = 0.09."""
    return interpolate(gamma, (0.0, 0.09, 0.1, 0.15, 0.2, 0.3, 0.4), (14.7, 16.5, 16.4, 15.2, 14.0, 11.6, 9.4))
