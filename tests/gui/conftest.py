import FreeCAD as App
import FreeCADGui as Gui
import pytest

from freecad_bearings import document as bearings
from freecad_bearings.gui.assets import ADDON
from freecad_bearings.gui.panels.panel import Panel
from freecad_bearings.gui.scene.camera import look_from_the_side
from tests.gui import user

# All but the first are FreeCAD's own.
NO_COMPLAINTS = ("The report is in", "Importing STEP via", "TechDraw failed to load font file", "HLR to finish")


@pytest.fixture(autouse=True)
def desk():
    """Each test starts with nothing open and default preferences, and must leave the report view free of complaints."""
    App.ParamGet("User parameter:BaseApp/Preferences/Mod/FreeCADBearings").Clear()
    user.sit_down()
    user.report_view().clear()
    yield
    if Panel.shown:
        Panel.shown.reject()
    for name in App.listDocuments():
        App.closeDocument(name)
    user.use_units(0)
    user.wait(0.15)
    assert not Gui.Control.activeDialog()
    lines = (line.lstrip("0123456789: ") for line in user.report_view().toPlainText().splitlines())
    assert [line for line in lines if line and not any(text in line for text in NO_COMPLAINTS)] == []


@pytest.fixture
def analysis():
    """The gear shaft of the examples, with its bearings selected and nothing to undo."""
    document = App.newDocument()
    made = bearings.import_design(document, ADDON / "examples" / "gear-shaft.json")
    bearings.select_bearings(made)
    document.clearUndos()
    look_from_the_side(document)
    user.wait()
    return made
