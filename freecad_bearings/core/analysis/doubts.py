"""Assumptions that could turn the verdict. Each is tried the other way, and is a finding only if that matters."""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from freecad_bearings.core.analysis.alignment import alignment_doubts
from freecad_bearings.core.analysis.judgement import Judgement
from freecad_bearings.core.analysis.lives import Rated
from freecad_bearings.core.analysis.slight_weight import weight_is_slight
from freecad_bearings.core.catalogue.credit import rating_doubt
from freecad_bearings.core.checks.remark import Placed, Remark, Remarks
from freecad_bearings.core.contact.newton import NoEquilibrium
from freecad_bearings.core.design.model import Design, Load
from freecad_bearings.core.errors import InputError
from freecad_bearings.core.fatigue.proof import prove_shaft
from freecad_bearings.core.result.result import Level
from freecad_bearings.core.system.temperature import USUAL_OIL
from freecad_bearings.core.wording import say

_SHORTER = 0.9
_AMPLE, _ENDLESS_H = 10.0, 1e6  # times the required life, and hours: what weight takes beyond both is of no interest
_USUAL_C, _WARMER_K = 60.0, 20.0
_DIRTIER = 0.3  # eC at the lower end of slight contamination
_MOST_TURNED = 3  # loads whose direction is tried
# Failures that do not depend on how long a load lasts
_AT_ONCE = ("static_safety_low", "axial_load_too_high", "not_located", "bearing_unopposed")
_STATE_WEIGHT = "Switch weight on, or leave it out on purpose."


def doubts(judgement: Judgement) -> Iterator[Placed]:
    design = judgement.design
    if design.shaft and all(judgement.rated):
        checks = (_weight, _directions, _reversal, _couplings, alignment_doubts)
        yield from ((None, remark) for check in checks for remark in check(judgement))
    elif all(judgement.rated):
        yield from _moments(judgement)
    for rated in filter(None, judgement.rated):
        if rated.required_life and rated.governing and rated.governing.hours >= rated.required_life:
            yield from ((rated.mount.support.name, remark) for remark in _lubrication(rated))
            yield from ((rated.mount.support.name, remark) for remark in rating_remarks(rated))


def with_weight(design: Design) -> Design:
    return replace(design, options=replace(design.options, self_weight=True))


def with_torque_reversed(design: Design) -> Design:
    loads = (replace(load, torque=-load.torque, moment=(-load.moment[0], *load.moment[1:])) for load in design.loads)
    return replace(design, loads=tuple(loads))


def _at(failure: Placed) -> str:
    support, remark = failure
    return say("at {} {}", support, remark.fact) if support else remark.fact


def _weight(plain: Judgement) -> Remarks:
    if plain.design.options.self_weight is not None or weight_is_slight(plain):
        return
    try:
        weighed = Judgement.of(with_weight(plain.design))
    except (InputError, NoEquilibrium):
        yield Remark(
            "error", "weight_left_out", "weight is left out, and the supports would not hold it.", _STATE_WEIGHT
        )
        return
    if failures := sorted(weighed.failures_beyond(plain), key=lambda failure: failure[1].level):
        fact = say("weight is left out, and with it, {}", _at(failures[0]))
        yield Remark(failures[0][1].level, "weight_left_out", fact, _STATE_WEIGHT)
        return
    shortened = [
        (new.governing.hours / (new.required_life or 1.0), new.governing.hours / old.governing.hours, index)
        for index, (old, new) in enumerate(zip(plain.rated, weighed.rated, strict=True))
        if old and new and old.governing and new.governing and new.governing.hours <= _SHORTER * old.governing.hours
    ]
    if not shortened:
        return
    _, share, index = min(shortened)
    rated = weighed.rated[index]
    assert rated and rated.governing
    if (hours := rated.governing.hours) < max(_AMPLE * (rated.required_life or 0.0), _ENDLESS_H):
        text = "weight is left out. It would shorten the life at {} by {:percent.2}, to {:h}."
        fact = say(text, rated.mount.support.name, min(100 * (1 - share), 99), hours)
        yield Remark("warning", "weight_left_out", fact, _STATE_WEIGHT)


