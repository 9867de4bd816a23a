"""Makes our objects show in the GUI, and lets the workbench give them its view providers."""

from collections.abc import Callable

import FreeCAD as App

from freecad_bearings.document.properties.kinds import (
    BEARING,
    CATALOGUE_BEARING,
    FITTINGS,
    TYPE_IDS,
    Object,
    kind_of,
    objects_of,
)

FITTINGS_COLOUR = (0.85, 0.68, 0.35)
BEARING_COLOUR = (0.55, 0.66, 0.82)

_hooks: list[Callable[[Object], None]] = []


def set_view_hook(hook: Callable[[Object], None]) -> None:
    """While the GUI is up, `hook(object)` is called for each of our objects: those there now, and each one made,
    restored or repaired later. It may be called more than once for an object.
    """
    _hooks[:] = [hook]
    for document in App.listDocuments().values():
        for kind in TYPE_IDS:
            for item in objects_of(document, kind):
                attach_view(item)


def attach_view(item: Object) -> None:
    view = item.ViewObject if App.GuiUp else None
    if view is None:
        return
    if view.Proxy is None and kind_of(item) in (BEARING, CATALOGUE_BEARING):
        view.ShapeColor = BEARING_COLOUR
    if view.Proxy is None and kind_of(item) == FITTINGS:
        view.ShapeColor = FITTINGS_COLOUR
    for hook in _hooks:
        hook(item)
    if view.Proxy is None:
        view.Proxy = 0  # anything but None has it drawn
