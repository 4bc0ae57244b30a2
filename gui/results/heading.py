"""Which session is open."""

from gui.state.view import View
from gui.state.workspace import Workspace
from gui.widgets.layouts import column
from gui.widgets.text import MUTED, Line
from model.text import dotted
from storage.live.snapshot import Snapshot
from storage.records.labels import conditions_beyond_name
from storage.records.values import Session


class Heading(View):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.name, self.conditions = Line(size=1.4, bold=True), Line(role=MUTED)
        self.setLayout(column(None, self.name, self.conditions, None, spacing=0))
        self._session: Session | None = None

    def draw(self, snapshot: Snapshot) -> None:
        if snapshot.session is not self._session:
            self._session = session = snapshot.session
            self.name.setText(session.name)
            self.conditions.setText(conditions := dotted(*conditions_beyond_name(session)))
            self.conditions.setVisible(bool(conditions))
