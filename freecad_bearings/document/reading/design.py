"""From an analysis's properties to a design, and on to its result. Nothing here changes the document."""

import json
import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from functools import lru_cache
from itertools import accumulate, pairwise

from freecad_bearings import core
from freecad_bearings.core.catalogue.catalogue import Catalogue
from freecad_bearings.core.design import keys
from freecad_bearings.core.errors import InputError
from freecad_bearings.core.machine.guesses import Guess, with_guesses
from freecad_bearings.core.result.result import Finding, Result
from freecad_bearings.core.wording import with_lengths
from freecad_bearings.document.properties.duty import load_names
from freecad_bearings.document.properties.fields import Values
from freecad_bearings.document.properties.inputs import values_of
from freecad_bearings.document.properties.kinds import (
    Object,
    bearings_of,
    loads_of,
    members_of,
    name_of,
)
from freecad_bearings.document.properties.schema import PARTS
from freecad_bearings.document.properties.sizing_record import read_account, read_fixed
from freecad_bearings.document.reading.anchors import outline_of
from freecad_bearings.document.reading.catalogue import catalogue_of
from freecad_bearings.document.reading.fem.takeover import Remarks, is_suppressed
from freecad_bearings.document.reading.measured_shaft import is_line, shaft_link
from freecad_bearings.document.reading.notches import ListedNotch, listed_notches, notch_warnings, sizes_of
from freecad_bearings.document.reading.placements import leaf_of, made_from, owner_of
from freecad_bearings.document.reading.profiles import profile_errors
from freecad_bearings.document.reading.strays import stray_warnings
from freecad_bearings.document.reading.weight import gravity_of, gravity_warnings
from freecad_bearings.geometry.recognition import RecognisedShaft


class Unfinished(InputError):
    """Nothing is wrong, but something that the calculation needs has not been entered yet."""


@dataclass(frozen=True)
class Study:
    analysis: Object
    shaft: RecognisedShaft | None
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    notches: list[ListedNotch] = field(default_factory=list)
    of_parts: Sequence[Finding] = ()  # and of the flow of power
    guesses: tuple[Guess, ...] = ()
    question: str = ""  # that a machine has, and without whose answer there is no result

    @property
    def bearings(self) -> list[Object]:
        """In the order of the design's supports."""
        return list(filter(is_active, bearings_of(self.analysis)))

    @property
    def loads(self) -> list[Object]:
        return list(filter(is_active, loads_of(self.analysis)))

    @property
    def is_line(self) -> bool:
        return is_line(self.analysis)

    def design(self) -> Values:
        own = values_of(self.analysis)
        own.pop("gravity", None)
        if gravity := gravity_of(self.analysis, self.shaft):
            own["gravity"] = gravity
        parts = {part: {key.name: own[key.name] for key in of.keys if key.name in own} for part, of in PARTS.items()}
        design: Values = {"format": keys.FORMAT, **({"name": own["name"]} if "name" in own else {})}
        if self.shaft and self.is_line:
            fixed = [fix._asdict() for fix in read_fixed(self.analysis)]
            design["shaft"] = {"length_mm": self.shaft.length, **parts["shaft"]}
            design["shaft"] |= {"fixed_diameters": fixed} if fixed else {}
        elif self.shaft:
            sections = [section.to_dict() for section in self.shaft.sections]
            design["shaft"] = {"sections": sections, "origin": "model", **parts["shaft"]}
            design["shaft"] |= {"notches": notches} if (notches := self._telling_notches(self.shaft)) else {}
        design["supports"] = [self._placed(item) for item in self.bearings]
        if loads := [self._placed(item) for item in self.loads]:
            design["loads"] = loads
        self._name_stepped_loads(loads, own.get("duty", ()))
        design["operation"] = parts["operation"]
        return design | ({"options": parts["options"]} if parts["options"] else {})

    def complete_design(self) -> Values:
        if self.is_line:
            raise Unfinished(f"The shaft of {self.analysis.Label} is only a line. Add the loads, and then size it.")
        return self.ready_design()

    def ready_design(self) -> Values:
        """With all that the user must give, though its shaft may be a line."""
        if self.question:
            raise Unfinished(self.question)
        design = self.design()
        needed = 2 if self.shaft else 1
        if len(design["supports"]) < needed:
            raise Unfinished(f"{self.analysis.Label} needs {needed} bearings or more. Add a bearing on a seat.")
        if not has_speed(design):
            raise Unfinished(f"{self.analysis.Label} has no speed yet. Enter it in the operating conditions.")
        return design

    @property
    def findings(self) -> list[Finding]:
        """What the design does not tell the core."""
        errors = profile_errors(self.shaft, list(map(self._placed, self.bearings))) if self.shaft else ()
        return [*errors, *self.of_parts, *(Finding("warning", "model_differs", message) for message in self.warnings)]

    def with_findings(self, result: Result) -> Result:
        return with_guesses(result, self.guesses).with_more(self.findings)

    def result(self, curves: bool = False) -> Result:
        design = self.complete_design()
        with self.naming_members():
            result = _analysed(json.dumps(design), catalogue_of(self.analysis), curves, self.guesses).with_more(
                self.findings
            )
        sizing = read_account(self.analysis, design)
        return replace(result, sizing=sizing) if sizing else result

    def on_pins(self) -> Result:
        """For a line: its loads and reactions, on a plain bar with no bearings."""
        design = self.ready_design()
        length = design["shaft"].pop("length_mm")
        design["shaft"]["sections"] = [{"length_mm": length, "diameter_mm": length / 10}]
        design["supports"] = [{key: s[key] for key in s.keys() & {"name", "x_mm", "axial"}} for s in design["supports"]]
        with self.naming_members():
            return _analysed(json.dumps(design), catalogue_of(self.analysis), False, ())

    @contextmanager
    def naming_members(self) -> Iterator[None]:
        """The core speaks of loads[1], which nobody finds in the tree."""
        try:
            yield
        except InputError as error:
            if not (found := re.match(r"(supports|loads)\[(\d+)\]", str(error))):
                raise
            member = (self.loads if found[1] == "loads" else self.bearings)[int(found[2])]
            raise InputError(f"{name_of(member)}: " + error.args[0]) from None

    def _telling_notches(self, shaft: RecognisedShaft) -> list[Values]:
        """A sharp step is a shoulder without being listed."""
        ends = accumulate(section.length for section in shaft.sections)
        pairs = zip(ends, pairwise(shaft.sections), strict=False)
        steps = [x for x, (before, after) in pairs if before.end_diameter != after.diameter]
        return [
            notch.values
            for notch in self.notches
            if not notch.is_lost
            and (notch.kind != "shoulder" or sizes_of(notch.values) or all(abs(notch.x_mm - x) > 1e-3 for x in steps))
        ]

    def _name_stepped_loads(self, loads: list[Values], steps: list[Values]) -> None:
        """Gives the loads the names that the duty steps know them by. A load that is left out has no factor."""
        if not any("loads" in step for step in steps):
            return
        every = load_names(self.analysis)
        names = [every[item] for item in self.loads]
        for place, (load, name) in enumerate(zip(loads, names, strict=True), 1):
            if name != load.get("name", f"load {place}"):
                load["name"] = name
        for step in steps:
            if factors := {name: factor for name, factor in step.pop("loads", {}).items() if name in names}:
                step["loads"] = factors

    def _placed(self, member: Object) -> Values:
        values = values_of(member)
        if self.shaft:
            values.setdefault("x_mm", 0.0)
        if "force_N" not in values and any(values.get("offset_mm", ())):
            del values["offset_mm"]  # it waits for a force
        return values


