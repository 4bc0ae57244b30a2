"""What the forms of all kinds of dice share. Each reads and fills in a Shape."""

from collections.abc import Sequence

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QPlainTextEdit, QWidget

from gui.widgets.fields import NumberField
from gui.widgets.layouts import column
from gui.widgets.text import ALARM, Paragraph
from model.errors import InputError
from model.shapes import Shape, checked_length


class ShapeForm(QWidget):
    edited = Signal()
    marked = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.numbers: list[NumberField] = []
        self.marked_side: int | None = None

    def title(self) -> str:
        raise NotImplementedError

    def read(self) -> Shape:
        raise NotImplementedError

    def fill(self, shape: Shape) -> None:
        raise NotImplementedError

    def clear(self) -> None:
        for field in self.numbers:
            field.set_value(None)

    def sketch(self) -> Shape | None:
        """What to draw while the form is incomplete."""
        return None

    def complain(self) -> None:
        """Also about fields that are still empty."""
        for field in self.numbers:
            field.complain()

    def add_number(self, field: NumberField, side: int | None = None) -> NumberField:
        self.numbers.append(field)
        field.edited.connect(self.edited)
        field.entered.connect(lambda: self._mark(side))
        return field

    def _mark(self, side: int | None) -> None:
        self.marked_side = side
        self.marked.emit()

    def add_length(self, side: int) -> NumberField:
        return self.add_number(NumberField("mm", checked_length), side)


class LinesForm(ShapeForm):
    """One line for each face, so that a column can be pasted from a spreadsheet."""

    def __init__(self, instruction: str, example: str) -> None:
        super().__init__()
        self.lines = QPlainTextEdit(tabChangesFocus=True, placeholderText=example)
        self.lines.setLineWrapMode(QPlainTextEdit.LineWrapMode.NoWrap)
        self.lines.setAccessibleName(instruction)
        self.lines.setMinimumHeight(4 * self.fontMetrics().height())
        self.lines.textChanged.connect(self._on_edit)
        self.complaint = Paragraph(role=ALARM)
        self.complaint.hide()
        self.body = column(Paragraph(instruction), (self.lines, 1), self.complaint, spacing=4)
        self.setLayout(self.body)

    def clear(self) -> None:
        super().clear()
        self.set_lines([])

    def typed(self) -> list[str]:
        return self.lines.toPlainText().strip().replace("\t", "\n").splitlines()

    def read_lines(self) -> Shape:
        return self.read()

    def set_lines(self, lines: Sequence[str]) -> None:
        self.lines.blockSignals(True)
        self.lines.setPlainText("\n".join(lines))
        self.lines.blockSignals(False)
        self.complaint.show_text("")

    def _on_edit(self) -> None:
        self._check_lines(len(self.typed()) > 1)
        self.edited.emit()

    def _check_lines(self, strictly: bool) -> None:
        try:
            self.read_lines()
            self.complaint.show_text("")
        except InputError as error:
            self.complaint.show_text(str(error) if strictly else "")

    def complain(self) -> None:
        super().complain()
        self._check_lines(strictly=True)
