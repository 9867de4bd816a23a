"""What the user is told, and that each way out works when it is taken."""

import re

import pytest
from pytest import approx

from freecad_bearings.core import InputError
from freecad_bearings.core.design.hub import Hub
from freecad_bearings.core.design.model import Load
from freecad_bearings.core.design.shaft import Material
from freecad_bearings.core.fatigue.press_fits import Joint, interference, rate_fit
from freecad_bearings.core.result.fatigue import Site
from freecad_bearings.core.units import US
from freecad_bearings.core.wording import in_units
from tests.core.designs import analysed, message
from tests.core.fatigue.shafts import STEPPED, bent, levels, notch, proved, with_hub


@pytest.mark.parametrize(("method", "moment"), [("DIN 743", 750), ("Goodman", 370)])
def test_each_cure_works(method, moment):
    def shaft(radius=0.5, diameter=42, material="C45+QT"):
        steps, options = ((300, diameter), (300, diameter + 8)), {"fatigue_method": method}
        return bent(steps, moment, 300, [notch("shoulder", radius=radius)], material, options)

    result = analysed(shaft())
    assert not result.passed
    way_out = message(result, "shaft_fatigue_low")
    cures = {"radius": r"radius of ([\d.]+) mm", "diameter": r"Ø(\d+) there", "material": r"(\S+\+QT)"}
    for what, pattern in cures.items():
        value, safety = re.search(pattern + r" would give (\d+(?:\.\d+)?)", way_out).groups()
        proof = proved(shaft(**{what: value if what == "material" else float(value)}))
        assert proof.holds and proof.fatigue_safety == approx(float(safety), abs=0.006)
    assert "mm" not in in_units(way_out, US)


def test_a_radius_that_the_bearing_would_not_clear_is_no_cure():
    design = bent(((25, 50), (550, 60), (25, 50)), material="C45+N")
    design["supports"][0]["x_mm"], design["loads"] = 15, [{"x_mm": 0, "force_N": [0, 0, 95_000]}]
    way_outs = [found.message for found in analysed(design).findings if "shoulder at x = 25" in found.message]
    assert way_outs and "A radius" not in way_outs[0] and "with a bearing to suit" in way_outs[0]


def test_yield_under_the_peak_load_is_an_error():
    assert levels(bent(peak_factor=12))["shaft_overstressed"] == "error"


def test_with_no_steel_named_only_a_shaft_that_would_not_last_is_a_warning():
    assert "shaft_steel_unknown" not in levels(bent(STEPPED, 300, material=None))
    result = analysed(bent(STEPPED, 750, material=None))
    assert "shaft_fatigue_low" not in {finding.code for finding in result.findings}
    steel = re.search(r"(\S+) would do", message(result, "shaft_steel_unknown"))[1]
    assert proved(bent(STEPPED, 750, material=steel)).holds


def test_a_yield_strength_alone_fails_a_shaft_only_if_no_such_steel_would_last():
    found = [levels(bent(moment=moment, material={"yield_strength_MPa": 355})) for moment in (1000, 2200, 4000)]
    assert [(one.get("shaft_steel_unknown"), one.get("shaft_fatigue_low")) for one in found] == [
        (None, None),
        ("warning", None),
        (None, "error"),
    ]


@pytest.mark.parametrize(
    ("moment", "more"),
    [
        (600, {"material": "6061-T6"}),
        (1400, {"material": "X5CrNi18-10"}),
        (1400, {"surroundings": ["corrosion"]}),
        (3000, {"temperature_C": 200, "viscosity_mm2_s": 20}),
        (1000, {"material": "16MnCr5", "peak_factor": 6}),
    ],
)
def test_where_the_method_does_not_hold_a_small_margin_is_a_warning(moment, more):
    assert levels(bent(moment=moment, **more))["fatigue_uncertain"] == "warning"
    assert "fatigue_uncertain" not in levels(bent(moment=moment / 10, **more))


def test_frequent_stops_or_reversals_that_would_break_the_shaft_are_a_warning():
    keyway = [notch("keyway", length=60)]
    held = [{"time_share": 1}, {"time_share": 1, "speed_rpm": 0, "load_factor": 3}]
    assert levels(bent(notches=keyway, duty=held))["fatigue_uncertain"] == "warning"
    both_ways = [{"time_share": 1}, {"time_share": 1, "speed_rpm": -100}]
    assert levels(bent(notches=keyway, torque=3500, duty=both_ways))["fatigue_uncertain"] == "warning"
    assert "fatigue_uncertain" not in levels(bent(notches=keyway, torque=500, duty=both_ways))


def keyed(torque, length=40, hub=None, **more):
    design = bent(moment=0, notches=[notch("keyway", length=length)], **more)
    return with_hub(design, torque, hub=hub or {"material": "steel"})


def test_a_keys_flank_is_held_to_the_weakest_part():
    (joint,) = proved(keyed(500, peak_factor=1.2)).connections
    assert joint.pressure_MPa == approx(2 * 600e3 / (50 * (9 - 5.5) * (40 - 14)))
    assert (joint.key.weakest, joint.safety) == ("hub", approx(0.9 * 295 / joint.pressure_MPa))
    strong = {"yield_strength_MPa": 600}
    assert proved(keyed(500, hub=strong)).connections[0].key.weakest == "key"
    assert proved(keyed(500, hub=strong, material="S235JR")).connections[0].key.weakest == "shaft"
    assert proved(keyed(500, hub={"keys": 2})).connections[0].pressure_MPa == approx(joint.pressure_MPa / 1.2 / 1.5)


