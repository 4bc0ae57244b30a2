"""Running the bootstrap for manufacturing errors, while throws go on being logged."""

import re

from PySide6.QtWidgets import QLabel, QLineEdit, QWidget

from gui.plots.bootstrap_plot import BootstrapPlot
from gui.widgets.fields import progress_bar, typed_number, whole_number_field
from gui.widgets.jobs import Job
from gui.widgets.layouts import button, column, row
from gui.widgets.messages import show_error
from gui.widgets.table import TextTable
from gui.widgets.text import ALARM, MUTED, Paragraph
from model.bootstrap import (
    DEFAULT_ROUNDS,
    MOST_ROUNDS,
    BootstrapResult,
    bootstrap_test,
    check_bootstrap_settings,
)
from model.errors import InputError
from model.pearson import SIGNIFICANCE
from model.text import _, p_value, percent, throws, whole
from model.wording import no_bootstrap_note
from storage.live.session_comparison import SessionComparison
from storage.progress import Progress, part_of


class BootstrapPanel(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.results: list[BootstrapResult] = []
        self._shown: SessionComparison | None = None
        self._run_on: SessionComparison | None = None
        self._job: Job | None = None
        self.tolerances = QLineEdit("3; 4; 5; 6", maxLength=60)
        self.rounds = whole_number_field(1, MOST_ROUNDS, DEFAULT_ROUNDS)
        self.seed = whole_number_field(0, 999_999, 0)
        fields = {_("Errors in %"): self.tolerances, _("Rounds"): self.rounds, _("Seed"): self.seed}
        self.run_button = button(_("Run"), self._run_or_cancel)
        settings = row(margin=2)
        for title, field in fields.items():
            field.setAccessibleName(title)
            settings.addWidget(QLabel(title))
            settings.addWidget(field)
        settings.addWidget(self.run_button)
        self.progress = progress_bar()
        self.progress.hide()
        self.note = Paragraph()
        self.table = TextTable(_("Bootstrap p-values"), text_columns=0)
        self.table.setSelectionBehavior(TextTable.SelectionBehavior.SelectRows)
        self.table.setSelectionMode(TextTable.SelectionMode.SingleSelection)
        self.table.itemSelectionChanged.connect(self._draw_selected)
        self.plot = BootstrapPlot()
        self._outcome = QWidget()
        self._outcome.setLayout(row((self.table, 1), (self.plot, 4), spacing=0))
        self.setLayout(
            column(settings, self.progress, self.note, (self._outcome, 100), None, spacing=4)
        )
        self._show_results([])

    def show_comparison(self, shown: SessionComparison) -> None:
        self._shown = shown
        if self._run_on and _subjects(shown) != _subjects(self._run_on):
            self._run_on = None
            if self._job:
                self._job.cancel()
            self._show_results([])
        elif self.results:
            self._conclude()

    def _say(self, text: str, warning: bool = False) -> None:
        self.note.setForegroundRole(ALARM if warning else MUTED)
        self.note.setText(text)

    def _run_or_cancel(self) -> None:
        if self._job:
            self._job.cancel()
        elif self._shown:
            try:
                self._start(self._shown)
            except InputError as error:
                self._say(str(error), warning=True)

    def _start(self, shown: SessionComparison) -> None:
        # "3,5" is one number and "3, 5" is two.
        parts = re.split(r"[;%\s]+|,\s+", self.tolerances.text().strip(" ;%,"))
        tolerances = sorted({typed_number(part) / 100 for part in parts})
        samples, rounds, seed = shown.comparison.samples, self.rounds.value(), self.seed.value()
        for tolerance in tolerances:
            check_bootstrap_settings(tolerance, rounds, seed)

        def work(progress: Progress) -> list[BootstrapResult | None]:
            share = 1 / len(tolerances)
            parts = (part_of(progress, i * share, (i + 1) * share) for i in range(len(tolerances)))
            return [
                bootstrap_test(samples, tolerance, rounds=rounds, seed=seed, progress=part)
                for tolerance, part in zip(tolerances, parts, strict=True)
            ]

        self._show_results([])
        self._run_on, self._job = shown, Job(work, self)
        self._job.progressed.connect(self.progress.setValue)
        self._job.ended.connect(lambda: self._set_running(False))
        self._job.succeeded.connect(self._show_results)
        self._job.failed.connect(lambda error: show_error(self, error))
        self._set_running(True)

    def _set_running(self, running: bool) -> None:
        self._job = self._job if running else None
        self.run_button.setText(_("Cancel") if running else _("Run"))
        self.run_button.setFocus()  # out of the fields, so that keys log again
        self.progress.setValue(0)
        self.progress.setVisible(running)

    def _show_results(self, results: list[BootstrapResult | None]) -> None:
        self.results = [result for result in results if result and self._run_on]
        self._outcome.setVisible(bool(self.results))
        if self.results:
            rows = [[percent(r.tolerance), p_value(r.p_value)] for r in self.results]
            self.table.show_rows([_("Error"), "p"], rows)
            self.table.selectRow(len(rows) // 2)
            self._draw_selected()
            self._conclude()
        elif results and self._run_on:
            self._say(no_bootstrap_note(), warning=True)
        else:
            self._say(
                _(
                    "No die is made exactly to measure. This simulates dice whose lengths are off "
                    "by the given errors, to see whether that explains the misfit of one common β."
                )
            )

    def _conclude(self) -> None:
        assert self._run_on and self._shown
        enough = next((r for r in self.results if r.p_value >= SIGNIFICANCE), None)
        exact = self._run_on.comparison.gibbs_test
        if exact and exact.p_value is not None and exact.p_value >= SIGNIFICANCE:
            text = _("There is no misfit to explain: one common β fits even without errors.")
        elif enough:
            text = _("Errors of {tolerance} can explain the misfit.")
            text = text.format(tolerance=percent(enough.tolerance))
        else:
            text = _("None of these errors explains the misfit.")
        basis = _("(For a finished experiment of {throws}; {rounds} rounds, seed {seed})").format(
            rounds=whole(self.results[0].rounds),
            seed=self.results[0].seed,
            throws=throws(self._run_on.comparison.n),
        )
        outdated = self._shown.comparison != self._run_on.comparison
        again = " " + _("The throws have changed since. Run it again.") if outdated else ""
        self._say(f"{text} {basis}{again}", warning=outdated)

    def _draw_selected(self) -> None:
        place = self.table.currentRow()
        if self._run_on and 0 <= place < len(self.results):
            self.plot.show_content((self.results[place], self._run_on.tag))


def _subjects(shown: SessionComparison) -> list[str]:
    return [session.id for session in shown.sessions]
