"""Nominal stress along the shaft, and the yield strength to hold it to."""

import math

import numpy as np

from freecad_bearings.core.design.model import Material
from freecad_bearings.core.design.steels import GROUPS, STEELS, at_size
from freecad_bearings.core.result.shaft import PeakStress
from freecad_bearings.core.shaft.beam import Array


def von_mises(
    x: Array, diameter: Array, bore: Array, moment: Array, torque: Array, axial: Array
) -> tuple[Array, PeakStress]:
    """With no notch factors."""
    modulus = math.pi / 32 * (diameter**4 - bore**4) / diameter
    bending, torsion = moment / modulus, torque / (2 * modulus)
    direct = np.abs(axial) / (math.pi / 4 * (diameter**2 - bore**2))
    stress = np.sqrt((bending + direct) ** 2 + 3 * torsion**2)
    i = int(stress.argmax())
    figures = (x, diameter, bore, moment / 1000, torque / 1000, axial, bending, direct, torsion, stress)
    return stress, PeakStress(*(float(figure[i]) for figure in figures))


def yield_strength(material: Material, blank: float) -> float | None:
    """Of the bar from which the shaft is turned. For a named steel, the product standard's value where we have it."""
    steel, strength = STEELS[material.name] if material.name else None, material.yield_strength
    group = material.group
    if steel and not strength:
        if steel.yield_by_size:
            return at_size(steel.yield_by_size, blank)
        strength, group = steel.yield_strength, group or steel.group
    return strength and float(strength) * (GROUPS[group][1].at(blank) if group else 1)
