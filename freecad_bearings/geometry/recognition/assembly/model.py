"""A machine as it was read from a model: its shafts, what they carry, and which gears mesh. All in global mm."""

from dataclasses import dataclass, field
from typing import Any, NamedTuple

import FreeCAD as App

from freecad_bearings.geometry.recognition.parts.model import Gear, ShaftPart
from freecad_bearings.geometry.recognition.placed import PlacedSolid
from freecad_bearings.geometry.recognition.shaft import RecognisedShaft
from freecad_bearings.geometry.recognition.survey import Surveyor


@dataclass(frozen=True)
class AssembledShaft:
    shaft: RecognisedShaft
    sources: tuple[PlacedSolid, ...]  # several where it is drawn in pieces, the longest first
    parts: tuple[ShaftPart, ...] = ()  # in the order of x
    notes: tuple[str, ...] = ()  # on solids that sit on it and are none of its parts, so that their loads are missing

    @property
    def label(self) -> str:
        return self.shaft.label

    def to_dict(self) -> dict[str, Any]:
        return self.shaft.to_dict() | {"parts": [part.to_dict() for part in self.parts], "notes": list(self.notes)}


class MeshSide(NamedTuple):
    shaft: AssembledShaft
    gear: Gear


@dataclass(frozen=True)
class GearMesh:
    """Two cylindrical gears on parallel shafts."""

    first: MeshSide
    second: MeshSide
    direction: App.Vector  # of length 1, from the first axis to the second
    distance: float
    doubts: tuple[str, ...] = ()  # why these two may not run together as they are drawn

    def to_dict(self) -> dict[str, Any]:
        return {
            "shafts": [self.first.shaft.label, self.second.shaft.label],
            "gears": [self.first.gear.label, self.second.gear.label],
            "direction": [round(value, 9) + 0.0 for value in self.direction],
            "distance_mm": round(self.distance, 4),
            "doubts": list(self.doubts),
        }


class Skipped(NamedTuple):
    label: str
    reason: str

    def __str__(self) -> str:
        return f"{self.label} was skipped: {self.reason}."


@dataclass(frozen=True)
class Assembly:
    shafts: tuple[AssembledShaft, ...]  # likeliest first, each with a label of its own
    meshes: tuple[GearMesh, ...]
    skipped: tuple[Skipped, ...]
    solids: tuple[PlacedSolid, ...] = field(compare=False, repr=False)
    surveyor: Surveyor = field(compare=False, repr=False)

    def to_dict(self) -> dict[str, Any]:
        """What `inspect --json` prints."""
        return {
            "shafts": [shaft.to_dict() for shaft in self.shafts],
            "meshes": [mesh.to_dict() for mesh in self.meshes],
            "skipped": [entry._asdict() for entry in self.skipped],
        }
