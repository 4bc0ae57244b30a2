"""The History: all that was taken out of the session, and putting it back."""

from PySide6.QtWidgets import QWidget

from gui.state.undoing import Undoing
from gui.state.workspace import Workspace
from gui.widgets.dates import local_time
from gui.widgets.form_dialog import FormDialog
from gui.widgets.layouts import column
from gui.widgets.table import TextTable
from gui.widgets.text import MUTED, Paragraph
from model.errors import InputError
from model.text import MISSING, _, whole
from storage.records.history import list_losses, put_back


class HistoryDialog(FormDialog):
    def __init__(self, parent: QWidget, workspace: Workspace, undoing: Undoing) -> None:
        self._losses = list_losses(workspace.store, workspace.session)
        if not self._losses:
            raise InputError(_("Nothing has been taken out of this session."))
        super().__init__(parent, _("History"), _("Put Back"))
        self._workspace, self._undoing = workspace, undoing
        self.table = TextTable(_("History"), text_columns=4)
        self.table.setSelectionBehavior(TextTable.SelectionBehavior.SelectRows)
        self.table.show_rows(
            [_("What"), _("Group"), _("Session"), _("When"), _("Throws")],
            [
                [
                    loss.what,
                    loss.whose,
                    loss.session.name,
                    local_time(loss.time) if loss.time else MISSING,
                    whole(loss.n),
                ]
                for loss in self._losses
            ],
        )
        text = _("Nothing is ever erased. Select what should come back; later throws stay.")
        self.set_body(column(Paragraph(text, MUTED), (self.table, 1)))
        self.table.itemSelectionChanged.connect(self._enable)
        self._enable()
        self.resize_in_lines(54, 26)
        self.table.setFocus()

    def _enable(self) -> None:
        """Nothing is selected at first, so that a stray Enter puts nothing back."""
        self.main_button.setEnabled(self.table.selectionModel().hasSelection())

    def save(self) -> None:
        workspace = self._workspace
        places = sorted(index.row() for index in self.table.selectionModel().selectedRows())
        self._undoing.dismiss_loss()
        with workspace.step(_("putting back")):
            sessions = [put_back(workspace.store, self._losses[place]) for place in places]
        if sessions and workspace.session not in sessions:
            workspace.open_session(sessions[-1])
