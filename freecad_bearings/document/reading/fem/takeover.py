"""Bearings, loads and the material follow the FEM objects that they were made from.

`SourceState` holds what was last read. Only what has changed since is copied, so a value typed over it stays.
"""

import json
from typing import Any, NamedTuple

from freecad_bearings.core.errors import InputError
from freecad_bearings.core.result.result import Finding
from freecad_bearings.document.properties.fields import Values
from freecad_bearings.document.properties.inputs import driven_keys, values_of, write_values
from freecad_bearings.document.properties.kinds import Object, assign, kind_of, members_of, name_of, untouched
from freecad_bearings.document.reading.anchors import Outline, anchor_of
from freecad_bearings.document.reading.fem.geometry import BEARING, FORCE, GEAR, PULLEY, Surveyor, references
from freecad_bearings.document.reading.fem.loads import constraint_values, how_it_was_read
from freecad_bearings.document.reading.fem.material import material_card, material_source
from freecad_bearings.document.reading.placements import global_shape
from freecad_bearings.geometry.step_matching import step_at

_TAKEN = (BEARING, FORCE, GEAR, PULLEY)
_LINKS = ("References", "Direction", "Location")
_PLACE = ("x_mm", "against_shoulder", "offset_mm")
_NUDGE = 3.0  # mm that a chamfer or a keyway may move the centre of a face


class Remarks(NamedTuple):
    notes: list[str]
    warnings: list[str]
    findings: tuple[Finding, ...] = ()


def is_suppressed(constraint: Object) -> bool:
    return bool(getattr(constraint, "Suppressed", False))


def _followed_cases(analysis: Object) -> set[Object]:
    return {case for member in members_of(analysis) if member.Source for case in _cases(member.Source)}


def _other_constraints(analysis: Object) -> list[Object]:
    """Those of the analysis's load case that it has not taken over."""
    taken = [member.Source for member in members_of(analysis)]
    cases = _followed_cases(analysis)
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
        if (followed := _followed_cases(analysis)) and case not in followed:
            raise InputError(
                f"{analysis.Label} follows the FEM analysis {followed.pop().Label}, and the loads of {case.Label} "
                f"cannot act at the same time. Delete {analysis.Label}, or work in a copy of the file, to analyse them."
            )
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
            _remark_on_orphan(member, remarks)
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
    _remark_on_others(analysis, surveyor, remarks)
    return remarks


def _remark_on_orphan(member: Object, remarks: Remarks) -> None:
    """Whoever deletes a constraint may well think that its load has gone too."""
    text = f"{name_of(member)} no longer follows a FEM constraint. It keeps its last values."
    if member.Active and _alike(values_of(member), json.loads(member.SourceState)["values"]):
        remarks.warnings.append(f"{text} Delete it too, or rename it to keep it as your own.")
    else:
        remarks.notes.append(text)


def _remark_on_others(analysis: Object, surveyor: Surveyor, remarks: Remarks) -> None:
    elsewhere = []
    for other in _other_constraints(analysis):
        absent = f"The FEM constraint {other.Label} is not in this analysis."
        if getattr(getattr(other, "Proxy", None), "Type", "") == "Fem::ConstraintSelfWeight":
            if not (analysis.SelfWeight or analysis.LeaveWeightOut):
                remarks.warnings.append(f"{absent} Switch on the analysis's own SelfWeight in its place.")
        elif surveyor.acts_on_shaft(other) and not _is_another_shafts(other, surveyor):
            advice = "Analyse the shaft again to take it over." if other.TypeId in _TAKEN else "Its kind is not read."
            remarks.warnings.append(f"{absent} {advice}")
        elif not any(kind_of(user) for user in other.InList):
            elsewhere.append(other.Label)
            if other.TypeId in (FORCE, GEAR, PULLEY) and not _is_on_a_part_with_bearings(other):
                remarks.warnings.append(
                    f"{absent} Its part does not sit on the shaft itself. If it loads the shaft, as through a hub, "
                    "a key or a flange, add a load and choose this constraint as its Source."
                )
    followed = _followed_cases(analysis)
    if followed and len(analysis.Document.findObjects("Fem::FemAnalysis")) > len(followed):
        labels = ", ".join(sorted(case.Label for case in followed))
        remarks.notes.append(f"Of the document's FEM analyses, only {labels} is read.")
    if elsewhere:
        remarks.notes.append(f"Left out, as not on the shaft or a part that sits on it: {', '.join(elsewhere)}.")


def _is_another_shafts(constraint: Object, surveyor: Surveyor) -> bool:
    """A copy of the shaft starts in the same place as its original."""
    is_followed = any(kind_of(user) for user in constraint.InList)
    return is_followed and _is_on_a_part_with_bearings(constraint) and not surveyor.is_on_shaft_itself(constraint)


