"""Each notch is drawn with known sizes, and must come back with them."""

import Part
import pytest
from FreeCAD import Vector

from freecad_bearings.geometry.recognition import recognise_shaft
from tests.geometry.drawn_shafts import X, Y, Z, around, circles, key, prism, rod, slab, stepped, turned, union
from tests.geometry.test_recognition import ASKEW, ROOTS, SAME_SHAFT, groove, hole, plain, torus


def notch(kind, x, **sizes):
    return {"kind": kind, "x_mm": x, **{f"{name}_mm": size for name, size in sizes.items()}}


def shoulder(x, **sizes):
    return notch("shoulder", x, **sizes)


def keyway(x, length, width, depth):
    return notch("keyway", x, length=length, width=width, depth=depth)


def filleted(shaft, radius, *places):
    return shaft.makeFillet(radius, circles(shaft, *places))


def din_509_undercut():
    shaft = turned([(0, 20), (27.5, 20), (28.6, 19.4), (30, 19.4), (30, 30), (90, 30), (90, 25), (130, 25)])
    return filleted(shaft, 0.6, (28.6, 19.4), (30, 19.4))


def keyway_with_rounded_floor():
    cutter = key(45, 75, 8, 11)
    return plain().cut(cutter.makeFillet(0.3, [edge for edge in cutter.Edges if edge.BoundBox.YMax < 11.1]))


def drawn(name):
    return SAME_SHAFT[name][0]


