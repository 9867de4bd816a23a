"""The load on each rolling element, and the pressure along the most loaded roller."""

import math
from typing import Any

from freecad_bearings.core.result.support import Contact
from freecad_bearings.report.figures.canvas import BLUE, MUTED, ORANGE, RULE, Canvas, Picture
from freecad_bearings.report.text import amount

_HEIGHT_MM = 56.0
_RING = 0.8  # the radius of the circle of zero load, over the greatest load


def element_loads(contact: Contact, element: str) -> Picture:
    def draw(canvas: Canvas) -> None:
        _polar(canvas.area(14, 10, 41, 41, projection="polar"), contact, element)
        if contact.slice_pressure_MPa:
            axes = canvas.chart(92, 6, 80, 40, "Contact pressure, MPa", "Along the most loaded roller, mm")
            axes.plot(contact.slice_position_mm, contact.slice_pressure_MPa, color=BLUE)
            axes.fill_between(contact.slice_position_mm, contact.slice_pressure_MPa, color=BLUE, alpha=0.1, linewidth=0)
            axes.set_ylim(bottom=0)
        else:
            _angles(canvas.chart(92, 6, 80, 40, "Contact angle of the loaded balls, °", "Position from +y, °"), contact)

    other = "the pressure along the most loaded roller" if contact.slice_pressure_MPa else "the contact angles"
    rows = " Blue is row 1 and orange row 2." if len(contact.rows) > 1 else ""
    caption = f"The load on each {element}, with one on the line of the load, and {other}.{rows}"
    return Picture(draw, _HEIGHT_MM, caption)


def _polar(axes: Any, contact: Contact, element: str) -> None:
    greatest = max(max(row.load_N) for row in contact.rows)
    axes.set_theta_zero_location("N")
    axes.set_theta_direction(-1)
    axes.set_ylim(-_RING * greatest, 1.08 * greatest)
    axes.set_thetagrids((0, 90, 180, 270), ("+y", "+z", "−y", "−z"))
    axes.tick_params(pad=-2)
    axes.set_rgrids([0, greatest / 2, greatest], [""] * 3)
    axes.spines["polar"].set_visible(False)
    axes.grid(color=RULE, linewidth=0.6)
    title = f"{element.capitalize()} loads; the outer circle is {amount(greatest, 'N')}"
    axes.text(-0.3, 1.13, title, transform=axes.transAxes, size=7.5)
    for row, colour in zip(contact.rows, (BLUE, ORANGE), strict=False):
        angles = [math.radians(position) for position in row.position_deg]
        axes.vlines(angles, 0, row.load_N, color=colour, linewidth=1.6 if colour == BLUE else 0.8)
        axes.plot([*angles, angles[0]], [*row.load_N, row.load_N[0]], color=colour, linewidth=0.5)
        size = min(5.0, 110 / len(angles))
        axes.plot(angles, [0] * len(angles), "o", color=MUTED, markerfacecolor="white", markersize=size, mew=0.5)


def _angles(axes: Any, contact: Contact) -> None:
    for row, colour in zip(contact.rows, (BLUE, ORANGE), strict=False):
        loaded = [index for index, load in enumerate(row.load_N) if load > 0]
        positions, angles = ([series[i] for i in loaded] for series in (row.position_deg, row.contact_angle_deg))
        axes.plot(positions, angles, "o", color=colour, markersize=3.5, clip_on=False)
    low, high = axes.get_ylim()
    axes.set(xlim=(0, 360), xticks=range(0, 361, 90), ylim=(low - 1, high + 1))
