"""The flow of power, held to closed forms: action equals reaction in the machine's own frame, and power balances."""

import math
import random
from dataclasses import replace

import numpy as np
import pytest

from freecad_bearings.core import InputError, analyze, read_design
from freecad_bearings.core.design.model import Gear
from freecad_bearings.core.machine import guesses
from freecad_bearings.core.machine.contact import are_in_mesh
from freecad_bearings.core.machine.flow import Undetermined, dead_ends, follow_power, torque_Nm
from freecad_bearings.core.machine.result import MachineResult, ShaftOfMachine
from freecad_bearings.core.machine.wheels import Frame, Joint, Wheel
from freecad_bearings.core.shaft.drives import tooth_forces

X, Y, Z = np.eye(3)


class World:
    """Turns the machine at random, and gives each shaft any roll and either end as its first."""

    def __init__(self, seed=0):
        self.random, self.frames, self.cones = random.Random(seed), {}, {}
        turn, _ = np.linalg.qr(np.random.default_rng(seed).normal(size=(3, 3)))
        self.turn = turn * np.sign(np.linalg.det(turn))

    def wheel(self, shaft, centre, axis, kind="cylindrical", apex=None, **figures):
        centre, axis = self.turn @ np.array(centre, float), self.turn @ axis
        if shaft not in self.frames:
            x = axis * self.random.choice((1, -1))
            y = np.cross(x, [self.random.gauss(0, 1) for _ in range(3)])
            y /= np.linalg.norm(y)
            self.frames[shaft] = Frame(*map(tuple, (centre - 50 * x, x, y, np.cross(x, y))))
        frame = self.frames[shaft]
        name = figures.pop("name", f"{kind} of {shaft}")
        wheel = Wheel(name, shaft, frame, float((centre - frame.origin) @ frame.x), kind, **figures)
        if apex is not None:
            self.cones[wheel] = math.atan(wheel.diameter / 2 / ((self.turn @ apex - centre) @ frame.x))
        return wheel

    def gear(self, shaft, centre, teeth, helix=0.0, **more):
        helix = math.radians(helix)
        diameter = 2 * teeth / math.cos(helix)
        return self.wheel(
            shaft, centre, X, diameter=diameter, teeth=teeth, width=20, module=2, helix_angle=helix, **more
        )

    def coupling(self, shaft, **more):
        return Wheel(f"end of {shaft}", shaft, self.frames[shaft], 0.0, "coupling", **more)

    def force(self, flow, wheel):
        """On the wheel, and where it acts."""
        gear = Gear(
            *(wheel.diameter, wheel.pressure_angle, wheel.helix_angle, flow.angles[wheel], None, wheel.kind),
            *(self.cones.get(wheel, 0.0), wheel.lead_angle, wheel.friction, wheel.is_internal),
        )
        found = tooth_forces(gear, 1000 * torque_Nm(flow.powers_kW[wheel], flow.speeds_rpm[wheel.shaft]))
        axes = np.array(wheel.frame[1:])
        return found.force @ axes, wheel.centre + (0, *found.offset) @ axes


def helical(world):
    return world.gear("a", (0, 0, 0), 20, 15), world.gear("b", (0, 0, 70 / math.cos(math.radians(15))), 50, -15), 0.4


def internal(world):
    ring = world.gear("b", (0, 40 / math.cos(math.radians(10)), 0), 60, 10, is_internal=True)
    return world.gear("a", (0, 0, 0), 20, 10), ring, 1 / 3


def ring_drives(world):
    pinion, ring, ratio = internal(world)
    return ring, pinion, 1 / ratio


def bevel(world, shaft_angle=90):
    sigma = math.radians(shaft_angle)
    first = math.atan2(math.sin(sigma), 2 + math.cos(sigma))
    return (
        *(
            world.wheel(name, 80 * math.cos(cone) * axis, axis, "bevel", np.zeros(3), diameter=160 * math.sin(cone))
            for name, axis, cone in (("a", X, first), ("b", math.cos(sigma) * X + math.sin(sigma) * Y, sigma - first))
        ),
        0.5,
    )


