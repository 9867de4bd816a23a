"""Messages, questions and progress, in windows of their own."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path

import FreeCADGui as Gui
from PySide import QtCore, QtGui

from freecad_bearings.gui.assets import tr
from freecad_bearings.gui.widgets.basics import Message, column, label, no_shortcut

PATIENCE_MS = 400  # work that takes longer shows its progress


class Cancelled(Exception):
    """The user has changed their mind. There is nothing to tell them."""


def message_box(text: str) -> QtGui.QMessageBox:
    box = QtGui.QMessageBox(QtGui.QMessageBox.Warning, tr("Bearings"), "", parent=Gui.getMainWindow())
    box.setTextFormat(QtCore.Qt.PlainText)
    box.setText(text)
    return box


def tell(text: str) -> None:
    _run(message_box(text))


def offer(text: str, action: str) -> bool:
    """Whether the user takes the action."""
    box = message_box(text)
    taken = box.addButton(no_shortcut(action), QtGui.QMessageBox.AcceptRole)
    box.addButton(QtGui.QMessageBox.Close)
    _run(box)
    return bool(box.clickedButton() == taken)


def ask(title: str, question: str, body: QtGui.QWidget, problem: Callable[[], str] = str) -> None:
    """Returns once OK is pressed with no `problem` left. Raises Cancelled."""
    dialog, message = QtGui.QDialog(Gui.getMainWindow()), Message()
    dialog.setWindowTitle(title)
    dialog.setMinimumWidth(380)
    buttons = QtGui.QDialogButtonBox(QtGui.QDialogButtonBox.Ok | QtGui.QDialogButtonBox.Cancel)
    buttons.accepted.connect(lambda: message.say(problem()) if problem() else dialog.accept())
    buttons.rejected.connect(dialog.reject)
    column(dialog, label(question, wrap=True), body, message, buttons, margin=10)
    if not _run(dialog):
        raise Cancelled


def choose(title: str, question: str, texts: Sequence[str]) -> int:
    choices = QtGui.QListWidget()
    choices.addItems(list(texts))
    choices.setCurrentRow(0)
    choices.itemDoubleClicked.connect(lambda _: choices.window().accept())
    ask(title, question, choices)
    return int(choices.currentRow())


def file_path(title: str, kinds: Mapping[str, str], start: Path, to_save: bool) -> Path:
    """`kinds` has a description for each suffix. Raises Cancelled."""
    suffixes = {f"{text} (*.{suffix})": suffix for suffix, text in kinds.items()}
    dialog = QtGui.QFileDialog(Gui.getMainWindow(), title, str(start.parent if to_save else start), ";;".join(suffixes))
    if to_save:
        dialog.setAcceptMode(QtGui.QFileDialog.AcceptSave)
        dialog.setDefaultSuffix(next(iter(kinds)))
        dialog.filterSelected.connect(lambda chosen: dialog.setDefaultSuffix(suffixes.get(chosen, "")))
        dialog.selectFile(start.name)
    else:
        dialog.setFileMode(QtGui.QFileDialog.ExistingFile)
    if not _run(dialog):
        raise Cancelled
    path = Path(dialog.selectedFiles()[0])
    if to_save and path.suffix.lower().lstrip(".") not in kinds:  # Qt adds none where there is a point in the path
        path = path.with_name(f"{path.name}.{suffixes.get(dialog.selectedNameFilter(), next(iter(kinds)))}")
        if path.exists() and not offer(tr("{name} exists already.").format(name=path.name), tr("Replace it")):
            raise Cancelled
    return path


@contextmanager
def progress(text: str, at_once: bool = False) -> Iterator[Callable[[float], None]]:
    """Yields a function to call with the share done. That raises Cancelled if the user asks."""
    dialog = QtGui.QProgressDialog(text, tr("Cancel"), 0, 101, Gui.getMainWindow())
    dialog.setWindowTitle(tr("Bearings"))
    dialog.setWindowModality(QtCore.Qt.ApplicationModal)
    dialog.setMinimumDuration(PATIENCE_MS)
    clock = QtCore.QElapsedTimer()
    clock.start()

    def report(share: float) -> None:
        # Events wait until the dialog is up: it keeps the user from changing the document meanwhile.
        if at_once or clock.elapsed() >= PATIENCE_MS:
            dialog.show()
            dialog.setValue(round(100 * share))
            QtGui.QApplication.processEvents()
        if dialog.wasCanceled():
            raise Cancelled

    try:
        yield report
    finally:
        dialog.reset()
        dialog.hide()
        dialog.deleteLater()


@contextmanager
def busy() -> Iterator[None]:
    QtGui.QApplication.setOverrideCursor(QtCore.Qt.WaitCursor)
    try:
        yield
    finally:
        QtGui.QApplication.restoreOverrideCursor()


def _run(dialog: QtGui.QDialog) -> bool:
    accepted = dialog.exec() if hasattr(dialog, "exec") else dialog.exec_()  # PySide6, PySide2
    dialog.deleteLater()
    return bool(accepted)
