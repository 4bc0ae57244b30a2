"""Correcting, regrouping, moving or removing earlier throws."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QItemSelection, QItemSelectionModel, Signal
from PySide6.QtGui import QKeySequence, QShortcut, QShowEvent
from PySide6.QtWidgets import QHeaderView, QLabel, QMenu, QPushButton, QTableView, QWidget

from gui.repairs.throw_table import ThrowTable
from gui.state.undoing import Undoing
from gui.state.workspace import Workspace
from gui.widgets.clicks import SteadyButton
from gui.widgets.fields import picker, whole_number_field
from gui.widgets.form_dialog import FormDialog
from gui.widgets.layouts import column, row
from gui.widgets.messages import attempt
from gui.widgets.text import MUTED, Line, Paragraph, without_mnemonics
from model.errors import InputError
from model.text import _, shortened, throws
from storage.batch import SessionKind
from storage.records.labels import group_title
from storage.records.repairs import Chosen, move_entries, regroup, remove_entries, with_ids
from storage.records.throws import Mark
from storage.records.values import NO_GROUP, Session

_Flag = QItemSelectionModel.SelectionFlag


class _ThrowView(QTableView):
    typed = Signal(str)

    def keyboardSearch(self, text: str) -> None:
        """Qt's own would jump to a row by its number, reading every row on the way."""
        self.typed.emit(text)


