"""Saving without the GUI so that the file opens well in it.

What is shown, its colours and the camera are in GuiDocument.xml, which only the GUI writes. So the input's is
carried over, and what it lacks is added.
"""

import math
import os
import re
import zipfile
from contextlib import suppress
from pathlib import Path
from xml.etree import ElementTree
from xml.etree.ElementTree import Element, SubElement
from xml.sax.saxutils import escape, unescape

import FreeCAD as App
import Part

from freecad_bearings.core.errors import InputError
from freecad_bearings.core.files import DRAFT_PREFIX
from freecad_bearings.document.properties.kinds import (
    ANALYSIS,
    BEARING,
    CATALOGUE_BEARING,
    FITTINGS,
    LABEL,
    TYPE_IDS,
    Object,
    analyses,
    bearings_of,
    kind_of,
)
from freecad_bearings.document.reading.measured_shaft import shaft_of
from freecad_bearings.document.reading.placements import container_placement, global_shape
from freecad_bearings.document.showing import labels
from freecad_bearings.document.showing.view_hook import BEARING_COLOUR, FITTINGS_COLOUR

_GUI = "GuiDocument.xml"
_MATTE = {
    "ambientColor": "858993408",
    "specularColor": "0",
    "emissiveColor": "0",
    "shininess": "0.2",
    "transparency": "0",
}
_QUOTES = {'"': "&quot;", "'": "&apos;"}
_HELPERS = (
    *("App::Origin", "App::OriginFeature", "Part::Datum", "TechDraw::DrawPage"),
    *("App::DatumElement", "App::LocalCoordinateSystem"),  # from FreeCAD 1.1 on
)


def save_with_view(document: App.Document, output: str, source: str | None = None) -> None:
    """`source` is the file that the document was opened from."""
    view, files = _stored_view(source)
    providers = view.find("ViewProviderData")
    if providers is None:
        providers = SubElement(view, "ViewProviderData")
    known = {provider.get("name"): provider for provider in providers}
    for item in document.Objects:
        if item.Name not in known:
            item.Visibility = item.Visibility and not _is_scaffolding(item)
            providers.append(_provider(item))
        elif not item.Visibility:
            for shown in known[item.Name].iterfind("*/Property[@name='Visibility']/Bool"):
                shown.set("value", "false")
    providers.set("Count", str(len(providers)))
    camera = view.find("Camera")
    (SubElement(view, "Camera") if camera is None else camera).set("settings", _camera(analyses(document)[0]))
    ElementTree.indent(view)
    try:
        document.saveCopy(output)
        if source:
            _redirect_links(Path(output), Path(source).parent)
        with zipfile.ZipFile(output, "a", zipfile.ZIP_DEFLATED) as archive:
            archive.writestr(_GUI, ElementTree.tostring(view, "utf-8", xml_declaration=True))
            for name, content in files.items():
                archive.writestr(name, content)
    except (OSError, RuntimeError, ValueError) as error:
        raise InputError(f"{Path(output).name} cannot be written: {error}") from None


def _redirect_links(output: Path, source_folder: Path) -> None:
    """FreeCAD keeps links to other files relative to the folder that the document was opened from."""
    folder = output.parent.parent if output.parent.name.startswith(DRAFT_PREFIX) else output.parent

    def redirected(link: re.Match[str]) -> str:
        path = os.path.abspath(source_folder / unescape(link[2], {code: mark for mark, code in _QUOTES.items()}))
        with suppress(ValueError):  # on another drive
            path = os.path.relpath(path, folder)
        return link[1] + escape(Path(path).as_posix(), _QUOTES)

    with zipfile.ZipFile(output) as archive:
        text = archive.read("Document.xml").decode()
        changed = re.sub(r'(<XLink file=")([^"]+)', redirected, text)
        if changed == text:
            return
        files = {name: archive.read(name) for name in archive.namelist()} | {"Document.xml": changed.encode()}
    with zipfile.ZipFile(output, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)


def _stored_view(source: str | None) -> tuple[Element, dict[str, bytes]]:
    """With the files that it refers to, such as the colours of faces, in the order that FreeCAD reads them."""
    empty = Element("Document", SchemaVersion="1")
    if source is None:
        return empty, {}
    with zipfile.ZipFile(source) as archive:
        try:
            view = ElementTree.fromstring(archive.read(_GUI))
        except (KeyError, ElementTree.ParseError):
            return empty, {}
        wanted = {element.get("file") for element in view.iter()}
        return view, {name: archive.read(name) for name in archive.namelist() if name in wanted}


