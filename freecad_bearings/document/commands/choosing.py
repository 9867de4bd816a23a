"""Commands that choose bearings."""

from collections.abc import Callable, Sequence

from freecad_bearings import core
from freecad_bearings.core.result.result import Result
from freecad_bearings.document.commands.editing import owning_analysis
from freecad_bearings.document.properties.fields import Values
from freecad_bearings.document.properties.inputs import write_values
from freecad_bearings.document.properties.kinds import BEARING, Object, assign, require
from freecad_bearings.document.properties.transactions import undo_step
from freecad_bearings.document.reading.catalogue import bearing_named, catalogue_of
from freecad_bearings.document.reading.design import Study
from freecad_bearings.document.reading.updating import updated_study

Progress = Callable[[float], None]


def select_bearings(
    analysis: Object,
    progress: Progress | None = None,
    apply: bool = True,
    reconsider: Sequence[Object] = (),
    curves: bool = False,
) -> Result:
    """Chooses a bearing for each support that has none, had its own from selection, or is in `reconsider`.

    The result lists every candidate. Where none will do, the closest is put on the seat, and fails.
    `progress(fraction)` may raise to cancel, and then nothing has changed; nor has it with `apply=False`.
    """
    study = updated_study(analysis)
    design = design_to_select(study, reconsider)
    with study.naming_members():
        result = core.select(core.read_design(design, catalogue_of(analysis)), curves=curves, progress=progress)
    if apply and result.supports:
        with undo_step(analysis.Document, "Select bearings"):
            for item, asked, support in zip(study.bearings, design["supports"], result.supports, strict=True):
                if "bearing" not in asked:
                    set_selected(item, support.data.designation if support.data else None)
    return study.with_findings(result)


def apply_candidate(bearing: Object, designation: str, recompute: bool = True) -> None:
    """Puts that bearing on the seat as the user's own choice, which a later selection leaves alone."""
    require(bearing, BEARING)
    found = bearing_named(owning_analysis(bearing), designation)
    with undo_step(bearing.Document, "Choose bearing", recompute):
        write_values(bearing, {"bearing": found.designation})
        assign(bearing, "Selected", False)


def design_to_select(study: Study, reconsider: Sequence[Object] = ()) -> Values:
    design = study.complete_design()
    for item, support in zip(study.bearings, design["supports"], strict=True):
        if (item.Selected and not item.UseOwnData) or item in reconsider:
            if study.shaft is None and "bore_mm" not in support and "bearing" in support and not item.Selected:
                own_bore = item.OwnBore.Value if item.UseOwnData else 0.0
                support["bore_mm"] = own_bore or catalogue_of(study.analysis).find(item.Designation).bore
            support.pop("bearing", None)
    return design


def set_selected(bearing: Object, designation: str | None) -> None:
    """`designation` holds the seals and the class that selection chose, which a result's `bearing` does not."""
    write_values(bearing, {"bearing": designation})
    assign(bearing, "Selected", designation is not None)
