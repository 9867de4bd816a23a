"""After one recompute the results, solids and labels are right, or there are none."""

import FreeCAD as App
import pytest
from FreeCAD import Vector

from freecad_bearings import document as bearings
from freecad_bearings.core import InputError
from tests.document import designs
from tests.document.designs import ASKEW, STEPS, analysed, assert_no_figures, assert_statics
from tests.geometry.drawn_shafts import rod, stepped

EDITS = {
    "longer middle": (((20, 25), (90, 32), (40, 40), (60, 32), (20, 25)), (12.5, 217.5, 130)),
    "longer seat": (((35, 25), (60, 32), (40, 40), (60, 32), (20, 25)), (27.5, 202.5, 115)),
    "wider hub": (((20, 25), (60, 32), (60, 44), (60, 32), (20, 25)), (12.5, 207.5, 110)),
    "step before": (((30, 20), *STEPS), (42.5, 217.5, 130)),
    "step within": (((20, 25), (30, 30), (30, 32), (40, 40), (60, 32), (20, 25)), (12.5, 187.5, 100)),
    "step after": ((*STEPS, (25, 20)), (12.5, 187.5, 100)),
    "seat turned down at its end": (((4, 22), (16, 25), *STEPS[1:]), (12.5, 187.5, 100)),
    "step removed": (((20, 25), (40, 40), (60, 32), (20, 25)), (12.5, 127.5, 40)),
}


def redraw(shaft, steps):
    if shaft.TypeId == "PartDesign::Body":
        designs.draw_outline(shaft.Document.Sketch, steps)
    elif shaft.TypeId == "Part::Feature":
        shaft.Shape = stepped(*steps)
    else:
        bearings.set_sections(shaft, [{"length_mm": length, "diameter_mm": d} for length, d in steps], recompute=False)
    shaft.Document.recompute()


@pytest.fixture(params=[designs.solid_shaft, designs.table_shaft, designs.body_shaft])
def shaft(request, document):
    return request.param(document)


def test_edits_and_the_way_back(shaft):
    analysis = analysed(shaft)
    for steps, places in EDITS.values():
        redraw(shaft, steps)
        assert_statics(analysis, *places)
        redraw(shaft, STEPS)
        assert_statics(analysis, 12.5, 187.5, 100)


def test_a_lost_seat_is_named_and_found_again(shaft):
    analysis = analysed(shaft)
    left, right = bearings.bearings_of(analysis)
    redraw(shaft, (*STEPS[:3], (80, 32)))
    assert "Invalid" in analysis.State
    assert "B has lost its seat, Ø25 from x = 180 mm to 200 mm" in analysis.getStatusString()
    assert right.Status == analysis.Status and right.Shape.isNull() and not left.Shape.isNull()
    assert_no_figures(analysis)
    with pytest.raises(InputError, match="lost its seat"):
        bearings.calculate(analysis)
    redraw(shaft, STEPS)
    assert_statics(analysis, 12.5, 187.5, 100)


def test_a_lost_bearing_can_be_placed_anew(document):
    shaft = designs.solid_shaft(document)
    analysis = analysed(shaft)
    redraw(shaft, (*STEPS[:3], (80, 32)))
    bearings.place(bearings.bearings_of(analysis)[1], 190.0)
    assert_statics(analysis, 12.5, 190, 100)


def test_a_bearing_does_not_slide_along_its_former_shoulder(shaft):
    analysis = analysed(shaft)
    redraw(shaft, ((80, 25), *STEPS[2:]))
    assert "A has lost its seat" in analysis.Status


def test_a_new_diameter_shows_on_the_label(shaft):
    analysis = analysed(shaft)
    redraw(shaft, ((20, 30), *STEPS[1:]))
    assert bearings.bearings_of(analysis)[0].Annotation.LabelText[-1] == "does not fit its Ø30 seat"


def test_a_chamfer_moves_nothing(document):
    body = designs.body_shaft(document)
    analysis = analysed(body.Tip)
    designs.add_chamfer(body, 0, 25)
    document.recompute()
    assert_statics(analysis, 12.5, 187.5, 100)
    assert "Chamfers" in analysis.Notes[0]


