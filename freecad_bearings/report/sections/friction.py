"""The friction moment and the power loss, by SKF's model."""

from freecad_bearings.core.result.support import Friction
from freecad_bearings.report.blocks import Blocks
from freecad_bearings.report.formula import operand, stated
from freecad_bearings.report.sections.case import Case
from freecad_bearings.report.units import measured

_SOURCE = "SKF"
_CONTACT_ANGLE = "sin(α_F)"
# Grr and Gsl for each friction model. For one that is missing here, the report states their values.
_LOAD_TERMS = {
    "deep_groove": ("R_1·d_m^1.96·F_r^0.54", "S_1·d_m^−0.26·F_r^[5/3]"),
    "deep_groove with thrust": (
        f"R_1·d_m^1.96·(F_r + R_2·F_a/{_CONTACT_ANGLE})^0.54",
        f"S_1·d_m^−0.145·(F_r^5 + S_2·d_m^1.5·F_a^4/{_CONTACT_ANGLE})^[1/3]",
    ),
    "angular": (
        "R_1·d_m^1.97·(F_r + R_3·d_m^4·n^2 + R_2·F_a)^0.54",
        "S_1·d_m^0.26·((F_r + S_3·d_m^4·n^2)^[4/3] + S_2·F_a^[4/3])",
    ),
    "self_aligning": (
        "R_1·d_m^2·(F_r + R_3·d_m^3.5·n^2 + R_2·F_a)^0.54",
        "S_1·d_m^−0.12·((F_r + S_3·d_m^3.5·n^2)^[4/3] + S_2·F_a^[4/3])",
    ),
    "cylindrical_caged": ("R_1·d_m^2.41·F_r^0.31", "S_1·d_m^0.9·F_a + S_2·d_m·F_r"),
    "tapered": ("R_1·d_m^2.38·(F_r + R_2·Y·F_a)^0.31", "S_1·d_m^0.82·(F_r + S_2·Y·F_a)"),
    "spherical": (
        "min(R_1·d_m^1.85·(F_r + R_2·F_a)^0.54; R_3·d_m^2.3·(F_r + R_4·F_a)^0.31)",
        "min(S_1·d_m^0.25·(F_r^4 + S_2·F_a^4)^[1/3]; S_3·d_m^0.94·(F_r^3 + S_4·F_a^3)^[1/3])",
    ),
    "thrust_ball": ("R_1·d_m^1.83·F_a^0.54", "S_1·d_m^0.05·F_a^[4/3]"),
    "thrust_cylindrical": ("R_1·d_m^2.38·F_a^0.31", "S_1·d_m^0.62·F_a"),
}


def friction(case: Case) -> Blocks:
    found = case.support.friction
    if found is None:
        return
    values: dict[str, float | str | None]
    values = {"G_rr": found.Grr, "G_sl": found.Gsl, "φ_ish": found.phi_ish, "φ_rs": found.phi_rs}
    values |= {"φ_bl": found.phi_bl, "µ_EHL": found.mu_ehl, "µ_sl": found.mu_sl, "K_rs": found.Krs, "K_z": found.Kz}
    moments = {"M_rr": found.rolling_Nmm, "M_sl": found.sliding_Nmm, "M_seal": found.seal_Nmm, "M": found.total_Nmm}
    values |= measured("N·mm", moments)
    yield from _load_terms(case, found)
    lines = (
        ("Inlet shear heating", "φ_ish = 1/(1 + 1.84·10^−9·(n·d_m)^1.28·ν^0.64)", ""),
        ("Starvation", "φ_rs = exp(−K_rs·ν·n·(d + D)·√(K_z/(2·(D − d))))", ""),
        ("Rolling moment", "M_rr = φ_ish·φ_rs·G_rr·(ν·n)^0.6", "N·mm"),
        ("Boundary friction", "φ_bl = exp(−2.6·10^−8·(n·ν)^1.4·d_m)", ""),
        ("Sliding coefficient", "µ_sl = 0.15·φ_bl + (1 − φ_bl)·µ_EHL", ""),
        ("Sliding moment", "M_sl = µ_sl·G_sl", "N·mm"),
    )
    for label, equation, unit in lines:
        source = _SOURCE + f", in {case.rating.lubrication}" * ("K_rs" in equation)
        yield case.line(label, equation, values[equation.partition(" ")[0]], unit, source, values, own_units=True)
    if found.seal_Nmm:
        yield stated("Seals", "M_seal", found.seal_Nmm, "N·mm", f"{_SOURCE}, on an estimated diameter")
    equation = "M = M_rr + M_sl" + " + M_seal" * bool(found.seal_Nmm)
    yield case.line("Friction moment", equation, found.total_Nmm, "N·mm", f"{_SOURCE}, without drag", values)
    yield case.line("Power loss", "P_loss = M·n·π/«30\u00a0000|198\u00a0000»", found.power_W, "W", "", values)


def _load_terms(case: Case, found: Friction) -> Blocks:
    model = case.kind.friction or ""
    values = measured("N", {"F_a": found.axial_N}) | {"Y": case.bearing.Y2}
    for letter, constants in (("R", found.R), ("S", found.S)):
        values |= {f"{letter}_{index}": operand(value, noise=0) for index, value in enumerate(constants, 1)}
    if found.contact_angle_deg:
        model += " with thrust"
        angle = found.contact_angle_deg
        yield case.line("Angle under thrust", "α_F = 24.6·(F_a/C_0)^0.24", angle, "°", _SOURCE, values)
        values["α_F"] = f"{angle:.5g}°"
    rolling, sliding = _LOAD_TERMS.get(model, ("", ""))
    source = f"{_SOURCE}; constants for {found.constants}"
    yield case.line("Rolling term", f"G_rr = {rolling}", found.Grr, "", source, values, own_units=True)
    source = _SOURCE + "; the external thrust only" * bool(case.rating.induction)
    yield case.line("Sliding term", f"G_sl = {sliding}", found.Gsl, "", source, values, own_units=True)
