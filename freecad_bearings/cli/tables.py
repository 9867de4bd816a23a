"""Results as text for a terminal. A row that no support has a figure for is left out."""

import math
import textwrap
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import groupby
from pathlib import Path

from freecad_bearings.cli.sizing_table import sizing_text
from freecad_bearings.core import Design, Result
from freecad_bearings.core.design.defaults import defaults_in_words
from freecad_bearings.core.design.model import Operation
from freecad_bearings.core.rating.fits import callout
from freecad_bearings.core.result.shaft import ShaftResult
from freecad_bearings.core.result.support import SupportResult
from freecad_bearings.core.units import METRIC, System, converted, symbol_in
from freecad_bearings.core.wording import figure, in_units, joined, say

_WIDTH = 100
_SHOWN_REJECTIONS = 3
_SHOWN_LOADS = 6

Cell = float | str | tuple[float, ...] | None
Row = tuple[str, str, int, Callable[[SupportResult], Cell]]  # the label, dimension, digits and figure


def _other_judged_life(support: SupportResult) -> str | None:
    """The shortest, where it is none of the five that have a row."""
    rating = support.rating
    if not (rating and rating.governing_life_h) or rating.governing_life in vars(support.life_h):
        return None
    return f"{figure(rating.governing_life_h, 4)} ({rating.governing_life})"


def _as_asked_for(support: SupportResult, operation: Operation) -> float | None:
    """The shortest judged life in km or millions of revolutions."""
    hours = support.rating.governing_life_h if support.rating else None
    return hours and (operation.km_in(hours) if operation.required_km else operation.revolutions_in(hours) / 1e6)


def _least_factor(support: SupportResult, name: str) -> float | None:
    least = min((getattr(step, name) for step in support.rating.steps), default=1) if support.rating else 1
    return None if least == 1 else least


def _hotter_than_given(support: SupportResult) -> float | None:
    heat = support.heat
    return heat.balance_C if heat and heat.given_C is not None and heat.balance_C > heat.given_C else None


def _rows(design: Design, system: System) -> Iterator[Row]:
    operation = design.operation
    yield "bearing", "", 0, lambda s: s.order_as or "none"
    yield "rated as", "", 0, lambda s: s.data.rated_as if s.data else None
    yield "d × D × B", "mm", 6, lambda s: (s.data.bore, s.data.outside, s.data.width) if s.data else None
    yield "position x", "mm", 6, lambda s: s.x_mm
    yield "axially", "", 0, lambda s: s.axial
    if operation.duty[1:]:
        yield "most damaging duty step", "", 6, lambda s: s.rating.worst_step + 1 if s.rating else None
    yield "radial load", "N", 4, lambda s: s.radial_N
    yield "load from unbalance", "N", 4, lambda s: s.turning_N or None
    yield "axial load", "N", 4, lambda s: s.axial_N
    yield "greatest tilt", "mrad", 3, lambda s: s.max_tilt_mrad
    yield "tilt limit", "mrad", 3, lambda s: s.rating.tilt_limit_mrad if s.rating else None
    yield f"{'mean ' * bool(operation.duty[1:])}equivalent load P", "N", 4, lambda s: s.equivalent_load_N
    yield "rating C", "N", 4, lambda s: s.data.C if s.data else None
    yield "temperature factor on C", "", 3, lambda s: _least_factor(s, "temperature_factor")
    yield "required C", "N", 4, lambda s: s.required_C_N
    yield "static safety", "", 3, lambda s: s.static_safety
    yield "viscosity ratio κ", "", 3, lambda s: s.kappa
    yield "oscillation factor (rough)", "", 3, lambda s: _least_factor(s, "oscillation_factor")
    yield "L10", "h", 4, lambda s: s.life_h.L10
    yield "Lna (1977)", "h", 4, lambda s: s.life_h.Lna
    yield "Lnm (2007)", "h", 4, lambda s: s.life_h.Lnm
    yield "L10r (16281)", "h", 4, lambda s: s.life_h.L10r
    yield "Lnmr (16281)", "h", 4, lambda s: s.life_h.Lnmr
    yield "shortest judged life", "h", 4, _other_judged_life
    at = f" at {operation.reliability_percent:g} %" * (operation.reliability_percent != 90)
    yield f"required life{at}", "h", 5, lambda s: s.rating.required_life_h if s.rating else None
    if operation.required_revolutions:
        label, dimension = ("shortest life", "km") if operation.required_km else ("shortest life, million rev.", "")
        yield label, dimension, 4, lambda s: _as_asked_for(s, operation)
    yield "expected failures", "", 3, lambda s: s.expected_failures
    yield "contact pressure", "MPa", 3, lambda s: s.max_pressure_MPa
    yield "friction", "Nmm", 3, lambda s: s.friction_Nmm
    if any(step.temperature_C is None for step in operation.duty):
        yield "temperature (rough)", "C", 2, lambda s: s.temperature_C if operation.lubricant or s.grease else None
    yield "may warm to (rough)", "C", 2, _hotter_than_given
    yield "grease life (rough)", "h", 2, lambda s: s.grease_life_h
    yield "relubricate every (rough)", "h", 2, lambda s: s.relubrication_h
    yield "with grease", "g", 2, lambda s: s.grease.quantity_g if s.grease else None
    yield "clearance", "um", 2, lambda s: s.operating_clearance_um
    yield "shaft fit", "", 0, lambda s: _fits(s, system)[0]
    yield "housing fit", "", 0, lambda s: _fits(s, system)[1]
    yield "verdict", "", 0, lambda s: "passes" if s.passed else "FAILS"


