"""One layout, solved and held to every requirement."""

from collections.abc import Callable, Collection, Iterator
from dataclasses import replace
from functools import cached_property, partial
from typing import NamedTuple

import numpy as np

from freecad_bearings.core.analysis.critical_speeds import critical_speeds
from freecad_bearings.core.analysis.doubts import with_torque_reversed, with_weight
from freecad_bearings.core.analysis.judgement import Judgement
from freecad_bearings.core.analysis.lives import Rated
from freecad_bearings.core.analysis.shaft import gear_positions
from freecad_bearings.core.checks.connections import connection_remarks
from freecad_bearings.core.checks.retention import retention_remarks
from freecad_bearings.core.checks.shaft import CRITICAL_BAND
from freecad_bearings.core.contact.newton import NoEquilibrium
from freecad_bearings.core.design.model import Design
from freecad_bearings.core.sizing import stiffness
from freecad_bearings.core.sizing.layout import Layout
from freecad_bearings.core.sizing.stiffness import Forecast
from freecad_bearings.core.wording import apart, say

STRENGTH, BEARING, STIFFNESS, REFINED = range(4)  # the order in which shortfalls are mended
_LEAST_FOR_BENDING = 0.5  # of a gear's limit, where the bearings alone take the rest and more
_THINNEST_JOURNAL = 0.5  # of the thickest seat
_GREATEST_SLOPE = 0.01  # rad, anywhere; well within beam theory


class Aims(NamedTuple):
    """What is given up only when nothing else will do."""

    below_critical: bool = True
    whole_gear_limit: bool = True  # otherwise the shaft's own bending keeps to half of it
    also_weighed: bool = False  # the design is silent on weight, and must hold both ways


class Shortfall(NamedTuple):
    kind: int
    code: str
    fact: str
    margin: float  # what there is over what is needed
    slot: int | None = None
    rated: Rated | None = None
    forecast: Callable[[], Forecast] | None = None


