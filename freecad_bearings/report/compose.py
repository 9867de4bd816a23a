"""Puts the chapters in order."""

from collections.abc import Sequence

from freecad_bearings import __version__
from freecad_bearings.core import Result
from freecad_bearings.core.files import PathLike
from freecad_bearings.report.blocks import Bullets, Document, Table, Verdict
from freecad_bearings.report.text import amount, mark


def compose(result: Result, author: str, logo: PathLike | None, notes: Sequence[str]) -> Document:
    rows = [
        (
            s.name,
            s.bearing or "",
            amount(s.life_h.L10, "h"),
            f"{s.fit.shaft}, {s.fit.housing}" if s.fit else "",
            mark(s.passed),
        )
        for s in result.supports
    ]
    blocks = [
        Verdict("All requirements are met" if result.passed else "Requirements are not met", "", ""),
        Table("llrll", ("Support", "Bearing", "L10h", "Fits", ""), rows),
        Bullets([*(finding.message for finding in result.findings), *notes, *result.assumptions]),
    ]
    return Document(result.design.name or "Bearings", "Calculation", [author], __version__, None, blocks)
