"""A design made ready to be solved, again and again, with one set of bearings or another."""

from abc import ABC, abstractmethod
from collections.abc import Sequence

import numpy as np

from freecad_bearings.core.catalogue.bearing import Bearing
from freecad_bearings.core.catalogue.load_factors import NEAREST_ROW, Loading
from freecad_bearings.core.catalogue.types import TYPES
from freecad_bearings.core.contact.model import ContactModel, pressure_centre
from freecad_bearings.core.contact.models import contact_model
from freecad_bearings.core.contact.single import Inside, solve_single
from freecad_bearings.core.design.model import Design, Operation
from freecad_bearings.core.design.supports import takes_radial_load
from freecad_bearings.core.rating.clearance import operating_clearance
from freecad_bearings.core.rating.fits import LoadCase, choose_fit, interference_against_creep
from freecad_bearings.core.rating.seat_classes import has_shocks
from freecad_bearings.core.shaft.condensed import CondensedShaft
from freecad_bearings.core.shaft.loads import load_cases
from freecad_bearings.core.shaft.seats import bearing_position, seat_at
from freecad_bearings.core.system.state import Carried, Equilibrium, Mount, Solved
from freecad_bearings.core.system.temperature import running_temperature

Bearings = Sequence[Bearing | None]


class System(ABC):
    def __init__(self, design: Design) -> None:
        self.design = design
        self.cases, self.case_of = load_cases(design)
        self.thrust = max((case.thrust for case in self.cases), key=abs)
        self.seats = [seat_at(design.shaft, support.x) if design.shaft else None for support in design.supports]

    @abstractmethod
    def by_hand(self, mounts: Sequence[Mount], shaft: CondensedShaft | None) -> tuple[Equilibrium, ...]:
        """Every step as the catalogue method has it: pinned supports and induced thrust."""

    @abstractmethod
    def with_contacts(self, rough: Solved) -> tuple[Equilibrium, ...]:
        """Every step again, with the bearings' elasticity. May raise NoEquilibrium."""

    def condensed(self, mounts: Sequence[Mount]) -> CondensedShaft | None:
        return None

    def solve(self, bearings: Bearings) -> Solved:
        rough = self.estimate(bearings)
        # Without an opposed bearing, an inclined row would push the shaft out: there is no equilibrium to find.
        loose = any(step.unopposed for step in rough.steps) or any(m.way is None and m.induction for m in rough.mounts)
        if self.design.options.supports == "rigid" or loose:
            return rough
        return rough._replace(steps=self.with_contacts(rough), elastic=True)

    def estimate(
        self, bearings: Bearings, shaft: CondensedShaft | None = None, only: Sequence[int] | None = None
    ) -> Solved:
        """By the catalogue method. To save time, `shaft` may be an earlier one, and `only` those to be fitted."""
        mounts = _let_rollers_slide([self.place(i, bearing) for i, bearing in enumerate(bearings)])
        shaft = shaft or self.condensed(mounts)
        steps = self.by_hand(mounts, shaft)
        for i in range(len(mounts)) if only is None else only:
            mounts[i] = self._fitted(mounts[i], [step.supports[i] for step in steps])
        return Solved(tuple(mounts), steps, shaft, False, steps)

    def place(self, index: int, bearing: Bearing | None) -> Mount:
        support, seat = self.design.supports[index], self.seats[index]
        way = None if support.axial == "floating" else support.sense
        if bearing is None:
            return Mount(support, None, seat, support.x, way, 0, 0.0 if takes_radial_load(support) else None)
        kind, facing = TYPES[bearing.type], 0
        if kind.thrust_directions(bearing) == 1:
            senses = sum(other.sense for other in self.design.supports)
            facing = way or (-1 if (self.thrust or -senses) < 0 else 1)
        x = support.x
        if seat and seat.shoulder_side and support.against_shoulder:
            x = bearing_position(seat, x, bearing.width) - sum(bearing.extent(facing)) / 2
        centre = None if kind.is_thrust else facing * pressure_centre(bearing)
        return Mount(support, bearing, seat, x, None if way is None else way or facing, facing, centre)

    def _fitted(self, mount: Mount, carried: Sequence[Carried]) -> Mount:
        """The fit goes by the catalogue method's load, since the refined one depends on the fit in turn."""
        bearing, operation = mount.bearing, self.design.operation
        if bearing is None:
            return mount
        heats = tuple(
            running_temperature(operation, mount.support, bearing, step, load)
            for step, load in zip(operation.duty, carried, strict=True)
        )
        mount, shaft_bore = mount._replace(temperatures_C=heats), mount.seat.bore_mm if mount.seat else 0.0
        table = NEAREST_ROW if self.design.options.load_factors == NEAREST_ROW else "CN"
        greatest = 0.0
        for load in {Loading(operation.rotation_factor * step.radial, abs(step.thrust), table) for step in carried}:
            factors = TYPES[bearing.type].load_factors(bearing, load)
            greatest = max(greatest, factors.X * load.radial + factors.Y * load.axial)
        case = LoadCase(
            greatest / bearing.C,
            operation.rotating_ring == "inner",
            thrust_only=greatest > 0 and not any(step.radial for step in carried),
            shocks=has_shocks(self.design.loads),
            hollow=shaft_bore / bearing.bore,
            turning_share=max((step.turning / step.peak_radial for step in carried if step.turning), default=0.0),
            creep_um=needed_against_creep(operation, mount, carried),
            temperature_C=mount.hottest_C,
            speed_rpm=operation.top_speed_rpm,
        )
        fit = choose_fit(bearing, mount.support, case)
        warming = operation.ring_temperature_difference_K
        return mount._replace(fit=fit, clearance=operating_clearance(bearing, mount.support, fit, shaft_bore, warming))


def needed_against_creep(operation: Operation, mount: Mount, carried: Sequence[Carried]) -> float:
    """The inner ring's interference in µm. What loosens it is the bearing's warmth above its surroundings."""
    assert mount.bearing
    needs = [0.0]
    for index in operation.lasting_steps:
        heat, radial = mount.temperatures_C[index], carried[index].peak_radial
        warming = max(operation.ring_temperature_difference_K, 0.0 if heat is None else heat - operation.ambient_C)
        needs.append(interference_against_creep(mount.bearing, radial, warming) if radial else 0.0)
    return max(needs)


def _let_rollers_slide(mounts: list[Mount]) -> list[Mount]:
    """A bearing that takes no thrust floats, however it is marked, if another one locates the shaft.

    If none does it keeps the thrust, and the checks report that.
    """
    slides = [m.bearing is not None and not TYPES[m.bearing.type].thrust_directions(m.bearing) for m in mounts]
    if not any(mount.seat and mount.way == 0 and not slid for mount, slid in zip(mounts, slides, strict=True)):
        return mounts
    return [mount._replace(way=None) if slid else mount for mount, slid in zip(mounts, slides, strict=True)]


def model_of(mount: Mount) -> ContactModel | None:
    if mount.bearing is None or mount.clearance is None:
        return None
    return contact_model(mount.bearing, mount.clearance.operating_um / 1000, mount.facing)


def alone(model: ContactModel, load: Carried) -> Inside:
    """The bearing by itself under its mean load, with its tilt in the plane of that load."""
    lean = -1.0 if (load.slope * load.force.conjugate()).real < 0 else 1.0
    return solve_single(model, np.array([load.thrust, load.radial, 0, 0, 0]), np.array([lean * load.tilt, 0]))