def _is_scaffolding(item: Object) -> bool:
    """What the GUI would have hidden when it was used up."""
    if kind_of(item) not in (None, "Shaft"):
        return False
    if any(item.isDerivedFrom(type_id) for type_id in _HELPERS):
        return True
    body = item.getParentGeoFeatureGroup()
    if body is not None and body.isDerivedFrom("PartDesign::Body"):
        return item != body.Tip
    users = [user for user in item.InList if user.isDerivedFrom("Part::Feature") and kind_of(user) is None]
    return item.isDerivedFrom("Part::Feature") and any(_uses_up(user, item) for user in users)


def _uses_up(user: Object, item: Object) -> bool:
    values = (getattr(user, name, None) for name in ("Base", "Tool", "Shapes", "Links", "Source", "BaseFeature"))
    return any(value is item or (isinstance(value, list) and item in value) for value in values)


def _provider(item: Object) -> Element:
    kind = kind_of(item)
    provider = Element("ViewProvider", name=item.Name, expanded=str(int(kind == ANALYSIS)))
    properties = SubElement(provider, "Properties", TransientCount="0")

    def add(name: str, type_name: str, tag: str, value: str, **more: str) -> None:
        SubElement(
            SubElement(properties, "Property", name=name, type=f"App::Property{type_name}"), tag, more, value=value
        )

    if kind in TYPE_IDS:
        add("Proxy", "PythonObject", "Python", "MA==", encoded="yes", json="yes")  # 0: anything but None is drawn
    if kind in (BEARING, CATALOGUE_BEARING, FITTINGS):
        colour = _packed(FITTINGS_COLOUR if kind == FITTINGS else BEARING_COLOUR)
        add("ShapeColor", "Color", "PropertyColor", colour)
        material = SubElement(properties, "Property", name="ShapeMaterial", type="App::PropertyMaterial")
        SubElement(material, "PropertyMaterial", _MATTE, diffuseColor=colour)  # all that 1.1 reads
    if kind == LABEL:
        add("BackgroundColor", "Color", "PropertyColor", _packed(labels.BACKGROUND))
        add("TextColor", "Color", "PropertyColor", _packed(labels.TEXT))
        add("FontSize", "Float", "Float", str(labels.FONT_SIZE))
    add("Visibility", "Bool", "Bool", str(item.Visibility).lower())
    properties.set("Count", str(len(properties)))
    return provider


def _packed(colour: tuple[float, float, float]) -> str:
    return str(int.from_bytes(bytes([*(round(255 * part) for part in colour), 0]), "big"))


def _camera(analysis: Object) -> str:
    """From the side and a little above, with the shaft, its bearings and their labels in view."""
    shaft = shaft_of(analysis)
    frame = shaft.placement if shaft else App.Placement()
    along, up = frame.Rotation.multVec(App.Vector(1, 0, 0)), labels.upward(frame)
    if labels.is_upright(frame):
        along, up = up, along * math.copysign(1, along.z)  # an upright shaft stays upright
    turn = App.Rotation(along, up, along.cross(up), "XYZ").multiply(App.Rotation(App.Vector(0, 1, 0), 20))
    turn = turn.multiply(App.Rotation(App.Vector(1, 0, 0), -12))

    solids = [shaft.solid] if shaft else []
    solids += [global_shape(item) for item in bearings_of(analysis) if not item.Shape.isNull()]
    seen = Part.makeCompound(solids or [Part.Vertex(App.Vector())])
    seen.Placement = App.Placement(App.Vector(), turn.inverted())
    box = seen.BoundBox
    size = max(box.DiagonalLength, 1.0)
    for label in filter(None, (item.Annotation for item in bearings_of(analysis) if item.Active)):
        corner = turn.inverted().multVec(container_placement(label).multVec(label.BasePosition + label.TextPosition))
        box.add(corner)
        box.add(corner + App.Vector(0.75 * labels.WIDTH, 0.75 * labels.HEIGHT, 0) * size)
    position = turn.multVec(box.Center + App.Vector(0, 0, 2 * size))
    return (
        f"OrthographicCamera {{ viewportMapping ADJUST_CAMERA position {position.x} {position.y} {position.z} "
        f"orientation {turn.Axis.x} {turn.Axis.y} {turn.Axis.z} {turn.Angle} nearDistance {size} "
        f"farDistance {3 * size} aspectRatio 1 focalDistance {2 * size} "
        f"height {1.1 * max(box.YLength, box.XLength / 1.2, 1.0)} }}"
    )
