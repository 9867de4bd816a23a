"""The reactions, by the balance of moments and forces."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from freecad_bearings.core import Result
from freecad_bearings.core.result.shaft import Reaction, ShaftResult
from freecad_bearings.report.blocks import Blocks, Formula, Paragraph, Table, section
from freecad_bearings.report.formula import formula, operand_in, stated, sum_of
from freecad_bearings.report.naming import subscripts
from freecad_bearings.report.noise import noise_floors
from freecad_bearings.report.text import Text, amount, number, rich
from freecad_bearings.report.units import measured, symbol


class _Plane(NamedTuple):
    """What acts on the shaft along y or along z, in N and mm."""

    axis: str
    forces: list[tuple[float, float]]  # each with its place
    moments: list[float]  # about the other axis

    @property
    def component(self) -> int:
        return "xyz".index(self.axis)

    @property
    def moment_term(self) -> str:
        """A moment about +z turns the way that a force along +y does; one about +y turns against a force along +z."""
        return "+ ΣM_z" if self.axis == "y" else "− ΣM_y"

    def force_sum(self) -> str:
        return sum_of([operand_in(force, "N") for force, _ in self.forces])

    def moment_sum(self, about: float) -> str:
        levers = sum_of([f"{operand_in(force, 'N')}·{operand_in(x - about, 'mm', 6)}" for force, x in self.forces])
        couples = "".join(f" {self.moment_term[0]} {operand_in(moment, 'N·mm')}" for moment in self.moments)
        return levers + couples if levers and sum_of([operand_in(moment, "N·mm") for moment in self.moments]) else ""

    def with_reactions(self, reactions: Sequence[Reaction], places: Sequence[float]) -> "_Plane":
        forces = [(reaction.force_N[self.component], x) for reaction, x in zip(reactions, places, strict=True)]
        moments = [1000 * reaction.moment_Nm[2 - self.component] for reaction in reactions]
        return _Plane(self.axis, self.forces + _present(forces), self.moments + [m for m in moments if abs(m) > 1e-6])


def _present(forces: Sequence[tuple[float, float]]) -> list[tuple[float, float]]:
    return [(force, x) for force, x in forces if abs(force) > 1e-9]


def _planes(shaft: ShaftResult) -> list[_Plane]:
    loads, planes = shaft.loads, []
    for index, axis in enumerate("yz", 1):
        forces = [(load.force_N[index], load.x_mm) for load in loads]
        forces += [(load.weight_N[index], load.x_mm) for load in loads]
        forces.append((shaft.weight_N[index], shaft.centre_of_mass_mm))
        moments = [1000 * load.moment_Nm[3 - index] for load in loads]
        planes.append(_Plane(axis, _present(forces), [moment for moment in moments if abs(moment) > 1e-6]))
    return planes


def reactions(result: Result) -> Blocks:
    assert result.shaft
    shaft = result.shaft
    elastic = any(support.contact for support in result.supports)
    pinned = shaft.pinned_reactions if elastic else shaft.reactions
    held = [i for i, support in enumerate(result.supports) if support.pressure_centre_mm is not None]
    if len(held) == 2 and pinned:
        yield from section("Reactions on two pinned supports", _by_hand(result, pinned, *held))
    if elastic or len(held) != 2:
        title = "Reactions with elastic bearings" if elastic else "Reactions on pinned supports"
        yield from section(title, _solved(result, elastic))
    yield from section("Reactions that turn with the shaft", _turning(result))


def _turning(result: Result) -> Blocks:
    assert result.shaft
    if not any(result.shaft.unbalance_N):
        return
    yield Paragraph(
        "The unbalance turns with the shaft, beside the standing loads above. It bends the rotor, which magnifies it "
        "towards a critical speed, so these reactions come from the rotor's forced vibration and not from statics."
    )
    steps = [(s.name, s.rating.steps[result.shaft.duty_step]) for s in result.supports if s.rating]
    rows = [(name, number(step.standing_N, 5), number(step.turning_N, 5)) for name, step in steps]
    if rows:
        yield Table("lrr", ("Support", rich("Standing F_s, N"), rich("Turning F_u, N")), rows)


def _by_hand(result: Result, found: Sequence[Reaction], first: int, second: int) -> Blocks:
    assert result.shaft
    tags = subscripts([support.name for support in result.supports])
    a, b = tags[first], tags[second]
    x_a, x_b = (result.supports[i].pressure_centre_mm or 0.0 for i in (first, second))
    names = [f" ({result.supports[i].name})" * (result.supports[i].name != tags[i]) for i in (first, second)]
    yield Paragraph(
        rich(
            f"The supports act on the shaft at their pressure centres, x_{a} = {{}}{{}} and x_{b} = {{}}{{}}. "
            f"Moments are in {symbol('N·mm')} here.",
            amount(x_a, "mm", 6),
            names[0],
            amount(x_b, "mm", 6),
            names[1],
        )
    )
    ends = " − ".join(operand_in(x, "mm", 6) for x in (x_b, x_a))
    yield formula("Span", f"l = x_{b} − x_{a}", ends, x_b - x_a, "mm")
    for plane in _planes(result.shaft):
        axis, moments, forces = plane.axis, plane.moment_sum(x_a), plane.force_sum()
        at_a, at_b = (found[i].force_N[plane.component] for i in (first, second))
        if not (plane.forces or plane.moments):
            yield stated(f"x–{axis} plane", f"R_{a}{axis}; R_{b}{axis}", 0.0, "N", "no load acts in it")
            continue
        equation = f"R_{b}{axis} = −(ΣF_{axis}·(x − x_{a}) {plane.moment_term})/l"
        numbers = moments and f"−({moments})/{operand_in(x_b - x_a, 'mm', 6)}"
        yield formula(f"x–{axis} plane, at {b}", equation, numbers, at_b, "N", f"moments about {a}")
        equation = f"R_{a}{axis} = −(ΣF_{axis} + R_{b}{axis})"
        numbers = forces and f"−({forces} + {operand_in(at_b, 'N')})"
        yield formula(f"x–{axis} plane, at {a}", equation, numbers, at_a, "N", f"forces along {axis}")
    for i in (first, second):
        _, y, z = found[i].force_N
        tag = tags[i]
        values = measured("N", {f"R_{tag}y": y, f"R_{tag}z": z})
        yield formula(f"Radial load, {tag}", f"F_r{tag} = √(R_{tag}y^2 + R_{tag}z^2)", values, math.hypot(y, z), "N")
    thrusts = _thrusts(result.shaft)
    takers = [i for i, reaction in enumerate(found) if reaction.force_N[0]]
    if thrusts:
        name = f"R_{tags[takers[0]]}x" if len(takers) == 1 else "ΣR_x"
        terms, total = sum_of([operand_in(thrust, "N") for thrust in thrusts]), sum(r.force_N[0] for r in found)
        yield formula("Thrust", f"{name} = −ΣF_x", terms and f"−({terms})", total, "N", "forces along x")


def _thrusts(shaft: ShaftResult) -> list[float]:
    parts = [*(part[0] for load in shaft.loads for part in (load.force_N, load.weight_N)), shaft.weight_N[0]]
    return [part for part in parts if abs(part) > 1e-9]


def _solved(result: Result, elastic: bool) -> Blocks:
    assert result.shaft
    shaft = result.shaft
    yield Paragraph(
        "A real bearing yields, and most types resist being tilted, which shifts the loads. Shaft and bearings were "
        "therefore solved together, after ISO/TS 16281. The bearings are rated on the reactions of that solution:"
        if elastic
        else "The shaft is statically indeterminate, so the reactions follow from its bending, with no deflection "
        "at any support:"
    )
    head: tuple[Text, ...] = (
        "Support",
        "x, mm",
        *(rich(f"R_{axis}, N") for axis in "xyz"),
        rich("M_y, N·m"),
        rich("M_z, N·m"),
    )
    places = [support.x_mm or 0.0 for support in result.supports]
    rows = []
    for support, x, reaction in zip(result.supports, places, shaft.reactions, strict=True):
        figures = (*reaction.force_N, *reaction.moment_Nm, math.hypot(*reaction.force_N[1:]))
        rows.append((support.name, number(x, 6), *(number(figure, 5) for figure in figures)))
    yield Table("lrrrrrrr", (*head, rich("F_r, N")), rows)
    yield Paragraph(
        "As a check, the loads and the reactions must cancel, to a few millionths of the greatest force. "
        f"Moments are in {symbol('N·mm')}, about x = 0."
    )
    thrusts = [*_thrusts(shaft), *(r.force_N[0] for r in shaft.reactions if abs(r.force_N[0]) > 1e-6)]
    if thrusts:
        terms = sum_of([operand_in(thrust, "N") for thrust in thrusts])
        yield _balance("Forces along x", "ΣF_x", terms, thrusts, "N", shaft)
    for plane in _planes(shaft):
        whole, axis = plane.with_reactions(shaft.reactions, places), plane.axis
        if whole.forces:
            forces = [force for force, _ in whole.forces]
            yield _balance(f"Forces along {axis}", f"ΣF_{axis}", whole.force_sum(), forces, "N", shaft)
            couples = [moment if axis == "y" else -moment for moment in whole.moments]
            parts, name = [force * x for force, x in whole.forces] + couples, f"ΣM = ΣF_{axis}·x {plane.moment_term}"
            yield _balance(f"Moments, x–{axis} plane", name, whole.moment_sum(0), parts, "N·mm", shaft)


def _balance(label: str, equation: str, numbers: str, terms: Sequence[float], unit: str, shaft: ShaftResult) -> Formula:
    """What the solver leaves over, and what was left out of the terms as its noise, is written as 0."""
    floor = len(terms) * noise_floors(shaft)["_N"] * (1 if unit == "N" else shaft.length_mm)
    return formula(label, equation, numbers, sum(terms) * (abs(sum(terms)) > floor), unit, "check")
