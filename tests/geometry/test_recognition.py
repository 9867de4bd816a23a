import math

import FreeCAD as App
import Part
import pytest
from FreeCAD import Vector

from freecad_bearings.core.errors import InputError
from freecad_bearings.geometry.recognition import recognise_shaft
from tests.geometry.drawn_shafts import (
    X,  # fmt: skip
    Y,  # fmt: skip
    Z,  # fmt: skip
    around,  # fmt: skip
    circles,  # fmt: skip
    key,  # fmt: skip
    prism,  # fmt: skip
    rod,  # fmt: skip
    slab,  # fmt: skip
    stepped,  # fmt: skip
    thread_groove,  # fmt: skip
    turned,  # fmt: skip
    union,  # fmt: skip
)

PLAIN = [(30, 20), (60, 30), (40, 25)]
ASKEW = App.Placement(Vector(40, -700, 13), App.Rotation(Vector(1, 2, 3), 25))


def plain():
    return stepped(*PLAIN)


def rounded():
    shaft = plain()
    shaft = shaft.makeFillet(1, circles(shaft, (30, 20), (90, 25)))
    return shaft.makeChamfer(1.2, circles(shaft, (0, 20), (30, 30), (90, 30), (130, 25)))


def halves():
    half = plain().common(slab(-1, 131, 0))
    return half.fuse(half.rotated(Vector(), X, 180))


def revolved_splines():
    """Every face is a general surface of revolution."""
    wire = Part.Wire(
        [edge.toNurbs().Edges[0] for edge in rounded().common(slab(-1, 131, 0)).slice(Z, 0)[0].OrderedEdges]
    )
    return Part.Face(wire).revolve(Vector(), X, 360)


def inside_out():
    shaft = plain()
    shaft.reverse()
    return shaft


def torus(x, diameter, radius):
    return Part.makeTorus(diameter / 2, radius, X * x, X)


def hole(x, diameter, direction=Y):
    return Part.makeCylinder(diameter / 2, 100, X * x - direction * 50, direction)


def groove(start, end, diameter):
    return rod(200, start, end).cut(rod(diameter, start, end))


# Each of these is the plain shaft to the beam, and says what it left out.
SAME_SHAFT = {
    "plain": (plain, None),
    "chamfers and fillets": (rounded, "Chamfers and fillets"),
    "unrefined union": (lambda: rod(20, 0, 9).fuse([rod(20, 9, 50), rod(30, 30, 90), rod(25, 80, 130)]), None),
    "half cylinders": (halves, None),
    "B-splines": (lambda: rounded().cut(key(45, 75, 8, 11)).toNurbs(), "keyway"),
    "surfaces of revolution": (revolved_splines, "Chamfers and fillets"),
    "inside out": (inside_out, None),
    "mirrored": (lambda: rounded().cut(key(45, 75, 8, 11)).mirror(Vector(), Y), "keyway"),
    "closed shell": (lambda: plain().Shells[0], None),
    "keyway": (lambda: plain().cut(key(45, 75, 8, 11)), "keyway or pocket at x = 45 to 75 mm, 4 mm deep"),
    "open keyway through a chamfer": (lambda: rounded().cut(key(-9, 22, 6, 6.5)), "keyway"),
    "keyway over three steps": (lambda: plain().cut(key(-9, 140, 5, 8)), "keyway"),
    "two keyways": (lambda: plain().cut(around(key(45, 75, 8, 11), 2)), "keyway"),
    "Woodruff key": (lambda: plain().cut(Part.makeCylinder(9.5, 5, Vector(15, 14, -2.5), Z)), "keyway"),
    "pocket with a round floor": (lambda: plain().cut(key(45, 75, 8, 0).cut(rod(24, 0, 99))), "x = 45 to 75"),
    "flat": (lambda: plain().cut(slab(0, 20, 8)), "flat at x = 0 to 20 mm, 2 mm deep"),
    "spanner flats": (lambda: plain().cut(around(slab(50, 66, 13.5), 2)), "flat"),
    "cross holes": (lambda: plain().cut([hole(10, 6), hole(110, 5), hole(110, 5, Z)]), "Holes"),
    "slanting hole": (lambda: plain().cut(hole(60, 4, X + Y)), "Holes"),
    "slotted end": (lambda: plain().cut(Part.makeBox(8, 40, 3, Vector(0, -20, -1.5))), "Holes and slots"),
    "oil way off the axis": (lambda: plain().cut(rod(3, 0, 100, 5)), "Holes"),
    "holes in the collar": (lambda: plain().cut(around(rod(2, 30, 90, 13.7), 12)), "Holes"),
    "ring grooves": (lambda: rounded().cut([groove(12, 13.3, 19), groove(105, 106.3, 23.9)]), "Ø23.9"),
    "ring groove at a chamfer": (lambda: rounded().cut(groove(1.2, 2.5, 19)), "Ø19"),
    "O-ring groove": (lambda: plain().cut(torus(60, 30, 2)), "Ø26"),
    "square undercuts": (lambda: rounded().cut([groove(27.5, 30, 19.4), groove(90, 93, 24)]), "Ø24"),
    "undercuts into the face": (lambda: plain().cut([torus(29.6, 20.8, 0.8), torus(90.4, 25.8, 0.8)]), "undercuts"),
    "sloped undercut": (
        lambda: turned([(0, 20), (27.5, 20), (28.6, 19.4), (30, 19.4), (30, 30), (90, 30), (90, 25), (130, 25)]),
        "Ø19.4",
    ),
    "centre holes": (
        lambda: plain().cut(
            [
                turned([(0, 5.3), (2.4, 2.5), (5, 2.5), (5.7, 0)]),
                turned([(124.3, 0), (125, 2.5), (127.6, 2.5), (130, 5.3)]),
            ]
        ),
        "Centre holes",
    ),
    "pin standing out": (lambda: plain().fuse(hole(60, 6)), "stands out"),
}


