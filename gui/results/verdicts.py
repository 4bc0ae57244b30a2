"""The answer to the class's question, beside the models' cards."""

from gui.repairs.die_correction import offer_die_correction
from gui.results.verdict_cards import VerdictCards
from gui.state.view import View
from gui.state.workspace import Workspace
from gui.widgets.clicks import SteadyButton
from gui.widgets.layouts import column, row
from gui.widgets.messages import attempt
from gui.widgets.text import ALARM, MUTED, Line
from model.headlines import headline
from model.text import _
from storage.batch import SessionKind
from storage.live.snapshot import Snapshot


class Verdicts(View):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.headline, self.remark = Line(size=1.8, bold=True), Line(role=MUTED)
        cards = VerdictCards(workspace)
        self.cards = cards.cards
        self.correct_button = SteadyButton(
            _("Correct the Die…"), lambda: attempt(self, self._correct)
        )
        self.correct_button.hide()
        words = column(row((self.headline, 1), self.correct_button), self.remark, spacing=0)
        self.setLayout(row((words, 5), (cards, 6)))

    def draw(self, snapshot: Snapshot) -> None:
        title, remark = headline(snapshot.analysis, self.workspace.is_full)
        hint = snapshot.analysis.misnumbering
        self.headline.setText(title)
        self.remark.setText(remark)
        self.remark.setForegroundRole(ALARM if hint else MUTED)
        offer = bool(hint and hint.corrected and snapshot.session.kind is SessionKind.REAL)
        if offer == self.correct_button.isHidden():
            self.correct_button.setVisible(offer)

    def _correct(self) -> None:
        offer_die_correction(self, self.workspace)
