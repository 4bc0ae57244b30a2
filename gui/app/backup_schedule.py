"""Backing the store up now and then, without holding up a key."""

from PySide6.QtCore import QObject, QTimer

from gui.state.workspace import Workspace
from gui.widgets.jobs import Job
from model.errors import GibbsDiceError
from model.text import _
from storage.progress import Progress
from storage.records.store import Store

_FIRST_MS, _EVERY_MS = 5_000, 300_000


class BackupSchedule(QObject):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self._workspace = workspace
        self._timer = QTimer(self, singleShot=True)
        self._timer.timeout.connect(self._back_up_if_changed)
        self._version: int | None = None  # of the store, at the last backup
        self._timer.start(_FIRST_MS)

    def stop(self) -> None:
        self._timer.stop()

    def _back_up_if_changed(self) -> None:
        # A stranger in the store's place must not push its backups out.
        if self._version == self._workspace.store.version or self._workspace.file_trouble:
            self._timer.start(_EVERY_MS)
        else:
            self.back_up()

    def back_up(self) -> Job:
        path, self._version = self._workspace.store.path, self._workspace.store.version

        def work(progress: Progress) -> None:
            with Store(path, read_only=True) as store:
                if store.catalog.session_by_id:
                    store.back_up(progress)

        job = Job(work, self)
        job.ended.connect(lambda: self._timer.start(_EVERY_MS))
        job.failed.connect(self._report)
        return job

    def _report(self, error: Exception) -> None:
        self._version = None
        if not isinstance(error, GibbsDiceError):
            raise error
        self._workspace.noticed.emit(_("No backup was made: {cause}").format(cause=error), True)
