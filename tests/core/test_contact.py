import math

import numpy as np
import pytest
from scipy import integrate, special

from freecad_bearings.core import InputError, read_catalogue
from freecad_bearings.core.catalogue.types import TYPES
from freecad_bearings.core.contact.estimate import check_geometry, internal_geometry
from freecad_bearings.core.contact.hertz import PLANE_MODULUS, elliptic_integrals, point_contact
from freecad_bearings.core.contact.models import contact_model
from tests.core.designs import WOUND, alone, analysed, codes, gear_shaft

ONE_OF_EACH = ["6206", "7206 B", "3206", "1206", "NUP 206", "30206", "22206", "51206", "52207", "81206"]
ONE_OF_EACH += ["UC 206", "NA 4906", "HK 3020", "AXK 3047"]
NO_CLEARANCE = {"operating_clearance_um": 0}


def test_every_type_with_a_contact_model_is_among_those_tested():
    tested = {read_catalogue().find(name).type for name in ONE_OF_EACH}
    assert tested == {name for name, kind in TYPES.items() if kind.contact_model}


@pytest.mark.parametrize("name", ONE_OF_EACH)
@pytest.mark.parametrize("facing", [1, -1])
def test_the_tangent_equals_finite_differences(name, facing):
    chance, scale = np.random.default_rng(7), np.array([0.03, 0.03, 0.03, 1e-3, 1e-3])
    loaded = 0
    for clearance in (-0.005, 0.0, 0.01) * 4:
        model = contact_model(read_catalogue().find(name), clearance, facing)
        motion = chance.uniform(-1, 1, 5) * scale
        tangent = model.respond(motion)[1] * scale * scale[:, None]
        steps = np.diag(1e-6 * scale)
        differences = (
            np.array([model.respond(motion + h)[0] - model.respond(motion - h)[0] for h in steps]) * scale / 2e-6
        )
        assert np.abs(tangent - differences).max() <= 1e-4 * np.abs(tangent).max()
        loaded += tangent.any()
    assert loaded >= 4


@pytest.mark.parametrize("ratio", [1, 1.01, 2, 9, 300])
def test_elliptic_integrals_match_scipys(ratio):
    parameter = 1 - ratio**-2
    assert elliptic_integrals(ratio) == pytest.approx((special.ellipk(parameter), special.ellipe(parameter)), rel=1e-9)


@pytest.mark.parametrize("zone", [0.3, 0.5, 1.0])
def test_an_inclined_row_follows_sjovalls_integrals(zone):
    """Thrust over radial load is tan α·Ja/Jr, for the share of the circumference that is loaded."""
    model = contact_model(read_catalogue().find("7206 B"), 0.0)
    angle, squeeze = math.radians(40), 1e-5  # so light that the contact angle stays

    def integral(power):
        def load(phi):
            return max(0, 1 - (1 - math.cos(phi)) / (2 * zone)) ** 1.5 * math.cos(phi) ** power

        return integrate.quad(load, 0, math.pi)[0]

    motion = squeeze / (2 * zone) * np.array([(2 * zone - 1) / math.sin(angle), 1 / math.cos(angle), 0, 0, 0])
    force = model.respond(motion)[0]
    assert force[0] / force[1] == pytest.approx(math.tan(angle) * integral(0) / integral(1), rel=2e-3)
    assert force[3] / force[1] == pytest.approx(16 / 2 - 27.3, rel=1e-3)  # through the catalogue's pressure centre


def test_a_ball_on_a_flat_has_hertzs_pressure():
    flat = point_contact(10.0, 1e12, 0.0)
    radius = (3 * 100 * 5 / (2 * PLANE_MODULUS)) ** (1 / 3)
    assert flat.pressure(100) == pytest.approx(1.5 * 100 / (math.pi * radius**2))


@pytest.mark.parametrize(("name", "low", "high"), [("6206", 4.35, 4.39), ("NU 206", 4.08, 4.37)])
def test_the_greatest_element_load_is_stribecks(name, low, high):
    """His factor is 4.37 for point and 4.08 for line contact; a crowned roller lies between."""
    support = analysed(alone(name, 6000, 0, NO_CLEARANCE)).supports[0]
    assert low < support.max_element_load_N * support.geometry.elements / 6000 < high


@pytest.mark.parametrize(("name", "pressure"), [("6205", 4200), ("6309", 4200), ("NU 210", 4000), ("51206", 4200)])
def test_the_static_rating_gives_about_the_pressure_of_iso_76(name, pressure):
    bearing = read_catalogue().find(name)
    loads = (0, bearing.C0) if TYPES[bearing.type].is_thrust else (bearing.C0, 0)
    assert analysed(alone(name, *loads, NO_CLEARANCE)).supports[0].max_pressure_MPa == pytest.approx(pressure, rel=0.07)


@pytest.mark.parametrize(
    ("name", "radial", "axial"), [("6206", 2000, 0), ("51206", 0, 3000), ("52207", 0, 3000), ("1206", 1500, 0)]
)
def test_under_the_catalogues_conditions_a_ball_bearings_reference_life_is_its_basic_life(name, radial, axial):
    lives = analysed(alone(name, radial, axial, NO_CLEARANCE, viscosity_mm2_s=20)).supports[0].life_h
    assert (lives.L10r, lives.Lnmr) == pytest.approx((lives.L10, lives.Lnm), rel=0.04)


