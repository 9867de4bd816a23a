"""What the page says, and where. Tolerances are from ISO 286, DIN 471 and DIN 6885-1."""

import random
from functools import cache
from itertools import combinations

import FreeCAD as App
import Part
import pytest
from FreeCAD import Vector

from freecad_bearings.core.units import METRIC, US
from freecad_bearings.document.showing.drawing.layout import box_of, frame_of, lay_out
from freecad_bearings.document.showing.drawing.subject import Subject
from tests.document.showing import drawing_cases
from tests.document.showing.drawing_cases import detailed, detailed_result, mounted
from tests.geometry.drawn_shafts import Y, key, prism, rod, slab, stepped, thread_groove, turned, union


class Page:
    def __init__(self, solid, result, units=METRIC):
        self.layout = lay_out(Subject(solid, App.Placement(), result, units))
        self.assert_tidy()

    def figures(self, role):
        return [figure for figure, _ in self.layout.figures if figure.role == role]

    def words(self, role):
        return [text.words for figure in self.figures(role) for text in figure.texts]

    def sizes(self, role, upright):
        return sorted(item.words for f in self.figures(role) for item in f.dimensions if item.upright == upright)

    def rows(self, role):
        rows = {}
        for text in self.figures(role)[0].texts:
            rows.setdefault(text.y, []).append(text.words)
        return list(rows.values())

    def assert_tidy(self):
        frame, boxes = frame_of(self.layout.sheet).grown(0.01), list(map(box_of, self.layout.figures))
        assert all(
            frame.left < b.left < b.right < frame.right and frame.bottom < b.bottom < b.top < frame.top for b in boxes
        )
        assert not any(a.overlaps(b) for a, b in combinations(boxes, 2))
        for figure, _ in self.layout.figures:
            printed = [*figure.texts, *figure.dimensions]
            assert [(a.words, b.words) for a, b in combinations(printed, 2) if a.box.overlaps(b.box)] == []
            lines = [item.line for item in figure.dimensions]
            lines += [
                (end, (end[0], item.at[1])) for item in figure.dimensions if not item.upright for end in item[1:3]
            ]
            assert [item.words for item in printed for line in lines if item.box.grown(-0.1).run_of(*line)] == []


@cache
def detailed_page():
    return Page(detailed(), detailed_result(detailed()))


def test_each_diameter_and_length_is_given_once():
    page = detailed_page()
    assert page.sizes("Shaft", True) == ["Ø22 k6", "Ø25 k5", "Ø30 k5", "Ø32", "Ø36 k6", "Ø44"]
    chain, keyways, from_shoulder_to_ring = ["22", "80", "50", "10", "20"], ["5", "28", "5", "40"], "16.3 (+0.1/0)"
    assert page.sizes("Shaft", False) == sorted([*chain, "220", *keyways, from_shoulder_to_ring])
    assert (page.layout.sheet, page.layout.scale) == ("A3", 1)


def test_each_class_has_its_deviations():
    assert sorted(detailed_page().rows("Fits")[1:]) == [
        ["1.3 H13", "+0.140", "0"],
        ["10 P9", "−0.015", "−0.051"],
        ["6 P9", "−0.012", "−0.042"],
        ["Ø22 k6", "+0.015", "+0.002"],
        ["Ø23.9 h12", "0", "−0.210"],
        ["Ø25 k5", "+0.011", "+0.002"],
        ["Ø30 k5", "+0.011", "+0.002"],
        ["Ø36 k6", "+0.018", "+0.002"],
    ]


def test_keyways_have_sections_and_grooves_have_details():
    page = detailed_page()
    assert page.sizes("Section", True) == ["10 P9", "6 P9"]
    assert page.sizes("Section", False) == ["18.5 (0/−0.1)", "31 (0/−0.2)"]
    assert page.words("Section") == ["C–C", "D–D"]
    assert page.sizes("Detail", False) == ["1.3 H13", "2.5"]
    assert {"Z (5:1)", "Groove, root Ø23.9 h12", "Y (5:1)", "DIN 509-E0.8×0.3", "R0.8"} <= {*page.words("Detail")}
    assert [word for word in page.words("Shaft") if word in "CDYZ"] == ["Z", "Y", "C", "C", "D", "D"]


