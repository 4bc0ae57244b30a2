"""The numbers behind the plots."""

from PySide6.QtWidgets import QFrame, QPlainTextEdit

from gui.plots.beta_plot import has_beta
from gui.plots.likelihood_plot import LikelihoodPlot
from gui.session_facts import face_table, pearson_lines, remarks
from gui.views.view import View
from gui.widgets.layouts import button, column, row
from gui.widgets.table import Table
from gui.widgets.text import Line
from gui.workspace import Workspace
from model.text import _
from storage.snapshot import Snapshot


class DetailsView(View):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.table = Table(_("Table of faces"))
        self.likelihood_plot = LikelihoodPlot()
        self.facts = QPlainTextEdit(readOnly=True, tabChangesFocus=True)
        self.facts.setFrameShape(QFrame.Shape.NoFrame)
        self.facts.setAccessibleName(_("Tests of fit"))
        heading = row((Line(_("Table of faces"), bold=True), 1), button(_("Copy"), self.table.copy))
        left = column(heading, (self.table, 4), (self.facts, 3), spacing=4, margin=8)
        self.setLayout(row((left, 8), (self.likelihood_plot, 5), margin=4))

    def draw(self, snapshot: Snapshot) -> None:
        self.table.show_rows(*face_table(snapshot))
        lines = [*pearson_lines(snapshot), " ".join(remarks(snapshot)), snapshot.session.notes]
        text = "\n".join(filter(None, lines))
        if text != self.facts.toPlainText():
            scrolled = self.facts.verticalScrollBar().value()
            self.facts.setPlainText(text)
            self.facts.verticalScrollBar().setValue(scrolled)
        self.likelihood_plot.setVisible(has_beta(snapshot))
        if has_beta(snapshot):
            self.likelihood_plot.show_content(snapshot)
