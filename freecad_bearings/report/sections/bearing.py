"""One bearing's chapter: its data, the calculation part by part, and the requirements."""

import math
from collections.abc import Iterator

from freecad_bearings.core import Result
from freecad_bearings.core.result.support import SupportResult
from freecad_bearings.report.blocks import Blocks, Paragraph, Table, section
from freecad_bearings.report.naming import AXIAL_ROLES, life_symbol, sentence
from freecad_bearings.report.sections import lives, mounting, rating, running
from freecad_bearings.report.sections.case import Case
from freecad_bearings.report.sections.comparison import comparison
from freecad_bearings.report.sections.contact import contact
from freecad_bearings.report.sections.friction import friction
from freecad_bearings.report.sections.judged import judged_lives
from freecad_bearings.report.sections.reliability import reliability
from freecad_bearings.report.text import Text, amount, mark, number, rich, styled

_FORMS = {"pillow_block": "pillow block", "flange_square": "square flange unit", "flange_oval": "oval flange unit"}
_RACEWAYS = {
    "shaft": " It has no inner ring: the ratings hold only on a hardened and ground shaft.",
    "faces": " It has no washers: the ratings hold only between hardened and ground faces.",
}
_SLACK = 1e-9  # as in the checks themselves, so that a mark never contradicts a finding


def bearing_chapter(result: Result, support: SupportResult) -> Blocks:
    assert support.data and support.rating
    case = Case(result, support, support.data, support.rating)
    step = "" if case.steady else f", in step {support.rating.worst_step + 1}"
    yield from _data(case)
    yield from section("Requirements", _requirements(case))
    yield from section(f"Equivalent load{step}", rating.equivalent_load(case))
    yield from section(f"Basic rating life{step}", rating.basic_life(case))
    yield from section("Static safety", rating.static_safety(case))
    yield from section(f"Lubrication{step}", lives.lubrication(case))
    yield from section(f"Adjusted and modified life{step}", lives.adjusted_lives(case))
    yield from section(f"Load distribution and reference life{step}", contact(case))
    yield from section("Life over the duty cycle", lives.duty_cycle(case))
    yield from section("Against the required life", judged_lives(case))
    yield from section("The lives side by side", comparison(case))
    yield from section("Reliability", reliability(case))
    yield from section(f"Friction{step}", friction(case))
    yield from section("Heat balance", running.heat_balance(case))
    yield from section("Grease", running.grease(case))
    yield from section("Fits", mounting.fits(case))
    yield from section("Operating clearance", mounting.clearance(case))


def _data(case: Case) -> Blocks:
    bearing = case.bearing
    closure = "" if bearing.suffix.closure == "open" else f", {bearing.suffix.closure}"
    origin = f" Ratings: {bearing.rated_as}." if bearing.rated_as else ""
    text = f"{sentence(case.kind.label)}{closure}; {AXIAL_ROLES[case.support.axial]}.{origin}{_make(case)}"
    if not case.steady:
        text += f" The formulas are written out for duty step {case.rating.worst_step + 1}, which does most damage."
    yield Paragraph(text)
    angle = math.degrees(bearing.contact_angle)
    columns: dict[str, float | None] = {"d, mm": bearing.bore, "D, mm": bearing.outside, "B, mm": bearing.width}
    columns |= {"C, N": bearing.C, "C_0, N": bearing.C0, "C_u, N": bearing.Cu}
    columns |= {
        "f_0": bearing.f0 if case.kind.uses_f0 else None,
        "α, °": None if case.kind.is_thrust else round(angle, 2),
    }
    columns |= {"Limiting speed, r/min": bearing.speed_limit(case.rating.lubrication), "Mass, kg": bearing.mass_kg}
    known = {name: value for name, value in columns.items() if value}
    yield Table("r" * len(known), [rich(name) for name in known], [[number(value, 5) for value in known.values()]])


def _make(case: Case) -> str:
    """What its seats must provide, where that is not an ordinary shaft and housing."""
    if unit := case.bearing.unit:
        height, spacing = amount(unit.centre_height, "mm", 5), amount(unit.bolt_spacing, "mm", 5)
        return (
            f" It is a {_FORMS[unit.form]} of {unit.material.replace('_', ' ')} round a {unit.insert}, with its "
            f"{'axis' if unit.form == 'pillow_block' else 'balls'} {height} from the mounting face and {unit.bolts} "
            f"{unit.bolt} bolts {spacing} apart."
        )
    return _RACEWAYS.get(case.kind.bare_raceway(case.bearing) or "", "")


def _requirements(case: Case) -> Blocks:
    yield Table("lrrr", ("Requirement", "Actual", "Limit", "Verdict"), list(_checks(case)))
    errors = [f.message for f in case.result.findings if f.support == case.support.name and f.level == "error"]
    yield from (Paragraph(styled(message, "bad")) for message in errors)


def _at_least(what: Text, value: float, limit: float, unit: str) -> tuple[Text, ...]:
    return what, amount(value, unit), f"≥ {amount(limit, unit)}", mark(value >= limit * (1 - _SLACK))


def _at_most(what: Text, value: float, limit: float, unit: str) -> tuple[Text, ...]:
    return what, amount(value, unit), f"≤ {amount(limit, unit)}", mark(value <= limit * (1 + _SLACK) + 1e-6)


def _checks(case: Case) -> Iterator[tuple[Text, ...]]:
    support, limits = case.support, case.rating
    if limits.required_life_h:
        for name, hours in limits.judged_lives_h.items():
            yield _at_least(rich("Life {}", life_symbol(name)), hours, limits.required_life_h, "h")
    if support.static_safety is not None:
        yield _at_least(rich("Static safety s_0"), support.static_safety, limits.required_static_safety, "")
    what = f"Tilt ({amount(math.degrees(support.max_tilt_mrad / 1000), '°', 3)})"
    yield _at_most(what, support.max_tilt_mrad, limits.tilt_limit_mrad, "mrad")
    if limits.speed_limit_rpm:
        yield _at_most("Speed", case.operation.top_speed_rpm, limits.speed_limit_rpm, "r/min")
    if limits.thrust_limit_N is not None and support.axial_N > 1e-6:
        what = "Thrust" if case.steady else f"Thrust in duty step {limits.worst_step + 1}"
        yield _at_most(what, support.axial_N, limits.thrust_limit_N, "N")
