"""Finds the most preferred bearings that pass together."""

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

from freecad_bearings.core.catalogue.bearing import Bearing
from freecad_bearings.core.catalogue.kind import RARE
from freecad_bearings.core.checks.mounting import tight_end_um
from freecad_bearings.core.checks.remark import Remark
from freecad_bearings.core.rating.clearance import clearance_classes
from freecad_bearings.core.selection.options import Group, Option, groups_of, options_for, seat_diameter
from freecad_bearings.core.selection.preference import drawbacks
from freecad_bearings.core.selection.trials import Assignment, Trials, Verdict, with_option
from freecad_bearings.core.system.state import Solved
from freecad_bearings.core.system.system import System

Progress = Callable[[float], object]

_FREE_ROUNDS, _ROUNDS = 3, 12
_MOST_OBJECTED = 8  # passing options that are set aside in the hope of one with nothing against it
_SMALLER, _LARGER = 25, 60  # options that are kept on each side of the first that passes, where any bore will do


class Choice(NamedTuple):
    option: Option
    ordered: Option  # the same, with the clearance class that it needs


class Judged(NamedTuple):
    choice: Choice
    verdict: Verdict


def with_class(bearing: Bearing, name: str) -> Bearing:
    return replace(bearing, suffix=replace(bearing.suffix, text=f"{bearing.suffix.text} {name}", clearance=name))


