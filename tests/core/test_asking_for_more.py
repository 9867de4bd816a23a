"""What no design may get away with, held over seeded everyday jobs."""

import copy
import random

import pytest

from freecad_bearings.core import read_catalogue, read_design
from freecad_bearings.core.analysis.doubts import with_weight
from freecad_bearings.core.analysis.judgement import Judgement
from freecad_bearings.core.analysis.slight_weight import weight_is_slight
from tests.core.designs import analysed, codes, sections, selected

SERIES = ("60", "62", "63", "NU 2", "NUP 2", "222", "32", "12", "UC 2")
CLEARANCE_CODES = {"unintended_preload", "clearance_small", "ring_may_creep"}


def job(seed):
    """On a shaft or on known loads, with a life of the order of the required one."""
    chance = random.Random(seed)
    bore = chance.choice((25, 30, 40, 50))
    bearings = [b for b in read_catalogue().with_bore(bore, on_request=True) if b.series in SERIES]
    bearing = chance.choice(bearings)
    speed = chance.choice((3, 60, 400, 1500))
    load = min(bearing.C / (1.2 * speed) ** (1 / 3), bearing.C0) * chance.uniform(0.3, 1.3)
    operation = {"speed_rpm": speed, "required_life_h": 20_000, "reliability_percent": chance.choice((90, 90, 95))}
    operation |= chance.choice(({}, {"viscosity_mm2_s": 30}, {"lubricant": "ISO VG 220"}, {"lubrication": "grease"}))
    operation["temperature_C"] = chance.choice((50, 70, 90))
    if chance.random() < 0.3:
        operation["duty"] = [{"time_share": 1}, {"time_share": 1, "load_factor": 0.5, "speed_rpm": -speed / 2}]
    options = {"supports": chance.choice(("rigid", "elastic")), "self_weight": False}
    if chance.random() < 0.4:
        support = {"bearing": bearing.designation, "radial_N": load, "axial": "floating"}
        return {"supports": [support], "operation": operation, "options": options}
    return {
        "shaft": sections((60, bore), (100, 1.25 * bore), (60, bore)) | {"material": "C45+N"},
        "supports": [{"x_mm": x, "bearing": bearing.designation, "against_shoulder": True} for x in (30, 190)],
        "loads": [{"x_mm": chance.uniform(80, 140), "force_N": [0, 0, -1.6 * load]}],
        "operation": operation,
        "options": options,
    }


def more_load(design, factor):
    for load in design.get("loads", ()):
        load["force_N"] = [factor * part for part in load["force_N"]]
    if "shaft" not in design:
        design["supports"][0]["radial_N"] *= factor


def more_life(design, factor):
    design["operation"]["required_life_h"] *= factor**3


def more_reliability(design, factor):
    design["operation"]["reliability_percent"] = 100 - (100 - design["operation"]["reliability_percent"]) / factor**5


def more_heat(design, factor):
    design["operation"]["temperature_C"] += 100 * (factor - 1)


@pytest.mark.parametrize("ask", [more_load, more_life, more_reliability, more_heat])
def test_asking_for_more_never_turns_a_fail_into_a_pass(ask):
    turned = 0
    for seed in range(25):
        verdicts = []
        for factor in (1, 1.1, 1.4, 2.4):
            design = job(seed)
            ask(design, factor)
            verdicts.append(analysed(design).passed)
        assert verdicts == sorted(verdicts, reverse=True), seed
        turned += verdicts[0] != verdicts[-1]
    assert turned, "the jobs never came near their limit"


@pytest.mark.parametrize("seed", range(20))
def test_the_required_rating_is_just_enough_for_the_catalogue_method(seed):
    design = job(seed)
    design["options"]["supports"] = "rigid"
    for support in design["supports"]:
        support["operating_clearance_um"] = 5
    needed = max(support.required_C_N for support in analysed(design).supports)

    def too_short(rating):
        changed = copy.deepcopy(design)
        for support in changed["supports"]:
            support["bearing"] = {"designation": support["bearing"], "C_N": rating}
        return "life_too_short" in codes(analysed(changed))

    assert too_short(0.99 * needed) and not too_short(1.001 * needed)


def test_selection_does_not_object_to_its_own_fit_and_clearance():
    for seed in range(150):
        chance = random.Random(seed)
        bore = chance.choice((10, 12, 15, 17, 20, 25, 30, 35, 40, 45, 50, 60, 70, 80))
        support = {"bore_mm": bore, "radial_N": bore**1.5 * chance.uniform(2, 12)}
        support["axial_N"] = support["radial_N"] * chance.choice((0, 0, 0.2))
        operation = {"speed_rpm": chance.choice((300, 960, 1450, 2900)), "required_life_h": chance.choice((5e3, 2e4))}
        result = selected({"supports": [support], "operation": operation})
        assert result.passed and not codes(result) & CLEARANCE_CODES, seed


def test_where_weight_is_taken_as_slight_solving_with_it_finds_nothing():
    slight = 0
    for seed in range(120):
        data = job(seed)
        del data["options"]["self_weight"]
        plain = Judgement.of(read_design(data))
        if "shaft" in data and weight_is_slight(plain):
            slight += 1
            weighed = Judgement.of(with_weight(plain.design))
            assert not weighed.failures_beyond(plain), seed
            for old, new in zip(plain.rated, weighed.rated, strict=True):
                assert new.governing.hours > 0.9 * old.governing.hours, seed
    assert slight > 10
