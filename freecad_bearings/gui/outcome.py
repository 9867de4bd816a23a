"""An analysis's result as of now, or the reason why there is none."""

from collections.abc import Sequence
from typing import NamedTuple

from freecad_bearings.core import InputError, Result
from freecad_bearings.document import Unfinished
from freecad_bearings.document.properties.kinds import Object, kind_of
from freecad_bearings.document.reading.updating import updated_study
from freecad_bearings.geometry.recognition import RecognisedShaft
from freecad_bearings.gui.assets import tr
from freecad_bearings.gui.plain_words import message_of


class Outcome(NamedTuple):
    result: Result | None = None
    shaft: RecognisedShaft | None = None
    notes: Sequence[str] = ()
    reason: str = ""
    level: str = "error"
    is_stale: bool = False
    on_pins: Result | None = None  # the loads and reactions of a line, which has no result


def is_stale(analysis: Object) -> bool:
    """Our own properties are read as they stand. Solids and expressions are only right after a recompute."""
    inputs = {analysis, *analysis.OutListRecursive}
    touched = [item for item in inputs if "Touched" in item.State and "Invalid" not in item.State]
    affected = {user for item in touched for user in (item, *item.InListRecursive)} & inputs
    return any(kind_of(item) is None or item.ExpressionEngine for item in affected)


def outcome_of(analysis: Object) -> Outcome:
    if analysis.Proxy is None:
        reason = tr("This file was saved without the addon. A recompute repairs it.")
        return Outcome(reason=reason, level="warning", is_stale=True)
    if is_stale(analysis):
        return Outcome(reason=tr("The model has changed since it was calculated."), level="warning", is_stale=True)
    shaft = None
    try:
        study = updated_study(analysis)
        shaft = study.shaft
        if study.is_line:
            return Outcome(
                shaft=shaft, reason=tr("Add the loads, then press Size shaft."), level="note", on_pins=study.on_pins()
            )
        return Outcome(study.result(), shaft, study.notes)
    except InputError as error:
        return Outcome(
            shaft=shaft, reason=message_of(error), level="note" if isinstance(error, Unfinished) else "error"
        )
    except Exception as error:  # a fault of ours must not leave the last figures standing; a recompute shows its trace
        return Outcome(reason=tr("The calculation failed: {error}").format(error=repr(error)))