SHARP = [shoulder(30), shoulder(90)]
ROUNDED = [shoulder(30, radius=1), shoulder(90, radius=1)]
KEYWAY = keyway(60, 30, 8, 4)
CASES = {
    "plain": (plain, SHARP),
    "fillets": (drawn("chamfers and fillets"), ROUNDED),
    "surfaces of revolution": (drawn("surfaces of revolution"), ROUNDED),
    "a small fillet on a large shaft": (
        lambda: filleted(stepped((200, 150), (200, 180)), 0.3, (200, 150)),
        [shoulder(200, radius=0.3)],
    ),
    "a large fillet": (lambda: filleted(stepped((60, 40), (40, 70)), 12, (60, 40)), [shoulder(60, radius=12)]),
    "a fillet higher than its step": (
        lambda: union(rod(20, 0, 30), rod(24, 26, 60)).cut(torus(26, 30, 5)),
        [shoulder(30, radius=5)],
    ),
    "a fillet that stays in the sections": (
        lambda: filleted(stepped((60, 20), (40, 50.2)), 15, (60, 20)),
        [shoulder(45, radius=15), shoulder(60)],
    ),
    "a steep cone": (lambda: turned([(0, 20), (30, 20), (45, 40), (90, 40)]), [shoulder(30)]),
    "a taper": (lambda: turned([(0, 20), (30, 20), (80, 25), (120, 25)]), []),
    "square undercuts": (
        drawn("square undercuts"),
        [notch("undercut", 28.75, depth=0.3), notch("undercut", 91.5, depth=0.5)],
    ),
    "a deep undercut whose far corner is sharp": (
        lambda: filleted(plain().cut(groove(28, 30, 18)), 0.6, (30, 18)),
        [notch("undercut", 29, depth=1), shoulder(90)],
    ),
    "a standard undercut": (din_509_undercut, [notch("undercut", 28.7, depth=0.3, radius=0.6), shoulder(90)]),
    "undercuts into the face": (
        drawn("undercuts into the face"),
        [notch("undercut", 29.45, depth=0.4, radius=0.8), notch("undercut", 90.55, depth=0.4, radius=0.8)],
    ),
    "ring grooves": (
        drawn("ring grooves"),
        [
            notch("ring_groove", 12.65, width=1.3, depth=0.5),
            *ROUNDED,
            notch("ring_groove", 105.65, width=1.3, depth=0.55),
        ],
    ),
    "ring groove at a chamfer": (
        drawn("ring groove at a chamfer"),
        [notch("ring_groove", 1.85, width=1.3, depth=0.5), *ROUNDED],
    ),
    "ring groove with radii": (
        lambda: filleted(plain().cut(groove(59, 61, 28)), 0.2, (59, 28), (61, 28)),
        [*SHARP, notch("ring_groove", 60, width=2, depth=1, radius=0.2)],
    ),
    "round groove": (drawn("O-ring groove"), [*SHARP, notch("groove", 60, depth=2, radius=2)]),
    "wide round groove": (lambda: plain().cut(torus(60, 38, 6)), [*SHARP, notch("groove", 60, depth=2, radius=6)]),
    "V groove": (lambda: turned([(0, 20), (29, 20), (30, 18), (31, 20), (60, 20)]), [notch("groove", 30, depth=1)]),
    "a waist that stays in the sections": (
        lambda: rod(20, 0, 100).cut(torus(70, 72, 30)),
        [notch("groove", 70, radius=30)],
    ),
    "keyway": (drawn("keyway"), [*SHARP, KEYWAY]),
    "keyway with a rounded floor": (keyway_with_rounded_floor, [*SHARP, KEYWAY]),
    "keyway with square ends": (lambda: plain().cut(Part.makeBox(30, 9, 8, Vector(45, 11, -4))), [*SHARP, KEYWAY]),
    "keyway in a tube": (lambda: drawn("keyway")().cut(rod(12, 0, 130)), [*SHARP, KEYWAY]),
    "open keyway": (drawn("open keyway through a chamfer"), [*ROUNDED, keyway(11, 22, 6, 3.5)]),
    "keyway that runs into a shoulder": (lambda: plain().cut(key(4, 32, 6, 6.5)), [*SHARP, keyway(18, 28, 6, 3.5)]),
    "keyway over three steps": (
        drawn("keyway over three steps"),
        [*SHARP, keyway(15, 30, 5, 2), keyway(60, 60, 5, 7), keyway(110, 40, 5, 4.5)],
    ),
    "two keyways": (drawn("two keyways"), [*SHARP, KEYWAY, KEYWAY]),
    "two keyways in line": (
        lambda: plain().cut([key(33, 57, 8, 11), key(63, 87, 8, 11)]),
        [*SHARP, keyway(45, 24, 8, 4), keyway(75, 24, 8, 4)],
    ),
    "Woodruff key": (drawn("Woodruff key"), [*SHARP, keyway(15, 17.23, 5, 5.5)]),
    "pocket with a round floor": (drawn("pocket with a round floor"), [*SHARP, keyway(60, 30, 8, 3)]),
    "a key that is fused on": (lambda: plain().fuse(key(45, 75, 8, 11).cut(slab(0, 99, 18))), SHARP),
    "a keyway in the bore": (lambda: plain().cut([rod(12, 0, 130), Part.makeBox(25, 8, 4, Vector(105, 0, -2))]), SHARP),
    "a socket": (lambda: plain().cut(prism(0, 15, [12], 6)), SHARP),
    "flat": (drawn("flat"), [*SHARP, notch("flat", 10, length=20, depth=2)]),
    "spanner flats": (drawn("spanner flats"), SHARP + [notch("flat", 58, length=16, depth=1.5)] * 2),
    "cross holes": (
        drawn("cross holes"),
        [*SHARP, notch("cross_hole", 10, hole=6), *[notch("cross_hole", 110, hole=5)] * 2],
    ),
    "blind hole": (
        lambda: plain().cut(Part.makeCylinder(2, 9, Vector(60, 8, 0), Y)),
        [*SHARP, notch("cross_hole", 60, hole=4)],
    ),
    "hole through a tube": (
        lambda: plain().cut([rod(12, 0, 130), hole(60, 5, Z)]),
        [*SHARP, notch("cross_hole", 60, hole=5)],
    ),
    "hole in a keyway": (lambda: drawn("keyway")().cut(hole(55, 3)), [*SHARP, notch("cross_hole", 55, hole=3), KEYWAY]),
    "slanting hole": (
        drawn("slanting hole"),
        [*SHARP, notch("cross_hole", 45, hole=4), notch("cross_hole", 75, hole=4)],
    ),
    "slotted end": (drawn("slotted end"), [*SHARP, notch("cross_hole", 4, hole=3)]),
    "oil way": (drawn("oil way off the axis"), SHARP),
    "pin": (drawn("pin standing out"), SHARP),
    "a scallop": (
        lambda: plain().cut(Part.makeCylinder(4, 60, Vector(60, 17, -30), Z)),
        [*SHARP, notch("flat", 60, length=6.93, depth=2, radius=4)],
    ),
    "hole for a taper pin": (
        lambda: plain().cut(Part.makeCone(3, 3.3, 30, Vector(60, -15, 0), Y)),
        [*SHARP, notch("cross_hole", 60, hole=6.6)],
    ),
    "dimple for a set screw": (
        lambda: plain().cut(Part.makeCone(0, 4, 4, Vector(60, 12, 0), Y)),
        [*SHARP, notch("cross_hole", 60, hole=6)],
    ),
    "an easing curve that ends in a sharp corner": (
        lambda: union(rod(20, 0, 30), rod(22, 24, 30).cut(torus(24, 60, 20)), rod(34, 30, 70)),
        [shoulder(30)],
    ),
}


