"""Nothing is lost in saving, copying, or opening elsewhere."""

import os
import subprocess
from pathlib import Path

import FreeCAD as App
import pytest

from freecad_bearings import document as bearings
from freecad_bearings.document.showing import publishing
from tests.document import designs
from tests.document.designs import analysed, assert_statics

SAMPLE = Path(__file__).with_name("format-1.FCStd")  # written by FreeCAD 0.20; never write it again
WITHOUT_THE_ADDON = """
import os, FreeCAD
document = FreeCAD.openDocument(os.path.abspath("whole.FCStd"))
bearing = document.Bearing
with open("seen.txt", "w") as file:
    print(bearing.Proxy, bearing.Shape.isValid(), bearing.Annotation.LabelText[0], end="", file=file)
document.Shaft.Length2 = 90
document.recompute()
document.saveAs(os.path.abspath("bare.FCStd"))
"""


def test_a_document_of_format_1_still_opens_and_follows(document):
    sample = App.openDocument(str(SAMPLE))
    analysis = bearings.analyses(sample)[0]
    stored = designs.radial_loads(analysis)
    design = bearings.design_of(analysis)
    assert [notch["kind"] for notch in design["shaft"].pop("notches")] == ["keyway"]
    assert design == {
        "format": 1,
        "shaft": {
            "sections": [{"length_mm": n, "diameter_mm": d} for n, d in designs.STEPS],
            "origin": "model",
            "material": "C45+N",
        },
        "supports": [
            {"name": "Left", "bearing": "6205", "x_mm": 10.5, "against_shoulder": True, "axial": "floating"},
            {
                "name": "Right",
                "bearing": {"designation": "6205", "C_N": 15000},
                "x_mm": 190,
                "against_shoulder": True,
                "axial": "locating",
            },
        ],
        "loads": [
            {"name": "Weight", "x_mm": 50, "force_N": [0, 0, -1000]},
            {"name": "Wheel", "x_mm": 100, "torque_Nm": 0, "gear": {"pitch_diameter_mm": 80, "helix_angle_deg": 10}},
        ],
        "operation": {
            "speed_rpm": 1000,
            "lubricant": "ISO VG 68",
            "temperature_C": 60,
            "duty": [{"time_share": 0.5}, {"time_share": 0.5, "speed_rpm": 500}],
        },
        "options": {"supports": "rigid"},
    }
    for item in sample.Objects:
        item.touch()
    sample.recompute()
    assert designs.radial_loads(analysis) == pytest.approx(stored)
    assert_statics(analysis, 12.5, 187.5, 50)
    assert sample.CatalogueBearing.PartNumber == "6305"
    sample.Shaft.Length4 = 90
    sample.recompute()
    assert_statics(analysis, 12.5, 217.5, 50)


def test_loading_recomputes_nothing_and_the_design_still_follows(document, tmp_path, monkeypatch):
    analysed(designs.table_shaft(document))
    calls = []
    with monkeypatch.context() as patch:
        patch.setattr(publishing, "refresh", calls.append)
        again = designs.reopened(document, tmp_path / "wałek.FCStd")
    analysis = bearings.analyses(again)[0]
    assert calls == []
    assert_statics(analysis, 12.5, 187.5, 100)
    again.Shaft.Length2 = 90
    again.recompute()
    assert_statics(analysis, 12.5, 217.5, 130)


def test_a_file_saved_without_the_addon_is_repaired(document, tmp_path):
    analysed(designs.table_shaft(document))
    bearings.insert_bearing(document, "6305")
    document.saveAs(str(tmp_path / "whole.FCStd"))
    (tmp_path / "plain.py").write_text(WITHOUT_THE_ADDON)
    home = dict.fromkeys(("HOME", "FREECAD_USER_HOME", "XDG_DATA_HOME", "XDG_CONFIG_HOME"), str(tmp_path))
    subprocess.run(["freecadcmd", "plain.py"], cwd=tmp_path, env=os.environ | home, capture_output=True, timeout=100)
    assert (tmp_path / "seen.txt").read_text() == "None True A: 6205"
    for mend in (bearings.repair, App.Document.recompute):
        again = App.openDocument(str(tmp_path / "bare.FCStd"))
        assert len(bearings.needs_repair(again)) == 6
        mend(again)
        assert bearings.needs_repair(again) == []
        assert_statics(bearings.analyses(again)[0], 12.5, 217.5, 130)
        App.closeDocument(again.Name)


