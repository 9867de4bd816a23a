"""Icons and translations. This module loads with FreeCAD, before anyone knows whether numpy is there."""

from pathlib import Path

from PySide import QtCore

# As core.resources finds it; but importing the core needs numpy.
_PACKAGE = Path(__file__).resolve().parent.parent
ADDON = _PACKAGE / "addon" if (_PACKAGE / "addon").is_dir() else _PACKAGE.parent
TRANSLATIONS = ADDON / "resources" / "translations"
CONTEXT = "FreeCADBearings"


def icon_path(name: str) -> str:
    return str(ADDON / "icons" / f"{name}.svg")


def tr(text: str) -> str:
    """The text in the user's language. scripts/translation-template collects what is passed to this."""
    return str(QtCore.QCoreApplication.translate(CONTEXT, text))
