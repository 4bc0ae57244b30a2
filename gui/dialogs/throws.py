"""Correcting or removing any earlier throw."""

from collections.abc import Callable
from functools import lru_cache
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, Qt, Signal
from PySide6.QtCore import QPersistentModelIndex as PersistentIndex
from PySide6.QtGui import QKeySequence, QShortcut, QShowEvent
from PySide6.QtWidgets import QHeaderView, QLabel, QTableView, QWidget

from gui.dialogs.form_dialog import FormDialog
from gui.widgets.dates import local_time
from gui.widgets.fields import picker, whole_number_field
from gui.widgets.layouts import button, column, row
from gui.widgets.messages import attempt
from gui.widgets.text import MUTED, Paragraph
from gui.workspace import Workspace
from model.errors import InputError
from model.text import _, whole
from storage.file.errors import StoreError
from storage.live.recorder import Recorder
from storage.records.entries import list_throws
from storage.records.labels import group_title
from storage.records.throws import Mark
from storage.records.values import NO_GROUP, Throw

Index = QModelIndex | PersistentIndex
_PAGE = 500
_ROOT = QModelIndex()


class ThrowTable(QAbstractTableModel):
    """Reads a page at a time, from the nearer end of the session."""

    def __init__(self, recorder: Recorder, parent: QWidget) -> None:
        super().__init__(parent)
        self._recorder = recorder
        self._headings = ("N", _("Face"), _("Group"), _("Time"), _("Origin"))
        self._origins = {
            "logged": _("keyed in"),
            "imported": _("imported"),
            "simulated": _("simulated"),
        }
        self._page = lru_cache(maxsize=20)(self._read_page)
        self.count = len(recorder.live.timeline)

    def reload(self) -> None:
        self.beginResetModel()
        self._page.cache_clear()
        self.count = len(self._recorder.live.timeline)
        self.endResetModel()

    def _read_page(self, number: int) -> list[Throw]:
        store, session = self._recorder.store, self._recorder.session
        start, end = number * _PAGE, min((number + 1) * _PAGE, self.count)
        if start < self.count - end:
            return list_throws(store, session, skip=start, limit=end - start)
        later = self.count - end
        return list_throws(store, session, newest_first=True, skip=later, limit=end - start)[::-1]

    def throw(self, place: int) -> Throw | None:
        """None while another program holds the file, or has just changed it."""
        try:
            with self._recorder.store.database.without_waiting():
                page = self._page(place // _PAGE) if 0 <= place < self.count else []
        except StoreError:
            return None
        return page[place % _PAGE] if place % _PAGE < len(page) else None

    def rowCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else self.count

    def columnCount(self, _parent: Index = _ROOT) -> int:
        return len(self._headings)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = 0) -> Any:
        wanted = role == Qt.ItemDataRole.DisplayRole and orientation == Qt.Orientation.Horizontal
        return self._headings[section] if wanted else None

    def data(self, index: Index, role: int = 0) -> Any:
        if role == Qt.ItemDataRole.TextAlignmentRole:
            return Qt.AlignmentFlag.AlignCenter
        if role != Qt.ItemDataRole.DisplayRole or not (throw := self.throw(index.row())):
            return None
        return (
            whole(index.row() + 1),
            self._recorder.session.die.shape.labels[throw.face - 1],
            throw.group,
            local_time(throw.time) if throw.time else "",
            self._origins.get(throw.origin, throw.origin),
        )[index.column()]


class _ThrowView(QTableView):
    typed = Signal(str)

    def keyboardSearch(self, text: str) -> None:
        """Qt's own would jump to a row by its number, reading every row on the way."""
        self.typed.emit(text)


