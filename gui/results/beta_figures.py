"""β in large figures, with its interval and a line on what it means."""

from typing import NamedTuple

from PySide6.QtCore import QRect, QSize
from PySide6.QtGui import QColor, QFont, QFontMetrics, QPainter, QPaintEvent
from PySide6.QtWidgets import QSizePolicy, QWidget

from gui.widgets.text import draw_line, fitted
from gui.widgets.theme import Colours, colours, scaled
from model import wording
from model.analysis import Analysis
from model.evidence import FEWEST_THROWS
from model.fit import BetaStatus
from model.models import Model
from model.standings import Standing, standing_of
from model.text import _, decimal

BETA_LINES = 5.3
_LARGE = 3


class BetaWords(NamedTuple):
    value: str = ""
    bounds: str = ""
    meaning: str = ""
    is_ruled_out: bool = False
    is_early: bool = False


def beta_words(analysis: Analysis, is_full: bool) -> BetaWords:
    fit, is_out = analysis.own_fit, standing_of(Model.GIBBS, analysis) is Standing.RULED_OUT
    value = {
        BetaStatus.ESTIMATED: f"β = {decimal(fit.beta)}",
        BetaStatus.UNBOUNDED_ABOVE: f"β ≥ {decimal(fit.interval.low)}",
        BetaStatus.UNBOUNDED_BELOW: f"β ≤ {decimal(fit.interval.high)}",
    }.get(fit.status, "β = ?")
    meaning = (
        _("Gibbs is ruled out: a rough guide only")
        if is_out
        else _("How strongly a low centre wins")
    )
    return BetaWords(
        value, wording.beta_bounds(fit, is_full), meaning, is_out, analysis.sample.n < FEWEST_THROWS
    )


def draw_beta(painter: QPainter, area: QRect, font: QFont, words: BetaWords, c: Colours) -> None:
    em, width = QFontMetrics(font).height(), area.width()
    value = QRect(area.x(), area.y(), width, round(2.85 * em))
    bounds = QRect(area.x(), value.bottom(), width, round(1.15 * em))
    painter.setPen(
        c.tint(c.muted if words.is_ruled_out else c.gibbs, 0.55 if words.is_early else 1)
    )
    draw_line(
        painter, value, fitted(scaled(font, _LARGE, True), words.value, width, least=0), words.value
    )
    painter.setPen(QColor(c.muted))
    draw_line(painter, bounds, font, words.bounds, shrink=True)
    painter.setPen(QColor(c.alarm if words.is_ruled_out else c.text))
    draw_line(
        painter,
        bounds.translated(0, round(1.25 * em)),
        scaled(font, 1, True),
        words.meaning,
        shrink=True,
    )


class BetaFigures(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.words = BetaWords()
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)

    def sizeHint(self) -> QSize:
        return QSize(0, round(BETA_LINES * self.fontMetrics().height()))

    def text(self) -> str:
        return ". ".join(self.words[:3])

    def show_words(self, words: BetaWords) -> None:
        if words != self.words:
            self.words = words
            self.setAccessibleName(self.text())
            self.update()

    def paintEvent(self, _event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            draw_beta(painter, self.rect(), self.font(), self.words, colours())