def obtuse_bevel(world):
    return bevel(world, 115)


def worm(world):
    lead = world.random.choice((1, -1)) * math.atan(2 * 4 / 40)
    first = world.wheel("a", (0, 0, 0), X, "worm", diameter=40, teeth=2, lead_angle=lead)
    teeth = world.random.choice((40, None))
    return first, world.wheel("b", (0, 0, 100), Y, "worm_wheel", diameter=160, teeth=teeth, lead_angle=lead), 1 / 20


def run(world, wheels, joints, last, speed=1000.0, **more):
    inlet = world.coupling(wheels[0].shaft)
    return follow_power([inlet, *wheels, *map(world.coupling, last)], joints, inlet, speed, 10.0, **more)


@pytest.mark.parametrize("pair", [helical, internal, ring_drives, bevel, obtuse_bevel, worm])
def test_action_equals_reaction_at_one_point_however_the_shafts_lie(pair):
    for seed in range(12):
        world = World(seed)
        first, second, ratio = pair(world)
        assert are_in_mesh(first, second)
        joint = Joint(*world.random.sample([first, second], 2))
        flow = run(world, [first, second], [joint], [second.shaft], world.random.choice((1000.0, -1000.0)))
        (action, here), (reaction, there) = world.force(flow, first), world.force(flow, second)
        assert abs(flow.speeds_rpm[second.shaft]) == pytest.approx(1000 * ratio)
        assert np.linalg.norm(action) > 1000
        assert action == pytest.approx(-reaction, abs=1e-6)
        assert here == pytest.approx(there, abs=1e-9)
        assert not flow.findings(first.shaft)


def test_a_worm_drive_has_the_efficiency_of_a_screw():
    world = World()
    first, second, _ = worm(world)
    flow = run(world, [first, second], [Joint(first, second)], ["b"], efficiency=0.99)
    lead, friction = math.atan(0.2), math.atan(0.05 / math.cos(math.radians(20)))
    assert flow.powers_kW[second] == pytest.approx(10 * math.tan(lead) / math.tan(lead + friction))
    with pytest.raises(InputError, match="would drive the worm"):
        run(world, [second, first], [Joint(first, second)], ["a"])


def train(world):
    """The middle gear is an idler."""
    first, last = world.gear("a", (0, 0, 0), 20), world.gear("c", (0, 50, 70), 40)
    idler = world.gear("b", (0, 50, 0), 30)
    again = replace(idler)
    return [first, idler, again, last], [Joint(first, idler), Joint(again, last)]


def test_an_idler_turns_the_sense_back_and_each_mesh_loses_its_share():
    world = World(3)
    wheels, joints = train(world)
    flow = run(world, wheels, joints, ["c"], efficiency=0.9)
    spins = {shaft: speed * (world.frames[shaft].x @ world.turn @ X) for shaft, speed in flow.speeds_rpm.items()}
    assert [spin / spins["a"] for spin in spins.values()] == pytest.approx([1, -2 / 3, 1 / 2])
    assert [flow.powers_kW[wheel] for wheel in (*wheels, *flow.outlets)] == pytest.approx([-10, 9, -9, 8.1, -8.1])
    assert dead_ends(wheels, joints, flow.inlet) == ["c"]


