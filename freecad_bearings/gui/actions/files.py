"""Commands that read and write files."""

import re
from pathlib import Path

import FreeCAD as App
import FreeCADGui as Gui
from PySide import QtCore, QtGui

from freecad_bearings import document as bearings
from freecad_bearings.core.design.text import load_json
from freecad_bearings.core.files import require_writable
from freecad_bearings.document.properties.kinds import MACHINE, Object
from freecad_bearings.document.reading.measured_shaft import is_line
from freecad_bearings.document.reading.updating import updated_study
from freecad_bearings.gui import context, dialogs, live, preferences, reporting
from freecad_bearings.gui.assets import ADDON, tr
from freecad_bearings.gui.scene.camera import look_from_the_side
from freecad_bearings.gui.undo_steps import one_step


def open_example() -> None:
    paths = sorted((ADDON / "examples").glob("*.json"))
    names = [str(load_json(path).get("name") or path.stem) for path in paths]
    path = paths[dialogs.choose(tr("Open an example"), tr("It opens as a new document."), names)]
    document = App.newDocument(path.stem)
    with one_step(document, tr("Open an example")), dialogs.busy():
        analysis = bearings.import_design(document, path)
        (bearings.size_shaft if is_line(analysis) else bearings.select_bearings)(analysis)
    _present(analysis, is_alone=True)


def import_design() -> None:
    path = dialogs.file_path(
        tr("Import design"), {"json": tr("Design files")}, _folder(App.ActiveDocument), to_save=False
    )
    document = App.ActiveDocument or App.newDocument(path.stem)
    is_empty = not document.Objects
    with one_step(document, tr("Import design")), dialogs.busy():
        analysis = bearings.import_design(document, path, preferences.catalogue())
    _present(analysis, is_empty)


def export_design() -> None:
    analysis = context.current_analysis()
    path = dialogs.file_path(tr("Export design"), {"json": tr("Design files")}, _usual_path(analysis), to_save=True)
    analysis.Document.recompute()
    bearings.export_design(analysis, path)


def export_parts_list() -> None:
    analysis = context.current_analysis()
    usual = _usual_path(analysis).with_name(f"{file_stem(analysis)}-parts")
    path = dialogs.file_path(tr("Export parts list"), {"csv": tr("Spreadsheet")}, usual, to_save=True)
    # Where the comma is the decimal mark, spreadsheets expect semicolons.
    bearings.export_parts_list(analysis, path, ";" if QtCore.QLocale.system().decimalPoint() == "," else ",")


def write_report() -> None:
    analysis = context.current_analysis()
    ask_if_unloaded(analysis)
    kinds = {"pdf": tr("PDF document"), "html": tr("Web page")}
    path = dialogs.file_path(tr("Report"), kinds, _usual_path(analysis.Machine or analysis), to_save=True)
    require_writable(path)
    with live.monitor().paused(), dialogs.progress(tr("Writing the report…"), at_once=True) as progress:
        reporting.write_report(analysis, path, progress)
    announce_report(path)


def ask_if_unloaded(analysis: Object) -> None:
    """The report of a shaft whose loads were forgotten would say that all is well. Raises Cancelled."""
    study = updated_study(analysis)
    if study.shaft and not (study.loads or analysis.SelfWeight or analysis.Machine):
        text = tr("No load acts on the shaft yet, so a verdict says nothing about its bearings. Add the loads first.")
        if not dialogs.offer(text, tr("Go on without loads")):
            raise dialogs.Cancelled


def announce_report(path: Path) -> None:
    text = tr("The report is in {path}").format(path=path)
    App.Console.PrintMessage(text + "\n")
    Gui.getMainWindow().statusBar().showMessage(text, 20_000)
    if preferences.read("open_report"):
        QtGui.QDesktopServices.openUrl(QtCore.QUrl.fromLocalFile(str(path)))


def file_stem(analysis: Object) -> str:
    """The document's name, and the analysis's too where there are several."""
    document = analysis.Document
    is_whole = bearings.kind_of(analysis) == MACHINE or len(bearings.analyses(document)) == 1
    name = document.Label if is_whole else f"{document.Label}-{analysis.Label}"
    return re.sub(r"[^\w-]+", "-", name).strip("-")[:80] or "shaft"


def _usual_path(analysis: Object) -> Path:
    return _folder(analysis.Document) / file_stem(analysis)


def _folder(document: App.Document | None) -> Path:
    return Path(document.FileName).parent if document and document.FileName else Path.home()


def _present(analysis: Object, is_alone: bool) -> None:
    context.use(analysis)
    live.monitor().refresh()
    if is_alone:
        marks = live.monitor().overlays.marks.get(analysis.Name, ())
        look_from_the_side(analysis.Document, [point for mark in marks for point in mark.points])
