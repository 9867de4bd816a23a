"""What the document says of a part, beyond its shape: its density, and the figures of a gear generator."""

from typing import Any, NamedTuple

from freecad_bearings.geometry.recognition.placed import PlacedSolid

STEEL_KG_M3 = 7850.0
# As the Gears workbench and PartDesign's involute gear call them.
_NAMES = {
    "teeth": ("num_teeth", "teeth", "NumberOfTeeth"),
    "module": ("module", "Modules"),
    "pressure_deg": ("pressure_angle", "PressureAngle"),
    "helix_deg": ("helix_angle", "beta"),
    "shift": ("shift", "ProfileShiftCoefficient"),
}


class StatedGear(NamedTuple):
    teeth: int
    module: float  # normal or transverse, as the generator has it
    pressure_deg: float | None
    helix_deg: float
    shift: float


def stated_gears(source: PlacedSolid) -> list[StatedGear]:
    """Of the object and of all that it is made from."""
    leaf, found = source.leaf, []
    for item in [leaf, *leaf.OutListRecursive] if leaf else []:
        teeth, module, pressure, helix, shift = (_number(item, names) for names in _NAMES.values())
        if teeth and module and teeth > 0 and module > 0:
            found.append(StatedGear(round(teeth), module, pressure, helix or 0.0, shift or 0.0))
    return found


def density_kg_m3(source: PlacedSolid) -> float | None:
    material = getattr(source.leaf, "ShapeMaterial", None)
    if material is None or not material.hasPhysicalProperty("Density"):
        return None
    density = float(material.getPhysicalValue("Density").getValueAs("kg/m^3"))
    return density if density > 10 else None  # FreeCAD's default material has 1


def _number(item: Any, names: tuple[str, ...]) -> float | None:
    values = (getattr(item, name) for name in names if name in item.PropertiesList)
    numbers = (getattr(value, "Value", value) for value in values)
    return next((float(number) for number in numbers if isinstance(number, int | float)), None)
