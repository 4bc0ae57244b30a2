"""A widget that shows a die."""

from PySide6.QtCore import QRectF, QSize, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from gui.dice.kinds import picture_of
from gui.widgets.text import CENTRE
from gui.widgets.theme import colours
from model.shapes import Shape
from model.text import _


class DieDrawing(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.shape: Shape | None = None
        self._marked_side: int | None = None

    def show_shape(self, shape: Shape | None, marked_side: int | None = None) -> None:
        if (shape, marked_side) != (self.shape, self._marked_side):
            self.shape, self._marked_side = shape, marked_side
            self.setAccessibleName(shape.describe() if shape else "")
            self.update()

    def sizeHint(self) -> QSize:
        return QSize(220, 9 * self.fontMetrics().height())

    def paintEvent(self, _event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            if self.shape:
                picture_of(self.shape).draw(
                    painter, QRectF(self.rect()), colours(), self._marked_side
                )
            else:
                painter.setPen(QColor(colours().muted))
                text = _("The die appears here as you type.")
                painter.drawText(self.rect(), CENTRE | Qt.TextFlag.TextWordWrap, text)
