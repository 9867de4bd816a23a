"""The report of an analysis, for the command and for macros."""

from dataclasses import replace
from pathlib import Path

from freecad_bearings import document as bearings
from freecad_bearings import report
from freecad_bearings.core import Result
from freecad_bearings.core.files import PathLike, written_whole
from freecad_bearings.core.machine.result import MachineResult
from freecad_bearings.document.commands.choosing import Progress
from freecad_bearings.document.properties.kinds import Object
from freecad_bearings.document.properties.machine import machine_of
from freecad_bearings.gui import preferences

__all__ = ["write_report"]


def write_report(analysis: Object, path: PathLike, progress: Progress = lambda share: None) -> None:
    """Writes HTML or PDF, by the suffix, with the author and logo of the preferences. Raises InputError.

    For a machine, or the analysis of one of its shafts, the report covers all of them.

    `progress(share)` may raise to cancel, and then an earlier file stays as it was.
    """
    analysis.Document.recompute()
    if machine := machine_of(analysis):
        write_result(analysis, bearings.calculate_machine(machine, curves=True), path, progress)
        return
    write_result(analysis, _with_candidates(analysis, lambda share: progress(share / 2)), path, progress)


def write_result(analysis: Object, result: Result | MachineResult, path: PathLike, progress: Progress) -> None:
    author, logo = preferences.read("author") or "", preferences.read("logo")
    shaft = bearings.shaft_of(analysis) if isinstance(result, Result) else None
    part, file = shaft.label if shaft else "", Path(analysis.Document.FileName).name
    with written_whole(path) as draft:
        progress(0.5)
        notes, units = bearings.notes_of(analysis) if isinstance(result, Result) else [], preferences.units().system
        report.write_report(result, draft, author, logo, notes, part=part, file=file, units=units)
        progress(1.0)


def _with_candidates(analysis: Object, progress: Progress) -> Result:
    """The report is of the bearings on the seats. It lists the candidates only while selection would choose these."""
    result = bearings.calculate(analysis, curves=True)
    if not any(item.Selected for item in bearings.bearings_of(analysis)):
        return result
    selection = bearings.select_bearings(analysis, progress, apply=False)
    if [support.order_as for support in selection.supports] != [support.order_as for support in result.supports]:
        return result
    supports = (replace(new, curves=old.curves) for new, old in zip(selection.supports, result.supports, strict=True))
    return replace(selection, supports=tuple(supports))
