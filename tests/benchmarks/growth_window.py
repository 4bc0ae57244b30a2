"""The real app, starting one session after another."""

from PySide6.QtWidgets import QApplication

from gui.app.event_loop import dress
from gui.app.running_app import Application
from tests.benchmarks.report import require
from tests.benchmarks.stopwatch import start_qt, time_key, wait_until, wait_until_shown


class RepeatingWindow:
    def __init__(self, path):
        self._qt = start_qt()
        dress(self._qt)
        self._app = Application(path.parent)
        self._app.start(path, path)
        self._app.backups.stop()
        wait_until_shown(self._app.window)

    def repeat_session(self):
        """The seconds from Enter in the dialog until the new session is on the screen."""
        before = self._app.workspace.session
        self._app.window.repeat_session()
        wait_until(QApplication.activeModalWidget)
        wait_until_shown(dialog := QApplication.activeModalWidget())
        seconds = time_key(dialog, "Return")
        after = self._app.workspace.session
        require(after.id != before.id and after.groups == before.groups, "the groups are copied")
        return seconds
