"""Commands that add something and open its panel. Cancel takes it away again."""

from collections.abc import Callable
from itertools import pairwise
from typing import Any

import FreeCAD as App
import Part

from freecad_bearings import document as bearings
from freecad_bearings.core import InputError, read_catalogue
from freecad_bearings.document.commands.analysing import link_drawn_bearings
from freecad_bearings.document.commands.editing import include_weight
from freecad_bearings.document.objects import create
from freecad_bearings.document.properties.kinds import ANALYSIS, SHAFT, Object, assign, members_of, name_of
from freecad_bearings.document.properties.part_links import part_state
from freecad_bearings.document.properties.transactions import undo_step
from freecad_bearings.document.reading.measured_shaft import is_line
from freecad_bearings.document.reading.placements import global_shape
from freecad_bearings.geometry.recognition import Seat, find_shafts
from freecad_bearings.gui import context, dialogs, preferences
from freecad_bearings.gui.assets import tr
from freecad_bearings.gui.clicked_place import clicked_place
from freecad_bearings.gui.framing import show_shaft
from freecad_bearings.gui.panels.editing import show_panel
from freecad_bearings.gui.panels.inputs import turning_of
from freecad_bearings.gui.scene.camera import look_from_the_side
from freecad_bearings.gui.starter import put_on_trial
from freecad_bearings.gui.undo_steps import one_step
from freecad_bearings.gui.widgets.load_form import usual_torque

_SLENDER = 16.0  # mm


def new_shaft() -> None:
    document = App.ActiveDocument or App.newDocument()
    is_empty = not document.Objects
    with one_step(document, tr("New shaft"), stays_open=True):
        show_panel(bearings.new_shaft(document, label=tr("Shaft")))
    if is_empty:
        look_from_the_side(document)


def analyse() -> None:
    document = App.ActiveDocument
    before = bearings.analyses(document)
    with one_step(document, tr("Analyse shaft"), stays_open=True), dialogs.busy():
        fem, (root, path) = _selected_fem_analysis(), _shaft_to_analyse(document)
        analysis = bearings.analyse_shaft(root, path, fem=fem)
        if analysis not in before:
            _start_from_preferences(analysis)
            put_on_trial(analysis, bearings.bearings_of(analysis))
            document.recompute()
        show_panel(analysis)
    if shaft := bearings.shaft_of(analysis):
        show_shaft(document, shaft.placement, shaft.length, max(section.diameter for section in shaft.sections))


def rate_on_known_loads() -> None:
    document = App.ActiveDocument or App.newDocument()
    with one_step(document, tr("Bearing on known loads"), stays_open=True):
        analysis = create(document, ANALYSIS, "ShaftAnalysis")
        analysis.Label = tr("Bearing on known loads")
        _start_from_preferences(analysis)
        show_panel(bearings.add_bearing(analysis, radial_N=preferences.units().usual(1000, 200, "N")))


def add_bearing() -> None:
    analysis = context.current_analysis()
    with one_step(analysis.Document, tr("Add bearing"), stays_open=True):
        place = clicked_place(analysis, is_bearing=True) or _free_seat(analysis, bearings.likely_seats(analysis))
        with undo_step(analysis.Document, "Add bearing"):  # one recompute for both
            bearing = bearings.add_bearing(analysis, place)
            link_drawn_bearings(analysis)
            put_on_trial(analysis, [bearing])
        show_panel(bearing)


def add_force() -> None:
    _add_load(tr("Add force"), tr("Force"), lambda analysis, size: {"force_N": [0, 0, -_usual_force(analysis)]})


def add_gear() -> None:
    _add_load(
        tr("Add gear"), tr("Gear"), lambda analysis, size: {"gear": {"pitch_diameter_mm": size}, **_drive(analysis)}
    )


def add_pulley() -> None:
    _add_load(
        tr("Add pulley"), tr("Pulley"), lambda analysis, size: {"pulley": {"diameter_mm": size}, **_drive(analysis)}
    )


def add_torque() -> None:
    _add_load(tr("Add torque"), tr("Coupling"), lambda analysis, size: _drive(analysis), _free_end)


def add_mass() -> None:
    _add_load(tr("Add mass"), tr("Mass"), lambda analysis, size: {"mass_kg": preferences.units().usual(5, 10, "kg")})


def insert_bearing() -> None:
    document = App.ActiveDocument or App.newDocument()
    is_empty, element = not document.Objects, context.picked_element()
    face = global_shape(*element) if element else None
    designation, placement = "R16" if preferences.units().is_us else "6205", None
    if face is not None and face.ShapeType == "Face" and isinstance(face.Surface, Part.Cylinder):
        surface, catalogue = face.Surface, read_catalogue(preferences.catalogue())
        designation = next((bearing.designation for bearing in catalogue.with_bore(2 * surface.Radius)), designation)
        middle = surface.Center + surface.Axis * (face.CenterOfMass - surface.Center).dot(surface.Axis)
        placement = App.Placement(middle, App.Rotation(App.Vector(1, 0, 0), surface.Axis))
    with one_step(document, tr("Insert bearing"), stays_open=True):
        show_panel(bearings.insert_bearing(document, designation, placement, catalogue=preferences.catalogue()))
    if is_empty:
        look_from_the_side(document)


