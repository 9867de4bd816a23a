"""The public functions that add, change and choose."""

import itertools
import re
from pathlib import Path

import FreeCAD as App
import Import
import Part
import pytest
from FreeCAD import Vector

from freecad_bearings import document as bearings
from freecad_bearings.core import InputError
from freecad_bearings.document.reading import measured_shaft
from freecad_bearings.document.showing import labels, publishing
from tests.document import designs
from tests.document.designs import ASKEW, RIGID, analysed, assert_statics
from tests.geometry.drawn_shafts import rod, stepped


def state(document):
    found = bearings.analyses(document)
    shapes = {item.Name: item.isDerivedFrom("Part::Feature") and len(item.Shape.Faces) for item in document.Objects}
    return shapes, [
        (bearings.design_of(item), item.Status, repr(designs.radial_loads(item)), designs.centres(item))
        for item in found
    ]


def test_every_public_name_is_there_and_explained():
    assert all(getattr(bearings, name).__doc__ for name in bearings.__all__)
    manual = (Path(__file__).parents[3] / "docs/documents.md").read_text(encoding="utf-8")
    table = manual.partition("## Functions")[2].partition("\n## ")[0]
    listed = re.findall(r"`(\w+)", " ".join(re.findall(r"^\| (`.*?) \|", table, re.MULTILINE)))
    assert sorted([*listed, "Unfinished"]) == bearings.__all__


def test_each_command_is_one_undo_step(document):
    def analysis():
        return bearings.analyses(document)[0]

    def bearing(index):
        return bearings.bearings_of(analysis())[index]

    commands = [
        lambda: bearings.new_shaft(document),
        lambda: bearings.analyse_shaft(document.Shaft, speed_rpm=1000, required_life_h=5000),
        lambda: bearings.add_load(analysis(), 140, force_N=[0, 0, -2000]),
        lambda: bearings.select_bearings(analysis()),
        lambda: bearings.apply_candidate(bearing(0), "6306"),
        lambda: bearings.resize_seat(bearing(1), "6307"),
        lambda: bearings.add_bearing(analysis(), 120.0),
        lambda: bearings.remove(bearing(2)),
        lambda: bearings.set_sections(
            document.Shaft, [*bearings.sections_of(document.Shaft), {"length_mm": 9, "diameter_mm": 20}]
        ),
        lambda: bearings.set_values(analysis(), {"speed_rpm": 10}),
        lambda: bearings.insert_bearing(document, "nu206"),
        lambda: bearings.remove(analysis()),
    ]
    states = [state(document)]
    for count, command in enumerate(commands, 1):
        command()
        states.append(state(document))
        assert document.UndoCount == count and states[-1] != states[-2]
        designs.assert_settled(document)
    for earlier in states[-2::-1]:
        document.undo()
        assert state(document) == earlier
    for later in states[1:]:
        document.redo()
        assert state(document) == later


def test_commands_join_an_open_transaction(document):
    shaft = designs.solid_shaft(document)
    document.openTransaction("Panel")
    analysed(shaft)
    document.abortTransaction()
    assert document.Objects == [shaft] and document.UndoCount == 0


@pytest.mark.parametrize("undo", [0, 1])
def test_what_is_refused_changes_nothing(document, undo):
    document.UndoMode = undo
    analysis = analysed(designs.solid_shaft(document))
    box = document.addObject("Part::Box", "Box")
    document.recompute()
    before = state(document)
    refused = {
        "Box is not a shaft": lambda: bearings.analyse_shaft(box),
        "off Shaft": lambda: bearings.add_load(analysis, 500, force_N=[0, 0, 1]),
        "Did you mean force_N": lambda: bearings.add_load(analysis, 50, force=[0, 0, 1]),
        "exclude one another": lambda: bearings.add_load(analysis, 50, torque_Nm=1, power_kW=1),
        "at most 99.95": lambda: bearings.set_values(analysis, {"speed_rpm": 5, "reliability_percent": 100}),
        "not in the catalogue": lambda: bearings.insert_bearing(document, "62005"),
    }
    for message, command in refused.items():
        with pytest.raises(InputError, match=message):
            command()
        assert state(document) == before


