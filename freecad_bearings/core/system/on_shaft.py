"""A design with a shaft, whose bending decides the bearings' loads."""

from collections.abc import Sequence
from functools import partial

from freecad_bearings.core.design.model import Design, DutyStep
from freecad_bearings.core.errors import InputError
from freecad_bearings.core.shaft.condensed import CondensedShaft
from freecad_bearings.core.system.coupled import Coupling
from freecad_bearings.core.system.state import Carried, Equilibrium, Mount, Solved
from freecad_bearings.core.system.system import System
from freecad_bearings.core.system.thrust import preloads, share_thrust


class OnShaft(System):
    def __init__(self, design: Design) -> None:
        super().__init__(design)
        self._shafts: dict[tuple[float, ...], CondensedShaft] = {}
        takers = [s for s in design.supports if s.axial != "floating" and s.sense * self.thrust >= 0]
        if abs(self.thrust) > 1e-6 and not takers:
            way = "+x" if self.thrust > 0 else "-x"
            raise InputError(
                f"supports: the loads push the shaft towards {way} with {abs(self.thrust):.4g} N, and no support takes "
                f'that. Set axial to "locating" or "{way}" on one of them.'
            )

    def condensed(self, mounts: Sequence[Mount]) -> CondensedShaft:
        shaft, places = self.design.shaft, tuple(mount.x for mount in mounts)
        assert shaft
        if places not in self._shafts:
            on_shaft = [min(max(x, 0.0), shaft.length) for x in places]
            self._shafts[places] = CondensedShaft(shaft, self.design.options, self.loading.loads, on_shaft)
        return self._shafts[places]

    def by_hand(self, mounts: Sequence[Mount], step: DutyStep, shaft: CondensedShaft | None) -> Equilibrium:
        assert shaft
        factor = step.load_factor
        pinned = shaft.pinned(factor, [mount.pin for mount in mounts])
        reactions, slopes = pinned.reactions.tolist(), pinned.motions[1::2].tolist()
        noise = 1e-11 * max(map(abs, reactions[::2])) + 1e-12
        forces = [-reaction if abs(reaction) > noise else 0j for reaction in reactions]

        preload, by_stiffness = preloads(mounts), partial(shaft.thrust_shares, factor)
        external = thrusts = share_thrust(mounts, preload, factor * self.thrust, by_stiffness)[0]
        induced = [mount.induction * abs(force) for mount, force in zip(mounts, forces[::2], strict=True)]
        unopposed = 0.0
        if any(induced):
            shared, unopposed = share_thrust(
                mounts, list(map(max, induced, preload)), factor * self.thrust, by_stiffness
            )
            thrusts = external if unopposed else shared
        carried = map(Carried, thrusts, forces[::2], forces[1::2], slopes, map(abs, external))
        return Equilibrium(tuple(carried), tuple(pinned.rigid.tolist()), unopposed)

    def with_contacts(self, rough: Solved) -> tuple[Equilibrium, ...]:
        assert rough.shaft
        factors = [step.load_factor for step in self.design.operation.duty]
        coupling = Coupling(rough.shaft, rough.mounts)
        by_factor = dict(zip(factors, rough.steps, strict=True))
        solved = {factor: coupling.solve(factor, self.thrust, step) for factor, step in by_factor.items()}
        return tuple(solved[factor] for factor in factors)
