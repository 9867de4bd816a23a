"""What the command line has FreeCAD do. Arguments and results are JSON, and an input file is never changed."""

from collections.abc import Iterable
from dataclasses import asdict
from pathlib import Path
from typing import Any

import FreeCAD as App

from freecad_bearings import core
from freecad_bearings.core.design import keys
from freecad_bearings.core.design.checking import checked
from freecad_bearings.core.errors import InputError
from freecad_bearings.core.result.result import Finding
from freecad_bearings.core.result.sizing import Sizing
from freecad_bearings.core.wording import Wording
from freecad_bearings.document.commands.analysing import prepared_analysis
from freecad_bearings.document.commands.choosing import design_to_select, set_selected
from freecad_bearings.document.commands.design_files import import_design, measured_keys, shaft_in_file
from freecad_bearings.document.commands.machine_editing import select_for
from freecad_bearings.document.commands.machine_requests import Request, is_for_several_shafts, requested_study
from freecad_bearings.document.commands.sizing import design_to_size, put_sized, sizable_shaft
from freecad_bearings.document.commands.step_files import open_step
from freecad_bearings.document.properties.fields import Values
from freecad_bearings.document.properties.kinds import Object, assign
from freecad_bearings.document.properties.sizing_record import read_fixed
from freecad_bearings.document.properties.transactions import undo_step
from freecad_bearings.document.reading.catalogue import catalogue_of, catalogue_path
from freecad_bearings.document.reading.design import Study, has_speed
from freecad_bearings.document.reading.machine.results import document_study
from freecad_bearings.document.reading.profiles import profile_errors
from freecad_bearings.document.reading.updating import updated_study
from freecad_bearings.document.showing.headless_saving import save_with_view
from freecad_bearings.geometry.recognition import read_assembly_file
from freecad_bearings.geometry.recognition.files import open_document


def inspect(path: str) -> Values:
    return read_assembly_file(path).to_dict()


def measure(path: str, label: str | None = None, notches: Any = None, supports: Any = None) -> Values:
    """`notches` and `supports` are those of the design file that names the model, as they were typed."""
    shaft = shaft_in_file(path, label)
    key = next(key for key in keys.DESIGN.keys if key.name == "supports")
    placed = checked(supports, key, "supports", []) if supports else ()
    notes = [f"The shaft is {shaft.label} of {Path(path).name}.", *shaft.simplifications]
    return {
        "shaft": measured_keys(shaft, notches),
        "part": shaft.label,
        **_remarks(notes, profile_errors(shaft, placed)),
    }


def extract(
    path: str,
    speed: float | None = None,
    life: float | None = None,
    reselect: bool = False,
    sizing: bool = False,
    **more: Any,
) -> Values:
    """The design that a document holds, in our objects or else in FEM constraints; or those of a machine's `shafts`.

    With `reselect`, the bearings that an earlier selection chose are left open again. `more` is as in a Request.
    """
    document, request = _opened(path), Request(speed, life, **more)
    if not path.lower().endswith(".fcstd") or is_for_several_shafts(document, request):
        return _extract_machine(document, request, reselect)
    study = updated_study(_analysis_in(document, speed, life))
    if not has_speed(study.design()):
        raise InputError(f"{Path(path).name} gives no speed (operation.speed_rpm). Add --speed RPM to the command.")
    if sizing:  # what was noted of the old shaft no longer holds
        design, catalogue = design_to_size(study, read_fixed(study.analysis)), catalogue_path(study.analysis)
        return {"design": design, **_remarks((), ()), "catalogue": str(catalogue) if catalogue else None}
    return _extracted(study, reselect)


def _opened(path: str) -> App.Document:
    return open_document(path) if path.lower().endswith(".fcstd") else open_step(path)


def _extracted(study: Study, reselect: bool, advice: Iterable[Finding] = ()) -> Values:
    catalogue = catalogue_path(study.analysis)
    return {
        "design": design_to_select(study) if reselect else study.complete_design(),
        "part": study.shaft.label if study.shaft else "",
        **_remarks(study.notes, [*advice, *study.findings]),
        "guesses": [guess._replace(text=Wording([guess.text]).parts) for guess in study.guesses],  # type: ignore[arg-type]
        "catalogue": str(catalogue) if catalogue else None,
    }


