"""β and the live verdicts."""

from PySide6.QtCore import QPointF, QRect, QSize, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QSizePolicy, QToolTip

from gui.dialogs.die_correction import offer_die_correction
from gui.plots.marks import draw_mark, model_mark
from gui.theme import colours, scaled
from gui.views.view import View
from gui.widgets.cards import CardButton
from gui.widgets.layouts import button, column, row
from gui.widgets.messages import attempt
from gui.widgets.text import ALARM, MUTED, RIGHT, Line, draw_line, plain_tooltip
from gui.workspace import Workspace
from model import wording
from model.analysis import Analysis
from model.evidence import Model
from model.fit import BetaFit, BetaStatus
from model.text import _
from storage.batch import SessionKind
from storage.live.snapshot import Snapshot


class VerdictCard(CardButton):
    def __init__(self, model: Model) -> None:
        super().__init__()
        self.model, self.verdict, self.detail, self.explanation = model, "", "", ""
        self.strength, self.is_ruled_out, self.is_veiled = 0.0, False, False
        self.setText(wording.model_name(model))
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)

    def sizeHint(self) -> QSize:
        return QSize(0, round(4.3 * self.fontMetrics().height()))

    def show_analysis(self, analysis: Analysis) -> None:
        evidence = analysis.evidence.get(self.model)
        verdict, detail, explanation = statement = wording.verdict_on(self.model, analysis)
        strength = round(evidence.strength, 2) if evidence else 0.0
        self.is_ruled_out = bool(evidence and evidence.ruled_out)
        self.is_veiled = self.model in analysis.hidden
        if explanation != self.explanation:
            self.explanation = explanation
            self.setToolTip(plain_tooltip(explanation))
        if (verdict, detail, strength) != (self.verdict, self.detail, self.strength):
            self.verdict, self.detail, self.strength = verdict, detail, strength
            self.setAccessibleName(f"{self.text()}: {statement}")
            self.update()

    def paintEvent(self, _event: QPaintEvent) -> None:
        c, em = colours(), self.fontMetrics().height()
        inner = self.rect().adjusted(em // 2, em // 4, -em // 2, 0)
        top = QRect(inner.x(), inner.y(), inner.width(), round(1.2 * em))
        with QPainter(self) as painter:
            self.draw_background(painter, c.window if self.is_veiled else None)
            mark = model_mark(self.model, c)
            draw_mark(painter, QPointF(top.x() + 0.45 * em, top.center().y() + 1), em, mark, c)
            painter.setPen(QColor(c.muted))
            if self.focusPolicy() != Qt.FocusPolicy.NoFocus and not self.is_veiled:
                draw_line(painter, top, self.font(), "?", RIGHT)
            painter.setPen(QColor(c.text))
            draw_line(painter, top.adjusted(round(1.2 * em), 0, 0, 0), self.font(), self.text())
            painter.setPen(QColor(c.alarm if self.is_ruled_out else c.text))
            font = scaled(self.font(), 1, bold=not self.is_veiled)
            draw_line(painter, top.translated(0, top.height()), font, self.verdict, shrink=True)
            painter.setPen(QColor(c.muted))
            below = top.translated(0, round(2.2 * em))
            draw_line(painter, below, scaled(self.font(), 0.85), self.detail, shrink=True)
            meter = QRect(inner.x(), round(3.7 * em), inner.width(), max(4, em // 4))
            if not self.is_veiled:
                painter.fillRect(meter, QColor(c.line))
                meter.setWidth(round(self.strength * meter.width()))
                painter.fillRect(meter, QColor(c.alarm if self.is_ruled_out else c.muted))


class Verdicts(View):
    """For the audience, a hidden model's card is left out and nothing takes clicks."""

    def __init__(self, workspace: Workspace, for_audience: bool = False) -> None:
        super().__init__(workspace)
        self._for_audience = for_audience
        self.beta, self.remark = Line(size=2, bold=True), Line(role=MUTED)
        self.cards = {model: VerdictCard(model) for model in Model}
        for card in self.cards.values():
            card.clicked.connect(lambda _on=False, card=card: self._explain_or_reveal(card))
            if for_audience:
                card.setFocusPolicy(Qt.FocusPolicy.NoFocus)
                card.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self.correct_button = button(_("Correct the Die…"), lambda: attempt(self, self._correct))
        self.correct_button.setFocusPolicy(
            Qt.FocusPolicy.TabFocus
        )  # a click must not take the keys
        self.correct_button.hide()
        headline = row((self.beta, 1), self.correct_button)
        self.estimate = column(headline, self.remark, spacing=0)
        cards = row(*((card, 1) for card in self.cards.values()))
        # The projector places the estimate itself.
        self.setLayout(cards if for_audience else row((self.estimate, 5), (cards, 6)))

    def draw(self, snapshot: Snapshot) -> None:
        analysis = snapshot.analysis
        fit = analysis.fit
        if snapshot.shape.energies is None:
            fit = BetaFit(BetaStatus.NO_GEOMETRY)
        self.beta.setText(wording.beta_headline(fit) if fit else _("What will the die do?"))
        hint = analysis.misnumbering
        remark = wording.beta_remark(fit) if fit else ""
        self.remark.setText(wording.numbering_hint(hint) if hint else remark)
        self.remark.setForegroundRole(ALARM if hint else MUTED)
        is_real = snapshot.session.kind is SessionKind.REAL
        offer = bool(hint and hint.corrected and is_real and not self._for_audience)
        if offer == self.correct_button.isHidden():
            self.correct_button.setVisible(offer)
        for model, card in self.cards.items():
            card.show_analysis(analysis)
            left_out = snapshot.shape.energies is None or (
                self._for_audience and model in analysis.hidden
            )
            card.setVisible(not left_out)

    def _correct(self) -> None:
        offer_die_correction(self, self.workspace)

    def _explain_or_reveal(self, card: VerdictCard) -> None:
        if card.is_veiled:
            self.workspace.set_shown(card.model, True)
        else:  # a tooltip, because a pop-up would swallow the next throw's key
            corner = card.mapToGlobal(card.rect().bottomLeft())
            QToolTip.showText(corner, plain_tooltip(card.explanation), self, QRect(), 20_000)
