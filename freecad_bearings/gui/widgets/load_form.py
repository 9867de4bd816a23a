"""The form of a load. What belongs to its kind comes first, and the rest is folded away."""

from collections.abc import Mapping
from typing import Any

from freecad_bearings.core.design import keys
from freecad_bearings.gui.assets import tr
from freecad_bearings.gui.widgets.basics import label, words
from freecad_bearings.gui.widgets.fields import ChoiceField
from freecad_bearings.gui.widgets.form import Form, value_at
from freecad_bearings.gui.widgets.units import Units

_WORM = {"lead_angle_deg": 10.0, "friction": None}
# The keys that only some kinds of gear have, with the values that they start with
_GEAR_KEYS: dict[str, dict[str, Any]] = {
    "cylindrical": {"helix_angle_deg": None, "internal": None},
    "bevel": {"helix_angle_deg": None, "cone_angle_deg": 45.0, "apex": "+x"},
    "worm": _WORM,
    "worm_wheel": _WORM,
}
_OF_SOME_GEARS = {name for own in _GEAR_KEYS.values() for name in own}
_OF_ANY_HUB = ("material", "yield_strength_MPa")
_HUB_KEYS = {
    None: (*_OF_ANY_HUB, "keys", "key_yield_strength_MPa"),
    "key": (*_OF_ANY_HUB, "keys", "key_yield_strength_MPa"),
    "press_fit": (*_OF_ANY_HUB, "fit", "outside_mm", "friction"),
}
_BELT = ("pulley.diameter_mm", "pulley.direction_deg", "pulley.tension_ratio", "pulley.pull_N")
_CHAIN = ("sprocket.diameter_mm", "sprocket.direction_deg")
_UNBALANCES = ("unbalance_g_mm", "balance_grade")
_DRIVES = ("torque_Nm", "power_kW", "balances_torque")


def usual_torque(units: Units) -> float:
    return units.usual(50, 500, "Nm")


