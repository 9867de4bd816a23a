"""From one speed and power to those of every shaft and wheel."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from freecad_bearings.core.errors import InputError
from freecad_bearings.core.machine.contact import Contact, contact_of, misfits
from freecad_bearings.core.machine.wheels import COUPLING, Joint, Wheel
from freecad_bearings.core.result.result import Finding
from freecad_bearings.core.wording import capitalised, say


class Undetermined(InputError):
    """The flow of power branches or loops, and only the user can say how it goes."""


class Stage(NamedTuple):
    driving: Wheel
    driven: Wheel
    contact: Contact
    efficiency: float
    by_hand: bool


@dataclass
class Flow:
    """Of the shafts that the power reaches, in the order in which it does."""

    inlet: Wheel
    stages: list[Stage]
    outlets: list[Wheel]
    speeds_rpm: dict[str, float] = field(default_factory=dict)  # about each shaft's own +x
    powers_kW: dict[Wheel, float] = field(default_factory=dict)  # positive into the wheel's shaft
    angles: dict[Wheel, float] = field(default_factory=dict)  # of the joined wheels' meshes and pulls

    def power_into_kW(self, shaft: str) -> float:
        return sum(power for wheel, power in self.powers_kW.items() if wheel.shaft == shaft and power > 0)

    def findings(self, shaft: str) -> list[Finding]:
        """Each is told once, on the shaft that drives."""
        found = [
            Finding(
                "error" if misfit.is_fatal and not stage.by_hand else "warning",
                "mesh_doubtful",
                capitalised(misfit.fact)
                + " They are calculated as if they ran together. Mend the model, or part them.",
            )
            for stage in self.stages
            if stage.driving.shaft == shaft
            for misfit in misfits(stage.driving, stage.driven)
        ]
        for wheel in (self.inlet, *self.outlets):
            if wheel.shaft == shaft and wheel.is_gear and wheel not in self.angles and self.powers_kW[wheel]:
                text = (
                    f"{wheel.name} meshes with no gear on another shaft. It is taken to pass on all its power in one "
                    "mesh, which is not so in a planetary stage. Join it to its mate, or give the mesh's direction."
                )
                found.append(Finding("warning", "mate_unknown", text))
        return found


def torque_Nm(power_kW: float, speed_rpm: float) -> float:
    return 1000 * power_kW / (speed_rpm * math.pi / 30)


def follow_power(
    wheels: Sequence[Wheel],
    joints: Sequence[Joint],
    inlet: Wheel,
    speed_rpm: float,
    power_kW: float,
    efficiency: float = 1.0,
) -> Flow:
    """`efficiency` is that of each stage. Raises InputError, or Undetermined with the question to answer."""
    check_input(speed_rpm, power_kW, efficiency)
    stages = _stages(inlet.shaft, joints, efficiency)
    flow = Flow(inlet, stages, outlets_of(wheels, joints, inlet), {inlet.shaft: speed_rpm})
    kept = {inlet.shaft: power_kW}  # what each shaft would get if all the power went its way
    for stage in stages:
        flow.speeds_rpm[stage.driven.shaft] = flow.speeds_rpm[stage.driving.shaft] * stage.contact.speed_ratio
        kept[stage.driven.shaft] = kept[stage.driving.shaft] * stage.efficiency
        flow.angles |= zip((stage.driving, stage.driven), stage.contact.angles, strict=True)
    flow.powers_kW = {wheel: 0.0 for wheel in wheels if wheel.shaft in kept} | {inlet: power_kW}
    served = dict.fromkeys(kept, 0.0)  # the share that leaves at each shaft or behind it
    for outlet, share in _shares(flow.outlets, stages).items():
        flow.powers_kW[outlet] = -share * kept[outlet.shaft] + 0.0
        served[outlet.shaft] += share
    for stage in reversed(stages):
        share = served[stage.driven.shaft]
        served[stage.driving.shaft] += share
        flow.powers_kW[stage.driving] = -share * kept[stage.driving.shaft] + 0.0
        flow.powers_kW[stage.driven] = share * kept[stage.driven.shaft]
    return flow


def check_input(speed_rpm: float, power_kW: float, efficiency: float) -> None:
    if not 1e-3 <= abs(speed_rpm) <= 1e6:
        raise InputError(say("The driven shaft's speed is {:rpm}. It must turn, at up to a million.", speed_rpm))
    if not 0 < power_kW <= 1e6:
        raise InputError(say("The input power is {:kW}. It must be above 0, and at most {:kW}.", power_kW, 1e6))
    if not 0.1 <= efficiency <= 1:
        raise InputError(say("The efficiency is {:.4}. It must lie between 0.1 and 1, such as 0.98.", efficiency))


def engaged(joints: Iterable[Joint]) -> list[Joint]:
    return [joint for joint in joints if not (joint.first.is_idle or joint.second.is_idle)]


def reached_from(shaft: str, joints: Iterable[Joint]) -> list[str]:
    pairs = [(joint.first.shaft, joint.second.shaft) for joint in engaged(joints)]
    reached = [shaft]
    for own in reached:
        reached += dict.fromkeys(other for pair in pairs if own in pair for other in pair if other not in reached)
    return reached


def outlets_of(wheels: Sequence[Wheel], joints: Sequence[Joint], inlet: Wheel) -> list[Wheel]:
    """Where power may leave: at the wheels that are joined to nothing."""
    reached = reached_from(inlet.shaft, joints)
    joined = {inlet, *(wheel for joint in joints for wheel in joint[:2])}
    return [wheel for wheel in wheels if wheel.shaft in reached and wheel not in joined and not wheel.is_idle]


def dead_ends(wheels: Sequence[Wheel], joints: Sequence[Joint], inlet: Wheel) -> list[str]:
    """The shafts that power reaches and can leave only by a coupling."""
    ways = [wheel.shaft for joint in engaged(joints) for wheel in (joint.first, joint.second)]
    ways += [inlet.shaft, *(wheel.shaft for wheel in outlets_of(wheels, joints, inlet) if wheel.kind != COUPLING)]
    return [shaft for shaft in reached_from(inlet.shaft, joints) if ways.count(shaft) == 1]


def _stages(start: str, joints: Sequence[Joint], efficiency: float) -> list[Stage]:
    stages: list[Stage] = []
    waiting, reached = engaged(joints), [start]
    for shaft in reached:
        for joint in [joint for joint in waiting if shaft in (joint.first.shaft, joint.second.shaft)]:
            waiting.remove(joint)
            driving, driven = (joint.first, joint.second)[:: 1 if joint.first.shaft == shaft else -1]
            contact = contact_of(driving, driven)
            if driven.shaft in reached:
                raise _loop(driving, driven, stages)
            reached.append(driven.shaft)
            stages.append(Stage(driving, driven, contact, contact.own_efficiency or efficiency, joint.by_hand))
    return stages


def _loop(driving: Wheel, driven: Wheel, stages: Sequence[Stage]) -> Undetermined:
    other = next(stage for stage in stages if stage.driven.shaft == driven.shaft)
    return Undetermined(
        f"The flow of power loops: {driven.shaft} is driven by {other.driving.name} through {other.driven.name}, and "
        f"by {driving.name} through {driven.name}. How the power divides, as in a planetary stage, is not calculated. "
        "Which of these gears runs idle?"
    )


def _shares(outlets: Sequence[Wheel], stages: Sequence[Stage]) -> dict[Wheel, float]:
    """One outlet may go without a share, and takes the rest."""
    if not outlets:
        raise Undetermined("The power has no way out of the machine. Where does it leave?")
    if len(outlets) == 1:
        return {outlets[0]: 1.0}
    given = {wheel: wheel.share for wheel in outlets if wheel.share is not None}
    rest, total = [wheel for wheel in outlets if wheel not in given], sum(given.values())
    if total > 1.002 or (not rest and total < 0.998) or min(given.values(), default=0.0) < 0:
        raise Undetermined(say("The shares of the power add up to {:percent.4}, and must make 100 %.", 100 * total))
    if len(rest) > 1 and total < 0.998:
        places = "; ".join(f"{wheel.name} on {wheel.shaft}" for wheel in rest)
        has_sun = len({(stage.driving.shaft, stage.driving.x) for stage in stages}) < len(stages)
        planets = "A planetary stage, whose axles go round, is not calculated. If this is none: " * has_sun
        raise Undetermined(
            f"The flow of power branches. It can leave at: {places}. {planets}What share leaves at each?"
        )
    if total >= 0.998:
        return {wheel: given.get(wheel, 0.0) / total for wheel in outlets}
    return given | {rest[0]: 1 - total}
