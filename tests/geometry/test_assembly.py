"""Which solids of an assembly are its shafts, wherever in the tree they are."""

from unittest import mock

import FreeCAD as App
import Part
import pytest
from FreeCAD import Vector

from freecad_bearings.core.errors import InputError
from freecad_bearings.geometry.recognition import (
    Cancelled,
    find_shafts,
    read_assembly,
    read_assembly_file,
    recognise_shaft,
    surfaces,
    survey,
)
from tests.geometry.drawn_parts import (
    add,
    ball_bearing,
    bored,
    of_kind,
    part,
    read,
    ring,
    screw,
    shaft,
    supported,
    through_step,
    toothed,
    wall,
)
from tests.geometry.drawn_shafts import X, Y, Z, prism, rod, stepped, thread_groove, union


def labels(assembly):
    return [found.label for found in assembly.shafts]


def link(document, target, offset, container=None):
    item = document.addObject("App::Link", "Link")
    item.LinkedObject, item.Placement = target, App.Placement(offset, App.Rotation())
    if container:
        container.addObject(item)
    return item


@pytest.fixture
def meshed():
    """Counts the calls that mesh a solid's faces."""
    with mock.patch.object(surfaces, "Patch", wraps=surfaces.Patch) as patch:
        yield patch


@pytest.mark.parametrize("in_one_object", [True, False])
def test_touching_solids_are_one_shaft_with_a_note(document, in_one_object):
    pieces = {"a": rod(25, 0, 60), "b": rod(35, 60, 260), "c": rod(25, 260, 320)}
    (found,) = read(document, {"Shaft": Part.makeCompound(list(pieces.values()))} if in_one_object else pieces).shafts
    assert [(section.length, section.diameter) for section in found.shaft.sections] == [(60, 25), (200, 35), (60, 25)]
    assert "3 touching solids" in found.shaft.simplifications[0]


def test_a_hollow_shaft_in_pieces_is_one_too(document):
    pieces = {"a": ring(20, 30, 0, 40), "b": ring(20, 36, 40, 160), "c": ring(20, 30, 160, 200)}
    (found,) = read(document, pieces).shafts
    assert [(s.length, s.diameter, s.bore) for s in found.shaft.sections] == [(40, 30, 20), (120, 36, 20), (40, 30, 20)]


def test_many_like_pins_are_shafts_where_they_carry_gears(document):
    pins = {f"Pin {n}": rod(8, 0, 50, 40 * n) for n in range(7)}
    gears = {f"Solid {n}": bored(prism(20, 30, [35, 35, 44, 44], 20), 8.2).translated(Y * 40 * n) for n in range(5)}
    assembly = read(document, pins | gears)
    assert (len(assembly.shafts), len(assembly.meshes)) == (5, 4)


def test_a_mirrored_link_has_the_other_hand(document):
    unit = part(document, "Unit", {"Shaft": shaft(), "Gear": bored(toothed(17, 3, 12, 60, 85), 36)})
    link(document, unit, Y * 300).ScaleVector = Vector(-1, 1, 1)
    document.recompute()
    hands = {round(s.shaft.placement.Base.y): round(s.parts[0].helix_deg) for s in read_assembly(document).shafts}
    assert hands == {0: 12, 300: -12}


def test_a_piece_with_an_eccentric_is_joined_too(document):
    (found,) = read(document, {"a": union(rod(12, 0, 80), rod(20, 30, 44, 3.7)), "b": rod(10, 80, 100)}).shafts
    assert found.shaft.length == 100


def test_two_shafts_that_meet_end_to_end_on_their_own_bearings_stay_two(document):
    second = {f"{label} 2": shape.translated(X * 200) for label, shape in supported().items()}
    assembly = read(document, supported() | second)
    assert [(found.shaft.length, len(found.parts)) for found in assembly.shafts] == [(200, 2), (200, 2)]


def test_a_motor_that_touches_the_shaft_is_no_piece_of_it(document):
    add(document, {"Solid": shaft()})
    part(document, "Motor", {"Pad": rod(90, -150, 0)})
    assert read_assembly(document).shafts[0].shaft.length == 200


def test_a_helical_flight_is_no_shaft(document):
    section = Part.makePolygon([Vector(r, 0, z) for r, z in ((82.5, 0), (150, 0), (150, 8), (82.5, 8), (82.5, 0))])
    flight = Part.Wire(Part.makeLongHelix(200, 600, 82.5, 0)).makePipeShell([section], True, True)
    assert read(document, {"Flight": flight}).shafts == ()
    with pytest.raises(InputError, match="is not a shaft"):
        recognise_shaft(flight)


