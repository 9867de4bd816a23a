"""A design with a shaft, whose bending decides the bearings' loads."""

from collections.abc import Sequence
from functools import partial

from freecad_bearings.core.design.model import Design
from freecad_bearings.core.errors import InputError
from freecad_bearings.core.shaft.condensed import CondensedShaft
from freecad_bearings.core.shaft.loads import weight_per_kg
from freecad_bearings.core.system.coupled import Coupling
from freecad_bearings.core.system.preload import preloads
from freecad_bearings.core.system.state import Carried, Equilibrium, Mount, Solved
from freecad_bearings.core.system.system import System, alone, model_of
from freecad_bearings.core.system.thrust import share_thrust
from freecad_bearings.core.system.unbalance import whirl


class OnShaft(System):
    def __init__(self, design: Design) -> None:
        super().__init__(design)
        self._shafts: dict[tuple[float, ...], CondensedShaft] = {}
        self._unbalanced = any(load.unbalance_g_mm for load in design.loads)
        for thrust in (case.thrust for case in self.cases if abs(case.thrust) > 1e-6):
            if not any(s.axial != "floating" and s.sense * thrust >= 0 for s in design.supports):
                way = "+x" if thrust > 0 else "-x"
                raise InputError(
                    f"supports: the loads push the shaft towards {way} with {abs(thrust):.4g} N, and no support takes "
                    f'that. Set axial to "locating" or "{way}" on one of them.'
                )

    def condensed(self, mounts: Sequence[Mount]) -> CondensedShaft:
        design, places = self.design, tuple(mount.x for mount in mounts)
        assert design.shaft
        if places not in self._shafts:
            on_shaft = [min(max(x, 0.0), design.shaft.length) for x in places]
            self._shafts[places] = CondensedShaft(design, self.cases, weight_per_kg(design), on_shaft)
        return self._shafts[places]

    def by_hand(self, mounts: Sequence[Mount], shaft: CondensedShaft | None) -> tuple[Equilibrium, ...]:
        assert shaft
        standing = [self._on_pins(mounts, shaft, case) for case in range(len(self.cases))]
        steps = [standing[case] for case in self.case_of]
        if self._unbalanced:
            steps = [self._whirling(mounts, shaft, i, step, step.supports) for i, step in enumerate(steps)]
        return tuple(steps)

    def with_contacts(self, rough: Solved) -> tuple[Equilibrium, ...]:
        assert rough.shaft
        coupling = Coupling(rough.shaft, rough.mounts)
        by_case = dict(zip(self.case_of, rough.steps, strict=True))
        solved = {case: coupling.solve(case, self.cases[case].thrust, step) for case, step in by_case.items()}
        steps = [solved[case] for case in self.case_of]
        if self._unbalanced:
            steps = [self._whirling_on_contacts(rough, i, step) for i, step in enumerate(steps)]
        return tuple(steps)

    def _on_pins(self, mounts: Sequence[Mount], shaft: CondensedShaft, case: int) -> Equilibrium:
        pinned = shaft.case_on_pins(case, tuple(mount.pin for mount in mounts))
        reactions, slopes = pinned.reactions.tolist(), pinned.motions[1::2].tolist()
        noise = 1e-11 * max(map(abs, reactions[::2])) + 1e-12
        forces = [-reaction if abs(reaction) > noise else 0j for reaction in reactions]
        thrusts, external, unopposed = self._thrusts(mounts, shaft, case, list(map(abs, forces[::2])))
        carried = map(Carried, thrusts, forces[::2], forces[1::2], slopes, map(abs, external))
        return Equilibrium(tuple(carried), tuple(pinned.rigid.tolist()), unopposed)

    def _thrusts(
        self, mounts: Sequence[Mount], shaft: CondensedShaft, case: int, radial: Sequence[float]
    ) -> tuple[list[float], list[float], float]:
        """Each support's thrust, the part of it that no radial load induces, and the thrust that none takes."""
        preload, by_stiffness = preloads(mounts, shaft), partial(shaft.thrust_shares, case)
        external, untaken = share_thrust(mounts, preload, self.cases[case].thrust, by_stiffness)
        induced = [mount.induction * force for mount, force in zip(mounts, radial, strict=True)]
        if not any(induced):
            return external, external, untaken if abs(untaken) > 1e-6 else 0.0
        least = list(map(max, induced, preload))
        shared, unopposed = share_thrust(mounts, least, self.cases[case].thrust, by_stiffness)
        return external if unopposed else shared, external, unopposed

    def _whirling(
        self, mounts: Sequence[Mount], shaft: CondensedShaft, index: int, step: Equilibrium, springs: Sequence[Carried]
    ) -> Equilibrium:
        """The step with the loads that turn on top of those that stand."""
        found = whirl(self.design, self.design.operation.duty[index], shaft, mounts, springs)
        if found is None:
            return step
        turning = zip(step.supports, found.radial, found.tilt, strict=True)
        carried = [load._replace(turning=radial, turning_tilt=tilt) for load, radial, tilt in turning]
        unopposed = step.unopposed
        if any(mount.induction for mount in mounts):
            thrusts, _, unopposed = self._thrusts(mounts, shaft, self.case_of[index], [c.radial for c in carried])
            carried = [load._replace(thrust=thrust) for load, thrust in zip(carried, thrusts, strict=True)]
        return Equilibrium(tuple(carried), step.anchor, unopposed, (found.force, found.couple))

    def _whirling_on_contacts(self, rough: Solved, index: int, step: Equilibrium) -> Equilibrium:
        """The bearings' stiffness is taken under the loads on pins, and their insides under the mean load."""
        if rough.steps[index].turning is None:
            return step
        assert rough.shaft
        models = [model_of(mount) for mount in rough.mounts]

        def with_insides(carried: Sequence[Carried]) -> tuple[Carried, ...]:
            pairs = zip(models, carried, strict=True)
            return tuple(load._replace(inside=alone(model, load)) if model else load for model, load in pairs)

        step = self._whirling(rough.mounts, rough.shaft, index, step, with_insides(rough.steps[index].supports))
        return step._replace(supports=with_insides(step.supports))
