"""The form of a load. What belongs to its kind comes first, and the rest is folded away."""

from collections.abc import Mapping
from typing import Any

from freecad_bearings.core.design import keys
from freecad_bearings.gui.assets import tr
from freecad_bearings.gui.widgets.basics import label
from freecad_bearings.gui.widgets.fields import ChoiceField, TextField
from freecad_bearings.gui.widgets.form import Form
from freecad_bearings.gui.widgets.units import Units

USUAL_TORQUE_NM = 50.0
_DRIVES = {"torque_Nm": USUAL_TORQUE_NM, "power_kW": 5.5, "balances_torque": True}


class LoadForm(Form):
    """`kind` is force, moment, mass, gear or pulley. `length` is the shaft's, or None where there is none."""

    def __init__(self, units: Units, kind: str, length: float | None) -> None:
        super().__init__(keys.LOAD.keys, units)
        self.add("name", tr("Name"), TextField())
        if length is not None:
            self.number(
                "x_mm", tr("Position x"), tr("From the shaft's first end"), low=0, high=length + 1e-6, default=0
            )
            self.add_row("hint", "", label(tr("Or click a face or an edge in the 3D view."), wrap=True))
        parts = {
            "force": self._add_force,
            "drive": self._add_drive,
            "gear": self._add_gear,
            "pulley": self._add_pulley,
            "mass": self._add_mass,
        }
        first = {"moment": ["drive"], "gear": ["drive", "gear"], "pulley": ["drive", "pulley"]}.get(kind, [kind])
        for name in first:
            parts[name]()
        more = self.fold(tr("More"))
        self.number("factor", tr("Shock factor"), tr("Multiplies this load"), default=1)
        if kind == "gear":
            self.number("gear.module_mm", tr("Module"), tr("Sets the limit of deflection at the gear"))
        for name in [name for name in ("drive", "mass") if name not in first]:
            parts[name]()
        further = self.fold(tr("Offset and moments") if kind == "force" else tr("Further forces and moments"))
        if kind != "force":
            self._add_force()
        self.vector("offset_mm", [tr("Offset y"), tr("Offset z")], tr("From the axis to where the force acts"))
        self.vector("moment_Nm", [tr("Moment about x"), tr("Moment about y"), tr("Moment about z")])
        self._folds = (more, further)

    def load(self, values: Mapping[str, Any], expressions: Mapping[str, str] | None = None) -> None:
        super().load(values, expressions)
        for fold in self._folds:  # a load that counts must not be out of sight
            if any(field.value for field in self.fields.values() if fold.isAncestorOf(field)):
                fold.set_open(True)

    def arrange(self) -> None:
        for name in ("torque_Nm", "power_kW"):
            self.show_rows(self.fields["drive"].value == name, name)
        self.fields["drive"].setEnabled(not _DRIVES.keys() & self.expressions.keys())

    def _add_force(self) -> None:
        titles = [tr("Force x (axial)"), tr("Force y"), tr("Force z")]
        self.vector("force_N", titles, tr("In the shaft's own directions, which the 3D view shows at its first end"))

    def _add_drive(self) -> None:
        ways = [
            (None, tr("No torque")),
            ("torque_Nm", tr("Torque")),
            ("power_kW", tr("Power")),
            ("balances_torque", tr("Balances the torque")),
        ]
        self.mode("drive", tr("Drive"), ChoiceField(ways), self._drive, self._choose_drive)
        self.number("torque_Nm", tr("Torque"), tr("On the shaft, right-handed about x"), default=0)
        self.number(
            "power_kW",
            tr("Power"),
            tr("Positive where it drives the shaft, negative where the shaft drives it"),
            default=0,
        )

    def _add_gear(self) -> None:
        self.number("gear.pitch_diameter_mm", tr("Pitch diameter"))
        self.number("gear.pressure_angle_deg", tr("Pressure angle"), tr("In the normal section"))
        self.number("gear.helix_angle_deg", tr("Helix angle"), tr("0 for a spur gear; right hand is positive"))
        self.number("gear.mesh_angle_deg", tr("Mesh at"), tr("Where the other gear touches, from +y towards +z"))

    def _add_pulley(self) -> None:
        self.number("pulley.diameter_mm", tr("Diameter"))
        self.number("pulley.tension_ratio", tr("Tension ratio"), tr("The tight side's force over the slack side's"))
        self.number("pulley.direction_deg", tr("Belt pulls to"), tr("From +y towards +z"))

    def _add_mass(self) -> None:
        self.number(
            "mass_kg",
            tr("Mass"),
            tr("For critical speeds. It is a load only where weight is switched on in the operating conditions."),
            default=0,
        )

    def _drive(self) -> str | None:
        return next((name for name in _DRIVES if self.values.get(name, False) is not False), None)

    def _choose_drive(self, way: str | None) -> None:
        if way != self._drive():
            self.change({name: usual if name == way else None for name, usual in _DRIVES.items()})
