"""The properties of a machine, and those that tie its shafts and wheels to it.

An analysis depends on its machine, and the machine on all wheels and shafts. So a change to any reaches them all.
"""

import FreeCAD as App

from freecad_bearings.document.properties.kinds import (
    ANALYSIS,
    HIDDEN,
    INTERNAL,
    LOAD,
    MACHINE,
    Object,
    analysis_of,
    declare,
    kind_of,
    objects_of,
)
from freecad_bearings.document.properties.part_links import declare_guesses

NO_SHARE = -1.0
ANALYSIS_OF = "Analysis of "


def declare_machine(item: Object) -> None:
    declare(item, "Float", "Speed_rpm", "Drive", "Of the driven shaft; positive turns right-handed about its +x")
    declare(item, "Float", "Power_kW", "Drive", "What enters the driven shaft")
    declare(item, "Float", "Efficiency", "Drive", "Of each mesh, belt or chain; a worm drive has its own", 1.0)
    declare(item, "Float", "ShockFactor", "Drive", "On the torque, all along its way", 1.0)
    declare(item, "LinkGlobal", "Inlet", "Internal", "The load at which the power enters", flags=HIDDEN)
    declare(item, "LinkListGlobal", "Wheels", "Internal", "The loads that pass power on", flags=HIDDEN)
    declare(item, "LinkListGlobal", "Shafts", "Internal", "The solids of its shafts", flags=HIDDEN)
    declare(item, "StringList", "Skipped", "Internal", "The solids that could not be read", flags=INTERNAL)
    declare_guesses(item)


def declare_shaft_of_machine(analysis: Object) -> None:
    declare(analysis, "LinkGlobal", "Machine", "Internal", "The machine that gives it its speed", flags=HIDDEN)
    declare(analysis, "LinkGlobal", "Leader", "Internal", "The analysis of the driven shaft", flags=HIDDEN)
    declare(analysis, "String", "Inherited", "Internal", "What it last took from that analysis", flags=INTERNAL)
    declare(analysis, "StringList", "LeftOut", "Internal", "What sits on the shaft and was not read", flags=INTERNAL)


def declare_wheel(load: Object) -> None:
    declare(load, "Integer", "Teeth", "Machine", "For the ratio; with 0, the pitch diameter gives it")
    declare(load, "Bool", "Idle", "Machine", "It passes on no power, as a gear that is not shifted in")
    tip = "Of the input power, where it leaves at several places; −1 for none given"
    declare(load, "Float", "Share_percent", "Machine", tip, NO_SHARE)
    declare(load, "LinkGlobal", "Mate", "Internal", "The wheel that it is joined to", flags=HIDDEN)
    declare(load, "Bool", "JoinedByHand", "Internal", "The user has joined the two", flags=HIDDEN)


def machines(document: App.Document) -> list[Object]:
    """The machines of the document: none, or one."""
    return objects_of(document, MACHINE)


def machine_of(item: Object) -> Object | None:
    """The machine that `item` is, or that it belongs to as an analysis, a bearing or a load."""
    if kind_of(item) == MACHINE:
        return item
    machine = getattr(analysis_of(item), "Machine", None)
    return machine if kind_of(machine) == MACHINE else None


def analyses_in(machine: Object) -> list[Object]:
    return [item for item in objects_of(machine.Document, ANALYSIS) if getattr(item, "Machine", None) == machine]


def wheels_in(machine: Object) -> list[Object]:
    return [load for load in machine.Wheels if kind_of(load) == LOAD and machine_of(load) == machine]


def mate_of(load: Object) -> Object | None:
    """Only one of a pair holds the link, since FreeCAD allows no circle."""
    return load.Mate or next((other for other in load.InList if kind_of(other) == LOAD and other.Mate == load), None)


def shaft_names(analyses: list[Object]) -> dict[Object, str]:
    """What results call each analysis's shaft. No two are alike."""
    names = [item.Label.removeprefix(ANALYSIS_OF) or item.Name for item in analyses]
    pairs = zip(analyses, names, strict=True)
    return {item: name if names.count(name) == 1 else f"{name} ({item.Name})" for item, name in pairs}
