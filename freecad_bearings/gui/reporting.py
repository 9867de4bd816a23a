"""The report of an analysis, for the command and for macros."""

from collections.abc import Callable
from dataclasses import replace

from freecad_bearings import document as bearings
from freecad_bearings import report
from freecad_bearings.core import Result
from freecad_bearings.core.files import PathLike
from freecad_bearings.document.kinds import Object
from freecad_bearings.gui import preferences

__all__ = ["write_report"]


def write_report(analysis: Object, path: PathLike, progress: Callable[[float], None] | None = None) -> None:
    """Writes HTML or PDF, by the suffix, with the author and logo of the preferences. Raises InputError."""
    analysis.Document.recompute()
    write_result(analysis, _with_candidates(analysis, progress), path)


def write_result(analysis: Object, result: Result, path: PathLike) -> None:
    author, logo = preferences.read("author") or "", preferences.read("logo")
    report.write_report(result, path, author, logo, bearings.notes_of(analysis))


def _with_candidates(analysis: Object, progress: Callable[[float], None] | None) -> Result:
    """The report is of the bearings on the seats. It lists the candidates only while selection would choose these."""
    result = bearings.calculate(analysis, curves=True)
    if not any(item.Selected for item in bearings.bearings_of(analysis)):
        return result
    selection = bearings.select_bearings(analysis, progress, apply=False)
    if [support.bearing for support in selection.supports] != [support.bearing for support in result.supports]:
        return result
    supports = (replace(new, curves=old.curves) for new, old in zip(selection.supports, result.supports, strict=True))
    return replace(selection, supports=tuple(supports))