def _extract_machine(document: App.Document, request: Request, reselect: bool) -> Values:
    found, advice = requested_study(document, request), {}
    if reselect:
        with undo_step(document, "Select bearings", recompute=False):
            advice = select_for(found)
        found = document_study(document)
    return {
        "shafts": [
            {"label": label, "power_kW": power, **_extracted(study, reselect, advice.get(label, ()))}
            for label, study, power in found.shafts
        ],
        "stages": list(map(asdict, found.whole.stages)),
        "ports": list(map(asdict, found.whole.ports)),
        **_remarks(found.whole.assumptions, found.whole.own_findings),
    }


def write_machine(path: str, output: str, request: Values, reselect: bool = False) -> None:
    """Saves the model with an analysis for each shaft."""
    document = _opened(path)
    with undo_step(document, "Read machine"):
        found = requested_study(document, Request(**request))
        if reselect:
            select_for(found)
        for shaft in found.shafts:
            shaft.study.analysis.touch()
    save_with_view(document, output, path if path.lower().endswith(".fcstd") else None)


def write(
    output: str,
    design: Values,
    bearings: dict[str, str | None],
    source: str | None = None,
    model: Values | None = None,
    catalogue: str | None = None,
) -> None:
    """Saves the `source` document brought up to date, or else a new one, with the `bearings` that were chosen."""
    document = open_document(source) if source else App.newDocument("Design")
    with undo_step(document, "Design bearings"):
        if source:
            operation = design["operation"]
            analysis = _analysis_in(document, operation.get("speed_rpm"), operation.get("required_life_h"))
            own = catalogue or catalogue_path(analysis)
            assign(analysis, "Catalogue", str(own or ""))
        else:
            analysis = import_design(document, _with_model(design, model), catalogue)
        _put_bearings(analysis, bearings)
        analysis.touch()  # what is stored may come from an older release, or an older catalogue
    if "Invalid" in analysis.State:
        raise InputError(analysis.Status)
    save_with_view(document, output, source)


def write_sized(
    output: str, design: Values, sized: Values, sizing: Values, source: str | None = None, catalogue: str | None = None
) -> None:
    """Saves the `source` document with its parametric shaft sized; or a new one, if it has none."""
    operation = design["operation"]
    document = open_document(source) if source else None
    analysis = document and _analysis_in(document, operation.get("speed_rpm"), operation.get("required_life_h"))
    if analysis and sizable_shaft(analysis):
        assign(analysis, "Catalogue", catalogue or "")
    else:
        document, source = App.newDocument("Design"), None
        kept = {key: value for key, value in design["shaft"].items() if key != "notches"}
        analysis = import_design(document, design | {"shaft": kept}, catalogue)
    put_sized(analysis, sized, Sizing.unpacked(sizing), read_fixed(analysis))
    if "Invalid" in analysis.State:
        raise InputError(analysis.Status)
    save_with_view(document, output, source)


def _remarks(notes: Iterable[str], findings: Iterable[Finding]) -> Values:
    """Each sentence goes as its parts, so that its quantities can still be shown in other units."""
    return {
        "notes": [Wording([note]).parts for note in notes],
        "findings": [vars(finding) | {"message": Wording([finding.message]).parts} for finding in findings],
    }


def _analysis_in(document: App.Document, speed: float | None, life: float | None) -> Object:
    with undo_step(document, "Read design", recompute=False):
        return prepared_analysis(document, speed, life)


def _with_model(design: Values, model: Values | None) -> Values:
    if model is None:
        return design
    shaft = {key: value for key, value in design["shaft"].items() if key != "sections"}
    return {**design, "shaft": {**shaft, "model": model["path"], "label": model.get("label")}}


def _put_bearings(analysis: Object, bearings: dict[str, str | None]) -> None:
    study = updated_study(analysis)
    supports = core.read_design(study.complete_design(), catalogue_of(analysis)).supports
    for item, support in zip(study.bearings, supports, strict=True):
        chosen = bearings.get(support.name)
        if support.bearing is None or (
            item.Selected and not item.UseOwnData
        ):  # what an earlier selection chose goes if nothing fits now
            set_selected(item, chosen)
