"""Gears, sprockets, pulleys and hubs, and which gears mesh. Expected figures are those that they were drawn from."""

import math

import FreeCAD as App
import Part
import pytest
from FreeCAD import Vector

from examples import two_stage_gearbox
from freecad_bearings.geometry.recognition import read_assembly
from tests.geometry.drawn_parts import (
    add,
    bored,
    of_kind,
    read,
    revolved,
    ring,
    shaft,
    sprocket,
    supported,
    through_step,
    toothed,
    wall,
)
from tests.geometry.drawn_shafts import X, Y, Z, around, key, prism, rod, stepped, thread_groove, union

COS_20 = math.cos(math.radians(20))


def wheel_on_shaft(document, solid, label="Solid"):
    assembly = read(document, {"Shaft": shaft(), label: solid})
    assert len(assembly.shafts) == 1
    (wheel,) = assembly.shafts[0].parts
    return wheel


def with_properties(item, **values):
    for name, value in values.items():
        item.addProperty("App::PropertyInteger" if isinstance(value, int) else "App::PropertyFloat", name)
        setattr(item, name, value)


@pytest.mark.parametrize(
    ("teeth", "module", "helix"), [(17, 3, 0), (97, 1, 0), (30, 25.4 / 12, 0), (23, 2.5, 12), (31, 2, -30)]
)
def test_a_gear_is_measured_from_its_teeth(document, teeth, module, helix):
    solid = bored(toothed(teeth, module, helix, 60, 85), 36)
    gear = wheel_on_shaft(document, solid)
    assert (gear.kind, gear.teeth, gear.assumed) == ("gear", teeth, ("mass_kg",))
    assert (gear.x, gear.width, gear.helix_deg) == pytest.approx((72.5, 25, helix), abs=0.1)
    pitch = teeth * module / math.cos(math.radians(helix))
    assert (gear.module, gear.pitch_diameter) == pytest.approx((module, pitch), rel=1e-3)
    assert gear.mass_kg == pytest.approx(7.85e-6 * math.pi / 4 * (pitch**2 - 36**2) * 25, rel=0.08)


def test_a_gear_keeps_its_hand_when_it_is_turned_over(document):
    gear = wheel_on_shaft(document, bored(toothed(23, 2.5, 12, -85, -60), 36).rotated(Vector(), Z, 180))
    assert gear.helix_deg == pytest.approx(12, abs=0.1)


def test_teeth_of_straight_lines_on_a_web_with_holes_and_a_hub(document):
    blank = union(prism(60, 80, [112.5, 112.5, 126, 126], 40), rod(56, 60, 110))
    gear = wheel_on_shaft(document, bored(blank.cut(around(rod(14, 0, 200, 42), 8)), 36))
    assert (gear.teeth, gear.module, gear.x, gear.width, gear.hub_length) == pytest.approx((40, 3, 70, 20, 50))


def test_shifted_teeth_keep_their_module(document):
    gear = wheel_on_shaft(document, bored(prism(60, 80, [54.9, 54.9, 68.4, 68.4], 20), 36))
    assert (gear.module, gear.pitch_diameter) == pytest.approx((3, 60)) and "shift of +0.40" in gear.notes[0]


def test_a_cluster_is_two_gears_that_share_its_mass(document):
    solid = bored(union(toothed(20, 3, 0, 50, 70), rod(48, 70, 80), toothed(45, 2, 0, 80, 95)), 36)
    gears = read(document, {"Shaft": shaft(), "Solid": solid}).shafts[0].parts
    assert [(gear.teeth, gear.module, round(gear.x, 2)) for gear in gears] == [(20, 3, 60), (45, 2, 87.5)]
    assert sum(gear.mass_kg for gear in gears) == pytest.approx(solid.Volume * 7.85e-6, rel=1e-3)


def test_a_gear_and_its_hub_in_one_object_are_one_part(document):
    solid = Part.makeCompound([bored(toothed(30, 3, 0, 60, 80), 36), ring(36, 60, 80, 100)])
    gear = wheel_on_shaft(document, solid)
    assert (gear.teeth, gear.hub_length, gear.mass_kg) == pytest.approx((30, 40, solid.Volume * 7.85e-6))


@pytest.mark.parametrize("helix", [0, -20])
def test_a_pinion_that_is_cut_into_the_shaft(document, helix):
    (gear,) = read(document, {"Shaft": shaft().fuse(toothed(18, 3, helix, 70, 110))}).shafts[0].parts
    assert gear.is_integral and (gear.teeth, gear.module, gear.helix_deg) == pytest.approx((18, 3, helix), abs=0.1)
    assert (gear.x, gear.width) == pytest.approx((90, 40), abs=0.1)


