"""Sizing: every shaft passes its own analysis, can be assembled, and has nothing to spare."""

import copy
import json
from functools import cache
from itertools import accumulate

import pytest

from freecad_bearings.core import InputError, analyze, read_design, select, size
from freecad_bearings.core.design.writing import completed
from freecad_bearings.core.resources import ADDON
from freecad_bearings.core.shaft.retainers import SAFETY, nut_for, ring_for
from freecad_bearings.core.sizing.standards import STEP_SIZES
from freecad_bearings.core.units import US
from tests.core.sizing_jobs import job

EXAMPLE = json.loads((ADDON / "examples" / "only-loads.json").read_text(encoding="utf-8"))
SEEDS = range(4, 16)
UNSOUND = {
    *("seat_mismatch", "shoulder_too_low", "shoulder_too_high", "cannot_be_mounted", "fillet_too_large"),
    *("gear_misaligned", "near_critical_speed", "key_overloaded", "retainer_overloaded", "bearing_on_notch"),
}


def changed(**parts):
    """The example, with keys laid over its shaft, its operation, or the supports and loads of those names."""
    data = copy.deepcopy(EXAMPLE)
    named = {item["name"]: item for item in (*data["supports"], *data["loads"])}
    for name, keys in parts.items():
        (named[name] if name in named else data.setdefault(name, {})).update(keys)
    return data


def sized(data):
    return size(read_design(data))


@cache
def generated(seed):
    data = job(seed)
    result = sized(data)
    return result, completed(data, result.design, True)


def codes(result):
    return {finding.code for finding in result.findings}


def step_at(result, x):
    return next(step for step in result.sizing.steps if step.start_mm <= x <= step.end_mm)


@pytest.mark.parametrize("seed", SEEDS)
def test_the_saved_design_passes_its_own_analysis(seed):
    result, saved = generated(seed)
    again = analyze(read_design(json.loads(json.dumps(saved))))
    assert result.passed and again.passed and not codes(again) & UNSOUND
    assert again.shaft.fatigue_safety == pytest.approx(result.shaft.fatigue_safety)
    assert again.shaft.length_mm == pytest.approx(job(seed)["shaft"]["length_mm"])
    assert [support.x_mm for support in again.supports] == [support["x_mm"] for support in job(seed)["supports"]]


@pytest.mark.parametrize("seed", SEEDS)
def test_every_part_slides_on_and_has_a_shoulder(seed):
    result, saved = generated(seed)
    diameters = [section["diameter_mm"] for section in saved["shaft"]["sections"]]
    top = diameters.index(max(diameters))
    assert diameters[: top + 1] == sorted(diameters[: top + 1]) and diameters[top:] == sorted(diameters[top:])[::-1]
    assert set(diameters) <= set(STEP_SIZES)
    ends = list(accumulate(section["length_mm"] for section in saved["shaft"]["sections"]))
    parts = [(load["x_mm"], load["length_mm"], None) for load in saved["loads"]]
    parts += [(support.x_mm, support.data.width, support.data.shaft_shoulder_min) for support in result.supports]
    for x, width, least in parts:
        index = sum(end < x for end in ends)
        way = 1 if index < top else -1
        assert ends[index + min(way, 0)] == pytest.approx(x + way * width / 2)
        assert diameters[index + way] >= (least or diameters[index] + 2)
    keyways = {notch["x_mm"] for notch in saved["shaft"]["notches"] if notch["kind"] == "keyway"}
    assert keyways >= {load["x_mm"] for load in saved["loads"]}


@pytest.mark.parametrize("seed", SEEDS[:4])
def test_a_thinner_shaft_would_not_do(seed):
    thinner = copy.deepcopy(generated(seed)[1])
    for section in thinner["shaft"]["sections"]:
        section["diameter_mm"] -= 5
    for support, rated in zip(thinner["supports"], generated(seed)[0].supports, strict=True):
        support |= {"bearing": None, "types": [rated.type]}
    result = select(read_design(thinner))
    assert not result.passed or codes(result) & UNSOUND


def test_the_requirement_that_is_named_is_the_one_that_decides():
    """By hand: 186 N·m on a 6 × 6 key with 26 mm of flank, 2.5 mm high, at Ø20 give 287 MPa."""
    result = sized(EXAMPLE)
    pulley, locating = step_at(result, 25), step_at(result, 272)
    assert (pulley.diameter_mm, pulley.decided_by) == (22, "key_overloaded") and "287 MPa" in pulley.reason
    assert step_at(sized(changed(operation={"peak_factor": 1})), 25).diameter_mm < 22
    assert locating.decided_by == "life_too_short"
    assert step_at(sized(changed(operation={"required_life_h": 60000})), 272).diameter_mm > locating.diameter_mm
    assert "in" in result.in_units(US).sizing.steps[0].reason and "mm" not in result.in_units(US).sizing.steps[0].reason


