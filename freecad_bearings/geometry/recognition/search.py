"""The shafts of a document, wherever in its tree they are."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

import FreeCAD as App
import Part

from freecad_bearings.geometry.recognition.ranking import distinctly_labelled, likelihood, shafts_among
from freecad_bearings.geometry.recognition.recognise import solids_of
from freecad_bearings.geometry.recognition.shaft import RecognisedShaft

# The properties through which a feature uses up another shape, as a cut does its base and its tool.
_INGREDIENTS = ("Base", "Tool", "Shapes", "Links", "BaseFeature", "Objects", "Group")


@dataclass(frozen=True)
class FoundShaft:
    """`Part.getShape(root, subname).Solids[solid_index]` is the solid, in global coordinates like `shaft`."""

    root: App.DocumentObject
    subname: str
    solid_index: int
    shaft: RecognisedShaft


def find_shafts(document: App.Document) -> list[FoundShaft]:
    """Likeliest first."""
    places = list(solids_in(document))
    shafts = shafts_among([place.solid for place in places], [place.label for place in places])
    order = sorted(shafts, key=lambda index: -likelihood(shafts[index]) * (1 if places[index].visible else 0.3))
    return [
        FoundShaft(places[index].root, places[index].subname, places[index].solid_index, shaft)
        for index, shaft in zip(order, distinctly_labelled([shafts[index] for index in order]), strict=True)
    ]


@dataclass(frozen=True)
class PlacedSolid:
    root: App.DocumentObject
    subname: str
    label: str
    visible: bool
    solid_index: int = 0
    solid: Part.Shape = None


def solids_in(document: App.Document) -> Iterator[PlacedSolid]:
    """Every finished solid but our own bearings."""
    children = {child.Name for item in document.Objects if not _is_link(item) for _, child in _children(item)}
    children |= {element.Name for item in document.Objects for element in getattr(item, "ElementList", ())}
    for root in document.Objects:
        if root.Name not in children:
            yield from _solids_under(root, PlacedSolid(root, "", root.Label, root.Visibility))


def _solids_under(item: Any, place: PlacedSolid) -> Iterator[PlacedSolid]:
    target = item.getLinkedObject(True)
    if _is_ingredient(item) or _is_our_bearing(target):
        return
    if children := _children(item):
        for name, child in children:
            visible = place.visible and child.Visibility
            yield from _solids_under(child, PlacedSolid(place.root, place.subname + name, child.Label, visible))
    elif target.isDerivedFrom("Part::Feature") and not _is_binder(target):
        for index, solid in enumerate(solids_of(Part.getShape(place.root, place.subname))):
            yield replace(place, solid_index=index, solid=solid)


def _is_link(item: Any) -> bool:
    return hasattr(item, "LinkedObject")


def _is_binder(item: Any) -> bool:
    return item.TypeId.endswith("ShapeBinder")


def _children(item: Any) -> list[tuple[str, Any]]:
    """Of a part, a group or a link to one. A body is one shape, and has none."""
    if item.getLinkedObject(True).isDerivedFrom("Part::Feature"):
        return []
    found = ((name, item.getSubObject(name, retType=1)) for name in item.getSubObjects())
    return [(name, child) for name, child in found if child is not None and child != item]


def _is_our_bearing(item: Any) -> bool:
    # By its properties, which outlast a save without the addon.
    return hasattr(item, "Designation") and (hasattr(item, "FormatVersion") or _is_ours(item))


def _is_ours(item: Any) -> bool:
    return type(getattr(item, "Proxy", None)).__module__.startswith("freecad_bearings.")


def _is_ingredient(item: Any) -> bool:
    for user in item.InList:
        # A clone, which has a scale, leaves its original standing.
        if user.isDerivedFrom("Part::Feature") and not _is_ours(user) and not hasattr(user, "Scale"):
            for name in _INGREDIENTS:
                value = getattr(user, name, None)
                if any(entry is item for entry in (value if isinstance(value, list | tuple) else [value])):
                    return True
    return False
