"""From an analysis's properties to a design, and on to its result. Nothing here builds a solid."""

import json
import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import lru_cache
from pathlib import Path

import FreeCAD as App

from freecad_bearings import core
from freecad_bearings.core.catalogue.catalogue import Catalogue
from freecad_bearings.core.design import keys
from freecad_bearings.core.errors import InputError
from freecad_bearings.core.result.result import Finding, Result
from freecad_bearings.document.properties.fields import Values, check_expression_units, check_format
from freecad_bearings.document.properties.inputs import values_of
from freecad_bearings.document.properties.kinds import (
    Object,
    assign,
    bearings_of,
    holders_of,
    loads_of,
    members_of,
    name_of,
)
from freecad_bearings.document.properties.tree_labels import adopt_label
from freecad_bearings.document.reading import anchors
from freecad_bearings.document.reading.fem.geometry import Surveyor
from freecad_bearings.document.reading.fem.takeover import follow_constraints, follow_material, is_suppressed
from freecad_bearings.document.reading.measured_shaft import shaft_link, shaft_of
from freecad_bearings.document.reading.placements import made_from, owner_of
from freecad_bearings.document.reading.profile_warnings import profile_warnings
from freecad_bearings.geometry.recognition import RecognisedShaft


class Unfinished(InputError):
    """Nothing is wrong, but something that the calculation needs has not been entered yet."""


class LostSeats(InputError):
    def __init__(self, messages: dict[str, str]) -> None:
        super().__init__(" ".join(messages.values()))
        self.messages = messages  # by the object's Name


@dataclass(frozen=True)
class Study:
    analysis: Object
    shaft: RecognisedShaft | None
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    @property
    def bearings(self) -> list[Object]:
        """In the order of the design's supports."""
        return list(filter(is_active, bearings_of(self.analysis)))

    @property
    def loads(self) -> list[Object]:
        return list(filter(is_active, loads_of(self.analysis)))

    def design(self) -> Values:
        own = values_of(self.analysis)
        design: Values = {"format": keys.FORMAT, **({"name": own["name"]} if "name" in own else {})}
        if self.shaft:
            design["shaft"] = {"sections": [section.to_dict() for section in self.shaft.sections]}
            design["shaft"] |= {"material": own["material"]} if "material" in own else {}
        design["supports"] = [self._placed(item) for item in self.bearings]
        if loads := [self._placed(item) for item in self.loads]:
            design["loads"] = loads
        design["operation"] = {key.name: own[key.name] for key in keys.OPERATION.keys if key.name in own}
        if options := {key.name: own[key.name] for key in keys.OPTIONS.keys if key.name in own}:
            design["options"] = options
        return design

    def complete_design(self) -> Values:
        design = self.design()
        needed = 2 if self.shaft else 1
        if len(design["supports"]) < needed:
            raise Unfinished(f"{self.analysis.Label} needs {needed} bearings or more. Add a bearing on a seat.")
        if not has_speed(design):
            raise Unfinished(f"{self.analysis.Label} has no speed yet. Enter it in the operating conditions.")
        return design

    def with_warnings(self, result: Result) -> Result:
        return result.with_more(Finding("warning", "model_differs", message) for message in self.warnings)

    def result(self, curves: bool = False) -> Result:
        text = json.dumps(self.complete_design())
        with self.naming_members():
            return self.with_warnings(_analysed(text, catalogue_of(self.analysis), curves))

    @contextmanager
    def naming_members(self) -> Iterator[None]:
        """The core speaks of loads[1], which nobody finds in the tree."""
        try:
            yield
        except InputError as error:
            if not (found := re.match(r"(supports|loads)\[(\d+)\]", str(error))):
                raise
            member = (self.loads if found[1] == "loads" else self.bearings)[int(found[2])]
            raise InputError(f"{name_of(member)}: {error}") from None

    def _placed(self, member: Object) -> Values:
        values = values_of(member)
        if self.shaft:
            values.setdefault("x_mm", 0.0)
        if "force_N" not in values and any(values.get("offset_mm", ())):
            del values["offset_mm"]  # it waits for a force
        return values


