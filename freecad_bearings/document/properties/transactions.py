"""One undo step for each command."""

from collections.abc import Iterator
from contextlib import contextmanager

import FreeCAD as App

from freecad_bearings.document.properties.kinds import require_document

_depth = 0


@contextmanager
def undo_step(document: App.Document, name: str, recompute: bool = True) -> Iterator[None]:
    """Joins a transaction that is open already. A command that fails leaves no object behind."""
    global _depth
    require_document(document)
    is_ours = bool(document.UndoMode) and not (_depth or App.getActiveTransaction() or document.HasPendingTransaction)
    before = {item.Name for item in document.Objects}
    if is_ours:
        document.openTransaction(name)
    _depth += 1
    try:
        yield
        if recompute and _depth == 1:
            document.recompute()
    except BaseException:
        if is_ours:
            App.closeActiveTransaction(True)
        for new in reversed([item.Name for item in document.Objects if item.Name not in before]):
            if document.getObject(new):
                document.removeObject(new)
        raise
    finally:
        _depth -= 1
    if is_ours:
        App.closeActiveTransaction()
