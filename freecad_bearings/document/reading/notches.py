"""The shaft's notches: those of the model, with the user's sizes over them, and those that the user has added."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from freecad_bearings.core.wording import say
from freecad_bearings.document.properties.fields import Values
from freecad_bearings.document.properties.kinds import Object, untouched
from freecad_bearings.document.properties.notch_edits import NotchEdit, read_notch_edits, write_notch_edits
from freecad_bearings.document.reading.anchors import Outline, stored_outlines
from freecad_bearings.geometry.recognition import RecognisedShaft
from freecad_bearings.geometry.recognition.shaft import Notch
from freecad_bearings.geometry.step_matching import Change, step_at

_SAME_PLACE = 0.5  # mm
_NUDGE = 3.0  # mm that a notch may have moved and still be known among others


class ListedNotch(NamedTuple):
    kind: str
    x_mm: float
    measured: Values | None  # its sizes in the model; None where the model has no such notch
    own: Values  # the sizes that the user has given
    is_lost: bool = False  # the notch or the step that those were for is gone

    @property
    def values(self) -> Values:
        """As a design file's `notches` have it."""
        return {"kind": self.kind, "x_mm": self.x_mm, **(self.measured or {}), **self.own}


def sizes_of(notch: Values) -> Values:
    return {key: value for key, value in notch.items() if key not in ("kind", "x_mm")}


def notch_at(notches: Iterable[Notch], kind: str, x: float) -> Notch | None:
    """The nearest of that kind that reaches x."""
    near = [n for n in notches if n.kind == kind and n.span[0] - _SAME_PLACE <= x <= n.span[1] + _SAME_PLACE]
    return min(near, key=lambda notch: abs(notch.x - x), default=None)


def merged_notches(shaft: RecognisedShaft, given: Sequence[Values]) -> list[Values]:
    """A design file's own notches, already checked, over those of its model."""
    merged, free = [], list(shaft.notches)
    for own in given:
        if notch := notch_at(free, own["kind"], own["x_mm"]):
            free.remove(notch)
        merged.append(notch.to_dict() | sizes_of(own) if notch else dict(own))
    return sorted([*merged, *(notch.to_dict() for notch in free)], key=lambda notch: notch["x_mm"])


def rank_of(notch: Notch, shaft: RecognisedShaft, outline: Outline) -> list[int]:
    siblings = _on_step(shaft, outline, notch.kind, notch.x)
    return [siblings.index(notch), len(siblings)]


def follow_notches(analysis: Object, shaft: RecognisedShaft, outline: Outline) -> None:
    """Moves each edit with its notch or step. One that is lost keeps its old outline, and so may be found again."""
    stored = stored_outlines(analysis)
    edits = [_followed(edit, stored.get(edit.outline), shaft, outline) or edit for edit in read_notch_edits(analysis)]
    with untouched(analysis):
        write_notch_edits(analysis, edits)


def listed_notches(analysis: Object, shaft: RecognisedShaft, outline: Outline) -> list[ListedNotch]:
    """Along the shaft. The edits must have been followed."""
    edits = read_notch_edits(analysis)
    current = [edit for edit in edits if edit.outline == outline.key]
    own = {(edit.kind, edit.x): edit.sizes for edit in current if edit.rank}
    listed = [ListedNotch(n.kind, n.x, sizes_of(n.to_dict()), own.get((n.kind, n.x), {})) for n in shaft.notches]
    drawn = {(notch.kind, notch.x) for notch in shaft.notches}
    for edit in edits:
        if not (edit in current and edit.rank and (edit.kind, edit.x) in drawn):
            listed.append(ListedNotch(edit.kind, edit.x, None, edit.sizes, bool(edit.rank) or edit not in current))
    return sorted(listed, key=lambda notch: notch.x_mm)


def notch_warnings(notches: Iterable[ListedNotch]) -> list[str]:
    text = "What you entered for the {} at x = {:mm.4} has lost its place on the shaft, and does not count. "
    advice = "Undo the change to the shaft, or reset that notch and enter it anew."
    return [say(text, notch.kind.replace("_", " "), notch.x_mm) + advice for notch in notches if notch.is_lost]


def _followed(edit: NotchEdit, old: Outline | None, shaft: RecognisedShaft, outline: Outline) -> NotchEdit | None:
    x: float | None = edit.x
    if edit.outline != outline.key:
        moved = Change(old.steps, outline.steps).follow(edit.x + old.zero, "load") if old else None
        x = None if moved is None else round(moved - outline.zero, 6)
    if x is None:
        return None
    # A notch that was added, and has since been drawn, must not count twice.
    notch = _counterpart(edit, x, shaft, outline) if edit.rank else notch_at(shaft.notches, edit.kind, x)
    if notch is None:
        return None if edit.rank else edit._replace(x=x, outline=outline.key)
    return edit._replace(x=notch.x, outline=outline.key, rank=rank_of(notch, shaft, outline))


def _counterpart(edit: NotchEdit, x: float, shaft: RecognisedShaft, outline: Outline) -> Notch | None:
    index, count = edit.rank
    siblings = _on_step(shaft, outline, edit.kind, x)
    if len(siblings) == count and edit.kind != "shoulder":  # a shoulder at its step's other end is another
        return siblings[index]
    near = [notch for notch in shaft.notches if notch.kind == edit.kind and abs(notch.x - x) <= _NUDGE]
    return min(near, key=lambda notch: abs(notch.x - x), default=None)


def _on_step(shaft: RecognisedShaft, outline: Outline, kind: str, x: float) -> list[Notch]:
    step = step_at(outline.steps, outline.zero + x)
    alike = (n for n in shaft.notches if n.kind == kind and step_at(outline.steps, outline.zero + n.x) == step)
    return sorted(alike, key=lambda notch: notch.x)
