"""The tutorial, step by step, with a picture of each. scripts/screenshots runs it."""

import subprocess

import FreeCAD as App
import FreeCADGui as Gui
import Part
from PIL import Image  # comes with matplotlib
from PySide import QtGui

from freecad_bearings import document as bearings
from freecad_bearings.gui.assets import ADDON
from freecad_bearings.gui.scene.camera import look_from_the_side
from tests.gui import models
from tests.gui.test_machine import open_gearbox
from tests.gui.user import answering, click_in_view, double_click, example_named, press, run, sit_down, wait
from tests.keyboard import choose, type_in


def picture(name, widget=None):
    """Of the whole window, or of one widget; in 256 colours, which keeps the files small."""
    Gui.Selection.clearPreselection()
    wait(0.7)
    for label in Gui.getMainWindow().statusBar().findChildren(QtGui.QLabel)[:1]:
        label.clear()
    Gui.getMainWindow().statusBar().clearMessage()
    wait()
    path = ADDON / "docs" / "images" / f"{name}.png"
    whole = QtGui.QApplication.primaryScreen().grabWindow(Gui.getMainWindow().winId())
    (widget.grab() if widget else whole).save(str(path))
    with Image.open(path) as image:
        image.convert("RGB").quantize(256, Image.MAXCOVERAGE, kmeans=2, dither=Image.NONE).save(path, optimize=True)


def plain_background():
    view = App.ParamGet("User parameter:BaseApp/Preferences/View")
    view.SetBool("Gradient", False)
    view.SetUnsigned("BackgroundColor", 0xF4F6F9FF)


def test_a_finished_design():
    plain_background()
    with answering(example_named("Gearbox")):
        run("Example")
    sit_down()  # FreeCAD 1.1 brings its toolbars back with the first document
    picture("workbench")
    picture("toolbar", Gui.getMainWindow().findChild(QtGui.QToolBar, "Bearings"))


def test_from_a_step_file(tmp_path):
    models.stepped_shaft().exportStep(str(tmp_path / "shaft.step"))
    document = App.newDocument("Tutorial")
    Part.insert(str(tmp_path / "shaft.step"), document.Name)
    look_from_the_side(document, [App.Vector(-50, 0, 0), App.Vector(270, 0, 0)])
    fields = run("Analyse").body.fields
    type_in(fields["speed_rpm"], "960")
    choose(fields["material.name"], "C45+N")
    picture("analyse")
    press("OK")

    click_in_view((150, -21, 0))
    fields = run("AddGear").body.fields
    for path, text in (("torque_Nm", "120"), ("gear.helix_angle_deg", "12"), ("gear.mesh_angle_deg", "90")):
        type_in(fields[path], text)
    press("OK")
    click_in_view((25, -12, 0))
    run("AddTorque")
    press("OK")
    double_click(document.Load)
    picture("load")
    press("OK")

    panel = run("Select")
    panel.list.table.selectRow(next(i for i, entry in enumerate(panel.list.model.entries) if not entry.passed))
    picture("select")
    panel.list.table.selectRow(0)
    press("OK")
    picture("notches", run("Notches").form)
    press("Cancel")
    picture("bearing", double_click(document.Bearing001).form)


def test_a_new_shaft():
    form = run("NewShaft").form
    form.findChild(QtGui.QTableWidget).setCurrentCell(1, 0)
    picture("new-shaft", form)


def test_only_loads():
    plain_background()
    document = App.newDocument("OnlyLoads")
    bearings.import_design(document, ADDON / "examples" / "only-loads.json")
    run("Size")
    press("OK")
    look_from_the_side(document)
    run("Size").view.table.setCurrentCell(0, 3)
    picture("only-loads")


def test_a_machine(tmp_path):
    plain_background()
    App.ParamGet("User parameter:BaseApp/Preferences/Mod/Import/hSTEP").SetBool("ReadShapeCompoundMode", False)
    open_gearbox(tmp_path)
    click_in_view((-50, -11, 0))
    fields = run("Machine").body.fields
    for path, text in (("speed_rpm", "1450"), ("required_life_h", "20000"), ("power_kW", "4")):
        type_in(fields[path], text)
    choose(fields["oil"], "ISO VG 320")
    picture("machine")


def test_a_drawing(tmp_path):
    import TechDrawGui

    analysis = bearings.import_design(App.newDocument("Sized"), ADDON / "examples" / "only-loads.json")
    bearings.size_shaft(analysis)
    page = bearings.add_drawing(analysis)
    page.ViewObject.doubleClicked()
    wait(1.5)
    TechDrawGui.exportPageAsPdf(page, str(tmp_path / "page.pdf"))
    path = ADDON / "docs" / "images" / "drawing"
    subprocess.run(
        ["pdftoppm", "-png", "-gray", "-singlefile", "-scale-to", "1800", tmp_path / "page.pdf", path], check=True
    )
