"""Commands that make the drawn parts on a shaft its bearings and loads."""

from collections.abc import Sequence
from itertools import count
from string import ascii_uppercase

import Part

from freecad_bearings.core.catalogue.types import TYPES
from freecad_bearings.core.errors import InputError
from freecad_bearings.document.commands.editing import add_member
from freecad_bearings.document.properties import kinds
from freecad_bearings.document.properties.inputs import write_values
from freecad_bearings.document.properties.kinds import Object, assign, bearings_of, loads_of, members_of, name_of
from freecad_bearings.document.properties.machine import ANALYSIS_OF
from freecad_bearings.document.properties.part_links import (
    HOUSING,
    PARTS,
    PIECES,
    SolidLink,
    guess,
    part_state,
    read_links,
    set_part_state,
    write_links,
)
from freecad_bearings.document.properties.transactions import undo_step
from freecad_bearings.document.reading.catalogue import catalogue_of
from freecad_bearings.document.reading.measured_shaft import shaft_link, shaft_of
from freecad_bearings.document.reading.parts.measuring import (
    Drawn,
    found_shaft,
    is_picked,
    link_of,
    parts_on,
    read_document,
)
from freecad_bearings.document.reading.parts.values import on_the_shaft, place_of
from freecad_bearings.document.reading.placements import global_shape
from freecad_bearings.document.reading.seats import centre_of, in_shaft, place_on_span, seat_under
from freecad_bearings.document.reading.updating import update_inputs
from freecad_bearings.geometry.recognition import Assembly, RecognisedShaft
from freecad_bearings.geometry.recognition.parts.model import BearingPart, HousingPart, ShaftPart, Wheel


def drawn_on(analysis: Object, assembly: Assembly) -> list[Drawn]:
    """Without what is made from the analysis's own solids, which it cannot depend on."""
    shaft, users = shaft_of(analysis), {user for member in members_of(analysis) for user in member.InListRecursive}
    parts = parts_on(shaft, found_shaft(analysis, assembly)) if shaft else []
    return [drawn for drawn in parts if not any(link.owner in users for link in drawn.links)]


def take_pieces(analysis: Object, assembly: Assembly) -> None:
    """Of a shaft that is drawn as several solids. It is for a new analysis, as the shaft's x changes."""
    found, link = found_shaft(analysis, assembly), shaft_link(analysis)
    if found and link:
        own = SolidLink(*link, analysis.SolidIndex)
        write_links(analysis, PIECES, [piece for piece in map(link_of, found.sources) if piece != own])


def take_bearings(analysis: Object, assembly: Assembly, adds: bool = True, taken_names: Sequence[str] = ()) -> None:
    """Each drawn bearing becomes a support, or lends itself to the support that is in its place."""
    shaft, drawn = shaft_of(analysis), drawn_on(analysis, assembly)
    if shaft is None:
        return
    holders = [entry for entry in drawn if isinstance(entry.part, BearingPart)]
    housings = [entry for entry in drawn if isinstance(entry.part, HousingPart)]
    around = {entry: _round(entry, housings) for entry in holders}
    carrying = [entry for entry, housing in around.items() if housing and getattr(housing.part, "turns", False)]
    if len(holders) - len(carrying) >= 2:
        holders = [entry for entry in holders if entry not in carrying]
    text = "{} carries {}, which turns on the shaft. It is no support, and the load from it is not counted."
    left_out = [text.format(e.part.label, h.part.label) for e, h in around.items() if h and e not in holders]
    found = found_shaft(analysis, assembly)
    assign(analysis, "LeftOut", [*(found.notes if found else ()), *left_out])
    empty = [entry for entry in housings if entry not in around.values()]
    had_none, new = not bearings_of(analysis), []
    for entry in sorted([*holders, *empty], key=lambda entry: entry.part.x):
        member = _support_at(analysis, entry, shaft)
        if member is None and adds and (entry in holders or had_none):
            used = {*taken_names, *(item.SupportName for item in bearings_of(analysis))}
            member = add_member(analysis, kinds.BEARING, {"name": free_letter(used), **_place(entry, shaft)})
            new.append(member)
        if member is not None and not member.Parts:
            _link_bearing(member, entry if entry in holders else None, around.get(entry, entry))
    if holders or empty:
        update_inputs(analysis)
    _arrange(analysis, new, [entry.part for entry in holders])