def test_moving_the_body(shaft):
    analysis = analysed(shaft)
    shaft.Placement = ASKEW
    shaft.Document.recompute()
    assert_statics(analysis, 12.5, 187.5, 100, ASKEW)


@pytest.mark.parametrize("inside", [False, True])
def test_moving_the_part_that_it_was_put_into(document, inside):
    body = designs.body_shaft(document)
    analysis = analysed(body)
    part = document.addObject("App::Part", "Gearbox")
    part.addObjects([body, analysis] if inside else [body])
    document.recompute()
    part.Placement = ASKEW
    document.recompute()
    assert_statics(analysis, 12.5, 187.5, 100, ASKEW)


def test_behind_a_link_to_a_part(document):
    part = document.addObject("App::Part", "Gearbox")
    body = designs.body_shaft(document)
    part.addObject(body)
    link = document.addObject("App::Link", "Link")
    link.LinkedObject = part
    analysis = analysed(link, "Body.Revolution.Face1")
    link.Placement = ASKEW
    redraw(body, EDITS["longer middle"][0])
    assert_statics(analysis, *EDITS["longer middle"][1], ASKEW)


def test_a_link_may_scale_a_parametric_shaft(document):
    link = document.addObject("App::Link", "Link")
    link.LinkedObject, link.Placement = designs.table_shaft(document), ASKEW
    link.LinkedObject.Placement.Base = Vector(7, 8, 9)
    analysis = analysed(link)
    assert_statics(analysis, 12.5, 187.5, 100, ASKEW)
    link.Scale = 2
    document.recompute()
    assert bearings.design_of(analysis)["shaft"]["sections"][0] == {"length_mm": 40, "diameter_mm": 50}
    assert designs.centres(analysis)[0] == pytest.approx(list(ASKEW.multVec(Vector(32.5, 0, 0))))


def test_parts_turned_within_the_solid_keep_their_bearings(document):
    steps = (*STEPS[:3], (90, 32), STEPS[4])
    cut = document.addObject("Part::Cut", "Cut")
    cut.Base, cut.Tool = designs.solid_shaft(document, steps), document.addObject("Part::Box", "FarAway")
    cut.Tool.Placement.Base = Vector(0, 0, 900)
    analysis = analysed(cut)
    cut.Base.Placement = turn = App.Placement(Vector(), App.Rotation(Vector(0, 0, 1), 170))
    document.recompute()
    assert_statics(analysis, 12.5, 217.5, 100, turn)


def test_a_typed_position_keeps_its_distance_from_the_nearer_end(document):
    shaft = document.addObject("Part::Feature", "Rod")
    shaft.Shape = rod(25, 0, 300)
    analysis = bearings.analyse_shaft(shaft, **designs.RIGID)
    for item in bearings.bearings_of(analysis):
        bearings.apply_candidate(item, "6205")
    bearings.add_load(analysis, 100, force_N=[0, 1000, 0])
    shaft.Shape = rod(25, -50, 400)
    document.recompute()
    assert_statics(analysis, 25, 425, 100, App.Placement(Vector(-50, 0, 0), App.Rotation()))


def test_a_force_on_the_surface_stays_on_it(document):
    shaft = designs.table_shaft(document)
    load = bearings.add_load(analysed(shaft), 100, force_N=[0, 0, 500], offset_mm=[20, 0])
    shaft.Diameter3 = 50
    document.recompute()
    assert bearings.values_of(load)["offset_mm"] == [25, 0]


def test_a_spreadsheet_drives_inputs_and_reads_results(document):
    sheet = document.addObject("Spreadsheet::Sheet", "Sheet")
    shaft = designs.table_shaft(document)
    analysis = analysed(shaft)
    load, right = bearings.loads_of(analysis)[0], bearings.bearings_of(analysis)[1]
    for cell, text in {"A1": "=-1000 N", "A2": "=60 mm", "A3": f"={right.Name}.RadialLoad"}.items():
        sheet.set(cell, text)
    load.setExpression("ForceZ", "Sheet.A1")
    shaft.setExpression("Length2", "Sheet.A2")
    document.recompute()
    sheet.set("A1", "=-3 kN")
    sheet.set("A2", "=90 mm")
    document.recompute()
    assert_statics(analysis, 12.5, 217.5, 130, newtons=3000)
    assert sheet.A3.getValueAs("N").Value == pytest.approx(3000 * 117.5 / 205)


