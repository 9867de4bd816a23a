"""An object is marked as in error only by raising, and FreeCAD then prints a traceback above the message."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager

from freecad_bearings.core.errors import InputError

_limits: list[int | None] = []


@contextmanager
def without_traceback() -> Iterator[None]:
    """For the body of an `execute`. Tracebacks stay off until the observer calls `allow_tracebacks`."""
    allow_tracebacks()
    try:
        yield
    except InputError:
        _limits.append(getattr(sys, "tracebacklimit", None))
        sys.tracebacklimit = 0
        raise


def allow_tracebacks() -> None:
    if _limits:
        if (limit := _limits.pop()) is None:
            del sys.tracebacklimit
        else:
            sys.tracebacklimit = limit
