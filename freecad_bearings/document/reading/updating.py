"""Brings an analysis's inputs up to date with the model: positions, names, and what comes from FEM."""

from freecad_bearings.core.errors import InputError
from freecad_bearings.core.result.result import Result
from freecad_bearings.core.wording import joined
from freecad_bearings.document.properties.fields import Values, check_expression_units, check_format
from freecad_bearings.document.properties.kinds import (
    Object,
    assign,
    holders_of,
    members_of,
)
from freecad_bearings.document.properties.tree_labels import adopt_label
from freecad_bearings.document.reading import anchors
from freecad_bearings.document.reading.design import Study, is_active, study_of
from freecad_bearings.document.reading.fem.geometry import Surveyor
from freecad_bearings.document.reading.fem.takeover import Remarks, follow_constraints, follow_material
from freecad_bearings.document.reading.measured_shaft import shaft_link, shaft_of
from freecad_bearings.document.reading.notches import follow_notches
from freecad_bearings.geometry.recognition import RecognisedShaft


class LostSeats(InputError):
    def __init__(self, messages: dict[str, str]) -> None:
        super().__init__(joined(" ", messages.values()))
        self.messages = messages  # by the object's Name


def updated_study(analysis: Object) -> Study:
    return study_of(analysis, *update_inputs(analysis))


def update_inputs(analysis: Object) -> tuple[RecognisedShaft | None, Remarks]:
    """Moves bearings and loads with their steps, adopts new labels, and copies what has changed in FEM."""
    _check_objects(analysis)
    for member in members_of(analysis):
        adopt_label(member)
    shaft, link = shaft_of(analysis), shaft_link(analysis)
    if shaft is None or link is None:
        return None, Remarks([], [])
    outline = anchors.outline_of(analysis, shaft)
    if anchors.has_turned_round(analysis, outline):
        analysis.FromOtherEnd = not analysis.FromOtherEnd
        shaft = shaft.reversed()
        outline = anchors.outline_of(analysis, shaft)
    assign(analysis, "SolidCount", analysis.SolidCount or 1)
    lost = anchors.follow_steps(analysis, outline)
    follow_notches(analysis, shaft, outline)
    surveyor = Surveyor(shaft, *link)
    try:
        remarks = follow_constraints(analysis, surveyor, outline, lost)
    finally:
        anchors.anchor(analysis, outline, list(lost))
    if lost := {name: text for name, text in lost.items() if is_active(analysis.Document.getObject(name))}:
        raise LostSeats(lost)
    return shaft, Remarks([*follow_material(analysis, surveyor), *remarks.notes], remarks.warnings)


def _check_objects(analysis: Object) -> None:
    for item in (analysis, *members_of(analysis)):
        check_format(item)
        check_expression_units(item)
    if broken := broken_input(analysis):
        raise InputError(broken)
    for member in members_of(analysis):
        if len(holders := holders_of(member)) > 1:
            raise InputError(
                f"{holders[0].Label} and {holders[1].Label} share {member.Label}, which can show only one result. "
                "Delete the copy, and copy the analysis together with its bearings and loads."
            )


def inputs_in_error(analysis: Object) -> list[Object]:
    return [item for item in analysis.OutListRecursive if "Invalid" in item.State]


def broken_input(analysis: Object) -> str | None:
    """A feature in error keeps its last shape, which is no longer what the user has drawn."""
    broken = next((item for item in inputs_in_error(analysis) if not item.isDerivedFrom("Fem::Constraint")), None)
    return f"{broken.Label} is in error: {broken.getStatusString()}" if broken else None


def design_of(analysis: Object) -> Values:
    """The analysis as a design file's dict. It needs no recompute: it brings the inputs up to date itself."""
    return updated_study(analysis).design()


def calculate(analysis: Object, curves: bool = False) -> Result:
    """Brings the inputs up to date and gives their result, at the cost of the calculation alone: no solid is built.

    `curves` adds what the report plots. Raises InputError, or its subclass Unfinished while bearings or the speed are
    still missing. The supports are in the order of the active ones among `bearings_of(analysis)`.
    """
    return updated_study(analysis).result(curves)


def notes_of(analysis: Object) -> list[str]:
    """What was simplified and assumed in reading the model, in sentences for the report.

    It brings the inputs up to date first.
    """
    return updated_study(analysis).notes
