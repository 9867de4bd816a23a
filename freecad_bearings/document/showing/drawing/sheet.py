"""The objects on a page. Each carries its role, by which a later run finds it again."""

import time
from collections.abc import Iterable
from functools import cache
from typing import Any

import Part
from FreeCAD import Vector

from freecad_bearings.core.errors import InputError
from freecad_bearings.document.showing.drawing import svg

ROLE = "BearingsDrawingRole"
FONT = "sans-serif"  # FreeCAD 1.0 cuts the tops off some builds of its default, osifont
TEXT_HEIGHT = 4.2
_SECONDS_TO_PROJECT = 60


class Sheet:
    def __init__(self, page: Any) -> None:
        self.page = page
        self.document = page.Document

    def add(self, type_name: str, role: str, label: str) -> Any:
        item = self.document.addObject(f"TechDraw::{type_name}", role)
        item.Label = label
        item.addProperty("App::PropertyString", ROLE, "Bearings", "What this is in the shaft's drawing", 4)
        setattr(item, ROLE, role)
        self.page.addView(item)
        return item

    def with_role(self, role: str) -> list[Any]:
        return [item for item in self.page.Views if getattr(item, ROLE, None) == role]

    def one(self, type_name: str, role: str, label: str) -> Any:
        return next(iter(self.with_role(role)), None) or self.add(type_name, role, label)

    def remove(self, role: str) -> None:
        for item in self.with_role(role):
            self.page.removeView(item)
            self.document.removeObject(item.Name)

    def show(self, role: str, label: str, picture: str, centre: Vector) -> Any:
        symbol = self.one("DrawViewSymbol", role, label)
        symbol.Symbol, symbol.ScaleType, symbol.Scale = picture, "Custom", 1.0
        symbol.X, symbol.Y = centre.x, centre.y
        return symbol

    def show_thin_lines(self, role: str, lines: list[svg.ThinLine], scale: float, origin: Vector) -> None:
        """As a symbol: TechDraw's cosmetic lines are slow, and each version styles them differently."""
        ends = [(origin + start * scale, origin + end * scale, dashes) for start, end, dashes in lines]
        box = Part.makeCompound([Part.Vertex(point) for a, b, _ in ends for point in (a, b)]).BoundBox
        parts = (svg.line(a.x, -a.y, b.x, -b.y, dashes, 0.18) for a, b, dashes in ends)
        picture = svg.picture(parts, (box.Center.x, -box.Center.y), box.XLength, box.YLength)
        self.show(role, "Centre line and hatching", picture, box.Center).LockPosition = True


class View:
    """A view of flat edges, with x = 0 of the shaft at `origin` on the page."""

    def __init__(self, sheet: Sheet, role: str, label: str, edges: list[Part.Edge], scale: float, origin: Vector):
        self.object = view = sheet.one("DrawViewPart", role, label)
        source = view.Source[0] if view.Source else sheet.document.addObject("Part::Feature", f"{role}Edges")
        source.Label, source.Visibility = f"{label} (edges)", False
        source.Shape = Part.makeCompound(edges)
        self.centre, self.scale = source.Shape.optimalBoundingBox(False).Center, scale
        view.Source, view.Direction, view.XDirection = [source], Vector(0, 0, 1), Vector(1, 0, 0)
        view.ScaleType, view.Scale = "Custom", scale
        view.X, view.Y = tuple(origin + self.centre * scale)[:2]
        view.LockPosition = True  # it must stay under its thin lines
        if view.ViewObject:
            view.ViewObject.LineWidth, source.ViewObject.ShowInTree = 0.5, False

    def project(self, points: Iterable[Vector]) -> list[str]:
        """Brings the view up to date, and names its vertices at these points."""
        _application()  # FreeCAD 1.0 projects in a thread, and takes the result over in Qt's event loop
        wanted = [self.on_paper(point) for point in points]
        self.object.Source[0].recompute()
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


def _process_events() -> None:
    from PySide import QtCore

    _application().processEvents(QtCore.QEventLoop.ExcludeUserInputEvents)
