"""Which session is open, and how many throws it holds."""

from gui.state.view import View
from gui.state.workspace import Workspace
from gui.widgets.layouts import column, row
from gui.widgets.text import ALARM, MUTED, RIGHT, Line
from model.text import _, throws, whole
from storage.batch import SessionKind
from storage.live.snapshot import Snapshot
from storage.records.labels import conditions


def standing(snapshot: Snapshot) -> str:
    """What a viewer must know about these throws; empty for ordinary ones."""
    marks = {
        SessionKind.SIMULATED: _("SIMULATED"),
        SessionKind.EXAMPLE: _("EXAMPLE FROM THE PAPER"),
    }
    replay = _("REPLAY") if snapshot.is_replay else ""
    n = sum(map(sum, snapshot.set_aside.values()))
    aside = _("{n} more set aside").format(n=whole(n)) if n else ""
    return " · ".join(filter(None, (marks.get(snapshot.session.kind), replay, aside)))


class Heading(View):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.name, self.conditions = Line(size=1.35, bold=True), Line(role=MUTED)
        self.count = Line(size=1.35, bold=True, align=RIGHT)
        self.state = Line(role=MUTED, align=RIGHT)
        left = column(self.name, self.conditions, spacing=0)
        self.setLayout(row((left, 3), (column(self.count, self.state, spacing=0), 1)))
        workspace.unsaved_changed.connect(self.redraw)

    def draw(self, snapshot: Snapshot) -> None:
        self.name.setText(snapshot.session.name)
        self.conditions.setText(conditions(snapshot.session))
        self.count.setText(throws(snapshot.n))
        unsaved = self.workspace.unsaved
        self.state.setText(_("NOT ALL SAVED") if unsaved else standing(snapshot) or _("✓ saved"))
        self.state.setForegroundRole(ALARM if unsaved or standing(snapshot) else MUTED)