def test_the_length_of_key_that_is_named_would_do():
    assert levels(keyed(900))["key_overloaded"] == "error"
    length = float(re.search(r"A key of (\d+) mm", message(analysed(keyed(900)), "key_overloaded"))[1])
    assert "key_overloaded" not in levels(keyed(900, length))
    assert "key_overloaded" in levels(keyed(900, length - 6))
    assert "No length would do" in message(analysed(keyed(1600, 200)), "key_overloaded")


def test_a_key_that_fails_only_by_a_guess_at_the_hub_is_a_warning():
    assert levels(keyed(700, hub={"keys": 1}))["key_overloaded"] == "warning"


@pytest.mark.parametrize(("bore", "pressure"), [(0, 63.0), (50, 50.4)])
def test_a_press_fit_by_lames_formulas(bore, pressure):
    load = Load("hub", 0, hub=Hub(outside=200, friction=0.14))
    site = Site("press_fit", "", 0, -60, 60, 100, 100, bore, 6.3)
    fit = rate_fit(
        Joint(load, site, 120, Material(None, 210e3, 0.3, 7850, None), 400, 1e6, 0, False), "", (85.04, 85.04)
    )
    assert fit.pressure_MPa == approx((pressure, pressure))
    assert fit.grip_N * 50 == approx(16.63e6 * pressure / 63, rel=1e-3)


@pytest.mark.parametrize(
    ("fit", "size", "limits"), [("H7/s6", 50, (18, 59)), ("H7/u6", 100, (89, 146)), ("H7/p6", 25, (1, 35))]
)
def test_the_limits_of_iso_286(fit, size, limits):
    assert interference(fit, size) == limits


def pressed(torque, **hub):
    return with_hub(bent(moment=0), torque, connection="press_fit", length_mm=60, hub=hub)


def test_a_fit_that_slips_names_one_that_holds():
    result = analysed(pressed(300, fit="H7/r6"))
    assert not result.passed
    cure = re.search(r"(H7/\w6) would do", message(result, "press_fit_slips"))[1]
    assert not levels(pressed(300, fit=cure)).keys() & {"press_fit_slips", "hub_overstressed"}
    assert cure in message(analysed(pressed(300)), "press_fit_needed")


def test_thrust_takes_its_share_of_the_grip():
    design = pressed(300, fit="H7/t6")
    design["loads"][-1]["force_N"] = [5000, 0, 0]
    assert proved(design).connections[0].press_fit.slip_force_N == approx(13_000)


def test_a_tight_fit_bursts_a_grey_iron_hub():
    assert levels(pressed(50, fit="H7/u6", material="cast_iron"))["hub_overstressed"] == "error"


@pytest.mark.parametrize("hub", [{"fit": "tight"}, {"fit": "H7/z6"}, {"outside_mm": 50}])
def test_a_hub_that_cannot_be_is_refused(hub):
    with pytest.raises(InputError, match=f"hub.{next(iter(hub))} of hub"):
        analysed(pressed(300, **hub))


def test_warmth_loosens_an_aluminium_hub():
    """At 90 °C its bore of Ø50 outgrows the shaft by 12·10⁻⁶ · 70 · 50 mm."""
    design = pressed(20, fit="H7/s6", material="aluminium", outside_mm=110)
    assert "press_fit_slips" not in levels(design)
    design["operation"]["temperature_C"] = 90
    assert proved(design).connections[0].press_fit.loosening_um == approx(42, abs=0.01)
    assert levels(design)["press_fit_slips"] == "error"


def test_speed_loosens_a_large_hub():
    """A disc's bore grows by d·ρ·ω²·((3 + ν)·R² + (1 − ν)·r²)/(4·E)."""
    design = pressed(150, fit="H7/s6", outside_mm=300)
    assert "press_fit_slips" not in levels(design)
    design["operation"]["speed_rpm"] = 6000
    assert proved(design).connections[0].press_fit.loosening_um == approx(13.78, abs=0.01)
    assert "press_fit_slips" in levels(design)


def test_a_pin_is_named_as_not_checked_and_one_that_would_shear_is_a_warning():
    thin, thick = (analysed(with_hub(bent(moment=0, notches=[notch("cross_hole", hole=d)]))) for d in (4, 10))
    assert "477 MPa" in message(thin, "key_overloaded")  # 6000 N on each of two sections of Ø4
    assert "the joint of hub" in thick.not_checked and "key_overloaded" not in {one.code for one in thick.findings}


def test_the_two_keys_that_are_named_would_do():
    length = float(re.search(r"Two of (\d+) mm", message(analysed(keyed(1600)), "key_overloaded"))[1])
    assert "key_overloaded" not in levels(keyed(1600, length, hub={"keys": 2, "material": "steel"}))


def test_a_cure_covers_the_plain_step_beside_its_notch():
    def shaft(diameter):
        steps = ((300, diameter), (300, diameter + 6))
        return bent(steps, 800, 0, [notch("shoulder", radius=0.5)], "C45+N", peak_factor=6)

    found = next(one.message for one in analysed(shaft(40)).findings if "shoulder at" in one.message)
    diameter, shoulder = map(int, re.search(r"Ø(\d+) there, with a shoulder of Ø(\d+),", found).groups())
    assert shoulder == diameter + 6 and proved(shaft(diameter)).holds


@pytest.mark.parametrize(("depth", "is_doubted"), [(5.5, False), (20, True)])
def test_a_keyway_far_deeper_than_the_standard_is_doubted(depth, is_doubted):
    assert ("fatigue_uncertain" in levels(bent(notches=[notch("keyway", length=50, depth=depth)]))) == is_doubted


def test_a_driven_shaft_that_is_called_an_axle_is_doubted():
    axle = bent(moment=2000, rotating_ring="outer")
    assert "fatigue_uncertain" not in levels(axle)
    driven = analysed(with_hub(axle, sprocket={"diameter_mm": 400}))
    assert "If it turns with hub" in message(driven, "fatigue_uncertain")
