"""The finished solids of a document, wherever in its tree they are."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from pathlib import PurePosixPath
from typing import Any
from xml.etree import ElementTree

import FreeCAD as App
import Part

from freecad_bearings.geometry.recognition.placed import PlacedSolid
from freecad_bearings.geometry.recognition.recognise import solids_of
from freecad_bearings.geometry.recognition.survey import UNREADABLE

# The properties through which a feature uses up another shape, as a cut does its base and its tool.
_INGREDIENTS = ("Base", "Tool", "Shapes", "Links", "BaseFeature", "Objects", "Group")
Skip = Callable[[str, str], None]  # is told a label and a reason


def solids_in(model: App.Document | Iterable[App.DocumentObject], skip: Skip | None = None) -> Iterator[PlacedSolid]:
    """All but our own bearings. Of a list of objects, those in or under one of them, placed as in their document."""
    if isinstance(model, App.Document):
        yield from _Walk(skip).solids(model)
        return
    chosen = set(model)
    for document in dict.fromkeys(item.Document for item in chosen):
        for found in _Walk(skip).solids(document):
            if found.root and chosen.intersection(found.root.getSubObjectList(found.subname)):
                yield found


class _Walk:
    def __init__(self, skip: Skip | None) -> None:
        self.skip = skip or (lambda label, reason: None)
        self.linked: dict[Any, set[Any]] = {}  # what links lead to, with the assemblies that hold those links
        self.used_up: dict[Any, bool] = {}
        self.ingredients: dict[Any, set[Any]] = {}

    def solids(self, document: App.Document) -> list[PlacedSolid]:
        objects = document.Objects
        children = {child for item in objects if not _is_link(item) for _, child in _children(item)}
        children |= {element for item in objects for element in getattr(item, "ElementList", ())}
        found = [
            solid
            for root in objects
            if root not in children
            for solid in self._under(root, PlacedSolid(None, root.Label, root, "", visible=root.Visibility), None)
        ]
        return [solid for solid in found if not self._is_template(solid)]

    def _is_template(self, solid: PlacedSolid) -> bool:
        """Whether it is the original of what links put in its place: hidden, or outside the assembly that uses it."""
        if not self.linked or solid.root is None:
            return False
        path = solid.root.getSubObjectList(solid.subname)
        for item in path:
            if item in self.linked:
                assemblies = self.linked[item] - {None}
                if not solid.visible or (assemblies and assemblies.isdisjoint(path)):
                    return True
            if _is_link(item):
                break
        return False

    def _under(self, item: Any, place: PlacedSolid, assembly: Any) -> Iterator[PlacedSolid]:
        target = item.getLinkedObject(True)
        if self._is_ingredient(item) or _is_our_bearing(target):
            return
        if _is_link(item) and item.LinkedObject is None and not _children(item):
            if file := _missing_file(item):
                self.skip(item.Label, f"it links to {file}, which is missing or lacks that object")
            return
        if _is_link(item) and target != item:
            place = replace(place, containers=(target.Label, *place.containers))
        if place.visible and hasattr(item, "LinkedObject"):
            original = target if _is_link(item) else item.LinkedObject
            self.linked.setdefault(original, set()).add(assembly)
        assembly = assembly or (item if _is_assembly(item) else None)
        if children := _children(item):
            containers = (item.Label, *place.containers)
            for name, child in children:
                visible = (
                    place.visible and item.isElementVisible(name[:-1]) != 0 and (child.Visibility or name[0].isdigit())
                )
                label = item.Label if name[0].isdigit() and not _is_link(child) else child.Label
                inner = PlacedSolid(None, label, place.root, place.subname + name, 0, visible, containers)
                yield from self._under(child, inner, assembly)
        elif target.isDerivedFrom("Part::Feature") and not target.TypeId.endswith("ShapeBinder"):
            try:
                solids = solids_of(Part.getShape(place.root, place.subname))
            except UNREADABLE as error:
                self.skip(place.label, f"its shape cannot be read ({error})")
                return
            yield from (replace(place, solid_index=i, solid=solid) for i, solid in enumerate(solids))

    def _is_ingredient(self, item: Any) -> bool:
        if item not in self.used_up:
            self.used_up[item] = any(item in self._ingredients(user) for user in item.InList)
        return self.used_up[item]

    def _ingredients(self, user: Any) -> set[Any]:
        if user not in self.ingredients:
            # A clone, which has a scale, leaves its original standing.
            uses = user.isDerivedFrom("Part::Feature") and not _is_ours(user) and not hasattr(user, "Scale")
            values = [getattr(user, name, None) for name in _INGREDIENTS if uses]
            entries = (entry for value in values for entry in (value if isinstance(value, list | tuple) else [value]))
            self.ingredients[user] = {entry for entry in entries if isinstance(entry, App.DocumentObject)}
        return self.ingredients[user]


def _is_link(item: Any) -> bool:
    """An Assembly's link to a sub-assembly is not: it owns its children."""
    return hasattr(item, "LinkedObject") and not item.isDerivedFrom("App::Part")


def _is_assembly(item: Any) -> bool:
    """Of the Assembly workbench, or of Assembly4."""
    return item.TypeId == "Assembly::AssemblyObject" or (item.TypeId == "App::Part" and "Assembly" in item.Type)


def _children(item: Any) -> list[tuple[str, Any]]:
    """Of a part, a group, a link to one, or a link array. A body is one shape, and has none."""
    if item.getLinkedObject(True).isDerivedFrom("Part::Feature") and not getattr(item, "ElementCount", 0):
        return []
    found = ((name, item.getSubObject(name, retType=1)) for name in item.getSubObjects())
    return [(name, child) for name, child in found if child is not None and child != item]


def _missing_file(link: Any) -> str | None:
    """Only a link's saved form still names its file."""
    try:
        files = (entry.get("file") for entry in ElementTree.fromstring(f"<a>{link.Content}</a>").iter("XLink"))
        return next((PurePosixPath(file).name for file in files if file), None)
    except ElementTree.ParseError:
        return None


def _is_our_bearing(item: Any) -> bool:
    # By its properties, which outlast a save without the addon.
    return hasattr(item, "Designation") and (hasattr(item, "FormatVersion") or _is_ours(item))


def _is_ours(item: Any) -> bool:
    return type(getattr(item, "Proxy", None)).__module__.startswith("freecad_bearings.")
