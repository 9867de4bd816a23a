"""Bearings, loads and the material follow the FEM objects that they were made from.

`SourceState` holds what was last read. Only what has changed since is copied, so a value typed over it stays.
"""

import json
from typing import Any, NamedTuple

from freecad_bearings.core.errors import InputError
from freecad_bearings.document.fem.geometry import BEARING, FORCE, GEAR, PULLEY, Surveyor, references
from freecad_bearings.document.fem.loads import constraint_values, how_it_was_read
from freecad_bearings.document.fem.material import material_card, material_source
from freecad_bearings.document.fields import Values
from freecad_bearings.document.following import Outline
from freecad_bearings.document.inputs import values_of, write_values
from freecad_bearings.document.kinds import Object, assign, kind_of, members_of, name_of, untouched
from freecad_bearings.document.placements import global_shape
from freecad_bearings.document.tracking import step_at

_TAKEN = (BEARING, FORCE, GEAR, PULLEY)
_LINKS = ("References", "Direction", "Location")


class Remarks(NamedTuple):
    notes: list[str]
    warnings: list[str]


def is_suppressed(constraint: Object) -> bool:
    return bool(getattr(constraint, "Suppressed", False))


def _other_constraints(analysis: Object) -> list[Object]:
    """Those of the analysis's load case that it has not taken over."""
    taken = [member.Source for member in members_of(analysis)]
    cases = {case for source in taken if source for case in _cases(source)}
    return [
        constraint
        for constraint in analysis.Document.findObjects("Fem::Constraint")
        if constraint not in taken
        and not is_suppressed(constraint)
        and (not cases or not _cases(constraint) or cases & _cases(constraint))
    ]


def constraints_to_take(analysis: Object, surveyor: Surveyor, case: Object | None) -> list[Object]:
    found = [item for item in _other_constraints(analysis) if item.TypeId in _TAKEN and surveyor.acts_on_shaft(item)]
    if case is not None:
        return [item for item in found if case in _cases(item)]
    cases = sorted({case.Label for item in found for case in _cases(item)})
    if len(cases) > 1:
        raise InputError(
            f"{surveyor.shaft.label} has constraints in {len(cases)} FEM analyses, {' and '.join(cases)}, and they "
            "cannot act at once. In the workbench, select one of them with the shaft and analyse that."
        )
    return found


def follow_constraints(analysis: Object, surveyor: Surveyor, outline: Outline, lost: dict[str, str]) -> Remarks:
    """Takes out of `lost` what has been given a new face in FEM."""
    remarks = Remarks([], [])
    for member in members_of(analysis):
        constraint = member.Source
        if constraint is None and member.SourceState:
            remarks.notes.append(f"{name_of(member)} no longer follows a FEM constraint. It keeps its last values.")
        elif constraint is not None and constraint.TypeId not in _TAKEN:
            raise InputError(
                f"{name_of(member)}: its Source, {constraint.Label}, is no bearing, force, gear or pulley."
            )
        elif constraint is not None and is_suppressed(constraint):
            remarks.notes.append(f"{constraint.Label} is suppressed in FEM, and so is left out.")
        elif constraint is not None:
            try:
                with untouched(member):
                    _follow(member, surveyor, outline, lost, remarks)
            except InputError as error:
                raise InputError(f"The FEM constraint {constraint.Label} cannot be used: {error}") from None
    elsewhere = []
    for other in _other_constraints(analysis):
        if surveyor.acts_on_shaft(other):
            advice = "Analyse the shaft again to take it over." if other.TypeId in _TAKEN else "Its kind is not read."
            remarks.warnings.append(f"The FEM constraint {other.Label} is not in this analysis. {advice}")
        elif not any(kind_of(user) for user in other.InList):
            elsewhere.append(other.Label)
    if elsewhere:
        remarks.notes.append(f"Left out, as not on the shaft or a part that sits on it: {', '.join(elsewhere)}.")
    return remarks