def study_of(analysis: Object) -> Study:
    """Brings the positions and what comes from FEM up to date with the model."""
    for item in (analysis, *members_of(analysis)):
        check_format(item)
        check_expression_units(item)
    if broken := broken_input(analysis):
        raise InputError(broken)
    for member in members_of(analysis):
        if len(holders := holders_of(member)) > 1:
            raise InputError(
                f"{holders[0].Label} and {holders[1].Label} share {member.Label}, which can show only one result. "
                "Delete the copy, and copy the analysis together with its bearings and loads."
            )
        adopt_label(member)
    shaft, link = shaft_of(analysis), shaft_link(analysis)
    if shaft is None or link is None:
        return Study(analysis, None)
    outline = anchors.outline_of(analysis, shaft)
    if anchors.has_turned_round(analysis, outline):
        analysis.FromOtherEnd = not analysis.FromOtherEnd
        shaft = shaft.reversed()
        outline = anchors.outline_of(analysis, shaft)
    assign(analysis, "SolidCount", analysis.SolidCount or 1)
    lost = anchors.follow_steps(analysis, outline)
    surveyor = Surveyor(shaft, *link)
    try:
        remarks = follow_constraints(analysis, surveyor, outline, lost)
    finally:
        anchors.anchor(analysis, outline, list(lost))
    if lost := {name: text for name, text in lost.items() if is_active(analysis.Document.getObject(name))}:
        raise LostSeats(lost)
    idle = [f"{member.Label} is switched off and left out." for member in members_of(analysis) if not member.Active]
    notes = [*shaft.simplifications, *follow_material(analysis, surveyor), *remarks.notes, *idle]
    warnings = [*remarks.warnings, *_gravity_warnings(analysis, shaft), *_successor_warnings(surveyor.leaf)]
    places = [(name_of(item), values_of(item).get("x_mm", 0.0)) for item in bearings_of(analysis) if is_active(item)]
    return Study(analysis, shaft, notes, [*warnings, *profile_warnings(shaft, places)])


def _successor_warnings(solid: Object) -> list[str]:
    return [
        f"{user.Label} has been made from {solid.Label}, but this analysis still measures {solid.Label} as it was. "
        f"Analyse {user.Label} to follow that."
        for user in dict.fromkeys(solid.InList)
        if user.isDerivedFrom("Part::Feature") and owner_of(user)[0] == user and solid in made_from(user)
    ]


def _gravity_warnings(analysis: Object, shaft: RecognisedShaft) -> list[str]:
    down = shaft.placement.Rotation.multVec(App.Vector(0, 0, -1))
    if not analysis.SelfWeight or down.z < -0.999:
        return []
    direction = ", ".join(f"{round(part, 2) + 0.0:g}" for part in down)
    return [
        f"Weight acts across the shaft along its own −z, which in the document is ({direction}) and not downwards. "
        "If that is not how it stands in the machine, switch SelfWeight off and add the weight as a force."
    ]


def inputs_in_error(analysis: Object) -> list[Object]:
    return [item for item in analysis.OutListRecursive if "Invalid" in item.State]


def broken_input(analysis: Object) -> str | None:
    """A feature in error keeps its last shape, which is no longer what the user has drawn."""
    broken = next((item for item in inputs_in_error(analysis) if not item.isDerivedFrom("Fem::Constraint")), None)
    return f"{broken.Label} is in error: {broken.getStatusString()}" if broken else None


def is_active(member: Object) -> bool:
    return member.Active and not is_suppressed(member.Source)


def has_speed(design: Values) -> bool:
    operation = design["operation"]
    return "speed_rpm" in operation or all("speed_rpm" in step for step in operation.get("duty", [{}]))


def design_of(analysis: Object) -> Values:
    """The analysis as a design file's dict, from the properties as they are now. It needs no recompute."""
    return study_of(analysis).design()


def calculate(analysis: Object, curves: bool = False) -> Result:
    """The result for the properties as they are now, at the cost of the calculation alone: no solid is built.

    `curves` adds what the report plots. Raises InputError, or its subclass Unfinished while bearings or the speed are
    still missing. The supports are in the order of the active ones among `bearings_of(analysis)`.
    """
    return study_of(analysis).result(curves)


def notes_of(analysis: Object) -> list[str]:
    """What was simplified and assumed in reading the model, in sentences for the report."""
    return study_of(analysis).notes


def catalogue_path(item: Object) -> Path | None:
    """A document that has moved finds the file beside itself."""
    if not item.Catalogue:
        return None
    folder, given = Path(item.Document.FileName).parent, item.Catalogue
    beside = folder / given.replace("\\", "/").rsplit("/", 1)[-1]
    return beside if beside.is_file() and not (folder / given).is_file() else folder / given


def catalogue_of(item: Object) -> Catalogue:
    """The built-in bearings, with those of the object's Catalogue file over them."""
    path = catalogue_path(item)
    if path is None or not path.is_file():
        return core.read_catalogue(path)
    return _read_catalogue(path, path.stat().st_mtime_ns, path.stat().st_size)


@lru_cache(maxsize=4)
def _read_catalogue(path: Path, *_version: int) -> Catalogue:
    return core.read_catalogue(path)


@lru_cache(maxsize=8)
def _analysed(design: str, catalogue: Catalogue, curves: bool) -> Result:
    return core.analyze(core.read_design(json.loads(design), catalogue), curves=curves)
