"""Shafts that run in one another."""

from dataclasses import replace

from freecad_bearings.geometry.recognition.assembly.model import AssembledShaft
from freecad_bearings.geometry.recognition.parts.model import BearingPart, HousingPart, ShaftPart


def with_turning_housings(shafts: list[AssembledShaft]) -> list[AssembledShaft]:
    """A bore turns if it is in another shaft that has bearings, or in a hub on that one."""
    running = [found for found in shafts if any(isinstance(part, BearingPart) for part in found.parts)]
    turning = {s: found for found in running for part in found.parts if part.kind == "hub" for s in part.sources}
    turning |= {source: found for found in running for source in found.sources}

    def marked(part: ShaftPart, found: AssembledShaft) -> ShaftPart:
        if isinstance(part, HousingPart) and turning.get(part.sources[0], found) is not found:
            return replace(part, turns=True)
        return part

    return [replace(found, parts=tuple(marked(part, found) for part in found.parts)) for found in shafts]
