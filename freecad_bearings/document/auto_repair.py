"""Any recompute brings lost proxies back. This module loads with FreeCAD, so it imports little."""

from functools import cache

import FreeCAD as App

from freecad_bearings.document.properties.kinds import needs_repair


@cache
def watch() -> None:
    """Starts the observer, once."""
    App.addDocumentObserver(_Observer())


class _Observer:
    def slotBeforeRecomputeDocument(self, document: App.Document) -> None:
        if not document.Restoring and needs_repair(document):
            from freecad_bearings.document.objects import restore_proxies  # it loads the core and numpy

            restore_proxies(document)

    def slotRecomputedDocument(self, document: App.Document) -> None:
        """Without its GUI, FreeCAD 1.1 gives no word before a recompute, and allows none within one."""
        damaged = [] if document.Restoring else needs_repair(document)
        if damaged:
            self.slotBeforeRecomputeDocument(document)
            stale = {*damaged, *(user for item in damaged for user in item.InListRecursive)}
            for item in sorted(stale, key=lambda item: len(item.OutListRecursive)):
                if item.recompute():
                    item.purgeTouched()
