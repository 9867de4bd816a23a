import math
from itertools import combinations

import pytest
from PySide import QtCore, QtGui

from freecad_bearings.core import analyze, read_design, select, size
from freecad_bearings.core.design.text import load_json
from freecad_bearings.core.resources import ADDON
from freecad_bearings.gui.scene.layout import Wish, place
from freecad_bearings.gui.widgets.bearing_list import BearingList, Entry
from freecad_bearings.gui.widgets.results import ResultsView
from freecad_bearings.gui.widgets.units import Units
from tests.keyboard import type_in

Qt = QtCore.Qt


def beam(bearing="6205", name="A"):
    """2000 N in the middle of a span of 200 mm, on pins."""
    supports = [{"name": name, "x_mm": 10, "axial": "locating"}, {"name": "B", "x_mm": 210}]
    design = {
        "shaft": {"sections": [{"length_mm": 220, "diameter_mm": 25}], "material": {"yield_strength_MPa": 300}},
        "supports": [support | {"bearing": bearing} if bearing else support for support in supports],
        "loads": [{"name": name, "x_mm": 110, "force_N": [0, 0, -2000]}],
        "operation": {"speed_rpm": 1000, "required_life_h": 20_000},
        "options": {"supports": "rigid"},
    }
    return read_design(design)


def shown(result):
    view = ResultsView()
    view.show_result(result, Units())
    view.resize(320, 900)
    view.show()
    return view


def plain(text):
    return text.replace("\u00a0", " ")


def test_the_figures_are_the_hand_calculations():
    view = shown(analyze(beam()))
    card = view.cards.shown[0]
    assert (view.verdict.level, card.heading.level, card.heading.text()) == ("passed", "passed", "A: 6205")
    assert plain(card.loads.text()) == "Fr 1000 N"
    assert plain(card.life.text()) == "54 000 h ≥ 20 000 h"  # 14.8³ million turns
    readings = {plot.title: plain(view.diagrams.reading(plot)) for plot in view.diagrams.plots}
    assert (readings["Shear force"], readings["Bending moment"]) == ("max. 1000 N", "max. 100 N·m")
    figures = {widget.title.text(): plain(widget.figure.text()) for widget in view.figures.shown}
    assert figures["Nominal stress"] == "65.2 MPa at x = 110 mm"
    assert figures["Safety against yield"].startswith("5.52 ")  # 300 / 65.2, times K2F = 1.2 of DIN 743


def test_a_failure_is_marked_and_explained():
    view = shown(analyze(beam("61805")))
    card = view.cards.shown[0]
    assert view.verdict.level == card.heading.level == "error" and "<" in card.life.text()
    assert not card.life_gauge.is_good and view.problems.shown[0].text().startswith("A: ")
    view.show_result(analyze(beam(None)), Units())
    assert view.verdict.level == "note" and not card.life.isVisible() and not view.problems.shown


def test_the_pointer_reads_the_diagrams():
    diagrams = (view := shown(analyze(beam()))).diagrams
    at = QtCore.QPointF(8 + (diagrams.width() - 16) * 60 / 220, 80)
    move = QtGui.QMouseEvent(QtCore.QEvent.MouseMove, at, at, Qt.NoButton, Qt.NoButton, Qt.NoModifier)
    QtGui.QApplication.sendEvent(diagrams, move)
    assert plain(diagrams.reading(diagrams.plots[1])) == "50 N·m" and not view.grab().isNull()


@pytest.mark.parametrize("path", sorted(ADDON.glob("examples/*.json")), ids=lambda path: path.stem)
@pytest.mark.parametrize(("ground", "text"), [("white", "black"), ("#303030", "white")])
def test_every_example_is_drawn_in_the_themes_colours(path, ground, text):
    design = load_json(path)
    view = shown((size if "length_mm" in design.get("shaft", ()) else select)(read_design(design)))
    view.setStyleSheet(f"QWidget {{ color: {text}; background: {ground} }}")  # as FreeCAD's themes do
    image = view.diagrams.grab().toImage()
    lightness = [image.pixelColor(x, y).lightness() for x in range(image.width()) for y in range(60, 80)]
    assert max(lightness) - min(lightness) > 150 and view.minimumSizeHint().width() < 320
    gears = [load["name"] for load in design["loads"] if "gear" in load]
    titles = [widget.title.text() for widget in view.figures.shown]
    assert {"Twist", "Critical speeds", *(f"Slope at {name}" for name in gears)} <= set(titles)


def test_names_are_never_markup():
    view = shown(analyze(beam("61805", name="<h1>A</h1>")))
    naming = [label for label in view.findChildren(QtGui.QLabel) if "<h1>" in label.text()]
    assert len(naming) >= 2 and {label.textFormat() for label in naming} == {Qt.PlainText}


def test_candidates_are_sorted_by_value_filtered_and_chosen():
    candidates, chosen = select(beam(None)).supports[0].candidates, []
    table = BearingList(Units(), judged=True)
    table.show_entries([Entry.of_candidate(candidate) for candidate in candidates], candidates[0].bearing)
    table.chosen.connect(chosen.append)
    table.show()
    assert not table.grab().isNull() and "Chosen" in table.about.text()
    table.table.horizontalHeader().setSortIndicator(table.model.names.index("C_N"), Qt.DescendingOrder)
    assert [entry.C_N for entry in table.model.entries] == sorted((c.C_N for c in candidates), reverse=True)
    table.passing.click()
    assert len(table.model.entries) == sum(candidate.passed for candidate in candidates) < len(candidates)
    table.passing.click()
    type_in(table.search, "61805")
    assert not chosen
    table.table.selectRow(0)
    assert chosen == ["61805"] and table.about.level == "error"


def test_a_designation_too_long_for_its_column_is_given_whole_below():
    entry = Entry("32007", "tapered_roller", 35, 62, 18, 0.23, 52_300, 2e6, False, "Too slow.")
    inch = entry._replace(designation="HM 88648/HM 88610 C3 and then some")
    table = BearingList(Units(), judged=True)
    table.show_entries([entry, inch])
    table.resize(350, 400)
    table.show()
    assert table.table.second_line(entry) == "Too slow."
    assert table.table.second_line(inch) == f"{inch.designation}: Too slow."


def test_captions_at_one_point_stay_apart_and_on_the_screen():
    boxes = []
    for index in range(8):
        boxes.append(place(Wish(60, 200, index * math.pi, 120, 18), (600, 400), boxes))
    assert all(box.is_within((600, 400)) for box in boxes)
    assert not any(one.meets(other) for one, other in combinations(boxes, 2))
    assert place(Wish(-900, 0, 0, 120, 18), (600, 400), []) is None
