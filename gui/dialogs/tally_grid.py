"""The grid of a tally sheet, with running totals and always one row to spare."""

from collections.abc import Mapping, Sequence
from statistics import median
from typing import TypeVar

from PySide6.QtCore import QEvent, QItemSelectionModel, QModelIndex, QObject, Qt, Signal
from PySide6.QtGui import QBrush, QColor, QFontMetrics, QKeyEvent, QKeySequence
from PySide6.QtWidgets import (
    QAbstractItemDelegate,
    QAbstractItemView,
    QHeaderView,
    QStyledItemDelegate,
    QTableWidget,
    QTableWidgetItem,
    QWidget,
)

from gui.dialogs.naming import next_group_name
from gui.theme import colours, scaled
from gui.widgets.cards import ENTER_KEYS
from gui.widgets.text import CENTRE, LEFT, elided
from model.errors import InputError
from model.text import _, whole
from storage.reading import read_count
from storage.records.groups import MOST_GROUPS
from storage.records.labels import group_title
from storage.records.values import checked_line, name_key

Row = TypeVar("Row", str, int)
_Hint = QAbstractItemDelegate.EndEditHint
_Move = QAbstractItemView.CursorAction
_ALONE = QItemSelectionModel.SelectionFlag.ClearAndSelect


def odd_totals(totals: Mapping[Row, int]) -> list[Row]:
    """Those off by over a quarter from the other rows, and by far more than these differ."""
    filled, odd = {row: total for row, total in totals.items() if total}, []
    for row, total in filled.items():
        others = [n for other, n in filled.items() if other != row]
        if len(others) >= 2:
            usual = median(others)
            if abs(total - usual) > max(usual / 4, 5 * median(abs(n - usual) for n in others)):
                odd.append(row)
    return odd


class _CountEditor(QStyledItemDelegate):
    def eventFilter(self, editor: QObject, event: QEvent) -> bool:
        """Qt takes Enter a moment later, when a quick typist's next digit has joined the count."""
        is_enter = isinstance(event, QKeyEvent) and event.key() in ENTER_KEYS
        if not is_enter or event.type() != QEvent.Type.KeyPress:
            return super().eventFilter(editor, event)
        self.commitData.emit(editor)
        self.closeEditor.emit(editor, _Hint.NoHint)
        return False  # the editor ignores it, so it goes on to the grid


