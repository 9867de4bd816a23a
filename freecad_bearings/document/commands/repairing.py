"""The command that repairs a file saved without the addon."""

import FreeCAD as App

from freecad_bearings.document.objects import restore_proxies
from freecad_bearings.document.properties.kinds import (
    Object,
)
from freecad_bearings.document.properties.transactions import undo_step


def repair(document: App.Document) -> list[Object]:
    """Brings back the objects of a file that was saved without the addon, and returns them.

    Any recompute does the same.
    """
    with undo_step(document, "Repair bearings"):
        return restore_proxies(document)
