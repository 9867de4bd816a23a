"""Around each recompute: lost proxies come back, and nothing stale is left standing."""

import FreeCAD as App

from freecad_bearings.document.objects import PROXIES
from freecad_bearings.document.properties.kinds import (
    BEARING,
    Object,
    analyses,
    analysis_of,
    members_of,
    needs_repair,
    objects_of,
)
from freecad_bearings.document.properties.transactions import undo_step
from freecad_bearings.document.reading.design import broken_input, inputs_in_error
from freecad_bearings.document.showing import publishing
from freecad_bearings.document.showing.drawing_updates import update_page


def repair(document: App.Document) -> list[Object]:
    """Brings back the objects of a file that was saved without the addon, and returns them.

    Any recompute does the same.
    """
    with undo_step(document, "Repair bearings"):
        return restore_proxies(document)


def restore_proxies(document: App.Document) -> list[Object]:
    damaged = needs_repair(document)
    for item in damaged:
        PROXIES[item.BearingsType](item)
        item.touch()  # the model may have been changed meanwhile
    return damaged


def after_recompute(document: App.Document) -> None:
    for analysis in analyses(document):
        # FreeCAD skips whatever depends on an object in error.
        if reason := broken_input(analysis):
            publishing.withdraw(analysis, reason, {})
        elif inputs_in_error(analysis):  # FEM constraints that have lost their faces, which we can do without
            for item in (*members_of(analysis), analysis):
                if item.recompute():
                    item.purgeTouched()
        update_page(analysis)
    for bearing in objects_of(document, BEARING):
        if analysis_of(bearing) is None:
            publishing.clear_bearing(bearing, "In no analysis")