def take_wheels(analysis: Object, assembly: Assembly) -> dict[Drawn, Object]:
    """The load of each drawn wheel or hub, be it new or one that was in its place."""
    wheels = [entry for entry in drawn_on(analysis, assembly) if isinstance(entry.part, Wheel)]
    loads = {entry: _load_at(analysis, entry) for entry in wheels}
    return {
        entry: load if load and load.Parts else load_from(analysis, entry, wheels, load)
        for entry, load in loads.items()
    }


def add_wheel(analysis: Object, root: Object, subname: str = "", **values: object) -> Object | None:
    """The load of the gear, pulley, sprocket or hub that was picked, measured. From then on it follows that part.

    None if the pick is no such part of this shaft. `values` are further keys of the load, such as `torque_Nm`.
    """
    kinds.require(analysis, kinds.ANALYSIS)
    kinds.require(root)
    if not isinstance(subname, str):
        raise InputError('subname must be text, such as "Face3".')
    shaft, link = shaft_of(analysis), shaft_link(analysis)
    if shaft is None or link is None:
        return None
    assembly, chosen = read_document(analysis.Document, catalogue_of(analysis)), is_picked(root, subname)
    wheels = [entry for entry in drawn_on(analysis, assembly) if isinstance(entry.part, Wheel)]
    picked = [entry for entry in wheels if any(map(chosen, entry.links))]
    is_shaft = chosen(SolidLink(*link, analysis.SolidIndex))
    if picked and Part.splitSubname(subname)[2]:
        x = in_shaft(shaft, centre_of([global_shape(root, subname)])).x
        picked.sort(key=lambda entry: abs(entry.part.x - x))
        is_shaft = is_shaft and abs(picked[0].part.x - x) > picked[0].part.width / 2 + 0.1  # beside its own teeth
    if is_shaft or not picked:
        return None
    if (there := _load_at(analysis, picked[0])) and there.Parts:
        raise InputError(f"{picked[0].part.label} is in the analysis already, as {name_of(there)}.")
    with undo_step(analysis.Document, "Add load"):
        load = load_from(analysis, picked[0], wheels)
        write_values(load, values)
    return load


def load_from(analysis: Object, entry: Drawn, wheels: list[Drawn], load: Object | None = None) -> Object:
    """`wheels` are all those of the shaft."""
    part, shaft = entry.part, shaft_of(analysis)
    assert isinstance(part, Wheel) and shaft
    if load is None:
        is_nameless = part.is_integral or part.label == shaft.label
        name = f"{part.kind.capitalize()} of {analysis.Label.removeprefix(ANALYSIS_OF)}" if is_nameless else part.label
        values = {"name": free_name(analysis, name), **place_of(part, shaft)}
        load = add_member(analysis, kinds.LOAD, values | ({} if part.kind == "hub" else {"power_kW": 0}))
        load.Kind = "mass" if part.kind == "hub" else part.kind
    alike = [other for other in wheels if {link[:2] for link in other.links} & {link[:2] for link in entry.links}]
    write_links(load, PARTS, entry.links)
    set_part_state(load, {"among": len(alike), "place": alike.index(entry)})
    update_inputs(analysis)
    return load


def for_another_mate(load: Object) -> Object:
    """An idler, or a pinion that drives two wheels, has a load for each mesh."""
    analysis, state = kinds.analysis_of(load), part_state(load)
    name = free_name(analysis, name_of(load))
    again = add_member(analysis, kinds.LOAD, {"name": name, "x_mm": load.Position.Value, "power_kW": 0})
    again.Kind = load.Kind
    write_links(again, PARTS, read_links(load, PARTS))
    set_part_state(again, {"among": state["among"], "place": state["place"], "again": True})
    update_inputs(analysis)
    return again


def free_name(analysis: Object, name: str) -> str:
    used = {name_of(member) for member in members_of(analysis)}
    return next(free for free in (name, *(f"{name} ({n})" for n in range(2, len(used) + 3))) if free not in used)


