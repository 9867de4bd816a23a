"""The inside of a bearing after ISO/TS 16281: element loads, pressure, stiffness, L10r and Lnmr."""

import math

from freecad_bearings.core.result.support import Contact
from freecad_bearings.report.blocks import Blocks, Paragraph, Table
from freecad_bearings.report.figures.contacts import element_loads
from freecad_bearings.report.formula import formula, put, stated, sum_of
from freecad_bearings.report.sections.case import Case
from freecad_bearings.report.sections.lives import life_modification
from freecad_bearings.report.text import amount, number, rich
from freecad_bearings.report.units import measured

_SOURCE = "ISO/TS 16281"


def contact(case: Case) -> Blocks:
    support, inside, geometry = case.support, case.support.contact, case.support.geometry
    if inside is None or geometry is None:
        return
    element = case.kind.rolling
    rows = f"{geometry.rows} rows of " if geometry.rows > 1 else ""
    length = f" × {amount(geometry.roller_length, 'mm')}" if geometry.roller_length else ""
    basis = "estimated from the catalogue's figures" if geometry.estimated else "as given"
    clearance = support.operating_clearance_um
    play = "" if clearance is None else f" The operating clearance is {amount(clearance, 'µm', 3)}."
    size, pitch = amount(geometry.element_diameter, "mm") + length, amount(geometry.pitch_diameter, "mm")
    yield Paragraph(
        f"Internal geometry, {basis}: {rows}{geometry.elements} {element}s of {size} on a pitch circle of {pitch}, "
        f"nominal contact angle {amount(math.degrees(geometry.contact_angle), '°', 3)}.{play} The load on each "
        f"{element} follows from the rings' displacement and tilt, which are found by iteration."
    )
    yield _state(case, inside)
    if max(max(row.load_N) for row in inside.rows) > 1e-6:
        yield element_loads(inside, element)
    yield from _reference_life(case, inside)


def _state(case: Case, inside: Contact) -> Table:
    support, (along, *across) = case.support, inside.displacement_um
    over_duty = "" if case.steady else " in any step"
    element = case.kind.rolling
    facts = {
        "Tilt": amount(support.tilt_mrad, "mrad"),
        "Tilting moment": amount(round(support.moment_Nm, 5), "N·m"),
        f"Greatest {element} load{over_duty}": amount(support.max_element_load_N, "N"),
        f"Greatest pressure{over_duty}": amount(support.max_pressure_MPa, "MPa"),
    }
    if not case.kind.is_thrust:
        facts["Radial displacement"] = amount(round(math.hypot(*across), 3), "µm", 3)
        facts["Radial stiffness"] = amount(round(inside.radial_stiffness_N_um, 3), "N/µm", 3)
    if support.axial != "floating" and case.kind.thrust_directions(case.bearing):
        facts["Axial displacement"] = amount(round(abs(along), 3), "µm", 3)
        facts["Axial stiffness"] = amount(round(inside.axial_stiffness_N_um, 3), "N/µm", 3)
    items = list(facts.items())
    return Table("llll", (), [(*one, *other) for one, other in zip(items[::2], items[1::2], strict=True)])


def _reference_life(case: Case, inside: Contact) -> Blocks:
    step = case.step
    revolutions, hours = step.L10r_million_rev, step.life_h.L10r
    if revolutions is None or math.isinf(revolutions):
        return
    terms = [
        {
            "Q_ci": row.inner_rating_N,
            "Q_ce": row.outer_rating_N,
            "Q_ei": row.inner_equivalent_N,
            "Q_ee": row.outer_equivalent_N,
        }
        for row in inside.rows
    ]
    ball = case.kind.rolling == "ball"
    where = "" if ball else " They are given for the most damaged of the slices into which each roller is cut."
    yield Paragraph(
        rich(
            "Q_ci and Q_ce are the load ratings of the inner and the outer raceway's contacts, derived from C. "
            "Q_ei and Q_ee are their equivalent loads: power means of the element loads round the ring.{}",
            where,
        )
    )
    rows = [(str(index), *(number(value, 5) for value in row.values())) for index, row in enumerate(terms, 1)]
    yield Table("lrrrr", ("Row", *(rich(f"{name}, N") for name in terms[0])), rows)
    if ball:
        damage = "(Q_ei/Q_ci)^[10/3] + (Q_ee/Q_ce)^[10/3]"
        symbols = f"({damage})^−0.9" if len(terms) == 1 else f"(Σ({damage}))^−0.9"
        numbers, source = f"({sum_of([put(damage, measured('N', row)) for row in terms])})^−0.9", _SOURCE
    else:
        symbols, numbers = "(Σ((Q_ei/Q_ci)^4.5 + (Q_ee/Q_ce)^4.5))^[−8/9]", ""
        source = f"{_SOURCE}, summed over {len(inside.slice_position_mm)} slices a row"
    if case.hot:
        symbols, numbers = f"f_T^[p]·{symbols}", numbers and put("f_T^[p]·", case.values) + numbers
    yield formula("Reference life", f"L_10r,rev = {symbols}", numbers, revolutions, "million rev.", source)
    more = {"L_10r,rev": revolutions, "L_10r": hours, "a_1": case.rating.a1_2007, "a_ISO,r": step.a_iso_reference}
    equation = f"L_10r = {case.swinging}10^6·L_10r,rev/(60·n)"
    yield case.line("In hours", equation, hours, "h", f"{_SOURCE}; 90 % reliability", more)
    yield case.line("Reference load", f"P_ref = {case.hot}C/L_10r,rev^[1/p]", step.reference_load_N, "N", _SOURCE, more)
    if step.a_iso_reference is None:
        return
    assert step.kappa and step.reference_load_N
    if ball and not (case.operation.ep_additives and step.kappa < 1):
        ratio = case.rating.contamination_factor * case.bearing.Cu / step.reference_load_N
        yield from life_modification(case, "x = e_C·C_u/P_ref", ratio, "a_ISO,r", step.a_iso_reference)
    else:
        basis = rich("as a_ISO, with P_ref for P" if ball else "as a_ISO, with each slice's own load")
        yield stated("Life modification factor", "a_ISO,r", step.a_iso_reference, source=basis)
    yield case.line("Modified reference life", "L_nmr = a_1·a_ISO,r·L_10r", step.life_h.Lnmr, "h", _SOURCE, more)
