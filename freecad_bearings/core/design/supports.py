"""Reads the supports and the bearings that they name."""

import math
from dataclasses import replace
from itertools import pairwise
from string import ascii_uppercase

from freecad_bearings.core.catalogue.bearing import Bearing, GivenGeometry
from freecad_bearings.core.catalogue.catalogue import Catalogue, lookup_key
from freecad_bearings.core.catalogue.row import ANGLE_COLUMNS, Values, bearing_from_row, implied_angle
from freecad_bearings.core.catalogue.types import TYPES, type_named
from freecad_bearings.core.contact.estimate import check_geometry
from freecad_bearings.core.design.checking import Fields
from freecad_bearings.core.design.model import Housing, Shaft, Support
from freecad_bearings.core.design.shaft import position_on
from freecad_bearings.core.errors import InputError, nearest
from freecad_bearings.core.resources import table

_WITHOUT_SHAFT = ("radial_N", "axial_N", "tilt_mrad", "moment_Nm", "bore_mm")
_SAME_ANGLE = math.radians(2)  # within this, figures differ by rounding or by maker


def takes_radial_load(support: Support) -> bool:
    """An open support is a radial one unless its `types` are all thrust bearings."""
    types = (support.bearing.type,) if support.bearing else support.types
    return not types or not all(TYPES[name].is_thrust for name in types)


def read_supports(design: Fields, shaft: Shaft | None, catalogue: Catalogue) -> tuple[Support, ...]:
    items: tuple[Fields, ...] = design["supports"]
    taken = {item.get("name") for item in items}
    spare = (letter for letter in ascii_uppercase if letter not in taken)
    duty = design["operation"].get("duty", ())
    loads_by_step = bool(duty) and all("radial_N" in step or "axial_N" in step for step in duty)
    supports: list[Support] = []
    for item in items:
        if shaft is None and not (loads_by_step or "radial_N" in item or "axial_N" in item):
            raise item.error("radial_N", "is missing. A design with no shaft gives each support's load.")
        support = _read_support(item, item.get("name") or next(spare), shaft, catalogue)
        if any(other.name == support.name for other in supports):
            raise item.error("name", f'is "{support.name}", like an earlier support\'s. Each needs its own.')
        supports.append(support)
    _check_arrangement(supports, items, shaft)
    if {-1, 1} <= {support.sense for support in supports}:
        _check_thrust_on_pair([item for item, s in zip(items, supports, strict=True) if s.sense and s.axial_load], duty)
    return tuple(supports)


def _check_thrust_on_pair(pushed: list[Fields], duty: tuple[Fields, ...]) -> None:
    """A pair's axial_N is a thrust from outside, so one on each bearing would cancel."""
    unpaired = "To rate each bearing on its own known loads, leave axial out."
    if len(pushed) > 1:
        cause = "is also given on its partner. Give a pair the external thrust once, on the bearing that takes it."
        raise pushed[1].error("axial_N", f"{cause} {unpaired}")
    for step in duty:
        if step.get("axial_N"):
            cause = "does not say which bearing of the pair takes it. Give the thrust in loads, and use load_factor."
            raise step.error("axial_N", f"{cause} {unpaired}")


def _check_arrangement(supports: list[Support], items: tuple[Fields, ...], shaft: Shaft | None) -> None:
    senses = [support.sense for support in supports if support.sense]
    preloaded = [item for item, support in zip(items, supports, strict=True) if support.axial_preload]
    for item, support in zip(items, supports, strict=True):
        if support.axial_preload and -support.sense not in senses:
            raise item.error("axial_preload_N", 'needs a pair of supports, one with axial "+x" and one with "-x".')
    if len(senses) == len(preloaded) == 2 and len({item["axial_preload_N"] for item in preloaded}) > 1:
        raise preloaded[1].error("axial_preload_N", "differs from its partner's. A pair has one preload: give it once.")
    if shaft is None:
        if len(set(senses)) > 1 and len(senses) > 2:
            raise InputError('supports: a design with no shaft can hold one "+x" / "-x" pair only.')
        return
    places = sorted((support.x, support.name) for support in supports if takes_radial_load(support))
    if len(places) < 2:
        raise InputError(f"supports: a shaft needs at least two that take radial load; this one has {len(places)}.")
    for (left, first), (right, second) in pairwise(places):
        if right - left < 0.1:
            raise InputError(f"supports: {first} and {second} have the same x_mm, {left:g}. Two cannot share a place.")


