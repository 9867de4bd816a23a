"""One bearing's lives, step by step and over the whole duty cycle."""

import math
from collections.abc import Callable, Sequence
from functools import cached_property
from typing import Any, NamedTuple, TypeVar

from freecad_bearings.core.catalogue.bearing import Bearing
from freecad_bearings.core.catalogue.load_factors import NEAREST_ROW, Loading
from freecad_bearings.core.catalogue.types import TYPES
from freecad_bearings.core.contact.model import Fatigue, Peak
from freecad_bearings.core.contact.single import Inside
from freecad_bearings.core.design.keys import LIFE_METHODS
from freecad_bearings.core.design.model import Design, DutyStep
from freecad_bearings.core.rating import life
from freecad_bearings.core.rating.clearance import factor_column
from freecad_bearings.core.rating.lubrication import contamination, grade_for, step_viscosity
from freecad_bearings.core.result.support import Lives, StepRating
from freecad_bearings.core.system.state import Carried, Mount

T = TypeVar("T")


class Film(NamedTuple):
    """The lubrication in one step."""

    viscosity: float | None = None
    reference: float | None = None
    kappa: float | None = None
    a_iso: Callable[[float], float] | None = None  # of the equivalent load


class Rated:
    """A bearing rated on what it carries; with ISO/TS 16281 too, where that includes its inside."""

    def __init__(self, design: Design, mount: Mount, carried: Sequence[Carried]) -> None:
        assert mount.bearing and mount.clearance
        self.design, self.operation, self.mount, self.carried = design, design.operation, mount, carried
        self.bearing: Bearing = mount.bearing
        self.kind = TYPES[self.bearing.type]
        self.contamination, self.contamination_basis = contamination(self.operation, self.bearing)
        self.a1_1977 = life.a1_1977(self.operation.reliability_percent)
        self.a1_2007 = life.a1_2007(self.operation.reliability_percent)
        self.table = NEAREST_ROW
        if design.options.load_factors != NEAREST_ROW:
            self.table = factor_column(self.bearing, mount.clearance.operating_um)

        self.films = [self._film(step) for step in self.operation.duty]
        self.fatigues = self.for_each_inside(self.fatigue)
        self.steps = tuple(map(self._step, self.operation.duty, carried, self.films, self.fatigues))
        self.running = [i for i, step in enumerate(self.steps) if step.speed_rpm and step.time_share]
        self.lives = Lives(*(self.over_duty([getattr(s.life_h, name) for s in self.steps]) for name in LIFE_METHODS))
        self.worst = max(self.running or range(len(self.steps)), key=self._damage)

        self.static_load = max(step.static_load_N for step in self.steps)
        self.static_safety = self.bearing.C0 / self.static_load if self.static_load > 1e-9 else math.inf
        self.required_static_safety = self.operation.required_static_safety or self.kind.usual_static_safety
        turns = self.operation.top_speed_rpm > life.STATIC_SPEED_RPM and self.running
        self.required_life = self.operation.required_life_h if turns else None
        self.judged = self._judged()
        self.governing = min(self.judged, key=self.judged.__getitem__, default=None)

    def over_duty(self, lives: Sequence[float | None]) -> float | None:
        if not self.running:
            return None
        return life.combined_life((self.steps[i].time_share, lives[i]) for i in self.running)

    def for_each_inside(self, compute: Callable[[Inside], T]) -> list[T | None]:
        """By step. Steps with the same loads share their solution, and so what follows from it."""
        distinct = {id(load.inside): load.inside for load in self.carried}
        computed = {key: compute(inside) for key, inside in distinct.items() if inside}
        return [computed.get(id(load.inside)) for load in self.carried]

    def fatigue(self, inside: Inside) -> Fatigue:
        fatigue = inside.model.fatigue(inside.motion, self.operation.rotating_ring == "inner")
        lifted_off = max(fatigue.loads) < 100 * inside.noise
        return fatigue._replace(damage=[], loads=[]) if lifted_off else fatigue

    def reference_lives(self, fatigue: Fatigue, film: Film, speed_rpm: float) -> tuple[float, float | None]:
        """L10r and Lnmr, in hours."""
        modified = film.a_iso and life.hours(self.a1_2007 * fatigue.life(film.a_iso), speed_rpm)
        return life.hours(fatigue.life(), speed_rpm), modified

    @cached_property
    def peaks(self) -> list[Peak]:
        """For each step; none by the catalogue method."""
        return [peak for peak in self.for_each_inside(lambda inside: inside.model.peak(inside.motion)) if peak]

    def thrust_limit(self, radial: float) -> float | None:
        if not self.kind.thrust_directions(self.bearing):
            return 0.0
        return self.kind.thrust_limit and self.kind.thrust_limit(self.bearing, radial)

    @property
    def pitch_speed_m_s(self) -> float:
        return math.pi * self.bearing.pitch_diameter * self.operation.top_speed_rpm / 60_000

    def grade_for(self, kappa: float) -> int | None:
        """The oil that gives at least `kappa` in every step; it takes their temperatures."""
        needs = {(self.films[i].reference, self.operation.duty[i].temperature_C) for i in self.running}
        grades = [None if heat is None or not nu1 else grade_for(kappa * nu1, heat) for nu1, heat in needs]
        return None if None in grades else max(filter(None, grades), default=None)

    @property
    def mean_load(self) -> float:
        """Weighted by revolutions; at a standstill, the greatest."""
        if len(self.running) < 2:
            return self.steps[self.worst].equivalent_load_N
        power = self.kind.exponent
        total = sum(s.equivalent_load_N**power * abs(s.speed_rpm) * s.time_share for s in self.steps)
        return (total / self.operation.mean_speed_rpm) ** (1 / power)

    @property
    def life_at_90(self) -> float | None:
        """The governing life without its reliability factor."""
        if self.governing is None:
            return None
        return self.judged[self.governing] / {"L10": 1, "L10r": 1, "Lna": self.a1_1977}.get(
            self.governing, self.a1_2007
        )

    def failed_share(self, time_h: float) -> float | None:
        if self.life_at_90 is None:
            return None
        return life.failed_share(time_h, self.life_at_90, self.governing not in ("L10", "L10r", "Lna"))

    def _judged(self) -> dict[str, float]:
        known = {name: hours for name, hours in vars(self.lives).items() if hours is not None}
        if self.design.options.life_method in known:
            return {self.design.options.life_method: known[self.design.options.life_method]}
        refined = next(([name] for name in ("Lnmr", "Lnm") if name in known), None)
        judged = {name: known[name] for name in ("L10", *(refined or ("L10r", "Lna"))) if name in known}
        # With no lubricant given, a reliability above 90 % must still count.
        if known and not refined and "Lna" not in known and self.operation.reliability_percent > 90:
            basis = "L10r" if "L10r" in known else "L10"
            judged[f"a1·{basis}"] = self.a1_2007 * known[basis]
        return judged

    def _damage(self, index: int) -> tuple[float, float]:
        step = self.steps[index]
        hours = step.life_h.Lnmr or step.life_h.Lnm or step.life_h.L10r or step.life_h.L10
        return step.time_share / hours if hours else 0.0, step.static_load_N

    def _film(self, step: DutyStep) -> Film:
        viscosity = step_viscosity(self.operation, step)
        if not step.speed_rpm:
            return Film(viscosity)
        reference = life.reference_viscosity(abs(step.speed_rpm), self.bearing.pitch_diameter)
        if viscosity is None:
            return Film(None, reference)
        kappa = viscosity / reference
        if kappa < life.KAPPA_RANGE[0]:
            return Film(viscosity, reference, kappa)
        a_iso = life.life_modification(self.kind, kappa, self.operation.ep_additives and self.contamination >= 0.2)
        limit = self.contamination * self.bearing.Cu
        return Film(viscosity, reference, kappa, lambda load: a_iso(limit / max(load, 1e-12)))

    def _step(self, step: DutyStep, carried: Carried, film: Film, fatigue: Fatigue | None) -> StepRating:
        bearing, kind, speed = self.bearing, self.kind, step.speed_rpm
        radial, axial = abs(carried.force), abs(carried.thrust)
        turned = self.operation.rotation_factor * radial
        factors = kind.load_factors(bearing, Loading(turned, axial, self.table))
        load = factors.X * turned + factors.Y * axial
        static = max(factors.X0 * radial + factors.Y0 * axial, 0.0 if kind.is_thrust else radial)
        revolutions = life.basic_life(bearing.C, load, kind.exponent)

        more: dict[str, Any] = {}
        hours: dict[str, float | None] = {}
        a23 = self.operation.a23 or (film.kappa and life.chart_a23(film.kappa, self.operation.ep_additives))
        if speed:
            hours["L10"] = basic = life.hours(revolutions, speed)
            hours["Lna"] = a23 and self.a1_1977 * a23 * basic
            if film.a_iso and film.kappa:
                ratio = self.contamination * bearing.Cu / max(load, 1e-12)
                more.update(a_iso=film.a_iso(load), fatigue_ratio=ratio if load else math.inf)
                hours["Lnm"] = self.a1_2007 * more["a_iso"] * basic
                if self.operation.ep_additives:
                    more["ep_credit"] = more["a_iso"] > life.life_modification(kind, film.kappa, False)(ratio)
        if fatigue and speed:
            reference, modified = self.reference_lives(fatigue, film, speed)
            hours.update(L10r=reference, Lnmr=modified)
            more["L10r_million_rev"] = fatigue.life()
            more["reference_load_N"] = bearing.C / fatigue.life() ** (1 / kind.exponent)
            if modified and math.isfinite(modified):
                more["a_iso_reference"] = modified / (self.a1_2007 * reference)
        return StepRating(
            step.time_share,
            speed,
            radial,
            axial,
            1000 * abs(carried.slope),
            factors,
            load,
            static,
            revolutions,
            Lives(**hours),
            film.viscosity,
            film.reference,
            film.kappa,
            a23,
            **more,
        )
