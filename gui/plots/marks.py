"""The one colour and mark that each series keeps everywhere."""

from dataclasses import dataclass

import pyqtgraph as pg
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPainterPath, QPen, QTransform

from gui.widgets.theme import Colours
from model.models import DESCRIPTIONS, Model

BAR, BAND = "bar", "band"


@dataclass(frozen=True)
class SeriesMark:
    """`symbol` is one of pyqtgraph's, or BAR or BAND. `line` is how its curves are drawn."""

    colour: str
    symbol: str | None
    line: Qt.PenStyle = Qt.PenStyle.NoPen

    def as_line(self, line: Qt.PenStyle | None = None) -> "SeriesMark":
        dashed = self.symbol in ("s", None)
        usual = Qt.PenStyle.DashLine if dashed else Qt.PenStyle.SolidLine
        return SeriesMark(self.colour, self.symbol if self.symbol != BAR else None, line or usual)


def observed_mark(c: Colours) -> SeriesMark:
    return SeriesMark(c.observed, BAR)


def guess_mark(c: Colours) -> SeriesMark:
    return SeriesMark(c.guess, "t1")


def model_mark(model: Model, c: Colours) -> SeriesMark:
    symbol = {"solid": "d", "dotted": "s"}.get(DESCRIPTIONS[model].mark)
    return SeriesMark(
        c.of_model(model), symbol, Qt.PenStyle.NoPen if symbol else Qt.PenStyle.DashLine
    )


def symbol_size(symbol: str | None, em: float) -> float:
    """Sizes at which the symbols look equally heavy."""
    return em * {"d": 1.15, "s": 0.72, "o": 0.62}.get(symbol or "", 0.85)


def symbol_outline(symbol: str | None, size: float, centre: QPointF) -> QPainterPath:
    outline: QPainterPath = pg.graphicsItems.ScatterPlotItem.Symbols[symbol]
    return QTransform(size, 0, 0, size, centre.x(), centre.y()).map(outline)


def draw_mark(painter: QPainter, centre: QPointF, em: float, mark: SeriesMark, c: Colours) -> None:
    painter.save()
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    if mark.symbol in (BAR, BAND):
        painter.setPen(QPen(QColor(mark.colour), 1) if mark.symbol == BAR else Qt.PenStyle.NoPen)
        painter.setBrush(fill_of(mark, c))
        painter.drawRect(QRectF(centre.x() - 0.4 * em, centre.y() - 0.4 * em, 0.8 * em, 0.8 * em))
    if mark.line != Qt.PenStyle.NoPen:
        painter.setPen(QPen(QColor(mark.colour), em / 8, mark.line))
        painter.drawLine(centre - QPointF(0.8 * em, 0), centre + QPointF(0.8 * em, 0))
    if mark.symbol not in (BAR, BAND, None):
        size = symbol_size(mark.symbol, em) * (1 if mark.line == Qt.PenStyle.NoPen else 0.7)
        painter.fillPath(symbol_outline(mark.symbol, size, centre), QColor(mark.colour))
    painter.restore()


def fill_of(mark: SeriesMark, c: Colours) -> QColor:
    return c.tint(mark.colour, 0.36 if mark.symbol == BAR else 0.2)
