"""A card for each model that says something of the die."""

from typing import NamedTuple

from PySide6.QtCore import QPointF, QRect, QRectF, QSize, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QSizePolicy, QToolTip

from gui.plots.marks import draw_mark, model_mark
from gui.state.view import View
from gui.state.workspace import Workspace
from gui.widgets.cards import CardButton
from gui.widgets.layouts import row
from gui.widgets.text import RIGHT, draw_line, plain_tooltip
from gui.widgets.theme import colours, scaled
from model import wording
from model.analysis import Analysis
from model.headlines import plain_verdict
from model.models import Model, judged_models, model_name
from storage.live.snapshot import Snapshot

_CHARGE_STEPS = 20


class _Look(NamedTuple):
    """`charge` runs from 1 down to 0, at which the model is ruled out. None has no battery."""

    verdict: str = ""
    detail: str = ""
    charge: float | None = None
    is_veiled: bool = False
    has_mark: bool = True


class VerdictCard(CardButton):
    def __init__(self, model: Model) -> None:
        super().__init__()
        self.model, self.look, self.explanation = model, _Look(), ""
        self._is_tall = False
        self.setText(model_name(model))
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)

    @property
    def verdict(self) -> str:
        return self.look.verdict

    def sizeHint(self) -> QSize:
        return QSize(0, round((3.6 if self._is_tall else 2.6) * self.fontMetrics().height()))

    def show_analysis(self, analysis: Analysis, is_tall: bool) -> None:
        """A tall card has the verdict in full, with a line for what the throws establish."""
        statement = (wording.verdict_on if is_tall else plain_verdict)(self.model, analysis)
        self.setText(model_name(self.model, analysis.sample.shape))
        charge = None
        if evidence := analysis.evidence.get(self.model):
            steps = max(1, round(_CHARGE_STEPS * (1 - evidence.strength)))
            charge = 0 if evidence.ruled_out else steps / _CHARGE_STEPS
        has_mark = self.model is not Model.FAIR or analysis.sample.shape.is_even
        look = _Look(*statement[:2], charge, self.model in analysis.hidden, has_mark)
        if statement.explanation != self.explanation:
            self.explanation = statement.explanation
            self.setToolTip(plain_tooltip(self.explanation))
        if is_tall != self._is_tall:
            self._is_tall = is_tall
            self.updateGeometry()
        if look != self.look:
            self.look = look
            self.setAccessibleName(f"{self.text()}: {statement}")
            self.update()

    def paintEvent(self, _event: QPaintEvent) -> None:
        c, em, look = colours(), self.fontMetrics().height(), self.look
        top = QRect(em // 2, em // 4, self.width() - em, round(1.05 * em))
        second, small = top.translated(0, top.height()), scaled(self.font(), 0.85)
        with QPainter(self) as painter:
            self.draw_background(painter, c.window if look.is_veiled else None)
            name = top.adjusted(0, 0, -round(2.4 * em), 0)
            if look.has_mark:
                mark = model_mark(self.model, c)
                reach = 0.45 * em if mark.symbol else 0.8 * em
                draw_mark(painter, QPointF(top.x() + reach, top.center().y() + 1), em, mark, c)
                name.setLeft(round(top.x() + 2 * reach + 0.3 * em))
            painter.setPen(QColor(c.text))
            draw_line(painter, name, self.font(), self.text(), shrink=True)
            painter.setPen(QColor(c.alarm if look.charge == 0 else c.text))
            font = scaled(self.font(), 1, bold=not look.is_veiled)
            draw_line(painter, second, font, look.verdict, shrink=True)
            spare = second.adjusted(painter.fontMetrics().horizontalAdvance(look.verdict), 0, 0, 0)
            painter.setPen(QColor(c.muted))
            painter.setFont(small)
            if self._is_tall:
                draw_line(painter, second.translated(0, em), small, look.detail, shrink=True)
            elif painter.fontMetrics().horizontalAdvance(f" {look.detail}") < spare.width():
                draw_line(painter, spare, small, look.detail, RIGHT)
            if look.charge is not None:
                cell = QRectF(top.right() - 2.1 * em, top.y() + 0.15 * em, 1.95 * em, 0.8 * em)
                self._draw_battery(painter, cell, look.charge)

    def _draw_battery(self, painter: QPainter, cell: QRectF, charge: float) -> None:
        c, stroke = colours(), max(1.2, cell.height() / 12)
        outline = QColor(c.muted if charge else c.alarm)
        painter.setPen(QPen(outline, stroke))
        painter.setBrush(Qt.BrushStyle.NoBrush)
        painter.drawRoundedRect(cell, 2 * stroke, 2 * stroke)
        nub = QRectF(cell.right(), cell.center().y() - 2 * stroke, 2.2 * stroke, 4 * stroke)
        painter.fillRect(nub, outline)
        inner = cell.adjusted(1.6 * stroke, 1.6 * stroke, -1.6 * stroke, -1.6 * stroke)
        inner.setWidth(charge * inner.width())
        painter.fillRect(inner, QColor(c.accent if charge > 0.5 else c.alarm))


class VerdictCards(View):
    """For the audience, a hidden model's card is left out and nothing takes clicks."""

    def __init__(self, workspace: Workspace, for_audience: bool = False) -> None:
        super().__init__(workspace)
        self._for_audience = for_audience
        self.cards = {m: VerdictCard(m) for m in reversed(Model)}
        for card in self.cards.values():
            card.clicked.connect(lambda _on=False, card=card: self._explain_or_reveal(card))
            if for_audience:
                card.setFocusPolicy(Qt.FocusPolicy.NoFocus)
                card.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self._row = row(None, *((card, 1) for card in self.cards.values()))
        self.setLayout(self._row)

    def draw(self, snapshot: Snapshot) -> None:
        analysis, is_full = snapshot.analysis, self.workspace.is_full
        shown = analysis.models if self._for_audience else judged_models(snapshot.shape)
        for model, card in self.cards.items():
            if model in shown:
                card.show_analysis(analysis, is_full and not self._for_audience)
            if card.isHidden() == (model in shown):
                card.setVisible(model in shown)
        if self._row.stretch(0) != (missing := len(self.cards) - len(shown)):
            self._row.setStretch(0, missing)  # so that a card is as wide alone as among others

    def _explain_or_reveal(self, card: VerdictCard) -> None:
        if card.look.is_veiled:
            self.workspace.set_shown(card.model, True)
        else:  # a tooltip, because a pop-up would swallow the next throw's key
            corner = card.mapToGlobal(card.rect().bottomLeft())
            QToolTip.showText(corner, plain_tooltip(card.explanation), self, QRect(), 20_000)
