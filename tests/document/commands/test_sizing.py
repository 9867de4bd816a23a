"""Sizing in the document: from a line or an older shaft to a parametric one, with its solids."""

import json

import FreeCAD as App
import Part
import pytest

from freecad_bearings import core
from freecad_bearings import document as bearings
from freecad_bearings.core import InputError
from freecad_bearings.core.design.writing import completed
from freecad_bearings.core.resources import ADDON
from freecad_bearings.document import cli_jobs
from tests.core.sizing_jobs import job

EXAMPLE = ADDON / "examples" / "only-loads.json"


def shaft_and_fittings(analysis):
    return bearings.parametric_shaft_of(analysis), analysis.Document.Fittings


def state(document):
    shafts = [bearings.sections_of(item) for item in document.Objects if bearings.kind_of(item) == "Shaft"]
    return [item.Name for item in document.Objects], shafts, [*map(bearings.design_of, bearings.analyses(document))]


def diameter_at(analysis, x):
    return next(seat.diameter for seat in bearings.shaft_of(analysis).seats if seat.start <= x <= seat.end)


@pytest.fixture
def line(document):
    return bearings.import_design(document, EXAMPLE)


@pytest.mark.parametrize("seed", [5, 11, 23, 29])
def test_a_generated_job_builds_a_valid_solid_that_passes(document, seed):
    analysis = bearings.import_design(document, job(seed))
    sized = bearings.size_shaft(analysis)
    shaft, fittings = shaft_and_fittings(analysis)
    assert shaft.Shape.isValid() and len(shaft.Shape.Solids) == 1
    assert all(solid.isValid() for solid in fittings.Shape.Solids)
    nuts = sum(part.kind == "nut" for part in sized.sizing.parts)
    assert len(fittings.Shape.Solids) == len(fittings.Parts) == len(sized.sizing.parts) + nuts  # each has its washer

    result = bearings.calculate(analysis)
    assert analysis.Passed
    assert result.shaft.fatigue_safety == pytest.approx(sized.shaft.fatigue_safety)
    assert [s.life_h.L10 for s in result.supports] == pytest.approx([s.life_h.L10 for s in sized.supports])
    assert {f.code for f in result.findings} <= {f.code for f in sized.findings}


def test_no_part_runs_into_the_shaft_or_a_bearing(line):
    bearings.size_shaft(line)
    shaft, fittings = shaft_and_fittings(line)
    assert [name.split()[0] for name in fittings.Parts] == ["Key", "Retaining"] * 2 + ["Lock"] * 2
    rings = []
    for support in bearings.calculate(line).supports:
        start, width = App.Vector(support.x_mm - support.data.width / 2, 0, 0), support.data.width
        outer, inner = (
            Part.makeCylinder(d / 2, width, start, App.Vector(1, 0, 0)) for d in (80, support.data.bore + 2)
        )
        rings.append(outer.cut(inner))
    for solid in fittings.Shape.Solids:
        assert solid.distToShape(shaft.Shape)[0] < 1e-3
        assert all(solid.common(other).Volume < 1e-3 for other in (shaft.Shape, *rings))
    assert fittings.Shape.Solids[4].distToShape(rings[1])[0] < 1e-6  # the washer bears on the bearing


def test_from_a_line_in_one_undo_step(document):
    analysis = bearings.new_line(document, 240)
    bearings.set_values(analysis, {"speed_rpm": 900, "required_life_h": 10000, "material": "C45+QT"})
    bearings.add_load(analysis, 120, force_N=[0, 0, -4000], length_mm=40, connection="key")
    assert "only a line" in analysis.Status and "Invalid" not in analysis.State
    before, undos = state(document), document.UndoCount

    assert bearings.size_shaft(analysis, apply=False).sizing
    assert (state(document), document.UndoCount) == (before, undos)
    bearings.size_shaft(analysis)
    after = state(document)
    assert analysis.Passed and document.UndoCount == undos + 1
    assert [item.Position.Value for item in bearings.bearings_of(analysis)] == [24, 216]
    document.undo()
    assert state(document) == before
    document.redo()
    assert state(document) == after


def test_where_nothing_will_do_nothing_changes(line):
    before, undos = state(line.Document), line.Document.UndoCount
    result = bearings.size_shaft(line, fixed=[(110, 10)])
    assert [finding.code for finding in result.findings] == ["cannot_be_sized"]
    assert (state(line.Document), line.Document.UndoCount) == (before, undos)


def test_sizing_again_changes_nothing_until_the_loads_do(line):
    bearings.size_shaft(line)
    first, mass = state(line.Document), line.Document.Shaft.Shape.Volume
    bearings.size_shaft(line)
    assert state(line.Document) == first
    bearings.set_values(bearings.loads_of(line)[0], {"power_kW": 15})
    assert not line.Passed and bearings.calculate(line).sizing is None
    bearings.size_shaft(line)
    assert line.Passed and line.Document.Shaft.Shape.Volume > mass


