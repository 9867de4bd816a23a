import re

import pytest
from PySide import QtCore, QtGui

from freecad_bearings.core import read_catalogue
from freecad_bearings.core.design import keys
from freecad_bearings.gui.widgets.bearing_form import BearingForm, SeatChoice
from freecad_bearings.gui.widgets.catalogue_form import CatalogueForm
from freecad_bearings.gui.widgets.form import Form
from freecad_bearings.gui.widgets.load_form import LoadForm
from freecad_bearings.gui.widgets.operation_form import OperationForm
from freecad_bearings.gui.widgets.preferences_form import PreferencesForm, write_template
from freecad_bearings.gui.widgets.shaft_form import ShaftForm
from freecad_bearings.gui.widgets.units import IMPERIAL, Units
from tests.keyboard import choose, press_key, type_in, type_in_cell

SEATS = [SeatChoice(0, 20, 25, True), SeatChoice(20, 100, 32, False)]
SECTIONS = [{"length_mm": 20.0, "diameter_mm": 25.0}, {"length_mm": 80.0, "diameter_mm": 32.0, "bore_mm": 8.0}]


def opened(form, values, expressions=None):
    """The form on the screen, and the changes that it has sent so far."""
    changes = {}
    form.load(values, expressions)
    form.edited.connect(changes.update)
    form.show()
    assert not form.grab().isNull()
    return form, changes


def unfold(form):
    for heading in form.findChildren(QtGui.QToolButton):
        if heading.text().startswith("▸"):
            heading.click()


def test_only_what_was_touched_is_sent_and_nothing_is_rounded():
    values = {"x_mm": 1 / 3, "force_N": [1 / 7, 2 / 7, 0.0]}
    form, changes = opened(LoadForm(Units(IMPERIAL), "force", 100), values)
    type_in(form.fields["force_N.2"], "1,5")
    assert changes == {"force_N": [1 / 7, 2 / 7, pytest.approx(6.6723324)]}
    type_in(form.fields["x_mm"], form.fields["x_mm"].text())
    assert changes["x_mm"] == 1 / 3


@pytest.mark.parametrize(("text", "why"), [("", "needed"), ("0", "0.1"), ("big", "not a number"), ("8 N", "no unit")])
def test_a_bad_entry_is_named_and_not_sent(text, why):
    form, _ = opened(LoadForm(Units(), "gear", 100), {"gear": {"pitch_diameter_mm": 80.0}})
    type_in(form.fields["gear.pitch_diameter_mm"], text)
    assert form.problem().startswith("Pitch diameter: ") and why in form.problem()
    assert form.values["gear"]["pitch_diameter_mm"] in (80, 8)
    type_in(form.fields["gear.pitch_diameter_mm"], "90")
    assert not form.problem()


def test_one_way_to_give_the_torque_at_a_time():
    form, changes = opened(LoadForm(Units(), "pulley", 100), {"torque_Nm": 20.0, "pulley": {"diameter_mm": 90.0}})
    type_in(form.fields["torque_Nm"], "x")
    choose(form.fields["drive"], "power_kW")
    type_in(form.fields["power_kW"], "750 W")
    assert changes == {"torque_Nm": None, "power_kW": 0.75, "balances_torque": None}
    assert not form.problem() and not form.fields["torque_Nm"].isVisible()


def test_a_folded_load_that_counts_is_shown():
    form, _ = opened(LoadForm(Units(), "force", 100), {"mass_kg": 3.0})
    assert form.fields["mass_kg"].isVisible() and not form.fields["moment_Nm.1"].isVisible()


def test_a_driven_field_is_locked_and_follows_its_expression():
    form, changes = opened(LoadForm(Units(), "force", 100), {"force_N": [1.0, 2.0, 3.0]}, {"force_N.0": "<<b>>.A1"})
    assert not form.fields["force_N.0"].isEnabled() and "&lt;&lt;b&gt;&gt;" in form.fields["force_N.0"].toolTip()
    form.show_driven({"force_N": [9.0, 2.0, 3.0]})
    type_in(form.fields["force_N.1"], "4")
    assert changes == {"force_N": [9, 4, 3]}


def paths_of(parent, prefix=""):
    for key in parent.keys:
        yield from paths_of(key, f"{prefix}{key.name}.") if key.kind == "object" else [prefix + key.name]


