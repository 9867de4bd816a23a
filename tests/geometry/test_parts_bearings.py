"""Bearings, housed units and housings, as they are found on a shaft."""

import Part
import pytest
from FreeCAD import Vector

from freecad_bearings.core.catalogue.catalogue import read_catalogue
from freecad_bearings.geometry.recognition import read_assembly
from freecad_bearings.geometry.recognition.parts.designations import named
from freecad_bearings.geometry.solids.bearings import bearing_shape
from tests.geometry.drawn_parts import (
    add,
    ball_bearing,
    bored,
    of_kind,
    part,
    read,
    revolved,
    ring,
    shaft,
    supported,
    through_step,
    toothed,
    wall,
)
from tests.geometry.drawn_shafts import X, rod, stepped, union

CATALOGUE = read_catalogue()
DRAWINGS = {
    "plain ring": lambda: ring(30, 62, 24, 40),
    "rings and balls": lambda: ball_bearing(30, 62, 24, 40),
    "rings alone": lambda: Part.makeCompound(ball_bearing(30, 62, 24, 40).Solids[:2]),
    "B-splines": lambda: ball_bearing(30, 62, 24, 40).toNurbs(),
    "one solid with shields": lambda: ring(30, 62, 24, 40).cut([ring(38, 54, 24, 25), ring(38, 54, 39, 40)]),
}


def bearings(assembly):
    return of_kind(assembly.shafts[0], "bearing")


def sizes(bearing):
    return pytest.approx((bearing.x, bearing.bore, bearing.outside, bearing.width), abs=0.02)


@pytest.mark.parametrize("drawing", DRAWINGS)
def test_a_bearing_with_no_name_is_assumed_from_its_size(document, drawing):
    assembly = read(document, {"Shaft": shaft(), "Solid": DRAWINGS[drawing]()})
    (found,) = assembly.shafts[0].parts
    assert sizes(found) == (32, 30, 62, 16)
    assert (found.designation, found.assumed) == ("6206", ("designation",))
    assert len(found.sources) == len(assembly.solids) - 1 and len(assembly.shafts) == 1


@pytest.mark.parametrize(
    ("label", "designation"),
    [("SKF_6206-2RS1", "6206"), ("Lager 7206 B", "7206 B"), ("NU206", "NU 206"), ("6206001", "6206")],
)
def test_a_name_that_fits_the_size_is_believed(document, label, designation):
    (found,) = bearings(read(document, {"Shaft": shaft(), label: ring(30, 62, 24, 40)}))
    assert found.designation.startswith(designation) and not found.assumed


def test_words_after_a_designation_are_no_suffix():
    labels = {"UCP206 at 40": "UCP 206", "6206 A": "6206", "6206-B": "6206", "6206 end": "6206", "7206 b": "7206 B"}
    labels |= {"6206 2rs at top": "6206-2RS", "NU 206 ECP": "NU 206 ECP", "6206 zz C3": "6206-ZZ C3"}
    assert {label: bearing.designation for label, bearing in named(labels, CATALOGUE)} == labels


def test_one_row_of_drawn_balls_is_not_doubted_to_be_two(document):
    (found,) = bearings(read(document, {"Shaft": shaft(), "Solid": ball_bearing(30, 62, 24, 40)}))
    assert "7206 B" in found.alternatives and not {"1206", "NU 206"} & set(found.alternatives)


def test_a_name_that_does_not_fit_the_size_is_remarked_on(document):
    (found,) = bearings(read(document, {"Shaft": shaft(), "Bearing 6306": ring(30, 62, 24, 40)}))
    assert (found.designation, found.assumed) == ("6206", ("designation",))
    assert "named 6306, which measures 30 × 72 × 19 mm" in found.notes[0]


def test_a_size_that_no_catalogue_has_stays_without_a_designation(document):
    (found,) = bearings(read(document, {"Shaft": shaft(), "Solid": ball_bearing(30, 66, 22, 40)}))
    assert found.designation is None and "30 × 66 × 18 mm" in found.notes[0]


