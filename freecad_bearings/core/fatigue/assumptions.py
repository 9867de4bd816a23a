"""What the proof of a shaft rests on, in words."""

from collections.abc import Iterable, Iterator, Sequence

from freecad_bearings.core.design.model import Design, Load
from freecad_bearings.core.fatigue.us_criteria import CRITERIA
from freecad_bearings.core.result.fatigue import Connection, Metal, NotchResult, Site
from freecad_bearings.core.shaft.forces import SectionForces
from freecad_bearings.core.wording import joined, say

_TORQUES = {"steady": "steady", "pulsating": "pulsating from 0", "reversing": "fully reversing"}
_NOT_RATED = {"spline": "spline", "pin": "pin", "set_screw": "set screw"}
_METHOD_LIMITS = {
    "stainless": "The method is not made for stainless steel. Its fatigue strength is taken as 0.4 of the tensile "
    "strength, and no more than the yield strength.",
    "aluminium": "Aluminium has no endurance limit, and the method is not made for it. An estimate of its strength at "
    "5·10⁸ cycles stands in, and notches count in full.",
    "other": "By its Young's modulus the shaft is not of steel, for which the method is made. It is proved as if it "
    "were of aluminium.",
}
_ESTIMATES = {
    "thread": "A thread counts as one round groove of its depth.",
    "flat": "A flat counts as a step of its depth, on the largest circle that it leaves.",
    "spline": "A spline counts as a serration, the worst form, with no stiffening by its hub.",
}


def fatigue_assumptions(
    design: Design,
    metal: Metal,
    notches: Sequence[NotchResult],
    connections: Sequence[Connection],
    forces: Sequence[SectionForces],
) -> Iterator[str]:
    yield from _method(design, forces)
    yield from _metal(design, metal)
    yield from _notches([notch.site for notch in notches])
    loads = {(load.name, load.x): load for load in design.loads}
    for connection in connections:
        yield from _connection(design, connection, loads.pop((connection.load, connection.x_mm), None))
    twisting = zip(design.loads, *(step.load_torques for step in forces), strict=True)
    if bare := [load.name for load, *torques in twisting if any(torques) and (load.name, load.x) in loads]:
        yield f"No connection is given for {_listed(bare)}, so torque passes there with no notch."


def _listed(names: Iterable[str]) -> str:
    *others, last = names
    return joined(" and ", (joined(", ", others), last))


def _method(design: Design, forces: Sequence[SectionForces]) -> Iterator[str]:
    method, operation = design.options.fatigue_method, design.operation
    how = f"after DIN 743, overload case {design.options.overload_case}"
    if method in CRITERIA:
        how = f"by the {method} criterion, after Shigley's 11th edition, at {operation.reliability_percent:g} %"
    text = f"The shaft is proved for endless life {how}, with the torque {_TORQUES[operation.torque]}"
    if len(forces) > 1:
        text += " in each duty step" + " and reversing where it changes sign" * (operation.torque != "reversing")
    peak = (
        "no peak above the heaviest load" if operation.peak_factor == 1 else f"peaks of {operation.peak_factor:g} times"
    )
    yield f"{text}, and {peak}."
    if not all(step.shaft_turns for step in forces):
        yield "Where the shaft stands under its load, only the change from one such duty step to another tires it."
    if not all(step.time_share for step in forces):
        yield "A duty step that takes no time counts against yield, and not against fatigue."


def _metal(design: Design, metal: Metal) -> Iterator[str]:
    assert design.shaft
    if metal.guessed == "steel":
        weaker = " A structural steel such as S235JR bears up to two fifths less." * (metal.family == "steel")
        yield f"No material is named, so the notches are proved in {metal.name}.{weaker}"
    elif metal.guessed == "tensile":
        yield say(
            "No tensile strength is given. It is taken as {:MPa}, the least for such a yield strength.", metal.tensile
        )
    elif metal.guessed == "yield":
        yield say(
            "No yield strength is given. At the notches it is taken as {:MPa}, which is low.", metal.yield_strength
        )
    if metal.group and metal.guessed != "steel" and not design.shaft.blank_diameter:
        yield say("The steel has the strength of a bar of {:Ø}, the shaft's greatest diameter.", metal.blank)
    if metal.family in _METHOD_LIMITS:
        yield _METHOD_LIMITS[metal.family]
    if "corrosion" in design.operation.surroundings:
        yield "The proof holds for a shaft that does not corrode."
    if metal.may_have_hard_case:
        yield "The strength is that of the core. A hard case is not credited, nor proved against cracking."


def _notches(sites: Sequence[Site]) -> Iterator[str]:
    sharp = [site for site in sites if "radius" in site.assumed and site.radius]
    if sharp:
        radii = (say("{:mm} at x = {:mm.4}", site.radius, site.x) for site in sharp[:6])
        more = [f"{len(sharp) - 6} more"] if len(sharp) > 6 else []
        text = "A sharp corner has the radius that its bearing allows, or else a small one: {}."
        yield say(text, _listed([*radii, *more]))
    for site in sites:
        if "depth" in site.assumed:
            yield say("The {} at x = {:mm.4} is taken as {:mm} deep.", site.label, site.x, site.depth)
        if "length" in site.assumed:
            yield say("The {} at x = {:mm.4} is taken to be as long as its step.", site.label, site.x)
    kinds = {site.kind for site in sites}
    yield from (text for kind, text in _ESTIMATES.items() if kind in kinds)
    if any(site.flank_angle for site in sites):
        yield "The foot of a cone counts as a shoulder, eased by our own allowance for its slope."
    if any(site.kind == "press_fit" and site.support is not None for site in sites):
        yield "A bearing's tight seat counts as a press fit. Where notches meet, each is proved on its own."


def _connection(design: Design, connection: Connection, load: Load | None) -> Iterator[str]:
    name, key, fit = connection.load, connection.key, connection.press_fit
    if connection.kind in _NOT_RATED:
        yield f"{name}: the {_NOT_RATED[connection.kind]} that carries its torque is not rated."
    elif connection.assumed and connection.kind == "integral":
        yield f"{name}: there is no room for a hub, so the teeth are taken as cut into the shaft, with no notch."
    elif connection.assumed and connection.kind == "press_fit":
        yield f"{name}: the solid has keyways, but none here, so the hub is taken as pressed on."
    elif connection.assumed:
        why = "the solid shows no keyway at all" if design.from_model else "no connection is given"
        yield f"{name}: {why}, so it is taken as keyed."
    if key:
        text = "{}: the key is taken as {:mm} wide and {:mm} long, with round ends; the {} yields first, at {:MPa}."
        yield say(text, name, key.width_mm, key.length_mm, key.weakest, key.yield_strength_MPa)
    if fit and load:
        text = (
            "{}: the fit is taken as {}, {:mm} long, in a {} hub of {:Ø.3}, with μ = {:.2}, at the given temperature."
        )
        material = (load.hub.material or "steel").replace("_", " ")
        yield say(text, name, fit.fit, fit.length_mm, material, fit.outside_mm, fit.friction)
    elif connection.kind == "press_fit":
        yield f"{name}: the tables have no press fits of this size, so its grip is not rated."