def test_a_cancelled_selection_changes_nothing(document):
    def cancel(_):
        raise KeyboardInterrupt

    designs.constrained(designs.solid_shaft(document))
    before = state(document)
    with pytest.raises(KeyboardInterrupt):
        bearings.main_job(document, 1000, 5000, progress=cancel)
    assert state(document) == before


def test_selection_leaves_the_users_own_choice_alone(document):
    analysis = bearings.analyse_shaft(designs.solid_shaft(document), speed_rpm=1000, required_life_h=100)
    left, right = bearings.bearings_of(analysis)
    load = bearings.add_load(analysis, 100, force_N=[0, 0, 2000])
    bearings.select_bearings(analysis)
    light = right.Designation
    assert left.Designation != "16005"
    left.Designation, load.ForceZ, analysis.RequiredLife_h = "16005", "3 kN", 20_000
    assert bearings.select_bearings(analysis, apply=False).supports[1].bearing != light == right.Designation
    bearings.select_bearings(analysis)
    assert (left.Designation, left.Passed, right.Passed) == ("16005", False, True)
    bearings.select_bearings(analysis, reconsider=[left])
    assert analysis.Passed


def test_picked_faces_edges_and_vertices(document):
    shaft = designs.solid_shaft(document)
    edge = designs.circle_at(shaft, 180, 25)
    shaft.Placement = ASKEW
    analysis = bearings.analyse_shaft(shaft, propose=False, **RIGID)
    bearings.add_bearing(analysis, (shaft, designs.face_at(shaft, 10)), bearing="6205")
    bearings.add_bearing(analysis, (shaft, edge), bearing="6205")
    point = Part.Vertex(ASKEW.multVec(Vector(80, 20, 0)))
    load = bearings.add_load(analysis, point, force_N=[0, 0, 1000])
    assert bearings.values_of(load)["offset_mm"] == pytest.approx([20, 0])
    assert_statics(analysis, 12.5, 187.5, 80, ASKEW)


@pytest.mark.parametrize(
    ("steps", "starts"),
    [
        (designs.STEPS, [0, 180]),
        (((60, 28), (40, 30), (18, 35), (90, 42), (30, 50), (18, 35)), [100, 238]),
        (((12, 12), (14, 20), (100, 24), (14, 20), (50, 18)), [12, 126]),
    ],
)
def test_likely_seats(document, steps, starts):
    analysis = bearings.analyse_shaft(designs.solid_shaft(document, steps))
    assert [seat.start for seat in bearings.likely_seats(analysis)[:2]] == starts
    assert [item.Axial for item in bearings.bearings_of(analysis)] == ["floating", "locating"]


def test_one_of_several_solids(document):
    rods = document.addObject("Part::Feature", "Rods")
    rods.Shape = Part.makeCompound([rod(25, 0, 300, offset=90), stepped(*designs.STEPS)])
    analysis = analysed(rods, "Face5")
    assert_statics(analysis, 12.5, 187.5, 100)
    assert bearings.analyse_shaft(rods, "Face1") != analysis
    rods.Shape = Part.makeCompound([rod(9, 0, 50, offset=-90), *rods.Shape.Solids])
    document.recompute()
    assert "now has 3 solids" in analysis.Status


def test_analysing_again_after_cutting_further_keeps_the_analysis(document):
    shaft = designs.table_shaft(document)
    analysis = analysed(shaft)
    cut = document.addObject("Part::Cut", "Bored")
    cut.Base, cut.Tool = shaft, designs.solid_shaft(document, [(200, 10)], "Drill")
    assert bearings.analyse_shaft(cut) == analysis
    assert bearings.design_of(analysis)["shaft"]["sections"][0]["bore_mm"] == 10
    assert_statics(analysis, 12.5, 187.5, 100)


def test_typing_measures_nothing_and_builds_nothing(document, monkeypatch):
    shaft = designs.solid_shaft(document)
    analysis = analysed(shaft)
    monkeypatch.delattr(measured_shaft, "recognise_shaft")
    monkeypatch.delattr(publishing, "bearing_shape")
    bearings.set_values(bearings.loads_of(analysis)[0], {"force_N": [0, 0, 3000]}, recompute=False)
    assert bearings.calculate(analysis).supports[0].radial_N == pytest.approx(1500)
    shaft.Placement = ASKEW
    document.recompute()
    assert_statics(analysis, 12.5, 187.5, 100, ASKEW, 3000)