@pytest.mark.parametrize("name", ["608", "6206-2RS", "7206 B", "NU 206", "30206", "22206", "1206", "3206", "51106"])
def test_a_detailed_bearing_is_given_its_type_by_what_rolls_in_it(document, name):
    drawn = CATALOGUE.find(name)
    shapes = {"Shaft": rod(drawn.bore, 0, 200), "Solid": bearing_shape(drawn).translated(X * 50)}
    assembly = read(document, shapes)
    (found,) = assembly.shafts[0].parts
    assert sizes(found) == (50, drawn.bore, drawn.outside, drawn.width) and len(assembly.shafts) == 1
    # An angular contact bearing looks too much like a deep groove one, which takes less.
    assert CATALOGUE.find(found.designation).type == ("deep_groove_ball" if name == "7206 B" else drawn.type)


@pytest.mark.parametrize("sense", [1, -1])
def test_a_tapered_bearing_takes_thrust_towards_the_narrow_end_of_its_cup(document, sense):
    def mirrored(points):
        return revolved([(32 + sense * x, diameter) for x, diameter in points])

    cone = mirrored([(-8.625, 30), (7.375, 30), (7.375, 37), (-8.625, 43)])
    cup = mirrored([(-5.375, 58), (8.625, 51), (8.625, 62), (-5.375, 62)])
    (found,) = bearings(read(document, {"Shaft": shaft(), "30206": Part.makeCompound([cone, cup])}))
    assert (found.designation, found.thrust) == ("30206", sense)


@pytest.mark.parametrize("is_named", [True, False])
@pytest.mark.parametrize("envelope", [True, False])
@pytest.mark.parametrize("name", ["UCP 205", "UCF 205", "UCFL 205", "KP 08"])
def test_a_housed_unit_is_one_bearing_and_no_shaft(document, name, envelope, is_named):
    unit = CATALOGUE.find(name)
    solid = bearing_shape(unit, envelope=envelope).translated(X * 60)
    assembly = read(document, {"Shaft": rod(unit.bore, 0, 300), name if is_named else "Solid": solid})
    (found,) = assembly.shafts[0].parts
    assert (found.designation, found.is_housed, len(assembly.shafts)) == (unit.designation, True, 1)
    assert found.x == pytest.approx(60, abs=0.5) and ("designation" in found.assumed) != is_named


def test_a_bearing_on_a_sleeve_is_measured_without_it(document):
    shapes = {"Shaft": rod(25, 0, 200), "a": ring(25, 30, 20, 47), "b": ball_bearing(30, 62, 24, 40)}
    (found,) = bearings(read(document, shapes))
    assert sizes(found) == (32, 30, 62, 16)


def test_a_bearing_on_a_hub_is_no_pulley_and_is_remarked_on(document):
    shapes = supported() | {"Hub": ring(36, 60, 60, 120), "Third": ball_bearing(60, 110, 70, 92)}
    (found, *_) = read(document, shapes).shafts
    assert [one.kind for one in found.parts] == ["bearing", "hub", "bearing"]
    assert found.notes == ("Third sits on Hub, and is no support of Shaft.",)


def test_a_pair_side_by_side_is_two_bearings(document):
    shapes = {"Shaft": shaft(), "A": ball_bearing(30, 62, 8, 24), "B": ball_bearing(30, 62, 24, 40)}
    assert [found.x for found in bearings(read(document, shapes))] == pytest.approx([16, 32])


def test_spacers_seals_and_rings_are_no_bearings(document):
    lip = revolved([(10, 30), (11, 30), (11, 44), (17, 44), (17, 47), (10, 47)])
    others = {"a": ring(36, 42, 40, 70), "b": lip, "c": ring(30, 38, 176, 177.5), "d": ring(30, 42, 185, 192)}
    assembly = read(document, supported() | others)
    assert [found.label for found in assembly.shafts[0].parts] == ["Left", "Right"]
    assert len(assembly.shafts) == 1 and not assembly.shafts[0].notes