class ThrowsDialog(FormDialog):
    def __init__(self, parent: QWidget, workspace: Workspace) -> None:
        recorder = workspace.required_recorder()
        if not len(recorder.live.timeline):
            raise InputError(_("This session has no single throws. Counts are in the tally sheet."))
        super().__init__(parent, _("Correct Throws"))
        self._workspace, self._recorder = workspace, recorder
        self.throws = ThrowTable(recorder, self)
        self.table = table = _ThrowView()
        table.setAccessibleName(_("Throws"))
        table.setTabKeyNavigation(False)
        table.verticalHeader().hide()
        table.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        table.horizontalHeader().setHighlightSections(False)
        table.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
        table.setSelectionMode(QTableView.SelectionMode.SingleSelection)
        table.setWordWrap(False)
        table.setModel(self.throws)
        table.horizontalHeader().setSectionResizeMode(3, QHeaderView.ResizeMode.Fixed)
        table.setColumnWidth(3, 12 * self.fontMetrics().height())
        session = recorder.session
        self.number = whole_number_field(1, self.throws.count, 1)
        self.number.setKeyboardTracking(False)
        self.face = picker((label, face) for face, label in enumerate(session.die.shape.labels, 1))
        self.face.setMinimumContentsLength(6)
        self.group = picker((group_title(group), group) for group in (NO_GROUP, *session.groups))
        self.remove_button = button(_("Remove"), lambda: self._change(None))
        editing = row()
        for title, field in (("N", self.number), (_("Face"), self.face), (_("Group"), self.group)):
            field.setAccessibleName(title)
            editing.addWidget(QLabel(title))
            editing.addWidget(field, int(field is not self.number))
        editing.addWidget(self.remove_button)
        hint = Paragraph(
            _("Select a throw, then choose its right face. It is saved at once."), MUTED
        )
        undo = button(_("Undo"), workspace.undo)
        self.set_body(column(hint, (table, 1), editing), undo, button(_("Redo"), workspace.redo))
        self.main_button.setDefault(False)  # Enter belongs to the number
        self.main_button.setAutoDefault(False)
        self.resize_in_lines(42, 32)
        self._connect()
        table.selectRow(self.throws.count - 1)
        table.setFocus()

    def _connect(self) -> None:
        self.table.selectionModel().currentRowChanged.connect(self._show_selected)
        self.number.valueChanged.connect(lambda number: self.table.selectRow(number - 1))
        for box in (self.face, self.group):
            box.activated.connect(self._correct)
        self.table.typed.connect(self._offer_face)
        self._workspace.changed.connect(self._reload)
        keys = QKeySequence.StandardKey
        acts: dict[QKeySequence.StandardKey, Callable[[], object]] = {
            keys.Delete: self.remove_button.click,
            keys.Undo: self._workspace.undo,
            keys.Redo: self._workspace.redo,
        }
        for key, act in acts.items():
            shortcut = QShortcut(key, self, act)
            shortcut.setAutoRepeat(False)

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self.table.scrollToBottom()

    def _show_selected(self) -> None:
        place = self.table.currentIndex().row()
        if throw := self.throws.throw(place):
            self.number.setValue(place + 1)
            self.face.setCurrentIndex(throw.face - 1)
            self.group.setCurrentIndex(self.group.findData(throw.group))

    def _reload(self) -> None:
        if self._workspace.recorder is not self._recorder:
            self.reject()
            return
        place, scrolled = self.table.currentIndex().row(), self.table.verticalScrollBar().value()
        self.throws.reload()
        self.number.setMaximum(max(1, self.throws.count))
        self.table.doItemsLayout()
        self.table.verticalScrollBar().setValue(scrolled)
        self.table.selectRow(min(max(place, 0), self.throws.count - 1))
        self._show_selected()

    def _offer_face(self, typed: str) -> None:
        """Only offered: a pupil who keys on must not overwrite a throw."""
        self.face.showPopup()
        self.face.view().keyboardSearch(typed)

    def _correct(self) -> None:
        self._change(Mark(self.face.currentData(), self.group.currentData() or NO_GROUP))

    def _change(self, mark: Mark | None) -> None:
        if throw := self.throws.throw(self.table.currentIndex().row()):
            attempt(self, lambda: self._recorder.correct(throw.id, mark))
            self._workspace.refresh()
