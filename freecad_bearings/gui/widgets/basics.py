"""Small parts that all widgets share. Text goes through these, so that a user's words are never read as markup."""

import html
import re
from collections.abc import Callable
from functools import cache

from PySide import QtCore, QtGui

from freecad_bearings.gui.assets import icon_path, tr

# Each can be read on a light and on a dark ground.
GREEN, RED, AMBER, BLUE, VIOLET = "#2e9e4f", "#e5484d", "#d9820b", "#3584e4", "#a463d6"
_IN_A_FIGURE = re.compile(r"(?<=\d) (?=\d{3}\b|(?:h|N|lbf|mm|µm|mrad|MPa|ksi|r/min|%)\W)")  # no line may end there


@cache
def icon(name: str) -> QtGui.QIcon:
    return QtGui.QIcon(icon_path(name))


def tip(text: str) -> str:
    """A tooltip that wraps, and shows `text` as it is."""
    return f"<p>{html.escape(text)}</p>" if text else ""


def no_shortcut(text: str) -> str:
    """For buttons and tabs, where & would mark a shortcut."""
    return text.replace("&", "&&")


def words(name: str) -> str:
    """One of the core's names, such as "electric_motor", as the user reads it."""
    return tr(name[:1].upper() + name[1:].replace("_", " "))


def label(text: str = "", wrap: bool = False, bold: bool = False) -> QtGui.QLabel:
    made = QtGui.QLabel()
    made.setTextFormat(QtCore.Qt.PlainText)
    made.setText(text)
    made.setWordWrap(wrap)
    if wrap:
        made.setMinimumWidth(40)  # a long word must not widen the panel
    if bold:
        made.setStyleSheet("font-weight: bold")
    return made


def button(text: str, clicked: Callable[[], object], picture: str = "") -> QtGui.QPushButton:
    made = QtGui.QPushButton(icon(picture) if picture else QtGui.QIcon(), text)
    made.setAutoDefault(False)
    made.clicked.connect(lambda *_: clicked())
    return made


def column(owner: QtGui.QWidget, *widgets: QtGui.QWidget, margin: int = 0) -> QtGui.QVBoxLayout:
    layout = QtGui.QVBoxLayout(owner)
    layout.setContentsMargins(margin, margin, margin, margin)
    layout.setSpacing(5)
    for widget in widgets:
        layout.addWidget(widget)
    return layout


def row(*widgets: QtGui.QWidget) -> QtGui.QWidget:
    made = QtGui.QWidget()
    layout = QtGui.QHBoxLayout(made)
    layout.setContentsMargins(0, 0, 0, 0)
    layout.setSpacing(4)
    for widget in widgets:
        layout.addWidget(widget)
    return made


def ink(widget: QtGui.QWidget, opacity: float = 1.0) -> QtGui.QColor:
    """The colour of text in the present theme."""
    colour = QtGui.QColor(widget.palette().color(QtGui.QPalette.WindowText))
    colour.setAlphaF(opacity)
    return colour


class Message(QtGui.QWidget):
    """A mark and a sentence. It takes no room while it has nothing to say."""

    def __init__(self, bold: bool = False) -> None:
        super().__init__()
        self.level = self._said = ""
        self._mark, self._text = label(), label(wrap=True, bold=bold)
        self._text.setTextInteractionFlags(QtCore.Qt.TextSelectableByMouse)
        layout = QtGui.QHBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self._mark, 0, QtCore.Qt.AlignTop)
        layout.addWidget(self._text, 1)
        self.hide()

    def say(self, text: str, level: str = "error") -> None:
        """`level` is passed, error, warning or note."""
        if level != self.level:
            self.level = level
            self._mark.setPixmap(icon(f"mark-{level}").pixmap(16, 16))
        self._said = text
        self._text.setText(_IN_A_FIGURE.sub("\u00a0", text))
        self.setVisible(bool(text))

    def text(self) -> str:
        return self._said


class Fold(QtGui.QWidget):
    """A heading that shows and hides what is under it."""

    def __init__(self, title: str, body: QtGui.QWidget, is_open: bool = False) -> None:
        super().__init__()
        self.body, self.heading = body, QtGui.QToolButton()
        self.heading.setStyleSheet(
            "QToolButton { border: none; background: transparent; font-weight: bold; padding: 1px 0; margin: 0 }"
        )
        self.heading.clicked.connect(lambda *_: self.set_open(self.body.isHidden()))
        self.title = title
        column(self, self.heading, body).setSpacing(2)
        self.set_open(is_open)

    def set_open(self, is_open: bool) -> None:
        self.body.setVisible(is_open)
        self.set_title(self.title)

    def set_title(self, title: str) -> None:
        self.title = title
        self.heading.setText(f"{'▸' if self.body.isHidden() else '▾'} {title}")
