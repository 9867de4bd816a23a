import time
from xml.etree import ElementTree

import FreeCAD as App
from PySide import QtCore

from freecad_bearings.document.showing.drawing import make_drawing
from tests.document.showing.drawing_cases import result, solid


def test_the_exported_page_prints_deviations_to_the_micrometre_in_any_unit_system(document, tmp_path):
    import TechDrawGui

    schema = App.Units.getSchema()
    App.Units.setSchema(3)  # decimal inches
    try:
        page = make_drawing(document, solid(), App.Placement(), result())
        page.ViewObject.doubleClicked()
        for _ in range(100):
            QtCore.QCoreApplication.processEvents()
            time.sleep(0.01)
        TechDrawGui.exportPageAsSvg(page, str(tmp_path / "page.svg"))
    finally:
        App.Units.setSchema(schema)
    words = " ".join("".join(ElementTree.parse(tmp_path / "page.svg").getroot().itertext()).split())
    for expected in ("Ø25 k5 +0.011 +0.002", "Ø30 h6 0 -0.013", "315", "B <&>: 6206", "Gear <shaft>"):
        assert expected in words
