"""What the panels can set reaches the calculation."""

import math

import pytest
from PySide import QtGui

from freecad_bearings import document as bearings
from freecad_bearings.gui import preferences
from freecad_bearings.gui.panels.panel import Panel
from tests.gui.user import answering, click_in_view, double_click, file_named, ok, press, run, unfold, use_units
from tests.keyboard import choose, type_in, type_in_cell


def fill_in(form, entries):
    for path, entry in entries.items():
        (choose if isinstance(form.fields[path], QtGui.QComboBox) else type_in)(form.fields[path], entry)


def accept():
    assert not Panel.shown.message.text()
    press("OK")
    assert Panel.shown is None


def rod(length, diameter):
    """A plain one, analysed."""
    table = run("NewShaft").body.table
    while table.rowCount() > 1:
        table.remove_button.click()
    for key, text in {"keyway_mm": "", "chamfer_mm": "", "length_mm": length, "diameter_mm": diameter}.items():
        type_in_cell(table, 0, key, text)
    accept()
    analysis = run("Analyse").item
    accept()
    return analysis


def total_reaction(analysis):
    return [sum(parts) for parts in zip(*(s.reaction_N for s in bearings.calculate(analysis).supports), strict=True)]


def test_a_bevel_gear_and_a_sprocket():
    analysis = rod("300", "30")
    gear = {"teeth": "bevel", "torque_Nm": "100", "gear.pitch_diameter_mm": "100", "gear.cone_angle_deg": "30"}
    fill_in(run("AddGear").body, gear | {"gear.apex": "-x"})
    accept()
    panel = run("AddPulley")
    fill_in(panel.body, {"strand": "sprocket", "sprocket.diameter_mm": "2*100"})
    accept()
    assert (panel.item.Kind, panel.item.LoadName) == ("sprocket", "Sprocket")
    assert not QtGui.QIcon(panel.item.ViewObject.Proxy.getIcon()).pixmap(16).isNull()
    separating = 2000 * math.tan(math.radians(20))
    expected = [-separating / 2, separating * math.sqrt(3) / 2 - 1000, -2000]  # the teeth push away from the apex
    assert total_reaction(analysis) == pytest.approx(expected, abs=1)
    assert double_click(panel.item).body.fields["strand"].value == "sprocket"


def test_add_mass_switches_weight_on_unless_it_was_left_out_on_purpose():
    analysis = rod("300", "30")
    panel = run("AddMass")
    fill_in(unfold(panel.body), {"mass_kg": "20", "unbalance": "balance_grade", "length_mm": "80"})
    accept()
    mass = 20 + 7850e-9 * math.pi * 15**2 * 300
    assert bearings.values_of(panel.item).items() >= {"balance_grade": 6.3, "length_mm": 80}.items()
    fill_in(double_click(panel.item).body, {"unbalance": None})
    accept()
    assert total_reaction(analysis) == pytest.approx([0, 0, 9.81 * mass], abs=0.2)
    fill_in(run("Operation").body, {"down": "+y"})
    assert total_reaction(analysis) == pytest.approx([0, -9.81 * mass, 0], abs=0.2)
    fill_in(Panel.shown.body, {"self_weight": False})
    accept()
    run("AddMass")
    accept()
    assert bearings.values_of(analysis)["self_weight"] is False


def test_oscillation_distance_fatigue_and_a_factor_for_each_load(analysis):
    form = unfold(run("Operation").body)
    fill_in(form, {"motion": "oscillation", "oscillation.amplitude_deg": "45", "life": "required_km"})
    fill_in(form, {"required_km": "500", "material.name": "AISI 1045 CD", "fatigue_method": "Goodman"})
    form.fields["duty"].add_button.click()
    form.fields["duty"].add_button.click()
    type_in_cell(form.fields["duty"], 1, "loads.0", "0")
    accept()
    result, name = bearings.calculate(analysis), analysis.Document.Load.LoadName
    operation = result.design.operation
    assert operation.required_revolutions == pytest.approx(500e6 / (math.pi * 600))
    assert [(step.amplitude_deg, step.factors) for step in operation.duty] == [(45, ()), (45, ((name, 0),))]
    assert (result.shaft.proof.method, result.shaft.proof.metal.name) == ("Goodman", "AISI 1045 CD")
    assert run("Operation").body.fields["duty"].item(1, 3).text() == "0"


def test_a_refusal_names_the_fields_and_not_the_files_keys(analysis):
    panel = double_click(analysis.Document.Load)
    fill_in(unfold(panel.body), {"unbalance": "balance_grade"})
    assert panel.message.text().endswith(": “Balance grade G” needs the rotor's “Mass”.")


def test_a_bearing_that_the_catalogue_lacks_is_typed_in_its_panel(analysis):
    panel = double_click(analysis.Document.Bearing)
    type_in(panel.body.fields["bearing"], "QX 20")
    press("OK")
    assert Panel.shown is panel and "not in the catalogue" in panel.message.text()
    fill_in(panel.body.own, {"outside_mm": "45", "width_mm": "13", "C_N": "12 kN", "C0_N": "6 kN"})
    accept()
    data = bearings.calculate(analysis).supports[0].data
    assert (data.designation, data.bore, data.outside, data.C) == ("QX 20", 20, 45, 12_000)
    type_in(double_click(analysis.Document.Bearing).body.fields["bearing"], "6204")
    accept()
    assert bearings.values_of(analysis.Document.Bearing)["bearing"] == "6204"


