"""Measures the parts on an analysis's shaft. What has not changed is not measured again."""

from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

import FreeCAD as App
import Part

from freecad_bearings.core.catalogue.catalogue import Catalogue
from freecad_bearings.core.errors import InputError
from freecad_bearings.document.properties.kinds import Object, members_of
from freecad_bearings.document.properties.part_links import HOUSING, PARTS, PIECES, SolidLink, read_links
from freecad_bearings.document.reading.catalogue import catalogue_of
from freecad_bearings.document.reading.measured_shaft import shaft_link
from freecad_bearings.document.reading.placements import global_shape, owner_of, solid_holding
from freecad_bearings.document.reading.seats import in_shaft
from freecad_bearings.geometry.recognition import AssembledShaft, Assembly, RecognisedShaft, read_assembly
from freecad_bearings.geometry.recognition.assembly.reading import assembly_of
from freecad_bearings.geometry.recognition.parts.model import ShaftPart
from freecad_bearings.geometry.recognition.placed import PlacedSolid
from freecad_bearings.geometry.recognition.recognise import solids_of
from freecad_bearings.geometry.recognition.tree import solids_in

_X = App.Vector(1, 0, 0)
_KEPT = 32  # readings


class Drawn(NamedTuple):
    part: ShaftPart  # with x as on the analysis's shaft
    links: tuple[SolidLink, ...]


class _Reading(NamedTuple):
    key: tuple[object, ...]
    shapes: list[Part.Shape]
    assembly: Assembly


_readings: dict[str, _Reading] = {}  # by the analysis's full name
_whole: list[Assembly] = []  # the last reading of a whole document


def read_document(
    document: App.Document, catalogue: Catalogue | None, progress: Callable[[float], None] | None = None
) -> Assembly:
    """`progress(share)` may raise to cancel."""
    told = (lambda share, _: progress(share)) if progress else None
    _whole[:] = [read_assembly(document, catalogue, told, next(iter(_whole), None))]
    return _whole[0]


def link_of(source: PlacedSolid) -> SolidLink:
    return SolidLink(*owner_of(source.root, source.subname), source.solid_index)


def is_picked(root: Object, subname: str) -> Callable[[SolidLink], bool]:
    """Tells the solids that were picked. A face says which, where a STEP file has come in as one object."""
    place = owner_of(root, subname)
    solids = solids_of(global_shape(*place)) if Part.splitSubname(subname)[2] else []
    index = solid_holding(solids, global_shape(root, subname)) if len(solids) > 1 else None
    return lambda link: link[:2] == place and index in (None, link.solid)


def found_shaft(analysis: Object, assembly: Assembly) -> AssembledShaft | None:
    link = shaft_link(analysis)
    if link is None:
        return None
    own = SolidLink(*link, analysis.SolidIndex)
    return next((found for found in assembly.shafts if own in map(link_of, found.sources)), None)


def parts_on(shaft: RecognisedShaft, found: AssembledShaft | None) -> list[Drawn]:
    """The two readings of the shaft may start from different ends."""
    if found is None:
        return []
    theirs = found.shaft.placement
    is_turned = theirs.Rotation.multVec(_X).dot(shaft.placement.Rotation.multVec(_X)) < 0
    drawn = []
    for part in found.parts:
        x = round(in_shaft(shaft, theirs.multVec(_X * part.x)).x, 4)
        placed = replace(part.mirrored(found.shaft.length) if is_turned else part, x=x)
        drawn.append(Drawn(placed, tuple(map(link_of, part.sources))))
    return sorted(drawn, key=lambda entry: entry.part.x)


def followed_parts(analysis: Object, shaft: RecognisedShaft) -> list[Drawn]:
    """As they are now. Only the solids that its members link to are looked at."""
    links = [link for member in members_of(analysis) for name in (PARTS, HOUSING) for link in read_links(member, name)]
    own = shaft_link(analysis)
    if not links or own is None:
        return []
    shapes = _shapes([own, *(link[:2] for link in (*read_links(analysis, PIECES), *links))])
    catalogue, last = catalogue_of(analysis), _readings.pop(analysis.FullName, None)
    key = (
        catalogue,
        *((*place, SolidLink(*place, 0).label, shape.Placement.toMatrix().A) for place, shape in shapes.items()),
    )
    if not (last and last.key == key and all(map(Part.Shape.isPartner, last.shapes, shapes.values()))):
        earlier = last.assembly if last else next(iter(_whole), None)
        last = _Reading(key, list(shapes.values()), assembly_of(_solids(shapes), catalogue, None, earlier))
    _readings[analysis.FullName] = last
    if len(_readings) > _KEPT:
        del _readings[next(iter(_readings))]
    return parts_on(shaft, found_shaft(analysis, last.assembly))


def _shapes(places: Iterable[tuple[Object, str]]) -> dict[tuple[Object, str], Part.Shape]:
    shapes = {}
    for place in dict.fromkeys(places):
        with suppress(InputError):  # the member that follows it says so
            shapes[place] = global_shape(*place)
    return shapes


def _solids(shapes: dict[tuple[Object, str], Part.Shape]) -> list[PlacedSolid]:
    """As the whole document would give them, with their names. A replaced bearing is hidden, and still counts."""
    walked = solids_in([owner for owner, _ in shapes])
    solids = [replace(solid, visible=True) for solid in walked if link_of(solid)[:2] in shapes]
    for owner, path in shapes.keys() - {link_of(solid)[:2] for solid in solids}:  # used up by a later feature
        listed = enumerate(solids_of(shapes[owner, path]))
        solids += [PlacedSolid(solid, owner.Label, owner, path, index) for index, solid in listed]
    return solids