def check(shaft, expected, tolerance):
    found = shaft.to_dict()["notches"]
    assert found == [pytest.approx(one, abs=tolerance) for one in sorted(expected, key=lambda one: one["x_mm"])]


@pytest.mark.parametrize("name", CASES)
def test_a_notch_has_the_sizes_that_were_drawn(name):
    build, expected = CASES[name]
    check(recognise_shaft(build()), expected, 0.06)


@pytest.mark.parametrize("name", [name for name in CASES if name != "surfaces of revolution"][::2])
def test_the_same_as_askew_b_splines(name):
    build, expected = CASES[name]
    solid = build().toNurbs()
    solid.transformShape(ASKEW.toMatrix(), True)
    check(recognise_shaft(solid), expected, 0.1)


@pytest.mark.parametrize(
    ("name", "kind", "x", "length"),
    [
        ("milled spline", "spline", 117.5, 25),
        ("spline with round roots", "spline", 117.7, 24.5),
        ("helical thread", "thread", 7, 14),
        ("thread of sharp grooves", "thread", 9.5, 15),
        ("square end", "flat", 6, 12),
        ("tang", "flat", 6, 12),
        ("hexagon", "flat", 60, 60),
    ],
)
def test_a_profile_is_one_notch_whose_root_is_its_section(name, kind, x, length):
    shaft = recognise_shaft(ROOTS[name][0]())
    (found,) = [one for one in shaft.notches if one.kind != "shoulder"]
    assert (found.kind, found.x, found.length) == pytest.approx((kind, x, length), abs=1)
    assert min(abs(section.diameter - (found.diameter - 2 * found.depth)) for section in shaft.sections) < 0.01


def test_many_narrow_keyways_are_a_spline():
    shaft = recognise_shaft(plain().cut(around(Part.makeBox(30, 9, 2, Vector(45, 13, -1)), 4)))
    check(shaft, [*SHARP, notch("spline", 60, length=30, depth=2)], 0.01)


def test_a_wheel_and_an_eccentric_have_only_their_shoulders():
    for name in ("spur gear", "eccentric"):
        assert {one.kind for one in recognise_shaft(ROOTS[name][0]()).notches} == {"shoulder"}


def test_an_eccentric_is_named():
    shaft = recognise_shaft(ROOTS["eccentric"][0]())
    assert [profile.kind for profile in shaft.profiles] == ["eccentric"]
    assert "The eccentric at x = 40 to 80 mm, Ø70 mm and 6 mm off the axis" in " ".join(shaft.simplifications)


def test_depth_is_measured_from_the_section():
    shaft = recognise_shaft(rod(19.97, 0, 80).cut([key(10, 40, 6, 6.5), groove(60, 61.3, 19)]))
    assert [shaft.sections[0].diameter - 2 * one.depth for one in shaft.notches] == pytest.approx([13, 19])


def test_notches_turn_round_with_the_shaft():
    shaft = recognise_shaft(drawn("flat")().translated(X * 500)).reversed()
    check(shaft, [shoulder(40), shoulder(100), notch("flat", 120, length=20, depth=2)], 1e-6)
