"""Proves a shaft against fatigue and yield, and the connections of its hubs."""

from collections.abc import Sequence

from freecad_bearings.core.design.model import Design
from freecad_bearings.core.fatigue.assumptions import fatigue_assumptions
from freecad_bearings.core.fatigue.hubs import Hubs
from freecad_bearings.core.fatigue.metal import metal_of
from freecad_bearings.core.fatigue.notches import NotchFinder
from freecad_bearings.core.fatigue.outline import Outline
from freecad_bearings.core.fatigue.prover import ShaftProver
from freecad_bearings.core.fatigue.us_criteria import CRITERIA
from freecad_bearings.core.result.fatigue import Proof
from freecad_bearings.core.shaft.forces import SectionForces
from freecad_bearings.core.system.state import Mount

DIN_SAFETY, US_SAFETY = 1.2, 1.5


def prove_shaft(design: Design, mounts: Sequence[Mount], forces: Sequence[SectionForces]) -> Proof:
    """`forces` has one entry for each duty step. With no `mounts`, the bearings' seats count as plain shaft."""
    shaft, options = design.shaft, design.options
    assert shaft
    outline, metal = Outline(shaft.sections), metal_of(shaft.material, shaft.blank)
    finder = NotchFinder(shaft, outline, mounts, design.from_model)
    hubs = Hubs(design, outline, finder.find(), forces, metal)
    prover = ShaftProver(design, forces, hubs.sites, metal)
    usual = US_SAFETY if options.fatigue_method in CRITERIA else DIN_SAFETY
    required = design.operation.required_fatigue_safety or usual
    notches = tuple(sorted(prover.results(), key=lambda notch: notch.x_mm))
    return Proof(
        method=options.fatigue_method,
        overload_case=options.overload_case,
        metal=metal,
        required_fatigue_safety=required,
        required_peak_safety=min(required, DIN_SAFETY),
        notches=notches,
        connections=hubs.connections,
        stray=tuple(finder.stray),
        assumptions=tuple(fatigue_assumptions(design, metal, notches, hubs.connections, forces)),
        prover=prover,
    )
