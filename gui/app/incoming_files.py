"""Files that were opened with the app, or dropped on its icon."""

from collections.abc import Sequence
from contextlib import suppress
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, QTimer
from PySide6.QtWidgets import QApplication

from gui.app.running_app import Application
from gui.transfer.bringing_in import STORE_SUFFIX
from gui.widgets.messages import attempt


def _is_one_store(files: Sequence[Path]) -> bool:
    return len(files) == 1 and files[0].suffix.lower() == f".{STORE_SUFFIX}"


def store_to_start_with(files: Sequence[Path]) -> Path | None:
    """Not one that is missing or empty, which would be made a new store."""
    with suppress(OSError):
        if _is_one_store(files) and files[0].stat().st_size:
            return files[0]
    return None


class IncomingFiles(QObject):
    """They wait their turn while there is no window, or a dialog is open."""

    def __init__(self, application: Application) -> None:
        super().__init__(application)
        self._application = application
        self._waiting: list[Sequence[Path]] = []
        self._timer = QTimer(self, interval=100)
        self._timer.timeout.connect(self._take_next)

    def add(self, files: Sequence[Path]) -> None:
        if files:
            self._waiting.append(files)
            self._timer.start()

    def _take_next(self) -> None:
        window = self._application.window
        if window is None or QApplication.activeModalWidget():
            return
        files = self._waiting.pop(0)
        if not self._waiting:
            self._timer.stop()
        window.come_forward()
        if _is_one_store(files):
            self._application.files.open(files[0], must_exist=True)
        else:
            attempt(window, partial(window.transfers.take, files, ""))