def _read_support(fields: Fields, name: str, shaft: Shaft | None, catalogue: Catalogue) -> Support:
    if shaft:
        refused = tuple(name for name in _WITHOUT_SHAFT if name != "bore_mm" or not shaft.is_blank)
        fields.refuse(refused, "is for designs with no shaft. Here it follows from the shaft and its loads.")
    fields.only_one("tilt_mrad", "moment_Nm")
    fit, housing = fields.child("fit"), fields.child("housing")
    support = Support(
        name=name,
        axial=fields.get("axial", "locating"),
        x=position_on(shaft, fields) if shaft else 0.0,
        against_shoulder=fields.get("against_shoulder", False),
        bearing=_read_bearing(fields, catalogue) if "bearing" in fields else None,
        types=tuple(type_named(text, fields.place("types")).name for text in fields.get("types", ())),
        series=tuple(_known_series(text, fields, catalogue) for text in fields.get("series", ())),
        clearance=fields.get("clearance"),
        shaft_fit=_known_class(fit, "shaft", fit.get("shaft", "").lower()),
        housing_fit=_known_class(fit, "housing", fit.get("housing", "").upper()),
        operating_clearance=fields["operating_clearance_um"] / 1000 if "operating_clearance_um" in fields else None,
        axial_preload=fields.get("axial_preload_N", 0.0),
        housing=Housing(housing.get("bore_mm"), housing.get("max_bore_mm"), housing.get("material", "steel")),
        held_by=fields.get("held_by"),
        tilt_limit=fields["tilt_limit_mrad"] / 1000 if "tilt_limit_mrad" in fields else None,
        axial_stated="axial" in fields,
        bore=fields.get("bore_mm"),
        radial_load=fields.get("radial_N", 0.0),
        axial_load=abs(fields.get("axial_N", 0.0)),
        tilt=fields.get("tilt_mrad", 0.0) / 1000,
        moment=1000 * fields["moment_Nm"] if "moment_Nm" in fields else None,
    )
    in_suffix = support.bearing and support.bearing.suffix.clearance
    if in_suffix and support.clearance not in (None, in_suffix):
        raise fields.error("clearance", f"is {support.clearance}, but the designation says {in_suffix}.")
    if support.axial == "floating" and (support.axial_load or not takes_radial_load(support)):
        raise fields.error("axial", 'is floating, which takes no thrust. Use "locating", "+x" or "-x".')
    if shaft and "axial" not in fields and takes_radial_load(support):
        fields.defaults.append(f'{fields.place("axial")} = "floating"')
        return replace(support, axial="floating")
    return support


def _known_series(text: str, fields: Fields, catalogue: Catalogue) -> str:
    for series in sorted(catalogue.series):
        if lookup_key(series) == lookup_key(text):
            return series
    known = nearest(text, catalogue.series, 5) or sorted(catalogue.series)[:60]
    raise fields.error("series", f'names "{text[:60]}", which the catalogue lacks. It has {", ".join(known)}.')


def _known_class(fit: Fields, part: str, name: str) -> str | None:
    if not name:
        return None
    known = {row["class"] for row in table("iso286_bearing_seats") if row["class"].islower() == name.islower()}
    if name not in known:
        raise fit.error(part, f'is "{name[:20]}"; it must be one of {", ".join(sorted(known))}.')
    return name


def _read_bearing(support: Fields, catalogue: Catalogue) -> Bearing:
    fields, where = support["bearing"], support.place("bearing")
    if isinstance(fields, str):
        return catalogue.find(fields, where)
    values = {name: value for name, value in fields.items() if name != "geometry"}
    inside = fields.child("geometry")
    known = catalogue.row(values["designation"]) if "designation" in values else None
    if "contact_angle_deg" in inside:
        values["contact_angle_deg"] = inside["contact_angle_deg"]
    if known:
        row = known[0]
        if values.keys() & {"C_N", "C0_N", "Cu_N"}:
            values.setdefault("rated_as", "the design's own figures")
        if "type" in values and type_named(values["type"], fields.place("type")) != type_named(row["type"], where):
            row = {}
        values = {**_still_valid(row, values), **values, "designation": known[0]["designation"]}
    elif "designation" in values and not values.keys() & {"type", "bore_mm"}:
        raise InputError(f"{fields.place('designation')}: {catalogue.why_unknown(values['designation'])}")
    bearing = bearing_from_row(values, fields.place)
    geometry = GivenGeometry(
        elements=inside.get("elements"),
        rows=inside.get("rows"),
        element_diameter=inside.get("element_diameter_mm"),
        pitch_diameter=inside.get("pitch_diameter_mm"),
        roller_length=inside.get("roller_length_mm"),
        inner_conformity=inside.get("inner_conformity"),
        outer_conformity=inside.get("outer_conformity"),
    )
    bearing = replace(bearing, geometry=geometry, suffix=known[1] if known else bearing.suffix)
    check_geometry(bearing, fields.place("geometry"))
    return bearing


def _still_valid(row: Values, overrides: Values) -> Values:
    """A row's abutments and pressure centre do not carry over to other dimensions or another angle.

    Nor do its e and Y to another angle, or its angle to another e or Y.
    """
    if row:
        kind = type_named(row["type"], "type")
        old, new = implied_angle(row, kind), implied_angle(overrides, kind)
        if old and new and abs(new - old) > _SAME_ANGLE:
            row = {name: value for name, value in row.items() if name not in (*ANGLE_COLUMNS, "load_centre_mm")}
    shape = ("bore_mm", "outside_mm", "width_mm", "contact_angle_deg")
    if all(overrides.get(name, row[name]) == row[name] for name in shape if name in row):
        return row
    return {name: value for name, value in row.items() if name in shape or not name.endswith(("_mm", "_kg"))}
