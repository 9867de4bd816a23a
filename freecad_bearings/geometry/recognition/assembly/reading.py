"""From the solids of a model to its shafts, their parts and their meshes."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from typing import TypeVar

import FreeCAD as App

from freecad_bearings.core.catalogue.catalogue import Catalogue, read_catalogue
from freecad_bearings.geometry.recognition.assembly.meshes import meshed
from freecad_bearings.geometry.recognition.assembly.model import AssembledShaft, Assembly, Skipped
from freecad_bearings.geometry.recognition.assembly.shafts import candidates, measured
from freecad_bearings.geometry.recognition.axial_view import Crowd
from freecad_bearings.geometry.recognition.blank import Blank, blank_of
from freecad_bearings.geometry.recognition.parts.reading import PartReader
from freecad_bearings.geometry.recognition.placed import PlacedSolid
from freecad_bearings.geometry.recognition.ranking import distinctly_labelled, likelihood
from freecad_bearings.geometry.recognition.survey import UNREADABLE, Item, Surveyor
from freecad_bearings.geometry.recognition.tree import solids_in

# Is told the share that is done and the solid in hand. To cancel, it returns False.
Progress = Callable[[float, str], bool | None]
_Entry = TypeVar("_Entry")


class Cancelled(Exception):
    """The caller's `progress` asked to stop."""


def read_assembly(
    model: App.Document | Iterable[App.DocumentObject],
    catalogue: Catalogue | None = None,
    progress: Progress | None = None,
    earlier: Assembly | None = None,
) -> Assembly:
    """Changes nothing. With an `earlier` reading, only the solids whose geometry has changed are measured."""
    skipped: list[Skipped] = []
    solids = list(solids_in(model, lambda label, reason: skipped.append(Skipped(label, reason))))
    assembly = assembly_of(solids, catalogue, progress, earlier)
    return replace(assembly, skipped=(*dict.fromkeys(skipped), *assembly.skipped))


def assembly_of(
    solids: Sequence[PlacedSolid],
    catalogue: Catalogue | None = None,
    progress: Progress | None = None,
    earlier: Assembly | None = None,
) -> Assembly:
    reader = _Reader(catalogue or read_catalogue(), progress, Surveyor(earlier and earlier.surveyor))
    found = reader.shafts(solids)
    labelled = distinctly_labelled([entry.shaft for entry in found])
    shafts, meshes = meshed([replace(entry, shaft=shaft) for entry, shaft in zip(found, labelled, strict=True)])
    return Assembly(shafts, meshes, tuple(dict.fromkeys(reader.skipped)), tuple(solids), reader.surveyor)


class _Reader:
    def __init__(self, catalogue: Catalogue, progress: Progress | None, surveyor: Surveyor) -> None:
        self.catalogue, self.progress, self.surveyor = catalogue, progress, surveyor
        self.skipped: list[Skipped] = []

    def shafts(self, solids: Sequence[PlacedSolid]) -> list[AssembledShaft]:
        """Likeliest first."""
        items: list[Item] = []
        blanks: dict[Item, Blank] = {}
        for source in self._counted(solids, 0.0, 0.5, lambda source: source.label):
            try:
                item = self.surveyor.item(source)
                if blank := blank_of(item):
                    blanks[item] = blank
                items.append(item)
            except UNREADABLE as error:
                self._skip(source, error)
        crowd, found = Crowd(items), []
        for pieces in self._counted(candidates(blanks), 0.5, 1.0, lambda pieces: pieces[0].source.label):
            try:
                found += self._shaft(pieces, crowd)
            except UNREADABLE as error:
                self._skip(pieces[0].source, error)
        return sorted(found, key=lambda s: -likelihood(s.shaft) * (1 if s.sources[0].visible else 0.3))

    def _shaft(self, pieces: list[Item], crowd: Crowd) -> list[AssembledShaft]:
        shaft = measured(pieces)
        if shaft is None:
            return []
        reader = PartReader(shaft, pieces, crowd, self.catalogue, lambda item, error: self._skip(item.source, error))
        return [AssembledShaft(shaft, tuple(piece.source for piece in pieces), reader.read())]

    def _skip(self, source: PlacedSolid, error: Exception) -> None:
        self.skipped.append(Skipped(source.label, f"its geometry cannot be read ({str(error).strip() or 'damaged'})"))

    def _counted(
        self, entries: Sequence[_Entry], start: float, end: float, label: Callable[[_Entry], str]
    ) -> Iterator[_Entry]:
        for index, entry in enumerate(entries):
            if self.progress and self.progress(start + (end - start) * index / len(entries), label(entry)) is False:
                raise Cancelled
            yield entry
