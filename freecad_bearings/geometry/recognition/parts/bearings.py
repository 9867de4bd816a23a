"""Whether a solid on a seat is a bearing or its inner ring, and which other solids belong to it."""

from dataclasses import dataclass, replace
from typing import NamedTuple

from freecad_bearings.core.catalogue.bearing import Bearing
from freecad_bearings.core.catalogue.catalogue import Catalogue
from freecad_bearings.geometry.recognition import words
from freecad_bearings.geometry.recognition.axial_view import AxialView, Axis, Crowd
from freecad_bearings.geometry.recognition.parts import housed_units
from freecad_bearings.geometry.recognition.parts.designations import Inside, Size, named, of_size
from freecad_bearings.geometry.recognition.parts.model import BearingPart
from freecad_bearings.geometry.recognition.survey import Item

_FEWEST_ELEMENTS = 5
_FIT = 0.3  # mm
_ALTERNATIVES = 5


class Element(NamedTuple):
    """A ball or a roller."""

    item: Item
    x: float
    distance: float  # from the axis
    radius: float


@dataclass(frozen=True)
class Rings:
    """Solids that may be one bearing, the innermost first."""

    views: tuple[AxialView, ...]
    elements: tuple[Element, ...] = ()

    @property
    def start(self) -> float:
        return min(view.start for view in self.views)

    @property
    def end(self) -> float:
        return max(view.end for view in self.views)

    @property
    def outermost(self) -> AxialView:
        return max(self.views, key=lambda view: view.outer)

    @property
    def size(self) -> Size:
        return Size(2 * self.views[0].inner, 2 * self.outermost.outer, self.end - self.start)

    @property
    def names(self) -> list[str]:
        sources = [view.source for view in self.views]
        return [source.label for source in sources] + [name for source in sources for name in source.containers]

    @property
    def is_detailed(self) -> bool:
        """Whether it shows balls, rollers or their tracks, as no spacer or seal does."""
        tracks = [
            face
            for view in self.views
            for face in view.turned
            if face.is_curved and face.length > 0.1 * view.width and abs(face.radii[1] - view.inner) > _FIT
        ]
        has_tracks = len(self.views) > 1 and {face.outward for face in tracks} == {True, False}
        return bool(self.elements) or has_tracks or self._has_fused_balls

    @property
    def thrust(self) -> int:
        """Towards the narrow end of a tapered outer raceway."""
        ring = self.outermost
        cones = [f for f in ring.holes if not f.is_curved and not f.is_cylinder and f.length > 0.5 * ring.width]
        return (1 if cones[0].radii[2] < cones[0].radii[0] else -1) if cones and len(self.views) > 1 else 0

    @property
    def inside(self) -> Inside:
        if not self.elements:
            return Inside("ball" if self._has_fused_balls else None, None, bool(self.thrust) or None)
        places, first = [element.x for element in self.elements], self.elements[0]
        is_ball = first.item.survey.faces <= 2
        return Inside(
            "ball" if is_ball else "roller", 1 + (max(places) - min(places) > first.radius), bool(self.thrust)
        )

    @property
    def _has_fused_balls(self) -> bool:
        return any(view.item.survey.rounds.spheres.sum() >= _FEWEST_ELEMENTS for view in self.views)


class Drawn(NamedTuple):
    """A bearing, with all the solids that it is drawn in."""

    part: BearingPart
    items: list[Item]
    is_certain: bool  # or else it is a plain ring, with nothing but its size to go by


