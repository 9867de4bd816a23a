"""Fits and clearance beyond the plain case of a solid shaft in a steel housing."""

from dataclasses import replace

import pytest

from freecad_bearings.core import read_catalogue
from freecad_bearings.core.catalogue.tolerances import deviations
from freecad_bearings.core.design.model import Housing, Support
from freecad_bearings.core.rating.clearance import clearance_classes, operating_clearance
from freecad_bearings.core.rating.fits import LoadCase, choose_fit
from freecad_bearings.core.resources import table

find = read_catalogue().find


def fitted(name, axial="locating", material="steel", given=None, **case):
    support = Support("A", axial, housing=Housing(material=material), housing_fit=given)
    fit = choose_fit(find(name), support, LoadCase(0.08, True, False, False)._replace(**case))
    return fit, operating_clearance(find(name), support, fit, 0.0, 0.0)


def mean(limits):
    return sum(limits) / 2


@pytest.mark.parametrize(
    ("name", "case", "shaft", "housing"),
    [
        ("6208", {"hollow": 0.5}, "k5", "J7"),
        ("6208", {"hollow": 0.8}, "m6", "J7"),  # SKF's example
        ("6208", {"creep_um": 13}, "k5", "J7"),
        ("6208", {"creep_um": 14}, "k6", "J7"),
        ("6208", {"creep_um": 20}, "m5", "J7"),
        ("6208", {"turning_share": 0.1, "axial": "floating"}, "k5", "G7"),
        ("6208", {"turning_share": 0.3}, "k5", "K7"),
        ("6208", {"turning_share": 0.9}, "k5", "N7"),
        ("6208", {"turning_share": 0.6, "inner_rotates": False}, "k5", "N7"),
        ("688", {}, "js5", "H6"),
        ("HK 2016", {}, "h5", "N6"),
        ("HK 2016", {"material": "aluminium"}, "h5", "R6"),
        ("NK 90/25", {}, "g5", "J7"),
        ("UCP 205", {"speed_rpm": 600}, "h8", None),
        ("UCP 205", {"speed_rpm": 3000}, "h7", None),
        ("UCP 205", {"speed_rpm": 5000}, "j6", None),
        ("UCP 205", {"ratio": 0.15, "given": "H7"}, "k6", None),
        ("22356", {}, "p6", "JS7"),
        ("6208", {"material": "aluminium", "temperature_C": 20}, "k5", "J7"),
        ("6208", {"material": "aluminium", "temperature_C": 50}, "k5", "M7"),
        ("6208", {"material": "aluminium", "temperature_C": 90, "axial": "floating"}, "k5", "H7"),
        ("6208", {"material": "aluminium", "inner_rotates": False}, "h6", "P7"),
    ],
)
def test_classes(name, case, shaft, housing):
    fit = fitted(name, **case)[0]
    assert (fit.shaft, fit.housing) == (shaft, housing)


def test_more_need_never_gives_a_looser_shaft_and_the_ring_is_not_burst():
    for name in ("608", "6203", "6208", "NU 220", "LM11949/10", "22328"):
        grips = [mean(fitted(name, creep_um=need)[0].shaft_interference_um) for need in (0, 5, 10, 20, 40, 80, 999)]
        assert grips == sorted(grips) and grips[-1] <= 1.15 * max(grips[0], find(name).bore), name
    assert fitted("6208", creep_um=13.5, hollow=0.8)[0].shaft_needs_um == pytest.approx(23, abs=0.5)
    assert fitted("UCP 208", creep_um=10)[0].shaft_needs_um is None


def test_an_inch_tapered_set_is_oversize_and_gets_the_metric_interference():
    inch, metric, j_series = (fitted(name)[0] for name in ("L44643/10", "30205", "JL 26749/JL 26710"))
    assert (inch.bore_um, inch.outside_um, j_series.bore_um) == ((0, 13), (0, 25), (-12, 0))
    assert mean(inch.shaft_interference_um) == pytest.approx(mean(metric.shaft_interference_um), abs=3)
    assert mean(inch.housing_interference_um) == pytest.approx(mean(metric.housing_interference_um), abs=5)


def test_a_soft_housing_squeezes_less_and_follows_the_temperature():
    """Aluminium grows by 23 µm/m per K and bearing steel by 12."""
    steel, plastic = (fitted("6208", material=name, given="N7")[1] for name in ("steel", "plastic"))
    fits, cases = zip(
        *(fitted("6208", "locating", "aluminium", "N7", temperature_C=t) for t in (-30, 20, 70)), strict=True
    )
    assert [fit.housing_growth_um for fit in fits] == pytest.approx([-44, 0, 44])
    assert cases[0].housing_loss_um > cases[1].housing_loss_um > cases[2].housing_loss_um == 0
    assert plastic.outer_factor < cases[1].outer_factor < steel.outer_factor == pytest.approx(0.9)


def test_clearance_as_bought():
    """On a bare shaft it is that between F8 (+53/+20) and h5 (0/−9)."""
    assert [fitted(name)[1].initial_um for name in ("688", "608", "688 MC5", "HK 2016")] == [
        (5, 10), (2, 13), (13, 20), (20, 62)
    ]  # fmt: skip
    assert fitted("HK 2016")[1].operating_um == 41
    assert [clearance_classes(find(name)) for name in ("6205", "625", "1205", "688", "UC 205", "30205", "HK 2016")] == [
        ("CN", "C3", "C4"), ("CN", "C3"), ("CN", "C3"), ("MC3", "MC4", "MC5", "MC6"), ("CN",), (), ()
    ]  # fmt: skip


def test_where_a_table_ends():
    huge, support = replace(find("1226"), bore=600, outside=900), Support("A", "locating")
    fit = choose_fit(huge, support, LoadCase(0.08, True, False, False))
    assert (fit.shaft_um, fit.housing_um) == (None, None)
    assert "nearest entry" in operating_clearance(huge, support, fit, 0, 0).note


def test_every_class_of_a_grade_has_that_grades_width():
    for row in table("iso286_bearing_seats"):
        size, grade = float(row["incl_mm"]), row["class"][-1]
        lower, upper = deviations(f"h{grade}", size) or deviations(f"H{grade}", size)
        assert float(row["upper_um"]) - float(row["lower_um"]) == pytest.approx(upper - lower, abs=1), row
