"""The widgets on PySide6, offscreen and with no FreeCAD. Their `PySide` is made here as FreeCAD makes it."""

import os
import sys
import types

import pytest
from PySide6 import QtCore, QtGui, QtWidgets

shim, gui = types.ModuleType("PySide"), types.ModuleType("PySide.QtGui")
vars(gui).update(
    {name: getattr(module, name) for module in (QtGui, QtWidgets) for name in dir(module) if name[0] == "Q"}
)
shim.QtCore, shim.QtGui = QtCore, gui
sys.modules["PySide"] = shim


@pytest.fixture(scope="session")
def application():
    os.environ["QT_QPA_PLATFORM"] = "offscreen"
    return QtWidgets.QApplication.instance() or QtWidgets.QApplication([])


@pytest.fixture(autouse=True)
def no_error_in_a_slot(application, monkeypatch):
    """Qt would only print it."""
    errors = []
    monkeypatch.setattr(sys, "excepthook", lambda _kind, error, _trace: errors.append(error))
    yield
    application.processEvents()
    assert errors == []
