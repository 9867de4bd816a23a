"""Where metal stiffens the shaft most: a figure's change with each diameter, foreseen from one solution.

It only steers the search. Every layout that it suggests is solved in earnest.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from freecad_bearings.core.analysis.bending import BentShaft
from freecad_bearings.core.shaft.beam import Array, Field
from freecad_bearings.core.sizing.layout import Layout

_GRID = 73
_AIM = 0.99  # of the limit


class Forecast(NamedTuple):
    """A figure over its limit. The arrays are the shares in it of each interval of the beam."""

    ratio: complex
    x: Array
    bending: Field
    mass: Field | float = 0.0

    @property
    def of_the_bearings(self) -> float:
        """What would be left on a rigid shaft."""
        return abs(self.ratio - self.bending.sum())


def _midpoints(bent: BentShaft) -> Array:
    x = bent.shaft.beam.x
    return (x[:-1] + x[1:]) / 2


def of_line(bent: BentShaft, at: float, is_slope: bool, value_over_limit: float) -> Forecast:
    """For the slope or the deflection at a place, by virtual work between the nearest two supports."""
    x, node = _midpoints(bent), int(np.abs(bent.shaft.beam.x - at).argmin())
    values = bent.line[is_slope][:, node]
    row = int(np.abs(values).argmax())
    pins = sorted(mount.x for mount in bent.solved.mounts if mount.pin is not None)
    first = min(max(int(np.searchsorted(pins, at)) - 1, 0), len(pins) - 2)
    a, b = pins[first : first + 2]
    chord = (np.maximum(b - x, 0) - np.maximum(a - x, 0)) / (b - a)
    influence = (x < at) - chord if is_slope else np.maximum(at - x, 0) - np.maximum(a - x, 0) - (at - a) * chord
    scale = value_over_limit / (values[row] or 1.0)
    return Forecast(value_over_limit, x, scale * influence * np.diff(bent.line[1][row]))


def of_critical_speed(bent: BentShaft, shape: Sequence[float], speed_rpm: float, needed_rpm: float) -> Forecast:
    """For 1/ω², by Rayleigh's quotient."""
    shaft, beam, design = bent.shaft, bent.shaft.beam, bent.system.design
    assert design.shaft
    x, mode = _midpoints(bent), np.array(shape)
    grid = np.linspace(0, beam.length, _GRID)
    curvature = np.interp(x, grid[1:-1], np.diff(np.interp(grid, beam.x, mode), 2)) / grid[1] ** 2
    rigidity = design.shaft.material.youngs_modulus * math.pi / 64 * (beam.start_diameter**4 - beam.bore**4)
    strain = rigidity * curvature**2 * np.diff(beam.x)
    own = shaft.own_mass_kg * mode**2
    inertia = own.sum() + np.array([load.mass_kg for load in design.loads]) @ shaft.shares @ mode**2
    energy = max(inertia / 1000 * (speed_rpm * math.pi / 30) ** 2, strain.sum())
    ratio = (needed_rpm / speed_rpm) ** 2
    return Forecast(ratio, x, ratio * strain / energy, ratio * (own[:-1] + own[1:]) / 2 / inertia)


class Outlook:
    """How far other layouts would be from meeting the forecasts that one layout gave."""

    def __init__(self, layout: Layout, forecasts: Sequence[Forecast]) -> None:
        self.forecasts = forecasts
        self.diameters = [_diameters(layout, forecast.x) for forecast in forecasts]
        self.bores = _bores(layout)

    def excess(self, layout: Layout) -> float:
        # A bearing gives way about as the root of its bore.
        give = math.sqrt(self.bores / _bores(layout)) - 1
        total = 0.0
        for forecast, before in zip(self.forecasts, self.diameters, strict=True):
            area = (_diameters(layout, forecast.x) / before) ** 2
            bearings = forecast.ratio - forecast.bending.sum()
            ratio = abs(forecast.ratio + forecast.bending @ (area**-2 - 1) + give * bearings)
            ratio *= 1 + float(np.sum(forecast.mass * (area - 1)).real) / abs(forecast.ratio)
            total += math.log(max(ratio / _AIM, 1.0))
        return total


def _diameters(layout: Layout, x: Array) -> Array:
    ends = [step.end for step in layout.steps[:-1]]
    return np.array([step.diameter for step in layout.steps])[np.searchsorted(ends, x)]


def _bores(layout: Layout) -> float:
    return sum(part.diameter for part in layout.parts if part.bearing)
