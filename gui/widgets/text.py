"""Showing text as text. Qt reads markup in labels and tooltips, and & in menus and buttons."""

from collections.abc import Iterable
from html import escape

from PySide6.QtCore import QEvent, QRect, QSize, Qt
from PySide6.QtGui import (
    QFont,
    QFontMetrics,
    QHelpEvent,
    QPainter,
    QPaintEvent,
    QPalette,
    QResizeEvent,
    QShowEvent,
)
from PySide6.QtWidgets import QLabel, QSizePolicy, QToolTip

from gui.widgets.telling_titles import telling_title
from gui.widgets.theme import scaled

LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
CENTRE = Qt.AlignmentFlag.AlignCenter
PLAIN = QPalette.ColorRole.WindowText
MUTED = QPalette.ColorRole.PlaceholderText
ALARM = QPalette.ColorRole.BrightText


def plain_tooltip(text: str) -> str:
    return "<qt>" + escape(text).replace("\n", "<br>") + "</qt>" if text else ""


def without_mnemonics(text: str) -> str:
    return text.replace("&", "&&")


def elided(metrics: QFontMetrics, text: str, width: float) -> str:
    return metrics.elidedText(text, Qt.TextElideMode.ElideRight, int(width))


def fitted(font: QFont, text: str, width: int, least: float = 0.75) -> QFont:
    """Smaller, down to the share `least`, if the text would not fit."""
    share = width / max(QFontMetrics(font).horizontalAdvance(text), 1)
    if share >= 1:
        return font
    smaller = scaled(font, 1, font.bold())
    smaller.setPixelSize(max(1, int(smaller.pixelSize() * max(0.97 * share, least))))
    return smaller


def title_within(font: QFont, title: str, others: Iterable[str], width: int) -> str:
    measure = QFontMetrics(font).horizontalAdvance
    return telling_title(title, others, lambda text: measure(text) < width)


def draw_line(
    painter: QPainter,
    area: QRect,
    font: QFont,
    text: str,
    align: Qt.AlignmentFlag = LEFT,
    shrink: bool = False,
) -> None:
    painter.setFont(font)
    if painter.fontMetrics().horizontalAdvance(text) >= area.width():
        painter.setFont(fitted(font, text, area.width()) if shrink else font)
        text = elided(painter.fontMetrics(), text, area.width() + 1)
    painter.drawText(area, align, text)


class Paragraph(QLabel):
    """Plain text that wraps."""

    def __init__(self, text: str = "", role: QPalette.ColorRole = PLAIN) -> None:
        super().__init__()
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setWordWrap(True)
        self.setForegroundRole(role)
        self.setText(text)

    def show_text(self, text: str) -> None:
        """Without text it takes no room."""
        self.setText(text)
        self.setVisible(bool(text))

    def setText(self, text: str) -> None:
        if text != self.text():  # most keys leave it as it is
            super().setText(text)
            self._claim_height()

    def resizeEvent(self, _event: QResizeEvent) -> None:
        self._claim_height()

    def showEvent(self, _event: QShowEvent) -> None:
        self._claim_height()

    def _claim_height(self) -> None:
        """A window does not grow for wrapped lines by itself, and would clip them."""
        if self.isVisible():
            self.setMinimumHeight(0)
            self.setMinimumHeight(max(0, self.heightForWidth(self.width())))


class Line(QLabel):
    """One line that shrinks a little and then elides, so that no text can move the layout."""

    def __init__(
        self,
        text: str = "",
        size: float = 1,
        bold: bool = False,
        role: QPalette.ColorRole = PLAIN,
        align: Qt.AlignmentFlag = LEFT,
    ) -> None:
        super().__init__()
        self._size, self._bold, self._align, self._text = size, bold, align, ""
        self.setForegroundRole(role)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.setText(text)

    def text(self) -> str:
        return self._text

    def setText(self, text: str) -> None:
        if text != self._text:  # QLabel's own would lay the window out again at each key
            self._text = text
            self.setAccessibleName(text)
            self.update()

    def setForegroundRole(self, role: QPalette.ColorRole) -> None:
        if role != self.foregroundRole():  # Qt's own always repaints
            super().setForegroundRole(role)

    def sizeHint(self) -> QSize:
        return QSize(0, QFontMetrics(scaled(self.font(), self._size)).height())

    def minimumSizeHint(self) -> QSize:
        return self.sizeHint()

    def _fitted_font(self) -> QFont:
        font = scaled(self.font(), self._size, self._bold)
        return fitted(font, self._text, self.width(), least=0.85 / self._size**0.5)

    def is_cut(self) -> bool:
        return QFontMetrics(self._fitted_font()).horizontalAdvance(self._text) > self.width()

    def paintEvent(self, _event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            draw_line(painter, self.rect(), self._fitted_font(), self._text, self._align)

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent) and self.is_cut():
            QToolTip.showText(event.globalPos(), plain_tooltip(self._text), self)
            return True
        return super().event(event)
