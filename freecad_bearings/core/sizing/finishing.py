"""What a designer would still change on a shaft that has been found."""

from contextlib import suppress

from freecad_bearings.core.sizing.job import Obstacle
from freecad_bearings.core.sizing.layout import Wish
from freecad_bearings.core.sizing.search import Found, Search, Smaller

_SHORT_HUB = 1.3  # of its bore
_FOR_A_SECOND_KEY = 0.85  # of the cost with one


def with_second_keys(search: Search, found: Found) -> Found:
    """Where a hub is too short for a longer key, and a second one saves much."""
    slots = {
        part.place.slot
        for part in found.layout.parts
        if part.place.joint == "key" and part.end - part.start < _SHORT_HUB * part.diameter
        if not any(load.hub.keys for load in part.place.loads)
    }
    outcomes = ((slot, search.thinner(found, slot)) for slot in slots - found.wish.two_keys)
    if doubled := {slot for slot, why in outcomes if isinstance(why, Smaller) and why.code.startswith("key")}:
        with suppress(Obstacle):
            wish = Wish((0.0,) * len(search.job.slots), two_keys=found.wish.two_keys | doubled)
            rival = search.with_best_peak(search.trimmed(search.grown(wish)))
            return rival if rival.layout.cost < _FOR_A_SECOND_KEY * found.layout.cost else found
    return found


def with_rings(search: Search, found: Found) -> Found:
    """For floating bearings, wherever the shaft can bear the groove as it is."""
    for part in found.layout.parts:
        if part.held_by == "fit" and part.place.support and not part.place.support.held_by:
            wish = found.wish._replace(ringed=found.wish.ringed | {part.place.slot})
            with suppress(Obstacle):
                trial = search.tried(wish)
                if trial.layout.diameters == found.layout.diameters and not trial.shortfalls:
                    found = Found(wish, trial)
    return found
