"""Commands that start an analysis, and the main job."""

from collections.abc import Sequence
from contextlib import nullcontext, suppress
from itertools import islice
from typing import Any

import FreeCAD as App

from freecad_bearings.core.errors import InputError
from freecad_bearings.core.files import PathLike
from freecad_bearings.core.result.result import Result
from freecad_bearings.document.commands.choosing import Progress, select_bearings
from freecad_bearings.document.commands.editing import add_bearing, add_member
from freecad_bearings.document.commands.found_parts import free_letter, take_bearings, take_pieces
from freecad_bearings.document.objects import create, restore_proxies
from freecad_bearings.document.properties import kinds
from freecad_bearings.document.properties.inputs import write_values
from freecad_bearings.document.properties.kinds import Object, analyses, assign, bearings_of, members_of
from freecad_bearings.document.properties.machine import ANALYSIS_OF
from freecad_bearings.document.properties.part_links import PIECES, SolidLink, read_links
from freecad_bearings.document.properties.transactions import undo_step
from freecad_bearings.document.reading.fem import geometry
from freecad_bearings.document.reading.fem.material import material_source
from freecad_bearings.document.reading.fem.takeover import constraints_to_take, is_suppressed
from freecad_bearings.document.reading.measured_shaft import picked_shaft, shaft_link, shaft_of
from freecad_bearings.document.reading.parts.measuring import read_document
from freecad_bearings.document.reading.placements import leaf_of, made_from
from freecad_bearings.document.reading.seats import proposed_places, ranked_seats
from freecad_bearings.document.reading.updating import updated_study
from freecad_bearings.document.showing.labels import add_label
from freecad_bearings.geometry.recognition import Seat, find_shafts
from freecad_bearings.geometry.recognition.tree import solids_in


def analyse_shaft(
    root: Object, subname: str = "", propose: bool = True, fem: Object | None = None, **values: Any
) -> Object:
    """The analysis of a shaft: the one that it has, or else a new one. Raises InputError for what is no shaft.

    `root` and `subname` are as `Gui.Selection.getSelectionEx("", 0)` gives them, or `root` is just the object.
    FEM constraints on the shaft and its material are taken over and followed from then on; `fem` chooses among
    several FEM analyses. With `propose`, a new analysis that gets no bearings that way gets those that are drawn on
    the shaft, or else two on the likeliest seats. `values` are as for `set_values`, such as `speed_rpm=1450`.
    """
    kinds.require(root)
    if not isinstance(subname, str):
        raise InputError('subname must be text, such as "Face3".')
    if fem is not None:
        kinds.require(fem)
    document = root.Document
    with undo_step(document, "Analyse shaft"):
        recompute_model(document)
        owner, path, index, count = picked_shaft(root, subname)
        before = analyses(document)
        assembly = read_document(document, None) if _has_company(document) else None
        holding = (item for item in before if SolidLink(owner, path, index) in read_links(item, PIECES))
        analysis = next(holding, None) or analysis_on(owner, path, index, count)
        is_new = analysis not in before
        if is_new and assembly:
            take_pieces(analysis, assembly)
        write_values(analysis, values)
        take_over(analysis, fem)
        is_open = propose and is_new and not bearings_of(analysis)
        if assembly:
            take_bearings(analysis, assembly, adds=is_open)
        if is_open:
            propose_bearings(analysis)
    return analysis


def analysis_on(owner: Object, path: str, index: int, count: int) -> Object:
    """The one that this solid has, or else a new one."""
    analysis = _analysis_for(owner, path, index, count)
    if analysis is None:
        analysis = create(owner.Document, kinds.ANALYSIS, "ShaftAnalysis")
        analysis.Label = ANALYSIS_OF + leaf_of(owner, path).Label
    if shaft_link(analysis) != (owner, path) or (analysis.SolidIndex, analysis.SolidCount) != (index, count):
        analysis.Shaft = (owner, [path] if path else [])
        analysis.SolidIndex, analysis.SolidCount = index, count
    _join_shafts_part(analysis)
    return analysis


def link_drawn_bearings(analysis: Object) -> None:
    """A support that has come to lie on a drawn bearing stands for that one from now on."""
    if analysis.Shaft and _has_company(analysis.Document):
        take_bearings(analysis, read_document(analysis.Document, None), adds=False)


def _has_company(document: App.Document) -> bool:
    """A lone solid carries no parts, and need not be searched for any."""
    return len(list(islice(solids_in(document), 2))) > 1


def likely_seats(analysis: Object) -> list[Seat]:
    """The seats of its shaft: the likeliest two for bearings first, then the others by how likely they are."""
    shaft = shaft_of(analysis)
    return ranked_seats(shaft) if shaft else []


def main_job(
    target: App.Document | Object,
    speed_rpm: float | None = None,
    required_life_h: float | None = None,
    catalogue: PathLike | None = None,
    progress: Progress | None = None,
) -> Result:
    """Reads the shaft and its loads, selects the bearings, and puts their solids and labels on the seats.

    `target` is an analysis, or a document with one analysis or with FEM constraints on one shaft. The result has the
    curves that the report needs. A missing speed raises Unfinished, and nothing is changed.
    """
    if not isinstance(target, App.Document):
        kinds.require(target, kinds.ANALYSIS)
    with undo_step(target if isinstance(target, App.Document) else target.Document, "Design bearings"):
        analysis = prepared_analysis(target, speed_rpm, required_life_h)
        if catalogue:
            assign(analysis, "Catalogue", str(catalogue))
        return select_bearings(analysis, progress, curves=True)