def _directions(judgement: Judgement) -> Remarks:
    """A mesh or a pull that was given no direction may relieve the other loads by chance."""
    design = judgement.design
    across = [load for load in design.loads if load.drive or any(load.force[1:]) or any(load.moment[1:])]
    unsure = [load for load in across if not load.direction_stated]
    if len(unsure) == len(across) and not design.options.self_weight:
        unsure = unsure[1:]  # all turn alike, so one of them may stand
    if not unsure or judgement.failures:
        return
    plain = Judgement.of(design, by_hand=True)
    for load in unsure[:_MOST_TURNED]:
        for angle in (180, 90, 270):
            loads = tuple(_turned(load, math.radians(angle)) if other is load else other for other in design.loads)
            if failures := Judgement.of(replace(design, loads=loads), by_hand=True).failures_beyond(plain):
                text = "the direction of {} is not given, and is taken as 0°. At {:deg}, {}"
                yield Remark("warning", "direction_assumed", say(text, load.name, angle, _at(failures[0])), "Give it.")
                return


def _reversal(judgement: Judgement) -> Remarks:
    """The operation's `torque` is for the shaft's fatigue, but tooth forces turn round with it too."""
    design, cases = judgement.design, judgement.system.cases
    one_way = [
        load.name
        for index, load in enumerate(design.loads)
        if load.gear and len({torque > 0 for case in cases if (torque := case.loads[index].drive_torque_Nm)}) == 1
    ]
    if design.operation.torque != "reversing" or not one_way:
        return
    fact = say("the torque reverses, but the forces on {} are taken one way only.", " and ".join(one_way))
    way_out = "Add a duty step with a factor of −1 on the load that gives the torque."
    try:
        other = Judgement.of(with_torque_reversed(design), by_hand=True)
    except InputError:
        fact = say("the torque reverses, and no support takes the thrust of {} then.", " and ".join(one_way))
        yield Remark("error", "not_located", fact, "Let a support locate the shaft both ways.")
        return
    if failures := other.failures_beyond(Judgement.of(design, by_hand=True)):
        level: Level = "error" if failures[0][1].code in _AT_ONCE else "warning"
        yield Remark(level, "direction_assumed", say("{} The other way, {}", fact, _at(failures[0])), way_out)


def _moments(judgement: Judgement) -> Iterator[Placed]:
    """Rigid supports pass over a moment that is given. It must not pass a design for that."""
    design = judgement.design
    if judgement.solved.elastic or not any(support.moment for support in design.supports):
        return
    elastic = replace(design, options=replace(design.options, supports="elastic"))
    way_out = "Lessen the moment, or let two bearings share it."
    try:
        failures = Judgement.of(elastic).failures_beyond(judgement)
    except NoEquilibrium:
        yield None, Remark("error", "moment_too_high", "no equilibrium was found with the given moment.", way_out)
        return
    for name, failure in failures:
        yield name, Remark("error", failure.code, say("with the given moment, {}", failure.fact), way_out)


def _couplings(judgement: Judgement) -> Remarks:
    """Torque that enters with no connection makes no notch, though it most often goes through a key."""
    design, proof, forces = judgement.design, judgement.proof, judgement.bent.section_forces
    joined = {(connection.load, connection.x_mm) for connection in proof.connections}
    twisting = zip(design.loads, *(step.load_torques for step in forces), strict=True)
    bare = [load for load, *torques in twisting if any(torques) and (load.name, load.x) not in joined]
    if not bare or not proof.holds:
        return
    keyed = tuple(replace(load, connection="key") if load in bare else load for load in design.loads)
    other = prove_shaft(replace(design, loads=keyed), judgement.solved.mounts, forces)
    if not other.holds:
        worst = other.worst_first[0]
        name = min(bare, key=lambda load: abs(load.x - worst.x_mm)).name
        text = "{} is taken to pass its torque with no notch. With a keyway, the shaft's safety would be only {:.3}."
        fact = say(text, name, min(worst.fatigue_safety, worst.peak_safety))
        yield Remark("warning", "fatigue_uncertain", fact, "Say how it is connected.")


