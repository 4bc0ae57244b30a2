"""Text that most users do not need, one click deeper."""

from PySide6.QtCore import QSize, Signal
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from gui.widgets.cards import CardButton, draw_card
from gui.widgets.layouts import column, row
from gui.widgets.text import draw_line
from gui.widgets.theme import colours


class _Handle(CardButton):
    def sizeHint(self) -> QSize:
        metrics = self.fontMetrics()
        return QSize(
            metrics.horizontalAdvance(self.text()) + 2 * metrics.height(), metrics.height() + 8
        )

    def paintEvent(self, _event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            if self.hasFocus():
                draw_card(painter, self.rect(), colours().card, focus=True)
            painter.setPen(QColor(colours().accent))
            text = f"{'▾' if self.isChecked() else '▸'} {self.text()}"
            draw_line(painter, self.rect().adjusted(4, 0, 0, 0), self.font(), text)


class Disclosure(QWidget):
    toggled = Signal(bool)

    def __init__(self, title: str, content: QWidget) -> None:
        super().__init__()
        self.handle = _Handle()
        self.handle.setText(title)
        self.handle.setCheckable(True)
        self.setLayout(column(row(self.handle, None), (content, 1), spacing=2))
        content.hide()
        self.handle.toggled.connect(content.setVisible)
        self.handle.toggled.connect(self.toggled)

    @property
    def is_open(self) -> bool:
        return self.handle.isChecked()
