"""A STEP file as a document, where FreeCAD's own importer cannot be used: it may crash when headless."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import FreeCAD as App
import Part

from freecad_bearings.core.files import PathLike
from freecad_bearings.document.properties.kinds import Object
from freecad_bearings.geometry.recognition.files import step_solids
from freecad_bearings.geometry.recognition.placed import PlacedSolid


def open_step(path: PathLike) -> App.Document:
    """An object for each product, in a part for each assembly."""
    products: dict[tuple[str, ...], list[PlacedSolid]] = {}
    for solid in step_solids(path):
        products.setdefault(solid.occurrence, []).append(solid)
    document = App.newDocument("Model")
    document.Label = Path(path).stem
    parts: dict[tuple[str, ...], Object] = {}
    inside: dict[Object, list[Object]] = {}
    with _labels_as_given():
        for occurrence, solids in products.items():
            item = document.addObject("Part::Feature", "Solid")
            item.Shape = Part.makeCompound([one.solid for one in solids]) if solids[1:] else solids[0].solid
            item.Label = solids[0].label
            for level, label in enumerate(solids[0].containers, 1):
                is_new = (way := occurrence[:-level]) not in parts
                if is_new:
                    parts[way] = document.addObject("App::Part", "Assembly")
                    parts[way].Label = label
                inside.setdefault(parts[way], []).append(item)
                item = parts[way]
                if not is_new:
                    break
    for part, items in inside.items():
        part.addObjects(items)
    document.recompute()
    return document


@contextmanager
def _labels_as_given() -> Iterator[None]:
    """FreeCAD would make a second 6205 unique by turning it into 6206."""
    settings = App.ParamGet("User parameter:BaseApp/Preferences/Document")
    before = settings.GetBool("DuplicateLabels", False)
    settings.SetBool("DuplicateLabels", True)
    try:
        yield
    finally:
        settings.SetBool("DuplicateLabels", before)