def test_what_the_user_has_fixed_stays(line):
    document = line.Document
    bearings.size_shaft(line, fixed=[(195, 32)])
    bearings.apply_candidate(bearings.bearings_of(line)[0], "6307")
    sheet = document.addObject("Spreadsheet::Sheet", "Sizes")
    sheet.set("A1", "24 mm")
    document.Shaft.setExpression("Diameter1", "Sizes.A1")
    bearings.set_values(bearings.loads_of(line)[1], {"x_mm": 190})
    bearings.size_shaft(line)
    assert [diameter_at(line, x) for x in (25, 110, 190)] == [24, 35, 32]
    assert line.Passed and bearings.bearings_of(line)[0].Designation == "6307"
    assert dict(document.Shaft.ExpressionEngine) == {"Diameter1": "Sizes.A1"}


def test_the_fittings_follow_the_table_and_the_placement(line):
    bearings.size_shaft(line)
    shaft, fittings = shaft_and_fittings(line)
    left = fittings.Shape.BoundBox.XMin
    shaft.Placement = App.Placement(App.Vector(100, 0, 0), App.Rotation())
    shaft.KeywayLength1 = 20
    line.Document.recompute()
    assert fittings.Parts[0].endswith("× 20") and left + 100 < fittings.Shape.BoundBox.XMin == pytest.approx(115)


def test_resizing_a_seat_takes_its_nut_along(line):
    bearings.size_shaft(line, fixed=[(240, 38)])
    bearings.resize_seat(bearings.bearings_of(line)[1], "6305")
    assert line.Passed and not line.Findings and line.Document.Fittings.Parts[-1] == "Lock nut KM 5"


def test_taking_the_nut_away_is_warned_of(line):
    bearings.size_shaft(line)
    shaft, locating = line.Document.Shaft, bearings.bearings_of(line)[1]
    bearings.set_sections(shaft, [row | {"thread_mm": 0} for row in bearings.sections_of(shaft)])
    bearings.set_values(line, {"torque": "reversing"})
    assert any("nothing on the +x side holds" in finding for finding in line.Findings)
    bearings.set_values(locating, {"held_by": "cap"})
    assert not any("holds the inner ring" in finding for finding in line.Findings)


def test_a_saved_document_keeps_what_decided_each_diameter(line, tmp_path):
    sizing = bearings.size_shaft(line).sizing
    line.Document.saveCopy(str(tmp_path / "sized.FCStd"))
    reopened = App.openDocument(str(tmp_path / "sized.FCStd"))
    assert bearings.calculate(bearings.analyses(reopened)[0]).sizing == sizing


def test_a_sized_design_file_is_imported_with_its_details_in_the_solid(document):
    data = json.loads(EXAMPLE.read_text(encoding="utf-8"))
    analysis = bearings.import_design(document, completed(data, core.size(core.read_design(data)).design, True))
    assert analysis.Passed and not analysis.NotchEdits and len(document.Fittings.Parts) == 6


def test_the_command_line_sizes_a_document(line, tmp_path):
    source, output = str(tmp_path / "line.FCStd"), str(tmp_path / "sized.FCStd")
    line.Document.saveCopy(source)
    design = cli_jobs.extract(source, sizing=True)["design"]
    result = core.size(core.read_design(design))
    cli_jobs.write_sized(output, design, completed(design, result.design, True), result.sizing.packed(), source)
    assert bearings.calculate(bearings.analyses(App.openDocument(output))[0]).sizing == result.sizing


def test_refusals(document):
    with pytest.raises(InputError, match="length"):
        bearings.new_line(document, -5)
    solid = document.addObject("Part::Feature", "Rod")
    solid.Shape = Part.makeCylinder(10, 200)
    with pytest.raises(InputError, match="Only a parametric shaft"):
        bearings.size_shaft(bearings.analyse_shaft(solid, speed_rpm=100))


@pytest.mark.parametrize(
    ("cells", "cause"),
    [
        ({"undercut_mm": 0.5}, "one of 0.4, 0.8, 1.2"),
        ({"thread_mm": 15}, "take all|turns"),
        ({"thread_mm": 1.5, "keyway_mm": 20}, "a section of its own"),
        ({"keyway_mm": 20, "keyway_from_mm": 15}, "shorter than"),
        ({"undercut_mm": 1.2, "bore_mm": 29.5}, "through to the bore"),
    ],
)
def test_details_without_room_are_refused(document, cells, cause):
    with pytest.raises(InputError, match=cause):
        bearings.new_shaft(
            document, [{"length_mm": 30, "diameter_mm": 30, **cells}, {"length_mm": 9, "diameter_mm": 36}]
        )
