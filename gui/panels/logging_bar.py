"""The row above the face buttons: the group, the notice, undo and redo."""

from collections.abc import Callable

from PySide6.QtCore import Qt

from gui.keys import FaceKeys, typing_hint
from gui.panels.notice import Notice
from gui.views.view import View
from gui.widgets.fields import picker
from gui.widgets.layouts import button, row
from gui.workspace import Workspace
from model.text import _
from storage.batch import SessionKind
from storage.live.snapshot import Snapshot
from storage.records.labels import group_title, simulation_note
from storage.records.values import NO_GROUP


class LoggingBar(View):
    def __init__(self, workspace: Workspace, keys: FaceKeys, undo: Callable[[], None]) -> None:
        super().__init__(workspace)
        self._groups: tuple[str, ...] | None = None
        self.group = picker()
        self.group.setAccessibleName(_("Current group"))
        self.group.setToolTip(_("The group that is throwing. G switches to the next."))
        self.group.activated.connect(lambda: workspace.set_group(self.group.currentData()))
        self.notice = Notice(workspace, keys)
        self.undo_button, self.redo_button = (
            button(_("Undo"), undo),
            button(_("Redo"), workspace.redo),
        )
        for each in (self.group, self.undo_button, self.redo_button):
            each.setFocusPolicy(Qt.FocusPolicy.TabFocus)  # or a later Space would press it again
        self.setLayout(row(self.group, (self.notice, 1), self.undo_button, self.redo_button))

    def draw(self, snapshot: Snapshot) -> None:
        session = snapshot.session
        if session.groups != self._groups:
            self._groups = session.groups
            self.group.clear()
            for group in (NO_GROUP, *session.groups):
                self.group.addItem(group_title(group), group)
        self.group.setVisible(bool(session.groups) and session.kind is SessionKind.REAL)
        self.group.setCurrentIndex(self.group.findData(self.workspace.group))
        history = self.workspace.histories[session.id]
        self.undo_button.setEnabled(bool(history.done or snapshot.ordered_n))
        self.redo_button.setEnabled(bool(history.undone))
        if session.kind is SessionKind.REAL:
            self.notice.set_hint(typing_hint(snapshot.shape.outcome_count))
        elif session.simulation:
            self.notice.set_hint(simulation_note(session.simulation, snapshot.analysis.hidden))
        else:
            self.notice.set_hint(session.notes)
