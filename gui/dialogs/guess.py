"""Recording the probabilities that the class or a group guesses."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFrame, QGridLayout, QScrollArea, QWidget

from gui.dialogs.form_dialog import FormDialog
from gui.widgets.die_drawing import DieDrawing
from gui.widgets.fields import Form, NumberField, picker
from gui.widgets.layouts import button, column, holding, row
from gui.widgets.text import CENTRE, MUTED, Line, Paragraph
from gui.workspace import Workspace
from model.errors import InputError
from model.prediction import guess_from_percentages
from model.shapes import Probabilities, shares
from model.text import _, percent, throws
from storage.records.guesses import record_guess
from storage.records.values import NO_GROUP, name_key

_PER_ROW = 6


def _checked_percentage(value: float) -> float:
    if not 0 <= value <= 100:
        raise InputError(_("0 to 100"))
    return value


class GuessDialog(FormDialog):
    def __init__(self, parent: QWidget, workspace: Workspace) -> None:
        self._session = session = workspace.required_session()
        super().__init__(parent, _("Record a Guess"), _("Save"))
        self._workspace, shape = workspace, session.die.shape
        self.who = picker(((name, None) for name in (_("Whole class"), *session.groups)), True)
        self.who.setToolTip(_("Type a new name to add a group."))
        self.fields = [
            NumberField("%", _checked_percentage, optional=True) for _face in shape.labels
        ]
        self.total = Line(bold=True)
        self.equal_button = button(_("All Equal"), lambda: self._fill(shape.fair))
        self.area_button = button(
            _("Proportional to Face Area"), lambda: self._fill(shape.area_shares)
        )
        drawing = DieDrawing()
        drawing.show_shape(shape)
        n = workspace.required_recorder().live.snapshot(workspace.hidden).n
        text = _("How often will each face be on top? This guess is made after {throws}.")
        top = column(
            Form((_("Who guesses"), self.who)),
            Paragraph(text.format(throws=throws(n)), MUTED),
            row(self.equal_button, self.area_button, None),
            None,
        )
        self.set_body(
            column(row((top, 3), (drawing, 2), spacing=16), (self._grid(), 1), self.total)
        )
        self.area_button.setVisible(bool(shape.area_shares))
        rows = -(-len(self.fields) // _PER_ROW)
        self.resize_in_lines(44, 17.5 + 3.6 * min(rows, 4))
        self._add_up()
        self.fields[0].input.setFocus()

    def _grid(self) -> QScrollArea:
        grid = QGridLayout()
        labels = self._session.die.shape.labels
        for place, (label, field) in enumerate(zip(labels, self.fields, strict=True)):
            field.input.setFixedWidth(round(3.6 * self.fontMetrics().height()))
            field.input.setAlignment(CENTRE)
            field.input.setAccessibleName(_("Face {face} in percent").format(face=label))
            field.edited.connect(self._add_up)
            cell = column(Line(label, bold=True), field, None, spacing=2)
            grid.addLayout(cell, *divmod(place, _PER_ROW))
            grid.setColumnStretch(place % _PER_ROW, 1)
        area = QScrollArea(widgetResizable=True)
        area.setFrameShape(QFrame.Shape.NoFrame)
        area.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        area.setWidget(holding(grid))
        return area

    def _fill(self, probabilities: Probabilities | None) -> None:
        probabilities = probabilities or shares([1] * len(self.fields))
        for field, share in zip(self.fields, probabilities, strict=True):
            field.set_value(round(100 * share, 1))
        self._add_up()

    def _percentages(self) -> list[float]:
        return [field.optional_value() or 0 for field in self.fields]

    def _add_up(self) -> None:
        try:
            total = sum(self._percentages()) / 100
        except InputError:
            total = None
        self.total.setText(_("Sum: {total}").format(total=percent(total)))

    def save(self) -> None:
        who = self.who.currentText()
        group = NO_GROUP if name_key(who) == name_key(_("Whole class")) else who
        guess = guess_from_percentages(self._percentages())
        with self._workspace.step(_("guess")):
            record_guess(self._workspace.store, self._session, group, guess)
