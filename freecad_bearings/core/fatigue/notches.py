"""Which notches a shaft has: those that are listed, the steps of its outline, and the seats of its bearings.

A listed notch claims the steps of the outline that belong to it, so none is counted twice.
"""

import math
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import pairwise

from freecad_bearings.core.design.shaft import Notch, Shaft
from freecad_bearings.core.fatigue.outline import SAME, Flank, Outline
from freecad_bearings.core.fatigue.parallel_keys import standard_key
from freecad_bearings.core.result.fatigue import Site
from freecad_bearings.core.system.state import Mount

_NEAR = 0.5  # mm by which a listed notch may miss its place
_NARROW = 5.0  # mm: a valley with no wider a floor is a groove, and not two shoulders
_THREAD_DEPTH, _THREAD_RADIUS = 0.6134, 0.1443  # of the pitch, after ISO 68-1
SPLINE_DEPTH = 0.09  # of the diameter, as in the medium series of ISO 14
_USUAL_DEPTH = {"spline": SPLINE_DEPTH, "flat": 0.1}
_GROOVES = ("groove", "ring_groove", "undercut")


def small_radius(diameter: float) -> float:
    """What a finishing tool's nose leaves in a corner that is drawn sharp."""
    return 0.2 if diameter <= 18 else 0.4