def test_a_branch_is_asked_about_and_then_balances_on_every_shaft():
    world = World()
    wheels, joints = train(world)
    pulley = world.wheel("b", (60, 50, 0), X, "pulley", diameter=100)
    with pytest.raises(Undetermined, match=r"branches.*pulley of b on b; end of c on c"):
        run(world, [*wheels, pulley], joints, ["c"])
    with pytest.raises(Undetermined, match="add up to 130 %"):
        run(world, [*wheels, replace(pulley, share=1.3)], joints, ["c"])
    flow = run(world, [*wheels, replace(pulley, share=0.25)], joints, ["c"], efficiency=0.9)
    assert [flow.powers_kW[wheel] for wheel in flow.outlets] == pytest.approx([-2.25, -6.075])
    for shaft in "abc":
        assert sum(power for wheel, power in flow.powers_kW.items() if wheel.shaft == shaft) == pytest.approx(0)


def test_a_loop_is_asked_about_until_a_gear_runs_idle():
    world = World()
    low = [world.gear("a", (0, 0, 0), 20, name="low"), world.gear("b", (0, 60, 0), 40)]
    high = [world.gear("a", (40, 0, 0), 30, name="high"), world.gear("b", (40, 60, 0), 30)]
    with pytest.raises(Undetermined, match=r"loops.*low.*high"):
        run(world, low + high, [Joint(*low), Joint(*high)], ["b"])
    low[0] = replace(low[0], is_idle=True)
    flow = run(world, low + high, [Joint(*low), Joint(*high)], ["b"])
    assert abs(flow.speeds_rpm["b"]) == pytest.approx(1000)
    assert [flow.powers_kW[wheel] for wheel in low] == [0, 0]


def test_a_belt_keeps_the_sense_and_pulls_the_shafts_together():
    world = World(5)
    small, large = (world.wheel(s, (0, y, 0), X, "pulley", diameter=d) for s, y, d in (("a", 0, 80), ("b", 400, 240)))
    flow = run(world, [small, large], [Joint(small, large, True)], ["b"])
    assert flow.speeds_rpm["b"] * (small.axis @ large.axis) == pytest.approx(1000 / 3)
    for wheel, way in ((small, Y), (large, -Y)):
        pull = np.array([math.cos(flow.angles[wheel]), math.sin(flow.angles[wheel])]) @ np.array(wheel.frame[2:])
        assert pull == pytest.approx(world.turn @ way)


@pytest.mark.parametrize(
    ("centre", "helix", "by_hand", "level", "words"),
    [
        ((25, 60, 0), 0, False, "error", "miss one another by 5 mm along"),
        ((25, 60, 0), 0, True, "warning", "miss one another by 5 mm along"),
        ((10, 60, 0), 0, False, "warning", "share only 50 %"),
        ((0, 66, 0), 0, False, "error", "pitch circles"),
        ((0, 60, 0), 5, False, "warning", "helix angles"),
    ],
)
def test_gears_that_do_not_run_together_as_drawn_are_a_finding(centre, helix, by_hand, level, words):
    world = World()
    pair = [world.gear("a", (0, 0, 0), 20), world.gear("b", centre, 40, helix)]
    (finding,) = run(world, pair, [Joint(*pair, by_hand)], ["b"]).findings("a")
    assert (finding.level, words in finding.message) == (level, True)


@pytest.mark.parametrize(("teeth", "shift", "depth"), [(38, 0, 2), (42, 0, 6), (40, 0, None), (38, 1, None)])
def test_teeth_that_jam_or_barely_reach_are_a_finding(teeth, shift, depth):
    world = World()
    pair = [
        world.gear("a", (0, 0, 0), 20, outside=44),
        world.gear("b", (0, 60, 0), teeth, outside=2 * (teeth + 2 + 2 * shift)),
    ]
    found = run(world, pair, [Joint(*pair)], ["b"]).findings("a")
    assert [f"reach {depth} mm into" in finding.message for finding in found] == [True] * bool(depth)


def test_a_gear_with_no_mate_is_never_taken_silently():
    world = World()
    assert [f.code for f in run(world, [world.gear("a", (0, 0, 0), 20)], [], []).findings("a")] == ["mate_unknown"]


