"""Tells where weight cannot matter, so that the design need not be solved a second time with it."""

import math

import numpy as np

from freecad_bearings.core.analysis.judgement import Judgement
from freecad_bearings.core.analysis.lives import Rated
from freecad_bearings.core.checks.requirements import unmet_requirements
from freecad_bearings.core.shaft.beam import Field
from freecad_bearings.core.shaft.loads import GRAVITY
from freecad_bearings.core.system.state import Solved

_SLIGHT = 0.01  # of a bearing's load; with aISO, a life goes with up to the eighth power of that
_ALLOWANCE = 2.0  # weight is found on pins, and elastic bearings share it otherwise
_LIFE_TO_SPARE = 1.25
_WEAKEST_NOTCH_MPA = 10.0  # no notch in any of our metals endures less


def weight_is_slight(plain: Judgement) -> bool:
    """True only where weight adds less than a hundredth to every bearing's load, and nothing is near its limit."""
    design, solved, shaft = plain.design, plain.solved, plain.solved.shaft
    assert shaft
    lone_inclined_row = sum(bool(mount.induction) for mount in solved.mounts) == 1
    if design.options.gravity[0] or lone_inclined_row or any(step.turning for step in solved.steps):
        return False
    masses = shaft.own_mass_kg + np.array([load.mass_kg for load in design.loads]) @ shaft.shares
    force = _ALLOWANCE * GRAVITY * masses[None] + 0j
    couple = np.zeros_like(force)
    pinned = shaft.pinned(shaft.loaded_by(force, couple)[0], [mount.pin for mount in solved.mounts])
    added = zip(plain.rated, plain.errors, abs(pinned.reactions[::2]), abs(pinned.motions[1::2]), strict=True)
    for rated, errors, radial, tilt in added:
        if not (rated and _bearing_holds(rated, solved, {error.code for error in errors}, radial, tilt)):
            return False
    np.add.at(force[0], shaft.nodes, pinned.reactions[::2])
    np.add.at(couple[0], shaft.nodes, pinned.reactions[1::2])
    return _shaft_holds(plain, shaft.beam.bend(force, couple).end_moment)


def _bearing_holds(rated: Rated, solved: Solved, failing: set[str], radial: float, tilt: float) -> bool:
    if radial >= _ALLOWANCE * _SLIGHT * min(abs(load.force) for load in rated.carried):
        return False
    required, life = rated.required_life, rated.governing
    if required and life and required * (1 - 1e-9) <= life.hours < _LIFE_TO_SPARE * required:
        return False
    more = 1 + _ALLOWANCE * _SLIGHT
    heavier = [
        # A flange takes more thrust as the radial load grows, so the thrust has to grow faster.
        load._replace(force=more * load.force, thrust=more**2 * load.thrust, slope=abs(load.slope) + tilt, inside=None)
        for load in rated.carried
    ]
    return all(error.code in failing for error in unmet_requirements(Rated(rated.design, rated.mount, heavier), solved))


def _shaft_holds(plain: Judgement, moment: Field) -> bool:
    """As if weight's greatest moment acted on the thinnest section, at the weakest notch."""
    bent, proof = plain.bent, plain.proof
    modulus = math.pi / 32 * float(((bent.diameter**4 - bent.bore**4) / bent.diameter).min())
    used = plain.design.operation.peak_factor * float(abs(moment).max()) / modulus / _WEAKEST_NOTCH_MPA
    return (
        1 / proof.fatigue_safety + used < 1 / proof.required_fatigue_safety
        and 1 / proof.peak_safety + used < 1 / proof.required_peak_safety
        and 1 / (bent.yield_safety or math.inf) + used < 1
    )
