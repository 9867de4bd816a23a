"""How long it takes to recognise a shaft of 500 faces. The limit is 2 s, of which notches may add a quarter.

    python3 benchmarks/recognition.py

It starts FreeCAD, which loads this file again to do the measuring.
"""

import statistics
import subprocess
import sys
import time
from pathlib import Path
from unittest import mock

CHECKOUT = Path(__file__).resolve().parent.parent
sys.path.insert(0, str(CHECKOUT))
LIMIT_S = 2.0
NOTCHES_ADD = 0.25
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


def timed(function, times):
    def run(*arguments):
        began = time.process_time()
        result = function(*arguments)
        times.append(time.process_time() - began)
        return result

    return run


def measure():
    from freecad_bearings.geometry.recognition import recognise

    pinion = pinion_shaft()
    shafts = {"pinion shaft": pinion, "the same as B-splines": pinion.toNurbs(), "125 rounded steps": many_steps()}
    passed = True
    for name, solid in shafts.items():
        whole, notches = [], []
        readers = {key: timed(getattr(recognise, key), notches) for key in ("read_notches", "read_profiles")}
        with mock.patch.multiple(recognise, **readers):
            for _ in range(RUNS):
                timed(recognise.recognise_shaft, whole)(solid)
        median, added = statistics.median(whole), sum(notches) / (sum(whole) - sum(notches))
        passed &= median < LIMIT_S and added < NOTCHES_ADD
        print(f"{name}: {len(solid.Faces)} faces, {median:.2f} s; notches add {added:.0%}", flush=True)
    return passed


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
