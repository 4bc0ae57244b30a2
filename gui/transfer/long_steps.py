"""A change that takes long: on a thread of its own, after a backup, and as one undo step."""

from collections.abc import Callable
from contextlib import suppress
from typing import TypeVar

from PySide6.QtWidgets import QWidget

from gui.state.workspace import Workspace
from gui.widgets.messages import ProgressDialog
from storage.file.errors import StoreError
from storage.live.undo import ChangeStep
from storage.progress import Progress, part_of
from storage.records.changes import Changes, recording
from storage.records.store import Store

Report = TypeVar("Report")


def start_long_step(
    window: QWidget,
    workspace: Workspace,
    title: str,
    waiting_text: str,
    work: Callable[[Store, Progress], Report],
    then: Callable[[Report], object],
    on_error: Callable[[Exception], object] | None = None,
    is_merge: bool = False,
) -> None:
    workspace.require_own_file()
    path, session_id = workspace.store.path, workspace.session.id if workspace.session else None

    def run(progress: Progress) -> tuple[Report, Changes]:
        with Store(path) as store:
            with suppress(StoreError):  # the regular backups report their own trouble
                if store.sessions():
                    store.back_up(part_of(progress, 0, 0.1))
            with recording(store, is_merge) as changes:
                return work(store, part_of(progress, 0.1, 1)), changes

    def finish(result: tuple[Report, Changes]) -> None:
        workspace.add_step(ChangeStep(session_id, title, result[1]))
        then(result[0])

    ProgressDialog(window, waiting_text, run, finish, on_error)
