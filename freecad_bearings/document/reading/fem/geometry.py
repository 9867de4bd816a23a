"""Where a FEM constraint acts and which way. Its own BasePoint and DirectionVector cannot be trusted."""

from dataclasses import replace

import FreeCAD as App
import Part

from freecad_bearings.core.errors import InputError
from freecad_bearings.document.properties.fields import Values
from freecad_bearings.document.properties.kinds import Object, plain
from freecad_bearings.document.reading.fem.datums import datum_direction, datum_placement, is_datum
from freecad_bearings.document.reading.placements import (
    global_placement,
    global_shape,
    leaf_of,
    made_from,
    owner_of,
    solid_holding,
)
from freecad_bearings.document.reading.seats import (
    centre_of,
    in_shaft,
    load_place,
    on_shaft,
    place_on_span,
    seat_under,
    span_around_axis,
)
from freecad_bearings.geometry.recognition import RecognisedShaft

BEARING, FORCE, GEAR, PULLEY = (f"Fem::Constraint{name}" for name in ("Bearing", "Force", "Gear", "Pulley"))
_TOUCHING = 0.1  # mm
_WIDEST_GAP = 0.1  # of the shaft's length

Reference = tuple[Object, str]


def references(constraint: Object, *names: str) -> list[Reference]:
    links = []
    for name in names:
        value = getattr(constraint, name, None)
        links += value if isinstance(value, list) else [value] if value else []
    return [(item, sub) for item, subs in links for sub in ([subs] if isinstance(subs, str) else subs or [""])]


class Surveyor:
    """Measures constraints in the coordinates of one shaft."""

    def __init__(self, shaft: RecognisedShaft, root: Object, path: str) -> None:
        self.shaft, self.leaf = shaft, leaf_of(root, path)
        # Constraints on the original hold for a link to it, as if they had been moved along.
        self._original = shaft
        if root != self.leaf and not shaft.solid.isNull():
            back = global_placement(self.leaf).multiply(global_placement(root, path).inverse())
            solid = shaft.solid.transformed(back.toMatrix())
            self._original = replace(shaft, placement=back.multiply(shaft.placement), solid=solid)

    def is_part_of_shaft(self, item: Object) -> bool:
        return bool(owner_of(item)[0] == self.leaf or item in made_from(self.leaf))

    def acts_on_shaft(self, constraint: Object) -> bool:
        """On the shaft itself, or on a part that sits on it, such as a gear."""
        return any(self._reached(*reference) for reference in references(constraint, "References"))

    def is_on_shaft_itself(self, constraint: Object) -> bool:
        links = references(constraint, "References")
        return any(self.is_part_of_shaft(item) and self._reached(item, sub) for item, sub in links)

    def measure(self, constraint: Object) -> Values:
        """x_mm, with against_shoulder for a bearing, offset_mm for a force, and a direction where it has one."""
        links = references(constraint, "References")
        if not links:
            raise InputError("it refers to no face.")
        shaft = self._reached(*links[0]) if self._original is not self.shaft else None
        return _measure(constraint, [global_shape(*link) for link in links], shaft or self.shaft)

    def _reached(self, item: Object, subname: str) -> RecognisedShaft | None:
        """The shaft or its original, whichever the element is on."""
        own = self.is_part_of_shaft(item)
        try:
            element, solids = global_shape(item, subname), global_shape(*owner_of(item, subname)).Solids
        except InputError:
            return self._original if own else None  # measuring it will say what is wrong
        if len(solids) == 1 and own:
            return self._original
        host = solids[solid_holding(solids, element)] if solids else element
        shafts = [self._original] if own or self._original is self.shaft else [self.shaft, self._original]
        return next((shaft for shaft in shafts if _sits_on(host, shaft)), None)


