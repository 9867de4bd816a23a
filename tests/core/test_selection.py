import random

import pytest

from freecad_bearings.core import InputError, read_catalogue, read_design, select
from freecad_bearings.core.catalogue.types import TYPES
from tests.core.designs import BY_HAND, analysed, codes, gear_shaft, message, sections, selected


def chosen(result):
    return [support.bearing for support in result.supports]


def open_seat(*supports, options=None, **operation):
    operation = {"speed_rpm": 1000, "required_life_h": 20_000, **operation}
    return {"supports": [{"bore_mm": 30, **s} for s in supports], "operation": operation, "options": options or {}}


@pytest.mark.parametrize("options", [{}, BY_HAND])
def test_the_course_example(options):
    result = selected(gear_shaft(None, None, **options))
    assert chosen(result) == ["6204", "6305"] and result.passed
    candidates = result.supports[1].candidates
    assert candidates[0].bearing == "6305" and all(candidate.reason for candidate in candidates)
    assert "50 000 h are required" in next(c.reason for c in candidates if c.bearing == "6205")
    radial = [b for b in read_catalogue().with_bore(25) if not b.type.startswith("thrust")]
    assert len(candidates) == len(radial)


def test_a_named_bearing_is_kept():
    result = selected(gear_shaft("NU 204", None))
    assert chosen(result) == ["NU 204", "6305"] and not result.supports[0].candidates


def test_analyze_gives_the_reactions_of_an_open_support_and_fails():
    result = analysed(gear_shaft(None, None))
    assert result.supports[0].radial_N == pytest.approx(706.158) and codes(result, "error") == {"no_bearing"}


def test_where_none_lasts_the_closest_and_another_seat_are_named():
    design = gear_shaft(None, None, **BY_HAND) | {"shaft": sections((14, 20), (315.5, 32), (16, 20))}
    design["supports"][1]["series"] = [62, "63"]
    result = selected(design)
    assert not result.passed and result.supports[1].suggested_bearing == "6305"
    assert "The 6304 comes closest" in message(result, "no_bearing_fits")
    assert "25 mm seat" in message(result, "no_bearing_fits")


def test_a_diameter_that_no_bearing_has():
    result = selected(gear_shaft(None, None) | {"shaft": sections((14, 23), (314.5, 32), (17, 25))})
    assert chosen(result) == [None, "6305"] and codes(result, "error") == {"no_bearing_fits"}
    assert result.supports[0].suggested_bearing == "6005"


def test_a_seat_that_is_too_short_for_every_bearing_fails():
    design = gear_shaft(None, None) | {"shaft": sections((5, 20), (323.5, 32), (17, 25))}
    design["supports"][0]["x_mm"] = 2.5
    result = selected(design)
    assert not result.passed and "20 mm seat, 14 mm long" in message(result, "no_bearing_fits")


@pytest.mark.parametrize(
    ("support", "operation", "expected"),
    [
        ({"radial_N": 1000}, {}, "6006"),
        ({"radial_N": 1300, "tilt_mrad": 20}, {}, "1206"),
        ({"radial_N": 5000}, {}, "NU 206"),
        ({"radial_N": 15000}, {"speed_rpm": 5}, "6306"),
        (
            {"radial_N": 0, "axial_N": 4100, "types": ["Thrust ball"]},
            {"speed_rpm": 300, "required_life_h": 8000},
            "51206",
        ),
        ({"radial_N": 3000, "types": ["tapered_roller"]}, {}, "32006"),
    ],
)
def test_the_load_decides_the_type(support, operation, expected):
    assert chosen(selected(open_seat(support, **operation))) == [expected]


def test_one_designation_for_both():
    supports = {"radial_N": 1800}, {"radial_N": 2500}
    apart = selected(open_seat(*supports))
    assert chosen(apart) == ["6206", "6306"] and "6306 of B" in message(apart, "could_share_bearing")
    assert chosen(selected(open_seat(*supports, options={"same_bearing": True}))) == ["6306", "6306"]
    with pytest.raises(InputError, match="same_bearing needs equal seats"):
        selected(gear_shaft(None, None, same_bearing=True))


def test_a_pair_is_chosen_together_and_of_one_type():
    design = {
        "shaft": sections((30, 30), (140, 42), (30, 30)),
        "supports": [{"x_mm": x, "axial": axial, "against_shoulder": True} for x, axial in ((15, "-x"), (185, "+x"))],
        "loads": [{"x_mm": 70, "force_N": [3000, 0, -8000]}],
        "operation": {"speed_rpm": 1000, "required_life_h": 20_000},
    }
    result = selected(design)
    assert result.passed and [support.type for support in result.supports] == ["tapered_roller"] * 2
    assert [s.x_mm + sign * s.data.width / 2 for s, sign in zip(result.supports, (1, -1), strict=True)] == [30, 170]


def test_a_thrust_bearing_beside_a_radial_one():
    design = gear_shaft(None, None)
    design["shaft"] = sections((14, 20), (299.5, 36), (15, 30), (17, 25))
    design["supports"][1]["axial"] = "floating"
    design["supports"].append({"x_mm": 321, "axial": "+x", "types": ["thrust_ball"]})
    design["options"] = BY_HAND | {"life_method": "L10"}
    design["shaft"]["material"] = {"youngs_modulus_MPa": 1e6}
    result = selected(design)
    assert result.passed and (result.supports[2].bearing, result.supports[2].radial_N) == ("51106", 0)


def rank(bearing):
    return TYPES[bearing.type].stock_rank(bearing), bearing.type != "deep_groove_ball", bearing.mass_kg


@pytest.mark.parametrize("seed", range(12))
def test_the_screening_loses_no_preferred_bearing(seed):
    """With the others as chosen, every preferred candidate must draw a finding in the full analysis too."""
    chance = random.Random(seed)
    places = (15, 305, 160)[: chance.choice((2, 3))]
    design = {
        "shaft": sections((30, 30), (115, chance.uniform(31, 45)), (30, 40), (115, chance.uniform(31, 45)), (30, 30)),
        "supports": [{"x_mm": x, "axial": "floating" if x > 15 else "locating"} for x in places],
        "loads": [{"x_mm": x, "force_N": [chance.uniform(0, 400), chance.uniform(-5e3, 0), 0]} for x in (90, 230)],
        "operation": {"speed_rpm": 900, "required_life_h": 10_000, "viscosity_mm2_s": chance.uniform(10, 40)},
        "options": {"life_method": chance.choice((None, None, "Lnmr", "L10r"))},
    }
    result = selected(design)
    assert result.passed
    for support, own in zip(design["supports"], result.supports, strict=True):
        support["bearing"] = own.order_as
    for index, own in enumerate(result.supports):
        for candidate in own.candidates:
            if rank(read_catalogue().find(candidate.bearing)) < rank(own.data):
                design["supports"][index]["bearing"] = candidate.order_as
                trial = analysed(design)
                objected = any(f.support == own.name and f.level != "note" for f in trial.findings)
                assert objected, candidate
        design["supports"][index]["bearing"] = own.order_as


def test_progress_rises_to_one_and_can_cancel():
    shares = []
    select(read_design(gear_shaft(None, None)), progress=shares.append)
    assert shares == sorted(shares) and shares[-1] == 1

    def cancel(_):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        select(read_design(gear_shaft(None, None)), progress=cancel)
