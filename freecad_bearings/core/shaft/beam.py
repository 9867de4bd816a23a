"""A Timoshenko beam, integrated along its length from x = 0.

The two planes of bending are the real and imaginary parts of one complex number, y + i·z. A couple is
the moment that turns the slope: Mz − i·My. Between stations the bending moment is linear, and the
flexibility is integrated exactly on cylinders and by Gauss's rule on cones, so there is no mesh to choose.
"""

import math
from collections.abc import Iterable
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from freecad_bearings.core.design.model import Options, Shaft

Array = NDArray[np.float64]
Field = NDArray[Any]  # real for one plane, complex for two

RELIEF_SLOPE = 0.7  # radial, of the cone along which a larger diameter takes effect
_STATIONS = np.linspace(0, 1, 73)  # spread evenly, for the diagrams and the weight
_CONE_RATIO = 1.25  # the most that a diameter grows between stations
_GAUSS_POINTS = (1 + math.sqrt(0.6) * np.array([-1.0, 0.0, 1.0])) / 2
_GAUSS_WEIGHTS = np.array([5.0, 8.0, 5.0]) / 18


class Bending(NamedTuple):
    """Along the last axis: one value for each interval, or for each station."""

    shear: Field
    start_moment: Field
    end_moment: Field
    deflection: Field
    slope: Field  # the turn of the cross-section, which is what a bearing's ring follows


class _Profile:
    """The outside diameter along the shaft, as drawn and as it carries stress."""

    def __init__(self, shaft: Shaft, relief: bool) -> None:
        length, self.first, self.last, self.bore = np.array(
            [(s.length, s.diameter, s.end_diameter, s.bore) for s in shaft.sections]
        ).T
        self.edges = np.concatenate([[0.0], np.cumsum(length)])
        self.taper = (self.last - self.first) / length
        self.thinnest_wall = float((np.minimum(self.first, self.last) - self.bore).min())
        # At each edge, the lowest of the cones that rise from all edges before it, and from all after it.
        self.rise = 2 * RELIEF_SLOPE
        lower = np.full(self.edges.size, np.inf)
        if relief:
            lower[:-1] = self.first
            lower[1:] = np.minimum(lower[1:], self.last)
        self.from_left = np.minimum.accumulate(lower - self.rise * self.edges)[:-1]
        self.from_right = np.minimum.accumulate((lower + self.rise * self.edges)[::-1])[::-1][1:]

    def drawn(self, section: NDArray[np.intp], x: Array) -> Array:
        return self.first[section] + self.taper[section] * (x - self.edges[section])

    def effective(self, section: NDArray[np.intp], x: Array) -> Array:
        cones = np.minimum(self.from_left[section] + self.rise * x, self.from_right[section] - self.rise * x)
        return np.maximum(np.minimum(self.drawn(section, x), cones), self.bore[section] + self.thinnest_wall)

    def kinks(self) -> Array:
        """Where a relief cone meets the drawn outline or the opposite cone."""
        start, end = self.edges[:-1], self.edges[1:]
        at_zero = self.first - self.taper * start
        with np.errstate(all="ignore"):
            meetings = np.array(
                [
                    (at_zero - self.from_left) / (self.rise - self.taper),
                    (self.from_right - at_zero) / (self.rise + self.taper),
                    (self.from_right - self.from_left) / (2 * self.rise),
                ]
            )
            return meetings[(meetings > start) & (meetings < end)]

    def section_of(self, x: Array) -> NDArray[np.intp]:
        """For each interval between the stations `x`."""
        return self.edges[1:-1].searchsorted((x[:-1] + x[1:]) / 2)


def _stations(profile: _Profile, wanted: Iterable[float]) -> Array:
    length = profile.edges[-1]
    x = np.sort(np.concatenate([profile.edges, profile.kinks(), list(wanted), length * _STATIONS]))
    x = np.concatenate([x[:1], x[1:][x[1:] - x[:-1] > 1e-10 * length]])
    for _ in range(8):
        section = profile.section_of(x)
        growth = profile.effective(section, x[1:]) / profile.effective(section, x[:-1])
        steep = np.abs(np.log(growth)) > math.log(_CONE_RATIO)
        if not steep.any():
            break
        x = np.sort(np.concatenate([x, (x[:-1] + x[1:])[steep] / 2]))
    return x


def _shear_coefficient(bore_ratio: Array, poisson: float) -> Array:
    """Cowper's, for a hollow circle."""
    square = (1 + bore_ratio**2) ** 2
    return 6 * (1 + poisson) * square / ((7 + 6 * poisson) * square + (20 + 12 * poisson) * bore_ratio**2)


def running_sum(values: Field) -> Field:
    """From one value for each interval to their sum up to each station."""
    total = np.zeros((*values.shape[:-1], values.shape[-1] + 1), values.dtype)
    values.cumsum(axis=-1, out=total[..., 1:])
    return total


class Beam:
    """The shaft, cut at its steps, at the `wanted` positions and at some more stations."""

    def __init__(self, shaft: Shaft, options: Options, wanted: Iterable[float]) -> None:
        profile, material = _Profile(shaft, options.shoulder_relief), shaft.material
        self.x = _stations(profile, wanted)
        self.length = float(self.x[-1])
        self.step = step = np.diff(self.x)
        section = profile.section_of(self.x)
        self.bore = profile.bore[section]
        self.start_diameter = profile.drawn(section, self.x[:-1])
        self.end_diameter = profile.drawn(section, self.x[1:])

        points, bore = self.x[:-1, None] + step[:, None] * _GAUSS_POINTS, self.bore[:, None]
        diameter = profile.effective(section[:, None], points)
        weights = step[:, None] * _GAUSS_WEIGHTS
        per_area = weights / (math.pi / 4 * (diameter**2 - bore**2))
        per_inertia = weights / (math.pi / 64 * (diameter**4 - bore**4))
        # ∫ sᵏ/EI dx over each interval, s running from 1 at its start to 0 at its end
        self._bending = (per_inertia @ (1 - _GAUSS_POINTS[:, None]) ** np.arange(3)).T / material.youngs_modulus
        shear = per_area / _shear_coefficient(bore / diameter, material.poisson_ratio)
        self._shear = shear.sum(axis=1) / material.shear_modulus * options.shear
        self.stretch = running_sum(per_area.sum(axis=1) / material.youngs_modulus)  # ∫ dx/EA
        self.twist = per_inertia.sum(axis=1) / (2 * material.shear_modulus)  # ∫ dx/GJ over each interval

        volume = (weights * math.pi / 4 * (profile.drawn(section[:, None], points) ** 2 - bore**2)).sum(axis=1)
        self.volume = np.convolve(volume, (0.5, 0.5))  # gathered at the stations

    def station(self, x: Iterable[float]) -> NDArray[np.intp]:
        return (self.x[:-1] + self.step / 2).searchsorted(list(x))

    def bend(self, force: Field, couple: Field | None = None) -> Bending:
        """Under loads at the stations, with no deflection and no slope at x = 0.

        Loads that are not in balance count as held at the far end.
        """
        shear = force[..., :-1].cumsum(axis=-1)
        growth = shear * self.step
        end = (growth if couple is None else growth - couple[..., :-1]).cumsum(axis=-1)
        zeroth, first, second = self._bending
        slope = running_sum(end * zeroth - growth * first)
        rise = (slope[..., :-1] + end * first - growth * second) * self.step - shear * self._shear
        return Bending(shear, end - growth, end, running_sum(rise), slope)
