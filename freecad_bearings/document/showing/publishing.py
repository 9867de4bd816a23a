"""Recomputing an analysis: it writes the results, solids and labels of its bearings, or takes them all away.

The analysis depends on its bearings' inputs, so they cannot depend on it for their results.
"""

import hashlib
from collections.abc import Mapping, Sequence
from contextlib import suppress

import FreeCAD as App
import Part

from freecad_bearings.core.catalogue.bearing import Bearing
from freecad_bearings.core.catalogue.types import TYPES
from freecad_bearings.core.errors import InputError
from freecad_bearings.core.result.result import Finding, Result
from freecad_bearings.core.shaft.seats import bearing_position
from freecad_bearings.core.units import US, converted, symbol_in
from freecad_bearings.core.wording import figure, in_units, say
from freecad_bearings.document.properties.kinds import (
    ANALYSIS,
    LABEL,
    Object,
    assign,
    bearings_of,
    kind_of,
    loads_of,
    name_of,
    untouched,
)
from freecad_bearings.document.properties.outputs import OF_ANALYSIS, OF_BEARING, write_outputs
from freecad_bearings.document.properties.tree_labels import label_bearing, relabel
from freecad_bearings.document.reading.catalogue import catalogue_of
from freecad_bearings.document.reading.design import Study, Unfinished, is_active
from freecad_bearings.document.reading.measured_shaft import shaft_of
from freecad_bearings.document.reading.placements import container_placement
from freecad_bearings.document.reading.seats import seat_under
from freecad_bearings.document.reading.strays import strays_of
from freecad_bearings.document.reading.units import sentence_of, unit_system
from freecad_bearings.document.reading.updating import LostSeats, updated_study
from freecad_bearings.document.showing import labels, mounting
from freecad_bearings.document.showing.drawn_bearings import housing_line, show_drawn_or_ours
from freecad_bearings.geometry.recognition import RecognisedShaft
from freecad_bearings.geometry.solids.bearings import bearing_shape

_UNIT_FORMS = {"pillow_block": "Pillow block", "flange_square": "Square flange unit", "flange_oval": "Oval flange unit"}


def refresh(analysis: Object) -> None:
    """Raises what is wrong, so that FreeCAD marks the analysis. One that is only unfinished is not in error."""
    _remove_stray_labels(analysis)
    assign(analysis, "Strays", [item.Name for item in strays_of(analysis)])
    assign(analysis, "InUsUnits", unit_system() is US)
    study = None
    try:
        study = updated_study(analysis)
        _publish(study, study.result())
    except Unfinished as reason:
        withdraw(analysis, str(reason), {}, study)
    except Exception as error:
        withdraw(analysis, sentence_of(error), error.messages if isinstance(error, LostSeats) else {}, study)
        raise


def follow_units(analysis: Object) -> None:
    """Words the labels and findings anew, once FreeCAD's unit system is no longer the one that they are in."""
    is_settled = analysis.Proxy is not None and not {"Touched", "Invalid"} & {*analysis.State}
    if is_settled and analysis.InUsUnits != (unit_system() is US):
        with suppress(InputError), untouched(analysis):
            refresh(analysis)


def withdraw(analysis: Object, reason: str, lost: Mapping[str, str], study: Study | None = None) -> None:
    """No figure stays. A solid does, as long as its place is certain."""
    with untouched(analysis):
        write_outputs(analysis, OF_ANALYSIS, None)
        assign(analysis, "Status", reason)
        assign(analysis, "Findings", [])
        assign(analysis, "Notes", [])
    shaft = study.shaft if study else None
    if lost:
        shaft = shaft_of(analysis)
    tags = []
    for item in bearings_of(analysis):
        clear_bearing(item, _shown(lost.get(item.Name, "Not calculated")))
        bearing, x = None, item.Position.Value
        if shaft and item.Name not in lost and is_active(item) and item.Designation and not item.UseOwnData:
            with suppress(InputError):
                bearing = catalogue_of(analysis).find(item.Designation)
        if shaft and bearing and item.AgainstShoulder:
            x = bearing_position(seat_under(shaft, x), x, bearing.width)
        label_bearing(item, item.SupportName, item.Designation)
        _mount(item, bearing, {"+x": 1, "-x": -1}.get(item.Axial, 0), shaft, x)
        heading = _heading(name_of(item), bearing.designation if bearing else None)
        lines = [heading, "has lost its seat" if item.Name in lost else "not calculated"]
        labels.set_text(item.Annotation, lines if is_active(item) else [])
        if shaft and is_active(item):
            tags.append(_tag(item, lines, bearing, shaft, x))
    _lay_out(tags, shaft)
    _publish_loads(analysis, lost)


def clear_bearing(item: Object, status: str) -> None:
    with untouched(item):
        if write_outputs(item, OF_BEARING, None) | assign(item, "Status", status):
            _wake_dependants(item)


def set_solid(
    item: Object,
    bearing: Bearing | None,
    facing: int,
    envelope: bool,
    order_as: str | None = None,
    is_drawn: bool = False,
) -> bool:
    """Builds the solid only if it is not the one that the object has already."""
    order_as = order_as or (bearing.designation if bearing else "")
    assign(item, "PartNumber", order_as)
    assign(item, "Description", _description(bearing, order_as) if bearing else "")
    bearing = None if is_drawn else bearing
    key = hashlib.sha256(repr((bearing, facing < 0, envelope)).encode()).hexdigest()[:16] if bearing else ""
    if key == item.SolidKey and item.Shape.isNull() == (bearing is None):
        return False
    placement = item.Placement
    item.Shape = bearing_shape(bearing, facing, envelope) if bearing else Part.Shape()
    item.Placement, item.SolidKey = placement, key
    return True


