"""The first tab: the faces, and in Full β beside them."""

from gui.plots.beta_plot import BetaPlot
from gui.plots.face_plot import FacePlot, face_figures
from gui.state.view import View
from gui.state.workspace import Workspace
from gui.widgets.layouts import row
from storage.live.snapshot import Snapshot


class FacesView(View):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.face_plot, self.beta_plot = FacePlot(), BetaPlot()
        self.setLayout(row((self.face_plot, 8), (self.beta_plot, 5), spacing=0, margin=4))

    def draw(self, snapshot: Snapshot) -> None:
        self.face_plot.show_content(face_figures(snapshot, self.workspace.is_full))
        one_tally = len(snapshot.history.n) == 1 and snapshot.tallied_n
        self.beta_plot.setVisible(self.shows_beta(snapshot) and not one_tally)
        if not self.beta_plot.isHidden():
            self.beta_plot.show_content(snapshot)
