"""Choosing what to export, and in which dialect."""

from collections.abc import Iterable
from functools import partial
from pathlib import Path

from PySide6.QtCore import QLocale
from PySide6.QtWidgets import QComboBox, QWidget

from gui.sessions.session_checklist import SessionChecklist
from gui.state.workspace import Workspace
from gui.widgets.fields import Form, picker
from gui.widgets.form_dialog import FormDialog
from gui.widgets.layouts import button, column
from gui.widgets.messages import ProgressDialog, choose_target, present
from model.errors import InputError
from model.text import _
from storage.progress import Progress
from storage.records.store import Store
from storage.transfer.exporting import Cell, Content, Dialect, export_sessions, export_table


def _dialect_picker() -> QComboBox:
    box = picker(
        [
            (_("Standard: commas, and 0.5"), Dialect.STANDARD),
            (_("European Excel: semicolons, and 0,5"), Dialect.SEMICOLON),
        ]
    )
    box.setCurrentIndex(int(QLocale.system().decimalPoint() == ","))  # Excel follows that
    return box


class ExportDialog(FormDialog):
    def __init__(self, parent: QWidget, workspace: Workspace) -> None:
        sessions, current = workspace.store.catalog.sessions, workspace.session
        if not sessions:
            raise InputError(_("Start a session first."))
        super().__init__(parent, _("Export"), _("Export…"))
        self._workspace, self._window = workspace, parent.window()
        self.checklist = SessionChecklist()
        self.checklist.show_sessions(sessions, {s.id for s in ([current] if current else sessions)})
        self.content = picker(
            [
                (_("Every throw"), Content.THROWS),
                (_("A row per group: its counts"), Content.BY_GROUP),
                (_("A row per face: counts, models and β"), Content.COUNTS),
            ]
        )
        self.dialect = _dialect_picker()
        form = Form((_("Content"), self.content), (_("Format"), self.dialect))
        everything = button(_("All Sessions"), lambda: self.checklist.tick_all(True))
        self.set_body(column((self.checklist, 1), form, spacing=12), everything)
        self.resize_in_lines(32, 25)
        self.checklist.setFocus()

    def save(self) -> None:
        sessions, workspace, window = self.checklist.chosen(), self._workspace, self._window
        if not sessions:
            raise InputError(_("Tick at least one session."))
        workspace.require_own_file()
        content, dialect = self.content.currentData(), Dialect(self.dialect.currentData())
        path = workspace.store.path

        def write(target: Path, progress: Progress) -> str:
            with Store(path, read_only=True) as store:
                export_sessions(store, target, sessions, content, dialect, progress)
            return target.name

        def start(target: Path) -> None:
            workspace.require_own_file()
            ProgressDialog(
                window, _("Exporting…"), partial(write, target), workspace.announce_saved
            )

        name = sessions[0].name if len(sessions) == 1 else _("Sessions")
        self.accepted.connect(lambda: choose_target(window, _("Export"), name, "csv", start))


class TableExportDialog(FormDialog):
    def __init__(self, parent: QWidget, name: str, rows: Iterable[Iterable[Cell]]) -> None:
        super().__init__(parent, _("Export"), _("Export…"))
        self._window, self._name, self._rows = parent.window(), name, rows
        self.dialect = _dialect_picker()
        self.set_body(Form((_("Format"), self.dialect)))
        self.setMinimumWidth(28 * self.fontMetrics().height())

    def save(self) -> None:
        window, name = self._window, self._name
        write = partial(export_table, rows=self._rows, dialect=Dialect(self.dialect.currentData()))
        self.accepted.connect(lambda: choose_target(window, _("Export"), name, "csv", write))


def save_table(parent: QWidget, name: str, rows: Iterable[Iterable[Cell]]) -> None:
    present(TableExportDialog(parent, name, rows))
