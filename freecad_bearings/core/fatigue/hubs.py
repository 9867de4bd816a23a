"""How each load's hub is joined to the shaft: the notch that this makes, and whether the joint holds."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from freecad_bearings.core.design.model import Design, Load
from freecad_bearings.core.fatigue import press_fits
from freecad_bearings.core.fatigue.notches import SPLINE_DEPTH
from freecad_bearings.core.fatigue.outline import Outline
from freecad_bearings.core.fatigue.parallel_keys import KEY_STEEL, LENGTHS, Strength, rate_key, standard_key
from freecad_bearings.core.result.fatigue import Connection, Metal, Site
from freecad_bearings.core.result.support import Range
from freecad_bearings.core.shaft.forces import SectionForces

USUAL_HUB_LENGTH = 1.3  # of the diameter
_NO_ROOM_FOR_A_HUB = 0.8  # the shaft's diameter over a gear's
# What a notch under a hub says of its connection, the surest sign first.
_SHOWN_BY = {"key": "keyway", "spline": "spline", "press_fit": "press_fit", "pin": "cross_hole", "set_screw": "flat"}


class Hubs:
    """`connections` are found at once; `sites` then holds the notches that were given and those that hubs add."""

    def __init__(
        self, design: Design, outline: Outline, sites: Sequence[Site], forces: Sequence[SectionForces], metal: Metal
    ) -> None:
        assert design.shaft
        self.design, self.shaft, self.outline, self.forces, self.metal = design, design.shaft, outline, forces, metal
        self.sites, self.listed = list(sites), [site for site in sites if site.support is None]
        torques = np.array([step.load_torques for step in forces]).reshape(len(forces), -1)
        hubs = _sharing_a_hub(design.loads)
        totals = [torques[:, indices].sum(axis=1) for indices in hubs]
        extremes = [(design.loads[i[0]], float(t.min()), float(t.max())) for i, t in zip(hubs, totals, strict=True)]
        found = (self._connection(*extreme) for extreme in extremes)
        self.connections = tuple(connection for connection in found if connection)

    def _connection(self, load: Load, least: float, greatest: float) -> Connection | None:
        operation = self.design.operation
        torque = operation.peak_factor * max(greatest, -least)
        stated = _stated(load)
        if not (stated or load.drive or torque):
            return None
        step = self.outline.step_at(load.x)
        kind, site = self._shown(load, step, stated)
        if not (kind or load.drive):
            return None
        diameter = site.diameter if site else self.outline.thinnest(load.x, load.x)[0]
        assumed = not stated and kind not in ("key", "spline", "press_fit")
        kind = kind or self._likeliest(load, diameter)
        reverses = operation.torque == "reversing" or min(greatest, -least) > 1e-7 * torque
        connection = Connection(load.name, kind, load.x, diameter, torque / 1000, reverses, assumed)
        if kind not in ("key", "spline", "press_fit"):
            return connection
        site = self._notch(load, kind, site, _hub_span(load, step, diameter))
        connection = replace(connection, diameter_mm=site.diameter)
        if kind == "key":
            return self._keyed(connection, load, site, step)
        return self._pressed(connection, load, site) if kind == "press_fit" else connection

    def _shown(self, load: Load, step: Range, stated: str | None) -> tuple[str | None, Site | None]:
        """The connection, as stated or as a notch under the hub shows it, and that notch."""
        for kind in (stated,) if stated else _SHOWN_BY:
            there = [site for site in self.listed if site.kind == _SHOWN_BY.get(kind) and _is_under(site, load, step)]
            if there:
                return kind, min(there, key=lambda site: (max(site.start - load.x, load.x - site.end), site.x))
        return stated, None

    def _likeliest(self, load: Load, diameter: float) -> str:
        """A solid with no keyway at all may just be drawn simply. One with keyways elsewhere has none here."""
        if load.gear and diameter >= _NO_ROOM_FOR_A_HUB * load.gear.pitch_diameter:
            return "integral"
        detailed = self.design.from_model and any(site.kind == "keyway" for site in self.listed)
        return "press_fit" if detailed else "key"

    def _notch(self, load: Load, kind: str, listed: Site | None, span: Range) -> Site:
        """The hub's notch, named after it. Where none is listed, one is assumed."""
        name = _SHOWN_BY[kind]
        label = f"{name.replace('_', ' ')} of {load.name}"
        if listed:
            site = listed._replace(label=label, number=max(listed.number, load.hub.keys or 1))
            self.sites = [site if other is listed else other for other in self.sites]
            return site
        (start, end), x = span, sum(span) / 2
        outer, bore = self.outline.thinnest(start, end)
        site = Site(name, label, x, start, end, outer, outer, bore, self.shaft.roughness_um, assumed=("notch",))
        if kind == "key":
            key = standard_key(outer)
            length = max((length for length in LENGTHS if length < end - start), default=end - start)
            sizes = {"width": key.width, "depth": key.depth, "start": x - length / 2, "end": x + length / 2}
            site = site._replace(number=load.hub.keys or 1, **sizes)  # type: ignore[arg-type]
        elif kind == "spline":
            depth = SPLINE_DEPTH * outer
            site = site._replace(diameter=max(outer - 2 * depth, bore + 1e-3 * outer), depth=depth)
        elif _stated(load) and load.length:
            site = site._replace(assumed=())
        self.sites.append(site)
        return site

    def _keyed(self, connection: Connection, load: Load, site: Site, step: Range) -> Connection:
        hub = load.hub
        of_hub = hub.yield_strength or press_fits.HUB_MATERIALS[hub.material or "steel"].yield_strength
        strengths = [
            Strength("shaft", self.metal.yield_strength, self.metal.guessed in ("steel", "yield")),
            Strength("key", hub.key_yield_strength or KEY_STEEL, False),
            Strength("hub", of_hub, not (hub.yield_strength or hub.material)),
        ]
        span = _hub_span(load, step, site.diameter) if load.length else None
        room = min(load.length or math.inf, step[1] - step[0])
        pressure, key = rate_key(site, span, 1000 * connection.torque_Nm, strengths, room)
        safety = key.allowed_MPa / pressure if pressure else math.inf
        return replace(connection, pressure_MPa=pressure, safety=safety, key=key)

    def _pressed(self, connection: Connection, load: Load, site: Site) -> Connection:
        length = min(load.length or math.inf, site.end - site.start)
        torque, thrust = 1000 * connection.torque_Nm, self._thrust(load)
        joint = press_fits.Joint(
            load, site, length, self.shaft.material, self.metal.yield_strength, torque, thrust, connection.reverses
        )
        operation = self.design.operation
        joint = joint._replace(
            speed_rpm=max(abs(step.speed_rpm) for step in operation.duty),
            temperature_C=max(step.temperature_C or operation.ambient_C for step in operation.duty),
        )
        usual = press_fits.usual_fits(joint)
        cure = next((fit for fit in usual if fit.holds), None)
        fit = press_fits.rate_given_fit(joint, load.hub.fit) if load.hub.fit else cure or (usual[-1] if usual else None)
        if fit is None:
            return connection
        fit = replace(fit, given=bool(load.hub.fit), lightest_that_holds=cure.fit if cure else None)
        return replace(connection, pressure_MPa=fit.pressure_MPa[1], safety=fit.slip_safety, press_fit=fit)

    def _thrust(self, load: Load) -> float:
        """By how much the axial force changes across the hub."""
        half = (load.length or 0.0) / 2 + 1e-6
        before, after = self.forces[0].x.searchsorted((load.x - half, load.x + half)) + np.array([0, 1])
        ends = (np.concatenate([[0.0], step.axial, [0.0]])[[before, after]] for step in self.forces)
        return self.design.operation.peak_factor * max(abs(float(right - left)) for left, right in ends)


