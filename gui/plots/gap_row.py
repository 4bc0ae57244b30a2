"""One model's line: its name, how far off it is as a bar and in words, and its verdict."""

from PySide6.QtCore import QRect, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetrics, QPainter

from gui.widgets.text import CENTRE, RIGHT, draw_line, fitted
from gui.widgets.theme import Colours, scaled
from model.standings import Gap, Standing
from model.text import _

GAP_ROW_LINES = 2.5
_FULL_BAR_POINTS = 40


def standing_colour(standing: Standing, c: Colours) -> str:
    inks = {Standing.FITS: c.accent, Standing.IN_DOUBT: c.warning, Standing.RULED_OUT: c.alarm}
    return inks.get(standing, c.muted)


def draw_gap_row(
    painter: QPainter, area: QRect, font: QFont, name: str, gap: Gap, c: Colours
) -> None:
    em, own, ink = (
        QFontMetrics(font).height(),
        c.of_model(gap.model),
        standing_colour(gap.standing, c),
    )
    top = QRect(
        area.x(), area.y() + (area.height() - round(2.25 * em)) // 2, area.width(), round(1.2 * em)
    )
    word, word_font = gap.standing.word, scaled(font, 0.92, bold=True)
    word_font = fitted(word_font, word, round(0.6 * area.width()) - em)
    pill = QRect(top)
    pill.setLeft(top.right() - QFontMetrics(word_font).horizontalAdvance(word) - em)
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    _fill_round(painter, QRectF(pill), c.tint(ink, 0.14))
    painter.setPen(QColor(ink))
    draw_line(painter, pill, word_font, word, CENTRE)
    painter.setPen(QColor(own))
    draw_line(
        painter,
        top.adjusted(0, 0, -pill.width(), 0),
        scaled(font, 1.05, bold=True),
        name,
        shrink=True,
    )
    below, small = QRect(area.x(), top.bottom() + 2, area.width(), em), scaled(font, 0.88)
    size, words = gap.size, min(round(6 * em), area.width() * 3 // 5)
    longest = QFontMetrics(small).horizontalAdvance(_per_face(gap._replace(points=88).size)) + 8
    if longest < 0.7 * area.width():
        size, words = _per_face(size), longest
    track = QRectF(below.x(), below.center().y() - 0.2 * em, area.width() - words, 0.45 * em)
    _fill_round(painter, track, c.tint(c.muted, 0.14))
    if gap.points is not None:
        track.setWidth(max(track.height(), track.width() * min(1, gap.points / _FULL_BAR_POINTS)))
        _fill_round(painter, track, QColor(own))
        painter.setPen(QColor(c.muted))
        draw_line(
            painter,
            below.adjusted(area.width() - words + 4, 0, 0, 0),
            small,
            size,
            RIGHT,
            shrink=True,
        )


def _per_face(size: str) -> str:
    return _("{gap} per face").format(gap=size)


def _fill_round(painter: QPainter, area: QRectF, fill: QColor) -> None:
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(fill)
    painter.drawRoundedRect(area, area.height() / 2, area.height() / 2)
