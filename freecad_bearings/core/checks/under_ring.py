"""Whether a bearing's inner ring lies over a keyway, or another cut in its seat."""

from freecad_bearings.core.checks.remark import Remark, Remarks
from freecad_bearings.core.design.model import Design
from freecad_bearings.core.shaft.retainers import is_tab_slot
from freecad_bearings.core.system.state import Mount
from freecad_bearings.core.wording import say

CUTS = ("keyway", "flat", "spline", "thread", "cross_hole")
_GRAZES = 0.5  # mm, which the ring's chamfer clears


def cuts_under_ring(design: Design, mount: Mount, ring: tuple[float, float]) -> Remarks:
    """`ring` is from x to x. A set screw is meant to bear on a flat, and a tab slot to run out under the ring."""
    assert mount.bearing and design.shaft
    for notch in design.shaft.notches:
        half = (notch.length or notch.hole or 0.0) / 2
        is_under = notch.x - half < ring[1] - _GRAZES and notch.x + half > ring[0] + _GRAZES
        is_meant = (notch.kind == "flat" and mount.bearing.balls_from_face) or is_tab_slot(notch, design.shaft.notches)
        if is_under and notch.kind in CUTS and not is_meant:
            text = "the {} sits over the {} at x = {:mm.4}, which leaves its ring without support there."
            fact = say(text, mount.bearing.designation, notch.kind.replace("_", " "), notch.x)
            yield Remark("warning", "bearing_on_notch", fact, "Move the bearing beside it, or shorten the cut.")
            return