def sections(shaft):
    return [(s.length, s.diameter, s.end_diameter, s.bore) for s in shaft.sections]


def check(shaft, expected, tolerance=2e-3):
    """Expected sections are (length, diameter[, end diameter[, bore]])."""
    full = [(s[0], s[1], s[2] if s[2:] else s[1], s[3] if s[3:] else 0) for s in expected]
    assert sections(shaft) == [pytest.approx(section, abs=tolerance) for section in full]


@pytest.mark.parametrize("name", SAME_SHAFT)
@pytest.mark.parametrize("through_step", [False, True], ids=["native", "askew STEP"])
def test_details_go_into_their_step(name, through_step, tmp_path):
    build, words = SAME_SHAFT[name]
    solid, place = build(), App.Placement()
    if through_step:
        place = ASKEW
        solid.transformShape(place.toMatrix(), True)
        solid.exportStep(str(tmp_path / "shaft.step"))
        solid = Part.read(str(tmp_path / "shaft.step"))
    shaft = recognise_shaft(solid)
    check(shaft, PLAIN)
    assert [(seat.start, seat.end, seat.diameter) for seat in shaft.seats] == [
        pytest.approx(seat, abs=2e-3) for seat in [(0, 30, 20), (30, 90, 30), (90, 130, 25)]
    ]
    assert (shaft.placement.multVec(X * 130) - place.multVec(X * 130)).Length < 2e-3
    assert words in " ".join(shaft.simplifications) if words else not shaft.simplifications


def twisted_gear():
    outline = prism(-1, 1, [40, 49, 49, 40], 18).slice(X, 0)[0]
    return Part.makeLoft([outline.rotated(Vector(), X, 8 * n).translated(X * (50 + 10 * n)) for n in range(3)], True)


def involute_gear():
    """Module 2 and 24 teeth, so the root diameter is 2 × (24 − 2.5)."""
    from fcgear import fcgear, involute

    builder = fcgear.FCWireBuilder()
    involute.CreateExternalGear(builder, 2, 24, 20, True)
    face = Part.Face(Part.Wire([curve.toShape() for curve in builder.wire]))
    return face.extrude(Z * 20).rotated(Vector(), Y, 90).translated(X * 50)


def v_grooves(land):
    teeth = [p for n in range(10) for p in [(2 + 1.5 * n, 20), (2.7 + 1.5 * n, 18.2), (3.5 - land + 1.5 * n, 20)]]
    return turned([(0, 20), *teeth, (30, 20), (30, 30), (90, 30), (90, 25), (130, 25)])