def test_the_holder_carries_the_thrust():
    kinds = set()
    for helix in (5, 30):
        result = sized(changed(pinion={"gear": EXAMPLE["loads"][1]["gear"] | {"helix_angle_deg": helix}}))
        holder = next(part for part in result.sizing.parts if part.holds == "B")
        assert holder.capacity_N >= holder.thrust_N == pytest.approx(2.5 * result.supports[1].axial_N)
        kinds.add(holder.kind)
    assert kinds == {"ring", "nut"}


@pytest.mark.parametrize(
    ("diameter", "groove_kN", "chamfer", "ring_kN"),
    [(10, 1.01, 1, 2.4), (12, 1.53, 1, 2.4), (15, 2.66, 1, 2.4), (17, 3.46, 1, 2.4), (18, 4.58, 1.5, 3.75)],
)
def test_a_rings_capacity_against_a_makers_table(diameter, groove_kN, chamfer, ring_kN):
    """FN at a yield strength of 200 MPa, and FRg with a chamfer g, of DIN 471."""
    ring = ring_for(diameter)
    assert 0.9 * ring_kN <= SAFETY * ring.capacity(1e4, chamfer / 1.7) / 1000 <= ring_kN
    assert SAFETY * ring.capacity(20, 0.1) / 100 == pytest.approx(groove_kN, rel=0.025)


def test_back_to_back_bearings_get_a_nut_and_face_to_face_ones_none():
    for first, second, holders in (("+x", "-x", ["B"]), ("-x", "+x", [])):
        pair = {name: {"axial": way, "types": ["tapered_roller"]} for name, way in (("A", first), ("B", second))}
        result = sized(changed(**pair))
        assert result.passed and [part.holds for part in result.sizing.parts if part.kind == "nut"] == holders
        # The bearing with no nut has its shoulder on the side from which the shaft pushes it.
        a = result.supports[0]
        behind = a.x_mm - a.facing * (a.data.width / 2 + 1)
        assert step_at(result, behind).diameter_mm >= a.data.shaft_shoulder_min


def test_fixed_diameters_and_bearings_stay():
    fixed = [{"x_mm": 25, "diameter_mm": 20}, {"x_mm": 145, "diameter_mm": 47.5}]
    result = sized(changed(shaft={"fixed_diameters": fixed}, A={"bearing": "6208"}, B={"bore_mm": 25}))
    steps = [step_at(result, x) for x in (25, 110, 145, 272)]
    assert [(step.diameter_mm, step.decided_by) for step in steps] == [(d, "given") for d in (20, 40, 47.5, 25)]
    assert result.passed and result.supports[0].bearing == "6208"
    assert result.shaft.connections[0].key.count == 2  # one would not carry the torque


def test_a_reversing_torque_is_borne_both_ways():
    data = changed(
        operation={"torque": "reversing"}, pinion={"gear": EXAMPLE["loads"][1]["gear"] | {"mesh_angle_deg": 180}}
    )
    saved = completed(data, sized(data).design, True)
    for power in (7.5, -7.5):
        saved["loads"][0]["power_kW"] = power
        result = analyze(read_design(saved))
        assert result.passed and not codes(result) & {*UNSOUND, "direction_assumed"}


def test_one_bearing_for_all_supports():
    result = sized(changed(options={"same_bearing": True}))
    assert result.passed and len({support.order_as for support in result.supports}) == 1


def test_a_pinion_with_no_room_for_a_bore_is_cut_on_the_shaft():
    result = sized(changed(pinion={"gear": EXAMPLE["loads"][1]["gear"] | {"pitch_diameter_mm": 48}}))
    assert step_at(result, 195).diameter_mm == 48 - 2.5 * 3 and "teeth_on_shaft" in codes(result)


def test_a_through_bore_stays_and_keeps_a_wall_under_the_keyways():
    data = changed(operation={"peak_factor": 1})
    data["shaft"] = {"material": "C45+QT", "sections": [{"length_mm": 300, "diameter_mm": 40, "bore_mm": 14}]}
    result = sized(data)
    assert result.passed and {section.bore for section in result.design.shaft.sections} == {14}
    keyways = [notch.site for notch in result.shaft.notches if notch.kind == "keyway"]
    assert all((site.diameter - 14) / 2 >= 2 * site.depth for site in keyways) and keyways


