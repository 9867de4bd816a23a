import zipfile

import FreeCAD as App
import Import
import Part
import pytest
from FreeCAD import Vector

from freecad_bearings.core.catalogue.catalogue import read_catalogue
from freecad_bearings.core.errors import InputError
from freecad_bearings.geometry.recognition import find_shafts, find_shafts_in_file
from freecad_bearings.geometry.solids.bearings import bearing_shape
from tests.geometry.drawn_shafts import X, Y, Z, key, rod, stepped

SECTIONS = [(30, 20), (160, 30), (40, 25)]


def feature(document, label, shape):
    item = document.addObject("Part::Feature", "Solid")
    item.Shape, item.Label = shape, label
    return item


def start_and_end(shaft):
    return [*shaft.placement.Base, *shaft.placement.multVec(X * shaft.length)]


def revolved_body(document):
    body = document.addObject("PartDesign::Body", "Body")
    sketch = body.newObject("Sketcher::SketchObject", "Sketch")
    corners = [Vector(*point) for point in [(0, 0), (0, 10), (30, 10), (30, 15), (100, 15), (100, 0)]]
    for start, end in zip(corners, corners[1:] + corners[:1], strict=True):
        sketch.addGeometry(Part.LineSegment(start, end))
    revolution = body.newObject("PartDesign::Revolution", "Revolution")
    revolution.Profile, revolution.ReferenceAxis, revolution.Angle = sketch, (sketch, ["H_Axis"]), 360
    return body


def test_a_body_in_nested_parts_and_a_link_to_them_are_found_where_they_stand(document):
    body, inner, outer = revolved_body(document), *(document.addObject("App::Part", name) for name in ("In", "Out"))
    inner.addObject(body)
    outer.addObject(inner)
    body.Placement.Base = X * 5
    inner.Placement = App.Placement(Vector(), App.Rotation(Z, 90))
    outer.Placement.Base = Z * 50
    link = document.addObject("App::Link", "Link")
    link.LinkedObject, link.Placement = outer, App.Placement(X * 300, App.Rotation())
    document.recompute()

    found = {(item.root.Name, item.subname): item for item in find_shafts(document)}
    assert set(found) == {("Out", "In.Body."), ("Link", "In.Body.")}
    assert start_and_end(found["Out", "In.Body."].shaft) == pytest.approx([0, 5, 50, 0, 105, 50], abs=1e-6)
    assert start_and_end(found["Link", "In.Body."].shaft) == pytest.approx([300, 5, 0, 300, 105, 0], abs=1e-6)
    assert {item.shaft.label for item in found.values()} == {"Body", "Body (2)"}


@pytest.mark.parametrize("show_elements", [True, False])
def test_each_member_of_a_link_array_is_found(document, show_elements):
    original = feature(document, "Axle", stepped(*SECTIONS))
    array = document.addObject("App::Link", "Array")
    array.LinkedObject, array.ShowElement, array.ElementCount = original, show_elements, 2
    places = [App.Placement(Y * y, App.Rotation()) for y in (100, 200)]
    array.PlacementList = places
    for element, place in zip(array.ElementList, places, strict=False):
        element.Placement = place
    document.recompute()
    assert sorted(item.shaft.placement.Base.y for item in find_shafts(document)) == pytest.approx([0, 100, 200])


def test_only_the_result_of_booleans_counts_also_in_a_group(document):
    union = document.addObject("Part::MultiFuse", "Union")
    union.Shapes = [feature(document, "Long", rod(20, 0, 200)), feature(document, "Thick", rod(30, 30, 170))]
    cut = document.addObject("Part::Cut", "Keyed")
    cut.Base, cut.Tool = union, feature(document, "Key", key(60, 90, 8, 11))
    document.addObject("App::DocumentObjectGroup", "Group").addObject(cut)
    document.recompute()
    (found,) = find_shafts(document)
    assert found.shaft.label == "Keyed" and len(found.shaft.seats) == 3
    assert Part.getShape(found.root, found.subname).Solids[found.solid_index].Volume == pytest.approx(cut.Shape.Volume)


def gearbox(document):
    return [
        feature(document, "Housing", Part.makeBox(300, 200, 200).cut(rod(52, 0, 300, 100))),
        feature(document, "Sleeve", rod(40, 0, 240, -70).cut(rod(36, 0, 240, -70))),
        feature(document, "Bolt M10", stepped((7, 17), (90, 10))),
        feature(document, "Wałek 'A'", stepped(*SECTIONS).translated(Z * 70)),
        feature(document, "Tie", stepped((20, 8), (250, 10), (20, 8))),
        feature(document, "Rollers", bearing_shape(read_catalogue().find("NU 2205")).translated(Z * -99)),
    ]


