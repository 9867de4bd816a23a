"""Commands that size a shaft from its supports and loads."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from numbers import Real

import FreeCAD as App

from freecad_bearings import core
from freecad_bearings.core.design.writing import completed
from freecad_bearings.core.errors import InputError
from freecad_bearings.core.result.result import Result
from freecad_bearings.core.result.sizing import Sizing
from freecad_bearings.core.shaft.seats import bearing_position
from freecad_bearings.document.commands.choosing import Progress, set_selected
from freecad_bearings.document.commands.design_files import import_design
from freecad_bearings.document.commands.parametric_shaft import add_fittings, buildable
from freecad_bearings.document.properties import section_table, sizing_record
from freecad_bearings.document.properties.fields import Values
from freecad_bearings.document.properties.inputs import write_values
from freecad_bearings.document.properties.kinds import Object, assign, expressions_of, members_of, name_of
from freecad_bearings.document.properties.notch_edits import write_notch_edits
from freecad_bearings.document.properties.sizing_record import Fixed
from freecad_bearings.document.properties.transactions import undo_step
from freecad_bearings.document.reading.catalogue import catalogue_of
from freecad_bearings.document.reading.design import Study
from freecad_bearings.document.reading.measured_shaft import is_table, shaft_link
from freecad_bearings.document.reading.placements import leaf_of
from freecad_bearings.document.reading.seats import seat_under
from freecad_bearings.document.reading.updating import updated_study
from freecad_bearings.geometry.solids.section_rows import Row, starts_of
from freecad_bearings.geometry.solids.tabling import table_of

_DRAWN_HOLDERS = ("ring", "nut", "fit")  # the solid shows these, and a word for them would outlast its groove


@dataclass(frozen=True)
class Proposal:
    """A sized shaft that is not in the document yet. Where nothing will do, the result has no `sizing`."""

    result: Result
    design: Values  # as it was asked for
    fixed: Sequence[Fixed]
    losses: Sequence[str]  # what else would go or change, in sentences


def new_line(document: App.Document, length_mm: float, label: str = "Analysis") -> Object:
    """The analysis of a shaft that is only a line so far, with a locating and a floating support.

    Move those, add loads, and call `size_shaft`.
    """
    if not isinstance(length_mm, Real) or isinstance(length_mm, bool) or not 10 <= length_mm <= 1e5:
        raise InputError("The length of the shaft must be from 10 to 100 000 mm.")
    inset = float(round(length_mm / 10))
    supports = [
        {"name": "A", "x_mm": inset, "axial": "locating"},
        {"name": "B", "x_mm": length_mm - inset, "axial": "floating"},
    ]
    design = {"shaft": {"length_mm": length_mm}, "supports": supports, "operation": {"speed_rpm": 1}}
    with undo_step(document, "New shaft from loads"):
        analysis = import_design(document, design)
        analysis.Label = str(label)
        write_values(analysis, {"speed_rpm": None})
    return analysis


def size_shaft(
    analysis: Object,
    fixed: Iterable[Sequence[float]] | None = None,
    progress: Progress | None = None,
    apply: bool = True,
) -> Result:
    """Gives a parametric shaft the lightest sound steps, with its bearings, keys, rings and nuts.

    `fixed` has pairs of x and a diameter to keep; by default those of the last time. Bearings that the user has named
    stay, and so do diameters that an expression drives. Where nothing will do, the result says why, and nothing has
    changed; nor has it with `apply=False`, or if `progress(fraction)` raises.
    """
    proposal = propose(analysis, fixed, progress)
    if apply and proposal.result.sizing:
        accept(analysis, proposal)
    return proposal.result


def sizable_shaft(analysis: Object) -> Object | None:
    link = shaft_link(analysis)
    return leaf_of(*link) if link and is_table(*link) else None


def propose(analysis: Object, fixed: Iterable[Sequence[float]] | None, progress: Progress | None = None) -> Proposal:
    shaft = sizable_shaft(analysis)
    if shaft is None:
        raise InputError(f"Only a parametric shaft can be sized, and {analysis.Label} has none. Start a new one.")
    study = updated_study(analysis)
    try:
        kept = sizing_record.read_fixed(analysis) if fixed is None else [Fixed(*pair) for pair in fixed]
    except TypeError:
        raise InputError("fixed must be a list of pairs, each an x and a diameter in mm.") from None
    design = design_to_size(study, kept)
    with study.naming_members():
        result = core.size(core.read_design(design, catalogue_of(analysis)), progress=progress)
    return Proposal(result, design, kept, list(_losses(study, shaft)))


def design_to_size(study: Study, fixed: Sequence[Fixed]) -> Values:
    """With all left open again that selection or sizing chose, and each bearing's x where its middle is now."""
    design, analysis = study.ready_design(), study.analysis
    if study.shaft is None:
        return design
    for member, values in _paired(study, design):
        for key in sizing_record.chosen_by_sizing(analysis, member, values):
            del values[key]
    for item, support in zip(study.bearings, design["supports"], strict=True):
        if support.pop("against_shoulder", None):
            support["x_mm"] = _middle_of(study, item)
        if item.Selected and not item.UseOwnData:
            support.pop("bearing", None)
    driven = [fix for fix, _ in _driven_diameters(study)]
    design["shaft"]["fixed_diameters"] = [fix._asdict() for fix in (*fixed, *driven)]
    return design


def is_current(analysis: Object, proposal: Proposal) -> bool:
    return design_to_size(updated_study(analysis), proposal.fixed) == proposal.design


