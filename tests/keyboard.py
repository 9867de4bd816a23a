"""Typing and choosing in widgets, on PySide2 and PySide6 alike."""

from PySide import QtCore, QtGui

Qt = QtCore.Qt


def press_key(widget, key, text=""):
    for kind in (QtCore.QEvent.KeyPress, QtCore.QEvent.KeyRelease):
        QtGui.QApplication.sendEvent(widget, QtGui.QKeyEvent(kind, key, Qt.NoModifier, text))


def type_in(field, text):
    """Over what is there, a key at a time."""
    assert field.isEnabled() and field.isVisibleTo(field.window()), "the user cannot reach this field"
    field.selectAll()
    if not text:
        press_key(field, Qt.Key_Delete)
    for letter in text:
        press_key(field, Qt.Key_unknown, letter)


def type_in_cell(table, row, key, text):
    table.setCurrentCell(row, [column.key.name for column in table.columns].index(key))
    if table.indexWidget(table.currentIndex()) is None:
        table.editItem(table.currentItem())
    type_in(table.indexWidget(table.currentIndex()), text)


def choose(field, value):
    field.setCurrentIndex(field.values.index(value))
    field.activated[int].emit(field.currentIndex())
