"""How the frequencies and β settle."""

from PySide6.QtWidgets import QLabel

from gui.plots.beta_plot import BetaPlot
from gui.plots.frequency_plot import FrequencyPlot
from gui.state.view import TabPage
from gui.widgets.fields import picker
from gui.widgets.layouts import column, row
from gui.widgets.text import MUTED, Line
from model.text import _
from storage.live.snapshot import Snapshot


class OverTimeView(TabPage):
    def build(self) -> None:
        self.frequency_plot, self.beta_plot = FrequencyPlot(), BetaPlot()
        self.face = picker()
        self.face.setAccessibleName(_("Face"))
        self.face.activated.connect(self.redraw)
        self._labels: tuple[str, ...] = ()
        self._hint = Line(role=MUTED)
        plots = row((self.frequency_plot, 8), (self.beta_plot, 5), spacing=0)
        choice = row(QLabel(_("Face")), self.face, (self._hint, 1), margin=6)
        self.setLayout(column((plots, 1), choice, spacing=0, margin=4))

    def draw(self, snapshot: Snapshot) -> None:
        if snapshot.shape.labels != self._labels:
            self._labels = snapshot.shape.labels
            self.face.clear()
            self.face.addItems([_("All faces"), *self._labels])
        empty = _("The curves start with the first throw.")
        self._hint.setText("" if snapshot.n else empty)
        self.frequency_plot.face = self.face.currentIndex() or None
        self.frequency_plot.show_content(snapshot)
        self.beta_plot.setVisible(self.shows_beta(snapshot))
        if self.shows_beta(snapshot):
            self.beta_plot.show_content(snapshot)