LIKELIEST_FIRST = ["Wałek 'A'", "Tie", "Sleeve"]


def test_the_likeliest_of_an_assembly_comes_first_and_bearings_are_none(document):
    gearbox(document)
    assert [found.shaft.label for found in find_shafts(document)] == LIKELIEST_FIRST
    assert [found.shaft.label for found in find_shafts(document, every=True)] == [*LIKELIEST_FIRST, "Bolt M10"]


@pytest.mark.parametrize("name", ["gear box é.STEP", "box.stp"])
def test_a_step_assembly_keeps_its_names_and_places(document, tmp_path, name):
    Import.export(gearbox(document), str(tmp_path / "exported.step"))
    shafts = find_shafts_in_file((tmp_path / "exported.step").rename(tmp_path / name))
    assert [shaft.label for shaft in shafts] == LIKELIEST_FIRST
    assert start_and_end(shafts[0]) == pytest.approx([0, 0, 70, 230, 0, 70], abs=1e-6)


@pytest.fixture
def saved(document, tmp_path):
    feature(document, "Shaft", stepped(*SECTIONS)).Shape.exportStep(str(tmp_path / "good.step"))
    document.saveCopy(str(tmp_path / "good.FCStd"))
    return tmp_path


@pytest.mark.parametrize("name", ["wałek 1.fcstd", "shaft.FCSTD"])
def test_a_document_is_read_and_closed_again(saved, name):
    before = set(App.listDocuments())
    (shaft,) = find_shafts_in_file((saved / "good.FCStd").rename(saved / name))
    assert [(section.length, section.diameter) for section in shaft.sections] == SECTIONS
    assert set(App.listDocuments()) == before and shaft.solid.isValid()


def test_a_document_that_is_open_stays_open(document, saved):
    document.saveAs(str(saved / "open.FCStd"))
    assert len(find_shafts_in_file(saved / "open.FCStd")) == 1
    assert document.Name in App.listDocuments()


@pytest.mark.parametrize("suffix", ["step", "FCStd"])
@pytest.mark.parametrize(
    ("spoil", "message"),
    [
        (lambda data: b"", "is empty"),
        (lambda data: b"not a model\n" * 50, "is damaged"),
        (lambda data: data[: len(data) // 2], "is damaged"),
        (lambda data: data[: len(data) // 3] + data[len(data) // 2 :], "is damaged"),
    ],
    ids=["empty", "text", "cut short", "middle missing"],
)
def test_a_damaged_file_is_one_clear_error(saved, suffix, spoil, message):
    path = saved / f"bad.{suffix}"
    path.write_bytes(spoil((saved / f"good.{suffix}").read_bytes()))
    with pytest.raises(InputError, match=f"^bad.{suffix} {message}"):
        find_shafts_in_file(path)


def test_other_files_are_refused_by_name(saved):
    with zipfile.ZipFile(saved / "other.FCStd", "w") as archive:
        archive.writestr("readme.txt", "no document")
    for name, message in (("other.FCStd", "is damaged"), ("gone.step", "cannot be read"), ("a.stl", "neither")):
        with pytest.raises(InputError, match=f"{name} .*{message}"):
            find_shafts_in_file(saved / name)


def test_a_file_with_no_shaft_says_why(document, tmp_path):
    document.saveCopy(str(tmp_path / "blank.FCStd"))
    with pytest.raises(InputError, match=r"holds no shaft\. There is no solid"):
        find_shafts_in_file(tmp_path / "blank.FCStd")
    feature(document, "Plate", Part.makeBox(100, 50, 5))
    document.saveCopy(str(tmp_path / "plate.FCStd"))
    with pytest.raises(InputError, match=r"holds no shaft\. Plate is not a shaft: it has no outside cylinder"):
        find_shafts_in_file(tmp_path / "plate.FCStd")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_step_file_that_went_through_a_text_editor(tmp_path, encoding):
    path = tmp_path / "edited.step"
    Part.makeCylinder(10, 150).exportStep(str(path))
    path.write_text(path.read_text(), encoding=encoding)
    assert find_shafts_in_file(path)[0].length == pytest.approx(150)
