"""Brings an object of an older format up to date, once it has been given the properties that it lacked."""

from freecad_bearings.document.properties.inputs import keep_gravity_along_shaft_z, set_stated
from freecad_bearings.document.properties.kinds import ANALYSIS, FORMAT_VERSION, Object, kind_of


def migrate(item: Object) -> None:
    if item.FormatVersion < 2 and kind_of(item) == ANALYSIS:
        keep_gravity_along_shaft_z(item)
        set_stated(item, "self_weight", False)  # off was the default, and so says nothing of the user's wish
    if item.FormatVersion < FORMAT_VERSION:
        item.FormatVersion = FORMAT_VERSION
