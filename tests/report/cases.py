"""Designs that take the report down each of its paths."""

import json
from dataclasses import replace

from freecad_bearings.core.resources import ADDON
from freecad_bearings.core.result.result import Finding, Result
from tests.core.designs import BY_HAND, WOUND, alone, analysed, gear_shaft, rod, sections, selected


def example(name, **options):
    design = json.loads((ADDON / "examples" / f"{name}.json").read_text(encoding="utf-8"))
    return {**design, "options": {**design.get("options", {}), **options}}


def running(design, **operation):
    return {**design, "operation": {**design["operation"], **operation}}


def with_curves(design):
    return analysed(design, curves=True)


def many_supports():
    loads = [{"x_mm": 3 + 3.79 * i, "force_N": [0, 20 + i % 7, -15]} for i in range(500)]
    design = rod(1900, 20, loads, [100 * i for i in range(20)])
    design["shaft"] = sections(*((0.95, 20) for _ in range(2000)))
    return with_curves(design)


def many_steps():
    duty = [{"time_share": 0.001, "load_factor": 0.5 + i % 10 / 10, "speed_rpm": 500 + i} for i in range(1000)]
    return with_curves(running(gear_shaft(), duty=duty, viscosity_mm2_s=25))


def many_candidates():
    result = selected(gear_shaft(None, None))
    return replace(result, supports=tuple(replace(s, candidates=s.candidates * 200) for s in result.supports))


def not_converged():
    design = analysed(gear_shaft()).design
    return Result(design, (), None, (Finding("error", "not_converged", "The solver found no equilibrium."),), ())


def known_pair():
    supports = [
        {"name": "left side", "bearing": "7206 B", "axial": "-x", "radial_N": 2500},
        {"name": "right side", "bearing": "7206 B", "axial": "+x", "radial_N": 900},
    ]
    operation = {
        "speed_rpm": 700,
        "viscosity_mm2_s": 30,
        "duty": [{"time_share": 0.5, "load_factor": k} for k in (1, 2)],
    }
    return with_curves({"supports": supports, "loads": [{"force_N": [400, 0, 0]}], "operation": operation})


AWKWARD = {
    "no shaft": lambda: with_curves(alone("22206", 9000, 1500, viscosity_mm2_s=20, required_life_h=20000)),
    "no bearing": lambda: with_curves(gear_shaft("6204", None)),
    "standing": lambda: with_curves(running(gear_shaft(), speed_rpm=0, viscosity_mm2_s=25)),
    "unloaded": lambda: with_curves(running(rod(), viscosity_mm2_s=25, required_life_h=1000, population=10)),
    "rigid": lambda: with_curves(example("tapered-pair", **BY_HAND)),
    "thrust": lambda: with_curves(example("vertical-shaft")),
    "wound": lambda: with_curves(alone(WOUND, 3000, viscosity_mm2_s=40)),
    "no viscosity": lambda: with_curves(running(gear_shaft(), reliability_percent=99)),
    "no film": lambda: with_curves(alone("6204", 900, speed_rpm=20, viscosity_mm2_s=3, required_life_h=1000)),
    "no curves": lambda: analysed(example("pump")),
    "duty cycle": lambda: with_curves(example("gearbox")),
    "known pair": known_pair,
    "nothing fits": lambda: selected(running(gear_shaft(None, None), required_life_h=1e9)),
    "not converged": not_converged,
    "1000 steps": many_steps,
    "thousands of candidates": many_candidates,
}
