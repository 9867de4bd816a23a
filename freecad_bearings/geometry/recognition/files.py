"""The shafts of a STEP file or of a saved document."""

import codecs
import tempfile
import zipfile
import zlib
from pathlib import Path
from xml.etree import ElementTree

import FreeCAD as App
import Part

from freecad_bearings.core.catalogue.catalogue import Catalogue
from freecad_bearings.core.errors import InputError
from freecad_bearings.core.files import PathLike, read_text
from freecad_bearings.geometry.recognition.assembly.model import Assembly
from freecad_bearings.geometry.recognition.assembly.reading import Progress, assembly_of, read_assembly
from freecad_bearings.geometry.recognition.placed import PlacedSolid
from freecad_bearings.geometry.recognition.recognise import recognise_shaft, solids_of
from freecad_bearings.geometry.recognition.shaft import RecognisedShaft
from freecad_bearings.geometry.recognition.step_text import StepText

_MARKED_MB = 1000


def find_shafts_in_file(path: PathLike, every: bool = False) -> list[RecognisedShaft]:
    """Likeliest first, in global coordinates. InputError where the file is unreadable or holds no shaft."""
    return [found.shaft for found in read_assembly_file(path, every=every).shafts]


def read_assembly_file(
    path: PathLike, catalogue: Catalogue | None = None, progress: Progress | None = None, every: bool = False
) -> Assembly:
    """As `find_shafts_in_file`, with the parts. A document is closed again, so its objects are not to be used."""
    file = Path(path)
    if file.suffix.lower() in (".step", ".stp"):
        assembly = assembly_of(step_solids(file), catalogue, progress, every=every)
    elif file.suffix.lower() == ".fcstd":
        already_open = set(App.listDocuments())
        try:
            assembly = read_assembly(open_document(file), catalogue, progress, every=every)
        finally:
            for name in set(App.listDocuments()) - already_open:
                App.closeDocument(name)
    else:
        raise InputError(f"{file.name} is neither a STEP file (.step, .stp) nor a FreeCAD document (.FCStd).")
    if not assembly.shafts:
        raise InputError(f"{file.name} holds no shaft. {why_no_shaft(assembly)}")
    return assembly


def open_document(path: PathLike) -> App.Document:
    """Checks the file first: FreeCAD opens a damaged document in part, without raising."""
    file = Path(path)
    _first_bytes(file)
    try:
        with zipfile.ZipFile(file) as archive:
            if archive.testzip() is not None:
                raise zipfile.BadZipFile
            ElementTree.fromstring(archive.read("Document.xml"))
        return App.openDocument(str(file))
    except (zipfile.BadZipFile, zlib.error, ElementTree.ParseError, KeyError, EOFError, OSError, RuntimeError):
        raise InputError(f"{file.name} is damaged, or is not a FreeCAD document.") from None


def _first_bytes(file: Path) -> bytes:
    try:
        with open(file, "rb") as stream:
            start = stream.read(4096)
    except OSError as error:
        raise InputError(f"{file} cannot be read: {error.strerror}.") from None
    if not start:
        raise InputError(f"{file.name} is empty.")
    return start


def step_solids(path: PathLike) -> list[PlacedSolid]:
    """Each with the name of its product. FreeCAD's own importer can crash when headless."""
    file = Path(path)
    damaged = InputError(f"{file.name} is damaged, or is not a STEP file.")
    start = _first_bytes(file)
    if b"ISO-10303-21" not in start.replace(b"\0", b""):
        raise damaged
    marked = start.startswith((codecs.BOM_UTF8, codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    content = read_text(file, _MARKED_MB, []).encode() if marked else file.read_bytes()
    if not (text := StepText(content)).is_whole():
        raise damaged
    try:
        with tempfile.TemporaryDirectory() as folder:
            if marked:  # as a text editor saves it, which FreeCAD's reader refuses
                Path(folder, "plain.step").write_bytes(content)
            solids = solids_of(Part.read(str(Path(folder, "plain.step") if marked else file)))
    except (Part.OCCError, OSError, RuntimeError):
        raise damaged from None
    return [
        PlacedSolid(solid, (*names, file.stem)[0], solid_index=index, containers=names[1:], occurrence=occurrence)
        for index, (solid, (names, occurrence)) in enumerate(zip(solids, text.products_of(solids), strict=True))
    ]


def why_no_shaft(assembly: Assembly) -> str:
    if assembly.skipped:
        return " ".join(map(str, assembly.skipped[:5]))
    if not assembly.solids:
        return "There is no solid in it."
    largest = max(assembly.solids, key=lambda source: source.solid.BoundBox.DiagonalLength)
    try:
        recognise_shaft(largest.solid, largest.label)
    except InputError as error:
        return str(error)
    return "Its cylinders look like the rollers of a bearing."