def test_a_spline_a_thread_and_a_knurl_are_no_gears(document):
    cuts = [*around(Part.makeBox(30, 5, 4, Vector(0, 13, -2)), 10), thread_groove(30, 27.5, 2, 191, 5)]
    solid = shaft().cut(cuts).fuse(prism(90, 110, [39, 40], 60))
    assert read(document, {"Shaft": solid}).shafts[0].parts == ()


def test_a_herringbone_gear_is_its_equivalent_spur_gear(document):
    half = toothed(21, 3, 20, 60, 75)
    faces = Part.makeCompound([face for face in half.Faces if face.BoundBox.XMin < 74])
    shell = Part.makeCompound([faces, faces.mirror(X * 75, X)])
    shell.sewShape()
    gear = wheel_on_shaft(document, Part.Solid(shell.Shells[0]))
    assert (gear.teeth, gear.helix_deg, gear.width) == pytest.approx((21, 0, 30), abs=0.01)
    pressure = math.degrees(math.atan(math.tan(math.radians(20)) / COS_20))
    assert (gear.module, gear.pressure_deg) == pytest.approx((3 / COS_20, pressure), rel=2e-3)


def test_a_generator_s_properties_give_what_the_solid_does_not_show(document):
    items = add(document, {"Shaft": shaft(), "a": bored(toothed(24, 2.7, 0, 50, 70), 36), "b": ring(36, 124, 90, 110)})
    with_properties(items[1], NumberOfTeeth=24, Modules=2.7, PressureAngle=25.0)
    with_properties(items[2], num_teeth=60, module=2.0)
    drawn, plain = read_assembly(document).shafts[0].parts
    assert (drawn.module, drawn.pressure_deg, drawn.assumed) == (2.7, 25, ("mass_kg",))
    assert (plain.kind, plain.teeth, plain.pitch_diameter) == ("gear", 60, 120)


@pytest.mark.parametrize("is_stated", [True, False])
def test_a_helical_gear_that_is_proportioned_on_its_transverse_module(document, is_stated):
    """As the Gears workbench draws one: a spur gear's outline, twisted."""
    outline = min(prism(60, 61, [64.5, 64.5, 78, 78], 24).Faces, key=lambda face: face.CenterOfMass.x).OuterWire
    turn = math.degrees(math.tan(math.radians(20)) / 36)
    edges = [[e.rotated(Vector(), X, turn * x).translated(X * x) for x in (0, 3, 6)] for e in outline.Edges]
    ends = [Part.Face(outline.rotated(Vector(), X, turn * x).translated(X * x)) for x in (0, 6)]
    shell = Part.makeCompound([*ends, *(Part.makeLoft(row).Faces[0] for row in edges)])
    shell.sewShape()
    items = add(document, {"Shaft": shaft(), "Solid": Part.Solid(shell.Shells[0])})
    if is_stated:
        with_properties(items[1], num_teeth=24, module=3.0, helix_angle=20.0, pressure_angle=20.0)
    (gear,) = read_assembly(document).shafts[0].parts
    assert (gear.pitch_diameter, gear.module, gear.helix_deg) == pytest.approx((72, 3 * COS_20, 20), rel=3e-3)
    assert not gear.notes


def test_a_bevel_gear(document):
    def section(scale):
        solid = prism(0, 1, [scale * diameter for diameter in (84.7, 84.7, 94.2, 94.2)], 30)
        return min(solid.Faces, key=lambda face: face.CenterOfMass.x).OuterWire.translated(X * (105 - 45 * scale))

    gear = wheel_on_shaft(document, bored(Part.makeLoft([section(1), section(0.7)], True, True), 36))
    assert (gear.gear_kind, gear.teeth, gear.apex) == ("bevel", 30, 1)
    assert (gear.cone_deg, gear.pitch_diameter) == pytest.approx((45, 0.85 * 90), rel=0.02)


def test_a_worm(document):
    """Module 2 and one start: the pitch is 2π mm, and the teeth are 4.4 mm deep."""
    solid = stepped((40, 20), (30, 36), (40, 20)).cut(thread_groove(36, 27.2, math.tau, 36, 6))
    (worm,) = read(document, {"Shaft": solid}).shafts[0].parts
    assert (worm.gear_kind, worm.teeth) == ("worm", 1)
    assert (worm.pitch_diameter, worm.lead_deg) == pytest.approx((32, math.degrees(math.atan(2 / 32))), rel=0.01)


@pytest.mark.parametrize(("teeth", "pitch", "roller"), [(19, 12.7, 8.51), (25, 9.525, 6.35), (15, 19.05, 11.91)])
def test_a_sprocket(document, teeth, pitch, roller):
    found = wheel_on_shaft(document, bored(union(sprocket(teeth, pitch, roller, 60, 66), rod(52, 60, 90)), 36))
    assert (found.kind, found.teeth) == ("sprocket", teeth)
    assert (found.x, found.pitch_diameter) == pytest.approx((63, pitch / math.sin(math.pi / teeth)), rel=1e-3)


