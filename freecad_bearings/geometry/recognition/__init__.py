"""Finding shafts and their parts in solids, documents and files, and measuring them for the beam."""

from freecad_bearings.geometry.recognition.assembly.model import AssembledShaft, Assembly, GearMesh
from freecad_bearings.geometry.recognition.assembly.reading import Cancelled, read_assembly
from freecad_bearings.geometry.recognition.files import find_shafts_in_file, read_assembly_file
from freecad_bearings.geometry.recognition.recognise import recognise_shaft
from freecad_bearings.geometry.recognition.search import FoundShaft, find_shafts
from freecad_bearings.geometry.recognition.shaft import RecognisedShaft, Seat

__all__ = [
    "AssembledShaft",
    "Assembly",
    "Cancelled",
    "FoundShaft",
    "GearMesh",
    "RecognisedShaft",
    "Seat",
    "find_shafts",
    "find_shafts_in_file",
    "read_assembly",
    "read_assembly_file",
    "recognise_shaft",
]