def test_a_key_takes_the_place_of_its_alternatives(document):
    analysis = analysed(designs.table_shaft(document))
    load = bearings.add_load(analysis, 50, torque_Nm=20, gear={"pitch_diameter_mm": 80})
    bearings.set_values(load, {"power_kW": 2, "pulley": {"diameter_mm": 90}})
    assert bearings.values_of(load) == {"x_mm": 50, "power_kW": 2, "pulley": {"diameter_mm": 90}}
    bearings.set_values(load, {"pulley": None})
    assert load.Kind == "moment"
    analysis.Temperature_C = 70
    bearings.set_values(analysis, {"lubricant": "vg68", "supports": None})
    assert bearings.values_of(analysis) == {"speed_rpm": 1000, "lubricant": "ISO VG 68", "temperature_C": 70}


def test_renaming_in_the_tree_renames_the_support(document):
    analysis = analysed(designs.table_shaft(document))
    left, load = bearings.bearings_of(analysis)[0], bearings.loads_of(analysis)[0]
    left.Label, load.Label = "Drive end", "Impeller"
    document.recompute()
    assert (left.Label, left.Annotation.LabelText[0]) == ("6205 (Drive end)", "Drive end: 6205")
    assert bearings.calculate(analysis).shaft.loads[0].name == "Impeller"


def test_a_deleted_bearing_takes_its_label_along(document):
    analysis = analysed(designs.table_shaft(document))
    names = {item.Name for item in document.Objects}
    document.removeObject(bearings.add_bearing(analysis, 100.0, bearing="6008").Name)
    document.recompute()
    assert {item.Name for item in document.Objects} == names
    assert_statics(analysis, 12.5, 187.5, 100)


def test_a_tapered_pair_is_mounted_the_right_way_round(document):
    analysis = analysed(designs.table_shaft(document))
    for item, axial in zip(bearings.bearings_of(analysis), ("-x", "+x"), strict=True):
        bearings.set_values(item, {"bearing": "30205", "axial": axial})
    for item, outward in zip(bearings.bearings_of(analysis), (-1, 1), strict=True):
        cup = max(item.Shape.Solids, key=lambda solid: solid.BoundBox.YLength)
        assert (cup.CenterOfMass.x - item.Centre.Value) * outward > 0


def test_labels_keep_apart_and_stay_where_they_were_dragged(document):
    analysis = analysed(designs.table_shaft(document))
    for x in (30.0, 50.0, 70.0):
        bearings.add_bearing(analysis, x)
    tags = [item.Annotation for item in bearings.bearings_of(analysis)]
    for a, b in itertools.combinations([tag.BasePosition + tag.TextPosition for tag in tags], 2):
        assert abs(a.x - b.x) >= 200 * labels.WIDTH or abs(a.z - b.z) >= 199 * labels.HEIGHT
    tags[0].TextPosition = Vector(1, 2, 3)
    bearings.set_values(analysis, {"speed_rpm": 50})
    assert tags[0].TextPosition == Vector(1, 2, 3)


def test_a_catalogue_bearing_alone(document):
    item = bearings.insert_bearing(document, "6205-2rs c3", App.Placement(Vector(100, 0, 0), App.Rotation()))
    assert item.PartNumber == item.Designation and item.Description.endswith("25 × 52 × 15 mm")
    item.Designation, item.Envelope = "6305", True
    document.recompute()
    assert item.Shape.Volume == pytest.approx(rod(62, 0, 17).Volume - rod(25, 0, 17).Volume)
    assert (item.Shape.BoundBox.XMin, item.Label) == (pytest.approx(91.5), "6305 bearing")
    item.Designation = "nonsense"
    document.recompute()
    assert "Invalid" in item.State and item.Shape.isNull()


def test_step_export_carries_the_designation(document, tmp_path):
    left, right = bearings.bearings_of(analysed(designs.table_shaft(document)))
    Import.export([left, right], str(tmp_path / "bearings.step"))
    assert "6205 (B)" in (tmp_path / "bearings.step").read_text()
    assert Part.read(str(tmp_path / "bearings.step")).Volume == pytest.approx(2 * left.Shape.Volume, rel=1e-3)