class NotchFinder:
    """After `find`, `stray` names the listed notches for which the outline has no place."""

    def __init__(self, shaft: Shaft, outline: Outline, mounts: Sequence[Mount], from_model: bool) -> None:
        self.shaft, self.outline, self.mounts, self.from_model = shaft, outline, mounts, from_model
        self.free = list(outline.flanks)
        self.stray: list[Notch] = []

    def find(self) -> list[Site]:
        notches = _without_repeats(self.shaft.notches)
        # Undercuts go first, since they take the place of a shoulder, listed or not.
        order = {"undercut": 0, "groove": 1, "ring_groove": 1, "shoulder": 2}
        listed = [self._listed(notch) for notch in sorted(notches, key=lambda notch: order.get(notch.kind, 3))]
        sites = [site for site in listed if site]
        sites += self._drawn_grooves()
        sites += [self._shoulder(flank, Notch("shoulder", flank.face)) for flank in self.free]
        return self._with_bearing_seats(sites)

    def _listed(self, notch: Notch) -> Site | None:
        if notch.kind == "shoulder":
            return self._listed_shoulder(notch)
        if notch.kind == "undercut":
            return self._undercut(notch) or self._groove(replace(notch, kind="groove"))
        if notch.kind in _GROOVES:
            return self._groove(notch)
        return self._on_surface(notch)

    def _site(self, notch: Notch, diameter: float, outer: float, bore: float, **more: object) -> Site:
        x, roughness = notch.x, notch.roughness_um or self.shaft.roughness_um
        diameter = max(diameter, bore + 1e-3 * outer)
        label = notch.kind.replace("_", " ")
        site = Site(notch.kind, label, x, x, x, diameter, outer, bore, roughness, strengthening=notch.strengthening)
        return site._replace(**more) if more else site  # type: ignore[arg-type]

    def _claim(self, flanks: Sequence[Flank]) -> None:
        self.free = [flank for flank in self.free if flank not in flanks]

    def _listed_shoulder(self, notch: Notch) -> Site | None:
        reach = (notch.radius or 0.0) + _NEAR
        nearest = min(self.outline.flanks, key=lambda flank: _miss(flank, notch.x), default=None)
        if nearest is None or _miss(nearest, notch.x) > reach:
            self.stray.append(notch)
            return None
        if nearest not in self.free:
            return None
        # A large fillet may be drawn as a step or a cone of its own before the face.
        blend = [
            flank
            for flank in self.free
            if flank.side == nearest.side
            and 0 < nearest.side * (nearest.foot - flank.foot) <= reach
            and (nearest.diameter - flank.diameter) / 2 <= reach
            and not self._is_listed(flank)
        ]
        self._claim([nearest, *blend])
        return self._shoulder(nearest._replace(diameter=min(flank.diameter for flank in (nearest, *blend))), notch)

    def _is_listed(self, flank: Flank) -> bool:
        return any(notch.kind == "shoulder" and flank.distance(notch.x) < SAME for notch in self.shaft.notches)

    def _shoulder(self, flank: Flank, notch: Notch) -> Site:
        support, allowed, clears = self._bearing_against(flank)
        radius = notch.radius or allowed or small_radius(flank.diameter)
        return self._site(
            notch,
            flank.diameter,
            flank.outer,
            self._bore_before(flank),
            x=flank.face,
            start=flank.face,
            end=flank.face,
            radius=radius,
            flank_angle=flank.angle if flank.angle < math.pi / 4 else None,
            assumed=() if notch.radius else ("radius",),
            support=support,
            largest_radius=clears,
        )

    def _bore_before(self, flank: Flank) -> float:
        return self.outline.thinnest(flank.foot, flank.foot)[1]

    def _bearing_against(self, flank: Flank) -> tuple[int | None, float | None, float | None]:
        """The support whose seat ends at a shoulder, the fillet that its bearing allows, and what its gap adds."""
        for index, mount in enumerate(self.mounts):
            bearing = mount.bearing
            allowed = bearing and (bearing.fillet_max or bearing.chamfer)
            if bearing and allowed and abs(flank.diameter - bearing.bore) < 0.1 and flank.angle >= math.pi / 4:
                ahead = flank.side * (flank.face - mount.x)
                gap = ahead - (bearing.inner_width or bearing.width) / 2
                if ahead > 0 and gap <= bearing.width:
                    return index, allowed, max(allowed, gap)
        return None, None, None

    def _undercut(self, notch: Notch) -> Site | None:
        """A shoulder with the undercut's radius, on the undercut's root."""
        here = self.outline.thinnest(notch.x, notch.x)[0]
        reach = max(notch.width or 0.0, 3 + 0.08 * here, 2 * (notch.radius or 0.0)) + _NEAR
        near = [flank for flank in self.free if flank.distance(notch.x) <= reach]
        # Where the sections show the undercut, its far rim is a flank too, but a lower one.
        valley = self._valley(notch.x, reach)
        wall = max(valley, key=lambda flank: flank.outer) if valley else None
        wall = wall or min(near, key=lambda flank: flank.distance(notch.x), default=None)
        if wall is None:
            return None
        seat = notch.diameter or (min(flank.outer for flank in valley) if valley else wall.diameter)
        self._claim(valley or [wall])
        depth = max(notch.depth or 0.0, (seat - wall.diameter) / 2)
        assumed = ("radius",) * (not notch.radius) + ("depth",) * (notch.depth is None and not valley)
        if "depth" in assumed:
            depth = 0.2 if seat <= 18 else 0.3 if seat <= 80 else 0.4  # DIN 509
        return self._relief(notch, wall, seat, depth)._replace(assumed=assumed)

    def _relief(self, notch: Notch, wall: Flank, seat: float, depth: float) -> Site:
        # Beside a step that is lower than it is deep, a relief is more of a groove.
        kind = "undercut" if (wall.outer - seat) / 2 >= depth else "groove"
        radius = notch.radius or small_radius(seat)
        site = self._site(notch, seat - 2 * depth, wall.outer, self._bore_before(wall), radius=radius, depth=depth)
        return site._replace(kind=kind, label="undercut", width=notch.width)

    def _valley(self, x: float, reach: float) -> list[Flank]:
        """The two flanks of a groove that the sections show at `x`, or none."""
        for left, right in pairwise(self.free):
            between = left.top - _NEAR <= x <= right.top + _NEAR
            if left.side < 0 < right.side and between and right.foot - left.foot <= reach:
                return [left, right]
        return []

    def _groove(self, notch: Notch) -> Site | None:
        radius = notch.radius or 0.0
        # A round groove's floor is too gentle for a flank over a fifth of its radius.
        valley = self._valley(notch.x, max(notch.width or 0.0, _NARROW + 0.4 * radius) + _NEAR)
        floor, bore = self.outline.thinnest(*((valley[0].foot, valley[1].foot) if valley else (notch.x, notch.x)))
        rims = [flank.outer for flank in valley] or [floor if notch.depth else self._crest(notch.x)]
        outer = notch.diameter or min(rims)
        root = min(floor, outer - 2 * (notch.depth or 0.0))
        if outer - root <= SAME:
            self.stray.append(notch)
            return None
        # A wall that rises far above the groove's rim is a shoulder as well.
        self._claim([flank for flank in valley if not notch.depth or flank.outer - outer <= outer - root])
        if valley:  # a wide one is drawn as a chain of cones
            within = (flank for flank in self.free if valley[0].top < flank.foot < valley[1].top)
            self._claim([flank for flank in within if flank.angle < math.pi / 2 and flank not in valley])
        depth = (outer - root) / 2
        site = self._site(notch, root, outer if notch.depth else max(rims), bore, depth=depth, width=notch.width)
        if notch.kind == "ring_groove":
            width = notch.width or (valley[1].face - valley[0].face if valley else 0.0) or depth
            assumed = ("radius",) * (not radius) + ("width",) * (not notch.width and not valley)
            return site._replace(radius=radius, width=width, assumed=assumed)
        return site._replace(radius=radius or small_radius(root), assumed=() if radius else ("radius",))

    def _crest(self, x: float) -> float:
        """The greatest diameter to which the outline rises from a waist too gentle to have flanks."""
        sections, edges = self.outline.sections, self.outline.edges
        crests = []
        for way in (
            [(s.diameter, s.end_diameter) for s, end in zip(sections, edges[1:], strict=True) if end > x + SAME],
            [(s.end_diameter, s.diameter) for s, start in zip(sections, edges, strict=False) if start < x - SAME][::-1],
        ):
            rising = next((i for i, (near, far) in enumerate(way) if i and far <= near), len(way))
            crests += [far for _, far in way[:rising]]
        return max(crests, default=0.0)

    def _drawn_grooves(self) -> list[Site]:
        """Narrow valleys that only the sections show."""
        sites = []
        for left, right in list(pairwise(self.free)):
            width = right.face - left.face
            if not left.side < 0 < right.side or right.foot - left.foot > min(_NARROW, left.diameter / 4):
                continue
            self._claim([left, right])
            low, high = sorted((left, right), key=lambda flank: flank.outer)
            root, bore = self.outline.thinnest(left.foot, right.foot)
            depth, x = (low.outer - root) / 2, (left.foot + right.foot) / 2
            if high.outer - low.outer > 0.1:
                site = self._relief(Notch("undercut", x), high, low.outer, depth)
            elif min(left.angle, right.angle) == math.pi / 2 and width:
                site = self._site(Notch("ring_groove", x), root, low.outer, bore, radius=0.0, depth=depth, width=width)
            else:
                steepest = max(left.angle, right.angle)
                site = self._site(Notch("groove", x), root, low.outer, bore, radius=small_radius(root), depth=depth)
                site = site._replace(flank_angle=steepest if steepest < math.pi / 4 else None)
            sites.append(site._replace(assumed=("radius",)))
        return sites

    def _on_surface(self, notch: Notch) -> Site:
        """A keyway, a hole, a press fit, a spline, a thread or a flat."""
        diameter, bore = self.outline.thinnest(notch.x, notch.x)
        outer = notch.diameter or diameter
        if notch.kind == "cross_hole":
            return self._site(notch, diameter, diameter, bore, hole=notch.hole, number=notch.count)
        step = self.outline.step_at(notch.x)
        start, end = (notch.x - notch.length / 2, notch.x + notch.length / 2) if notch.length else step
        span = {"start": max(start, 0.0), "end": min(end, self.outline.length), "number": notch.count}
        assumed: tuple[str, ...] = () if notch.length else ("length",)
        # On a taper the thinner end counts. A keyway that runs out over a step stays on its own diameter.
        diameter, bore = self.outline.thinnest(max(start, step[0]), min(end, step[1]))
        if notch.kind == "press_fit":
            return self._site(notch, diameter, diameter, bore, assumed=assumed, **span)
        if notch.kind == "keyway":
            key = standard_key(outer)
            sizes = {"width": notch.width or key.width, "depth": notch.depth or key.depth}
            return self._site(notch, diameter, diameter, bore, assumed=assumed, **sizes, **span)

        depth, cuts = notch.depth, notch.count if notch.kind == "flat" else 2
        if depth is None:
            usual = _USUAL_DEPTH[notch.kind] * outer if notch.kind in _USUAL_DEPTH else _THREAD_DEPTH * _pitch(outer)
            # A solid's sections have the root of a spline or a thread already.
            depth, assumed = usual, (*assumed, "depth")
            cuts *= not self.from_model or notch.kind == "flat"
        root = min(diameter, (notch.diameter or diameter) - min(cuts, 2) * depth)
        radius = notch.radius
        if notch.kind != "spline" and not radius:
            assumed = (*assumed, "radius") if notch.kind == "flat" else assumed
            depth = depth or _THREAD_DEPTH * _pitch(outer)
            radius = small_radius(root) if notch.kind == "flat" else depth * _THREAD_RADIUS / _THREAD_DEPTH
        return self._site(notch, root, outer, bore, depth=depth, radius=radius, assumed=assumed, **span)

    def _with_bearing_seats(self, sites: list[Site]) -> list[Site]:
        """A ring that may sit tight counts as a press fit, and a loose one as plain shaft."""
        for index, mount in enumerate(self.mounts):
            interference = mount.fit and mount.fit.shaft_interference_um
            if mount.bearing is None or (interference and sum(interference) <= 0) or _is_sliding(mount):
                continue
            x = min(max(mount.x, 0.0), self.outline.length)
            half, step = (mount.bearing.inner_width or mount.bearing.width) / 2, self.outline.step_at(x)
            start, end = max(x - half, step[0]), min(x + half, step[1])
            listed = next((s for s in sites if s.kind == "press_fit" and s.start <= mount.x <= s.end), None)
            if listed and not ("length" in listed.assumed and start <= listed.x <= end):
                continue
            diameter, bore = self.outline.thinnest(start, end)
            label = f"seat of bearing {mount.support.name}"
            more = {"label": label, "start": start, "end": end, "support": index}
            if listed:  # with no length of its own, it only describes this seat
                more |= {"roughness": listed.roughness, "strengthening": listed.strengthening}
            seat = self._site(Notch("press_fit", x), diameter, diameter, bore, **more)
            sites = [*(site for site in sites if site is not listed), seat]
        return sites


