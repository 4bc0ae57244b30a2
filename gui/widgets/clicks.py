"""Buttons that log or remove throws, and so must not be pressed by accident."""

import time
from collections.abc import Callable

from PySide6.QtCore import QEvent, QPoint, Qt
from PySide6.QtGui import QCursor, QMouseEvent
from PySide6.QtWidgets import QApplication, QPushButton

_uncovered = (QPoint(), 0.0)


def note_uncovered() -> None:
    """A dialog or list has closed, so half of a double click may land on what lay beneath."""
    global _uncovered
    _uncovered = QCursor.pos(), time.monotonic()


def is_second_click(event: QMouseEvent) -> bool:
    place, moment = _uncovered
    is_soon = 1000 * (time.monotonic() - moment) < QApplication.doubleClickInterval()
    distance = (event.globalPosition().toPoint() - place).manhattanLength()
    is_near = distance < QApplication.startDragDistance()
    return event.type() == QEvent.Type.MouseButtonDblClick or (is_soon and is_near)


class SteadyButton(QPushButton):
    """It never has the focus, so Space and Enter cannot press it. A double click is one click."""

    def __init__(self, text: str, act: Callable[[], object]) -> None:
        super().__init__(text, autoDefault=False)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.clicked.connect(lambda: act())

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if not is_second_click(event):
            super().mousePressEvent(event)
