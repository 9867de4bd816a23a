"""The strengths of the shaft's material at its size, from as much as the design says of it."""

from freecad_bearings.core.design.shaft import Material
from freecad_bearings.core.design.steels import GROUPS, STEELS, at_size
from freecad_bearings.core.result.fatigue import Metal

ORDINARY_STEEL, ORDINARY_ALUMINIUM = "C45+N", "6061-T6"
# Bounds that every steel of the table keeps to.
LEAST_TENSILE_OVER_YIELD = 70.0  # MPa
LEAST_YIELD_RATIO, GREATEST_YIELD_RATIO = 0.5, 0.93
_STEEL_MODULUS, _ALUMINIUM_MODULUS = 180_000, (60_000, 85_000)
_LIGHT_METAL_LIMIT = 130.0  # MPa, at 5·10⁸ cycles


def metal_of(material: Material, blank: float) -> Metal:
    """A strength that is typed holds as it stands, unless a group is typed with it."""
    name, tensile, strength = material.name, material.tensile_strength, material.yield_strength
    family, guessed = _family(material), None
    if not (name or tensile or strength):
        name, guessed = ORDINARY_STEEL if family == "steel" else ORDINARY_ALUMINIUM, "steel"
    steel = STEELS[name] if name else None
    group = material.group or (steel.group if steel else None)
    k_tensile, k_yield = (effect.at(blank) for effect in GROUPS[group]) if group else (1.0, 1.0)
    if not material.group:
        k_tensile, k_yield = 1.0 if tensile else k_tensile, 1.0 if strength else k_yield
    if steel:
        by_size = (steel.tensile_by_size, steel.yield_by_size) if not group else ((), ())
        tensile = tensile or (at_size(by_size[0], blank) if by_size[0] else steel.tensile)
        strength = strength or (at_size(by_size[1], blank) if by_size[1] else steel.yield_strength)
    if tensile is None:
        assert strength
        margin = LEAST_TENSILE_OVER_YIELD if family == "steel" else 0.0
        tensile, guessed = max(strength + margin, strength / GREATEST_YIELD_RATIO), "tensile"
    if strength is None:
        strength, guessed = LEAST_YIELD_RATIO * tensile, "yield"
    tensile, strength = k_tensile * tensile, k_yield * strength
    if material.yield_strength and not material.tensile_strength:
        tensile = max(tensile, strength)
    return Metal(name, family, group, tensile, min(strength, tensile), blank, k_tensile, k_yield, guessed)


def named_metal(name: str, blank: float) -> Metal:
    return metal_of(Material(name, 0.0, 0.0, 0.0, None), blank)


def at_best(metal: Metal) -> Metal:
    """With the strength that was guessed as high as it could be."""
    if metal.guessed == "tensile":
        return metal._replace(tensile=metal.yield_strength / LEAST_YIELD_RATIO)
    if metal.guessed == "yield":
        return metal._replace(yield_strength=GREATEST_YIELD_RATIO * metal.tensile)
    return metal


def _family(material: Material) -> str:
    if material.name:
        return STEELS[material.name].family
    if material.youngs_modulus >= _STEEL_MODULUS:
        return "steel"
    return "aluminium" if _ALUMINIUM_MODULUS[0] <= material.youngs_modulus <= _ALUMINIUM_MODULUS[1] else "other"


def endurance_ratio(metal: Metal) -> float:
    """A polished specimen's fatigue strength in bending, over the tensile strength."""
    if metal.family == "steel":
        return 0.5
    if metal.family == "stainless":
        return min(0.4, metal.yield_strength / metal.tensile)
    return min(0.3, _LIGHT_METAL_LIMIT / metal.tensile)
