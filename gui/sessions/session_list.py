"""The list of sessions, newest first, with the paper's examples folded away below."""

from functools import partial

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, QRect, QSize, Qt
from PySide6.QtGui import QColor, QFont, QPainter
from PySide6.QtWidgets import (
    QFrame,
    QStyle,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTreeWidget,
    QTreeWidgetItem,
)

from gui.state.workspace import Workspace
from gui.widgets.cards import draw_card
from gui.widgets.messages import attempt
from gui.widgets.text import draw_line, plain_tooltip
from gui.widgets.theme import colours, scaled
from model.text import _
from storage.batch import SessionKind
from storage.records.labels import conditions, kind_label
from storage.records.values import Session

Index = QModelIndex | QPersistentModelIndex
_ID, _SECOND_LINE = Qt.ItemDataRole.UserRole, Qt.ItemDataRole.AccessibleDescriptionRole


class _TwoLines(QStyledItemDelegate):
    def __init__(self, tree: QTreeWidget) -> None:
        super().__init__(tree)
        self._tree = tree

    def sizeHint(self, _option: QStyleOptionViewItem, index: Index) -> QSize:
        return QSize(0, round(self._tree.fontMetrics().height() * (2.7 if index.data(_ID) else 2)))

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        c, font = colours(), QFont(self._tree.font())
        area: QRect = option.rect.adjusted(0, 1, -1, -1)
        chosen = bool(option.state & QStyle.StateFlag.State_Selected)
        focused = bool(option.state & QStyle.StateFlag.State_HasFocus)
        painter.save()
        if chosen or focused:
            fill = c.tint(c.accent, 0.16) if chosen else c.card
            draw_card(painter, area, fill, c.accent if focused else None)
        area = area.adjusted(8, 3, -6, -3)
        painter.setPen(QColor(c.muted))
        if index.data(_ID):
            lower = area.adjusted(0, area.height() // 2, 0, 0)
            draw_line(painter, lower, scaled(font, 0.88), index.data(_SECOND_LINE))
            area.setBottom(lower.top())
            painter.setPen(QColor(c.text))
            draw_line(painter, area, scaled(font, 1, bold=chosen), index.data())
        else:
            arrow = "▾" if self._tree.isExpanded(index) else "▸"
            draw_line(painter, area, font, f"{arrow} {index.data()}")
        painter.restore()


class SessionList(QTreeWidget):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self._listed: list[Session] | None = None
        self._examples: QTreeWidgetItem | None = None
        self.items_by_id: dict[str, QTreeWidgetItem] = {}
        self.setAccessibleName(_("Sessions"))
        self.setHeaderHidden(True)
        self.setIndentation(0)
        self.setExpandsOnDoubleClick(False)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setItemDelegate(_TwoLines(self))
        self.itemSelectionChanged.connect(self._open_selected)
        self.itemClicked.connect(lambda item: item.setExpanded(not item.isExpanded()))
        workspace.catalog_changed.connect(self._show_sessions)
        self._show_sessions()

    def drawRow(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        """The delegate alone, without the style's square highlight behind it."""
        own = QStyleOptionViewItem(option)
        own.state = QStyle.StateFlag.State_None
        if self.selectionModel().isSelected(index):
            own.state |= QStyle.StateFlag.State_Selected
        if self.hasFocus() and index == self.currentIndex():
            own.state |= QStyle.StateFlag.State_HasFocus
        self.itemDelegate().paint(painter, own, index)

    def _show_sessions(self) -> None:
        sessions, current = self._workspace.store.catalog.sessions, self._workspace.session
        self.blockSignals(True)
        if sessions != self._listed:
            self._fill(sessions)
        item = self.items_by_id.get(current.id) if current else None
        self.clearSelection()
        if item:
            self.setCurrentItem(item)
            self.scrollToItem(item)
        self.blockSignals(False)

    def _fill(self, sessions: list[Session]) -> None:
        was_open = bool(self._examples and self._examples.isExpanded())
        self.clear()
        self._listed, self.items_by_id, self._examples = sessions, {}, None
        examples = [session for session in sessions if session.kind is SessionKind.EXAMPLE]
        for session in reversed(sessions):
            if session.kind is not SessionKind.EXAMPLE:
                self._add(self.invisibleRootItem(), session)
        if examples:
            self._examples = QTreeWidgetItem(self, [_("Examples from the paper")])
            self._examples.setFlags(Qt.ItemFlag.ItemIsEnabled)
            for session in examples:
                self._add(self._examples, session)
            self._examples.setExpanded(was_open)

    def _add(self, parent: QTreeWidgetItem, session: Session) -> None:
        item = self.items_by_id[session.id] = QTreeWidgetItem(parent, [session.name])
        second_line = " · ".join(filter(None, (kind_label(session.kind), conditions(session))))
        item.setData(0, _ID, session.id)
        item.setData(0, _SECOND_LINE, second_line)
        item.setToolTip(0, plain_tooltip(f"{session.name}\n{second_line}"))

    def _open_selected(self) -> None:
        workspace, current = self._workspace, self._workspace.session
        for session_id in [item.data(0, _ID) for item in self.selectedItems()]:
            if not current or current.id != session_id:
                session = workspace.store.catalog.session(session_id)
                attempt(self, partial(workspace.open_session, session))
        if workspace.session is current:  # nothing was opened, so the mark goes back
            self._show_sessions()
