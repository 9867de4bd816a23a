"""The objects on a page. Each carries its role, by which a later run finds it again."""

import time
from collections.abc import Iterable, Sequence
from functools import cache
from typing import Any

import Part
from FreeCAD import Vector

from freecad_bearings.core.errors import InputError
from freecad_bearings.document.showing.drawing import svg
from freecad_bearings.document.showing.drawing.figure import Box, Dimension
from freecad_bearings.document.showing.drawing.layout import Placed, box_of
from freecad_bearings.document.showing.drawing_style import ROLE, put, style

_SECONDS_TO_PROJECT = 60
_BESIDE = 2.45  # TechDraw places the middle of a text, and draws the line this far from it


class Sheet:
    def __init__(self, page: Any) -> None:
        self.page = page
        self.document = page.Document
        if page.Views:
            finish_projecting()
        # From FreeCAD 1.0 on, a view jumps into line with any other that is nearly so. Ours all stand on one line.
        self.middle = page.Template.Width.Value / 2

    def new(self, type_name: str, role: str, label: str) -> Any:
        """Not yet on the page."""
        item = self.document.addObject(f"TechDraw::{type_name}", role)
        item.Label = label
        item.addProperty("App::PropertyString", ROLE, "Bearings", "What this is in the shaft's drawing", 4)
        setattr(item, ROLE, role)
        style(item)
        return item

    def with_role(self, *roles: str) -> list[Any]:
        return [item for item in self.page.Views if getattr(item, ROLE, None) in roles]

    def one(self, type_name: str, role: str, label: str) -> Any:
        item = next(iter(self.with_role(role)), None)
        if item is None:
            item = self.new(type_name, role, label)
            self.page.addView(item)
        return item

    def remove(self, *roles: str) -> None:
        for role in roles:
            for item in self.with_role(role):
                sources = list(getattr(item, "Source", ()))
                self.page.removeView(item)
                for doomed in (item, *sources):
                    self.document.removeObject(doomed.Name)

    def show(self, role: str, label: str, figures: Sequence[Placed]) -> None:
        """Figures of one scale. Outlines and dimensions are TechDraw's own objects, and the rest is a picture."""
        if not figures:
            self.remove(f"{role}Lines", f"{role}Points", f"{role}View")
            return
        scale = figures[0][0].scale
        edges = [edge.translated(Vector(*origin) / scale) for figure, origin in figures for edge in figure.edges]
        if edges:
            View(self, f"{role}View", label, edges, scale).project([])
        # TechDraw's cosmetic lines are slow, and each version styles them differently.
        corners = [corner for placed in figures for corner in box_of(placed).corners]
        box = Box.around([*corners, *((2 * self.middle - x, y) for x, y in corners)])
        symbol = self.one("DrawViewSymbol", f"{role}Lines", f"{label}: lines and signs" if edges else label)
        symbol.Symbol, symbol.ScaleType, symbol.Scale = svg.picture(figures, box), "Custom", 1.0
        put(symbol, self.middle, box.centre[1], locked=bool(edges))
        self._show_dimensions(role, label, figures)

    def _show_dimensions(self, role: str, label: str, figures: Sequence[Placed]) -> None:
        """They measure between specks in a view of their own: each FreeCAD numbers an outline's vertices its way."""
        scale = figures[0][0].scale
        dimensions = [(item, Vector(*origin)) for figure, origin in figures for item in figure.dimensions]
        if not dimensions:
            self.remove(f"{role}Points")
            return
        points = [(origin + Vector(*end)) / scale for item, origin in dimensions for end in (item.first, item.second)]
        ends = [(round(point.x, 4), round(point.y, 4)) for point in points]
        distinct = {end: Vector(*end) for end in ends}
        specks = [Part.makeLine(point, point + Vector(0.02, 0) / scale) for point in distinct.values()]
        view = View(self, f"{role}Points", f"{label}: dimensions", specks, scale)
        vertices = dict(zip(distinct, view.project(distinct.values()), strict=True))
        for number, (item, origin) in enumerate(dimensions):
            self._add_dimension(view, item, origin, [vertices[end] for end in ends[2 * number : 2 * number + 2]])
        view.object.LockPosition = True  # any change has the tree sort them under their view

    def _add_dimension(self, view: "View", dimension: Dimension, origin: Vector, vertices: list[str]) -> None:
        item = self.new("DrawViewDimension", "Dimension", dimension.label)
        item.Type = "DistanceY" if dimension.upright else "DistanceX"
        item.References2D = [(view.object, vertex) for vertex in vertices]
        # TechDraw would round the figures to the user's decimals.
        item.Arbitrary, item.FormatSpec = True, dimension.words
        middle = origin + Vector(*dimension.at) + (Vector(-_BESIDE, 0) if dimension.upright else Vector(0, _BESIDE))
        item.X, item.Y = tuple(view.on_paper(middle / view.scale))[:2]
        # Only now: an open page ties a dimension to its view as it arrives, or else leaves it in the sheet's corner.
        self.page.addView(item)


