"""How the frequencies settle."""

from gui.plots.frequency_plot import FrequencyPlot
from gui.state.view import TabPage
from gui.widgets.fields import picker
from gui.widgets.layouts import column
from model.text import _
from storage.live.snapshot import Snapshot


class OverTimeView(TabPage):
    def build(self) -> None:
        self.frequency_plot = FrequencyPlot()
        self.setLayout(column(self.frequency_plot))
        # It floats at the end of the legend's line, and so takes no room from the curves.
        self.face = picker()
        self.face.setParent(self)
        self.face.setMinimumContentsLength(8)
        self.face.setAccessibleName(_("Face"))
        self.face.activated.connect(self.redraw)
        self._labels: tuple[str, ...] = ()

    def resizeEvent(self, _event: object) -> None:
        if self.layout():
            self.face.adjustSize()
            self.face.move(self.width() - self.face.width(), 3)

    def draw(self, snapshot: Snapshot) -> None:
        if snapshot.shape.labels != self._labels:
            self._labels = snapshot.shape.labels
            self.face.clear()
            self.face.addItems([_("All faces"), *self._labels])
        self.frequency_plot.face = self.face.currentIndex() or None
        self.frequency_plot.show_content(snapshot)
