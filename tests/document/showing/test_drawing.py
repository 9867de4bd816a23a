from dataclasses import replace
from xml.etree import ElementTree

import FreeCAD as App
import pytest
from FreeCAD import Vector

from freecad_bearings.core.errors import InputError
from freecad_bearings.document.showing.drawing import make_drawing
from freecad_bearings.geometry.recognition import find_shafts, recognise_shaft
from tests.document.showing.drawing_cases import SECTIONS, result, solid


def dimensions(page, kind):
    return {view.FormatSpec: view for view in page.Views if getattr(view, "Type", None) == kind}


def table(page):
    (symbol,) = (view for view in page.Views if view.Label.startswith("Bearings and fits"))
    return [text.text for text in ElementTree.fromstring(symbol.Symbol).findall("{*}text")]


@pytest.fixture
def page(document):
    return make_drawing(document, solid(), App.Placement(), result())


def test_seats_carry_their_class_and_its_deviations_from_iso_286(page):
    found = dimensions(page, "DistanceY")
    assert set(found) == {"Ø22", "Ø25 k5", "Ø32", "Ø40", "Ø36", "Ø30 h6", "Ø28"}
    for text, lower, upper in (("Ø25 k5", "+0.002", "+0.011"), ("Ø30 h6", "-0.013", "0")):
        seat = found[text]
        assert (seat.FormatSpecUnderTolerance, seat.FormatSpecOverTolerance) == (lower, upper)
        assert (seat.UnderTolerance.Value, seat.OverTolerance.Value) == pytest.approx((float(lower), float(upper)))


def test_the_lengths_are_an_open_chain_and_the_whole(page):
    assert set(dimensions(page, "DistanceX")) == {"40", "18", "126", "60", "20", "21", "315"}


@pytest.mark.parametrize("turned_round", [False, True])
def test_each_figure_is_what_the_view_measures_wherever_the_solid_lies(document, turned_round):
    shaft = solid()
    if turned_round:
        shaft.transformShape(App.Placement(Vector(), App.Rotation(Vector(0, 1, 0), 180)).toMatrix(), True)
    shaft.Placement = App.Placement(Vector(10, -200, 30), App.Rotation(20, 30, 40))
    found = recognise_shaft(shaft)
    page = make_drawing(document, shaft, (found.reversed() if turned_round else found).placement, result())
    figures = dimensions(page, "DistanceX") | dimensions(page, "DistanceY")
    assert len(figures) == 14
    for text, dimension in figures.items():
        assert dimension.getRawValue() == pytest.approx(float(text.lstrip("Ø").split()[0]), abs=1e-3)


def test_the_table_has_bearings_housing_fits_run_out_and_roughness(page):
    fit = result().supports[0].fit
    expected = ["B <&>", "6305", "25 × 62 × 17", "Ø62 J7 (+0.018/−0.012)", "Ø62 H7 (+0.030/0)"]
    expected += [f"{fit.shaft_runout_um / 1000:g}", f"{fit.housing_roughness_um:g}"]
    assert set(expected) <= set(table(page))
    assert "NOT FOR MANUFACTURE" not in str(table(page))


def test_a_design_that_fails_says_so_and_a_seat_of_the_wrong_size_gets_no_class(document):
    page = make_drawing(document, solid(), App.Placement(), result(first="6304", life=1e7))
    assert "NOT FOR MANUFACTURE" in str(table(page))
    assert [text for text in dimensions(page, "DistanceY") if text.startswith(("Ø20", "Ø25"))] == ["Ø25"]


def test_drawing_again_updates_the_page_and_keeps_what_the_user_added(document, page):
    note = document.addObject("TechDraw::DrawViewAnnotation", "Note")
    page.addView(note)
    page.Template.EditableTexts = {**page.Template.EditableTexts, "DrawnBy": "Zoë"}
    count, longer = len(document.Objects), [*SECTIONS[:-1], (400, 28)]

    assert make_drawing(document, solid(longer), App.Placement(), result(longer, housing="K7"), page) is page
    assert len(document.Objects) == count and note in page.Views
    assert dimensions(page, "DistanceX")["685"].getRawValue() == pytest.approx(685)
    assert "Ø62 K7 (+0.009/−0.021)" in table(page)
    texts = page.Template.EditableTexts
    assert (texts["DrawnBy"], texts["Scale"], texts["Title"]) == ("Zoë", "1:2", "Gear <shaft>")


def test_one_undo_takes_the_page_back(document):
    document.openTransaction("Drawing")
    make_drawing(document, solid(), App.Placement(), result())
    document.commitTransaction()
    document.undo()
    assert document.Objects == []


def test_a_saved_page_reopens_and_is_no_shaft(document, page, tmp_path):
    document.saveCopy(str(tmp_path / "drawn.FCStd"))
    again = App.openDocument(str(tmp_path / "drawn.FCStd"))
    assert table(again.getObject(page.Name)) == table(page)
    assert find_shafts(again) == []


def test_a_result_with_no_shaft_is_refused_before_anything_is_added(document):
    with pytest.raises(InputError, match="nothing to draw"):
        make_drawing(document, solid(), App.Placement(), replace(result(), shaft=None))
    assert document.Objects == []
