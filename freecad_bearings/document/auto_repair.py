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
