"""Nothing is lost in saving, copying, or opening elsewhere."""

import re
import zipfile
from pathlib import Path

import FreeCAD as App
import pytest

from freecad_bearings import document as bearings
from freecad_bearings.document import publishing
from tests.document import designs
from tests.document.designs import analysed, assert_statics

SAMPLE = Path(__file__).with_name("format-1.FCStd")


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
    # What FreeCAD writes for a proxy that it could not restore.
    with zipfile.ZipFile(tmp_path / "whole.FCStd") as whole, zipfile.ZipFile(tmp_path / "bare.FCStd", "w") as bare:
        for name in whole.namelist():
            lost = b'<Python value="bnVsbA==" encoded="yes" json="yes"/>'
            bare.writestr(name, re.sub(rb"<Python [^>]*freecad_bearings[^>]*>", lost, whole.read(name)))
    for mend in (bearings.repair, App.Document.recompute):
        again = App.openDocument(str(tmp_path / "bare.FCStd"))
        assert len(bearings.needs_repair(again)) == 6
        again.Shaft.Length2 = 90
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


def test_a_newer_format_is_not_guessed_at(document):
    analysis = analysed(designs.table_shaft(document))
    analysis.FormatVersion += 1
    analysis.touch()
    document.recompute()
    assert "Update the addon" in analysis.Status


def test_the_unit_system_changes_nothing(document):
    analysis = analysed(designs.table_shaft(document))
    expected = bearings.design_of(analysis), bearings.bearings_of(analysis)[0].Annotation.LabelText
    usual = App.Units.getSchema()
    try:
        for schema in range(len(App.Units.listSchemas())):
            App.Units.setSchema(schema)
            other = bearings.import_design(App.newDocument(), expected[0])
            assert (bearings.design_of(other), bearings.bearings_of(other)[0].Annotation.LabelText) == expected
            assert_statics(other, 12.5, 187.5, 100)
    finally:
        App.Units.setSchema(usual)
