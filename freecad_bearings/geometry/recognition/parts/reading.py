"""All the parts on one shaft."""

from collections.abc import Callable
from dataclasses import replace
from itertools import accumulate
from typing import TypeVar

import numpy as np

from freecad_bearings.core.catalogue.catalogue import Catalogue
from freecad_bearings.geometry.recognition import words
from freecad_bearings.geometry.recognition.axial_view import AxialView, Axis, Crowd
from freecad_bearings.geometry.recognition.parts.bearings import BearingFinder, Drawn
from freecad_bearings.geometry.recognition.parts.housings import bore_round, bores_at_seat, bores_of
from freecad_bearings.geometry.recognition.parts.model import HousingPart, ShaftPart, Wheel
from freecad_bearings.geometry.recognition.parts.wheels import hub_of, integral_wheels, is_wheel, wheels_of
from freecad_bearings.geometry.recognition.placed import PlacedSolid
from freecad_bearings.geometry.recognition.shaft import RecognisedShaft, mm
from freecad_bearings.geometry.recognition.survey import UNREADABLE, Item

_PLAY = 0.6  # mm by which a bore's radius may exceed the shaft's
_HUB_PLAY = 0.15  # mm; more, and a plain part is a cover that the shaft runs through
_SLEEVE = 1.45  # a thinner ring, by the ratio of its diameters, is a spacer
_Found = TypeVar("_Found")


