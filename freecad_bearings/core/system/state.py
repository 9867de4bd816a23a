"""A bearing in its place, and what it carries. Radial quantities are complex numbers, y + i·z."""

from typing import NamedTuple

from freecad_bearings.core.catalogue.bearing import Bearing
from freecad_bearings.core.catalogue.types import TYPES
from freecad_bearings.core.contact.single import Inside
from freecad_bearings.core.design.model import Support
from freecad_bearings.core.result.support import Clearance, Fit, Seat
from freecad_bearings.core.shaft.beam import Field
from freecad_bearings.core.shaft.condensed import CondensedShaft


class Mount(NamedTuple):
    support: Support
    bearing: Bearing | None
    seat: Seat | None
    x: float
    way: int | None  # the thrust that it takes: None, both ways (0), or towards +x or −x (±1)
    facing: int  # likewise ±1 for a bearing that is built for one way; otherwise 0
    centre: float | None  # the pressure centre, from x; None where no radial load is taken
    fit: Fit | None = None
    clearance: Clearance | None = None
    temperatures_C: tuple[float | None, ...] = ()  # in each duty step: as given, or else estimated where that can be

    @property
    def pin(self) -> float | None:
        """Where along the shaft the radial load acts."""
        return None if self.centre is None else self.x + self.centre

    @property
    def induction(self) -> float:
        """Induced thrust over radial load."""
        rule = self.bearing and TYPES[self.bearing.type].induction
        return rule(self.bearing) if self.bearing and rule else 0.0

    @property
    def hottest_C(self) -> float | None:
        return max((heat for heat in self.temperatures_C if heat is not None), default=None)


class Carried(NamedTuple):
    """What the shaft does to one bearing in one duty step."""

    thrust: float
    force: complex
    couple: complex
    slope: complex
    external_thrust: float  # the part that neither a radial load nor a tilt induces
    inside: Inside | None = None
    turning: float = 0.0  # a radial load that turns with the shaft, beside `force`, which stands
    turning_tilt: float = 0.0

    @property
    def peak_radial(self) -> float:
        return abs(self.force) + self.turning

    @property
    def radial(self) -> float:
        """The mean over a turn."""
        if not self.turning:
            return abs(self.force)
        standing = abs(self.force) / self.peak_radial
        return self.peak_radial * (1 - standing + standing**2)

    @property
    def tilt(self) -> float:
        return abs(self.slope) + self.turning_tilt


class Equilibrium(NamedTuple):
    supports: tuple[Carried, ...]
    anchor: tuple[complex, complex] = (0j, 0j)  # the shaft's deflection and slope at its last support
    unopposed: float = 0.0  # thrust that no support takes
    turning: tuple[Field, Field] | None = None  # the forces and couples at the stations that turn with the shaft


class Solved(NamedTuple):
    mounts: tuple[Mount, ...]
    steps: tuple[Equilibrium, ...]  # one for each duty step; those with the same loads are one object
    shaft: CondensedShaft | None
    elastic: bool
    pinned: tuple[Equilibrium, ...]  # the same steps by the catalogue method

    def carried(self, index: int) -> list[Carried]:
        return [step.supports[index] for step in self.steps]