class View:
    """A view of flat edges, which lie on the page where their coordinates, times the scale, put them."""

    def __init__(self, sheet: Sheet, role: str, label: str, edges: list[Part.Edge], scale: float) -> None:
        self.object = view = sheet.one("DrawViewPart", role, label)
        source = view.Source[0] if view.Source else sheet.document.addObject("Part::Feature", f"{role}Edges")
        source.Label, source.Visibility = f"{label} (edges)", False
        if source.ViewObject:
            source.ViewObject.ShowInTree = False
        box = Part.makeCompound(edges).optimalBoundingBox(False)
        self.centre, self.scale = Vector(sheet.middle / scale, box.Center.y), scale
        # Points are not drawn, but count for the middle.
        reach = Vector(max(box.XMax - self.centre.x, self.centre.x - box.XMin) + 1, box.YLength / 2 + 1)
        source.Shape = Part.makeCompound([*edges, Part.Vertex(self.centre - reach), Part.Vertex(self.centre + reach)])
        view.Source, view.Direction, view.XDirection = [source], Vector(0, 0, 1), Vector(1, 0, 0)
        view.ScaleType, view.Scale = "Custom", scale
        put(view, sheet.middle, self.centre.y * scale, locked=True)  # it must stay under its thin lines

    def project(self, points: Iterable[Vector]) -> list[str]:
        """Brings the view up to date, and names its vertices at these points."""
        _application()  # FreeCAD 1.0 projects in a thread, and takes the result over in Qt's event loop
        wanted = [self.on_paper(point) for point in points]
        self.object.Source[0].recompute()
        self.object.Source[0].purgeTouched()
        began, next_request = time.monotonic(), 0.0
        while (waited := time.monotonic() - began) < _SECONDS_TO_PROJECT:
            if waited >= next_request:  # a view that is still busy ignores the request
                self.object.recompute()
                next_request = 2 * waited + 1
            _process_events()
            vertices = self._vertices()
            numbers = [next((n for n, v in enumerate(vertices) if (v - p).Length < 2e-4), None) for p in wanted]
            if vertices and None not in numbers:
                return [f"Vertex{number}" for number in numbers]
            time.sleep(0.01)
        raise InputError("TechDraw did not project the shaft. Switch on its preference Update With 3D, and try again.")

    def on_paper(self, point: Vector) -> Vector:
        """From the view's centre."""
        return (point - self.centre) * self.scale

    def _vertices(self) -> list[Vector]:
        points: list[Vector] = []
        try:
            while vertex := self.object.getVertexByIndex(len(points)):
                points.append(vertex.Point * self.scale)
        except (ValueError, IndexError, RuntimeError):
            pass
        return points


@cache
def _application() -> Any:
    from PySide import QtCore

    return QtCore.QCoreApplication.instance() or QtCore.QCoreApplication([])


def finish_projecting() -> None:
    """A view must not be changed or deleted while its thread runs. One finds the edges, and then one the faces."""
    from PySide import QtCore

    for _ in range(3):
        QtCore.QThreadPool.globalInstance().waitForDone(1000 * _SECONDS_TO_PROJECT)
        _process_events()


def _process_events() -> None:
    from PySide import QtCore

    _application().processEvents(QtCore.QEventLoop.ExcludeUserInputEvents)
