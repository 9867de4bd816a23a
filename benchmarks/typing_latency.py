"""How long it takes from a keystroke in a panel until the results window has been repainted. The limit is 100 ms.

    python3 benchmarks/typing_latency.py

It starts FreeCAD's GUI on a virtual screen, where pytest loads this file again to do the measuring. The design has
ten sections, three bearings and three loads, and every keystroke gives a design that was not calculated before.
The arrows in the 3D view follow afterwards and are listed apart; a virtual screen draws them with no graphics card.
"""

import os
import statistics
import subprocess
import sys
import time
from functools import partial
from pathlib import Path

LIMIT_MS = 100
KEYSTROKES = 20
DIAMETERS = (28, 30, 38, 44, 40, 35, 42, 38, 30, 26)
DESIGN = {
    "shaft": {
        "sections": [{"length_mm": 40, "diameter_mm": size, "chamfer_mm": 0.5} for size in DIAMETERS],
        "material": "C45+N",
    },
    "supports": [
        {"x_mm": 60, "bearing": "6306", "axial": "locating"},
        {"x_mm": 220, "bearing": "NU 207"},
        {"x_mm": 340, "bearing": "6206"},
    ],
    "loads": [
        {"x_mm": 20, "torque_Nm": 90, "pulley": {"diameter_mm": 160}},
        {"x_mm": 140, "balances_torque": True, "gear": {"pitch_diameter_mm": 90, "helix_angle_deg": 12}},
        {"x_mm": 280, "force_N": [0, 300, -900], "mass_kg": 4},
    ],
    "operation": {"speed_rpm": 1450, "required_life_h": 20_000, "lubricant": "ISO VG 68", "temperature_C": 60},
}


def test_typing():
    import FreeCAD as App

    from freecad_bearings import document as bearings
    from freecad_bearings.gui.scene.camera import look_from_the_side
    from tests.gui import user
    from tests.keyboard import type_in_cell

    user.sit_down()
    document, rows = App.newDocument(), [dict(row) for row in DESIGN["shaft"]["sections"]]
    plain = [{"length_mm": row["length_mm"], "diameter_mm": row["diameter_mm"]} for row in rows]
    analysis = bearings.import_design(document, DESIGN | {"shaft": DESIGN["shaft"] | {"sections": plain}})
    rows[0]["keyway_mm"] = 30
    bearings.set_sections(document.Shaft, rows)
    look_from_the_side(document)

    def cell(form):
        type_in_cell(form.table, 3, "diameter_mm", "44")
        return form.table.indexWidget(form.table.currentIndex())

    def field(path, form):
        return form.fields[path]

    cases = {
        "speed": (analysis, partial(field, "speed_rpm"), "1450."),
        "a force": (document.Load002, partial(field, "force_N.2"), "-900."),
        "a gear's position": (document.Load001, partial(field, "x_mm"), "140."),
        "a diameter": (document.Shaft, cell, "44."),
    }
    print(f"\n\nFreeCAD {'.'.join(App.Version()[:3])}\n{'ms':20}{'median':>8}{'worst':>8}{'CPU':>6}{'3D view':>9}")
    medians = []
    for name, (item, find_field, start) in cases.items():
        times, own, drawing = _type(find_field(user.double_click(item).body), start, user)
        user.press("Cancel")
        medians.append(statistics.median(times))
        print(
            f"{name:20}{medians[-1]:8.0f}{max(times):8.0f}{statistics.median(own):6.0f}{statistics.median(drawing):9.0f}"
        )
    assert max(medians) <= LIMIT_MS


def _type(field, start, user):
    from PySide import QtCore

    from tests.keyboard import press_key

    times, own, drawing = [], [], []
    for number in range(KEYSTROKES):
        field.setText(f"{start}{number:02}0")
        began, used = time.perf_counter(), time.thread_time()
        press_key(field, QtCore.Qt.Key_7, "7")
        user.results().layout().activate()
        user.results().repaint()
        shown = time.perf_counter()
        own.append(1000 * (time.thread_time() - used))
        user.live.monitor().refresh()
        user.wait(0)
        times.append(1000 * (shown - began))
        drawing.append(1000 * (time.perf_counter() - shown))
    return times, own, drawing


if __name__ == "__main__":
    runner = Path(__file__).resolve().parent.parent / "scripts" / "pytest-in-freecad"
    sys.exit(
        subprocess.run([runner, __file__, "-q", "--tb=short"], env=os.environ | {"IN_FREECAD_GUI": "1"}).returncode
    )