def _start_from_preferences(analysis: Object) -> None:
    """What the analysis has from its model stays."""
    assign(analysis, "Catalogue", preferences.catalogue() or "")
    bearings.set_values(analysis, preferences.new_operation() | bearings.values_of(analysis), recompute=False)


def _selected_fem_analysis() -> Object | None:
    return next((root for root, path in context.picks() if not path and root.isDerivedFrom("Fem::FemAnalysis")), None)


def _shaft_to_analyse(document: App.Document) -> context.Pick:
    """The selected one; else the only one, or the one that the user names."""
    for root, path in context.picks():
        item = root.getSubObject(path, retType=1)
        if bearings.kind_of(item) in (None, SHAFT) and not item.TypeId.startswith("Fem::"):
            return root, path
    document.recompute()
    found = find_shafts(document)
    if not found:
        raise InputError(tr("No solid of this document looks like a shaft. Click one and try again to learn why."))
    if len(found) > 1:
        message = tr("There are {count} solids that could be the shaft, such as {label}. Click the one to analyse.")
        raise InputError(message.format(count=len(found), label=found[0].shaft.label))
    return found[0].root, found[0].subname


def _free_seat(analysis: Object, seats: list[Seat]) -> Seat | float:
    """The first with nothing on it; or, on a crowded shaft, the middle of the widest gap."""
    taken = [member.Position.Value for member in members_of(analysis)]
    for seat in seats:
        if not any(seat.start <= x <= seat.end for x in taken):
            return seat
    shaft = bearings.shaft_of(analysis)
    stops = sorted([0.0, *taken, shaft.length if shaft else 0.0])
    return sum(max(pairwise(stops), key=lambda gap: gap[1] - gap[0])) / 2


def _free_end(analysis: Object, seats: list[Seat]) -> Seat | float:
    """The outermost seat of the longer overhang, where a coupling goes; or else that end itself."""
    shaft, held = bearings.shaft_of(analysis), [item.Position.Value for item in bearings.bearings_of(analysis)]
    if not (shaft and held):
        return _free_seat(analysis, seats)
    end = 0.0 if min(held) >= shaft.length - max(held) else shaft.length
    beyond = [seat for seat in seats if (seat.start > max(held) if end else seat.end < min(held))]
    return min(beyond, key=lambda seat: abs(seat.start - end)) if beyond else end


def _add_load(
    step: str,
    name: str,
    values: Callable[[Object, float], dict[str, Any]],
    usual_place: Callable[[Object, list[Seat]], Seat | float] = _free_seat,
) -> None:
    """`values` gets the analysis, and a diameter that suits a wheel on its shaft."""
    analysis = context.current_analysis()
    seats = sorted(bearings.likely_seats(analysis), key=lambda seat: -seat.diameter)
    stride = preferences.units().usual(10, 0.5, "mm")
    size = round(
        stride * (max(round(2.5 * seats[0].diameter / stride), 1) if seats and not is_line(analysis) else 10), 6
    )
    used = {name_of(member) for member in members_of(analysis)}
    name = next(
        free for free in (name, *(f"{name} {number}" for number in range(2, len(used) + 2))) if free not in used
    )
    with one_step(analysis.Document, step, stays_open=True):
        place = clicked_place(analysis) or usual_place(analysis, seats)
        with undo_step(analysis.Document, step):  # one recompute for both
            load = _measured(analysis, values) or bearings.add_load(
                analysis, place, name=name, **values(analysis, size)
            )
            if load.Mass_kg:
                include_weight(bearings.analysis_of(load))
        show_panel(load)


def _measured(current: Object, values: Callable[[Object, float], dict[str, Any]]) -> Object | None:
    """The load of the gear, pulley or hub that was clicked, on whichever shaft that sits."""
    wanted = values(current, 1.0).keys() & {"gear", "pulley", "mass_kg"}
    others = [analysis for analysis in bearings.analyses(current.Document) if analysis != current and analysis.Shaft]
    for pick in context.picks()[-1:] if wanted else ():
        for analysis in (current, *others):
            if load := bearings.add_wheel(analysis, *pick):
                usual = values(analysis, part_state(load)["outside"])
                measured = wanted if load.Kind != "mass" else {"mass_kg"}  # a plain disc stands for what was asked for
                bearings.set_values(load, {key: value for key, value in usual.items() if key not in measured})
                return load
    return None


def _is_slender(analysis: Object) -> bool:
    """The usual first figures would break such a shaft, and greet the user with a page of errors."""
    shaft = bearings.shaft_of(analysis)
    return (
        shaft is not None and not is_line(analysis) and max(section.diameter for section in shaft.sections) < _SLENDER
    )


def _usual_force(analysis: Object) -> float:
    return preferences.units().usual(1000, 200, "N") / (20 if _is_slender(analysis) else 1)


def _drive(analysis: Object) -> dict[str, Any]:
    """The second wheel on a shaft usually takes what the first one brings."""
    loads = bearings.loads_of(analysis)
    has_torque = any(load.Torque_Nm or load.Power_kW or load.OffsetY.Value or load.OffsetZ.Value for load in loads)
    if has_torque and not any(load.BalancesTorque for load in loads):
        return {"balances_torque": True}
    torque = usual_torque(preferences.units()) / (50 if _is_slender(analysis) else 1)
    return {"torque_Nm": torque * (turning_of(analysis) or 1)}
