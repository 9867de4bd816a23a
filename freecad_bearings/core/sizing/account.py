"""What a sized shaft consists of, what decided each diameter, and what is left for the designer to do."""

from collections.abc import Iterator

from freecad_bearings.core.checks.remark import Placed, Remark
from freecad_bearings.core.fatigue.parallel_keys import standard_key
from freecad_bearings.core.result.sizing import SizedStep, Sizing, SmallPart
from freecad_bearings.core.shaft.retainers import SAFETY, Nut
from freecad_bearings.core.sizing.details import chamfer_of, key_length
from freecad_bearings.core.sizing.job import Job, tip_diameter
from freecad_bearings.core.sizing.layout import Layout, Step
from freecad_bearings.core.sizing.search import Found, Search, Smaller
from freecad_bearings.core.sizing.seating import Seated, capacity_of
from freecad_bearings.core.sizing.standards import hub_fillet
from freecad_bearings.core.wording import joined, say

_START = 2.0  # times the running torque
_PURPOSES = {
    "seat": "seat of {}",
    "thread": "thread for the nut of {}",
    "abutment": "shoulder of {}",
    "collar": "collar for {}",
    "end": "end beside {}",
}


def sizing_of(search: Search, found: Found) -> Sizing:
    job, layout, steps = search.job, found.layout, []
    for index, step in enumerate(layout.steps):
        holder = step.part.holder if step.part else None
        steps.append(
            SizedStep(
                round(step.start, 6),
                round(step.end, 6),
                step.diameter,
                _purpose(layout, index),
                *_decision(search, found, index),
                chamfer_mm=chamfer_of(layout, index),
                pitch_mm=holder.pitch_mm if step.role == "thread" and isinstance(holder, Nut) else None,
                fixed_at_mm=job.x_of(step.slot) if step.role in ("seat", "free") else None,
            )
        )
    return Sizing(tuple(steps), tuple(small for part in layout.parts for small in _small_parts(job, found, part)))


def _purpose(layout: Layout, index: int) -> str:
    step = layout.steps[index]
    assert step.part
    if step.role == "seat" and step.part.place.joint == "integral":
        return f"root of {step.part.place.name}"
    if step.role != "free":
        return _PURPOSES[step.role].format(step.part.place.name)
    names = [part.place.name for part in layout.parts if abs(part.place.slot - step.slot) == 1]
    return f"between {names[0]} and {names[1]}" if names[1:] else _PURPOSES["end"].format(names[0])


def _decision(search: Search, found: Found, index: int) -> tuple[str, str]:
    job, step = search.job, found.layout.steps[index]
    part = step.part
    assert part
    if step.role == "thread":
        return "standard", "The nut has the size of the seat."
    if step.role == "end":
        return "mounting", f"{_what(part, 'The')} slides over it."
    if step.role in ("abutment", "collar"):
        return _as_shoulder(part)
    if step.slot in job.fixed:
        if step.role == "seat" and part.place.joint == "integral":
            return "given", "The teeth are cut on the shaft."
        return "given", "The bearing is given." if part.place.support and part.place.support.bearing else "It is given."
    outcome = search.thinner(found, step.slot)
    if isinstance(outcome, Smaller):
        return outcome.code, say("With {:Ø}, {}", outcome.diameter, outcome.fact)
    if step.role == "free":
        return _as_shoulder(part) if part.has_shoulder else ("mounting", "It runs on from the seat beside it.")
    return _as_next_size(job, found.layout, index, step, part)


def _what(part: Seated, article: str) -> str:
    return f"{article} {part.bearing.designation}" if part.bearing else f"{article} hub of {part.place.name}"


def _as_shoulder(part: Seated) -> tuple[str, str]:
    return "shoulder", say("{} needs a shoulder of at least {:Ø.4}.", _what(part, "The"), part.least_shoulder)


def _as_next_size(job: Job, layout: Layout, index: int, step: Step, part: Seated) -> tuple[str, str]:
    outwards = layout.steps[:index][::-1] if part.inwards > 0 else layout.steps[index + 1 :]
    before = next((other for other in outwards if other.slot != step.slot), None)
    if before is None or before.diameter < job.least_at(part.place):
        if job.design.options.same_bearing and part.bearing:
            return "given", "All supports are to have the same bearing."
        return "least", "It is the smallest usual size for a shaft of this length."
    if before.role == "seat" and before.part:
        if before.diameter == step.diameter:
            return "mounting", f"It shares the seat of {before.part.place.name}."
        return _as_shoulder(before.part)
    what = "nut" if isinstance(part.holder, Nut) else "bearing" if part.bearing else "hub"
    return "mounting", say(
        "It is the smallest standard size whose {} passes the {:Ø} before it.", what, before.diameter
    )


