"""Commands that work on the current analysis."""

import os
import tempfile
from pathlib import Path

import FreeCAD as App
import FreeCADGui as Gui

from freecad_bearings import document as bearings
from freecad_bearings.core import InputError, Result
from freecad_bearings.document.commands.analysing import prepared_analysis
from freecad_bearings.document.properties.kinds import Object, name_of
from freecad_bearings.document.reading.design import has_speed
from freecad_bearings.document.reading.updating import updated_study
from freecad_bearings.gui import context, dialogs, live, preferences, reporting
from freecad_bearings.gui.actions.files import announce_report, file_stem
from freecad_bearings.gui.assets import tr
from freecad_bearings.gui.panels.editing import edit
from freecad_bearings.gui.panels.selection import SelectionPanel
from freecad_bearings.gui.undo_steps import one_step
from freecad_bearings.gui.widgets.preferences_form import RunningForm


def edit_operation() -> None:
    edit(context.current_analysis())


def show_results() -> None:
    live.monitor().want_dock(True)


def select() -> None:
    analysis = context.current_analysis()
    with one_step(analysis.Document, tr("Select bearings"), stays_open=True):
        analysis.Document.recompute()
        SelectionPanel(analysis).show()


def resize_seat() -> None:
    _resize(context.bearing_to_resize(), None)


def draw() -> None:
    analysis = context.current_analysis()
    with one_step(analysis.Document, tr("Drawing")), dialogs.busy():
        page = bearings.add_drawing(analysis)
    page.ViewObject.doubleClicked()  # opens its window


def repair() -> None:
    with one_step(App.ActiveDocument, tr("Repair bearings")):
        bearings.repair(App.ActiveDocument)


def design() -> None:
    """The main job."""
    document, analysis = App.ActiveDocument, context.current_analysis()
    catalogue = None if analysis else preferences.catalogue()
    with one_step(document, tr("Design bearings")):
        analysis = prepared_analysis(analysis or document, None, None)
        _ask_what_is_missing(analysis)
        with dialogs.progress(tr("Selecting bearings…")) as progress:
            result = bearings.main_job(analysis, catalogue=catalogue, progress=progress)
    context.use(analysis)
    Gui.Selection.clearSelection()
    show_results()
    live.monitor().refresh()
    if _resized_on_request(analysis, result):
        design()
        return
    path = _report_folder(document) / f"{file_stem(analysis)}-bearings-report.html"
    with dialogs.progress(tr("Writing the report…"), at_once=True) as progress:
        reporting.write_result(analysis, result, path, progress)
    announce_report(path)


def _ask_what_is_missing(analysis: Object) -> None:
    own = bearings.values_of(analysis)
    known = {
        "speed_rpm": has_speed({"operation": own}),
        "required_life_h": "required_life_h" in own or "application" in own,
    }
    if missing := [name for name, is_known in known.items() if not is_known]:
        form = RunningForm(preferences.units())
        form.load(preferences.new_operation())
        for name, is_known in known.items():
            form.show_rows(not is_known, name)
        dialogs.ask(tr("Design bearings"), tr("The model does not say how the shaft runs."), form, form.problem)
        bearings.set_values(analysis, {name: form.values[name] for name in missing}, recompute=False)


def _resized_on_request(analysis: Object, result: Result) -> bool:
    """Says where no bearing fits, and offers another seat where the shaft is ours to change."""
    text = "\n\n".join(finding.message for finding in result.findings if finding.code == "no_bearing_fits")
    if not text:
        return False
    pairs = zip(updated_study(analysis).bearings, result.supports, strict=True)
    member, support = next(((member, support) for member, support in pairs if support.suggested_bearing), (None, None))
    if support is None or bearings.parametric_shaft_of(analysis) is None:
        dialogs.tell(text)
        return False
    if not dialogs.offer(text, tr("Resize the seat of {name}").format(name=support.name)):
        return False
    _resize(member, support.suggested_bearing)
    return True


def _resize(bearing: Object, designation: str | None) -> None:
    shaft = bearings.parametric_shaft_of(bearings.analysis_of(bearing))
    before = shaft and bearings.sections_of(shaft)
    with one_step(bearing.Document, tr("Resize seat")), dialogs.busy():
        bearings.resize_seat(bearing, designation)
        if bearings.sections_of(shaft) == before:
            text = tr("The seat of {name} needs no change. For another bearing on it, use Select bearings.")
            raise InputError(text.format(name=name_of(bearing)))


def _report_folder(document: App.Document) -> Path:
    folder = Path(document.FileName).parent
    return folder if document.FileName and os.access(folder, os.W_OK) else Path(tempfile.mkdtemp(prefix="bearings-"))
