"""Where a FEM constraint acts and which way. Its own BasePoint and DirectionVector cannot be trusted."""

import FreeCAD as App
import Part

from freecad_bearings.core.errors import InputError
from freecad_bearings.document.fields import Values
from freecad_bearings.document.kinds import Object, plain
from freecad_bearings.document.placements import (
    global_placement,
    global_shape,
    leaf_of,
    made_from,
    owner_of,
    solid_holding,
)
from freecad_bearings.document.recognition import RecognisedShaft
from freecad_bearings.document.seats import centre_of, in_shaft, load_place, on_shaft, place_on_span, span_around_axis

BEARING, FORCE, GEAR, PULLEY = (f"Fem::Constraint{name}" for name in ("Bearing", "Force", "Gear", "Pulley"))
_TOUCHING = 0.1  # mm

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
        # A constraint on the original holds for the link that is being analysed.
        self._to_instance = global_placement(root, path).multiply(global_placement(self.leaf).inverse())

    def is_part_of_shaft(self, item: Object) -> bool:
        return bool(owner_of(item)[0] == self.leaf or item in made_from(self.leaf))

    def element(self, item: Object, subname: str) -> Part.Shape:
        shape = global_shape(item, subname)
        if self.is_part_of_shaft(item):
            shape.Placement = self._to_instance.multiply(shape.Placement)
        return shape

    def acts_on_shaft(self, constraint: Object) -> bool:
        """On the shaft itself, or on a part that sits on it, such as a gear."""
        return any(self._reaches_shaft(*reference) for reference in references(constraint, "References"))

    def is_on_shaft_itself(self, constraint: Object) -> bool:
        own = [link for link in references(constraint, "References") if self._is_shaft(*link)]
        return any(self._reaches_shaft(*reference) for reference in own)

    def measure(self, constraint: Object) -> Values:
        """x_mm, with against_shoulder for a bearing, offset_mm for a force, and a direction where it has one."""
        elements = [self.element(*reference) for reference in references(constraint, "References")]
        if not elements:
            raise InputError("it refers to no face.")
        if constraint.TypeId == FORCE:
            # An overhanging wheel may carry the force beyond the shaft's end.
            centre = in_shaft(self.shaft, centre_of(elements))
            x = min(max(centre.x, 0.0), self.shaft.length)
            place = load_place(self.shaft, App.Vector(x, centre.y, centre.z))
            return {**place, "beyond": centre.x - x, "direction": self._direction(constraint, elements)}
        spans = [span for element in elements if (span := span_around_axis(self.shaft, element))]
        if len(spans) < len(elements):
            raise InputError(f"its face is not a cylinder about the axis of {self.shaft.label}.")
        place = place_on_span(self.shaft, min(span[0] for span in spans), max(span[1] for span in spans))
        for location in references(constraint, "Location"):
            plane = in_shaft(self.shaft, centre_of([self.element(*location)])).x
            x = plane + plain(constraint.Dist) * (1 if place["x_mm"] >= plane else -1)  # towards the face
            place = {"x_mm": on_shaft(self.shaft, x), "against_shoulder": None}
        if constraint.TypeId == BEARING:
            return place
        direction = self._direction(constraint, []) if constraint.TypeId == GEAR else None
        return {"x_mm": place["x_mm"], "direction": direction}

    def _is_shaft(self, item: Object, subname: str) -> bool:
        return self.is_part_of_shaft(item) or leaf_of(*owner_of(item, subname)) == self.leaf

    def _reaches_shaft(self, item: Object, subname: str) -> bool:
        own = self.is_part_of_shaft(item)
        try:
            element, solids = self.element(item, subname), self.element(*owner_of(item, subname)).Solids
        except InputError:
            return own  # measuring it will say what is wrong
        if len(solids) == 1 and own:
            return True
        host = solids[solid_holding(solids, element)] if solids else element
        # A wheel that only meshes with the shaft does not go round it, and a coupled shaft only meets its end.
        local = host.transformed(self.shaft.placement.inverse().toMatrix()).BoundBox
        goes_round = local.YMin < 0 < local.YMax and local.ZMin < 0 < local.ZMax
        overlaps = local.XMax > _TOUCHING and local.XMin < self.shaft.length - _TOUCHING
        return goes_round and overlaps and host.distToShape(self.shaft.solid)[0] < _TOUCHING

    def _direction(self, constraint: Object, elements: list[Part.Shape]) -> list[float]:
        """Before Reversed."""
        given = references(constraint, "Direction")
        faces = [element for element in elements if element.ShapeType == "Face"]
        if given:
            direction = self._direction_of(*given[0])
        elif faces:
            u0, u1, v0, v1 = faces[0].ParameterRange
            direction = faces[0].normalAt((u0 + u1) / 2, (v0 + v1) / 2)
        elif constraint.TypeId == FORCE:
            direction = constraint.DirectionVector * (-1 if constraint.Reversed else 1)
        else:
            raise InputError("it has no Direction. Give it an edge that points along the tooth force.")
        turned = self.shaft.placement.Rotation.inverted().multVec(direction)
        return [round(part / turned.Length, 12) + 0.0 for part in turned]

    def _direction_of(self, item: Object, subname: str) -> App.Vector:
        """As FEM takes it: that of the line or plane itself, whichever way the edge or face is oriented."""
        if item.TypeId in ("App::Line", "App::Plane"):
            own = App.Vector(1, 0, 0) if item.TypeId == "App::Line" else App.Vector(0, 0, 1)
            origin = next(parent for parent in item.InList if parent.TypeId == "App::Origin")
            holder = next(parent for parent in origin.InList if getattr(parent, "Origin", None) == origin)
            placement = global_placement(holder).multiply(item.Placement)
            if self.is_part_of_shaft(holder):
                placement = self._to_instance.multiply(placement)
            return placement.Rotation.multVec(own)
        element = self.element(item, subname)
        geometry = element.Faces[0].Surface if element.Faces else element.Edges[0].Curve if element.Edges else None
        if isinstance(geometry, Part.Plane):
            return geometry.Axis
        if isinstance(geometry, Part.Line):
            return geometry.Direction
        raise InputError("its Direction is neither a straight edge nor a flat face.")
