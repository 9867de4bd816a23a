"""Commands that list, override and add the shaft's notches."""

from collections.abc import Mapping, Sequence
from typing import Any

from freecad_bearings.core.design import keys
from freecad_bearings.core.design.checking import checked
from freecad_bearings.core.design.shaft import read_shaft
from freecad_bearings.core.errors import InputError
from freecad_bearings.core.wording import in_units, say
from freecad_bearings.document.properties.fields import Values
from freecad_bearings.document.properties.kinds import Object
from freecad_bearings.document.properties.notch_edits import NotchEdit, read_notch_edits, write_notch_edits
from freecad_bearings.document.properties.transactions import undo_step
from freecad_bearings.document.reading.anchors import outline_of
from freecad_bearings.document.reading.notches import ListedNotch, notch_at, rank_of, sizes_of
from freecad_bearings.document.reading.seats import on_shaft
from freecad_bearings.document.reading.units import unit_system
from freecad_bearings.document.reading.updating import update_inputs, updated_study
from freecad_bearings.geometry.recognition import RecognisedShaft

_SAME_PLACE = 0.01  # mm


def notches_of(analysis: Object) -> list[ListedNotch]:
    """The notches of the model and those that were added, along the shaft.

    Each has its `kind`, `x_mm`, the sizes that were `measured`, the user's `own`, and the `values` that count. What
    the calculation assumes besides, such as a keyway under a gear, is in the result's `shaft.notches`.
    """
    return updated_study(analysis).notches


def set_notch(analysis: Object, kind: str, x_mm: float, recompute: bool = True, **sizes: Any) -> None:
    """Overrides sizes of the notch of that kind at x, such as `radius_mm=1`, or else adds such a notch.

    None gives one size back to the model. What you enter stays with its notch or step when the model is edited.
    """
    shaft = _shaft(analysis)
    given = checked({"kind": kind, "x_mm": x_mm, **sizes}, keys.NOTCH, "", [])
    edits = read_notch_edits(analysis)
    edit = _edit_for(analysis, shaft, given["kind"], given["x_mm"])
    earlier = _find(edits, edit.kind, edit.x)
    kept = {key: size for key, size in (earlier.sizes if earlier else {}).items() if key not in sizes}
    edit = edit._replace(sizes=kept | sizes_of(given))
    _check(shaft, edit)
    with undo_step(analysis.Document, "Edit notch", recompute):
        others = [other for other in edits if other is not earlier]
        write_notch_edits(analysis, [*others, edit] if edit.sizes or not edit.rank else others)


def reset_notch(analysis: Object, kind: str, x_mm: float, recompute: bool = True) -> None:
    """Gives a notch of the model its own sizes back, and deletes one that was added."""
    shaft = _shaft(analysis)
    given = checked({"kind": kind, "x_mm": x_mm}, keys.NOTCH, "", [])
    kind, x, edits = given["kind"], given["x_mm"], read_notch_edits(analysis)
    drawn = notch_at(shaft.notches, kind, x)
    edit = _find(edits, kind, x) or (_find(edits, kind, drawn.x) if drawn else None)
    if edit is None and drawn is None:
        raise InputError(in_units(say("There is no {} at x = {:mm.4}.", kind.replace("_", " "), x), unit_system()))
    with undo_step(analysis.Document, "Reset notch", recompute):
        write_notch_edits(analysis, [other for other in edits if other is not edit])


def adopt_notches(analysis: Object, notches: Sequence[Mapping[str, Any]]) -> None:
    """Those of a design file, as far as they say more than the shaft does."""
    shaft, edits = _shaft(analysis), []
    free, outline = list(shaft.notches), outline_of(analysis, shaft)
    for values in notches:
        given = checked(values, keys.NOTCH, "", [])
        drawn = notch_at(free, given["kind"], given["x_mm"])
        if drawn is None:
            edits.append(NotchEdit(given["kind"], given["x_mm"], sizes_of(given), outline.key, []))
            continue
        free.remove(drawn)
        if own := {key: size for key, size in sizes_of(given).items() if size != drawn.to_dict().get(key)}:
            edits.append(NotchEdit(drawn.kind, drawn.x, own, outline.key, rank_of(drawn, shaft, outline)))
    write_notch_edits(analysis, edits)


def _shaft(analysis: Object) -> RecognisedShaft:
    shaft, _ = update_inputs(analysis)
    if shaft is None:
        raise InputError(f"{analysis.Label} has no shaft, and so no notches.")
    return shaft


def _edit_for(analysis: Object, shaft: RecognisedShaft, kind: str, x: float) -> NotchEdit:
    outline, drawn = outline_of(analysis, shaft), notch_at(shaft.notches, kind, x)
    if drawn is None:
        return NotchEdit(kind, on_shaft(shaft, x), {}, outline.key, [])
    return NotchEdit(kind, drawn.x, {}, outline.key, rank_of(drawn, shaft, outline))


def _find(edits: Sequence[NotchEdit], kind: str, x: float) -> NotchEdit | None:
    return next((edit for edit in edits if edit.kind == kind and abs(edit.x - x) <= _SAME_PLACE), None)


def _check(shaft: RecognisedShaft, edit: NotchEdit) -> None:
    """As a typed notch is. What was measured may be beyond those rules, and then only the keys' ranges hold."""
    drawn = notch_at(shaft.notches, edit.kind, edit.x)
    notch = drawn.to_dict() if drawn else {"kind": edit.kind, "x_mm": edit.x}
    if (fault := _fault(shaft, notch | edit.sizes)) and not (drawn and _fault(shaft, notch)):
        raise InputError(fault)


def _fault(shaft: RecognisedShaft, notch: Values) -> str:
    typed = {"sections": [section.to_dict() for section in shaft.sections], "notches": [notch]}
    try:
        read_shaft(checked(typed, keys.SHAFT, "", []))
    except InputError as error:
        return str(error).removeprefix("notches[0].")
    return ""
