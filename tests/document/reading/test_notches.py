"""Notches come from the model, follow its edits, and keep what the user has said about them."""

import json

import FreeCAD as App
import Part
import pytest
from FreeCAD import Vector

from freecad_bearings import document as bearings
from freecad_bearings.core import InputError
from freecad_bearings.document import cli_jobs
from freecad_bearings.geometry.recognition import recognise_shaft
from tests.document import designs
from tests.geometry.drawn_shafts import stepped

ROWS = [
    {"length_mm": 30, "diameter_mm": 25, "fillet_mm": 1, "groove_mm": 15},
    {"length_mm": 60, "diameter_mm": 32, "keyway_mm": 40},
    {"length_mm": 40, "diameter_mm": 40},
    {"length_mm": 30, "diameter_mm": 25, "fillet_mm": 0.6},
]


def notches(analysis, kind=None):
    listed = bearings.design_of(analysis)["shaft"].get("notches", [])
    return [notch for notch in listed if kind in (None, notch["kind"])]


def lost(analysis):
    return [line for line in analysis.Findings if "has lost its place" in line]


def drilled(*holes, steps=designs.STEPS):
    return stepped(*steps).cut([Part.makeCylinder(2, 99, Vector(x, 0, -50)) for x in holes]).Solids[0]


def test_a_parametric_shaft_gives_the_notches_that_its_solid_shows(document):
    shaft = bearings.new_shaft(document, ROWS)
    analysis = designs.analysed(shaft)
    assert notches(analysis) == [
        {"kind": "ring_groove", "x_mm": 14.35, "width_mm": 1.3, "depth_mm": 0.55},  # DIN 471
        {"kind": "shoulder", "x_mm": 30, "radius_mm": 1},
        {"kind": "keyway", "x_mm": 60, "length_mm": 40, "width_mm": 10, "depth_mm": 5},  # DIN 6885
        {"kind": "shoulder", "x_mm": 130, "radius_mm": 0.6},
    ]
    measured = [pytest.approx(notch.to_dict(), abs=0.02) for notch in recognise_shaft(shaft.Shape).notches]
    assert [notch.values for notch in bearings.notches_of(analysis)] == measured


def test_an_override_stays_with_its_notch(document, tmp_path):
    analysis = designs.analysed(bearings.new_shaft(document, ROWS))
    bearings.set_notch(analysis, "shoulder", 90, radius_mm="0.125 in")
    bearings.set_notch(analysis, "keyway", 50, depth_mm=4)
    bearings.set_notch(analysis, "cross_hole", 125, hole_mm=3)
    again = designs.reopened(document, tmp_path / "shaft.FCStd")
    analysis = bearings.analyses(again)[0]
    again.Shaft.Length1, again.Shaft.Length2, again.Shaft.KeywayLength2 = 40, 80, 50
    again.recompute()
    assert notches(analysis)[2:5] == [
        {"kind": "keyway", "x_mm": 80, "length_mm": 50, "width_mm": 10, "depth_mm": 4},
        {"kind": "shoulder", "x_mm": 120, "radius_mm": 3.175},
        {"kind": "cross_hole", "x_mm": 155, "hole_mm": 3},
    ]
    designs.assert_settled(again)
    bearings.set_notch(analysis, "keyway", 80, depth_mm=None)
    bearings.reset_notch(analysis, "cross_hole", 155)
    assert [notch.own for notch in bearings.notches_of(analysis) if notch.own] == [{"radius_mm": 3.175}]
    again.undo()
    assert notches(analysis, "cross_hole")


def test_an_override_never_passes_to_a_neighbour(document):
    shaft = designs.solid_shaft(document)
    shaft.Shape = drilled(35, 60)
    analysis = designs.analysed(shaft)
    bearings.set_notch(analysis, "cross_hole", 60, roughness_um=1)
    for holes, rough, warnings in (((35, 70), [None, 1], 0), ((35,), [None], 1), ((35, 70), [None, 1], 0)):
        shaft.Shape = drilled(*holes)
        document.recompute()
        assert [notch.get("roughness_um") for notch in notches(analysis, "cross_hole")] == rough
        assert len(lost(analysis)) == warnings


def test_a_lost_override_can_be_reset(document):
    shaft = bearings.new_shaft(document, ROWS)
    analysis = designs.analysed(shaft)
    bearings.set_notch(analysis, "keyway", 60, depth_mm=4)
    shaft.KeywayLength2 = 0
    document.recompute()
    assert lost(analysis) and not notches(analysis, "keyway")
    (gone,) = [notch for notch in bearings.notches_of(analysis) if notch.is_lost]
    bearings.reset_notch(analysis, gone.kind, gone.x_mm)
    assert not lost(analysis)


@pytest.mark.parametrize(
    ("message", "kind", "x", "sizes"),
    [
        ("does not change there", "shoulder", 50, {"radius_mm": 1}),
        ("no size of a shoulder", "shoulder", 20, {"hole_mm": 1}),
        ("metal under", "groove", 50, {"depth_mm": 20}),
        ("is off Shaft", "keyway", 500, {}),
    ],
)
def test_an_impossible_notch_is_refused(document, message, kind, x, sizes):
    analysis = designs.analysed(designs.table_shaft(document))
    with pytest.raises(InputError, match=message):
        bearings.set_notch(analysis, kind, x, **sizes)
    assert not notches(analysis)


def test_a_design_file_overrides_the_notches_of_its_model(document, tmp_path):
    drilled(35, 60).exportStep(str(tmp_path / "shaft.step"))
    own = [{"kind": "cross_hole", "x_mm": "6 cm", "roughness_um": 2}, {"kind": "keyway", "x_mm": 100}]
    merged = json.loads(json.dumps(cli_jobs.measure(str(tmp_path / "shaft.step"), None, own)))["shaft"]["notches"]
    expected = [
        {"kind": "cross_hole", "x_mm": 35, "hole_mm": 4},
        {"kind": "cross_hole", "x_mm": 60, "hole_mm": 4, "roughness_um": 2},
        {"kind": "keyway", "x_mm": 100},
    ]
    assert [notch for notch in merged if notch["kind"] != "shoulder"] == expected
    design = bearings.design_of(designs.analysed(designs.table_shaft(document)))
    design["shaft"] = {"model": str(tmp_path / "shaft.step"), "notches": own}
    assert notches(bearings.import_design(App.newDocument(), design)) == expected
