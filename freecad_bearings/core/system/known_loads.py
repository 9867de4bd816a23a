"""A design with no shaft: each bearing's loads are given. The radial load points along +y."""

from collections.abc import Sequence

import numpy as np

from freecad_bearings.core.contact.model import ContactModel
from freecad_bearings.core.contact.single import solve_single
from freecad_bearings.core.design.model import DutyStep
from freecad_bearings.core.shaft.condensed import CondensedShaft
from freecad_bearings.core.system.preload import preloads
from freecad_bearings.core.system.state import Carried, Equilibrium, Mount, Solved
from freecad_bearings.core.system.system import System, model_of
from freecad_bearings.core.system.thrust import share_thrust


class KnownLoads(System):
    def by_hand(self, mounts: Sequence[Mount], shaft: CondensedShaft | None) -> tuple[Equilibrium, ...]:
        steps = zip(self.design.operation.duty, self.case_of, strict=True)
        return tuple(self._step(mounts, step, self.cases[case].thrust) for step, case in steps)

    def _step(self, mounts: Sequence[Mount], step: DutyStep, thrust_on_pair: float) -> Equilibrium:
        radial, given = [], []
        for mount in mounts:
            support = mount.support
            radial.append(step.load_factor * (support.radial_load if step.radial_load is None else step.radial_load))
            axial = support.axial_load if step.axial_load is None or mount.way is None else step.axial_load
            given.append(step.load_factor * axial * (mount.way or 1))
        thrusts, external = list(given), list(map(abs, given))

        pair = [i for i, mount in enumerate(mounts) if mount.support.sense]
        if len({mounts[i].way for i in pair}) == 2:
            members, preload = [mounts[i] for i in pair], preloads(mounts, None)
            net = thrust_on_pair + sum(given[i] for i in pair)
            shared = share_thrust(members, [max(mounts[i].induction * radial[i], preload[i]) for i in pair], net)[0]
            plain = share_thrust(members, [preload[i] for i in pair], net)[0]
            for i, thrust, outer in zip(pair, shared, plain, strict=True):
                thrusts[i], external[i] = thrust, abs(outer)

        carried = []
        for mount, force, thrust, outer in zip(mounts, radial, thrusts, external, strict=True):
            # A positive tilt presses the most loaded elements further the way of the thrust.
            turn = -(mount.way or 1)
            couple = turn * step.load_factor * (mount.support.moment or 0.0)
            carried.append(Carried(thrust, complex(force), complex(couple), complex(turn * mount.support.tilt), outer))
        return Equilibrium(tuple(carried))

    def with_contacts(self, rough: Solved) -> tuple[Equilibrium, ...]:
        columns = []
        for index, mount in enumerate(rough.mounts):
            model, steps = model_of(mount), rough.carried(index)
            solved = {step: _alone(mount, model, step) if model else step for step in set(steps)}
            columns.append([solved[step] for step in steps])
        return tuple(Equilibrium(row) for row in zip(*columns, strict=True))


def _alone(mount: Mount, model: ContactModel, load: Carried) -> Carried:
    force = np.array([load.thrust, load.force.real, 0.0, load.couple.real, 0.0])
    slope = np.array([load.slope.real, 0.0]) if mount.support.moment is None else None
    inside = solve_single(model, force, slope)
    return load._replace(couple=complex(inside.force[3]), slope=complex(inside.motion[3]), inside=inside)
