"""What would have to be hidden for a drawn bearing to go out of sight, and nothing else with it."""

import Part

from freecad_bearings.document.properties.kinds import Object
from freecad_bearings.document.properties.part_links import PARTS, read_links
from freecad_bearings.geometry.recognition.recognise import solids_of


def switches_of(bearing: Object) -> list[tuple[Object | None, Object]]:
    """Each object with the link group that holds it, if one does. None at all where the bearing cannot go alone."""
    links, switches = read_links(bearing, PARTS), []
    for link in links:
        way = link.owner.getSubObjectList(link.path)
        # Behind a link, an object shows in every other place that is linked to it, too.
        depth = next((i for i, item in enumerate(way) if not item.isDerivedFrom("App::LinkGroup")), len(way) - 1)
        path = "".join(f"{step}." for step in link.path.split(".")[:depth])
        own = [other for other in links if other.owner == link.owner and other.path.startswith(path)]
        switch = (way[depth - 1] if depth else None, way[depth])
        if switch not in switches:
            if len(solids_of(Part.getShape(way[depth]))) > len(own):
                return []
            switches.append(switch)
    return switches