class PartReader:
    """`pieces` are the shaft's own solids. `skip` is told of each solid that cannot be read."""

    def __init__(
        self,
        shaft: RecognisedShaft,
        pieces: list[Item],
        crowd: Crowd,
        catalogue: Catalogue,
        skip: Callable[[Item, Exception], None],
    ) -> None:
        self.shaft, self.pieces, self.catalogue, self.skip = shaft, pieces, catalogue, skip
        self.axis = Axis.of(shaft.placement)
        views = crowd.around(self.axis, shaft.length, pieces)
        # What is in sight goes first, and so wins over a hidden variant in the same place.
        self.free = sorted(views, key=lambda view: (not view.source.visible, view.outer))
        self.finder = BearingFinder(crowd, self.axis, list(self.free), catalogue)
        self.taken: list[AxialView] = []
        self.crowd, self.stands = crowd, False
        self.surrounding = [view.item for view in views if view.holes]
        self.notes: list[str] = []  # on what is left out

    def read(self) -> tuple[ShaftPart, ...]:
        """In the order of x."""
        seeds = [view for view in self.free if self._tried(self._is_on_shaft, view)]
        bearings = [found for view in seeds if self._is_free(view) and (found := self._tried(self._bearing, view))]
        bearings += [found for view in seeds if self._is_free(view) and (found := self._tried(self._bush, view))]
        held = [(drawn, self._housing(drawn)) for drawn in bearings]
        for drawn, _ in [entry for entry in held if _is_seal_or_spacer(*entry, held)]:
            held = [entry for entry in held if entry[0] is not drawn]
        housings = [housing for _, housing in held if housing]
        standing = {source for housing in housings if not housing.turns for source in housing.sources}
        self.stands = len(held) > 1

        casings = [view for view in self.free if view.source in standing]

        def is_cover(view: AxialView) -> bool:
            return any(self._touches(view, casing) for casing in casings) and not (
                self._is_keyed(view) or is_wheel(view)
            )

        wheels: list[Wheel] = []
        for view in seeds:
            if self._is_free(view) and view.source not in standing and not self._tried(is_cover, view):
                wheels += self._tried(self._wheels, view) or []
        wheels = _with_own_hubs(self._with_drums(wheels, standing)) + self._integral()
        self.notes += self._on_eccentrics()
        if len(held) < 2:
            bores, taken = bores_of(self.free), [(view.start, view.end) for view in self.taken]
            housings += [b for seat in self.shaft.seats for b in bores_at_seat(bores, seat, taken, self.catalogue)]
        parts = [*(drawn.part for drawn, _ in held), *dict.fromkeys(housings), *wheels]
        return tuple(sorted(parts, key=lambda part: round(part.x, 3)))

    def _tried(self, read: Callable[[AxialView], _Found], view: AxialView) -> _Found | None:
        try:
            return read(view)
        except UNREADABLE as error:
            self.skip(view.item, error)
            return None

    def _radii(self, start: float, end: float) -> list[float]:
        """Of the shaft, under the middle of this stretch."""
        start, end = max(start, 0.0), min(end, self.shaft.length)
        start, end = start + 0.2 * (end - start), end - 0.2 * (end - start)
        ends = accumulate(section.length for section in self.shaft.sections)
        under = [
            s for s, last in zip(self.shaft.sections, ends, strict=True) if start <= last and last - s.length <= end
        ]
        diameters = [diameter for section in under for diameter in (section.diameter, section.end_diameter)]
        diameters += [p.tip_diameter for p in self.shaft.profiles if p.start <= end and start <= p.end]
        diameters += [seat.diameter for seat in self.shaft.seats if seat.start <= end and start <= seat.end]
        return [diameter / 2 for diameter in diameters] if start <= end else []

    def _is_on_shaft(self, view: AxialView) -> bool:
        if view.overlap(0, self.shaft.length) < 0.2 * min(view.width, self.shaft.length):
            return False
        radii = self._radii(*view.bore)
        if not radii or view.outer < 1.05 * min(radii) or view.inner > max(radii) * 1.01 + _PLAY:
            return False
        # A wheel may be drawn with a pilot bore or with none.
        return view.inner > 0.7 * min(radii) or is_wheel(view) or (view.is_round and view.width < view.outer)

    def _is_free(self, view: AxialView) -> bool:
        if view not in self.free:
            return False
        rivals = (other for other in self.taken if abs(other.inner - view.inner) < 0.2 * view.inner + _PLAY)
        return view.source.visible or not any(o.overlap(view.start, view.end) > 0.5 * view.width for o in rivals)

    def _take(self, items: list[Item]) -> None:
        self.taken += [view for view in self.free if view.item in items]
        self.free = [view for view in self.free if view.item not in items]

    def _bearing(self, view: AxialView) -> Drawn | None:
        found = self.finder.bearing_on(view)
        if found and not found.is_certain and (_has_lip(view) or is_wheel(view)):
            return None
        if found is None and view.is_round and view.outer < _SLEEVE * view.inner:
            # An adapter sleeve, unlike a hollow shaft, is not much longer than its bearing.
            outer = (v for v in self._on(view) if view.width < 3 * v.width and v.is_round)
            found = next((drawn for v in outer if (drawn := self.finder.bearing_on(v)) and drawn.is_certain), None)
        if found:
            self._take(found.items)
        return found

    def _bush(self, view: AxialView) -> Drawn | None:
        """A plain ring that fills the room between the shaft and a housing holds the shaft, whatever its size."""
        section, label = view.outer - view.inner, view.source.label
        if not (view.is_round and view.holes) or view.width < 0.75 * section or view.outer > 4 * view.inner:
            return None
        if _has_lip(view) or any(word.search(label) for word in (words.SEAL, words.SPACER, words.FASTENER)):
            return None
        around = self._on(view)
        if not around or any(is_wheel(other) for other in (view, *around)) or view.width > 6 * view.inner:
            return None
        self._take([view.item])
        return self.finder.plain_ring(view)

    def _on(self, view: AxialView) -> list[AxialView]:
        """The solids whose bore fits an outside cylinder of this one."""
        seats = [face for face in view.whole(outward=True) if not face.is_curved]
        return [
            other
            for other in self.free
            if other is not view
            and any(
                abs(hole.radii[1] - seat.radii[1]) < 2 * _HUB_PLAY + abs(seat.radii[2] - seat.radii[0]) / 4
                and min(hole.end, seat.end) - max(hole.start, seat.start) > 0.5 * min(hole.length, seat.length) > 0.5
                for hole in other.holes
                for seat in seats
            )
        ]

    def _housing(self, drawn: Drawn) -> HousingPart | None:
        part = drawn.part
        found = None if part.is_housed else bore_round(bores_of(self.free), part.x, part.width, part.outside)
        if found is None:
            return None
        view = next(view for view in self.free if view.source is found.sources[0])
        if abs(found.bore - part.outside) > 0.25:
            note = f"Its bore of {round(found.bore, 2):g} mm does not fit {part.label}, Ø{round(part.outside, 2):g} mm."
            found = replace(found, notes=(note,))
        return replace(found, turns=bool(self._tried(is_wheel, view)))

    def _wheels(self, view: AxialView) -> list[Wheel]:
        """The solid itself, and the rims that it carries."""
        bearings = [drawn for other in self._on(view) if (drawn := self.finder.bearing_on(other)) and drawn.is_certain]
        self._take([item for drawn in bearings for item in drawn.items])
        if len(bearings) > 1:
            self._take([view.item])
            where = f"{self.shaft.label} lies in {view.source.label}, which has bearings of its own"
            self.notes.append(f"{where}. No force or torque is taken to pass between them.")
            return []
        for drawn in bearings:
            self.notes.append(
                f"{drawn.part.label} sits on {view.source.label}, and is no support of {self.shaft.label}."
            )
        wheels = wheels_of(view) if view.is_centred or view.surrounds else []
        rims = [other for other in self._on(view) if is_wheel(other)]
        if not wheels and not rims and not (self._grips(view) and self._turns(view)):
            if self._grips(view) and view.source.visible:
                where = f"{view.source.label} sits on {self.shaft.label} at x = {mm(round(sum(view.bore) / 2, 1))} mm"
                self.notes.append(f"{where}, and counts neither as a bearing nor as a load.")
            if _has_lip(view) or words.SEAL.search(view.source.label):
                self._take([view.item])  # so that its bore is not taken for a bearing's
            return []
        self._take([view.item, *(rim.item for rim in rims)])
        start, end = view.bore
        carried = [replace(wheel, hub_length=end - start) for rim in rims for wheel in wheels_of(rim)]
        if carried and not wheels:
            hub, first = hub_of(view), carried[0]
            carried[0] = replace(first, mass_kg=first.mass_kg + hub.mass_kg, sources=first.sources + hub.sources)
        return wheels + carried or [hub_of(view)]

    def _grips(self, view: AxialView) -> bool:
        """Whether it fits the shaft, and is more than a spacer, a seal or a nut."""
        start, end = view.bore
        radius, label = max(self._radii(start, end)), view.source.label
        is_small = view.outer < _SLEEVE * radius or (view.width < 0.4 * radius and view.outer < 3 * radius)
        if is_small or view.inner > radius + _HUB_PLAY or _has_lip(view):
            return False
        return not any(word.search(label) for word in (words.SEAL, words.CASING, words.MOTOR, words.FASTENER))

    def _touches(self, view: AxialView, casing: AxialView) -> bool:
        """With its face or its spigot, so that it would rub if it turned."""
        abuts = min(abs(view.end - casing.start), abs(view.start - casing.end)) < 0.02
        return (abuts and view.outer > casing.inner) or casing in self._on(view)

    def _with_drums(self, wheels: list[Wheel], standing: set[PlacedSolid]) -> list[Wheel]:
        """A drum or a tyre shares its mass among the hubs that carry it."""
        views = {view.source: view for view in self.taken}
        carriers: dict[AxialView, list[int]] = {}
        for index, wheel in enumerate(wheels):
            for other in self._on(views[wheel.sources[0]]) if wheel.kind == "hub" else []:
                if other.is_round and other.source.visible and other.source not in standing:
                    carriers.setdefault(other, []).append(index)
        wheels = list(wheels)
        for view, indices in carriers.items():
            if not words.names_no_shaft(view.source.label) and (drum := self._tried(hub_of, view)):
                for index in indices:
                    hub = wheels[index]
                    mass, sources = hub.mass_kg + drum.mass_kg / len(indices), hub.sources + drum.sources
                    wheels[index] = replace(hub, mass_kg=mass, sources=sources, outside=max(hub.outside, drum.outside))
        return wheels

    def _is_keyed(self, view: AxialView) -> bool:
        start, end = view.bore
        driving = ("keyway", "spline", "flat", "cross_hole")
        return any(n.kind in driving and n.span[0] < end and start < n.span[1] for n in self.shaft.notches)

    def _turns(self, view: AxialView) -> bool:
        if view.is_round or self._is_keyed(view):
            return True
        # On a shaft that lacks bearings, a block with a hole may be its plain bearing.
        return self.stands and bool(abs(view.own_axis.polar(view.item.survey.centre_of_mass)[1]) < 0.02 * view.outer)

    def _on_eccentrics(self) -> list[str]:
        eccentrics = [profile for profile in self.shaft.profiles if profile.kind == "eccentric"]
        x, across = self.axis.polar(self.crowd.centres)
        notes = []
        for profile in eccentrics:
            near = np.flatnonzero((profile.start < x) & (x < profile.end) & (np.abs(across) < profile.tip_diameter / 2))
            riders = [item for index in near if (item := self.crowd.items[index]) not in self.pieces]
            if labels := list(dict.fromkeys(item.source.label for item in riders if item.source.visible)):
                where = (
                    f"the eccentric of {self.shaft.label} at x = {mm(round((profile.start + profile.end) / 2, 1))} mm"
                )
                notes.append(
                    f"What rides on {where} ({', '.join(labels[:3])}) counts neither as a bearing nor as a load."
                )
        return notes

    def _integral(self) -> list[Wheel]:
        """Teeth under a hub are a spline, however deep."""
        toothed = [profile for profile in self.shaft.profiles if profile.kind not in ("flats", "eccentric")]
        wheels = []
        for piece in self.pieces if toothed else []:
            for wheel in self._tried(integral_wheels, AxialView(piece, self.axis)) or []:
                profile = next((p for p in toothed if p.start < wheel.x < p.end), None)
                if profile and wheel.width > 1.05 * (profile.end - profile.start) and not getattr(wheel, "apex", 0):
                    # The cutter's run-out carries no load.
                    wheel = replace(wheel, x=(profile.start + profile.end) / 2, width=profile.end - profile.start)
                if not any(
                    view.bore[0] < wheel.x < view.bore[1] and view.inner < wheel.outside / 2 for view in self.taken
                ):
                    wheels.append(wheel)
        return wheels