def test_what_is_made_from_a_bearing_solid_follows_too(document):
    shaft = designs.table_shaft(document)
    compound = document.addObject("Part::Compound", "Compound")
    right = bearings.bearings_of(analysed(shaft))[1]
    right.Envelope, compound.Links = True, [right]
    shaft.Length2 = 90
    document.recompute()
    assert compound.Shape.BoundBox.Center.x == pytest.approx(217.5)


@pytest.mark.parametrize(
    ("name", "text", "advice"), [("ForceZ", "400", "no unit"), ("Torque_Nm", "50 N * 1 m", "a unit")]
)
def test_an_expression_in_the_wrong_unit_is_refused(document, name, text, advice):
    analysis = analysed(designs.table_shaft(document))
    bearings.loads_of(analysis)[0].setExpression(name, text)
    document.recompute()
    assert advice in analysis.Status
    assert_no_figures(analysis)


def test_a_shaft_in_error_leaves_no_figures(document):
    shaft = designs.table_shaft(document)
    analysis = analysed(shaft)
    shaft.Chamfer1 = 50
    document.recompute()
    assert "Shaft is in error" in analysis.Status
    assert_no_figures(analysis)
    shaft.Chamfer1 = 1
    document.recompute()
    assert_statics(analysis, 12.5, 187.5, 100)


def test_a_deleted_shaft_leaves_no_figures(document):
    analysis = analysed(designs.solid_shaft(document))
    document.removeObject("Shaft")
    document.recompute()
    assert "has lost its shaft" in analysis.Status
    assert_no_figures(analysis)


def test_a_bearing_taken_out_of_the_analysis_keeps_no_figures(document):
    analysis = analysed(designs.solid_shaft(document))
    left = bearings.bearings_of(analysis)[0]
    analysis.removeObject(left)
    document.recompute()
    assert (left.Status, left.Passed) == ("In no analysis", False)
    assert "needs 2 bearings" in analysis.Status and "Invalid" not in analysis.State


def test_the_drawing_follows_or_says_that_it_does_not(document):
    def texts():
        return str([getattr(view, "Symbol", None) or getattr(view, "Text", None) for view in page.Views])

    shaft = designs.table_shaft(document)
    analysis = analysed(shaft)
    page = bearings.add_drawing(analysis)
    count = len(document.Objects)
    assert bearings.add_drawing(analysis) == page and len(document.Objects) == count
    bearings.apply_candidate(bearings.bearings_of(analysis)[1], "6305")
    assert "B: 6305" in texts() and len(document.Objects) == count
    document.undo()
    assert "B: 6205" in texts()
    redraw(shaft, (*STEPS[:3], (80, 32)))
    assert "OUT OF DATE" in texts()
    redraw(shaft, STEPS)
    assert "OUT OF DATE" not in texts() and len(document.Objects) == count


def test_the_drawing_follows_the_verdict(document):
    def is_barred():
        return "NOT FOR MANUFACTURE" in str([getattr(view, "Symbol", "") for view in page.Views])

    analysis = analysed(designs.table_shaft(document))
    page = bearings.add_drawing(analysis)
    assert analysis.Passed and not is_barred()
    bearings.set_values(analysis, {"required_life_h": 1e9})
    assert not analysis.Passed and is_barred()


def test_an_input_in_error_is_named_as_in_the_tree(document):
    analysis = analysed(designs.table_shaft(document))
    bearings.loads_of(analysis)[0].Active = False
    bearings.add_load(analysis, 50, name="Belt", force_N=[0, 100, 0]).Position = 500
    document.recompute()
    assert analysis.Status.startswith("Belt: ") and "off the shaft" in analysis.Status
