"""Finds the most preferred bearings that pass together."""

from collections.abc import Callable
from typing import NamedTuple

from freecad_bearings.core.checks.remark import Remark
from freecad_bearings.core.selection.options import Group, Option, groups_of, options_for, seat_diameter
from freecad_bearings.core.selection.trials import Assignment, Trials, Verdict, with_option
from freecad_bearings.core.system.state import Solved
from freecad_bearings.core.system.system import System

Progress = Callable[[float], object]

_FREE_ROUNDS, _ROUNDS = 3, 12


class Judged(NamedTuple):
    option: Option
    verdict: Verdict


class Search:
    """Each bearing changes the loads on the others, so the groups choose in turn until none changes its mind."""

    def __init__(self, system: System, progress: Progress | None) -> None:
        self.system, self.trials, self.progress = system, Trials(system), progress or (lambda _: None)
        self.groups = groups_of(system)
        self.options = {
            group: options_for(system, group, [seat_diameter(system, i) for i in group.members])
            for group in self.groups
        }
        self.chosen: Assignment = tuple(support.bearing for support in system.design.supports)
        self.done = 0.0

    def run(self) -> Assignment:
        searched = [group for group in self.groups if self.options[group]]
        for group in searched:
            self.chosen = with_option(self.chosen, group, self._first_guess(group))
        for round_number in range(_ROUNDS):
            before = self.chosen
            for group in searched:
                # Should the choices go round in a circle, later rounds may only move to less preferred bearings.
                options = self.options[group]
                if round_number >= _FREE_ROUNDS:
                    options = options[[with_option(self.chosen, group, o) for o in options].index(self.chosen) :]
                self.chosen = with_option(self.chosen, group, self._best(group, options))
            if self.chosen == before or len(searched) == 1:
                break
        return self.chosen

    def tick(self) -> None:
        """The length of the search is not known beforehand, so each step covers a share of what is left."""
        self.done += (1 - self.done) * 0.01
        self.progress(self.done)

    def present(self) -> Solved:
        solved = self.trials.solution(self.chosen)
        return self.system.estimate(self.chosen) if isinstance(solved, Remark) else solved

    def first_passing(self, group: Group, options: list[Option], any_width: bool = False) -> Option | None:
        present = self.present()
        for option in options:
            self.tick()
            if self.trials.misfit(group, option, any_width):
                continue
            trial = with_option(self.chosen, group, option)
            hopeful = self.trials.tried(trial, group) or self.trials.estimate(trial, group, present, hopeful=True)
            if hopeful.passed and self.trials.in_earnest(trial, group).passed:
                return option
        return None

    def judge_all(self, group: Group, present: Solved) -> list[Judged]:
        """With the figures of a full solution where there was one, and otherwise the estimate."""
        judged = []
        for option in self._worth_listing(group):
            self.tick()
            trial = with_option(self.chosen, group, option)
            verdict = self.trials.tried(trial, group) or self.trials.estimate(trial, group, present)
            if misfit := self.trials.misfit(group, option):
                verdict = verdict.with_first(misfit)
            judged.append(Judged(option, verdict))
        return judged

    def _worth_listing(self, group: Group) -> list[Option]:
        """Each bearing once: in a pair, beside the chosen partner, or else beside the heaviest that fits."""

        def merit(option: Option) -> tuple[bool, int]:
            chosen = sum(bearing is self.chosen[i] for i, bearing in zip(group.members, option, strict=True))
            return not self.trials.misfit(group, option), chosen

        options = self.options[group]
        ranked = sorted(range(len(options)), key=lambda i: merit(options[i]))
        best = {(place, id(bearing)): i for i in ranked for place, bearing in enumerate(options[i])}
        return [options[i] for i in sorted(set(best.values()))]

    def _first_guess(self, group: Group) -> Option:
        pinned = self.system.estimate(self.chosen, only=())
        fitting = [option for option in self.options[group] if not self.trials.misfit(group, option)]
        for option in fitting:
            if self.trials.estimate(with_option(self.chosen, group, option), group, pinned).passed:
                return option
        return self._closest(group, pinned)

    def _best(self, group: Group, options: list[Option]) -> Option:
        return self.first_passing(group, options) or self._closest(group, self.system.estimate(self.chosen, only=()))

    def _closest(self, group: Group, pinned: Solved) -> Option:
        """By the estimate alone, so that the answer does not depend on the course of the search."""

        def nearness(option: Option) -> tuple[bool, float]:
            verdict = self.trials.estimate(with_option(self.chosen, group, option), group, pinned)
            lives = [min(rated.judged.values(), default=0.0) for rated in verdict.rated if rated]
            return not self.trials.misfit(group, option), verdict.margin + 1e-12 * min([1e9, *lives])

        return max(self.options[group], key=nearness)
