"""What cannot be done gives a sentence, and changes nothing."""

import inspect
import math
import sys

import FreeCAD as App
import Part
import pytest
from FreeCAD import Vector

from freecad_bearings import document as bearings
from freecad_bearings.core import InputError
from tests.document import designs
from tests.document.commands.test_commands import state
from tests.document.designs import analysed, face_at
from tests.geometry.drawn_shafts import rod

FUNCTIONS = [name for name in bearings.__all__ if name not in ("Unfinished", "kind_of", "analysis_of")]


@pytest.mark.parametrize("name", FUNCTIONS)
def test_a_bad_argument_is_an_input_error(document, tmp_path, name):
    shaft = designs.table_shaft(document)
    analysis = analysed(shaft)
    left, deleted = bearings.bearings_of(analysis)[0], bearings.add_load(analysis, 5)
    bearings.remove(deleted)
    sound = {"document": document, "shaft": shaft, "root": shaft, "bearing": left, "member": left, "at": 50.0}
    sound |= dict.fromkeys(("analysis", "item", "target"), analysis)
    sound |= {"designation": "6205", "values": {}, "path": tmp_path / "a.json", "sections": bearings.sections_of(shaft)}
    sound |= {
        "design": bearings.design_of(analysis),
        "subname": "",
        "placement": App.Placement(),
        "kind": "shoulder",
        "x_mm": 20,
        "length_mm": 200,
    }
    function = getattr(bearings, name)
    parameters = inspect.signature(function).parameters.values()
    if {"machine", "load", "first"} & {p.name for p in parameters}:
        machine = bearings.read_machine(document, speed_rpm=1000, power_kW=1)
        sound |= {"machine": machine, "at": analysis} | dict.fromkeys(("load", "first", "second"), machine.Wheels[-1])
    before = state(document)
    arguments = {p.name: sound[p.name] for p in parameters if p.name in sound and p.kind != p.VAR_KEYWORD}
    assert arguments
    for wrong in arguments:
        for junk in (Part.Shape(), deleted, math.nan, [3], (shaft,), (None, "Face1")):
            with pytest.raises(InputError):
                function(**{**arguments, wrong: junk})
    assert state(document) == before


def test_a_seat_that_has_a_bearing_takes_no_second_in_its_place(document):
    shaft = designs.table_shaft(document)
    analysis = analysed(shaft)
    before = state(document)
    for at in ((shaft, face_at(shaft, 10)), bearings.likely_seats(analysis)[1], 12.5):
        with pytest.raises(InputError, match="is there already"):
            bearings.add_bearing(analysis, at)
    with pytest.raises(InputError, match="A is there already"):
        bearings.place(bearings.bearings_of(analysis)[1], (shaft, face_at(shaft, 10)))
    assert state(document) == before


def test_faces_of_a_housing_or_another_shaft_are_no_seats(document):
    first, second = designs.solid_shaft(document), designs.solid_shaft(document, name="Other")
    second.Placement.Base = Vector(0, 40, 0)
    housing = document.addObject("Part::Feature", "Housing")
    housing.Shape = Part.makeBox(16, 200, 200, Vector(42, -100, -100)).cut(rod(58, 0, 99))
    analysis = analysed(first)
    before = state(document)
    flats = [f"Face{n}" for n, face in enumerate(housing.Shape.Faces, 1) if isinstance(face.Surface, Part.Plane)]
    for at in [(second, face_at(second, 100)), *((housing, face) for face in flats)]:
        with pytest.raises(InputError, match="no seat of Shaft"):
            bearings.add_bearing(analysis, at)
    assert state(document) == before
    analysed(second)
    with pytest.raises(InputError, match="Analysis of Other"):
        bearings.add_load(analysis, (second, face_at(second, 100)), force_N=[0, 0, 1])
    assert bearings.add_bearing(analysis, (housing, face_at(housing, 50))).Position.Value == pytest.approx(50)


def test_errors_of_a_recompute_print_no_traceback(document, capfd):
    shaft = designs.table_shaft(document)
    analysis = analysed(shaft)
    bearings.insert_bearing(document, "6205").Designation = "nonsense"
    shaft.Bore1 = 99
    document.recompute()
    bearings.remove(shaft)
    printed = "".join(capfd.readouterr())
    assert "has lost its shaft" in printed and "Traceback" not in printed
    assert "Invalid" in analysis.State and not hasattr(sys, "tracebacklimit")
    designs.assert_no_figures(analysis)
