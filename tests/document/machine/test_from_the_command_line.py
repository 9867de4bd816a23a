"""What the command line has FreeCAD do with a machine."""

import FreeCAD as App
import Import
import pytest

from freecad_bearings import document as bearings
from freecad_bearings.core import InputError
from freecad_bearings.document import cli_jobs
from tests.document import designs
from tests.document.machine.gearboxes import gear, labelled, one_stage, shaft_with

GIVEN = {"speed": 1200, "power": 5, "drive": "input"}


def powers(found):
    return {shaft["label"]: shaft["power_kW"] for shaft in found["shafts"]}


def saved(document, folder):
    document.recompute()
    document.saveCopy(str(folder / "box.FCStd"))
    return str(folder / "box.FCStd")


def test_a_step_file_is_asked_about_and_written_as_a_live_document(document, tmp_path):
    shaft_with(document, "Input", {"Low": gear(16), "High": gear(24, 180)})
    shaft_with(document, "Output", {"Wheel": gear(32), "Small wheel": gear(24, 180)}, y=96)
    path, output = str(tmp_path / "box.step"), str(tmp_path / "out.FCStd")
    for item in document.Objects:  # the exporter gives objects that share a shape one name
        item.Shape = item.Shape.copy()
    Import.export(document.Objects, path)
    for given, words in (
        ({"speed": 1200}, "add --power KW"),
        ({"speed": 1200, "power": 5}, 'Add --drive with one of "'),
        (GIVEN, r"loops.*Which of these gears runs idle\? Answer with"),
        (GIVEN | {"idle": ["Hihg"]}, 'Did you mean "High"'),
    ):
        with pytest.raises(InputError, match=words):
            cli_jobs.extract(path, **given)
    cli_jobs.write_machine(path, output, GIVEN | {"idle": ["High"], "efficiency": 0.9})
    written = App.openDocument(output)
    assert labelled(written, "Analysis of Output").Passed
    assert [load.Power_kW for load in bearings.loads_of(labelled(written, "Analysis of Output"))] == [4.5, 0, -4.5]


def test_a_saved_machine_takes_another_power(document, tmp_path):
    one_stage(document)
    assert powers(cli_jobs.extract(saved(document, tmp_path), power=8)) == {"Input": 8, "Output": 8}


def test_several_analyses_are_all_calculated(document, tmp_path):
    for offset, name in ((0, "First"), (100, "Second")):
        shaft = designs.solid_shaft(document, name=name)
        shaft.Placement.Base = App.Vector(0, offset, 0)
        designs.analysed(shaft)
    found = cli_jobs.extract(saved(document, tmp_path), life=500)
    assert powers(found) == {"First": None, "Second": None}
    assert [shaft["design"]["operation"]["required_life_h"] for shaft in found["shafts"]] == [500, 500]
