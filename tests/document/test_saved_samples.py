"""Documents as each format saved them. Never write the sample of a released format again."""

import math
from pathlib import Path

import FreeCAD as App
import pytest

from freecad_bearings import document as bearings
from tests.document import designs
from tests.document.machine import gearboxes

HERE = Path(__file__).parent
SHAFT_KG = sum(math.pi / 4 * d**2 * length for length, d in designs.STEPS) * 7850e-9


def recomputed(name):
    sample = App.openDocument(str(HERE / name))
    saved = {item.Name for item in sample.Objects}
    for analysis in bearings.analyses(sample):
        analysis.touch()
    sample.recompute()
    assert {item.Name for item in sample.Objects if bearings.kind_of(item)} <= saved
    return sample


def test_format_1_keeps_weight_along_the_shafts_own_z(document):
    """The body is rolled by 90°, so that its weight acts across the FEM force of 1000 N."""
    sample = recomputed("format-1_weight.FCStd")
    analysis, load = sample.ShaftAnalysis, math.hypot(1000, (50 + SHAFT_KG) * 9.80665) / 2
    assert designs.radial_loads(analysis) == pytest.approx([load] * 2, rel=1e-4)
    assert bearings.calculate(analysis).shaft.loads[1].weight_N == pytest.approx((0, 0, -50 * 9.80665))
    assert analysis.Drawing == sample.ShaftDrawing
    designs.draw_outline(sample.Sketch, [*designs.STEPS[:3], (90, 32), designs.STEPS[4]])
    before = sample.Bearing001.Centre.Value
    sample.recompute()
    assert sample.Bearing001.Centre.Value == pytest.approx(before + 30)
    assert sum(designs.radial_loads(analysis)) == pytest.approx(2 * load, rel=0.01)
    assert "OUT OF DATE" not in "".join(getattr(view, "Symbol", "") for view in analysis.Drawing.Views)


def test_a_heavy_rotor_that_format_1_passed_without_its_weight_fails(document):
    sample = App.openDocument(str(HERE / "format-1_weight.FCStd"))
    analysis = sample.ShaftAnalysis001
    assert analysis.Passed and not analysis.SelfWeight
    analysis.touch()
    sample.recompute()
    assert designs.radial_loads(analysis) == pytest.approx([500, 500])
    assert not analysis.Passed
    assert ("error", "weight_left_out") in [(f.level, f.code) for f in bearings.calculate(analysis).findings]
    analysis.LeaveWeightOut = True
    sample.recompute()
    assert analysis.Passed


def test_format_2_keeps_its_machine_housed_units_notch_and_sized_shaft(document):
    sample = recomputed("format-2.FCStd")
    _, output, rod, sized = bearings.analyses(sample)
    assert all(analysis.Passed for analysis in bearings.analyses(sample))

    sample.Machine.Power_kW = 10
    sample.recompute()
    force = gearboxes.tooth_force(10, 1200, 16)
    assert designs.radial_loads(output) == pytest.approx([force * 83 / 136, force * 53 / 136])
    assert abs(output.Speed_rpm) == 600

    design = bearings.design_of(rod)
    assert design["operation"]["duty"] == [{"time_share": 0.5, "loads": {"Drum": 0}}, {"time_share": 0.5}]
    assert design["shaft"]["notches"] == [{"kind": "cross_hole", "x_mm": 120, "hole_mm": 4}]
    assert design["options"] == {"supports": "rigid", "self_weight": False}
    assert [load.get("length_mm") for load in design["loads"]] == [None, None, 100]
    hanging = bearings.bearings_of(rod)[0]
    assert hanging.Shape.optimalBoundingBox().ZMax == pytest.approx(36.5, abs=0.1)

    fittings, shaft = sample.Fittings.Shape.Solids, bearings.parametric_shaft_of(sized)
    assert len(fittings) == 5 and all(solid.distToShape(shaft.Shape)[0] < 1e-3 for solid in fittings)
    designs.assert_settled(sample)