def free_letter(used: set[str]) -> str:
    return next(name for n in count() for letter in ascii_uppercase if (name := f"{letter}{n or ''}") not in used)


def _round(bearing: Drawn, housings: list[Drawn]) -> Drawn | None:
    near = [h for h in housings if abs(h.part.x - bearing.part.x) < (h.part.width + bearing.part.width) / 2 - 0.1]
    return min(near, key=lambda housing: abs(housing.part.x - bearing.part.x), default=None)


def _place(entry: Drawn, shaft: RecognisedShaft) -> dict[str, object]:
    part = entry.part
    if isinstance(part, BearingPart):
        return place_of(part, shaft)
    return place_on_span(shaft, *(on_the_shaft(shaft, part.x + side * part.width / 2) for side in (-1, 1)))


def _support_at(analysis: Object, entry: Drawn, shaft: RecognisedShaft) -> Object | None:
    """The one that follows this part; or else a free one within it, or on the same short seat."""
    part, seat = entry.part, seat_under(shaft, on_the_shaft(shaft, entry.part.x))

    def is_there(item: Object) -> bool:
        x, links = item.Position.Value, read_links(item, PARTS)
        if links and isinstance(part, BearingPart):
            return bool(set(links) & set(entry.links))
        is_on_seat = seat.start_mm <= x <= seat.end_mm and abs(x - part.x) < 2 * part.width
        return abs(x - part.x) <= part.width / 2 or is_on_seat

    there = filter(is_there, bearings_of(analysis))
    return min(there, key=lambda item: abs(item.Position.Value - part.x), default=None)


def _load_at(analysis: Object, entry: Drawn) -> Object | None:
    part = entry.part
    kind = "mass" if part.kind == "hub" else part.kind
    there = [load for load in loads_of(analysis) if not part_state(load).get("again")]
    there = [load for load in there if (entry.links[0].owner in load.Parts if load.Parts else load.Kind == kind)]
    there = [
        load
        for load in there
        if abs(load.Position.Value + part_state(load).get("beyond", 0) - part.x) <= part.width / 2
    ]
    return min(there, key=lambda load: abs(load.Position.Value - part.x), default=None)


def _link_bearing(member: Object, bearing: Drawn | None, housing: Drawn | None) -> None:
    """A bearing that the user has named stays, in the place of the drawn one."""
    state = part_state(member) | {"kind": "bearing"}
    if bearing:
        write_links(member, PARTS, bearing.links)
        if member.Designation and not member.Selected:
            state["values"] = {"bearing": getattr(bearing.part, "designation", None)}
        assign(member, "Selected", False)
    if housing:
        write_links(member, HOUSING, housing.links)
    set_part_state(member, state)


def _arrange(analysis: Object, new: list[Object], parts: list[ShaftPart]) -> None:
    """Says how each new support holds the shaft axially, and marks what the model does not show."""
    catalogue, ways = catalogue_of(analysis), {}
    for item in new:
        bearing = catalogue.find(item.Designation) if item.Designation else None
        kind = TYPES[bearing.type] if bearing else None
        ways[item] = (kind.thrust_directions(bearing), kind.is_thrust) if kind and bearing else (2, False)
    one_way = [item for item in new if ways[item][0] == 1]
    for number, item in enumerate(one_way):
        part = min(parts, key=lambda part: abs(part.x - item.Position.Value))
        shown = getattr(part, "thrust", 0)
        write_values(item, {"axial": "+x" if (shown or 2 * number + 1 - len(one_way)) > 0 else "-x"})
        if not shown:
            guess(item, "axial", item.Axial)
    others = [item for item in new if item not in one_way]
    held = {item.Axial for item in bearings_of(analysis) if item not in others}
    able = [item for item in others if ways[item][0] == 2]
    able = [item for item in able if ways[item][1]] or able
    locating = able[-1] if able and "locating" not in held and not {"+x", "-x"} <= held else None
    for item in others:
        write_values(item, {"axial": "locating" if item == locating or ways[item][1] else "floating"})
    if locating and len(able) > 1:
        guess(locating, "axial", "locating")
