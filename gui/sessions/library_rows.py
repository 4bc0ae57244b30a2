"""How the library's rows look: a session with its die, or a heading."""

from collections.abc import Callable

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, QRect, Qt
from PySide6.QtGui import QColor, QFontMetrics, QPainter
from PySide6.QtWidgets import QStyle, QStyledItemDelegate, QStyleOptionViewItem, QWidget

from gui.dice.thumbnails import draw_thumbnail
from gui.sessions.summaries import Summaries
from gui.widgets.cards import draw_card
from gui.widgets.text import draw_line, title_within
from gui.widgets.theme import colours, scaled
from storage.records.values import Session

SESSION_ID = Qt.ItemDataRole.UserRole
SESSION_LINES, HEADING_LINES = 2.8, 1.9


class LibraryRows(QStyledItemDelegate):
    """`sessions` gives those that are listed, by id."""

    def __init__(
        self, view: QWidget, sessions: Callable[[], dict[str, Session]], summaries: Summaries
    ) -> None:
        super().__init__(view)
        self._view, self._sessions, self._summaries = view, sessions, summaries
        self._titles: dict[tuple[str, int, int], str] = {}

    def forget_titles(self) -> None:
        self._titles.clear()

    def paint(
        self,
        painter: QPainter,
        option: QStyleOptionViewItem,
        index: QModelIndex | QPersistentModelIndex,
    ) -> None:
        c, font = colours(), self._view.font()
        em, area = QFontMetrics(font).height(), QRect(option.rect).adjusted(0, 1, -1, -1)
        chosen = bool(option.state & QStyle.StateFlag.State_Selected)
        focused = bool(option.state & QStyle.StateFlag.State_HasFocus)
        painter.save()
        if chosen or focused:
            draw_card(
                painter,
                area,
                c.tint(c.accent, 0.14) if chosen else c.card,
                c.accent if focused else None,
            )
        painter.setPen(QColor(c.muted))
        if session := self._sessions().get(index.data(SESSION_ID)):
            picture = QRect(
                area.x() + em // 3,
                area.center().y() - round(0.85 * em),
                round(2.2 * em),
                round(1.7 * em),
            )
            draw_thumbnail(painter, picture, session.die.shape)
            name = QRect(picture.right() + em // 2, area.y() + em // 4, 0, round(1.15 * em))
            name.setRight(area.right() - 2)
            draw_line(
                painter,
                name.translated(0, name.height()),
                scaled(font, 0.88),
                self._summaries.line(session),
                shrink=True,
            )
            painter.setPen(QColor(c.text))
            bold = scaled(font, 0.96, bold=True)
            if (key := (session.name, name.width(), em)) not in self._titles:
                names = (other.name for other in self._sessions().values())
                self._titles[key] = title_within(bold, session.name, names, name.width())
            draw_line(painter, name, bold, self._titles[key], shrink=True)
        else:
            draw_line(
                painter,
                area.adjusted(em // 3, em // 3, 0, 0),
                scaled(font, 0.88, bold=True),
                index.data(),
            )
        painter.restore()