class BearingFinder:
    def __init__(self, crowd: Crowd, axis: Axis, views: list[AxialView], catalogue: Catalogue) -> None:
        self.crowd, self.axis, self.views, self.catalogue = crowd, axis, views, catalogue

    def bearing_on(self, seed: AxialView) -> Drawn | None:
        """`seed` is a solid that sits on the shaft."""
        if not seed.holes:
            return None
        if not seed.is_round:
            return self._unit(Rings((seed,)), seed)
        options = self._options(seed)
        for rings in options:
            for label, bearing in named(rings.names, self.catalogue):
                if not bearing.unit and rings.size.suits(bearing):
                    return self._housed(rings) or self._drawn(rings, [bearing], label)
        is_other = any(word.search(seed.source.label) for word in (words.SEAL, words.SPACER, words.GEAR, words.PULLEY))
        for rings in options:
            is_certain = rings.is_detailed or self._is_called_bearing(rings)
            if is_other and not rings.is_detailed:
                continue
            if found := self._housed(rings):
                return found
            if alike := of_size(
                rings.size, rings.inside, self.catalogue, is_certain or rings.size.width > rings.size.bore
            ):
                return self._drawn(rings, alike)._replace(is_certain=is_certain)
        for rings in options:
            is_one_thing = len({view.source.owner for view in rings.views}) == 1
            if rings.is_detailed or (is_one_thing and not is_other and self._is_called_bearing(rings)):
                return self._drawn(rings, [])
        return None

    def plain_ring(self, seed: AxialView) -> Drawn:
        return self._drawn(Rings((seed,)), [])._replace(is_certain=False)

    def _options(self, seed: AxialView) -> list[Rings]:
        """The ways in which the seed may be part of a bearing, the likeliest first."""
        rings = sorted((view for view in self.views if view.is_round and view is not seed), key=lambda view: view.outer)
        rings = [view for view in rings if view.inner > seed.inner - _FIT and view.outer < 4 * seed.inner + 10]
        rings = [view for view in rings if view.source.visible == seed.source.visible]
        if elements := self._elements(seed):
            first = elements[0]
            for outer in rings:
                is_over = outer.start < first.x < outer.end and outer.width < 3 * seed.width
                if (
                    is_over
                    and 0.9 * first.distance
                    < outer.inner
                    < first.distance + 1.5 * first.radius
                    < outer.outer + 0.4 * first.radius
                ):
                    start, end = min(seed.start, outer.start) - _FIT, max(seed.end, outer.end) + _FIT
                    within = [v for v in rings if v.outer <= outer.outer and start < v.start and v.end < end]
                    halves = [view for view in within if view.inner < seed.inner + _FIT]
                    return [Rings((seed, *within), (*elements, *(e for half in halves for e in self._elements(half))))]
        slack = 0.35 * seed.width
        stack = [v for v in rings if v.outer > seed.outer and seed.start - slack < v.start and v.end < seed.end + slack]
        if any(view.inner > seed.outer - _FIT and self._elements(view) for view in stack if not elements):
            stack = []  # a sleeve, with a whole bearing on it
        options = [Rings((seed, *stack[:count]), tuple(elements)) for count in range(len(stack), -1, -1)]
        options = [rings for rings in options if seed.width < 3 * rings.outermost.width]
        # The washers of a thrust bearing lie side by side.
        kin = [v for v in rings if v.source.owner == seed.source.owner and abs(v.outer - seed.outer) < 0.1 * seed.outer]
        kin = [
            view for view in kin if 0 < abs(view.middle - seed.middle) < 1.5 * (seed.outer - seed.inner) + seed.width
        ]
        if kin and len(self._between(Rings((seed, *kin)))) >= _FEWEST_ELEMENTS > len(elements):
            options.insert(0, Rings((seed, *kin), tuple(self._between(Rings((seed, *kin))))))
        return options

    def _between(self, rings: Rings) -> list[Element]:
        small = self.crowd.beside(self.axis, rings.start, rings.end, rings.outermost.outer)
        return [Element(*entry, _radius(entry[0])) for entry in small if entry[2] > rings.views[0].inner]

    def _elements(self, seed: AxialView) -> list[Element]:
        """Those that roll on the seed."""
        small = self.crowd.beside(self.axis, seed.start, seed.end, 2 * seed.outer)
        elements = [Element(*entry, _radius(entry[0])) for entry in small if entry[0].survey.faces < 12]
        elements = [e for e in elements if seed.inner < e.distance - e.radius < seed.outer + 0.3 * e.radius]
        elements = [e for e in elements if e.distance + e.radius > seed.outer and e.item.survey.reach < 2 * seed.width]
        # Those of a bearing that sits on a hollow shaft may come as close to its next step.
        elements = [e for e in elements if seed.width < 8 * e.item.survey.reach]
        return elements if len(elements) >= _FEWEST_ELEMENTS else []

    def _is_called_bearing(self, rings: Rings) -> bool:
        label = rings.views[0].source.label
        return bool(words.BEARING.search(label)) and not any(w.search(label) for w in (words.CASING, words.FASTENER))

    def _housed(self, rings: Rings) -> Drawn | None:
        ring = rings.outermost
        for casting in self.views:
            if not casting.is_round and casting.start < ring.middle < casting.end:
                holds = abs(casting.inner - ring.outer) < 0.1 * ring.outer or casting.source.owner == ring.source.owner
                if holds and (found := self._unit(rings, casting)):
                    return found
        return None

    def _unit(self, rings: Rings, casting: AxialView) -> Drawn | None:
        bore, is_one_solid = rings.size.bore, casting is rings.views[0]
        names = [
            (label, bearing)
            for label, bearing in named([*casting.source.names, *rings.names], self.catalogue)
            if abs(bearing.bore - bore) < _FIT and housed_units.could_be(casting, bearing)
        ]
        units = [names[0][1]] if names else housed_units.units_like(casting, bore, self.catalogue)
        if not names and not is_one_solid:
            units = [
                unit
                for unit in units
                if rings.size.outside < unit.outside + _FIT and rings.size.width > 0.8 * unit.width
            ]
        casing = units[0].unit if units else None
        if casing is None:
            if not (is_one_solid and words.BEARING.search(casting.source.label) and casting.outer < 8 * bore):
                return None
            part = replace(self._drawn(rings, []).part, is_housed=True, assumed=("x_mm",))
            return Drawn(replace(part, notes=("It is no housed unit of the catalogue.",)), [casting.item], True)
        found, unit = self._drawn(rings, units, names[0][0] if names else None), units[0]
        is_shown = len(rings.views) > 1 or bool(rings.elements)
        x = found.part.x if is_shown else housed_units.balls_at(casting, casing)
        longer = sum(rings.views[0].bore) / 2 - x
        items = list(dict.fromkeys([casting.item, *found.items]))
        part = replace(found.part, x=x, outside=unit.outside, width=unit.width, is_housed=True)
        part = replace(part, set_screws=_sign(longer), sources=tuple(item.source for item in items))
        return Drawn(part if names else replace(part, label=casting.source.label), items, True)

    def _drawn(self, rings: Rings, bearings: list[Bearing], name: str | None = None) -> Drawn:
        """`name` is the label that gave the designation."""
        size, x, set_screws, notes = rings.size, (rings.start + rings.end) / 2, 0, []
        if bearings and bearings[0].balls_from_face and len(rings.views) > 1:
            x, set_screws = rings.outermost.middle, _sign(x - rings.outermost.middle)
        if name is None:
            labels = [view.source.label for view in rings.views]
            wrong = [b for _, b in named(labels, self.catalogue) if len(b.basic_designation) > 3 and not b.unit]
            if wrong:
                listed = Size(wrong[0].bore, wrong[0].outside, wrong[0].width)
                notes.append(f"It is named {wrong[0].designation}, which measures {listed}, but is drawn {size}.")
            if not bearings:
                notes.append(f"No bearing of the catalogue measures {size}.")
        # Cages, seals and set screws belong to it too.
        items = [view.item for view in rings.views] + [
            element.item for element in (*rings.elements, *self._between(rings))
        ]
        items = list(dict.fromkeys(items))
        alike = [other for other in bearings[1:] if rings.inside.misfits(other) <= rings.inside.misfits(bearings[0])]
        part = BearingPart(
            label=name or _label(rings),
            x=x,
            width=size.width,
            bore=size.bore,
            outside=size.outside,
            designation=bearings[0].designation if bearings else None,
            alternatives=tuple(bearing.designation for bearing in alike[:_ALTERNATIVES]),
            set_screws=set_screws,
            thrust=rings.thrust,
            sources=tuple(item.source for item in items),
            assumed=("designation",) if bearings and name is None else (),
            notes=tuple(notes),
        )
        return Drawn(part, items, True)


def _label(rings: Rings) -> str:
    """A bearing in several objects goes by the part that holds them, if that is called one."""
    first = rings.views[0].source
    is_spread = len({view.source.owner for view in rings.views}) > 1
    return next((name for name in first.containers if is_spread and words.BEARING.search(name)), first.label)


def _radius(item: Item) -> float:
    radii = item.survey.rounds.radii
    return float(radii.max()) if radii.size else item.survey.reach / 3**0.5


def _sign(offset: float) -> int:
    return 0 if abs(offset) < _FIT else 1 if offset > 0 else -1
