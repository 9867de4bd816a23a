"""Bearings and loads that lie in no analysis, as a duplicated or pasted one does."""

from freecad_bearings.document.properties.kinds import BEARING, LOAD, Object, analyses, analysis_of, objects_of
from freecad_bearings.document.reading.anchors import anchor_of


def strays_of(analysis: Object) -> list[Object]:
    """Those that were placed on its shaft, or on none that the document has."""
    document = analysis.Document

    def may_be_its_own(member: Object) -> bool:
        outline = anchor_of(member)[0]
        homes = [other for other in analyses(document) if outline and outline in other.Outlines]
        return analysis in homes or not homes

    members = (*objects_of(document, BEARING), *objects_of(document, LOAD))
    return [item for item in members if item.Active and analysis_of(item) is None and may_be_its_own(item)]


def stray_warnings(analysis: Object) -> list[str]:
    return [
        f"{item.Label} lies outside the analysis and does not count. Drag it into {analysis.Label}, or delete it."
        for item in strays_of(analysis)
    ]
