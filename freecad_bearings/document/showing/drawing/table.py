"""The table of bearings and fits, with the notes under it, as SVG in millimetres."""

from collections.abc import Callable

from freecad_bearings.core.catalogue.bearing import Bearing
from freecad_bearings.core.catalogue.types import TYPES
from freecad_bearings.core.rating.fits import callout
from freecad_bearings.core.result.result import Result
from freecad_bearings.core.result.support import Fit, SupportResult
from freecad_bearings.document.showing.drawing import svg

_ROW, _HEAD, _NOTE = 6.5, 10.0, 4.2
_FONT = 3.0
_LETTER = 0.62  # of the font's size, in a wide sans-serif
_NOTES_HEIGHT = 30.0  # that of the title block beside them


def _number(value: float | None, scale: float = 1.0) -> str:
    return "–" if value is None else f"{round(value * scale, 4):g}"


_COLUMNS: tuple[tuple[str, str, float, Callable[[Bearing, Fit], str]], ...] = (
    ("Bearing", "", 34, lambda bearing, _: bearing.designation),
    ("Type", "", 53, lambda bearing, _: TYPES[bearing.type].label.removesuffix(" bearing")),
    ("Size", "d × D × B", 34, lambda bearing, _: f"{bearing.bore:g} × {bearing.outside:g} × {bearing.width:g}"),
    ("Shaft seat", "", 48, lambda bearing, fit: callout(bearing.bore, fit.shaft, fit.shaft_um)),
    ("Seat", "run-out", 18, lambda _, fit: _number(fit.shaft_runout_um, 1e-3)),
    ("Shoulder", "run-out", 18, lambda _, fit: _number(fit.shoulder_runout_um, 1e-3)),
    ("Seat", "Ra, µm", 16, lambda _, fit: _number(fit.shaft_roughness_um)),
    ("Shoulder", "min. Ø", 18, lambda bearing, _: _number(bearing.shaft_shoulder_min)),
    ("Fillet", "max. R", 16, lambda bearing, _: _number(bearing.fillet_max)),
    ("Housing bore", "", 48, lambda bearing, fit: callout(bearing.outside, fit.housing, fit.housing_um)),
    ("Housing", "run-out", 18, lambda _, fit: _number(fit.housing_runout_um, 1e-3)),
    ("Housing", "Ra, µm", 18, lambda _, fit: _number(fit.housing_roughness_um)),
)
_HEADS = (("Support", "", 25.0), ("Takes", "thrust", 26.0), *(column[:3] for column in _COLUMNS))
WIDTH = sum(width for _, _, width in _HEADS)
_THRUST = {"locating": "both ways", "floating": "none, floats", "+x": "to the right", "-x": "to the left"}


def table_height(result: Result) -> float:
    """With the notes, whose lower edge is the frame's."""
    return _HEAD + _ROW * len(result.supports) + _NOTES_HEIGHT


def table_svg(result: Result) -> str:
    rows = [_cells(support) for support in result.supports]
    bottom = _HEAD + _ROW * len(rows)
    parts = [svg.line(0, y, WIDTH, y) for y in (0, *(_HEAD + _ROW * n for n in range(len(rows) + 1)))]
    x = 0.0
    for column, (first, second, width) in enumerate(_HEADS):
        texts = [(4.3, first), (8.0, second)] if second else [(6.1, first)]
        texts += [(_HEAD + _ROW * n + 4.4, cells[column]) for n, cells in enumerate(rows)]
        parts += [svg.text(x + 1.5, y, text, min(_FONT, (width - 2) / (_LETTER * len(text)))) for y, text in texts]
        parts.append(svg.line(x, 0, x, bottom))
        x += width
    parts += [svg.text(1.5, bottom + 1 + _NOTE * (n + 1), note, _FONT) for n, note in enumerate(_notes(result))]
    return svg.picture(parts, (WIDTH / 2, table_height(result) / 2), WIDTH, table_height(result))


def _cells(support: SupportResult) -> list[str]:
    bearing, fit = support.data, support.fit
    figures = [cell(bearing, fit) if bearing and fit else "–" for *_, cell in _COLUMNS]
    return [support.name, _THRUST[support.axial], *figures]


def _notes(result: Result) -> list[str]:
    notes = [
        "Dimensions in mm. Classes and deviations after ISO 286. Run-out is total, to the common axis of the seats.",
        "Keyways, grooves, chamfers, tapers, teeth and bores are not dimensioned. Bearing interiors are schematic.",
    ]
    if not result.passed:
        notes.insert(0, "NOT FOR MANUFACTURE: the design does not meet its requirements. The report says why.")
    return notes