def test_a_duplex_sprocket_is_one(document):
    rows = [sprocket(19, 12.7, 8.51, x, x + 7) for x in (60, 73.92)]
    found = wheel_on_shaft(document, bored(union(*rows, rod(56, 60, 95)), 36))
    assert (found.teeth, found.x) == (19, pytest.approx(70.46))


def test_a_pulley_for_a_flat_belt_between_flanges(document):
    found = wheel_on_shaft(document, bored(stepped((2, 110), (28, 100), (2, 110)).translated(X * 60), 36))
    assert (found.kind, found.x, found.pitch_diameter) == ("pulley", pytest.approx(76), pytest.approx(100))


def test_a_gear_on_a_long_sleeve_is_on_the_shaft_alone(document):
    shapes = {"Shaft": shaft(), "a": ring(36, 46, 50, 130), "b": bored(toothed(30, 3, 0, 60, 80), 46)}
    (found,) = read(document, shapes).shafts
    assert [(gear.teeth, len(gear.sources)) for gear in found.parts] == [(30, 2)]


def test_a_hollow_shaft_in_bearings_keeps_its_gear_from_the_shaft_inside_it(document):
    hollow = {"Hollow": bored(shaft(), 20), "Wheel": bored(toothed(30, 3, 0, 60, 80), 36)}
    outer, inner = read(document, supported() | hollow | {"Shaft": rod(20, -50, 300)}).shafts
    assert [one.label for one in outer.parts] == ["Left", "Wheel", "Right"]
    assert not inner.parts and "Shaft lies in Hollow" in inner.notes[0]


def test_a_drum_weighs_on_the_discs_that_carry_it(document):
    drum = {"a": ring(36, 150, 50, 60), "b": ring(36, 150, 140, 150), "c": ring(150, 160, 45, 155)}
    (found,) = read(document, supported() | drum).shafts
    half = sum(solid.Volume for solid in drum.values()) * 7.85e-6 / 2
    assert [hub.mass_kg for hub in of_kind(found, "hub")] == pytest.approx([half, half])


def test_a_round_cover_on_the_housing_is_no_mass(document):
    (found,) = read(document, supported() | {"a": wall(20, 40, 62), "b": ring(30, 100, 12, 20)}).shafts
    assert not of_kind(found, "hub") and not found.notes


def test_a_pulley_for_v_belts(document):
    """Two SPA grooves: the datum diameter is 5.5 mm below the rim's."""
    grooves = [(x + dx, d) for x in (70, 85) for dx, d in ((-6.35, 130.5), (-2.1, 103), (2.1, 103), (6.35, 130.5))]
    pulley = wheel_on_shaft(document, revolved([(60, 36), (60, 130.5), *grooves, (95, 130.5), (95, 36)]))
    assert (pulley.kind, pulley.x, pulley.outside) == ("pulley", pytest.approx(77.5), pytest.approx(130.5))
    assert pulley.pitch_diameter == pytest.approx(125, abs=0.5)


def test_a_pulley_for_a_toothed_belt_between_flanges(document):
    """HTD 5M with 40 teeth: 200 mm round the pitch circle."""
    teeth = rod(62.52, 60, 76).cut(around(rod(3.2, 60, 76, 30.7), 40))
    pulley = wheel_on_shaft(document, bored(union(teeth, rod(70, 58, 60), rod(70, 76, 78)), 36))
    assert (pulley.kind, pulley.teeth) == ("pulley", 40)
    assert pulley.pitch_diameter == pytest.approx(200 / math.pi, rel=0.005)


@pytest.mark.parametrize(
    "build",
    [
        lambda: ring(36, 300, 80, 120),
        lambda: ring(36, 120, 45, 155),
        lambda: bored(union(rod(60, 80, 120), *around(Part.makeBox(40, 200, 4, Vector(80, 20, -2)), 3)), 36),
    ],
    ids=["flywheel", "rotor", "fan"],
)
def test_any_other_part_that_turns_with_the_shaft_is_a_mass(document, build):
    solid = build()
    (found,) = read(document, supported() | {"Solid": solid}).shafts
    (hub,) = of_kind(found, "hub")
    assert (hub.x, hub.mass_kg) == pytest.approx((100, solid.Volume * 7.85e-6))


def test_a_lever_is_a_mass_where_it_is_keyed_and_is_remarked_on_where_it_is_not(document):
    def lever(x):
        return bored(Part.makeBox(20, 200, 60, Vector(x, -30, -30)), 36)

    shapes = supported() | {"Shaft": shaft().cut(key(50, 80, 10, 13)), "Keyed": lever(55), "Loose": lever(110)}
    (found,) = read(document, shapes).shafts
    assert [hub.label for hub in of_kind(found, "hub")] == ["Keyed"]
    assert ["Loose" in note and "x = 120 mm" in note for note in found.notes] == [True]


