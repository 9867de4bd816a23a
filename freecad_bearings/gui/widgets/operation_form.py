"""The form of an analysis: motion, required life, lubricant, material, duty cycle and options."""

from collections.abc import Mapping, Sequence
from typing import Any

from freecad_bearings.core.design import keys
from freecad_bearings.core.design.steels import STEELS
from freecad_bearings.core.design.tables import APPLICATIONS, CONTAMINATION_LEVELS, VISCOSITY_GRADES
from freecad_bearings.gui.assets import tr
from freecad_bearings.gui.widgets.basics import label, words
from freecad_bearings.gui.widgets.duty_table import DutyTable
from freecad_bearings.gui.widgets.fields import ChoiceField, SeveralField
from freecad_bearings.gui.widgets.form import Form
from freecad_bearings.gui.widgets.units import Units, usual_speed

GRADES = [(f"ISO VG {grade}", f"ISO VG {grade}") for grade in VISCOSITY_GRADES]
_DATA_SHEET = ("lubricant.viscosity_40_mm2_s", "lubricant.viscosity_100_mm2_s")
_OSCILLATION = ("oscillation.amplitude_deg", "oscillation.cycles_per_min")
_DISTANCE = ("required_km", "wheel_diameter_mm")
_GRAVITY = ("gravity.0", "gravity.1", "gravity.2")
_FROM_THE_MODEL = ("sections", "model", "label", "origin", "notches", "length_mm")
_SHAFT_KEYS = [key for key in keys.SHAFT.keys if key.name not in _FROM_THE_MODEL]
_NEED_A_SHAFT = (
    *(key.name for key in _SHAFT_KEYS),
    *("self_weight", "gravity", "torque", "required_fatigue_safety", "fatigue_method", "overload_case"),
    *("shear", "shoulder_relief"),
)


def steel_names(units: Units) -> list[tuple[str, str]]:
    """Those of the user's market first."""
    return [(name, name) for name in sorted(STEELS, key=lambda name: name.startswith("AISI") != units.is_us)]


