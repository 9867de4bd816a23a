"""How long it takes to inspect an assembly of 1000 solids. The limit is 10 times as long as FreeCAD takes to open it.

    python3 benchmarks/assembly.py

It starts FreeCAD, which loads this file again to do the measuring. Opening is done without the GUI, which would mesh
every solid and take far longer.
"""

import itertools
import subprocess
import sys
import tempfile
import time
from functools import partial
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parent.parent
sys.path.insert(0, str(CHECKOUT))
LIMIT = 10
SOLIDS = 1000


def machine():
    """The example gearbox, eight rollers on housed units, and plates with screws, washers and nuts.

    Every tenth screw has its thread modelled, and so has its nut.
    """
    import FreeCAD as App
    import Part
    from FreeCAD import Vector

    from examples import two_stage_gearbox
    from freecad_bearings.core import read_catalogue
    from freecad_bearings.geometry.solids.bearings import bearing_shape
    from tests.geometry.drawn_parts import add, bored, ring, screw, sprocket
    from tests.geometry.drawn_shafts import X, Y, Z, key, prism, rod, stepped, thread_groove

    document = two_stage_gearbox.draw(App.newDocument())
    unit = bearing_shape(read_catalogue().find("UCP 205"))
    for n in range(8):
        shaft = stepped((100, 25), (300 + 20 * n, 32), (60, 25)).cut(key(5, 35, 8, 8.5))
        solids = [shaft, unit.translated(X * 75), unit.translated(X * (430 + 20 * n))]
        solids.append(bored(sprocket(15 + n, 12.7, 8.51, 15, 22), 25))
        add(document, {f"Part {n}.{i}": solid.translated(Y * (-300 - 200 * n)) for i, solid in enumerate(solids)})

    sets = {}
    for (d, pitch), length, is_threaded in itertools.product(
        ((6, 1), (8, 1.25), (10, 1.5)), (20, 30, 45), (False, True)
    ):
        hole = rod(d, 11, 11 + 0.8 * d)
        if is_threaded:
            hole = hole.cut(thread_groove(d, d - 1.08 * pitch, pitch, 11 - pitch, 8))
        nut = prism(11, 11 + 0.8 * d, [1.85 * d], 6).cut(hole).Solids[0]
        washer = ring(1.06 * d, 2 * d, 10, 11)
        sets.setdefault(is_threaded, []).append((d, [screw(d, length, pitch * is_threaded), washer, nut]))
    left = SOLIDS - sum(len(item.Shape.Solids) for item in document.Objects)
    solids = []
    for row in range(left // 61 + 1):
        holes = []
        for n in range(20):
            d, pieces = sets[n % 10 == 0][(n + row) % 9]
            place = Vector(0, 40 * n, 300 + 50 * row)
            # Copies that share nothing, as after an import.
            solids += [piece.copy().translated(place) for piece in pieces]
            holes.append(rod(1.1 * d, 0, 10).translated(Y * place.y))
        solids.append(Part.makeBox(10, 800, 40, (Y + Z) * -20).cut(holes).Solids[0].translated(Z * place.z))
    add(document, {f"Solid {n}": solid for n, solid in enumerate(solids[:left])})
    document.recompute()
    return document


def with_links(document):
    """The same machine, with one hidden original for each kind of part. That opens much faster."""
    originals = {}
    for item in [item for item in document.Objects if item.Label.startswith("Solid")]:
        link = document.addObject("App::Link", "Link")
        original = originals.setdefault((len(item.Shape.Faces), round(item.Shape.Volume, 1)), item)
        link.LinkedObject, link.Placement = original, item.Placement
        if original is item:
            item.Visibility = False
        else:
            document.removeObject(item.Name)
    document.recompute()
    return document


def least_time(action, runs):
    import FreeCAD as App

    times = []
    for _ in range(runs):
        began = time.process_time()
        result = action()
        times.append(time.process_time() - began)
        for name in App.listDocuments():
            App.closeDocument(name)
    return min(times), result


def measure():
    import FreeCAD as App
    import Import
    import Part

    from freecad_bearings.geometry.recognition import read_assembly_file

    passed = True
    with tempfile.TemporaryDirectory() as folder:
        saved, linked, exported = (str(Path(folder, name)) for name in ("solids.FCStd", "links.FCStd", "solids.step"))
        document = machine()
        Import.export(document.Objects, exported)
        document.saveAs(saved)
        with_links(document).saveAs(linked)
        App.closeDocument(document.Name)
        for path, opener, runs in (
            (saved, App.openDocument, 3),
            (linked, App.openDocument, 3),
            (exported, Part.read, 1),
        ):
            opening, _ = least_time(partial(opener, path), runs)
            whole, found = least_time(partial(read_assembly_file, path), runs)
            counts = (
                len(found.solids),
                len(found.shafts),
                sum(len(one.parts) for one in found.shafts),
                len(found.meshes),
            )
            passed &= whole < LIMIT * opening and counts == (SOLIDS, 11, 40, 2)
            print("{}: {} solids, {} shafts, {} parts, {} meshes".format(Path(path).name, *counts), end="; ")
            print(f"opened in {opening:.2f} s, opened and read in {whole:.2f} s: {whole / opening:.1f} ×", flush=True)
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