def test_an_auger_is_its_tube(document):
    section = Part.makePolygon([Vector(r, 0, z) for r, z in ((18, 0), (70, 0), (70, 4), (18, 4), (18, 0))])
    flight = Part.Wire(Part.makeLongHelix(100, 200, 18, 0)).makePipeShell([section], True, True)
    (found,) = read(document, {"Auger": flight.fuse(Part.makeCylinder(20, 400, Z * -100))}).shafts
    assert {section.diameter for section in found.shaft.sections} == {40}


def test_a_hexagon_that_was_turned_down_is_a_shaft_on_its_inscribed_circle(document):
    bar = prism(0, 200, [12.7 / 3**0.5 * 2], 6).common(rod(13.75, 0, 200))
    (found,) = read(document, {"Solid": bar}).shafts
    assert [(section.length, section.diameter) for section in found.shaft.sections] == [(200, 12.7)]
    assert [seat.diameter for seat in found.shaft.seats] == [12.7]
    assert "inscribed circle" in found.shaft.simplifications[0]


def test_eccentric_journals_are_named_as_such():
    found = recognise_shaft(union(rod(20, 0, 100), rod(30, 30, 45, 3), rod(30, 55, 70, -3)))
    assert [profile.kind for profile in found.profiles] == ["eccentric"] * 2
    assert "eccentric at x = 30 to 45, 55 to 70 mm, Ø30 mm and 3 mm off the axis" in found.simplifications[0]


def test_eccentrics_side_by_side_are_no_teeth():
    found = recognise_shaft(union(rod(20, 0, 100), rod(30, 30, 45, 3), rod(30, 45, 60, -3)))
    assert [profile.kind for profile in found.profiles] == ["eccentric"]


@pytest.mark.parametrize("as_step", [False, True])
def test_the_shaft_comes_before_a_motor_by_the_name_of_its_part(document, tmp_path, as_step):
    machine = part(document, "Drive", {"Body": stepped((20, 30), (200, 120), (40, 60)).translated(Y * 200)})
    part(
        document, "OutputShaft", {"Revolve": stepped((20, 10), (60, 12), (20, 10)), "Key": prism(0, 9, [3], 4)}, machine
    )
    assert labels(through_step(document, tmp_path) if as_step else read_assembly(document))[0] == "OutputShaft"


def test_a_shaft_with_bearings_comes_before_a_larger_solid_with_none(document):
    shapes = supported() | {"Large": stepped((50, 60), (600, 120), (50, 60)).translated(Y * 300)}
    shapes["Small"] = shapes.pop("Shaft")
    assert labels(read(document, shapes)) == ["Small", "Large"]


def test_screws_and_pins_are_not_listed_beside_a_shaft_unless_they_run_in_bearings(document):
    screws = {f"Solid {n}": screw(8, 30 + n).translated(Y * (100 + 30 * n)) for n in range(30)}
    pins = {f"Item {n}": stepped((5, 5), (60, 6)).translated(Z * (100 + 30 * n)) for n in range(8)}
    lead = {"Lead screw": rod(8, 0, 300), "608": ring(8, 22, 0, 7)}
    assembly = read(document, supported() | screws | pins | {n: s.translated(Y * -100) for n, s in lead.items()})
    assert labels(assembly) == ["Shaft", "Lead screw"]
    assert len(find_shafts(document, every=True)) == 40


def test_bare_rods_are_listed_up_to_a_dozen_beside_a_shaft(document):
    rods = {f"Solid {n}": rod(10, 0, 100 + n, 100 + 20 * n) for n in range(30)}
    assert labels(read(document, supported() | rods)) == ["Shaft", *(f"Solid {n}" for n in range(29, 17, -1))]


def test_a_shaft_with_a_misleading_name_is_listed_for_the_disc_that_it_carries(document):
    other = {"End with snap ring groove": rod(10, 0, 50), "Carrier": ring(10, 120, 10, 20)}
    assert len(read(document, supported() | {n: s.translated(Y * 200) for n, s in other.items()}).shafts) == 2


def test_a_screw_on_its_own_is_still_measured(document):
    assert labels(read(document, {"Bolt M8": screw(8, 60)})) == ["Bolt M8"]


def test_modelled_threads_in_screws_housings_and_rings_are_never_meshed(document, meshed):
    tap = thread_groove(24, 20.3, 3, -3, 8)
    core = rod(24, 0, 18).cut(tap)
    threaded = {"Ring": rod(30, 0, 18).cut(core), "Block": Part.makeBox(18, 90, 60, Vector(0, -30, -30)).cut(core)}
    threaded["Boss"] = threaded["Block"].fuse(rod(20, 18, 21, 40))
    corners = [
        edge for edge in threaded["Block"].Edges if edge.Length == pytest.approx(18) and edge.CenterOfMass.y > 59
    ]
    threaded["Rounded"] = threaded["Block"].makeFillet(5, corners)
    for solid in threaded.values():
        with pytest.raises(InputError, match="is not a shaft"):
            recognise_shaft(solid)
    threaded["Solid"] = screw(10, 20, 1.5)
    threaded["Item"] = rod(10, 0, 24).cut(thread_groove(10, 8.2, 1.5, 10, 10))
    spread = {label: solid.translated(Z * 100 * n) for n, (label, solid) in enumerate(threaded.items(), 1)}
    assert labels(read(document, supported() | spread)) == ["Shaft"] and not meshed.called


