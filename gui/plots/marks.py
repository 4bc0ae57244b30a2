"""The one colour and mark that each series keeps everywhere."""

from dataclasses import dataclass

import pyqtgraph as pg
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPainterPath, QPen, QTransform

from gui.widgets.theme import Colours
from model.models import DESCRIPTIONS, Model

BAR, BAND = "bar", "band"
_LINES = {
    "solid": Qt.PenStyle.SolidLine,
    "dotted": Qt.PenStyle.DotLine,
    "dashed": Qt.PenStyle.DashLine,
}


@dataclass(frozen=True)
class SeriesMark:
    """`symbol` is one of pyqtgraph's, or BAR or BAND. `line` is how its curves are drawn."""

    colour: str
    symbol: str | None
    line: Qt.PenStyle = Qt.PenStyle.NoPen

    def as_dots(self) -> "SeriesMark":
        return SeriesMark(self.colour, "o")


def observed_mark(c: Colours) -> SeriesMark:
    return SeriesMark(c.observed, BAR)


def observed_line(c: Colours) -> SeriesMark:
    return SeriesMark(c.observed, None, Qt.PenStyle.SolidLine)


def guess_mark(c: Colours) -> SeriesMark:
    return SeriesMark(c.guess, "t1")


def model_mark(model: Model, c: Colours) -> SeriesMark:
    return SeriesMark(c.of_model(model), None, _LINES[DESCRIPTIONS[model].mark])


def line_pen(mark: SeriesMark, width: float) -> QPen:
    pen = QPen(QColor(mark.colour), width, mark.line, Qt.PenCapStyle.FlatCap)
    if mark.line == Qt.PenStyle.SolidLine:
        pen.setCapStyle(Qt.PenCapStyle.RoundCap)
    else:
        pen.setDashPattern([1, 1] if mark.line == Qt.PenStyle.DotLine else [3, 1.4])
    return pen


def symbol_size(symbol: str | None, em: float) -> float:
    """Sizes at which the symbols look equally heavy."""
    return em * {"o": 0.62}.get(symbol or "", 0.85)


def symbol_outline(symbol: str | None, size: float, centre: QPointF) -> QPainterPath:
    outline: QPainterPath = pg.graphicsItems.ScatterPlotItem.Symbols[symbol]
    return QTransform(size, 0, 0, size, centre.x(), centre.y()).map(outline)


def draw_mark(painter: QPainter, centre: QPointF, em: float, mark: SeriesMark, c: Colours) -> None:
    painter.save()
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    if mark.symbol in (BAR, BAND):
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(fill_of(mark, c))
        swatch = QRectF(centre.x() - 0.6 * em, centre.y() - 0.36 * em, 1.2 * em, 0.72 * em)
        painter.drawRoundedRect(swatch, em / 8, em / 8)
    if mark.line != Qt.PenStyle.NoPen:
        painter.setPen(line_pen(mark, em / 5))
        painter.drawLine(centre - QPointF(0.55 * em, 0), centre + QPointF(0.55 * em, 0))
    if mark.symbol not in (BAR, BAND, None):
        size = symbol_size(mark.symbol, em)
        painter.fillPath(symbol_outline(mark.symbol, size, centre), QColor(mark.colour))
    painter.restore()


def fill_of(mark: SeriesMark, c: Colours) -> QColor:
    return c.tint(mark.colour, (0.5 if c.is_dark else 0.36) if mark.symbol == BAR else 0.2)
