"""A file's cells, coloured by how they were read."""

from collections.abc import Sequence

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt, Signal
from PySide6.QtGui import QColor, QFont, QPainter, QPaintEvent
from PySide6.QtWidgets import QFrame, QHeaderView, QSizePolicy, QTableView, QWidget

from gui.widgets.text import plain_tooltip
from gui.widgets.theme import colours
from model.text import _
from storage.reading.marks import Patch, Use, column_letters, patch_at
from storage.reading.sheets.grid import Grid
from storage.reading.tables.pointing import range_name

_LONGEST_SHOWN = 200
_MEASURED_ROWS, _MEASURED_COLUMNS = 30, 60
_ROOT = QModelIndex()
Index = QModelIndex | QPersistentModelIndex
Role = Qt.ItemDataRole


def use_title(use: Use) -> str:
    titles = (_("Faces"), _("Counts"), _("Groups"), _("Left out"), _("Does not fit"))
    return dict(zip(Use, titles, strict=True))[use]


def _background(use: Use) -> QColor:
    c = colours()
    inks = (c.observed, c.green, c.guess, c.muted, c.alarm)
    return c.tint(dict(zip(Use, inks, strict=True))[use], 0.12 if use is Use.LEFT_OUT else 0.32)


def _font(base: QFont, use: Use) -> QFont:
    """So that colour is not the only sign."""
    font = QFont(base)
    font.setStrikeOut(use is Use.LEFT_OUT)
    font.setItalic(use is Use.GROUP)
    font.setBold(use in (Use.COUNT, Use.BAD))
    font.setUnderline(use is Use.BAD)
    return font


class _Cells(QAbstractTableModel):
    def __init__(self, view: QTableView) -> None:
        super().__init__(view)
        self._view = view
        self.grid = Grid([], [])
        self.patches: Sequence[Patch] = ()

    def rowCount(self, _parent: Index = _ROOT) -> int:
        return len(self.grid.lines)

    def columnCount(self, _parent: Index = _ROOT) -> int:
        return len(self.grid.columns)

    def headerData(
        self, section: int, side: Qt.Orientation, role: int = Role.DisplayRole
    ) -> object:
        if role != Role.DisplayRole:
            return None
        is_column = side == Qt.Orientation.Horizontal
        return column_letters(section) if is_column else str(self.grid.lines[section])

    def data(self, index: Index, role: int = Role.DisplayRole) -> object:
        row, place = index.row(), index.column()
        text = self.grid.columns[place][row][:_LONGEST_SHOWN]
        if role == Role.DisplayRole:
            return text
        if role not in (Role.BackgroundRole, Role.FontRole, Role.ToolTipRole):
            return None
        patch = patch_at(self.patches, self.grid.lines[row], place)
        if patch is None or not (text.strip() or patch.use is Use.BAD):
            return plain_tooltip(text) if role == Role.ToolTipRole else None
        if role == Role.ToolTipRole:
            return plain_tooltip(": ".join(filter(None, (use_title(patch.use), patch.reason))))
        return (
            _font(self._view.font(), patch.use) if role == Role.FontRole else _background(patch.use)
        )


class SheetView(QTableView):
    """Holds no copy of the cells, so that a million rows cost nothing."""

    pointed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self._cells = _Cells(self)
        self.setModel(self._cells)
        self.setAccessibleName(_("The file"))
        self.setSelectionMode(self.SelectionMode.ContiguousSelection)
        self.setTabKeyNavigation(False)
        self.setWordWrap(False)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setHorizontalScrollMode(self.ScrollMode.ScrollPerPixel)
        self.verticalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        self.verticalHeader().setDefaultSectionSize(round(1.45 * self.fontMetrics().height()))
        # Highlighting would ask about every row of a selected column.
        self.horizontalHeader().setHighlightSections(False)
        self.selectionModel().selectionChanged.connect(self.pointed)

    def show_grid(self, grid: Grid) -> None:
        self._cells.beginResetModel()
        self._cells.grid, self._cells.patches = grid, ()
        self._cells.endResetModel()
        metrics, em = self.fontMetrics(), self.fontMetrics().height()
        for place, cells in enumerate(grid.columns[:_MEASURED_COLUMNS]):
            needed = max(metrics.horizontalAdvance(cell[:40]) for cell in cells[:_MEASURED_ROWS])
            self.setColumnWidth(
                place, min(max(needed + em, 3 * em), 40 * em // min(3, len(grid.columns)))
            )
        self.pointed.emit()

    def show_patches(self, patches: Sequence[Patch]) -> None:
        self._cells.patches = patches
        self.viewport().update()

    def show_line(self, line: int) -> None:
        self.scrollTo(self._cells.index(self._cells.grid.lines.index(line), 0))

    def selected_range(self) -> str | None:
        """Like B3:G9."""
        selection, lines = self.selectionModel().selection(), self._cells.grid.lines
        blocks = [selection.at(place) for place in range(selection.count())]
        if not blocks:
            return None
        rows = [row for block in blocks for row in (block.top(), block.bottom())]
        places = [place for block in blocks for place in (block.left(), block.right())]
        return range_name([lines[min(rows)], lines[max(rows)]], sorted(places))


class SheetLegend(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName(", ".join(map(use_title, Use)))
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)
        self.setFixedHeight(round(1.3 * self.fontMetrics().height()))

    def paintEvent(self, _event: QPaintEvent) -> None:
        right, em = self.width(), self.fontMetrics().height()
        with QPainter(self) as painter:
            for use in reversed(Use):
                painter.setFont(_font(self.font(), use))
                width = painter.fontMetrics().horizontalAdvance(use_title(use)) + em
                box = self.rect().adjusted(right - width, 0, right - self.width(), 0)
                painter.fillRect(box, _background(use))
                painter.drawText(box, Qt.AlignmentFlag.AlignCenter, use_title(use))
                right -= width + em // 4
