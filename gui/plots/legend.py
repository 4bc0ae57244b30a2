"""A plot's title and legend, in rows of their own, so that they can cover no data."""

from collections.abc import Callable, Sequence

import pyqtgraph as pg
from PySide6.QtCore import QPointF, QRect, QRectF, QSize
from PySide6.QtGui import QColor, QFont, QFontMetrics, QPainter, QPaintEvent
from PySide6.QtWidgets import QSizePolicy, QWidget

from gui.plots.marks import SeriesMark, draw_mark
from gui.widgets.text import draw_line
from gui.widgets.theme import Colours, colours, scaled

Entry = tuple[SeriesMark | None, str]  # without a mark, a note
_MOST_ROWS = 3
_GAP_PX = 5  # less than the gap at any font size, more than Qt repaints around an item


class Legend(pg.GraphicsWidget):
    """pyqtgraph's own would read users' names as HTML."""

    def __init__(self, font: QFont, c: Colours) -> None:
        super().__init__()
        self.title = ""
        self.entries: Sequence[Entry] = ()
        self._font, self._bold, self._colours = font, scaled(font, 1, bold=True), c
        self._em = QFontMetrics(font).height()
        self._places: list[QRect] = []
        self._flow()

    def show_entries(self, title: str, entries: Sequence[Entry]) -> None:
        if (title, entries) != (self.title, self.entries):
            self.title, self.entries = title, entries
            self._flow()
            self.update()

    def resizeEvent(self, _event: object) -> None:
        self._flow()

    def _flow(self) -> None:
        em, room = self._em, int(self.size().width())
        line = round(1.25 * em)
        widths = [QFontMetrics(self._bold).horizontalAdvance(self.title) + 2] + [
            QFontMetrics(self._font).horizontalAdvance(text) + 2 + (2 * em if mark else 0)
            for mark, text in self.entries
        ]
        # Either all shares one row, or the title has the first to itself.
        one_row = sum(widths) + em * len(widths) <= room
        x = y = 0
        self._places = []
        for width in widths:
            if x and (x + width > room or (len(self._places) == 1 and self.title and not one_row)):
                x, y = 0, y + line
            if y < _MOST_ROWS * line:
                self._places.append(QRect(x, y, min(width, room), line))
            x += width + (em if width > 2 else -width)
        is_empty = not (self.title or self.entries)
        self.setFixedHeight(0.3 * em if is_empty else self._places[-1].bottom() + 0.6 * em)

    def boundingRect(self) -> QRectF:
        """Without the gap below, or it would be repainted along with the box."""
        return QRectF(0, 0, self.size().width(), self.size().height() - _GAP_PX)

    def paint(self, painter: QPainter, *_unused: object) -> None:
        c = self._colours
        painter.setPen(QColor(c.text))
        draw_line(painter, self._places[0], self._bold, self.title)
        for entry, place in zip(self.entries, self._places[1:], strict=False):
            _draw_entry(painter, place, self._font, entry, c)


def _draw_entry(painter: QPainter, place: QRect, font: QFont, entry: Entry, c: Colours) -> None:
    (mark, text), em = entry, QFontMetrics(font).height()
    if mark:
        draw_mark(painter, QPointF(place.x() + 0.85 * em, place.center().y() + 1), em, mark, c)
    painter.setPen(QColor(c.text if mark else c.muted))
    draw_line(painter, place.adjusted(round(1.8 * em) if mark else 0, 0, 0, 0), font, text)


class LegendLine(QWidget):
    """The same for a picture that is no plot. It asks for its entries, which follow the theme."""

    def __init__(self, entries: Callable[[], Sequence[Entry]]) -> None:
        super().__init__()
        self.entries = entries
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)

    def sizeHint(self) -> QSize:
        return QSize(0, round(1.3 * self.fontMetrics().height()))

    def paintEvent(self, _event: QPaintEvent) -> None:
        metrics, left = self.fontMetrics(), 0
        with QPainter(self) as painter:
            for entry in self.entries():
                width = metrics.horizontalAdvance(entry[1]) + 3 * metrics.height()
                _draw_entry(
                    painter, QRect(left, 0, width, self.height()), self.font(), entry, colours()
                )
                left += width
