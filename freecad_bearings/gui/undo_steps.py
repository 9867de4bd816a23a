"""One undo step around the work of a command or a panel."""

from collections.abc import Iterator
from contextlib import contextmanager

import FreeCAD as App

from freecad_bearings.gui import live


@contextmanager
def one_step(document: App.Document, name: str, stays_open: bool = False) -> Iterator[None]:
    """All or nothing. A step that `stays_open` is closed by the panel that the block opens."""
    App.setActiveTransaction(name, True)
    with live.monitor().paused():
        try:
            yield
        except BaseException:
            take_back(document)
            raise
    if not stays_open:
        App.closeActiveTransaction()


def take_back(document: App.Document) -> None:
    had_changes = document.HasPendingTransaction
    App.closeActiveTransaction(True)
    if had_changes:
        document.recompute()  # FreeCAD marks all that it has put back