WITH_GEAR = [(30, 20), (20, 30), (20, 39.9), (20, 30), (40, 25)]
ROOTS = {
    "spur gear": (lambda: union(plain(), prism(50, 70, [40, 49, 49, 40], 18)), WITH_GEAR),
    "helical gear": (lambda: plain().fuse(twisted_gear()), WITH_GEAR),
    "gear with chamfered tips": (
        lambda: union(
            plain(), prism(50, 70, [40, 52, 52, 40], 18).common(turned([(50, 45), (52, 49), (68, 49), (70, 45)]))
        ),
        WITH_GEAR,
    ),
    "spline with round roots": (
        lambda: plain().cut(around(key(105, 140, 6, 0).common(groove(105, 131, 21)), 6)),
        [(30, 20), (60, 30), (15.5, 25), (24.5, 21)],
    ),
    "milled spline": (
        lambda: plain().cut(around(Part.makeBox(25, 9, 2, Vector(105, 11, -1)), 16)),
        [(30, 20), (60, 30), (15, 25), (25, 22)],
    ),
    "hexagon": (lambda: union(rod(20, 0, 30), prism(30, 90, [30 / math.cos(math.pi / 6)], 6), rod(25, 90, 130)), PLAIN),
    "square end": (lambda: plain().cut(around(slab(0, 12, 7), 4)), [(12, 14), (18, 20), *PLAIN[1:]]),
    "tang": (lambda: plain().cut(around(slab(0, 12, 3), 2)), [(12, 6), (18, 20), *PLAIN[1:]]),
    "half cut away": (lambda: plain().cut(slab(0, 12, 0.001)), [(12, 10), (18, 20), *PLAIN[1:]]),
    "involute gear": (lambda: plain().fuse(involute_gear()), [(30, 20), (20, 30), (20, 43), (20, 30), (40, 25)]),
    "eccentric": (
        lambda: union(plain(), rod(70, 40, 80, 6)),
        [(30, 20), (10, 30), (40, 58), (10, 30), (40, 25)],
    ),
    "helical thread": (lambda: plain().cut(thread_groove(20, 17.6, 2, -2, 8)), [(14, 17.6), (16, 20), *PLAIN[1:]]),
    "thread of sharp grooves": (lambda: v_grooves(0), [(2, 20), (15, 18.2), (13, 20), *PLAIN[1:]]),
    "thread of grooves with crests": (lambda: v_grooves(0.2), [(2, 20), (15, 18.2), (13, 20), *PLAIN[1:]]),
}


@pytest.mark.parametrize("name", ROOTS)
def test_teeth_and_threads_count_with_their_root_and_are_no_seat(name):
    build, expected = ROOTS[name]
    shaft = recognise_shaft(build())
    assert [s.diameter for s in shaft.sections] == pytest.approx([d for _, d in expected], abs=0.15)
    assert [s.length for s in shaft.sections] == pytest.approx([length for length, _ in expected], abs=1)
    assert len(shaft.seats) == len(expected) - 1
    assert "root diameter" in " ".join(shaft.simplifications)


def dished_wheel():
    recesses = [groove(start, start + 12, 40).common(rod(100, 0, 99)) for start in (40, 58)]
    return union(plain(), rod(120, 40, 70)).cut(recesses)