class ThrowsDialog(FormDialog):
    def __init__(self, parent: QWidget, workspace: Workspace, undoing: Undoing) -> None:
        recorder = workspace.required_recorder()
        if not len(recorder.live.timeline):
            raise InputError(_("This session has no single throws. Counts are in the tally sheet."))
        super().__init__(parent, _("Correct Throws"))
        self._workspace, self._recorder, self._undoing = workspace, recorder, undoing
        self.throws = ThrowTable(recorder, self)
        self.table = table = _ThrowView()
        table.setAccessibleName(_("Throws"))
        table.setTabKeyNavigation(False)
        table.verticalHeader().hide()
        table.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        table.horizontalHeader().setHighlightSections(False)
        table.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
        table.setSelectionMode(QTableView.SelectionMode.ExtendedSelection)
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
        others = [
            s
            for s in workspace.store.catalog.sessions
            if s.kind is SessionKind.REAL and s != session
        ]
        self.target = QPushButton(_("Move to Session"), autoDefault=False)
        menu = QMenu(self.target)
        for other in reversed(others):
            move = partial(attempt, self, partial(self._move, other))
            menu.addAction(without_mnemonics(shortened(other.name)), move)
        self.target.setMenu(menu)
        self.target.setEnabled(bool(others) and session.kind is SessionKind.REAL)
        self.remove_button = SteadyButton(_("Remove"), lambda: attempt(self, self._remove))
        self.outcome = Line(bold=True)
        editing = row()
        for title, field in (
            ("N", self.number),
            (_("Face"), self.face),
            (_("Group"), self.group),
        ):
            field.setAccessibleName(title)
            editing.addWidget(QLabel(title))
            editing.addWidget(field, int(field is not self.number))
        editing.addWidget(self.target)
        editing.addWidget(self.remove_button)
        hint = Paragraph(
            _("Select throws, several with Shift or Ctrl, then choose below. It is saved at once."),
            MUTED,
        )
        undo, redo = SteadyButton(_("Undo"), undoing.undo), SteadyButton(_("Redo"), undoing.redo)
        self.set_body(column(hint, (table, 1), editing, self.outcome), undo, redo)
        self.main_button.setDefault(False)  # Enter belongs to the number
        self.main_button.setAutoDefault(False)
        self.resize_in_lines(50, 32)
        self._connect()
        self._select(self.throws.count - 1)
        table.setFocus()

    def _connect(self) -> None:
        self.table.selectionModel().currentRowChanged.connect(self._show_selected)
        self.number.valueChanged.connect(self._go_to)
        self.table.selectionModel().selectionChanged.connect(self._count_selected)
        self.face.activated.connect(lambda: attempt(self, self._correct))
        self.group.activated.connect(lambda: attempt(self, self._regroup))
        self._workspace.stated.connect(self._say)
        self.table.typed.connect(self._offer_face)
        self._workspace.changed.connect(self._reload)
        keys = QKeySequence.StandardKey
        acts: dict[QKeySequence.StandardKey, Callable[[], object]] = {
            keys.Delete: self.remove_button.click,
            keys.Undo: self._undoing.undo,
            keys.Redo: self._undoing.redo,
        }
        for key, act in acts.items():
            shortcut = QShortcut(key, self, act)
            shortcut.setAutoRepeat(False)

    def _say(self, text: str) -> None:
        self.outcome.setText(text)

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self.table.scrollToBottom()

    def _go_to(self, number: int) -> None:
        if number - 1 != self.table.currentIndex().row():
            self._select(number - 1)

    def _select(self, place: int) -> None:
        """Alone, even while Ctrl is still down for a shortcut."""
        index = self.throws.index(place, 0)
        self.table.selectionModel().setCurrentIndex(index, _Flag.ClearAndSelect | _Flag.Rows)

    def _ranges(self) -> list[tuple[int, int]]:
        selection = self.table.selectionModel().selection()
        return [(selection.at(i).top(), selection.at(i).bottom()) for i in range(selection.size())]

    def _selected(self) -> int:
        return sum(last - first + 1 for first, last in self._ranges())

    def _chosen(self) -> Chosen:
        return with_ids(each for ends in self._ranges() for each in self.throws.ids(*ends))

    def _count_selected(self) -> None:
        n = self._selected()
        self.face.setEnabled(n == 1)
        if n > 1:
            self.outcome.setText(_("{throws} selected").format(throws=throws(n)))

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
        if self.throws.extend():
            self.number.setMaximum(self.throws.count)
            return
        ranges, known = self._ranges(), self.throws.count
        place, scrolled = self.table.currentIndex().row(), self.table.verticalScrollBar().value()
        self.throws.reload()
        self.number.setMaximum(max(1, self.throws.count))
        self.table.doItemsLayout()
        self.table.verticalScrollBar().setValue(scrolled)
        self._select(min(max(place, 0), self.throws.count - 1))
        for first, last in ranges if self.throws.count == known else ():
            rows = QItemSelection(self.throws.index(first, 0), self.throws.index(last, 0))
            self.table.selectionModel().select(rows, _Flag.Select | _Flag.Rows)
        self._show_selected()

    def _offer_face(self, typed: str) -> None:
        """Only offered: a pupil who keys on must not overwrite a throw."""
        if self.face.isEnabled():
            self.face.showPopup()
            self.face.view().keyboardSearch(typed)

    def _correct(self) -> None:
        for place, _last in self._ranges():
            if throw := self.throws.throw(place):
                self._change(throw.id, Mark(self.face.currentData(), throw.group))

    def _change(self, throw_id: str, mark: Mark | None) -> None:
        """One throw alone, which a long session follows without being read again."""
        self._recorder.correct(throw_id, mark)
        self.outcome.setText("")
        self._workspace.refresh()

    def _regroup(self) -> None:
        store, group = self._workspace.store, self.group.currentData() or NO_GROUP
        with self._workspace.step(_("change of group")):
            regroup(store, self._recorder.session, self._chosen(), group)

    def _remove(self) -> None:
        if self._selected() == 1:
            for throw_id in self.throws.ids(*self._ranges()[0]):
                self._change(throw_id, None)
            return
        with self._workspace.step(_("removal of throws")):
            remove_entries(self._workspace.store, self._recorder.session, self._chosen())

    def _move(self, target: Session) -> None:
        with self._workspace.step(_("move to another session")):
            move_entries(self._workspace.store, self._recorder.session, self._chosen(), target)
