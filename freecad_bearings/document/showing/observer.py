"""What FreeCAD's dependencies do not tell an analysis. This module loads with FreeCAD, so it imports little."""

from functools import cache

import FreeCAD as App

from freecad_bearings.document.properties.kinds import MARKER, TYPE_IDS, Object, analyses, is_being_replayed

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
        is_container = any(map(item.isDerivedFrom, _CONTAINERS.get(name, ())))
        is_new_user = name in _USERS and item.isDerivedFrom(_USERS[name])
        if not (is_container or is_new_user) or item.Document is None or is_being_replayed(item):
            return
        if is_container or not item.Document.Recomputing:  # a constraint touches its References as it recomputes
            for analysis in analyses(item.Document):
                analysis.touch()

    def slotBeforeRecomputeDocument(self, document: App.Document) -> None:
        if _holds_ours(document):
            from freecad_bearings.document.commands import repairing

            repairing.restore_proxies(document)

    def slotRecomputedDocument(self, document: App.Document) -> None:
        if _holds_ours(document):
            from freecad_bearings.document.commands import repairing

            repairing.after_recompute(document)


def _holds_ours(document: App.Document) -> bool:
    found = (item for type_id in set(TYPE_IDS.values()) for item in document.findObjects(type_id))
    return not document.Restoring and any(hasattr(item, MARKER) for item in found)
