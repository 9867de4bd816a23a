"""What FreeCAD's dependencies do not tell an analysis. This module loads with FreeCAD, so it imports little."""

from functools import cache

import FreeCAD as App

from freecad_bearings.document.kinds import MARKER, TYPE_IDS, Object, analyses, is_being_replayed


@cache
def watch() -> None:
    """Starts the observer, once."""
    App.addDocumentObserver(_Observer())


class _Observer:
    def slotChangedObject(self, item: Object, name: str) -> None:
        """A part around the shaft has moved, or there is a FEM constraint that no analysis depends on yet."""
        is_container = name in ("Placement", "Group") and item.isDerivedFrom("App::Part")
        is_constraint = name in ("References", "Suppressed") and item.isDerivedFrom("Fem::Constraint")
        if not (is_container or is_constraint) or item.Document is None or is_being_replayed(item):
            return
        if is_container or not item.Document.Recomputing:  # a constraint touches its References as it recomputes
            for analysis in analyses(item.Document):
                analysis.touch()

    def slotBeforeRecomputeDocument(self, document: App.Document) -> None:
        if _holds_ours(document):
            from freecad_bearings.document import upkeep

            upkeep.restore_proxies(document)

    def slotRecomputedDocument(self, document: App.Document) -> None:
        if _holds_ours(document):
            from freecad_bearings.document import upkeep

            upkeep.after_recompute(document)


def _holds_ours(document: App.Document) -> bool:
    found = (item for type_id in set(TYPE_IDS.values()) for item in document.findObjects(type_id))
    return not document.Restoring and any(hasattr(item, MARKER) for item in found)
