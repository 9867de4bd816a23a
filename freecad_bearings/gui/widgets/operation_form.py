"""The form of an analysis: speed, required life, lubricant, material, duty cycle and options."""

from collections.abc import Mapping
from typing import Any

from freecad_bearings.core.design import keys
from freecad_bearings.core.design.steels import STEELS
from freecad_bearings.core.design.tables import APPLICATIONS, CONTAMINATION_LEVELS, VISCOSITY_GRADES
from freecad_bearings.gui.assets import tr
from freecad_bearings.gui.widgets.basics import label, words
from freecad_bearings.gui.widgets.fields import ChoiceField, SeveralField, TextField
from freecad_bearings.gui.widgets.form import Form
from freecad_bearings.gui.widgets.table import Column, NumberTable
from freecad_bearings.gui.widgets.units import Units

GRADES = [(f"ISO VG {grade}", f"ISO VG {grade}") for grade in VISCOSITY_GRADES]
STEEL_NAMES = [(name, name) for name in STEELS]
_DATA_SHEET = ("lubricant.viscosity_40_mm2_s", "lubricant.viscosity_100_mm2_s")
_USUAL_TEMPERATURE = 60.0


class OperationForm(Form):
    def __init__(self, units: Units, has_shaft: bool = True) -> None:
        super().__init__([keys.MATERIAL, *keys.OPERATION.keys, *keys.OPTIONS.keys], units)
        self.number("speed_rpm", tr("Speed"), tr("Positive turns right-handed about the shaft's x axis"))
        machines = [(name, f"{words(name)}, {units.text(life, 'h')}") for name, life in APPLICATIONS.items()]
        self.mode(
            "machine",
            tr("Kind of machine"),
            ChoiceField([(None, tr("Any")), *machines]),
            lambda: self.values.get("application"),
            self._choose_machine,
        )
        self.number("required_life_h", tr("Required life"), tr("Every bearing must reach it"))
        kinds = [
            (None, tr("Not known")),
            *GRADES,
            ("sheet", tr("From its data sheet")),
            ("known", tr("Known viscosity")),
        ]
        self.mode("oil", tr("Lubricant"), ChoiceField(kinds), self._lubricant, self._choose_lubricant)
        self.number(_DATA_SHEET[0], tr("At 40 °C"))
        self.number(_DATA_SHEET[1], tr("At 100 °C"))
        self.number("viscosity_mm2_s", tr("Viscosity"), tr("At the operating temperature"), required=True)
        self.number("temperature_C", tr("Temperature"), tr("Of the bearings, when running"))
        if has_shaft:
            self.choice("material.name", tr("Shaft steel"), tr("Sets the yield strength"), tr("Not known"), STEEL_NAMES)
            self.check("self_weight", tr("Weight of shaft and masses"), tr("Gravity along the shaft's −z"))
        self._add_duty(has_shaft)
        self._add_requirements()
        self._add_lubrication()
        if has_shaft:
            self._add_material()
        self._add_method(has_shaft)

    def load(self, values: Mapping[str, Any], expressions: Mapping[str, str] | None = None) -> None:
        material = values.get("material")
        super().load({**values, "material": {"name": material} if isinstance(material, str) else material}, expressions)
        if values.get("duty"):
            self._duty_fold.set_open(True)

    def arrange(self) -> None:
        self.show_rows(self._lubricant() == "sheet", *_DATA_SHEET)
        self.show_rows(self._lubricant() == "known", "viscosity_mm2_s")
        self.show_rows(self._cleanliness() == "factor", "contamination")
        life = APPLICATIONS.get(self.values.get("application") or "")
        self.fields["required_life_h"].setPlaceholderText(self.units.number(life, "h") if life else tr("None"))
        self._duty.buttons.setEnabled(self._duty.isEnabled())
        self.fields["oil"].setEnabled(not self.expressions.keys() & {"viscosity_mm2_s", *_DATA_SHEET})
        self.fields["cleanliness"].setEnabled("contamination" not in self.expressions)

    def _add_duty(self, has_shaft: bool) -> None:
        titles = {
            "time_share": (tr("Time"), tr("The step's share of the time. The shares are scaled to add up to 1.")),
            "load_factor": (tr("Load ×"), tr("A factor on every load but weight")),
            "speed_rpm": (tr("Speed"), ""),
            "temperature_C": (tr("Temp."), tr("Temperature")),
            "viscosity_mm2_s": (tr("Viscosity"), tr("At the operating temperature")),
        }
        if not has_shaft:
            titles |= {"radial_N": (tr("Radial"), tr("Radial load")), "axial_N": (tr("Axial"), tr("Axial load"))}
        own = {key.name: key for key in keys.DUTY_STEP.keys}
        columns = [Column(own[name], *texts) for name, texts in titles.items()]
        self._duty = NumberTable(
            columns, self.units, lambda before: {"time_share": before["time_share"] if before else 1.0}, least=0
        )
        self._duty_fold = self.fold(tr("Duty cycle"))
        self.add("duty", tr("Duty cycle"), self._duty)
        self.add_row("duty buttons", "", self._duty.buttons)
        self.add_row("duty hint", "", label(tr("An empty cell means the general conditions at the top."), wrap=True))

    def _add_requirements(self) -> None:
        self.fold(tr("Further requirements"))
        self.number("reliability_percent", tr("Reliability"), tr("For the lives Lna, Lnm and Lnmr"))
        self.number("required_static_safety", tr("Static safety"), empty=tr("1 for balls, 1.5 for rollers"))
        self.number("population", tr("Number in service"), tr("For the number of failures to expect"))
        surroundings = [(name, words(name)) for name in self.key("surroundings.0").choices]
        self.add(
            "surroundings",
            tr("Surroundings"),
            SeveralField(surroundings, tr("Ordinary")),
            tr("For advice on seals, clearance and material"),
        )
        self.choice("rotating_ring", tr("Rotating ring"), tr("The ring that turns relative to the load"))
        self.check("same_bearing", tr("The same bearing on every seat"))

    def _add_lubrication(self) -> None:
        self.fold(tr("Lubrication and cleanliness"))
        self.choice("lubrication", tr("Oil or grease"), tr("Sealed and shielded bearings always have grease"))
        levels = [
            (None, tr("Automatic")),
            *((name, words(name)) for name in CONTAMINATION_LEVELS),
            ("factor", tr("Known factor")),
        ]
        self.mode("cleanliness", tr("Cleanliness"), ChoiceField(levels), self._cleanliness, self._choose_cleanliness)
        self.number("contamination", tr("Factor eC"), required=True)
        self.number("ring_temperature_difference_K", tr("Inner ring warmer by"), tr("It takes up clearance"))
        self.check("ep_additives", tr("Proven EP additives"))

    def _add_material(self) -> None:
        self.fold(tr("Material figures"))
        self.number("material.yield_strength_MPa", tr("Yield strength"), empty=tr("The steel's"))
        self.number("material.youngs_modulus_MPa", tr("Young's modulus"))
        self.number("material.poisson_ratio", tr("Poisson's ratio"))
        self.number("material.density_kg_m3", tr("Density"))

    def _add_method(self, has_shaft: bool) -> None:
        self.fold(tr("Calculation and report"))
        self.add("name", tr("Report title"), TextField())
        self.choice(
            "supports",
            tr("Supports"),
            tr("Elastic: solved together with the shaft. Rigid: pinned, as in a hand calculation."),
        )
        self.choice("life_method", tr("Life to judge"), none=tr("L10 and the most refined"))
        self.choice("load_factors", tr("X and Y"), tr("How the table for deep groove ball bearings is read"))
        self.number("rotation_factor", tr("Rotation factor"), tr("The textbooks' V on the radial load"))
        self.number("a23", tr("Factor a23"), empty=tr("From the chart"))
        if has_shaft:
            self.check("shear", tr("Shear deformation"))
            self.check(
                "shoulder_relief", tr("Unloaded corners at steps"), tr("The corner of a shoulder carries no stress")
            )

    def _choose_machine(self, name: str | None) -> None:
        takes_over = name and "required_life_h" not in self.expressions
        self.change({"application": name, **({"required_life_h": None} if takes_over else {})})

    def _lubricant(self) -> str | None:
        lubricant = self.values.get("lubricant")
        if isinstance(lubricant, Mapping):
            return "sheet"
        return lubricant or ("known" if self.values.get("viscosity_mm2_s") else None)

    def _choose_lubricant(self, kind: str | None) -> None:
        if kind == self._lubricant():
            return
        sheet = {"viscosity_40_mm2_s": 68.0, "viscosity_100_mm2_s": VISCOSITY_GRADES[68]}
        lubricant = sheet if kind == "sheet" else None if kind == "known" else kind
        changes: dict[str, Any] = {"lubricant": lubricant, "viscosity_mm2_s": 25.0 if kind == "known" else None}
        if lubricant and self.values.get("temperature_C") is None:
            changes["temperature_C"] = _USUAL_TEMPERATURE
        self.change(changes)

    def _cleanliness(self) -> str | None:
        given = self.values.get("contamination")
        return "factor" if isinstance(given, int | float) else given

    def _choose_cleanliness(self, level: str | None) -> None:
        if level != self._cleanliness():
            self.change({"contamination": 0.5 if level == "factor" else level})
