"""Commands that add, place, change and remove bearings and loads."""

from collections.abc import Mapping
from string import ascii_uppercase
from typing import Any

import FreeCAD as App

from freecad_bearings.core.errors import InputError
from freecad_bearings.core.files import PathLike
from freecad_bearings.document.commands.picking import Place, place_values, require_room
from freecad_bearings.document.objects import create
from freecad_bearings.document.properties import kinds
from freecad_bearings.document.properties.fields import Values
from freecad_bearings.document.properties.inputs import load_kind, values_of, write_values
from freecad_bearings.document.properties.kinds import BEARING, LOAD, Object, analysis_of, bearings_of, kind_of, require
from freecad_bearings.document.properties.part_links import confirm, part_label
from freecad_bearings.document.properties.transactions import undo_step
from freecad_bearings.document.reading.catalogue import bearing_named
from freecad_bearings.document.showing.drawn_bearings import give_back
from freecad_bearings.document.showing.labels import add_label


def add_bearing(analysis: Object, at: Place | None = None, **values: Any) -> Object:
    """A bearing on a seat or face, against the shoulder; or with its middle at x.

    `values` are keys of a support, such as `bearing="6205"` or `axial="floating"`. By default the bearing is named
    by the next letter, and locates the shaft if no other does. In a design with no shaft, leave `at` out.
    """
    others = bearings_of(analysis)
    letter = next((letter for letter in ascii_uppercase if letter not in {item.SupportName for item in others}), None)
    usual: Values = {"name": letter}
    if analysis.Shaft:
        usual["axial"] = "floating" if any(item.Axial in ("locating", "+x", "-x") for item in others) else "locating"
    where = place_values(analysis, BEARING, at)
    if not values.keys() & {"x_mm", "against_shoulder"}:
        require_room(analysis, where, at)
    with undo_step(analysis.Document, "Add bearing"):
        return add_member(analysis, BEARING, usual | where | values)


def add_load(analysis: Object, at: Place | None = None, **values: Any) -> Object:
    """A load at x, in the middle of a step, or at the centre of a face, edge or vertex.

    `values` are keys of a load: `force_N=[0, 0, -500]`, `moment_Nm`, `mass_kg`, or `torque_Nm`, `power_kW` or
    `balances_torque`, the last three also with `gear`, `pulley` or `sprocket`. Directions are the shaft's own.
    """
    require(analysis, kinds.ANALYSIS)
    where = place_values(analysis, LOAD, at)
    if load_kind(values) != "force":
        where.pop("offset_mm", None)
    with undo_step(analysis.Document, "Add load"):
        return add_member(analysis, LOAD, where | values)


def include_weight(analysis: Object, recompute: bool = True) -> None:
    """Switches weight on, unless it was left out on purpose. The workbench does so when a mass is added."""
    if analysis.Shaft and not (analysis.SelfWeight or analysis.LeaveWeightOut):
        set_values(analysis, {"self_weight": True}, recompute)


def place(member: Object, at: Place, recompute: bool = True) -> None:
    """Moves a bearing or load, as `add_bearing` and `add_load` place one. It also mends a lost seat."""
    analysis = owning_analysis(member)
    if member.Parts:
        raise InputError(f"{kinds.name_of(member)} follows {part_label(member)}. Move that part.")
    values = place_values(analysis, str(kind_of(member)), at)
    if kind_of(member) == BEARING:
        require_room(analysis, values, at, member)
    with undo_step(member.Document, "Place on the shaft", recompute):
        write_values(member, values)
        confirm(member, values)
        member.Anchor = ""
        member.touch()


def set_values(item: Object, values: Mapping[str, Any], recompute: bool = True) -> None:
    """Sets inputs by the keys that `values_of` gives. None gives a key's default back; other keys stay.

    A value that cannot be used raises InputError and changes nothing. With `recompute=False`, `calculate` still
    gives the new result, and the solids wait for the next recompute.
    """
    require(item)
    with undo_step(item.Document, f"Edit {item.Label}", recompute):
        write_values(item, values)
        confirm(item, values)


def remove(item: Object) -> None:
    """Deletes a load, a bearing with its label, or an analysis with all that it holds. The shaft stays."""
    require(item)
    document = item.Document
    with undo_step(document, f"Delete {item.Label}"):
        remove_belongings(item)
        document.removeObject(item.Name)


def remove_belongings(item: Object) -> None:
    """An analysis's bearings, labels and loads, or a bearing's label. What a copy shares with its original stays."""
    for bearing in bearings_of(item) if kind_of(item) == kinds.ANALYSIS else [item]:
        give_back(bearing)
    held: list[Object] = item.Group if kind_of(item) == kinds.ANALYSIS else [getattr(item, "Annotation", None)]
    for own in filter(kind_of, held):
        sharers = [user for user in own.InList if user != item and kind_of(user) == kind_of(item)]
        for user in sharers:
            user.touch()
        if not sharers:
            item.Document.removeObject(own.Name)


def insert_bearing(
    document: App.Document,
    designation: str,
    placement: App.Placement | None = None,
    envelope: bool = False,
    catalogue: PathLike | None = None,
) -> Object:
    """The solid of a catalogue bearing on its own, along the x axis of `placement` and centred on its origin."""
    if not isinstance(placement, App.Placement | None):
        raise InputError("placement must be an App.Placement.")
    with undo_step(document, "Insert bearing"):
        item = create(document, kinds.CATALOGUE_BEARING, "CatalogueBearing")
        item.Catalogue = str(catalogue or "")
        item.Designation = bearing_named(item, designation).designation
        item.Envelope = bool(envelope)
        item.Placement = placement or App.Placement()
    return item


def add_member(analysis: Object, kind: str, values: Mapping[str, Any]) -> Object:
    member = create(analysis.Document, kind, kind)
    write_values(member, values)
    analysis.addObject(member)
    if kind == BEARING:
        add_label(analysis, member)
    else:
        member.Kind = load_kind(values_of(member))
    return member


def owning_analysis(member: Object) -> Object:
    require(member)
    analysis = analysis_of(member)
    if analysis is None or kind_of(member) not in (BEARING, LOAD):
        raise InputError(f"{member.Label} is not a bearing or load of an analysis.")
    return analysis
