"""From the FILE on the command line to a design, through FreeCAD where it takes that."""

import os
from pathlib import Path
from typing import Any, NamedTuple

from freecad_bearings.core import InputError, Result
from freecad_bearings.core.design.text import load_json
from freecad_bearings.core.machine.guesses import Guess, with_guesses
from freecad_bearings.core.result.result import Finding
from freecad_bearings.core.wording import Quantity, Wording

MODELS = (".fcstd", ".step", ".stp")
# What --speed and --life take the place of
_REPLACED = {
    "speed_rpm": ("oscillation",),
    "required_life_h": ("required_revolutions", "required_km", "wheel_diameter_mm"),
}


class Source(NamedTuple):
    design: dict[str, Any]
    catalogue: str | None
    notes: tuple[str, ...] = ()  # what was assumed or simplified in reading the file
    warnings: tuple[Finding, ...] = ()  # and the errors that only the model shows
    document: str | None = None
    model: dict[str, Any] | None = None
    part: str = ""  # the label of the shaft's solid, for the report
    file: str = ""
    guesses: tuple[Guess, ...] = ()
    machine: dict[str, Any] | None = None  # in place of the design, where the file has several shafts

    def completed(self, result: Result) -> Result:
        """With what reading the file has to add."""
        return with_guesses(result, self.guesses).with_more(self.warnings, self.notes)


def in_freecad(job: str, **arguments: Any) -> Any:
    from freecad_bearings.cli.freecad_process import run_in_freecad

    return run_in_freecad(f"freecad_bearings.document.cli_jobs:{job}", **arguments)


def existing(path: Path, where: str = "") -> str:
    if not os.path.isfile(path):
        raise InputError(f"{where}{path} cannot be read: there is no such file.")
    return os.path.abspath(path)


def read_source(
    path: Path,
    speed: float | None,
    life: float | None,
    catalogue: Path | None,
    reselect: bool,
    sizing: bool = False,
    **machine: Any,
) -> Source:
    own = existing(catalogue, "--catalogue ") if catalogue else None
    if path.suffix.lower() in MODELS:
        asked = {"speed": speed, "life": life, "catalogue": own, **machine}
        found = in_freecad("extract", path=existing(path), reselect=reselect, sizing=sizing, **asked)
        if "shafts" in found:
            return Source({}, own, machine=found)
        return source_in(found)._replace(catalogue=own or found["catalogue"], document=existing(path), file=path.name)
    if machine:
        raise InputError(f"--{next(iter(machine))} is for a STEP file or a FreeCAD document, and {path} is neither.")

    cautions: list[str] = []
    design = load_json(path, cautions)
    warnings = tuple(Finding("warning", "check_input", caution) for caution in cautions)
    for key, value in (("speed_rpm", speed), ("required_life_h", life)):
        if value is not None and isinstance(operation := design.get("operation") or {}, dict):
            design["operation"] = {name: own for name, own in operation.items() if name not in _REPLACED[key]}
            design["operation"][key] = value
    shaft = design.get("shaft")
    if not isinstance(shaft, dict) or not isinstance(shaft.get("model"), str) or "sections" in shaft:
        return Source(design, own, warnings=warnings, file=path.name)

    label = shaft.pop("label", None)
    if not isinstance(label, str | None):
        raise InputError("shaft.label must be text.")
    # A design saved on Windows has backslashes.
    model_path = existing(path.parent / shaft.pop("model").replace("\\", "/"), "shaft.model: ")
    model = {"path": model_path, "label": label}
    measured = in_freecad("measure", **model, notches=shaft.get("notches"), supports=design.get("supports"))
    shaft |= measured["shaft"]
    part, file = measured.get("part", label or ""), f"{path.name}, with the shaft of {os.path.basename(model_path)}"
    if sizing:  # only its length is kept
        return Source(design, own, warnings=warnings, model=model, file=path.name)
    return Source(design, own, _notes(measured), warnings + _findings(measured), model=model, part=part, file=file)


def source_in(found: dict[str, Any]) -> Source:
    """From what FreeCAD has read of one analysis."""
    listed = found.get("guesses", ())
    guesses = tuple(Guess(kind, _sentence(text), number, tuple(others)) for kind, text, number, others in listed)
    return Source(found["design"], found["catalogue"], *remarks_in(found), part=found.get("part", ""), guesses=guesses)


def remarks_in(found: dict[str, Any]) -> tuple[tuple[str, ...], tuple[Finding, ...]]:
    return _notes(found), _findings(found)


def _notes(found: dict[str, Any]) -> tuple[str, ...]:
    return tuple(map(_sentence, found["notes"]))


def _findings(found: dict[str, Any]) -> tuple[Finding, ...]:
    return tuple(Finding(**(finding | {"message": _sentence(finding["message"])})) for finding in found["findings"])


def _sentence(parts: list[Any]) -> str:
    return Wording(part if isinstance(part, str) else Quantity(*part) for part in parts)