def study_of(analysis: Object, shaft: RecognisedShaft | None, remarks: Remarks) -> Study:
    """Reads the properties as they stand. The shaft and the remarks are those that `update_inputs` gave."""
    link = shaft_link(analysis)
    if shaft is None or link is None:
        return Study(analysis, None, warnings=stray_warnings(analysis))
    idle = [f"{member.Label} is switched off and left out." for member in members_of(analysis) if not member.Active]
    notes = [*map(with_lengths, shaft.simplifications), *remarks.notes, *idle]
    warnings = [*remarks.warnings, *gravity_warnings(analysis, shaft), *_successor_warnings(leaf_of(*link))]
    notches = listed_notches(analysis, shaft, outline_of(analysis, shaft))
    return Study(analysis, shaft, notes, [*warnings, *stray_warnings(analysis), *notch_warnings(notches)], notches)


def _successor_warnings(solid: Object) -> list[str]:
    return [
        f"{user.Label} has been made from {solid.Label}, but this analysis still measures {solid.Label} as it was. "
        f"Analyse {user.Label} to follow that."
        for user in dict.fromkeys(solid.InList)
        if user.isDerivedFrom("Part::Feature") and owner_of(user)[0] == user and solid in made_from(user)
    ]


def is_active(member: Object) -> bool:
    return member.Active and not is_suppressed(member.Source)


def has_speed(design: Values) -> bool:
    operation = design["operation"]
    is_moving = "speed_rpm" in operation or "oscillation" in operation
    return is_moving or all("speed_rpm" in step for step in operation.get("duty", [{}]))


@lru_cache(maxsize=32)
def _analysed(design: str, catalogue: Catalogue, curves: bool, guesses: tuple[Guess, ...]) -> Result:
    return with_guesses(core.analyze(core.read_design(json.loads(design), catalogue), curves=curves), guesses)