def _is_sliding(mount: Mount) -> bool:
    """An h seat overlaps the ring's tolerance a little, but is meant to slide."""
    return mount.fit is not None and mount.fit.shaft[0] in "fgh"


def _miss(flank: Flank, x: float) -> float:
    """How far `x` is from a flank, with a trace more for all but its face."""
    along = max(min(flank.foot, flank.top) - x, x - max(flank.foot, flank.top), 0.0)
    return along + 1e-6 * abs(flank.face - x)


def _pitch(diameter: float) -> float:
    """A coarse thread's on a thin shaft, and on a thick one no finer than a lock nut's."""
    return min(0.15 * diameter, max(2.0, diameter / 40))


def _without_repeats(notches: Sequence[Notch]) -> list[Notch]:
    """A later notch of the same kind and place overrides an earlier one, but two keyways, flats or holes are two."""
    kept: dict[tuple[str, float], Notch] = {}
    for notch in notches:
        key = notch.kind, round(notch.x, 1)
        if key in kept and notch.kind in ("keyway", "flat"):
            notch = replace(max(kept[key], notch, key=lambda one: (one.length or 0, one.depth or 0)), count=2)
        elif key in kept and notch.kind == "cross_hole":
            notch = replace(max(kept[key], notch, key=lambda one: one.hole or 0), count=2)
        kept[key] = notch
    return [replace(one, count=2) if _has_twin(one, kept.values()) else one for one in kept.values()]


def _has_twin(notch: Notch, notches: Iterable[Notch]) -> bool:
    """Whether a second keyway runs beside this one for most of the length of both."""
    if notch.kind != "keyway" or not notch.length:
        return False
    for other in notches:
        if other is not notch and other.kind == "keyway" and other.length:
            shorter, longer = sorted((notch.length, other.length))
            if min((shorter + longer) / 2 - abs(notch.x - other.x), shorter) >= 0.75 * longer:
                return True
    return False
