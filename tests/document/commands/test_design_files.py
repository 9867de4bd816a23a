"""Designs go into a document and come out the same."""

import json
from dataclasses import replace

import Part
import pytest

from freecad_bearings import document as bearings
from freecad_bearings.core import InputError, analyze, read_design
from freecad_bearings.core.design import keys
from freecad_bearings.core.resources import ADDON
from freecad_bearings.document.properties.schema import DUTY_COLUMNS, FIELDS, KEYS
from tests.document import designs
from tests.geometry.drawn_shafts import stepped

SECTIONS = [
    {"length_mm": 20, "diameter_mm": 25, "bore_mm": 8},
    {"length_mm": 100 / 3, "diameter_mm": 32, "end_diameter_mm": 40},
    {"length_mm": 120, "diameter_mm": 40},
    {"length_mm": 20, "diameter_mm": 25},
]
OWN = {
    "designation": "Wałek <7>",
    "type": "deep_groove_ball",
    "bore_mm": 25,
    "outside_mm": 52,
    "width_mm": 15,
    "C_N": 14800.1,
    "C0_N": 7800,
    "geometry": {"elements": 9, "element_diameter_mm": 7.94, "contact_angle_deg": 0},
}
DESIGNS = {
    "bare": {
        "shaft": {"sections": SECTIONS},
        "supports": [{"x_mm": 0}, {"x_mm": 180, "axial": "locating"}],
        "operation": {"speed_rpm": 0},
    },
    "defaults and zeros stated": {
        "shaft": {"sections": SECTIONS, "material": {"youngs_modulus_MPa": 210000, "poisson_ratio": 0}},
        "supports": [
            {"x_mm": 10, "bearing": {"designation": "6205"}, "operating_clearance_um": 0, "clearance": "CN"},
            {"x_mm": 183, "bearing": "6205", "axial": "locating", "against_shoulder": False, "types": []},
        ],
        "loads": [{"x_mm": 0, "force_N": [0, 0, 0], "factor": 0}, {"x_mm": 90, "torque_Nm": 0, "factor": 1}],
        "operation": {
            "speed_rpm": -900,
            "lubricant": "ISO VG 68",
            "temperature_C": 0,
            "contamination": 0,
            "reliability_percent": 90,
            "ep_additives": False,
        },
        "options": {"supports": "elastic", "shear": True},
    },
    "everything": {
        "name": "Вал & 轴",
        "shaft": {"sections": SECTIONS, "material": {"name": "C45+N", "yield_strength_MPa": 333.3}},
        "supports": [
            {"name": "Shaft", "x_mm": 10, "bearing": OWN, "fit": {"shaft": "j5", "housing": "H7"}},
            {"name": "1", "x_mm": 183, "axial": "locating", "against_shoulder": True, "series": ["62", "63"]},
        ],
        "loads": [
            {"name": "x", "x_mm": 30, "force_N": [0.1, -700.7, 3], "offset_mm": [-4, 5], "moment_Nm": [0, 1, -2]},
            {"name": "x", "x_mm": 70, "power_kW": 3, "pulley": {"diameter_mm": 90, "direction_deg": -90}, "factor": 2},
            {"x_mm": 120, "balances_torque": True, "gear": {"pitch_diameter_mm": 80, "helix_angle_deg": -12}},
            {"x_mm": 140, "mass_kg": 4.5},
        ],
        "operation": {
            "speed_rpm": 1450,
            "application": "pump",
            "population": 200,
            "lubricant": {"viscosity_40_mm2_s": 100, "viscosity_100_mm2_s": 11},
            "temperature_C": 60,
            "contamination": "slight_contamination",
            "surroundings": ["dirt"],
            "duty": [{"time_share": 0.7}, {"time_share": 0.3, "load_factor": 0, "speed_rpm": 0, "temperature_C": 20}],
        },
        "options": {"self_weight": True, "life_method": "Lnm", "shoulder_relief": False},
    },
    "drives and running": {
        "shaft": {
            "sections": SECTIONS,
            "roughness_um": 3.2,
            "blank_diameter_mm": 45,
            "notches": [
                {"kind": "shoulder", "x_mm": 20, "radius_mm": 1},
                {"kind": "cross_hole", "x_mm": 90, "hole_mm": 4},
            ],
        },
        "supports": [
            {"x_mm": 10, "bearing": "6205", "housing": {"material": "aluminium", "bore_mm": 52}, "held_by": "nut"},
            {"x_mm": 183, "bearing": "6205", "axial": "locating", "tilt_limit_mrad": 3},
        ],
        "loads": [
            {"name": "chain", "x_mm": 70, "torque_Nm": 20, "sprocket": {"diameter_mm": 90}, "length_mm": 20},
            {
                "x_mm": 120,
                "balances_torque": True,
                "gear": {"kind": "bevel", "pitch_diameter_mm": 80, "cone_angle_deg": 30, "apex": "-x"},
                "connection": "key",
                "hub": {"material": "cast_iron", "keys": 2},
            },
            {"x_mm": 140, "force_N": [0, 0, -100]},
        ],
        "operation": {
            "oscillation": {"amplitude_deg": 900, "cycles_per_min": 20},
            "required_km": 5000,
            "wheel_diameter_mm": 400,
            "ambient_C": 0,
            "torque": "reversing",
            "duty": [{"time_share": 0.5, "loads": {"chain": -1, "load 3": 0}}, {"time_share": 0.5}],
        },
        "options": {"self_weight": True, "gravity": [1, 0, -1], "fatigue_method": "Goodman"},
    },
    "weight left out": {
        "shaft": {"sections": SECTIONS},
        "supports": [{"x_mm": 0}, {"x_mm": 180, "axial": "locating"}],
        "operation": {"speed_rpm": 10},
        "options": {"self_weight": False, "gravity": "-z"},
    },
    "no shaft": {
        "supports": [
            {"name": "A", "bearing": "30205", "axial": "+x", "radial_N": 0},
            {"name": "B", "bearing": "30205", "axial": "-x", "radial_N": 3000, "tilt_mrad": 0.3},
            {"name": "C", "bearing": "6205", "radial_N": 900, "axial_N": 200, "moment_Nm": 0},
            {"name": "D", "bore_mm": 30, "radial_N": 900},
        ],
        "loads": [{"force_N": [800, 0, 0]}],
        "operation": {"duty": [{"time_share": 1, "speed_rpm": 500}], "viscosity_mm2_s": 30},
    },
}


