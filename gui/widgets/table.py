"""A read-only table whose cells can be copied into a spreadsheet."""

from collections.abc import Sequence

from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QAction, QKeySequence, QResizeEvent
from PySide6.QtWidgets import QApplication, QFrame, QHeaderView, QTableWidget, QTableWidgetItem

from gui.widgets.text import LEFT, RIGHT, plain_tooltip
from model.text import _
from storage.spreadsheet_text import guard

_AS_SPREADSHEETS_READ = str.maketrans({"−": "-", "\u202f": " ", "\t": " ", "\n": " "})


class TextTable(QTableWidget):
    """The first `text_columns` hold names; the others hold numbers. Airy rows spread out."""

    def __init__(self, name: str, text_columns: int = 1, is_airy: bool = False) -> None:
        super().__init__()
        self._text_columns, self._is_airy = text_columns, is_airy
        self.headings: list[str] = []
        self.rows: list[list[str]] = []
        self.setAccessibleName(name)
        self.setEditTriggers(self.EditTrigger.NoEditTriggers)
        self.setTabKeyNavigation(False)
        self.setShowGrid(False)
        self.setWordWrap(False)
        self.setAlternatingRowColors(True)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setHorizontalScrollMode(self.ScrollMode.ScrollPerPixel)
        self.verticalHeader().hide()
        self._space_rows()
        self.horizontalHeader().setHighlightSections(False)
        self.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        self._needed: list[int] = []
        copy = QAction(_("Copy"), self, shortcutContext=Qt.ShortcutContext.WidgetShortcut)
        copy.setShortcut(QKeySequence.StandardKey.Copy)
        copy.triggered.connect(self.copy)
        self.addAction(copy)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)

    def show_rows(self, headings: Sequence[str], rows: Sequence[Sequence[str]]) -> None:
        """Only changed cells are touched, so the selection and the scrolling stay."""
        if list(headings) != self.headings or len(rows) != len(self.rows):
            self._lay_out(headings, len(rows))
        metrics, needed = self.fontMetrics(), list(self._needed)
        for r, (cells, shown) in enumerate(zip(rows, self.rows, strict=True)):
            for c, text in enumerate(cells):
                if text != shown[c] and (item := self.item(r, c)):
                    shown[c] = text
                    item.setText(text)
                    needed[c] = max(needed[c], metrics.horizontalAdvance(text))
                    if c < self._text_columns:
                        item.setToolTip(plain_tooltip(text))
        if needed != self._needed:
            self._needed = needed
            self._share_width()

    def _lay_out(self, headings: Sequence[str], row_count: int) -> None:
        self.headings, self.rows = list(headings), [[""] * len(headings) for _r in range(row_count)]
        self.setColumnCount(len(headings))
        self.setRowCount(row_count)
        self._space_rows()
        for c, heading in enumerate(headings):
            for r in range(-1, row_count):
                item = QTableWidgetItem(heading if r < 0 else "")
                item.setTextAlignment(LEFT if c < self._text_columns else RIGHT)
                if r < 0:
                    self.setHorizontalHeaderItem(c, item)
                else:
                    self.setItem(r, c, item)
        self._needed = [self.fontMetrics().horizontalAdvance(heading) for heading in headings]
        self._share_width()

    def _share_width(self) -> None:
        """Numbers get what they need. Names give way first, and then the table scrolls."""
        em, room = self.fontMetrics().height(), self.viewport().width()
        widths = [min(needed, 24 * em) + em for needed in self._needed]
        for c in range(min(self._text_columns, len(widths))):
            widths[c] = max(min(widths[c], 9 * em), widths[c] - max(0, sum(widths) - room))
        spare = max(0, room - sum(widths)) // max(len(widths), 1)
        for c, width in enumerate(widths):
            self.setColumnWidth(c, width + spare)

    def _space_rows(self) -> None:
        em, room = self.fontMetrics().height(), self.viewport().height() / max(1, self.rowCount())
        height = min(max(room, 1.5 * em), 3.4 * em) if self._is_airy else 1.7 * em
        self.verticalHeader().setDefaultSectionSize(int(height))

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.FontChange and getattr(self, "rows", None):
            measure, table = self.fontMetrics().horizontalAdvance, (self.headings, *self.rows)
            self._needed = [max(map(measure, cells)) for cells in zip(*table, strict=True)]
            self._space_rows()
            self._share_width()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if self._is_airy:
            self._space_rows()
        self._share_width()

    def copy(self) -> None:
        """The selected cells, or with at most one selected the whole table and its headings."""
        chosen = {(index.row(), index.column()) for index in self.selectedIndexes()}
        lines = []
        if len(chosen) < 2:
            lines.append([guard(heading) for heading in self.headings])
            chosen = {(r, c) for r in range(len(self.rows)) for c in range(len(self.headings))}
        columns = sorted({c for _r, c in chosen})
        for r in sorted({r for r, _c in chosen}):
            cells = self.rows[r]
            lines.append([guard(cells[c]) if c < self._text_columns else cells[c] for c in columns])
        QApplication.clipboard().setText(
            "".join(
                "\t".join(cell.translate(_AS_SPREADSHEETS_READ) for cell in line) + "\n"
                for line in lines
            )
        )
