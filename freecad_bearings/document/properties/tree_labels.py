"""Labels in the tree. A bearing's carries its designation, which is how it gets into STEP files and parts lists."""

import re

from freecad_bearings.document.properties.kinds import BEARING, Object, kind_of, untouched

_COUNTER = r"\d*$"  # FreeCAD makes labels unique by the digits at their end


def relabel(item: Object, label: str) -> None:
    if item.AutomaticLabel != label:
        with untouched(item):
            item.AutomaticLabel = item.Label = label


def is_renamed(item: Object) -> bool:
    label, automatic = item.Label, item.AutomaticLabel
    is_counted = re.search(r"\d{3}$", label) and re.sub(_COUNTER, "", label) == re.sub(_COUNTER, "", automatic)
    return bool(automatic) and label != automatic and not is_counted


def label_bearing(bearing: Object, name: str, designation: str) -> None:
    relabel(bearing, f"{designation or 'Bearing'} ({name or 'unnamed'})")


def adopt_label(member: Object) -> None:
    """Renaming a bearing or load in the tree renames it in the results too."""
    if not is_renamed(member):
        return
    with untouched(member):
        if kind_of(member) == BEARING:
            in_brackets = re.fullmatch(r".* \((.+)\)", member.Label)
            member.SupportName = in_brackets[1] if in_brackets else member.Label
        else:
            member.LoadName = member.Label
        member.AutomaticLabel = member.Label
