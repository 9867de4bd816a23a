"""Notches and each kind of load in the 3D view, and what the results window says of safety, grease and heat."""

import math

import FreeCAD as App
import pytest

from freecad_bearings import document as bearings
from freecad_bearings.gui import live
from freecad_bearings.gui.scene.camera import look_from_the_side
from freecad_bearings.gui.scene.marks import LOAD
from freecad_bearings.gui.widgets.notch_safety import SAFE, UNSAFE
from tests.gui.test_scene import pixels_of
from tests.gui.user import marks, results, texts_in, wait


def shown(*loads, **operation):
    """Ø30 seats, and between them Ø40 with a keyway in its middle."""
    design = {
        "shaft": {
            "sections": [{"length_mm": length, "diameter_mm": d} for length, d in ((20, 30), (360, 40), (20, 30))],
            "notches": [{"kind": "keyway", "x_mm": 200, "length_mm": 40}],
            "material": "C45+N",
        },
        "supports": [
            {"name": "A", "x_mm": 12, "bearing": "6206-2RS C3", "axial": "locating"},
            {"name": "B", "x_mm": 388, "bearing": "6206", "axial": "floating"},
        ],
        "loads": list(loads),
        "operation": {"speed_rpm": 1000, **operation},
        "options": {"supports": "rigid"},
    }
    analysis = bearings.import_design(App.newDocument(), design)
    look_from_the_side(analysis.Document)
    wait()
    return analysis


def of_loads(analysis):
    return [mark for mark in marks(analysis) if mark.colour == LOAD]


def radius(point):
    return math.hypot(point.y, point.z)


def test_each_notch_has_a_dot_and_the_worst_is_labelled():
    analysis = shown({"x_mm": 200, "force_N": [0, 0, -1000]})
    dots = [mark for mark in marks(analysis) if len(mark.points) == 1]
    assert {20, 200, 380} <= {round(mark.points[0].x) for mark in dots}
    assert {mark.colour for mark in dots} == {SAFE} and pixels_of(UNSAFE) == 0
    bearings.loads_of(analysis)[0].ForceZ = "-10 kN"  # 150 MPa of rotating bending
    (worst,) = (mark for mark in marks(analysis) if len(mark.points) == 1 and mark.caption)
    safety = f"{bearings.calculate(analysis).shaft.fatigue_safety:.3g}"
    assert (worst.colour, worst.caption) == (UNSAFE, f"keyway: fatigue safety {safety} < 1.2")
    assert worst.points[0].x == pytest.approx(200) and pixels_of(UNSAFE) > 100
    assert results().diagrams.safety_reading() == f"min. {safety}"
    assert f"{safety} < 1.2, keyway" in texts_in(results().figures)
    assert "NOT all" in results().verdict.text() and "the housings" in results().not_checked.text()
    live.monitor().dock.switches["show_notches"].click()
    assert pixels_of(UNSAFE) == 0
    live.monitor().dock.switches["show_notches"].click()


@pytest.mark.parametrize(
    ("drive", "newtons"),
    [
        ({"sprocket": {"diameter_mm": 100}}, 2000),
        ({"gear": {"kind": "bevel", "pitch_diameter_mm": 100, "cone_angle_deg": 30, "apex": "-x"}}, 2130),
        ({"gear": {"kind": "worm", "pitch_diameter_mm": 100, "lead_angle_deg": 45, "friction": 0}}, 3010),
    ],
    ids=["sprocket", "bevel", "worm"],
)
def test_drives_show_their_wheel_force_and_torque(drive, newtons):
    """Ft = 2000 N, and the teeth press with Ft/cos 20°, on the worm also over sin 45°."""
    drawn = of_loads(shown({"name": "in", "x_mm": 200, "torque_Nm": 100, **drive}))
    assert [mark.caption for mark in drawn if mark.caption] == [f"in: {newtons}\u00a0N, 100\u00a0N·m"]
    wheel = [point for mark in drawn if len(mark.points) > 40 and not mark.head for point in mark.points]
    assert sum(map(radius, wheel)) / len(wheel) == pytest.approx(50, abs=0.1)
    if drive.get("gear", {}).get("kind") == "bevel":
        toe, heel = min(wheel, key=radius), max(wheel, key=radius)
        assert (radius(heel) - radius(toe)) / (heel.x - toe.x) == pytest.approx(math.tan(math.radians(30)))


def test_a_spread_load_an_unbalance_and_a_typed_torque():
    drawn = of_loads(
        shown(
            {"name": "drum", "x_mm": 150, "length_mm": 200, "force_N": [0, 0, -1000]},
            {"name": "fan", "x_mm": 300, "unbalance_g_mm": 1000, "unbalance_angle_deg": 90},
            {"name": "twist", "x_mm": 350, "moment_Nm": [30, 0, 0]},
        )
    )
    captions = [mark.caption.replace("\u00a0", " ") for mark in drawn if mark.caption]
    assert captions == ["drum: 1000 N", "fan: 11 N turning", "twist: 30 N·m"]  # U·ω² = 10.97 N
    tips = [mark.points[-1].x for mark in drawn if mark.head and mark.points[-1].x < 290]
    assert (min(tips), max(tips)) == pytest.approx((50, 250))
    tail, tip = next(mark.points for mark in drawn if mark.caption.startswith("fan"))
    assert (tip - tail).getAngle(App.Vector(0, 0, 1)) < 1e-6


def test_cards_name_seals_grease_and_heat_and_all_follows_the_units():
    analysis = shown({"x_mm": 200, "force_N": [0, 0, -10_000]}, lubrication="grease")
    closed, opened = results().cards.shown
    assert closed.heading.text() == "A: 6206-2RS C3"
    assert "Grease lasts" in closed.running.text() and "°C" in closed.running.text()
    assert "Regrease after" in opened.running.text()
    App.Units.setSchema(3)
    live.monitor().schedule()
    wait(0.2)
    texts = texts_in(results()).replace("\u00a0", " ")
    assert "°F" in texts and "lbf" in texts and not any(unit in texts for unit in (" mm", " MPa", "°C", " N "))
    assert " in " in bearings.bearings_of(analysis)[0].Annotation.LabelText[1]
