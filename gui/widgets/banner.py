"""A sentence above the session that stays until it is answered."""

from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from gui.widgets.cards import draw_card
from gui.widgets.clicks import SteadyButton
from gui.widgets.layouts import row
from gui.widgets.messages import Act, attempt
from gui.widgets.text import Paragraph
from gui.widgets.theme import colours


class Banner(QWidget):
    def __init__(self, is_warning: bool = True) -> None:
        super().__init__()
        self._is_warning = is_warning
        self.sentence = Paragraph()
        self._row = row((self.sentence, 1))
        self._row.setContentsMargins(12, 5, 6, 5)
        self.setLayout(self._row)
        self.hide()

    def offer(self, title: str, act: Act) -> SteadyButton:
        button = SteadyButton(title, lambda: attempt(self.window(), act))
        self._row.addWidget(button)
        return button

    def say(self, text: str) -> None:
        """Without text it takes no room."""
        if text != self.sentence.text():
            self.sentence.setText(text)
            self.setVisible(bool(text))

    def paintEvent(self, _event: QPaintEvent) -> None:
        c = colours()
        edge = c.alarm if self._is_warning else c.accent
        with QPainter(self) as painter:
            draw_card(painter, self.rect(), c.tint(edge, 0.12), edge)
