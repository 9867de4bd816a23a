"""A sized shaft's steps and small parts, as text for a terminal."""

import textwrap

from freecad_bearings.core.result.sizing import Sizing
from freecad_bearings.core.units import System
from freecad_bearings.core.wording import in_units, say


def sizing_text(sizing: Sizing, system: System, width: int) -> str:
    rows = [
        (say("{:Ø}", step.diameter_mm), say("{:mm.5}", round(step.end_mm - step.start_mm, 6)), step)
        for step in sizing.steps
    ]
    sizes = [f"{in_units(diameter, system)} × {in_units(length, system)}" for diameter, length, _ in rows]
    column = max(map(len, sizes)) + 3
    lines = ["Steps from x = 0, and what decided each diameter"]
    for size, step in zip(sizes, sizing.steps, strict=True):
        text = f"{step.purpose}. {in_units(step.reason, system)}"
        lines.append(textwrap.fill(text, width, initial_indent=size.ljust(column), subsequent_indent=" " * column))
    if sizing.parts:
        lines += ["", "Keys, rings and nuts", *(f"- {p.holds}: {p.kind} {p.designation}" for p in sizing.parts)]
    return "\n".join(lines)
