"""The shaft of a design, and reading it."""

from dataclasses import dataclass, replace
from functools import cached_property
from itertools import accumulate
from typing import Any

from freecad_bearings.core.design.checking import Fields
from freecad_bearings.core.design.keys.shaft import NOTCH_SIZES
from freecad_bearings.core.design.steels import STEELS

_NOTCH_KEYS = {
    **{name: f"{name}_mm" for name in ("radius", "depth", "width", "length", "hole", "diameter")},
    "roughness_um": "roughness_um",
    "count": "count",
    "strengthening": "strengthening_factor",
}


@dataclass(frozen=True)
class Section:
    """A cylinder or a cone, solid or bored."""

    length: float
    diameter: float
    end_diameter: float
    bore: float = 0.0

    def to_dict(self) -> dict[str, float]:
        """The section as a design file writes it."""
        data = {"length_mm": self.length, "diameter_mm": self.diameter}
        if self.end_diameter != self.diameter:
            data["end_diameter_mm"] = self.end_diameter
        if self.bore:
            data["bore_mm"] = self.bore
        return data


@dataclass(frozen=True)
class Material:
    name: str | None
    youngs_modulus: float
    poisson_ratio: float
    density_kg_m3: float
    yield_strength: float | None
    tensile_strength: float | None = None
    group: str | None = None

    @property
    def shear_modulus(self) -> float:
        return self.youngs_modulus / (2 * (1 + self.poisson_ratio))


@dataclass(frozen=True)
class Notch:
    kind: str
    x: float
    radius: float | None = None
    depth: float | None = None
    width: float | None = None
    length: float | None = None
    hole: float | None = None
    roughness_um: float | None = None
    diameter: float | None = None  # from which the depth is measured, where the sections show the root
    count: int = 1
    strengthening: float = 1.0

    def to_dict(self) -> dict[str, Any]:
        """The notch as a design file writes it."""
        bare = Notch(self.kind, self.x)
        given = {
            key: getattr(self, name) for name, key in _NOTCH_KEYS.items() if getattr(self, name) != getattr(bare, name)
        }
        return {"kind": self.kind, "x_mm": self.x, **given}


@dataclass(frozen=True)
class Shaft:
    sections: tuple[Section, ...]
    material: Material
    notches: tuple[Notch, ...] = ()
    roughness_um: float = 6.3
    blank_diameter: float | None = None
    origin: str = "typed"
    is_blank: bool = False  # only its length is known, and its one section is a stand-in
    fixed_diameters: tuple[tuple[float, float], ...] = ()  # x and the diameter, for sizing

    @cached_property
    def length(self) -> float:
        return sum(section.length for section in self.sections)

    @cached_property
    def blank(self) -> float:
        """The diameter at heat treatment."""
        return self.blank_diameter or max(max(section.diameter, section.end_diameter) for section in self.sections)


def read_shaft(fields: Fields) -> Shaft:
    fields.only_one("sections", "model", "length_mm")
    if "model" in fields:
        raise fields.error("model", "must be measured in FreeCAD first. The command line and the workbench do that.")
    is_blank = "length_mm" in fields
    if is_blank:
        fields.refuse(("notches",), "need sections. Size makes the notches itself.")
    elif "sections" not in fields:
        raise fields.error("sections", "is missing. Give the sections or a model, or a length_mm for size.")
    fields.refuse(("label",), "names a solid of a model, but the shaft is given by its sections.")
    shaft = Shaft(
        (_stand_in(fields["length_mm"]),) if is_blank else tuple(map(_read_section, fields["sections"])),
        _read_material(fields),
        roughness_um=fields["roughness_um"],
        blank_diameter=fields.get("blank_diameter_mm"),
        origin=fields.get("origin", "typed"),
        is_blank=is_blank,
    )
    return replace(
        shaft,
        notches=tuple(_read_notch(item, shaft) for item in fields.get("notches", ())),
        fixed_diameters=tuple((position_on(shaft, at), at["diameter_mm"]) for at in fields.get("fixed_diameters", ())),
    )


def _stand_in(length: float) -> Section:
    return Section(length, length / 10, length / 10)


