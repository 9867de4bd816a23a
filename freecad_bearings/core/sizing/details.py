"""From a layout to a shaft as it is drawn: fillets, undercuts, chamfers, keyways, grooves and threads."""

from collections.abc import Collection, Iterator
from dataclasses import replace

from freecad_bearings.core.design.shaft import Notch, Section, Shaft
from freecad_bearings.core.fatigue.parallel_keys import LENGTHS, LONGEST_BEARING, standard_key
from freecad_bearings.core.shaft.retainers import Nut, Ring
from freecad_bearings.core.sizing import standards
from freecad_bearings.core.sizing.job import Job, Obstacle
from freecad_bearings.core.sizing.layout import Layout, Step
from freecad_bearings.core.sizing.seating import Seated
from freecad_bearings.core.wording import say

_KEY_MARGIN = 1.0  # mm at each end, beside the fillet
_CHAMFER = 0.04  # of the diameter, at most


def shaft_of(job: Job, layout: Layout, two_keys: Collection[int], undercut: Collection[int] = ()) -> Shaft:
    """The bearings in the slots `undercut` get one in place of a fillet. Raises Obstacle where a key has no room."""
    sections = tuple(Section(_tidy(s.end - s.start), s.diameter, s.diameter, job.bore) for s in layout.steps)
    notches = [notch for index in range(len(sections)) for notch in _corners(layout, index, undercut)]
    for step in layout.steps:
        if step.part and step.role == "thread":
            notches += _thread(step, step.part)
        elif step.part and step.role == "seat":
            _check_wall(job, step.part)
            notches += _on_seat(step.part, step.slot in two_keys)
    notches.sort(key=lambda notch: notch.x)
    return replace(job.shaft, sections=sections, notches=tuple(notches), fixed_diameters=(), is_blank=False)


def _check_wall(job: Job, part: Seated) -> None:
    """A diameter that the user has fixed may be too small for a hollow shaft, or for any key."""
    cut = standard_key(part.diameter).depth if part.place.joint == "key" else 0.0
    if part.diameter - 2 * cut <= job.bore + 1 or (cut and part.diameter <= 6):
        fact = say("{:Ø} leaves too little metal under {}.", part.diameter, part.place.name)
        raise Obstacle(fact, "Free that diameter.", part.place)


def _tidy(x: float) -> float:
    return round(x, 6)


def _rise(layout: Layout, index: int, side: int) -> float:
    """From a step to its neighbour; at the shaft's end, far down."""
    steps = layout.steps
    beside = steps[index + side].diameter if 0 <= index + side < len(steps) else 0.0
    return (beside - steps[index].diameter) / 2


def _fillet(layout: Layout, index: int) -> float:
    step = layout.steps[index]
    height = max(_rise(layout, index, -1), _rise(layout, index, 1))
    if step.role == "seat" and step.part:
        bearing = step.part.bearing
        return min(standards.bearing_fillet(bearing) if bearing else standards.hub_fillet(step.diameter), 0.6 * height)
    return standards.radius_up_to(min(0.6 * height, step.diameter / 12, (step.end - step.start) / 3))


def _corners(layout: Layout, index: int, undercut: Collection[int]) -> Iterator[Notch]:
    step = layout.steps[index]
    for side, x in ((-1, step.start), (1, step.end)):
        if _rise(layout, index, side) <= 0.01:
            continue
        bearing = step.part.bearing if step.part and step.role == "seat" and step.slot in undercut else None
        if bearing and (cut := standards.undercut_for(bearing)):
            yield Notch("undercut", _tidy(x - side * cut.width / 2), cut.radius, cut.depth, cut.width)
        else:
            yield Notch("shoulder", _tidy(x), radius=round(_fillet(layout, index), 2))


def chamfer_of(layout: Layout, index: int) -> float:
    """A lead-in where a part slides on, but only a broken edge where one bears."""
    step, limits = layout.steps[index], []
    for side in (-1, 1):
        if (drop := -_rise(layout, index, side)) <= 0:
            continue
        limits.append(min(_CHAMFER * step.diameter, (step.end - step.start) / 5))
        if 0 <= index + side < len(layout.steps):
            beside = layout.steps[index + side]
            limits += [drop - _fillet(layout, index + side), 0.5 * drop]
            if beside.role == "seat" and beside.part and beside.part.inwards == -side:
                limits.append(max(0.2, drop / 8))
    holder = step.part.holder if step.part else None
    if limits and step.role == "seat" and isinstance(holder, Ring):
        limits.append(min(1.0, step.diameter / 30))
    if limits and step.role == "thread" and isinstance(holder, Nut):
        limits.append(holder.pitch_mm)
    return standards.chamfer_up_to(min(limits, default=0.0))


def _thread(step: Step, part: Seated) -> Iterator[Notch]:
    nut = part.holder
    assert isinstance(nut, Nut)
    thread, inner = nut.thread, step.end if part.inwards > 0 else step.start
    length, middle, (width, depth) = _tidy(step.end - step.start), (step.start + step.end) / 2, nut.tab_slot
    relief = _tidy(inner - part.inwards * thread.relief_width / 2)
    yield Notch("groove", relief, thread.relief_radius, thread.relief_depth, thread.relief_width)
    x = _tidy(middle - part.inwards * thread.relief_width / 2)
    yield Notch("thread", x, depth=thread.depth, length=_tidy(length - thread.relief_width))
    x = _tidy(middle + part.inwards * nut.slot_run_out / 2)
    yield Notch("keyway", x, depth=depth, width=width, length=length + nut.slot_run_out)


def _on_seat(part: Seated, two_keys: bool) -> Iterator[Notch]:
    if isinstance(ring := part.holder, Ring):
        x = _tidy(part.outer_face - part.inwards * ring.groove_width / 2)
        yield Notch("ring_groove", x, depth=ring.depth, width=ring.groove_width)
    if part.place.joint == "key":
        key, count = standard_key(part.diameter), 2 if two_keys or any(o.hub.keys == 2 for o in part.place.loads) else 1
        middle = _tidy((part.start + part.end) / 2)
        yield Notch(
            "keyway", middle, depth=float(key.depth), width=float(key.width), length=key_length(part), count=count
        )


def key_length(part: Seated) -> float:
    """The longest standard one under the hub, but no longer than can bear."""
    width, hub = standard_key(part.diameter).width, part.end - part.start
    tab_slot = part.holder.tab_width_mm / 2 if isinstance(part.holder, Nut) else 0.0
    chamfer = 0.0 if part.holder else standards.chamfer_up_to(_CHAMFER * part.diameter)
    margin = _KEY_MARGIN + max(standards.hub_fillet(part.diameter), tab_slot, chamfer)
    lengths = [length for length in LENGTHS if width + 1 < length <= hub - 2 * margin]
    if not lengths:
        text = "{:mm.4} are too short for the hub of {}, with the key of a shaft of {:Ø}."
        way_out = "Give it more room." if part.place.stretches else "Lengthen the hub, or press it on."
        raise Obstacle(say(text, hub, part.place.name, part.diameter), way_out, part.place)
    enough = LONGEST_BEARING * part.diameter + width if len(part.place.loads) == 1 else hub
    return float(next((length for length in lengths if length >= enough), lengths[-1]))
