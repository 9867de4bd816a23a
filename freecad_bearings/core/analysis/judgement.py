"""A solved design held to its requirements, without the figures that only a result shows."""

from functools import cached_property

from freecad_bearings.core.analysis.bending import BentShaft
from freecad_bearings.core.analysis.lives import Rated
from freecad_bearings.core.checks.remark import Placed, Remark
from freecad_bearings.core.checks.requirements import unmet_requirements
from freecad_bearings.core.checks.shaft import strength_remarks
from freecad_bearings.core.design.model import Design
from freecad_bearings.core.errors import InputError
from freecad_bearings.core.fatigue.proof import prove_shaft
from freecad_bearings.core.result.fatigue import Proof
from freecad_bearings.core.system.known_loads import KnownLoads
from freecad_bearings.core.system.on_shaft import OnShaft
from freecad_bearings.core.system.state import Solved
from freecad_bearings.core.system.system import System

_NO_BEARING = Remark("error", "no_bearing", "no bearing is named.", "Name one, or let select choose.")


def system_for(design: Design) -> System:
    if design.shaft and design.shaft.is_blank:
        raise InputError("shaft has a length_mm but no sections. Give the sections, or let size find them.")
    return OnShaft(design) if design.shaft else KnownLoads(design)


class Judgement:
    def __init__(self, system: System, solved: Solved) -> None:
        self.system, self.design, self.solved = system, system.design, solved
        self.rated = [
            Rated(self.design, mount, solved.carried(index)) if mount.bearing else None
            for index, mount in enumerate(solved.mounts)
        ]
        self.errors = [unmet_requirements(rated, solved) if rated else [_NO_BEARING] for rated in self.rated]

    @classmethod
    def of(cls, design: Design, by_hand: bool = False) -> "Judgement":
        """May raise NoEquilibrium."""
        system, bearings = system_for(design), [support.bearing for support in design.supports]
        return cls(system, system.estimate(bearings) if by_hand else system.solve(bearings))

    @cached_property
    def bent(self) -> BentShaft:
        return BentShaft(self.system, self.solved)

    @cached_property
    def proof(self) -> Proof:
        return prove_shaft(self.design, self.solved.mounts, self.bent.section_forces)

    @cached_property
    def strength(self) -> list[Remark]:
        if self.design.shaft is None:
            return []
        return list(strength_remarks(self.design, self.proof, self.bent.most_stressed[2], self.bent.yield_safety))

    @property
    def failures(self) -> list[Placed]:
        """The errors, and a shaft that would not last in an ordinary steel."""
        named = zip(self.design.supports, self.errors, strict=True)
        weak = (remark for remark in self.strength if remark.level == "error" or remark.code == "shaft_steel_unknown")
        return [*((support.name, error) for support, errors in named for error in errors), *((None, r) for r in weak)]

    def failures_beyond(self, other: "Judgement") -> list[Placed]:
        known = {(name, remark.code) for name, remark in other.failures}
        return [(name, remark) for name, remark in self.failures if (name, remark.code) not in known]
