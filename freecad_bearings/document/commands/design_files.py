"""Commands that turn a design file into document objects, and back."""

import json
import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import FreeCAD as App

from freecad_bearings import core
from freecad_bearings.core.design import keys
from freecad_bearings.core.design.checking import checked
from freecad_bearings.core.design.shaft import Shaft
from freecad_bearings.core.design.text import load_json
from freecad_bearings.core.errors import InputError
from freecad_bearings.core.files import PathLike, written_whole
from freecad_bearings.document.commands.editing import add_member
from freecad_bearings.document.commands.notches import adopt_notches
from freecad_bearings.document.commands.parametric_shaft import add_fittings, new_shaft, new_unsized_shaft
from freecad_bearings.document.objects import create
from freecad_bearings.document.properties import kinds
from freecad_bearings.document.properties.fields import Values
from freecad_bearings.document.properties.inputs import keep_gravity_along_shaft_z, write_values
from freecad_bearings.document.properties.kinds import Object
from freecad_bearings.document.properties.schema import DOWNWARDS, PARTS
from freecad_bearings.document.properties.sizing_record import write_fixed
from freecad_bearings.document.properties.transactions import undo_step
from freecad_bearings.document.reading.notches import merged_notches
from freecad_bearings.document.reading.updating import design_of
from freecad_bearings.geometry.recognition import RecognisedShaft, find_shafts_in_file
from freecad_bearings.geometry.solids.tabling import exact_table_of


def import_design(
    document: App.Document, design: PathLike | Mapping[str, Any], catalogue: PathLike | None = None
) -> Object:
    """Builds the analysis that a design file or its dict describes, and returns it. Raises InputError.

    Sections become a parametric shaft, a `length_mm` a line to be sized, and a `shaft.model` a copy of that solid.
    """
    if not isinstance(design, str | os.PathLike | Mapping):
        raise InputError("The design must be the path of a design file, or a dict.")
    folder = Path(design).parent if isinstance(design, str | os.PathLike) else Path()
    data = load_json(design) if isinstance(design, str | os.PathLike) else dict(design)
    shaft, model = data.get("shaft"), None
    if isinstance(shaft, Mapping) and isinstance(shaft.get("model"), str) and shaft.get("sections") is None:
        model = shaft_in_file(folder / shaft["model"].replace("\\", "/"), shaft.get("label"))
        rest = {key: value for key, value in shaft.items() if key not in ("model", "label")}
        data["shaft"] = rest | measured_keys(model, shaft.get("notches"))
    read = core.read_design(data, catalogue).shaft
    with undo_step(document, "Import design"):
        analysis = create(document, kinds.ANALYSIS, "ShaftAnalysis")
        analysis.Label = str(data.get("name") or "Analysis")
        analysis.Catalogue = os.path.abspath(catalogue) if catalogue else ""
        shaft = data.get("shaft") or {}
        if read:
            solid = _copy_of(document, model) if model else _parametric(document, read)
            analysis.Shaft, analysis.SolidCount = (solid, []), 1
            adopt_notches(analysis, shaft.get("notches") or ())
        for support in data["supports"]:
            add_member(analysis, kinds.BEARING, support)
        for load in data.get("loads") or ():
            add_member(analysis, kinds.LOAD, load)
        write_fixed(analysis, read.fixed_diameters if read else ())
        own = {key.name: shaft.get(key.name) for key in PARTS["shaft"].keys}
        write_values(analysis, {"name": data.get("name"), **own, **data["operation"], **(data.get("options") or {})})
        if model and analysis.Gravity == DOWNWARDS:  # the model may lie any way
            keep_gravity_along_shaft_z(analysis)
    return analysis


def export_design(analysis: Object, path: PathLike) -> None:
    """Writes `design_of(analysis)` as a design file, whole or not at all."""
    if not isinstance(path, str | os.PathLike):
        raise InputError("The path of the design file must be text, or a Path.")
    text = json.dumps(design_of(analysis), indent=2, ensure_ascii=False)
    with written_whole(path) as draft:
        draft.write_text(text + "\n", encoding="utf-8")


def shaft_in_file(path: PathLike, label: str | None) -> RecognisedShaft:
    """With no label, the likeliest."""
    active = App.ActiveDocument
    shafts = find_shafts_in_file(path)
    named = [shaft for shaft in shafts if label in (None, shaft.label)]
    if not named:
        shafts += find_shafts_in_file(path, every=True)
        named = [shaft for shaft in shafts if shaft.label == label]
    if active:
        App.setActiveDocument(active.Name)
    if not named:
        labels = ", ".join(list(dict.fromkeys(f'"{shaft.label}"' for shaft in shafts))[:20])
        raise InputError(f'shaft.label is "{label}", but the shafts in {Path(path).name} are {labels}.')
    return named[0]


def measured_keys(model: RecognisedShaft, own_notches: Any) -> Values:
    """What takes the place of a design file's `shaft.model`."""
    key = next(key for key in keys.SHAFT.keys if key.name == "notches")
    notches = merged_notches(model, checked(() if own_notches is None else own_notches, key, "shaft.notches", []))
    return {"sections": [section.to_dict() for section in model.sections], "origin": "model", "notches": notches}


def _parametric(document: App.Document, shaft: Shaft) -> Object:
    if shaft.is_blank:
        return new_unsized_shaft(document, shaft.length)
    rows = exact_table_of(shaft)
    solid = new_shaft(document, rows or [section.to_dict() for section in shaft.sections])
    if any(row.keys() & {"keyway_mm", "groove_mm", "thread_mm"} for row in rows or ()):
        add_fittings(solid)
    return solid


def _copy_of(document: App.Document, model: RecognisedShaft) -> Object:
    solid = document.addObject("Part::Feature", "Shaft")
    solid.Shape, solid.Label = model.solid, model.label
    return solid
