"""Input fields. Each holds a value as a ship file gives it, or None where nothing is given."""

from __future__ import annotations

from contextlib import suppress
from typing import Any, Iterable

import FreeCADGui
from PySide import QtGui

_ATTEMPTS = 10


class Field:
    widget: Any

    def get(self) -> Any:
        raise NotImplementedError

    def set(self, value: Any) -> None:
        raise NotImplementedError


def _quantity_box() -> Any:
    """PySide now and then hands out a dead wrapper for a widget that FreeCAD has just made."""
    loader = FreeCADGui.UiLoader()
    for _ in range(_ATTEMPTS):
        widget = loader.createWidget("Gui::QuantitySpinBox")
        with suppress(RuntimeError):
            widget.objectName()
            break
    return widget


class Amount(Field):
    """FreeCAD's own unit field. `factor` is the number of FreeCAD's inner units in one of the key's."""

    def __init__(self, unit: str, factor: float, step: float, signed: bool = False) -> None:
        self.widget = _quantity_box()
        self.widget.setProperty("unit", unit)
        self.widget.setProperty("singleStep", float(step))
        if not signed:
            self.widget.setProperty("minimum", 0.0)
        self._factor = factor
        self._line = self.widget.findChild(QtGui.QLineEdit)
        self._line.textEdited.connect(lambda _: self._typed())
        self.set(None)

    def set(self, value: Any) -> None:
        self.widget.setProperty("rawValue", float((value or 0) * self._factor))
        self._line.setCursorPosition(0)  # else a narrow field shows 355 MPa as 5 MPa
        self._exact, self._shown = value, self._line.text()

    def get(self) -> Any:
        # The field rounds what it holds to the decimals that it shows, as soon as the focus passes through.
        if self._line.text() == self._shown:
            return self._exact
        return self._held()

    def _held(self) -> float:
        return float(f"{self.widget.property('rawValue') / self._factor:.12g}")

    def _typed(self) -> None:
        self._shown = None


class Choice(Field):
    def __init__(self, options: Iterable[tuple[str, Any]]) -> None:
        self.widget = QtGui.QComboBox()
        self._values: list[Any] = []
        for text, value in options:
            self._add(text, value)

    def _add(self, text: str, value: Any) -> None:
        self.widget.addItem(text)
        self._values.append(value)

    def get(self) -> Any:
        return self._values[self.widget.currentIndex()]

    def set(self, value: Any) -> None:
        if value not in self._values:  # the engine will say if it is none of its own
            self._add(str(value), value)
        self.widget.setCurrentIndex(self._values.index(value))


class Text(Field):
    def __init__(self, example: str = "") -> None:
        self.widget = QtGui.QLineEdit()
        self.widget.setPlaceholderText(example)

    def get(self) -> Any:
        return self.widget.text().strip() or None

    def set(self, value: Any) -> None:
        self.widget.setText("" if value is None else str(value))


class WordOrNumber(Field):
    def __init__(self, words: list[str]) -> None:
        self.widget = QtGui.QComboBox()
        self.widget.setEditable(True)
        self.widget.addItems(words)

    def get(self) -> Any:
        return self.widget.currentText().strip().replace(",", ".") or None

    def set(self, value: Any) -> None:
        self.widget.setEditText("" if value is None else str(value))


class Flag(Field):
    def __init__(self, text: str) -> None:
        self.widget = QtGui.QCheckBox(text)

    def get(self) -> Any:
        return self.widget.isChecked() or None

    def set(self, value: Any) -> None:
        self.widget.setChecked(bool(value))


class Ticked(Field):
    """A field that counts only when its label is ticked. Until then it shows, greyed, what applies."""

    def __init__(self, text: str, field: Field) -> None:
        self.widget, self.tick = field.widget, QtGui.QCheckBox(text)
        self.otherwise: Any = None
        self._field = field
        self.tick.toggled.connect(self._toggled)
        self.widget.setEnabled(False)

    def get(self) -> Any:
        return self._field.get() if self.tick.isChecked() else None

    def set(self, value: Any) -> None:
        self.tick.setChecked(value is not None)
        self._field.set(self.otherwise if value is None else value)

    def _toggled(self, ticked: bool) -> None:
        self.widget.setEnabled(ticked)
        if not ticked:
            self._field.set(self.otherwise)
