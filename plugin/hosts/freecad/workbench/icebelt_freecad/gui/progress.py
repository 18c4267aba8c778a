"""Watch a job while the window goes on, and show what went wrong."""

from __future__ import annotations

from contextlib import contextmanager
from typing import Any, Callable, Iterator

import FreeCADGui
from PySide import QtCore, QtGui

from icebelt_freecad.engine import Job
from icebelt_freecad.errors import IcebeltError

_POLL_MS = 20


class Progress(QtGui.QWidget):  # type: ignore[misc]
    """The engine's present step and a button to cancel it. It is hidden between jobs."""

    busy = QtCore.Signal(bool)

    def __init__(self) -> None:
        super().__init__()
        self.job: Job | None = None
        self._done: Callable[[Any], object] = lambda _: None
        self._step, bar, cancel = plain_label(), QtGui.QProgressBar(), QtGui.QPushButton("Cancel")
        self._step.setObjectName("icebelt_step")
        cancel.setObjectName("icebelt_cancel")
        cancel.clicked.connect(self.cancel)
        bar.setRange(0, 0)
        bar.setFixedWidth(50)
        self._step.setMinimumWidth(50)
        row = QtGui.QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 0)
        row.addWidget(bar)
        row.addWidget(self._step, 1)
        row.addWidget(cancel)
        self._timer = QtCore.QTimer(self)
        self._timer.timeout.connect(self._poll)
        self.hide()

    def run(self, start: Callable[[], Job], done: Callable[[Any], object] = lambda _: None) -> None:
        """`done` gets the job's outcome, unless it is refused or cancelled."""
        if self.job is not None:
            return
        with errors_shown():
            self.job, self._done = start(), done
            self._step.setText(self.job.step)
            self._timer.start(_POLL_MS)
            self.show()
            self.busy.emit(True)

    def cancel(self) -> None:
        if self.job is not None:
            self.job.cancel()
            self._stop()

    def _poll(self) -> None:
        job = self.job
        if job is None:
            return
        with errors_shown():
            try:
                if job.running:
                    self._step.setText(job.step)
                    return
            except IcebeltError:  # a dead engine could not be started again
                self.cancel()
                raise
            self._stop()
            self._done(job.wait())

    def _stop(self) -> None:
        self.job = None
        self._timer.stop()
        self.hide()
        self.busy.emit(False)


def plain_label(text: str = "") -> Any:
    """Qt would take a name with angle brackets for HTML."""
    label = QtGui.QLabel(text)
    label.setTextFormat(QtCore.Qt.PlainText)
    return label


@contextmanager
def errors_shown() -> Iterator[None]:
    try:
        yield
    except IcebeltError as error:
        tell(str(error))


def tell(message: str) -> None:
    box = QtGui.QMessageBox(FreeCADGui.getMainWindow())
    box.setWindowTitle("Icebelt")
    box.setIcon(QtGui.QMessageBox.Warning)
    box.setTextFormat(QtCore.Qt.PlainText)
    box.setText(message)
    if " --" in message:
        box.setInformativeText("Here, such options are fields of the panel.")
    box.setAttribute(QtCore.Qt.WA_DeleteOnClose)
    box.open()


def ask_path(title: str, kinds: str, start: str, suffix: str | None = None) -> str | None:
    """A file to open; or with `suffix`, one to write. The suffix is added before Qt asks about replacing."""
    dialog = QtGui.QFileDialog(FreeCADGui.getMainWindow(), title, start, kinds)
    if suffix is None:
        dialog.setFileMode(QtGui.QFileDialog.ExistingFile)
    else:
        dialog.setAcceptMode(QtGui.QFileDialog.AcceptSave)
        dialog.setDefaultSuffix(suffix)
    accepted = (dialog.exec if hasattr(dialog, "exec") else dialog.exec_)()
    path = str(dialog.selectedFiles()[0]) if accepted else None
    dialog.deleteLater()
    return path
