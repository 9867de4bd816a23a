"""Finding shafts in solids, documents and files, and measuring them for the beam."""

from freecad_bearings.geometry.recognition.files import find_shafts_in_file
from freecad_bearings.geometry.recognition.recognise import recognise_shaft
from freecad_bearings.geometry.recognition.search import FoundShaft, find_shafts
from freecad_bearings.geometry.recognition.shaft import RecognisedShaft, Seat

__all__ = ["FoundShaft", "RecognisedShaft", "Seat", "find_shafts", "find_shafts_in_file", "recognise_shaft"]