class OperationForm(Form):
    """`loads` are the names of those that a duty step may give a factor."""

    def __init__(self, units: Units, has_shaft: bool = True, loads: Sequence[str] = ()) -> None:
        super().__init__([*_SHAFT_KEYS, *keys.OPERATION.keys, *keys.OPTIONS.keys], units)
        self._has_shaft = has_shaft
        self._add_motion()
        self._add_life()
        self._add_lubricant()
        if has_shaft:
            self.choice("material.name", tr("Shaft steel"), none=tr("Not known"), choices=steel_names(units))
            self._add_weight()
        self._duty, self._duty_fold = DutyTable(units, has_shaft, loads), self.fold(tr("Duty cycle"))
        self.add_row("duty buttons", "", self._duty.buttons)
        self.add("duty", tr("Duty cycle"), self._duty)
        self.add_row("duty hint", "", label(tr("An empty cell means the general conditions at the top."), wrap=True))
        self._add_requirements()
        self._add_lubrication()
        if has_shaft:
            self._add_fatigue()
        self._add_method()
        self.add_rest("application", *(() if has_shaft else _NEED_A_SHAFT))

    def load(self, values: Mapping[str, Any], expressions: Mapping[str, str] | None = None) -> None:
        material = values.get("material")
        super().load({**values, "material": {"name": material} if isinstance(material, str) else material}, expressions)
        self.unfold_used(self._duty_fold)

    def arrange(self) -> None:
        self.show_rows(self._motion() != "oscillation", "speed_rpm")
        self.show_rows(self._motion() == "oscillation", *_OSCILLATION)
        self.show_rows(self._life() not in ("required_revolutions", "required_km"), "required_life_h")
        self.show_rows(self._life() == "required_revolutions", "required_revolutions")
        self.show_rows(self._life() == "required_km", *_DISTANCE)
        self.show_rows(self._lubricant() == "sheet", *_DATA_SHEET)
        self.show_rows(self._lubricant() == "known", "viscosity_mm2_s")
        self.show_rows(self._cleanliness() == "factor", "contamination")
        life = APPLICATIONS.get(self.values.get("application") or "")
        self.fields["required_life_h"].setPlaceholderText(self.units.number(life, "h") if life else tr("None"))
        self._duty.buttons.setEnabled(self._duty.isEnabled())
        if self._has_shaft:
            is_din = self.fields["fatigue_method"].value == "DIN 743"
            self.show_rows(is_din or bool(self.values.get("overload_case")), "overload_case")
            self.fields["required_fatigue_safety"].setPlaceholderText(self.units.number(1.2 if is_din else 1.5))
            self.show_rows(bool(self.values.get("self_weight") or self._gravity()), "down")
            self.show_rows(self._gravity() == "vector", *_GRAVITY)

    def _add_motion(self) -> None:
        ways = [(1, tr("Right-handed about x")), (-1, tr("Left-handed about x")), ("oscillation", tr("To and fro"))]
        self.signs["speed_rpm"] = 1
        self.mode(
            "motion", tr("Turns"), ChoiceField(ways), self._motion, self._choose_motion, ("speed_rpm", *_OSCILLATION)
        )
        self.number("speed_rpm")
        self.number(_OSCILLATION[0], hint=tr("From the middle to either side"))
        self.number(_OSCILLATION[1], hint=tr("There and back"))

    def _add_life(self) -> None:
        ways = [
            (None, tr("In hours")),
            ("required_revolutions", tr("In revolutions")),
            ("required_km", tr("As a distance")),
            *((name, f"{words(name)}, {self.units.text(life, 'h')}") for name, life in APPLICATIONS.items()),
        ]
        lives = ("required_life_h", "required_revolutions", *_DISTANCE)
        self.mode("life", tr("Life"), ChoiceField(ways), self._life, self._choose_life, lives)
        self.number("required_life_h", hint=tr("Every bearing must reach it"))
        self.number("required_revolutions", tr("Revolutions"), required=True)
        self.number("required_km", tr("Distance"), required=True)
        self.number("wheel_diameter_mm", required=True)

    def _add_lubricant(self) -> None:
        kinds = [
            (None, tr("Not known")),
            *GRADES,
            ("sheet", tr("From its data sheet")),
            ("known", tr("Known viscosity")),
        ]
        viscosities = ("viscosity_mm2_s", *_DATA_SHEET)
        self.mode("oil", tr("Lubricant"), ChoiceField(kinds), self._lubricant, self._choose_lubricant, viscosities)
        self.number(_DATA_SHEET[0], tr("At 40 °C"))
        self.number(_DATA_SHEET[1], tr("At 100 °C"))
        self.number("viscosity_mm2_s", hint=tr("At the operating temperature"), required=True)
        self.number("temperature_C", hint=tr("Of the bearings, when running"), empty=tr("Estimated"))

    def _add_weight(self) -> None:
        ways = [(None, tr("Warn if it matters")), (True, tr("Counts")), (False, tr("Left out on purpose"))]
        self.choice("self_weight", tr("Weight"), tr("Of the shaft and its masses"), choices=ways)
        axes = [
            (axis, tr("The shaft's {axis}").format(axis=axis.replace("-", "−"))) for axis in self.key("gravity").choices
        ]
        directions = [(None, tr("Downwards in the model")), *axes, ("vector", tr("Another direction"))]
        self.mode("down", tr("Weight acts"), ChoiceField(directions), self._gravity, self._choose_gravity, _GRAVITY)
        self.vector("gravity", [tr("Along x"), tr("Along y"), tr("Along z")], tr("In the shaft's own directions"))

    def _add_requirements(self) -> None:
        self.fold(tr("Further requirements"))
        self.number("reliability_percent", hint=tr("With which the required life must be reached"))
        self.number("required_static_safety", tr("Static safety"), empty=tr("1 for balls, 1.5 for rollers"))
        self.number("peak_factor", hint=tr("The greatest load, at start or stall, over the heaviest in running"))
        self.number("population", tr("Number in service"), tr("For the number of failures to expect"))
        surroundings = SeveralField(
            [(name, words(name)) for name in self.key("surroundings.0").choices], tr("Ordinary")
        )
        hint = tr("In dirt, selection takes sealed bearings. The others bring advice.")
        self.add("surroundings", self.title("surroundings"), surroundings, hint)
        self.choice("rotating_ring", hint=tr("The ring that turns relative to the load"))
        self.check("same_bearing", tr("The same bearing on every seat"))

    def _add_lubrication(self) -> None:
        self.fold(tr("Lubrication and heat"))
        self.choice("lubrication", tr("Oil or grease"), tr("Sealed and shielded bearings always have grease"))
        levels = ChoiceField(
            [
                (None, tr("Automatic")),
                *((name, words(name)) for name in CONTAMINATION_LEVELS),
                ("factor", tr("Known factor")),
            ]
        )
        self.mode(
            "cleanliness", tr("Cleanliness"), levels, self._cleanliness, self._choose_cleanliness, ["contamination"]
        )
        self.number("contamination", tr("Factor eC"), required=True)
        self.number("ambient_C", tr("Ambient"), tr("The air round the housings"))
        self.number("ring_temperature_difference_K", hint=tr("It takes up clearance"))
        self.check("ep_additives", tr("Proven EP additives"))

    def _add_fatigue(self) -> None:
        self.fold(tr("Shaft fatigue"))
        methods = [(name, name) for name in self.key("fatigue_method").choices]
        self.choice("fatigue_method", tr("Method"), tr("DIN 743, or a US criterion after Shigley"), choices=methods)
        cases = [(2, tr("Mean stress grows too")), (1, tr("Mean stress stays"))]
        self.choice("overload_case", tr("In overload"), tr("DIN 743's overload cases 2 and 1"), choices=cases)
        self.number("required_fatigue_safety", tr("Required safety"))
        self.choice("torque", tr("Torque is"))
        self.number("roughness_um", hint=tr("Of the whole shaft. A notch may have its own."))
        self.number("blank_diameter_mm", hint=tr("At heat treatment"), empty=tr("The greatest"))
        self.fold(tr("Material figures"))
        for name in ("yield_strength_MPa", "tensile_strength_MPa"):
            self.number(f"material.{name}", empty=tr("The steel's"))
        hint = tr("With a group, both strengths are those of a thin bar, and fall with the diameter")
        self.choice("material.group", hint=hint, none=tr("The steel's, or none"))
        for name in ("youngs_modulus_MPa", "poisson_ratio", "density_kg_m3"):
            self.number(f"material.{name}")

    def _add_method(self) -> None:
        self.fold(tr("Calculation and report"))
        self.text("name", tr("Report title"))
        self.choice("supports", hint=tr("Elastic: solved with the shaft. Rigid: pinned, as in a hand calculation."))
        self.choice("life_method", tr("Life to judge"), none=tr("Catalogue and most refined"))
        self.choice("load_factors", tr("X and Y"), tr("How the table for deep groove ball bearings is read"))
        self.number("rotation_factor", hint=tr("The textbooks' V on the radial load"))
        self.number("a23", empty=tr("From the chart"))
        if self._has_shaft:
            self.check("shear")
            self.check(
                "shoulder_relief", tr("Unloaded corners at steps"), tr("The corner of a shoulder carries no stress")
            )

    def _motion(self) -> int | str:
        return "oscillation" if self.values.get("oscillation") else self.signs["speed_rpm"]

    def _choose_motion(self, way: int | str) -> None:
        usual = {"speed_rpm": usual_speed(self.units), "oscillation": {"amplitude_deg": 30.0, "cycles_per_min": 20.0}}
        if "oscillation" in (way, self._motion()):
            self.switch(usual, "oscillation" if way == "oscillation" else "speed_rpm")
        if isinstance(way, int):
            self.set_sign("speed_rpm", way)

    def _life(self) -> str | None:
        counted = (name for name in ("required_revolutions", "required_km") if self.values.get(name))
        return next(counted, self.values.get("application"))

    def _choose_life(self, way: str | None) -> None:
        usual = {
            "required_life_h": 20_000.0,
            "required_revolutions": 1e8,
            "required_km": self.units.usual(100_000, 60_000, "km"),
            "wheel_diameter_mm": self.units.usual(600, 24, "mm"),
        }
        wanted = _DISTANCE if way == "required_km" else [way or "required_life_h"]
        self.switch(usual, *wanted, application=way if way in APPLICATIONS else None)

    def _gravity(self) -> str | None:
        given = self.values.get("gravity")
        return "vector" if isinstance(given, list | tuple) else given

    def _choose_gravity(self, way: str | None) -> None:
        self.change({"gravity": [0.0, 0.0, -1.0] if way == "vector" else way})

    def _lubricant(self) -> str | None:
        lubricant = self.values.get("lubricant")
        if isinstance(lubricant, Mapping):
            return "sheet"
        return lubricant or ("known" if self.values.get("viscosity_mm2_s") else None)

    def _choose_lubricant(self, kind: str | None) -> None:
        sheet = {"viscosity_40_mm2_s": 68.0, "viscosity_100_mm2_s": VISCOSITY_GRADES[68]}
        lubricant = sheet if kind == "sheet" else None if kind == "known" else kind
        self.change({"lubricant": lubricant, "viscosity_mm2_s": 25.0 if kind == "known" else None})

    def _cleanliness(self) -> str | None:
        given = self.values.get("contamination")
        return "factor" if isinstance(given, int | float) else given

    def _choose_cleanliness(self, level: str | None) -> None:
        self.change({"contamination": 0.5 if level == "factor" else level})
