"""What was found in a machine, as rows to confirm or correct."""

from collections.abc import Callable, Iterator
from functools import partial

import numpy as np

from freecad_bearings import document as bearings
from freecad_bearings.core.machine.contact import why_not_joined
from freecad_bearings.core.machine.flow import outlets_of
from freecad_bearings.core.machine.result import degrees_of
from freecad_bearings.core.machine.wheels import STRANDED
from freecad_bearings.document.properties.kinds import Object, analyses, name_of
from freecad_bearings.document.properties.machine import analyses_in, mate_of, shaft_names
from freecad_bearings.document.properties.part_links import part_label, part_state
from freecad_bearings.document.properties.schema import DRIVES
from freecad_bearings.document.reading.design import is_active
from freecad_bearings.document.reading.machine.wheels import as_mates, wheel_of
from freecad_bearings.document.reading.parts.free_ends import free_ends
from freecad_bearings.document.reading.parts.guesses import is_guessed
from freecad_bearings.document.reading.updating import updated_train
from freecad_bearings.gui.assets import tr
from freecad_bearings.gui.widgets.machine_form import Option, Row, Share
from freecad_bearings.gui.widgets.units import Units

_ACROSS = 0.1  # the cosine between a shaft and a direction that is offered for a pull, at most


class Found:
    def __init__(self, machine: Object, units: Units) -> None:
        self.machine, self.units, train = machine, units, updated_train(machine)
        inlet = train.wheels.get(machine.Inlet)
        leaving = outlets_of(list(train.wheels.values()), train.joints, inlet) if inlet else []
        self.outlets = [load for load, wheel in train.wheels.items() if wheel in leaving]
        self.names = shaft_names([item for item in analyses(machine.Document) if item.Shaft and item.Proxy])
        self.wheels = {
            load: wheel_of(load, name, shaft)
            for analysis, name in self.names.items()
            if (shaft := bearings.shaft_of(analysis))
            for load in bearings.loads_of(analysis)
            if load.Kind in DRIVES and load.Active
        }

    def rows(self) -> Iterator[Row]:
        for analysis in analyses_in(self.machine):
            if analysis in self.names:
                yield Row(self.names[analysis], "shaft")
                supports = list(filter(is_active, bearings.bearings_of(analysis)))
                yield from map(self._bearing, supports)
                yield from self._arrangement(supports)
                loads = sorted(filter(is_active, bearings.loads_of(analysis)), key=lambda load: load.Position.Value)
                for load in loads:
                    yield from self._load(load)

    def _bearing(self, item: Object) -> Row:
        state = part_state(item)
        drawn = state.get("values", {}).get("bearing")
        text = tr("Bearing {name}").format(name=name_of(item))
        if not item.Designation:
            return Row(text, "bearing", tr("Still to be selected"))
        names = dict.fromkeys(filter(None, (item.Designation, drawn, *state.get("others", ()))))
        options = [Option(name, partial(bearings.set_values, item, {"bearing": name}, False)) for name in names]
        return Row(text, "bearing", item.Designation, options, is_guessed(item, "bearing"))

    def _arrangement(self, supports: list[Object]) -> Iterator[Row]:
        def setting(ways: dict[Object, str]) -> Callable[[], None]:
            def apply() -> None:
                for item, way in ways.items():
                    bearings.set_values(item, {"axial": way}, recompute=False)

            return apply

        one_way = sorted(
            (item for item in supports if item.Axial in ("+x", "-x")), key=lambda item: item.Position.Value
        )
        if len(one_way) == 2:
            orders = {tr("Face to face (X)"): ("-x", "+x"), tr("Back to back (O)"): ("+x", "-x")}
            choices = {text: dict(zip(one_way, order, strict=True)) for text, order in orders.items()}
        elif not one_way:
            choices = {
                tr("{name} locates").format(name=name_of(own)): dict.fromkeys(supports, "floating") | {own: "locating"}
                for own in supports
            }
        else:
            return
        now = next((text for text, ways in choices.items() if all(i.Axial == way for i, way in ways.items())), "–")
        options = [Option(text, setting(ways)) for text, ways in choices.items()]
        yield Row(tr("Axially"), "", now, options, any(is_guessed(item, "axial") for item in supports))

    def _load(self, load: Object) -> Iterator[Row]:
        if load.Kind in DRIVES:
            yield self._wheel(load)
            if load.Kind in STRANDED and not (mate_of(load) or load.Idle):
                yield self._pull(load)
        elif load in self.machine.Wheels:
            yield self._coupling(load)
        elif load.Parts:
            yield Row(name_of(load), "mass", self.units.text(load.Mass_kg, "kg"))
        if load in self.outlets and len(self.outlets) > 1:
            percent = load.Share_percent if load.Share_percent >= 0 else None
            share = Share(percent, lambda value: bearings.set_wheel(load, share_percent=value, recompute=False))
            yield Row(tr("Its share of the power"), "", share=share)

    def _coupling(self, load: Object) -> Row:
        def at(x: float) -> str:
            return tr("x = {x}").format(x=self.units.text(x, "mm", 4))

        analysis, here = bearings.analysis_of(load), load.Position.Value
        shaft = bearings.shaft_of(analysis)
        others = [end.x for end in free_ends(analysis, shaft) if abs(end.x - here) > 1] if shaft else []
        options = [Option(at(x), partial(bearings.place, load, x, False)) for x in (here, *others)]
        return Row(name_of(load), "moment", at(here), options, is_guessed(load, "x_mm"))

    def _wheel(self, load: Object) -> Row:
        machine, mate, wheel = self.machine, mate_of(load), self.wheels[load]
        enters, leaves, idle = tr("Power enters here"), tr("Power leaves here"), tr("Runs idle")
        options = {}
        if load in machine.Wheels and load != machine.Inlet:
            running = partial(bearings.set_wheel, load, recompute=False)
            options = {self._with(mate) if mate else leaves: running, idle: partial(running, idle=True)}
        if mate:
            options[tr("Part the two")] = partial(bearings.part_wheels, load, False)
        else:
            options[enters] = partial(bearings.drive_shaft, machine, load, False)
        for other, theirs in self.wheels.items():
            if not (mate or mate_of(other) or why_not_joined(*as_mates(wheel, theirs))):
                options[self._with(other)] = partial(bearings.join_wheels, load, other, False)
        if load not in machine.Wheels:
            now = tr("Has its own torque")
        else:
            now = idle if load.Idle else self._with(mate) if mate else enters if load == machine.Inlet else leaves
        size = f"z = {wheel.teeth}" if wheel.teeth else f"Ø{self.units.text(wheel.diameter, 'mm', 4)}"
        text = f"{name_of(load)}, {size}".replace(" = ", "\u00a0=\u00a0")
        is_guess = is_guessed(load, "mate") or (load == machine.Inlet and is_guessed(machine, "inlet"))
        return Row(text, load.Kind, now, [Option(*option) for option in options.items()], is_guess)

    def _pull(self, load: Object) -> Row:
        """In the document's directions, which the user can see. The load's own panel takes any angle."""
        frame, own = self.wheels[load].frame, bearings.values_of(load).get(load.Kind, {})
        ways = {
            f"{sign}{name}": degrees_of(frame.angle_of(factor * way))
            for name, way in zip("XYZ", np.eye(3), strict=True)
            for sign, factor in (("+", 1), ("−", -1))
            if abs(way @ frame.x) < _ACROSS
        }
        angle = own.get("direction_deg", 0)
        now = next((text for text, way in ways.items() if abs(way - angle % 360) < 0.01), f"{angle:.4g}°")
        options = [
            Option(text, partial(bearings.set_values, load, {load.Kind: own | {"direction_deg": way}}, False))
            for text, way in ways.items()
        ]
        return Row(tr("It is pulled towards"), "", now, options, "direction_deg" not in own)

    def _with(self, mate: Object) -> str:
        name = name_of(mate)
        if sum(wheel.name == name for wheel in self.wheels.values()) > 1:
            name = f"{name} ({self.names.get(bearings.analysis_of(mate))})"
        return tr("With {name}").format(name=name)


def followed_fields(item: Object) -> dict[str, str]:
    """The fields of its panel that the model or the machine fills in, each with the reason."""
    reasons: dict[str, str] = {}
    if getattr(item, "Parts", None):
        reasons |= dict.fromkeys(
            ("x_mm", "against_shoulder"), tr("It follows {part}. Move that.").format(part=part_label(item))
        )
    machine = getattr(bearings.analysis_of(item), "Machine", None)
    if machine is None:
        return reasons
    driven = tr("{machine} gives this. Double-click it in the tree.").format(machine=machine.Label)
    if item in machine.Wheels:
        angles = ("gear.mesh_angle_deg", "pulley.direction_deg", "sprocket.direction_deg") if mate_of(item) else ()
        reasons |= dict.fromkeys(("power_kW", "factor", *angles), driven)
    elif item == bearings.analysis_of(item):
        reasons["speed_rpm"] = driven
        if item.Leader:
            reasons["duty"] = tr("It is that of the driven shaft. Change it in {name}.").format(name=item.Leader.Label)
    return reasons
