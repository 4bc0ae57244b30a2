"""The real app with devices invited. Forked from a process that has loaded it, it starts fast."""

import os

from PySide6.QtWidgets import QApplication

import gui.devices.invitation
import gui.devices.panel  # noqa: F401 (loaded before the fork)
from gui.app.event_loop import dress
from gui.app.running_app import Application


def run_app(path, place, pipe):
    os.environ["QT_QPA_PLATFORM"] = "offscreen"
    qt = QApplication([])
    dress(qt)
    app = Application(path.parent)
    app.start(path, path)
    pipe.send(app.host.invite_at(place))
    qt.exec()
