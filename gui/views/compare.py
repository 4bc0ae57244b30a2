"""Any sessions side by side: does one β fit them all?"""

from PySide6.QtWidgets import QStackedLayout

from gui.dialogs.export import save_table
from gui.panels.session_checklist import SessionChecklist
from gui.plots.interval_plot import IntervalPlot, Intervals
from gui.plots.ratio_plot import Families, RatioPlot
from gui.views.bootstrap import BootstrapPanel
from gui.views.view import View
from gui.widgets.cards import Tabs
from gui.widgets.layouts import button, column, holding, row
from gui.widgets.table import Table
from gui.widgets.text import CENTRE, MUTED, Line, Paragraph
from gui.workspace import Workspace
from model import wording
from model.comparison import Comparison
from model.evidence import Model
from model.sample import Sample
from model.text import _, decimal, percent, whole
from storage.batch import SessionKind
from storage.file.errors import StoreError
from storage.live.session_comparison import SessionComparison, bootstrap_table
from storage.live.snapshot import Snapshot
from storage.records.entries import session_sample
from storage.records.values import Session


class CompareView(View):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.shown: SessionComparison | None = None
        self._samples: dict[str, Sample] = {}
        self._generation = -1
        self._follows_session = True  # until the user ticks something
        self.checklist = SessionChecklist()
        self.checklist.ticked.connect(self._on_tick)
        self.answer, self.joint_fit = Line(bold=True), Line()
        self.interval_plot, self.ratio_plot = IntervalPlot(), RatioPlot()
        self.table, self.bootstrap = Table(_("Joint fit")), BootstrapPanel()
        self.tests = Paragraph()
        self.pages = Tabs(_("Comparison"))
        self.pages.add_page(self.interval_plot, _("β side by side"))
        self.pages.add_page(holding(column((self.table, 1), self.tests, margin=4)), _("Joint fit"))
        self.pages.add_page(self.ratio_plot, _("Side ratio"))
        self.pages.add_page(self.bootstrap, _("Manufacturing errors"))
        self.pages.currentChanged.connect(self.redraw)
        self.empty_note = Paragraph(role=MUTED)
        self.empty_note.setAlignment(CENTRE)
        self._results = QStackedLayout()
        self._results.addWidget(self.empty_note)
        self._results.addWidget(
            holding(column(self.answer, self.joint_fit, (self.pages, 1), spacing=2))
        )
        self.export_button = button(_("Export CSV…"), self._export)
        buttons = row(button(_("None"), lambda: self.checklist.tick_all(False)), self.export_button)
        left = column((self.checklist, 1), buttons)
        self.setLayout(row((left, 1), (self._results, 3), spacing=12, margin=8))

    def _on_tick(self) -> None:
        self._follows_session = False
        self.redraw()

    def draw(self, snapshot: Snapshot) -> None:
        self._list_sessions(snapshot.session)
        hidden, sessions = snapshot.analysis.hidden, self.checklist.chosen()
        self.shown = None
        if Model.GIBBS in hidden:
            self.empty_note.setText(_("Sessions are compared by a model that is still hidden."))
        elif not sessions:
            self.empty_note.setText(_("Tick the sessions that you want to compare."))
        else:
            try:
                samples = [self._sample(session) for session in sessions]
                self.shown = SessionComparison(sessions, Comparison(samples), hidden)
            except StoreError as error:
                self.empty_note.setText(str(error))
        self._results.setCurrentIndex(int(bool(self.shown)))
        self.export_button.setEnabled(bool(self.shown))
        if self.shown:
            self._draw_comparison(self.shown)

    def _list_sessions(self, current: Session) -> None:
        if self._generation == self.workspace.generation:
            return
        self._generation, self._samples = self.workspace.generation, {}
        sessions = self.workspace.store.catalog.sessions
        ticked = self.checklist.chosen()
        if self._follows_session:
            ticked = [s for s in sessions if _belongs_with(s, current)]
        self.checklist.show_sessions(sessions, {session.id for session in ticked})

    def _sample(self, session: Session) -> Sample:
        snapshot = self.workspace.snapshot
        if snapshot and snapshot.session.id == session.id and not snapshot.is_replay:
            self._samples[session.id] = Sample(
                snapshot.shape, snapshot.analysis.sample.counts, session.die.id
            )
        elif session.id not in self._samples:
            self._samples[session.id] = session_sample(self.workspace.store, session)
        return self._samples[session.id]

    def _draw_comparison(self, shown: SessionComparison) -> None:
        comparison = shown.comparison
        fit = comparison.common
        alone = _("Tick another session with throws to see whether they share one β.")
        self.answer.setText(wording.common_beta_statement(comparison) or alone)
        beta = f"{wording.beta_headline(fit)} · {wording.beta_remark(fit)}"
        self.joint_fit.setText(_("Together: {beta}").format(beta=beta))
        self.pages.setTabVisible(self.pages.indexOf(self.ratio_plot), bool(shown.families))
        self.bootstrap.show_comparison(shown)
        page = self.pages.currentWidget()
        if page is self.interval_plot:
            self.interval_plot.show_content(
                Intervals(shown.names, comparison.separate, fit, _("Common β"), shown.tag)
            )
        elif page is self.ratio_plot:
            with_simpson = Model.SIMPSON not in shown.hidden
            self.ratio_plot.show_content(
                Families([*shown.families.values()], with_simpson, shown.tag)
            )
        elif page is not self.bootstrap:
            self._draw_joint_fit(shown)

    def _draw_joint_fit(self, shown: SessionComparison) -> None:
        comparison = shown.comparison
        misfit = comparison.gibbs_test
        rows = [
            [
                name,
                whole(comparison.samples[i].n),
                decimal(comparison.separate[i].beta),
                wording.beta_range(comparison.separate[i]),
                decimal(misfit.contributions[i] if misfit else None),
                percent(misfit.shares[i] if misfit else None),
            ]
            for i, name in enumerate(shown.names)
        ]
        headings = [
            _("Session"),
            _("Throws"),
            _("Own β"),
            _("95% interval"),
            "χ²",
            _("Share of misfit"),
        ]
        self.table.show_rows(headings, rows)
        tests = {Model.GIBBS: misfit, Model.SIMPSON: comparison.simpson_test}
        visible = {model: test for model, test in tests.items() if model not in shown.hidden}
        lines = wording.pearson_statements(visible, per_die=True)
        if comparison.pearson_is_ahead:
            lines.append(wording.patience_note())
        self.tests.setText("\n".join(lines))

    def _export(self) -> None:
        if self.pages.currentWidget() is self.bootstrap and self.bootstrap.results and self.shown:
            results, sessions = self.bootstrap.results, self.shown.sessions
            save_table(self, _("Manufacturing errors"), bootstrap_table(results, sessions))
        elif self.shown:
            save_table(self, _("Comparison"), self.shown.table())


def _belongs_with(session: Session, current: Session) -> bool:
    """The first choice of sessions: those of the same die, or of the same family in the paper."""
    if session.kind is not current.kind:
        return False
    same_family = current.kind is SessionKind.EXAMPLE and session.surface == current.surface
    return session.die == current.die or same_family
