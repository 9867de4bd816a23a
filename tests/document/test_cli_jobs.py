"""What the command line has FreeCAD do."""

import zipfile
from xml.etree import ElementTree

import FreeCAD as App
import pytest

from freecad_bearings import document as bearings
from freecad_bearings.core import InputError
from freecad_bearings.core.files import written_whole
from freecad_bearings.document import cli_jobs
from tests.document import designs
from tests.document.designs import assert_statics

VIEW = """<Document SchemaVersion="1"><ViewProviderData Count="1"><ViewProvider name="Shaft"><Properties Count="1">
<Property name="DiffuseColor" type="App::PropertyColorList"><ColorList file="DiffuseColor"/></Property>
</Properties></ViewProvider></ViewProviderData><Camera settings=""/></Document>"""


def close_all():
    for name in App.listDocuments():
        App.closeDocument(name)


def saved(document, folder):
    path = folder / "in.FCStd"
    document.recompute()
    document.saveAs(str(path))
    close_all()
    return str(path)


def written(folder, design, source=None, model=None, chosen=("A", "B")):
    close_all()
    cli_jobs.write(str(folder / "out.FCStd"), design, dict.fromkeys(chosen, "6205"), source, model, None)
    close_all()
    return App.openDocument(str(folder / "out.FCStd"))


def view_of(path):
    with zipfile.ZipFile(path) as archive:
        providers = ElementTree.fromstring(archive.read("GuiDocument.xml")).find("ViewProviderData")
    assert int(providers.get("Count")) == len(providers)
    return {provider.get("name"): provider for provider in providers}


def test_from_fem_to_a_document_that_is_read_back_the_same(document, tmp_path):
    designs.constrained(designs.solid_shaft(document))
    source = saved(document, tmp_path)
    before = (tmp_path / "in.FCStd").read_bytes()
    design = cli_jobs.extract(source, 1450.0, 9000.0)["design"]
    assert design["operation"] == {"speed_rpm": 1450, "required_life_h": 9000}
    count = len(written(tmp_path, design, source, chosen=("Left", "Right")).Objects)
    assert (tmp_path / "in.FCStd").read_bytes() == before
    assert sorted(path.name for path in tmp_path.iterdir()) == ["in.FCStd", "out.FCStd"]

    close_all()
    (tmp_path / "out.FCStd").replace(source)
    assert cli_jobs.extract(source, None, None, reselect=True)["design"] == design
    design["supports"] = [{**support, "bearing": "6205"} for support in design["supports"]]
    assert cli_jobs.extract(source, None, None)["design"] == design
    assert len(written(tmp_path, design, source).Objects) == count


def test_the_inputs_view_is_kept_and_scaffolding_is_hidden(document, tmp_path):
    designs.solid_shaft(document, [(10, 5)]).Visibility = False
    designs.constrained(designs.body_shaft(document))
    source = saved(document, tmp_path)
    with zipfile.ZipFile(source, "a") as archive:
        archive.writestr("GuiDocument.xml", VIEW)
        archive.writestr("DiffuseColor", b"colours")
    result = written(tmp_path, cli_jobs.extract(source, 1000.0, None)["design"], source, chosen=("Left", "Right"))
    shown = {item.Name for item in result.Objects if item.Visibility}
    assert shown >= {"Body", "Revolution", "Bearing", "BearingFits"} and not shown & {"Shaft", "Sketch", "Origin"}
    view = view_of(result.FileName)
    assert view.keys() == {item.Name for item in result.Objects}
    assert view["Shaft"].find(".//ColorList").get("file") == "DiffuseColor"
    assert view["Bearing"].find(".//Property[@name='Visibility']/Bool").get("value") == "true"
    with zipfile.ZipFile(result.FileName) as archive:
        assert archive.namelist()[-2:] == ["GuiDocument.xml", "DiffuseColor"]


