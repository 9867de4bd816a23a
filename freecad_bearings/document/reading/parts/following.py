"""Keeps bearings and loads with the drawn parts that they came from.

The place always follows. Any other figure is copied when it changes in the model, so what the user typed stays.
"""

from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

from freecad_bearings.core.result.result import Finding
from freecad_bearings.core.wording import say
from freecad_bearings.document.properties.fields import Values
from freecad_bearings.document.properties.inputs import values_of, write_values
from freecad_bearings.document.properties.kinds import BEARING, Object, assign, kind_of, members_of, name_of, untouched
from freecad_bearings.document.properties.part_links import (
    HOUSING,
    PARTS,
    confirm,
    guess,
    part_label,
    part_state,
    read_links,
    set_part_state,
)
from freecad_bearings.document.reading.parts.hiding import switches_of
from freecad_bearings.document.reading.parts.measuring import Drawn, followed_parts
from freecad_bearings.document.reading.parts.values import housing_bore, part_notes, place_of, wheel_values
from freecad_bearings.geometry.recognition import RecognisedShaft
from freecad_bearings.geometry.recognition.parts.model import BearingPart, HousingPart, ShaftPart, Wheel


class PartRemarks(NamedTuple):
    notes: list[str]
    findings: list[Finding]


def follow_parts(analysis: Object, shaft: RecognisedShaft, lost: dict[str, str]) -> PartRemarks:
    """Takes out of `lost` what has a part to go by, and adds the loads whose part is gone."""
    remarks = PartRemarks([], [Finding("warning", "part_left_out", text) for text in analysis.LeftOut])
    followers = [member for member in members_of(analysis) if part_state(member)]
    parts = followed_parts(analysis, shaft) if followers else []
    for member in followers:
        with untouched(member):
            said = remarks if member.Active else PartRemarks([], [])
            (_follow_bearing if kind_of(member) == BEARING else _follow_wheel)(member, parts, shaft, lost, said)
    return remarks


def is_replaced(bearing: Object) -> bool:
    """Whether another bearing stands in the place of the drawn one."""
    drawn = part_state(bearing).get("values", {}).get("bearing")
    return bool(bearing.Parts and bearing.Active and bearing.Designation.strip() not in ("", drawn))


def write_changes(item: Object, values: Mapping[str, Any]) -> None:
    """Every writing is checked, which would slow typing."""
    present = values_of(item)
    if changes := {key: value for key, value in values.items() if present.get(key) != value}:
        write_values(item, changes)


def _own(member: Object, name: str, parts: Iterable[Drawn], kind: type[ShaftPart]) -> Any:
    """One solid may be several parts, as a cluster of gears is. Then the nearest counts."""
    places = {link[:2] for link in read_links(member, name)}
    found = [d.part for d in parts if isinstance(d.part, kind) and any(link[:2] in places for link in d.links)]
    state = part_state(member)
    if kind is Wheel and len(found) == state.get("among"):
        return found[state["place"]]
    if len(found) < state.get("among", 0):  # one has gone, and a neighbour must not stand in for it
        found = [part for part in found if abs(part.x - member.Position.Value) < part.width / 2]
    return min(found, key=lambda part: abs(part.x - member.Position.Value), default=None)


