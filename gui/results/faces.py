"""The first tab: the faces, above their buttons."""

from dataclasses import replace

from gui.plots.face_chart import FaceChart
from gui.plots.face_figures import face_figures
from gui.state.view import View
from gui.state.workspace import Workspace
from gui.widgets.layouts import column
from model.text import _
from storage.live.snapshot import Snapshot


class FacesView(View):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.chart = FaceChart(is_above_buttons=True)
        self.setLayout(column(self.chart))
        self.setContentsMargins(0, 6, 0, 0)

    def draw(self, snapshot: Snapshot) -> None:
        figures = face_figures(snapshot, self.workspace.is_full)
        if not snapshot.has_begun:
            text = _("Throw it, and press what lands on top")
            text = _("Press Run, and the computer throws") if snapshot.session.simulation else text
            figures = replace(figures, invitation=text)
        self.chart.show_content(figures)
