"""How long it takes to recognise a shaft of 500 faces. The limit is 2 s.

    python3 benchmarks/recognition.py

It starts FreeCAD, which loads this file again to do the measuring.
"""

import statistics
import subprocess
import sys
import time
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parent.parent
sys.path.insert(0, str(CHECKOUT))
LIMIT_S = 2.0
RUNS = 5


def pinion_shaft():
    """Eleven steps with chamfers and fillets, a gear of 100 teeth, a spline, keyways and cross holes."""
    import Part
    from FreeCAD import Vector

    from tests.geometry.drawn_shafts import Y, around, circles, key, prism, stepped

    diameters = [30, 35, 40, 45, 50, 60, 50, 45, 40, 35, 30]
    shaft = stepped(*((40, diameter) for diameter in diameters))
    shoulders = [(40 * (n + 1), sorted(diameters[n : n + 2])) for n in range(len(diameters) - 1)]
    shaft = shaft.makeFillet(1, circles(shaft, *((x, pair[0]) for x, pair in shoulders)))
    shaft = shaft.makeChamfer(0.5, circles(shaft, *((x, pair[1]) for x, pair in shoulders)))
    holes = [Part.makeCylinder(3, 100, Vector(x, -50, 0), Y) for x in (60, 380)]
    spline = around(Part.makeBox(30, 9, 2.5, Vector(410, 13, -1.25)), 12)
    cuts = [key(5, 35, 8, 11), key(125, 155, 14, 17), *holes, *spline]
    return shaft.cut(cuts).fuse(prism(205, 235, [95, 104, 104, 95], 100))


def many_steps():
    from tests.geometry.drawn_shafts import stepped

    shaft = stepped(*((10, 40 + 4 * min(n, 124 - n)) for n in range(125)))
    return shaft.makeFillet(0.5, [edge for edge in shaft.Edges if edge.isClosed()])


def measure():
    from freecad_bearings.geometry.recognition import recognise_shaft

    pinion = pinion_shaft()
    shafts = {"pinion shaft": pinion, "the same as B-splines": pinion.toNurbs(), "125 rounded steps": many_steps()}
    slowest = 0.0
    for name, solid in shafts.items():
        times = []
        for _ in range(RUNS):
            began = time.perf_counter()
            shaft = recognise_shaft(solid)
            times.append(time.perf_counter() - began)
        median = statistics.median(times)
        slowest = max(slowest, median)
        print(f"{name}: {len(solid.Faces)} faces, {len(shaft.sections)} sections, {median:.2f} s", flush=True)
    return slowest < LIMIT_S


if "FreeCAD" in sys.modules:
    status = 2  # FreeCAD would exit with 0 after an exception
    try:
        status = 0 if measure() else 1
    except Exception:
        sys.excepthook(*sys.exc_info())
    sys.exit(status)
else:
    from freecad_bearings.cli.freecad_finder import find_freecad

    sys.exit(subprocess.run([find_freecad(), Path(__file__).resolve()], stdin=subprocess.DEVNULL).returncode)