def _sharing_a_hub(loads: Sequence[Load]) -> list[list[int]]:
    """Gears of one size in one place are one gear with several mates, whose hub passes on only the sum."""
    hubs: dict[object, list[int]] = {}
    for index, load in enumerate(loads):
        hubs.setdefault((load.x, load.gear.pitch_diameter, load.connection) if load.gear else index, []).append(index)
    return list(hubs.values())


def _stated(load: Load) -> str | None:
    hub = load.hub
    return load.connection or ("key" if hub.keys or hub.key_yield_strength else "press_fit" if hub.fit else None)


def _is_under(site: Site, load: Load, step: Range) -> bool:
    """A load with no length may stand beside its keyway, at the end of the shaft for one."""
    miss = max(site.start - load.x, load.x - site.end)
    if load.length:
        return miss < load.length / 2
    return miss <= 0 or (miss <= site.diameter / 2 and step[0] <= site.x <= step[1])


def _hub_span(load: Load, step: Range, diameter: float) -> Range:
    """On its own step. A hub whose length is not given is moved onto it."""
    if load.length:
        return max(load.x - load.length / 2, step[0]), min(load.x + load.length / 2, step[1])
    length = min(USUAL_HUB_LENGTH * diameter, step[1] - step[0])
    start = min(max(load.x - length / 2, step[0]), step[1] - length)
    return start, start + length
