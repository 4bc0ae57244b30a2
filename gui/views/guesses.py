"""The guesses, ranked by the throws that followed them, beside the models on equal terms."""

import math

from gui.dialogs.guess import GuessDialog
from gui.plots.face_plot import FacePlot, face_figures
from gui.views.view import View
from gui.widgets.layouts import button, column, row
from gui.widgets.messages import ask, attempt, present
from gui.widgets.table import Table
from gui.widgets.text import MUTED, Paragraph
from gui.workspace import Workspace
from model.evidence import Model
from model.text import _, percent, whole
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
        self._ranked: list[Guess] = []
        self._chosen: Guess | None = None
        self._measure = Paragraph(role=MUTED)
        self._remove_button = button(_("Remove"), self._remove)
        add = button(_("Record a Guess…"), lambda: attempt(self, self._add))
        right = column(
            (self.table, 1), self._measure, row(add, self._remove_button, None), margin=8
        )
        self.setLayout(row((self.plot, 6), (right, 5), spacing=0, margin=4))

    def draw(self, snapshot: Snapshot) -> None:
        scores = {guess: snapshot.score(guess) for guess in snapshot.guesses_so_far}
        gaps = {guess: round(score.distance, 9) for guess, score in scores.items() if score}
        self._ranked = sorted(scores, key=lambda guess: gaps.get(guess, math.inf))
        models = [m for m in (Model.SIMPSON, Model.GIBBS) if m not in snapshot.analysis.hidden]
        models = models if snapshot.shape.energies else []
        rows = []
        for guess in self._ranked:
            name, score = guess.group or _("Whole class"), scores[guess]
            if score:
                name = f"{1 + sum(other < gaps[guess] for other in gaps.values())}.  {name}"
            distances = gaps.get(guess), *map((score.of_models if score else {}).get, models)
            rows.append([name, whole(snapshot.known_at_guess[guess].n), *map(percent, distances)])
        headings = [_("Who"), _("Made at N"), _("Distance"), *map(model_name, models)]
        self._chosen = self._chosen if self._chosen in scores else None
        self.table.blockSignals(True)
        self.table.show_rows(headings, rows)
        if self._chosen:  # the selection follows its guess through the ranking
            self.table.selectRow(self._ranked.index(self._chosen))
        self.table.blockSignals(False)
        self._remove_button.setEnabled(bool(self._chosen))
        text = _(
            "Distance is the share of probability that must move to match the throws made after "
            "the guess. With few such throws, every distance is large."
        )
        terms = _("The models face the same throws, and know only the earlier ones.")
        self._measure.setText(f"{text} {terms}" if models else text)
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
                with self.workspace.step(_("removal of a guess")):
                    remove_guess(self.workspace.store, guess)

        ask(self, _("Remove this guess?"), {_("Remove"): remove})
