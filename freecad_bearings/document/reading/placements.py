"""Where things are in the document, through parts, bodies and links."""

import FreeCAD as App
import Part

from freecad_bearings.core.errors import InputError
from freecad_bearings.document.properties.kinds import Object


def container_placement(item: Object) -> App.Placement:
    """From the coordinates that the object's own Placement is given in, to the document's."""
    container = item.getParentGeoFeatureGroup()
    return container.getGlobalPlacement() if container else App.Placement()


def global_placement(root: Object, path: str = "") -> App.Placement:
    return container_placement(root).multiply(root.getSubObject(path, retType=3))


def global_shape(root: Object, subname: str = "") -> Part.Shape:
    """Of an object, or of the face, edge or vertex that `subname` ends in."""
    try:
        shape = Part.getShape(root, subname, needSubElement=True)
    except (RuntimeError, ValueError, IndexError, Part.OCCError):
        shape = Part.Shape()
    if shape.isNull():
        raise InputError(f"{root.Label} has no {subname.rsplit('.', 1)[-1].lstrip('?') or 'shape'}.")
    shape.Placement = container_placement(root).multiply(shape.Placement)
    return shape


def owner_of(root: Object, subname: str = "") -> tuple[Object, str]:
    """The shortest lasting way to the shape that was picked.

    It ends at a body, not at one of its features, so that later features count. It leaves out plain parts and groups
    at its start, so that the shape may be moved between them.
    """
    container = root.getParentGeoFeatureGroup()
    if container is not None and container.isDerivedFrom("PartDesign::Body"):
        return container, ""
    path = ""
    for step in Part.splitSubname(subname)[0].split(".")[:-1]:
        if leaf_of(root, path).isDerivedFrom("Part::Feature"):
            break
        child = root.getSubObject(f"{path}{step}.", retType=1)
        if child is None:
            raise InputError(f"{root.Label} holds nothing named {step}.")
        root, path = (child, "") if not path and root.hasExtension("App::GroupExtension") else (root, f"{path}{step}.")
    return root, path


def leaf_of(root: Object, path: str) -> Object:
    """The object that has the shape, behind any links."""
    leaf = root.getSubObject(path, retType=1) if path else root
    if leaf is None:
        raise InputError(f"{root.Label} no longer holds {path.rstrip('.')}.")
    return leaf.getLinkedObject(True)


def solid_holding(solids: list[Part.Shape], element: Part.Shape) -> int:
    """Solids may touch, so distance alone does not say whose face, edge or vertex it is."""
    indices = range(len(solids))
    own = [i for i in indices if any(map(element.isPartner, (*solids[i].Faces, *solids[i].Edges, *solids[i].Vertexes)))]
    return own[0] if len(own) == 1 else min(own or indices, key=lambda i: solids[i].distToShape(element)[0])


def made_from(item: Object) -> list[Object]:
    """The shapes whose material is in this one: the base of a cut or of a body, the parts of a union, and theirs."""
    found = []
    for name in ("Base", "BaseFeature", "Shapes", *(["Tool"] if item.isDerivedFrom("Part::Fuse") else [])):
        value = getattr(item, name, None)
        for part in value if isinstance(value, list | tuple) else [value]:
            if isinstance(part, App.DocumentObject):
                found += [part, *made_from(part)]
    return found