class Search:
    """Each bearing changes the loads on the others, so the groups choose in turn until none changes its mind."""

    def __init__(self, system: System, progress: Progress | None, done: float = 0.0) -> None:
        self.system, self.trials, self.progress = system, Trials(system), progress or (lambda _: None)
        self.groups = groups_of(system)
        self.chosen: Assignment = tuple(support.bearing for support in system.design.supports)
        self.choices: dict[Group, Choice] = {}
        self.done = done
        self.options = {group: self._options(group) for group in self.groups}

    def run(self) -> Assignment:
        searched = [group for group in self.groups if self.options[group]]
        for group in searched:
            self._take(group, self._first_guess(group))
        for round_number in range(_ROUNDS):
            before = self.chosen
            for group in searched:
                # Should the choices go round in a circle, later rounds may only move to less preferred bearings.
                options = self.options[group]
                if round_number >= _FREE_ROUNDS:
                    options = options[options.index(self.choices[group].option) :]
                self._take(group, self.first_passing(group, options) or self._closest(group))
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

    def first_passing(self, group: Group, options: list[Option], any_width: bool = False) -> Choice | None:
        """The first with nothing against it, if there is one nearby; or else the first that passes."""
        present = self.present()
        objected: list[Choice] = []
        for option in options:
            self.tick()
            if objected and (objected[_MOST_OBJECTED:] or self._far_worse(group, option, objected[0].option)):
                break
            if self.trials.misfit(group, option, any_width):
                continue
            trial = with_option(self.chosen, group, option)
            if not (
                self.trials.tried(trial, group) or self.trials.estimate(trial, group, present, hopeful=True).passed
            ):
                continue
            judged = self._in_its_best_class(group, option)
            if judged.verdict.passed:
                if not judged.verdict.objections:
                    return judged.choice
                objected.append(judged.choice)
        return objected[0] if objected else None

    def judge_all(self, group: Group, present: Solved) -> list[Judged]:
        """With the figures of a full solution where there was one, and otherwise the estimate."""
        judged = []
        for option in self._worth_listing(group):
            self.tick()
            trial = with_option(self.chosen, group, option)
            if self.choices[group].option == option:
                entry = Judged(self.choices[group], self.trials.in_earnest(self.chosen, group))
            elif self.trials.tried(trial, group):
                entry = self._in_its_best_class(group, option)
            else:
                entry = Judged(Choice(option, option), self.trials.estimate(trial, group, present))
            if misfit := self.trials.misfit(group, option):
                entry = entry._replace(verdict=entry.verdict.with_first(misfit))
            judged.append(entry)
        return judged

    def _take(self, group: Group, choice: Choice) -> None:
        self.choices[group], self.chosen = choice, with_option(self.chosen, group, choice.ordered)

    def _options(self, group: Group) -> list[Option]:
        diameters = [seat_diameter(self.system, i) for i in group.members]
        options = options_for(self.system, group, diameters)
        if all(diameters):
            return options
        options = [option for option in options if not self.trials.misfit(group, option)] or options
        first = self._first_by_hand(group, options)
        if first is None:
            return sorted(options, key=lambda option: -min(bearing.C for bearing in option))[:_LARGER]
        return options[max(first - _SMALLER, 0) : first + _LARGER]

    def _far_worse(self, group: Group, option: Option, than: Option) -> bool:
        """A warning is better than a bearing that rubs, or one that shops do not keep."""
        own, other = (drawbacks(self.system, group.members, each) for each in (option, than))
        return own[:3] > other[:3] or own.rarity >= RARE > other.rarity

    def _in_its_best_class(self, group: Group, option: Option) -> Judged:
        """The standard clearance, or else the least greater one that the fits and the tilt call for."""
        supports = self.system.design.supports
        free = [
            not (supports[i].clearance or bearing.suffix.clearance) and supports[i].operating_clearance is None
            for i, bearing in zip(group.members, option, strict=True)
        ]
        named = group.same and any(support.bearing for support in supports)
        greater = () if named or not all(free) else min((clearance_classes(bearing) for bearing in option), key=len)[1:]
        tried = []
        for name in (None, *greater):
            ordered = tuple(with_class(bearing, name) for bearing in option) if name else option
            verdict = self.trials.in_earnest(with_option(self.chosen, group, ordered), group)
            tried.append(Judged(Choice(option, ordered), verdict))
            if not wants_more_clearance(verdict):
                break
        passing = [entry for entry in tried if entry.verdict.passed]
        return min(passing, key=lambda entry: len(entry.verdict.objections)) if passing[1:] else [*passing, *tried][0]

    def _worth_listing(self, group: Group) -> list[Option]:
        """Each bearing once: in a pair, beside the chosen partner, or else beside the heaviest that fits."""

        def merit(option: Option) -> tuple[bool, int]:
            chosen = sum(bearing is own for bearing, own in zip(option, self.choices[group].option, strict=True))
            return not self.trials.misfit(group, option), chosen

        options = self.options[group]
        ranked = sorted(range(len(options)), key=lambda i: merit(options[i]))
        best = {(place, id(bearing)): i for i in ranked for place, bearing in enumerate(options[i])}
        return [options[i] for i in sorted(set(best.values()))]

    def _first_by_hand(self, group: Group, options: list[Option]) -> int | None:
        pinned = self.system.estimate(self.chosen, only=())
        for index, option in enumerate(options):
            self.tick()
            trial = with_option(self.chosen, group, option)
            if not self.trials.misfit(group, option) and self.trials.estimate(trial, group, pinned).passed:
                return index
        return None

    def _first_guess(self, group: Group) -> Choice:
        options = self.options[group]
        index = self._first_by_hand(group, options)
        return self._closest(group) if index is None else Choice(options[index], options[index])

    def _closest(self, group: Group) -> Choice:
        """By the estimate alone, so that the answer does not depend on the course of the search."""
        pinned = self.system.estimate(self.chosen, only=())

        def nearness(option: Option) -> tuple[bool, float]:
            verdict = self.trials.estimate(with_option(self.chosen, group, option), group, pinned)
            lives = [rated.governing.hours for rated in verdict.rated if rated and rated.governing]
            return not self.trials.misfit(group, option), verdict.margin + 1e-12 * min([1e9, *lives])

        option = max(self.options[group], key=nearness)
        return Choice(option, option)


def wants_more_clearance(verdict: Verdict) -> bool:
    if verdict.passed:
        return any(remark.code in ("unintended_preload", "clearance_small") for remark in verdict.objections)
    for errors, rated in zip(verdict.errors, verdict.rated, strict=True):
        for error in errors:
            tight = rated and error.code == "life_too_short" and tight_end_um(rated) < 0
            if not (tight or (rated and error.code == "tilt_too_large" and rated.kind.tilt_share)):
                return False
    return True
