"""The critical speeds on the bearings as they are loaded, in both planes."""

from dataclasses import replace
from itertools import zip_longest
from typing import NamedTuple

from freecad_bearings.core.result.shaft import Modes
from freecad_bearings.core.shaft.vibration import Rotor
from freecad_bearings.core.system.springs import plane_springs
from freecad_bearings.core.system.state import Equilibrium, Solved
from freecad_bearings.core.system.system import System

_LOADED = 1e-3  # N


class CriticalSpeeds(NamedTuple):
    """For each order. Bearings are stiffer along their load than across it, and stiffer under more load."""

    lowest: tuple[float, ...]
    highest: tuple[float, ...]
    modes: Modes


def critical_speeds(system: System, solved: Solved) -> CriticalSpeeds:
    assert solved.shaft
    rotor = Rotor(solved.shaft, [load.mass_kg for load in system.design.loads])
    states = {id(solved.steps[i]): i for i in _telling_steps(system, solved)}.values()
    planes = [
        rotor.critical_speeds(springs)
        for i in states
        for springs in plane_springs(solved.mounts, _resting(system, solved, i).supports)
    ]
    orders = [list(filter(None, order)) for order in zip_longest(*(speeds for speeds, _ in planes))]
    shapes = min(planes, key=lambda plane: (-len(plane[0]), plane[0]))[1]
    return CriticalSpeeds(tuple(map(min, orders)), tuple(map(max, orders)), rotor.modes(shapes))


def rests_on_its_bearings(step: Equilibrium) -> bool:
    return sum(carried.radial > _LOADED for carried in step.supports) >= 2


def _telling_steps(system: System, solved: Solved) -> list[int]:
    """Of those that really run, the ones with the least and the most load on the bearings."""
    steps = system.design.operation.lasting_steps or range(len(solved.steps))
    loads = {i: sum(carried.radial + abs(carried.thrust) for carried in solved.steps[i].supports) for i in steps}
    ends = [min(loads, key=loads.__getitem__), max(loads, key=loads.__getitem__)]
    return ends if solved.elastic else ends[:1]


def _resting(system: System, solved: Solved, index: int) -> Equilibrium:
    """A bearing with no load has no stiffness, so an unloaded shaft is taken as lying under its own weight."""
    step, design = solved.steps[index], system.design
    if not solved.elastic or rests_on_its_bearings(step):
        return step
    operation = replace(design.operation, duty=(design.operation.duty[index],))
    options = replace(design.options, self_weight=True, gravity=(0.0, 0.0, -1.0))
    weighed = type(system)(replace(design, options=options, operation=operation))
    return weighed.solve([mount.bearing for mount in solved.mounts]).steps[0]