@pytest.mark.parametrize("elsewhere", [False, True])
@pytest.mark.parametrize("from_fem", [False, True])
def test_a_copy_lives_its_own_life(document, elsewhere, from_fem):
    shaft = designs.table_shaft(document)
    if from_fem:
        designs.constrained(shaft)
        original = bearings.analyse_shaft(shaft, **designs.RIGID)
        for item in bearings.bearings_of(original):
            bearings.apply_candidate(item, "6205")
    else:
        original = analysed(shaft)
    target = App.newDocument() if elsewhere else document
    copy = target.copyObject(original, True)
    target.recompute()
    assert bearings.design_of(copy)["supports"][0]["x_mm"] == 10
    assert_statics(original, 12.5, 187.5, 100)
    aside = App.Placement(App.Vector(0, 300, 0), App.Rotation())
    copy.Shaft[0].Length2, copy.Shaft[0].Placement = 90, aside
    target.recompute()
    assert_statics(copy, 12.5, 217.5, 130, aside)
    assert_statics(original, 12.5, 187.5, 100)
    assert [line for item in (copy, original) for line in item.Findings if "FEM" in line] == []


def test_two_shafts_keep_their_own_constraints(document):
    shafts = [designs.table_shaft(document), designs.table_shaft(document)]
    shafts[1].setExpression("Length2", "Shaft.Length2")
    shafts[1].Placement.Base = App.Vector(0, 40, 0)  # their hubs touch, like gears
    for shaft, newtons in zip(shafts, (1000, 3000), strict=True):
        designs.set_force(designs.constrained(shaft)[2], newtons)
    found = [bearings.analyse_shaft(shaft, **designs.RIGID) for shaft in shafts]
    assert [designs.radial_loads(item) for item in found] == [pytest.approx([500] * 2), pytest.approx([1500] * 2)]


def test_an_older_file_gains_the_properties_and_choices_that_it_lacks(document, tmp_path):
    analysis = analysed(designs.table_shaft(document))
    analysis.removeProperty("RotationFactor")
    analysis.Steel = ["none", "C45+N"]
    analysis.Steel = "C45+N"
    document.recompute()
    analysis = bearings.analyses(designs.reopened(document, tmp_path / "old.FCStd"))[0]
    assert (analysis.RotationFactor, analysis.Steel) == (1, "C45+N")
    assert "S355J2" in analysis.getEnumerationsOfProperty("Steel")


def test_a_newer_format_is_not_guessed_at(document):
    analysis = analysed(designs.table_shaft(document))
    analysis.FormatVersion += 1
    analysis.touch()
    document.recompute()
    assert "Update the addon" in analysis.Status


def test_the_unit_system_changes_no_design(document):
    expected = bearings.design_of(analysed(designs.table_shaft(document)))
    usual = App.Units.getSchema()
    try:
        for schema in range(len(App.Units.listSchemas())):
            App.Units.setSchema(schema)
            other = bearings.import_design(App.newDocument(), expected)
            assert bearings.design_of(other) == expected
            assert_statics(other, 12.5, 187.5, 100)
    finally:
        App.Units.setSchema(usual)


def test_an_analysis_copied_without_its_members_is_refused_and_takes_nothing_along(document):
    analysis = analysed(designs.table_shaft(document))
    copy = document.copyObject(analysis)
    bearings.set_values(copy, {"speed_rpm": 10})
    assert "Invalid" in copy.State and "share" in copy.Status
    bearings.remove(copy)
    assert_statics(analysis, 12.5, 187.5, 100)


def test_a_bearing_copied_without_its_label_gets_its_own(document):
    shaft = designs.table_shaft(document)
    analysis = analysed(shaft)
    first = bearings.bearings_of(analysis)[0]
    spare, third = document.copyObject(first), document.copyObject(first)
    bearings.remove(spare)
    analysis.addObject(third)
    bearings.set_values(third, {"name": "C", "x_mm": 50, "axial": "floating"})
    bearings.analyse_shaft(shaft)
    assert [item.Annotation.LabelText[0][0] for item in bearings.bearings_of(analysis)] == ["A", "B", "C"]