def _follow_bearing(
    member: Object, parts: list[Drawn], shaft: RecognisedShaft, lost: dict[str, str], remarks: PartRemarks
) -> None:
    name, state = name_of(member), part_state(member)
    part = _own(member, PARTS, parts, BearingPart)
    values = dict(state.get("values", {}))
    if part:
        lost.pop(member.Name, None)
        write_changes(member, place_of(part, shaft))
        if values.get("bearing", "") != part.designation:
            confirm(member, ["bearing"])
            if "designation" in part.assumed and part.designation:
                guess(member, "bearing", part.designation)
        values["bearing"] = part.designation
        state |= {"others": list(part.alternatives), "label": part.label}
        remarks.notes.extend(part_notes(name, part))
        _remark_on_bearing(member, part, state, remarks)
    elif member.Parts:
        text = f"{name}: {part_label(member)} is no longer on the shaft, but the bearing still counts where it was."
        remarks.findings.append(Finding("warning", "model_differs", text, name))
    housing: HousingPart | None = _own(member, HOUSING, parts, HousingPart)
    if housing and abs(housing.x - member.Position.Value) < housing.width / 2 + (part or housing).width / 2:
        values["housing"] = {"bore_mm": housing_bore(housing, part)}
    elif not member.HousingParts:
        values.pop("housing", None)
    elif not part:  # beside a bearing of ours, a bore is not always read as a seat
        remarks.notes.append(f"{name}: the bore of {part_label(member, HOUSING)} is taken as it was last measured.")
    else:
        text = f"{name}: {part_label(member, HOUSING)} no longer has a bore round this bearing."
        remarks.findings.append(Finding("warning", "model_differs", text, name))
    _copy_changes(member, state, values)


def _remark_on_bearing(member: Object, part: BearingPart, state: Values, remarks: PartRemarks) -> None:
    name = name_of(member)
    if part.designation is None:
        size = say("{:mm.5} × {:mm.5} × {:mm.5}", part.bore, part.outside, part.width)
        remarks.notes.append(say("{}: {} measures {}, as no bearing of the catalogue does.", name, part.label, size))
    if is_replaced(member) and "values" in state:
        fate = "is hidden" if switches_of(member) else "cannot be hidden alone, and is still in sight"
        text = f"{name}: a {member.Designation} takes the place of the drawn {part.label}, which {fate}."
        remarks.findings.append(Finding("note", "bearing_replaced", text, name))


def _follow_wheel(
    member: Object, parts: list[Drawn], shaft: RecognisedShaft, lost: dict[str, str], remarks: PartRemarks
) -> None:
    name, state = name_of(member), part_state(member)
    part = _own(member, PARTS, parts, Wheel)
    if part is None or part.kind != state.get("kind", part.kind):
        lost[member.Name] = (
            f"{name}: the part that it came from is no longer a {state.get('kind', 'part')} on the shaft. "
            "Undo the change, or delete this load."
        )
        return
    lost.pop(member.Name, None)
    write_changes(member, place_of(part, shaft))
    values = wheel_values(part, shaft)
    if state.get("again"):  # for another mate of the same gear
        values["mass_kg"] = None
    else:
        remarks.notes.extend(part_notes(name, part))
    beyond = round(part.x - member.Position.Value, 4)
    if beyond:
        text = "{} lies {:mm} beyond the shaft's end, and is calculated at the end. That understates the bending."
        remarks.findings.append(Finding("warning", "model_differs", say(text, name, abs(beyond))))
    sizes = {"width": round(float(part.width), 4), "outside": round(float(part.outside), 4), "beyond": beyond}
    _copy_changes(member, state | sizes | {"kind": part.kind}, values)
    if "helix_angle_deg" in part.assumed and not values_of(member).get("gear", {}).get("helix_angle_deg"):
        text = f"{name} is calculated with straight teeth, which may understate its thrust. Type their angle and hand."
        remarks.findings.append(Finding("warning", "model_differs", text))


def _copy_changes(member: Object, state: Values, new: Values) -> None:
    old = state.get("values", {})
    changes = {key: new.get(key) for key in old.keys() | new.keys() if old.get(key) != new.get(key)}
    if "teeth" in changes:
        assign(member, "Teeth", changes.pop("teeth"))
    for key, value in changes.items():
        if isinstance(value or old.get(key), dict):
            was, now = old.get(key) or {}, value or {}
            inner = {name: now.get(name) for name in was.keys() | now.keys() if was.get(name) != now.get(name)}
            merged = values_of(member).get(key, {}) | inner
            changes[key] = {name: figure for name, figure in merged.items() if figure is not None} or None
    if changes:
        write_values(member, changes)
    set_part_state(member, state | {"values": new})
