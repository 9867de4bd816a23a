"""Results as text for a terminal."""

import math
import textwrap
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path

from freecad_bearings.core import Result
from freecad_bearings.core.rating.fits import callout
from freecad_bearings.core.result.shaft import ShaftResult
from freecad_bearings.core.result.support import SupportResult
from freecad_bearings.core.wording import figure

_WIDTH = 100
_SHOWN_REJECTIONS = 3


def _number(value: float | None, digits: int = 4) -> str | None:
    if value is None:
        return None
    return "unlimited" if math.isinf(value) else figure(value if abs(value) > 1e-9 else 0.0, digits)


_ROWS: dict[str, Callable[[SupportResult], str | None]] = {
    "bearing": lambda s: s.bearing or "none",
    "d × D × B, mm": lambda s: f"{s.data.bore:g} × {s.data.outside:g} × {s.data.width:g}" if s.data else None,
    "position x, mm": lambda s: _number(s.x_mm, 6),
    "axially": lambda s: s.axial,
    "most damaging duty step": lambda s: str(s.rating.worst_step + 1) if s.rating and s.rating.steps[1:] else None,
    "radial load, N": lambda s: _number(s.radial_N),
    "axial load, N": lambda s: _number(s.axial_N),
    "greatest tilt, mrad": lambda s: _number(s.max_tilt_mrad, 3),
    "tilt limit, mrad": lambda s: _number(s.rating.tilt_limit_mrad, 3) if s.rating else None,
    "equivalent load P, N": lambda s: _number(s.equivalent_load_N),
    "rating C, N": lambda s: _number(s.data.C) if s.data else None,
    "required C, N": lambda s: _number(s.required_C_N),
    "static safety": lambda s: _number(s.static_safety, 3),
    "viscosity ratio κ": lambda s: _number(s.kappa, 3),
    "L10, h": lambda s: _number(s.life_h.L10),
    "Lna (1977), h": lambda s: _number(s.life_h.Lna),
    "Lnm (2007), h": lambda s: _number(s.life_h.Lnm),
    "L10r (16281), h": lambda s: _number(s.life_h.L10r),
    "Lnmr (16281), h": lambda s: _number(s.life_h.Lnmr),
    "required life, h": lambda s: _number(s.rating.required_life_h, 6) if s.rating else None,
    "expected failures": lambda s: _number(s.expected_failures, 3),
    "contact pressure, MPa": lambda s: _number(s.max_pressure_MPa, 3),
    "friction, N·mm": lambda s: _number(s.friction_Nmm, 3),
    "clearance, µm": lambda s: _number(s.operating_clearance_um, 2),
    "shaft fit": lambda s: callout(s.data.bore, s.fit.shaft, s.fit.shaft_um) if s.fit and s.data else None,
    "housing fit": lambda s: callout(s.data.outside, s.fit.housing, s.fit.housing_um) if s.fit and s.data else None,
    "verdict": lambda s: "passes" if s.passed else "FAILS",
}


def _table(rows: Sequence[Sequence[str]]) -> str:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return "\n".join(
        "   ".join([row[0].ljust(widths[0]), *map(str.rjust, row[1:], widths[1:])]).rstrip() for row in rows
    )


def _listed(title: str, lines: Iterable[str]) -> str:
    items = [textwrap.fill(line, _WIDTH, initial_indent="- ", subsequent_indent="  ") for line in lines]
    return "\n".join([title, *items]) if items else ""


def _supports(supports: Sequence[SupportResult]) -> str:
    rows = [["", *(support.name for support in supports)]]
    for label, cell in _ROWS.items():
        cells = [cell(support) for support in supports]
        if any(cells):
            rows.append([label, *(text or "–" for text in cells)])
    return _table(rows)


def _shaft(shaft: ShaftResult) -> str:
    figures = {
        "shaft deflection, mm": _number(shaft.max_deflection_mm, 3),
        "torque, N·m": _number(shaft.max_torque_Nm),
        "twist, degrees": _number(shaft.twist_deg, 3),
        "nominal stress, MPa": _number(shaft.max_stress_MPa, 3),
        "safety against yield": _number(shaft.yield_safety, 3),
        "critical speeds, r/min": "; ".join(map(figure, shaft.critical_speeds_rpm)),
    }
    return _table([[label, text] for label, text in figures.items() if text])


def result_text(result: Result, written: Sequence[Path]) -> str:
    rejections = [
        f"{support.name}: {candidate.reason}"
        for support in result.supports
        for candidate in [candidate for candidate in support.candidates if not candidate.passed][:_SHOWN_REJECTIONS]
    ]
    parts = [
        result.design.name,
        result.supports and _supports(result.supports),
        result.shaft and _shaft(result.shaft),
        result.system_life_h and f"Life of all bearings together, h: {_number(result.system_life_h)}",
        _listed("Nearest rejections (all are in the report and in --json)", rejections),
        _listed("Assumptions", result.assumptions),
        _listed("Findings", (f"{finding.level}: {finding.message}" for finding in result.findings)),
        _listed("Written", map(str, written)),
        "All requirements are met." if result.passed else "NOT all requirements are met.",
    ]
    return "\n\n".join(str(part) for part in parts if part)
