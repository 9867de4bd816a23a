"""A machine's loads, as the wheels and joints that the core follows the power through."""

import math
from collections.abc import Mapping
from dataclasses import replace
from typing import NamedTuple

import FreeCAD as App

from freecad_bearings.core.machine.wheels import COUPLING, STRANDED, Frame, Joint, Wheel
from freecad_bearings.document.properties.inputs import values_of
from freecad_bearings.document.properties.kinds import Object, analysis_of, name_of
from freecad_bearings.document.properties.machine import shaft_names, wheels_in
from freecad_bearings.document.properties.part_links import part_state
from freecad_bearings.geometry.recognition import RecognisedShaft


class Train(NamedTuple):
    names: dict[Object, str]  # of each analysis's shaft
    wheels: dict[Object, Wheel]  # by load
    joints: list[Joint]


def train_of(machine: Object, shafts: Mapping[Object, RecognisedShaft]) -> Train:
    """`shafts` has each analysis's own, with its inputs up to date."""
    names = shaft_names(list(shafts))
    held = {load: analysis_of(load) for load in wheels_in(machine) if load.Active}
    wheels = {load: wheel_of(load, names[own], shafts[own]) for load, own in held.items() if own in shafts}
    pairs = [(load, load.Mate) for load in wheels if load.Mate in wheels]
    for first, second in pairs:
        wheels[first], wheels[second] = as_mates(wheels[first], wheels[second])
    return Train(names, wheels, [Joint(wheels[a], wheels[b], a.JoinedByHand) for a, b in pairs])


def as_mates(first: Wheel, second: Wheel) -> tuple[Wheel, Wheel]:
    """A worm's wheel looks like any helical gear. Its forces follow from the worm's figures."""
    if second.kind == "worm" != first.kind:
        return as_mates(second, first)[::-1]
    if first.kind != "worm" or second.kind not in ("cylindrical", "worm_wheel"):
        return first, second
    figures = {name: getattr(first, name) for name in ("lead_angle", "friction", "pressure_angle")}
    return first, replace(second, kind="worm_wheel", helix_angle=0.0, **figures)


def wheel_of(load: Object, shaft_name: str, shaft: RecognisedShaft) -> Wheel:
    values, state, place = values_of(load), part_state(load), shaft.placement
    axes = (tuple(place.Rotation.multVec(App.Vector(*way))) for way in ((1, 0, 0), (0, 1, 0), (0, 0, 1)))
    wheel = Wheel(
        name=name_of(load),
        shaft=shaft_name,
        frame=Frame(tuple(place.Base), *axes),
        x=load.Position.Value + state.get("beyond", 0.0),
        kind=COUPLING,
        teeth=load.Teeth if load.Teeth > 0 else None,
        width=state.get("width", 0.0),
        is_idle=load.Idle,
        share=load.Share_percent / 100 if load.Share_percent >= 0 else None,
    )
    if load.Kind in STRANDED:
        return replace(wheel, kind=load.Kind, diameter=values.get(load.Kind, {}).get("diameter_mm") or math.nan)
    if load.Kind != "gear":
        return wheel
    gear = values.get("gear", {})
    return replace(
        wheel,
        kind=gear.get("kind", "cylindrical"),
        diameter=gear.get("pitch_diameter_mm") or math.nan,
        module=gear.get("module_mm"),
        outside=state.get("outside", 0.0),
        pressure_angle=math.radians(gear.get("pressure_angle_deg", 20)),
        helix_angle=math.radians(gear.get("helix_angle_deg", 0)),
        lead_angle=math.radians(gear.get("lead_angle_deg", 0)),
        friction=gear.get("friction", Wheel.friction),
        is_internal=gear.get("internal", False),
    )