def _read_material(shaft: Fields) -> Material:
    fields = shaft.child("material")
    name = shaft["material"] if isinstance(shaft.get("material"), str) else fields.get("name")
    strength, tensile, group = (fields.get(key) for key in ("yield_strength_MPa", "tensile_strength_MPa", "group"))
    if strength and tensile and strength > tensile:
        raise fields.error(
            "yield_strength_MPa", f"is {strength:g}; it cannot exceed the tensile strength, {tensile:g}."
        )
    if group and not (name or strength or tensile):
        raise fields.error("group", "needs tensile_strength_MPa and yield_strength_MPa, or else name a steel.")
    keys = ("youngs_modulus_MPa", "poisson_ratio", "density_kg_m3")
    own = STEELS[name].elasticity if name else None
    modulus, ratio, density = (fields.get(key, own[i]) if own else fields[key] for i, key in enumerate(keys))
    return Material(name, modulus, ratio, density, strength, tensile, group)


def _read_notch(fields: Fields, shaft: Shaft) -> Notch:
    given = {name: fields[key] for name, key in _NOTCH_KEYS.items() if key in fields}
    notch = Notch(fields["kind"], position_on(shaft, fields), **given)
    if notch.kind == "cross_hole" and not notch.hole:
        raise fields.error("hole_mm", "is missing (the diameter of the cross hole).")
    # What was measured is taken as it comes, and the analysis says if a notch has no place.
    if shaft.origin == "typed":
        _check_notch(fields, notch, shaft)
    return notch


def _check_notch(fields: Fields, notch: Notch, shaft: Shaft) -> None:
    sizes, words = NOTCH_SIZES[notch.kind], notch.kind.replace("_", " ")
    others = {key for keys in NOTCH_SIZES.values() for key in keys} - set(sizes)
    fields.refuse(tuple(sorted(others)), f"is no size of a {words}, which has {', '.join(sizes)}.")
    near = _sections_near(shaft, notch.x, (notch.radius or 0.0) + 0.5 if notch.kind == "shoulder" else notch.width or 5)
    is_straight = len({diameter for section in near for diameter in (section.diameter, section.end_diameter)}) == 1
    if is_straight and notch.kind == "shoulder":
        raise fields.error("x_mm", f"is {notch.x:g}, but the diameter does not change there. Give the shoulder's face.")
    if is_straight and not notch.depth and notch.kind in ("groove", "ring_groove", "undercut"):
        raise fields.error("depth_mm", f"is missing (the depth of the {words}).")
    here = max(_sections_near(shaft, notch.x, 0.0), key=lambda section: section.diameter)
    diameter = notch.diameter or max(here.diameter, here.end_diameter)
    wall = (diameter - here.bore) / 2
    if notch.depth and notch.depth >= wall:
        raise fields.error(
            "depth_mm", f"is {notch.depth:g}, but there are only {wall:g} mm of metal under the {words}."
        )
    for key, size in (("hole_mm", notch.hole), ("width_mm", notch.width if notch.kind == "keyway" else None)):
        if size and size >= diameter:
            raise fields.error(key, f"is {size:g}; it must be less than the shaft's diameter there, {diameter:g} mm.")


def _sections_near(shaft: Shaft, x: float, reach: float) -> list[Section]:
    ends = zip(shaft.sections, accumulate(section.length for section in shaft.sections), strict=True)
    return [section for section, end in ends if end - section.length - reach - 1e-6 <= x <= end + reach + 1e-6]


def _read_section(fields: Fields) -> Section:
    diameter, bore = fields["diameter_mm"], fields.get("bore_mm", 0.0)
    end = fields.get("end_diameter_mm", diameter)
    if bore > 0.999 * min(diameter, end):
        raise fields.error("bore_mm", f"is {bore:g}; it must be less than the diameter, {min(diameter, end):g} mm.")
    return Section(fields["length_mm"], diameter, end, bore)


def position_on(shaft: Shaft, fields: Fields) -> float:
    if "x_mm" not in fields:
        raise fields.error("x_mm", "is missing (the position along the shaft).")
    x, length = fields["x_mm"], shaft.length
    if not -1e-4 <= x <= length + 1e-4:
        raise fields.error("x_mm", f"is {x:g}, off the shaft, which runs from 0 to {length:g} mm.")
    return float(min(max(x, 0.0), length))