def test_seats_are_datums_and_every_corner_has_a_size():
    page = detailed_page()
    words = page.words("Shaft")
    # Half of IT5 on both seats, and IT5 on both shoulders
    assert [words.count(word) for word in ("A", "B", "A-B", "0.0045", "0.009", "Ra 0.8")] == [1, 1, 4, 2, 2, 2]
    # The sharp corner at x = 140 gets the radius that the proof against fatigue took.
    assert sorted(word for word in words if word.startswith("R0") or "×" in word) == [
        "0.5×45°",
        *["R0.4"] * 2,
        *["R0.8"] * 2,
    ]
    assert {"Chamfers not dimensioned: 1×45°.", "Rz 6.3"} <= {*page.words("Notes")}
    assert "NOT FOR MANUFACTURE" not in page.words("Notes")


def test_the_housing_and_the_parts_have_the_bearings_as_they_are_ordered():
    page = detailed_page()
    words = page.words("Assembly")
    assert {"A: 6205-2RS C3", "Outer ring held on both sides", "B: 6206", "Outer ring free to slide"} <= {*words}
    assert [word.split()[1] for word in words if word.startswith("Bore")] == ["Ø52", "Ø62"]
    assert page.sizes("Assembly", False) == ["140", "15", "16"]
    assert sorted(word for word in words if word.isdigit()) == list("123456")
    assert page.rows("Parts")[-2::-1] == [
        ["1", "1", "Shaft", "Input shaft", "Ø44 × 220, 42CrMo4+QT"],
        ["2", "1", "Deep groove ball bearing", "6205-2RS C3", "at A"],
        ["3", "1", "Deep groove ball bearing", "6206", "at B"],
        ["4", "1", "Parallel key", "DIN 6885 A 6 × 6 × 28", "for Coupling"],
        ["5", "1", "Parallel key", "DIN 6885 A 10 × 8 × 40", "for Gear"],
        ["6", "1", "Retaining ring", "DIN 471 – 25 × 1.2", "for A"],
    ]


def test_a_design_that_fails_says_so_and_a_seat_of_the_wrong_size_gets_no_class():
    page = Page(drawing_cases.solid(), drawing_cases.result(first="6304", life=1e7))
    assert "NOT FOR MANUFACTURE" in page.words("Notes")
    assert [size for size in page.sizes("Shaft", True) if size.startswith(("Ø20", "Ø25"))] == ["Ø25"]


@pytest.mark.parametrize(("keyway", "ordered"), [(39, 39), (69, 63)])
def test_the_key_in_the_list_bears_on_the_length_that_was_proved(keyway, ordered):
    solid = stepped((20, 25), (100, 32), (20, 25)).cut(key(40, 40 + keyway, 10, 11))
    rows = Page(solid, mounted(solid, (12.5, "6205"), (127.5, "6205"))).rows("Parts")
    assert f"DIN 6885 A 10 × 8 × {ordered}" in [word for row in rows for word in row]


def test_a_keyway_that_only_the_calculation_has_is_told():
    solid = stepped((20, 25), (100, 32), (20, 25))
    loads = [{"name": "Gear", "x_mm": 70, "gear": {"pitch_diameter_mm": 120}, "torque_Nm": 50}]
    notes = " ".join(Page(solid, mounted(solid, (12.5, "6205"), (127.5, "6205"), loads=loads)).words("Notes"))
    assert "not drawn: the keyway of Gear at 70" in notes


def test_an_inch_bar_in_housed_units_has_a_class_and_no_housing_fit():
    solid = rod(25.4, 0, 609.6).cut(key(6.35, 44.45, 6.35, 9.525))
    result = mounted(solid, (101.6, "UCP205-16"), (508, "UCP205-16"))
    page = Page(solid, result, US)
    assert page.sizes("Shaft", True) == [f"Ø1.0000 {result.supports[0].fit.shaft}"]
    assert page.sizes("Shaft", False) == ["0.250", "1.500", "24.000"]
    assert page.sizes("Assembly", False) == ["16.000"]
    assert "Axis 1.437 over the foot" in page.words("Assembly") and "Bore" not in str(page.words("Assembly"))
    assert page.rows("Parts")[1][1:4] == ["2", "Pillow block unit", "UCP 205-16"]
    assert "inches" in page.words("Notes")[0]


