"""The rounded surfaces that the window is made of."""

from typing import cast

from PySide6.QtCore import QRect, QRectF, QSize, Qt
from PySide6.QtGui import QColor, QKeyEvent, QPainter, QPaintEvent, QPalette, QPen
from PySide6.QtWidgets import QAbstractButton, QLayout, QTabBar, QTabWidget, QWidget

from gui.widgets.layouts import column, holding
from gui.widgets.text import CENTRE, draw_line
from gui.widgets.theme import colours, scaled, spread_font

ENTER_KEYS = (Qt.Key.Key_Return, Qt.Key.Key_Enter)


def draw_card(
    painter: QPainter, area: QRect, fill: QColor | str, edge: str | None = None, focus: bool = False
) -> None:
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    width = 2 if focus else 1
    edge = colours().text if focus else edge
    painter.setPen(QPen(QColor(edge or fill), width))
    painter.setBrush(QColor(fill))
    inset = width / 2
    painter.drawRoundedRect(QRectF(area).adjusted(inset, inset, -inset, -inset), 8, 8)


class Card(QWidget):
    """A white surface. What is on it is opaque, so that a throw does not repaint the corners."""

    def __init__(self, layout: QLayout, margin: int = 12) -> None:
        super().__init__()
        inside = holding(layout)
        inside.setBackgroundRole(QPalette.ColorRole.Base)
        inside.setAutoFillBackground(True)
        self.setLayout(column(inside, margin=margin))

    def paintEvent(self, _event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            draw_card(painter, self.rect(), colours().card, colours().line)


class CardButton(QAbstractButton):
    """A click leaves the focus alone, so that a later Space cannot press it by accident."""

    def __init__(self) -> None:
        super().__init__()
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.setAttribute(Qt.WidgetAttribute.WA_Hover)
        self.setCursor(Qt.CursorShape.PointingHandCursor)

    def draw_background(self, painter: QPainter, fill: QColor | str | None = None) -> None:
        c = colours()
        lit = self.isEnabled() and self.underMouse()
        fill = fill or (c.tint(c.accent, 0.2) if self.isDown() else c.card)
        draw_card(painter, self.rect(), fill, c.accent if lit else c.line, self.hasFocus())


class OfferButton(CardButton):
    """A title, and a sentence on what choosing it does."""

    def __init__(self, title: str, sentence: str = "", primary: bool = False) -> None:
        super().__init__()
        self._sentence, self._primary = sentence, primary
        self.setText(title)
        self.setAccessibleDescription(sentence)

    def sizeHint(self) -> QSize:
        line = self.fontMetrics().height()
        return QSize(14 * line, 8 * line if self._sentence else round(2.1 * line))

    def minimumSizeHint(self) -> QSize:
        return QSize(8 * self.fontMetrics().height(), self.sizeHint().height())

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in ENTER_KEYS:
            self.click()
        else:
            super().keyPressEvent(event)

    def paintEvent(self, _event: QPaintEvent) -> None:
        c, line = colours(), self.fontMetrics().height()
        with QPainter(self) as painter:
            self.draw_background(painter, c.accent if self._primary else None)
            painter.setPen(QColor(c.on_accent if self._primary else c.text))
            if not self._sentence:
                draw_line(painter, self.rect(), scaled(self.font(), 1, True), self.text(), CENTRE)
                return
            inner = self.rect().adjusted(line, line, -line, -line // 2)
            title = QRect(inner.x(), inner.y(), inner.width(), 2 * line)
            draw_line(painter, title, scaled(self.font(), 1.2, bold=True), self.text())
            painter.setFont(self.font())
            painter.setPen(QColor(c.on_accent if self._primary else c.muted))
            below = inner.adjusted(0, round(2.2 * line), 0, 0)
            painter.drawText(below, Qt.TextFlag.TextWordWrap, self._sentence)


class _UnderlinedTabs(QTabBar):
    def tabSizeHint(self, index: int) -> QSize:
        metrics = self.fontMetrics()
        width = round(1.05 * metrics.horizontalAdvance(self.tabText(index)))
        return QSize(width + 3 * metrics.height() // 2, round(1.8 * metrics.height()))

    def minimumTabSizeHint(self, index: int) -> QSize:
        return self.tabSizeHint(index) - QSize(self.fontMetrics().height(), 0)

    def paintEvent(self, _event: QPaintEvent) -> None:
        c = colours()
        with QPainter(self) as painter:
            painter.fillRect(0, self.height() - 1, self.width(), 1, QColor(c.line))
            for index in filter(self.isTabVisible, range(self.count())):
                area, current = self.tabRect(index), index == self.currentIndex()
                if current and self.hasFocus():
                    painter.fillRect(area, c.tint(c.accent, 0.15))
                if current:
                    painter.fillRect(area.adjusted(4, area.height() - 3, -4, 0), QColor(c.accent))
                painter.setPen(QColor(c.accent if current else c.muted))
                font = scaled(self.font(), 1, bold=current)
                draw_line(painter, area, font, self.tabText(index), CENTRE)


class Tabs(QTabWidget):
    def __init__(self, name: str) -> None:
        super().__init__()
        self.setTabBar(_UnderlinedTabs())
        self.setDocumentMode(True)
        self.tabBar().setExpanding(False)
        self.setUsesScrollButtons(False)
        self.tabBar().setAccessibleName(name)
        self.setAccessibleName(name)
        self.currentChanged.connect(self.updateGeometry)
        self.currentChanged.connect(self._lead_into_page)

    def _lead_into_page(self) -> None:
        """A page that is built late would come last in the order of the Tab key."""
        page, before = self.currentWidget(), cast(QWidget, self.tabBar())
        for part in page.findChildren(QWidget) if page else ():
            takes_tab = part.focusPolicy() & Qt.FocusPolicy.TabFocus and not part.focusProxy()
            if takes_tab and part.window() is self.window():  # not so a list that drops down
                self.setTabOrder(before, part)
                before = part

    def add_page(self, page: QWidget, title: str) -> None:
        page.setBackgroundRole(self.palette().ColorRole.Base)
        page.setAutoFillBackground(True)
        self.addTab(page, title)
        spread_font(page, self.font())

    def minimumSizeHint(self) -> QSize:
        """Only the page in front counts, so that a wide one cannot cramp the others."""
        page = self.currentWidget().minimumSizeHint() if self.count() else QSize(0, 0)
        return page + QSize(0, self.tabBar().sizeHint().height())

    def offer_page(self, page: QWidget, is_offered: bool) -> None:
        if self.isTabVisible(place := self.indexOf(page)) != is_offered:
            if self.currentIndex() == place:
                self.setCurrentIndex(0)
            self.setTabVisible(place, is_offered)

    def paintEvent(self, _event: QPaintEvent) -> None:
        """The tabs need no frame."""
