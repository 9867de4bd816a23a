"""How a page looks. That is held by view objects, which a page lacks that was drawn without the GUI."""

import FreeCAD as App

from freecad_bearings.document.properties.kinds import INTERNAL, Object, declare, untouched

ROLE = "BearingsDrawingRole"
TEXT_SIZE = 3.6
IS_BEFORE_1 = int(App.Version()[0]) < 1
_FONT = "sans-serif"  # FreeCAD 1.0 cuts the tops off some builds of its default, osifont


def style(item: Object) -> None:
    """A page or one of its objects; once for a version of FreeCAD, so that what the user sets afterwards stays."""
    view, version = item.ViewObject, ".".join(App.Version()[:2])
    if view is None or getattr(item, "BearingsStyle", "") == version:
        return
    with untouched(item):
        declare(item, "String", "BearingsStyle", "Internal", "The FreeCAD that its look was set for", flags=INTERNAL)
        item.BearingsStyle = version
        if item.isDerivedFrom("TechDraw::DrawPage"):
            view.ShowFrames = False
        elif item.isDerivedFrom("TechDraw::DrawViewDimension"):
            _style_dimension(view)
        elif item.isDerivedFrom("TechDraw::DrawViewPart"):
            view.LineWidth = 0.05 if getattr(item, ROLE).endswith(("Points", "DimensionView")) else 0.5
            view.ArcCenterMarks = False
            if hasattr(view, "FaceTransparency"):
                view.FaceTransparency = 100
            for source in item.Source:
                source.ViewObject.ShowInTree = source.ViewObject.Visibility = False
        elif item.isDerivedFrom("TechDraw::DrawViewSymbol"):
            _style_picture(item, view)


def _style_picture(item: Object, view: Object) -> None:
    if not IS_BEFORE_1:
        view.StackOrder = -1  # under the clear faces, so that edges and dimensions can be picked
    # Pages of format 1 size its pictures in pixels, which FreeCAD 1.1 draws at 38 %.
    if hasattr(view, "LegacyScaling") and item.Symbol and 'mm"' not in item.Symbol.partition(">")[0]:
        view.LegacyScaling = True


def _style_dimension(view: Object) -> None:
    # From FreeCAD 1.0 on, the size is nearly the height of a capital.
    size = TEXT_SIZE if IS_BEFORE_1 else 0.8 * TEXT_SIZE
    view.Font, view.Fontsize, view.LineWidth = _FONT, size, 0.25
    view.StandardAndStyle = "ISO Oriented"
    if hasattr(view, "Arrowsize"):  # from FreeCAD 1.0 on
        view.Arrowsize = 2.8


def put(view: Object, x: float, y: float, locked: bool) -> None:
    """FreeCAD 0.20 leaves a locked view where it is on an open page."""
    if IS_BEFORE_1:
        view.LockPosition = False
    view.X, view.Y = x, y
    view.LockPosition = locked


def style_page(page: Object) -> None:
    """For one that has been opened."""
    for item in (page, *(item for item in page.Views if hasattr(item, ROLE))):
        style(item)
