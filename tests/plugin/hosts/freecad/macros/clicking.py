"""A user's hands, in FreeCAD's window."""

import time

import FreeCADGui
from PySide import QtCore, QtGui

WINDOW = FreeCADGui.getMainWindow()


def wait(until, seconds=120):
    """Let the window run until this gives something."""
    end = time.monotonic() + seconds
    while not (found := until()):
        assert time.monotonic() < end, f"waited in vain; the dialog says: {dismiss()}"
        loop = QtCore.QEventLoop()
        QtCore.QTimer.singleShot(20, loop.quit)
        loop.exec_()
    return found


def shown(kind, name=None):
    widgets = WINDOW.findChildren(kind, name) if name else WINDOW.findChildren(kind)
    return next((widget for widget in widgets if widget.isVisible()), None)


def field(name):
    return shown(QtGui.QWidget, f"icebelt_{name}")


def press(command):
    """A button of the toolbar, once it is enabled."""
    toolbar = WINDOW.findChild(QtGui.QToolBar, "Icebelt")
    action = next(action for action in toolbar.actions() if action.objectName() == f"Icebelt_{command}")
    wait(action.isEnabled)
    toolbar.widgetForAction(action).click()


def open_panel(*selected):
    FreeCADGui.Selection.clearSelection()
    for item in selected:
        FreeCADGui.Selection.addSelection(*(item if isinstance(item, tuple) else [item]))
    press("Assess")
    wait(lambda: field("assess"))


def close_panel():
    shown(QtGui.QDialogButtonBox).button(QtGui.QDialogButtonBox.Close).click()
    wait(lambda: not FreeCADGui.Control.activeDialog())


def type_in(name, text):
    widget = field(name)
    widget.setFocus()
    widget.selectAll()
    for letter in text:
        QtGui.QApplication.sendEvent(
            widget, QtGui.QKeyEvent(QtCore.QEvent.KeyPress, 0, QtCore.Qt.NoModifier, letter)
        )
    widget.clearFocus()


def choose(name, start):
    index = field(name).findText(start, QtCore.Qt.MatchStartsWith | QtCore.Qt.MatchCaseSensitive)
    assert index >= 0, start
    field(name).setCurrentIndex(index)


def finish():
    """Wait for the running job. Returns the steps that it showed."""
    steps = {}

    def ended():
        label = field("step")
        if label is not None:
            steps[label.text()] = None
        return label is None

    wait(ended)
    return list(steps)


def dismiss():
    """The text of the open message, which is then closed."""
    box = shown(QtGui.QMessageBox)
    if box is None:
        return None
    text = box.text()
    box.accept()
    return text


def answering_with(path, act):
    """Do something that asks for a file."""

    def answer():
        dialog = shown(QtGui.QFileDialog)
        if dialog is not None:
            dialog.findChild(QtGui.QLineEdit, "fileNameEdit").setText(str(path))
            dialog.accept()

    timer = QtCore.QTimer()
    timer.timeout.connect(answer)
    timer.start(50)
    act()
    timer.stop()
    finish()


def painted(colours):
    """Those of these colours that the 3D view shows unshaded, as only the legend does."""
    corner = shown(QtGui.QMdiArea).mapTo(WINDOW, QtCore.QPoint())
    WINDOW.repaint()
    screen = QtGui.QApplication.primaryScreen()
    image = screen.grabWindow(WINDOW.winId(), corner.x(), corner.y(), 80, 320).toImage()
    found = {image.pixelColor(x, y).name() for x in range(0, 80, 4) for y in range(0, 320, 3)}
    return sorted(found & set(colours))


def screenshot(path, widget=None):
    """Of the 3D view, unless another widget is named."""
    widget, end = widget or shown(QtGui.QMdiArea), time.monotonic() + 1.5
    wait(lambda: time.monotonic() > end)
    corner = widget.mapTo(WINDOW, QtCore.QPoint())
    screen = QtGui.QApplication.primaryScreen()
    screen.grabWindow(WINDOW.winId(), corner.x(), corner.y(), widget.width(), widget.height()).save(str(path))
    return str(path)
