"""The guesses beside the data, ranked together with the models."""

from gui.dialogs.guess import GuessDialog
from gui.plots.face_plot import FacePlot, face_figures
from gui.views.view import View
from gui.widgets.layouts import button, column, row
from gui.widgets.messages import ask, attempt, present
from gui.widgets.table import Table
from gui.widgets.text import MUTED, Paragraph
from gui.workspace import Workspace
from model.evidence import Model
from model.prediction import distance
from model.shapes import Probabilities
from model.text import MISSING, _, percent, whole
from model.wording import model_name
from storage.live.snapshot import Snapshot
from storage.records.guesses import remove_guess
from storage.records.values import Guess


class GuessesView(View):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.plot = FacePlot()
        self.table = Table(_("Ranking"))
        self.table.setSelectionBehavior(Table.SelectionBehavior.SelectRows)
        self.table.setSelectionMode(Table.SelectionMode.SingleSelection)
        self.table.itemSelectionChanged.connect(self._choose)
        self._ranked: list[Guess | None] = []
        self._chosen: Guess | None = None
        self._measure = Paragraph(role=MUTED)
        self._remove_button = button(_("Remove"), self._remove)
        add = button(_("Record a Guess…"), lambda: attempt(self, self._add))
        right = column(
            (self.table, 1), self._measure, row(add, self._remove_button, None), margin=8
        )
        self.setLayout(row((self.plot, 6), (right, 5), spacing=0, margin=4))

    def draw(self, snapshot: Snapshot) -> None:
        analysis, observed = snapshot.analysis, snapshot.analysis.frequencies
        entrants: list[tuple[str, Probabilities, Guess | None]] = [
            (guess.group or _("Whole class"), guess.probabilities, guess)
            for guess in snapshot.guesses
        ]
        for model, values in ((Model.SIMPSON, analysis.simpson), (Model.GIBBS, analysis.gibbs)):
            if values:
                entrants.append((_("{name} (model)").format(name=model_name(model)), values, None))
        gaps = [round(distance(p, observed), 9) if observed else 0 for _n, p, _g in entrants]
        ranking = sorted(zip(gaps, entrants, strict=True), key=lambda pair: pair[0])
        self._ranked = [guess for _gap, (_name, _p, guess) in ranking]
        rows = [
            [
                f"{1 + sum(other < gap for other in gaps)}.  {name}" if observed else name,
                whole(guess.n) if guess else MISSING,
                percent(gap if observed else None),
            ]
            for gap, (name, _p, guess) in ranking
        ]
        self._chosen = self._chosen if self._chosen in snapshot.guesses else None
        self.table.blockSignals(True)
        self.table.show_rows([_("Who"), _("Made at N"), _("Distance")], rows)
        if self._chosen:  # the selection follows its guess through the ranking
            self.table.selectRow(self._ranked.index(self._chosen))
        self.table.blockSignals(False)
        self._remove_button.setEnabled(bool(self._chosen))
        text = _(
            "Distance is the share of probability that must move to match the observed "
            "frequencies (total variation). Closest does not mean right."
        )
        fitted = _("Gibbs is fitted to these very throws, which gives it a head start.")
        self._measure.setText(f"{text} {fitted}" if analysis.gibbs else text)
        self.plot.show_content(face_figures(snapshot, self._chosen))

    def _choose(self) -> None:
        rows = [index.row() for index in self.table.selectedIndexes()]
        self._chosen = self._ranked[rows[0]] if rows else None
        self.redraw()

    def _add(self) -> None:
        present(GuessDialog(self, self.workspace))

    def _remove(self) -> None:
        guess = self._chosen

        def remove() -> None:
            if guess:
                remove_guess(self.workspace.store, guess)
                self.workspace.refresh()

        ask(self, _("Remove this guess?"), {_("Remove"): remove})
