"""The speed of an analysis, a selection, a sizing and the command line, as ratios within one run.

    python -m pip install PyNiteFEA
    python benchmarks/speed.py

Every repetition has other loads and diameters. The exit status is 1 where a limit is missed.
"""

import json
import math
import os
import random
import statistics
import subprocess
import sys
import tempfile
import time
import tracemalloc
from bisect import bisect
from collections.abc import Callable
from functools import partial
from itertools import accumulate, pairwise
from pathlib import Path
from typing import Any

from Pynite import FEModel3D

ROOT = Path(__file__).resolve().parent.parent
sys.path.insert(0, str(ROOT))

from freecad_bearings.core import analyze, read_design, select, size  # noqa: E402

Data = dict[str, Any]
CHANCE = random.Random(1)
LENGTHS = (30, 20, 50, 60, 30, 25, 60, 50, 20, 40)
SEATS = {1: ("floating", 30, "6306"), 5: ("locating", 40, "6308"), 8: ("floating", 30, "NU 206")}


def design(named: bool = True, sections: int = 1, loads: int = 1, steps: int = 0) -> Data:
    """Ten sections, three bearings and three loads, times the given multiples."""
    edges = [0, *accumulate(LENGTHS)]
    diameters = [
        SEATS[i][1] if i in SEATS else d + CHANCE.uniform(0, 2)
        for i, d in enumerate((26, 0, 38, 50, 49, 0, 38, 37, 0, 26))
    ]
    shaft = [
        {"length_mm": length / sections, "diameter_mm": diameter + (i not in SEATS) * 0.1 * part}
        for i, (length, diameter) in enumerate(zip(LENGTHS, diameters, strict=True))
        for part in range(sections)
    ]
    forces = [
        {"x_mm": x + CHANCE.uniform(-9, 9), "force_N": [CHANCE.uniform(0.7, 1.3) * part / loads for part in force]}
        for x, force in ((120, (500, -4000, 1200)), (290, (0, -2500, -1800)), (370, (0, 700, 0))) * loads
    ]
    supports = [
        {"x_mm": (edges[i] + edges[i + 1]) / 2, "axial": axial, "bearing": bearing if named else None}
        for i, (axial, _, bearing) in SEATS.items()
    ]
    duty = [{"time_share": 1 / steps, "load_factor": CHANCE.uniform(0.5, 1.2)} for _ in range(steps)]
    operation = {
        "speed_rpm": 1450,
        "required_life_h": 10000,
        "lubricant": "ISO VG 68",
        "temperature_C": 60,
        "duty": duty,
    }
    return {"shaft": {"sections": shaft}, "supports": supports, "loads": forces, "operation": operation}


def only_loads() -> Data:
    """Two bearings and three hubs: a pulley that drives two gears."""
    power = CHANCE.uniform(8, 20)
    gear = {"pitch_diameter_mm": CHANCE.uniform(100, 140), "helix_angle_deg": 15, "module_mm": 3, "mesh_angle_deg": 0}
    loads = [
        {"x_mm": 30, "length_mm": 60, "power_kW": power, "pulley": {"diameter_mm": 250, "direction_deg": 270}},
        {"x_mm": 185, "length_mm": 50, "power_kW": -CHANCE.uniform(0.3, 0.7) * power, "gear": gear},
        {"x_mm": 290, "length_mm": 50, "balances_torque": True, "gear": gear | {"mesh_angle_deg": 180}},
    ]
    return {
        "shaft": {"length_mm": 400, "material": "C45+QT"},
        "supports": [{"x_mm": 110, "axial": "floating"}, {"x_mm": 370, "axial": "locating"}],
        "loads": loads,
        "operation": {"speed_rpm": 960, "required_life_h": 15000, "lubricant": "ISO VG 150", "temperature_C": 60},
    }


