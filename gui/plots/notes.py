"""Short texts at places within a plot."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QColor, QFont, QFontMetrics, QPainter
from PySide6.QtWidgets import QGraphicsItem

from gui.plots.series import Box
from gui.widgets.text import elided
from gui.widgets.theme import Colours


class Note(NamedTuple):
    """In the units of the axes. It ends at `right`, at height `y`; a title hangs from there."""

    text: str
    left: float
    right: float
    y: float
    is_title: bool = False


class Notes(QGraphicsItem):
    """pyqtgraph's own would read users' names as HTML."""

    def __init__(self, box: Box, font: QFont, c: Colours) -> None:
        super().__init__(box)
        self._font, self._metrics, self._ink = font, QFontMetrics(font), QColor(c.muted)
        self._shown, self._area = box.shown, QRectF()
        self.notes: Sequence[Note] = ()
        self.setFlag(self.GraphicsItemFlag.ItemUsesExtendedStyleOption)  # for exposedRect
        box.geometryChanged.connect(self._follow)

    def _follow(self) -> None:
        self.prepareGeometryChange()
        self._area = QRectF(QPointF(0, 0), self.parentWidget().size())

    def width_of(self, text: str) -> int:
        return self._metrics.horizontalAdvance(text)

    def show_notes(self, notes: Sequence[Note]) -> None:
        if notes != self.notes:
            self.notes = notes
            self.update()

    def boundingRect(self) -> QRectF:
        return self._area

    def paint(self, painter: QPainter, option: Any = None, *_unused: Any, **_unnamed: Any) -> None:
        shown, metrics = self._shown, self._metrics
        across, up = self._area.width() / shown.width(), self._area.height() / shown.height()
        painter.setFont(self._font)
        painter.setPen(self._ink)
        for note in self.notes:
            if option and (note.left - shown.left()) * across > option.exposedRect.right():
                continue
            room = (note.right - note.left) * across
            text = elided(metrics, note.text, room)
            spare = room - metrics.horizontalAdvance(text)
            x = (note.left - shown.left()) * across + (spare / 2 if note.is_title else spare)
            lift = -metrics.ascent() - 1 if note.is_title else -metrics.capHeight() / 2
            painter.drawText(QPointF(x, (shown.bottom() - note.y) * up - lift), text)