@pytest.mark.skipif(App.Version()[0] == "0", reason="shapes have a material from FreeCAD 1.0 on")
def test_a_part_weighs_what_its_material_does(document):
    import Materials

    disc = add(document, {"Shaft": shaft(), "Disc": ring(36, 200, 80, 100)})[1]
    material = Materials.Material()
    material.addPhysicalModel(Materials.UUIDs().Density)
    material.setPhysicalValue("Density", "2700 kg/m^3")
    disc.ShapeMaterial = material
    (hub,) = read_assembly(document).shafts[0].parts
    assert hub.mass_kg == pytest.approx(disc.Shape.Volume * 2.7e-6) and not hub.assumed


def pair(distance=96, module=3, shift=0, turn=0):
    pinion, wheel = bored(toothed(24, 3, 0, 60, 80), 36), bored(toothed(120 // module, module, 0, 60, 80, turn), 36)
    moved = {"Output": shaft(), "Wheel": wheel.translated(X * shift)}
    return {"Input": shaft(), "Pinion": pinion} | {name: s.translated(Y * distance) for name, s in moved.items()}


@pytest.mark.parametrize("turn", [0, 4.5])
def test_gears_mesh_whether_or_not_their_teeth_overlap(document, turn):
    add(document, pair(turn=turn))
    assembly = read_assembly(document)
    (mesh,) = assembly.meshes
    assert (mesh.distance, mesh.doubts) == (pytest.approx(96), ())
    assert (mesh.direction * (1 if mesh.first.shaft.label == "Input" else -1)).isEqual(Y, 1e-9)
    mates = {found.label: found.parts[0].meshes_with for found in assembly.shafts}
    assert mates == {"Input": ("Output",), "Output": ("Input",)}


@pytest.mark.parametrize("change", [{"distance": 103}, {"shift": 21}])
def test_gears_that_do_not_reach_each_other_do_not_mesh(document, change):
    assert read(document, pair(**change)).meshes == ()


@pytest.mark.parametrize(
    ("change", "doubt"),
    [({"module": 2}, "different modules"), ({"shift": 12}, "40%"), ({"distance": 99}, "need 96 mm")],
)
def test_a_mesh_that_cannot_run_as_drawn_is_doubted(document, change, doubt):
    (mesh,) = read(document, pair(**change)).meshes
    assert doubt in " ".join(mesh.doubts)


@pytest.mark.parametrize("is_ring", [False, True])
def test_a_mate_that_is_on_no_shaft_is_remarked_on(document, is_ring):
    shapes = pair()
    del shapes["Output"]
    if is_ring:
        shapes["Wheel"] = rod(220, 60, 80).cut(prism(60, 80, [177, 177, 190.5, 190.5], 61)).translated(Y * 55.5)
    (found,) = read(document, shapes).shafts
    assert ["Pinion meshes with Wheel" in note for note in found.notes] == [True]


def test_a_pinion_inside_a_ring_gear(document):
    drum = bored(rod(200, 50, 80).cut(prism(60, 80, [174, 174, 187.5, 187.5], 60)), 36)
    pinion = {"Input": rod(20, 62, 200), "Pinion": bored(toothed(20, 3, 0, 62, 80), 20)}
    shapes = {"Output": shaft(), "Drum": drum} | {name: s.translated(Y * 60) for name, s in pinion.items()}
    (mesh,) = read(document, shapes).meshes
    gears = {(side.gear.teeth, side.gear.module, side.gear.is_internal) for side in (mesh.first, mesh.second)}
    assert gears == {(60, 3, True), (20, 3, False)} and not mesh.doubts


def test_the_example_gearbox_is_read_from_its_step_file(document, tmp_path):
    assembly = through_step(two_stage_gearbox.draw(document), tmp_path)
    found = {
        one.label: (
            [bearing.designation for bearing in of_kind(one, "bearing")],
            [round(housing.bore) for housing in of_kind(one, "housing")],
            [(gear.teeth, gear.module, round(gear.helix_deg), *gear.meshes_with) for gear in of_kind(one, "gear")],
        )
        for one in assembly.shafts
    }
    assert found == {
        "Input shaft": (["6205"] * 2, [52] * 2, [(19, 2.5, 15, "Intermediate shaft")]),
        "Intermediate shaft": (["6207"] * 2, [72] * 2, [(68, 2.5, -15, "Input shaft"), (23, 3, 0, "Output shaft")]),
        "Output shaft": (["6209"] * 2, [85] * 2, [(70, 3, 0, "Intermediate shaft")]),
    }
    assert not any(mesh.doubts for mesh in assembly.meshes) and not any(one.notes for one in assembly.shafts)
