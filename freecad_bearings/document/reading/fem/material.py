"""The model's material: a FEM material, or from FreeCAD 1.0 on that of the shape."""

from collections.abc import Mapping

import FreeCAD as App

from freecad_bearings.core.errors import InputError
from freecad_bearings.document.properties.fields import Values
from freecad_bearings.document.properties.kinds import Object
from freecad_bearings.document.reading.fem.geometry import Surveyor, references

_FIGURES = {
    "YoungsModulus": ("youngs_modulus_MPa", "MPa"),
    "PoissonRatio": ("poisson_ratio", ""),
    "Density": ("density_kg_m3", "kg/m^3"),
    "YieldStrength": ("yield_strength_MPa", "MPa"),
}


def material_source(document: App.Document, surveyor: Surveyor) -> Object | None:
    """A FEM material that names the shaft comes before one that is for everything else."""
    materials = [
        item
        for item in document.findObjects("App::MaterialObjectPython")
        if "YoungsModulus" in item.Material and not getattr(item, "Suppressed", False)
    ]
    named = [m for m in materials if any(surveyor.is_part_of_shaft(item) for item, _ in references(m, "References"))]
    return next(iter(named or [item for item in materials if not references(item, "References")]), None)


def material_card(source: Object) -> tuple[str, Values]:
    """The material's name and figures. A shape's default material has no modulus, and so gives nothing."""
    if source.isDerivedFrom("App::MaterialObject"):
        name, card = source.Material.get("Name") or source.Label, source.Material
    elif "ShapeMaterial" in source.PropertiesList:
        material = source.getPropertyByName("ShapeMaterial")  # as an attribute, reading it would touch the shape
        name, card = material.Name, _physical(material)
    else:
        return "", {}
    if not card.get("YoungsModulus"):
        return "", {}
    figures = {key: _figure(name, card, entry, unit) for entry, (key, unit) in _FIGURES.items() if card.get(entry)}
    return name, {key: value for key, value in figures.items() if value}


def _physical(material: Object) -> Values:
    return {entry: material.getPhysicalValue(entry) for entry in _FIGURES if material.PhysicalProperties.get(entry)}


def _figure(name: str, card: Mapping[str, Object], entry: str, unit: str) -> float:
    try:
        quantity = App.Units.Quantity(card[entry])
        value = quantity.getValueAs(unit).Value if unit else quantity.Value
    except (ValueError, TypeError):
        raise InputError(f'The material {name} gives {entry} as "{card[entry]}", which cannot be read.') from None
    return float(f"{value:.12g}")