def prepared_analysis(target: App.Document | Object, speed_rpm: float | None, life_h: float | None) -> Object:
    """The analysis that the main job works on, with all that FEM has to say."""
    document = target if isinstance(target, App.Document) else target.Document
    recompute_model(document)
    found = analyses(document) if target is document else [target]
    if len(found) > 1:
        raise InputError(
            f"The document has {len(found)} analyses: {', '.join(item.Label for item in found)}. Select one in the "
            "workbench; for the command line, export it as a design file or save a copy that has only that one."
        )
    analysis = found[0] if found else _analysis_from_constraints(document)
    take_over(analysis)
    given = {"speed_rpm": speed_rpm, "required_life_h": life_h}
    write_values(analysis, {key: value for key, value in given.items() if value is not None})
    return analysis


def take_over(analysis: Object, fem: Object | None = None) -> None:
    """Adds what is missing, and nothing twice."""
    shaft, link = shaft_of(analysis), shaft_link(analysis)
    if shaft and link:
        surveyor = geometry.Surveyor(shaft, *link)
        constraints = constraints_to_take(analysis, surveyor, fem)
        for constraint in constraints:
            is_bearing = constraint.TypeId == geometry.BEARING
            add_member(analysis, kinds.BEARING if is_bearing else kinds.LOAD, {}).Source = constraint
            if is_bearing:
                constraint.Visibility = False  # its symbol would hide the bearing
        if analysis.MaterialSource is None and (material := material_source(analysis.Document, surveyor)):
            analysis.MaterialSource = material
        if constraints:
            updated_study(analysis)  # a constraint that cannot be used is refused now
    for bearing in bearings_of(analysis):
        add_label(analysis, bearing)


def recompute_model(document: App.Document) -> None:
    restore_proxies(document)
    if any("Touched" in item.State for item in document.Objects):
        document.recompute()


def _join_shafts_part(analysis: Object) -> None:
    """So that the bearings are hidden, linked and exported with the part or assembly that holds the shaft."""
    link = shaft_link(analysis)
    part = link[0].getParentGeoFeatureGroup() if link else None
    while part is not None and hasattr(part, "LinkedObject"):  # a sub-assembly deletes what its original lacks
        part = part.getParentGeoFeatureGroup()
    if part is None or not part.isDerivedFrom("App::Part") or part in analysis.OutListRecursive:
        return
    if analysis.getParentGeoFeatureGroup() is None and analysis.Document == part.Document:
        part.addObject(analysis)


def _analysis_for(owner: Object, path: str, index: int, count: int) -> Object | None:
    """Also the one whose solid has since been cut further, or whose object has gained or lost solids."""
    sources = made_from(owner) if owner.isDerivedFrom("Part::Feature") and count == 1 else []
    for analysis in analyses(owner.Document):
        link = shaft_link(analysis)
        if link == (owner, path) and (analysis.SolidIndex == index or analysis.SolidCount != count):
            return analysis
        if link and link[0] in sources:
            return analysis
    return None


def _analysis_from_constraints(document: App.Document) -> Object:
    supports = [item for item in document.findObjects("Fem::Constraint") if item.TypeId == geometry.BEARING]
    supports = [item for item in supports if not is_suppressed(item)]
    shafts = find_shafts(document, every=True)
    if not shafts:
        raise InputError("The document holds no shaft. `inspect` says why its solids are not taken for one.")
    held = []
    for found in shafts:
        surveyor = geometry.Surveyor(found.shaft, found.root, found.subname)
        held += [(found, [item for item in supports if surveyor.is_on_shaft_itself(item)])]
    held = [(found, on) for found, on in held if on]
    if not held:
        raise InputError(
            f"{shafts[0].shaft.label} has no bearings. Put a FEM bearing constraint on each seat and FEM forces on the "
            "shaft, or analyse it in the Bearings workbench."
        )
    if any(on != held[0][1] for _, on in held):
        labels = ", ".join(found.shaft.label for found, _ in held)
        raise InputError(f"Several shafts have FEM bearings: {labels}. Analyse one of them in the Bearings workbench.")
    found = held[0][0]
    analysis = create(document, kinds.ANALYSIS, "ShaftAnalysis")
    analysis.Label = f"Analysis of {found.shaft.label}"
    owner, path, _, analysis.SolidCount = picked_shaft(found.root, found.subname)
    analysis.Shaft, analysis.SolidIndex = (owner, [path] if path else []), found.solid_index
    _join_shafts_part(analysis)
    take_over(analysis)
    link_drawn_bearings(analysis)
    if len(bearings_of(analysis)) < 2:
        raise InputError(f"{found.shaft.label} has one FEM bearing constraint. A shaft needs two or more.")
    if members_of(analysis) == bearings_of(analysis):
        raise InputError(f"{found.shaft.label} has no loads. Put a FEM force, gear or pulley constraint on it.")
    return analysis


def propose_bearings(analysis: Object, taken_names: Sequence[str] = ()) -> None:
    """Until it has two. Beside one that is there, the place that is furthest from it."""
    shaft, present = shaft_of(analysis), bearings_of(analysis)
    places = proposed_places(shaft) if shaft and len(present) < 2 else []
    if present:
        middles = {at: (at.start + at.end) / 2 if isinstance(at, Seat) else at for at in places}
        places = sorted(places, key=lambda at: -abs(middles[at] - present[0].Position.Value))[:1]
    for at, axial in zip(places, (None,) if present else ("floating", "locating"), strict=False):
        name = free_letter({*taken_names, *(item.SupportName for item in bearings_of(analysis))})
        with suppress(InputError) if present else nullcontext():  # there may be no room for it
            add_bearing(analysis, at, name=name, **({"axial": axial} if axial else {}))
