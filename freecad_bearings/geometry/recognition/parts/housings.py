"""The bores round a shaft's bearings, and round its seats where no bearing is drawn."""

from dataclasses import replace

from freecad_bearings.core.catalogue.catalogue import Catalogue
from freecad_bearings.geometry.recognition.axial_view import AxialView
from freecad_bearings.geometry.recognition.parts.designations import with_bore
from freecad_bearings.geometry.recognition.parts.model import HousingPart
from freecad_bearings.geometry.recognition.shaft import Seat

_NARROWEST = 2.0  # mm


def bores_of(views: list[AxialView]) -> list[HousingPart]:
    """The faces of one bore, in one solid or in the halves of a split housing, are one."""
    faces = [(face, view) for view in views for face in view.holes if face.is_cylinder]
    bores: list[HousingPart] = []
    for face, view in sorted(faces, key=lambda entry: (round(entry[0].radii[1], 2), entry[0].start)):
        start, end, sources = face.start, face.end, [view.source]
        last = bores[-1] if bores else None
        if last and abs(last.bore - 2 * face.radii[1]) < 0.02 and start < _span(last)[1] + 0.01:
            bores.pop()
            start, end = _span(last)[0], max(end, _span(last)[1])
            sources = list(dict.fromkeys((*last.sources, *sources)))
        x, width, bore = (start + end) / 2, end - start, 2 * face.radii[1]
        bores.append(HousingPart(label=sources[0].label, sources=tuple(sources), x=x, width=width, bore=bore))
    return bores


def bore_round(bores: list[HousingPart], x: float, width: float, outside: float) -> HousingPart | None:
    """The bore that holds a ring, or was meant to. A casing's far wall does not."""
    over = [bore for bore in bores if _overlap(bore, x - width / 2, x + width / 2) > 0.3 * width]
    near = [bore for bore in over if 0.8 * outside < bore.bore < 1.3 * outside]
    return min(near, key=lambda bore: abs(bore.bore - outside), default=None)


def bores_at_seat(
    bores: list[HousingPart], seat: Seat, taken: list[tuple[float, float]], catalogue: Catalogue
) -> list[HousingPart]:
    """Those that could hold a bearing on this seat, clear of what is `taken`, and cut to the seat's length."""
    found = []
    for bore in bores:
        start, end = max(_span(bore)[0], seat.start), min(_span(bore)[1], seat.end)
        is_free = all(min(end, last) - max(start, first) < 0.5 * (end - start) for first, last in taken)
        if end - start >= _NARROWEST and 1.15 * seat.diameter < bore.bore < 3 * seat.diameter + 10 and is_free:
            found.append(replace(bore, x=(start + end) / 2, width=end - start))
    bearings = with_bore(seat.nominal, catalogue)

    def merit(bore: HousingPart) -> tuple[bool, float]:
        return any(abs(b.outside - bore.bore) < 0.25 and b.width < bore.width + 1 for b in bearings), bore.width

    # A shoulder's or a cover's bore lies right beside the bearing's, and a casing's further out.
    kept: list[HousingPart] = []
    for bore in sorted(found, key=merit, reverse=True):
        hidden = any(other.bore < bore.bore and _overlap(other, *_span(bore)) > 0.5 * bore.width for other in found)
        beside = any(_overlap(other, *_span(bore)) > -0.5 * seat.diameter and other.bore != bore.bore for other in kept)
        if not hidden and not beside and (merit(bore)[0] or bore.width > 0.2 * seat.diameter):
            kept.append(bore)
    return kept


def _span(bore: HousingPart) -> tuple[float, float]:
    return bore.x - bore.width / 2, bore.x + bore.width / 2


def _overlap(bore: HousingPart, start: float, end: float) -> float:
    return min(_span(bore)[1], end) - max(_span(bore)[0], start)