@pytest.mark.parametrize("with_model", [False, True])
def test_a_design_file_gets_its_shaft(document, tmp_path, with_model):
    shaft = designs.solid_shaft(document)
    design = bearings.design_of(designs.analysed(shaft))
    for support in design["supports"]:
        del support["bearing"]
    shaft.Placement = designs.ASKEW
    model = {"path": saved(document, tmp_path), "label": "Shaft"} if with_model else None
    analysis = bearings.analyses(written(tmp_path, design, model=model))[0]
    assert bearings.kind_of(analysis.Shaft[0]) == (None if with_model else "Shaft")
    assert_statics(analysis, 12.5, 187.5, 100, designs.ASKEW if with_model else None)


def test_measuring_by_label(document, tmp_path):
    designs.solid_shaft(document)
    designs.solid_shaft(document, [(80, 12)], "Spindle").Placement.Base = App.Vector(0, 90, 0)
    path = saved(document, tmp_path)
    assert [shaft["label"] for shaft in cli_jobs.inspect(path)["shafts"]] == ["Shaft", "Spindle"]
    assert cli_jobs.measure(path, "Spindle")["shaft"]["sections"] == [{"length_mm": 80, "diameter_mm": 12}]
    with pytest.raises(InputError, match='"Shaft", "Spindle"'):
        cli_jobs.measure(path, "Axle")


def two_shafts(document, make):
    for offset in (0, 100):
        shaft = designs.solid_shaft(document)
        shaft.Placement.Base = App.Vector(0, offset, 0)
        make(shaft)


REFUSED = {
    "--speed": lambda document: designs.constrained(designs.solid_shaft(document)),
    "holds no shaft": lambda document: document.addObject("Part::Box", "Box"),
    "Shaft has no bearings": designs.solid_shaft,
    "one FEM bearing": lambda document: designs.fem_bearing(designs.solid_shaft(document), 10, "A"),
    "has no loads": lambda document: [
        designs.fem_bearing(s, x, "A") for s in [designs.solid_shaft(document)] for x in (9, 190)
    ],
    "Several shafts": lambda document: two_shafts(document, designs.constrained),
}


@pytest.mark.parametrize("message", REFUSED)
def test_what_is_missing_is_named(document, tmp_path, message):
    REFUSED[message](document)
    with pytest.raises(InputError, match=message):
        cli_jobs.extract(saved(document, tmp_path), None, None)


@pytest.mark.parametrize("folder", [".", "results/für Kunden"])
def test_links_to_other_files_hold_from_the_outputs_folder(document, tmp_path, folder):
    shaft = designs.solid_shaft(document)
    document.saveAs(str(tmp_path / "Tom's nuts & bolts.FCStd"))
    assembly = App.newDocument()
    assembly.saveAs(str(tmp_path / "in.FCStd"))
    link = assembly.addObject("App::Link", "Link")
    link.LinkedObject = shaft
    designs.analysed(link)
    source = saved(assembly, tmp_path)
    design = cli_jobs.extract(source)["design"]
    close_all()
    output = tmp_path / folder / "out.FCStd"
    output.parent.mkdir(parents=True, exist_ok=True)
    with written_whole(output) as draft:
        cli_jobs.write(str(draft), design, {"A": "6205", "B": "6205"}, source)
    close_all()
    assert cli_jobs.extract(str(output))["design"] == design


def test_an_earlier_selection_goes_when_nothing_fits_any_more(document, tmp_path):
    shaft = designs.table_shaft(document)
    designs.constrained(shaft)
    bearings.main_job(document, 1000, 9000)
    shaft.Diameter1 = 23.7
    source = saved(document, tmp_path)
    design = cli_jobs.extract(source, reselect=True)["design"]
    (analysis,) = bearings.analyses(written(tmp_path, design, source, chosen=["Right"]))
    assert [item.Designation for item in bearings.bearings_of(analysis)] == ["", "6205"]


def test_the_output_of_a_file_that_was_edited_without_the_addon_has_new_results(document, tmp_path):
    shaft = designs.table_shaft(document)
    designs.analysed(shaft)
    for item in document.Objects:
        if hasattr(item, "Proxy"):
            item.Proxy = None
    shaft.Length2 = 90
    for item in document.Objects:
        item.purgeTouched()
    source = str(tmp_path / "in.FCStd")
    document.saveAs(source)
    close_all()
    assert_statics(
        bearings.analyses(written(tmp_path, cli_jobs.extract(source)["design"], source))[0], 12.5, 217.5, 130
    )
