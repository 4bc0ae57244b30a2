"""Timing a key up to the end of its last repaint, in the same way for every window."""

import sys
import time

from PySide6.QtCore import QAbstractEventDispatcher, QEvent, QEventLoop, QObject
from PySide6.QtGui import QCursor, QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from tests.benchmarks.report import require

_PATIENCE_S = 120
_errors = []


def start_qt():
    qt = QApplication(["benchmark"])
    sys.excepthook = lambda _kind, error, _traceback: _errors.append(error)  # Qt would go on
    QCursor.setPos(0, 0)  # off the plots
    return qt


def settle():
    """Until Qt has nothing left to do, and the X server has drawn all that it was sent."""
    dispatcher = QAbstractEventDispatcher.instance()
    while dispatcher.processEvents(QEventLoop.ProcessEventsFlag.AllEvents):
        pass
    QCursor.pos()  # a round trip, which the server answers after the earlier requests
    if _errors:
        raise _errors[0]


def wait_until(condition):
    deadline = time.monotonic() + _PATIENCE_S
    while not condition():
        require(time.monotonic() < deadline, f"a window is ready within {_PATIENCE_S} s")
        time.sleep(0.001)
        settle()
    settle()


def wait_until_shown(window):
    wait_until(lambda: window.isActiveWindow() and window.windowHandle().isExposed())
    calm = time.monotonic() + 0.3  # the window manager may still resize it
    wait_until(lambda: time.monotonic() > calm)


def time_to_screen(act):
    settle()
    began = time.perf_counter()
    act()
    settle()
    return time.perf_counter() - began


def press(window, name):
    """The key enters where the X server's keys do, and passes the shortcuts and the focus."""
    QTest.keyClick(window.windowHandle(), QKeySequence(name)[0].key())


def time_key(window, name):
    return time_to_screen(lambda: press(window, name))


def require_screen_is_current(widget):
    """The X server's pixels must equal those after a repaint from scratch."""

    def pixels():
        return widget.screen().grabWindow(0, *corner, widget.width(), widget.height()).toImage()

    corner = widget.mapToGlobal(widget.rect().topLeft()).toTuple()
    shown = pixels()
    widget.repaint()
    settle()
    require(shown == pixels(), "the screen is up to date when the clock stops")


class PaintCounter(QObject):
    def __init__(self, widget):
        super().__init__(widget)
        self.count = 0
        widget.installEventFilter(self)

    def eventFilter(self, _watched, event):
        self.count += event.type() == QEvent.Type.Paint
        return False