def _is_on_a_part_with_bearings(constraint: Object) -> bool:
    return any(user.TypeId == BEARING for item, _ in references(constraint, "References") for user in item.InList)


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
    state: Values = {
        "member": member.Name,
        "objects": [item.Name for item, _ in links],
        "elements": [sub.replace("?", "") for _, sub in links],  # FreeCAD 1.0 marks a lost face with a ?
        "faces": [_face_count(item) for item, _ in links],
    }
    is_copy = old.get("member") != member.Name  # whose objects have new names too
    repicked = old.get("elements") != state["elements"] or not (is_copy or old["objects"] == state["objects"])
    try:
        state["measured"] = surveyor.measure(constraint)
        is_sound = repicked or _is_same_face(member, old, state, surveyor, outline, member.Name in lost)
    except InputError:
        if repicked:
            raise
        is_sound = False
    if is_sound and "Invalid" in constraint.State:
        raise InputError(constraint.getStatusString())
    if is_sound:
        lost.pop(member.Name, None)
    else:
        state |= {"faces": old["faces"], "measured": old["measured"]}
        remarks.warnings.append(
            f"The FEM constraint {constraint.Label} no longer refers to the face that it had. {name_of(member)} "
            "stays on its step and keeps its direction. Pick the constraint's face again."
        )
    _check_contact(constraint, old if not repicked else {}, state, surveyor, remarks)
    if state["measured"].get("scattered"):
        remarks.warnings.append(
            f"The FEM constraint {constraint.Label} acts on places far apart, and is taken as one force at their "
            "centre. That bends the shaft differently. Give each place a constraint of its own."
        )
    state["values"] = values = constraint_values(constraint, state["measured"])
    before = old.get("values", {})
    # Where the member has just been carried along with its step, the face itself is the better witness.
    key, x = anchor_of(member)
    was_carried = is_sound and key != outline.key and _alike(x, before.get("x_mm"))
    anew = _PLACE if repicked or was_carried else ()
    changed = {key for key in values if key in anew or not before or values[key] != before.get(key)}
    driven = driven_keys(member)
    write_values(member, {key: value for key, value in values.items() if key in changed - driven})
    assign(member, "SourceState", json.dumps(state, sort_keys=True))

    own = values_of(member)
    if is_sound and (typed := [key for key in values if key != "name" and not _alike(own.get(key), values[key])]):
        remarks.notes.append(f"{name_of(member)} differs from its FEM constraint in {', '.join(typed)}.")
    remarks.notes.extend(filter(None, [how_it_was_read(constraint)]))


def _check_contact(constraint: Object, old: Values, new: Values, surveyor: Surveyor, remarks: Remarks) -> None:
    """A wheel stays behind when the shaft alone is moved. Measuring contact is slow, so the answer is kept."""
    is_unmoved = "sits" in old and old["measured"] == new["measured"]
    new["sits"] = old["sits"] if is_unmoved else surveyor.acts_on_shaft(constraint)
    new["sat"] = new["sits"] or old.get("sat", False)
    if new["sat"] and not new["sits"]:
        remarks.warnings.append(
            f"The FEM constraint {constraint.Label} still loads the shaft, but its part no longer sits on it. "
            "Move the part back onto the shaft."
        )


def _is_same_face(member: Object, old: Values, new: Values, surveyor: Surveyor, outline: Outline, lost: bool) -> bool:
    """Editing a solid renumbers its faces, and then the same name may mean another face."""

    def is_on_shaft(link: str) -> bool:
        return any(surveyor.is_part_of_shaft(item) for item, _ in references(member.Source, link))

    was, now = old["measured"], new["measured"]
    x = member.Position.Value if is_on_shaft("References") else was["x_mm"]
    if is_on_shaft("References"):
        if lost:
            return False
        # The centre of several faces belongs to no step, and may wander from one to the next.
        may_wander = len(references(member.Source, "References")) > 1 and old["faces"] == new["faces"]
        steps = {step_at(outline.steps, outline.zero + place) for place in (x, now["x_mm"])}
        if len(steps) > 1 and not may_wander:
            return was == now and anchor_of(member)[0] == outline.key  # the user has put it elsewhere
    if old["faces"] == new["faces"]:
        return True
    moves = [
        x - now["x_mm"],
        *(a - b for a, b in zip(*(m.get("offset_mm") or (0, 0) for m in (was, now)), strict=True)),
    ]
    may_turn = member.Source.TypeId in (FORCE, GEAR) and member.Source.Direction and not is_on_shaft("Direction")
    return max(map(abs, moves)) < _NUDGE and bool(may_turn or _alike(was.get("direction"), now.get("direction")))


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
