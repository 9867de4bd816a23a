"""Commands that work on the current analysis."""

from pathlib import Path

import FreeCAD as App
import FreeCADGui as Gui

from freecad_bearings import document as bearings
from freecad_bearings.core import InputError, Result
from freecad_bearings.core.files import place_to_show
from freecad_bearings.document.commands.analysing import prepared_analysis
from freecad_bearings.document.properties.inputs import LIVES
from freecad_bearings.document.properties.kinds import Object, name_of
from freecad_bearings.document.reading.design import has_speed
from freecad_bearings.document.reading.updating import updated_study
from freecad_bearings.document.showing.drawing_style import IS_BEFORE_1
from freecad_bearings.gui import context, dialogs, live, preferences, reporting
from freecad_bearings.gui.actions.files import announce_report, ask_if_unloaded, file_stem
from freecad_bearings.gui.assets import tr
from freecad_bearings.gui.panels.editing import edit
from freecad_bearings.gui.panels.notches import NotchPanel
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


def edit_notches() -> None:
    analysis = context.current_analysis()
    with one_step(analysis.Document, tr("Edit notches"), stays_open=True):
        analysis.Document.recompute()
        NotchPanel(analysis).show()


def resize_seat() -> None:
    bearing = context.bearing_to_resize()
    with dialogs.busy():
        plan = bearings.seat_changes(bearing)
    if not plan.changes:
        text = tr("The seat of {name} needs no change. For another bearing on it, use Select bearings.")
        raise InputError(text.format(name=name_of(bearing)))
    _resized(bearing, None, "")


def draw() -> None:
    analysis = context.current_analysis()
    with one_step(analysis.Document, tr("Drawing")), dialogs.busy():
        page = bearings.add_drawing(analysis)
    if IS_BEFORE_1:
        page.ViewObject.doubleClicked()  # opens its window
    else:
        page.ViewObject.show()  # there a double click would also take the user to the TechDraw workbench
    Gui.updateGui()
    Gui.SendMsgToActiveView("ViewFit")


def repair() -> None:
    with one_step(App.ActiveDocument, tr("Repair bearings")):
        bearings.repair(App.ActiveDocument)


def design() -> None:
    """The main job."""
    document, analysis = App.ActiveDocument, context.current_analysis()
    catalogue = None if analysis else preferences.catalogue()
    with one_step(document, tr("Design bearings")):
        analysis = prepared_analysis(analysis or document, None, None)
        ask_if_unloaded(analysis)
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
    folder = Path(document.FileName).parent if document.FileName else None
    path = place_to_show(f"{file_stem(analysis)}-bearings-report.html", folder)
    with dialogs.progress(tr("Writing the report…"), at_once=True) as progress:
        reporting.write_result(analysis, result, path, progress)
    announce_report(path)


def _ask_what_is_missing(analysis: Object) -> None:
    own = bearings.values_of(analysis)
    known = {
        "speed_rpm": has_speed({"operation": own}),
        "required_life_h": bool(own.keys() & {*LIVES, "application"}),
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
    messages = (finding.message for finding in result.findings if finding.code == "no_bearing_fits")
    text = "\n\n".join(map(preferences.units().words, messages))
    if not text:
        return False
    pairs = zip(updated_study(analysis).bearings, result.supports, strict=True)
    member, support = next(((member, support) for member, support in pairs if support.suggested_bearing), (None, None))
    if support is None or bearings.parametric_shaft_of(analysis) is None:
        dialogs.tell(text)
        return False
    return _resized(member, support.suggested_bearing, text)


def _resized(bearing: Object, designation: str | None, reason: str) -> bool:
    """Shows what would change, and asks."""
    plan = bearings.seat_changes(bearing, designation)
    changes = "\n".join([tr("For a {bearing}, the shaft changes:").format(bearing=plan.designation), *plan.changes])
    action = tr("Resize the seat of {name}").format(name=name_of(bearing))
    if not dialogs.offer(f"{reason}\n\n{changes}".lstrip(), action):
        return False
    with one_step(bearing.Document, tr("Resize seat")), dialogs.busy():
        bearings.resize_seat(bearing, designation)
    return True