def test_every_key_has_a_field_or_a_choice_in_words():
    def reached(*forms):
        return {re.sub(r"\.\d$", "", path) for form in forms for path in form.fields}

    loads = reached(*(LoadForm(Units(), kind, 100) for kind in ("force", "gear", "pulley")))
    assert set(paths_of(keys.LOAD)) - loads == {"balances_torque", "gear.kind"}
    supports = reached(
        BearingForm(Units(), read_catalogue(), SEATS, 100), BearingForm(Units(), read_catalogue(), [], None)
    )
    assert set(paths_of(keys.SUPPORT)) <= supports
    running = {*paths_of(keys.OPERATION), *paths_of(keys.OPTIONS), *paths_of(keys.MATERIAL, "material.")}
    assert running - reached(OperationForm(Units())) == {"application", "lubricant"}


def test_a_key_that_no_form_knows_gets_a_plain_field():
    form = Form([keys.Key("reach_mm", "number", "how far", label="Reach")], Units(IMPERIAL))
    form.add_rest()
    form, changes = opened(form, {})
    type_in(form.fields["reach_mm"], "2")
    assert changes == {"reach_mm": 50.8} and form.fields["reach_mm"].accessibleName() == "Reach"


@pytest.mark.parametrize("turning", [1, -1])
def test_driving_and_the_hand_of_a_helix_are_words(turning):
    values = {"torque_Nm": 40.0 * turning, "gear": {"pitch_diameter_mm": 80.0, "helix_angle_deg": -15.0}}
    form, changes = opened(LoadForm(Units(), "gear", 100, turning), values)
    shown = [form.fields[name].currentText() for name in ("torque's way", "hand")]
    assert shown == ["Drives the shaft", "Left hand"] and form.fields["gear.helix_angle_deg"].text() == "15"
    type_in(form.fields["gear.helix_angle_deg"], "0,5")
    choose(form.fields["torque's way"], -turning)
    type_in(form.fields["torque_Nm"], "60")
    assert changes == {"gear": {"pitch_diameter_mm": 80, "helix_angle_deg": -0.5}, "torque_Nm": -60 * turning}
    choose(form.fields["drive"], "power_kW")
    assert changes["power_kW"] == -5.5 and form.fields["power's way"].currentText() == "Is driven by the shaft"


def test_another_kind_of_gear_drops_the_keys_that_it_lacks():
    values = {"torque_Nm": 40.0, "gear": {"pitch_diameter_mm": 80.0, "helix_angle_deg": 15.0}}
    form, changes = opened(LoadForm(Units(), "gear", 100), values)
    choose(form.fields["teeth"], "worm")
    assert changes == {"gear": {"kind": "worm", "pitch_diameter_mm": 80, "lead_angle_deg": 10}, "torque_Nm": -40}
    assert not form.fields["gear.helix_angle_deg"].isVisible() and form.fields["worm's hand"].isVisible()


def test_a_life_that_is_given_another_way_comes_back():
    form, changes = opened(OperationForm(Units(IMPERIAL)), {"speed_rpm": -300.0, "required_life_h": 1234.0})
    choose(form.fields["life"], "required_km")
    assert changes["required_life_h"] is None and form.fields["wheel_diameter_mm"].text() == "24"
    choose(form.fields["motion"], "oscillation")
    choose(form.fields["motion"], 1)
    choose(form.fields["life"], None)
    assert {name: value for name, value in changes.items() if value} == {"speed_rpm": 300, "required_life_h": 1234}


def test_lubricant_material_and_cleanliness():
    form, changes = opened(OperationForm(Units()), {"viscosity_mm2_s": 25.0, "material": "E295"})
    unfold(form)
    assert (form.fields["oil"].value, form.fields["material.name"].value) == ("known", "E295")
    choose(form.fields["oil"], "sheet")
    type_in(form.fields["lubricant.viscosity_40_mm2_s"], "100")
    type_in(form.fields["material.youngs_modulus_MPa"], "200 GPa")
    choose(form.fields["cleanliness"], "factor")
    type_in(form.fields["contamination"], "0,3")
    form.fields["surroundings"].ticks["dirt"].trigger()
    assert changes == {
        "viscosity_mm2_s": None,
        "lubricant": {"viscosity_40_mm2_s": 100, "viscosity_100_mm2_s": 8.6},
        "material": {"name": "E295", "youngs_modulus_MPa": 200_000},
        "contamination": 0.3,
        "surroundings": ["dirt"],
    }


