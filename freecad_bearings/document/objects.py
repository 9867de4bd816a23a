"""The proxies of the document objects. Saved files name this module and these classes, so neither may change."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from freecad_bearings.document.properties import kinds, section_table
from freecad_bearings.document.properties.fields import check_format
from freecad_bearings.document.properties.inputs import declare_inputs, input_changed
from freecad_bearings.document.properties.kinds import HIDDEN, INTERNAL, RESULT, Object, declare, is_being_replayed
from freecad_bearings.document.properties.machine import declare_machine, declare_shaft_of_machine, declare_wheel
from freecad_bearings.document.properties.migration import migrate
from freecad_bearings.document.properties.notch_edits import declare_notch_edits
from freecad_bearings.document.properties.outputs import OF_ANALYSIS, OF_BEARING, declare_outputs
from freecad_bearings.document.properties.part_links import PIECES, declare_links, declare_part
from freecad_bearings.document.properties.sizing_record import declare_sizing
from freecad_bearings.document.properties.tree_labels import is_renamed, relabel
from freecad_bearings.document.reading.catalogue import bearing_named
from freecad_bearings.document.showing import fittings, mounting, observer, publishing, view_hook
from freecad_bearings.document.showing.drawing_updates import page_opened
from freecad_bearings.document.showing.plain_errors import without_traceback
from freecad_bearings.geometry.solids.shaft import shaft_solid

_CATALOGUE = "A CSV file of your own bearings, which take precedence"


class _Proxy:
    """It has no state: everything is in properties."""

    kind = ""
    is_declaring = False  # properties that come with their defaults have not been typed

    def __init__(self, item: Object) -> None:
        self.onDocumentRestored(item)
        item.Proxy = self

    def declare(self, item: Object) -> None:
        raise NotImplementedError

    def onDocumentRestored(self, item: Object) -> None:
        with kinds.untouched(item), _declaring():
            _internal(item, "String", kinds.MARKER, "What this is to FreeCAD Bearings", self.kind)
            _internal(item, "Integer", "FormatVersion", "The version of its properties", kinds.FORMAT_VERSION)
            self.declare(item)
            migrate(item)
        observer.watch()
        view_hook.attach_view(item)

    # FreeCAD 0.20 calls the first pair, later versions the second.
    def __getstate__(self) -> None:
        return None

    def __setstate__(self, state: object) -> None:
        return None

    dumps, loads = __getstate__, __setstate__


@contextmanager
def _declaring() -> Iterator[None]:
    _Proxy.is_declaring = True
    try:
        yield
    finally:
        _Proxy.is_declaring = False


class _Inputs(_Proxy):
    def onChanged(self, item: Object, name: str) -> None:
        if "Restore" not in item.State and not _Proxy.is_declaring:
            input_changed(item, self.kind, name)


class Analysis(_Inputs):
    """A group of the bearings and loads of one shaft, with the operating conditions."""

    kind = kinds.ANALYSIS

    def declare(self, item: Object) -> None:
        declare(item, "LinkSubGlobal", "Shaft", "Analysis", "The shaft; none to rate bearings on known loads")
        declare(item, "File", "Catalogue", "Analysis", _CATALOGUE)
        declare(item, "LinkGlobal", "MaterialSource", "Material", "The FEM material that the figures follow")
        declare_inputs(item, self.kind)
        _status(item)
        declare_notch_edits(item)
        declare_links(item, PIECES, "The other solids of a shaft that is drawn in pieces")
        declare_shaft_of_machine(item)
        declare_sizing(item)
        declare_outputs(item, OF_ANALYSIS)
        declare(item, "StringList", "Findings", "Results", "Errors, warnings and notes", flags=RESULT)
        declare(item, "StringList", "Notes", "Results", "Every simplification, default and estimate", flags=RESULT)
        _internal(item, "Integer", "SolidIndex", "Which of the object's solids is the shaft")
        _internal(item, "Integer", "SolidCount", "How many solids it had when the shaft was chosen")
        _internal(item, "Bool", "FromOtherEnd", "x runs against the solid's own axis")
        _internal(item, "String", "Outlines", "The shaft as it was when the positions were last right")
        _internal(item, "String", "SourceState", "The model's material as it was last read")
        _internal(item, "StringList", "Strays", "The bearings and loads outside it that it warns of")
        _internal(item, "Bool", "InUsUnits", "Its labels and findings are worded in US units")
        _internal(item, "LinkHidden", "Drawing", "The page that shows this analysis")
        _internal(item, "String", "DrawingKey", "What that page shows")
        page_opened(item)

    def execute(self, item: Object) -> None:
        with without_traceback():
            publishing.refresh(item)


class _Member(_Inputs):
    def declare(self, item: Object) -> None:
        declare_inputs(item, self.kind)
        declare(item, "Bool", "Active", self.kind, "False leaves it out of the calculation", True)
        declare(item, "LinkGlobal", "Source", self.kind, "The FEM constraint that it follows")
        declare_part(item, self.kind)
        _status(item)
        _internal(item, "String", "SourceState", "That constraint as it was last read")
        _internal(item, "String", "Anchor", "The outline of the shaft that Position was meant for")
        _internal(item, "String", "AutomaticLabel", "The label as it was last set")

    def onChanged(self, item: Object, name: str) -> None:
        super().onChanged(item, name)
        if name == "Label" and not is_being_replayed(item) and is_renamed(item):
            item.touch()

    def execute(self, item: Object) -> None:
        """The analysis does the work."""


class Load(_Member):
    """A force, moment, mass, gear, pulley or sprocket."""

    kind = kinds.LOAD

    def declare(self, item: Object) -> None:
        super().declare(item)
        declare_wheel(item)


class Bearing(_Member):
    """A support of the shaft, with the solid and the results of its bearing."""

    kind = kinds.BEARING

    def declare(self, item: Object) -> None:
        super().declare(item)
        _declare_solid(item)
        mounting.declare_mounting(item)
        declare(item, "Bool", "Selected", "Selection", "Selection chose the bearing, and may choose another")
        declare(item, "LinkGlobal", "Annotation", "Internal", "Its label in the 3D view", flags=HIDDEN)
        declare_outputs(item, OF_BEARING)
        _internal(item, "Placement", "Mounted", "Where the analysis has put it", item.Placement)
        item.setEditorMode("Placement", ["ReadOnly"])

    def onChanged(self, item: Object, name: str) -> None:
        super().onChanged(item, name)
        if name == "Designation" and not is_being_replayed(item):
            kinds.assign(item, "Selected", False)
        # Undo and redo restore Shape and Placement in any order, and each overwrites the other's place.
        if name in ("Placement", "Mounted") and item.Document.Transacting and hasattr(item, "Mounted"):
            kinds.assign(item, "Placement", item.Mounted)


class CatalogueBearing(_Proxy):
    """A bearing on its own, along its x axis."""

    kind = kinds.CATALOGUE_BEARING

    def declare(self, item: Object) -> None:
        declare(item, "String", "Designation", "Bearing", "Such as 6205-2RS C3")
        declare(item, "File", "Catalogue", "Bearing", _CATALOGUE)
        declare(item, "Enumeration", "Facing", "Bearing", "Which way its thrust or its set screws point", ["+x", "-x"])
        _declare_solid(item)
        _internal(item, "String", "AutomaticLabel", "The label as it was last set")

    def execute(self, item: Object) -> None:
        bearing = None
        try:
            with without_traceback():
                bearing = bearing_named(item, item.Designation)
        finally:
            publishing.set_solid(item, bearing, 1 if item.Facing == "+x" else -1, item.Envelope)
        if not is_renamed(item):
            # FreeCAD would make a second 6205 unique by turning it into 6206.
            relabel(item, f"{bearing.designation} bearing")


class Shaft(_Proxy):
    """A stepped shaft along its x axis, from a table of sections."""

    kind = kinds.SHAFT

    def declare(self, item: Object) -> None:
        declare(item, "IntegerConstraint", "SectionCount", "Shaft", "Sections come and go at the end")
        declare(item, "Bool", "Unsized", "Shaft", "Its one section is only a line for supports and loads")
        item.SectionCount = (item.SectionCount or 1, 1, section_table.MOST_SECTIONS, 1)  # the limits are not saved
        section_table.fit_cells(item)

    def onChanged(self, item: Object, name: str) -> None:
        if name == "SectionCount" and not is_being_replayed(item):
            section_table.fit_cells(item)

    def execute(self, item: Object) -> None:
        with without_traceback():
            check_format(item)
            item.Shape = shaft_solid(section_table.checked_rows(section_table.sections_of(item)))


class Fittings(_Proxy):
    """The keys, retaining rings and lock nuts of a parametric shaft."""

    kind = kinds.FITTINGS

    def declare(self, item: Object) -> None:
        fittings.declare_fittings(item)

    def execute(self, item: Object) -> None:
        with without_traceback():
            fittings.rebuild_fittings(item)


class Machine(_Proxy):
    """The speed and power that drive several shafts, each of which has its own analysis."""

    kind = kinds.MACHINE

    def declare(self, item: Object) -> None:
        declare_machine(item)

    def execute(self, item: Object) -> None:
        """The analyses do the work."""


PROXIES = {proxy.kind: proxy for proxy in (Analysis, Bearing, Load, CatalogueBearing, Shaft, Fittings, Machine)}


def create(document: Object, kind: str, name: str) -> Object:
    item = document.addObject(kinds.TYPE_IDS[kind], name)
    PROXIES[kind](item)
    return item


def restore_proxies(document: Object) -> list[Object]:
    damaged = kinds.needs_repair(document)
    for item in damaged:
        PROXIES[item.BearingsType](item)
        item.touch()  # the model may have been changed meanwhile
    return damaged


def _internal(item: Object, type_name: str, name: str, tip: str, value: Any = None) -> None:
    declare(item, type_name, name, "Internal", tip, value, INTERNAL)


def _status(item: Object) -> None:
    declare(item, "String", "Status", "Results", "The verdict, or why there is none", flags=RESULT)


def _declare_solid(item: Object) -> None:
    declare(item, "Bool", "Envelope", "Bearing", "A plain ring in place of rings and elements, for large assemblies")
    declare(item, "String", "PartNumber", "Parts list", "The designation to order", flags=RESULT)
    declare(item, "String", "Description", "Parts list", "Type, designation and size", flags=RESULT)
    _internal(item, "String", "SolidKey", "What the solid was built from")
