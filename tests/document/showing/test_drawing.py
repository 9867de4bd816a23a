"""The page as TechDraw holds it. tests/gui/test_drawing_export.py looks at what is printed."""

import re
from dataclasses import replace
from xml.etree import ElementTree

import FreeCAD as App
import pytest
from FreeCAD import Vector

from freecad_bearings import document as bearings
from freecad_bearings.core.errors import InputError
from freecad_bearings.core.resources import ADDON
from freecad_bearings.document.showing.drawing import make_drawing
from freecad_bearings.geometry.recognition import find_shafts, recognise_shaft
from tests.document.showing.drawing_cases import SECTIONS, result, solid


def dimensions(page):
    return [view for view in page.Views if view.isDerivedFrom("TechDraw::DrawViewDimension")]


def words(page):
    pictures = [ElementTree.fromstring(view.Symbol) for view in page.Views if hasattr(view, "Symbol")]
    return [text.text for picture in pictures for text in picture.findall("{*}text")]


@pytest.fixture
def page(document):
    return make_drawing(document, solid(), App.Placement(), result())


@pytest.mark.parametrize("turned_round", [False, True])
def test_each_figure_is_what_the_view_measures_wherever_the_solid_lies(document, turned_round):
    shaft = solid()
    if turned_round:
        shaft.transformShape(App.Placement(Vector(), App.Rotation(Vector(0, 1, 0), 180)).toMatrix(), True)
    shaft.Placement = App.Placement(Vector(10, -200, 30), App.Rotation(20, 30, 40))
    found = recognise_shaft(shaft)
    page = make_drawing(document, shaft, (found.reversed() if turned_round else found).placement, result())
    assert {"Ø25 k5", "Ø30 h6", "126", "315", "6 P9", "12 P9"} <= {item.FormatSpec for item in dimensions(page)}
    for item in dimensions(page):
        assert item.getRawValue() == pytest.approx(float(item.FormatSpec.lstrip("Ø").split()[0]), abs=1e-3)


def test_drawing_again_on_a_larger_sheet_keeps_what_the_user_added(document, page):
    note = document.addObject("TechDraw::DrawViewAnnotation", "Note")
    page.addView(note)
    page.Template.EditableTexts = {**page.Template.EditableTexts, "DrawnBy": "Zoë"}
    count, longer = len(document.Objects), [*SECTIONS[:-1], (100, 28)]
    assert page.Template.Width.Value == 420

    assert make_drawing(document, solid(longer), App.Placement(), result(longer, housing="K7"), page) is page
    assert len(document.Objects) == count and note in page.Views
    assert 385 in [round(item.getRawValue(), 3) for item in dimensions(page)]
    assert "Bore Ø62 K7 (+0.009/−0.021)" in words(page) and "B <&>: 6206" in words(page)
    texts = page.Template.EditableTexts
    assert (texts["DrawnBy"], texts["Title"], texts["Sheet"]) == ("Zoë", "Gear <shaft>", "A2, 1 of 1")
    assert page.Template.Width.Value == 594


def test_one_undo_takes_the_page_back(document):
    document.openTransaction("Drawing")
    make_drawing(document, solid(), App.Placement(), result())
    document.commitTransaction()
    document.undo()
    assert document.Objects == []


def test_a_saved_page_reopens_and_is_no_shaft(document, page, tmp_path):
    document.saveCopy(str(tmp_path / "drawn.FCStd"))
    again = App.openDocument(str(tmp_path / "drawn.FCStd"))
    assert words(again.getObject(page.Name)) == words(page)
    assert find_shafts(again) == []


def test_a_result_with_no_shaft_is_refused_before_anything_is_added(document):
    with pytest.raises(InputError, match="nothing to draw"):
        make_drawing(document, solid(), App.Placement(), replace(result(), shaft=None))
    assert document.Objects == []


def test_a_sized_shaft_has_its_thread_and_the_parts_that_sizing_chose(document):
    analysis = bearings.import_design(document, ADDON / "examples" / "only-loads.json")
    bearings.size_shaft(analysis)
    page, rows = bearings.add_drawing(analysis), bearings.sections_of(bearings.parametric_shaft_of(analysis))
    diameters = [
        item.FormatSpec.split()[0] for item in dimensions(page) if item.Label.startswith(("Seat", "Dia", "Thread"))
    ]
    assert sorted(diameters) == sorted(
        f"M{row['diameter_mm']:g}×{row['thread_mm']:g}-6g" if "thread_mm" in row else f"Ø{row['diameter_mm']:g}"
        for row in rows
    )
    listed = [word for word in words(page) if word.startswith(("DIN 6885", "DIN 471", "KM", "MB"))]
    assert sorted(listed) == sorted(re.search("(DIN|KM|MB).*", part)[0] for part in document.Fittings.Parts)
    assert any(word.startswith("KM") for word in listed)