def _turned(load: Load, angle: float) -> Load:
    return replace(
        load,
        gear=load.gear and replace(load.gear, mesh_angle=angle),
        pulley=load.pulley and replace(load.pulley, direction=angle),
        sprocket=load.sprocket and replace(load.sprocket, direction=angle),
    )


def _modified_life(rated: Rated, temperatures: list[float] | None = None, **changes: Any) -> float:
    """Lnm in other conditions, or nothing where the film is then too thin for one."""
    design = replace(rated.design, operation=replace(rated.operation, **changes))
    mount = rated.mount._replace(temperatures_C=tuple(temperatures or rated.mount.temperatures_C))
    other = Rated(design, mount, [load._replace(inside=None) for load in rated.carried])
    return other.lives.Lnm or 0.1 * other.a1_2007 * (other.lives.L10 or 0.0)


def _lubrication(rated: Rated) -> Remarks:
    operation, required = rated.operation, rated.required_life
    assert required
    if operation.a23 or rated.design.options.life_method not in (None, "Lnm", "Lnmr"):
        return
    warm = [
        max(_USUAL_C, (heat or operation.ambient_C) + _WARMER_K) if step.temperature_C is None else step.temperature_C
        for step, heat in zip(operation.duty, rated.mount.temperatures_C, strict=True)
    ]
    if not any(film.viscosity for film in rated.films):
        if (hours := _modified_life(rated, warm, lubricant=USUAL_OIL)) < required:
            text = "no lubricant is given. In ISO VG {} at {:C.2}, with eC = {:.2}, it would last only {:h}."
            fact = say(text, USUAL_OIL.grade, warm[rated.worst], rated.contamination, hours)
            yield Remark("warning", "lubrication_assumed", fact, "Name the lubricant and its temperature.")
        return
    closed = rated.bearing.suffix.closed_sides == 2
    beside_oil = closed and operation.lubricant and operation.lubrication == "oil"
    if beside_oil and (hours := _modified_life(rated, lubricant=USUAL_OIL)) < required:
        text = "it runs in its own grease, not in the oil. With the usual base oil, ISO VG {}, it would last only {:h}."
        way_out = "Lubricate with grease, and give its base oil as the lubricant."
        yield Remark("warning", "lubrication_assumed", say(text, USUAL_OIL.grade, hours), way_out)
        return
    estimated = any(step.temperature_C is None and step.viscosity is None for step in operation.duty)
    if estimated and (hours := _modified_life(rated, warm)) < required:
        text = "its temperature, {:C.2}, is estimated from its own friction alone. At {:C.2} it would last only {:h}."
        fact = say(text, rated.steps[rated.worst].temperature_C, warm[rated.worst], hours)
        yield Remark("warning", "lubrication_assumed", fact, "Give the temperature.")
        return
    defaulted = operation.contamination is None and not closed
    if defaulted and (hours := _modified_life(rated, contamination=_DIRTIER)) < required:
        text = "the lubricant is taken as clean. With slight contamination, eC = {:.1}, it would last only {:h}."
        yield Remark("warning", "lubrication_assumed", say(text, _DIRTIER, hours), "Set the contamination.")


def rating_remarks(rated: Rated) -> Remarks:
    doubt, needed, bearing = rating_doubt(rated.bearing), rated.required_C, rated.bearing
    if doubt and needed and needed > bearing.C / doubt.factor:
        fact = say("the {} needs C = {:N} of its {:N}, and {}.", bearing.designation, needed, bearing.C, doubt.reason)
        yield Remark("warning", "rating_uncertain", fact, "Confirm the rating of the bearing that you buy.")
