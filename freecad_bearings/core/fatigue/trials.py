"""What would cure a notch, found by trying radii, diameters and steels under the same forces."""

import math
from collections.abc import Callable, Iterator, Sequence
from itertools import islice

from freecad_bearings.core.fatigue.metal import named_metal
from freecad_bearings.core.result.fatigue import Cure, Metal, Site

# The safeties of some sites, on a blank of at least some diameter, in a named steel or else the design's.
# A site that still falls short has 0.
Safeties = Callable[[Sequence[Site], float, str | None], list[float]]

RADII = (0.4, 0.6, 0.8, 1, 1.2, 1.6, 2, 2.5, 3, 4, 5, 6, 8, 10, 12, 16, 20, 25)  # after DIN 250
_STEELS = ("C45+N", "C45+QT", "42CrMo4+QT", "34CrNiMo6+QT")
_US_STEELS = ("AISI 1045 CD", "AISI 4140 QT 540", "AISI 4340 QT 540")
_MOST_DIAMETERS = 40
_SMALL_BORES = (3, 4, 5, 6, 8, 10, 12, 15, 17)  # of bearings; from 20 mm on they go in fives


def cures(site: Site, margin: float, metal: Metal, safeties: Safeties) -> Iterator[Cure]:
    radii = _radii(site)
    tried = safeties([site._replace(radius=radius) for radius in radii], 0.0, None) if radii else []
    if found := next(((r, s) for r, s in zip(radii, tried, strict=True) if s), None):
        yield Cure("radius", *found)

    yield from _thicker(site, margin, safeties)

    for name in stronger_steels(metal):
        if reached := safeties([site], 0.0, name)[0]:
            yield Cure("steel", name, reached)
            break


def _thicker(site: Site, margin: float, safeties: Safeties) -> Iterator[Cure]:
    """The step keeps its height, and a hollow shaft its bore."""
    # The section's modulus must grow at least as much as the safety, so nothing thinner needs trying.
    least = (site.diameter**3 * (1 - (site.bore / site.diameter) ** 4) / max(margin, 1e-3)) ** (1 / 3)
    drawn = drawn_diameter(site)
    for diameter in islice(_diameters(site, drawn + max(least - site.diameter, 1e-3)), _MOST_DIAMETERS):
        grown = diameter - drawn
        thicker = site._replace(diameter=site.diameter + grown, outer=site.outer + grown)
        if reached := safeties([thicker], thicker.outer, None)[0]:
            yield Cure("diameter", diameter, reached)
            return


def stronger_steels(metal: Metal) -> list[str]:
    """Common ones, the cheapest first."""
    names = _US_STEELS if (metal.name or "").startswith("AISI") else _STEELS
    return [name for name in names if named_metal(name, metal.blank).tensile > metal.tensile]


def _radii(site: Site) -> list[float]:
    if site.kind not in ("shoulder", "undercut", "groove") or not site.radius:
        return []
    height = (site.outer - site.diameter) / 2
    largest = site.largest_radius or (height if site.kind != "groove" else site.diameter / 4)
    return [float(radius) for radius in RADII if site.radius < radius <= largest + 1e-9]


def drawn_diameter(site: Site) -> float:
    """That of the step in which the notch is cut."""
    if site.kind in ("shoulder", "keyway", "cross_hole", "press_fit", "plain"):
        return site.diameter
    return site.diameter + 2 * site.depth if site.label == "undercut" and site.depth else site.outer


def _diameters(site: Site, least: float) -> Iterator[float]:
    """Whole sizes from `least` on; under a bearing, the sizes of bearings."""
    if site.support is not None:
        yield from (float(bore) for bore in _SMALL_BORES if bore >= least)
    step = 5 if site.support is not None or least > 100 else 1
    size = step * math.ceil(max(least, 20 if site.support is not None else 0) / step)
    while True:
        yield float(size)
        size += step
