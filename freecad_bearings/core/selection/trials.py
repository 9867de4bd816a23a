"""Judging one option: quickly by the catalogue method, or in earnest with the whole design solved."""

from collections.abc import Sequence
from typing import NamedTuple

from freecad_bearings.core.analysis.doubts import rating_remarks
from freecad_bearings.core.analysis.lives import Rated
from freecad_bearings.core.catalogue.bearing import Bearing
from freecad_bearings.core.checks.mounting import mounting_advice
from freecad_bearings.core.checks.remark import Remark
from freecad_bearings.core.checks.requirements import unmet_requirements
from freecad_bearings.core.checks.running import running_advice, takes_a_spring
from freecad_bearings.core.contact.newton import NoEquilibrium
from freecad_bearings.core.errors import InputError
from freecad_bearings.core.selection.options import Group, Option, unsuitable
from freecad_bearings.core.system.state import Carried, Solved
from freecad_bearings.core.system.system import System

Assignment = tuple[Bearing | None, ...]

# How far the coupled solution may fall below the estimate. tests/core/test_selection.py holds them to a full search.
_FORCE_RELIEF, _TILT_RELIEF = 0.8, 0.5
_REFINED_LIFE_MARGIN = 0.45  # as a ratio of loads: L10r and Lnmr can be many times L10 and Lnm
# Warnings that another bearing or another clearance class could avoid
_OBJECTIONS = (
    "unintended_preload",
    "clearance_small",
    "located_twice",
    "speed_too_high",
    "pressure_high",
    "one_row_loaded",
    "rating_uncertain",
)


class Verdict(NamedTuple):
    """For each member of a group."""

    errors: tuple[Sequence[Remark], ...]
    rated: tuple[Rated | None, ...]
    solved: bool

    @property
    def passed(self) -> bool:
        return not any(self.errors)

    @property
    def margin(self) -> float:
        return min((error.margin for errors in self.errors for error in errors), default=1.0)

    @property
    def objections(self) -> list[Remark]:
        return [
            remark
            for rated in filter(None, self.rated)
            for check in (mounting_advice, running_advice, rating_remarks)
            for remark in check(rated)
            if remark.code in _OBJECTIONS or (remark.code == "load_too_light" and not takes_a_spring(rated))
        ]

    def with_first(self, other: "Verdict") -> "Verdict":
        """With the other's errors before its own, and one of each code."""
        errors = (
            [*first, *(error for error in own if all(error.code != said.code for said in first))]
            for first, own in zip(other.errors, self.errors, strict=True)
        )
        return self._replace(errors=tuple(errors))


def with_option(assignment: Assignment, group: Group, option: Option) -> Assignment:
    chosen = dict(zip(group.members, option, strict=True))
    return tuple(chosen.get(i, bearing) for i, bearing in enumerate(assignment))


class Trials:
    """Remembers each solution, since the search comes back to the same sets of bearings."""

    def __init__(self, system: System) -> None:
        self.system = system
        self._solutions: dict[Assignment, Solved | Remark] = {}
        self._verdicts: dict[tuple[Assignment, Group], Verdict] = {}

    def solution(self, assignment: Assignment) -> Solved | Remark:
        if assignment not in self._solutions:
            try:
                self._solutions[assignment] = self.system.solve(assignment)
            except (NoEquilibrium, InputError):
                self._solutions[assignment] = _UNSOLVABLE
        return self._solutions[assignment]

    def tried(self, assignment: Assignment, group: Group) -> Verdict | None:
        return self._verdicts.get((assignment, group))

    def in_earnest(self, assignment: Assignment, group: Group) -> Verdict:
        if (assignment, group) not in self._verdicts:
            solved = self.solution(assignment)
            if isinstance(solved, Remark):
                verdict = _refused(group, [solved] * len(group.members))
            else:
                verdict = self._judge(solved, group, [solved.carried(i) for i in group.members], True)
            self._verdicts[assignment, group] = verdict
        return self._verdicts[assignment, group]

    def misfit(self, group: Group, option: Option, any_width: bool = False) -> Verdict | None:
        faults = [
            unsuitable(self.system, i, bearing, any_width) for i, bearing in zip(group.members, option, strict=True)
        ]
        return _refused(group, faults) if any(faults) else None

    def estimate(self, assignment: Assignment, group: Group, present: Solved, hopeful: bool = False) -> Verdict:
        """By the catalogue method. If `hopeful`, an option fails only where the coupled solution could not save it."""
        try:
            rough = self.system.estimate(assignment, present.shaft, group.members)
        except InputError:
            return _refused(group, [_UNSOLVABLE] * len(group.members))
        loads = [rough.carried(i) for i in group.members]
        if present.shaft and (hopeful or len(group.members) == 1):
            blend = _lesser if hopeful else _borrowed
            loads = [list(map(blend, own, present.carried(i))) for own, i in zip(loads, group.members, strict=True)]
        verdict = self._judge(rough, group, loads, False)
        if hopeful:
            pairs = zip(verdict.errors, verdict.rated, strict=True)
            return verdict._replace(errors=tuple([e for e in found if not _may_recover(e, r)] for found, r in pairs))
        return verdict

    def _judge(self, solved: Solved, group: Group, loads: list[list[Carried]], in_earnest: bool) -> Verdict:
        rated = [
            Rated(self.system.design, solved.mounts[i], load) for i, load in zip(group.members, loads, strict=True)
        ]
        return Verdict(tuple(unmet_requirements(bearing, solved) for bearing in rated), tuple(rated), in_earnest)


_UNSOLVABLE = Remark("error", "not_converged", "no equilibrium was found with it.")


def _refused(group: Group, faults: Sequence[Remark | None]) -> Verdict:
    return Verdict(tuple([fault] if fault else [] for fault in faults), (None,) * len(group.members), False)


def _borrowed(own: Carried, present: Carried) -> Carried:
    """The present solution knows how the shaft really shares its load."""
    return own._replace(force=present.force, slope=present.slope, turning=present.turning)


def _lesser(own: Carried, present: Carried) -> Carried:
    force = _FORCE_RELIEF * min(own.force, present.force, key=abs)
    thrust = max(min(abs(own.thrust), abs(present.thrust), own.external_thrust), 0.0) * _FORCE_RELIEF
    slope = _TILT_RELIEF * min(own.slope, present.slope, key=abs)
    return Carried(thrust, force, own.couple, slope, own.external_thrust, turning=_TILT_RELIEF * own.turning)


def _may_recover(error: Remark, rated: Rated | None) -> bool:
    if rated is None:
        return False
    if error.code == "axial_load_too_high":  # a flange's limit rises with the radial load, which was taken low
        return rated.kind.has_flanges and bool(rated.kind.thrust_directions(rated.bearing))
    if error.code == "tilt_too_large":  # a greater clearance class allows more
        return rated.kind.tilt_share is not None and error.margin > 0.5
    if error.code != "life_too_short" or rated.governing is None:
        return False
    refined_only = rated.design.options.life_method in ("L10r", "Lnmr")
    return rated.governing.name.endswith("preload") or (refined_only and error.margin > _REFINED_LIFE_MARGIN)