def test_a_designation_is_tidied_or_gets_suggestions():
    form, changes = opened(BearingForm(Units(), read_catalogue(), SEATS, 100), {"x_mm": 10.0})
    type_in(form.fields["bearing"], "nu205")
    assert changes == {"bearing": "NU 205"} and form.fields["seat"].currentText().startswith("★ Ø25")
    type_in(form.fields["bearing"], "62O5")
    assert "6205" in form.problem()


def test_the_list_of_designations_closes_once_one_is_whole():
    form, _ = opened(BearingForm(Units(), read_catalogue(), SEATS, 100), {"x_mm": 10.0})
    form.show()
    field = form.fields["bearing"]
    for text, is_open in (("630", True), ("6305", False)):
        type_in(field, text)
        QtCore.QCoreApplication.processEvents()
        assert field.completer().popup().isVisible() == is_open


def test_a_bearing_keeps_the_own_figures_that_have_no_field():
    own = {"designation": "6205", "C_N": 9e3, "geometry": {"elements": 9}}
    form, changes = opened(BearingForm(Units(), read_catalogue(), SEATS, 100), {"bearing": own})
    type_in(form.own.fields["C_N"], "10 kN")
    assert changes == {"bearing": own | {"C_N": 10_000}} and not form.problem()


def test_the_table_of_sections():
    form, changes = opened(ShaftForm(Units()), {"sections": SECTIONS})
    table = form.table
    type_in_cell(table, 0, "chamfer_mm", "0,5")
    table.add_button.click()
    type_in_cell(table, 1, "length_mm", "-3")
    assert "Row 2, Length" in form.problem() and table.item(1, 0).text() == "-3"
    type_in_cell(table, 1, "length_mm", "1 in")
    press_key(table.indexWidget(table.currentIndex()), QtCore.Qt.Key_Return)
    assert table.currentRow() == 2
    table.setCurrentCell(2, [column.key.name for column in table.columns].index("bore_mm"))
    press_key(table, QtCore.Qt.Key_Delete)
    assert not form.problem() and table.item(1, 0).text() == "25.4"
    assert changes["sections"] == [
        {"length_mm": 20, "diameter_mm": 25, "chamfer_mm": 0.5},
        {"length_mm": 25.4, "diameter_mm": 25},
        {"length_mm": 80, "diameter_mm": 32},
    ]
    for _ in range(3):
        table.remove_button.click()
    assert len(changes["sections"]) == 1


def test_rows_with_expressions_keep_their_number():
    form, _ = opened(ShaftForm(Units()), {"sections": SECTIONS}, {"sections.1.bore_mm": "Sheet.A1"})
    form.table.setCurrentCell(0, 0)
    assert not form.table.add_button.isEnabled() and not form.table.remove_button.isEnabled()
    form.table.setCurrentCell(1, 0)
    assert form.table.add_button.isEnabled()


def test_the_catalogue_is_filtered_and_a_row_sets_the_designation():
    form, changes = opened(CatalogueForm(Units(), read_catalogue()), {"designation": "6205", "facing": "+x"})
    choose(form.list.kind, "tapered_roller")
    type_in(form.list.search, "30 206")
    form.list.table.selectRow(0)
    assert changes == {"designation": "30206"} and form.fields["designation"].text() == "30206"


def test_preferences_check_their_files(tmp_path):
    form, _ = opened(PreferencesForm(Units()), {})
    (tmp_path / "own.csv").write_text("designation,type\nX1,brick\n")
    type_in(form.fields["catalogue"], str(tmp_path / "own.csv"))
    assert "own.csv" in form.message.text()
    type_in(form.fields["catalogue"], str(tmp_path / "none.csv"))
    assert "no such file" in form.message.text()


def test_the_template_is_a_catalogue_that_changes_no_figure(tmp_path):
    write_template(str(tmp_path / "own.csv"))
    own, built_in = read_catalogue(tmp_path / "own.csv"), read_catalogue().find("6205")
    names = ("C", "C0", "Cu", "limit_speed_rpm", "shaft_shoulder_min", "fillet_max")
    assert [getattr(own.find("6205"), name) for name in names] == [getattr(built_in, name) for name in names]
    assert not own.cautions