def rotor(speed, length):
    supports = [{"x_mm": 50}, {"x_mm": length - 50}]
    design = {"shaft": {"length_mm": length}, "supports": supports, "loads": [{"x_mm": length / 2, "mass_kg": 20}]}
    return sized(
        design | {"operation": {"speed_rpm": speed, "required_life_h": 5000}, "options": {"self_weight": True}}
    )


def test_it_runs_below_the_first_critical_speed_if_it_can():
    below, above = rotor(3000, 900), rotor(9000, 2500)
    assert 1.2 * 3000 < below.shaft.critical_speeds_rpm[0] < 1.45 * 3000
    assert above.passed and "above_critical_speed" in codes(above) and "near_critical_speed" not in codes(above)
    assert [support.axial for support in below.supports].count("locating") == 1


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"B": {"x_mm": 300}}, "has no room at x = 300"),
        ({"A": {"x_mm": 52}}, "pulley and A are too close"),
        ({"A": {"bearing": "6204"}}, "A has a bore of Ø20"),
        ({"A": {"bearing": "6006"}}, "the 6006 lasts"),
        ({"A": {"housing": {"max_bore_mm": 40}}}, "fits the housing of A"),
        ({"pulley": {"x_mm": 10}}, "past the end"),
        ({"shaft": {"fixed_diameters": [{"x_mm": 25, "diameter_mm": 12}]}}, "keyway of pulley|key of pulley|shoulder"),
    ],
)
def test_what_stands_in_the_way_is_named(changes, words):
    result = sized(changed(**changes))
    assert not (result.passed or result.supports or result.sizing) and codes(result) == {"cannot_be_sized"}
    assert any(part in result.findings[0].message for part in words.split("|"))


def test_bad_input():
    with pytest.raises(InputError, match="let size find them"):
        analyze(read_design(EXAMPLE))
    with pytest.raises(InputError, match="fixed twice"):
        sized(changed(A={"bearing": "6206", "bore_mm": 35}))
    with pytest.raises(InputError, match="shaft is missing"):
        sized({"supports": [{"radial_N": 100}], "operation": {"speed_rpm": 100}})


def locating_bearing(thrust, origin="model", notches=(), **support):
    """B is a 6206 from x = 200 to 216, with its shoulder on the −x side. A has a ring groove."""
    sections = [{"length_mm": length, "diameter_mm": d} for length, d in ((40, 30), (160, 38), (40, 30))]
    design = {
        "shaft": {"sections": sections, "origin": origin, "notches": list(notches), "material": "C45+QT"},
        "supports": [{"x_mm": 32, "bearing": "6206"}, {"x_mm": 208, "bearing": "6206", "axial": "locating", **support}],
        "loads": [{"x_mm": 120, "force_N": [thrust, 0, 500]}],
        "operation": {"speed_rpm": 100},
    }
    return codes(analyze(read_design(design))) & {"not_retained", "retainer_overloaded"}


def test_a_locating_ring_that_nothing_holds():
    at_a, at_b = ({"kind": "ring_groove", "x_mm": x, "width_mm": 1.6, "depth_mm": 0.7} for x in (23.2, 216.8))
    thread = {"kind": "thread", "x_mm": 224, "length_mm": 10}
    assert locating_bearing(-800, notches=[at_a]) == locating_bearing(-800, "assembly") == {"not_retained"}
    assert not locating_bearing(800, notches=[at_a])  # the shoulder takes it
    assert not locating_bearing(-800, notches=[at_a, at_b])
    assert not locating_bearing(-800, notches=[at_a], held_by="cap")
    assert not locating_bearing(-800) and not locating_bearing(-800, "typed", [at_a])
    assert locating_bearing(-5000, notches=[at_b]) == {"retainer_overloaded"}
    assert not locating_bearing(-5000, notches=[thread]) and nut_for(30).static_axial_N == 36500


def line(length, supports, loads, **operation):
    supports = [{"name": name, "x_mm": x, "axial": axial} for name, (x, axial) in zip("AB", supports, strict=True)]
    operation = {"required_life_h": 20000, "peak_factor": 2} | operation
    shaft = {"length_mm": length, "material": "42CrMo4+QT"}
    return {"shaft": shaft, "supports": supports, "loads": loads, "operation": operation}


