"""The written calculation, as HTML or PDF. `html_report` and `write_report` are public."""

from collections.abc import Sequence
from importlib.util import find_spec
from pathlib import Path

from freecad_bearings.core import InputError, Result
from freecad_bearings.core.files import PathLike, written_whole
from freecad_bearings.core.machine.result import MachineResult
from freecad_bearings.core.units import SYSTEMS, System
from freecad_bearings.report.units import shown_in

__all__ = ["html_report", "write_report"]


def html_report(
    result: Result | MachineResult,
    author: str = "",
    logo: PathLike | None = None,
    notes: Sequence[str] = (),
    *,
    part: str = "",
    file: str = "",
    units: str | System = "metric",
) -> str:
    """One HTML page that needs no other file.

    `result` comes from analyze or select, with `curves=True` for the figures of life over tilt and clearance.
    `logo` is the path of an image, and `notes` are further assumptions, such as what was simplified in the model.
    `part` and `file` name what was calculated and where it is kept, for the first page.
    `units` is "metric" or "us".
    """
    _require("matplotlib")
    from freecad_bearings.report.compose import compose
    from freecad_bearings.report.figures.canvas import report_style
    from freecad_bearings.report.html import html_page

    with report_style(), shown_in(_system(units)):
        return html_page(compose(result, author, logo, notes, part, file))


def write_report(
    result: Result | MachineResult,
    path: PathLike,
    author: str = "",
    logo: PathLike | None = None,
    notes: Sequence[str] = (),
    *,
    part: str = "",
    file: str = "",
    units: str | System = "metric",
) -> None:
    """Writes HTML or PDF, by the suffix of `path`, whole or not at all. The other arguments are `html_report`'s."""
    suffix = Path(path).suffix.lower()
    if suffix not in (".html", ".htm", ".pdf"):
        raise InputError(f"{path}: a report's name must end in .html or .pdf.")
    with written_whole(path) as draft:
        if suffix != ".pdf":
            page = html_report(result, author, logo, notes, part=part, file=file, units=units)
            draft.write_text(page, encoding="utf-8")
            return
        _require("matplotlib")
        _require("fontTools")
        from freecad_bearings.report.compose import compose
        from freecad_bearings.report.figures.canvas import report_style
        from freecad_bearings.report.pdf.pages import pdf_file

        with report_style(), shown_in(_system(units)):
            draft.write_bytes(pdf_file(compose(result, author, logo, notes, part, file)))


def _system(units: str | System) -> System:
    for name, system in SYSTEMS.items():
        if units in (name, system):
            return system
    raise InputError(f"The report's units must be {' or '.join(SYSTEMS)}, not {units!r}.")


def _require(module: str) -> None:
    if find_spec(module) is None:
        package = module.lower()
        raise InputError(
            f"The report needs the Python package {package}. Install it with `pip install {package}`, "
            f"or on Debian and Ubuntu with `apt install python3-{package}`."
        )