def accept(analysis: Object, proposal: Proposal) -> None:
    result = proposal.result
    assert result.sizing
    put_sized(analysis, completed(proposal.design, result.design, True), result.sizing, proposal.fixed)


def put_sized(analysis: Object, sized: Values, sizing: Sizing, fixed: Sequence[Fixed]) -> None:
    """`sized` is the analysis's design as sizing has completed it."""
    study, shaft = updated_study(analysis), sizable_shaft(analysis)
    assert shaft
    asked, made = design_to_size(study, fixed), core.read_design(sized, catalogue_of(analysis)).shaft
    assert made
    rows = buildable(table_of(made, [step.chamfer_mm for step in sizing.steps]))
    driven, chosen = list(_driven_diameters(study)), []
    with undo_step(analysis.Document, "Size shaft"):
        _write_table(shaft, rows, driven)
        write_notch_edits(analysis, [])
        for (member, before), (_, after) in zip(_paired(study, asked), _paired(study, sized), strict=True):
            for key in ("held_by", "connection", "axial"):
                if key not in before and after.get(key) and after[key] not in (*_DRAWN_HOLDERS, "floating"):
                    chosen.append((member, key, after[key]))
            key = "held_by" if member in study.bearings else "connection"
            write_values(member, {key: before.get(key)})  # what an earlier sizing chose goes
            write_values(member, {key: value for own, key, value in chosen if own == member})
        bores = [(support["x_mm"], support["bore_mm"]) for support in asked["supports"] if "bore_mm" in support]
        for item, before, after in zip(study.bearings, asked["supports"], sized["supports"], strict=True):
            if "bearing" not in before:
                set_selected(item, after["bearing"])
            write_values(item, {"x_mm": after["x_mm"], "bore_mm": None, "against_shoulder": None})
        for member in members_of(analysis):
            member.Anchor, member.Source = "", None
        _lean_on_shoulders(updated_study(analysis))
        sizing_record.write_fixed(analysis, [*fixed, *bores])
        sizing_record.write_chosen(analysis, chosen)
        sizing_record.write_account(analysis, updated_study(analysis).design(), sizing)
        add_fittings(shaft)


def _paired(study: Study, design: Values) -> Iterator[tuple[Object, Values]]:
    return zip([*study.bearings, *study.loads], [*design["supports"], *design.get("loads", ())], strict=True)


def _middle_of(study: Study, item: Object) -> float:
    """Of a bearing that lies against its shoulder."""
    assert study.shaft
    x, width = item.Position.Value, _width_of(study, item)
    return float(round(bearing_position(seat_under(study.shaft, x), x, width), 6) if width else x)


def _width_of(study: Study, item: Object) -> float:
    if item.UseOwnData and item.OwnWidth.Value:
        return float(item.OwnWidth.Value)
    return catalogue_of(study.analysis).find(item.Designation).width if item.Designation else 0.0


def _lean_on_shoulders(study: Study) -> None:
    """So that another bearing on the seat goes against the shoulder too."""
    for item in study.bearings:
        if abs(_middle_of(study, item) - item.Position.Value) < 1e-6:
            write_values(item, {"against_shoulder": True})


def _driven_diameters(study: Study) -> Iterator[tuple[Fixed, str]]:
    """Each with its expression, at the bearing or load on its step, or else in the step's middle."""
    shaft = sizable_shaft(study.analysis)
    if shaft is None or study.is_line:
        return
    rows, expressions = section_table.sections_of(shaft), expressions_of(shaft)
    places = [_middle_of(study, item) if item.AgainstShoulder else item.Position.Value for item in study.bearings]
    places += [item.Position.Value for item in study.loads]
    for index, (row, start) in enumerate(zip(rows, starts_of(rows), strict=False)):
        if expression := expressions.get(section_table.cell("diameter_mm", index)):
            on_it = (x for x in places if start <= x <= start + row["length_mm"])
            yield Fixed(next(on_it, start + row["length_mm"] / 2), row["diameter_mm"]), expression


def _write_table(shaft: Object, rows: list[Row], driven: Sequence[tuple[Fixed, str]]) -> None:
    """An expression belongs to a row's number, so each moves to its new row, or goes."""
    cells = _cells(shaft)
    for name in cells & expressions_of(shaft).keys():
        shaft.setExpression(name, None)
    section_table.write_rows(shaft, rows)
    assign(shaft, "Unsized", False)
    starts = starts_of(rows)
    for fix, expression in driven:
        there = (i for i, row in enumerate(rows) if starts[i] <= fix.x_mm <= starts[i + 1])
        index = next((i for i in there if rows[i]["diameter_mm"] == fix.diameter_mm), None)
        if index is not None and not any(name in expression for name in cells):
            shaft.setExpression(section_table.cell("diameter_mm", index), expression)


def _cells(shaft: Object) -> set[str]:
    return {section_table.cell(key, index) for key in section_table.COLUMNS for index in range(shaft.SectionCount)}


def _losses(study: Study, shaft: Object) -> Iterator[str]:
    cells, analysis = _cells(shaft), study.analysis
    lost = [
        name
        for name, expression in expressions_of(shaft).items()
        if name in cells and (not name.startswith("Diameter") or any(cell in expression for cell in cells))
    ]
    if lost:
        yield f"The expressions on {', '.join(sorted(lost))} are taken off."
    if analysis.NotchEdits:
        yield "What you entered for the notches is replaced."
    if followers := [name_of(member) for member in members_of(analysis) if member.Source]:
        yield f"{', '.join(followers)} will no longer follow FEM."
    if any("end_diameter_mm" in row for row in section_table.sections_of(shaft)):
        yield "Cones become cylinders."
