"""A bearing that the user has drawn stands for itself. One that is replaced is hidden, and never deleted."""

from freecad_bearings.document.properties.kinds import Object, assign, untouched
from freecad_bearings.document.properties.part_links import HOUSING, part_label
from freecad_bearings.document.reading.parts.following import is_replaced
from freecad_bearings.document.reading.parts.hiding import switches_of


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
    housing = part_label(bearing, HOUSING)
    return f" in {housing}" * bool(housing)


def _hide(bearing: Object, hides: bool) -> None:
    for group, item in switches_of(bearing) if assign(bearing, "HidesPart", hides) else ():
        if group:
            with untouched(group):
                group.setElementVisible(item.Name, not hides)
        else:
            item.Visibility = not hides
