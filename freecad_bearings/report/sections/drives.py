"""The forces of teeth, belts and chains, from the torque that they pass on."""

import math

from freecad_bearings.core.design.model import Gear, Load, Pulley
from freecad_bearings.core.result.shaft import AppliedLoad
from freecad_bearings.report.blocks import Blocks
from freecad_bearings.report.formula import formula, stated
from freecad_bearings.report.text import amount
from freecad_bearings.report.units import measured

_TANGENTIAL = "«2000|2»·T/d"


def drive_forces(load: Load, acting: AppliedLoad) -> Blocks:
    if load.gear:
        yield from _gear(load.gear, acting)
    elif load.pulley:
        yield from _belt(load.pulley, acting)
    elif load.sprocket:
        values = _values(acting, load.sprocket.diameter)
        source = "d: pitch diameter; the slack side hangs loose"
        yield formula("Pull of the chain", f"F_w = {_TANGENTIAL}", values, _pull(acting), "N", source)
    if strands := load.pulley or load.sprocket:
        yield stated("Direction of the pull", "θ", _degrees(strands.direction), source="from +y towards +z")
    if load.drive and not any((*load.force, *load.moment)):
        yield from _components(load, acting)


def _degrees(angle: float) -> str:
    return amount(math.degrees(angle), "°", 5)


def _pull(acting: AppliedLoad) -> float:
    return (acting.tight_side_N or 0.0) + (acting.slack_side_N or 0.0)


def _values(acting: AppliedLoad, diameter: float | None = None) -> dict[str, float | str | None]:
    forces = {"F_t": acting.tangential_N, "F_r": acting.separating_N, "F_a": acting.thrust_N, "F_w": _pull(acting)}
    torques = {"T": abs(acting.drive_torque_Nm), "T_max": acting.tensioned_for_Nm}
    return measured("N", forces) | measured("N·m", torques) | measured("mm", {"d": diameter}) | {"K": acting.factor}


def _gear(gear: Gear, acting: AppliedLoad) -> Blocks:
    angles = {"α_n": gear.pressure_angle, "β": gear.helix_angle, "δ": gear.cone_angle, "γ": gear.lead_angle}
    values = _values(acting, gear.pitch_diameter) | {name: _degrees(abs(angle)) for name, angle in angles.items()}
    values["µ"] = gear.friction
    yield formula("Tangential force", f"F_t = {_TANGENTIAL}", values, acting.tangential_N, "N", "d: pitch diameter")
    hand = f"{'right' if gear.helix_angle + gear.lead_angle > 0 else 'left'}-hand"
    if gear.lead_angle:
        separating, thrust = _worm_drive(gear)
        teeth, helix = "γ: lead angle; µ: friction", f"{hand} worm, driving"
    elif gear.cone_angle:
        separating, thrust = _bevel(gear, acting)
        teeth = f"δ: cone angle, with the apex towards {'+x' if gear.cone_angle > 0 else '−x'}"
        helix = f"{hand} spiral" if gear.helix_angle else "straight teeth"
    else:
        separating, thrust = "F_t·tan(α_n)" + "/cos(β)" * bool(gear.helix_angle), "F_t·tan(β)" * bool(gear.helix_angle)
        teeth, helix = "involute teeth", f"{hand} helix"
    yield formula("Separating force", f"F_r = {separating}", values, acting.separating_N, "N", teeth)
    if thrust:
        yield formula("Thrust", f"F_a = {thrust}", values, acting.thrust_N, "N", helix)
    y, z = (amount(part, "mm", 5) for part in acting.offset_mm)
    yield stated("Mesh point", "θ", _degrees(gear.mesh_angle), source=f"from +y towards +z: y = {y}, z = {z}")


def _worm_drive(gear: Gear) -> tuple[str, str]:
    on_worm, on_wheel = "(cos(α_n)·sin(γ) + µ·cos(γ))", "(cos(α_n)·cos(γ) − µ·sin(γ))"
    own, other = (on_worm, on_wheel) if gear.kind == "worm" else (on_wheel, on_worm)
    return f"F_t·sin(α_n)/{own}", f"F_t·{other}/{own}"


def _bevel(gear: Gear, acting: AppliedLoad) -> tuple[str, str]:
    """A spiral pushes towards the apex or away from it, by its hand and the sense of the torque."""
    if not gear.helix_angle:
        return "F_t·tan(α_n)·cos(δ)", "F_t·tan(α_n)·sin(δ)"
    to_apex = acting.drive_torque_Nm * gear.helix_angle * gear.cone_angle < 0
    terms = ["tan(α_n)·sin(δ)", "sin(β)·cos(δ)"]
    if abs(math.sin(gear.helix_angle)) > math.tan(gear.pressure_angle) * abs(math.tan(gear.cone_angle)) and to_apex:
        terms.reverse()  # the thrust is given by its size
    separating = f"F_t·(tan(α_n)·cos(δ) {'+' if to_apex else '−'} sin(β)·sin(δ))/cos(β)"
    return separating, f"F_t·({(' − ' if to_apex else ' + ').join(terms)})/cos(β)"


def _belt(pulley: Pulley, acting: AppliedLoad) -> Blocks:
    values, label = _values(acting, pulley.diameter) | {"m": pulley.tension_ratio}, "Pull of both strands"
    if pulley.pull is None:
        equation = "F_w = «2000|2»·T_max/d·(m + 1)/(m − 1)"
        yield formula(label, equation, values, _pull(acting), "N", "m: tension ratio, at the greatest torque")
    elif acting.slack_side_N:
        yield stated(label, "F_w", _pull(acting), "N", "as given")
    else:
        yield formula(
            label, f"F_w = {_TANGENTIAL}", values, _pull(acting), "N", "the given pull cannot pass this torque"
        )
    yield formula("Tight side", f"F_1 = (F_w + {_TANGENTIAL})/2", values, acting.tight_side_N, "N", "statics")
    yield formula("Slack side", f"F_2 = (F_w − {_TANGENTIAL})/2", values, acting.slack_side_N, "N", "statics")


def _components(load: Load, acting: AppliedLoad) -> Blocks:
    """The tooth forces or the pull along the shaft's axes. Their signs go by the sense of the torque."""
    if load.gear:
        angle = load.gear.mesh_angle
        plus, minus = "+−" if acting.drive_torque_Nm > 0 else "−+"
        thrust = "F_a" if acting.force_N[0] > 0 else "−F_a"
        parts = (thrust, f"−F_r·cos(θ) {minus} F_t·sin(θ)", f"−F_r·sin(θ) {plus} F_t·cos(θ)")
    else:
        strands = load.pulley or load.sprocket
        assert strands
        angle, parts = strands.direction, ("0", "F_w·cos(θ)", "F_w·sin(θ)")
    values = _values(acting) | {"θ": _degrees(angle)}
    for axis, part, force in zip("xyz", parts, acting.force_N, strict=True):
        symbols, source = (part, "statics") if acting.factor == 1 else (f"K·({part})", "K: shock factor")
        if abs(force) > 1e-9:
            yield formula(f"Along {axis}", f"F_{axis} = {symbols}", values, force, "N", source)