class TallyGrid(QTableWidget):
    """Column 0 holds the groups' names; the last row and column hold the totals."""

    paste_wanted = Signal()
    finished = Signal()

    def __init__(self, labels: Sequence[str], known: Mapping[str, Sequence[int]]) -> None:
        super().__init__(0, len(labels) + 2)
        self._faces, self._known = range(1, len(labels) + 1), list(known)
        self._labels = labels
        em = self.fontMetrics().height()
        self.setAccessibleName(_("Tally Sheet"))
        short = (elided(self.fontMetrics(), label, 7 * em) for label in labels)
        self.setHorizontalHeaderLabels([_("Group"), *short, _("Total")])
        self.verticalHeader().hide()
        self.setItemDelegate(_CountEditor(self))
        self.setWordWrap(False)
        header = self.horizontalHeader()
        header.setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        for place, width in ((0, 10 * em), (len(labels) + 1, 5 * em)):
            header.setSectionResizeMode(place, QHeaderView.ResizeMode.Interactive)
            self.setColumnWidth(place, width)
        self._insert_row([_("Total")], locked=range(self.columnCount()))
        for group, counts in known.items():
            self._insert_row([group_title(group), *(str(n or "") for n in counts)], locked=[0])
        self._insert_row([next_group_name(self._known)])
        self._add_up()
        self.itemChanged.connect(self._add_up)
        self.currentCellChanged.connect(self._on_move)
        # Not on saved counts, which the next sheet would overwrite.
        self.setCurrentCell(next(filter(self._is_blank, self._group_rows())), 1)

    def _cell(self, row: int, column: int) -> QTableWidgetItem:
        cell = self.item(row, column)
        assert cell is not None
        return cell

    def _insert_row(self, texts: Sequence[str], locked: Sequence[int] = ()) -> None:
        row, was_blocked = max(0, self.rowCount() - 1), self.blockSignals(True)
        self.insertRow(row)
        for column in range(self.columnCount()):
            cell = QTableWidgetItem(texts[column] if column < len(texts) else "")
            cell.setTextAlignment(CENTRE if column else LEFT)
            if column in locked or column > len(self._faces):
                cell.setFlags(Qt.ItemFlag.ItemIsEnabled)
                cell.setBackground(self.palette().window())
                cell.setFont(scaled(self.font(), 1, bold=column > 0))
            self.setItem(row, column, cell)
        self.blockSignals(was_blocked)

    def _group_rows(self) -> range:
        return range(self.rowCount() - 1)

    def _names(self) -> list[str]:
        typed = [self._cell(row, 0).text() for row in self._group_rows()]
        return self._known + typed[len(self._known) :]

    def _row_counts(self, row: int) -> list[int | None]:
        texts = (self._cell(row, face).text().strip() for face in self._faces)
        return [read_count(text) if text else 0 for text in texts]

    def _is_blank(self, row: int) -> bool:
        return not any(self._cell(row, face).text().strip() for face in self._faces)

    def _add_up(self) -> None:
        if not self._is_blank(self.rowCount() - 2):
            self._insert_row([next_group_name(self._names())])
        was_blocked, c = self.blockSignals(True), colours()
        table = [self._row_counts(row) for row in self._group_rows()]
        for row, counts in enumerate(table):
            for face, count in zip(self._faces, counts, strict=True):
                wrong = count is None
                self._cell(row, face).setBackground(c.tint(c.alarm, 0.3) if wrong else QBrush())
            spare = row >= len(self._known) and self._is_blank(row)
            self._cell(row, 0).setForeground(QColor(c.muted) if spare else QBrush())
        sums = [sum(filter(None, column)) for column in zip(*table, strict=True)]
        for row, entries in enumerate([*table, sums]):
            self._cell(row, len(sums) + 1).setText(whole(sum(filter(None, entries))))
        totals = {row: sum(filter(None, counts)) for row, counts in enumerate(table)}
        # The row that is being typed is short as a matter of course.
        odd = [
            r
            for r in odd_totals(totals)
            if r != self.currentRow() or totals[r] == max(totals.values())
        ]
        for row in totals:
            cell = self._cell(row, len(sums) + 1)
            cell.setBackground(c.tint(c.alarm, 0.3) if row in odd else self.palette().window())
            if row in odd:
                cell.setText(f"⚠ {cell.text()}")
        for face, total in zip(self._faces, sums, strict=True):
            self._cell(len(table), face).setText(whole(total))
        bold = QFontMetrics(scaled(self.font(), 1, bold=True))
        widest = bold.horizontalAdvance(whole(max(*sums, 100)))
        self.horizontalHeader().setMinimumSectionSize(widest + 12)
        self.blockSignals(was_blocked)

    def _on_move(self, row: int, _column: int, row_before: int) -> None:
        if row != row_before:
            self._add_up()

    def point_at(self, group: str) -> None:
        """At its largest count, which is the likeliest to have a digit too many."""
        row = [name_key(name) for name in self._names()].index(name_key(group))
        counts = [count or 0 for count in self._row_counts(row)]
        self.setCurrentCell(row, counts.index(max(counts)) + 1, _ALONE)

    def counts(self) -> dict[str, list[int]]:
        self.setFocus()  # takes in a cell that is still being typed
        found: dict[str, list[int]] = {}
        for row, typed in enumerate(self._names()):
            if row >= len(self._known) and self._is_blank(row):
                continue
            name = typed if row < len(self._known) else checked_line(typed)
            if name_key(name) in map(name_key, found):
                self.setCurrentCell(row, 0, _ALONE)
                raise InputError(_("The name “{name}” is taken. Choose another.").format(name=name))
            counts = self._row_counts(row)
            if None in counts:
                face = counts.index(None) + 1
                self.setCurrentCell(row, face, _ALONE)
                text = _("“{text}” is not a whole count ({group}, face {face}).")
                shown, label = self._cell(row, face).text()[:24], self._labels[face - 1]
                raise InputError(text.format(text=shown, group=name, face=label))
            found[name] = [count or 0 for count in counts]
        return found

    def put_block(self, block: Sequence[Sequence[str]]) -> None:
        top = min(max(self.currentRow(), 0), self.rowCount() - 2)
        width, left = max(map(len, block), default=0), max(self.currentColumn(), 0)
        if left == 0 and 1 < width <= len(self._faces):
            left = 1
        if left + width > len(self._faces) + 1 or top + len(block) > MOST_GROUPS:
            raise InputError(_("The block does not fit here. Leave out its totals, or move left."))
        self.blockSignals(True)
        for row, texts in enumerate(block, top):
            if row == self.rowCount() - 1:
                self._insert_row([next_group_name(self._names())])
            for column, text in enumerate(texts, left):
                if self._cell(row, column).flags() & Qt.ItemFlag.ItemIsEditable:
                    self._cell(row, column).setText(text.strip())
        self.blockSignals(False)
        self._add_up()

    def put_group(self, group: str, counts: Sequence[int]) -> None:
        keys = [name_key(name) for name in self._names()]
        row = keys.index(name_key(group)) if name_key(group) in keys else len(keys) - 1
        self.setCurrentCell(row, 0, _ALONE)
        self.put_block([[group or self._cell(row, 0).text(), *map(str, counts)]])

    def moveCursor(self, action: _Move, modifiers: Qt.KeyboardModifier) -> QModelIndex:
        """Tab and Enter run along the counts, and on into the next row."""
        if action not in (_Move.MoveNext, _Move.MovePrevious):
            return super().moveCursor(action, modifiers)
        width, column = len(self._faces), min(self.currentColumn(), len(self._faces))
        place = self.currentRow() * width + column - 1 + (1 if action == _Move.MoveNext else -1)
        row, column = divmod(place, width)
        # An invalid index lets Tab leave the grid.
        return self.model().index(row, column + 1) if row in self._group_rows() else QModelIndex()

    def closeEditor(self, editor: QWidget, hint: _Hint) -> None:
        moves = {_Hint.EditNextItem: _Move.MoveNext, _Hint.EditPreviousItem: _Move.MovePrevious}
        super().closeEditor(editor, _Hint.NoHint)
        if hint in moves:
            self._step(moves[hint])

    def _step(self, action: _Move) -> None:
        onward = self.moveCursor(action, Qt.KeyboardModifier.NoModifier)
        if onward.isValid():
            self.setCurrentIndex(onward)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in ENTER_KEYS:
            if event.modifiers() & Qt.KeyboardModifier.ControlModifier:
                self.finished.emit()
            else:
                self._step(_Move.MoveNext)
        elif event.matches(QKeySequence.StandardKey.Paste):
            self.paste_wanted.emit()
        elif event.key() in (Qt.Key.Key_Delete, Qt.Key.Key_Backspace):
            for cell in self.selectedItems():
                cell.setText("")
        else:
            super().keyPressEvent(event)
