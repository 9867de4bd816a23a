"""Which notches a shaft has, however it is drawn, and what is assumed of them."""

import pytest
from pytest import approx

from freecad_bearings.core import InputError, read_design
from tests.core.designs import gear_shaft
from tests.core.fatigue.shafts import STEPPED, bent, levels, notch, notches_of, proved, with_hub

GEAR = {"gear": {"pitch_diameter_mm": 300}}
MEASURED = {"origin": "model"}


def drawn(*parts):
    """Each is a length, a diameter and, for a cone, the diameter at its end."""
    return {
        "sections": [dict(zip(("length_mm", "diameter_mm", "end_diameter_mm"), part, strict=False)) for part in parts]
    }


def kinds(design):
    return [found.kind for found in notches_of(design)]


def test_a_sharp_corner_gets_the_radius_that_its_bearing_allows_or_else_a_small_one():
    shoulders = [found for found in notches_of(gear_shaft()) if found.kind == "shoulder"]
    assert [(found.x_mm, found.site.radius, found.assumed) for found in shoulders] == [(14, 1, True), (328.5, 1, True)]
    for listed in ([], [notch("shoulder", radius=0)]):
        (free,) = notches_of(bent(STEPPED, notches=listed))
        assert (free.site.radius, free.assumed) == (0.4, True)


def test_a_tight_ring_is_a_press_fit_and_a_loose_one_is_not():
    assert kinds(gear_shaft()).count("press_fit") == 2
    assert kinds(bent()) == []


@pytest.mark.parametrize(
    ("listed", "simple", "fine"),
    [
        (notch("shoulder", radius=2), STEPPED, drawn((298, 42), (2, 42, 46), (1, 48, 50), (299, 50))),
        (notch("shoulder", radius=2), STEPPED, drawn((298, 42), (2, 42.9), (300, 50))),
        (notch("shoulder", radius=2), STEPPED, drawn((298, 42), (1.4, 42, 43.2), (0.6, 43.2, 46), (300, 50))),
        (notch("ring_groove", width=2, depth=1.5, radius=0.2), ((600, 50),), drawn((299, 50), (2, 47), (299, 50))),
        (notch("groove", radius=2, depth=1.5), ((600, 50),), drawn((298, 50), (2, 50, 47), (2, 47, 50), (298, 50))),
        (notch("undercut", 298.5, radius=0.8, depth=0.3), STEPPED, drawn((297, 42), (3, 41.4), (300, 50))),
        (notch("undercut", 300, radius=0.8, depth=0.3), STEPPED, drawn((297, 42), (1, 42, 41.4), (2, 41.4), (300, 50))),
    ],
)
def test_a_notch_counts_once_and_alike_whether_or_not_the_sections_show_it(listed, simple, fine):
    (plainly,), (finely,) = (notches_of(bent(shaft, notches=[listed])) for shaft in (simple, fine))
    assert (finely.kind, finely.assumed) == (listed["kind"], False)
    assert finely.fatigue_safety == approx(plainly.fatigue_safety)


def test_an_undercut_takes_the_place_of_its_shoulder():
    (found,) = notches_of(bent(STEPPED, notches=[notch("shoulder"), notch("undercut", 299, radius=0.8, depth=0.3)]))
    assert (found.kind, found.site.diameter, found.site.outer) == ("undercut", approx(41.4), 50)


def test_a_ring_groove_at_a_shoulder_does_not_hide_it():
    groove = notch("ring_groove", 299, width=2, depth=1)
    for shaft in (STEPPED, drawn((298, 42), (2, 40), (300, 50))):
        assert kinds(bent(shaft, notches=[groove])) == ["ring_groove", "shoulder"]


def test_grooves_that_only_the_sections_show_are_found():
    assert kinds(bent(drawn((299, 50), (2, 47), (299, 50)))) == ["ring_groove"]
    assert kinds(bent(drawn((297, 42), (3, 41.4), (300, 50)))) == ["undercut"]
    assert kinds(bent(drawn((280, 50), (40, 42), (280, 50)))) == ["shoulder", "shoulder"]


def test_a_waist_takes_its_depth_from_the_sections():
    waist = drawn((280, 50), (10, 50, 44), (10, 44, 42), (10, 42, 44), (10, 44, 50), (280, 50))
    (found,) = notches_of(bent(waist, notches=[notch("groove", radius=52)], more=MEASURED))
    assert (found.site.diameter, found.site.outer, found.site.radius) == (42, 50, 52)


def test_a_cone_is_milder_the_gentler_it_is():
    safeties = [proved(bent(drawn((300, 42), (run, 42, 50), (300 - run, 50)))).fatigue_safety for run in (2, 8, 30, 90)]
    assert safeties[0] == approx(proved(bent(STEPPED)).fatigue_safety)
    assert safeties == sorted(set(safeties))


