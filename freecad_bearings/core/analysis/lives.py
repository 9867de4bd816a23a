"""One bearing's lives, step by step and over the whole duty cycle."""

import math
from collections.abc import Callable, Sequence
from functools import cached_property
from typing import Any, NamedTuple, TypeVar

from freecad_bearings.core.analysis.judged import JudgedLife, judged_lives
from freecad_bearings.core.analysis.radial_preload import load_with_preload
from freecad_bearings.core.catalogue.bearing import Bearing
from freecad_bearings.core.catalogue.load_factors import NEAREST_ROW, Loading
from freecad_bearings.core.catalogue.types import TYPES
from freecad_bearings.core.contact.model import Fatigue, Peak
from freecad_bearings.core.contact.single import Inside
from freecad_bearings.core.design.keys import LIFE_METHODS
from freecad_bearings.core.design.model import STATIC_SPEED_RPM, Design, DutyStep
from freecad_bearings.core.rating import life
from freecad_bearings.core.rating.clearance import factor_column
from freecad_bearings.core.rating.heat import temperature_factor
from freecad_bearings.core.rating.lubrication import contamination, grade_for, lubrication_of, step_viscosity
from freecad_bearings.core.rating.oscillation import oscillation_factor
from freecad_bearings.core.result.support import Clearance, Lives, StepRating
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
        self.clearance: Clearance = mount.clearance
        self.kind = TYPES[self.bearing.type]
        self.lubrication = lubrication_of(self.operation, self.bearing)
        self.contamination, self.contamination_basis = contamination(self.operation, self.bearing)
        self.a1_1977 = life.a1_1977(self.operation.reliability_percent)
        self.a1_2007 = life.a1_2007(self.operation.reliability_percent)
        self.table = NEAREST_ROW
        if design.options.load_factors != NEAREST_ROW:
            self.table = factor_column(self.bearing, self.clearance.operating_um)

        duty = self.operation.duty
        self.running = [i for i, step in enumerate(duty) if step.speed_rpm and step.time_share]
        self.lasting = self.operation.lasting_steps
        lasting = set(self.lasting)
        self.films = [self._film(step, mount.temperatures_C[i], i in lasting) for i, step in enumerate(duty)]
        self.fatigues = self.for_each_inside(self.fatigue)
        self.steps = tuple(map(self._step, duty, mount.temperatures_C, carried, self.films, self.fatigues))
        self.lives = self._over_duty([step.life_h for step in self.steps])
        self.worst = max(self.running or range(len(self.steps)), key=self._damage)

        self.static_load = self.operation.peak_factor * max(step.static_load_N for step in self.steps)
        self.static_safety = self.bearing.C0 / self.static_load if self.static_load > 1e-9 else math.inf
        self.required_static_safety = max(
            self.operation.required_static_safety or self.kind.usual_static_safety, self.kind.least_static_safety
        )
        self.required_life = self.operation.judged_life_h
        self.judged = self.judged_by(design.options.life_method)
        self.governing = min(self.judged, key=lambda judged: judged.hours, default=None)

    def judged_by(self, method: str | None) -> list[JudgedLife]:
        """On rigid supports no refined life shows a radial preload, so there the catalogue's lives are made to."""
        judged = judged_lives(self.lives, self.operation, method)
        if self.design.options.supports == "rigid" and self.kind.clearance_table and self.clearance.operating_um < 0:
            tight = judged_lives(self.lives_with_clearance(self.clearance.operating_um), self.operation, method)
            pairs = zip(tight, list(judged), strict=True)
            judged += [
                new._replace(name=f"{new.name} with preload") for new, old in pairs if new.hours < 0.95 * old.hours
            ]
        return judged

    def loads_with_clearance(self, clearance_um: float) -> list[float]:
        """P in each step, raised by what a radial preload does."""
        return [
            load_with_preload(self.bearing, clearance_um, step.radial_N, step.axial_N, step.equivalent_load_N)
            for step in self.steps
        ]

    def lives_with_clearance(self, clearance_um: float) -> Lives:
        """By the catalogue method."""
        loads = zip(self.steps, self.films, self.loads_with_clearance(clearance_um), strict=True)
        return self._over_duty(
            [
                Lives(**self._catalogue_lives(load, film, self.hours_per_million(step), step.a23))
                for step, film, load in loads
            ]
        )

    def over_duty(self, lives: Sequence[float | None]) -> float | None:
        if not self.running:
            return None
        return life.combined_life((self.steps[i].time_share, lives[i]) for i in self.running)

    def for_each_inside(self, compute: Callable[[Carried], T]) -> list[T | None]:
        """By step. Steps with the same loads share their solution, and so what follows from it."""
        distinct = {id(load.inside): load for load in self.carried if load.inside}
        computed = {key: compute(load) for key, load in distinct.items()}
        return [computed.get(id(load.inside)) for load in self.carried]

    def fatigue(self, carried: Carried, inside: Inside | None = None) -> Fatigue:
        """Of the step's own solution, or of another one under the same forces."""
        inside = inside or carried.inside
        assert inside
        inner_rotates = self.operation.rotating_ring == "inner" and carried.turning <= abs(carried.force)
        fatigue = inside.model.fatigue(inside.motion, inner_rotates)
        lifted_off = max(fatigue.loads) < 100 * inside.noise
        return fatigue._replace(damage=[], loads=[]) if lifted_off else fatigue

    def hours_per_million(self, step: StepRating) -> float:
        """The hours that a million revolutions of rated life come to, with heat and oscillation."""
        return self._hours_per_million(step.speed_rpm, step.temperature_factor, step.oscillation_factor)

    def reference_lives(self, fatigue: Fatigue, film: Film, per_million: float) -> tuple[float, float | None]:
        """L10r and Lnmr, in hours."""
        return per_million * fatigue.life(), film.a_iso and per_million * self.a1_2007 * fatigue.life(film.a_iso)

    @cached_property
    def peaks(self) -> list[Peak]:
        """For each step; none by the catalogue method."""
        found = self.for_each_inside(lambda load: load.inside and load.inside.model.peak(load.inside.motion))
        return [peak for peak in found if peak]

    def thrust_limit(self, index: int) -> float | None:
        """In that step. A limit that comes from heat passes by a step that hardly runs."""
        step = self.steps[index]
        speed = abs(step.speed_rpm) if index in self.lasting else 0.0
        return self.kind.thrust_allowed(self.bearing, step.radial_N, speed, self.lubrication)

    @cached_property
    def tilt_limit(self) -> float:
        """In rad."""
        own = self.mount.support.tilt_limit
        return own or self.kind.tilt_allowed(self.bearing, self.clearance.clearance_class, self.clearance.operating_um)

    @property
    def speed_limit(self) -> float | None:
        assert self.mount.fit
        return self.mount.fit.speed_share * (self.bearing.speed_limit(self.lubrication) or 0.0) or None

    @property
    def pitch_speed_m_s(self) -> float:
        return math.pi * self.bearing.pitch_diameter * self.operation.top_speed_rpm / 60_000

    def grade_for(self, kappa: float) -> int | None:
        """The oil that gives at least `kappa` in every step that really runs; it takes their given temperatures."""
        needs = {(self.films[i].reference, self.operation.duty[i].temperature_C) for i in self.lasting}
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
    def catalogue_life(self) -> JudgedLife | None:
        """The shortest that the catalogue method is judged by."""
        lives = [life for life in self.judged if life.by_catalogue] or self.judged_by(None)
        return min((life for life in lives if life.by_catalogue), key=lambda life: life.hours, default=None)

    @property
    def required_C(self) -> float | None:
        """With which that life reaches the requirement. aISO does not depend on C, so all go with its power."""
        required, least = self.operation.required_life_h, self.catalogue_life
        return self.bearing.C * (required / least.hours) ** (1 / self.kind.exponent) if required and least else None

    @property
    def least_at_90(self) -> JudgedLife | None:
        """The judged life that is the shortest without its reliability factor."""
        return min(self.judged, key=lambda life: life.at_90_h, default=None)

    def failed_share(self, time_h: float) -> float | None:
        """By whichever judged life gives the most failures."""
        shares = (life.failed_share(time_h, j.at_90_h, j.basis in ("Lnm", "Lnmr")) for j in self.judged)
        return max(shares, default=None)

    def _over_duty(self, steps: Sequence[Lives]) -> Lives:
        return Lives(*(self.over_duty([getattr(lives, name) for lives in steps]) for name in LIFE_METHODS))

    def _damage(self, index: int) -> tuple[float, float]:
        step = self.steps[index]
        hours = step.life_h.Lnmr or step.life_h.Lnm or step.life_h.L10r or step.life_h.L10
        return step.time_share / hours if hours else 0.0, step.static_load_N

    def _hours_per_million(self, speed_rpm: float, on_rating: float, on_life: float) -> float:
        return float(life.hours(on_rating**self.kind.exponent * on_life, speed_rpm))

    def _film(self, step: DutyStep, temperature_C: float | None, lasting: bool) -> Film:
        viscosity = step_viscosity(self.operation, step, temperature_C)
        if not step.speed_rpm:
            return Film(viscosity)
        reference = life.reference_viscosity(abs(step.speed_rpm), self.bearing.pitch_diameter)
        if viscosity is None:
            return Film(None, reference)
        kappa = viscosity / reference
        if kappa < life.KAPPA_RANGE[0]:
            # No lubricant builds a film at a crawl. Such a step takes the least aISO, and does not void the life.
            crawls = not lasting or step.amplitude_deg or abs(step.speed_rpm) <= STATIC_SPEED_RPM
            return Film(viscosity, reference, kappa, (lambda _: life.LEAST_A_ISO) if crawls else None)
        a_iso = life.life_modification(self.kind, kappa, self.operation.ep_additives and self.contamination >= 0.2)
        limit = self.contamination * self.bearing.Cu
        return Film(viscosity, reference, kappa, lambda load: a_iso(limit / max(load, 1e-12)))

    def _catalogue_lives(self, load: float, film: Film, per_million: float, a23: float | None) -> dict[str, Any]:
        if math.isinf(per_million):
            return {}
        basic = per_million * life.basic_life(self.bearing.C, load, self.kind.exponent)
        modified = film.a_iso and self.a1_2007 * film.a_iso(load) * basic
        return {"L10": basic, "Lna": a23 and self.a1_1977 * a23 * basic, "Lnm": modified}

    def _step(
        self, step: DutyStep, temperature_C: float | None, carried: Carried, film: Film, fatigue: Fatigue | None
    ) -> StepRating:
        bearing, kind, operation = self.bearing, self.kind, self.operation
        radial, peak, axial = carried.radial, carried.peak_radial, abs(carried.thrust)
        turned = operation.rotation_factor * radial
        factors = kind.load_factors(bearing, Loading(turned, axial, self.table))
        load = factors.X * turned + factors.Y * axial
        on_rating, on_life = temperature_factor(temperature_C), oscillation_factor(bearing, step.amplitude_deg)
        per_million = self._hours_per_million(step.speed_rpm, on_rating, on_life)
        a23 = operation.a23 or (film.kappa and life.chart_a23(film.kappa, operation.ep_additives))
        hours = self._catalogue_lives(load, film, per_million, a23)

        more: dict[str, Any] = {}
        if film.a_iso and film.kappa:
            ratio = self.contamination * bearing.Cu / max(load, 1e-12)
            more.update(a_iso=film.a_iso(load), fatigue_ratio=ratio if load else math.inf)
            if operation.ep_additives and film.kappa >= life.KAPPA_RANGE[0]:
                more["ep_credit"] = more["a_iso"] > life.life_modification(kind, film.kappa, False)(ratio)
        if fatigue and step.speed_rpm:
            reference, modified = self.reference_lives(fatigue, film, per_million)
            hours.update(L10r=reference, Lnmr=modified)
            more["L10r_million_rev"] = on_rating**kind.exponent * fatigue.life()
            more["reference_load_N"] = bearing.C / fatigue.life() ** (1 / kind.exponent)
            if modified and math.isfinite(modified):
                more["a_iso_reference"] = modified / (self.a1_2007 * reference)
        return StepRating(
            time_share=step.time_share,
            speed_rpm=step.speed_rpm,
            radial_N=radial,
            standing_N=abs(carried.force),
            turning_N=carried.turning,
            axial_N=axial,
            tilt_mrad=1000 * carried.tilt,
            factors=factors,
            equivalent_load_N=load,
            static_load_N=max(factors.X0 * peak + factors.Y0 * axial, 0.0 if kind.is_thrust else peak),
            temperature_C=temperature_C,
            temperature_factor=on_rating,
            oscillation_factor=on_life,
            L10_million_rev=life.basic_life(on_rating * bearing.C, load, kind.exponent),
            life_h=Lives(**hours),
            viscosity_mm2_s=film.viscosity,
            reference_viscosity_mm2_s=film.reference,
            kappa=film.kappa,
            a23=a23,
            **more,
        )
