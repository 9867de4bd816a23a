"""Rates places of one shaft under one set of forces: every duty step and every point at once."""

import math
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np

from freecad_bearings.core.design.model import Design
from freecad_bearings.core.fatigue import trials
from freecad_bearings.core.fatigue.cycles import Cycle, changes_direction, load_cycle, section_moduli
from freecad_bearings.core.fatigue.din743 import Din743
from freecad_bearings.core.fatigue.metal import at_best, metal_of, named_metal
from freecad_bearings.core.fatigue.outline import SAME
from freecad_bearings.core.fatigue.us_criteria import CRITERIA, UsCriterion
from freecad_bearings.core.result.fatigue import Cure, Metal, NotchResult, SafetyCurve, Site, Working
from freecad_bearings.core.shaft.beam import Array, Field
from freecad_bearings.core.shaft.forces import SectionForces

_ON_STATION = 1e-6  # mm
_FEW_STEPS = 16


class _Rated(NamedTuple):
    """Safeties by duty step and point. The points of a site follow each other, from its entry in `first` on."""

    x: Array
    first: list[int]
    fatigue: Array
    peak: Array


class ShaftProver:
    def __init__(self, design: Design, forces: Sequence[SectionForces], sites: Sequence[Site], metal: Metal) -> None:
        assert design.shaft
        self.steps = _distinct(forces)
        forces = [forces[i] for i in self.steps]
        self.design, self.shaft, self.forces, self.sites, self.metal = design, design.shaft, forces, sites, metal
        self.x, self.diameter, self.bore = forces[0].x, forces[0].diameter, forces[0].bore
        self.loads = np.array(load_cycle(design, forces))

    def results(self, metal: Metal | None = None, loads: Array | None = None) -> list[NotchResult]:
        """Every notch, and the plain section that is nearest to fatigue; another, if yield begins there."""
        rated = self._rate(self.sites, metal or self.metal, loads, with_plain=True)
        *notches, plain = self._worst_of(rated, [*self.sites, self._plain(0)])
        begin = rated.first[-1]
        fatigue, peak = rated.fatigue[:, begin:], rated.peak[:, begin:].min(axis=0)
        tired, yielding = int(fatigue.min(axis=0).argmin()), int(peak.argmin())
        if math.isinf(plain.fatigue_safety):
            tired = yielding
        is_nearest = peak[yielding] < (1 - 1e-9) * min([peak[tired], *(notch.peak_safety for notch in notches)])
        for i in (tired, yielding) if is_nearest else (tired,):
            step = int(fatigue[:, i].argmin())
            site = self._plain(i)
            notches.append(NotchResult(site, float(fatigue[step, i]), float(peak[i]), self.steps[step], site.x))
        return notches

    def rate(self, sites: Sequence[Site], metal: Metal) -> list[NotchResult]:
        """Other sites than the shaft's own, under the same forces."""
        return list(self._worst_of(self._rate(sites, metal), sites))

    def _plain(self, station: int) -> Site:
        x, diameter, bore = float(self.x[station]), float(self.diameter[station]), float(self.bore[station])
        # A hair's length tells which of the station's two sides is meant.
        inward = 4 * _ON_STATION * (-1 if station % 2 else 1)
        place = x + inward
        return Site("plain", "plain section", x, place, place, diameter, diameter, bore, self.shaft.roughness_um)

    def _method(self, metal: Metal) -> Din743 | UsCriterion:
        options, operation = self.design.options, self.design.operation
        if options.fatigue_method not in CRITERIA:
            return Din743(metal, options.overload_case)
        hottest = max(step.temperature_C or 0.0 for step in operation.duty)
        return UsCriterion(metal, options.fatigue_method, operation.reliability_percent, hottest)

    def _points(self, sites: Sequence[Site]) -> tuple[Field, Field, Array]:
        """For each point its site, the station before it, and its x. A site has its ends and all stations between."""
        starts, ends = np.array([(site.start, site.end) for site in sites]).reshape(-1, 2).T
        last = self.x.size - 1
        low = self.x.searchsorted(starts - _ON_STATION).clip(1, last) - 1
        high = self.x.searchsorted(ends + _ON_STATION).clip(1, last)
        counts = high - low + 1
        owner = np.repeat(np.arange(len(sites)), counts)
        station = np.arange(owner.size) + (low + counts - counts.cumsum())[owner]
        return owner, station, self.x[station].clip(starts[owner], ends[owner])

    def _loads_at(self, station: Field, x: Array, loads: Array) -> Array:
        """Each point lies in the interval that its station begins or ends."""
        other = station ^ 1
        share = (x - self.x[station]) / (self.x[other] - self.x[station])
        own = loads[..., station]
        return own + share.clip(0, 1) * (loads[..., other] - own)

    def _rate(
        self, sites: Sequence[Site], metal: Metal, loads: Array | None = None, with_plain: bool = False
    ) -> _Rated:
        loads = self.loads if loads is None else loads
        owner, station, x = self._points(sites)
        sizes = np.array([(site.diameter, site.bore, site.hole or 0.0) for site in sites]).reshape(-1, 3).T[:, owner]
        acting = self._loads_at(station, x, loads)
        first = owner.searchsorted(np.arange(len(sites) + with_plain)).tolist()
        if with_plain:
            # A plain site's factors depend on whether it is hollow.
            hollow = self.bore > 0
            owner = np.concatenate([owner, len(sites) + hollow])
            sites = [*sites, self._plain(int(hollow.argmin())), self._plain(int(hollow.argmax()))]
            sizes = np.concatenate([sizes, [self.diameter, self.bore, np.zeros(self.x.size)]], axis=1)
            acting, x = np.concatenate([acting, loads], axis=-1), np.concatenate([x, self.x])
        method = self._method(metal)
        stress = Cycle(*(acting / section_moduli(*sizes)[:, None]))
        terms = method.rate(sites, [method.factors(site) for site in sites], owner, sizes[0], stress)
        return _Rated(x, first, terms.fatigue_safety, terms.peak_safety)

    def _worst_of(self, rated: _Rated, sites: Sequence[Site]) -> Iterator[NotchResult]:
        fatigue, steps = rated.fatigue.min(axis=0), rated.fatigue.argmin(axis=0)
        yielding = rated.peak.min(axis=0)
        peaks = np.minimum.reduceat(yielding, rated.first).tolist()
        for site, begin, end, peak in zip(sites, rated.first, [*rated.first[1:], None], peaks, strict=True):
            point = begin + int(fatigue[begin:end].argmin())
            if math.isinf(fatigue[point]):
                point = begin + int(yielding[begin:end].argmin())
            yield NotchResult(site, float(fatigue[point]), peak, self.steps[steps[point]], float(rated.x[point]))

    def working(self, site: Site) -> Working:
        rated, (owner, station, x) = self._rate([site], self.metal), self._points([site])
        acting = self._loads_at(station, x, self.loads)
        yielding = np.unravel_index(rated.peak.argmin(), rated.peak.shape)
        tired = np.unravel_index(rated.fatigue.argmin(), rated.fatigue.shape)
        tired = tired if np.isfinite(rated.fatigue[tired]) else yielding
        loads = np.array([*acting[:2, :, tired[0], tired[1]], acting[2, :, yielding[0], yielding[1]]])
        diameter = np.array([site.diameter])
        section = section_moduli(diameter, np.array([site.bore]), np.array([site.hole or 0.0]))[:, 0]
        loads *= abs(loads / section) > 1e-6 * abs(loads / section).max()  # what the solver leaves of a zero
        method, stress = self._method(self.metal), loads / section
        factors = method.factors(site)
        terms = method.rate([site], [factors], owner[:1], diameter, Cycle(*stress[..., None, None]))
        area, mean_load, load_amplitude, peak_load, mean, amplitude, peak = map(_numbers, (section, *loads, *stress))
        figures, details = (
            {name: _numbers(term) for name, term in terms._asdict().items()},
            method.details(site, factors),
        )
        return Working(
            site, factors, area, mean_load, load_amplitude, peak_load, mean, amplitude, peak, figures, details
        )

    def curve(self) -> SafetyCurve:
        rated = self._rate(self.sites, self.metal, with_plain=True)
        begin = rated.first[-1]
        safeties = np.array([rated.fatigue.min(axis=0), rated.peak.min(axis=0)])
        plain = safeties[:, begin:]
        # Three points at each end of a notch draw the fall to its safety as a vertical line.
        x = np.sort(np.concatenate([self.x, np.repeat([end for s in self.sites for end in (s.start, s.end)], 3)]))
        nudged = x + _ON_STATION * np.sign((x == np.roll(x, 1)) * 1.0 - (x == np.roll(x, -1)))
        apart = self.x + _ON_STATION / 2 * np.resize([1, -1], self.x.size)
        with np.errstate(divide="ignore"):
            used = np.array([np.interp(nudged, apart, 1 / row) for row in plain])
            for site, start, end in zip(self.sites, rated.first, rated.first[1:], strict=False):
                inside = (nudged >= site.start) & (nudged <= site.end)
                places, order = np.unique(rated.x[start:end], return_index=True)
                own = np.minimum.reduceat(safeties[:, start:end], order, axis=1)
                for row, safety in zip(used, own, strict=True):
                    row[inside] = np.maximum(row[inside], np.interp(x[inside], places, 1 / safety))
            return SafetyCurve(tuple(x.tolist()), *map(tuple, (1 / used).tolist()))

    def cures(self, notch: NotchResult, against: str, fatigue: float, peak: float) -> list[Cure]:
        """Changes with which a notch reaches both safeties. Each tells the one `against` "fatigue" or "peak"."""

        def safeties(sites: Sequence[Site], blank: float, steel: str | None) -> list[float]:
            blank = max(blank, self.metal.blank)
            metal = named_metal(steel, blank) if steel else metal_of(self.shaft.material, blank)
            results = self.rate(sites, metal)
            return [
                getattr(both[0], f"{against}_safety")
                if all(result.fatigue_safety >= fatigue and result.peak_safety >= peak for result in both)
                else 0.0
                for both in zip(results, self._beside(notch.site, sites, metal) or results, strict=True)
            ]

        margin = min(notch.fatigue_safety / fatigue, notch.peak_safety / peak)
        return list(trials.cures(notch.site, margin, self.metal, safeties))

    def _beside(self, own: Site, tried: Sequence[Site], metal: Metal) -> list[NotchResult]:
        """The plain step that a notch lies on, grown as each trial's is. It may yield before the notch does."""
        drawn = trials.drawn_diameter(own)
        on_step = np.flatnonzero(abs(self.diameter - drawn) <= SAME)
        runs = np.split(on_step, np.flatnonzero(np.diff(on_step) > 1) + 1)
        spans = [(float(self.x[run[0]]), float(self.x[run[-1]])) for run in runs if run.size]
        span = next((span for span in spans if span[0] - _ON_STATION <= own.x <= span[1] + _ON_STATION), None)
        if span is None:
            return []
        sizes = (drawn + site.diameter - own.diameter for site in tried)
        plain = [Site("plain", "", own.x, *span, size, size, own.bore, self.shaft.roughness_um) for size in sizes]
        return self.rate(plain, metal)

    def steel_that_lasts(self, fatigue: float, peak: float) -> str | None:
        for name in trials.stronger_steels(self.metal):
            results = self.results(named_metal(name, self.metal.blank))
            if all(result.fatigue_safety >= fatigue and result.peak_safety >= peak for result in results):
                return name
        return None

    def at_best(self, notch: NotchResult) -> NotchResult:
        """With the strength that was guessed as high as it could be."""
        return self.rate([notch.site], at_best(self.metal))[0]

    def if_cycled(self) -> NotchResult | None:
        """The worst notch if stops and changes of direction are frequent. None where there are none."""
        if not changes_direction(self.design) and len({step.shaft_turns for step in self.forces}) == 1:
            return None
        loads = np.array(load_cycle(self.design, self.forces, cycled=True))
        return min(self.results(loads=loads), key=lambda result: result.fatigue_safety)

    def if_turning(self) -> NotchResult:
        """The worst notch if the shaft turns under its loads after all."""
        loads = np.array(load_cycle(self.design, [step._replace(shaft_turns=True) for step in self.forces]))
        return min(self.results(loads=loads), key=lambda result: result.fatigue_safety)


def _distinct(forces: Sequence[SectionForces]) -> Sequence[int]:
    """Of a long duty cycle, the first of each set of steps that load the shaft alike."""
    if len(forces) <= _FEW_STEPS:
        return range(len(forces))
    first: dict[object, int] = {}
    for index, step in enumerate(forces):
        loads = b"".join(load.tobytes() for load in (step.moment, step.turning_moment, step.torque, step.axial))
        first.setdefault((loads, step.shaft_turns, step.time_share > 0), index)
    return list(first.values())


def _numbers(values: Array) -> Any:
    flat = np.ravel(values).tolist()
    return flat[0] if len(flat) == 1 else tuple(flat)
