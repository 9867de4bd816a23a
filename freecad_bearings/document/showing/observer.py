"""What FreeCAD's dependencies do not tell an analysis. After a recompute, nothing stale is left standing."""

from functools import cache

import FreeCAD as App

from freecad_bearings.document.properties.kinds import (
    BEARING,
    LOAD,
    MARKER,
    Object,
    analyses,
    analysis_of,
    assign,
    holds_ours,
    is_being_replayed,
    members_of,
    objects_of,
)
from freecad_bearings.document.reading.strays import strays_of
from freecad_bearings.document.reading.updating import broken_input, inputs_in_error
from freecad_bearings.document.showing import publishing
from freecad_bearings.document.showing.drawing_updates import page_replayed, update_page
from freecad_bearings.document.showing.plain_errors import allow_tracebacks

# By the property that changes
_CONTAINERS = {"Placement": ("App::Part", "PartDesign::Body"), "Group": ("App::Part",)}
_USERS = dict.fromkeys(("References", "Suppressed"), "Fem::Constraint")
_USERS |= dict.fromkeys(("Base", "BaseFeature", "Shapes", "Tool"), "Part::Feature")


@cache
def watch() -> None:
    """Starts the observer, once."""
    App.addDocumentObserver(_Observer())


class _Observer:
    def slotChangedObject(self, item: Object, name: str) -> None:
        """What holds the shaft or a wheel has moved, or a constraint or a cut is new and nothing depends on it."""
        if name == MARKER and item.Document is not None and item.Document.Importing:  # pasted or duplicated
            for analysis in analyses(item.Document):
                analysis.touch()
        is_container = any(map(item.isDerivedFrom, _CONTAINERS.get(name, ())))
        is_new_user = name in _USERS and item.isDerivedFrom(_USERS[name])
        if not (is_container or is_new_user) or item.Document is None or is_being_replayed(item):
            return
        # As they recompute, a constraint touches its References, and an analysis takes stray labels out of its part.
        if name == "Placement" or not item.Document.Recomputing:
            for analysis in analyses(item.Document):
                analysis.touch()

    def slotUndoDocument(self, document: App.Document) -> None:
        for analysis in analyses(document):
            page_replayed(analysis)

    slotRedoDocument = slotUndoDocument

    def slotRecomputedObject(self, _item: Object) -> None:
        allow_tracebacks()

    def slotRecomputedDocument(self, document: App.Document) -> None:
        allow_tracebacks()
        if not document.Restoring and holds_ours(document):
            _after_recompute(document)


def _after_recompute(document: App.Document) -> None:
    for analysis in analyses(document):
        if analysis.Proxy is None:
            continue
        # FreeCAD skips whatever depends on an object in error.
        if reason := broken_input(analysis):
            publishing.withdraw(analysis, reason, {})
        elif inputs_in_error(analysis):  # FEM constraints that have lost their faces, which we can do without
            for item in (*members_of(analysis), analysis):
                if item.recompute():
                    item.purgeTouched()
        elif analysis.Strays != [item.Name for item in strays_of(analysis)] and analysis.recompute():
            analysis.purgeTouched()
        publishing.follow_units(analysis)
        update_page(analysis)
    for bearing in objects_of(document, BEARING):
        if analysis_of(bearing) is None and bearing.Proxy is not None:
            publishing.clear_bearing(bearing, "In no analysis")
    for load in objects_of(document, LOAD):
        if analysis_of(load) is None:
            assign(load, "Status", "In no analysis")
