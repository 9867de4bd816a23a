"""The shaft of a design, and reading it."""

from dataclasses import dataclass, replace
from functools import cached_property

from freecad_bearings.core.design.checking import Fields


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


@dataclass(frozen=True)
class Shaft:
    sections: tuple[Section, ...]
    material: Material
    notches: tuple[Notch, ...] = ()
    roughness_um: float = 6.3
    blank_diameter: float | None = None
    origin: str = "typed"

    @cached_property
    def length(self) -> float:
        return sum(section.length for section in self.sections)


def read_shaft(fields: Fields) -> Shaft:
    fields.only_one("sections", "model")
    if "model" in fields:
        raise fields.error("model", "must be measured in FreeCAD first. The command line and the workbench do that.")
    if "sections" not in fields:
        raise fields.error("sections", "is missing. Give the sections, or a model.")
    fields.refuse(("label",), "names a solid of a model, but the shaft is given by its sections.")
    material = fields.child("material")
    name = fields["material"] if isinstance(fields.get("material"), str) else material.get("name")
    figures = (material[key] for key in ("youngs_modulus_MPa", "poisson_ratio", "density_kg_m3", "yield_strength_MPa"))
    shaft = Shaft(
        tuple(map(_read_section, fields["sections"])),
        Material(name, *figures, material.get("tensile_strength_MPa"), material.get("group")),
        roughness_um=fields["roughness_um"],
        blank_diameter=fields.get("blank_diameter_mm"),
        origin=fields.get("origin", "typed"),
    )
    return replace(shaft, notches=tuple(_read_notch(item, shaft) for item in fields.get("notches", ())))


def _read_notch(fields: Fields, shaft: Shaft) -> Notch:
    sizes = (fields.get(name) for name in ("radius_mm", "depth_mm", "width_mm", "length_mm", "hole_mm", "roughness_um"))
    return Notch(fields["kind"], position_on(shaft, fields), *sizes)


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
