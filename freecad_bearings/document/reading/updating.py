"""Brings an analysis's inputs up to date with the model: positions, names, and what comes from FEM."""

from dataclasses import replace

from freecad_bearings.core.errors import InputError
from freecad_bearings.core.result.result import Result
from freecad_bearings.core.wording import joined, say
from freecad_bearings.document.properties.fields import Values, check_expression_units, check_format
from freecad_bearings.document.properties.kinds import (
    ANALYSIS,
    Object,
    assign,
    holders_of,
    kind_of,
    members_of,
    untouched,
)
from freecad_bearings.document.properties.machine import analyses_in, machine_of
from freecad_bearings.document.properties.tree_labels import adopt_label
from freecad_bearings.document.reading import anchors
from freecad_bearings.document.reading.design import Study, is_active, study_of
from freecad_bearings.document.reading.fem.geometry import Surveyor
from freecad_bearings.document.reading.fem.takeover import Remarks, follow_constraints, follow_material
from freecad_bearings.document.reading.machine.driving import Driven, drive, flow_of, why_undriven
from freecad_bearings.document.reading.machine.wheels import Train, train_of
from freecad_bearings.document.reading.measured_shaft import is_line, shaft_link, shaft_of
from freecad_bearings.document.reading.notches import follow_notches
from freecad_bearings.document.reading.parts.following import follow_parts
from freecad_bearings.document.reading.parts.guesses import guesses_of
from freecad_bearings.geometry.recognition import RecognisedShaft


class LostSeats(InputError):
    def __init__(self, messages: dict[str, str]) -> None:
        super().__init__(joined(" ", messages.values()))
        self.messages = messages  # by the object's Name


def updated_study(analysis: Object, driven: Driven | None = None) -> Study:
    """`driven` is the flow of power through its machine, if the caller has that already."""
    shaft, remarks = update_inputs(analysis)
    machine, findings, question = machine_of(analysis), list(remarks.findings), ""
    if machine and shaft:
        driven = driven or updated_flow(machine, {analysis: shaft})
        question = why_undriven(analysis, driven)
        if driven.flow and not question:
            findings += drive(analysis, machine, driven.train, driven.flow)
    study = study_of(analysis, shaft, remarks)
    guesses = tuple(guesses_of(analysis, shaft, study.bearings, study.loads)) if shaft else ()
    notes = [*study.notes, *(guess.text for guess in guesses)]
    return replace(study, notes=notes, of_parts=findings, guesses=guesses, question=question)


def updated_flow(machine: Object, known: dict[Object, RecognisedShaft] | None = None) -> Driven:
    return flow_of(machine, _updated_shafts(machine, known or {}))


def updated_train(machine: Object) -> Train:
    return train_of(machine, _updated_shafts(machine, {}))


def _updated_shafts(machine: Object, known: dict[Object, RecognisedShaft]) -> dict[Object, RecognisedShaft]:
    shafts = {}
    for analysis in analyses_in(machine):
        try:
            with untouched(analysis):
                shafts[analysis] = known.get(analysis) or update_inputs(analysis)[0]
        except InputError as error:
            raise InputError(say("{}: {}", analysis.Label, error.args[0])) from None
    return {analysis: shaft for analysis, shaft in shafts.items() if shaft}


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
    lost = {} if is_line(analysis) else anchors.follow_steps(analysis, outline)  # a line has no steps
    follow_notches(analysis, shaft, outline)
    surveyor = Surveyor(shaft, *link)
    try:
        remarks = follow_constraints(analysis, surveyor, outline, lost)
        parts = follow_parts(analysis, shaft, lost)
    finally:
        anchors.anchor(analysis, outline, list(lost))
    if lost := {name: text for name, text in lost.items() if is_active(analysis.Document.getObject(name))}:
        raise LostSeats(lost)
    notes = [*follow_material(analysis, surveyor), *remarks.notes, *parts.notes]
    return shaft, Remarks(notes, remarks.warnings, tuple(parts.findings))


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
    inputs = (item for item in inputs_in_error(analysis) if kind_of(item) != ANALYSIS)
    broken = next((item for item in inputs if not item.isDerivedFrom("Fem::Constraint")), None)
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
