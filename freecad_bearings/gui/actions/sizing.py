"""The way in with only loads: a line to put them on, and sizing its shaft."""

import FreeCAD as App

from freecad_bearings import document as bearings
from freecad_bearings.core import InputError
from freecad_bearings.core.design import keys
from freecad_bearings.document.properties.kinds import assign
from freecad_bearings.gui import context, dialogs, live, preferences
from freecad_bearings.gui.assets import tr
from freecad_bearings.gui.panels.sizing import SizingPanel
from freecad_bearings.gui.scene.camera import look_from_the_side
from freecad_bearings.gui.undo_steps import one_step
from freecad_bearings.gui.widgets.form import Form
from freecad_bearings.gui.widgets.operation_form import steel_names

_USUAL_STEEL = "C45+QT"
_MOTOR_START = 2.0  # times the running torque


def new_line() -> None:
    units, usual = preferences.units(), preferences.new_operation()
    form = Form([*keys.SHAFT.keys, *keys.OPERATION.keys], units)
    form.number("length_mm", tr("Shaft length"), required=True, low=10, high=1e5)
    form.number("speed_rpm", tr("Speed"), required=True)
    form.number("required_life_h", tr("Required life"), required=True)
    form.number("peak_factor", hint=tr("The greatest load, at start or stall, over the heaviest in running"))
    form.choice("material", tr("Shaft steel"), choices=steel_names(units))
    form.load({"length_mm": units.usual(300, 12, "mm"), "material": _USUAL_STEEL, "peak_factor": _MOTOR_START} | usual)
    about = tr("You get a line with two supports. Move them, add the gears and other loads, and press Size shaft.")
    dialogs.ask(tr("New shaft from loads"), about, form, form.problem)
    values, document = dict(form.values), App.ActiveDocument or App.newDocument()
    is_empty, length = not document.Objects, values.pop("length_mm")
    with one_step(document, tr("New shaft from loads")):
        analysis = bearings.new_line(document, length, tr("Analysis"))
        assign(analysis, "Catalogue", preferences.catalogue() or "")
        bearings.set_values(analysis, values)
    context.use(analysis)
    live.monitor().want_dock(True)
    if is_empty:
        look_from_the_side(document)


def size() -> None:
    analysis = context.current_analysis()
    if not any(load.Active for load in bearings.loads_of(analysis)):
        raise InputError(tr("There are no loads to size the shaft for. Add a gear, a pulley or a force."))
    with one_step(analysis.Document, tr("Size shaft"), stays_open=True):
        analysis.Document.recompute()
        SizingPanel(analysis).show()
