"""What things are called in the report."""

from collections.abc import Sequence

from freecad_bearings.core.catalogue.types import TYPES
from freecad_bearings.core.design.model import Operation
from freecad_bearings.core.result.support import Range
from freecad_bearings.report.text import Rich, number_in, rich, signed, unbroken

AXIAL_ROLES = {"locating": "locating", "floating": "floating", "+x": "takes +x thrust", "-x": "takes −x thrust"}


def life_markup(name: str) -> str:
    """L10, Lnmr or "a1·L10r with preload" with its subscripts. All are in hours, which only L10h says."""
    symbol, space, remark = name.partition(" ")
    return symbol.replace("a1", "a_1").replace("L", "L_") + "h" * symbol.endswith("L10") + space + remark


def life_basis(name: str) -> str:
    """The one of the five lives that a judged life comes from."""
    return name.removeprefix("a1·").partition(" ")[0]


def life_symbol(name: str) -> Rich:
    return rich(life_markup(name))


def type_label(name: str) -> str:
    return TYPES[name].label.removesuffix(" bearing")


def subscripts(names: Sequence[str]) -> list[str]:
    """The supports' names where they can stand in a formula, as A and B can; otherwise their numbers."""
    if all(name.isascii() and name.isalnum() and len(name) <= 3 for name in names):
        return list(names)
    return [str(index) for index in range(1, len(names) + 1)]


def sense_of_rotation(operation: Operation) -> str:
    """Seen from the end at x = 0; nothing where the shaft stands still. A positive speed is right-handed about +x."""
    senses = {step.speed_rpm > 0 for step in operation.duty if step.speed_rpm}
    if len(senses) == 2:
        return "clockwise at a positive speed and anticlockwise at a negative one"
    return "" if not senses else "clockwise" if senses.pop() else "anticlockwise"


def fit_name(size: float, grade: str) -> str:
    return unbroken(f"Ø{number_in(size, 'mm', 6)} {grade}")


def deviations(zone: Range | None) -> str:
    return f"{signed(zone[1], 'µm')}/{signed(zone[0], 'µm')}" if zone else "not tabled"


def sentence(text: str) -> str:
    return text[:1].upper() + text[1:]
