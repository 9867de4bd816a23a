"""Documents that earlier releases saved. Never write a sample again."""

import math
from pathlib import Path

import FreeCAD as App
import pytest

from freecad_bearings import document as bearings
from tests.document import designs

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
