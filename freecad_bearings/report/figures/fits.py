"""The tolerance zones of a bearing's two fits."""

from typing import Any

from freecad_bearings.core.catalogue.bearing import Bearing
from freecad_bearings.core.result.support import Fit, Range
from freecad_bearings.report.figures.canvas import BACKING, BLUE, INK, ORANGE, PALE_BLUE, Canvas, Picture
from freecad_bearings.report.text import amount, signed

_SEAT = "#fbe0bf"


def tolerance_zones(fit: Fit, bearing: Bearing) -> Picture:
    inner = "within the rollers" if bearing.shaft_is_raceway else "bearing's bore"
    seats = [(bearing.bore, {inner: fit.bore_um, f"shaft {fit.shaft}": fit.shaft_um})]
    if fit.housing:
        seats.append((bearing.outside, {"outer ring": fit.outside_um, f"housing {fit.housing}": fit.housing_um}))

    def draw(canvas: Canvas) -> None:
        for index, (size, zones) in enumerate(seats):
            _zones(canvas.chart(15 + 88 * index, 6, 69, 27, f"Deviation from Ø{amount(size, 'mm', 6)}, µm"), zones)

    return Picture(draw, 39, "The tolerance zones of the rings and of their seats.")


def _zones(axes: Any, zones: dict[str, Range | None]) -> None:
    for place, (zone, fill, edge) in enumerate(zip(zones.values(), (PALE_BLUE, _SEAT), (BLUE, ORANGE), strict=True)):
        if zone:
            axes.bar(place, zone[1] - zone[0], 0.5, zone[0], color=fill, edgecolor=edge, linewidth=0.7)
            for limit in zone:
                axes.text(place + 0.28, limit, signed(limit, "µm"), va="center", color=edge, bbox=BACKING)
    limits = [limit for zone in zones.values() for limit in zone or ()]
    margin = 0.12 * (max(limits) - min(limits)) or 1.0
    axes.set(xlim=(-0.5, 1.7), ylim=(min(limits) - margin, max(limits) + margin))
    axes.set_xticks((0, 1), list(zones), color=INK)
    axes.grid(False)
    axes.axhline(0, color=INK, linewidth=0.6)
