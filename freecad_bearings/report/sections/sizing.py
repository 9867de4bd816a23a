"""A sized shaft's steps, each with the requirement that decided it, and its keys, rings and nuts."""

from freecad_bearings.core import Result
from freecad_bearings.core.result.sizing import SizedStep, SmallPart
from freecad_bearings.report.blocks import Blocks, Paragraph, Table, section
from freecad_bearings.report.text import Text, number

_REQUIREMENTS = {
    "given": "given",
    "shoulder": "shoulder",
    "mounting": "assembly",
    "standard": "nut",
    "least": "turning",
    "mass": "mass",
    "proportion": "handling",
    "bending": "stiffness",
    "shaft_fatigue_low": "fatigue",
    "shaft_overstressed": "yield",
    "key_overloaded": "key",
    "key_may_loosen": "key",
    "press_fit_slips": "press fit",
    "hub_overstressed": "press fit",
    "gear_misaligned": "gear",
    "near_critical_speed": "critical speed",
    "life_too_short": "life",
    "static_safety_low": "static safety",
    "tilt_too_large": "tilt",
    "axial_load_too_high": "thrust",
    "retainer_overloaded": "thrust",
}


def sizing_chapter(result: Result) -> Blocks:
    if result.sizing is None:
        return
    yield Paragraph(
        "The diameters are standard sizes, and fall towards both ends, so that each part slides on up to its shoulder. "
        "Where a figure is given, the whole design was calculated again with that one step a size smaller."
    )
    head = ("From x, mm", "Length, mm", "d, mm", "Step", "Decided by", "Why no less")
    yield Table("rrrlll", head, list(map(_step, result.sizing.steps)))
    if result.sizing.parts:
        head = ("For", "Part", "Designation", "x, mm", "Thrust, N", "Holds, N")
        yield from section("Keys, rings and nuts", [Table("lllrrr", head, list(map(_part, result.sizing.parts)))])


def _step(step: SizedStep) -> tuple[Text, ...]:
    sizes = (step.start_mm, step.end_mm - step.start_mm, step.diameter_mm)
    return (
        *(number(size, 5) for size in sizes),
        step.purpose,
        _REQUIREMENTS.get(step.decided_by, "bearing"),
        step.reason,
    )


def _part(part: SmallPart) -> tuple[Text, ...]:
    return (
        part.holds,
        part.kind,
        part.designation,
        number(part.x_mm, 5),
        number(part.thrust_N, 3),
        number(part.capacity_N, 3),
    )