def _fits(support: SupportResult, system: System) -> tuple[str, str]:
    fit, data = support.fit, support.data
    if not (fit and data):
        return "", ""
    shaft = callout(data.bore, fit.shaft, fit.shaft_um, system)
    return shaft, callout(data.outside, fit.housing, fit.housing_um, system)


def _row(label: str, dimension: str, digits: int, cells: Iterable[Cell], system: System) -> list[str]:
    def text(cell: Cell) -> str:
        if cell is None or isinstance(cell, str):
            return cell or ""
        if isinstance(cell, tuple):
            return (" × " if dimension == "mm" else "; ").join(map(text, cell))
        if math.isinf(cell):
            return "unlimited"
        value = converted(cell if abs(cell) > 1e-9 else 0.0, dimension, system)
        return figure(value, min(digits, 5) if dimension in system else digits)

    return [f"{label}, {symbol_in(system, dimension)}" if dimension else label, *map(text, cells)]


def _table(rows: Iterable[Sequence[str]]) -> str:
    filled = [[row[0], *(text or "–" for text in row[1:])] for row in rows if any(row[1:])]
    widths = [max(map(len, column)) for column in zip(*filled, strict=True)]
    return "\n".join(
        "   ".join([row[0].ljust(widths[0]), *map(str.rjust, row[1:], widths[1:])]).rstrip() for row in filled
    )


def _listed(title: str, lines: Iterable[str], system: System = METRIC) -> str:
    items = [
        textwrap.fill(in_units(line, system), _WIDTH, initial_indent="- ", subsequent_indent="  ") for line in lines
    ]
    return "\n".join([title, *items]) if items else ""


def _supports(result: Result, system: System) -> str:
    rows = [
        _row(label, dimension, digits, map(cell, result.supports), system)
        for label, dimension, digits, cell in _rows(result.design, system)
    ]
    return _table([["", *(support.name for support in result.supports)], *rows])