def from_a_document(design):
    return (
        design | {"shaft": design["shaft"] | {"origin": "model"}} if "sections" in design.get("shaft", ()) else design
    )


def paths(key, prefix=""):
    for child in key.keys:
        if "object" in child.kind:
            yield from paths(child, f"{prefix}{child.name}.")
        if child.kind != "object":
            yield prefix + child.name


def test_every_key_has_a_property():
    for kind, key in KEYS.items():
        short_forms = {"bearing", "material", "duty"}
        assert set(paths(key)) - short_forms == {field.key for field in FIELDS[kind]}
    assert set(paths(keys.DUTY_STEP)) - {"loads"} == set(DUTY_COLUMNS)


@pytest.mark.parametrize("name", DESIGNS)
def test_there_and_back_through_a_saved_file(document, tmp_path, name):
    design = {"format": 1, **DESIGNS[name]}
    bearings.import_design(document, design)
    analysis = bearings.analyses(designs.reopened(document, tmp_path / "design.FCStd"))[0]
    bearings.export_design(analysis, tmp_path / "design.json")
    design = from_a_document(design)
    assert json.loads((tmp_path / "design.json").read_bytes()) == design
    assert bearings.calculate(analysis).to_dict() == analyze(read_design(design)).to_dict()
    designs.assert_settled(analysis.Document)


@pytest.mark.parametrize("path", sorted((ADDON / "examples").glob("*.json")), ids=lambda path: path.stem)
def test_the_examples_come_back_as_the_same_design(document, path):
    analysis = bearings.import_design(document, path)
    again, original = (
        read_design(bearings.design_of(analysis)),
        read_design(from_a_document(json.loads(path.read_bytes()))),
    )
    assert replace(again, defaults=()) == replace(original, defaults=())
    assert sorted(again.defaults) == sorted(original.defaults)


def test_bearings_with_no_shaft_stand_apart(document):
    analysis = bearings.import_design(document, DESIGNS["no shaft"])
    boxes = [item.Shape.BoundBox for item in bearings.bearings_of(analysis)[:3]]
    assert boxes[0].XMax < boxes[1].XMin < boxes[1].XMax < boxes[2].XMin


def test_a_model_is_copied_in(document, tmp_path):
    solid = stepped(*designs.STEPS)
    solid.Placement = designs.ASKEW
    solid.exportStep(str(tmp_path / "wałek.step"))
    design = {**DESIGNS["bare"], "shaft": {"model": "wałek.step"}}
    (tmp_path / "design.json").write_text(json.dumps(design))
    analysis = bearings.import_design(document, tmp_path / "design.json")
    assert Part.getShape(analysis.Shaft[0]).Volume == pytest.approx(solid.Volume)
    assert [section["diameter_mm"] for section in bearings.design_of(analysis)["shaft"]["sections"]] == [
        25,
        32,
        40,
        32,
        25,
    ]


def test_a_bad_design_adds_nothing(document):
    with pytest.raises(InputError, match=r"supports\[1\].x_mm"):
        bearings.import_design(document, {**DESIGNS["bare"], "supports": [{"x_mm": 0}, {"x_mm": 999}]})
    assert document.Objects == []


def test_the_users_catalogue_is_found_beside_a_moved_document(document, tmp_path):
    (tmp_path / "old").mkdir()
    catalogue = tmp_path / "old" / "own.csv"
    catalogue.write_text(
        "designation,type,bore_mm,outside_mm,width_mm,C_N,C0_N\nX1,deep_groove_ball,25,52,15,15000,8000"
    )
    design = {"supports": [{"bearing": "X1", "radial_N": 1500}], "operation": {"speed_rpm": 1000}}
    bearings.import_design(document, design, catalogue)
    document.saveAs(str(tmp_path / "old" / "design.FCStd"))
    (tmp_path / "old").rename(tmp_path / "new")
    analysis = bearings.analyses(designs.reopened(document, tmp_path / "new" / "design.FCStd"))[0]
    assert pytest.approx(1e9 / 60_000) == bearings.calculate(analysis).supports[0].life_h.L10