def _sits_on(host: Part.Shape, shaft: RecognisedShaft) -> bool:
    """A wheel that only meshes with the shaft does not go round it, and a coupled shaft only meets its end."""
    local = host.transformed(shaft.placement.inverse().toMatrix()).BoundBox
    goes_round = local.YMin < 0 < local.YMax and local.ZMin < 0 < local.ZMax
    overlaps = local.XMax > _TOUCHING and local.XMin < shaft.length - _TOUCHING
    return goes_round and overlaps and host.distToShape(shaft.solid)[0] < _TOUCHING


def _measure(constraint: Object, elements: list[Part.Shape], shaft: RecognisedShaft) -> Values:
    if constraint.TypeId == FORCE:
        # An overhanging wheel may carry the force beyond the shaft's end.
        centre = in_shaft(shaft, centre_of(elements))
        x = min(max(centre.x, 0.0), shaft.length)
        place = load_place(shaft, App.Vector(x, centre.y, centre.z))
        direction = _direction(constraint, elements, shaft)
        return {**place, "beyond": centre.x - x, "direction": direction, "scattered": _lie_apart(elements, shaft)}
    spans = [span for element in elements if (span := span_around_axis(shaft, element))]
    if len(spans) < len(elements):
        raise InputError(f"its face is not a cylinder about the axis of {shaft.label}.")
    if constraint.TypeId == BEARING and len({seat_under(shaft, sum(span) / 2).start_mm for span in spans}) > 1:
        raise InputError("its faces are on different seats. Give each bearing a constraint of its own.")
    place = place_on_span(shaft, min(span[0] for span in spans), max(span[1] for span in spans))
    for location in references(constraint, "Location"):
        plane = in_shaft(shaft, _point_of(*location)).x
        x = plane + plain(constraint.Dist) * (1 if place["x_mm"] >= plane else -1)  # towards the face
        place = {"x_mm": on_shaft(shaft, x), "against_shoulder": None}
    if constraint.TypeId == BEARING:
        return place
    return {
        "x_mm": place["x_mm"],
        "direction": _direction(constraint, [], shaft) if constraint.TypeId == GEAR else None,
    }


def _point_of(item: Object, subname: str) -> App.Vector:
    return datum_placement(item).Base if is_datum(item) else centre_of([global_shape(item, subname)])


def _lie_apart(elements: list[Part.Shape], shaft: RecognisedShaft) -> bool:
    """With a gap along the shaft that is too wide for one hub."""
    to_shaft = shaft.placement.inverse().toMatrix()
    boxes = [element.transformed(to_shaft).BoundBox for element in elements]
    gaps = (box.XMin - max((b.XMax for b in boxes if b.XMin < box.XMin), default=box.XMin) for box in boxes)
    return bool(max(gaps) > _WIDEST_GAP * shaft.length)


def _direction(constraint: Object, elements: list[Part.Shape], shaft: RecognisedShaft) -> list[float]:
    """Before Reversed."""
    given = references(constraint, "Direction")
    faces = [element for element in elements if element.ShapeType == "Face"]
    if given:
        direction = _direction_of(*given[0])
    elif faces:
        u0, u1, v0, v1 = faces[0].ParameterRange
        direction = faces[0].normalAt((u0 + u1) / 2, (v0 + v1) / 2)
    elif constraint.TypeId == FORCE:
        direction = constraint.DirectionVector * (-1 if constraint.Reversed else 1)
    else:
        raise InputError("it has no Direction. Give it an edge that points along the tooth force.")
    turned = shaft.placement.Rotation.inverted().multVec(direction)
    return [round(part / turned.Length, 12) + 0.0 for part in turned]


def _direction_of(item: Object, subname: str) -> App.Vector:
    """As FEM takes it: that of the line or plane itself, whichever way the edge or face is oriented."""
    if is_datum(item):
        return datum_direction(item)
    element = global_shape(item, subname)
    geometry = element.Faces[0].Surface if element.Faces else element.Edges[0].Curve if element.Edges else None
    if isinstance(geometry, Part.Plane):
        return geometry.Axis
    if isinstance(geometry, Part.Line):
        return geometry.Direction
    raise InputError("its Direction is neither a straight edge nor a flat face.")
