"""Offers the catalogue of the preferences to the analyses that are open."""

import FreeCAD as App

from freecad_bearings import document as bearings
from freecad_bearings.document.properties.kinds import assign
from freecad_bearings.document.properties.transactions import undo_step
from freecad_bearings.document.reading.catalogue import catalogue_path
from freecad_bearings.gui import dialogs, preferences
from freecad_bearings.gui.assets import tr


def offer_to_open_analyses() -> None:
    path = preferences.catalogue()
    every = (analysis for document in App.listDocuments().values() for analysis in bearings.analyses(document))
    others = [analysis for analysis in every if str(catalogue_path(analysis)) != path]
    text = tr("New analyses take your catalogue. Shall those that are open take it too?\n\n{names}")
    names = "\n".join(f"{analysis.Document.Label}: {analysis.Label}" for analysis in others)
    if not (path and others and dialogs.offer(text.format(names=names), tr("Use it there too"))):
        return
    for document in dict.fromkeys(analysis.Document for analysis in others):
        with undo_step(document, tr("Use own catalogue")):
            for analysis in others:
                if analysis.Document == document:
                    assign(analysis, "Catalogue", path)