SHAPES = {
    "cone": (
        lambda: turned([(0, 16), (40, 20), (60, 20), (60, 30), (90, 30)]),
        [(40, 16, 20), (20, 20), (30, 30)],
    ),
    "cone between steps": (lambda: turned([(0, 20), (30, 20), (50, 30), (90, 30)]), [(30, 20), (20, 20, 30), (40, 30)]),
    "chamfer as the whole step": (lambda: turned([(0, 20), (30, 20), (31, 22), (90, 22)]), [(30, 20), (60, 22)]),
    "thin collar": (lambda: stepped((30, 20), (1.5, 26), (30, 20)), [(30, 20), (1.5, 26), (30, 20)]),
    "deep groove": (lambda: stepped((30, 20), (2, 8), (30, 20)), [(30, 20), (2, 8), (30, 20)]),
    "waist": (lambda: stepped((30, 20), (40, 19.5), (30, 20)), [(30, 20), (40, 19.5), (30, 20)]),
    "disc with stubs": (lambda: stepped((8, 20), (10, 300), (8, 20)), [(8, 20), (10, 300), (8, 20)]),
    "stub": (lambda: rod(40, 0, 25), [(25, 40)]),
    "tiny": (lambda: stepped((1, 1), (4, 1.5), (1, 1)), [(1, 1), (4, 1.5), (1, 1)]),
    "huge": (lambda: stepped((400, 500), (9000, 640), (400, 500)), [(400, 500), (9000, 640), (400, 500)]),
    "thin tube": (lambda: rod(40, 0, 300).cut(rod(39, 0, 300)), [(300, 40, 40, 39)]),
    "tube with chamfers and a cross hole": (
        lambda: rounded().cut([turned([(0, 14), (1, 12), (129, 12), (130, 14)]), hole(60, 5)]),
        [(30, 20, 20, 12), (60, 30, 30, 12), (40, 25, 25, 12)],
    ),
    "drilled half way": (
        lambda: plain().cut(turned([(0, 10), (50, 10), (53, 0)])),
        [(30, 20, 20, 10), (23, 30, 30, 10), (37, 30), (40, 25)],
    ),
    "stepped bore with a keyway": (
        lambda: plain().cut([rod(8, 0, 130), rod(14, 100, 130), Part.makeBox(25, 9, 4, Vector(105, 0, -2))]),
        [(30, 20, 20, 8), (60, 30, 30, 8), (10, 25, 25, 8), (30, 25, 25, 14)],
    ),
    "hexagon socket": (lambda: plain().cut(prism(0, 15, [12], 6)), [(15, 20, 20, 12), (15, 20), *PLAIN[1:]]),
    "closed hollow": (lambda: plain().cut(rod(22, 40, 80)), [(30, 20), (10, 30), (40, 30, 30, 22), (10, 30), (40, 25)]),
    "dished wheel": (dished_wheel, [(30, 20), (10, 30), (12, 40), (6, 120), (12, 40), (20, 30), (40, 25)]),
}


@pytest.mark.parametrize("name", SHAPES)
def test_cones_bores_and_odd_proportions(name):
    build, expected = SHAPES[name]
    check(recognise_shaft(build()), expected)


@pytest.mark.parametrize(
    "build",
    [
        lambda: union(rod(20, 0, 60), Part.makeSphere(10, X * 60)),
        lambda: union(rod(20, 0, 60), Part.makeSphere(18, X * 70, X)),
        lambda: turned([(0, 20), (60, 20), (90, 0)]),
        lambda: (shaft := stepped((60, 20), (40, 60))).makeFillet(15, circles(shaft, (60, 20))),
        lambda: rod(20, 0, 100).cut(Part.makeTorus(36, 30, X * 70, X)),
    ],
    ids=["dome", "ball end", "point", "large fillet", "necked"],
)
def test_curved_outlines_keep_their_volume(build):
    solid = build()
    shaft = recognise_shaft(solid)
    volume = sum(math.pi / 12 * length * (a * a + a * b + b * b) for length, a, b, _ in sections(shaft))
    assert volume == pytest.approx(solid.Volume, rel=0.05)
    assert (shaft.seats[0].start, shaft.seats[0].diameter) == (0, 20)
    assert all(min(section[:3]) > 0 for section in sections(shaft))


def test_a_tapered_tube_keeps_its_wall():
    outside, inside = (turned([(0, d), (40, d), (140, d + 30), (180, d + 30)]) for d in (30, 26))
    walls = [((a + b) / 2 - bore) / 2 for _, a, b, bore in sections(recognise_shaft(outside.cut(inside)))]
    assert walls == pytest.approx([2] * len(walls), abs=0.02)


