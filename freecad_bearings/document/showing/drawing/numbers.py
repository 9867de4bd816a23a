"""Figures as a drawing writes them: in millimetres or inches, and with no unit."""

from dataclasses import dataclass

from freecad_bearings.core.rating.fits import deviation_text
from freecad_bearings.core.units import System, converted, symbol_in

SCALES = (50, 20, 10, 5, 2, 1, *(1 / n for n in (2, 2.5, 5, 10, 20, 50, 100, 200)))


def scale_text(scale: float) -> str:
    return f"{scale:g}:1" if scale >= 1 else f"1:{1 / scale:g}"


@dataclass(frozen=True)
class Numbers:
    system: System

    @property
    def in_inches(self) -> bool:
        return "mm" in self.system

    def length(self, mm: float, is_fit: bool = False) -> str:
        if self.in_inches:
            return f"{converted(mm, 'mm', self.system):.{4 if is_fit else 3}f}"
        return f"{round(mm, 3 if is_fit else 2) + 0.0:g}"

    def diameter(self, mm: float, is_fit: bool = False) -> str:
        return f"Ø{self.length(mm, is_fit)}"

    def deviation(self, micrometres: float) -> str:
        return deviation_text(micrometres, self.system).replace("-", "−")

    def form(self, micrometres: float) -> str:
        """A tolerance of form or run-out."""
        return f"{micrometres / 25400:.5f}" if self.in_inches else f"{round(micrometres / 1000, 5):g}"

    def roughness(self, parameter: str, micrometres: float) -> str:
        """In µm, or in the µin of the usual series, where 0.8 µm is 32."""
        if not self.in_inches:
            return f"{parameter} {micrometres:g}"
        micro_inches = {1.6: 63, 3.2: 125, 6.3: 250}.get(micrometres, round(40 * micrometres))
        return f"{parameter} {micro_inches}"

    def stress(self, MPa: float) -> str:
        return f"{converted(MPa, 'MPa', self.system):.4g} {symbol_in(self.system, 'MPa')}"

    def mass(self, kg: float) -> str:
        value, unit = (converted(kg, "kg", self.system), "lb") if self.in_inches else (kg, "kg")
        if value < 0.1 and not self.in_inches:
            value, unit = 1000 * value, "g"
        return f"{float(f'{value:.3g}'):g} {unit}"
