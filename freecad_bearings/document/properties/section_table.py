"""The table of a parametric shaft. Each cell is a property of its own, so that an expression can drive it."""

from collections.abc import Mapping, Sequence
from typing import Any

from freecad_bearings.core.design import keys
from freecad_bearings.core.design.checking import checked
from freecad_bearings.core.design.keys import Key
from freecad_bearings.core.errors import InputError
from freecad_bearings.document.properties.fields import set_input
from freecad_bearings.document.properties.kinds import SHAFT, Object, assign, declare, plain, require
from freecad_bearings.geometry.solids.shaft import Row, section_of

MOST_SECTIONS = 2000
_DETAILS = {
    "chamfer_mm": ("Chamfer", "45° chamfer on the section's outer corners"),
    "fillet_mm": ("Fillet", "radius in the corner between the section and a shoulder beside it"),
    "keyway_mm": ("KeywayLength", "length of a keyway after DIN 6885-1 in the middle of the section"),
    "groove_mm": ("GrooveDistance", "from the shoulder, or else the start, to a retaining-ring groove after DIN 471"),
    "undercut_mm": ("UndercutRadius", "of an undercut after DIN 509 in place of the fillet: 0.4, 0.8 or 1.2 mm"),
    "thread_mm": ("ThreadPitch", "of a metric thread all along the section; a lock nut's gets a slot for its washer"),
    "keyway_from_mm": ("KeywayDistance", "from the shoulder, or else the start, to the keyway; 0 for the middle"),
    "second_keyway_mm": ("SecondKeywayLength", "length of a keyway opposite the first"),
}
COLUMNS = {
    "length_mm": ("Length", "along the axis"),
    "diameter_mm": ("Diameter", "at the start"),
    "end_diameter_mm": ("EndDiameter", "at the end, for a cone; 0 for a cylinder"),
    "bore_mm": ("Bore", "of a hollow section"),
    **_DETAILS,
}
_ROW = keys.SECTION._replace(keys=(*keys.SECTION.keys, *(Key(name, "number", "", low=0) for name in _DETAILS)))
_TABLE = Key("sections", "list", "", low=1, high=MOST_SECTIONS, keys=(_ROW,))


def cell(key: str, index: int) -> str:
    """The property's name: Diameter1 is the first section's diameter."""
    return f"{COLUMNS[key][0]}{index + 1}"


def checked_rows(rows: Sequence[Mapping[str, Any]], place: str = "sections") -> list[Row]:
    result = [{key: value for key, value in row.items() if value} for row in checked(rows, _TABLE, place, [])]
    for number, section in enumerate(map(section_of, result), 1):
        if section.bore >= min(section.diameter, section.end_diameter):
            raise InputError(f"Section {number}: the bore, {section.bore:g} mm, must be less than the diameter.")
    return result


def sections_of(shaft: Object) -> list[Row]:
    """The table of a parametric shaft, with the keys that `new_shaft` takes. What is 0 is left out."""
    require(shaft, SHAFT)
    return [
        {key: value for key in COLUMNS if (value := plain(getattr(shaft, cell(key, index), 0.0)))}
        for index in range(shaft.SectionCount)
    ]


def write_rows(shaft: Object, rows: Sequence[Row]) -> None:
    assign(shaft, "SectionCount", len(rows))
    fit_cells(shaft)
    for index, row in enumerate(rows):
        for key in COLUMNS:
            set_input(shaft, cell(key, index), row.get(key, 0.0))


def fit_cells(shaft: Object) -> None:
    """Adds or removes properties to match SectionCount. A new section starts as a plain copy of the last."""
    count = shaft.SectionCount
    for index in range(count):
        is_new = not hasattr(shaft, cell("length_mm", index))
        for key, (_, tip) in COLUMNS.items():  # an older file lacks some
            declare(shaft, "Length", cell(key, index), f"Section {index + 1:02}", tip[0].upper() + tip[1:])
        if is_new:
            for key in ("length_mm", "diameter_mm"):
                setattr(shaft, cell(key, index), getattr(shaft, cell(key, index - 1), 20.0))
    while hasattr(shaft, cell("length_mm", count)):
        for key in COLUMNS:
            shaft.setExpression(cell(key, count), None)
            shaft.removeProperty(cell(key, count))
        count += 1