@pytest.mark.parametrize("given", [(0, 1, 1), (math.nan, 1, 1), (10, 0, 1), (10, math.inf, 1), (10, 1, 98)])
def test_unusable_input_is_refused(given):
    world = World()
    gear = world.gear("a", (0, 0, 0), 20)
    with pytest.raises(InputError, match="must"):
        follow_power([gear], [], world.coupling("a"), *given)


def shaft(life, loads, bearings=("6206", "6204")):
    return read_design(
        {
            "shaft": {
                "sections": [{"length_mm": 100, "diameter_mm": d} for d in (30, 36, 20)],
                "material": "42CrMo4+QT",
            },
            "supports": [
                {"x_mm": 90, "bearing": bearings[0], "axial": "locating"},
                {"x_mm": 210, "bearing": bearings[1]},
            ],
            "loads": loads,
            "operation": {"speed_rpm": 1000, "required_life_h": life},
            "options": {"self_weight": False, "supports": "rigid"},
        }
    )


GEAR = {"x_mm": 150, "gear": {"pitch_diameter_mm": 80, "helix_angle_deg": 25, "mesh_angle_deg": 0}, "power_kW": -6}
DRIVEN = [GEAR, {"x_mm": 20, "power_kW": 6}]


def test_a_guess_is_a_finding_only_where_it_could_turn_the_verdict():
    def findings(life):
        guess = guesses.Guess(guesses.LOCATING, "A is taken to locate.", 0)
        result = guesses.with_guesses(analyze(shaft(life, DRIVEN)), [guess])
        return [finding.message for finding in result.findings if finding.code == "guess_matters"]

    assert findings(1000) == []
    (message,) = findings(30_000)
    assert message.startswith("A is taken to locate. With B locating, at B")


def test_two_guesses_that_fail_only_together_are_a_finding():
    def life(design):
        supports = tuple(
            replace(s, axial=way) for s, way in zip(design.supports, ("floating", "locating"), strict=True)
        )
        return analyze(replace(design, supports=supports)).supports[1].rating.governing_life_h

    backwards = guesses.turning_backwards
    better, worse = life(backwards(shaft(1, DRIVEN))), life(shaft(1, DRIVEN))
    result = analyze(backwards(shaft((better + worse) / 2, DRIVEN)))
    both = [guesses.Guess(guesses.LOCATING, "A locates."), guesses.Guess(guesses.SENSE, "Clockwise.")]
    found = [[f.message for f in guesses.with_guesses(result, some).findings] for some in (both[:1], both[1:], both)]
    assert ["With B locating and turning the other way" in "".join(texts) for texts in found] == [False, False, True]
    assert "locating" not in "".join(found[0])


def test_turning_backwards_reverses_the_thrust():
    design = shaft(1000, DRIVEN)
    thrusts = [analyze(one).supports[0].reaction_N[0] for one in (design, guesses.turning_backwards(design))]
    assert abs(thrusts[0]) == pytest.approx(2000 * torque_Nm(6, 1000) / 80 * math.tan(math.radians(25)))
    assert thrusts[1] == pytest.approx(-thrusts[0])


def test_an_idlers_key_passes_on_no_torque():
    mate = GEAR | {"power_kW": 6, "gear": GEAR["gear"] | {"mesh_angle_deg": 180}}
    (connection,) = analyze(shaft(1000, [GEAR, mate])).shaft.connections
    assert connection.torque_Nm == pytest.approx(0, abs=1e-9)


def test_the_machine_fails_with_any_shaft_and_names_its_weakest_part():
    shafts = [ShaftOfMachine(label, analyze(shaft(life, DRIVEN)), 6) for label, life in (("in", 100), ("out", 2e5))]
    machine = MachineResult("Box", tuple(shafts))
    assert [one.result.passed for one in shafts] == [True, False]
    assert not machine.passed
    assert machine.weakest[:2] == ("out", "bearing")
    assert machine.to_dict()["findings"][0]["message"].startswith("out: ")
