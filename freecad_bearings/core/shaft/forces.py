"""What each cross-section of the shaft carries."""

from typing import NamedTuple

from freecad_bearings.core.shaft.beam import Array, Field


class SectionForces(NamedTuple):
    """In one duty step. Every station stands twice, so that jumps show; all steps share their stations."""

    x: Array
    diameter: Array  # as drawn
    bore: Array
    moment: Field  # y + i·z, from the loads that stand in space: it alternates where the shaft turns
    turning_moment: Array  # the magnitude, from the loads that turn with the shaft: it is steady
    torque: Array  # where the torques do not balance, with the rest leaving at the worse end
    axial: Array  # tension is positive
    load_torques: tuple[float, ...]  # of each of the design's loads, shock included
    shaft_turns: bool  # against the loads
    time_share: float