class LoadForm(Form):
    """`kind` is force, moment, mass, gear, pulley or sprocket. `length` is the shaft's, or None where there is none.

    `turning` is the sign of the shaft's speed, which says whether a torque drives it.
    """

    def __init__(self, units: Units, kind: str, length: float | None, turning: int = 1) -> None:
        super().__init__(keys.LOAD.keys, units)
        self._turning = turning
        self.text("name")
        if length is not None:
            self.number("x_mm", hint=tr("From the shaft's first end"), low=0, high=length + 1e-6, default=0)
            self.add_row("hint", "", label(tr("Or click a face or an edge in the 3D view."), wrap=True))
        parts = {
            "force": self._add_force,
            "drive": self._add_drive,
            "gear": self._add_gear,
            "pulley": self._add_pulley,
            "mass": self._add_mass,
        }
        belt = ["drive", "pulley"]
        first = {"moment": ["drive"], "gear": ["drive", "gear"], "pulley": belt, "sprocket": belt}.get(kind, [kind])
        for name in first:
            parts[name]()
        hub = self.fold(tr("Length and hub") if kind == "force" else tr("Hub"))
        self._add_hub(kind)
        more = self.fold(tr("More"))
        self.number("factor", hint=tr("On this load, and on the teeth and belts that carry its torque"), default=1)
        if kind == "gear":
            self.check("gear.internal", hint=tr("A ring gear, which its mate pushes outwards"))
            self.number("gear.pressure_angle_deg", hint=tr("In the normal section"))
            self.number("gear.module_mm", hint=tr("Sets the limit of deflection at the gear"))
        for name in [name for name in ("drive", "mass") if name not in first]:
            parts[name]()
        further = self.fold(tr("Offset and moments") if kind == "force" else tr("Further forces and moments"))
        if kind != "force":
            self._add_force()
        self.vector("offset_mm", [tr("Offset y"), tr("Offset z")], tr("From the axis to where the force acts"))
        self.vector("moment_Nm", [tr("Moment about x"), tr("Moment about y"), tr("Moment about z")])
        self.add_rest("x_mm", "balances_torque", "gear.kind" if kind == "gear" else "gear", "pulley", "sprocket")
        self._folds = (hub, more, further)

    def load(self, values: Mapping[str, Any], expressions: Mapping[str, str] | None = None) -> None:
        super().load(values, expressions)
        self.unfold_used(*self._folds)

    def arrange(self) -> None:
        self.show_rows(self._drive() == "torque_Nm", "torque_Nm", "torque's way")
        self.show_rows(self._drive() == "power_kW", "power_kW", "power's way")
        for name in _UNBALANCES:
            self.show_rows(self._unbalance() == name, name)
        self.show_rows(bool(self._unbalance()), "unbalance_angle_deg")
        of_hub = _HUB_KEYS.get(self._connection(), ())
        for name in {*_HUB_KEYS["key"], *_HUB_KEYS["press_fit"]}:
            self.show_rows(name in of_hub or bool(value_at(self.values, f"hub.{name}")), f"hub.{name}")
        if "strand" in self.fields:
            self.show_rows(self._strand() == "pulley", *_BELT)
            self.show_rows(self._strand() == "sprocket", *_CHAIN)
        if "teeth" in self.fields:
            own = _GEAR_KEYS[self._teeth()]
            for name in _OF_SOME_GEARS:
                self.show_rows(name in own, f"gear.{name}")
            self.show_rows(bool(value_at(self.values, "gear.helix_angle_deg")), "hand")
            self.show_rows("lead_angle_deg" in own, "worm's hand")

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
        self.mode("drive", tr("Drive"), ChoiceField(ways), self._drive, self._choose_drive, _DRIVES)
        enters, leaves = tr("Drives the shaft"), tr("Is driven by the shaft")
        standing = [(1, tr("Right-handed about x")), (-1, tr("Left-handed about x"))]
        turning = [(self._turning, enters), (-self._turning, leaves)]
        self.number("torque_Nm", default=0)
        self.sign("torque's way", tr("Direction"), "torque_Nm", turning if self._turning else standing)
        self.number("power_kW", default=0)
        self.sign("power's way", tr("Direction"), "power_kW", [(1, enters), (-1, leaves)])

    def _add_gear(self) -> None:
        kinds = [(name, tr("Spur or helical") if name == "cylindrical" else words(name)) for name in _GEAR_KEYS]
        of_some = [f"gear.{name}" for name in _OF_SOME_GEARS]
        self.mode("teeth", self.title("gear.kind"), ChoiceField(kinds), self._teeth, self._choose_teeth, of_some)
        self.number("gear.pitch_diameter_mm", hint=tr("Of a bevel gear, in the middle of its teeth"))
        self.number("gear.cone_angle_deg", hint=tr("Between the pitch cone and its axis"), required=True)
        self.choice("gear.apex", choices=[("+x", "+x"), ("-x", "−x")])
        hands = [(1, tr("Right hand")), (-1, tr("Left hand"))]
        self.number("gear.helix_angle_deg", hint=tr("0 for straight teeth"))
        self.sign("hand", tr("Helix"), "gear.helix_angle_deg", hands)
        self.number("gear.lead_angle_deg", hint=tr("The worm's, also on its wheel"), required=True)
        self.sign("worm's hand", tr("Thread"), "gear.lead_angle_deg", hands)
        self.number("gear.friction", tr("Friction μ"), tr("Between the worm and its wheel"))
        self.number("gear.mesh_angle_deg", hint=tr("Where the other gear touches, from +y towards +z"))

    def _add_pulley(self) -> None:
        kinds = ChoiceField([("pulley", tr("A belt")), ("sprocket", tr("A chain"))])
        self.mode("strand", tr("Carries"), kinds, self._strand, self._choose_strand, (*_BELT, *_CHAIN))
        for diameter, direction in (_BELT[:2], _CHAIN):
            self.number(diameter)
            self.number(direction, hint=tr("From +y towards +z"))
        self.number("pulley.tension_ratio", hint=tr("The tight side's force over the slack side's, at most"))
        self.number("pulley.pull_N", hint=tr("Both strands together, as the belt is tensioned"), empty=tr("As needed"))

    def _add_mass(self) -> None:
        self.number("mass_kg", hint=tr("For critical speeds, and for its weight where that counts"), default=0)
        ways = [(None, tr("None")), ("balance_grade", tr("By balance grade")), ("unbalance_g_mm", tr("Known"))]
        self.mode("unbalance", tr("Unbalance"), ChoiceField(ways), self._unbalance, self._choose_unbalance, _UNBALANCES)
        self.number("unbalance_g_mm", tr("Amount"), tr("Mass times its distance from the axis"), required=True)
        self.number("balance_grade", tr("Grade G"), tr("6.3 for fans and pumps, 2.5 for turbines"), required=True)
        self.number("unbalance_angle_deg", hint=tr("Against other unbalances on the shaft"))

    def _add_hub(self, kind: str) -> None:
        hint = tr("The force and the mass are spread evenly over it, about the position")
        self.number("length_mm", tr("Spread over") if kind == "force" else "", hint, tr("A point"))
        ways = [(None, tr("As the shaft shows")), *((name, words(name)) for name in self.key("connection").choices)]
        self.mode("connection", self.title("connection"), ChoiceField(ways), self._connection, self._choose_connection)
        self.choice("hub.material", none=tr("Not known"))
        self.number("hub.yield_strength_MPa", empty=tr("A plain grade's"))
        self.number("hub.keys", default=1)
        self.number("hub.key_yield_strength_MPa", empty=tr("Key steel's"))
        self.text("hub.fit", hint=tr("The classes of hub and shaft"), empty=tr("Such as H7/s6"))
        self.number("hub.outside_mm", empty=tr("Estimated"))
        self.number("hub.friction", empty=tr("Estimated"))

    def _drive(self) -> str | None:
        return next((name for name in _DRIVES if self.values.get(name, False) is not False), None)

    def _choose_drive(self, way: str | None) -> None:
        enters = self.signs["power_kW"] if self._drive() == "power_kW" else self._torque_sign(self.signs["torque_Nm"])
        usual = (usual_torque(self.units), self.units.usual(5.5, 5, "kW"), True)
        self.switch(dict(zip(_DRIVES, usual, strict=True)), way)
        self._set_flow(enters)

    def _torque_sign(self, enters: int) -> int:
        return enters * (self._turning or 1)

    def _set_flow(self, enters: int) -> None:
        for path, sign in (("torque_Nm", self._torque_sign(enters)), ("power_kW", enters)):
            if path not in self.expressions and sign != self.signs[path]:
                self.set_sign(path, sign)

    def _teeth(self) -> str:
        return value_at(self.values, "gear.kind") or "cylindrical"

    def _choose_teeth(self, kind: str) -> None:
        old = self.values["gear"]
        gear = {name: value for name, value in old.items() if name not in _OF_SOME_GEARS}
        gear |= {name: old.get(name, usual) for name, usual in _GEAR_KEYS[kind].items()} | {"kind": kind}
        self.change({"gear": {name: value for name, value in gear.items() if value is not None}})
        if kind in ("worm", "worm_wheel"):  # the power passes from the worm's shaft to the wheel's
            self._set_flow(-1 if kind == "worm" else 1)

    def _strand(self) -> str:
        return "sprocket" if self.values.get("sprocket") else "pulley"

    def _choose_strand(self, kind: str) -> None:
        old = self._strand()
        shared = {name: value for name, value in self.values[old].items() if name in ("diameter_mm", "direction_deg")}
        names, name = {"pulley": tr("Pulley"), "sprocket": tr("Sprocket")}, self.values.get("name") or ""
        renamed = {"name": name.replace(names[old], names[kind])} if names[old] in name else {}
        self.change({old: None, kind: shared, **renamed})

    def _unbalance(self) -> str | None:
        return next((name for name in _UNBALANCES if self.values.get(name) is not None), None)

    def _choose_unbalance(self, way: str | None) -> None:
        usual = {"unbalance_g_mm": self.units.usual(100, 0.1, "g_mm"), "balance_grade": 6.3}
        self.switch(usual, way, **({} if way else {"unbalance_angle_deg": None}))

    def _connection(self) -> str | None:
        return self.values.get("connection")

    def _choose_connection(self, kind: str | None) -> None:
        hub = {name: value for name, value in (self.values.get("hub") or {}).items() if name in _HUB_KEYS.get(kind, ())}
        self.change({"connection": kind, "hub": hub or None})
