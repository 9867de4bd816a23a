"""Properties follow from the keys; weight and the duty cycle hold through edits and from format 1."""

import math
import zipfile
from pathlib import Path
from xml.etree import ElementTree

import FreeCAD as App
import pytest

from freecad_bearings import document as bearings
from freecad_bearings.core import InputError
from freecad_bearings.document.commands.editing import include_weight
from freecad_bearings.document.objects import create
from freecad_bearings.document.properties.schema import FIELDS
from tests.document import designs

SAMPLES = sorted(Path(__file__).parents[1].glob("format-*.FCStd"))
FORMAT_1 = SAMPLES[0]
UPRIGHT = App.Placement(App.Vector(), App.Rotation(App.Vector(0, 1, 0), -90))
WEIGHT = sum(math.pi / 4 * d**2 * length for length, d in designs.STEPS) * 7850e-9 * 9.81


def weighed(document):
    analysis = designs.analysed(designs.table_shaft(document))
    bearings.remove(bearings.loads_of(analysis)[0])
    include_weight(analysis)
    return analysis


@pytest.mark.parametrize("sample", SAMPLES, ids=lambda path: path.stem)
def test_new_objects_have_every_property_that_a_saved_one_has(document, sample):
    saved = ElementTree.fromstring(zipfile.ZipFile(sample).read("Document.xml"))
    kinds = set()
    for item in saved.iterfind("ObjectData/Object"):
        marker = item.find("Properties/Property[@name='BearingsType']/String")
        if marker is not None and marker.get("value") in FIELDS:
            kinds.add(marker.get("value"))
            new = create(document, marker.get("value"), "New")
            own = {p.get("name"): p.get("type") for p in item.iterfind("Properties/Property[@group]")}
            assert {name: new.getTypeIdOfProperty(name) for name in own} == own
    assert kinds == set(FIELDS)


@pytest.mark.parametrize("kind", FIELDS)
def test_no_key_shares_its_property(document, kind):
    item, names = create(document, kind, "New"), [name for field in FIELDS[kind] for name in field.names]
    assert len(set(names)) == len(names)
    for field in FIELDS[kind]:
        assert {item.getDocumentationOfProperty(name) for name in field.names} == {field.tip}


def test_weight_acts_downwards_however_the_shaft_is_turned(document):
    analysis = weighed(document)
    assert designs.radial_loads(analysis) == pytest.approx([WEIGHT / 2] * 2, rel=1e-3)
    analysis.Shaft[0].Placement = UPRIGHT
    document.recompute()
    assert bearings.design_of(analysis)["options"]["gravity"] == "-x"
    analysis.Shaft[0].Placement = App.Placement(App.Vector(), App.Rotation(App.Vector(0, 1, 0), -30))
    assert bearings.design_of(analysis)["options"]["gravity"] == pytest.approx([-0.5, 0, -math.sqrt(0.75)])
    bearings.set_values(analysis, {"gravity": "-z"})
    assert bearings.design_of(analysis)["options"]["gravity"] == "-z"
    assert not any("not downwards" in line for line in analysis.Findings)


def test_weight_left_out_on_purpose_stays_out(document):
    analysis = weighed(document)
    analysis.LeaveWeightOut = True
    include_weight(analysis)
    assert bearings.values_of(analysis)["self_weight"] is False
    bearings.set_values(analysis, {"self_weight": None})
    assert "self_weight" not in bearings.values_of(analysis)


def test_format_1_keeps_its_direction_of_weight_and_states_none(document, tmp_path):
    sample = App.openDocument(str(FORMAT_1))
    bearings.analyses(sample)[0].Shaft[0].Placement = UPRIGHT
    sample = designs.reopened(sample, tmp_path / "again.FCStd")
    analysis = bearings.analyses(sample)[0]
    assert analysis.FormatVersion == 2
    assert bearings.design_of(analysis)["options"] == {"supports": "rigid"}
    include_weight(analysis)
    assert any("not downwards" in line for line in analysis.Findings)
    bearings.add_load(analysis, 60, torque_Nm=0, sprocket={"diameter_mm": 50})
    bearings.set_values(bearings.loads_of(analysis)[1], {"sprocket": {"diameter_mm": 50}})
    assert [load.Kind for load in bearings.loads_of(analysis)] == ["force", "sprocket", "sprocket"]


def test_a_false_that_format_1_stated_counts_as_not_stated(document, tmp_path):
    analysis = designs.analysed(designs.table_shaft(document))
    analysis.FormatVersion, analysis.Stated = 1, [*analysis.Stated, "self_weight"]
    assert "self_weight" not in bearings.values_of(
        bearings.analyses(designs.reopened(document, tmp_path / "a.FCStd"))[0]
    )


def test_duty_factors_stay_with_their_loads(document):
    analysis = designs.analysed(designs.table_shaft(document))
    first = bearings.loads_of(analysis)[0]
    brake = bearings.add_load(analysis, 50, name="brake", force_N=[0, 500, 0])

    def factors():
        return bearings.design_of(analysis)["operation"]["duty"][0].get("loads")

    with pytest.raises(InputError, match="break"):
        bearings.set_values(analysis, {"speed_rpm": 5, "duty": [{"time_share": 1, "loads": {"break": 0}}]})
    assert analysis.Speed_rpm == 1000
    bearings.set_values(analysis, {"duty": [{"time_share": 1, "loads": {"brake": 0, "load 1": 2}}]})
    brake.Label = "clutch"
    assert factors() == {"clutch": 0, "load 1": 2}
    bearings.set_values(first, {"name": "clutch"})
    assert factors() == {"clutch": 2, "clutch (2)": 0}
    first.Active = False
    assert factors() == {"clutch (2)": 0}
    bearings.remove(brake)
    assert factors() is None and "Invalid" not in analysis.State


def test_a_speed_and_hours_take_the_place_of_their_alternatives(document):
    analysis = designs.analysed(designs.table_shaft(document))
    swinging = {"oscillation": {"amplitude_deg": 30, "cycles_per_min": 9}, "required_km": 9, "wheel_diameter_mm": 90}
    bearings.set_values(analysis, swinging)
    assert bearings.design_of(analysis)["operation"] == swinging
    bearings.set_values(analysis, {"speed_rpm": 10, "required_life_h": 100})
    assert bearings.design_of(analysis)["operation"] == {"speed_rpm": 10, "required_life_h": 100}