class Trial:
    def __init__(
        self,
        design: Design,
        layout: Layout,
        aims: Aims,
        by_hand: bool,
        fixed: Collection[int],
        is_variant: bool = False,
    ) -> None:
        self.fixed, self.is_variant = fixed, is_variant
        self.design, self.layout, self.aims, self.by_hand = design, layout, aims, by_hand
        self.slots = {part.place.name: part.place.slot for part in layout.parts if part.bearing}
        try:
            self.judgement = Judgement.of(design, by_hand)
        except NoEquilibrium:
            self.judgement, self.by_hand = Judgement.of(design, True), True
        self.is_unsolved = self.by_hand and not by_hand

    @cached_property
    def shortfalls(self) -> list[Shortfall]:
        """Those of the first kind that has any, the worst first."""
        found = self._of(self.judgement)
        for words, design in () if self.is_variant else self._variants():
            if found:
                break
            other = Trial(design, self.layout, self.aims, self.by_hand, self.fixed, is_variant=True)
            found = [shortfall._replace(fact=words + shortfall.fact) for shortfall in other.shortfalls]
        if not found and self.is_unsolved:
            rated = min(filter(None, self.judgement.rated), key=lambda rated: rated.static_safety)
            slot = self.slots[rated.mount.support.name]
            found = [Shortfall(REFINED, "not_converged", "no equilibrium is found.", 0.9, slot, rated)]
        return sorted(found, key=lambda shortfall: shortfall.margin)

    def _variants(self) -> Iterator[tuple[str, Design]]:
        """What the design leaves out of its loads, though it is sure to happen."""
        design = self.design
        if self.aims.also_weighed and design.options.self_weight is None:
            yield "counting the weight, ", with_weight(design)
        if design.operation.torque == "reversing" and any(load.gear for load in design.loads):
            yield "with the torque reversed, ", with_torque_reversed(design)

    @property
    def bearings_share_at_gears(self) -> float:
        """The most of a gear's limit of deflection that the bearings' own give takes."""
        bent = self.judgement.bent
        forecasts = (
            stiffness.of_line(bent, gear.x_mm, False, gear.deflection_mm / gear.deflection_limit_mm)
            for gear in gear_positions(bent)
        )
        return max((forecast.of_the_bearings for forecast in forecasts), default=0.0)

    def _of(self, judgement: Judgement) -> list[Shortfall]:
        bearings = list(self._bearings(judgement))
        found = [
            *self._notches(judgement),
            *self._hubs(judgement),
            *(s for s in bearings if s.kind == BEARING),
        ]
        found = found or list(self._proportions())
        found = found or [*(s for s in bearings if s.kind == STIFFNESS), *self._gears(judgement)]
        found = found or [*self._critical_speeds(judgement), *self._bending(judgement)]
        return found or bearings

    def _proportions(self) -> Iterator[Shortfall]:
        """A support that happens to carry little would get a pin that the first knock bends."""
        least = _THINNEST_JOURNAL * max(part.diameter for part in self.layout.parts if part.place.joint != "integral")
        for part in self.layout.parts:
            if part.bearing and part.diameter < least and part.place.slot not in self.fixed:
                fact = "the journal is less than half as thick as the thickest seat, and easily bent."
                yield Shortfall(STRENGTH, "proportion", fact, (part.diameter / least) ** 3, part.place.slot)

    def _bearings(self, judgement: Judgement) -> Iterator[Shortfall]:
        for rated, errors in zip(judgement.rated, judgement.errors, strict=True):
            assert rated
            name = rated.mount.support.name
            for error in [*errors, *retention_remarks(rated)]:
                fact = say("at {} {}", name, error.fact)
                shortfall = Shortfall(BEARING, error.code, fact, error.margin, self.slots[name], rated)
                if error.code == "tilt_too_large":
                    forecast = partial(stiffness.of_line, judgement.bent, rated.mount.x, True, 1 / error.margin)
                    shortfall = shortfall._replace(kind=STIFFNESS, forecast=forecast)
                elif error.code == "life_too_short" and (rated.required_C or 0.0) <= rated.bearing.C:
                    shortfall = shortfall._replace(kind=REFINED)  # tilt may be the cause
                yield shortfall

    def _notches(self, judgement: Judgement) -> Iterator[Shortfall]:
        proof = judgement.proof
        for notch in proof.worst_first:
            if (margin := proof.margin(notch)) >= 1:
                break
            code, against = "shaft_fatigue_low", "fatigue"
            safety, required = notch.fatigue_safety, proof.required_fatigue_safety
            if safety / required > margin:
                code, against = "shaft_overstressed", "yield"
                safety, required = notch.peak_safety, proof.required_peak_safety
            actual, needed = apart(safety, required)
            text = "the {} at x = {:mm.4} has a safety of {} against {}, and needs {}."
            fact = say(text, notch.label, notch.x_mm, actual, against, needed)
            yield Shortfall(STRENGTH, code, fact, margin, self.layout.step_at(notch.x_mm).slot)
        if (nominal := judgement.bent.yield_safety) is not None and nominal < 1:
            x = judgement.bent.most_stressed[2].x_mm
            fact = say("the shaft yields at x = {:mm.4}.", x)
            yield Shortfall(STRENGTH, "shaft_overstressed", fact, nominal, self.layout.step_at(x).slot)

    def _hubs(self, judgement: Judgement) -> Iterator[Shortfall]:
        proof = judgement.proof
        for connection in proof.connections:
            for remark in connection_remarks(self.design, replace(proof, connections=(connection,))):
                if remark.level != "note":
                    x = connection.x_mm
                    part = min(self.layout.parts, key=lambda part: max(part.start - x, x - part.end))
                    yield Shortfall(STRENGTH, remark.code, remark.fact, remark.margin or 0.9, part.place.slot)

    def _gears(self, judgement: Judgement) -> Iterator[Shortfall]:
        for gear in gear_positions(judgement.bent):
            for what, dimension, value, limit in (
                ("slope", "mrad", gear.slope_mrad, gear.slope_limit_mrad),
                ("deflection", "mm", gear.deflection_mm, gear.deflection_limit_mm),
            ):
                if value <= limit:
                    continue
                forecast = stiffness.of_line(judgement.bent, gear.x_mm, what == "slope", value / limit)
                if not self.aims.whole_gear_limit and forecast.of_the_bearings > 1 - _LEAST_FOR_BENDING:
                    own = abs(forecast.bending.sum())
                    if own <= _LEAST_FOR_BENDING:
                        continue
                    bending = forecast.bending / _LEAST_FOR_BENDING
                    forecast = forecast._replace(ratio=bending.sum(), bending=bending)
                    what, value, limit = f"own share of the {what}", own * limit, _LEAST_FOR_BENDING * limit
                actual, usual = apart(value, limit, dimension)
                fact = say("at {} the shaft's {} is {}, and gears allow {}.", gear.name, what, actual, usual)
                yield Shortfall(STIFFNESS, "gear_misaligned", fact, limit / value, forecast=partial(_given, forecast))

    def _critical_speeds(self, judgement: Judgement) -> Iterator[Shortfall]:
        operation = self.design.operation
        if not operation.top_speed_rpm:
            return
        speeds = {abs(operation.duty[i].speed_rpm) for i in operation.lasting_steps} | {operation.top_speed_rpm}
        found = critical_speeds(judgement.system, judgement.solved)
        orders = zip(("first", "second", "third"), found.lowest, found.highest, found.modes.shapes, strict=False)
        for order, lowest, highest, shape in orders:
            must_be_above = self.aims.below_critical or order == "third"
            near = [s for s in speeds if must_be_above or s * (1 - CRITICAL_BAND) <= highest]
            if near and lowest <= (needed := max(near) * (1 + CRITICAL_BAND)):
                text = "the {} critical speed is {:rpm}, and should be above {:rpm}."
                forecast = partial(stiffness.of_critical_speed, judgement.bent, shape, lowest, needed)
                fact = say(text, order, lowest, needed)
                yield Shortfall(STIFFNESS, "near_critical_speed", fact, lowest / needed, forecast=forecast)
                return

    def _bending(self, judgement: Judgement) -> Iterator[Shortfall]:
        """Self-aligning bearings would let a strong steel bend like a spring."""
        slopes = np.abs(judgement.bent.line[1]).max(axis=0)
        if (slope := float(slopes.max())) > _GREATEST_SLOPE:
            x = float(judgement.bent.shaft.beam.x[slopes.argmax()])
            text = "the slope at x = {:mm.4} is {}, and sizing allows {}."
            fact = say(text, x, *apart(1000 * slope, 1000 * _GREATEST_SLOPE, "mrad"))
            forecast = partial(stiffness.of_line, judgement.bent, x, True, slope / _GREATEST_SLOPE)
            yield Shortfall(STIFFNESS, "bending", fact, _GREATEST_SLOPE / slope, forecast=forecast)


def _given(forecast: Forecast) -> Forecast:
    return forecast
