"""The calculation. It imports neither FreeCAD nor Qt. The names here are public; the modules behind them are not."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from freecad_bearings.core.analysis.analyze import analyze
from freecad_bearings.core.catalogue.catalogue import read_catalogue
from freecad_bearings.core.design.model import Design
from freecad_bearings.core.design.reader import read_design
from freecad_bearings.core.errors import InputError
from freecad_bearings.core.result.result import Result

if TYPE_CHECKING:
    from freecad_bearings.core.selection.select import select
    from freecad_bearings.core.sizing.size import size

__all__ = ["Design", "InputError", "Result", "analyze", "read_catalogue", "read_design", "select", "size"]
_SEARCHES = {"select": "selection.select", "size": "sizing.size"}


def __getattr__(name: str) -> Any:
    """The searches are loaded when first asked for, since a plain analysis starts sooner without them."""
    if name not in _SEARCHES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_SEARCHES[name]}"), name)