def test_a_hidden_variant_gives_way_to_the_bearing_in_sight(document):
    add(document, {"Shaft": shaft(), "6306": ring(30, 72, 21, 40), "6206": ring(30, 62, 24, 40)})[1].Visibility = False
    assert [found.designation for found in read_assembly(document).shafts[0].parts] == ["6206"]


def test_a_step_file_names_a_bearing_by_its_sub_assembly(document, tmp_path):
    machine = part(document, "Machine", {"Shaft": shaft()})
    for name, x in (("7206 B", 24), ("6206-2Z", 160)):
        solids = ball_bearing(30, 62, 0, 16).Solids
        part(document, name, {f"Item{n}": solid for n, solid in enumerate(solids)}, machine).Placement.Base = X * x
    found = bearings(through_step(document, tmp_path))
    assert [(one.designation, round(one.x), one.assumed) for one in found] == [("7206 B", 32, ()), ("6206-2Z", 168, ())]


def test_a_housing_is_the_bore_round_the_bearing(document):
    shapes = supported() | {"Wall": wall(20, 44, 62), "Loose": wall(158, 180, 68)}
    fitting, loose = of_kind(read(document, shapes).shafts[0], "housing")
    assert (fitting.x, fitting.width, fitting.bore) == pytest.approx((32, 24, 62)) and not fitting.notes
    assert loose.bore == pytest.approx(68) and "does not fit Right, Ø62 mm" in loose.notes[0]


def test_a_bore_round_an_empty_seat_is_found_beside_its_shoulder_and_cover(document):
    stepped_wall = union(wall(22, 40, 62), wall(40, 44, 56))
    halves = [wall(160, 180, 62).common(Part.makeBox(400, 400, 200, Vector(0, -200, z))) for z in (0, -200)]
    shapes = {"Shaft": shaft(), "a": stepped_wall, "b": wall(16, 22, 32), "c": halves[0], "d": halves[1]}
    found = read(document, shapes).shafts[0].parts
    assert [(one.kind, round(one.x), round(one.bore, 3)) for one in found] == [
        ("housing", 31, 62),
        ("housing", 170, 62),
    ]


def test_a_round_housing_is_neither_a_hub_nor_a_shaft(document):
    assembly = read(document, supported() | {"Tube": ring(62, 80, 20, 180)})
    assert {one.kind for one in assembly.shafts[0].parts} == {"bearing", "housing"} and len(assembly.shafts) == 1


def test_the_bore_of_an_idler_turns(document):
    shapes = supported() | {"Idler": bored(toothed(40, 3, 0, 24, 40), 62)}
    assert [one.turns for one in of_kind(read(document, shapes).shafts[0], "housing")] == [True]


def test_the_bore_of_another_shaft_turns(document):
    other = stepped((100, 40), (30, 80)).translated(X * -90).cut(rod(62, 20, 40)).cut(rod(32, -5, 20))
    held = {"Other": other, "C": ball_bearing(40, 80, -80, -62), "D": ball_bearing(40, 80, -30, -12)}
    shafts = {found.label: found for found in read(document, supported() | held).shafts}
    assert [one.turns for one in of_kind(shafts["Shaft"], "housing")] == [True]
    assert [one.label for one in shafts["Other"].parts] == ["C", "D"]


def test_bearings_on_an_eccentric_are_no_supports_and_are_remarked_on(document):
    crank = union(stepped((40, 30), (120, 32), (40, 30)), rod(40, 90, 108, 3))
    shapes = supported() | {"Shaft": crank, "Rider": ball_bearing(40, 80, 90, 108).translated(Vector(0, 3, 0))}
    (found,) = read(document, shapes).shafts
    assert [one.label for one in found.parts] == ["Left", "Right"]
    assert ["Rider" in note and "eccentric" in note for note in found.notes] == [True]
