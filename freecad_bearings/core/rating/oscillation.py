"""A bearing that swings to and fro. Amplitudes are in degrees, from the middle."""

from freecad_bearings.core.catalogue.bearing import Bearing
from freecad_bearings.core.catalogue.types import TYPES
from freecad_bearings.core.contact.estimate import internal_geometry

LEAST_AMPLITUDE_DEG = 10.0  # below this the equivalent speed no longer holds


def critical_amplitude(bearing: Bearing) -> float:
    """Below it, the tracks of neighbouring elements on the outer raceway no longer overlap."""
    geometry = internal_geometry(bearing)
    return 360 / (geometry.elements * (1 - geometry.gamma))


def brinelling_amplitude(bearing: Bearing) -> float:
    """Below it, the swing is under twice the elements' pitch."""
    return 360 / internal_geometry(bearing).elements


def oscillation_factor(bearing: Bearing, amplitude: float | None) -> float:
    """On the life at the equivalent speed, after Menck and Stammler. Smaller swings count as the least one."""
    if amplitude is None:
        return 1.0
    counted, slope = max(amplitude, LEAST_AMPLITUDE_DEG), 10 / 9 if TYPES[bearing.type].rolling == "ball" else 9 / 8
    return float(amplitude / counted * min(1.0, counted / critical_amplitude(bearing)) ** (1 - 1 / slope))
