"""A dot for each scene, and the name of the one that is shown."""

from PySide6.QtCore import QPointF, QSize, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from gui.widgets.text import RIGHT, draw_line
from gui.widgets.theme import colours


class SceneDots(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.title, self.place, self.count = "", 0, 0

    def sizeHint(self) -> QSize:
        return QSize(round(10.5 * self.fontMetrics().height()), self.fontMetrics().height())

    def show_place(self, title: str, place: int, count: int) -> None:
        if (title, place, count) != (self.title, self.place, self.count):
            self.title, self.place, self.count = title, place, count
            self.setAccessibleName(title)
            self.update()

    def paintEvent(self, _event: QPaintEvent) -> None:
        c, step = colours(), 0.6 * self.fontMetrics().height()
        first = self.width() - (self.count - 0.5) * step
        with QPainter(self) as painter:
            painter.setPen(QColor(c.muted))
            words = self.rect().adjusted(0, 0, -round((self.count + 0.4) * step), 0)
            draw_line(painter, words, self.font(), self.title, RIGHT, shrink=True)
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(Qt.PenStyle.NoPen)
            for place in range(self.count):
                painter.setBrush(QColor(c.accent if place == self.place else c.line))
                centre = QPointF(first + place * step, self.height() / 2)
                painter.drawEllipse(centre, 0.3 * step, 0.3 * step)
