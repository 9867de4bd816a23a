"""What the user is working on. FreeCAD asks several times a second, so nothing here calculates."""

import FreeCAD as App
import FreeCADGui as Gui

from freecad_bearings.document.properties.kinds import (
    ANALYSIS,
    BEARING,
    LABEL,
    MACHINE,
    SHAFT,
    Object,
    analyses,
    analysis_of,
    bearings_of,
    kind_of,
    needs_repair,
)

Pick = tuple[Object, str]  # a root object, and the path from it to what was clicked

_UNFOLD = 2
_last_used: dict[str, str] = {}  # an analysis's name by its document's


def use(analysis: Object) -> None:
    """Makes it the current one, and unfolds it in the tree."""
    _last_used[analysis.Document.Name] = analysis.Name
    Gui.getDocument(analysis.Document.Name).toggleTreeItem(analysis, _UNFOLD)


def current_analysis() -> Object:
    """The one that is selected, or whose shaft or member is; else the last one used, or the first; or None."""
    document = App.ActiveDocument
    found = analyses(document) if document else []
    if len(found) < 2:
        return next(iter(found), None)
    last = next((analysis for analysis in found if analysis.Name == _last_used.get(document.Name)), found[0])
    if not Gui.Control.activeDialog():
        for item in Gui.Selection.getSelection():
            owners = [analysis for analysis in found if analysis in _users(item)]
            if owners and last not in owners:
                last = owners[0]
        _last_used[document.Name] = last.Name
    return last


def _users(item: Object) -> list[Object]:
    """It and all that depend on it, but for the other shafts of a machine."""
    users = [item]
    for user in users:
        if kind_of(user) not in (ANALYSIS, MACHINE):
            users += [other for other in dict.fromkeys(user.InList) if other not in users]
    return users


def picks() -> list[Pick]:
    """What is selected in the active document, but for the workbench's own bearings and labels."""
    selected = Gui.Selection.getSelectionEx("", 0) if App.ActiveDocument else []
    found = [(entry.Object, path) for entry in selected for path in entry.SubElementNames or ("",)]
    return [(root, path) for root, path in found if kind_of(root.getSubObject(path, retType=1)) not in (BEARING, LABEL)]


def picked_element() -> Pick | None:
    """The last face, edge or vertex that was clicked."""
    return next((pick for pick in reversed(picks()) if pick[1] and not pick[1].endswith(".")), None)


def has_shapes() -> bool:
    document = App.ActiveDocument
    return bool(document and (document.findObjects("Part::Feature") or document.findObjects("App::Link")))


def has_shaft() -> bool:
    analysis = current_analysis()
    return analysis is not None and analysis.Shaft is not None


def has_parametric_shaft() -> bool:
    return has_shaft() and any(kind_of(item) == SHAFT for item in current_analysis().OutListRecursive)


def is_calculated() -> bool:
    analysis = current_analysis()
    return analysis is not None and bool(analysis.Notes)  # only a result brings notes


def has_something_to_design() -> bool:
    document = App.ActiveDocument
    return bool(document and (analyses(document) or document.findObjects("Fem::Constraint")))


def bearing_to_resize() -> Object | None:
    """The selected bearing, or else the first that fails; and only on a parametric shaft."""
    analysis = current_analysis()
    if not is_calculated() or not any(kind_of(item) == SHAFT for item in analysis.OutListRecursive):
        return None
    selected = [item for item in Gui.Selection.getSelection() if kind_of(item) == BEARING]
    failing = [item for item in bearings_of(analysis) if item.Active and item.PartNumber and not item.Passed]
    return next((item for item in (*selected, *failing) if analysis_of(item) == analysis), None)


def is_damaged() -> bool:
    return bool(App.ActiveDocument and needs_repair(App.ActiveDocument))
