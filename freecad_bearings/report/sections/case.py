"""One bearing in the duty step that is written out, with the numbers behind the symbols that its formulas share."""

from typing import NamedTuple

from freecad_bearings.core import Result
from freecad_bearings.core.catalogue.bearing import Bearing
from freecad_bearings.core.catalogue.types import TYPES, BearingType
from freecad_bearings.core.design.model import Operation
from freecad_bearings.core.result.support import Rating, StepRating, SupportResult
from freecad_bearings.report.blocks import Formula
from freecad_bearings.report.formula import Values, formula
from freecad_bearings.report.text import Text
from freecad_bearings.report.units import measured


class Case(NamedTuple):
    result: Result
    support: SupportResult
    bearing: Bearing
    rating: Rating

    @property
    def operation(self) -> Operation:
        return self.result.design.operation

    @property
    def kind(self) -> BearingType:
        return TYPES[self.bearing.type]

    @property
    def step(self) -> StepRating:
        return self.rating.steps[self.rating.worst_step]

    @property
    def steady(self) -> bool:
        return len(self.rating.steps) == 1

    @property
    def hot(self) -> str:
        """The factor on C, as it stands in a formula."""
        return "f_T·" * (self.step.temperature_factor != 1)

    @property
    def swinging(self) -> str:
        """Likewise the factor on the lives in hours."""
        return "f_osc·" * (self.step.oscillation_factor != 1)

    @property
    def is_sized_by_L10(self) -> bool:
        """Then the required C follows from P alone, as in a catalogue."""
        plain = all(step.temperature_factor == step.oscillation_factor == 1 for step in self.rating.steps)
        return plain and self.rating.catalogue_life == "L10"

    @property
    def values(self) -> Values:
        bearing, rating, step = self.bearing, self.rating, self.step
        ball = self.kind.rolling == "ball"
        values: dict[str, float | str | None] = {"p": "3" if ball else "10/3", "1/p": "1/3" if ball else "0.3"}
        values |= measured("mm", {"d": bearing.bore, "D": bearing.outside, "B": bearing.width})
        values |= measured("mm", {"d_m": bearing.mean_diameter, "D_pw": bearing.pitch_diameter})
        values |= measured("N", {"C": bearing.C, "C_0": bearing.C0, "C_u": bearing.Cu, "P_ref": step.reference_load_N})
        values |= measured("N", {"F_r": step.radial_N, "F_a": step.axial_N, "P": step.equivalent_load_N})
        values |= {"f_0": bearing.f0, "n": abs(step.speed_rpm), "V": rating.rotation_factor}
        values |= {"X": step.factors.X, "Y": step.factors.Y}
        values |= {"f_T": step.temperature_factor, "f_osc": step.oscillation_factor}
        values |= {"L_10": step.L10_million_rev, "L_10h": step.life_h.L10, "L_req": self.operation.required_life_h}
        values |= {"ν": step.viscosity_mm2_s, "ν_1": step.reference_viscosity_mm2_s, "κ": step.kappa}
        return values | {"e_C": rating.contamination_factor, "a_23": step.a23, "a_ISO": step.a_iso}

    def line(
        self,
        label: Text,
        equation: str,
        result: float | str | None,
        unit: str,
        source: Text,
        more: Values | None = None,
        own_units: bool = False,
    ) -> Formula:
        return formula(label, equation, {**self.values, **(more or {})}, result, unit, source, own_units)