def test_a_later_entry_overrides_but_two_keyways_are_two():
    (found,) = notches_of(bent(STEPPED, notches=[notch("shoulder", radius=1), notch("shoulder", radius=3)]))
    assert found.site.radius == 3
    one, two = (proved(bent(notches=[notch("keyway", length=60)] * count)).fatigue_safety for count in (1, 2))
    assert one / two == approx(1.15)


@pytest.mark.parametrize("kind", ["spline", "thread", "flat"])
def test_a_depth_that_is_not_given_is_assumed(kind):
    (found,) = notches_of(bent(notches=[notch(kind, length=40)]))
    assert found.assumed and found.site.diameter < 48
    assert found.fatigue_safety < 0.8 * proved(bent()).fatigue_safety


def test_a_section_that_is_a_threads_root_is_not_cut_again():
    (found,) = notches_of(bent(notches=[notch("thread", length=40, diameter=52, depth=1)]))
    assert (found.site.diameter, found.assumed) == (50, False)


@pytest.mark.parametrize(
    ("load", "notches", "more", "connection", "found"),
    [
        (GEAR, [], None, ("key", True), ["keyway"]),
        (GEAR, [], MEASURED, ("key", True), ["keyway"]),
        (GEAR, [notch("keyway", length=50)], MEASURED, ("key", False), ["keyway"]),
        (GEAR, [notch("keyway", 50, length=50)], MEASURED, ("press_fit", True), ["keyway", "press_fit"]),
        (GEAR, [notch("spline", length=50)], None, ("spline", False), ["spline"]),
        ({**GEAR, "connection": "press_fit"}, [], None, ("press_fit", False), ["press_fit"]),
        ({**GEAR, "connection": "integral"}, [], None, ("integral", False), []),
        ({"gear": {"pitch_diameter_mm": 56}}, [], None, ("integral", True), []),
    ],
)
def test_a_gear_is_keyed_unless_something_shows_otherwise(load, notches, more, connection, found):
    design = with_hub(bent(notches=notches, more=more), **load)
    assert [(joint.kind, joint.assumed) for joint in proved(design).connections] == [connection]
    assert kinds(design) == found


def test_a_fillet_larger_than_the_bearing_clears_is_a_warning():
    for radius, warned in ((1, False), (1.6, True)):
        design = gear_shaft()
        design["shaft"]["notches"] = [notch("shoulder", 14, radius=radius)]
        assert ("fillet_too_large" in levels(design)) == warned


@pytest.mark.parametrize(
    ("listed", "cause"),
    [
        (notch("shoulder", radius=1), "the diameter does not change there"),
        (notch("cross_hole"), "hole_mm is missing"),
        (notch("cross_hole", hole=50), "less than the shaft's diameter"),
        (notch("ring_groove", width=2), "depth_mm is missing"),
        (notch("groove", depth=25), "only 25 mm of metal"),
        (notch("keyway", radius=1), "no size of a keyway"),
        (notch("keyway", 700), "off the shaft"),
    ],
)
def test_a_notch_that_cannot_be_is_refused(listed, cause):
    with pytest.raises(InputError, match=rf"shaft.notches\[0\].*{cause}"):
        read_design(bent(notches=[listed]))


def test_a_measured_notch_with_no_place_is_a_warning():
    assert levels(bent(notches=[notch("shoulder")], more=MEASURED))["check_input"] == "warning"


def test_a_notch_is_written_as_it_was_read():
    listed = notch("keyway", length=40, depth=5, count=2, roughness_um=3, strengthening_factor=1.2)
    assert read_design(bent(notches=[listed])).shaft.notches[0].to_dict() == listed


@pytest.mark.parametrize(("x", "length", "count"), [(303, 45, 2), (303, 10, 1), (340, 50, 1)])
def test_keyways_side_by_side_are_two_though_they_differ_a_little(x, length, count):
    found = notches_of(bent(notches=[notch("keyway", length=50), notch("keyway", x, length=length)]))
    assert [one.site.number for one in found] == [count, count]


def test_what_is_said_of_a_bearings_seat_leaves_it_as_long_as_the_bearing():
    design = bent(notches=[notch("press_fit", 15, strengthening_factor=1.2)])
    design["supports"][0] = {**design["supports"][0], "fit": {"shaft": "k5"}}
    (seat,) = (one.site for one in notches_of(design))
    assert (seat.label, seat.start, seat.end, seat.strengthening) == ("seat of bearing A", 5, 25, 1.2)


def test_a_notch_that_does_not_tire_is_marked_where_it_yields():
    (keyway,) = notches_of(bent(moment=0, torque=300, notches=[notch("keyway", 100, length=40)]))
    assert keyway.worst_x_mm >= 100