@pytest.mark.parametrize(
    ("drawn", "nominal", "note"),
    [
        (20, 20, ""),
        (19.99, 20, "drawn at 19.99 mm, taken as 20 mm"),
        (100.035, 100, "drawn at 100.035 mm, taken as 100 mm"),
        (19.5, 19.5, ""),
        (25.4, 25.4, "an inch size, 1 in"),
        (19.045, 19.05, "an inch size, 3/4 in"),
        (34.925, 34.925, "an inch size, 1 3/8 in"),
        (127, 127, ""),
    ],
)
def test_seats_have_the_size_that_was_meant(drawn, nominal, note):
    shaft = recognise_shaft(rod(drawn, 0, 200))
    assert (shaft.seats[0].diameter, shaft.seats[0].nominal, shaft.seats[0].note) == (drawn, nominal, note)
    assert shaft.sections[0].diameter == nominal


def test_the_frame_moves_with_the_solid():
    solid = plain()
    solid.Placement = App.Placement(Vector(5, 6, 7), App.Rotation(Z, 170))
    shaft = recognise_shaft(solid)
    check(shaft, PLAIN)
    assert all((shaft.placement.multVec(p) - solid.Placement.multVec(p)).Length < 1e-9 for p in (X, Y, Z))


def test_x_runs_in_the_positive_sense_of_the_nearest_own_axis():
    solid = plain()
    solid.transformShape(App.Placement(Vector(), App.Rotation(X, -Z)).toMatrix(), True)
    shaft = recognise_shaft(solid)
    check(shaft, PLAIN[::-1])
    assert (shaft.to_dict()["axis"], shaft.to_dict()["origin_mm"]) == ([0, 0, 1], [0, 0, -130])


def test_reversed_measures_from_the_other_end():
    shaft = recognise_shaft(turned([(0, 16), (40, 20), (60, 20), (60, 30), (90, 30)]).cut(slab(70, 85, 13))).reversed()
    check(shaft, [(30, 30), (20, 20), (40, 20, 16)])
    assert [(seat.start, seat.end) for seat in shaft.seats] == [(0, 30), (30, 50)]
    assert (shaft.placement.multVec(X * 10) - X * 80).Length < 1e-9
    assert "x = 5 to 20 mm" in shaft.simplifications[0]


def crank():
    webs = [Part.makeBox(10, 70, 30, Vector(x, -15, -15)) for x in (40, 80)]
    return union(rod(20, 0, 40), rod(20, 50, 80, 40), rod(20, 90, 130), *webs)


NO_SHAFTS = {
    "box": (lambda: Part.makeBox(200, 20, 20), "no outside cylinder"),
    "rounded box": (lambda: (box := Part.makeBox(200, 20, 30)).makeFillet(3, box.Edges), "no outside cylinder"),
    "block with a hole": (lambda: Part.makeBox(90, 40, 40, Vector(0, -20, -20)).cut(rod(20, 0, 90)), "no outside"),
    "block with a boss": (lambda: union(Part.makeBox(90, 60, 60, Vector(0, -30, -30)), rod(20, 90, 95)), "only 5 mm"),
    "ball": (lambda: Part.makeSphere(10), "no outside cylinder"),
    "cone": (lambda: Part.makeCone(5, 10, 100), "no outside cylinder"),
    "washer": (lambda: rod(30, 0, 3).cut(rod(17, 0, 3)), "ring"),
    "disc": (lambda: rod(100, 0, 8), "disc"),
    "crank": (crank, "no straight axis"),
    "bent rod": (lambda: union(rod(10, 0, 80), Part.makeCylinder(5, 60, X * 78, Vector(1, 1, 0))), "no straight axis"),
    "mesh": (lambda: prism(0, 100, [20], 64), "converted mesh"),
    "two solids": (lambda: Part.makeCompound([rod(10, 0, 50), rod(10, 60, 90)]), "2 separate solids"),
    "face": (lambda: plain().Faces[1], "no solid"),
    "nothing": (Part.Shape, "no solid"),
}


@pytest.mark.parametrize("name", NO_SHAFTS)
def test_what_is_no_shaft_is_refused_with_the_reason(name):
    build, reason = NO_SHAFTS[name]
    with pytest.raises(InputError, match=f"^Thing is not a shaft: .*{reason}"):
        recognise_shaft(build(), "Thing")


def test_a_notch_past_the_axis_counts_as_the_rod_that_fits_into_what_is_left():
    sections = recognise_shaft(plain().cut(slab(50, 70, -5))).sections
    assert [(s.length, s.diameter) for s in sections][2] == pytest.approx((20, 10), abs=0.1)