def with_pynite(data: Data) -> None:
    """The same shaft as a linear beam on rigid supports."""
    sections = data["shaft"]["sections"]
    edges = [0, *accumulate(section["length_mm"] for section in sections)]
    places = sorted({*edges, *(item["x_mm"] for item in data["supports"] + data["loads"])})
    model = FEModel3D()
    model.add_material("steel", 210_000, 80_769, 0.3, 7.85e-9)
    for i, section in enumerate(sections):
        d = section["diameter_mm"]
        model.add_section(f"S{i}", math.pi * d**2 / 4, math.pi * d**4 / 64, math.pi * d**4 / 64, math.pi * d**4 / 32)
    for x in places:
        model.add_node(f"N{x}", x, 0, 0)
    for left, right in pairwise(places):
        model.add_member(f"M{left}", f"N{left}", f"N{right}", "steel", f"S{bisect(edges, left) - 1}")
    for support in data["supports"]:
        locating = support is data["supports"][1]
        model.def_support(f"N{support['x_mm']}", locating, True, True, locating, False, False)
    for load in data["loads"]:
        for direction, force in zip(("FX", "FY", "FZ"), load["force_N"], strict=True):
            model.add_node_load(f"N{load['x_mm']}", direction, force)
    model.analyze_linear(check_stability=False, sparse=False)


def analysed(data: Data) -> None:
    analyze(read_design(data)).to_dict()


def selected(data: Data) -> None:
    select(read_design(data)).to_dict()


def sized(data: Data) -> None:
    assert size(read_design(data)).to_dict()["passed"]


def medians(repeats: int, *jobs: tuple[Callable[[Any], object], Callable[[], Any]]) -> list[float]:
    """In ms. The jobs take turns, so that a busy moment slows them all."""
    times: list[list[float]] = [[] for _ in jobs]
    for _ in range(repeats + 1):
        for (job, make), taken in zip(jobs, times, strict=True):
            data = make()
            start = time.perf_counter()
            job(data)
            taken.append(1000 * (time.perf_counter() - start))
    return [statistics.median(taken[1:]) for taken in times]


def python(arguments: list[str]) -> str:
    return subprocess.run([sys.executable, *arguments], cwd=ROOT, capture_output=True, text=True).stdout


def peak_kb(data: Data) -> float:
    tracemalloc.start()
    analysed(data)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 1000


def main() -> int:
    rows = []
    beam, analysis, selection = medians(
        40, (with_pynite, design), (analysed, design), (selected, lambda: design(False))
    )
    rows += [("analysis over PyNite, ms", analysis, beam, 2), ("selection over PyNite, ms", selection, beam, 15)]
    beam, sizing = medians(20, (with_pynite, design), (sized, only_loads))
    rows += [("sizing over PyNite, ms", sizing, beam, 200)]

    with tempfile.TemporaryDirectory() as folder:

        def command() -> list[str]:
            Path(folder, "design.json").write_text(json.dumps(design()))
            return ["-m", "freecad_bearings", "analyze", str(Path(folder, "design.json")), "--json"]

        # Both run from bytecode, as an installed copy does. The first run writes it, and is not counted.
        os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
        os.environ["PYTHONPYCACHEPREFIX"] = folder
        bare, program = medians(15, (python, lambda: ["-c", "import numpy"]), (python, command))
        # From a small parent, since a child's peak starts at its parent's size
        measure = "import resource as r, subprocess as s, sys; s.run(sys.argv[1:], stdout=s.DEVNULL); "
        kb = python(["-c", measure + "print(r.getrusage(r.RUSAGE_CHILDREN).ru_maxrss)", sys.executable, *command()])
    rows += [
        ("command line over import numpy, ms", program, bare, 3),
        ("command line's memory, MB", int(kb) / 1024, 200, 1),
    ]

    for name in ("sections", "loads", "steps"):
        small, large = (partial(design, **{name: count}) for count in (1, 10))
        one, ten = medians(10, (analysed, small), (analysed, large))
        rows += [
            (f"10 × {name}: time, ms", ten, one, 10),
            (f"10 × {name}: memory, kB", peak_kb(large()), peak_kb(small()), 10),
        ]

    for name, ours, other, limit in rows:
        print(f"{name:38}{ours:8.1f} /{other:7.1f} = {ours / other:5.2f}   limit {limit}")
    return int(any(ours / other > limit for _, ours, other, limit in rows))


if __name__ == "__main__":
    sys.exit(main())
