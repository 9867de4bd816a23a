"""Chamfers and radii. The commonest of each goes into a note, and the others get a leader."""

from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from freecad_bearings.document.showing.drawing.contour import NEAR, Stretch
from freecad_bearings.document.showing.drawing.figure import Point
from freecad_bearings.document.showing.drawing.numbers import Numbers
from freecad_bearings.document.showing.drawing.subject import Subject


class Corner(NamedTuple):
    kind: str  # Chamfers, Fillets or Rounded edges
    words: str
    point: Point  # x and radius
    lean: int  # the side from which it is seen
    is_drawn: bool = True


def corners_of(subject: Subject) -> tuple[list[Corner], list[str]]:
    """Those that need a leader, and the notes for the rest."""
    corners = [*_drawn(subject)]
    for site in subject.sites("shoulder"):
        if not site.radius or site.flank_angle:
            continue
        # The proof holds for its own radius, also where the model has a sharp corner or another.
        lean = 1 if subject.top(site.x - 0.1) > subject.top(site.x + 0.1) else -1
        corner = Corner("Fillets", f"R{subject.numbers.length(site.radius)}", (site.x, site.diameter / 2), lean, False)
        near = (
            c for c in corners if c.kind == "Fillets" and abs(c.point[0] - site.x) < 0.1 * site.diameter + site.radius
        )
        drawn = min(
            (c for c in near if c.is_drawn and c.lean == lean), key=lambda c: abs(c.point[0] - site.x), default=None
        )
        if drawn is None:
            corners.append(corner)
        elif not site.assumed:
            corners[corners.index(drawn)] = drawn._replace(words=corner.words)
    notes = []
    for kind in ("Chamfers", "Fillets"):
        for words, number in Counter(corner.words for corner in corners if corner.kind == kind).most_common(1):
            if number > 2:
                notes.append(f"{kind} {'at shoulders ' * (kind == 'Fillets')}not dimensioned: {words}.")
                corners = [corner for corner in corners if corner[:2] != (kind, words)]
    return corners, notes


def _drawn(subject: Subject) -> Iterator[Corner]:
    for item in subject.plain:
        if item.form in ("cone", "curve") and not subject.is_profiled(item.middle[0]):
            words = size_of(item, subject.numbers)
            if words and (item.form == "curve" or item not in subject.slopes):
                kind = "Chamfers" if item.form == "cone" else "Fillets" if _is_hollow(item) else "Rounded edges"
                yield Corner(kind, words, item.middle, (item.rise < -NEAR) - (item.rise > NEAR))


def size_of(stretch: Stretch, numbers: Numbers) -> str:
    """Of a chamfer or an arc. Empty for any other curve."""
    if stretch.form == "cone":
        return f"{numbers.length(stretch.end - stretch.start)}×{stretch.angle_deg:g}°"
    return f"R{numbers.length(stretch.radius)}" if stretch.radius else ""


def _is_hollow(curve: Stretch) -> bool:
    (x, radius), (start, first) = curve.middle, curve.points[0]
    return radius < first + curve.rise * (x - start) / (curve.end - start)
