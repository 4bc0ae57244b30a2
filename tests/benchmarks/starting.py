"""Starts the app on a store, or with no argument an empty plot, and says when it is ready.

It imports nothing that the program under test would not.
"""

import os
import sys
import time

from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QCursor, QKeyEvent
from PySide6.QtWidgets import QApplication


def press_a_key_and_leave(*_application):
    """Takes the place of the event loop."""
    while not ((window := QApplication.activeWindow()) and window.windowHandle().isExposed()):
        QApplication.processEvents()
        time.sleep(0.001)
    key = QKeyEvent(QEvent.Type.KeyPress, Qt.Key.Key_3, Qt.KeyboardModifier.NoModifier, "3")
    QApplication.sendEvent(window.windowHandle(), key)
    for _round in range(4):
        QApplication.processEvents()
    QCursor.pos()  # waits for the X server
    print(time.monotonic(), flush=True)
    os._exit(0)


def show_empty_plot():
    import pyqtgraph as pg
    import sqlalchemy  # noqa: F401

    qt, plot = QApplication([]), pg.PlotWidget()
    plot.showMaximized()
    qt.exec()


if __name__ == "__main__":
    QApplication.exec = press_a_key_and_leave
    if sys.argv[1:]:
        from main import main

        sys.exit(main(["--db", sys.argv[1]]))
    show_empty_plot()
