"""Keeps bearings and loads on their steps while the shaft is edited.

Each remembers, in `Anchor`, the outline that its position was meant for. The analysis keeps those outlines.
"""

import hashlib
import json
import math
from collections.abc import Sequence
from typing import NamedTuple

import FreeCAD as App

from freecad_bearings.core.wording import in_units, say
from freecad_bearings.document.properties.kinds import (
    BEARING,
    LOAD,
    Object,
    assign,
    expressions_of,
    kind_of,
    members_of,
    name_of,
    untouched,
)
from freecad_bearings.document.properties.notch_edits import read_notch_edits
from freecad_bearings.document.reading.measured_shaft import is_table, local_frame, shaft_link
from freecad_bearings.document.reading.units import unit_system
from freecad_bearings.geometry.recognition import RecognisedShaft
from freecad_bearings.geometry.step_matching import Change, Hold, Step, is_mirrored, step_at


class Outline(NamedTuple):
    axis: Sequence[float]  # in the solid's own coordinates
    steps: Sequence[Step]

    @property
    def key(self) -> str:
        return hashlib.sha256(json.dumps(self).encode()).hexdigest()[:12]

    @property
    def zero(self) -> float:
        return self.steps[0].start


def outline_of(analysis: Object, shaft: RecognisedShaft) -> Outline:
    frame = local_frame(shaft)
    axis = frame.Rotation.multVec(App.Vector(1, 0, 0))
    link = shaft_link(analysis)
    is_measured = link is None or not is_table(*link)
    steps: list[Step] = []
    x = frame.Base.dot(axis)
    for section in shaft.sections:
        step = Step(_tidy(x), _tidy(x := x + section.length), section.diameter, section.end_diameter)
        # The end of a bore divides a measured section, but is no step.
        if steps and is_measured and len({*steps[-1][2:], *step[2:]}) == 1:
            step = step._replace(start=steps.pop().start)
        steps.append(step)
    return Outline([_tidy(part) for part in axis], steps)


def has_turned_round(analysis: Object, outline: Outline) -> bool:
    """The same shaft, measured from its other end because its parts were turned within the solid."""
    return any(
        old.axis != outline.axis and is_mirrored(old.steps, outline.steps) and not is_mirrored(old.steps, old.steps)
        for old in stored_outlines(analysis).values()
    )


def follow_steps(analysis: Object, outline: Outline) -> dict[str, str]:
    """Moves what is on a changed step. Returns, by object name, a message for each that has lost its step."""
    stored, now = stored_outlines(analysis), outline.key
    changes: dict[str, Change] = {}
    lost = {}
    for member in members_of(analysis):
        key, anchored = anchor_of(member)
        x = member.Position.Value
        was_typed = abs(anchored - x) > 1e-9 or "Position" in expressions_of(member)
        if was_typed or key == now or key not in stored:
            continue
        old = stored[key]
        if key not in changes:
            changes[key] = Change(old.steps, outline.steps)
        index, moved = step_at(old.steps, x + old.zero), changes[key].follow(x + old.zero, _hold(member))
        if moved is not None and index is not None:
            with untouched(member):
                assign(member, "Position", _tidy(moved - outline.zero))
                _follow_surface(member, old.steps[index], outline, moved)
        elif index is not None:
            lost[member.Name] = _loss(member, old.steps[index], old.zero)
    return lost


def anchor(analysis: Object, outline: Outline, lost: Sequence[str]) -> None:
    """What is lost keeps its old outline, and so finds its step again if that comes back."""
    now = outline.key
    for member in members_of(analysis):
        if member.Name not in lost:
            assign(member, "Anchor", f"{now} {member.Position.Value!r}")
    used = {anchor_of(member)[0] for member in members_of(analysis)}
    used |= {edit.outline for edit in read_notch_edits(analysis)}
    kept = {key: old for key, old in stored_outlines(analysis).items() if key in used}
    assign(analysis, "Outlines", json.dumps(kept | {now: outline}))


def anchor_of(member: Object) -> tuple[str, float]:
    """The key of the outline, and the position on it."""
    key, _, x = member.Anchor.partition(" ")
    return key, float(x or "nan")


def stored_outlines(analysis: Object) -> dict[str, Outline]:
    outlines = json.loads(analysis.Outlines or "{}")
    return {key: Outline(axis, [Step(*step) for step in steps]) for key, (axis, steps) in outlines.items()}


def _hold(member: Object) -> Hold:
    return "load" if kind_of(member) == LOAD else "shoulder" if member.AgainstShoulder else "seat"


def _follow_surface(member: Object, was: Step, outline: Outline, x: float) -> None:
    """A force on the step's surface stays on it."""
    index = step_at(outline.steps, x)
    if kind_of(member) != LOAD or index is None or {"OffsetY", "OffsetZ"} & expressions_of(member).keys():
        return
    y, z = member.OffsetY.Value, member.OffsetZ.Value
    if abs(2 * math.hypot(y, z) - was.diameter) < 1e-3:
        scale = outline.steps[index].diameter / was.diameter
        assign(member, "OffsetY", y * scale)
        assign(member, "OffsetZ", z * scale)


def _loss(member: Object, step: Step, zero: float) -> str:
    what = "seat" if kind_of(member) == BEARING else "step"
    text = "{} has lost its {}, {:Ø} from x = {:mm.6} to {:mm.6}. Undo the change, or give it a new face or position."
    return in_units(say(text, name_of(member), what, step.diameter, step.start - zero, step.end - zero), unit_system())


def _tidy(value: float) -> float:
    return round(value, 6) + 0.0