def test_a_tapered_pair_is_one_choice():
    run("NewShaft")
    accept()
    analysis = run("Analyse").item
    accept()
    run("AddForce")
    accept()
    panel = run("Select")
    choose(panel.kind, "tapered_roller")
    for arrangement, outwards in (("face to face", False), ("back to back", True)):
        assert panel.arrangement.value == "face to face"
        choose(panel.arrangement, arrangement)
        first, second = bearings.calculate(analysis).supports
        assert first.data.type == second.data.type == "tapered_roller"
        assert (first.pressure_centre_mm < first.x_mm, second.pressure_centre_mm > second.x_mm) == (outwards, outwards)
    press("Cancel")
    assert [item.Axial for item in bearings.bearings_of(analysis)] == ["floating", "locating"]


def test_the_candidates_need_no_scrolling_sideways(analysis):
    table = run("Select").list.table
    assert table.horizontalHeader().length() <= table.viewport().width()
    assert table.columnWidth(0) >= table.fontMetrics().horizontalAdvance("NUP 2204 ")


def test_a_candidate_comes_with_its_seals(analysis):
    bearings.set_values(analysis, {"surroundings": ["dirt"], "required_life_h": 2000})
    panel, first = run("Select"), analysis.Document.Bearing
    chosen = first.PartNumber
    assert "2RS" in chosen and panel.list.table.selectionModel().selectedRows()[0].row() == 0
    panel.list.table.selectRow(1)
    assert "2RS" in first.PartNumber != chosen and not first.Selected
    panel.list.table.selectRow(0)
    assert (first.PartNumber, first.Selected) == (chosen, True)


def test_a_coupling_starts_on_the_free_end():
    run("NewShaft")
    accept()
    run("Analyse")
    accept()
    assert run("AddTorque").item.Position.Value == 25


def test_an_8_mm_rod_gets_608s():
    analysis = rod("120", "8")
    click_in_view((40, -4, 0))
    assert run("AddForce").item.Position.Value in (39, 40, 41)  # and not the middle of the face
    accept()
    run("Select")
    accept()
    assert [item.Designation[:3] for item in bearings.bearings_of(analysis)] == ["608", "608"] and analysis.Passed


def test_an_inch_shaft_on_pillow_blocks_in_us_units(tmp_path):
    use_units(3)
    analysis = rod("12", "1")
    assert analysis.Speed_rpm == 1750
    assert run("AddForce").body.fields["force_N.2"].text() == "-200"
    accept()
    for command, path, text in (("AddPulley", "pulley.diameter_mm", "2.5"), ("AddMass", "mass_kg", "10")):
        assert run(command).body.fields[path].text() == text
        press("Cancel")
    panel = run("Select")
    choose(panel.kind, "pillow")
    assert all(" N" not in panel.list.model.units.words(entry.reason) for entry in panel.list.model.entries)
    accept()
    assert [item.Designation for item in bearings.bearings_of(analysis)] == ["UCP 205-16"] * 2 and analysis.Passed
    unit = bearings.bearings_of(analysis)[0]
    fill_in(double_click(unit).body, {"mounting_deg": "180"})
    accept()
    assert unit.Shape.BoundBox.ZMax == pytest.approx(36.5, abs=0.1)  # the foot, at its centre height, is on top
    analysis.Document.saveAs(str(tmp_path / "line shaft.FCStd"))
    with answering(file_named(tmp_path / "report.html")):
        run("Report")
    page = (tmp_path / "report.html").read_text(encoding="utf-8")
    assert "lbf" in page and "line shaft.FCStd" in page


def test_with_no_shaft_and_no_bore_each_selection_finds_the_smallest():
    preferences.write("required_life_h", 10_000)
    bearing, bores = run("KnownLoads").item, []
    for load in ("5 kN", "200"):
        type_in(Panel.shown.body.fields["radial_N"], load)
        accept()
        run("Select")
        accept()
        bores.append(bearings.calculate(bearings.analysis_of(bearing)).supports[0].data.bore)
        double_click(bearing)
    assert bores[1] < bores[0]


def test_notches_are_overridden_added_and_reset(analysis):
    def marked():
        return panel.rows[panel.table.currentRow()]

    before, panel = bearings.design_of(analysis), run("Notches")
    panel.table.setCurrentCell(next(i for i, notch in enumerate(panel.rows) if notch.kind == "shoulder"), 0)
    shoulder = marked()
    type_in(panel.sizes.fields["radius_mm"], "0,05")
    assert marked().own == {"radius_mm": 0.05} and marked().safeties[0] < shoulder.safeties[0]
    panel.reset.click()
    assert marked() == shoulder and not panel.sizes.fields["radius_mm"].text()

    def cross_hole(dialog):
        choose(dialog.findChild(QtGui.QComboBox, "kind"), "cross_hole")
        type_in(dialog.findChild(QtGui.QLineEdit, "x_mm"), "150")
        ok(dialog)

    with answering(cross_hole):
        panel.add.click()
    type_in(panel.sizes.fields["hole_mm"], "80")
    assert "less than the shaft's diameter" in panel.message.text()
    type_in(panel.sizes.fields["hole_mm"], "6")
    accept()
    assert {"kind": "cross_hole", "x_mm": 150, "hole_mm": 6} in bearings.design_of(analysis)["shaft"]["notches"]
    analysis.Document.undo()
    assert bearings.design_of(analysis) == before