def test_a_long_shaft_is_broken_and_a_tiny_one_enlarged():
    solid = stepped((30, 17), (14, 20), (1900, 25), (14, 20), (40, 17))
    page = Page(solid, mounted(solid, (38, "6004"), (1950, "6004")))
    assert (page.layout.sheet, page.layout.scale) == ("A3", 1)
    assert page.sizes("Shaft", False) == ["14", "14", "1900", "1998", "30"]
    solid = stepped((4, 3), (10, 4), (4, 3))
    page = Page(solid, mounted(solid, (2, "623"), (16, "623")))
    assert page.layout.scale >= 5 and page.layout.sheet in ("A4", "A3")


def test_tapers_flats_holes_teeth_threads_and_bores_have_their_sizes():
    solid = turned(
        [(0, 24), (40, 28), (40, 30), (70, 30), (70, 36), (150, 36), (150, 30), (175, 30), (175, 20), (200, 20)]
    )
    cuts = [Part.makeCylinder(2.5, 60, Vector(135, -30, 0), Y), rod(8, 0, 30), slab(78, 86, 16)]
    solid = union(solid, prism(90, 120, [44, 44, 53, 53], 18)).cut(cuts).Solids[0]
    solid = solid.cut(thread_groove(20, 18.16, 1.5, 189, 9)).Solids[0]
    page = Page(solid, mounted(solid, (62, "6206"), (158, "6206")))
    assert {"Ø24", "Ø28", "Ø53", "M20×1.5-6g"} <= {*page.sizes("Shaft", True)}
    assert "Bore Ø8, 30 deep" in page.words("Shaft")
    assert page.sizes("Section", False) == ["34"]
    assert "Hole Ø5, through" in page.words("Section") and "18 teeth" in str(page.words("Section"))
    assert "Take the exact form from the model, at 90 to 120" in " ".join(page.words("Notes"))


@pytest.mark.parametrize("seed", range(4))
def test_any_stepped_shaft_is_drawn_whole_and_tidy(seed):
    chance = random.Random(seed)
    bore = chance.choice([20, 30, 40, 60])
    rising = [(chance.choice([4, 9, 25, 70]), bore + 5 * step) for step in range(1, chance.randint(2, 5))]
    sections = [(2 * bore, bore - 2), (bore, bore), *rising, (bore, bore), (chance.choice([3, 30]), bore - 4)]
    solid, name = stepped(*sections), f"62{bore // 5:02}"
    length = sum(length for length, _ in sections)
    page = Page(solid, mounted(solid, (2.5 * bore, name), (length - sections[-1][0] - bore / 2, name)))
    assert sorted(size.split()[0] for size in page.sizes("Shaft", True)) == sorted(f"Ø{d}" for _, d in sections)
    lengths = [str(length) for length, _ in sections[1:]] + [str(length)]
    assert page.sizes("Shaft", False) == sorted(lengths)


def test_a_bearing_slides_over_a_long_step_to_its_seat():
    solid = stepped((200, 30), (100, 36), (16, 30))
    page = Page(solid, mounted(solid, (192, "6206"), (308, "6206")))
    seats = [f"Ø30 {support.fit.shaft}" for support in mounted(solid, (192, "6206"), (308, "6206")).supports]
    assert page.sizes("Shaft", True) == sorted([*seats, "Ø30 h9", "Ø36"])
    assert ["Ø30 h9", "0", "−0.052"] in page.rows("Fits")


def test_the_turner_leaves_metal_for_teeth_and_taps_the_end_for_a_hub():
    solid = stepped((40, 20), (15, 25), (40, 32), (70, 37.5), (40, 32), (15, 25)).cut(key(4, 36, 6, 6.5))
    worm = {"kind": "worm", "pitch_diameter_mm": 50, "module_mm": 5, "lead_angle_deg": 11}
    loads = [
        {"name": "Fan", "x_mm": 20, "length_mm": 40, "torque_Nm": 5, "force_N": [-200, 0, 0], "connection": "key"},
        {"name": "Worm", "x_mm": 130, "length_mm": 70, "balances_torque": True, "gear": worm, "connection": "integral"},
    ]
    page = Page(solid, mounted(solid, (47.5, "6205"), (212.5, "6205"), loads=loads))
    assert "root Ø37.5, tip Ø60" in page.sizes("Shaft", True) and page.rows("Parts")[-2][-1].startswith("Ø60 × 220")
    assert "DIN 332-D M6 in the left end, to hold Fan" in " ".join(page.words("Notes"))