def _small_parts(job: Job, found: Found, part: Seated) -> Iterator[SmallPart]:
    place, holder = part.place, part.holder
    if place.joint == "key":
        key = standard_key(part.diameter)
        name = f"DIN 6885 A {key.width:g} × {key.height:g} × {key_length(part):g}"
        count = 2 if place.slot in found.wish.two_keys or any(load.hub.keys == 2 for load in place.loads) else 1
        yield from [SmallPart("key", name, place.name, (part.start + part.end) / 2)] * count
    if holder:
        capacity = capacity_of(job, holder, part.bearing.chamfer if part.bearing else None)
        either_way = max(place.thrust) if place.support and max(place.thrust) <= capacity else 0.0
        thrust = max(_thrust(job, found, part), either_way)
        yield SmallPart(str(part.held_by), holder.name, place.name, part.outer_face, thrust, capacity)


def _thrust(job: Job, found: Found, part: Seated) -> float:
    """On its holder."""
    support = part.place.support
    rated = found.trial.judgement.rated[job.bearings.index(part.place)] if support and support.sense else None
    return job.design.operation.peak_factor * max(s.axial_N for s in rated.steps) if rated else part.thrust_off


def things_to_do(job: Job, found: Found) -> Iterator[Placed]:
    design, joints = job.design, found.trial.judgement.proof.connections
    is_nominal = design.operation.peak_factor == 1 and all(load.factor == 1 for load in design.loads)
    if is_nominal and any(joint.torque_Nm and (joint.safety or _START) < _START for joint in joints):
        fact = "the hubs are sized for the loads as given, and a motor starts with twice its torque or more."
        yield None, Remark("note", "no_reserve", fact, "If yours does, set the peak factor and size again.")
    for part in found.layout.parts:
        place = part.place
        if part.is_makeshift:
            thrust = _thrust(job, found, part)
            against = say(" against its {:N}", thrust) if thrust else ""
            fact = say("no ring or nut that fits can hold {}{}.", _what(part, "the"), against)
            way_out = {
                "cap": "Screw an end plate to the shaft, or lengthen the shaft.",
                "spacer": "Clamp it through a spacer, or leave more room beside it.",
            }[str(part.held_by)]
            if part.held_by == "cap" and not place.support:  # as every hub on a shaft's end is held
                text = "{:N} push {} off the end of the shaft."
                yield None, Remark("note", "end_plate_needed", say(text, thrust, place.name), "Screw an end plate on.")
                continue
            yield place.name if place.support else None, Remark("warning", "not_retained", fact, way_out)
        if place.joint == "integral" and place.gear:
            text = "the teeth of {} are cut on the shaft, which is drawn and calculated with their root, {:Ø.4}."
            way_out = say("Turn that step to their tip diameter, about {:Ø.4}.", tip_diameter(place.gear))
            yield None, Remark("note", "teeth_on_shaft", say(text, place.name, part.diameter), way_out)


def assumptions_of(found: Found) -> Iterator[str]:
    parts = found.layout.parts
    for part in parts:
        if part.place.stretches:
            yield say("The hub of {} is taken as {:mm.4} long.", part.place.name, part.end - part.start)
    loose = [p.place.name for p in parts if not (p.bearing or p.held_by) and p.place.joint in ("key", "spline", None)]
    if loose:
        yield f"Nothing pushes {' or '.join(loose)} off the shoulder, so a set screw or an end screw is to hold it."
    if fitted := [part.place.name for part in parts if part.held_by == "fit"]:
        yield f"The inner ring of {' and '.join(fitted)} has no ring groove. If its fit will not do, add a spacer."
    if hubs := [part for part in parts if part.has_shoulder and not part.bearing]:
        chamfers = (say("{:mm} at {}", hub_fillet(part.diameter), part.place.name) for part in hubs)
        yield say("The hubs' bores are chamfered by more than their fillets: {}.", joined(", ", chamfers))
    if any(part.place.support and part.place.support.sense for part in parts):
        yield "The inner rings of the opposed pair lie against their shoulders, so shims are to set its play."
    if any(part.holder for part in parts):
        yield f"Rings and nuts are taken to hold 1/{SAFETY:g} of their static capacity; a ring's is an estimate."
