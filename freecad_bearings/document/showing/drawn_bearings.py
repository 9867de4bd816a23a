"""A bearing that the user has drawn stands for itself. One that is replaced is hidden, and never deleted."""

from freecad_bearings.document.properties.kinds import Object, assign
from freecad_bearings.document.properties.part_links import part_state
from freecad_bearings.document.reading.parts.following import is_replaced


def show_drawn_or_ours(bearing: Object) -> bool:
    """Whether the drawn one is shown. In between, the user may hide and show it at will."""
    _hide(bearing, is_replaced(bearing))
    return bool(bearing.Parts) and not bearing.HidesPart


def give_back(bearing: Object) -> None:
    """For one that is about to be deleted."""
    if getattr(bearing, "HidesPart", False):
        _hide(bearing, False)


def housing_line(bearing: Object) -> str:
    """What the label adds to the housing's fit."""
    return f" in {bearing.HousingParts[0].Label}" if bearing.HousingParts else ""


def _hide(bearing: Object, hides: bool) -> None:
    if assign(bearing, "HidesPart", hides) and part_state(bearing).get("can_hide"):
        for part in bearing.Parts:
            part.Visibility = not hides
