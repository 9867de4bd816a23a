"""Telling our objects apart, and finding them. They are known by a marker, which outlasts a lost proxy."""

import math
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import FreeCAD as App

Object = Any  # FreeCAD ships no types for its document objects

FORMAT_VERSION = 2
MARKER = "BearingsType"
ANALYSIS, BEARING, LOAD, SHAFT, CATALOGUE_BEARING, LABEL = (
    "Analysis",
    "Bearing",
    "Load",
    "Shaft",
    "CatalogueBearing",
    "Label",
)
MACHINE, FITTINGS = "Machine", "Fittings"
TYPE_IDS = {
    MACHINE: "App::FeaturePython",
    ANALYSIS: "App::DocumentObjectGroupPython",
    BEARING: "Part::FeaturePython",
    LOAD: "App::FeaturePython",
    SHAFT: "Part::FeaturePython",
    CATALOGUE_BEARING: "Part::FeaturePython",
    FITTINGS: "Part::FeaturePython",
}

# Flags of addProperty. Changing an output does not ask for a recompute.
READ_ONLY, HIDDEN, OUTPUT = 1, 4, 8
RESULT, INTERNAL = READ_ONLY | OUTPUT, HIDDEN | OUTPUT


def kind_of(item: Object) -> str | None:
    """Analysis, Bearing, Load, Shaft, Fittings, CatalogueBearing or Label; None for what is not ours."""
    # A link shows its target's properties as its own.
    return getattr(item, MARKER, None) if is_object(item) and not item.isDerivedFrom("App::Link") else None


def is_object(item: object) -> bool:
    """False too for one that has been deleted."""
    try:
        return isinstance(item, App.DocumentObject) and item.Name is not None
    except (ReferenceError, RuntimeError):
        return False


def _refusal(sentence: str) -> Exception:
    from freecad_bearings.core.errors import InputError  # this module loads with FreeCAD, and the core loads numpy

    return InputError(sentence)


def require(item: Object, *kinds: str) -> None:
    """That it is an object of a document, and of one of the kinds if any are named."""
    if not is_object(item):
        given = "a deleted object" if isinstance(item, App.DocumentObject) else repr(item)[:60]
        raise _refusal(f"An object of a document is needed, not {given}.")
    if kinds and kind_of(item) not in kinds:
        wanted = " or ".join({SHAFT: "parametric shaft", CATALOGUE_BEARING: "bearing"}.get(k, k.lower()) for k in kinds)
        raise _refusal(f"{item.Label} is no {wanted} of FreeCAD Bearings.")


def require_document(document: App.Document) -> None:
    if not any(document is other for other in App.listDocuments().values()):
        raise _refusal("An open document is needed. Make or open one first.")


def objects_of(document: App.Document, kind: str) -> list[Object]:
    require_document(document)
    return [item for item in document.findObjects(TYPE_IDS[kind]) if kind_of(item) == kind]


def analyses(document: App.Document) -> list[Object]:
    """Every analysis of the document."""
    return objects_of(document, ANALYSIS)


def holds_ours(document: App.Document) -> bool:
    return any(hasattr(item, MARKER) for type_id in set(TYPE_IDS.values()) for item in document.findObjects(type_id))


def needs_repair(document: App.Document) -> list[Object]:
    """Our objects that have lost their proxy."""
    return [item for kind in TYPE_IDS for item in objects_of(document, kind) if item.Proxy is None]


def analysis_of(item: Object) -> Object | None:
    """The analysis that `item` is, or that holds it as a bearing, load or label."""
    if kind_of(item) == ANALYSIS:
        return item
    return next(iter(holders_of(item)), None) if is_object(item) else None


def holders_of(item: Object) -> list[Object]:
    """The analyses that hold it: more than one after an analysis was copied without its members."""
    return [parent for parent in dict.fromkeys(item.InList) if kind_of(parent) == ANALYSIS and item in parent.Group]


def bearings_of(analysis: Object) -> list[Object]:
    """Its bearings, in the order of the tree."""
    require(analysis, ANALYSIS)
    return [item for item in analysis.Group if kind_of(item) == BEARING]


def loads_of(analysis: Object) -> list[Object]:
    """Its loads, in the order of the tree."""
    require(analysis, ANALYSIS)
    return [item for item in analysis.Group if kind_of(item) == LOAD]


def members_of(analysis: Object) -> list[Object]:
    require(analysis, ANALYSIS)
    return [item for item in analysis.Group if kind_of(item) in (BEARING, LOAD)]


def name_of(member: Object) -> str:
    """What messages and results call a bearing or load."""
    return str((member.SupportName if kind_of(member) == BEARING else member.LoadName).strip() or member.Label)


def declare(item: Object, type_name: str, name: str, group: str, tip: str, value: Any = None, flags: int = 0) -> None:
    """Adds the property unless it is there, so that the same call brings an older file up to date."""
    if not hasattr(item, name):
        item.addProperty(f"App::Property{type_name}", name, group, tip, flags)
        if value is not None:
            setattr(item, name, value)


def plain(value: Any) -> Any:
    """A property's value, with a quantity in FreeCAD's internal units."""
    return value.Value if isinstance(value, App.Units.Quantity) else value


def assign(item: Object, name: str, value: Any) -> bool:
    """Sets the property only if that changes it, since every assignment touches the object and fills the undo."""
    old = plain(item.getPropertyByName(name))
    if isinstance(value, App.Placement):
        same = all(abs(a - b) < 1e-9 for a, b in zip(old.toMatrix().A, value.toMatrix().A, strict=True))
    elif isinstance(value, float):
        same = math.isclose(old, value, rel_tol=1e-14) or (math.isnan(old) and math.isnan(value))
    elif isinstance(value, App.Vector):
        same = old.isEqual(value, 1e-9)
    else:
        same = old == value or repr(old) == repr(value)  # lists may hold NaN
    if not same:
        setattr(item, name, value)
    return not same


def show_property(item: Object, name: str, shown: bool) -> None:
    if shown == ("Hidden" in item.getEditorMode(name)):
        item.setPropertyStatus(name, "-Hidden" if shown else "Hidden")


def expressions_of(item: Object) -> dict[str, str]:
    return {path.lstrip("."): text for path, text in item.ExpressionEngine}


def is_being_replayed(item: Object) -> bool:
    """True while a load, a paste, an undo or a redo sets the properties one by one."""
    document = item.Document
    return bool("Restore" in item.State or document.Restoring or document.Importing or document.Transacting)


@contextmanager
def untouched(item: Object) -> Iterator[None]:
    """For changes that call for no recompute."""
    was_touched = "Touched" in item.State
    yield
    if not was_touched:
        item.purgeTouched()