def test_a_bevel_pinion_gets_an_adjusted_pair_of_its_own_size():
    gear = {"kind": "bevel", "pitch_diameter_mm": 80, "module_mm": 4, "cone_angle_deg": 20, "apex": "-x"}
    loads = [
        {"x_mm": 20, "length_mm": 40, "balances_torque": True, "gear": gear},
        {"x_mm": 235, "length_mm": 50, "power_kW": 15},
    ]
    result = sized(line(260, [(70, "+x"), (160, "-x")], loads, speed_rpm=1450))
    assert [support.type for support in result.supports] == ["tapered_roller"] * 2
    assert max(step.diameter_mm for step in result.sizing.steps) < 60 and not codes(result) & {"not_retained", *UNSOUND}


def test_a_pump_does_not_put_its_thrust_on_one_row_of_rollers():
    loads = [
        {"x_mm": 25, "length_mm": 50, "force_N": [-4500, 700, 0], "balances_torque": True},
        {"x_mm": 620, "length_mm": 60, "power_kW": 30},
    ]
    data = line(650, [(250, "floating"), (520, "locating")], loads, speed_rpm=2950, required_life_h=40000)
    data["shaft"]["material"], data["options"] = "X5CrNi18-10", {"self_weight": True, "gravity": "-x"}
    loads[0]["mass_kg"], loads[1]["mass_kg"] = 9, 4
    result = sized(data)
    assert result.passed and result.supports[1].type == "angular_contact_ball_double_row"


def test_a_short_hub_gets_a_second_key_where_that_saves_much():
    """By hand, 2200 N·m on 266 MPa need Ø85 with one key in a hub 70 long, and Ø65 with two."""
    loads = [
        {"x_mm": 40, "length_mm": 80, "balances_torque": True, "sprocket": {"diameter_mm": 250}},
        {"x_mm": 240, "length_mm": 70, "torque_Nm": 1100, "gear": {"pitch_diameter_mm": 320}},
    ]
    data = line(360, [(130, "locating"), (340, "floating")], loads, speed_rpm=90)
    assert step_at(sized(data), 240).diameter_mm == 65
    loads[1]["hub"] = {"keys": 1}
    assert step_at(sized(data), 240).diameter_mm == 85


def test_a_pinion_is_cut_on_the_shaft_where_its_rim_would_make_the_rest_heavy():
    pinion = {"pitch_diameter_mm": 80, "module_mm": 4, "mesh_angle_deg": 180}
    loads = [
        {"x_mm": 65, "length_mm": 45, "torque_Nm": 320, "gear": {"pitch_diameter_mm": 240, "module_mm": 2.5}},
        {"x_mm": 150, "length_mm": 70, "balances_torque": True, "gear": pinion},
    ]
    result = sized(line(225, [(15, "locating"), (210, "floating")], loads, speed_rpm=360))
    assert "teeth_on_shaft" in codes(result) and step_at(result, 65).diameter_mm <= 55


def test_a_worm_is_saved_as_cut_on_the_shaft_and_may_lie_below_a_shoulder():
    worm = {"kind": "worm", "pitch_diameter_mm": 50, "module_mm": 5, "lead_angle_deg": 11.3}
    loads = [
        {"x_mm": 25, "length_mm": 50, "power_kW": 4},
        {"x_mm": 205, "length_mm": 70, "balances_torque": True, "gear": worm},
    ]
    data = line(330, [(100, "-x"), (310, "+x")], loads, speed_rpm=1450)
    assert completed(data, sized(data).design, True)["loads"][1]["connection"] == "integral"


def test_a_floating_bearing_gets_a_ring_where_the_shaft_can_bear_the_groove():
    assert ("ring", "A") in {(part.kind, part.holds) for part in sized(changed(A={"bearing": "6208"})).sizing.parts}


def test_a_bearing_is_not_kept_large_because_its_width_shortens_a_weak_step():
    """By hand, 10 kN for 20 000 h at 720 r/min need C = 95 kN in a ball bearing, which a 6314 has."""
    loads = [
        {"x_mm": 200, "torque_Nm": 180, "gear": {"pitch_diameter_mm": 160, "helix_angle_deg": 15}},
        {"x_mm": 25, "balances_torque": True, "pulley": {"diameter_mm": 100}},
    ]
    oil = {"lubricant": "ISO VG 68", "temperature_C": 60}
    data = line(320, [(110, "locating"), (288, "floating")], loads, speed_rpm=720, peak_factor=1, **oil)
    data["shaft"]["material"] = "C45+QT"
    assert step_at(sized(data), 110).diameter_mm <= 70
