"""The checks on the design as a whole: its input, its requirements, its belts and its arrangement."""

import math
from collections.abc import Sequence

from freecad_bearings.core.catalogue.bearing import Bearing
from freecad_bearings.core.catalogue.catalogue import same_size
from freecad_bearings.core.checks.remark import Remark, Remarks
from freecad_bearings.core.design.model import STATIC_SPEED_RPM, Design, Operation
from freecad_bearings.core.errors import InputError
from freecad_bearings.core.rating.clearance import EXPANSION_UM_MM_K
from freecad_bearings.core.shaft.drives import needed_pull
from freecad_bearings.core.shaft.loads import LoadCase
from freecad_bearings.core.system.preload import opposed_sets
from freecad_bearings.core.system.state import Solved
from freecad_bearings.core.wording import say

_TOO_STRONG = 2.0  # times the catalogue's rating for that size; makers and full complements differ by less
_USUAL_WARMING_K, _NOTABLE_PLAY_UM = 5.0, 20.0


def design_remarks(design: Design, cases: Sequence[LoadCase], solved: Solved) -> Remarks:
    for caution in design.cautions:
        yield Remark("warning", "check_input", "check the input: " + caution)
    yield from _ratings(design)
    yield from _requirements(design)
    if design.shaft:
        yield from _loads(design, cases)
        yield from _arrangement(solved)
        yield from _cold_play(design, solved)


def _is_as_listed(design: Design, own: Bearing) -> bool:
    try:
        listed = design.catalogue.find(own.designation)
    except InputError:
        return False
    return (own.C, own.C0) == (listed.C, listed.C0)


def _ratings(design: Design) -> Remarks:
    """A zero too many in a rating that was typed would pass any design."""
    for own in dict.fromkeys(support.bearing for support in design.supports if support.bearing):
        if own.built_in and _is_as_listed(design, own):
            continue
        alike = [
            other
            for other in design.catalogue.with_bore(own.bore)
            if other.type == own.type and same_size(other.outside, own.outside) and other.width >= 0.9 * own.width
        ]
        for name, given, listed in (("C", own.C, [b.C for b in alike]), ("C0", own.C0, [b.C0 for b in alike])):
            if listed and given > _TOO_STRONG * max(listed):
                text = (
                    "the {} is given {} = {:N.4}, and the strongest of its type and size in the catalogue has {:N.4}."
                )
                yield Remark(
                    "warning", "check_input", say(text, own.designation, name, given, max(listed)), "Check it."
                )


def _cold_play(design: Design, solved: Solved) -> Remarks:
    """A pair is calculated as it is when warm. The inner rings' growth and the shaft's take up play on the way."""
    warming = design.operation.ring_temperature_difference_K
    for plus, minus in opposed_sets(solved.mounts) if warming > _USUAL_WARMING_K else ():
        pair = solved.mounts[plus[0]], solved.mounts[minus[0]]
        rows = [mount.bearing for mount in pair if mount.bearing and mount.induction]
        radially = sum(row.mean_diameter / 2 / math.tan(row.contact_angle) for row in rows)
        lost = EXPANSION_UM_MM_K * warming * (radially + pair[0].x - pair[1].x)
        if len(rows) == 2 and lost > _NOTABLE_PLAY_UM:
            text = "{} and {} lose about {:um.2} of axial play as the shaft warms, and are calculated warm."
            fact = say(text, *sorted(mount.support.name for mount in pair), lost)
            yield Remark("note", "cold_play", fact, "Set them that much looser when cold.")


def _requirements(design: Design) -> Remarks:
    operation = design.operation
    if operation.judged_life_h:
        return
    if not operation.lasting_steps:
        yield Remark("note", "static_criterion", "nothing turns, so the bearings are judged by their static rating.")
    elif operation.is_slow:
        fact = say("up to {:rpm} a bearing is judged by its static rating.", STATIC_SPEED_RPM)
        yield Remark("note", "static_criterion", fact, "Give a required life to have that judged too.")
    else:
        yield Remark("note", "no_required_life", "no life is required, so the lives are shown but not judged.")


def _loads(design: Design, cases: Sequence[LoadCase]) -> Remarks:
    if not (design.loads or design.options.self_weight):
        fact = "no load acts on the shaft, so the verdict says nothing about its bearings."
        yield Remark("warning", "check_input", fact, "Add the loads.")
    for index, load in enumerate(design.loads):
        applied = [case.loads[index] for case in cases]
        if load.pulley and load.pulley.pull:
            needed = needed_pull(load.pulley, 1000 * max(abs(step.drive_torque_Nm) for step in applied))
            if load.pulley.pull < 0.999 * needed:
                text = "the belt of {} would slip: it is tensioned to {:N}, and a tension ratio of {:.3} needs {:N}."
                fact = say(text, load.name, load.pulley.pull, load.pulley.tension_ratio, needed)
                yield Remark("warning", "belt_slips", fact, "Tension it more, or give the ratio that this belt allows.")
        if load.gear and load.gear.kind == "worm" and _power_enters(design.operation, applied[0].drive_torque_Nm):
            text = (
                "power enters the shaft at {}, but a worm is taken to drive. Driven by its wheel, it has more thrust."
            )
            way_out = "Power is positive into the shaft: check the signs, or give its forces as they are."
            yield Remark("warning", "outside_range", say(text, load.name), way_out)
        idle = load.drive and not (load.pulley and load.pulley.pull) and not any(s.drive_torque_Nm for s in applied)
        if idle and load.balances_torque:
            fact = say("no torque is left for {} to take, so it puts no force on the shaft.", load.name)
            yield Remark("warning", "check_input", fact, "Give it a torque or a power.")
        if load.factor < 1 and any(step.factor > load.factor for step in applied):
            text = "the factor of {:.3} on {} does not lessen its torque, since the other end of the drive has more."
            way_out = "Lessen the torque itself, or use a duty step's factors."
            yield Remark("warning", "check_input", say(text, load.factor, load.name), way_out)


def _power_enters(operation: Operation, torque: float) -> bool:
    """With one sense of rotation only: a worm that runs both ways drives in one of them."""
    return all(step.speed_rpm * torque > 0 and not step.amplitude_deg for step in operation.duty)


def _arrangement(solved: Solved) -> Remarks:
    if all(mount.way is None for mount in solved.mounts):
        fact = "every support floats, so nothing holds the shaft axially."
        yield Remark("warning", "not_located", fact, "Let one of them locate it.")
    locating = [mount.support.name for mount in solved.mounts if mount.way == 0]
    if len(locating) > 1:
        text = "the shaft is located by {}. Its growth with heat, not modelled here, would load them."
        yield Remark("warning", "located_twice", say(text, " and ".join(locating)), "Let all but one float.")
