"""Pooling sessions of one die and surface into one, as its groups."""

from PySide6.QtWidgets import QWidget

from gui.sessions.session_checklist import SessionChecklist
from gui.state.workspace import Workspace
from gui.widgets.fields import Form, name_field
from gui.widgets.form_dialog import FormDialog
from gui.widgets.layouts import column
from gui.widgets.text import Paragraph
from model.errors import InputError
from model.text import _
from storage.batch import SessionKind
from storage.records.catalog import free_name
from storage.records.sessions import pool_sessions


class PoolDialog(FormDialog):
    def __init__(self, parent: QWidget, workspace: Workspace) -> None:
        current, sessions = workspace.required_session(), workspace.store.catalog.sessions
        setting = current.die, current.surface, SessionKind.REAL
        alike = [s for s in sessions if (s.die, s.surface, s.kind) == setting]
        if len(alike) < 2:
            raise InputError(_("No other session has this die and this surface."))
        super().__init__(parent, _("Pool Sessions"), _("Pool"))
        self._workspace = workspace
        self.checklist = SessionChecklist()
        self.checklist.show_sessions(alike, {session.id for session in alike})
        self.checklist.expandAll()
        self.name = name_field(free_name(_("Whole class"), (s.name for s in sessions)))
        text = _("Each ticked session becomes a group of the new one. You can split it again.")
        self.set_body(column(Paragraph(text), (self.checklist, 1), Form((_("Name"), self.name))))
        self.resize_in_lines(32, 24)

    def save(self) -> None:
        with self._workspace.step(_("pooling")):
            pool = pool_sessions(self._workspace.store, self.checklist.chosen(), self.name.text())
        self._workspace.open_session(pool)
