"""A design made ready to be solved, again and again, with one set of bearings or another."""

from abc import ABC, abstractmethod
from collections.abc import Sequence

from freecad_bearings.core.catalogue.bearing import Bearing
from freecad_bearings.core.catalogue.load_factors import NEAREST_ROW, Loading
from freecad_bearings.core.catalogue.types import TYPES
from freecad_bearings.core.contact.model import ContactModel, pressure_centre
from freecad_bearings.core.contact.models import contact_model
from freecad_bearings.core.design.model import Design, DutyStep
from freecad_bearings.core.design.supports import takes_radial_load
from freecad_bearings.core.rating.clearance import operating_clearance
from freecad_bearings.core.rating.fits import LoadCase, choose_fit
from freecad_bearings.core.shaft.condensed import CondensedShaft
from freecad_bearings.core.shaft.loads import resolve_loads
from freecad_bearings.core.shaft.seats import bearing_position, seat_at
from freecad_bearings.core.system.state import Carried, Equilibrium, Mount, Solved

Bearings = Sequence[Bearing | None]


class System(ABC):
    def __init__(self, design: Design) -> None:
        self.design = design
        self.loading = resolve_loads(design)
        thrusts = [load.force_N[0] for load in self.loading.loads]
        self.thrust = sum(thrusts) if abs(sum(thrusts)) > 1e-9 * sum(map(abs, thrusts)) else 0.0
        self.seats = [seat_at(design.shaft, support.x) if design.shaft else None for support in design.supports]

    @abstractmethod
    def by_hand(self, mounts: Sequence[Mount], step: DutyStep, shaft: CondensedShaft | None) -> Equilibrium:
        """One step as the catalogue method has it: pinned supports and induced thrust."""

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
        mounts = _let_rollers_slide([self._place(i, bearing) for i, bearing in enumerate(bearings)])
        shaft = shaft or self.condensed(mounts)
        steps = tuple(self.by_hand(mounts, step, shaft) for step in self.design.operation.duty)
        for i in range(len(mounts)) if only is None else only:
            mounts[i] = self._fitted(mounts[i], [step.supports[i] for step in steps])
        return Solved(tuple(mounts), steps, shaft, False)

    def _place(self, index: int, bearing: Bearing | None) -> Mount:
        support, seat = self.design.supports[index], self.seats[index]
        way = None if support.axial == "floating" else support.sense
        if bearing is None:
            return Mount(support, None, seat, support.x, way, 0, 0.0 if takes_radial_load(support) else None)
        kind, facing = TYPES[bearing.type], 0
        if kind.thrust_directions(bearing) == 1:
            senses = sum(other.sense for other in self.design.supports)
            facing = way or (-1 if (self.thrust or -senses) < 0 else 1)
        x = bearing_position(seat, support.x, bearing.width) if seat and support.against_shoulder else support.x
        centre = None if kind.is_thrust else facing * pressure_centre(bearing)
        return Mount(support, bearing, seat, x, None if way is None else way or facing, facing, centre)

    def _fitted(self, mount: Mount, carried: Sequence[Carried]) -> Mount:
        """The fit goes by the catalogue method's load, since the refined one depends on the fit in turn."""
        bearing, operation = mount.bearing, self.design.operation
        if bearing is None:
            return mount
        table = NEAREST_ROW if self.design.options.load_factors == NEAREST_ROW else "CN"
        greatest = 0.0
        for load in {Loading(operation.rotation_factor * abs(step.force), abs(step.thrust), table) for step in carried}:
            factors = TYPES[bearing.type].load_factors(bearing, load)
            greatest = max(greatest, factors.X * load.radial + factors.Y * load.axial)
        case = LoadCase(
            greatest / bearing.C,
            operation.rotating_ring == "inner",
            thrust_only=greatest > 0 and not any(step.force for step in carried),
            shocks=any(load.factor > 1 for load in self.design.loads),
        )
        fit = choose_fit(bearing, mount.support, case)
        shaft_bore = mount.seat.bore_mm if mount.seat else 0.0
        clearance = operating_clearance(
            bearing, mount.support, fit, shaft_bore, operation.ring_temperature_difference_K
        )
        return mount._replace(fit=fit, clearance=clearance)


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