def _with_own_hubs(wheels: list[Wheel]) -> list[Wheel]:
    """A hub that touches a wheel of the same object is part of that wheel."""
    kept = [wheel for wheel in wheels if wheel.kind != "hub"]
    for hub in (wheel for wheel in wheels if wheel.kind == "hub"):
        for index, wheel in enumerate(kept):
            length = wheel.hub_length or wheel.width
            touches = abs(wheel.x - hub.x) < (length + hub.width) / 2 + 0.05
            if touches and wheel.kind != "hub" and wheel.sources[0].owner == hub.sources[0].owner:
                whole = max(length, abs(wheel.x - hub.x) + (length + hub.width) / 2)
                mass, sources = wheel.mass_kg + hub.mass_kg, wheel.sources + hub.sources
                kept[index] = replace(wheel, hub_length=whole, mass_kg=mass, sources=sources)
                break
        else:
            kept.append(hub)
    return kept


def _has_lip(view: AxialView) -> bool:
    """A seal touches the shaft over a small part of its width."""
    start, end = view.bore
    is_thin = view.width < 2 * (view.outer - view.inner) and view.outer < 2.5 * view.inner
    return view.is_round and is_thin and end - start < 0.35 * view.width


def _is_seal_or_spacer(drawn: Drawn, housing: HousingPart | None, held: list[tuple[Drawn, HousingPart | None]]) -> bool:
    """Of a plain ring on a shaft that has two better bearings: one that no housing holds, or a much thinner one."""
    part = drawn.part
    others = [(other.part, bore) for other, bore in held if other is not drawn]
    if drawn.is_certain:
        return False
    if housing is None and sum(bore is not None for _, bore in others) >= 2:
        return True
    section = (part.outside - part.bore) * part.width
    stouter = [p for p, _ in others if p.designation and (p.outside - p.bore) * p.width > 1.6 * section]
    return len(stouter) >= 2 and (part.width <= 12 or part.designation is None)
