"""What was guessed in reading a model. Each guess is tried the other way, and is a finding only if that matters."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from typing import Any, NamedTuple

from freecad_bearings.core.analysis.judgement import Judgement
from freecad_bearings.core.catalogue.types import TYPES
from freecad_bearings.core.checks.remark import Placed
from freecad_bearings.core.contact.newton import NoEquilibrium
from freecad_bearings.core.design.model import Design
from freecad_bearings.core.errors import InputError
from freecad_bearings.core.result.result import Finding, Result
from freecad_bearings.core.wording import say

LOCATING, FACING, DESIGNATION, END, SENSE = "locating", "facing", "designation", "end", "sense"
# Another bearing of the same size may also just not suit the arrangement, which tells nothing.
_OF_RATING = ("life_too_short", "static_safety_low")


class Guess(NamedTuple):
    kind: str
    text: str
    number: int = 0  # of the design's support or load
    others: tuple[Any, ...] = ()  # the designations, or the positions, that are possible too


Trials = Iterator[tuple[str, Design]]  # each with the words that begin its sentence


def with_guesses(result: Result, guesses: Iterable[Guess]) -> Result:
    """With a warning for each guess that could turn the verdict."""
    if not result.supports or not all(support.bearing for support in result.supports):
        return result
    found = {guess: _tried(result, guess) for guess in guesses}
    if any(guess.kind == SENSE and not finding for guess, finding in found.items()):
        # The sense decides which bearing has the greater radial load, and so where the thrust does most harm.
        for guess in (guess for guess in found if guess.kind in (LOCATING, FACING)):
            found[guess] = found[guess] or _tried(result, guess, also_backwards=True)
    return result.with_more([finding for finding in found.values() if finding])


def _tried(result: Result, guess: Guess, also_backwards: bool = False) -> Finding | None:
    trials, way_out = _KINDS[guess.kind]
    support = result.supports[guess.number].name if guess.kind == DESIGNATION else None
    for otherwise, design in trials(result, guess):
        if also_backwards:
            otherwise, design = f"{otherwise} and turning the other way", turning_backwards(design)
        try:
            failures = Judgement.of(design).failures
        except (InputError, NoEquilibrium):
            continue
        if outcome := _outcome(result, failures, support):
            return Finding(
                "warning", "guess_matters", say("{} {}, {} {}", guess.text, otherwise, outcome, way_out), support
            )
    return None


def _outcome(result: Result, failures: list[Placed], only: str | None) -> str:
    known = {(finding.support, finding.code) for finding in result.findings}
    for name, remark in failures:
        if (only is None or (name == only and remark.code in _OF_RATING)) and (name, remark.code) not in known:
            return say("at {} {}", name, remark.fact) if name else remark.fact
    failing = {name for name, remark in failures if remark.level == "error"}
    if only:
        return "it would pass." if only not in failing and any((only, code) in known for code in _OF_RATING) else ""
    cured = [support.name for support in result.supports if not support.passed and support.name not in failing]
    return f"{' and '.join(cured)} would pass." if cured and not failing else ""


def _with_supports(design: Design, changes: dict[int, dict[str, Any]]) -> Design:
    return replace(design, supports=tuple(replace(s, **changes.get(i, {})) for i, s in enumerate(design.supports)))


def _located_elsewhere(result: Result, guess: Guess) -> Trials:
    for index, support in enumerate(result.design.supports if any(s.axial_N for s in result.supports) else ()):
        bearing = support.bearing
        if support.axial == "floating" and bearing and TYPES[bearing.type].thrust_directions(bearing) == 2:
            changes = {guess.number: {"axial": "floating"}, index: {"axial": "locating"}}
            yield f"With {support.name} locating", _with_supports(result.design, changes)


def _turned_round(result: Result, _: Guess) -> Trials:
    changes = {i: {"axial": "-x" if s.sense > 0 else "+x"} for i, s in enumerate(result.design.supports) if s.sense}
    yield "Mounted the other way round", _with_supports(result.design, changes)


def _of_the_same_size(result: Result, guess: Guess) -> Trials:
    """The weakest where it passes, and the strongest where it fails."""
    design, support = result.design, result.supports[guess.number]
    others = sorted(map(design.catalogue.find, guess.others), key=lambda bearing: bearing.C, reverse=not support.passed)
    for other in others[:1]:
        if support.data and (other.C < support.data.C) == support.passed:
            yield f"If it is a {other.designation}", _with_supports(design, {guess.number: {"bearing": other}})


def _at_another_end(result: Result, guess: Guess) -> Trials:
    design = result.design
    for x in guess.others:
        loads = tuple(
            replace(load, x=x, length=None) if i == guess.number else load for i, load in enumerate(design.loads)
        )
        yield say("If that is at x = {:mm.4}", x), replace(design, loads=loads)


def _backwards(result: Result, _: Guess) -> Trials:
    yield "Turning the other way", turning_backwards(result.design)


def turning_backwards(design: Design) -> Design:
    """At the same power."""
    duty = tuple(replace(step, speed_rpm=-step.speed_rpm) for step in design.operation.duty)
    operation = replace(design.operation, speed_rpm=-design.operation.speed_rpm, duty=duty)
    loads = tuple(replace(load, torque=-load.torque) if load.power_kW else load for load in design.loads)
    return replace(design, operation=operation, loads=loads)


_KINDS: dict[str, tuple[Callable[[Result, Guess], Trials], str]] = {
    LOCATING: (_located_elsewhere, "Say which bearing locates."),
    FACING: (_turned_round, "Say which way each takes thrust."),
    DESIGNATION: (_of_the_same_size, "Name the bearing."),
    END: (_at_another_end, "Say which end it is."),
    SENSE: (_backwards, "Say which way it turns."),
}