def follow_material(analysis: Object, surveyor: Surveyor) -> list[str]:
    name, figures = material_card(
        analysis.MaterialSource or material_source(analysis.Document, surveyor) or surveyor.leaf
    )
    before = json.loads(analysis.SourceState or "{}")
    own = values_of(analysis).get("material", {})
    if figures != before:
        own = {"name": own} if isinstance(own, str) else own
        # Figures typed before the model had any are the user's own.
        typed = {key: value for key, value in own.items() if value != before.get(key)}
        own = figures | typed
        write_values(analysis, {"material": own})
        analysis.SourceState = json.dumps(figures)
    if not figures:
        return []
    but = "" if own == figures else ", but for what was typed in the analysis"
    return [f"The material is the model's, {name}{but}."]


def _cases(constraint: Object) -> set[Object]:
    return {parent for parent in constraint.InList if parent.isDerivedFrom("Fem::FemAnalysis")}


def _follow(member: Object, surveyor: Surveyor, outline: Outline, lost: dict[str, str], remarks: Remarks) -> None:
    constraint = member.Source
    old = json.loads(member.SourceState or "{}")
    links = references(constraint, *_LINKS)
    # FreeCAD 1.0 marks a face that it has lost with a question mark.
    state: Values = {
        "names": [sub.replace("?", "") for _, sub in links] + [item.Name for item, _ in links],
        "faces": [_face_count(item) for item, _ in links],
    }
    count = len(links)
    repicked = not old or old["names"][:count] != state["names"][:count]
    repicked |= not repicked and old["names"] != state["names"] and old["member"] == member.Name  # not a copy
    try:
        state["measured"] = surveyor.measure(constraint)
        is_sound = repicked or (member.Name not in lost and _agrees(member, old, state, surveyor, outline))
    except InputError:
        if repicked:
            raise
        is_sound = False
    if is_sound and "Invalid" in constraint.State:
        raise InputError(constraint.getStatusString())
    if is_sound:
        lost.pop(member.Name, None)
    else:
        state = dict(old)
        remarks.warnings.append(
            f"The FEM constraint {constraint.Label} no longer refers to the face that it had. {name_of(member)} "
            "stays on its step and keeps its direction. Pick the constraint's face again."
        )
    state["member"] = member.Name
    state["values"] = values = constraint_values(constraint, state["measured"])
    before = old.get("values", {})
    moved = {"x_mm", "against_shoulder"} if repicked else set()
    write_values(member, {k: v for k, v in values.items() if k in moved or k not in before or v != before[k]})
    assign(member, "SourceState", json.dumps(state, sort_keys=True))

    own = values_of(member)
    if is_sound and (typed := [key for key in values if key != "name" and not _alike(own.get(key), values[key])]):
        remarks.notes.append(f"{name_of(member)} differs from its FEM constraint in {', '.join(typed)}.")
    remarks.notes.extend(filter(None, [how_it_was_read(constraint)]))


def _agrees(member: Object, old: Values, state: Values, surveyor: Surveyor, outline: Outline) -> bool:
    """Editing a solid renumbers its faces, and then the same name may mean another face."""
    was, now = old["measured"], state["measured"]
    if was == now:
        return True
    on_shaft = any(surveyor.is_part_of_shaft(item) for item, _ in references(member.Source, "References"))
    steps = {step_at(outline.steps, outline.zero + x) for x in (member.Position.Value, now["x_mm"])}
    if on_shaft and len(steps) > 1 and old["faces"] == state["faces"]:
        return abs(old["values"]["x_mm"] - now["x_mm"]) < 1e-6
    if old["faces"] == state["faces"]:
        return True
    # A chamfer shortens the face a little, and moves nothing else.
    near = len(steps) == 1 and abs(member.Position.Value - now["x_mm"]) < 3
    off_axis = any(abs(a - b) > 3 for a, b in zip(*(m.get("offset_mm") or (0, 0) for m in (was, now)), strict=True))
    return near and not off_axis and _alike(was.get("direction"), now.get("direction"))


def _face_count(item: Object) -> int:
    try:
        return len(global_shape(item).Faces)
    except InputError:
        return 0


def _alike(a: Any, b: Any) -> bool:
    if isinstance(a, dict) and isinstance(b, dict):
        return all(_alike(a.get(key), value) for key, value in b.items())
    if isinstance(a, list) and isinstance(b, list):
        return all(map(_alike, a, b))
    return abs(a - b) < 1e-5 if isinstance(a, float) and isinstance(b, float) else bool(a == b)