def _publish(study: Study, result: Result) -> None:
    analysis, shaft = study.analysis, study.shaft
    if not result.supports:
        raise InputError(result.findings[0].message)
    write_outputs(analysis, OF_ANALYSIS, result)
    assign(analysis, "Status", " ".join([result.verdict, *_errors(result.findings)]))
    assign(analysis, "Findings", [f"{finding.level}: {_shown(finding.message)}" for finding in result.findings])
    assign(analysis, "Notes", [*map(_shown, (*study.notes, *result.assumptions))])
    tags, end = [], 0.0
    for item, asked, support in zip(study.bearings, result.design.supports, result.supports, strict=True):
        bearing, x = support.data, support.x_mm
        if x is None:  # with no shaft the bearings stand in a row
            room = bearing.width + bearing.outside if bearing else 0.0
            x, end = end + room / 2, end + room
        with untouched(item):
            status = _bearing_status([finding for finding in result.findings if finding.support == support.name])
            if write_outputs(item, OF_BEARING, support) | assign(item, "Status", status):
                _wake_dependants(item)
        label_bearing(item, support.name, support.order_as or "")
        _mount(item, bearing, support.facing, shaft, x, support.order_as)
        fits = labels.fit_lines(support, asked.housing, unit_system())
        if support.fit and support.fit.housing and fits[1:]:
            fits[1] += housing_line(item)
        tags.append(_tag(item, [_heading(support.name, support.order_as), *fits], bearing, shaft, x))
    for item in bearings_of(analysis):
        if not is_active(item):
            clear_bearing(item, "Left out")
            _mount(item, None, 0, None, 0.0)
            labels.set_text(item.Annotation, [])
    _lay_out(tags, shaft)
    _publish_loads(analysis, {})


def _publish_loads(analysis: Object, lost: Mapping[str, str]) -> None:
    for load in loads_of(analysis):
        origin = " (FEM)" if load.Source else " (load)" if load.Parts else ""
        relabel(load, load.LoadName + origin or load.Kind.capitalize())
        assign(load, "Status", _shown(lost.get(load.Name, "" if is_active(load) else "Left out")))


def _shown(sentence: str) -> str:
    return str(in_units(sentence, unit_system()))


def _errors(findings: Sequence[Finding]) -> list[str]:
    return [_shown(finding.message) for finding in findings if finding.level == "error"]


def _bearing_status(findings: Sequence[Finding]) -> str:
    warnings = sum(finding.level == "warning" for finding in findings)
    passed = "Passed" + (f", with {warnings} warning{'s' * (warnings > 1)}" if warnings else "")
    return " ".join(_errors(findings)) or passed


def _mount(
    item: Object,
    bearing: Bearing | None,
    facing: int,
    shaft: RecognisedShaft | None,
    x: float,
    order_as: str | None = None,
) -> None:
    stance = mounting.stance_of(item, bearing, facing, shaft, x)
    with untouched(item):
        mounting.show_mounting(item, bearing)
        changed = set_solid(item, bearing, stance.facing, item.Envelope, order_as, show_drawn_or_ours(item))
        if bearing:
            roll = App.Rotation(App.Vector(1, 0, 0), stance.roll_deg)
            place = _frame(shaft).multiply(App.Placement(App.Vector(x, 0, 0), roll))
            assign(item, "Mounted", container_placement(item).inverse().multiply(place))
            changed |= assign(item, "Placement", item.Mounted)
    if changed:
        _wake_dependants(item)


def _wake_dependants(item: Object) -> None:
    """They may have been recomputed before the analysis. FreeCAD goes over what is touched once more."""
    for other in item.InList:
        if kind_of(other) != ANALYSIS and item not in getattr(other, "Group", ()):
            other.touch()


def _frame(shaft: RecognisedShaft | None) -> App.Placement:
    return shaft.placement if shaft else App.Placement()


def _heading(name: str, designation: str | None) -> str:
    return f"{name}: {designation}" if designation else name


def _description(bearing: Bearing, order_as: str) -> str:
    if bearing.unit:
        return _shown(say("{} {}, for a shaft of {:mm.6}", _UNIT_FORMS[bearing.unit.form], order_as, bearing.bore))
    system = unit_system()
    sizes = (figure(converted(size, "mm", system), 5) for size in (bearing.bore, bearing.outside, bearing.width))
    return f"{TYPES[bearing.type].label.capitalize()} {order_as}, {' × '.join(sizes)} {symbol_in(system, 'mm')}"


def _tag(
    item: Object, lines: list[str], bearing: Bearing | None, shaft: RecognisedShaft | None, x: float
) -> labels.Tag:
    diameter = bearing.outside if bearing else seat_under(shaft, x).diameter_mm if shaft else 0.0
    return labels.Tag(item.Annotation, lines, x, diameter / 2)


def _lay_out(tags: list[labels.Tag], shaft: RecognisedShaft | None) -> None:
    length = shaft.length if shaft else max((tag.x for tag in tags), default=0.0)
    radius = max(max(section.diameter, section.end_diameter) for section in shaft.sections) / 2 if shaft else 0.0
    labels.lay_out([tag for tag in tags if tag.label], _frame(shaft), length, radius)
    for tag in tags:
        if tag.label:
            name = f"Fits of {tag.lines[0].rpartition(': ')[0] or tag.lines[0]}"
            with untouched(tag.label):
                if not tag.label.Label.startswith(name):
                    tag.label.Label = name


def _remove_stray_labels(analysis: Object) -> None:
    used = [item.Annotation for item in bearings_of(analysis)]
    for label in analysis.Group:
        if kind_of(label) == LABEL and label not in used:
            labels.set_text(label, [])
            for holder in filter(None, (analysis, label.getParentGeoFeatureGroup())):
                holder.removeObject(label)
            analysis.Document.removeObject(label.Name)
