"""The results of all shafts together, and their form as JSON."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import asdict, dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple

from freecad_bearings import __version__
from freecad_bearings.core.machine.flow import Flow, torque_Nm
from freecad_bearings.core.result.result import Finding, Result, headline_of, in_order, reworded
from freecad_bearings.core.units import METRIC, System
from freecad_bearings.core.wording import in_units, say


@dataclass(frozen=True)
class StageResult:
    driving: str
    driving_shaft: str
    driven: str
    driven_shaft: str
    teeth: Sequence[int | None]  # of the driving wheel and the driven
    diameters_mm: Sequence[float]
    ratio: float  # the driving speed over the driven
    efficiency: float
    power_kW: float  # at the driving wheel
    angles_deg: Sequence[float]  # of the mesh or the pull, in each shaft's own directions


@dataclass(frozen=True)
class Port:
    """Where power enters or leaves."""

    name: str
    shaft: str
    power_kW: float  # positive into the machine


@dataclass(frozen=True)
class ShaftOfMachine:
    label: str
    result: Result
    power_kW: float | None = None  # None where the shaft is analysed by itself

    @property
    def speed_rpm(self) -> float:
        return self.result.design.operation.speed_rpm

    @property
    def torque_Nm(self) -> float | None:
        if self.power_kW is None:
            return self.result.shaft.max_torque_Nm if self.result.shaft else None
        return abs(torque_Nm(self.power_kW, self.speed_rpm))

    @property
    def shortest_life_h(self) -> float | None:
        lives = (support.rating.governing_life_h for support in self.result.supports if support.rating)
        return min(filter(None, lives), default=None)

    @property
    def fatigue_safety(self) -> float | None:
        return self.result.shaft.fatigue_safety if self.result.shaft else None

    @cached_property
    def weakest(self) -> "Reserve | None":
        return min(_reserves(self.label, self.result), key=lambda part: (part.passed, part.reserve), default=None)


class Reserve(NamedTuple):
    shaft: str
    kind: str  # bearing, notch or connection
    name: str  # of the support, the notch or the load
    x_mm: float | None
    reserve: float  # about the factor by which the loads could grow
    passed: bool
    text: str


@dataclass(frozen=True)
class MachineResult:
    """Also of shafts that only share a document; then there are no stages and no ports."""

    name: str
    shafts: tuple[ShaftOfMachine, ...]
    stages: tuple[StageResult, ...] = ()
    ports: tuple[Port, ...] = ()
    own_findings: tuple[Finding, ...] = ()  # of no one shaft
    assumptions: tuple[str, ...] = ()

    @property
    def findings(self) -> tuple[Finding, ...]:
        """All of them. Each of a shaft begins with its label."""
        named = (
            replace(finding, message=say("{}: {}", shaft.label, finding.message))
            for shaft in self.shafts
            for finding in shaft.result.findings
        )
        return in_order([*self.own_findings, *named])

    @property
    def main_findings(self) -> list[Finding]:
        """For a summary. A verdict on other bearings than those drawn must say so."""
        return [finding for finding in self.findings if finding.level != "note" or finding.code == "bearing_replaced"]

    @property
    def passed(self) -> bool:
        return all(finding.level != "error" for finding in self.findings)

    @property
    def headline(self) -> str:
        return headline_of(self.findings)

    @property
    def not_checked(self) -> tuple[str, ...]:
        unrated = ["the shafts that no power reaches" for f in self.own_findings if f.code == "shaft_not_reached"]
        return tuple(dict.fromkeys([*unrated, *(what for shaft in self.shafts for what in shaft.result.not_checked)]))

    @property
    def weakest(self) -> Reserve | None:
        parts = (shaft.weakest for shaft in self.shafts if shaft.weakest)
        return min(parts, key=lambda part: (part.passed, part.reserve), default=None)

    def in_units(self, system: System) -> "MachineResult":
        return reworded(self, system)

    def to_dict(self, system: System = METRIC) -> dict[str, Any]:
        """`system` is that of its sentences."""
        unchecked = f" Not checked: {'; '.join(self.not_checked)}." * bool(self.not_checked)
        weakest = self.weakest
        return {
            "version": __version__,
            "passed": self.passed,
            "verdict": self.headline + unchecked,
            "weakest": weakest and weakest._asdict() | {"text": str(in_units(weakest.text, system))},
            "findings": [
                vars(finding) | {"message": str(in_units(finding.message, system))} for finding in self.findings
            ],
            "assumptions": [str(in_units(line, system)) for line in self.assumptions],
            "stages": list(map(asdict, self.stages)),
            "ports": list(map(asdict, self.ports)),
            "shafts": [
                {"label": s.label, "speed_rpm": s.speed_rpm, "power_kW": s.power_kW, "torque_Nm": s.torque_Nm}
                | (s.result.in_units(system) if system else s.result).to_dict()
                for s in self.shafts
            ],
        }


def stages_of(flow: Flow) -> tuple[StageResult, ...]:
    return tuple(
        StageResult(
            *(driving.name, driving.shaft, driven.name, driven.shaft),
            teeth=(driving.teeth, driven.teeth),
            diameters_mm=(driving.diameter, driven.diameter),
            ratio=1 / abs(contact.speed_ratio),
            efficiency=efficiency,
            power_kW=abs(flow.powers_kW[driving]),
            angles_deg=(degrees_of(contact.angles[0]), degrees_of(contact.angles[1])),
        )
        for driving, driven, contact, efficiency, _ in flow.stages
    )


def ports_of(flow: Flow) -> tuple[Port, ...]:
    return tuple(Port(wheel.name, wheel.shaft, flow.powers_kW[wheel]) for wheel in (flow.inlet, *flow.outlets))


def degrees_of(angle: float) -> float:
    return round(math.degrees(angle), 6) % 360


def _reserves(shaft: str, result: Result) -> Iterator[Reserve]:
    def part(kind: str, name: str, x: float | None, reserve: float, passed: bool, text: str) -> Iterator[Reserve]:
        if math.isfinite(reserve):
            yield Reserve(shaft, kind, name, x, float(reserve), bool(passed), text)

    text: str
    for support in result.supports:
        rating, place = support.rating, ("bearing", support.name, support.x_mm)
        if rating is None:
            yield from part(*place, 0.0, False, f"bearing {support.name}, which is still to be chosen")
            continue
        name = f"bearing {support.name} ({support.bearing})"
        figures: list[tuple[float, str]] = []
        if rating.required_life_h and (hours := rating.governing_life_h):
            text = say("{}, with a life of {:h} where {:h} are required", name, hours, rating.required_life_h)
            figures.append(((hours / rating.required_life_h) ** (1 / rating.exponent), text))
        if safety := support.static_safety:
            text = say("{}, with a static safety of {:.3}", name, safety)
            figures.append((safety / rating.required_static_safety, text))
        reserve, text = min(figures, default=(math.inf, ""))
        if not support.passed and reserve >= 1:
            reserve, text = 1.0, f"{name}, which fails"
        yield from part(*place, reserve, support.passed, text)
    if result.shaft is None:
        return
    proof = result.shaft.proof
    notch = proof.worst_first[0]
    margin, site = proof.margin(notch), notch.site
    tires = notch.fatigue_safety / proof.required_fatigue_safety <= margin
    safety, against = (notch.fatigue_safety, "fatigue") if tires else (notch.peak_safety, "yield")
    text = say("the {} at x = {:mm.4}, with a safety of {:.3} against {}", site.label, site.x, safety, against)
    yield from part("notch", site.label, site.x, margin, margin >= 1 or proof.metal.guessed == "steel", text)
    overloaded = any(finding.level == "error" and finding.code == "key_overloaded" for finding in result.findings)
    for joint in proof.connections:
        if joint.key and joint.safety:
            text = say("the key of {}, with a safety of {:.3}", joint.load, joint.safety)
            yield from part(
                "connection", joint.load, joint.x_mm, joint.safety, joint.safety >= 1 or not overloaded, text
            )
