"""The shafts of a document, without what they carry."""

from dataclasses import dataclass

import FreeCAD as App

from freecad_bearings.geometry.recognition.assembly.reading import read_assembly
from freecad_bearings.geometry.recognition.shaft import RecognisedShaft


@dataclass(frozen=True)
class FoundShaft:
    """`Part.getShape(root, subname).Solids[solid_index]` is the solid, or its longest piece, in global coordinates."""

    root: App.DocumentObject
    subname: str
    solid_index: int
    shaft: RecognisedShaft


def find_shafts(document: App.Document, every: bool = False) -> list[FoundShaft]:
    """Likeliest first. With `every`, the screws, pins and sleeves beside them too."""
    places = [(found.sources[0], found.shaft) for found in read_assembly(document, every=every).shafts]
    return [FoundShaft(source.root, source.subname, source.solid_index, shaft) for source, shaft in places]
