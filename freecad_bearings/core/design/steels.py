"""Shaft materials by name. Strengths in MPa, diameters in mm."""

import math
from typing import NamedTuple

BySize = tuple[tuple[float, float], ...]  # each strength holds up to a diameter


class SizeEffect(NamedTuple):
    """K1 = 1 − slope·lg(d/start), with d held between `start` and `end` (DIN 743-2)."""

    slope: float
    start: float
    end: float

    def at(self, diameter: float) -> float:
        return 1 - self.slope * math.log10(min(max(diameter, self.start), self.end) / self.start)


# For the tensile and for the yield strength.
GROUPS = {
    "structural": (SizeEffect(0.23, 100, 300), SizeEffect(0.26, 32, 300)),
    "tempered": (SizeEffect(0.26, 16, 300), SizeEffect(0.34, 16, 300)),
    "case_hardening": (SizeEffect(0.41, 16, 150), SizeEffect(0.41, 16, 150)),
    "case_hardening_CrNiMo": (SizeEffect(0.26, 16, 300), SizeEffect(0.26, 16, 300)),
    "nitriding": (SizeEffect(0.23, 100, 300), SizeEffect(0.23, 100, 300)),
}
HARD_CASE_GROUPS = ("case_hardening", "case_hardening_CrNiMo", "nitriding")


class Steel(NamedTuple):
    """With a group, both strengths are those of a thin bar, and K1 applies."""

    tensile: float
    yield_strength: float
    group: str | None = None
    yield_by_size: BySize = ()  # the product standard's least values. K1 never applies to them
    tensile_by_size: BySize = ()
    family: str = "steel"
    elasticity: tuple[float, float, float] | None = None  # E, ν and the density in kg/m³, unless they are a steel's


def at_size(strengths: BySize, diameter: float) -> float:
    return float(next((strength for up_to, strength in strengths if diameter <= up_to), strengths[-1][1]))


STEELS = {
    # After DIN 743-3
    "S235JR": Steel(360, 235, "structural", ((16, 235), (40, 225), (100, 215), (150, 195), (250, 175))),
    "S275JR": Steel(410, 275, "structural"),
    "S355J2": Steel(470, 355, "structural", ((16, 355), (40, 345), (63, 335), (100, 315), (150, 295), (250, 275))),
    "E295": Steel(470, 295, "structural", ((16, 295), (40, 285), (63, 275), (100, 255), (150, 245), (250, 225))),
    "E335": Steel(570, 335, "structural", ((16, 335), (40, 325), (63, 315), (100, 295), (150, 275), (250, 255))),
    "E360": Steel(670, 360, "structural"),
    "C35+QT": Steel(630, 430, "tempered"),
    "C45+QT": Steel(700, 490, "tempered", ((16, 490), (40, 430), (100, 370))),
    "C50+QT": Steel(750, 520, "tempered"),
    "C60+QT": Steel(850, 580, "tempered"),
    "41Cr4+QT": Steel(1000, 800, "tempered"),
    "34CrMo4+QT": Steel(1000, 800, "tempered"),
    "42CrMo4+QT": Steel(1100, 900, "tempered", ((16, 900), (40, 750), (100, 650), (160, 550), (250, 500))),
    "50CrMo4+QT": Steel(1100, 900, "tempered"),
    "30CrNiMo8+QT": Steel(1030, 850, "tempered"),
    "36CrNiMo4+QT": Steel(1100, 900, "tempered"),
    "34CrNiMo6+QT": Steel(1200, 1000, "tempered", ((16, 1000), (40, 900), (100, 800), (160, 700), (250, 600))),
    "17Cr3": Steel(800, 545, "case_hardening"),
    "16MnCr5": Steel(1000, 695, "case_hardening"),
    "20MnCr5": Steel(1200, 850, "case_hardening"),
    "18CrNiMo7-6": Steel(1200, 850, "case_hardening_CrNiMo"),
    "31CrMoV9": Steel(1000, 800, "nitriding"),
    # Usual least values
    "C45+N": Steel(620, 340, None, ((16, 340), (100, 305), (250, 275)), ((16, 620), (100, 580), (250, 560))),
    "X5CrNi18-10": Steel(500, 190, family="stainless"),
    # After Shigley: hot-rolled, cold-drawn, normalised or tempered. The alloys' figures are from thin specimens.
    "AISI 1018 HR": Steel(400, 220),
    "AISI 1018 CD": Steel(440, 370),
    "AISI 1020 HR": Steel(380, 210),
    "AISI 1020 CD": Steel(470, 390),
    "AISI 1035 CD": Steel(550, 460),
    "AISI 1040 HR": Steel(520, 290),
    "AISI 1040 CD": Steel(590, 490),
    "AISI 1045 HR": Steel(570, 310),
    "AISI 1045 CD": Steel(630, 530),
    "AISI 1050 HR": Steel(620, 340),
    "AISI 1050 CD": Steel(690, 580),
    "AISI 4140 N": Steel(1020, 655, "tempered"),
    "AISI 4140 QT 540": Steel(951, 834, "tempered"),
    "AISI 4140 QT 650": Steel(758, 655, "tempered"),
    "AISI 4340 QT 540": Steel(1170, 1080, "tempered"),
    "AISI 4340 QT 650": Steel(965, 855, "tempered"),
    "AISI 304": Steel(515, 205, family="stainless"),
    "6061-T6": Steel(310, 276, family="aluminium", elasticity=(69_000, 0.33, 2700)),
}
