"""From the solids of a model to its shafts, their parts and their meshes."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from typing import TypeVar

import FreeCAD as App
import numpy as np

from freecad_bearings.core.catalogue.catalogue import Catalogue, read_catalogue
from freecad_bearings.geometry.recognition.assembly.candidates import Candidate, candidates, carries_parts, is_threaded
from freecad_bearings.geometry.recognition.assembly.coaxial import with_turning_housings
from freecad_bearings.geometry.recognition.assembly.meshes import meshed, with_stray_mates
from freecad_bearings.geometry.recognition.assembly.model import AssembledShaft, Assembly, Skipped
from freecad_bearings.geometry.recognition.assembly.pieces import separate_shafts
from freecad_bearings.geometry.recognition.assembly.shafts import measured
from freecad_bearings.geometry.recognition.axial_view import Crowd
from freecad_bearings.geometry.recognition.blank import Blank, blank_of
from freecad_bearings.geometry.recognition.parts.model import BearingPart
from freecad_bearings.geometry.recognition.parts.reading import PartReader
from freecad_bearings.geometry.recognition.placed import PlacedSolid
from freecad_bearings.geometry.recognition.ranking import distinctly_labelled, likelihood
from freecad_bearings.geometry.recognition.survey import UNREADABLE, Item, Surveyor
from freecad_bearings.geometry.recognition.tree import solids_in

# Is told the share that is done and the solid in hand. To cancel, it returns False.
Progress = Callable[[float, str], bool | None]
_Entry = TypeVar("_Entry")
_MOST_BARE = 12  # of the shafts that carry nothing and are not called one


class Cancelled(Exception):
    """The caller's `progress` asked to stop."""


def read_assembly(
    model: App.Document | Iterable[App.DocumentObject],
    catalogue: Catalogue | None = None,
    progress: Progress | None = None,
    earlier: Assembly | None = None,
    every: bool = False,
) -> Assembly:
    """Changes nothing. With an `earlier` reading, only the solids whose geometry has changed are measured.

    With `every`, screws, pins and sleeves are shafts too, and each goes by its solid's own label.
    """
    skipped: list[Skipped] = []
    solids = list(solids_in(model, lambda label, reason: skipped.append(Skipped(label, reason))))
    assembly = assembly_of(solids, catalogue, progress, earlier, every)
    return replace(assembly, skipped=(*dict.fromkeys(skipped), *assembly.skipped))


def assembly_of(
    solids: Sequence[PlacedSolid],
    catalogue: Catalogue | None = None,
    progress: Progress | None = None,
    earlier: Assembly | None = None,
    every: bool = False,
) -> Assembly:
    reader = _Reader(catalogue or read_catalogue(), progress, Surveyor(earlier.surveyor if earlier else None), solids)
    found = reader.shafts(every)
    labelled = distinctly_labelled([entry.shaft for entry in found])
    found = with_turning_housings([replace(entry, shaft=shaft) for entry, shaft in zip(found, labelled, strict=True)])
    shafts, meshes = meshed(with_stray_mates(found, reader.crowd))
    return Assembly(shafts, meshes, tuple(dict.fromkeys(reader.skipped)), tuple(solids), reader.surveyor)


class _Reader:
    def __init__(
        self, catalogue: Catalogue, progress: Progress | None, surveyor: Surveyor, solids: Sequence[PlacedSolid]
    ) -> None:
        self.catalogue, self.progress, self.surveyor = catalogue, progress, surveyor
        self.skipped: list[Skipped] = []
        self.blanks: dict[Item, Blank] = {}
        self.crowd = Crowd(self._surveyed(solids))
        self.scores: list[tuple[float, AssembledShaft]] = []
        self.round_shafts: set[Item] = set()  # what lies on or round the shafts that were found
        self.in_bearings: set[PlacedSolid] = set()

    def shafts(self, every: bool) -> list[AssembledShaft]:
        """Likeliest first."""
        bare, doubtful = 0, []
        for one in self._counted(candidates(self.blanks), 0.4, 0.95, lambda one: one.label):
            main = one.pieces[0]
            if main.source in self.in_bearings:
                continue
            # A sleeve under a gear is no shaft of its own; one that runs in bearings is.
            is_sleeve = main in self.round_shafts
            if every and not one.is_roller:
                self._read(replace(one, label=main.source.label))
            elif one.is_named or carries_parts(one, self.blanks, self.crowd, self.catalogue, wheels=not is_sleeve):
                self._read(one)
            elif one.is_doubtful or is_sleeve or is_threaded(one, self.blanks):
                doubtful += [one] * (not one.is_roller)
            elif bare < _MOST_BARE:
                bare += self._read(one)
        for one in self._counted([] if self.scores else doubtful, 0.95, 1.0, lambda one: one.label):
            if len(self.scores) < _MOST_BARE:
                self._read(one)
        return [found for _, found in sorted(self.scores, key=lambda entry: -entry[0])]

    def _surveyed(self, solids: Sequence[PlacedSolid]) -> list[Item]:
        """A copy that lies exactly on its original counts once."""
        items: dict[tuple[object, bytes], Item] = {}
        in_sight_first = sorted(solids, key=lambda source: not source.visible)
        for source in self._counted(in_sight_first, 0.0, 0.4, lambda source: source.label):
            try:
                item = self.surveyor.item(source)
                place = item.survey, (np.round([*item.rotation, item.position], 4) + 0.0).tobytes()
                if place not in items and (blank := blank_of(item)):
                    self.blanks[item] = blank
                items.setdefault(place, item)
            except UNREADABLE as error:
                self._skip(source, error)
        return list(items.values())

    def _read(self, candidate: Candidate) -> bool:
        """Whether it is a shaft."""
        pieces = candidate.pieces
        try:
            shaft = measured(pieces, candidate.label)
            if shaft is None:
                # Pieces that do not fuse may still be shafts on their own.
                return len(pieces) > 1 and self._read_apart(candidate, [[piece] for piece in pieces])
            reader = PartReader(shaft, pieces, self.crowd, self.catalogue, lambda item, e: self._skip(item.source, e))
            parts = reader.read()
        except UNREADABLE as error:
            self._skip(pieces[0].source, error)
            return False
        bearings = [part for part in parts if isinstance(part, BearingPart)]
        if apart := separate_shafts(pieces, reader.axis, bearings):
            return self._read_apart(candidate, apart)
        self.round_shafts.update(reader.surrounding)
        self.in_bearings.update(source for bearing in bearings for source in bearing.sources)
        found = AssembledShaft(shaft, tuple(piece.source for piece in pieces), parts, tuple(reader.notes))
        score = likelihood(shaft, candidate.is_named) * (1 if pieces[0].source.visible else 0.3)
        score *= 20 if bearings else 5 if any(part.kind in ("gear", "sprocket", "pulley") for part in parts) else 1
        self.scores.append((score, found))
        return True

    def _read_apart(self, candidate: Candidate, chains: list[list[Item]]) -> bool:
        found = [self._read(replace(candidate, pieces=chain, label=chain[0].source.label)) for chain in chains]
        return any(found)

    def _skip(self, source: PlacedSolid, error: Exception) -> None:
        self.skipped.append(Skipped(source.label, f"its geometry cannot be read ({str(error).strip() or 'damaged'})"))

    def _counted(
        self, entries: Sequence[_Entry], start: float, end: float, label: Callable[[_Entry], str]
    ) -> Iterator[_Entry]:
        for index, entry in enumerate(entries):
            if self.progress and self.progress(start + (end - start) * index / len(entries), label(entry)) is False:
                raise Cancelled
            yield entry
