"""A message in place of a traceback, around the work of every command and panel."""

from collections.abc import Iterator
from contextlib import contextmanager

from freecad_bearings.core.errors import InputError
from freecad_bearings.document.reading.units import sentence_of
from freecad_bearings.gui import dialogs


@contextmanager
def explained() -> Iterator[None]:
    try:
        yield
    except dialogs.Cancelled:
        pass
    except InputError as error:
        dialogs.tell(sentence_of(error))
