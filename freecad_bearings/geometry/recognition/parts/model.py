"""The parts on a shaft. Lengths in mm, and x as on the shaft."""

from dataclasses import dataclass, field, replace
from typing import Any, Literal

from freecad_bearings.geometry.recognition.placed import PlacedSolid

GearKind = Literal["cylindrical", "bevel", "worm", "worm_wheel"]
_SIDES = {1: "+x", -1: "-x", 0: None}


@dataclass(frozen=True, kw_only=True)
class ShaftPart:
    kind: str
    label: str
    x: float  # the middle; of a wheel, that of its teeth or rim; of an insert bearing, that of its balls
    width: float
    sources: tuple[PlacedSolid, ...] = field(compare=False, repr=False)  # all its solids, the main one first
    assumed: tuple[str, ...] = ()  # the keys of `to_dict` that are guesses
    notes: tuple[str, ...] = ()

    def mirrored(self, length: float) -> "ShaftPart":
        """As measured from the shaft's other end."""
        return replace(self, x=length - self.x)

    def to_dict(self) -> dict[str, Any]:
        values = {"kind": self.kind, "label": self.label, "x_mm": self.x, "width_mm": self.width, **self._values()}
        values |= {"assumed": list(self.assumed), "notes": list(self.notes)}
        return {key: round(float(v), 4) + 0.0 if isinstance(v, float) else v for key, v in values.items()}

    def _values(self) -> dict[str, Any]:
        raise NotImplementedError


@dataclass(frozen=True, kw_only=True)
class BearingPart(ShaftPart):
    """Of a housed unit, the sizes are its insert's."""

    kind: str = "bearing"
    bore: float
    outside: float
    designation: str | None
    alternatives: tuple[str, ...] = ()  # others of the same size, where the designation is assumed
    is_housed: bool = False
    set_screws: int = 0  # +1 or −1: the side on which an insert's inner ring stands out
    thrust: int = 0  # +1 or −1: the way in which the shaft may push a tapered bearing

    def mirrored(self, length: float) -> "BearingPart":
        return replace(self, x=length - self.x, set_screws=-self.set_screws, thrust=-self.thrust)

    def _values(self) -> dict[str, Any]:
        sides = {"set_screws_towards": _SIDES[self.set_screws], "takes_thrust_towards": _SIDES[self.thrust]}
        sizes = {"bore_mm": self.bore, "outside_mm": self.outside, "designation": self.designation}
        return sizes | {"alternatives": list(self.alternatives), "housed": self.is_housed} | _given(sides)


@dataclass(frozen=True, kw_only=True)
class HousingPart(ShaftPart):
    kind: str = "housing"
    bore: float
    turns: bool = False  # the bore is that of a wheel or of another shaft

    def _values(self) -> dict[str, Any]:
        return {"bore_mm": self.bore, "turns": self.turns}


@dataclass(frozen=True, kw_only=True)
class Wheel(ShaftPart):
    """A `gear`, `sprocket`, `pulley` or `hub`."""

    outside: float  # over the tips, of internal teeth too
    mass_kg: float  # of teeth cut into the shaft, only what the beam leaves out
    hub_length: float | None = None  # None where it is cut into the shaft
    teeth: int | None = None  # of a worm, its starts; None for a gear that is drawn as a disc
    pitch_diameter: float | None = None  # of a bevel gear, the mean

    @property
    def is_integral(self) -> bool:
        return self.hub_length is None

    def _values(self) -> dict[str, Any]:
        if self.kind in ("gear", "sprocket"):
            sizes = {"teeth": self.teeth, "tip_diameter_mm": self.outside, "pitch_diameter_mm": self.pitch_diameter}
        else:
            sizes = _given({"outside_mm": self.outside, "teeth": self.teeth, "pitch_diameter_mm": self.pitch_diameter})
        return (
            sizes | {"mass_kg": self.mass_kg, "integral": self.is_integral} | _given({"hub_length_mm": self.hub_length})
        )


@dataclass(frozen=True, kw_only=True)
class Gear(Wheel):
    kind: str = "gear"
    gear_kind: GearKind = "cylindrical"
    module: float | None = None  # normal; of a bevel gear the mean, and of a herringbone gear the transverse
    helix_deg: float = 0.0  # right hand positive; 0 for a herringbone gear, whose thrusts cancel
    is_internal: bool = False
    pressure_deg: float | None = None  # in the plane of the module; None where the usual 20° holds
    cone_deg: float | None = None
    apex: int = 0  # +1 or −1: the side on which a bevel gear's cone ends
    lead_deg: float | None = None  # the worm's, also on its wheel; right hand positive
    meshes_with: tuple[str, ...] = ()  # the labels of shafts

    def mirrored(self, length: float) -> "Gear":
        return replace(self, x=length - self.x, apex=-self.apex)

    def _values(self) -> dict[str, Any]:
        always = {"gear_kind": self.gear_kind, "module_mm": self.module, "helix_angle_deg": self.helix_deg}
        angles = {
            "pressure_angle_deg": self.pressure_deg,
            "cone_angle_deg": self.cone_deg,
            "lead_angle_deg": self.lead_deg,
        }
        more = {"apex": _SIDES[self.apex], "internal": self.is_internal, "meshes_with": list(self.meshes_with)}
        return super()._values() | always | _given(angles | more)


def _given(values: dict[str, Any]) -> dict[str, Any]:
    return {key: value for key, value in values.items() if value is not None}