def _loads(result: Result, system: System) -> str:
    """Only those whose force is calculated, with all their factors and their weight."""
    assert result.shaft
    shaft = result.shaft
    each = zip(result.design.loads, shaft.loads, shaft.unbalance_N, strict=True)
    shown = [(acting, turning) for load, acting, turning in each if load.drive or turning or any(acting.weight_N)]
    if not shown:
        return ""
    loads, turning = zip(*shown[:_SHOWN_LOADS], strict=True)
    rows: list[tuple[str, str, Iterable[float | None]]] = [
        ("radial force", "N", (math.hypot(*load.force_N[1:]) for load in loads)),
        ("axial force", "N", (load.force_N[0] for load in loads)),
        ("torque", "Nm", (load.moment_Nm[0] for load in loads)),
        ("weight, besides", "N", (math.hypot(*load.weight_N) for load in loads)),
        ("force of unbalance", "N", turning),
        ("shock factor, included", "", (load.factor * (load.factor != 1) for load in loads)),
    ]
    title = f"in duty step {shaft.duty_step + 1}" * bool(result.design.operation.duty[1:])
    more = f"\n… and {len(shown) - len(loads)} more loads" * (len(shown) > len(loads))
    body = [_row(label, unit, 4, (cell or None for cell in cells), system) for label, unit, cells in rows]
    return _table([[title, *(load.name for load in loads)], *body]) + more


def _shaft(shaft: ShaftResult, system: System) -> str:
    worst = min(shaft.proof.notches, key=lambda notch: notch.fatigue_safety, default=None)
    where = say("{} at {:mm.5}", worst.label, worst.x_mm) if worst and math.isfinite(worst.fatigue_safety) else ""
    hubs = [hub for hub in shaft.proof.connections if hub.safety is not None and hub.torque_Nm]
    hub = min(hubs, key=lambda hub: hub.safety or 0.0, default=None)
    figures: list[tuple[str, str, int, Cell]] = [
        ("shaft deflection", "mm", 3, shaft.max_deflection_mm),
        ("torque", "Nm", 4, shaft.max_torque_Nm),
        ("twist, degrees", "", 3, shaft.twist_deg),
        ("nominal stress", "MPa", 3, shaft.max_stress_MPa),
        ("safety against yield", "", 3, shaft.yield_safety),
        ("safety against fatigue", "", 3, shaft.fatigue_safety),
        ("weakest in fatigue", "", 0, in_units(where, system)),
        ("safety under peak load", "", 3, shaft.peak_safety),
        (
            f"safety of the {hub.kind.replace('_', ' ')} of {hub.load}" if hub else "",
            "",
            3,
            hub.safety if hub else None,
        ),
        ("critical speeds", "rpm", 3, shaft.critical_speeds_rpm),
    ]
    return _table(_row(label, dimension, digits, [cell], system) for label, dimension, digits, cell in figures)


def _assumptions(result: Result) -> Iterator[str]:
    yield from (line for line in result.assumptions if not line.startswith("Defaults: "))
    owners = [
        say("{} ({})", owner, joined("; ", (say("{}: {}", label, value) for _, label, value in own)))
        for owner, own in groupby(defaults_in_words(result.design), lambda default: default.owner)
    ]
    if owners:
        yield say("Defaults: {}.", joined(", ", owners))


def result_text(result: Result, written: Sequence[Path], system: System = METRIC) -> str:
    rejections = [
        say("{}: {}", support.name, candidate.reason)
        for support in result.supports
        for candidate in [candidate for candidate in support.candidates if not candidate.passed][:_SHOWN_REJECTIONS]
    ]
    together = result.system_life_h and _row("Life of all bearings together", "h", 4, [result.system_life_h], system)
    parts = [
        result.design.name,
        result.sizing and sizing_text(result.sizing, system, _WIDTH),
        result.supports and _supports(result, system),
        result.shaft and _loads(result, system),
        result.shaft and _shaft(result.shaft, system),
        together and ": ".join(together),
        _listed("Nearest rejections (all are in the report and in --json)", rejections, system),
        _listed("Assumptions", _assumptions(result), system),
        _listed("Findings", (say("{}: {}", finding.level, finding.message) for finding in result.findings), system),
        _listed("Written", map(str, written)),
        result.not_checked and textwrap.fill(f"Not checked: {'; '.join(result.not_checked)}.", _WIDTH),
    ]
    return "\n\n".join(str(part) for part in parts if part) + "\n" * (1 if result.not_checked else 2) + result.headline