def test_links_to_a_hidden_original_stand_in_its_place(document):
    original, machine = part(document, "Unit", supported()), part(document, "Machine", {})
    original.Visibility = False
    for y in (100, 300):
        link(document, original, Y * y, machine)
    machine.Placement.Base = Z * 50
    document.recompute()
    shafts = read_assembly(document).shafts
    assert sorted(tuple(round(v) for v in found.shaft.placement.Base) for found in shafts) == [
        (0, 100, 50),
        (0, 300, 50),
    ]
    assert [len(found.parts) for found in shafts] == [2, 2]


def test_a_link_that_lies_on_its_original_is_found_once(document):
    link(document, part(document, "Unit", supported()), Vector())
    document.recompute()
    (found,) = read_assembly(document).shafts
    assert len(found.parts) == 2


@pytest.mark.skipif(App.Version()[0] == "0", reason="the Assembly workbench came with FreeCAD 1.0")
def test_a_shaft_in_a_sub_assembly_is_found_once_and_in_its_place(document):
    inner, outer = (document.addObject("Assembly::AssemblyObject", name) for name in ("Inner", "Outer"))
    for item in add(document, supported()):
        link(document, item, Y * 100, inner)
    placed = outer.newObject("Assembly::AssemblyLink", "Placed")
    placed.LinkedObject = inner
    document.recompute()
    placed.Placement.Base = Z * 70
    document.recompute()
    (found,) = read_assembly(document).shafts
    assert found.shaft.placement.Base.isEqual(Vector(0, 100, 70), 1e-6) and len(found.parts) == 2


def test_what_an_assembly_4_model_links_to_is_found_only_in_the_model(document):
    unit, model = part(document, "Unit", supported()), part(document, "Assembly", {})
    model.Type = "Assembly"
    document.addObject("App::DocumentObjectGroup", "Parts").addObject(unit)
    link(document, unit, Y * 100, model)
    document.recompute()
    assert [round(found.shaft.placement.Base.y) for found in read_assembly(document).shafts] == [100]


def test_a_link_to_a_missing_file_names_the_file(document, tmp_path):
    other = App.newDocument()
    (target,) = add(other, {"Shaft": shaft()})
    other.saveAs(str(tmp_path / "gone shaft.FCStd"))
    document.saveAs(str(tmp_path / "machine.FCStd"))
    link(document, target, Vector())
    document.save()
    for name in (document.Name, other.Name):
        App.closeDocument(name)
    (tmp_path / "gone shaft.FCStd").unlink()
    with pytest.raises(InputError, match=r"links to gone shaft\.FCStd, which is missing"):
        read_assembly_file(tmp_path / "machine.FCStd")


def test_a_solid_that_cannot_be_read_is_named_and_skipped(document):
    endless = Part.Solid(Part.Shell([Part.Plane().toShape()]))
    assembly = read(document, supported() | {"Broken": endless})
    assert [entry.label for entry in assembly.skipped] == ["Broken"] and len(assembly.shafts[0].parts) == 2


def test_progress_rises_and_can_cancel(document):
    add(document, supported())
    shares = []
    read_assembly(document, progress=lambda share, label: shares.append(share))
    assert len(shares) > 20 and shares == sorted(shares) and shares[0] >= 0 and shares[-1] <= 1
    with pytest.raises(Cancelled):
        read_assembly(document, progress=lambda share, label: share < 0.3)


def test_after_a_move_nothing_is_surveyed_again(document):
    items = add(document, supported() | {"Wall": wall(20, 44, 62), "Third": ball_bearing(30, 62, 180, 196)})
    first = read_assembly(document)
    items[1].Placement.Base = X * -10
    with mock.patch.object(survey, "Survey", wraps=survey.Survey) as surveyed:
        second = read_assembly(document, earlier=first)
    assert of_kind(second.shafts[0], "bearing")[0].x == pytest.approx(22) and not surveyed.called


def test_a_step_file_with_no_names_goes_by_its_own(tmp_path):
    shaft().exportStep(str(tmp_path / "spindle.step"))
    assert labels(read_assembly_file(tmp_path / "spindle.step")) == ["spindle"]