def test_listed_element_loads_add_up_to_the_load():
    support = analysed(gear_shaft()).supports[1]
    (row,) = support.contact.rows
    load, angle, position = np.array(row.load_N), np.radians(row.contact_angle_deg), np.radians(row.position_deg)
    total = [load @ np.sin(angle), *(load * np.cos(angle)) @ np.array([np.cos(position), np.sin(position)]).T]
    assert len(load) == support.geometry.elements
    assert total == pytest.approx([-part for part in support.reaction_N], abs=0.06 * support.radial_N)


@pytest.mark.parametrize("name", ["1206", "22206"])
def test_self_aligning_bearings_carry_no_moment_and_lose_no_life(name):
    straight, tilted = (analysed(alone(name, 3000, 300, {"tilt_mrad": tilt})).supports[0] for tilt in (0, 20))
    assert (tilted.moment_Nm, tilted.life_h, tilted.contact.tilt_life_loss_percent) == (0, straight.life_h, 0)


@pytest.mark.parametrize("name", ["6206", "NU 206", "3206"])
def test_the_cost_of_tilt_compares_with_the_same_forces_untilted(name):
    straight, tilted = (analysed(alone(name, 3000, 0, {"tilt_mrad": tilt})).supports[0] for tilt in (0, 6))
    assert tilted.contact.untilted_L10r_h == pytest.approx(straight.life_h.L10r, rel=2e-3)
    assert tilted.contact.tilt_life_loss_percent > 5


def test_a_given_moment_gives_back_the_tilt_that_caused_it():
    tilted = analysed(alone("NU 206", 5000, 0, {"tilt_mrad": 1})).supports[0]
    assert analysed(alone("NU 206", 5000, 0, {"moment_Nm": tilted.moment_Nm})).supports[0].tilt_mrad == pytest.approx(1)


def test_tilt_moves_the_pressure_to_one_end_of_the_roller():
    even, skew = (
        analysed(alone("NU 206", 5000, 0, {"tilt_mrad": t})).supports[0].contact.slice_pressure_MPa for t in (0, 1)
    )
    assert even == pytest.approx(even[::-1])
    assert max(skew) > max(even) and abs(skew[5] - skew[-6]) > 200


@pytest.mark.parametrize("name", ONE_OF_EACH)
def test_the_curves_pass_through_the_operating_point(name):
    thrust = TYPES[read_catalogue().find(name).type].is_thrust
    design = alone(
        name, 0 if thrust else 3000, 1400 + 2000 * (name == "7206 B"), {"tilt_mrad": 0.3}, viscosity_mm2_s=15
    )
    support = analysed(design, curves=True).supports[0]
    for curve in filter(None, (support.curves.over_tilt_mrad, support.curves.over_clearance_um)):
        assert curve.Lnmr_h[curve.operating_index] == pytest.approx(support.life_h.Lnmr, rel=3e-3)
    assert np.interp(
        support.rating.governing_life_90_h, support.curves.failure_time_h, support.curves.failure_percent
    ) == pytest.approx(10, rel=0.01)


def test_life_is_longest_at_a_slight_preload():
    curve = analysed(alone("6206", 2000), curves=True).supports[0].curves.over_clearance_um
    assert -20 < curve.values[int(np.argmax(curve.L10r_h))] < 0


def test_heavy_thrust_with_a_wide_clearance_runs_over_the_edge():
    assert "ellipse_truncated" in codes(analysed(alone("6206", 0, 9000, {"operating_clearance_um": 60})))
    assert "ellipse_truncated" not in codes(analysed(alone("6206", 1000, 1000)))


def test_wound_rollers_keep_the_catalogue_method_and_say_so():
    result = analysed(alone(WOUND, 4000, speed_rpm=120))
    assert (result.supports[0].life_h.L10, result.supports[0].life_h.L10r) == (pytest.approx(29687.1), None)
    assert any("keeps the catalogue method" in line for line in result.assumptions)


# Published by GMN, NTN and SKF
@pytest.mark.parametrize(
    ("name", "elements", "diameter"),
    [
        ("6000", 7, 4.762),
        ("6200", 7, 5.556),
        ("6202", 8, 5.953),
        ("6003", 10, 4.762),
        ("6205", 9, 7.938),
        ("6207", 9, 11.112),
        ("6305", 7, 11.5),
        ("1205", 12, 7.12),
        ("30204", 15, 6.2),
        ("NU 204", 11, 7.5),
        ("NU 2307", 13, 12),
        ("NU 311", 13, 18),
        ("NU 224", 17, 26),
    ],
)
def test_estimates_are_near_real_bearings(name, elements, diameter):
    geometry = internal_geometry(read_catalogue().find(name))
    assert geometry.estimated and abs(geometry.elements - elements) <= 1
    assert geometry.element_diameter == pytest.approx(diameter, rel=0.09)


def test_every_estimate_fits_its_bearing():
    bearings = read_catalogue().bearings
    for bearing in bearings:
        check_geometry(bearing, bearing.designation)
    assert len(bearings) == 3025 + 242  # with the housed units


def test_given_geometry_is_used_and_the_rest_is_marked_as_estimated():
    geometry = analysed(alone({"designation": "6204", "geometry": {"elements": 9}}, 100)).supports[0].geometry
    assert (geometry.elements, geometry.estimated_keys) == (9, ("element_diameter_mm", "pitch_diameter_mm"))


@pytest.mark.parametrize(
    "geometry", [{"elements": 30, "element_diameter_mm": 8}, {"element_diameter_mm": 20}, {"pitch_diameter_mm": 46}]
)
def test_geometry_that_cannot_be_built_is_refused(geometry):
    with pytest.raises(InputError, match=r"geometry.*do not fit"):
        analysed(alone({"designation": "6204", "geometry": geometry}, 100))
