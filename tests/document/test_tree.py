"""Where our objects lie in the tree."""

import FreeCAD as App
import pytest

from freecad_bearings import document as bearings
from tests.document import designs
from tests.document.designs import ASKEW, analysed, assert_statics

HAS_ASSEMBLIES = int(App.Version()[0]) >= 1


def outside(analysis):
    return [line for line in analysis.Findings if "lies outside the analysis" in line]


@pytest.mark.parametrize("members", [bearings.loads_of, bearings.bearings_of])
def test_a_duplicate_that_does_not_count_is_warned_of(document, members):
    analysis, other = (
        analysed(designs.table_shaft(document)),
        analysed(designs.table_shaft(document, [(30, 25), (90, 32), (30, 25)])),
    )
    copy = document.copyObject(members(analysis)[0])
    assert "Touched" in analysis.State
    document.recompute()
    assert (len(outside(analysis)), outside(other), copy.Status) == (1, [], "In no analysis")
    bearings.remove(copy)
    assert outside(analysis) == []
    assert_statics(analysis, 12.5, 187.5, 100)


def test_a_duplicate_counts_once_it_is_dragged_in(document):
    analysis = analysed(designs.table_shaft(document))
    analysis.addObject(document.copyObject(bearings.loads_of(analysis)[0]))
    document.recompute()
    assert outside(analysis) == []
    assert_statics(analysis, 12.5, 187.5, 100, newtons=2000)


@pytest.mark.parametrize("kind", ["App::Part", *["Assembly::AssemblyObject"] * HAS_ASSEMBLIES])
def test_bearings_lie_in_the_part_that_holds_their_shaft(document, kind):
    part, shaft = document.addObject(kind, "Holder"), designs.table_shaft(document)
    part.addObject(shaft)
    analysis = analysed(part, "Shaft.")
    document.removeObject(bearings.add_bearing(analysis, 100.0).Name)
    part.Placement = ASKEW
    document.recompute()
    assert {item.getParentGeoFeatureGroup() for item in (analysis, *analysis.Group)} == {part}
    assert_statics(analysis, 12.5, 187.5, 100, ASKEW)
    assert bearings.analyse_shaft(part) == analysis


@pytest.mark.skipif(not HAS_ASSEMBLIES, reason="needs FreeCAD 1.0")
def test_a_shaft_in_a_sub_assembly_has_its_bearings_beside_that(document):
    inner, outer = (document.addObject("Assembly::AssemblyObject", name) for name in ("Inner", "Outer"))
    inner.addObject(designs.table_shaft(document))
    link = outer.newObject("Assembly::AssemblyLink", "Sub")
    link.LinkedObject = inner
    document.recompute()
    link.Placement = ASKEW
    analysis = analysed(outer, f"Sub.{link.Group[0].Name}.")
    assert analysis.getParentGeoFeatureGroup() == outer
    assert_statics(analysis, 12.5, 187.5, 100, ASKEW)
