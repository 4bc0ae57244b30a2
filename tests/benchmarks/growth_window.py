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

    def search(self):
        """The seconds of the slowest key, one that lists every session."""
        window = self._app.window
        wait_until_shown(window)
        window.search_sessions()
        seconds = time_key(window, "L")
        require(window.sidebar.library.items_by_id, "the search finds the sessions")
        time_key(window, "X")
        require(not window.sidebar.library.items_by_id, "the search leaves out the others")
        seconds = max(seconds, time_key(window, "Backspace"))
        time_key(window, "Esc")
        return seconds
