"""The numbers behind the plots."""

from PySide6.QtWidgets import QFrame, QPlainTextEdit

from gui.plots.likelihood_plot import LikelihoodPlot
from gui.results.session_facts import face_table, pearson_lines, statistical_remarks
from gui.state.view import TabPage
from gui.widgets.layouts import button, column, row
from gui.widgets.table import TextTable
from gui.widgets.text import Line
from model.text import _
from storage.live.snapshot import Snapshot
from storage.records.labels import set_aside_note, simulation_note


class DetailsView(TabPage):
    def build(self) -> None:
        self.table = TextTable(_("Table of faces"))
        self.likelihood_plot = LikelihoodPlot()
        self.facts = QPlainTextEdit(readOnly=True, tabChangesFocus=True)
        self.facts.setFrameShape(QFrame.Shape.NoFrame)
        self.facts.setAccessibleName(_("Tests of fit"))
        heading = row((Line(_("Table of faces"), bold=True), 1), button(_("Copy"), self.table.copy))
        self._left = column(heading, (self.table, 1), self.facts, spacing=4, margin=8)
        self._right = column((self.likelihood_plot, 1))
        self._facts_beside_table: bool | None = None
        self.setLayout(row((self._left, 8), (self._right, 5), margin=4))

    def _place_facts(self, beside_table: bool) -> None:
        """Where there is no β to plot, the facts take the plot's place."""
        if beside_table != self._facts_beside_table:
            self._facts_beside_table = beside_table
            self._left.removeWidget(self.facts)
            self._right.removeWidget(self.facts)
            (self._right if beside_table else self._left).addWidget(self.facts, 1)
            self.likelihood_plot.setVisible(not beside_table)

    def draw(self, snapshot: Snapshot) -> None:
        is_full, simulation = self.workspace.is_full, snapshot.session.simulation
        self.table.show_rows(*face_table(snapshot, is_full))
        statistics = (
            [
                *pearson_lines(snapshot),
                " ".join(statistical_remarks(snapshot)),
            ]
            if is_full
            else [_("Switch from Simple to Full for intervals and tests.")]
        )
        lines = [
            set_aside_note(snapshot.set_aside),
            *statistics,
            simulation_note(simulation, snapshot.analysis.hidden) if simulation else "",
            snapshot.session.notes,
        ]
        text = "\n".join(filter(None, lines))
        if text != self.facts.toPlainText():
            scrolled = self.facts.verticalScrollBar().value()
            self.facts.setPlainText(text)
            self.facts.verticalScrollBar().setValue(scrolled)
        self._place_facts(beside_table=not self.shows_beta(snapshot))
        if self.shows_beta(snapshot):
            self.likelihood_plot.show_content(snapshot)
